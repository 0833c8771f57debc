/* What the layers above need done to an obstack's private state.
   SPDX-License-Identifier: MIT */

#include "core/source.h"

/* A policy record lies just after the oldest chunk's header, once aligned.  */
#define RECORD_MASK (_OBSTACK_ALIGNOF (struct obs_policy) - 1)

size_t
_obs_prepare (struct obstack *h, size_t size, size_t alignment,
              size_t reserved, size_t *least)
{
  obs_prepare (h, size, alignment, 0);
  reserved += RECORD_MASK;
  *least = obs_sum (obs_chunk_mask (h), OBS_HEADER_SIZE + reserved);
  return obs_first_size (h, reserved, obs_chunk_mask (h));
}

void
_obs_open (struct obstack *h, void *block, size_t size,
           struct obs_policy const *policy)
{
  char *const contents = (char *) block + OBS_HEADER_SIZE;
  size_t const padding = obs_padding (contents, RECORD_MASK);
  size_t const record_size = policy->hooks->record_size;
  h->extra_arg = memcpy (contents + padding, policy, record_size);
  _obs_enter (h, obs_make_chunk (block, size), padding + record_size);
  h->_flags |= OBS_OPENED | OBS_MAGIC;
}

size_t
_obs_size_for_room (struct obstack const *h, size_t size)
{
  size_t const used = _obstack_span (h->chunk->contents, h->next_free);
  return _obs_size_for_object (h, obs_sum (used, size));
}

bool
_obs_has_fixed_chunks (struct obstack const *h)
{
  return obs_is_fixed (h, obs_policy_of (h));
}

bool
_obs_spares_are_useless (struct obstack const *h, size_t size)
{
  size = obs_sum (obstack_object_size (h), size);
  return h->chunk->_next
         && !obs_spare_serves (h, obs_policy_of (h),
                               _obs_size_for_object (h, size));
}

void
_obs_set_size (struct obstack *h, size_t size)
{
  h->chunk->limit = (char *) h->chunk + size;
  h->chunk_limit = h->next_free + _obs_room_at (h, h->chunk, h->next_free);
}

size_t
_obs_room_at (struct obstack const *h, obs_chunk const *chunk, char const *p)
{
  return obs_room_above (chunk, obs_chunk_mask (h), p);
}

obs_chunk *
_obs_get_chunk (struct obstack const *h, size_t size)
{
  return size <= OBS_SIZE_MAX ? _obs_acquire (h, NULL, size) : NULL;
}

void
_obs_put_chunk (struct obstack const *h, obs_chunk *chunk)
{
  _obs_release (h, chunk);
}

void
_obs_give_spare (struct obstack *h, obs_chunk *chunk)
{
  _obs_drop_after (h, h->chunk);
  chunk->prev = h->chunk;
  h->chunk->_next = chunk;
}

/* What objects leave behind is otherwise a debt.  That would keep the chunks
   small, and so make more objects leave them.  */
void
_obs_retain (struct obstack *h)
{
  obs_chunk const *const prev = h->chunk->prev;
  if (prev)
    h->chunk->_credit = prev->_credit + (ptrdiff_t) (obs_size_of (prev) / 4);
  h->_flags |= _OBSTACK_PINNED;
}

bool
_obs_enter_spare (struct obstack *h, size_t size)
{
  size_t const mask = OBS_ALIGNMENT - 1;
  if (!obs_spare_serves (h, NULL, obs_least_size (size, mask)))
    return false;
  obs_leave (h, h->object_base);
  obs_enter (h, h->chunk->_next, 0, mask);
  return true;
}

void
_obs_skip (struct obstack *h, size_t size)
{
  obs_skip_padding (h, h->next_free, h->next_free + size);
}

void
_obs_defer (struct obstack *h, void (*function) (void *), void *argument)
{
  /* Finishing can start another chunk, so note this one first.  */
  obstack_make_room (h, sizeof (struct obs_deferred));
  obs_chunk *const chunk = h->chunk;
  struct obs_deferred const call = { function, argument, chunk->_floor };
  chunk->_floor
      = (char *) (obstack_copy) (h, &call, sizeof call) + sizeof call;
  h->_flags |= OBS_DEFERRED;
}
