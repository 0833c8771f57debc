/* Freeing objects.
   SPDX-License-Identifier: MIT */

#include "core.h"

/* Make the deferred calls that lie above P in TARGET or in a newer chunk, or
   all of them if TARGET is null.  Return true if there were any.  */
static inline bool
run_deferred (struct obstack *h, obs_chunk const *target, char const *p)
{
  bool ran = false;
  for (obs_chunk *chunk = h->chunk; chunk; chunk = chunk->prev)
    {
      while (chunk->_floor != chunk->_start
             && (chunk != target || chunk->_floor > p))
        {
          /* Unlink it first, in case it leaves by longjmp.  */
          struct obs_deferred call;
          memcpy (&call, chunk->_floor - sizeof call, sizeof call);
          chunk->_floor = call.floor;
          call.function (call.argument);
          ran = true;
        }
      if (chunk == target)
        break;
    }
  return ran;
}

static void
free_all (struct obstack *h)
{
  while (run_deferred (h, NULL, NULL))
    continue;
  if (h->chunk->_spare)
    _obs_drop_spares (h);

  /* H may itself lie in one of its chunks.  */
  struct obstack const old = *h;
  h->chunk = NULL;
  h->object_base = h->next_free = h->chunk_limit = NULL;
  h->_flags &= OBS_WITH_ARG;

  for (obs_chunk *chunk = old.chunk, *prev; chunk; chunk = prev)
    {
      prev = chunk->prev;
      _obs_release (&old, chunk);
    }
}

static void
free_to (struct obstack *h, void const *object)
{
  obs_chunk *const target = _obs_chunk_of (h, object);
  if (!target)
    _obs_die ("obstack_free", "the address is not in the obstack");

  char *const p = (char *) target + _obstack_span (target, object);
  while (run_deferred (h, target, p))
    continue;
  if (p < target->_start)
    target->_start = target->_floor = p;

  h->object_base = h->next_free = p;
  if (target != h->chunk)
    {
      _obs_retire_chunks (h, target);
      obs_set_limit (h);
      h->_flags |= _OBSTACK_PINNED;
    }
  else if (p > h->chunk_limit)
    h->chunk_limit = p;
  obs_expose_only (h, p);
}

void (obstack_free) (struct obstack *h, void const *object)
{
  if (!object && !h->chunk)
    return;
  obs_require (h, "obstack_free");
  if (object)
    free_to (h, object);
  else
    free_all (h);
}

void
_obstack_free (struct obstack *h, void *object)
{
  (obstack_free) (h, object);
}
