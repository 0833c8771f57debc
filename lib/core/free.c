/* Freeing objects, and giving chunks back.
   SPDX-License-Identifier: MIT */

#include "core/layer.h"
#include "core/policy.h"

OBS_EXPORTS (OBS_SYMBOL (obstack_free, libobstack_free));

OBS_LOOSE_CALL void
_obs_release (struct obstack const *h, obs_chunk *chunk)
{
  if (h->_flags & OBS_WITH_ARG)
    h->freefun.extra (h->extra_arg, chunk);
  else
    h->freefun.plain (chunk);
}

/* The newest spare goes first, because the allocator may itself be a stack. */
OBS_NOINLINE void
_obs_drop_spares (struct obstack *h, size_t keep)
{
  obs_chunk *const first = h->chunk->_next;
  if (first && first->prev == h->chunk)
    _obs_heed_restore (h);
  for (size_t bytes = obs_spare_bytes (h); bytes > keep;)
    {
      obs_chunk *const last = first->prev;
      first->_carried._spare_bytes = bytes -= obs_size_of (last);
      OBS_ASSERT (!last->_next && (bytes == 0) == (last == first));
      first->prev = last->prev;
      (last == first ? h->chunk : last->prev)->_next = NULL;
      OBS_STEP (h, release, "obstack_free") (h, last);
    }
}

/* Make spares of the chunks after CHUNK up to NEWEST, which have BYTES in all.
   A restored structure may have left more in use.  Unlike the first spare,
   each of those points back.  */
OBS_EXPANDED void
retire (obs_chunk *chunk, obs_chunk *newest, size_t bytes)
{
  obs_chunk *spare;
  for (; (spare = newest->_next) && spare->prev == newest; newest = spare)
    bytes += obs_size_of (spare);
  obs_chunk *last = newest;
  if (spare)
    {
      bytes += spare->_carried._spare_bytes;
      last = spare->prev;
      spare->prev = newest;
    }
  chunk->_carried = newest->_carried;
  chunk->_next->prev = last;
  chunk->_next->_carried._spare_bytes = bytes;
}

char *
_obs_bottom (struct obstack const *h, obs_chunk *chunk)
{
  char *const contents = (char *) chunk + OBS_HEADER_SIZE;
  (void) h;
  return contents + obs_padding (contents, OBS_ALIGNMENT - 1);
}

char *
_obs_start_of (struct obstack const *h, obs_chunk *chunk)
{
  if (chunk != h->chunk || !chunk->_padded
      || (h->_flags & OBS_PADDED && h->object_base >= chunk->_start))
    return chunk->_start;
  char *const bottom = OBS_STEP (h, bottom, "obstack") (h, chunk);
  return bottom < chunk->_start ? bottom : chunk->_start;
}

OBS_NOINLINE void
_obs_heed_restore (struct obstack *h)
{
  char *const start = _obs_start_of (h, h->chunk);
  if (start != h->chunk->_start)
    h->chunk->_start = h->chunk->_floor = start;

  /* Make spares of any chunks that H has left in use.  */
  if (h->chunk->_next)
    retire (h->chunk, h->chunk, 0);
}

OBS_NOINLINE void
_obs_trim (struct obstack *h)
{
  _obs_heed_restore (h);
  _obs_set_loop (h->chunk, 0, 0);
  _obs_drop_spares (h, 0);
  h->_flags &= ~OBS_REFUSALS;
}

/* Give every chunk of H back, and leave it fit to be freed again.  */
static OBS_NOINLINE void
free_all (struct obstack *h)
{
  if (!_OBSTACK_LIKELY (!h->chunk->_next && OBS_ALLOWANCE (h->chunk) == 0))
    _obs_trim (h);

  /* H may itself lie in one of its chunks, so it is read first.  */
  obs_chunk *chunk = h->chunk;
  struct obstack allocator;
  allocator.freefun = h->freefun;
  allocator.extra_arg = h->extra_arg;
  allocator._flags = h->_flags &= OBS_WITH_ARG;
  h->chunk = NULL;
  h->object_base = h->next_free = h->chunk_limit = NULL;
  for (obs_chunk *prev; chunk; chunk = prev)
    {
      prev = chunk->prev;
      _obs_release (&allocator, chunk);
    }
}

/* Free OBJECT, which is not null; see _obs_free.  */
static OBS_NOINLINE void
free_to (struct obstack *h, void const *object, bool prunes)
{
  obs_chunk *const newest = h->chunk, *chunk = newest;
  size_t bytes = 0;
  while (!obs_within (object, chunk->contents, chunk->limit))
    {
      bytes += obs_size_of (chunk);
      if (!(chunk = chunk->prev))
        _obs_die ("obstack_free", "the address is not in the obstack");
    }

  /* The address may be in the padding, at either end of the chunk.  */
  char *const p = _obstack_point (chunk->limit, _obstack_at (object));
  if (p < chunk->_floor)
    chunk->_floor = chunk->_start = p < chunk->_start ? p : chunk->_start;
  _obstack_restart (h, p);
  if (chunk == newest)
    {
      h->chunk_limit = p > h->chunk_limit ? p : h->chunk_limit;
      if (_obstack_at (p) < _obstack_at (chunk->_mark))
        chunk->_mark = p;
      return;
    }

  /* Programs free to the same address again, so it counts as a mark.  */
  retire (chunk, newest, bytes);
  h->chunk = chunk;
  h->_flags &= ~OBS_PADDED;
  if (!_OBSTACK_LIKELY (!chunk->_padded))
    h->_flags |= OBS_PADDED;
  obs_set_room (h, chunk, p, obs_chunk_mask (h));
  obs_note_mark (h, p);
  size_t const keep = obs_bytes_to_keep (h);
  if (obs_spare_bytes (h) > keep && prunes)
    _obs_cut_spares (h, keep);
}

void
_obs_free (struct obstack *h, void const *object, bool prunes)
{
  if (object)
    free_to (h, object, prunes);
  else
    free_all (h);
}

void (obstack_free) (struct obstack *h, void const *object)
{
  if (obs_lacks (h, OBS_WRAPPED))
    _obs_free (h, object, true);
  else if (object || h->chunk)
    _obs_layer_of (h, "obstack_free")->free (h, object, true);
}
