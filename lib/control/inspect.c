/* Looking over a whole obstack: statistics and invariants.
   SPDX-License-Identifier: MIT */

#include "control/records.h"

OBS_EXPORTS (obstack_owns, obstack_get_stats, obstack_walk, obstack_verify);

bool
obstack_owns (struct obstack const *h, void const *p)
{
  obs_require (h, "obstack_owns");
  obs_chunk *const chunk = obs_chunk_of (h, p);
  return chunk && p != obs_top_of (h, chunk)
         && obs_within (p, _obs_start_of (h, chunk), obs_top_of (h, chunk));
}

void
obstack_get_stats (struct obstack const *h, struct obstack_stats *stats)
{
  obs_require (h, "obstack_get_stats");
  stats->used = stats->chunks = stats->spare = 0;
  for (obs_chunk const *spare = h->chunk->_next; spare; spare = spare->_next)
    stats->spare += obs_size_of (spare);
  stats->held = stats->spare;
  for (obs_chunk *chunk = h->chunk; chunk; chunk = chunk->prev)
    {
      stats->used
          += _obstack_span (_obs_start_of (h, chunk), obs_top_of (h, chunk));
      stats->chunks++;
      if (!obs_is_buffer (h, chunk))
        stats->held += obs_size_of (chunk);
    }
  OBS_WROTE (stats, sizeof *stats);
}

void
obstack_walk (struct obstack const *h, void (*visit) (void *, void *, size_t),
              void *argument)
{
  obs_require (h, "obstack_walk");
  for (obs_chunk *chunk = h->chunk, *prev; chunk; chunk = prev)
    {
      prev = chunk->prev;
      visit (argument, chunk, obs_size_of (chunk));
    }
}

/* Each fault_in_ function returns the invariant that is broken, or null.  */

static char const *
fault_in_chunk (struct obstack const *h, obs_chunk *chunk)
{
  char const *top = chunk == h->chunk ? h->object_base : chunk->_mark;
  if (!obs_within (chunk->_start, chunk->contents, chunk->limit))
    return "a chunk's first object lies outside it";
  if (!obs_within (top, _obs_start_of (h, chunk), chunk->limit))
    return "a chunk's objects end outside it";

  for (char const *end = chunk->_floor; end != chunk->_start;
       end = obs_record_below (chunk, end))
    {
      if (!obs_within (end, chunk->_start + sizeof (struct obs_tail), top))
        return "a deferred call lies outside the live objects";
      top = end - sizeof (struct obs_tail);
    }
  return NULL;
}

static char const *
fault_in_chain (struct obstack const *h)
{
  /* If the chain loops, the walk meets one that goes at half its pace.  */
  obs_chunk const *slow = h->chunk;
  bool step = false;
  for (obs_chunk *chunk = h->chunk; chunk; chunk = chunk->prev)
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
  /* A restored structure may have left chunks that are not yet spares.  Each
     link has its twin, so these walks end even if the list loops.  */
  obs_chunk const *last = h->chunk;
  while (last->_next && last->_next->prev == last && last->_next != h->chunk)
    last = last->_next;
  obs_chunk const *const first = last->_next;
  if (!first)
    return NULL;
  size_t bytes = obs_size_of (first);
  for (last = first; last->_next; last = last->_next)
    {
      if (last->_next->prev != last || last->_next == first)
        return "a spare is in use, or is linked to the wrong chunk";
      bytes += obs_size_of (last->_next);
    }

  struct obs_options const *options = obs_options_of (h);
  if (first->prev != last)
    return "the first spare does not know the last";
  if (bytes != first->_carried._spare_bytes)
    return "the sizes of the spares do not add up";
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
  obs_chunk const *const oldest = obs_oldest_chunk (h);
  struct obs_options const *options = obs_options_of (h);
  if (options && !obs_within (options, oldest->contents, oldest->_start))
    return "the options are not in the oldest chunk";
  return fault_in_spares (h);
}
