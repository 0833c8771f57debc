/* The status of an obstack.
   SPDX-License-Identifier: MIT */

#include "core/core.h"

int (obstack_empty_p) (struct obstack const *h)
{
  if (h->chunk)
    _obs_require (h, "obstack_empty_p");
  for (obs_chunk const *chunk = h->chunk; chunk; chunk = chunk->prev)
    if (obs_top_of (h, chunk) != chunk->_start)
      return 0;
  return 1;
}

OBS_NOINLINE
size_t (obstack_memory_used) (struct obstack const *h)
{
  if (h->chunk)
    _obs_require (h, "obstack_memory_used");
  size_t size = 0;
  for (obs_chunk const *chunk = h->chunk; chunk; chunk = chunk->prev)
    size += obs_size_of (chunk);
  return size;
}

void *(obstack_base) (struct obstack const *h)
{
  _obs_require (h, "obstack_base");
  return obstack_base (h);
}

char *(obstack_next_free) (struct obstack const *h)
{
  _obs_require (h, "obstack_next_free");
  return obstack_next_free (h);
}

size_t (obstack_object_size) (struct obstack const *h)
{
  _obs_require (h, "obstack_object_size");
  return obstack_object_size (h);
}

size_t (obstack_room) (struct obstack const *h)
{
  _obs_require (h, "obstack_room");
  if (obstack_room (h) != 0)
    _obs_expose (h, h->chunk_limit);
  return obstack_room (h);
}
