/* The old entry points, which some programs call or declare.
   SPDX-License-Identifier: MIT */

#include "core/core.h"

int
_obstack_begin (struct obstack *h, size_t size, size_t alignment,
                _obstack_chunkfun acquire, _obstack_freefun release)
{
  _obstack_setup (h, size, alignment, acquire, release, NULL);
  return 1;
}

int
_obstack_begin_1 (struct obstack *h, size_t size, size_t alignment,
                  _obstack_chunkfun_1 acquire, _obstack_freefun_1 release,
                  void *argument)
{
  _obstack_setup_1 (h, size, alignment, acquire, release, argument);
  return 1;
}

void
_obstack_newchunk (struct obstack *h, size_t size)
{
  _obs_admit (h, OBS_MAY_GROW, "_obstack_newchunk");
  if (!_obs_enlarge (h, size, NULL))
    _obs_fail (h, size);
  (obstack_make_room) (h, size);
}

void
_obstack_free (struct obstack *h, void *object)
{
  (obstack_free) (h, object);
}

size_t
_obstack_memory_used (struct obstack *h)
{
  return (obstack_memory_used) (h);
}

int
_obstack_allocated_p (struct obstack *h, void *object)
{
  return _obs_chunk_of (h, object) != NULL;
}
