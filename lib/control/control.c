/* Further ways to allocate and to free.
   SPDX-License-Identifier: MIT */

#include "control/marks.h"

void *(obstack_alloc_aligned) (struct obstack *h, size_t size,
                               size_t alignment)
{
  _obs_admit (h, OBS_MUST_NOT_GROW, "obstack_alloc_aligned");
  if (alignment == 0 || !obs_is_mask (alignment - 1))
    _obs_die ("obstack_alloc_aligned", "the alignment is not a power of two");

  /* A new chunk suits any standard type already.  */
  size_t const mask = alignment - 1;
  if (obs_sum (obs_padding (h->next_free, mask), size) > obstack_room (h)
      && !_obs_enlarge (h, obs_sum (size, mask < OBS_ALIGNMENT ? 0 : mask),
                        NULL))
    _obs_fail (h, size);
  _obs_pad (h, h->next_free, h->next_free + obs_padding (h->next_free, mask));
  return (obstack_alloc) (h, size);
}

bool
obstack_try_make_room (struct obstack *h, size_t size)
{
  _obs_admit (h, OBS_MAY_GROW, "obstack_try_make_room");
  if (size > obstack_room (h) && !_obs_enlarge (h, size, NULL))
    {
      errno = ENOMEM;
      return false;
    }
  _obs_expose (h, h->next_free + size);
  return true;
}

void *(obstack_try_alloc) (struct obstack *h, size_t size)
{
  _obs_admit (h, OBS_SHOULD_NOT_GROW, "obstack_try_alloc");
  return obstack_try_make_room (h, size) ? (obstack_alloc) (h, size) : NULL;
}

void *
obstack_alloc_zeroed (struct obstack *h, size_t size)
{
  _obs_admit (h, OBS_MUST_NOT_GROW, "obstack_alloc_zeroed");
  char *const object = (char *) (obstack_alloc) (h, size);
  memset (object, 0, size);
  _obs_tell (h, _OBSTACK_WRITTEN, object, object + size);
  return object;
}

void
obstack_reset (struct obstack *h)
{
  _obs_require (h, "obstack_reset");
  _obs_reset (h);
}

void
obstack_trim (struct obstack *h)
{
  _obs_require (h, "obstack_trim");
  _obs_trim (h, false);

  struct obs_options const *const options = obs_options_of (h);
  size_t const size = obs_max (obs_size_for_room (h, 0), h->chunk_size);
  if (options && options->source.resize && size < obs_size_of (h->chunk))
    {
      _obs_admit (h, OBS_MAY_GROW, "obstack_trim");
      _obs_fence (h, h->next_free);
      _obs_resize_chunk (h, size);
    }
}

void
obstack_defer (struct obstack *h, void (*function) (void *), void *argument)
{
  _obs_admit (h, OBS_MUST_NOT_GROW, "obstack_defer");
  if (!function)
    _obs_die ("obstack_defer", "the function is null");
  _obs_defer (h, function, argument);
}

/* A mark has the start and the end of the growing object.  If that is empty,
   _end may instead be lower, and say what the release can restore: the highest
   of the older marks, or if H is watched, the end of the newest object.  Null
   says that this object has no padding.  */

struct obstack_mark
obstack_take_mark (struct obstack *h)
{
  _obs_admit (h, OBS_MAY_GROW, "obstack_take_mark");
  struct obstack_mark mark = { h->object_base, h->next_free };
  char *const older = obs_highest_mark (h);
  char *const below = obs_is_watched (h) ? obs_last_exposed (h) : older;
  if (mark._object == mark._end && older < mark._end)
    mark._end = below < mark._end ? below : NULL;
  _obs_finish_at (h, h->next_free);
  return mark;
}

void
obstack_release (struct obstack *h, struct obstack_mark mark)
{
  _obs_require (h, "obstack_release");
  bool const restores = _obstack_at (mark._end) < _obstack_at (mark._object);
  char *const position = restores ? mark._object : mark._end;
  if (!_obs_chunk_of (h, position))
    _obs_die ("obstack_release", "the mark is not in the obstack");
  (obstack_free) (h, position);
  h->object_base = mark._object;
  if (restores)
    {
      _obs_fence (h, mark._end ? mark._end : position);
      obs_note_mark (h, mark._end);
    }
}
