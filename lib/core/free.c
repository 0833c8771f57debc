/* Freeing objects.
   SPDX-License-Identifier: MIT */

#include "core/chunks.h"

obs_chunk *
_obs_chunk_of (struct obstack const *h, void const *p)
{
  obs_chunk *chunk = h->chunk;
  while (chunk && !obs_within (p, obs_lowest (h, chunk), chunk->limit))
    chunk = chunk->prev;
  return chunk;
}

/* obstack_free, in every case where H has a chunk or OBJECT is not null.  */
static OBS_NOINLINE void
free_to (struct obstack *h, void const *object)
{
  _obs_require (h, "obstack_free");
  obs_chunk *const target = object ? _obs_chunk_of (h, object) : NULL;
  if (object && !target)
    _obs_die ("obstack_free", "the address is not in the obstack");
  _obs_run_deferred (h, target, object);
  if (!object)
    {
      _obs_close (h);
      return;
    }

  /* The address may be in the padding before the chunk's first object.  */
  char *const p = _obstack_point ((char *) target, _obstack_at (object));
  if (_obstack_at (p) < _obstack_at (target->_start))
    target->_start = target->_floor = p;
  for (obs_chunk *chunk = h->chunk; obs_is_watched (h) && chunk != target;
       chunk = chunk->prev)
    _obs_tell (h, _OBSTACK_DEAD, chunk->contents, chunk->limit);
  if (target != h->chunk)
    _obs_return_to (h, target, p);
  else if (_obstack_at (p) > _obstack_at (h->chunk_limit))
    h->chunk_limit = p;
  _obstack_restart (h, p);
  _obs_fence (h, p);
}

void (obstack_free) (struct obstack *h, void const *object)
{
  /* With no checks and no deferred call to make, two cases need no search: a
     loop across the end of a chunk, and the end of an obstack with one chunk.
   */
  obs_chunk *const chunk = h->chunk;
  bool const quiet = obs_is_plain (h) && chunk->_floor == chunk->_start;
  obs_chunk *const prev = quiet ? chunk->prev : NULL;
  if (prev && obs_within (object, prev->_floor, prev->limit))
    _obs_return_to (h, prev,
                    _obstack_point (prev->limit, _obstack_at (object)));
  else if (quiet && !prev && !object && !chunk->_next
           && obs_policy_of (h) == &_obs_classic
           && chunk->_carried._loop._allowance == 0)
    {
      obs_forget_chunks (h);
      obs_call_freefun (h, chunk);
    }
  else if (object || chunk)
    free_to (h, object);
}
