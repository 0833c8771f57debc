/* The state of an obstack, and the operations on its chunks.
   SPDX-License-Identifier: MIT

   The chunks of an obstack form one list, oldest first.  Those up to the
   current chunk are in use.  Those after it are "spares": freed, but kept for
   reuse.  A "mark" is an empty object, which programs make to free back to.

   The header of a chunk in use has these members, besides limit and prev:

   _next      The next newer chunk, in use or spare; or null.
   _start     Where its objects start.  Padding an empty chunk raises it, and
              freeing into that padding lowers it.
   _floor     The macro obstack_free calls the library to go below this.  It is
              _start, unless another layer must hear of a free further up.
   _mark      No mark lies above this address.  Leaving a chunk counts as
              making one, so in an older chunk it is where the objects end.
   _oversize  The chunk was made for an object too large for chunk_size.
   _padded    How often _start has been raised since it was entered, up to 2.
   _notes     Bits for the checks of another layer.  The core only clears them.
   _credit    How large the policy lets the next chunk be.
   _loop      What the policy has learnt of loops.  Only the current chunk's
              counts, so it is handed on.

   The first spare keeps track of the rest.  Its prev is the newest spare, and
   its _spare_bytes, in place of _loop, is the size of them all.

   None of this is in struct obstack, because a program may "restore" that:

     saved = *h; obstack_finish (h); ...; obstack_free (h, mark); *h = saved;

   The chunks then disagree with it in two ways.  The finish may have gone on
   to another chunk, which is still linked as if in use: unlike a first spare,
   it points back to the current one.  Or it may have padded an empty chunk,
   whose _start is now too high.  _obs_heed_restore mends both.  */

#ifndef OBSTACK_CORE_H
#define OBSTACK_CORE_H 1

#include "system/sanitizers.h"
#include "system/sizes.h"

#include "obstack.h"

_OBSTACK_BEGIN_DECLS

typedef struct _obstack_chunk obs_chunk;

#define OBS_HEADER_SIZE offsetof (obs_chunk, contents)

/* The size of a chunk with as much room as one of GNU's has.  */
#define OBS_GNU_SIZE (4064 - 2 * sizeof (void *) + OBS_HEADER_SIZE)

enum
{
  /* Default chunks fall this far short of whole pages, which is the most that
     glibc's malloc adds before it rounds up.  */
  OBS_MALLOC_OVERHEAD = 24,
  OBS_PAGE = 4096,
  OBS_FIRST_SIZE = OBS_PAGE - OBS_MALLOC_OVERHEAD,

  /* Here the cost of getting a chunk is lost in the cost of filling it.  */
  OBS_LARGEST_SIZE = (1 << 20) - OBS_MALLOC_OVERHEAD,

  /* Below this size a copy costs little, and programs expect the move.  */
  OBS_REALLOC_SIZE = 64 << 10,

  /* The room that a new chunk has beyond the request; gas relies on it.  */
  OBS_SLACK = 100
};

/* The bits of _flags.  The first two are GNU's use_extra_arg and
   maybe_empty_object.  Each has two bits, since GNU's code finds it at either
   end of the word, by byte order.  Only that code and the macros of early
   releases set the second.  Other layers have further bits.  */
#define OBS_WITH_ARG 0x80000001U /* The chunk functions take extra_arg.  */
#define OBS_PINNED 0x40000002U   /* The chunk has a mark that _mark missed.  */
#define OBS_MARKED 0x800U        /* The chunk has a mark.  */
#define OBS_PADDED 0x100U        /* If clear under _padded, H was restored.  */
#define OBS_SIZE_GIVEN 0x8U      /* Set-up was given a chunk size.  */
#define OBS_ROUNDED 0x4U         /* Set-up rounded a bad alignment up.  */
#define OBS_REALLOCS 0x80U       /* extra_arg holds obstack_chunk_realloc.  */
#define OBS_FRUGAL 0x200U        /* For a sanitizer, free when GNU's would.  */
#define OBS_WRAPPED 0x20U        /* A struct obs_layer takes the calls.  */
#define OBS_RESIDENT 0x10U       /* It is _obs_resident_layer, not _hook.  */
#define OBS_TAKES_ALL 0x80000U   /* It takes even the calls that fit.  */
#define OBS_REFUSAL 0x1000U      /* The unit of a count that limits chunks.  */
#define OBS_REFUSALS (15 * OBS_REFUSAL)
#define OBS_MAGIC_BITS 0x1f800000U /* OBS_MAGIC, once it is set up.  */
#define OBS_MAGIC 0x0b000000U

/* The script swap-obstack finds the release of a program in this message.  */
#define OBS_RETURNED                                                          \
  "memory exhausted, and the failure handler returned (libobstack 1.3)"

/* Say that CALL was misused, give the CAUSE, and abort.  */
OBS_INTERNAL OBS_NORETURN void _obs_die (char const *call, char const *cause);

/* Call the failure handler of H, which could not find SIZE bytes.  */
OBS_INTERNAL OBS_NORETURN void _obs_fail (struct obstack const *h,
                                          size_t size);

/* Set up H, which has its chunk functions, with FLAGS; or return false.
   OBS_FRUGAL is dropped unless the program has a sanitizer.  */
OBS_INTERNAL bool _obs_start (struct obstack *h, size_t size, size_t alignment,
                              unsigned int flags);

/* Moving has two halves, which a caller may want apart.  */
enum obs_stage
{
  OBS_GET_AND_MOVE,
  OBS_ONLY_GET, /* Get a spare for an empty object, and stay.  */
  OBS_ONLY_MOVE /* The first spare is known to serve.  */
};

/* Move the growing object of H to a chunk where it has room for SIZE bytes and
   the slack, or return false with only the spares lost.  If LEFT is not null,
   its old bytes stay valid: if their chunk has nothing else, that is stored in
   *LEFT for the caller to release.  */
OBS_INTERNAL bool _obs_enlarge (struct obstack *h, size_t size,
                                enum obs_stage stage, obs_chunk **left);

/* The current chunk of H has gone through realloc, and is now CHUNK, of SIZE
   bytes.  Its growing object lies at OFFSET, and has LENGTH bytes.  */
OBS_INTERNAL void _obs_reenter (struct obstack *h, obs_chunk *chunk,
                                size_t size, size_t offset, size_t length);

/* Finish the growing object at END, which is in the room, and return it.  */
OBS_INTERNAL void *_obs_finish (struct obstack *h, char *end);

/* Give spares back until H has at most KEEP bytes of them.  */
OBS_INTERNAL void _obs_drop_spares (struct obstack *h, size_t keep);

/* Give them all back, and forget what the policy has learnt of H.  */
OBS_INTERNAL void _obs_trim (struct obstack *h);

/* H may have been restored.  The first function returns where the objects of
   CHUNK start for H as it is.  The second makes the chunks agree with H.  */
OBS_INTERNAL char *_obs_start_of (struct obstack const *h, obs_chunk *chunk);
OBS_INTERNAL void _obs_heed_restore (struct obstack *h);

/* Stop the program, blaming CALL, unless H is set up.  */
static inline void
obs_require (struct obstack const *h, char const *call)
{
  if ((h->_flags & OBS_MAGIC_BITS) != OBS_MAGIC)
    _obs_die (call, "the obstack is not initialised");
}

/* Whether H is set up, and has none of FLAGS.  */
static inline bool
obs_lacks (struct obstack const *h, unsigned int flags)
{
  return _OBSTACK_LIKELY ((h->_flags & (OBS_MAGIC_BITS | flags)) == OBS_MAGIC);
}

/* Whether the program has left the size of chunks to the library.  */
static inline bool
obs_has_default_size (struct obstack const *h)
{
  return h->chunk_size == OBS_FIRST_SIZE && !(h->_flags & OBS_SIZE_GIVEN);
}

#define obs_room _obstack_inline_room
#define obs_object_size _obstack_inline_object_size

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

/* Return the chunk in use that P points into or just past, or null.  */
static inline obs_chunk *
obs_chunk_of (struct obstack const *h, void const *p)
{
  obs_chunk *chunk = h->chunk;
  while (chunk && !obs_within (p, chunk->contents, chunk->limit))
    chunk = chunk->prev;
  return chunk;
}

/* Whether the current chunk of H holds nothing but the growing object.  That
   is certain only if H has seen every padding, and it can show only one.  */
static inline bool
obs_holds_nothing_else (struct obstack const *h)
{
  return h->object_base == h->chunk->_start
         && !(h->_flags & (OBS_PINNED | OBS_MARKED))
         && h->chunk->_padded <= (h->_flags & OBS_PADDED ? 1 : 0);
}

/* Return the mask for the two ends of a chunk's room.  It suits any type, and
   is a true mask whatever the program assigned.  */
static inline size_t
obs_chunk_mask (struct obstack const *h)
{
  return _OBSTACK_LIKELY (h->alignment_mask < OBS_ALIGNMENT)
             ? OBS_ALIGNMENT - 1
             : obs_smear (h->alignment_mask);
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

/* Whether the first spare of H has LEAST bytes, and suits it.  If its size is
   FIXED, a spare of another size will not do: gas loops until it gets one.  */
static inline bool
obs_can_reuse (struct obstack const *h, size_t least, bool fixed)
{
  obs_chunk const *const spare = h->chunk->_next;
  return spare && obs_size_of (spare) >= least
         && (!fixed || obs_size_of (spare) == h->chunk_size
             || (spare->_oversize && obs_size_of (spare) > h->chunk_size));
}

/* Return the size to ask for after REFUSED, when LEAST would do.  It steps
   down by degrees, since an object with an exact fit would move at every call.
   The steps pause at chunk_size, and end there if it is FIXED.  */
static inline size_t
obs_step_down (struct obstack const *h, size_t refused, size_t least,
               bool fixed)
{
  if (fixed || refused > h->chunk_size)
    least = obs_max (least, h->chunk_size);
  size_t const extra = obs_excess (refused, least);
  return extra < OBS_PAGE ? least : least + extra / 4;
}

OBS_LOOSE_CALL OBS_EXPANDED void *
obs_call_chunkfun (struct obstack const *h, size_t size)
{
  return h->_flags & OBS_WITH_ARG ? h->chunkfun.extra (h->extra_arg, size)
                                  : h->chunkfun.plain (size);
}

/* Return what serves as realloc for the chunks of H, or null.  */
static inline _obstack_resizefun
obs_realloc_of (struct obstack const *h)
{
  _obstack_resizefun resize = NULL;
  if (!(h->_flags & OBS_WITH_ARG)
      && OBS_ARE_STANDARD (h->chunkfun.plain, h->freefun.plain))
    resize = OBS_REALLOC;
  if (h->_flags & OBS_REALLOCS)
    memcpy (&resize, &h->extra_arg, sizeof resize);
  return resize;
}

/* Note that a mark may lie at P, in the current chunk, and none above it.  */
static inline void
obs_note_mark (struct obstack *h, char *p)
{
  h->_flags |= OBS_MARKED;
  h->chunk->_mark = p;
}

/* Let the empty growing object of H start at NEXT, after padding.  A chunk
   with nothing but padding still counts as empty.  */
static inline void
obs_pad (struct obstack *h, char *next)
{
  if (h->object_base == h->chunk->_start)
    {
      h->chunk->_start = h->chunk->_floor = next;
      h->chunk->_padded = h->chunk->_padded ? 2 : 1;
      h->_flags |= OBS_PADDED;
    }
  _obstack_restart (h, next);
}

/* Let the room of H, from P on, reach the last address in CHUNK that suits
   MASK.  A lower mask may have allowed P to lie beyond that.  */
static inline void
obs_set_room (struct obstack *h, obs_chunk const *chunk, char *p, size_t mask)
{
  uintptr_t limit = _obstack_at (chunk->limit);
  if (sizeof limit < 8 && limit > UINTPTR_MAX - _OBSTACK_HEADROOM)
    limit = UINTPTR_MAX - _OBSTACK_HEADROOM;
  limit &= ~(uintptr_t) mask;
  h->chunk_limit = limit > _obstack_at (p) ? _obstack_point (p, limit) : p;
}

/* Give H its chunk SIZE and ALIGNMENT, or the defaults, and FLAGS, but no
   chunk.  */
OBS_EXPANDED void
obs_configure (struct obstack *h, size_t size, size_t alignment,
               unsigned int flags)
{
  h->chunk = NULL;
  h->object_base = h->next_free = h->chunk_limit = NULL;
  h->_flags = size ? flags | OBS_SIZE_GIVEN : flags;
  h->chunk_size = size ? size : (size_t) OBS_FIRST_SIZE;
  h->alignment_mask = (alignment ? alignment : OBS_ALIGNMENT) - 1;

  /* Some programs pass their mask as the alignment.  */
  if (h->alignment_mask & alignment)
    {
      h->alignment_mask = obs_smear (alignment);
      h->_flags |= OBS_ROUNDED;
    }
}

/* Return the SIZE bytes at BLOCK as a chunk, with no neighbours.  */
static inline obs_chunk *
obs_make_chunk (void *block, size_t size, bool oversize)
{
  obs_chunk *const chunk = (obs_chunk *) block;
  OBS_WROTE (chunk, OBS_HEADER_SIZE);
  chunk->limit = (char *) block + size;
  chunk->prev = chunk->_next = NULL;
  chunk->_credit = 0;
  chunk->_oversize = oversize;
  chunk->_padded = 0;
  chunk->_notes = 0;
  chunk->_carried._loop = 0;
  return chunk;
}

/* Make CHUNK the only spare of H.  */
static inline void
obs_add_spare (struct obstack *h, obs_chunk *chunk)
{
  chunk->_carried._spare_bytes = obs_size_of (chunk);
  h->chunk->_next = chunk->prev = chunk;
}

/* Make CHUNK current, with an empty object at the first address that suits
   MASK and leaves RESERVED bytes after the header.  */
OBS_EXPANDED void
obs_enter (struct obstack *h, obs_chunk *chunk, size_t reserved, size_t mask)
{
  char *start = (char *) chunk + OBS_HEADER_SIZE + reserved;
  start += obs_padding (start, mask);
  OBS_ASSERT (obs_within (start, chunk->contents, chunk->limit));
  chunk->_padded = 0;
  chunk->_notes = 0;
  chunk->_start = chunk->_floor = chunk->_mark = start;
  obs_set_room (h, chunk, start, mask);
  h->_flags &= ~(OBS_PINNED | OBS_MARKED | OBS_PADDED);
  h->chunk = chunk;
  _obstack_restart (h, start);
}

_OBSTACK_END_DECLS

#endif
