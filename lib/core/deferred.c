/* Deferred calls.
   SPDX-License-Identifier: MIT */

#include "core/source.h"

/* Whether CHUNK has a deferred call that lies above P in TARGET, or at all if
   it is another chunk.  */
static inline bool
has_deferred (obs_chunk const *chunk, obs_chunk const *target, void const *p)
{
  return chunk->_floor != chunk->_start
         && (chunk != target || _obstack_at (chunk->_floor) > _obstack_at (p));
}

/* Let the growing object of H be read, but not continued.  With no room, the
   inline functions leave all growth to _obs_admit, which finishes it.  With
   the floor at its end, they leave every free to obstack_free, which unseals
   it. The true floor waits in _exposed, which equals chunk_limit meanwhile. */
static void
seal (struct obstack *h)
{
  _obs_expose_only (h, h->next_free);
  h->chunk->_end._exposed = h->chunk->_floor;
  h->chunk->_floor = h->chunk_limit = h->next_free;
  h->_flags |= OBS_SEALED;
}

OBS_COLD void
_obs_unseal (struct obstack *h)
{
  if (!(h->_flags & OBS_SEALED))
    return;
  h->_flags &= ~(unsigned int) OBS_SEALED;
  h->chunk->_floor = h->chunk->_end._exposed;
  h->chunk->_end._exposed = h->chunk_limit;
  h->chunk_limit
      += obs_room_above (h->chunk, obs_chunk_mask (h), h->chunk_limit);
}

OBS_COLD void
_obs_admit (struct obstack *h, enum obs_need need, char const *call)
{
  _obs_require (h, call);
  if (h->_flags & OBS_SEALED)
    _obs_finish_at (h, h->next_free);
  if ((need == OBS_IDLE || (need == OBS_WHOLE && obs_is_watched (h)))
      && h->next_free != h->object_base)
    _obs_die (call, "an object is still growing");
}

/* Make the deferred calls that lie above P in TARGET or in a newer chunk, or
   all of them if TARGET is null.  */
OBS_COLD void
_obs_run_deferred (struct obstack *h, obs_chunk const *target, void const *p)
{
  _obs_unseal (h);
  for (obs_chunk *chunk = h->chunk; chunk;)
    if (has_deferred (chunk, target, p))
      {
        /* Unlink it first, in case it leaves by longjmp.  */
        struct obs_deferred call;
        memcpy (&call, chunk->_floor - sizeof call, sizeof call);
        chunk->_floor = call.floor;
        h->_flags &= ~(unsigned int) OBS_DEFERRED;
        if (h->next_free != h->object_base)
          seal (h);
        call.function (call.argument);
        _obs_unseal (h);
        if (h->_flags & OBS_DEFERRED)
          chunk = h->chunk;
      }
    else
      chunk = chunk == target ? NULL : chunk->prev;
}
