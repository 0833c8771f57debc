/* Looking over a whole obstack: statistics and invariants.
   SPDX-License-Identifier: MIT */

#include "control/control.h"

bool
obstack_owns (struct obstack const *h, void const *p)
{
  _obs_require (h, "obstack_owns");
  obs_chunk const *const chunk = _obs_chunk_of (h, p);
  return chunk && p != obs_top_of (h, chunk)
         && obs_within (p, chunk->_start, obs_top_of (h, chunk));
}

void
obstack_get_stats (struct obstack const *h, struct obstack_stats *stats)
{
  _obs_require (h, "obstack_get_stats");
  stats->used = stats->chunks = 0;
  stats->held = stats->spare = obs_spare_bytes (h);
  for (obs_chunk const *chunk = h->chunk; chunk; chunk = chunk->prev)
    {
      stats->used += _obstack_span (chunk->_start, obs_top_of (h, chunk));
      stats->chunks++;
      if (!obs_is_buffer (h, chunk))
        stats->held += obs_size_of (chunk);
    }
  _obs_tell (h, _OBSTACK_WRITTEN, stats, stats + 1);
}

void
obstack_walk (struct obstack const *h, void (*visit) (void *, void *, size_t),
              void *argument)
{
  _obs_require (h, "obstack_walk");
  for (obs_chunk *chunk = h->chunk, *prev; chunk; chunk = prev)
    {
      prev = chunk->prev;
      visit (argument, chunk, obs_size_of (chunk));
    }
}

/* Each fault_in_ function returns the invariant that is broken, or null.  */

static char const *
fault_in_chunk (struct obstack const *h, obs_chunk const *chunk)
{
  char const *const top
      = chunk == h->chunk ? h->object_base : chunk->_end._top;
  if (!obs_within (chunk->_start, chunk->contents, chunk->limit))
    return "a chunk's first object lies outside it";
  if (!obs_within (top, chunk->_start, chunk->limit))
    return "a chunk's objects end outside it";

  struct obs_deferred call;
  bool const sealed = chunk == h->chunk && (h->_flags & OBS_SEALED);
  for (char const *end = sealed ? chunk->_end._exposed : chunk->_floor,
                  *above = top;
       end != chunk->_start; above = end - sizeof call, end = call.floor)
    {
      if (!obs_within (end, chunk->_start, above)
          || _obstack_span (chunk->_start, end) < sizeof call)
        return "a deferred call lies outside the live objects";
      memcpy (&call, end - sizeof call, sizeof call);
    }
  return NULL;
}

static char const *
fault_in_chain (struct obstack const *h)
{
  /* If the chain loops, the walk meets one that goes at half its pace.  */
  obs_chunk const *slow = h->chunk;
  bool step = false;
  for (obs_chunk const *chunk = h->chunk; chunk; chunk = chunk->prev)
    {
      char const *const fault = fault_in_chunk (h, chunk);
      if (fault)
        return fault;
      if (chunk->prev == slow)
        return "the chain of chunks is a loop";
      if (chunk->prev && chunk->prev->_next != chunk)
        return "the links between two chunks disagree";
      if (step)
        slow = slow->prev;
      step = !step;
    }
  return NULL;
}

static char const *
fault_in_spares (struct obstack const *h)
{
  /* Each link has its twin, so this ends even if the list loops.  */
  obs_chunk const *last = h->chunk;
  size_t bytes = 0;
  for (; last->_next; last = last->_next)
    {
      if (last->_next->prev != last || last->_next == h->chunk)
        return "a spare is in use, or is linked to the wrong chunk";
      bytes += obs_size_of (last->_next);
    }

  struct obs_options const *options = obs_options_of (h);
  if (bytes != obs_spare_bytes (h))
    return "the sizes of the spares do not add up";
  if (bytes != 0 && h->chunk->_next->_end._last != last)
    return "the first spare does not know the last";
  if (options && bytes > options->keep)
    return "the spares exceed their bound";
  return NULL;
}

char const *
obstack_verify (struct obstack const *h)
{
  if ((h->_flags & OBS_MAGIC_BITS) != OBS_MAGIC || !h->chunk)
    return "the obstack is not initialised";
  if (h->chunk_size == 0)
    return "the chunk size is zero";
  if (!obs_is_mask (h->alignment_mask))
    return "the alignment mask is not one less than a power of two";
  if (!obs_within (h->chunk_limit, h->chunk->contents, h->chunk->limit))
    return "the room ends outside the current chunk";
  if (_obstack_at (h->next_free) < _obstack_at (h->object_base))
    return "the growing object ends before it starts";
  if (_obstack_at (h->next_free) > _obstack_at (h->chunk_limit))
    return "the growing object overruns the room";

  char const *const fault = fault_in_chain (h);
  if (fault)
    return fault;
  obs_chunk const *oldest = h->chunk;
  while (oldest->prev)
    oldest = oldest->prev;
  struct obs_options const *options = obs_options_of (h);
  if (options && !obs_within (options, oldest->contents, oldest->_start))
    return "the options are not in the oldest chunk";
  return fault_in_spares (h);
}
