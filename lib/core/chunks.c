/* Finding more room for the growing object.
   SPDX-License-Identifier: MIT

   The chunk functions may leave by longjmp or an exception, so each function
   here acquires memory first and changes the objects second.  */

#include "core/source.h"

/* Below this size a copy costs little, and programs expect the move.  */
enum
{
  OBS_REALLOC_SIZE = 64 << 10
};

OBS_COLD void
_obs_enter (struct obstack *h, obs_chunk *chunk, size_t reserved)
{
  obs_enter (h, chunk, reserved, obs_chunk_mask (h));
}

OBS_COLD size_t
_obs_size_for_object (struct obstack const *h, size_t size)
{
  return obs_least_size (size, obs_chunk_mask (h));
}

OBS_COLD void
_obs_abandon (struct obstack const *h, struct obs_left const *left)
{
  if (left->chunk)
    _obs_release (h, left->chunk);
  else if (left->from)
    _obs_tell (h, _OBSTACK_DEAD, left->from, left->to);
}

/* Make the first spare of H one of LEAST bytes or more, or return false.  If
   ALONE, it is to replace the current chunk.  */
static OBS_COLD bool
find_spare (struct obstack *h, size_t least, bool alone)
{
  struct obs_policy const *const policy = obs_policy_of (h);
  if (obs_spare_serves (h, policy, least))
    return true;

  /* A request that cannot be met does not cost the spares.  */
  if (least > OBS_SIZE_MAX
      || (policy && policy->hooks->plan (h, least, NULL).size == 0))
    return false;
  _obs_drop_after (h, h->chunk);
  return _obs_next_chunk (h, least, alone, NULL) != NULL;
}

/* Leave the current chunk, whose objects end at TOP, for the first spare.  */
static OBS_COLD void
step_forward (struct obstack *h, char *top)
{
  struct obs_policy *const policy = obs_policy_of (h);
  if (policy)
    policy->spare_bytes -= obs_size_of (h->chunk->_next);
  obs_leave (h, top);
  _obs_enter (h, h->chunk->_next, 0);
}

/* Try to have the allocator enlarge the current chunk, which holds only the
   growing object, to LEAST bytes or more.  */
static inline bool
reallocate (struct obstack *h, size_t least)
{
  size_t const now = obs_size_of (h->chunk), size = obstack_object_size (h);
  size_t const offset = _obstack_span (h->chunk, h->object_base);
  if (now < OBS_REALLOC_SIZE || size == 0 || least <= now
      || least > OBS_SIZE_MAX
      || (h->chunk->_next && obs_size_of (h->chunk->_next) >= least))
    return false;
  _obs_drop_after (h, h->chunk);
  obs_chunk *const chunk = _obs_next_chunk (h, least, true, h->chunk);
  if (!chunk)
    return false;

  /* The new address may need other padding than the old.  */
  _obs_enter (h, chunk, 0);
  if (h->object_base != (char *) chunk + offset)
    memmove (h->object_base, (char *) chunk + offset, size);
  h->next_free += size;
  return true;
}

/* Move the growing object to the first spare, and take its chunk out of use if
   it was ALONE there.  Set *LEFT to what it leaves behind.  */
static inline void
move_object (struct obstack *h, bool alone, struct obs_left *left)
{
  obs_chunk *const old = h->chunk;
  size_t const size = obstack_object_size (h);
  left->from = h->object_base;
  left->to = old->limit;
  step_forward (h, h->object_base);
  h->next_free += size;
  _obs_expose (h, h->next_free);
  memmove (h->object_base, left->from, size);
  left->chunk = alone ? old : NULL;
  if (alone)
    {
      h->chunk->_credit = old->_credit;
      h->chunk->prev = old->prev;
      if (old->prev)
        old->prev->_next = h->chunk;
    }
}

OBS_COLD bool
_obs_enlarge (struct obstack *h, size_t size, struct obs_left *left)
{
  struct obs_policy const *const policy = obs_policy_of (h);
  if (policy && policy->hooks->extend (h, size))
    return true;

  size_t const least
      = _obs_size_for_object (h, obs_sum (obstack_object_size (h), size));
  bool const alone = obs_is_alone (h, policy);
  if (alone && !left && reallocate (h, least))
    return true;
  if (!find_spare (h, least, alone))
    return false;

  struct obs_left behind;
  move_object (h, alone, left ? left : &behind);
  if (!left)
    _obs_abandon (h, &behind);
  return true;
}

OBS_COLD bool
_obs_try_room (struct obstack *h, size_t size)
{
  if (size > obstack_room (h) && !_obs_enlarge (h, size, NULL))
    return false;
  _obs_expose (h, h->next_free + size);
  return true;
}

/* The mask has been raised, and the current chunk has no aligned address at
   or after END, where the growing object is about to be finished.  Find one
   for the next object.  Return false if it is still in the current chunk.  */
static inline bool
pad_into_next_chunk (struct obstack *h, char *end)
{
  struct obs_policy const *const policy = obs_policy_of (h);
  if ((policy && policy->hooks->extend (h, _obstack_span (h->next_free, end)))
      || !find_spare (h, _obs_size_for_object (h, 0), false))
    return false;
  _obs_expose_only (h, end);
  step_forward (h, end);
  return true;
}

OBS_COLD void *
_obs_finish_at (struct obstack *h, char *end)
{
  char *const object = h->object_base;
  _obs_unseal (h);
  if (obs_padding (end, h->alignment_mask)
          > _obstack_span (end, h->chunk_limit)
      && pad_into_next_chunk (h, end))
    return object;
  if (end == object)
    h->_flags |= _OBSTACK_PINNED;
  obs_skip_padding (h, end,
                    obs_next_after (h, end, end == object ? 0 : obs_gap (h)));
  return object;
}

long _obs_taken;

#if OBS_HOSTED
#  define OBS_STANDARD_REALLOC(h)                                             \
    ((h)->chunkfun.plain == malloc && (h)->freefun.plain == free ? realloc    \
                                                                 : NULL)
#else
#  define OBS_STANDARD_REALLOC(h) NULL
#endif

OBS_LOOSE_CALL void *
_obs_call_allocator (struct obstack const *h, obs_chunk *old, size_t size)
{
  if (!old)
    return obs_call_chunkfun (h, size);

  /* A watched obstack has no realloc, so that stale pointers always show.  */
  if (h->_flags & (OBS_WATCHED | OBS_WITH_ARG))
    return NULL;
  _obstack_resizefun const resize
      = h->_flags & OBS_REALLOCS ? h->_hook._resize : OBS_STANDARD_REALLOC (h);
  return resize ? resize (old, size) : NULL;
}

OBS_COLD obs_chunk *
_obs_acquire (struct obstack const *h, obs_chunk *old, size_t size)
{
  struct obs_policy const *const policy = obs_policy_of (h);
  obs_chunk *const chunk
      = (obs_chunk *) (policy ? policy->hooks->acquire (h, old, size)
                              : _obs_call_allocator (h, old, size));
  if (!chunk)
    return NULL;
  if (old)
    chunk->limit = (char *) chunk + size;
  else
    obs_make_chunk (chunk, size);
  if (obs_is_watched (h))
    {
      _obs_tell (h, _OBSTACK_WRITTEN, chunk, chunk->contents);
      _obs_tell (h, _OBSTACK_DEAD, chunk->contents, chunk->limit);
    }
  return chunk;
}

OBS_COLD void
_obs_release (struct obstack const *h, obs_chunk *chunk)
{
  struct obs_policy const *const policy = obs_policy_of (h);
  if (obs_is_watched (h))
    _obs_tell (h, _OBSTACK_RETURNED, chunk, chunk->limit);
  if (policy)
    policy->hooks->release (h, chunk);
  else
    {
      if (chunk->_state & OBS_KEPT)
        (void) OBS_TAKE (-(long) obs_size_of (chunk));
      obs_call_freefun (h, chunk);
    }
}

/* The newest goes first, because the source may itself be a stack.  */
OBS_COLD void
_obs_drop_after (struct obstack *h, obs_chunk *chunk)
{
  struct obs_policy *const policy = obs_policy_of (h);
  obs_chunk *newest = chunk;
  while (newest->_next)
    newest = newest->_next;
  while (newest != chunk)
    {
      obs_chunk *const spare = newest;
      newest = spare->prev;
      newest->_next = NULL;
      if (policy)
        policy->spare_bytes -= obs_size_of (spare);
      else
        obs_miss (newest, spare);
      _obs_release (h, spare);
    }
}
