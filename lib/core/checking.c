/* Checking for misuse, and telling a memory checker which bytes are live.
   SPDX-License-Identifier: MIT */

#include "core/core.h"

OBS_NOINLINE void
_obs_require (struct obstack const *h, char const *call)
{
  if ((h->_flags & OBS_MAGIC_BITS) != OBS_MAGIC)
    _obs_die (call, "the obstack is not initialised");
  if (obs_is_watched (h) && !obs_is_mask (h->alignment_mask))
    _obs_die (call, "the alignment mask is not one less than a power of two");
}

OBS_NOINLINE void
_obs_admit (struct obstack *h, enum obs_rule rule, char const *call)
{
  _obs_require (h, call);
  if (h->_flags & OBS_SEALED)
    _obs_finish_at (h, h->next_free);
  if (h->next_free != h->object_base
      && (rule == OBS_MUST_NOT_GROW
          || (rule == OBS_SHOULD_NOT_GROW && obs_is_watched (h))))
    _obs_die (call, "an object is still growing");
}

/* Have WATCHER told which bytes of H are live.  H has just been set up.  */
void
_obstack_watch (struct obstack *h, void (*watcher) (int, void const *, size_t))
{
  if (h->_flags & OBS_ROUNDED)
    _obs_die ("obstack_specify_allocation",
              "the alignment is not a power of two");
  h->_hook._watcher = watcher;
  h->_flags = (h->_flags & ~OBS_REALLOCS) | OBS_WATCHED;
  _obs_tell (h, _OBSTACK_WRITTEN, h, h + 1);
  _obs_tell (h, _OBSTACK_WRITTEN, h->chunk, h->next_free);
  _obs_tell (h, _OBSTACK_DEAD, h->next_free, h->chunk->limit);
}

OBS_NOINLINE void
_obs_tell (struct obstack const *h, int state, void const *from,
           void const *to)
{
  if (obs_is_watched (h))
    h->_hook._watcher (state, from, _obstack_span (from, to));
}

/* When an object is finished, _exposed stays at its end, below any padding. */
OBS_NOINLINE char *
_obs_expose (struct obstack const *h, char *end)
{
  char *exposed = h->chunk->_end._exposed;
  if (_obstack_at (exposed) < _obstack_at (h->object_base))
    exposed = h->object_base;
  if (obs_is_watched (h) && _obstack_at (exposed) < _obstack_at (end))
    {
      h->chunk->_end._exposed = end;
      _obs_tell (h, _OBSTACK_FRESH, exposed, end);
    }
  return exposed;
}

OBS_NOINLINE void
_obs_fence (struct obstack const *h, char *end)
{
  if (!obs_is_watched (h))
    return;
  char *const exposed = _obs_expose (h, end);
  if (_obstack_at (end) < _obstack_at (exposed))
    _obs_tell (h, _OBSTACK_DEAD, end, exposed);
  h->chunk->_end._exposed = end;
}
