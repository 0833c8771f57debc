/* The private state of an obstack: its flags, and its policy if it has one.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_STATE_H
#define OBSTACK_STATE_H 1

#include "system/sizes.h"

#include "obstack.h"

typedef struct _obstack_chunk obs_chunk;

/* The bits of _flags, besides those in obstack.h.  A library with GNU's macros
   may be bound to our functions.  Its two bit-fields lie at the low end of the
   word or at the high end, by byte order, so those flags have a bit at each.
   */
#define OBS_WITH_ARG 0x80000001U /* The chunk functions take extra_arg.  */
#define OBS_PINNED (0x40000000U | _OBSTACK_PINNED)
enum
{
  OBS_SIZE_GIVEN = 8, /* The program chose the chunk size at set-up.  */
  OBS_OPENED = 16,    /* extra_arg points to a struct obs_policy.  */
  OBS_WATCHED = 32,   /* _hook is a watcher.  */
  OBS_REALLOCS = 128, /* _hook is the program's realloc.  */
  OBS_DEFERRED = 256, /* A call was deferred since this was last cleared.  */
  OBS_FALLIBLE = 512, /* Set-up returns null rather than fail.  */
  OBS_SEALED = 1024,  /* A deferred call may read the growing object.  */

  /* The rest tell an obstack that is set up from stray bytes.  */
  OBS_MAGIC_BITS = 0x1ffff000,
  OBS_MAGIC = 0x0b57a000
};

/* How to ask for a chunk.  */
struct obs_plan
{
  size_t size;  /* Ask for this much, or not at all if it is 0...  */
  size_t least; /* ...and if refused, for less, down to this.  */
  bool earned;  /* The chunk may stay as a spare.  */
};

/* An obstack from obstack_open has these functions in place of the classic
   policy, so that other programs do not link them.  */
struct obs_hooks
{
  size_t record_size; /* Of the structure that starts with the policy.  */

  /* Lengthen the current chunk in place until the room has SIZE bytes and the
     slack, or return false.  */
  bool (*extend) (struct obstack *h, size_t size);

  /* Plan for a chunk of LEAST bytes, or to reallocate OLD if not null, once
     the spares have gone.  */
  struct obs_plan (*plan) (struct obstack const *h, size_t least,
                           obs_chunk const *old);

  /* Like _obs_call_allocator, and its free function.  */
  void *(*acquire) (struct obstack const *h, obs_chunk *old, size_t size);
  void (*release) (struct obstack const *h, obs_chunk *chunk);

  /* Drop the spares that H may not keep.  */
  void (*prune) (struct obstack *h);

  /* Tell the handler of H that SIZE bytes were refused, or return false if it
     has none of its own.  */
  bool (*fail) (struct obstack const *h, size_t size);
};

/* It lies in the oldest chunk, which therefore stays until the end.  */
struct obs_policy
{
  struct obs_hooks const *hooks;
  size_t growing_size; /* Chunks grow while chunk_size has this value.  */
  size_t spare_bytes;
};

/* Return the policy of H, or null if it is a classic obstack.  */
static inline struct obs_policy *
obs_policy_of (struct obstack const *h)
{
  return h->_flags & OBS_OPENED ? (struct obs_policy *) h->extra_arg : NULL;
}

static inline bool
obs_is_watched (struct obstack const *h)
{
  return (h->_flags & OBS_WATCHED) != 0;
}

/* Whether H is set up and has no watcher, so that it needs no checks.  */
static inline bool
obs_is_plain (struct obstack const *h)
{
  return _OBSTACK_LIKELY (
      (h->_flags & (OBS_MAGIC_BITS | OBS_WATCHED | OBS_SEALED)) == OBS_MAGIC);
}

#endif
