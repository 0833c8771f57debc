/* Moving the end of the newest finished object.
   SPDX-License-Identifier: MIT */

#include "core/chunks.h"

bool
_obs_is_newest (struct obstack const *h, char *end)
{
  return obs_within (end, h->chunk->_floor, h->object_base)
         && obs_next_after (h, end) == h->object_base;
}

void
_obs_move_end (struct obstack *h, char *end, char *new_end)
{
  if (new_end < end && (h->_flags & OBS_ANY_PINNED))
    return;
  _obs_fence (h, h->next_free);
  h->chunk->_end._exposed = end;
  if (new_end > h->next_free)
    _obs_finish_at (h, new_end);
  else
    _obs_pad (h, new_end, obs_next_after (h, new_end));
}
