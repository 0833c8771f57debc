/* The interface of a policy, which decides where an obstack's chunks come
   from, how large they are, and how many stay as spares.
   SPDX-License-Identifier: MIT

   There are two: the classic one in classic.c, and that of obstack_open.  */

#ifndef OBSTACK_POLICY_H
#define OBSTACK_POLICY_H 1

#include "core/core.h"

_OBSTACK_BEGIN_DECLS

/* Why an obstack must leave its current chunk.  */
struct obs_need
{
  size_t least;     /* The size of the smallest chunk that would do.  */
  size_t moving;    /* The size of the object that is to move there.  */
  char *top;        /* The end of the objects that stay behind.  */
  bool replaces;    /* Nothing stays, so the current chunk will go.  */
  obs_chunk *grown; /* The current chunk, if it is to go through realloc.  */
};

struct obs_policy
{
  /* The bytes that the policy keeps after the oldest chunk's header.  If there
     are any, that chunk stays until the end.  */
  size_t reserved;

  /* Whether chunks have chunk_size bytes, unless an object needs more.  */
  bool (*is_fixed) (struct obstack const *h);

  /* Return the size to ask for, as if the spares had gone; or 0 if NEED cannot
     be met.  */
  size_t (*choose_size) (struct obstack const *h, struct obs_need const *need);

  /* The same for a whole object, if the answer is routine: the chunk functions
     are to be called, and there is nothing to account for.  Otherwise 0.  */
  size_t (*routine_size) (struct obstack const *h, size_t least);

  /* Return a block of SIZE bytes, or null.  If OLD is not null, realloc it. */
  void *(*acquire) (struct obstack const *h, obs_chunk *old, size_t size);
  void (*release) (struct obstack const *h, obs_chunk *chunk);

  /* Note that H has moved on from the chunk FROM to NEXT, for NEED.  To do so
     it took GAINED more bytes from its source, which is 0 for a spare.  */
  void (*account) (struct obstack *h, obs_chunk const *from, obs_chunk *next,
                   struct obs_need const *need, size_t gained);

  /* A free has made spares of the chunks up to FROM.  Drop those that may not
     stay.  */
  void (*prune) (struct obstack *h, obs_chunk const *from);

  /* Note that the spares are going, and if H is CLOSING, all its chunks.  */
  void (*forget) (struct obstack *h, bool closing);

  /* If not null: lengthen the current chunk in place until the room has SIZE
     bytes and the slack, or return false.  */
  bool (*extend) (struct obstack *h, size_t size);

  /* If not null: call H's own handler about SIZE bytes, or return false.  */
  bool (*fail) (struct obstack const *h, size_t size);
};

extern OBS_INTERNAL struct obs_policy const _obs_classic;

/* struct obstack has no room for a pointer to the policy, so set-up chooses it
   with a flag.  Nothing else tests that flag to decide what to do.  */
static inline struct obs_policy const *
obs_policy_of (struct obstack const *h)
{
  return h->_flags & OBS_OPENED ? *(struct obs_policy const **) h->extra_arg
                                : &_obs_classic;
}

/* Whether the first spare of H can be its next chunk, of LEAST bytes.  */
OBS_INTERNAL bool _obs_can_reuse (struct obstack const *h, size_t least);

/* Give spares back until H has at most KEEP bytes of them.  */
OBS_INTERNAL void _obs_drop_spares (struct obstack *h, size_t keep);

/* An acquire function that calls the chunk functions of H.  */
OBS_INTERNAL void *_obs_call_allocator (struct obstack const *h,
                                        obs_chunk *old, size_t size);

/* Whether the program has left the size of chunks to the library.  */
static inline bool
obs_has_default_size (struct obstack const *h)
{
  return h->chunk_size == OBS_FIRST_SIZE && !(h->_flags & OBS_SIZE_GIVEN);
}

/* Return the least size worth having for NEED, if chunks are not fixed.  A
   program that shrinks a large buffer tends to do so again.  In a chunk made
   to measure, what is left of one buffer would shut out the next.  */
OBS_EXPANDED size_t
obs_worthwhile_size (struct obstack const *h, struct obs_need const *need)
{
  return (h->_flags & OBS_SHRUNK) && need->least / 2 < obs_size_of (h->chunk)
             ? 2 * need->least
             : 0;
}

/* This bit of _stake says that the chunk was made for an object too large for
   chunk_size.  */
#define OBS_OVERSIZE (1U << (_OBSTACK_HALF - 1))

/* Whether the size of SPARE suits H, whatever its policy.  A program that
   assigns a chunk size may loop until it gets that size.  */
OBS_EXPANDED bool
obs_spare_suits (struct obstack const *h, obs_chunk const *spare)
{
  return obs_has_default_size (h) || obs_size_of (spare) == h->chunk_size
         || (obs_size_of (spare) > h->chunk_size
             && (spare->_stake & OBS_OVERSIZE));
}

/* Give H its chunk SIZE and ALIGNMENT, or the defaults, and FLAGS, but no
   chunk.  In this state it can be freed.  */
OBS_EXPANDED void
obs_prepare (struct obstack *h, size_t size, size_t alignment,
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

/* Return the size for the first chunk of H, in which a policy has RESERVED
   bytes.  It is chunk_size, unless that leaves no aligned address.  */
OBS_INTERNAL size_t _obs_first_size (struct obstack const *h, size_t reserved);

/* Finish setting the prepared H up, on a first chunk of SIZE bytes at BLOCK.
   Its policy is the one that RECORD points to, which lies in that chunk, and
   EXTENDS says whether that can ever extend a chunk.  */
OBS_INTERNAL void _obs_open (struct obstack *h, void *block, size_t size,
                             struct obs_policy const **record, bool extends);

/* Free every object of H, and leave it as it was set up.  */
OBS_INTERNAL void _obs_reset (struct obstack *h);

_OBSTACK_END_DECLS

#endif
