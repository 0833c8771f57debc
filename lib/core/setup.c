/* Setting an obstack up.
   SPDX-License-Identifier: MIT */

#include "core/core.h"
#include "system/sanitizers.h"

/* The size of a chunk with as much room as one of GNU's has.  */
#define OBS_GNU_SIZE (4064 - 2 * sizeof (void *) + OBS_HEADER_SIZE)

OBS_NOINLINE struct obstack *
_obs_start (struct obstack *h, size_t size, size_t alignment,
            unsigned int flags, bool fallible)
{
  /* Spares and large chunks would hide a use after free from a sanitizer.  */
  if (_OBSTACK_LIKELY (!OBS_SANITIZED))
    flags &= ~OBS_FRUGAL;
  else if (size == 0 && flags & OBS_FRUGAL)
    size = OBS_GNU_SIZE;
  obs_configure (h, size, alignment, flags);

  /* The first chunk must have an aligned address.  */
  size_t const mask = obs_chunk_mask (h);
  size = h->chunk_size >= obs_sum (mask, OBS_HEADER_SIZE)
             ? h->chunk_size
             : obs_least_size (0, mask);
  void *const block
      = size <= OBS_SIZE_MAX ? obs_call_chunkfun (h, size) : NULL;
  if (!block && !fallible)
    _obs_fail (h, size);
  if (!block)
    return NULL;
  obs_enter (h, obs_make_chunk (block, size, false), 0, mask);
  h->_flags |= OBS_MAGIC;
  return h;
}

struct obstack *
_obstack_setup (struct obstack *h, size_t size, size_t alignment,
                _obstack_chunkfun acquire, _obstack_freefun release,
                _obstack_resizefun resize)
{
  h->chunkfun.plain = acquire;
  h->freefun.plain = release;
  memcpy (&h->extra_arg, &resize, sizeof resize);
  return _obs_start (h, size, alignment,
                     OBS_FRUGAL | (resize ? OBS_REALLOCS : 0), false);
}

struct obstack *
_obstack_setup_1 (struct obstack *h, size_t size, size_t alignment,
                  _obstack_chunkfun_1 acquire, _obstack_freefun_1 release,
                  void *argument)
{
  h->chunkfun.extra = acquire;
  h->freefun.extra = release;
  h->extra_arg = argument;
  return _obs_start (h, size, alignment, OBS_FRUGAL | OBS_WITH_ARG, false);
}
