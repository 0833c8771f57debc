/* Growing and finishing objects.
   SPDX-License-Identifier: MIT

   A macro handles what fits in the room, and otherwise calls the function of
   its name.  Programs may also call the functions for everything.  */

#include "core/move.h"

OBS_EXPORTS (obstack_make_room, obstack_grow, obstack_grow0, obstack_finish);

OBS_NOINLINE bool
_obs_enlarge (struct obstack *h, size_t size, enum obs_stage stage,
              obs_chunk **left)
{
  return obs_move (h, size, stage, left,
                   stage == OBS_ONLY_GET ? 0 : obs_object_size (h),
                   obs_chunk_mask (h));
}

OBS_NOINLINE void
_obs_reenter (struct obstack *h, obs_chunk *chunk, size_t size, size_t offset,
              size_t length)
{
  chunk->limit = (char *) chunk + size;
  if (chunk->prev)
    chunk->prev->_next = chunk;
  obs_enter (h, chunk, 0, obs_chunk_mask (h));

  /* At its new address the chunk may need other padding.  */
  if (h->object_base != (char *) chunk + offset)
    memmove (h->object_base, (char *) chunk + offset, length);
  h->next_free += length;
}

void *
_obs_finish (struct obstack *h, char *end)
{
  char *const object = h->object_base;
  size_t const padding = obs_padding (end, h->alignment_mask);
  size_t const room = _obstack_span (end, h->chunk_limit);
  OBS_ASSERT (obs_within (end, object, h->chunk_limit));
  if (end == object)
    obs_note_mark (h, end);

  /* A raised mask may leave no aligned address in this chunk.  Preparing has
     then got a spare.  If that was refused, there will be no room.  */
  if (padding > room
      && obs_can_reuse (h, obs_least_size (0, obs_chunk_mask (h)), false))
    {
      _obstack_restart (h, end);
      _obs_enlarge (h, 0, OBS_ONLY_MOVE, NULL);
    }
  else if (end == object && padding != 0)
    {
      _obs_heed_restore (h);
      obs_pad (h, end + obs_min (padding, room));
    }
  else
    _obstack_restart (h, end + obs_min (padding, room));
  return object;
}

bool
_obs_prepare (struct obstack *h, struct obs_call *call)
{
  size_t const size = call->size, room = obs_room (h);
  if (call->how & OBS_SHRINKS && SIZE_MAX - size < obs_object_size (h))
    return true;
  if (size > room || call->how & OBS_MOVES)
    return _obs_enlarge (
        h, size, call->how & OBS_PROVIDED ? OBS_ONLY_MOVE : OBS_GET_AND_MOVE,
        call->how & OBS_ALIASED ? &call->left : NULL);

  /* A raised mask may leave no aligned address for the next object.  Get it a
     spare; if that is refused, finishing leaves no room instead.  */
  if ((call->how & (OBS_FINISHES | OBS_PROVIDED)) == OBS_FINISHES
      && obs_padding (h->next_free + size, h->alignment_mask) > room - size)
    _obs_enlarge (h, 0, OBS_ONLY_GET, NULL);
  return true;
}

void *
_obs_claim (struct obstack *h, struct obs_call const *call)
{
  void *const object = h->object_base;
  if (call->how & OBS_FINISHES)
    _obs_finish (h, h->next_free + call->size);
  else if (call->how & OBS_GROWS)
    h->next_free += (ptrdiff_t) call->size;
  if (call->left)
    OBS_STEP (h, release, call->name) (h, call->left);
  return object;
}

OBS_NOINLINE void *
_obs_add (struct obstack *h, void const *data, size_t size, unsigned int how,
          char const *name)
{
  struct obs_call call
      = { name, how, how & OBS_NUL ? obs_sum (size, 1) : size, NULL };
  if (obs_within (data, h->chunk, h->chunk_limit))
    call.how |= OBS_ALIASED;
  if (!OBS_STEP (h, prepare, name) (h, &call))
    _obs_fail (h, call.size);
  obs_write (h->next_free, data, size, how);
  return OBS_STEP (h, claim, name) (h, &call);
}

void (obstack_make_room) (struct obstack *h, size_t size)
{
  if (size != 0 && !(obs_lacks (h, OBS_TAKES_ALL) && size <= obs_room (h)))
    _obs_add (h, NULL, size, 0, "obstack_make_room");
}

void (obstack_grow) (struct obstack *h, void const *data, size_t size)
{
  if (size != 0)
    OBS_ADD (h, data, size, OBS_GROWS, "obstack_grow");
}

void (obstack_grow0) (struct obstack *h, void const *data, size_t size)
{
  OBS_ADD (h, data, size, OBS_GROWS | OBS_NUL, "obstack_grow0");
}

void *(obstack_finish) (struct obstack *h)
{
  return OBS_ADD (h, NULL, 0, OBS_FINISHES, "obstack_finish");
}
