/* The geometry of a chunk, and moving from one chunk to another.
   SPDX-License-Identifier: MIT

   The chunks that an obstack holds form one list, in the order in which they
   were acquired.  Those up to the current chunk are in use, and those after it
   are spares.  */

#ifndef OBSTACK_CHUNK_H
#define OBSTACK_CHUNK_H 1

#include "core/core.h"

_OBSTACK_BEGIN_DECLS

#define OBS_HEADER_SIZE offsetof (obs_chunk, contents)

enum
{
  /* The room that a new chunk has beyond the request; gas relies on it.  */
  OBS_SLACK = 100,

  /* What follows an object under _OBSTACK_GAPS: two of ASan's granules.  */
  OBS_GAP = 16
};

/* The low bits of a chunk's _state.  The rest count bytes; see policy.c.  */
enum
{
  OBS_KEPT = 1,     /* It stays as a spare when freed.  */
  OBS_SOLE = 2,     /* Likewise, but only as the last spare.  */
  OBS_OVERSIZE = 4, /* A chunk of the fixed size was too small.  */
  OBS_STATE_SHIFT = 3
};

/* A deferred call.  It is an object like any other, so it may be unaligned. */
struct obs_deferred
{
  void (*function) (void *);
  void *argument;
  char *floor; /* The chunk's _floor before this call was added.  */
};

/* Some functions take the POLICY of H, so that a caller which knows that there
   is none pays nothing for it.  */

/* Whether every chunk of H that can be is to be chunk_size bytes.  */
OBS_EXPANDED bool
obs_is_fixed (struct obstack const *h, struct obs_policy const *policy)
{
  if (policy)
    return h->chunk_size != policy->growing_size;
  return h->chunk_size != OBS_FIRST_SIZE || (h->_flags & OBS_SIZE_GIVEN);
}

/* Return the mask for the two ends of a chunk's room.  It suits any type, and
   is a true mask whatever the program assigned.  */
static inline size_t
obs_chunk_mask (struct obstack const *h)
{
  size_t mask = h->alignment_mask;
  if (_OBSTACK_LIKELY (mask < OBS_ALIGNMENT))
    return OBS_ALIGNMENT - 1;
  while (mask >> 1 & ~mask)
    mask |= mask >> 1;
  return mask;
}

/* Return the size of the smallest chunk that, at any address, holds an object
   of SIZE bytes and the slack.  It may be too large to ask for.  */
OBS_EXPANDED size_t
obs_least_size (size_t size, size_t mask)
{
  if (size > OBS_SIZE_MAX || mask > OBS_SIZE_MAX / 4)
    return SIZE_MAX;
  return ((size + (OBS_SLACK - 1)) | mask) + mask + OBS_HEADER_SIZE + 1;
}

/* Return the size of the first chunk of H, which has RESERVED bytes after its
   header.  It is chunk_size unless that leaves no address aligned for MASK. */
static inline size_t
obs_first_size (struct obstack const *h, size_t reserved, size_t mask)
{
  if (h->chunk_size >= obs_sum (mask, OBS_HEADER_SIZE + reserved))
    return h->chunk_size;
  return obs_least_size (reserved, mask);
}

/* Return the size of the room in CHUNK above NEXT, given its MASK.  A lower
   mask may have allowed NEXT to lie beyond the last aligned address.  */
OBS_EXPANDED size_t
obs_room_above (obs_chunk const *chunk, size_t mask, char const *next)
{
  uintptr_t const highest = UINTPTR_MAX - _OBSTACK_HEADROOM;
  uintptr_t limit = _obstack_at (chunk->limit);
  limit = (limit < highest ? limit : highest) & ~(uintptr_t) mask;
  return limit > _obstack_at (next) ? limit - _obstack_at (next) : 0;
}

/* Return the end of the header of CHUNK, and of any policy that follows.  */
OBS_EXPANDED char *
obs_lowest (struct obstack const *h, obs_chunk *chunk)
{
  struct obs_policy *const policy = obs_policy_of (h);
  return policy && !chunk->prev ? (char *) policy + policy->hooks->record_size
                                : (char *) chunk + OBS_HEADER_SIZE;
}

/* Return the end of the objects in CHUNK, which H has in use.  */
static inline char *
obs_top_of (struct obstack const *h, obs_chunk const *chunk)
{
  return chunk == h->chunk ? h->next_free : chunk->_end._top;
}

/* Call the classic chunk functions of H.  */

OBS_LOOSE_CALL OBS_EXPANDED void *
obs_call_chunkfun (struct obstack const *h, size_t size)
{
  return h->_flags & OBS_WITH_ARG ? h->chunkfun.extra (h->extra_arg, size)
                                  : h->chunkfun.plain (size);
}

OBS_LOOSE_CALL OBS_EXPANDED void
obs_call_freefun (struct obstack const *h, obs_chunk *chunk)
{
  if (h->_flags & OBS_WITH_ARG)
    h->freefun.extra (h->extra_arg, chunk);
  else
    h->freefun.plain (chunk);
}

/* Leave H with FLAGS and no chunk.  In this state it can be freed.  */
OBS_EXPANDED void
obs_forget_chunks (struct obstack *h, unsigned int flags)
{
  h->chunk = NULL;
  h->object_base = h->next_free = h->chunk_limit = NULL;
  h->_flags = flags;
}

/* Likewise, and give H its chunk SIZE and ALIGNMENT, or the defaults.  */
static inline void
obs_prepare (struct obstack *h, size_t size, size_t alignment,
             unsigned int flags)
{
  obs_forget_chunks (h, size ? flags | OBS_SIZE_GIVEN : flags);
  h->chunk_size = size ? size : (size_t) OBS_FIRST_SIZE;
  h->alignment_mask = (alignment ? alignment : OBS_ALIGNMENT) - 1;
}

/* Fill in the header of a new chunk of SIZE bytes at BLOCK.  */
OBS_EXPANDED obs_chunk *
obs_make_chunk (void *block, size_t size)
{
  obs_chunk *const chunk = (obs_chunk *) block;
  chunk->limit = (char *) block + size;
  chunk->prev = chunk->_next = NULL;
  chunk->_credit = 0;
  chunk->_state = 0;
  return chunk;
}

/* Make CHUNK current, with an empty object at the first address that is
   aligned for MASK and leaves RESERVED bytes after the header.  Return that
   address.  */
OBS_EXPANDED char *
obs_enter (struct obstack *h, obs_chunk *chunk, size_t reserved, size_t mask)
{
  char *start = (char *) chunk + OBS_HEADER_SIZE + reserved;
  start += obs_padding (start, mask);
  h->chunk_limit = start + obs_room_above (chunk, mask, start);
  chunk->_start = chunk->_floor = chunk->_end._exposed = start;
  h->chunk = chunk;
  _obstack_restart (h, start);
  h->_flags &= ~OBS_PINNED;
  return start;
}

/* Likewise out of line, with the mask that H has.  */
OBS_INTERNAL void _obs_enter (struct obstack *h, obs_chunk *chunk,
                              size_t reserved);

/* Add the SIZE bytes at DATA and NULS null bytes, which is 0 or 1, to the
   growing object, or fail.  If it is WHOLE, finish it and return it.  */
OBS_INTERNAL void *_obs_add (struct obstack *h, void const *data, size_t size,
                             size_t nuls, bool whole);

/* Whether the growing object is all that keeps the current chunk in use.  */
OBS_EXPANDED bool
obs_is_alone (struct obstack const *h, struct obs_policy const *policy)
{
  return h->object_base == h->chunk->_start && !(h->_flags & OBS_PINNED)
         && (h->chunk->prev || !policy);
}

/* Whether the first spare of H can be its next chunk, of LEAST bytes or more.
   Programs loop until they get the size that they assigned.  */
OBS_EXPANDED bool
obs_spare_serves (struct obstack const *h, struct obs_policy const *policy,
                  size_t least)
{
  obs_chunk const *const spare = h->chunk->_next;
  if (!spare)
    return false;
  size_t const size = obs_size_of (spare);
  return size >= least
         && (!obs_is_fixed (h, policy) || size == h->chunk_size
             || (size > h->chunk_size && (spare->_state & OBS_OVERSIZE)));
}

/* Return the credit that H has if it leaves its chunk with objects up to TOP.
   A chunk earns a quarter of the bytes used in it, and loses the rest.  */
_OBSTACK_WRAPS OBS_EXPANDED ptrdiff_t
obs_credit_on_leaving (struct obstack const *h, char const *top)
{
  size_t const used = _obstack_span (h->chunk->_start, top);
  return (ptrdiff_t) ((size_t) h->chunk->_credit + used / 4
                      - (obs_size_of (h->chunk) - used));
}

/* Get ready to leave the current chunk, whose objects end at TOP, for the
   first spare.  */
OBS_EXPANDED void
obs_leave (struct obstack *h, char *top)
{
  h->chunk->_next->_credit = obs_credit_on_leaving (h, top);
  h->chunk->_end._top = top;
}

/* Make TARGET, an older chunk, current, with an empty object at P.  There may
   be others there that no flag remembers.  */
OBS_EXPANDED void
obs_step_back (struct obstack *h, obs_chunk *target, char *p, size_t mask)
{
  h->chunk_limit = p + obs_room_above (target, mask, p);
  h->chunk = target;
  _obstack_restart (h, p);
  h->_flags |= _OBSTACK_PINNED;
}

/* Whether H is as most obstacks are: set up, classic, unwatched, and aligned
   to no more than any type needs.  The short cuts are for these, and call the
   same functions as the general paths with those facts known.  */
OBS_EXPANDED bool
obs_is_ordinary (struct obstack const *h)
{
  return _OBSTACK_LIKELY (
             (h->_flags
              & (OBS_MAGIC_BITS | OBS_WATCHED | OBS_OPENED | OBS_SEALED))
             == OBS_MAGIC)
         && _OBSTACK_LIKELY (h->alignment_mask < OBS_ALIGNMENT);
}

/* Return where the next object starts, when one ends at END and wants GAP
   bytes after its padding.  With no aligned address left, leave no room.  */
static inline char *
obs_next_after (struct obstack const *h, char *end, size_t gap)
{
  size_t const room = _obstack_span (end, h->chunk_limit);
  size_t const padding = obs_min (obs_padding (end, h->alignment_mask), room);
  return end + padding + (obs_min (gap, room - padding) & ~h->alignment_mask);
}

/* Return the gap that H leaves after an object with bytes, if there is room.
 */
static inline size_t
obs_gap (struct obstack const *h)
{
  return h->_flags & _OBSTACK_GAPS ? (h->alignment_mask | (OBS_GAP - 1)) + 1
                                   : 0;
}

/* Start an empty object at NEXT, when the objects so far end at END and all
   between is padding.  A chunk with only padding still counts as empty.  */
static inline void
obs_skip_padding (struct obstack *h, char *end, char *next)
{
  obs_chunk *const chunk = h->chunk;
  if (obs_is_watched (h))
    {
      _obs_expose_only (h, end);
      chunk->_end._exposed = next;
    }
  if (end == chunk->_start)
    chunk->_start = chunk->_floor = next;
  _obstack_restart (h, next);
}

_OBSTACK_END_DECLS

#endif
