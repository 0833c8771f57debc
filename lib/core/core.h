/* What the core offers to the layers above it.
   SPDX-License-Identifier: MIT

   The chunks that an obstack holds form one list, in the order in which they
   were acquired.  Those up to the current chunk are in use, and those after it
   are spares.  */

#ifndef OBSTACK_CORE_H
#define OBSTACK_CORE_H 1

#include "system/sizes.h"

#include "obstack.h"

_OBSTACK_BEGIN_DECLS

typedef struct _obstack_chunk obs_chunk;

#define OBS_HEADER_SIZE offsetof (obs_chunk, contents)

enum
{
  /* Default chunks fall this far short of whole pages, which is the most that
     glibc's malloc adds before it rounds up.  */
  OBS_MALLOC_OVERHEAD = 24,
  OBS_PAGE = 4096,
  OBS_FIRST_SIZE = OBS_PAGE - OBS_MALLOC_OVERHEAD,

  /* Here the cost of getting a chunk is lost in the cost of filling it.  */
  OBS_LARGEST_SIZE = (1 << 20) - OBS_MALLOC_OVERHEAD,

  /* The room that a new chunk has beyond the request; gas relies on it.  */
  OBS_SLACK = 100
};

/* The bits of _flags, besides those in obstack.h.  A library with GNU's macros
   may be bound to our functions.  Its two bit-fields lie at the low end of the
   word or at the high end, so the first two have a bit at each.  */
#define OBS_WITH_ARG 0x80000001U /* The chunk functions take extra_arg.  */
#define OBS_PINNED (0x40000000U | _OBSTACK_PINNED)
#define OBS_ANY_MARK (OBS_PINNED | _OBSTACK_MARKED)
#define OBS_ROUNDED 4U    /* Set-up was given a bad alignment.  */
#define OBS_SIZE_GIVEN 8U /* The program chose the chunk size at set-up.  */
#define OBS_OPENED 16U    /* extra_arg points to a pointer to the policy.  */
#define OBS_WATCHED 32U   /* _hook tells a memory checker what is live.  */
#define OBS_REALLOCS 128U /* _hook is the program's realloc.  */
#define OBS_CAREFUL 256U  /* No short cuts: H defers calls, or extends.  */
#define OBS_NESTED 512U   /* The running deferred call has deferred one.  */
#define OBS_SEALED 1024U  /* The growing object can be read, but not grow.  */
#define OBS_PAYER_BITS 0x1ff000U    /* Whose budget pays; see budget.c.  */
#define OBS_SHRUNK 0x200000U        /* Resizing gave much of the chunk back. */
#define OBS_SANITIZED 0x400000U     /* Under ASan: free when GNU's would.  */
#define OBS_ABOVE_MARKS 0x20000000U /* If watched: no mark is the top.  */
#define OBS_MAGIC_BITS 0x1f800000U  /* OBS_MAGIC, once it is set up.  */
#define OBS_MAGIC 0x0b000000U

/* A deferred call.  It is an object like any other, so it may be unaligned. */
struct obs_deferred
{
  void (*function) (void *);
  void *argument;
  char *floor; /* The chunk's _floor before this call was added.  */
};

/* Say that CALL was misused, give the CAUSE, and abort.  */
OBS_INTERNAL OBS_NORETURN void _obs_die (char const *call, char const *cause);

/* Call the failure handler of H, which could not find SIZE bytes.  */
OBS_INTERNAL OBS_NORETURN void _obs_fail (struct obstack const *h,
                                          size_t size);

/* Stop the program, blaming CALL, unless H is set up.  */
OBS_INTERNAL void _obs_require (struct obstack const *h, char const *call);

/* The same, for a CALL that adds to H.  It finishes a sealed object, and RULE
   says whether any other may be growing.  */
enum obs_rule
{
  OBS_MAY_GROW,
  OBS_SHOULD_NOT_GROW, /* Only the checking mode objects.  */
  OBS_MUST_NOT_GROW
};
OBS_INTERNAL void _obs_admit (struct obstack *h, enum obs_rule rule,
                              char const *call);

/* Set up H, which has its chunk functions, with FLAGS such as OBS_WITH_ARG,
   and return it.  OBS_SANITIZED is dropped unless ASan is running.  If its
   first chunk is refused, return null if FALLIBLE, and otherwise fail.  H can
   then be freed.  */
OBS_INTERNAL struct obstack *_obs_start (struct obstack *h, size_t size,
                                         size_t alignment, unsigned int flags,
                                         bool fallible);

/* What a growing object leaves behind when it moves.  */
struct obs_left
{
  obs_chunk *chunk; /* A chunk that is no longer in use, or null.  */
  char *from, *to;  /* The bytes that are no longer in use.  */
};

/* Give H room for SIZE bytes and the slack, or return false with only its
   spares lost.  If LEFT is not null, it starts as all null, and the growing
   object's old bytes stay valid until it is passed to _obs_abandon.  */
OBS_INTERNAL bool _obs_enlarge (struct obstack *h, size_t size,
                                struct obs_left *left);
OBS_INTERNAL void _obs_abandon (struct obstack const *h,
                                struct obs_left const *left);

/* Finish the growing object at END, which is in the room, and return it.  */
OBS_INTERNAL void *_obs_finish_at (struct obstack *h, char *end);

/* Let the finished objects end at END, and start an empty one at NEXT.  */
OBS_INTERNAL void _obs_pad (struct obstack *h, char *end, char *next);

/* Return the chunk in use that P points into or just past, or null.  */
OBS_INTERNAL obs_chunk *_obs_chunk_of (struct obstack const *h, void const *p);

/* Return the address that frees every object of H, but keeps a chunk.  */
OBS_INTERNAL char *_obs_bottom (struct obstack const *h);

/* Give back all the spares of H, and forget that it has needed any.  If it is
   CLOSING, its other chunks are about to go too.  */
OBS_INTERNAL void _obs_trim (struct obstack *h, bool closing);

/* obstack_defer, without its checks.  */
OBS_INTERNAL void _obs_defer (struct obstack *h, void (*function) (void *),
                              void *argument);

/* If H is watched, tell its checker the STATE of the bytes in [FROM, TO).  */
OBS_INTERNAL void _obs_tell (struct obstack const *h, int state,
                             void const *from, void const *to);

/* If H is watched, let the program touch the current chunk up to END, and
   return how far it could before.  The second lets it go no further.  */
OBS_INTERNAL char *_obs_expose (struct obstack const *h, char *end);
OBS_INTERNAL void _obs_fence (struct obstack const *h, char *end);

static inline bool
obs_is_watched (struct obstack const *h)
{
  return (h->_flags & OBS_WATCHED) != 0;
}

/* Whether H needs no checks: it is set up, and neither watched nor sealed.  */
static inline bool
obs_needs_no_checks (struct obstack const *h)
{
  return _OBSTACK_LIKELY (
      (h->_flags & (OBS_MAGIC_BITS | OBS_WATCHED | OBS_SEALED)) == OBS_MAGIC);
}

/* Whether P is LOW, HIGH or between them.  It may point anywhere.  */
static inline bool
obs_within (void const *p, void const *low, void const *high)
{
  return _obstack_at (low) <= _obstack_at (p)
         && _obstack_at (p) <= _obstack_at (high);
}

/* Whether H, which has a chunk, was set up here.  GNU's set-up leaves most of
   _flags as it finds them, so those alone could mislead.  */
static inline bool
obs_is_ours (struct obstack const *h)
{
  return (h->_flags & OBS_MAGIC_BITS) == OBS_MAGIC
         && obs_within (h->chunk->_start, h->chunk->contents, h->object_base);
}

static inline size_t
obs_size_of (obs_chunk const *chunk)
{
  return _obstack_span (chunk, chunk->limit);
}

static inline size_t
obs_spare_bytes (struct obstack const *h)
{
  return h->chunk->_next ? h->chunk->_next->_carried._spare_bytes : 0;
}

/* Return the mask for the two ends of a chunk's room.  It suits any type, and
   is a true mask whatever the program assigned.  */
static inline size_t
obs_chunk_mask (struct obstack const *h)
{
  return obs_smear (h->alignment_mask | (OBS_ALIGNMENT - 1));
}

/* Return the size of the smallest chunk that, at any address, holds an object
   of SIZE bytes and the slack.  It may be too large to ask for.  */
static inline size_t
obs_least_size (size_t size, size_t mask)
{
  if (size > OBS_SIZE_MAX || mask > OBS_SIZE_MAX / 4)
    return SIZE_MAX;
  return ((size + (OBS_SLACK - 1)) | mask) + mask + OBS_HEADER_SIZE + 1;
}

/* Return the end of the room in CHUNK above NEXT, given its MASK.  A lower
   mask may have allowed NEXT to lie beyond the last aligned address.  */
static inline char *
obs_room_end (obs_chunk const *chunk, size_t mask, char *next)
{
  uintptr_t limit = _obstack_at (chunk->limit);
  if (sizeof limit < 8 && limit > UINTPTR_MAX - _OBSTACK_HEADROOM)
    limit = UINTPTR_MAX - _OBSTACK_HEADROOM;
  limit &= ~(uintptr_t) mask;
  return limit > _obstack_at (next) ? _obstack_point (next, limit) : next;
}

/* Let the room of H reach as far as its current chunk allows.  */
static inline void
obs_fit_room (struct obstack *h)
{
  h->chunk_limit = obs_room_end (h->chunk, obs_chunk_mask (h), h->next_free);
}

/* Return the gap that follows each object: none, or two of ASan's granules. */
static inline size_t
obs_gap (struct obstack const *h)
{
  return h->_flags & _OBSTACK_GAPS ? (h->alignment_mask | 15) + 1 : 0;
}

/* Return where the next object starts, after one that ends at END, and a GAP.
   If the chunk has no aligned address left, that is the end of the room.  */
static inline char *
obs_next_after (struct obstack const *h, char *end, size_t gap)
{
  size_t const room = _obstack_span (end, h->chunk_limit);
  size_t const padding = obs_min (obs_padding (end, h->alignment_mask), room);
  return end + padding + (obs_min (gap, room - padding) & ~h->alignment_mask);
}

/* Note that a mark may lie at P, in the current chunk, and none above it.  A
   watched chunk has no space for P, and only notes whether it is the top.  */
static inline void
obs_note_mark (struct obstack *h, char *p)
{
  h->_flags = (h->_flags & ~OBS_ABOVE_MARKS) | _OBSTACK_MARKED;
  if (!obs_is_watched (h))
    h->chunk->_end._mark = p;
  else if (p != h->object_base)
    h->_flags |= OBS_ABOVE_MARKS;
}

/* Return the end of the objects in CHUNK, which H has in use.  */
static inline char *
obs_top_of (struct obstack const *h, obs_chunk const *chunk)
{
  return chunk == h->chunk ? h->next_free : chunk->_end._top;
}

_OBSTACK_END_DECLS

#endif
