/* What the files of the control layer share.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_LIB_CONTROL_H
#define OBSTACK_LIB_CONTROL_H 1

#include "checking/checking.h"
#include "system/atomic.h"

#include "obstack/control.h"

_OBSTACK_BEGIN_DECLS

/* This layer's bits of _flags.  */
#define OBS_OPENED 0x40000U   /* extra_arg points to its options.  */
#define OBS_SEALED 0x400U     /* The growing object may not be continued.  */
#define OBS_SHRUNK 0x10000U   /* Resizing gave much of the chunk back.  */
#define OBS_LITTERED 0x20000U /* Bytes of no object may lie on top.  */

/* The record of an obstack made by obstack_open.  It lies in the oldest chunk.
 */
struct obs_options
{
  size_t growing_size; /* Chunks grow while chunk_size has this value.  */
  size_t max_chunk_size;
  size_t keep;
  size_t unused_limit;          /* What the limit still allows.  */
  struct obstack_source source; /* If all null, the classic functions.  */
  void (*handler) (void *, size_t);
  void *handler_argument;
  bool in_buffer; /* The oldest chunk is the caller's.  */
};

#define OBS_RECORD_MASK (_OBSTACK_ALIGNOF (struct obs_options) - 1)
#define OBS_RECORD_SIZE (sizeof (struct obs_options) + OBS_RECORD_MASK)

/* Return the options of H, or null if it is a classic obstack.  */
static inline struct obs_options *
obs_options_of (struct obstack const *h)
{
  return h->_flags & OBS_OPENED ? (struct obs_options *) h->extra_arg : NULL;
}

/* Return the size that the current chunk of H would need for SIZE bytes of
   room and the slack.  */
static inline size_t
obs_size_for_room (struct obstack const *h, size_t size)
{
  size_t const used = _obstack_span (h->chunk->contents, h->next_free);
  return obs_least_size (obs_sum (used, size), obs_chunk_mask (h));
}

/* Whether CHUNK belongs to the caller and not to the source of H.  */
static inline bool
obs_is_buffer (struct obstack const *h, obs_chunk const *chunk)
{
  return !chunk->prev && obs_options_of (h) && obs_options_of (h)->in_buffer;
}

/* Whether the chunks of H have chunk_size bytes, unless an object needs more.
 */
static inline bool
obs_is_fixed (struct obstack const *h)
{
  return obs_options_of (h) ? h->chunk_size != obs_options_of (h)->growing_size
                            : !obs_has_default_size (h);
}

/* Return the first address for an object in CHUNK, which H has in use.  */
static inline char *
obs_first_address (struct obstack const *h, obs_chunk *chunk)
{
  size_t const reserved
      = obs_options_of (h) && !chunk->prev ? OBS_RECORD_SIZE : 0;
  char *const lowest = (char *) chunk + OBS_HEADER_SIZE + reserved;
  return lowest + obs_padding (lowest, OBS_ALIGNMENT - 1);
}

/* Return the end of the objects in CHUNK, likewise.  */
static inline char *
obs_top_of (struct obstack const *h, obs_chunk const *chunk)
{
  return chunk == h->chunk ? h->next_free : chunk->_mark;
}

static inline obs_chunk *
obs_oldest_chunk (struct obstack const *h)
{
  obs_chunk *chunk = h->chunk;
  while (chunk->prev)
    chunk = chunk->prev;
  return chunk;
}

/* Like _obs_heed_restore, which may make more spares than H is to keep.  */
static inline void
obs_heed_restore (struct obstack *h)
{
  _obs_heed_restore (h);
  if (obs_options_of (h))
    _obs_drop_spares (h, obs_options_of (h)->keep);
}

/* Stop the program, blaming CALL, unless H is set up and no object is growing.
   A sealed one does not count, since the call will finish it.  */
static inline void
obs_require_idle (struct obstack const *h, char const *call)
{
  obs_require (h, call);
  if (obs_object_size (h) != 0
      && !(h->_flags & OBS_SEALED && obs_tripwire_holds (h)))
    _obs_die (call, "an object is still growing");
}

/* If the growing object of H is sealed, let it grow again.  */
static inline void
obs_unseal (struct obstack *h)
{
  if (h->_flags & OBS_SEALED && !obs_is_apart (h))
    obs_set_room (h, h->chunk, h->next_free, obs_chunk_mask (h));
  h->_flags &= ~OBS_SEALED;
}

/* Prepare H for the call NAME, which adds nothing, but may move the growing
   object to where it has SIZE bytes of room.  Return false if that fails.  */
static inline bool
obs_try_room (struct obstack *h, size_t size, char const *name)
{
  struct obs_call call = { name, 0, size, NULL };
  return OBS_STEP (h, prepare, name) (h, &call)
         && OBS_STEP (h, claim, name) (h, &call);
}

/* Have the classic calls on H go through this layer from now on.  */
OBS_INTERNAL void _obs_wrap (struct obstack *h);

/* The policy of an opened obstack.  The first function gets H what CALL needs:
   by extending its chunk, by realloc, or as a spare.  It returns false if it
   cannot.  The second gives CHUNK back, and the third every chunk.  */
OBS_INTERNAL bool _obs_make_way (struct obstack *h, struct obs_call *call);
OBS_INTERNAL void _obs_release_opened (struct obstack const *h,
                                       obs_chunk *chunk);
OBS_INTERNAL void _obs_close_opened (struct obstack *h);

/* Lengthen the current chunk of H in place until the room has SIZE bytes and
   the slack, or return false.  */
OBS_INTERNAL bool _obs_extend (struct obstack *h, size_t size);

/* Make the current chunk of H SIZE bytes long where it is, if its source can.
 */
OBS_INTERNAL bool _obs_resize_chunk (struct obstack *h, size_t size);

_OBSTACK_END_DECLS

#endif
