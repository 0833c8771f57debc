/* Growing an object by one value or by blank bytes, with or without a check.
   SPDX-License-Identifier: MIT */

#include "core/layer.h"

/* Add the SIZE bytes of VALUE, an argument of CALL, to the growing object.  If
   FAST, there must be room.  */
static OBS_NOINLINE void
add_value (struct obstack *h, void const *value, size_t size, bool fast,
           char const *call)
{
  obs_require (h, call);
  if (fast && size > obs_room (h))
    _obs_die (call, "there is not enough room");
  _obs_add (h, value, size,
            OBS_GROWS | (value ? OBS_VALUE : 0) | (fast ? OBS_FAST : 0), call);
}

void (obstack_1grow) (struct obstack *h, char c)
{
  /* A build without optimisation comes here for every byte.  */
  if (obs_lacks (h, OBS_RESIDENT) && h->next_free != h->chunk_limit)
    _obstack_inline_1grow_fast (h, c);
  else
    add_value (h, &c, sizeof c, false, "obstack_1grow");
}

void (obstack_ptr_grow) (struct obstack *h, void const *pointer)
{
  add_value (h, &pointer, sizeof pointer, false, "obstack_ptr_grow");
}

void (obstack_int_grow) (struct obstack *h, int value)
{
  add_value (h, &value, sizeof value, false, "obstack_int_grow");
}

void (obstack_blank) (struct obstack *h, size_t size)
{
  if (size != 0)
    _obs_add (h, NULL, size, OBS_GROWS | (size > OBS_SIZE_MAX) * OBS_SHRINKS,
              "obstack_blank");
}

char (obstack_1grow_fast) (struct obstack *h, char c)
{
  add_value (h, &c, sizeof c, true, "obstack_1grow_fast");
  return c;
}

void (obstack_ptr_grow_fast) (struct obstack *h, void const *pointer)
{
  add_value (h, &pointer, sizeof pointer, true, "obstack_ptr_grow_fast");
}

void (obstack_int_grow_fast) (struct obstack *h, int value)
{
  add_value (h, &value, sizeof value, true, "obstack_int_grow_fast");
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
    add_value (h, NULL, size, true, call);
  return h->next_free;
}
