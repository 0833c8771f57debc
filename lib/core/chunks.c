/* Chunks: moving on when an object does not fit, and back when it is freed.
   SPDX-License-Identifier: MIT

   The policy decides, and this file acts.  The chunk functions may leave by
   longjmp or an exception, so memory is acquired before any object changes. */

#include "core/chunks.h"

/* Below this size a copy costs little, and programs expect the move.  */
enum
{
  OBS_REALLOC_SIZE = 64 << 10
};

static OBS_NOINLINE void
release_chunk (struct obstack const *h, struct obs_policy const *policy,
               obs_chunk *chunk)
{
  if (obs_is_watched (h))
    _obs_tell (h, _OBSTACK_RETURNED, chunk, chunk->limit);
  policy->release (h, chunk);
}

/* The newest spare goes first, because the source may itself be a stack.  The
   first one knows which that is, and how many bytes they have in all.  */
OBS_NOINLINE void
_obs_drop_spares (struct obstack *h, size_t keep)
{
  while (obs_spare_bytes (h) > keep)
    {
      obs_chunk *const first = h->chunk->_next;
      obs_chunk *const last = first->_end._last;
      first->_carried._spare_bytes -= obs_size_of (last);
      first->_end._last = last->prev;
      last->prev->_next = NULL;
      release_chunk (h, obs_policy_of (h), last);
    }
}

/* Get a chunk for NEED from the source of H, in place of the spares, or return
   null.  Link it in after the current chunk, unless it is that chunk, grown.
 */
static OBS_NOINLINE obs_chunk *
fetch (struct obstack *h, struct obs_policy const *policy,
       struct obs_need const *need)
{
  /* A request that cannot be met does not cost the spares.  */
  size_t size
      = need->least <= OBS_SIZE_MAX ? policy->choose_size (h, need) : 0;
  if (size == 0 || size > OBS_SIZE_MAX)
    return NULL;
  if (h->chunk->_next)
    _obs_drop_spares (h, 0);

  /* After a refusal, ask for less in steps.  Going straight to the least would
     leave an object that is near the allocator's limit to move at every call.
   */
  obs_chunk *chunk;
  while (!(chunk = (obs_chunk *) policy->acquire (h, need->grown, size)))
    {
      size_t const fixed = policy->is_fixed (h) ? h->chunk_size : 0;
      size_t const extra = obs_excess (size, obs_max (need->least, fixed));
      if (extra == 0)
        return NULL;
      size -= extra < OBS_PAGE ? extra : extra - extra / 4;
    }

  if (!need->grown)
    obs_make_chunk (chunk, size)->prev = h->chunk;
  chunk->limit = (char *) chunk + size;
  chunk->_oversize = need->least > h->chunk_size;
  if (chunk->prev)
    chunk->prev->_next = chunk;
  return chunk;
}

/* A loop across the end of a chunk steps into the first spare and straight
   back, which changes nothing that the policy cares about.  So such a step is
   only a visit, and the policy is told of it here, if H is to do anything
   else.  */
static OBS_NOINLINE void
end_visit (struct obstack *h)
{
  obs_chunk *const chunk = h->chunk;
  if (!chunk->_carried._loop._visit)
    return;
  struct obs_need const need = { 0, 0, chunk->prev->_end._top, false, NULL };
  chunk->_carried._loop._visit = false;
  if (obs_policy_of (h)->account)
    obs_policy_of (h)->account (h, chunk->prev, &need, 0);
}

/* Move on to the next chunk for NEED: the first spare if it serves, and
   otherwise a new one.  Return false if that is refused.  */
static OBS_NOINLINE bool
advance (struct obstack *h, struct obs_need const *need)
{
  struct obs_policy const *const policy = obs_policy_of (h);
  obs_chunk *const old = h->chunk;
  size_t gained = 0;
  end_visit (h);
  if (!obs_spare_serves (h, policy, need->least))
    {
      obs_chunk *const next = fetch (h, policy, need);
      if (!next)
        return false;
      gained = obs_excess (obs_size_of (next),
                           need->replaces ? obs_size_of (old) : 0);
      if (obs_is_watched (h))
        {
          _obs_tell (h, _OBSTACK_WRITTEN, next, next->contents);
          _obs_tell (h, _OBSTACK_DEAD, next->contents, next->limit);
        }
    }

  obs_step_forward (h, need->top, obs_chunk_mask (h));
  if (need->replaces && (h->chunk->prev = old->prev))
    old->prev->_next = h->chunk;
  if (policy->account)
    policy->account (h, old, need, gained);
  return true;
}

bool
_obs_leave (struct obstack *h, char *end)
{
  struct obs_need const need
      = { obs_least_size (0, obs_chunk_mask (h)), 0, end, false, NULL };
  return advance (h, &need);
}

/* Try to have the allocator enlarge the current chunk for NEED, which saves
   copying a large object that is alone there.  A watched obstack never does,
   so that stale pointers always show.  */
static bool
reallocate (struct obstack *h, struct obs_need *need)
{
  struct obs_policy const *const policy = obs_policy_of (h);
  size_t const old_size = obs_size_of (h->chunk);
  size_t const offset = _obstack_span (h->chunk, h->object_base);
  if (need->least <= old_size || obs_is_watched (h)
      || (h->chunk->_next && obs_size_of (h->chunk->_next) >= need->least))
    return false;
  need->grown = h->chunk;
  end_visit (h);
  obs_chunk *const chunk = fetch (h, policy, need);
  need->grown = NULL;
  if (!chunk)
    return false;
  h->chunk = chunk;
  if (policy->account)
    policy->account (h, chunk, need, obs_size_of (chunk) - old_size);

  /* The new address may need other padding than the old.  */
  obs_enter (h, chunk, 0, obs_chunk_mask (h));
  if (h->object_base != (char *) chunk + offset)
    memmove (h->object_base, (char *) chunk + offset, need->moving);
  h->next_free += need->moving;
  return true;
}

bool
_obs_enlarge (struct obstack *h, size_t size, struct obs_left *left)
{
  struct obs_policy const *const policy = obs_policy_of (h);
  size_t const moving = obstack_object_size (h);
  struct obs_need need
      = { obs_least_size (obs_sum (moving, size), obs_chunk_mask (h)), moving,
          h->object_base, obs_is_alone (h), NULL };
  if ((policy->extend && policy->extend (h, size))
      || (!left && need.replaces && moving != 0
          && obs_size_of (h->chunk) >= OBS_REALLOC_SIZE
          && reallocate (h, &need)))
    return true;

  struct obs_left const behind
      = { need.replaces ? h->chunk : NULL, h->object_base, h->chunk->limit };
  if (!advance (h, &need))
    return false;
  if (moving != 0)
    {
      h->next_free += moving;
      _obs_expose (h, h->next_free);
      memmove (h->object_base, behind.from, moving);
    }
  if (left)
    *left = behind;
  else
    _obs_abandon (h, &behind);
  return true;
}

OBS_NOINLINE void
_obs_abandon (struct obstack const *h, struct obs_left const *left)
{
  if (left->chunk)
    release_chunk (h, obs_policy_of (h), left->chunk);
  else if (left->from)
    _obs_tell (h, _OBSTACK_DEAD, left->from, left->to);
}

void
_obs_return_to (struct obstack *h, obs_chunk *target, char *p)
{
  obs_chunk *const from = h->chunk;
  bool const visited = from->_carried._loop._visit && target == from->prev;
  if (!visited)
    {
      end_visit (h);
      target->_carried = from->_carried;
    }
  for (obs_chunk *chunk = from; chunk != target; chunk = chunk->prev)
    {
      obs_chunk const *const next = chunk->_next;
      chunk->_end._last = next ? next->_end._last : chunk;
      chunk->_carried._spare_bytes
          = obs_size_of (chunk) + (next ? next->_carried._spare_bytes : 0);
    }
  h->chunk = target;
  h->chunk_limit = p + obs_room_above (target, obs_chunk_mask (h), p);
  _obstack_restart (h, p);

  /* TARGET may hold a mark; the flag that said so was cleared when H left it.
   */
  h->_flags |= _OBSTACK_PINNED;
  if (!visited)
    obs_policy_of (h)->prune (h, from);
}

OBS_NOINLINE void
_obs_trim (struct obstack *h, bool closing)
{
  end_visit (h);
  if (obs_policy_of (h)->forget)
    obs_policy_of (h)->forget (h, closing);
  _obs_drop_spares (h, 0);
}

void
_obs_close (struct obstack *h)
{
  struct obs_policy const *const policy = obs_policy_of (h);
  _obs_trim (h, true);

  /* H may itself lie in one of its chunks.  */
  struct obstack const copy = *h;
  obs_forget_chunks (h);
  for (obs_chunk *chunk = copy.chunk, *prev; chunk; chunk = prev)
    {
      prev = chunk->prev;
      release_chunk (&copy, policy, chunk);
    }
}
