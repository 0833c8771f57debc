/* Formatting straight into the room.
   SPDX-License-Identifier: MIT

   The common conversions are made here, and most others go to the printer one
   at a time.  Nothing is written beyond the end of the output, where freed
   bytes may still be wanted.  */

#include "print/fields.h"
#include "print/sink.h"

#if OBS_PRINTF

/* Each libc prints pointers in its own way.  */
#  if defined __GLIBC__ && !defined __UCLIBC__
#    define OBS_KNOWS_P true
#  else
#    define OBS_KNOWS_P false
#  endif

/* The letters that this file converts: d o s u x, and perhaps p.  */
#  define OBS_BARE (OBS_KNOWS_P ? 0x94c008U : 0x944008U)

#  if defined __clang__ || (defined __GNUC__ && __GNUC__ >= 8)
#    define OBS_UNROLL _Pragma ("GCC unroll 4")
#  else
#    define OBS_UNROLL
#  endif

enum
{
  /* The format's own text is copied in runs of this many bytes, until so many
     have gone by that a search and one copy are quicker.  */
  OBS_RUN = 4,
  OBS_MOST_RUNS = 8,

  /* Each run starts with this much space, which spares it, and a short
     conversion after it, any further test.  */
  OBS_AHEAD = OBS_RUN + 16,

  /* The longest conversion that goes to the printer by itself.  */
  OBS_SPEC_SIZE = 24
};

/* Write N, which is below 10000, and return its end.  */
OBS_EXPANDED char *
put_digits (char *out, unsigned int n)
{
  /* Divide by 100, and then both halves at once by 10.  */
  uint32_t const high = n * 5243 >> 19, halves = high | (n - high * 100) << 16;
  uint32_t const tens = halves * 103 >> 10 & 0xf000f;
  uint32_t const digits
      = (tens | (halves - tens * 10) << 8) + 0x01010101U * '0';

  /* Digits that are not wanted land on the first, to be overwritten.  This
     way the count, which is hard to predict, causes no branch.  */
  size_t const count = 1U + (n >= 10) + (n >= 100) + (n >= 1000);
  out[0] = (char) digits;
  out[count >> 2] = (char) (digits >> 8);
  out[count - 1 - (count > 1)] = (char) (digits >> 16);
  out[count - 1] = (char) (digits >> 24);
  return out + count;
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
  char const *const digits
      = &"0123456789abcdef0123456789ABCDEF"[letter == 'X' ? 16 : 0];
  do
    *--end = digits[n & ((1U << bits) - 1)];
  while ((n >>= bits) != 0);
  return end;
}

/* Write the SIZE bytes at TEXT to OUT, in the field F.  Return the end.  */
OBS_EXPANDED char *
put_text (struct obs_sink *sink, char *out, struct obs_field const *f,
          char const *text, size_t size)
{
  if (_OBSTACK_LIKELY (f->width <= size && 4 <= size && size <= 16))
    return _obstack_move_words (out, text, size), out + size;
  if (f->width <= size)
    return _obs_put (sink, out, text, size);
  size_t const padding = f->width - size;
  if (f->flag == '-')
    return _obs_put (sink, _obs_put (sink, out, text, size), OBS_SPACES,
                     padding);

  /* Zeros come after a sign.  */
  if (f->flag == '0' && *text == '-')
    *out++ = *text++, size--;
  out = _obs_put (sink, out, f->flag ? OBS_ZEROS : OBS_SPACES, padding);
  return _obs_put (sink, out, text, size);
}

/* Have the printer of CALL make the conversion F, which follows the byte at
   SPEC and ends at END.  Return the end of the output, or null.  */
static OBS_NOINLINE char *
put_foreign (struct obs_sink *sink, char *out, struct obs_call *call,
             struct obs_field *f, char const *spec, char const *end)
{
  char format[OBS_SPEC_SIZE], text[OBS_SHORT_PIECE];
  size_t const size = _obstack_span (spec, end);
  va_list args;
  va_copy (args, call->args);
  _obs_take_stars (&call->args, f);
  int length = -1;
  if (size < sizeof format && _obs_skip_argument (&call->args, f))
    {
      _obstack_move_any (format, spec, size);
      format[0] = '%';
      format[size] = '\0';
      length = call->printer (text, sizeof text, call->level, sizeof text,
                              format, args);
    }
  va_end (args);
  return (size_t) length < sizeof text
             ? _obs_put (sink, out, text, (size_t) length)
             : NULL;
}

/* Whether this file makes the conversion F itself.  */
OBS_EXPANDED bool
is_ours (struct obs_field const *f)
{
  if (f->is_unusual)
    return false;
  if (f->letter == 's')
    return f->flag != '0' && !f->length;
  if (f->letter == 'p')
    return OBS_KNOWS_P && !f->flag && !f->length && f->precision == OBS_ABSENT;
  return f->precision == OBS_ABSENT
         && (f->letter == 'd' || f->letter == 'u' || f->letter == 'o'
             || (f->letter | 32) == 'x');
}

/* Return the length of TEXT up to PRECISION, or SIZE_MAX if it is null or lies
   in the growing object of H, where it may end at the start of the output.  */
OBS_EXPANDED size_t
measure (struct obstack const *h, char const *text, size_t precision)
{
  if (!text || obs_within (text, h->object_base, h->chunk_limit))
    return SIZE_MAX;
  if (precision == OBS_ABSENT)
    return strlen (text);
  void const *const nul = memchr (text, '\0', precision);
  return nul ? _obstack_span (text, nul) : precision;
}

/* Make the conversion F, one of ours, of the next of ARGS.  Return the end of
   the output, or null.  */
OBS_EXPANDED char *
put_ours (struct obstack const *h, struct obs_sink *sink, char *out,
          va_list *args, struct obs_field const *f)
{
  char digits[24], *const end = digits + sizeof digits;
  char const *text;
  size_t size;
  if (f->letter == 's')
    {
      text = va_arg (*args, char const *);
      size = measure (h, text, f->precision);
      if (size == SIZE_MAX)
        return NULL;
    }
  else
    {
      unsigned long long const n = obs_next_integer (args, f);
      if (n < 10000 && f->width == 0 && (f->letter == 'd' || f->letter == 'u'))
        return put_digits (out, (unsigned int) n);
      char *start = put_backward (end, f->letter, n);
      if (f->letter == 'p')
        start = (char *) (n ? memcpy (start - 2, "0x", 2)
                            : memcpy (end - 5, "(nil)", 5));

      /* Pad a short field here, by a loop that must not become a call.  */
      if (f->width < sizeof digits && f->flag != '-' && *start != '-')
        while (start > end - f->width)
          {
            *--start = f->flag ? '0' : ' ';
            _OBSTACK_OPAQUE (start);
          }
      text = start;
      size = _obstack_span (start, end);
    }
  return put_text (sink, out, f, text, size);
}

/* Make CALL on H, from OUT in SINK on.  Return the end of the output, or null
   if the whole format is for the printer.  */
OBS_EXPANDED char *
put_format (struct obstack const *h, struct obs_sink *sink, char *out,
            struct obs_call *call)
{
  char const *format = call->format;
  for (int runs = 0; out;)
    {
      if (_obstack_span (out, sink->limit) < OBS_AHEAD)
        out = _obs_set_aside (sink, out, NULL, OBS_AHEAD);
      size_t i;
      OBS_UNROLL
      for (i = 0; i < OBS_RUN; i++)
        {
          char const byte = format[i];
          if (byte == '%')
            break;
          if (byte == '\0')
            return out + i;
          out[i] = byte;
        }
      out += i;
      format += i;
      if (i == OBS_RUN)
        {
          if (++runs < OBS_MOST_RUNS)
            continue;
          char const *const next = strchr (format, '%');
          i = next ? _obstack_span (format, next) : strlen (format);
          out = _obs_put (sink, out, format, i);
          format += i;
          continue;
        }

      /* Most conversions are bare, and need no parsing.  */
      struct obs_field f = { 0, OBS_ABSENT, format[1], 0, 0, false };
      char const *spec = format;
      format += 2;
      runs = 0;
      if (f.letter == 'c' || f.letter == '%')
        {
          *out++ = (char) (f.letter == 'c' ? va_arg (call->args, int) : '%');
          continue;
        }
      if (!obs_is_among (f.letter, 'a', OBS_BARE))
        {
          if (obs_is_numbered (spec) && !_obs_seek_argument (call, spec += 2))
            return NULL;
          format = _obs_parse_field (spec + 1, &f);
          if (!is_ours (&f))
            {
              out = put_foreign (sink, out, call, &f, spec, format);
              continue;
            }
          if (obs_has_star (&f))
            _obs_take_stars (&call->args, &f);
        }
      out = put_ours (h, sink, out, &call->args, &f);
    }
  return NULL;
}

int
_obs_format (struct obstack *h, struct obs_call *call)
{
  call->numbered[0].letter = '\0';
  while (obs_needs_no_checks (h)
         && !obs_within (call->format, h->object_base, h->chunk_limit))
    {
      /* This byte may end a string in the object.  */
      char *const first = h->next_free, saved = obstack_room (h) ? *first : 0;
      struct obs_sink sink;
      obs_open_sink (&sink, h);
      char *const end = put_format (h, &sink, first, call);
      size_t const length = _obstack_span (first, end);
      if (_OBSTACK_LIKELY (end && sink.count == 0 && length <= INT_MAX))
        {
          h->next_free = end;
          return (int) length;
        }
      if (end)
        _obs_set_aside (&sink, end, NULL, 0);
      if (!end || sink.length > INT_MAX || _obs_is_glibcs (h))
        {
          if (obstack_room (h))
            *first = saved;
          break;
        }
      if (_obs_deliver (&sink, h))
        return (int) sink.length;
      va_end (call->args);
      va_copy (call->args, call->again);
    }
  return _obs_print (h, call);
}

#endif
