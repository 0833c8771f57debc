/* Resetting an obstack.
   SPDX-License-Identifier: MIT */

#include "core/source.h"

char *
_obs_bottom (struct obstack const *h)
{
  obs_chunk *chunk = h->chunk;
  while (chunk->prev)
    chunk = chunk->prev;
  char *const lowest = obs_lowest (h, chunk);
  return lowest + obs_padding (lowest, OBS_ALIGNMENT - 1);
}

/* Exchange the only chunk of the classic obstack H, which a large object has
   left empty, for one of the first size, if that can be had.  Only malloc is
   asked, since any other allocator might exit.  */
static void
start_small (struct obstack *h)
{
  obs_chunk *const large = h->chunk;
  size_t const size = obs_first_size (h, 0, obs_chunk_mask (h));
  if (obs_size_of (large) <= size || (h->_flags & OBS_WITH_ARG)
      || h->chunkfun.plain != malloc || h->freefun.plain != free)
    return;
  _obs_drop_after (h, large);
  obs_chunk *const chunk = _obs_acquire (h, NULL, size);
  if (!chunk)
    return;

  /* If the large one is needed again, it will be a spare.  */
  _obs_enter (h, chunk, 0);
  h->_flags |= _OBSTACK_PINNED;
  obs_miss (chunk, large);
  _obs_release (h, large);
}

void
_obs_reset (struct obstack *h)
{
  (obstack_free) (h, _obs_bottom (h));
  _obs_set_size (h, obs_size_of (h->chunk));
  if (obs_policy_of (h))
    h->_flags &= ~OBS_PINNED;
  else
    start_small (h);
  if (obs_padding (h->next_free, h->alignment_mask) != 0)
    _obs_finish_at (h, h->next_free);
}
