/* Formatted output to a Stk_t.
   SPDX-License-Identifier: MIT

   Unlike obstack_vprintf this never formats in the room that the caller knows,
   because an argument may lie anywhere above the offset.  */

#include "print/print.h"
#include "shell/shell.h"

/* stk.h does not pass the caller's level of checking on, so ours counts.  */
#if defined __USE_FORTIFY_LEVEL && __USE_FORTIFY_LEVEL > 1
#  define OBS_LEVEL 1
#else
#  define OBS_LEVEL 0
#endif

/* Write TEXT, whose LENGTH is too great for its buffer, or return false.  */
static bool
put_long_text (Stk_t *s, struct obs_text const *text, int length, va_list args)
{
  size_t const size = (size_t) length;
  struct obstack *const h = obs_stk_reach (s, 0);
  if (!h)
    return false;

  /* If the object moves, the arguments stay behind, and the slack of the new
     chunk takes the null byte.  */
  if (size > obstack_room (h))
    {
      if (!obs_stk_reach (s, stktell (s) + size)
          || !_obs_write_text (text, length, h->next_free, args))
        return false;
      h->next_free += size;
      return true;
    }

  char *const aside = _obs_get_block (_obs_stk_of (s), size + 1, true);
  if (!aside)
    {
      _obs_stk_fail (s, size);
      return false;
    }
  bool const done = _obs_write_text (text, length, aside, args);
  if (done)
    stkwrite (s, aside, size);
  int const cause = errno;
  _obs_put_block (aside, size + 1);
  errno = cause;
  return done;
}

int
stkvprintf (Stk_t *s, char const *format, va_list args)
{
  struct obs_text text;
  int const length
      = _obs_measure_text (&text, _obs_printer, OBS_LEVEL, format, args);
  if (length < 0)
    return -1;
  if ((size_t) length < sizeof text.start)
    return (int) stkwrite (s, text.start, (size_t) length);
  return put_long_text (s, &text, length, args) ? length : -1;
}

int
stkprintf (Stk_t *s, char const *format, ...)
{
  va_list args;
  va_start (args, format);
  int const length = stkvprintf (s, format, args);
  va_end (args);
  return length;
}
