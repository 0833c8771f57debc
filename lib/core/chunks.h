/* What only the core's own files share.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_CHUNKS_H
#define OBSTACK_CHUNKS_H 1

#include "core/policy.h"

/* The drop-in obstack.c has every caller of these, and is smaller if they are
   static.  */
#ifdef OBSTACK_JOINED
#  define OBS_LOCAL static
#else
#  define OBS_LOCAL OBS_INTERNAL
#endif

_OBSTACK_BEGIN_DECLS

/* Add the SIZE bytes at DATA and NULS null bytes, which is 0 or 1, to the
   growing object, or fail.  RULE and CALL are for _obs_admit.  Unless an
   object may be growing, finish it and return it.  */
OBS_INTERNAL void *_obs_add (struct obstack *h, void const *data, size_t size,
                             size_t nuls, enum obs_rule rule,
                             char const *call);

/* Move on to a new chunk, and leave the objects up to END in this one; or
   return false.  */
OBS_LOCAL bool _obs_leave (struct obstack *h, char *end);

/* Make TARGET, an older chunk, current, with an empty object at P.  */
OBS_INTERNAL void _obs_return_to (struct obstack *h, obs_chunk *target,
                                  char *p);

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

/* Whether H is plain, and aligned to no more than any type needs.  */
static inline bool
obs_is_ordinary (struct obstack const *h)
{
  return obs_is_plain (h)
         && _OBSTACK_LIKELY (h->alignment_mask < OBS_ALIGNMENT);
}

/* Whether the program has left the size of chunks to the library.  */
static inline bool
obs_has_default_size (struct obstack const *h)
{
  return h->chunk_size == OBS_FIRST_SIZE && !(h->_flags & OBS_SIZE_GIVEN);
}

/* Whether the chunk functions of H are exactly malloc and free.  */
static inline bool
obs_uses_malloc (struct obstack const *h)
{
  return !(h->_flags & OBS_WITH_ARG)
         && OBS_ARE_STANDARD (h->chunkfun.plain, h->freefun.plain);
}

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

/* Leave H with no chunk, in a state in which it can be freed again.  */
static inline void
obs_forget_chunks (struct obstack *h)
{
  h->chunk = NULL;
  h->object_base = h->next_free = h->chunk_limit = NULL;
  h->_flags &= OBS_WITH_ARG;
}

/* Fill in the header of a new chunk of SIZE bytes at BLOCK.  */
static inline obs_chunk *
obs_make_chunk (void *block, size_t size)
{
  obs_chunk *const chunk = (obs_chunk *) block;
  chunk->limit = (char *) block + size;
  chunk->prev = chunk->_next = NULL;
  chunk->_credit = 0;
  chunk->_stake = chunk->_oversize = 0;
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
  h->chunk_limit = start + obs_room_above (chunk, mask, start);
  chunk->_start = chunk->_floor = chunk->_end._exposed = start;
  h->chunk = chunk;
  _obstack_restart (h, start);
  h->_flags &= ~OBS_ANY_PINNED;
}

/* Make the chunk after the current one current, and leave objects up to TOP.
 */
OBS_EXPANDED void
obs_step_forward (struct obstack *h, char *top, size_t mask)
{
  obs_chunk *const old = h->chunk, *const next = old->_next;
  if (next->_next)
    {
      next->_next->_end._last = next->_end._last;
      next->_next->_carried._spare_bytes
          = next->_carried._spare_bytes - obs_size_of (next);
    }
  next->_carried = old->_carried;
  old->_end._top = top;
  obs_enter (h, next, 0, mask);
}

/* Whether the growing object is all that keeps the current chunk in use.  */
static inline bool
obs_is_alone (struct obstack const *h)
{
  return h->object_base == h->chunk->_start && !(h->_flags & OBS_ANY_PINNED)
         && (h->chunk->prev || obs_policy_of (h)->reserved == 0);
}

/* Return the lowest address in CHUNK that an object of H could have.  */
static inline char *
obs_lowest (struct obstack const *h, obs_chunk *chunk)
{
  return (char *) chunk + OBS_HEADER_SIZE
         + (chunk->prev ? 0 : obs_policy_of (h)->reserved);
}

/* Return where the next object starts, after one with bytes that ends at END.
   If the chunk has no aligned address left, that is the end of the room.  */
static inline char *
obs_next_after (struct obstack const *h, char *end)
{
  size_t const mask = h->alignment_mask;
  size_t const room = _obstack_span (end, h->chunk_limit);
  size_t const padding = obs_min (obs_padding (end, mask), room);
  size_t const gap
      = h->_flags & _OBSTACK_GAPS ? (mask | (OBS_GAP - 1)) + 1 : 0;
  return end + padding + (obs_min (gap, room - padding) & ~mask);
}

_OBSTACK_END_DECLS

#endif
