/* Formatting the common printf conversions straight into the room.
   SPDX-License-Identifier: MIT

   A floating conversion goes to the printer by itself.  Nothing is written
   beyond the end of the output, where freed bytes may still be wanted.  */

#include "print/print.h"

#if OBS_PRINTF

/* Take only the lengths that vsnprintf knows, so that the two agree.  */
#  if defined __NEWLIB__ && !defined _WANT_IO_C99_FORMATS
#    define OBS_KNOWS_Z false
#  else
#    define OBS_KNOWS_Z true
#  endif
#  if defined __NEWLIB__ && !defined _WANT_IO_LONG_LONG
#    define OBS_KNOWS_LL false
#  else
#    define OBS_KNOWS_LL true
#  endif

/* Each libc prints pointers in its own way.  */
#  if defined __GLIBC__ && !defined __UCLIBC__
#    define OBS_KNOWS_P true
#  else
#    define OBS_KNOWS_P false
#  endif

#  if defined __clang__ || (defined __GNUC__ && __GNUC__ >= 8)
#    define OBS_UNROLL _Pragma ("GCC unroll 6")
#  else
#    define OBS_UNROLL
#  endif

enum
{
  /* Every piece of output starts with this much room, which spares most of
     them a test.  It holds a run of the format's text, and any number.  */
  OBS_RUN = 6,
  OBS_PIECE = OBS_RUN + 26,

  /* The most that a floating conversion may take, and make.  */
  OBS_SPEC_SIZE = 16,
  OBS_REAL_SIZE = 64
};

/* Where the output goes: to the room, and once that is full, to a scratch
   buffer that is emptied whenever it fills, so that the output is only
   measured.  */
struct sink
{
  char *start, *limit;
  size_t counted; /* The output before START.  */
  char scratch[OBS_REAL_SIZE];
};

/* Count the output up to OUT and MORE bytes, and return where to go on.  */
static OBS_NOINLINE char *
spill (struct sink *sink, char const *out, size_t more)
{
  sink->counted
      = obs_sum (sink->counted, _obstack_span (sink->start, out) + more);
  sink->limit = sink->scratch + sizeof sink->scratch;
  return sink->start = sink->scratch;
}

/* What stands between a % and its conversion letter.  */
struct field
{
  size_t width;
  size_t precision; /* SIZE_MAX if there is none.  */
  char flag;        /* -, else 0, else a null byte.  */
  char length;      /* A null byte, l, z, or L for ll.  */
};

/* Write N, which is below 10000, as COUNT digits, and return their end.  */
OBS_EXPANDED char *
put_digits (char *out, unsigned int n, size_t count)
{
  /* Divide by 100, and then both halves at once by 10.  */
  uint32_t const high = n * 5243 >> 19, halves = high | (n - high * 100) << 16;
  uint32_t const tens = halves * 103 >> 10 & 0xf000f;
  uint32_t const digits
      = (tens | (halves - tens * 10) << 8) + 0x01010101U * '0';

  /* Digits that are not wanted land on the first, to be overwritten.  This
     way the count, which is hard to predict, causes no branch.  */
  out[0] = (char) digits;
  out[count >> 2] = (char) (digits >> 8);
  out[count - 1 - (count > 1)] = (char) (digits >> 16);
  out[count - 1] = (char) (digits >> 24);
  return out + count;
}

/* Write the SIZE bytes at TEXT to OUT, in the field F.  Return the end.  */
OBS_EXPANDED char *
put_text (struct sink *sink, char *out, struct field const *f,
          char const *text, size_t size)
{
  size_t const width = obs_max (f->width, size);
  if (width > _obstack_span (out, sink->limit))
    return spill (sink, out, width);
  if (width > size)
    {
      char const *const fill
          = f->flag == '0' ? "0000000000000000" : "                ";
      if (4 <= width && width <= 16)
        _obstack_move_words (out, fill, width);
      else
        memset (out, *fill, width);
    }

  /* Zeros come after a sign.  */
  if (f->flag == '0' && *text == '-')
    {
      *out = *text++;
      size--;
    }
  char *const to = f->flag == '-' ? out : out + width - size;
  if (_OBSTACK_LIKELY (4 <= size && size <= 16))
    _obstack_move_words (to, text, size);
  else
    _obstack_move_any (to, text, size);
  return out + width;
}

/* Return the next of ARGS, of LENGTH, converted to the widest unsigned type.
 */
OBS_EXPANDED unsigned long long
next_integer (va_list *args, char length, bool is_signed)
{
  if (!length)
    return is_signed ? (unsigned long long) va_arg (*args, int)
                     : va_arg (*args, unsigned int);
  if (length == 'l' && sizeof (long) < sizeof (long long))
    return is_signed ? (unsigned long long) va_arg (*args, long)
                     : va_arg (*args, unsigned long);
  if (length == 'z' && sizeof (size_t) < sizeof (long long))
    return is_signed ? (unsigned long long) va_arg (*args, ptrdiff_t)
                     : va_arg (*args, size_t);
  return va_arg (*args, unsigned long long);
}

/* Write N backward from END as the conversion LETTER, and return its start. */
OBS_EXPANDED char *
put_backward (char *end, char letter, unsigned long long n)
{
  if (letter == 'd' || letter == 'u')
    {
      bool const negative = letter == 'd' && n > LLONG_MAX;
      n = negative ? ~n + 1 : n;
      do
        *--end = (char) ('0' + n % 10);
      while ((n /= 10) != 0);
      end[-1] = '-';
      return end - negative;
    }
  unsigned int const bits = letter == 'o' ? 3 : 4;
  do
    *--end = "0123456789abcdef0123456789ABCDEF"[(n & ((1U << bits) - 1))
                                                + (letter == 'X' ? 16 : 0)];
  while ((n >>= bits) != 0);
  return end;
}

/* Have the printer of CALL make the floating conversion of SIZE bytes at SPEC,
   into TEXT.  Return its length, or OBS_REAL_SIZE or more if that fails.  */
static OBS_NOINLINE size_t
print_real (char *text, struct obs_call const *call, char const *spec,
            size_t size, ...)
{
  char format[OBS_SPEC_SIZE];
  if (size >= sizeof format || memchr (spec, '*', size))
    return SIZE_MAX;
  _obstack_move_any (format, spec, size);
  format[size] = '\0';
  va_list args;
  va_start (args, size);
  int const length = call->printer (text, OBS_REAL_SIZE, call->level,
                                    OBS_REAL_SIZE, format, args);
  va_end (args);
  return (size_t) length;
}

/* Read a * or up to four digits at *FORMAT.  A negative number gives SIZE_MAX.
 */
OBS_EXPANDED size_t
parse_number (char const **format, va_list *args)
{
  size_t number = 0;
  if (**format == '*')
    {
      int const value = va_arg (*args, int);
      ++*format;
      return value < 0 ? SIZE_MAX : (size_t) value;
    }
  for (; '0' <= **format && **format <= '9' && number < 1000; ++*format)
    number = number * 10 + (size_t) (**format - '0');
  return number;
}

/* Read the field at FORMAT into *F, and return the address of its letter.  */
OBS_EXPANDED char const *
parse_field (char const *format, va_list *args, struct field *f)
{
  if (*format < 'a')
    {
      for (; *format == '-' || *format == '0'; format++)
        if (f->flag != '-')
          f->flag = *format;
      f->width = parse_number (&format, args);
      if (*format == '.')
        {
          format++;
          f->precision = parse_number (&format, args);
        }
    }
  if (*format == 'l' || (OBS_KNOWS_Z && *format == 'z'))
    f->length = *format++;
  if (OBS_KNOWS_LL && f->length == 'l' && *format == 'l')
    {
      f->length = 'L';
      format++;
    }
  return format;
}

/* Make the conversion LETTER of CALL in the field F, which are the SPEC_SIZE
   bytes at SPEC.  Return the end of the output, or null if it is not one that
   this file knows.  */
OBS_EXPANDED char *
put_conversion (struct obstack const *h, struct sink *sink, char *out,
                struct obs_call *call, struct field *f, char letter,
                char const *spec, size_t spec_size)
{
  va_list *const args = &call->args;
  char buffer[OBS_REAL_SIZE];
  char const *text = buffer;
  size_t size;
  if (letter == 's' && f->flag != '0' && !f->length)
    {
      /* A string in the growing object may end where the output began.  */
      text = va_arg (*args, char const *);
      if (!text || obs_within (text, h->object_base, h->chunk_limit))
        return NULL;
      if (f->precision == SIZE_MAX)
        size = strlen (text);
      else
        {
          void const *const nul = memchr (text, '\0', f->precision);
          size = nul ? _obstack_span (text, nul) : f->precision;
        }
      if (f->width == 0 && 4 <= size && size <= 16)
        {
          _obstack_move_words (out, text, size);
          return out + size;
        }
    }
  else if ((letter == 'd' || letter == 'u' || letter == 'x' || letter == 'X'
            || letter == 'o')
           && f->precision == SIZE_MAX)
    {
      unsigned long long const n
          = next_integer (args, f->length, letter == 'd');
      if (n < 10000 && f->width <= 8 && f->flag != '-'
          && (letter == 'd' || letter == 'u'))
        {
          size = 1U + (n >= 10) + (n >= 100) + (n >= 1000);
          for (; f->width > size; f->width--)
            *out++ = f->flag ? '0' : ' ';
          return put_digits (out, (unsigned int) n, size);
        }
      text = put_backward (buffer + sizeof buffer, letter, n);
      size = _obstack_span (text, buffer + sizeof buffer);
    }
  else if (letter == 'p' && OBS_KNOWS_P && f->flag != '0'
           && f->precision == SIZE_MAX && !f->length)
    {
      uintptr_t const address = (uintptr_t) va_arg (*args, void *);
      char *const start
          = put_backward (buffer + sizeof buffer, 'x', address) - 2;
      text = address ? (char *) memcpy (start, "0x", 2) : "(nil)";
      size = address ? _obstack_span (start, buffer + sizeof buffer) : 5;
    }
  else if ((letter | 32) >= 'e' && (letter | 32) <= 'g' && !f->length
           && (size = print_real (buffer, call, spec, spec_size,
                                  va_arg (*args, double)))
                  < sizeof buffer)
    {
      /* The printer has filled the field.  */
      f->width = 0;
      f->flag = 0;
    }
  else
    return NULL;
  return put_text (sink, out, f, text, size);
}

/* Make CALL on the room of H, through SINK.  Return the length of the output,
   or SIZE_MAX if it is all for the printer.  */
OBS_EXPANDED size_t
put_format (struct obstack const *h, struct sink *sink, struct obs_call *call)
{
  va_list *const args = &call->args;
  char const *format = call->format;
  char *out = sink->start = h->next_free;
  sink->limit = h->chunk_limit;
  sink->counted = 0;
  for (;;)
    {
      if (_obstack_span (out, sink->limit) < OBS_PIECE)
        out = spill (sink, out, 0);
      size_t i;
      OBS_UNROLL
      for (i = 0; i < OBS_RUN; i++)
        {
          char const byte = format[i];
          if (byte == '%')
            break;
          if (byte == '\0')
            return obs_sum (sink->counted,
                            _obstack_span (sink->start, out + i));
          out[i] = byte;
        }
      out += i;
      format += i;
      if (i == OBS_RUN)
        continue;

      /* Most conversions are bare, and need no parsing.  */
      struct field f = { 0, SIZE_MAX, 0, 0 };
      char const *const spec = format;
      char letter = format[1];
      format += 2;
      if (letter == 'c' || letter == '%')
        {
          *out++ = (char) (letter == 'c' ? va_arg (*args, int) : '%');
          continue;
        }
      if (letter != 's' && letter != 'd' && letter != 'u')
        {
          format = parse_field (spec + 1, args, &f);
          letter = (char) (*format == 'i' ? 'd' : *format);
          format++;
          if (f.width == SIZE_MAX)
            return SIZE_MAX;
        }

      out = put_conversion (h, sink, out, call, &f, letter, spec,
                            _obstack_span (spec, format));
      if (!out)
        return SIZE_MAX;
    }
}

int
_obs_format (struct obstack *h, struct obs_call *call)
{
  while (obs_is_plain (h)
         && !obs_within (call->format, h->object_base, h->chunk_limit))
    {
      /* This byte may end a string in the object.  */
      char none = 0;
      char *const first
          = h->next_free != h->chunk_limit ? h->next_free : &none;
      char const saved = *first;
      struct sink sink;
      size_t const length = put_format (h, &sink, call);
      if (_OBSTACK_LIKELY (sink.start != sink.scratch && length <= INT_MAX))
        {
          h->next_free += length;
          return (int) length;
        }
      *first = saved;
      if (length > INT_MAX || length <= obstack_room (h))
        break;

      /* The length is known now, and no argument lies in the object.  */
      if (!_obs_enlarge (h, length, NULL))
        _obs_fail (h, length);
      va_end (call->args);
      va_copy (call->args, call->again);
    }
  return _obs_print (h, call);
}

#endif
