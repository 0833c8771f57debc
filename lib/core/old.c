/* The old entry points, which few programs call or declare.
   SPDX-License-Identifier: MIT */

#include "core/layer.h"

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
  _obs_add (h, NULL, size, OBS_MOVES, "_obstack_newchunk");
}

void
_obstack_free (struct obstack *h, void *object)
{
  (obstack_free) (h, object);
}

size_t
_obstack_memory_used (struct obstack *h)
{
  return obstack_memory_used (h);
}

int
_obstack_allocated_p (struct obstack *h, void *object)
{
  return obs_chunk_of (h, object) != NULL;
}

/* Let go of all that belongs with the present chunk functions of H.  */
static void
forget_chunk_functions (struct obstack *h)
{
  if (h->chunk)
    _obs_trim (h);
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
