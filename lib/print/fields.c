/* Reading a format's conversions, and their arguments.
   SPDX-License-Identifier: MIT */

#include "print/fields.h"

#if OBS_PRINTF

/* Here the caller's long double may not be the library's.  */
#  if defined __LONG_DOUBLE_MATH_OPTIONAL || defined __MINGW32__
#    define OBS_KNOWS_LONG_DOUBLE false
#  else
#    define OBS_KNOWS_LONG_DOUBLE true
#  endif

/* Sets of characters, for obs_is_among.  */
#  define OBS_FLAGS 0x12889U /* From space: space # ' + - 0  */
#  define OBS_LENGTHS (OBS_KNOWS_ALL ? 0x2080a80U : 0x880U) /* h j l t z  */
#  define OBS_REALS (OBS_KNOWS_ALL ? 0x71U : 0U)            /* a e f g  */
#  define OBS_WORDS 0x94c00cU /* c d o p s u x  */

/* Read a * or up to nine digits at FORMAT into *NUMBER, and return the end. */
static OBS_NOINLINE char const *
parse_number (char const *format, unsigned int *number)
{
  unsigned int n = 0;
  if (*format == '*')
    n = OBS_STAR, format++;
  for (; '0' <= *format && *format <= '9' && n < 100000000; format++)
    n = n * 10 + (unsigned int) (*format - '0');
  *number = n;
  return format;
}

OBS_NOINLINE char const *
_obs_parse_field (char const *format, struct obs_field *f)
{
  struct obs_field const bare = { 0, OBS_ABSENT, 0, 0, 0, false };
  *f = bare;
  if (*format < 'A')
    {
      for (; obs_is_among (*format, ' ', OBS_FLAGS); format++)
        if (*format != '-' && *format != '0')
          f->is_unusual = true;
        else if (f->flag != '-')
          f->flag = *format;
      format = parse_number (format, &f->width);
      if (*format == '.')
        format = parse_number (format + 1, &f->precision);
    }

  char length = *format;
  if (length == 'L' || obs_is_among (length, 'a', OBS_LENGTHS))
    {
      if (*++format == length && OBS_KNOWS_ALL && (length | 4) == 'l')
        format++, length = (char) (length == 'l' ? 'j' : 'h');
      f->length = (char) (length == 't' ? 'z' : length);
      f->is_unusual |= length == 'h' || length == 'L';
    }
  f->letter = (char) (*format == 'i' ? 'd' : *format);
  return format + (*format != '\0');
}

OBS_NOINLINE void
_obs_take_stars (va_list *args, struct obs_field *f)
{
  if (f->width == OBS_STAR && (f->width = va_arg (*args, unsigned)) > INT_MAX)
    {
      f->width = ~f->width + 1;
      f->flag = '-';
    }
  if (f->precision == OBS_STAR
      && (f->precision = va_arg (*args, unsigned)) > INT_MAX)
    f->precision = OBS_ABSENT;
}

OBS_NOINLINE bool
_obs_skip_argument (va_list *args, struct obs_field const *f)
{
  char const letter = f->letter;
  if (obs_is_among (letter | 32, 'a', OBS_REALS))
    {
      if (f->length == 'L' && OBS_KNOWS_LONG_DOUBLE)
        (void) va_arg (*args, long double);
      else if (!f->length || f->length == 'l')
        (void) va_arg (*args, double);
      else
        return false;
    }
  else if (f->length != 'L'
           && (letter == 'X' || obs_is_among (letter, 'a', OBS_WORDS)))
    obs_next_integer (args, f);
  else
    return letter == 'm';
  return true;
}

OBS_NOINLINE bool
_obs_seek_argument (struct obs_call *call, char const *dollar)
{
  /* The first time, note the conversion of each argument.  All must have a
     number, and none may be left out.  */
  if (!call->numbered[0].letter)
    {
      unsigned int seen = 0;
      for (char const *p = call->format; (p = strchr (p, '%'));)
        if (p[1] == '%')
          p += 2;
        else if (!obs_is_numbered (p))
          return false;
        else
          {
            struct obs_field *const f = &call->numbered[p[1] - '1'];
            seen |= 1U << (p[1] - '1');
            p = _obs_parse_field (p + 3, f);
            if (obs_has_star (f))
              return false;
          }
      if (seen & (seen + 1))
        return false;
    }

  va_end (call->args);
  va_copy (call->args, call->again);
  for (int i = 0; i < dollar[-1] - '1'; i++)
    if (!_obs_skip_argument (&call->args, &call->numbered[i]))
      return false;
  return true;
}

#endif
