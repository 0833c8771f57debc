/* Growing and finishing objects.
   SPDX-License-Identifier: MIT

   These functions are the slow paths of the macros, and the only paths in
   the checking mode and for callers in other languages.  */

#include "core/chunks.h"

/* Copy from 17 to 32 bytes as memmove does, in two pieces that overlap.  With
   more pieces, memmove's wider registers win on some processors.  */
OBS_EXPANDED void
move_medium (char *to, char const *from, size_t size)
{
  char head[16], tail[16];
  memcpy (head, from, 16);
  memcpy (tail, from + size - 16, 16);
  memcpy (to, head, 16);
  memcpy (to + size - 16, tail, 16);
}

OBS_NOINLINE void
_obstack_move_any (char *to, char const *from, size_t size)
{
  if (_OBSTACK_LIKELY (4 <= size && size <= 16))
    _obstack_move_words (to, from, size);
  else if (_OBSTACK_LIKELY (16 < size && size <= 32))
    move_medium (to, from, size);
  else if (size > 32)
    memmove (to, from, size);
  else if (size != 0)
    _obstack_move_bytes (to, from, size);
}

OBS_NOINLINE void (obstack_make_room) (struct obstack *h, size_t size)
{
  if (size == 0 || (obs_needs_no_checks (h) && size <= obstack_room (h)))
    return;
  _obs_admit (h, OBS_MAY_GROW, "obstack_make_room");
  if (size > obstack_room (h) && !_obs_enlarge (h, size, NULL))
    _obs_fail (h, size);
  _obs_expose (h, h->next_free + size);
}

/* A watcher is not told of shrinking, because programs read what they have
   just popped.  */
void (obstack_blank) (struct obstack *h, size_t size)
{
  if (size != 0)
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

/* Add the SIZE bytes at DATA and NULS null bytes, which is 0 or 1, to the
   growing object, or fail.  RULE and CALL are for _obs_admit.  Unless an
   object may be growing, finish it and return it.  */
static OBS_NOINLINE void *
add (struct obstack *h, void const *data, size_t size, size_t nuls,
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
  if (size == 0)
    return;
  if (obs_needs_no_checks (h) && size <= obstack_room (h))
    memmove ((h->next_free += size) - size, data, size);
  else
    add (h, data, size, 0, OBS_MAY_GROW, "obstack_grow");
}

void (obstack_grow0) (struct obstack *h, void const *data, size_t size)
{
  add (h, data, size, 1, OBS_MAY_GROW, "obstack_grow0");
}

void *(obstack_copy) (struct obstack *h, void const *data, size_t size)
{
  return add (h, data, size, 0, OBS_SHOULD_NOT_GROW, "obstack_copy");
}

void *(obstack_copy0) (struct obstack *h, void const *data, size_t size)
{
  return add (h, data, size, 1, OBS_SHOULD_NOT_GROW, "obstack_copy0");
}

OBS_NOINLINE void
_obs_pad (struct obstack *h, char *end, char *next)
{
  obs_chunk *const chunk = h->chunk;
  _obs_fence (h, end);

  /* A chunk with only padding still counts as empty.  */
  if (end == chunk->_start)
    chunk->_start = chunk->_floor = next;
  _obstack_restart (h, next);
}

/* An object ends at END, and the room lacks space for its PADDING or its gap.
   Extend the chunk if that is possible.  Otherwise, if a raised mask has left
   no aligned address, move on to the next chunk and return true.  Finishing
   cannot fail, so if that is refused, there will be no room.  */
static inline bool
finish_chunk (struct obstack *h, char *end, size_t padding, size_t gap)
{
  struct obs_policy const *const policy = obs_policy_of (h);
  struct obs_need const need
      = { obs_least_size (0, obs_chunk_mask (h)), 0, end, false, NULL };
  _obs_fence (h, end);
  return !(policy->extend
           && policy->extend (h, _obstack_span (h->next_free, end) + gap))
         && padding > _obstack_span (end, h->chunk_limit)
         && _obs_advance (h, &need);
}

OBS_NOINLINE void *
_obs_finish_at (struct obstack *h, char *end)
{
  _obs_unseal (h);
  char *const object = h->object_base;
  size_t const padding = obs_padding (end, h->alignment_mask);
  size_t gap = 0;
  if (end == object)
    obs_note_mark (h, end);
  else if (obs_is_watched (h))
    {
      h->_flags |= OBS_ABOVE_MARKS;
      gap = obs_gap (h);
    }
  if (padding + gap <= _obstack_span (end, h->chunk_limit)
      || !finish_chunk (h, end, padding, gap))
    _obs_pad (h, end, obs_next_after (h, end, gap));
  return object;
}

void *(obstack_finish) (struct obstack *h)
{
  _obs_require (h, "obstack_finish");
  return _obs_finish_at (h, h->next_free);
}
