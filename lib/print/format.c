/* Listing the output of a format.
   SPDX-License-Identifier: MIT

   The common conversions are made here.  From the first other one, libc gets
   the rest of the format, so its type of argument need not be known.  */

#include "print/print.h"

#if OBS_PRINTF

/* Each libc prints pointers in its own way.  newlib may lack numbered
   arguments and the newer lengths, and we must then agree with it.  */
#  if defined __GLIBC__ && !defined __UCLIBC__
#    define OBS_KNOWS_P true
#  else
#    define OBS_KNOWS_P false
#  endif
#  ifdef __NEWLIB__
#    define OBS_KNOWS_C99 false
#  else
#    define OBS_KNOWS_C99 true
#  endif

enum
{
  /* A longer run is listed as a piece, and so is copied only once.  */
  OBS_SHORT_RUN = 32,

  /* Beyond this, the buffer is left to libc.  */
  OBS_OUR_SHARE = 1024,

  /* A width or precision that is not given, and one that is an argument.  */
  OBS_ABSENT = -1,
  OBS_STAR = -2
};

/* What stands between a % and the end of its conversion.  */
struct field
{
  int width, precision;
  char flag;   /* -, else 0, else a null byte.  */
  char length; /* l, z, j for ll too, t, or a null byte.  */
  char letter;
};

union value
{
  uintmax_t number;
  void const *pointer;
};

/* Read a * or up to nine digits at FORMAT into *NUMBER, and return the end. */
static char const *
parse_number (char const *format, int *number)
{
  if (*format == '*')
    return *number = OBS_STAR, format + 1;
  for (*number = 0; '0' <= *format && *format <= '9' && *number < 100000000;)
    *number = *number * 10 + (*format++ - '0');
  return format;
}

/* Read the conversion at FORMAT, after its %, into *F.  Return its end, or
   null if it is not one of ours.  */
static OBS_NOINLINE char const *
parse (char const *format, struct field *f)
{
  for (; *format == '-' || *format == '0'; format++)
    f->flag = f->flag == '-' ? '-' : *format;
  format = parse_number (format, &f->width);
  if (*format == '.')
    format = parse_number (format + 1, &f->precision);
  if (*format == 'l'
      || (OBS_KNOWS_C99
          && (*format == 'z' || *format == 'j' || *format == 't')))
    f->length = *format++;
  if (OBS_KNOWS_C99 && f->length == 'l' && *format == 'l')
    f->length = 'j', format++;

  switch (f->letter = *format++)
    {
    case 's':
      return f->flag != '0' && !f->length ? format : NULL;
    case 'c':
    case 'p':
      if (f->flag == '0' || f->length || (f->letter == 'p' && !OBS_KNOWS_P))
        return NULL;
      break;
    case 'd':
    case 'i':
    case 'u':
    case 'o':
    case 'x':
    case 'X':
      break;
    default:
      return NULL;
    }
  return f->precision == OBS_ABSENT ? format : NULL;
}

/* Return the next of ARGS, which is for F.  */
OBS_EXPANDED union value
next_value (va_list *args, struct field const *f)
{
  union value value;
  if (f->letter == 's' || f->letter == 'p')
    value.pointer = va_arg (*args, void const *);
  else if (!f->length)
    value.number = va_arg (*args, unsigned int);
  else if (f->length == 'l')
    value.number = va_arg (*args, unsigned long);
  else if (f->length == 'j')
    value.number = va_arg (*args, unsigned long long);
  else
    value.number = va_arg (*args, size_t);
  return value;
}

static inline bool
is_numbered (char const *spec)
{
  return OBS_KNOWS_C99 && '1' <= spec[1] && spec[1] <= '9' && spec[2] == '$';
}

/* Get all the arguments of P into VALUES.  Return false unless each conversion
   is ours and has a number and no star, and no number is left out.  */
static OBS_NOINLINE bool
get_numbered (struct obs_print *p, union value values[9])
{
  struct field fields[9];
  unsigned int seen = 0;
  for (char const *spec = p->format; (spec = strchr (spec, '%')); spec += 2)
    if (spec[1] != '%')
      {
        struct field f = { 0, OBS_ABSENT, 0, 0, 0 };
        if (!is_numbered (spec) || !parse (spec + 3, &f) || f.width == OBS_STAR
            || f.precision == OBS_STAR)
          return false;
        fields[spec[1] - '1'] = f;
        seen |= 1U << (spec[1] - '1');
      }
  if (seen & (seen + 1))
    return false;
  for (size_t i = 0; seen >> i; i++)
    values[i] = next_value (&p->args, &fields[i]);
  return true;
}

/* Add SIZE bytes of TEXT to the output of P at OUT, and return where to go on.
   If TEXT is null, add SIZE times the byte FILL.  */
OBS_EXPANDED char *
put (struct obs_print *p, char *out, char const *text, size_t size, char fill)
{
  if (size <= OBS_SHORT_RUN)
    {
      if (!text)
        memset (out, fill, OBS_SHORT_RUN);
      else if (4 <= size && size <= 16)
        _obstack_move_words (out, text, size);
      else
        _obstack_move_any (out, text, size);
      return out + size;
    }
  if (!text)
    *out++ = fill, size--;
  struct obs_piece const piece = { out, text, size };
  p->pieces[p->count++] = piece;
  return out;
}

/* Write VALUE backward from END as F says, and return its start.  */
OBS_EXPANDED char *
put_backward (char *end, struct field const *f, union value value)
{
  uintmax_t n = f->letter == 'p' ? (uintptr_t) value.pointer : value.number;
  if (f->letter == 'c')
    return *--end = (char) n, end;
  if (f->letter == 'p' && n == 0)
    return (char *) memcpy (end - 5, "(nil)", 5);
  if (f->letter == 'd' || f->letter == 'i' || f->letter == 'u')
    {
      uintmax_t const most = !f->length         ? UINT_MAX
                             : f->length == 'l' ? ULONG_MAX
                             : f->length == 'j' ? UINTMAX_MAX
                                                : SIZE_MAX;
      bool const negative = f->letter != 'u' && n > most / 2;
      n = negative ? most - n + 1 : n;
      do
        *--end = (char) ('0' + n % 10);
      while ((n /= 10) != 0);
      end[-1] = '-';
      return end - negative;
    }
  unsigned int const bits = f->letter == 'o' ? 3 : 4;
  char const *const digits
      = f->letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
  do
    *--end = digits[n & ((1U << bits) - 1)];
  while ((n >>= bits) != 0);
  return f->letter == 'p' ? (char *) memcpy (end - 2, "0x", 2) : end;
}

/* Add VALUE, as F says, to the output of P at OUT, and return where to go on.
   Return null for a string that only libc can print: a null one, or a long one
   in the room of H, where the output would overwrite it.  */
OBS_EXPANDED char *
put_value (struct obstack const *h, struct obs_print *p, char *out,
           struct field const *f, union value value)
{
  char digits[24];
  char const *text = (char const *) value.pointer,
             *end = digits + sizeof digits;
  if (f->letter != 's')
    text = put_backward (digits + sizeof digits, f, value);
  else if (!text)
    return NULL;
  else if (f->precision < 0)
    end = text + strlen (text);
  else if (!(end = (char const *) memchr (text, '\0', (size_t) f->precision)))
    end = text + f->precision;
  size_t size = _obstack_span (text, end);
  if (size > OBS_SHORT_RUN
      && obs_within (end - 1, h->next_free, h->chunk_limit))
    return NULL;

  /* Zeros come after a sign.  */
  size_t const padding = obs_excess ((size_t) f->width, size);
  if (padding != 0 && f->flag == '0' && *text == '-')
    *out++ = *text++, size--;
  if (padding != 0 && f->flag != '-')
    out = put (p, out, NULL, padding, f->flag ? '0' : ' ');
  out = put (p, out, text, size, 0);
  return padding != 0 && f->flag == '-' ? put (p, out, NULL, padding, ' ')
                                        : out;
}

/* Replace the stars in F by the next of ARGS.  */
static void
take_stars (va_list *args, struct field *f)
{
  if (f->width == OBS_STAR && (f->width = va_arg (*args, int)) < 0)
    {
      f->width = f->width < -INT_MAX ? INT_MAX : -f->width;
      f->flag = '-';
    }
  if (f->precision == OBS_STAR)
    f->precision = va_arg (*args, int);
}

int
_obs_print (struct obstack *h, struct obs_print *p)
{
  char const *format = p->format;
  char *out = p->buffer;
  union value values[9];
  bool numbered = false;
  p->count = 0;
  if (obs_within (format, h->object_base, h->chunk_limit))
    return _obs_deliver (h, p, out, format);

  /* Each turn needs at most three pieces, or as many short runs.  */
  while (out < p->buffer + OBS_OUR_SHARE
         && p->count + 3 <= sizeof p->pieces / sizeof *p->pieces)
    {
      size_t size = 0;
      for (; size < OBS_SHORT_RUN && format[size] != '%' && format[size];
           size++)
        out[size] = format[size];
      if (size < OBS_SHORT_RUN)
        out += size;
      else
        out = put (p, out, format, size += strcspn (format + size, "%"), 0);
      format += size;
      if (!*format)
        return _obs_deliver (h, p, out, NULL);

      /* Most conversions are bare, and need no parsing.  */
      struct field f = { 0, OBS_ABSENT, 0, 0, format[1] };
      char const *next = format + 2;
      union value value;
      if (f.letter == '%')
        {
          *out++ = '%';
          format = next;
          continue;
        }
      if (is_numbered (format))
        {
          if (!numbered && !(numbered = get_numbered (p, values)))
            break;
          next = parse (format + 3, &f);
          value = values[format[1] - '1'];
        }
      else
        {
          if (f.letter != 's' && f.letter != 'd')
            {
              if (!(next = parse (format + 1, &f)))
                break;
              take_stars (&p->args, &f);
            }
          value = next_value (&p->args, &f);
        }
      if (!(out = put_value (h, p, out, &f, value)))
        return _obs_deliver (h, p, p->buffer, p->format);
      format = next;
    }
  return _obs_deliver (h, p, out, numbered ? p->format : format);
}

#endif
