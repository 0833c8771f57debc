/* Formatted output to a Stk_t.
   SPDX-License-Identifier: MIT

   Unlike obstack_vprintf this never formats in the room that the caller knows,
   because an argument may lie anywhere above the offset.  */

#include "shell/shell.h"
#include "system/vsnprintf.h"

/* Write the LENGTH bytes that FORMAT makes of ARGS to S, or return false.
   For %m, errno has to be CAUSE.  */
_OBSTACK_PRINTF (4, 0)
static bool
put_long_text (Stk_t *s, int length, int cause, char const *format,
               va_list args)
{
  size_t const size = (size_t) length;
  struct obstack *const h = obs_stk_reach (s, 0);
  if (!h)
    return false;

  /* If the object moves, the arguments stay behind, and the slack of the new
     chunk takes the null byte.  */
  bool const moves = size > obs_room (h);
  if (moves && !obs_stk_reach (s, stktell (s) + size))
    return false;
  char *const to = moves ? h->next_free
                         : _obs_get_block (_obs_stk_of (s), size + 1, true);
  if (!to)
    {
      _obs_stk_fail (s, size);
      return false;
    }

  errno = cause;
  bool const done = vsnprintf (to, size + 1, format, args) == length;
  if (done)
    stkwrite (s, to, size);
  cause = errno;
  if (!moves)
    _obs_put_block (to, size + 1);
  errno = cause;
  return done;
}

int
stkvprintf (Stk_t *s, char const *format, va_list args)
{
  char text[1024];
  int const cause = errno;
  va_list copy;
  va_copy (copy, args);
  int const length = vsnprintf (text, sizeof text, format, copy);
  va_end (copy);
  if (length < 0)
    return -1;
  if ((size_t) length < sizeof text)
    return (int) stkwrite (s, text, (size_t) length);
  return put_long_text (s, length, cause, format, args) ? length : -1;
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
