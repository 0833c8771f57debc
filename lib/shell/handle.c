/* The life of a Stk_t, and where its memory comes from.
   SPDX-License-Identifier: MIT */

#include "shell/shell.h"

static struct obstack initial_objects;
static struct obs_stk initial = { { &initial_objects }, NULL, 1, 0, NULL, 0 };
static struct obs_stk *active = &initial;
Stk_t libobstack_stkstd = { &initial_objects };

struct obs_stk *
_obs_stk_of (Stk_t *s)
{
  return s == stkstd ? active : (struct obs_stk *) s;
}

/* A byte after each block says whether it came from malloc.  */
void *
_obs_get_block (struct obs_stk const *stk, size_t size, bool may_overflow)
{
  if (size > OBS_SIZE_MAX)
    return NULL;
  char *block = malloc (size + 1);
  bool const ours = block != NULL;
  if (!ours && may_overflow && stk->overflow)
    block = stk->overflow (size + 1);
  if (block)
    block[size] = (char) ours;
  return block;
}

void
_obs_put_block (void *block, size_t size)
{
  if (((char const *) block)[size])
    free (block);
}

static void *
get_chunk (void *argument, size_t size)
{
  struct obs_stk *const stk = argument;
  char *const ready = stk->ready;
  if (!ready || size > stk->ready_size)
    return _obs_get_block (stk, size, true);
  stk->ready = NULL;
  ready[size] = ready[stk->ready_size];
  return ready;
}

static void
put_chunk (void *argument, void *chunk)
{
  (void) argument;
  _obs_put_block (chunk, obs_size_of (chunk));
}

/* Set the obstack of STK up, with no call of a failure handler.  */
static bool
start (struct obs_stk *stk)
{
  struct obstack *const h = stk->handle._objects;
  h->chunkfun.extra = get_chunk;
  h->freefun.extra = put_chunk;
  h->extra_arg = stk;
  return _obs_start (h, 0, 0, OBS_WITH_ARG);
}

void
_obs_stk_fail (Stk_t *s, size_t size)
{
  /* An impossible size is never passed to malloc, but it is an overflow.  */
  struct obs_stk const *stk = _obs_stk_of (s);
  if (stk->overflow && obs_stk_least (size) > OBS_SIZE_MAX)
    stk->overflow (size);
  if (!(stk->flags & STK_NULL))
    _obs_fail (s->_objects, size);
  errno = ENOMEM;
}

struct obstack *
_obs_stk_start (Stk_t *s)
{
  if (start (_obs_stk_of (s)))
    return s->_objects;
  _obs_stk_fail (s, 0);
  return NULL;
}

Stk_t *
stkopen (int flags)
{
  if (flags & ~(STK_SMALL | STK_NULL))
    {
      errno = EINVAL;
      return NULL;
    }

  struct whole
  {
    struct obs_stk stk;
    struct obstack objects;
  } *const whole = malloc (sizeof *whole);
  if (whole)
    {
      OBS_WROTE (whole, sizeof *whole);
      whole->stk
          = (struct obs_stk){ { &whole->objects }, NULL, 1, flags, NULL, 0 };
      if (start (&whole->stk))
        {
          /* Not sooner, because stkopen reports its own failure.  */
          if (!(flags & STK_NULL))
            whole->stk.overflow = active->overflow;
          return &whole->stk.handle;
        }
      free (whole);
    }
  errno = ENOMEM;
  return NULL;
}

static void
activate (struct obs_stk *stk)
{
  active = stk;
  stkstd->_objects = stk->handle._objects;
}

Stk_t *
stkinstall (Stk_t *s, char *(*overflow) (size_t))
{
  struct obs_stk *const previous = active;
  if (s)
    activate (_obs_stk_of (s));
  if (overflow)
    active->overflow = overflow;
  if (active != previous && (previous->flags & STK_SMALL))
    obstack_trim (previous->handle._objects);
  return &previous->handle;
}

void
stkoverflow (Stk_t *s, char *(*overflow) (size_t))
{
  _obs_stk_of (s)->overflow = overflow;
}

int
stklink (Stk_t *s)
{
  return ++_obs_stk_of (s)->references;
}

int
stkclose (Stk_t *s)
{
  struct obs_stk *const stk = _obs_stk_of (s);
  if (stk->references > 1)
    {
      stk->references--;
      return 1;
    }

  /* There is always an active stk, and the initial one can start again.  */
  obstack_free (stk->handle._objects, NULL);
  if (stk == active)
    activate (&initial);
  if (stk != &initial)
    free (stk);
  return 0;
}
