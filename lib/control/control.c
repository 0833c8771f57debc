/* Further ways to allocate and to free.
   SPDX-License-Identifier: MIT */

#include "control/control.h"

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
  if (_obs_try_room (h, size))
    return true;
  errno = ENOMEM;
  return false;
}

void *(obstack_try_alloc) (struct obstack *h, size_t size)
{
  _obs_admit (h, OBS_SHOULD_NOT_GROW, "obstack_try_alloc");
  return obstack_try_make_room (h, size) ? (obstack_alloc) (h, size) : NULL;
}

/* Whether the newest object of H, of SIZE bytes up to END, can gain MORE bytes
   where it is.  If not, try to make room for a copy that can then double.  */
static bool
can_gain (struct obstack *h, char const *end, size_t size, size_t more)
{
  struct obs_policy const *const policy = obs_policy_of (h);
  if (more <= _obstack_span (end, h->chunk_limit)
      || (policy->extend && policy->extend (h, more)))
    return true;
  obs_chunk const *const chunk = h->chunk;
  return _obs_enlarge (h, obs_sum (size, obs_sum (size, more)), NULL)
         && h->chunk == chunk;
}

void *
obstack_resize (struct obstack *h, void *object, size_t old_size,
                size_t new_size)
{
  _obs_admit (h, new_size > old_size ? OBS_MUST_NOT_GROW : OBS_MAY_GROW,
              "obstack_resize");
  if (!object)
    return (obstack_alloc) (h, new_size);
  obs_chunk const *const chunk = _obs_chunk_of (h, object);
  if (!chunk || old_size > _obstack_span (object, chunk->limit))
    _obs_die ("obstack_resize", "the object is not in the obstack");

  char *const start = (char *) object, *const end = start + old_size;
  bool const newest = old_size != 0 && new_size != 0
                      && obstack_object_size (h) == 0
                      && _obs_is_newest (h, end);
  if (new_size < old_size)
    _obs_tell (h, _OBSTACK_DEAD, start + new_size, end);
  if (newest
      && (new_size <= old_size
          || can_gain (h, end, old_size, new_size - old_size)))
    _obs_move_end (h, end, start + new_size);
  else if (new_size > old_size)
    {
      /* The mask may be lower than the object's type needs.  */
      size_t alignment = OBS_ALIGNMENT;
      while (obs_padding (start, alignment - 1) != 0)
        alignment /= 2;
      return memcpy ((obstack_alloc_aligned) (h, new_size, alignment), start,
                     old_size);
    }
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

struct obstack_mark
obstack_take_mark (struct obstack *h)
{
  _obs_admit (h, OBS_MAY_GROW, "obstack_take_mark");
  struct obstack_mark const mark = { h->object_base, h->next_free };
  _obs_finish_at (h, h->next_free);
  return mark;
}

void
obstack_release (struct obstack *h, struct obstack_mark mark)
{
  _obs_require (h, "obstack_release");
  if (!_obs_chunk_of (h, mark._end))
    _obs_die ("obstack_release", "the mark is not in the obstack");
  (obstack_free) (h, mark._end);
  h->object_base = mark._object;
}
