/* Further ways to allocate and to free.
   SPDX-License-Identifier: MIT */

#include "control/records.h"

OBS_EXPORTS (obstack_alloc_aligned, obstack_try_make_room, obstack_try_alloc,
             obstack_alloc_zeroed, obstack_reset, obstack_trim,
             obstack_take_mark, obstack_release);

void *(obstack_alloc_aligned) (struct obstack *h, size_t size,
                               size_t alignment)
{
  char const *const name = "obstack_alloc_aligned";
  obs_require_idle (h, name);
  if (alignment == 0 || !obs_is_mask (alignment - 1))
    _obs_die (name, "the alignment is not a power of two");

  if (h->_flags & OBS_SEALED)
    obs_try_room (h, 0, name);

  /* A new chunk suits any standard type already.  */
  size_t const mask = alignment - 1;
  struct obs_call call
      = { name, OBS_GROWS | OBS_FINISHES,
          obs_sum (obs_padding (h->next_free, mask), size), NULL };
  if (call.size > obs_room (h))
    {
      call.size = obs_sum (size, mask < OBS_ALIGNMENT ? 0 : mask);
      call.how |= OBS_MOVES;
    }
  obs_chunk const *const old = h->chunk;
  if (!OBS_STEP (h, prepare, name) (h, &call))
    _obs_fail (h, size);

  size_t const padding = obs_padding (h->next_free, mask);
  if (padding != 0)
    {
      unsigned int const notes = h->chunk->_notes & OBS_MIXED;
      _obs_fence (h);
      _obs_heed_restore (h);
      _obs_tell (h, _OBSTACK_DEAD, h->next_free, h->next_free + padding);
      if (obs_is_apart (h) && h->_flags & OBS_MARKED)
        _obstack_restart (h, h->next_free + padding);
      else
        obs_pad (h, h->next_free + padding);
      h->_flags |= OBS_LITTERED;

      /* No saved copy of H can refer to a chunk that is new.  */
      if (h->chunk != old)
        {
          h->chunk->_padded = 0;
          h->_flags &= ~OBS_PADDED;
        }
      if (obs_is_watched (h))
        _obs_take_notes (h, notes);
    }
  call.size = size;
  return OBS_STEP (h, claim, name) (h, &call);
}

bool
obstack_try_make_room (struct obstack *h, size_t size)
{
  if (obs_try_room (h, size, "obstack_try_make_room"))
    return true;
  errno = ENOMEM;
  return false;
}

void *(obstack_try_alloc) (struct obstack *h, size_t size)
{
  struct obs_call call
      = { "obstack_try_alloc", OBS_GROWS | OBS_FINISHES, size, NULL };
  if (OBS_STEP (h, prepare, call.name) (h, &call))
    return OBS_STEP (h, claim, call.name) (h, &call);
  errno = ENOMEM;
  return NULL;
}

void *
obstack_alloc_zeroed (struct obstack *h, size_t size)
{
  obs_require_idle (h, "obstack_alloc_zeroed");
  char *const object = (char *) (obstack_alloc) (h, size);
  memset (object, 0, size);
  OBS_WROTE (object, size);
  return object;
}

/* H is empty, but a large object has replaced its first chunk.  If malloc
   allows, put a chunk of SIZE bytes below that, and free to there.  */
static void
return_to_a_small_chunk (struct obstack *h, size_t size)
{
  _obs_drop_spares (h, 0);
  void *const block = obs_call_chunkfun (h, size);
  if (!block)
    return;
  struct obstack small = *h;
  obs_enter (&small, obs_make_chunk (block, size, false), 0,
             obs_chunk_mask (h));
  _obs_tell (h, _OBSTACK_WRITTEN, block, small.chunk->contents);
  _obs_tell (h, _OBSTACK_DEAD, small.chunk->contents, small.chunk->limit);
  small.chunk->_next = h->chunk;
  h->chunk->prev = small.chunk;
  (obstack_free) (h, small.next_free);
}

void
obstack_reset (struct obstack *h)
{
  obs_require (h, "obstack_reset");
  (obstack_free) (h, obs_first_address (h, obs_oldest_chunk (h)));
  if (obs_is_apart (h))
    return;
  obs_set_room (h, h->chunk, h->next_free, obs_chunk_mask (h));
  h->_flags &= ~(OBS_SHRUNK | OBS_LITTERED);

  /* Only malloc is asked, since any other allocator might exit.  The flags of
     a classic obstack go on saying that it has a mark.  A large object then
     cannot replace the first chunk, so its own can become a spare.  */
  size_t const mask = obs_chunk_mask (h);
  size_t const size = h->chunk_size >= obs_sum (mask, OBS_HEADER_SIZE)
                          ? h->chunk_size
                          : obs_least_size (0, mask);
  if (obs_options_of (h))
    h->_flags &= ~(OBS_PINNED | OBS_MARKED);
  else if (obs_size_of (h->chunk) > size && !(h->_flags & OBS_WITH_ARG)
           && OBS_ARE_STANDARD (h->chunkfun.plain, h->freefun.plain))
    return_to_a_small_chunk (h, size);
  if (obs_padding (h->next_free, h->alignment_mask) != 0)
    (obstack_finish) (h);
}

void
obstack_trim (struct obstack *h)
{
  obs_require (h, "obstack_trim");
  _obs_trim (h);

  struct obs_options const *const options = obs_options_of (h);
  size_t const size = obs_max (obs_size_for_room (h, 0), h->chunk_size);
  if (options && options->source.resize && size < obs_size_of (h->chunk))
    {
      obs_try_room (h, 0, "obstack_trim");
      _obs_fence (h);
      _obs_resize_chunk (h, size);
    }
}

/* A mark has the start and the end of the growing object.  If that is empty,
   _end may instead be lower, and say what the release can restore: the highest
   of the older marks, or if H is watched, its notes as a distance.  */

struct obstack_mark
obstack_take_mark (struct obstack *h)
{
  obs_try_room (h, 0, "obstack_take_mark");
  struct obstack_mark mark = { h->object_base, h->next_free };
  if (mark._object == mark._end && !obs_is_apart (h))
    mark._end = obs_is_watched (h)
                    ? mark._end - (_obs_notes_of (h) & (OBS_MIXED - 1))
                    : obs_highest_mark (h);
  (obstack_finish) (h);
  return mark;
}

void
obstack_release (struct obstack *h, struct obstack_mark mark)
{
  obs_require (h, "obstack_release");
  bool const restores = _obstack_at (mark._end) < _obstack_at (mark._object);
  char *const position = restores ? mark._object : mark._end;
  if (obs_is_apart (h))
    {
      /* An empty object's block may go, and need not be come back to.  */
      OBS_STEP (h, free, "obstack_release") (h, position, true);
      if (h->next_free == position)
        h->object_base = mark._object;
      return;
    }
  if (!obs_chunk_of (h, position))
    _obs_die ("obstack_release", "the mark is not in the obstack");
  _obs_free_to_mark (h, position);
  h->object_base = mark._object;
  if (!obs_is_watched (h))
    {
      if (restores)
        obs_note_mark (h, mark._end);
      return;
    }

  /* The newest object may have grown over its gap meanwhile.  */
  unsigned int const notes
      = restores ? (unsigned int) (mark._object - mark._end) : 0;
  _obs_take_notes (h, notes | (h->chunk->_notes & OBS_MIXED));
  if (notes & OBS_GAPPED && h->chunk->_floor <= position - OBS_LEAST_GAP)
    _obs_tell (h, _OBSTACK_DEAD, position - OBS_LEAST_GAP, position);
}
