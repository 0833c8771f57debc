/* The classic calls that only some programs make.
   SPDX-License-Identifier: MIT */

#include "core/move.h"

OBS_EXPORTS (obstack_alloc, obstack_copy, obstack_copy0, obstack_1grow,
             obstack_ptr_grow, obstack_int_grow, obstack_blank,
             obstack_empty_p, obstack_memory_used, _obstack_set_chunkfun,
             _obstack_set_freefun, _obstack_setup, _obstack_setup_1,
             OBS_SYMBOL (_obstack_begin, libobstack__begin),
             OBS_SYMBOL (_obstack_begin_1, libobstack__begin_1),
             OBS_SYMBOL (_obstack_newchunk, libobstack__newchunk),
             OBS_SYMBOL (_obstack_free, libobstack__free),
             OBS_SYMBOL (_obstack_memory_used, libobstack__memory_used),
             OBS_SYMBOL (_obstack_allocated_p, libobstack__allocated_p));

/* A short cut for obstack_alloc: most of obs_move falls away if no object is
   growing and the mask is small.  With it, a loop across the end of a chunk is
   1.4 times as fast, and so are objects that each need a small chunk.  */
static OBS_NOINLINE void *
allocate_in_another_chunk (struct obstack *h, size_t size)
{
  if (!obs_move (h, size, OBS_GET_AND_MOVE, NULL, 0, OBS_ALIGNMENT - 1))
    _obs_fail (h, size);
  char *const object = h->object_base;
  _obstack_restart (h, object + (((size - 1) | h->alignment_mask) + 1));
  return object;
}

void *(obstack_alloc) (struct obstack *h, size_t size)
{
  if (obs_lacks (h, OBS_WRAPPED) && size > obs_room (h)
      && h->alignment_mask < OBS_ALIGNMENT && h->next_free == h->object_base)
    return allocate_in_another_chunk (h, size);
  return OBS_ADD (h, NULL, size, OBS_GROWS | OBS_FINISHES, "obstack_alloc");
}

void *(obstack_copy) (struct obstack *h, void const *data, size_t size)
{
  return OBS_ADD (h, data, size, OBS_GROWS | OBS_FINISHES, "obstack_copy");
}

void *(obstack_copy0) (struct obstack *h, void const *data, size_t size)
{
  return OBS_ADD (h, data, size, OBS_GROWS | OBS_FINISHES | OBS_NUL,
                  "obstack_copy0");
}

void (obstack_1grow) (struct obstack *h, char c)
{
  OBS_ADD (h, &c, sizeof c, OBS_GROWS | OBS_VALUE, "obstack_1grow");
}

void (obstack_ptr_grow) (struct obstack *h, void const *pointer)
{
  OBS_ADD (h, &pointer, sizeof pointer, OBS_GROWS | OBS_VALUE,
           "obstack_ptr_grow");
}

void (obstack_int_grow) (struct obstack *h, int value)
{
  OBS_ADD (h, &value, sizeof value, OBS_GROWS | OBS_VALUE, "obstack_int_grow");
}

void (obstack_blank) (struct obstack *h, size_t size)
{
  if (size != 0)
    OBS_ADD (h, NULL, size, OBS_GROWS | (size > OBS_SIZE_MAX) * OBS_SHRINKS,
             "obstack_blank");
}

int (obstack_empty_p) (struct obstack const *h)
{
  if (h->chunk)
    obs_require (h, "obstack_empty_p");
  for (obs_chunk *chunk = h->chunk; chunk; chunk = chunk->prev)
    if ((chunk == h->chunk ? h->next_free : chunk->_mark)
        != _obs_start_of (h, chunk))
      return 0;
  return 1;
}

size_t
obstack_memory_used (struct obstack const *h)
{
  size_t size = 0;
  if (h->chunk)
    obs_require (h, "obstack_memory_used");
  for (obs_chunk const *chunk = h->chunk; chunk; chunk = chunk->prev)
    size += obs_size_of (chunk);
  return size;
}

/* The headers of releases before 1.3 call these two.  */
_OBSTACK_BEGIN_DECLS
_OBSTACK_API struct obstack *_obstack_setup (struct obstack *, size_t, size_t,
                                             _obstack_chunkfun,
                                             _obstack_freefun,
                                             _obstack_resizefun);
_OBSTACK_API struct obstack *_obstack_setup_1 (struct obstack *, size_t,
                                               size_t, _obstack_chunkfun_1,
                                               _obstack_freefun_1, void *);
_OBSTACK_END_DECLS

struct obstack *
_obstack_setup (struct obstack *h, size_t size, size_t alignment,
                _obstack_chunkfun acquire, _obstack_freefun release,
                _obstack_resizefun resize)
{
  return _obstack_inline_setup (h, size, alignment, acquire, release, resize);
}

struct obstack *
_obstack_setup_1 (struct obstack *h, size_t size, size_t alignment,
                  _obstack_chunkfun_1 acquire, _obstack_freefun_1 release,
                  void *argument)
{
  return _obstack_inline_setup_1 (h, size, alignment, acquire, release,
                                  argument);
}

int
_obstack_begin (struct obstack *h, size_t size, size_t alignment,
                _obstack_chunkfun acquire, _obstack_freefun release)
{
  _obstack_inline_setup (h, size, alignment, acquire, release, NULL);
  return 1;
}

int
_obstack_begin_1 (struct obstack *h, size_t size, size_t alignment,
                  _obstack_chunkfun_1 acquire, _obstack_freefun_1 release,
                  void *argument)
{
  _obstack_inline_setup_1 (h, size, alignment, acquire, release, argument);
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
