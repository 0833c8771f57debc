/* Growing and finishing objects.
   SPDX-License-Identifier: MIT

   A macro handles what fits in the room, and otherwise calls the function of
   its name.  Programs may also call the functions for everything.  */

#include "core/layer.h"

bool
_obs_prepare (struct obstack *h, struct obs_call *call)
{
  size_t const size = call->size, room = obs_room (h);
  if (call->how & OBS_SHRINKS && SIZE_MAX - size < obs_object_size (h))
    return true;
  if (size <= room && !(call->how & OBS_MOVES))
    {
      /* Finishing cannot fail, so it does not matter if this does.  */
      if ((call->how & (OBS_FINISHES | OBS_PROVIDED)) == OBS_FINISHES
          && obs_padding (h->next_free + size, h->alignment_mask)
                 > room - size)
        _obs_provide (h, 0, false);
      return true;
    }

  /* If the bytes come from the old chunk, it must stay until they are added.
   */
  if (!(call->how & (OBS_ALIASED | OBS_PROVIDED)))
    return _obs_enlarge (h, size);
  if (!(call->how & OBS_PROVIDED)
      && !_obs_provide (h, obs_sum (obs_object_size (h), size), true))
    return false;
  call->left = _obs_move (h);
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
  if (data && size != 0)
    memmove (h->next_free, data, size);
  if (how & OBS_NUL)
    h->next_free[size] = '\0';
  return OBS_STEP (h, claim, name) (h, &call);
}

void (obstack_make_room) (struct obstack *h, size_t size)
{
  if (size != 0 && !(obs_lacks (h, OBS_RESIDENT) && size <= obs_room (h)))
    _obs_add (h, NULL, size, 0, "obstack_make_room");
}

void (obstack_grow) (struct obstack *h, void const *data, size_t size)
{
  if (size != 0)
    _obs_add (h, data, size, OBS_GROWS, "obstack_grow");
}

void (obstack_grow0) (struct obstack *h, void const *data, size_t size)
{
  _obs_add (h, data, size, OBS_GROWS | OBS_NUL, "obstack_grow0");
}

void *(obstack_finish) (struct obstack *h)
{
  return _obs_add (h, NULL, 0, OBS_FINISHES, "obstack_finish");
}

void *(obstack_alloc) (struct obstack *h, size_t size)
{
  if (!obs_lacks (h, OBS_WRAPPED) || size <= obs_room (h))
    return _obs_add (h, NULL, size, OBS_GROWS | OBS_FINISHES, "obstack_alloc");
  if (!_obs_enlarge (h, size))
    _obs_fail (h, size);
  return _obs_finish (h, h->next_free + size);
}

void *(obstack_copy) (struct obstack *h, void const *data, size_t size)
{
  return _obs_add (h, data, size, OBS_GROWS | OBS_FINISHES, "obstack_copy");
}

void *(obstack_copy0) (struct obstack *h, void const *data, size_t size)
{
  return _obs_add (h, data, size, OBS_GROWS | OBS_FINISHES | OBS_NUL,
                   "obstack_copy0");
}
