/* The records that this layer keeps among the objects.
   SPDX-License-Identifier: MIT

   Each chunk links its own downward from _floor, which is the end of the
   newest.  The macro obstack_free goes no lower, so it never passes one.  A
   record is an object like any other, and so may be unaligned.  */

#ifndef OBSTACK_RECORDS_H
#define OBSTACK_RECORDS_H 1

#include "control/control.h"

/* Each kind ends in a link.  That is twice the offset in the chunk of the end
   of the next record down, or 0; plus one if this record is a tail.  */

struct obs_deferred
{
  void (*function) (void *);
  void *argument;
  size_t link;
};

/* This says that no object starts between FROM and here; see obstack_resize.
 */
struct obs_tail
{
  char *from;
  size_t link;
};

static inline size_t
obs_link_of (char const *end)
{
  size_t link;
  memcpy (&link, end - sizeof link, sizeof link);
  return link;
}

/* Return the end of the record below the one that ends at END in CHUNK.  If
   there is none, that is the chunk's _start.  */
static inline char *
obs_record_below (obs_chunk *chunk, char const *end)
{
  size_t const offset = obs_link_of (end) / 2;
  return offset ? (char *) chunk + offset : chunk->_start;
}

/* Whether the newest record in CHUNK is a tail.  */
static inline bool
obs_has_tail (obs_chunk const *chunk)
{
  return chunk->_floor != chunk->_start && obs_link_of (chunk->_floor) % 2;
}

/* Make the bytes before END the newest record in CHUNK, by giving them a link.
   IS_TAIL says which kind it is.  */
static inline void
obs_push_record (obs_chunk *chunk, char *end, bool is_tail)
{
  size_t const offset = chunk->_floor == chunk->_start
                            ? 0
                            : _obstack_span (chunk, chunk->_floor);
  size_t const link = 2 * offset + is_tail;
  OBS_ASSERT (chunk->_floor <= end - sizeof (struct obs_tail));
  memcpy (end - sizeof link, &link, sizeof link);
  chunk->_floor = end;
}

static inline void
obs_pop_record (obs_chunk *chunk)
{
  chunk->_floor = obs_record_below (chunk, chunk->_floor);
}

/* Return an address in the current chunk of H that no mark lies above.  */
static inline char *
obs_highest_mark (struct obstack const *h)
{
  if (!(h->_flags & (OBS_PINNED | OBS_MARKED)))
    return h->chunk->contents;

  /* The macros of releases before 1.2 neither raise _mark nor lower it.  */
  if (h->_flags & OBS_PINNED)
    return h->next_free;
  if (obs_is_watched (h) && _obs_notes_of (h) & OBS_COVERED)
    return h->chunk->contents;
  return _obstack_at (h->chunk->_mark) < _obstack_at (h->next_free)
             ? h->chunk->_mark
             : h->next_free;
}

_OBSTACK_BEGIN_DECLS

/* Make the deferred calls of H that lie above P in TARGET or in a newer chunk,
   or all of them if TARGET is null.  */
OBS_INTERNAL void _obs_make_calls (struct obstack *h, obs_chunk const *target,
                                   void const *p);

/* Free to P, a mark of H.  A tail that this cuts off is made again below P. */
OBS_INTERNAL void _obs_free_to_mark (struct obstack *h, char *p);

_OBSTACK_END_DECLS

#endif
