/* Formatting the common printf conversions straight into the room.
   SPDX-License-Identifier: MIT

   A function here returns the end of what it has written, or null to give up
   and leave the whole format to vsnprintf.  */

#include "core.h"

#ifndef OBSTACK_NO_STDIO

/* What stands between a % and its conversion letter.  */
struct conversion
{
  size_t width;
  size_t precision; /* SIZE_MAX if there is none.  */
  bool left, zeros; /* The flags - and 0.  */
  char length;      /* 0, l, z, or L for ll.  */
};

/* Widths beyond this are not worth guarding against overflow here.  */
enum
{
  OBS_WIDEST = 100000
};

/* Read a number or a * at FORMAT into *NUMBER.  Return what follows, or null
   if the number is negative or huge.  */
static inline char const *
parse_number (char const *format, va_list *args, size_t *number)
{
  if (*format == '*')
    {
      int const value = va_arg (*args, int);
      *number = (size_t) value;
      return value < 0 ? NULL : format + 1;
    }
  for (*number = 0; '0' <= *format && *format <= '9'; format++)
    {
      *number = *number * 10 + (size_t) (*format - '0');
      if (*number > OBS_WIDEST)
        return NULL;
    }
  return format;
}

/* Read the flags, width and precision at FORMAT into *C.  Return what
   follows, or null.  */
static inline char const *
parse_field (char const *format, va_list *args, struct conversion *c)
{
  for (; *format == '-' || *format == '0'; format++)
    {
      c->left |= *format == '-';
      c->zeros |= *format == '0';
    }
  format = parse_number (format, args, &c->width);
  if (format && *format == '.')
    format = parse_number (format + 1, args, &c->precision);
  return format;
}

/* Pad the field of C, which has SIZE bytes of text after SIGN bytes of minus
   sign, and write the sign.  Set *TEXT to where the text belongs.  */
static inline char *
put_field (char *out, char const *limit, struct conversion const *c,
           size_t sign, size_t size, char **text)
{
  size_t const filled = sign + size;
  size_t const width = obs_max (c->width, filled);
  if (width > _obstack_span (out, limit))
    return NULL;

  char *const end = out + width;
  bool const zeros = c->zeros && !c->left;
  if (width != filled)
    memset (out, zeros ? '0' : ' ', width);
  *text = c->left ? out + sign : end - size;
  if (sign)
    *(zeros ? out : *text - 1) = '-';
  return end;
}

static inline char *
put_text (char *out, char const *limit, struct conversion const *c,
          char const *data, size_t size)
{
  char *text;
  if (c->zeros || c->length
      || !(out = put_field (out, limit, c, 0, size, &text)))
    return NULL;
  _obstack_move (text, data, size);
  return out;
}

static inline char *
put_string (struct obstack const *h, char *out, char const *limit,
            struct conversion const *c, char const *s)
{
  /* A string in the growing object may end where the output began.  */
  if (!s || obs_within (s, h->object_base, h->chunk_limit))
    return NULL;
  if (c->precision == SIZE_MAX)
    return put_text (out, limit, c, s, strlen (s));
  char const *const nul = (char const *) memchr (s, '\0', c->precision);
  return put_text (out, limit, c, s, nul ? (size_t) (nul - s) : c->precision);
}

static inline size_t
count_digits (unsigned long long n)
{
  size_t count = 0;
  for (; n >= 10000; n /= 10000)
    count += 4;
  return count + 1 + (size_t) ((n >= 10) + (n >= 100) + (n >= 1000));
}

static inline char *
put_decimal (char *out, char const *limit, struct conversion const *c,
             size_t sign, unsigned long long n)
{
  static char const pairs[] = "0001020304050607080910111213141516171819"
                              "2021222324252627282930313233343536373839"
                              "4041424344454647484950515253545556575859"
                              "6061626364656667686970717273747576777879"
                              "8081828384858687888990919293949596979899";
  size_t size = count_digits (n);
  char *text;
  if (!(out = put_field (out, limit, c, sign, size, &text)))
    return NULL;
  for (; size > 2; size -= 2, n /= 100)
    memcpy (text + size - 2, pairs + n % 100 * 2, 2);

  /* With one digit left, the second store covers the first.  */
  text[0] = pairs[n * 2];
  text[size - 1] = pairs[n * 2 + 1];
  return out;
}

static inline char *
put_hex (char *out, char const *limit, struct conversion const *c,
         unsigned long long n)
{
  size_t size = 1;
  char *text;
  for (unsigned long long rest = n >> 4; rest != 0; rest >>= 4)
    size++;
  if (!(out = put_field (out, limit, c, 0, size, &text)))
    return NULL;
  for (; size != 0; n >>= 4)
    text[--size] = "0123456789abcdef"[n & 15];
  return out;
}

static inline long long
signed_argument (va_list *args, char length)
{
  return !length         ? va_arg (*args, int)
         : length == 'l' ? va_arg (*args, long)
         : length == 'z' ? va_arg (*args, ptrdiff_t)
                         : va_arg (*args, long long);
}

static inline unsigned long long
unsigned_argument (va_list *args, char length)
{
  return !length         ? va_arg (*args, unsigned int)
         : length == 'l' ? va_arg (*args, unsigned long)
         : length == 'z' ? va_arg (*args, size_t)
                         : va_arg (*args, unsigned long long);
}

static inline char *
put_conversion (struct obstack const *h, char *out, char const *limit,
                struct conversion const *c, char letter, va_list *args)
{
  if (letter == 's')
    return c->length
               ? NULL
               : put_string (h, out, limit, c, va_arg (*args, char const *));
  if (c->precision != SIZE_MAX)
    return NULL;

  size_t sign = 0;
  unsigned long long n;
  if (letter == 'd' || letter == 'i')
    {
      long long const value = signed_argument (args, c->length);
      sign = value < 0;
      n = sign ? ~(unsigned long long) value + 1 : (unsigned long long) value;
    }
  else if (letter == 'u' || letter == 'x')
    n = unsigned_argument (args, c->length);
  else if (letter == 'c')
    {
      char const byte = (char) va_arg (*args, int);
      return put_text (out, limit, c, &byte, 1);
    }
  else
    return NULL;
  return letter == 'x' ? put_hex (out, limit, c, n)
                       : put_decimal (out, limit, c, sign, n);
}

/* Write FORMAT with ARGS in the room of H, without adding it to the object.
   Giving up leaves the room's bytes and ARGS spoilt.  */
char *
_obs_format (struct obstack const *h, char const *format, va_list *args)
{
  char *out = h->next_free;
  char const *const limit = out + obs_min (obstack_room (h), INT_MAX);

  for (;;)
    {
      char byte = *format++;
      if (byte == '\0')
        return out;
      if (byte != '%' || (*format == '%' && *format++))
        {
          if (out == limit)
            return NULL;
          *out++ = byte;
          continue;
        }

      struct conversion c = { 0, SIZE_MAX, false, false, 0 };
      if (*format < 'a' && !(format = parse_field (format, args, &c)))
        return NULL;
      if (*format == 'l' || *format == 'z')
        {
          c.length = *format++;
          if (c.length == 'l' && *format == 'l')
            {
              c.length = 'L';
              format++;
            }
        }
      if (!(out = put_conversion (h, out, limit, &c, *format++, args)))
        return NULL;
    }
}

#endif
