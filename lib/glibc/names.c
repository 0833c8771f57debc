/* The core's functions under the names that glibc gives them.
   SPDX-License-Identifier: MIT

   Only the shared library has these.  Other languages look symbols up by name,
   and the search would otherwise go on to glibc.  A library that exports its
   own copy of GNU's obstack is bound to them too, and knows the failure
   handler by its plain name.  */

#include "core/layer.h"

#if defined __GLIBC__ && defined PIC

extern void (*_obs_plain_handler) (void) __asm__(
    "obstack_alloc_failed_handler") OBS_WEAK;

static void (*first_plain_handler) (void), (*first_handler) (void);

OBS_ATTRIBUTE ((__constructor__))
static void
note_handlers (void)
{
  first_handler = obstack_alloc_failed_handler;
  if (&_obs_plain_handler)
    first_plain_handler = _obs_plain_handler;
}

/* Call the plain handler, unless only ours has been changed, or a layer of
   H may have its own.  */
static OBS_NORETURN void
fail (struct obstack const *h, size_t size)
{
  bool const ours_changed = obstack_alloc_failed_handler != first_handler
                            || obstack_exit_failure != 1;
  if (h->_flags & OBS_WRAPPED || !&_obs_plain_handler || !_obs_plain_handler
      || (ours_changed && _obs_plain_handler == first_plain_handler))
    _obs_fail (h, size);
  _obs_plain_handler ();
  _obs_die ("obstack", OBS_RETURNED);
}

/* Begin the definition of a function whose symbol is NAME.  */
#  define NAMED(type, name, parameters)                                       \
    type _obs_named_##name parameters __asm__(#name);                         \
    type _obs_named_##name parameters

NAMED (int, _obstack_begin,
       (struct obstack * h, size_t size, size_t alignment,
        _obstack_chunkfun acquire, _obstack_freefun release))
{
  h->chunkfun.plain = acquire;
  h->freefun.plain = release;
  if (!_obs_start (h, size, alignment, OBS_FRUGAL))
    fail (h, size);
  return 1;
}

NAMED (int, _obstack_begin_1,
       (struct obstack * h, size_t size, size_t alignment,
        _obstack_chunkfun_1 acquire, _obstack_freefun_1 release,
        void *argument))
{
  h->chunkfun.extra = acquire;
  h->freefun.extra = release;
  h->extra_arg = argument;
  if (!_obs_start (h, size, alignment, OBS_FRUGAL | OBS_WITH_ARG))
    fail (h, size);
  return 1;
}

NAMED (void, _obstack_newchunk, (struct obstack * h, size_t size))
{
  /* AddressSanitizer sends the users of glibc's obstack here, but lets them
     free with glibc's function, which does not unlink what it gives back.  */
  if (obs_lacks (h, OBS_WRAPPED) && h->_flags & OBS_FRUGAL)
    h->chunk->_next = NULL;

  struct obs_call call = { "_obstack_newchunk", OBS_MOVES, size, NULL };
  if (!OBS_STEP (h, prepare, call.name) (h, &call))
    fail (h, size);
  OBS_STEP (h, claim, call.name) (h, &call);
}

NAMED (void, obstack_free, (struct obstack * h, void const *object))
{
  (obstack_free) (h, object);
}

NAMED (void, _obstack_free, (struct obstack * h, void *object))
{
  (obstack_free) (h, object);
}

NAMED (size_t, _obstack_memory_used, (struct obstack * h))
{
  return obstack_memory_used (h);
}

NAMED (int, _obstack_allocated_p, (struct obstack * h, void *object))
{
  return _obstack_allocated_p (h, object);
}

#endif
