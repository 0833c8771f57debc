/* Growing an object by one value, and growing without checks.
   SPDX-License-Identifier: MIT */

#include "core/core.h"

/* Stop the program, blaming CALL, unless H has SIZE bytes of room.  */
static void
require_room (struct obstack const *h, size_t size, char const *call)
{
  _obs_require (h, call);
  if (size > obstack_room (h))
    _obs_die (call, "there is not enough room");
}

char *(obstack_blank_fast) (struct obstack *h, size_t size)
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
static OBS_NOINLINE void
add_value (struct obstack *h, void const *value, size_t size, bool fast,
           char const *call)
{
  require_room (h, fast ? size : 0, call);
  (obstack_grow) (h, value, size);
  _obs_tell (h, _OBSTACK_WRITTEN, h->next_free - size, h->next_free);
}

void (obstack_1grow) (struct obstack *h, char c)
{
  /* A build without optimisation comes here for every byte.  */
  if (obs_needs_no_checks (h) && h->next_free != h->chunk_limit)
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
