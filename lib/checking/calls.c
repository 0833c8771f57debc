/* The functions for the macros that never call the library.
   SPDX-License-Identifier: MIT

   The macros take the room and the set-up for granted.  These check both.  The
   checking mode calls them, and so do programs in other languages.  */

#include "checking/checking.h"

OBS_EXPORTS (obstack_1grow_fast, obstack_ptr_grow_fast, obstack_int_grow_fast,
             obstack_blank_fast, obstack_base, obstack_next_free,
             obstack_object_size, obstack_room);

/* Add the SIZE bytes of VALUE, an argument of CALL, to the growing object; or
   as many blank bytes if VALUE is null.  */
static OBS_NOINLINE void
add_fast (struct obstack *h, void const *value, size_t size, char const *call)
{
  obs_require (h, call);
  if (size > obs_room (h) && !obs_is_apart (h))
    _obs_die (call, "there is not enough room");
  _obs_add (h, value, size, OBS_GROWS | OBS_FAST | (value ? OBS_VALUE : 0),
            call);
}

char (obstack_1grow_fast) (struct obstack *h, char c)
{
  add_fast (h, &c, sizeof c, "obstack_1grow_fast");
  return c;
}

void (obstack_ptr_grow_fast) (struct obstack *h, void const *pointer)
{
  add_fast (h, &pointer, sizeof pointer, "obstack_ptr_grow_fast");
}

void (obstack_int_grow_fast) (struct obstack *h, int value)
{
  add_fast (h, &value, sizeof value, "obstack_int_grow_fast");
}

char *(obstack_blank_fast) (struct obstack *h, size_t size)
{
  char const *const call = "obstack_blank_fast";
  obs_require (h, call);
  if (SIZE_MAX - size < obs_object_size (h))
    (obstack_blank) (h, size);
  else if (size > OBS_SIZE_MAX)
    _obs_die (call, "the object would shrink below zero bytes");
  else if (size != 0)
    add_fast (h, NULL, size, call);
  return h->next_free;
}

void *(obstack_base) (struct obstack const *h)
{
  obs_require (h, "obstack_base");
  return h->object_base;
}

char *(obstack_next_free) (struct obstack const *h)
{
  obs_require (h, "obstack_next_free");
  return h->next_free;
}

size_t (obstack_object_size) (struct obstack const *h)
{
  obs_require (h, "obstack_object_size");
  return obs_object_size (h);
}

size_t (obstack_room) (struct obstack const *h)
{
  obs_require (h, "obstack_room");
  if (obs_is_watched (h) && obs_room (h) != 0)
    _obs_open_to (h, h->chunk_limit);
  else if (obs_is_apart (h))
    _obs_open_room (h);
  return obs_room (h);
}
