/* Growing and finishing objects.
   SPDX-License-Identifier: MIT

   These functions are the slow paths of the macros, and the only paths in
   the checking mode and for callers in other languages.  */

#include "core/chunks.h"

OBS_NOINLINE void
_obstack_move_any (char *to, char const *from, size_t size)
{
  if (size > 16)
    memmove (to, from, size);
  else if (size >= 4)
    _obstack_move_words (to, from, size);
  else if (size != 0)
    _obstack_move_bytes (to, from, size);
}

OBS_NOINLINE bool
_obs_try_room (struct obstack *h, size_t size)
{
  if (size > obstack_room (h) && !_obs_enlarge (h, size, NULL))
    return false;
  _obs_expose (h, h->next_free + size);
  return true;
}

OBS_NOINLINE void (obstack_make_room) (struct obstack *h, size_t size)
{
  _obs_admit (h, OBS_MAY_GROW, "obstack_make_room");
  if (!_obs_try_room (h, size))
    _obs_fail (h, size);
}

/* A watcher is not told of shrinking, because programs read what they have
   just popped.  */
void (obstack_blank) (struct obstack *h, size_t size)
{
  _obs_require (h, "obstack_blank");
  if (size > OBS_SIZE_MAX && SIZE_MAX - size < obstack_object_size (h))
    {
      h->next_free -= SIZE_MAX - size + 1;
      if (h->_flags & OBS_SEALED)
        h->chunk->_floor = h->chunk_limit = h->next_free;
    }
  else if (size > OBS_SIZE_MAX && obs_is_watched (h))
    _obs_die ("obstack_blank", "the object would shrink below zero bytes");
  else
    {
      (obstack_make_room) (h, size);
      h->next_free += size;
    }
}

OBS_NOINLINE void *
_obs_add (struct obstack *h, void const *data, size_t size, size_t nuls,
          enum obs_rule rule, char const *call)
{
  _obs_admit (h, rule, call);

  /* DATA may lie in the chunk that the object is about to leave.  */
  struct obs_left left = { NULL, NULL, NULL };
  bool const inside = obs_within (data, h->chunk, h->chunk->limit);
  size_t const total = obs_sum (size, nuls);
  if (total > obstack_room (h)
      && !_obs_enlarge (h, size, inside ? &left : NULL))
    _obs_fail (h, total);

  char *const end = h->next_free + size;
  _obs_expose (h, end + nuls);
  if (size != 0) /* A memory checker follows only this way of copying.  */
    memmove (h->next_free, data, size);
  if (nuls)
    *end = '\0';
  _obs_tell (h, _OBSTACK_WRITTEN, end, end + nuls);
  _obs_abandon (h, &left);
  return rule == OBS_MAY_GROW ? (h->next_free = end + nuls)
                              : _obs_finish_at (h, end + nuls);
}

void (obstack_grow) (struct obstack *h, void const *data, size_t size)
{
  _obs_add (h, data, size, 0, OBS_MAY_GROW, "obstack_grow");
}

void (obstack_grow0) (struct obstack *h, void const *data, size_t size)
{
  _obs_add (h, data, size, 1, OBS_MAY_GROW, "obstack_grow0");
}

void
_obs_pad (struct obstack *h, char *end, char *next)
{
  obs_chunk *const chunk = h->chunk;
  _obs_fence (h, end);
  chunk->_end._exposed = next;

  /* A chunk with only padding still counts as empty.  */
  if (end == chunk->_start)
    chunk->_start = chunk->_floor = next;
  _obstack_restart (h, next);
}

OBS_NOINLINE void *
_obs_finish_at (struct obstack *h, char *end)
{
  _obs_unseal (h);
  char *const object = h->object_base;

  /* If the mask has been raised, the chunk may have no aligned address left.
     Finishing cannot fail, so if no other can be had, leave no room.  */
  size_t const padding = obs_padding (end, h->alignment_mask);
  if (padding > _obstack_span (end, h->chunk_limit))
    {
      struct obs_policy const *const policy = obs_policy_of (h);
      _obs_fence (h, end);
      if (!(policy->extend
            && policy->extend (h, _obstack_span (h->next_free, end)))
          && _obs_leave (h, end))
        return object;
    }

  if (end != object)
    _obs_pad (h, end, obs_next_after (h, end));
  else
    {
      h->_flags |= _OBSTACK_PINNED;
      _obs_pad (h, end, end + obs_min (padding, obstack_room (h)));
    }
  return object;
}

void *(obstack_finish) (struct obstack *h)
{
  _obs_require (h, "obstack_finish");
  return _obs_finish_at (h, h->next_free);
}
