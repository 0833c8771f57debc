/* Growing and finishing an object, in every case.
   SPDX-License-Identifier: MIT

   These functions are the slow paths of the macros, and the only paths in
   the checking mode and for callers in other languages.  */

#include "core/chunk.h"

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

OBS_COLD void *
_obs_add (struct obstack *h, void const *data, size_t size, size_t nuls,
          bool whole)
{
  static char const calls[2][2][14] = { { "obstack_grow", "obstack_grow0" },
                                        { "obstack_copy", "obstack_copy0" } };
  _obs_admit (h, whole ? OBS_WHOLE : OBS_READY, calls[whole][nuls]);

  /* DATA may lie in the chunk that the object is about to leave.  */
  struct obs_left left = { NULL, NULL, NULL };
  size_t const total = obs_sum (size, nuls);
  if (total > obstack_room (h)
      && !_obs_enlarge (h, size,
                        obs_within (data, h->chunk, h->chunk->limit) ? &left
                                                                     : NULL))
    _obs_fail (h, total);

  char *const end = h->next_free + size;
  _obs_expose (h, end + nuls);
  if (size != 0) /* A memory checker follows only this way of copying.  */
    memmove (h->next_free, data, size);
  if (nuls)
    *end = '\0';
  _obs_tell (h, _OBSTACK_WRITTEN, end, end + nuls);
  _obs_abandon (h, &left);
  return whole ? _obs_finish_at (h, end + nuls) : (h->next_free = end + nuls);
}

void (obstack_grow) (struct obstack *h, void const *data, size_t size)
{
  _obs_add (h, data, size, 0, false);
}

void (obstack_grow0) (struct obstack *h, void const *data, size_t size)
{
  _obs_add (h, data, size, 1, false);
}

OBS_COLD void *(obstack_finish) (struct obstack *h)
{
  if (!obs_is_plain (h))
    _obs_require (h, "obstack_finish");
  return _obs_finish_at (h, h->next_free);
}

OBS_COLD void (obstack_make_room) (struct obstack *h, size_t size)
{
  _obs_admit (h, OBS_READY, "obstack_make_room");
  if (!_obs_try_room (h, size))
    _obs_fail (h, size);
}

/* A watcher is not told of shrinking, because programs read what they have
   just popped.  */
OBS_COLD void (obstack_blank) (struct obstack *h, size_t size)
{
  _obs_require (h, "obstack_blank");
  if (size > OBS_SIZE_MAX && SIZE_MAX - size < obstack_object_size (h))
    h->next_free -= SIZE_MAX - size + 1;
  else if (size > OBS_SIZE_MAX && obs_is_watched (h))
    _obs_die ("obstack_blank", "the object would shrink below zero bytes");
  else
    {
      (obstack_make_room) (h, size);
      h->next_free += size;
    }
}
