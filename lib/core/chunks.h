/* Entering and leaving chunks, which only the core's own files do.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_CHUNKS_H
#define OBSTACK_CHUNKS_H 1

#include "core/policy.h"

_OBSTACK_BEGIN_DECLS

/* A loop steps through its spares and frees back again, which changes nothing
   that a policy cares about.  So the policy hears of such steps only if the
   obstack goes on to do something else; see catch_up.  This is no amount, but
   a marker that a policy puts in the _credit of its spares to allow that.  */
#define OBS_UNTOLD (-(1 << (_OBSTACK_HALF - 2)) * 2)

/* Move on to the next chunk for NEED, with an empty object; or return false.
   A chunk that is replaced leaves the list, but is not released.  */
OBS_LOCAL bool _obs_advance (struct obstack *h, struct obs_need const *need);

/* Make TARGET, an older chunk, current, with an empty object at P.  The chunks
   in use after it have BYTES in all.  */
OBS_LOCAL void _obs_return_to (struct obstack *h, obs_chunk *target, char *p,
                               size_t bytes);

/* Give every chunk of H back.  */
OBS_LOCAL void _obs_close (struct obstack *h);

/* Make the deferred calls that lie above P in TARGET or in a newer chunk, or
   all of them if TARGET is null.  */
OBS_LOCAL void _obs_run_deferred (struct obstack *h, obs_chunk const *target,
                                  void const *p);

/* If the growing object of H is sealed, let it grow again.  */
OBS_LOCAL void _obs_unseal (struct obstack *h);

/* Return how many bytes are left in the budget.  */
OBS_LOCAL size_t _obs_budget_left (void);

/* H has taken OLD bytes of the budget, and now wants WANTED.  Return what it
   gets: less if the budget runs out, but at least the OWED bytes that it has
   spent.  */
OBS_LOCAL size_t _obs_charge (struct obstack *h, size_t old, size_t owed,
                              size_t wanted);
#define OBS_BUDGET ((size_t) 16 << 20)

OBS_LOOSE_CALL OBS_EXPANDED void *
obs_call_chunkfun (struct obstack const *h, size_t size)
{
  return h->_flags & OBS_WITH_ARG ? h->chunkfun.extra (h->extra_arg, size)
                                  : h->chunkfun.plain (size);
}

OBS_LOOSE_CALL static inline void
obs_call_freefun (struct obstack const *h, obs_chunk *chunk)
{
  if (h->_flags & OBS_WITH_ARG)
    h->freefun.extra (h->extra_arg, chunk);
  else
    h->freefun.plain (chunk);
}

/* Whether the chunk functions of H are exactly malloc and free.  */
static inline bool
obs_uses_malloc (struct obstack const *h)
{
  return !(h->_flags & OBS_WITH_ARG)
         && OBS_ARE_STANDARD (h->chunkfun.plain, h->freefun.plain);
}

/* Fill in the header of a new chunk of SIZE bytes at BLOCK, after PREV.  */
static inline obs_chunk *
obs_make_chunk (void *block, size_t size, obs_chunk *prev, bool oversize)
{
  obs_chunk *const chunk = (obs_chunk *) block;
  chunk->limit = (char *) block + size;
  chunk->prev = prev;
  chunk->_next = NULL;
  chunk->_credit = 0;
  chunk->_stake = oversize ? OBS_OVERSIZE : 0;
  chunk->_carried._spare_bytes = 0;
  return chunk;
}

/* Make CHUNK current, with an empty object at the first address that is
   aligned for MASK and leaves RESERVED bytes after the header.  */
OBS_EXPANDED void
obs_enter (struct obstack *h, obs_chunk *chunk, size_t reserved, size_t mask)
{
  char *start = (char *) chunk + OBS_HEADER_SIZE + reserved;
  start += obs_padding (start, mask);
  h->chunk_limit = obs_room_end (chunk, mask, start);
  chunk->_start = chunk->_floor = chunk->_end._exposed = start;
  h->chunk = chunk;
  _obstack_restart (h, start);
  h->_flags &= ~(OBS_ANY_MARK | OBS_SHRUNK);
}

/* Have the spare after FIRST take over as the first.  */
static inline void
obs_pass_on_spares (obs_chunk const *first)
{
  if (!first->_next)
    return;
  first->_next->_end._last = first->_end._last;
  first->_next->_carried._spare_bytes
      = first->_carried._spare_bytes - obs_size_of (first);
}

/* Whether H needs no checks, has deferred no call, and cannot extend.  */
static inline bool
obs_has_short_cuts (struct obstack const *h)
{
  return _OBSTACK_LIKELY (
      (h->_flags & (OBS_MAGIC_BITS | OBS_WATCHED | OBS_CAREFUL)) == OBS_MAGIC);
}

/* Whether the current chunk has no finished object, not even an empty one.  */
static inline bool
obs_is_unused (struct obstack const *h)
{
  return h->object_base == h->chunk->_start && !(h->_flags & OBS_ANY_MARK);
}

/* Return the lowest address in CHUNK that an object of H could have.  */
static inline char *
obs_lowest (struct obstack const *h, obs_chunk *chunk)
{
  return (char *) chunk + OBS_HEADER_SIZE
         + (chunk->prev ? 0 : obs_policy_of (h)->reserved);
}

_OBSTACK_END_DECLS

#endif
