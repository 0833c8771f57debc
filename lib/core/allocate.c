/* Allocating whole objects.
   SPDX-License-Identifier: MIT */

#include "core/chunks.h"

/* obstack_alloc, in every case.  */
static OBS_NOINLINE void *
allocate (struct obstack *h, size_t size)
{
  char *const object = h->object_base, *next;
  if (obs_needs_no_checks (h) && _obstack_fits (h, size, &next))
    {
      _obstack_restart (h, next);
      return object;
    }
  _obs_admit (h, OBS_SHOULD_NOT_GROW, "obstack_alloc");
  (obstack_make_room) (h, size);
  return _obs_finish_at (h, h->next_free + size);
}

/* Enter CHUNK, and return an object of SIZE bytes at its start.  */
OBS_EXPANDED void *
start_with (struct obstack *h, obs_chunk *chunk, size_t size)
{
  obs_enter (h, chunk, 0, OBS_ALIGNMENT - 1);
  char *const object = h->next_free;
  _obstack_restart (h, object + (((size - 1) | h->alignment_mask) + 1));
  return object;
}

/* Return an object of SIZE bytes in a new chunk, which must have LEAST.  This
   is the usual slow path for small fixed chunks and short-lived obstacks.  */
static OBS_NOINLINE void *
allocate_in_new_chunk (struct obstack *h, size_t size, size_t least)
{
  size_t const bytes = obs_policy_of (h)->routine_size (h, least);
  if (bytes == 0)
    return allocate (h, size);
  void *const block = obs_call_chunkfun (h, bytes);
  if (!block)
    _obs_fail (h, size);

  obs_chunk *const old = h->chunk;
  obs_chunk *const chunk
      = obs_make_chunk (block, bytes, old, least > h->chunk_size);
  chunk->_credit = old->_credit;
  chunk->_carried = old->_carried;
  if (!obs_is_unused (h))
    old->_end._top = h->next_free;
  else
    {
      chunk->prev = old->prev;
      obs_call_freefun (h, old);
    }
  if (chunk->prev)
    chunk->prev->_next = chunk;
  return start_with (h, chunk, size);
}

void *(obstack_alloc) (struct obstack *h, size_t size)
{
  /* The macro mostly comes here because the chunk is full, and that is simple
     if nothing has to be checked, moved or specially aligned.  */
  if (!obs_has_short_cuts (h) || h->alignment_mask >= OBS_ALIGNMENT
      || size <= obstack_room (h) || size > OBS_SIZE_MAX / 2
      || h->next_free != h->object_base)
    return allocate (h, size);
  size_t const least = obs_least_size (size, OBS_ALIGNMENT - 1);
  obs_chunk *const spare = h->chunk->_next;
  if (!spare)
    return allocate_in_new_chunk (h, size, least);
  if (obs_size_of (spare) < least || !obs_spare_suits (h, spare)
      || obs_is_unused (h))
    return allocate (h, size);
  obs_pass_on_spares (spare);
  h->chunk->_end._top = h->next_free;
  return start_with (h, spare, size);
}
