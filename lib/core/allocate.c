/* Allocating whole objects.
   SPDX-License-Identifier: MIT */

#include "core/chunks.h"

static OBS_NOINLINE void *
allocate (struct obstack *h, size_t size)
{
  _obs_admit (h, OBS_SHOULD_NOT_GROW, "obstack_alloc");
  if (!_obs_try_room (h, size))
    _obs_fail (h, size);
  return _obs_finish_at (h, h->next_free + size);
}

void *(obstack_alloc) (struct obstack *h, size_t size)
{
  size_t const mask = OBS_ALIGNMENT - 1;
  if (!obs_is_ordinary (h) || size <= obstack_room (h)
      || h->next_free != h->object_base)
    return allocate (h, size);

  /* A loop across the end of a chunk only visits the first spare; see
   * chunks.c.  */
  obs_chunk const *const spare = h->chunk->_next;
  if (!spare || obs_size_of (spare) < obs_least_size (size, mask)
      || obs_is_alone (h) || h->chunk->_carried._loop._visit
      || !(obs_has_default_size (h)
           || (obs_size_of (spare) == h->chunk_size
               && !obs_policy_of (h)->extend)))
    return allocate (h, size);
  obs_step_forward (h, h->next_free, mask);
  h->chunk->_carried._loop._visit = true;
  char *const object = h->next_free;
  _obstack_restart (h, object + (((size - 1) | h->alignment_mask) + 1));
  return object;
}

/* Like _obs_add, for a whole object.  The macros come here for all but the
   shortest, and most still fit in the room.  */
static OBS_NOINLINE void *
copy (struct obstack *h, void const *data, size_t size, size_t nuls)
{
  char *const object = h->next_free, *next;
  if (!obs_is_plain (h) || object != h->object_base || size > OBS_SIZE_MAX
      || !_obstack_fits (h, size + nuls, &next))
    return _obs_add (h, data, size, nuls, OBS_SHOULD_NOT_GROW,
                     nuls ? "obstack_copy0" : "obstack_copy");
  _obstack_restart (h, next);
  if (!nuls)
    return memmove (object, data, size);
  if (size != 0)
    memmove (object, data, size);
  object[size] = '\0';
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
