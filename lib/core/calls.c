/* The calls that the macros need only in the checking mode, the old entry
   points, and others that most programs do not link.
   SPDX-License-Identifier: MIT */

#include "core/core.h"

/* Have WATCHER told which bytes of H are live.  H has just been set up.  */
OBS_COLD void
_obstack_watch (struct obstack *h, void (*watcher) (int, void const *, size_t))
{
  h->_hook._watcher = watcher;
  h->_flags = (h->_flags & ~(unsigned int) OBS_REALLOCS) | OBS_WATCHED;
  _obs_tell (h, _OBSTACK_WRITTEN, h, h + 1);
  _obs_tell (h, _OBSTACK_WRITTEN, h->chunk, h->next_free);
  _obs_tell (h, _OBSTACK_DEAD, h->next_free, h->chunk->limit);
}

/* Stop the program, blaming CALL, unless H has SIZE bytes of room.  */
static OBS_COLD void
require_room (struct obstack const *h, size_t size, char const *call)
{
  _obs_require (h, call);
  if (size > obstack_room (h))
    _obs_die (call, "there is not enough room");
}

OBS_COLD char *(obstack_blank_fast) (struct obstack *h, size_t size)
{
  require_room (h, size > OBS_SIZE_MAX ? 0 : size, "obstack_blank_fast");
  if (size > OBS_SIZE_MAX && SIZE_MAX - size >= obstack_object_size (h))
    _obs_die ("obstack_blank_fast",
              "the object would shrink below zero bytes");
  (obstack_blank) (h, size);
  return h->next_free;
}

/* Add the SIZE bytes of VALUE, an argument of CALL, to the growing object.  If
   FAST, there must be room.  */
static OBS_COLD void
add_value (struct obstack *h, void const *value, size_t size, bool fast,
           char const *call)
{
  require_room (h, fast ? size : 0, call);
  (obstack_grow) (h, value, size);
  _obs_tell (h, _OBSTACK_WRITTEN, h->next_free - size, h->next_free);
}

OBS_COLD void (obstack_1grow) (struct obstack *h, char c)
{
  add_value (h, &c, sizeof c, false, "obstack_1grow");
}

OBS_COLD void (obstack_ptr_grow) (struct obstack *h, void const *pointer)
{
  add_value (h, &pointer, sizeof pointer, false, "obstack_ptr_grow");
}

OBS_COLD void (obstack_int_grow) (struct obstack *h, int value)
{
  add_value (h, &value, sizeof value, false, "obstack_int_grow");
}

OBS_COLD char (obstack_1grow_fast) (struct obstack *h, char c)
{
  add_value (h, &c, sizeof c, true, "obstack_1grow_fast");
  return c;
}

OBS_COLD void (obstack_ptr_grow_fast) (struct obstack *h, void const *pointer)
{
  add_value (h, &pointer, sizeof pointer, true, "obstack_ptr_grow_fast");
}

OBS_COLD void (obstack_int_grow_fast) (struct obstack *h, int value)
{
  add_value (h, &value, sizeof value, true, "obstack_int_grow_fast");
}

OBS_COLD void *(obstack_base) (struct obstack const *h)
{
  _obs_require (h, "obstack_base");
  return obstack_base (h);
}

OBS_COLD char *(obstack_next_free) (struct obstack const *h)
{
  _obs_require (h, "obstack_next_free");
  return obstack_next_free (h);
}

OBS_COLD
size_t (obstack_object_size) (struct obstack const *h)
{
  _obs_require (h, "obstack_object_size");
  return obstack_object_size (h);
}

OBS_COLD
size_t (obstack_room) (struct obstack const *h)
{
  _obs_require (h, "obstack_room");
  if (obstack_room (h) != 0)
    _obs_expose (h, h->chunk_limit);
  return obstack_room (h);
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

OBS_COLD int
_obstack_begin (struct obstack *h, size_t size, size_t alignment,
                _obstack_chunkfun acquire, _obstack_freefun release)
{
  h->chunkfun.plain = acquire;
  h->freefun.plain = release;
  _obs_start (h, size, alignment, 0, "_obstack_begin");
  return 1;
}

OBS_COLD int
_obstack_begin_1 (struct obstack *h, size_t size, size_t alignment,
                  _obstack_chunkfun_1 acquire, _obstack_freefun_1 release,
                  void *argument)
{
  h->chunkfun.extra = acquire;
  h->freefun.extra = release;
  h->extra_arg = argument;
  _obs_start (h, size, alignment, OBS_WITH_ARG, "_obstack_begin_1");
  return 1;
}

OBS_COLD void
_obstack_newchunk (struct obstack *h, size_t size)
{
  _obs_admit (h, OBS_READY, "_obstack_newchunk");
  if (!_obs_enlarge (h, size, NULL) || !_obs_try_room (h, size))
    _obs_fail (h, size);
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
  return _obs_chunk_of (h, object) != NULL;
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
