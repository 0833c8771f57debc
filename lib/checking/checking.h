/* What the checking mode offers to the layers above it.
   SPDX-License-Identifier: MIT

   An obstack in that mode is "watched": its _hook is the program's watcher,
   which tells a memory checker which bytes are live.  Level 3 has a layer of
   its own instead; see struct obs_apart.  */

#ifndef OBSTACK_CHECKING_H
#define OBSTACK_CHECKING_H 1

#include "checking/apart.h"

_OBSTACK_BEGIN_DECLS

/* The _notes of a watched obstack's current chunk.  */
enum
{
  OBS_COVERED = 1,  /* No mark lies above the start of the newest object.  */
  OBS_SQUEEZED = 2, /* That object is small and unaligned.  */
  OBS_GAPPED = 4,   /* It has a gap.  */
  OBS_MIXED = 8,    /* Some object here may lack its gap.  */

  /* The rest counts the bytes from object_base that the program may touch.  */
  OBS_OPEN_BYTE = 16
};

/* The calls of the layer, for one that wraps it in turn.  */
extern OBS_INTERNAL struct obs_layer const _obs_checking;

/* Stop the program if CALL is a misuse of H.  */
OBS_INTERNAL void _obs_check_call (struct obstack const *h,
                                   struct obs_call const *call);

/* These do nothing outside the checking mode.  The first tells the checker of
   H the STATE of the bytes in [FROM, TO), and the second that those from FROM
   on have just been added to the room.  */
OBS_INTERNAL void _obs_tell (struct obstack const *h, int state,
                             void const *from, void const *to);
OBS_INTERNAL void _obs_tell_room (struct obstack const *h, void const *from);

/* If H is watched, close the room beyond next_free.  */
OBS_INTERNAL void _obs_fence (struct obstack const *h);

static inline bool
obs_is_watched (struct obstack const *h)
{
  return (h->_flags & OBS_RESIDENT) != 0;
}

/* A gap has at least two of ASan's granules.  */
#define OBS_LEAST_GAP 16

/* Return the gap that follows each object, if any.  */
static inline size_t
obs_gap (struct obstack const *h)
{
  return h->_flags & _OBSTACK_GAPS
             ? (h->alignment_mask | (OBS_LEAST_GAP - 1)) + 1
             : 0;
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

/* Return OBS_GAPPED if the bytes from END to next_free are a gap of H.  */
static inline unsigned int
obs_gapped (struct obstack const *h, char const *end)
{
  return obs_gap (h) != 0 && _obstack_span (end, h->next_free) >= obs_gap (h)
             ? OBS_GAPPED
             : 0;
}

/* The macros finish and free objects without telling the library.  But all
   that do so leave _mark at or below object_base.  So a _mark just above that,
   which is as true a bound as any, is a tripwire.  */

static inline void
obs_set_tripwire (struct obstack const *h)
{
  h->chunk->_mark = (char *) (_obstack_at (h->object_base) + 1);
}

static inline bool
obs_tripwire_holds (struct obstack const *h)
{
  return _obstack_at (h->chunk->_mark) == _obstack_at (h->object_base) + 1;
}

/* Note that the program may touch the growing object of H, which is watched,
   and none of the room; and that its chunk has the further NOTES.  */
OBS_INTERNAL void _obs_take_notes (struct obstack const *h,
                                   unsigned int notes);

/* Let the program touch the bytes of H, which is watched, up to END.  Return
   how far it now may.  */
OBS_INTERNAL char *_obs_open_to (struct obstack const *h, char *end);

/* Return the notes of H, which is watched, without the count.  */
OBS_INTERNAL unsigned int _obs_notes_of (struct obstack const *h);

_OBSTACK_END_DECLS

#endif
