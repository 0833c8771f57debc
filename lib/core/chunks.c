/* Chunks: moving on when an object does not fit, and back when it is freed.
   SPDX-License-Identifier: MIT

   The policy decides, and this file acts.  The chunk functions may leave by
   longjmp or an exception, so memory is acquired before any object changes. */

#include "core/chunks.h"

/* Below this size a copy costs little, and programs expect the move.  */
#define OBS_REALLOC_SIZE ((size_t) 64 << 10)

OBS_EXPANDED void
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
  struct obs_policy const *const policy = obs_policy_of (h);
  obs_chunk *const first = h->chunk->_next;
  for (size_t bytes = obs_spare_bytes (h); bytes > keep;)
    {
      obs_chunk *const last = first->_end._last;
      first->_carried._spare_bytes = bytes -= obs_size_of (last);
      first->_end._last = last->prev;
      last->prev->_next = NULL;
      release_chunk (h, policy, last);
    }
}

OBS_NOINLINE bool
_obs_can_reuse (struct obstack const *h, size_t least)
{
  obs_chunk const *const spare = h->chunk->_next;
  return spare && obs_size_of (spare) >= least
         && (obs_spare_suits (h, spare) || !obs_policy_of (h)->is_fixed (h));
}

/* Tell the policy of the steps that H has taken through its spares.  */
static OBS_NOINLINE void
catch_up (struct obstack *h)
{
  obs_chunk *chunk = h->chunk;
  while (chunk->_credit == OBS_UNTOLD && chunk->prev)
    chunk = chunk->prev;
  for (; chunk != h->chunk; chunk = chunk->_next)
    {
      struct obs_need const need = { 0, 0, chunk->_end._top, false, NULL };
      obs_policy_of (h)->account (h, chunk, chunk->_next, &need, 0);
    }
}

/* Return a chunk for NEED from the source of H, in place of the spares, or
   null.  It follows the current chunk, unless it is that chunk, grown.  */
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
     make an object that is near the allocator's limit move at every call.  */
  obs_chunk *chunk;
  while (!(chunk = (obs_chunk *) policy->acquire (h, need->grown, size)))
    {
      size_t const fixed = policy->is_fixed (h) ? h->chunk_size : 0;
      size_t const extra = obs_excess (size, obs_max (need->least, fixed));
      if (extra == 0)
        return NULL;
      size -= extra < OBS_PAGE ? extra : extra - extra / 4;
    }

  if (need->grown)
    chunk->limit = (char *) chunk + size;
  else
    h->chunk->_next
        = obs_make_chunk (chunk, size, h->chunk, need->least > h->chunk_size);
  if (obs_is_watched (h))
    {
      _obs_tell (h, _OBSTACK_WRITTEN, chunk, chunk->contents);
      _obs_tell (h, _OBSTACK_DEAD, chunk->contents, chunk->limit);
    }
  return chunk;
}

OBS_NOINLINE bool
_obs_advance (struct obstack *h, struct obs_need const *need)
{
  obs_chunk *from = h->chunk, *next = from->_next;
  bool const reuses = next && _obs_can_reuse (h, need->least);
  bool const tells = !reuses || need->replaces;
  if (tells && from->_credit == OBS_UNTOLD)
    catch_up (h);

  struct obs_policy const *const policy = obs_policy_of (h);
  size_t gained = 0;
  if (reuses)
    obs_pass_on_spares (next);
  else
    {
      size_t const replaced = need->replaces ? obs_size_of (from) : 0;
      if (!(next = fetch (h, policy, need)))
        return false;
      gained = obs_excess (obs_size_of (next), replaced);
      from = need->grown ? next : from;
    }

  from->_end._top = need->top;
  obs_enter (h, next, 0, obs_chunk_mask (h));
  if (need->replaces && (next->prev = from->prev))
    next->prev->_next = next;
  if (tells)
    policy->account (h, from, next, need, gained);
  return true;
}

bool
_obs_enlarge (struct obstack *h, size_t size, struct obs_left *left)
{
  struct obs_policy const *const policy = obs_policy_of (h);
  if (policy->extend && policy->extend (h, size))
    return true;
  obs_chunk *const old = h->chunk;
  bool const alone = obs_is_unused (h) && (old->prev || policy->reserved == 0);
  size_t const moving = obstack_object_size (h);
  size_t const offset = _obstack_span (old, h->object_base);
  struct obs_need need
      = { obs_least_size (obs_sum (moving, size), obs_chunk_mask (h)), moving,
          h->object_base, alone, NULL };
  struct obs_left behind
      = { need.replaces ? old : NULL, h->object_base, old->limit };
  char const *source = h->object_base;

  /* realloc saves copying a large object that is alone in its chunk.  A
     watched obstack never uses it, so that stale pointers always show.  */
  if (need.replaces && moving != 0 && obs_size_of (old) >= OBS_REALLOC_SIZE
      && need.least > obs_size_of (old) && !left && !obs_is_watched (h)
      && !(old->_next && obs_size_of (old->_next) >= need.least))
    need.grown = old;
  while (!_obs_advance (h, &need))
    if (need.grown)
      need.grown = NULL;
    else
      return false;
  if (need.grown)
    source = (char *) h->chunk + offset;

  h->next_free += moving;
  if (moving != 0 && source != h->object_base)
    {
      _obs_expose (h, h->next_free);
      memmove (h->object_base, source, moving);
    }
  if (left)
    *left = behind;
  else if (!need.grown)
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
_obs_return_to (struct obstack *h, obs_chunk *target, char *p, size_t bytes)
{
  obs_chunk *const spare = h->chunk->_next, *from = h->chunk;
  target->_next->_end._last = spare ? spare->_end._last : from;
  bytes += obs_spare_bytes (h);
  while (from != target && from->_credit == OBS_UNTOLD)
    from = from->prev;
  target->_carried = from->_carried;
  target->_next->_carried._spare_bytes = bytes;

  h->chunk = target;
  h->chunk_limit = obs_room_end (target, obs_chunk_mask (h), p);
  _obstack_restart (h, p);
  obs_note_mark (h, p);
  if (from != target)
    obs_policy_of (h)->prune (h, from);
}

OBS_NOINLINE void
_obs_trim (struct obstack *h, bool closing)
{
  catch_up (h);
  obs_policy_of (h)->forget (h, closing);
  _obs_drop_spares (h, 0);
}

/* Leave H with no chunk, in a state in which it can be freed again.  */
static inline void
forget_chunks (struct obstack *h)
{
  h->chunk = NULL;
  h->object_base = h->next_free = h->chunk_limit = NULL;
  h->_flags &= OBS_WITH_ARG;
}

static OBS_NOINLINE void
release_all (struct obstack *h)
{
  _obs_trim (h, true);

  /* H may itself lie in one of its chunks.  */
  struct obstack const copy = *h;
  struct obs_policy const *const policy = obs_policy_of (h);
  forget_chunks (h);
  for (obs_chunk *chunk = copy.chunk, *prev; chunk; chunk = prev)
    {
      prev = chunk->prev;
      release_chunk (&copy, policy, chunk);
    }
}

void
_obs_close (struct obstack *h)
{
  /* Most short-lived obstacks have one chunk, and no account to close.  */
  obs_chunk *const chunk = h->chunk;
  struct obs_policy const *const policy = obs_policy_of (h);
  if (!_OBSTACK_LIKELY (!chunk->prev && !chunk->_next && chunk->_credit == 0
                        && chunk->_carried._loop._allowance == 0
                        && !obs_is_watched (h)))
    release_all (h);
  else
    {
      forget_chunks (h);
      policy->release (h, chunk);
    }
}
