/* The chunk policy of an obstack that has options.
   SPDX-License-Identifier: MIT */

#include "control/control.h"

/* Like obs_options_of, where H is known to have them.  */
static struct obs_options *
record_of (struct obstack const *h)
{
  return (struct obs_options *) h->extra_arg;
}

static bool
is_fixed (struct obstack const *h)
{
  return h->chunk_size != record_of (h)->growing_size;
}

/* Return the first size above CURRENT in the series that starts at FIRST and
   doubles up to LARGEST.  */
static size_t
next_in_series (size_t first, size_t largest, size_t current)
{
  /* The program's own sizes double exactly; they may be whole pages.  */
  size_t const bias = first == OBS_FIRST_SIZE ? OBS_MALLOC_OVERHEAD : 0;
  size_t size = first;
  while (size <= current && size < largest)
    size = obs_sum (size, size + bias);
  return obs_min (size, largest);
}

/* Return the size for the next chunk of H, unless an object needs more. Chunks
   double only while they are well filled, with objects up to TOP.  One that
   was made to measure says nothing of the objects to come.  */
static size_t
usual_size (struct obstack const *h, char const *top)
{
  if (is_fixed (h))
    return h->chunk_size;
  size_t const first = h->chunk_size, largest = record_of (h)->max_chunk_size;
  size_t const size = obs_size_of (h->chunk);
  if (h->chunk->prev && size != next_in_series (first, largest, size - 1))
    return first;
  size_t const used = _obstack_span (h->chunk, top);
  return next_in_series (first, largest,
                         size <= OBS_PAGE || used > size / 4 * 3 ? size
                                                                 : used / 2);
}

/* Return the largest chunk that H may have in place of one of SIZE bytes.  */
static size_t
most_allowed (struct obstack const *h, size_t size)
{
  return obs_min (obs_sum (record_of (h)->unused_limit, size), OBS_SIZE_MAX);
}

static size_t
choose_size (struct obstack const *h, struct obs_need const *need)
{
  size_t const least = need->least;
  size_t const most = most_allowed (
      h, obs_spare_bytes (h) + (need->grown ? obs_size_of (need->grown) : 0));
  if (least > most)
    return 0;

  /* A small object gets no chunk to measure.  If it were scratch, whatever
     took its place would leave too little for the next, at every step.  */
  size_t size = usual_size (h, need->top + need->moving);
  if (!is_fixed (h) && least > size && least <= OBS_PAGE)
    size
        = next_in_series (h->chunk_size, record_of (h)->max_chunk_size, least);

  /* An object that has outgrown the usual size gets half as much again, which
     bounds the copying.  One that arrives whole is unlikely to grow, but more
     like it may follow, and should leave no tail.  */
  if (least > size)
    size = obs_sum (least, need->moving / 2);
  else if (!is_fixed (h) && least > obs_max (size / 8, OBS_PAGE))
    size = need->moving ? obs_min (size, least + need->moving / 2)
                        : obs_round_down (size, least);
  if (!is_fixed (h))
    size = obs_max (size, obs_worthwhile_size (h, need));
  return obs_min (size, most);
}

/* The limit is counted in acquire, so no request is routine.  */
static size_t
routine_size (struct obstack const *h, size_t least)
{
  (void) h, (void) least;
  return 0;
}

static void *
acquire (struct obstack const *h, obs_chunk *old, size_t size)
{
  struct obs_options *const o = record_of (h);
  size_t const old_size = old ? obs_size_of (old) : 0;
  void *const block = !o->source.acquire ? _obs_call_allocator (h, old, size)
                      : old              ? NULL
                            : o->source.acquire (o->source.argument, size);
  if (block)
    o->unused_limit = o->unused_limit + old_size - size;
  return block;
}

OBS_LOOSE_CALL static void
release (struct obstack const *h, obs_chunk *chunk)
{
  struct obs_options *const o = record_of (h);
  if (!chunk->prev && o->in_buffer)
    return;
  o->unused_limit += obs_size_of (chunk);
  if (o->source.acquire)
    o->source.release (o->source.argument, chunk, obs_size_of (chunk));
  else
    h->freefun.plain (chunk);
}

/* The options need no record of what the obstack has done.  */
static void
account (struct obstack *h, obs_chunk const *from, obs_chunk *next,
         struct obs_need const *need, size_t gained)
{
  (void) h, (void) from, (void) next, (void) need, (void) gained;
}

static void
forget (struct obstack *h, bool closing)
{
  (void) h, (void) closing;
}

static void
prune (struct obstack *h, obs_chunk const *from)
{
  (void) from;
  if (obs_spare_bytes (h) > record_of (h)->keep)
    _obs_drop_spares (h, record_of (h)->keep);
}

bool
_obs_resize_chunk (struct obstack *h, size_t size)
{
  struct obs_options *const o = obs_options_of (h);
  obs_chunk *const chunk = h->chunk;
  size_t const old_size = obs_size_of (chunk);
  if (!o || !o->source.resize || obs_is_buffer (h, chunk)
      || size > most_allowed (h, old_size))
    return false;

  /* The source gets its bytes back unpoisoned, in case it takes them.  */
  char *const common = (char *) chunk + obs_min (size, old_size);
  _obs_tell (h, _OBSTACK_RETURNED, common, chunk->limit);
  bool const done
      = o->source.resize (o->source.argument, chunk, old_size, size);
  if (done)
    {
      o->unused_limit = o->unused_limit + old_size - size;
      chunk->limit = (char *) chunk + size;
      obs_fit_room (h);
    }
  _obs_tell (h, _OBSTACK_DEAD, common, chunk->limit);
  return done;
}

static bool
extend (struct obstack *h, size_t size)
{
  if (!record_of (h)->source.resize)
    return false;

  /* The chunk is long enough already if H was restored from a copy.  */
  size_t const now = obs_size_of (h->chunk);
  size_t const least = obs_size_for_room (h, size);
  if (least <= now)
    {
      obs_fit_room (h);
      return true;
    }

  /* Spares that cannot serve may lie in the way.  */
  size_t const whole = obs_sum (obstack_object_size (h), size);
  if (!_obs_can_reuse (h, obs_least_size (whole, obs_chunk_mask (h))))
    _obs_drop_spares (h, 0);
  size_t const generous = obs_min (
      obs_sum (now, usual_size (h, h->chunk->limit)), most_allowed (h, now));
  return (generous > least && _obs_resize_chunk (h, generous))
         || _obs_resize_chunk (h, least);
}

static bool
fail (struct obstack const *h, size_t size)
{
  struct obs_options const *const o = record_of (h);
  if (!o->handler)
    return false;
  o->handler (o->handler_argument, size);
  return true;
}

struct obs_policy const _obs_opened
    = { OBS_RECORD_SIZE, is_fixed, choose_size, routine_size, acquire, release,
        account,         prune,    forget,      extend,       fail };
