/* Where marks and deferred calls lie in the current chunk.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_MARKS_H
#define OBSTACK_MARKS_H 1

#include "control/control.h"

/* Return an address in the current chunk of H that no mark lies above.  If H
   is watched and every mark lies below the newest object, it is the first.  */
static inline char *
obs_highest_mark (struct obstack const *h)
{
  if (h->_flags & OBS_PINNED)
    return h->next_free;
  if (!(h->_flags & _OBSTACK_MARKED)
      || (obs_is_watched (h) && (h->_flags & OBS_ABOVE_MARKS)))
    return h->chunk->_start;

  /* A free that was compiled for an earlier release does not lower _mark.  */
  char *const mark = h->chunk->_end._mark;
  return obs_is_watched (h) || mark > h->next_free ? h->next_free : mark;
}

/* Return the end of the last bytes that H, which is watched, has let the
   program touch.  That is before the padding of a finished object.  */
static inline char *
obs_last_exposed (struct obstack const *h)
{
  return h->chunk->_end._exposed;
}

/* Return the end of the newest deferred call in CHUNK, or null.  */
static inline char *
obs_newest_call (obs_chunk const *chunk)
{
  return chunk->_floor != chunk->_start ? chunk->_floor : NULL;
}

/* Whether the current chunk of H has no bytes in use.  */
static inline bool
obs_is_empty (struct obstack const *h)
{
  return h->next_free == h->chunk->_start;
}

/* Return the last chunk of H that has bytes in use, or the first chunk.  Each
   empty one is left from a temporary that was too large for those before.  */
static inline obs_chunk const *
obs_top_chunk (struct obstack const *h)
{
  obs_chunk const *chunk = h->chunk;
  while (chunk->prev && obs_top_of (h, chunk) == chunk->_start)
    chunk = chunk->prev;
  return chunk;
}

/* Defer a call that counts as part of the newest object, so that a mark inside
   that object is still known to be there.  */
static inline void
obs_defer_within_object (struct obstack *h, void (*function) (void *),
                         void *argument)
{
  unsigned int const covered = h->_flags & OBS_ABOVE_MARKS;
  _obs_defer (h, function, argument);
  h->_flags = (h->_flags & ~OBS_ABOVE_MARKS) | covered;
}

/* Note that the newest object of H has given BYTES back.  The next chunk may
   then be four times as large, which must be possible.  */
static inline void
obs_note_shrinking (struct obstack *h, size_t bytes)
{
  size_t const size = obs_size_of (h->chunk);
  if (bytes > size / 4 && size <= OBS_SIZE_MAX / 4)
    h->_flags |= OBS_SHRUNK;
}

/* Forget the newest deferred call of H, which is CALL, without making it.  */
static inline void
obs_cancel (struct obstack *h, struct obs_deferred const *call)
{
  h->chunk->_floor = call->floor;
}

#endif
