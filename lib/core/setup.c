/* Setting an obstack up.
   SPDX-License-Identifier: MIT */

#include "core/chunks.h"

_OBSTACK_WRAPS OBS_NOINLINE struct obstack *
_obs_start (struct obstack *h, size_t size, size_t alignment,
            unsigned int flags, char const *call)
{
  if (alignment & (alignment - 1))
    _obs_die (call, "the alignment is not a power of two");
  obs_prepare (h, size, alignment, flags);
  size_t const mask = h->alignment_mask | (OBS_ALIGNMENT - 1);
  size = obs_first_size (h, mask, 0);
  void *const block
      = size <= OBS_SIZE_MAX ? obs_call_chunkfun (h, size) : NULL;
  if (!block && !(h->_flags & OBS_FALLIBLE))
    _obs_fail (h, size);
  if (!block)
    return NULL;
  obs_enter (h, obs_make_chunk (block, size), 0, mask);
  h->_flags |= OBS_MAGIC;
  return h;
}

void
_obs_open (struct obstack *h, void *block, size_t size,
           struct obs_policy const **record)
{
  h->extra_arg = record;
  h->_flags |= OBS_OPENED | OBS_MAGIC;
  obs_enter (h, obs_make_chunk (block, size), (*record)->reserved,
             obs_chunk_mask (h));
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

struct obstack *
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
static void
forget_chunk_functions (struct obstack *h)
{
  if (h->chunk)
    _obs_trim (h, false);
  h->_flags &= ~OBS_REALLOCS;
}

void
_obstack_set_chunkfun (struct obstack *h, _obstack_anyfun acquire)
{
  forget_chunk_functions (h);
  if (h->_flags & OBS_WITH_ARG)
    h->chunkfun.extra = (_obstack_chunkfun_1) acquire;
  else
    h->chunkfun.plain = (_obstack_chunkfun) acquire;
}

void
_obstack_set_freefun (struct obstack *h, _obstack_anyfun release)
{
  forget_chunk_functions (h);
  if (h->_flags & OBS_WITH_ARG)
    h->freefun.extra = (_obstack_freefun_1) release;
  else
    h->freefun.plain = (_obstack_freefun) release;
}
