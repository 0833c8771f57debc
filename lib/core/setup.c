/* Setting an obstack up.
   SPDX-License-Identifier: MIT */

#include "core/chunk.h"

_OBSTACK_WRAPS OBS_COLD struct obstack *
_obs_start (struct obstack *h, size_t size, size_t alignment,
            unsigned int flags, char const *call)
{
  if (alignment & (alignment - 1))
    _obs_die (call, "the alignment is not a power of two");
  obs_prepare (h, size, alignment, flags);
  size_t const mask = h->alignment_mask | (OBS_ALIGNMENT - 1);
  size = obs_first_size (h, 0, mask);
  void *const block
      = size <= OBS_SIZE_MAX ? obs_call_chunkfun (h, size) : NULL;
  if (!block && !(h->_flags & OBS_FALLIBLE))
    _obs_fail (h, size);
  if (!block)
    return NULL;
  _obs_enter (h, obs_make_chunk (block, size), 0);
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
  h->_hook._resize = resize;
  h->extra_arg = NULL;
  return _obs_start (h, size, alignment, resize ? OBS_REALLOCS : 0,
                     "obstack_specify_allocation");
}

OBS_COLD struct obstack *
_obstack_setup_1 (struct obstack *h, size_t size, size_t alignment,
                  _obstack_chunkfun_1 acquire, _obstack_freefun_1 release,
                  void *argument)
{
  h->chunkfun.extra = acquire;
  h->freefun.extra = release;
  h->extra_arg = argument;
  return _obs_start (h, size, alignment, OBS_WITH_ARG,
                     "obstack_specify_allocation_with_arg");
}

/* Let go of all that belongs with the present chunk functions of H.  */
static OBS_COLD void
forget_chunk_functions (struct obstack *h)
{
  if (h->chunk)
    _obs_drop_after (h, h->chunk);
  h->_flags &= ~(unsigned int) OBS_REALLOCS;
}

OBS_COLD void
_obstack_set_chunkfun (struct obstack *h, _obstack_anyfun acquire)
{
  forget_chunk_functions (h);
  if (h->_flags & OBS_WITH_ARG)
    h->chunkfun.extra = (_obstack_chunkfun_1) acquire;
  else
    h->chunkfun.plain = (_obstack_chunkfun) acquire;
}

OBS_COLD void
_obstack_set_freefun (struct obstack *h, _obstack_anyfun release)
{
  forget_chunk_functions (h);
  if (h->_flags & OBS_WITH_ARG)
    h->freefun.extra = (_obstack_freefun_1) release;
  else
    h->freefun.plain = (_obstack_freefun) release;
}
