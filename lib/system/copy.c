/* Copying a few bytes faster than memmove does.
   SPDX-License-Identifier: MIT */

#include "system/system.h"

#include "obstack.h"

OBS_EXPORTS (_obstack_move_any);

OBS_NOINLINE void
_obstack_move_any (char *to, char const *from, size_t size)
{
  if (_OBSTACK_LIKELY (4 <= size && size <= 16))
    _obstack_move_words (to, from, size);
  else if (!_OBSTACK_LIKELY (size > 16))
    {
      if (size != 0)
        _obstack_move_bytes (to, from, size);
    }
  else if (_OBSTACK_LIKELY (size <= 32))
    {
      /* With more than two pieces, memmove's wider registers would win.  */
      char head[16], tail[16];
      memcpy (head, from, 16);
      memcpy (tail, from + size - 16, 16);
      memcpy (to, head, 16);
      memcpy (to + size - 16, tail, 16);
    }
  else
    memmove (to, from, size);
}
