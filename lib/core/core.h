/* All that the core offers to the layers above it.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_CORE_H
#define OBSTACK_CORE_H 1

#include "core/services.h"
#include "core/state.h"

_OBSTACK_BEGIN_DECLS

enum
{
  /* Default chunks fall this far short of whole pages, which is the most that
     glibc's malloc adds before it rounds up.  */
  OBS_MALLOC_OVERHEAD = 24,
  OBS_FIRST_SIZE = 4096 - OBS_MALLOC_OVERHEAD,

  /* Here the cost of getting a chunk is lost in the cost of filling it.  */
  OBS_LARGEST_SIZE = (1 << 20) - OBS_MALLOC_OVERHEAD
};

/* Say that CALL was misused, give the CAUSE, and abort.  */
OBS_INTERNAL OBS_NORETURN void _obs_die (char const *call, char const *cause);

/* Stop the program, blaming CALL, unless H is set up.  */
OBS_INTERNAL void _obs_require (struct obstack const *h, char const *call);

/* Likewise for a CALL that adds to H, which must also meet its NEED.  A sealed
   object is finished first.  */
enum obs_need
{
  OBS_READY,
  OBS_WHOLE, /* In the checking mode, no object is growing.  */
  OBS_IDLE   /* No object is growing.  */
};
OBS_INTERNAL void _obs_admit (struct obstack *h, enum obs_need need,
                              char const *call);

/* Make the deferred calls of H that lie above P in TARGET.  */
OBS_INTERNAL void _obs_run_deferred (struct obstack *h,
                                     obs_chunk const *target, void const *p);

/* If the growing object of H is sealed, let it grow again.  */
OBS_INTERNAL void _obs_unseal (struct obstack *h);

/* Call the failure handler of H, which could not find SIZE bytes.  */
OBS_INTERNAL OBS_NORETURN void _obs_fail (struct obstack const *h,
                                          size_t size);

/* Set H up with the chunk functions that it has been given, and with FLAGS
   such as OBS_WITH_ARG, and return it.  Blame CALL for a bad ALIGNMENT.  After
   a failure H can still be freed.  */
OBS_INTERNAL struct obstack *_obs_start (struct obstack *h, size_t size,
                                         size_t alignment, unsigned int flags,
                                         char const *call);

/* Call the classic allocator of H: for a new block, or to reallocate OLD if
   that is not null and it can.  */
OBS_INTERNAL void *_obs_call_allocator (struct obstack const *h,
                                        obs_chunk *old, size_t size);

/* What a growing object leaves behind when it moves.  */
struct obs_left
{
  obs_chunk *chunk; /* A chunk that is no longer in use, or null.  */
  char *from, *to;  /* The bytes that are no longer in use, or null.  */
};

/* Give H room for SIZE bytes and the slack, or return false with only its
   spares lost.  If LEFT is not null, it starts as all null, and every byte of
   the current chunk stays valid until it is passed to _obs_abandon.  */
OBS_INTERNAL bool _obs_enlarge (struct obstack *h, size_t size,
                                struct obs_left *left);
OBS_INTERNAL void _obs_abandon (struct obstack const *h,
                                struct obs_left const *left);

/* Return the size of the smallest chunk for SIZE bytes and the slack.  */
OBS_INTERNAL size_t _obs_size_for_object (struct obstack const *h,
                                          size_t size);

/* Make SIZE bytes of room ready to be written, or return false.  */
OBS_INTERNAL bool _obs_try_room (struct obstack *h, size_t size);

/* Finish the growing object at END, which is in the room, and return it.  */
OBS_INTERNAL void *_obs_finish_at (struct obstack *h, char *end);

/* Release every chunk that is newer than CHUNK; none may be in use.  */
OBS_INTERNAL void _obs_drop_after (struct obstack *h, obs_chunk *chunk);

/* Return the chunk in use that P points into or just past, or null.  */
OBS_INTERNAL obs_chunk *_obs_chunk_of (struct obstack const *h, void const *p);

/* Tell the watcher of H, if any, the STATE of the bytes in [FROM, TO).  */
OBS_INTERNAL void _obs_tell (struct obstack const *h, int state,
                             void const *from, void const *to);

/* If H is watched, let the program touch the current chunk up to END; with
   _only, no further.  The first returns the boundary as it was.  */
OBS_INTERNAL char *_obs_expose (struct obstack const *h, char *end);
OBS_INTERNAL void _obs_expose_only (struct obstack const *h, char *end);

/* Whether P is LOW, HIGH or between them.  It may point anywhere.  */
static inline bool
obs_within (void const *p, void const *low, void const *high)
{
  return _obstack_at (low) <= _obstack_at (p)
         && _obstack_at (p) <= _obstack_at (high);
}

static inline size_t
obs_size_of (obs_chunk const *chunk)
{
  return _obstack_span (chunk, chunk->limit);
}

_OBSTACK_END_DECLS

#endif
