/* The steps of a call, and how another layer takes them over.
   SPDX-License-Identifier: MIT

   Every call that adds to an obstack has three steps.  Preparing makes room.
   It is the only step that can fail, and then no object has changed.  Next the
   caller writes its bytes at next_free.  Claiming makes them part of the
   growing object, and may finish that.  */

#ifndef OBSTACK_LAYER_H
#define OBSTACK_LAYER_H 1

#include "core/core.h"

_OBSTACK_BEGIN_DECLS

/* What a call does, besides making room.  */
enum
{
  OBS_GROWS = 1,     /* The bytes join the growing object.  */
  OBS_FINISHES = 2,  /* That is then finished.  */
  OBS_SHRINKS = 4,   /* The size is negative, and may take bytes off.  */
  OBS_MOVES = 8,     /* Go to another chunk, even if there is room.  */
  OBS_FAST = 16,     /* The caller has vouched for the room.  */
  OBS_ALIASED = 32,  /* The bytes may come from the current chunk.  */
  OBS_NUL = 64,      /* The last byte is a null byte of the library's.  */
  OBS_VALUE = 128,   /* All the bytes are the library's own.  */
  OBS_PROVIDED = 256 /* A layer has got any spare that the call needs.  */
};

struct obs_call
{
  char const *name; /* For messages.  */
  unsigned int how;
  size_t size;
  obs_chunk *left; /* A chunk that claiming is to release, or null.  */
};

/* Prepare H for CALL, or return false.  */
OBS_INTERNAL bool _obs_prepare (struct obstack *h, struct obs_call *call);

/* Claim the bytes of CALL, and return the address of the object.  */
OBS_INTERNAL void *_obs_claim (struct obstack *h, struct obs_call const *call);

/* Free OBJECT, as obstack_free does.  Unless PRUNES, keep all the spares.  If
   OBJECT is null, the chunks in use go straight to the free function.  */
OBS_INTERNAL void _obs_free (struct obstack *h, void const *object,
                             bool prunes);

/* Give CHUNK, which is in no list any more, to the free function of H.  */
OBS_INTERNAL void _obs_release (struct obstack const *h, obs_chunk *chunk);

/* Return the first address in CHUNK that an object of any type can have.  */
OBS_INTERNAL char *_obs_bottom (struct obstack const *h, obs_chunk *chunk);

/* Take all three steps for the call NAME, or fail.  HOW says what it does with
   SIZE bytes, which come from DATA unless that is null.  */
OBS_INTERNAL void *_obs_add (struct obstack *h, void const *data, size_t size,
                             unsigned int how, char const *name);

/* Write the bytes of such a call at TO.  */
OBS_EXPANDED void
obs_write (char *to, void const *data, size_t size, unsigned int how)
{
  if (data && size != 0)
    memmove (to, data, size);
  if (how & OBS_VALUE)
    OBS_WROTE (to, size);
  if (how & OBS_NUL)
    {
      to[size] = '\0';
      OBS_WROTE (to + size, 1);
    }
}

/* Whether such a call fits in the room, padded, and makes no mark.  */
OBS_EXPANDED bool
obs_fits (struct obstack const *h, size_t size, unsigned int how)
{
  if (!obs_lacks (h, OBS_TAKES_ALL) || size >= obs_room (h))
    return false;
  char const *const end = h->next_free + size + (how & OBS_NUL ? 1 : 0);
  return !(how & OBS_FINISHES)
         || (end != h->object_base
             && obs_padding (end, h->alignment_mask)
                    <= _obstack_span (end, h->chunk_limit));
}

/* Make a call that fits, as its macro would, and return the object.  */
OBS_EXPANDED void *
obs_put (struct obstack *h, void const *data, size_t size, unsigned int how)
{
  char *const object = h->object_base, *const to = h->next_free;
  char *const end = to + size + (how & OBS_NUL ? 1 : 0);
  if (how & OBS_FINISHES)
    _obstack_restart (h, end + obs_padding (end, h->alignment_mask));
  else
    h->next_free = end;
  obs_write (to, data, size, how);
  return object;
}

/* A program that is built without optimisation calls the functions even for
   what fits.  This is a macro so as to add no frame to a backtrace.  */
#define OBS_ADD(h, data, size, how, name)                                     \
  (obs_fits (h, size, how) ? obs_put (h, data, size, how)                     \
                           : _obs_add (h, data, size, how, name))

/* A layer that wraps an obstack is called in place of the functions of these
   names.  It does its own work before or after the plain operation.  */
struct obs_layer
{
  bool (*prepare) (struct obstack *h, struct obs_call *call);
  void *(*claim) (struct obstack *h, struct obs_call const *call);
  void (*free) (struct obstack *h, void const *object, bool prunes);
  void (*release) (struct obstack const *h, obs_chunk *chunk);
  char *(*bottom) (struct obstack const *h, obs_chunk *chunk);

  /* If not null: call a failure handler of its own, or return false.  */
  bool (*fail) (struct obstack const *h, size_t size);
};

/* _hook points to the layer, unless the layer keeps something else there.  It
   is then "resident", and this variable points to it.  The reference is weak,
   so that a program which has no such layer links none.  */
#define _obs_resident_layer OBS_NAMED_AFTER (_obs_layer_of, _resident)
extern OBS_INTERNAL struct obs_layer const *_obs_resident_layer OBS_WEAK;

/* Return the layer that wraps H.  If H is not set up, blame CALL.  */
OBS_INTERNAL struct obs_layer const *_obs_layer_of (struct obstack const *h,
                                                    char const *call);

/* The function for STEP of the call NAME on H.  */
#define OBS_STEP(h, step, name)                                               \
  (obs_lacks (h, OBS_WRAPPED) ? _obs_##step : _obs_layer_of (h, name)->step)

_OBSTACK_END_DECLS

#endif
