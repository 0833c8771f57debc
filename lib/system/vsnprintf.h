/* A vsnprintf that takes numbered arguments.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_VSNPRINTF_H
#define OBSTACK_VSNPRINTF_H 1

#include "system/sizes.h"

/* C++98 has only the older name.  */
#if !defined va_copy && defined __va_copy
#  define va_copy __va_copy
#endif

#if defined __MINGW32__ && !defined OBSTACK_NO_STDIO

/* MinGW's has no numbered arguments.  So a format whose conversions all have a
   number from 1 to 9 goes to it one conversion at a time.  */

/* Return the letter of the conversion at SPEC, if that is numbered; or null.
 */
static inline char const *
obs_numbered_letter (char const *spec)
{
  if (spec[1] < '1' || spec[1] > '9' || spec[2] != '$')
    return NULL;
  char const *const letter
      = spec + 3 + strspn (spec + 3, "-+ #'.0123456789hljztL");
  return *letter && strchr ("diouxXcspaAeEfFgG", *letter) ? letter : NULL;
}

/* Pass over the next of ARGS, which is for the conversion that ends at LETTER.
 */
static inline void
obs_skip_argument (va_list *args, char const *letter)
{
  char const length = letter[-1];
  if (strchr ("aAeEfFgG", *letter))
    length == 'L' ? (void) va_arg (*args, long double)
                  : (void) va_arg (*args, double);
  else if (*letter == 's' || *letter == 'p')
    (void) va_arg (*args, void *);
  else if (length == 'z' || length == 't')
    (void) va_arg (*args, size_t);
  else if (length == 'j' || (length == 'l' && letter[-2] == 'l'))
    (void) va_arg (*args, long long);
  else
    (void) va_arg (*args, int); /* A long is no wider.  */
}

/* Set each of LETTERS to that of a conversion in FORMAT of the argument with
   its number.  Return false unless they are all numbered, with none left out.
 */
static inline bool
obs_find_letters (char const *format, char const *letters[9])
{
  unsigned int seen = 0;
  for (char const *p = format; (p = strchr (p, '%')); p += 2)
    if (p[1] != '%')
      {
        if (!obs_numbered_letter (p))
          return false;
        letters[p[1] - '1'] = obs_numbered_letter (p);
        seen |= 1U << (p[1] - '1');
      }
  return seen != 0 && (seen & (seen + 1)) == 0;
}

static inline int
obs_vsnprintf (char *to, size_t size, char const *format, va_list args)
{
  char const *letters[9];
  if (!obs_find_letters (format, letters))
    return __mingw_vsnprintf (to, size, format, args);

  size_t length = 0;
  for (char const *p = format; *p && length <= INT_MAX; p++)
    if (*p != '%' || p[1] == '%')
      {
        p += *p == '%';
        if (length++ < size)
          to[length - 1] = *p;
      }
    else
      {
        char spec[40] = "%";
        char const *const letter = obs_numbered_letter (p);
        if (letter - p >= (ptrdiff_t) sizeof spec)
          return -1;
        memcpy (spec + 1, p + 3, (size_t) (letter - p - 2));
        va_list rest;
        va_copy (rest, args);
        for (int i = 0; i < p[1] - '1'; i++)
          obs_skip_argument (&rest, letters[i]);
        int const more
            = __mingw_vsnprintf (to + obs_min (length, size),
                                 obs_excess (size, length), spec, rest);
        va_end (rest);
        if (more < 0)
          return more;
        length += (size_t) more;
        p = letter;
      }
  if (size != 0)
    to[obs_min (length, size - 1)] = '\0';
  return length <= INT_MAX ? (int) length : -1;
}

#  undef vsnprintf
#  define vsnprintf obs_vsnprintf

#endif

#endif
