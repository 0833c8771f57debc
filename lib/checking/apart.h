/* The record of an obstack whose objects lie apart, as at level 3.
   SPDX-License-Identifier: MIT

   Each object is in a "block": a chunk of its own, with no room unless the
   program has asked for it.  So growing moves the object, and freeing reaches
   the allocator.  The first chunk holds this record and no object.

   A "position" is where next_free can be after a free.  Between objects, it
   is at the end of the newest.  */

#ifndef OBSTACK_APART_H
#define OBSTACK_APART_H 1

#include "core/layer.h"

_OBSTACK_BEGIN_DECLS

/* From this size on, an object does not move each time that it grows, since
   that takes quadratic time.  */
#define OBS_LONG_OBJECT 1024

/* Something to remember for as long as POSITION is not freed.  Either the
   program has freed to ADDRESS, and may do so again; or HIDDEN bytes there
   are the original of a copy, and come back when that goes.  */
struct obs_place
{
  char const *address;
  char *position;
  size_t hidden;
  size_t lifetime;   /* How many blocks were made while its own lived.  */
  obs_chunk *parked; /* A block that is held so that no object gets ADDRESS. */
};

struct obs_apart
{
  struct obs_layer layer;        /* _hook points here.  */
  struct obs_layer const *inner; /* The layer that this wraps, or null.  */
  void (*watcher) (int, void const *, size_t);

  /* Close the SIZE bytes at ORIGINAL until the newest object is freed.  */
  void (*hide) (struct obstack const *h, char const *original, size_t size);

  /* If not null, these take the place of the chunk functions.  */
  void *(*acquire) (void *, size_t);
  void (*release) (void *, void *, size_t);
  void *argument;

  size_t chunk_size; /* As it was at set-up.  */
  size_t births;     /* The number of blocks made.  */
  char *open; /* If not null, how far the program may touch the room.  */

  /* These are in the order of their positions.  They follow the record until
     they need a TABLE of their own.  */
  struct obs_place *places;
  size_t count, capacity;
  obs_chunk *table;
};

static inline bool
obs_is_apart (struct obstack const *h)
{
  return (h->_flags & (OBS_TAKES_ALL | OBS_RESIDENT)) == OBS_TAKES_ALL;
}

static inline struct obs_apart *
obs_apart_of (struct obstack const *h)
{
  struct obs_apart *record;
  memcpy (&record, &h->_hook._layer, sizeof h->_hook._layer);
  return record;
}

/* Let the program touch all the room of H, whose objects lie apart.  */
OBS_INTERNAL void _obs_open_room (struct obstack const *h);

/* The rest is for this layer alone.  */

/* Give the chunks of H from NEWEST down to OLDEST back to the allocator.  */
OBS_INTERNAL void _obs_release_blocks (struct obstack const *h,
                                       obs_chunk *newest,
                                       obs_chunk const *oldest);

/* Return the position that a free to OBJECT means, or stop the program.  */
OBS_INTERNAL char *_obs_locate (struct obstack const *h, void const *object);

/* Remember that ADDRESS stands for next_free.  */
OBS_INTERNAL void _obs_remember (struct obstack const *h, char const *address,
                                 size_t lifetime);

/* This is the record's HIDE.  */
OBS_INTERNAL void _obs_hide (struct obstack const *h, char const *original,
                             size_t size);

/* Forget the newest places while their positions are in (LOW, HIGH].  */
OBS_INTERNAL void _obs_forget (struct obstack const *h, void const *low,
                               void const *high);

/* BLOCK is new, and its object would be at START, just above POSITION.  If
   that would make a remembered address ambiguous, park it and return true.  */
OBS_INTERNAL bool _obs_park (struct obstack const *h, obs_chunk *block,
                             char const *start, char const *position);

_OBSTACK_END_DECLS

#endif
