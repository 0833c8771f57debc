/* Resetting an obstack.
   SPDX-License-Identifier: MIT */

#include "core/chunks.h"

/* If a large object has replaced the first chunk of H, and has now been freed,
   put a small chunk below that one and free to there.  Only malloc is asked,
   since any other allocator might exit.  */
static void
start_small (struct obstack *h)
{
  obs_chunk *const large = h->chunk;
  size_t const size = obs_first_size (h, obs_chunk_mask (h), 0);
  if (obs_size_of (large) <= size || !obs_uses_malloc (h))
    return;
  _obs_drop_spares (h, 0);
  void *const block = obs_call_chunkfun (h, size);
  if (!block)
    return;

  obs_chunk *const small = large->prev = obs_make_chunk (block, size);
  small->_next = large;
  _obs_tell (h, _OBSTACK_WRITTEN, small, small->contents);
  _obs_tell (h, _OBSTACK_DEAD, small->contents, small->limit);
  char *const start = (char *) block + OBS_HEADER_SIZE;
  small->_start = small->_floor = small->_end._top
      = start + obs_padding (start, obs_chunk_mask (h));
  _obs_return_to (h, small, small->_start);
}

void
_obs_reset (struct obstack *h)
{
  obs_chunk *oldest = h->chunk;
  while (oldest->prev)
    oldest = oldest->prev;
  char *const lowest = obs_lowest (h, oldest);
  (obstack_free) (h, lowest + obs_padding (lowest, OBS_ALIGNMENT - 1));
  obs_fit_room (h);

  /* No mark is left.  But where the first chunk can be replaced, the flag
     keeps it, so that a loop's large chunk becomes a spare.  */
  if (obs_policy_of (h)->reserved != 0)
    h->_flags &= ~OBS_ANY_PINNED;
  else
    start_small (h);
  if (obs_padding (h->next_free, h->alignment_mask) != 0)
    _obs_finish_at (h, h->next_free);
}
