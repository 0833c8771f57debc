/* Freeing objects.
   SPDX-License-Identifier: MIT */

#include "core/chunks.h"

OBS_NOINLINE obs_chunk *
_obs_chunk_of (struct obstack const *h, void const *p)
{
  obs_chunk *chunk = h->chunk;
  while (chunk && !obs_within (p, obs_lowest (h, chunk), chunk->limit))
    chunk = chunk->prev;
  return chunk;
}

char *
_obs_bottom (struct obstack const *h)
{
  obs_chunk *oldest = h->chunk;
  while (oldest->prev)
    oldest = oldest->prev;
  char *const lowest = obs_lowest (h, oldest);
  return lowest + obs_padding (lowest, OBS_ALIGNMENT - 1);
}

/* obstack_free, in every case.  */
static OBS_NOINLINE void
free_with_checks (struct obstack *h, void const *object)
{
  if (!object && !h->chunk)
    return;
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
  size_t bytes = 0;
  for (obs_chunk *chunk = h->chunk; chunk != target; chunk = chunk->prev)
    {
      bytes += obs_size_of (chunk);
      _obs_tell (h, _OBSTACK_DEAD, chunk->contents, chunk->limit);
    }
  if (target != h->chunk)
    _obs_return_to (h, target, p, bytes);
  else if (_obstack_at (p) > _obstack_at (h->chunk_limit))
    h->chunk_limit = p;
  _obstack_restart (h, p);
  _obs_fence (h, p);
  h->_flags &= ~OBS_ABOVE_MARKS;
  if (_obstack_at (p) < _obstack_at (target->_end._mark))
    target->_end._mark = p;
}

void (obstack_free) (struct obstack *h, void const *object)
{
  /* The macro comes here to free everything, or to an older chunk.  Both are
     simple if there is no checker to tell and no deferred call to make.  */
  if (obs_has_short_cuts (h))
    {
      obs_chunk *chunk = h->chunk;
      size_t bytes = 0;
      if (!object)
        {
          _obs_close (h);
          return;
        }
      for (; chunk && !obs_within (object, chunk->_start, chunk->limit);
           chunk = chunk->prev)
        bytes += obs_size_of (chunk);
      if (chunk && bytes != 0)
        {
          char *const p = _obstack_point (chunk->limit, _obstack_at (object));
          _obs_return_to (h, chunk, p, bytes);
          return;
        }
    }
  free_with_checks (h, object);
}
