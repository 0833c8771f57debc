/* Reading a format's conversions, and their arguments.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_FIELDS_H
#define OBSTACK_FIELDS_H 1

#include "print/print.h"

#if OBS_PRINTF

/* newlib's printf may lack numbered arguments, the newer lengths and floating
   point, and ours must then agree with it.  */
#  if defined __NEWLIB__
#    define OBS_KNOWS_ALL false
#  else
#    define OBS_KNOWS_ALL true
#  endif

_OBSTACK_BEGIN_DECLS

/* A width or precision that is not given, and one that is an argument.  */
#  define OBS_ABSENT UINT_MAX
#  define OBS_STAR (UINT_MAX - 1)

/* Read the conversion that follows a % into *F, and return its end.  */
OBS_PRINT_INTERNAL char const *_obs_parse_field (char const *format,
                                                 struct obs_field *f);

/* Replace the stars in F by the next of ARGS.  */
OBS_PRINT_INTERNAL void _obs_take_stars (va_list *args, struct obs_field *f);

/* Pass over the one of ARGS that F converts, or return false if its type is
   unknown.
 */
OBS_PRINT_INTERNAL bool _obs_skip_argument (va_list *args,
                                            struct obs_field const *f);

/* Make the argument that the digit before DOLLAR numbers the next one of CALL.
   Return false if the format is too involved for that.  */
OBS_PRINT_INTERNAL bool _obs_seek_argument (struct obs_call *call,
                                            char const *dollar);

/* Whether C is in SET, which has a bit for each character from FIRST on.  */
static inline bool
obs_is_among (int c, char first, uint32_t set)
{
  return c >= first && c - first < 32 && (set >> (c - first) & 1);
}

/* Whether the conversion at SPEC starts with a number of one digit.  */
static inline bool
obs_is_numbered (char const *spec)
{
  return OBS_KNOWS_ALL && '1' <= spec[1] && spec[1] <= '9' && spec[2] == '$';
}

static inline bool
obs_has_star (struct obs_field const *f)
{
  return f->width == OBS_STAR || f->precision == OBS_STAR;
}

/* Whether the argument of F, a pointer or an integer, is wider than an int. */
static inline bool
obs_is_wide (struct obs_field const *f)
{
  if (f->letter == 'p' || f->letter == 's' || f->length == 'z')
    return sizeof (size_t) > sizeof (int);
  return f->length == 'l' ? sizeof (long) > sizeof (int) && f->letter != 'c'
                          : f->length == 'j';
}

/* Return the next of ARGS for F, converted to the widest unsigned type.  */
OBS_EXPANDED unsigned long long
obs_next_integer (va_list *args, struct obs_field const *f)
{
  if (obs_is_wide (f))
    return va_arg (*args, unsigned long long);
  unsigned int const n = va_arg (*args, unsigned int);
  return f->letter == 'd' ? (unsigned long long) (int) n : n;
}

_OBSTACK_END_DECLS

#endif

#endif
