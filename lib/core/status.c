/* The status of an obstack.
   SPDX-License-Identifier: MIT */

#include "core/layer.h"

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
  if (!obs_lacks (h, OBS_WRAPPED))
    {
      struct obs_layer const *const layer = _obs_layer_of (h, "obstack_room");
      if (layer->show_room)
        layer->show_room (h);
    }
  return obs_room (h);
}
