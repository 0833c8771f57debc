/* What lies behind a Stk_t.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_SHELL_H
#define OBSTACK_SHELL_H 1

#include "core/layer.h"

#include "obstack/control.h"
#include "stk.h"

typedef char *obs_overflow (size_t size);

/* Its obstack is never watched, because callers read above the offset.  */
struct obs_stk
{
  Stk_t handle;
  obs_overflow *overflow;
  int references;
  int flags;

  /* A block for the next chunk, got in advance, and the largest that it holds.
   */
  void *ready;
  size_t ready_size;
};

/* Return the stk that S stands for.  */
OBS_INTERNAL struct obs_stk *_obs_stk_of (Stk_t *s);

/* Return a block of SIZE bytes from malloc, or if that refuses and
   MAY_OVERFLOW, from the overflow function of STK; or null.  */
OBS_INTERNAL void *_obs_get_block (struct obs_stk const *stk, size_t size,
                                   bool may_overflow);
OBS_INTERNAL void _obs_put_block (void *block, size_t size);

/* Return the size of the smallest chunk for an object of SIZE bytes.  */
static inline size_t
obs_stk_least (size_t size)
{
  return obs_least_size (size, OBS_ALIGNMENT - 1);
}

/* Set up the obstack of S, which has no chunk, and return it; or report
   failure.  */
OBS_INTERNAL struct obstack *_obs_stk_start (Stk_t *s);

/* Report that S cannot have SIZE bytes; this returns only under STK_NULL.  */
OBS_INTERNAL void _obs_stk_fail (Stk_t *s, size_t size);

/* The same as obs_stk_reach, in every case.  */
OBS_INTERNAL struct obstack *_obs_stk_enlarge (Stk_t *s, size_t size);

/* Let the current object of S reach SIZE bytes, without changing its offset,
   and return its obstack; or report failure.  */
static inline struct obstack *
obs_stk_reach (Stk_t *s, size_t size)
{
  struct obstack *const h = s->_objects;
  if (_OBSTACK_LIKELY (size < _obstack_span (h->object_base, h->chunk_limit)))
    return h;
  return _obs_stk_enlarge (s, size);
}

static inline void
obs_put_byte (char *p, int byte)
{
  *p = (char) byte;
  OBS_WROTE (p, 1);
}

#endif
