/* Freeing objects.
   SPDX-License-Identifier: MIT */

#include "core/source.h"

OBS_COLD obs_chunk *
_obs_chunk_of (struct obstack const *h, void const *p)
{
  obs_chunk *chunk = h->chunk;
  while (chunk && !obs_within (p, obs_lowest (h, chunk), chunk->limit))
    chunk = chunk->prev;
  return chunk;
}

static OBS_COLD void
free_all (struct obstack *h)
{
  _obs_require (h, "obstack_free");
  _obs_run_deferred (h, NULL, NULL);

  /* H may itself lie in one of its chunks, so copy what releasing needs.  */
  struct obstack old;
  old._flags = h->_flags;
  old._hook = h->_hook;
  old.freefun = h->freefun;
  old.extra_arg = h->extra_arg;
  obs_chunk *chunk = h->chunk;
  obs_forget_chunks (h, h->_flags & OBS_WITH_ARG);
  while (chunk->_next)
    chunk = chunk->_next;
  for (obs_chunk *prev; chunk; chunk = prev)
    {
      prev = chunk->prev;
      _obs_release (&old, chunk);
    }
}

/* CHUNK and any after it have just become spares.  Let go of what may not
   stay.  */
static inline void
retire (struct obstack *h, obs_chunk *chunk)
{
  struct obs_policy *const policy = obs_policy_of (h);
  _obs_tell (h, _OBSTACK_DEAD, chunk->contents, chunk->limit);
  if (policy)
    policy->spare_bytes += obs_size_of (chunk);
  if (!policy && obs_is_fixed (h, NULL))
    {
      _obs_drop_after (h, chunk->_state & (OBS_KEPT | OBS_SOLE) ? chunk
                                                                : chunk->prev);
      return;
    }
  if (chunk->_state & OBS_KEPT)
    return;

  /* Spares go back newest first, so those after it cannot stay either.  If
     they were earned, it will be too when it is needed again.  */
  obs_chunk const *const next = chunk->_next;
  bool const stays
      = (chunk->_state & OBS_SOLE) && !(next && (next->_state & OBS_KEPT));
  _obs_drop_after (h, stays ? chunk : chunk->prev);
}

static OBS_COLD void
free_to (struct obstack *h, void const *object)
{
  _obs_require (h, "obstack_free");
  obs_chunk *const target = _obs_chunk_of (h, object);
  if (!target)
    _obs_die ("obstack_free", "the address is not in the obstack");
  _obs_run_deferred (h, target, object);

  char *const p = _obstack_point ((char *) target, _obstack_at (object));
  if (_obstack_at (p) < _obstack_at (target->_start))
    target->_start = target->_floor = p;
  obs_chunk *chunk = h->chunk;
  if (chunk == target)
    {
      _obstack_restart (h, p);
      if (_obstack_at (p) > _obstack_at (h->chunk_limit))
        h->chunk_limit = p;
    }
  else
    {
      target->_end._exposed = target->_end._top;
      obs_step_back (h, target, p, obs_chunk_mask (h));
      for (obs_chunk *prev; chunk != target; chunk = prev)
        {
          prev = chunk->prev;
          retire (h, chunk);
        }
      if (obs_policy_of (h))
        obs_policy_of (h)->hooks->prune (h);
    }
  _obs_expose_only (h, p);
}

void (obstack_free) (struct obstack *h, void const *object)
{
  obs_chunk *const chunk = h->chunk;
  if (obs_is_ordinary (h) && chunk->_floor == chunk->_start)
    {
      /* A loop across a chunk boundary takes the first short cut on every
         turn.  Most obstacks never get a second chunk, and take the other.  */
      obs_chunk *const prev = chunk->prev;
      if (prev && obs_within (object, prev->_floor, prev->limit)
          && (chunk->_next
                  ? chunk->_state & OBS_KEPT && !obs_is_fixed (h, NULL)
                  : chunk->_state & (OBS_KEPT | OBS_SOLE)))
        {
          obs_step_back (h, prev,
                         _obstack_point (prev->limit, _obstack_at (object)),
                         OBS_ALIGNMENT - 1);
          return;
        }
      if (!object && !prev && !chunk->_next && !(chunk->_state & OBS_KEPT))
        {
          obs_forget_chunks (h, h->_flags & OBS_WITH_ARG);
          obs_call_freefun (h, chunk);
          return;
        }
    }
  if (object)
    free_to (h, object);
  else if (chunk)
    free_all (h);
}
