/* The library's side of the checking mode: which bytes are live.
   SPDX-License-Identifier: MIT */

#include "core/core.h"

OBS_COLD void
_obs_tell (struct obstack const *h, int state, void const *from,
           void const *to)
{
  if (obs_is_watched (h))
    h->_hook._watcher (state, from, _obstack_span (from, to));
}

OBS_COLD char *
_obs_expose (struct obstack const *h, char *end)
{
  char *const exposed = h->chunk->_end._exposed;
  if (obs_is_watched (h) && _obstack_at (exposed) < _obstack_at (end))
    {
      h->chunk->_end._exposed = end;
      _obs_tell (h, _OBSTACK_FRESH, exposed, end);
    }
  return exposed;
}

OBS_COLD void
_obs_expose_only (struct obstack const *h, char *end)
{
  _obs_expose (h, end);
  _obs_tell (h, _OBSTACK_DEAD, end, h->chunk->_end._exposed);
  h->chunk->_end._exposed = end;
}

/* Have WATCHER told which bytes of H are live.  H has just been set up.  */
OBS_COLD void
_obstack_watch (struct obstack *h, void (*watcher) (int, void const *, size_t))
{
  h->_hook._watcher = watcher;
  h->_flags = (h->_flags & ~(unsigned int) OBS_REALLOCS) | OBS_WATCHED;
  _obs_tell (h, _OBSTACK_WRITTEN, h, h + 1);
  _obs_tell (h, _OBSTACK_WRITTEN, h->chunk, h->next_free);
  _obs_tell (h, _OBSTACK_DEAD, h->next_free, h->chunk->limit);
}

OBS_COLD void
_obs_require (struct obstack const *h, char const *call)
{
  if ((h->_flags & OBS_MAGIC_BITS) != OBS_MAGIC)
    _obs_die (call, "the obstack is not initialised");
  if (obs_is_watched (h) && !obs_is_mask (h->alignment_mask))
    _obs_die (call, "the alignment mask is not one less than a power of two");
}
