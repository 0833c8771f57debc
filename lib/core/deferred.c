/* Deferred calls.
   SPDX-License-Identifier: MIT

   Each chunk links its own downward from _floor.  The inline obstack_free goes
   no lower than that, so it never passes one.  */

#include "core/chunks.h"

void
_obs_defer (struct obstack *h, void (*function) (void *), void *argument)
{
  /* Finishing can start another chunk, so note this one first.  */
  obstack_make_room (h, sizeof (struct obs_deferred));
  obs_chunk *const chunk = h->chunk;
  struct obs_deferred const call = { function, argument, chunk->_floor };
  (obstack_grow) (h, &call, sizeof call);
  chunk->_floor = (char *) (obstack_finish) (h) + sizeof call;
  h->_flags |= OBS_CAREFUL | OBS_NESTED;
}

/* Let a deferred call read the growing object of H, but not continue it.  The
   inline functions must then call the library, which finishes the object. They
   do so to grow if there is no room, and to free if the floor is at the
   object's end.  Meanwhile the true floor is kept in _exposed.  */
static void
seal (struct obstack *h)
{
  _obs_fence (h, h->next_free);
  h->chunk->_end._exposed = h->chunk->_floor;
  h->chunk->_floor = h->chunk_limit = h->next_free;
  h->_flags |= OBS_SEALED;
}

OBS_NOINLINE void
_obs_unseal (struct obstack *h)
{
  if (!(h->_flags & OBS_SEALED))
    return;
  h->_flags &= ~OBS_SEALED;
  h->chunk->_floor = h->chunk->_end._exposed;
  h->chunk->_end._exposed = h->chunk_limit;
  obs_fit_room (h);
}

void
_obs_run_deferred (struct obstack *h, obs_chunk const *target, void const *p)
{
  _obs_unseal (h);
  for (obs_chunk *chunk = h->chunk; chunk;)
    if (chunk->_floor == chunk->_start
        || (chunk == target && _obstack_at (chunk->_floor) <= _obstack_at (p)))
      chunk = chunk == target ? NULL : chunk->prev;
    else
      {
        /* Unlink it first, in case it leaves by longjmp.  */
        struct obs_deferred call;
        memcpy (&call, chunk->_floor - sizeof call, sizeof call);
        chunk->_floor = call.floor;
        h->_flags &= ~OBS_NESTED;
        if (h->next_free != h->object_base)
          seal (h);
        call.function (call.argument);
        _obs_unseal (h);

        /* If it has deferred another call, that one is now the newest.  */
        if (h->_flags & OBS_NESTED)
          chunk = h->chunk;
      }
}
