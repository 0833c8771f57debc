/* Setting an obstack up.
   SPDX-License-Identifier: MIT */

#include "core/chunks.h"
#include "system/asan.h"

/* The size of a chunk with as much room as one of GNU's has.  */
#define OBS_GNU_SIZE (4064 - 2 * sizeof (void *) + OBS_HEADER_SIZE)

OBS_NOINLINE size_t
_obs_first_size (struct obstack const *h, size_t reserved)
{
  size_t const mask = obs_chunk_mask (h);
  return h->chunk_size >= obs_sum (mask, OBS_HEADER_SIZE + reserved)
             ? h->chunk_size
             : obs_least_size (reserved, mask);
}

OBS_NOINLINE struct obstack *
_obs_start (struct obstack *h, size_t size, size_t alignment,
            unsigned int flags, bool fallible)
{
  /* Spares and large chunks would hide a use after free from the sanitizer. */
  if (_OBSTACK_LIKELY (!OBS_UNDER_ASAN))
    flags &= ~OBS_SANITIZED;
  else if (size == 0 && (flags & OBS_SANITIZED))
    size = OBS_GNU_SIZE;
  obs_prepare (h, size, alignment, flags);
  size = (size | alignment) == 0 ? h->chunk_size : _obs_first_size (h, 0);
  void *const block
      = size <= OBS_SIZE_MAX ? obs_call_chunkfun (h, size) : NULL;
  if (!block)
    return fallible ? NULL : (_obs_fail (h, size), h);
  obs_enter (h, obs_make_chunk (block, size, NULL, false), 0,
             h->alignment_mask | (OBS_ALIGNMENT - 1));
  h->_flags |= OBS_MAGIC;
  return h;
}

void
_obs_open (struct obstack *h, void *block, size_t size,
           struct obs_policy const **record, bool extends)
{
  h->extra_arg = record;
  h->_flags |= OBS_OPENED | OBS_MAGIC | (extends ? OBS_CAREFUL : 0);
  obs_enter (h, obs_make_chunk (block, size, NULL, false), (*record)->reserved,
             obs_chunk_mask (h));
}

void
_obs_reset (struct obstack *h)
{
  (obstack_free) (h, _obs_bottom (h));
  obs_fit_room (h);

  /* If a large object has replaced the first chunk, put a small one below it,
     and free to there.  Only malloc is asked, since any other might exit.  */
  obs_chunk *const large = h->chunk;
  bool const stays = obs_policy_of (h)->reserved != 0;
  size_t const size = _obs_first_size (h, 0);
  if (!stays && obs_size_of (large) > size && obs_uses_malloc (h))
    {
      _obs_drop_spares (h, 0);
      void *const block = obs_call_chunkfun (h, size);
      if (block)
        {
          struct obstack small = *h;
          obs_enter (&small, obs_make_chunk (block, size, NULL, false), 0,
                     obs_chunk_mask (h));
          _obs_tell (h, _OBSTACK_WRITTEN, block, small.chunk->contents);
          _obs_tell (h, _OBSTACK_DEAD, small.chunk->contents,
                     small.chunk->limit);
          (large->prev = small.chunk)->_next = large;
          (obstack_free) (h, small.next_free);
        }
    }

  /* No mark is left.  But while the flags say that one is, a large object
     cannot replace the first chunk, so its own can become a spare.  */
  if (stays)
    h->_flags &= ~OBS_ANY_MARK;
  if (obs_padding (h->next_free, h->alignment_mask) != 0)
    _obs_finish_at (h, h->next_free);
}

OBS_NOINLINE struct obstack *
_obstack_setup (struct obstack *h, size_t size, size_t alignment,
                _obstack_chunkfun acquire, _obstack_freefun release,
                _obstack_resizefun resize)
{
  h->chunkfun.plain = acquire;
  h->freefun.plain = release;
  h->_hook._resize = resize;
  h->extra_arg = NULL;
  return _obs_start (h, size, alignment,
                     OBS_SANITIZED | (resize ? OBS_REALLOCS : 0), false);
}

OBS_NOINLINE struct obstack *
_obstack_setup_1 (struct obstack *h, size_t size, size_t alignment,
                  _obstack_chunkfun_1 acquire, _obstack_freefun_1 release,
                  void *argument)
{
  h->chunkfun.extra = acquire;
  h->freefun.extra = release;
  h->extra_arg = argument;
  return _obs_start (h, size, alignment, OBS_SANITIZED | OBS_WITH_ARG, false);
}

/* Let go of all that belongs with the present chunk functions of H.  */
static void
forget_chunk_functions (struct obstack *h)
{
  if (h->chunk)
    _obs_trim (h, false);
  h->_flags &= ~OBS_REALLOCS;
}

/* Both members of each union hold any function, and the flags say which type
   it has.  */

void
_obstack_set_chunkfun (struct obstack *h, _obstack_anyfun acquire)
{
  forget_chunk_functions (h);
  h->chunkfun.plain = (_obstack_chunkfun) acquire;
}

void
_obstack_set_freefun (struct obstack *h, _obstack_anyfun release)
{
  forget_chunk_functions (h);
  h->freefun.plain = (_obstack_freefun) release;
}
