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
      || (obs_is_watched (h) && (h->_flags & OBS_COVERED)))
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

/* Return the end of the newest deferred call in the current chunk of H, or
   null if it has none.  */
static inline char *
obs_newest_call (struct obstack const *h)
{
  return h->chunk->_floor != h->chunk->_start ? h->chunk->_floor : NULL;
}

/* Whether the current chunk of H has no bytes in use.  */
static inline bool
obs_is_empty (struct obstack const *h)
{
  return h->next_free == h->chunk->_start;
}

/* Forget the newest deferred call of H, which is CALL, without making it.  */
static inline void
obs_cancel (struct obstack *h, struct obs_deferred const *call)
{
  h->chunk->_floor = call->floor;
}

#endif
