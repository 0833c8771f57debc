/* Questions about an obstack.
   SPDX-License-Identifier: MIT */

#include "core/chunk.h"

OBS_COLD int (obstack_empty_p) (struct obstack const *h)
{
  if (h->chunk)
    _obs_require (h, "obstack_empty_p");
  for (obs_chunk const *chunk = h->chunk; chunk; chunk = chunk->prev)
    if (obs_top_of (h, chunk) != chunk->_start)
      return 0;
  return 1;
}

OBS_COLD size_t
obstack_memory_used (struct obstack const *h)
{
  size_t size = 0;
  if (h->chunk)
    _obs_require (h, "obstack_memory_used");
  for (obs_chunk const *chunk = h->chunk; chunk; chunk = chunk->prev)
    size += obs_size_of (chunk);
  return size;
}
