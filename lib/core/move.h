/* Moving on to another chunk, when an object does not fit.
   SPDX-License-Identifier: MIT

   The chunk functions may leave by longjmp or an exception, so no object
   changes until the chunk has been got.  */

#ifndef OBSTACK_MOVE_H
#define OBSTACK_MOVE_H 1

#include "core/layer.h"
#include "core/policy.h"

/* Return a block of at least LEAST bytes for a growing object of MOVING bytes,
   in place of the spares of H, and set *SIZE; or return null.  If *RESIZE is
   not null, first try passing the current chunk to that; else clear it.  */
OBS_LOOSE_CALL OBS_EXPANDED void *
obs_fetch (struct obstack *h, size_t least, size_t moving,
           _obstack_resizefun *resize, size_t *size)
{
  /* Turn an impossible size down before dropping the spares.  */
  size_t const wish
      = least <= OBS_SIZE_MAX ? obs_choose_size (h, least, moving) : least;
  if (wish > OBS_SIZE_MAX)
    return NULL;
  if (h->chunk->_next)
    _obs_drop_spares (h, 0);

  /* Step down through the sizes with *RESIZE, and again without it.  */
  size_t refused = 0;
  for (*size = wish;;)
    {
      void *const block = *resize ? (*resize) (h->chunk, *size)
                                  : obs_call_chunkfun (h, *size);
      if (block && refused != 0)
        _obs_note_refusal (h, refused);
      if (_OBSTACK_LIKELY (block))
        return block;
      refused = *size;
      *size = obs_step_down (h, refused, least, !obs_has_default_size (h));
      if (*size == refused && !*resize)
        return NULL;
      if (*size == refused)
        {
          *resize = NULL;
          *size = wish;
          refused = 0;
        }
    }
}

/* Whether there can be any need of _obs_heed_restore.  */
OBS_EXPANDED bool
obs_may_be_restored (struct obstack const *h)
{
  obs_chunk const *const next = h->chunk->_next;
  return !_OBSTACK_LIKELY (!h->chunk->_padded
                           && !(next && next->prev == h->chunk));
}

/* Let the spare after FIRST take over as the first.  */
OBS_EXPANDED void
obs_take_spare (obs_chunk const *first)
{
  if (!first->_next)
    return;
  first->_next->prev = first->prev;
  first->_next->_carried._spare_bytes
      = first->_carried._spare_bytes - obs_size_of (first);
}

/* Make NEXT the current chunk of H, and leave the growing object behind.  If
   NEXT REPLACES the old chunk, that leaves the list.  */
OBS_EXPANDED void
obs_advance (struct obstack *h, obs_chunk *next, bool replaces, size_t mask)
{
  obs_chunk *const old = h->chunk, *const prev = replaces ? old->prev : old;
  OBS_ASSERT (obs_within (h->object_base, old->_start, old->limit));
  next->_credit
      = replaces || h->_flags & OBS_SIZE_GIVEN
            ? old->_credit
            : obs_credit_units (obs_credit_after (h, h->object_base));
  next->_carried = old->_carried;
  old->_mark = h->object_base;
  next->prev = prev;
  if (prev)
    prev->_next = next;
  obs_enter (h, next, 0, mask);
}

/* Do what _obs_enlarge does.  MOVING is the size of the object that moves, and
   MASK is that of the chunks.  */
OBS_EXPANDED bool
obs_move (struct obstack *h, size_t size, enum obs_stage stage,
          obs_chunk **left, size_t moving, size_t mask)
{
  obs_chunk *const old = h->chunk, *next = old->_next;
  if (obs_may_be_restored (h))
    _obs_heed_restore (h);
  size_t const least = obs_least_size (obs_sum (moving, size), mask);
  bool const replaces = stage != OBS_ONLY_GET && obs_holds_nothing_else (h);
  if (stage == OBS_ONLY_MOVE
      || obs_can_reuse (h, least, !obs_has_default_size (h)))
    {
      if (stage != OBS_ONLY_GET)
        obs_take_spare (next);
    }
  else
    {
      /* realloc often saves copying a large object that is alone.  */
      size_t const had = replaces ? obs_size_of (old) : 0;
      size_t const offset = _obstack_span (old, h->object_base);
      _obstack_resizefun resize = NULL;
      if (moving != 0 && had >= OBS_REALLOC_SIZE && had < least && !left)
        resize = obs_realloc_of (h);
      size_t bytes;
      if (!(next
            = (obs_chunk *) obs_fetch (h, least, moving, &resize, &bytes)))
        return false;

      /* The policy's numbers are in the chunk, which may have moved.  */
      if (resize)
        _obs_reenter (h, next, bytes, offset, moving);
      obs_note_fetch (h, obs_excess (bytes, had));
      if (resize)
        return true;
      obs_make_chunk (next, bytes, least > h->chunk_size);
      if (stage == OBS_ONLY_GET)
        obs_add_spare (h, next);
    }
  if (stage == OBS_ONLY_GET)
    return true;

  char const *const object = h->object_base;
  obs_advance (h, next, replaces, mask);
  OBS_ASSERT (moving <= obs_room (h));
  h->next_free += moving;
  if (moving != 0)
    memcpy (h->object_base, object, moving);
  if (replaces && left)
    *left = old;
  else if (replaces)
    OBS_STEP (h, release, "obstack") (h, old);
  return true;
}

#endif
