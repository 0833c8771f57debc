/* Allocating a whole object, in every case.
   SPDX-License-Identifier: MIT */

#include "core/source.h"

/* Like _obs_add, for a whole object.  The macros come here for all but the
   shortest, and most still fit in the room.  */
static OBS_COLD void *
copy (struct obstack *h, void const *data, size_t size, size_t nuls)
{
  char *const object = h->next_free, *next;
  if (!obs_is_plain (h) || object != h->object_base || size > OBS_SIZE_MAX
      || !_obstack_fits (h, size + nuls, &next))
    return _obs_add (h, data, size, nuls, true);
  _obstack_move_any (object, (char const *) data, size);
  if (nuls)
    object[size] = '\0';
  _obstack_restart (h, next);
  return object;
}

void *(obstack_copy) (struct obstack *h, void const *data, size_t size)
{
  return copy (h, data, size, 0);
}

void *(obstack_copy0) (struct obstack *h, void const *data, size_t size)
{
  return copy (h, data, size, 1);
}

static OBS_COLD void *
allocate (struct obstack *h, size_t size)
{
  _obs_admit (h, OBS_WHOLE, "obstack_alloc");
  (obstack_make_room) (h, size);
  return _obs_finish_at (h, h->next_free + size);
}

void *(obstack_alloc) (struct obstack *h, size_t size)
{
  /* Most calls only have to move on to the next chunk, with nothing to carry,
     and a loop across a boundary does so on every turn.  */
  size_t const mask = OBS_ALIGNMENT - 1, least = obs_least_size (size, mask);
  if (!obs_is_ordinary (h) || size <= obstack_room (h)
      || h->next_free != h->object_base || obs_is_alone (h, NULL)
      || (h->chunk->_next && !obs_spare_serves (h, NULL, least)))
    return allocate (h, size);
  if (!h->chunk->_next && !_obs_next_chunk (h, least, false, NULL))
    _obs_fail (h, size);
  obs_leave (h, h->next_free);
  char *const object = obs_enter (h, h->chunk->_next, 0, mask);
  _obstack_restart (h, object + (((size - 1) | h->alignment_mask) + 1));
  return object;
}
