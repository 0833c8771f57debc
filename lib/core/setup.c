/* Setting an obstack up.
   SPDX-License-Identifier: MIT */

#include "core/core.h"

OBS_EXPORTS (_obstack_setup_1_3);

/* Give H, which is configured, a first chunk of SIZE bytes that suits MASK; or
   return false.  */
OBS_EXPANDED bool
get_first_chunk (struct obstack *h, size_t size, size_t mask)
{
  void *const block
      = size <= OBS_SIZE_MAX ? obs_call_chunkfun (h, size) : NULL;
  if (!block)
    return false;
  obs_enter (h, obs_make_chunk (block, size, false), 0, mask);
  h->_flags |= OBS_MAGIC;
  return true;
}

OBS_NOINLINE bool
_obs_start (struct obstack *h, size_t size, size_t alignment,
            unsigned int flags)
{
  /* Spares and large chunks would hide a use after free from a sanitizer.  */
  OBS_WROTE (h, sizeof *h);
  flags &= OBS_SANITIZED ? ~0U : ~OBS_FRUGAL;
  obs_configure (h, size == 0 && flags & OBS_FRUGAL ? OBS_GNU_SIZE : size,
                 alignment, flags);

  /* The first chunk must have an aligned address.  */
  size_t const mask = obs_chunk_mask (h);
  size = h->chunk_size >= obs_sum (mask, OBS_HEADER_SIZE)
             ? h->chunk_size
             : obs_least_size (0, mask);
  return get_first_chunk (h, size, mask);
}

struct obstack *
_obstack_setup_1_3 (struct obstack *h, size_t size, size_t alignment,
                    unsigned int flags)
{
  /* A short cut for the defaults, whose sums are then constants.  With it, an
     obstack for one object is 1.09 times as fast.  */
  if (_OBSTACK_LIKELY ((size | alignment | flags) == 0 && !OBS_SANITIZED))
    {
      obs_configure (h, 0, 0, 0);
      if (get_first_chunk (h, OBS_FIRST_SIZE, OBS_ALIGNMENT - 1))
        return h;
    }
  else
    {
      /* The header sets only one of its two bits.  */
      if (flags & OBS_WITH_ARG)
        flags |= OBS_WITH_ARG;
      if (_obs_start (h, size, alignment, flags | OBS_FRUGAL))
        return h;
    }
  _obs_fail (h, h->chunk_size);
}
