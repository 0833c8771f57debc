/* The chunk policy of an obstack that has options.
   SPDX-License-Identifier: MIT */

#include "control/control.h"

/* Like obs_options_of, where H is known to have them.  */
static struct obs_options *
record_of (struct obstack const *h)
{
  return (struct obs_options *) h->extra_arg;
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
  if (obs_is_fixed (h))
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

/* Return the size for the next chunk of H, between LEAST and MOST.  The
   growing object, of MOVING bytes, is to go there.  */
static size_t
opened_size (struct obstack const *h, size_t least, size_t most, size_t moving)
{
  /* A small object gets no chunk to measure.  If it were scratch, whatever
     took its place would leave too little for the next, at every step.  */
  size_t size = usual_size (h, h->next_free);
  if (!obs_is_fixed (h) && least > size && least <= OBS_PAGE)
    size
        = next_in_series (h->chunk_size, record_of (h)->max_chunk_size, least);

  /* An object that has outgrown the usual size gets half as much again, which
     bounds the copying.  One that arrives whole is unlikely to grow, but more
     like it may follow, and should leave no tail.  */
  if (least > size)
    size = obs_sum (least, moving / 2);
  else if (!obs_is_fixed (h) && least > obs_max (size / 8, OBS_PAGE))
    size = moving ? obs_min (size, least + moving / 2)
                  : obs_round_down (size, least);
  return obs_min (size, most);
}

/* Return a block in which an object can have *SIZE bytes, in place of the
   spares of H, and set *SIZE to its own size; or return null.  If GROWN is not
   null, get it by passing that chunk through realloc.  */
OBS_LOOSE_CALL static void *
fetch_opened (struct obstack *h, size_t *size, size_t moving, obs_chunk *grown)
{
  struct obs_options *const o = record_of (h);
  size_t const least = obs_least_size (*size, obs_chunk_mask (h));
  size_t const had = grown ? obs_size_of (grown) : 0;
  size_t const most = most_allowed (h, obs_spare_bytes (h) + had);
  if (least > most)
    return NULL;
  *size = opened_size (h, least, most, moving);
  _obs_drop_spares (h, 0);
  for (size_t refused = SIZE_MAX; *size < refused;)
    {
      void *const block = grown ? realloc (grown, *size)
                          : o->source.acquire
                              ? o->source.acquire (o->source.argument, *size)
                              : obs_call_chunkfun (h, *size);
      if (block)
        {
          o->unused_limit = o->unused_limit + had - *size;
          return block;
        }
      refused = *size;
      *size = obs_step_down (h, refused, least, obs_is_fixed (h));
    }
  return NULL;
}

/* Give H a first spare in which an object can have SIZE bytes, or return
   false. If MOVES, that is the growing object, and otherwise the next.  */
static bool
provide_opened (struct obstack *h, size_t size, bool moves)
{
  size_t const least = obs_least_size (size, obs_chunk_mask (h));
  if (obs_can_reuse (h, least, obs_is_fixed (h)))
    return true;
  void *const block
      = fetch_opened (h, &size, moves ? obs_object_size (h) : 0, NULL);
  if (block)
    obs_add_spare (h, obs_make_chunk (block, size, least > h->chunk_size));
  return block != NULL;
}

/* Let the growing object of H reach SIZE bytes by realloc, or return false. */
static bool
reallocate_opened (struct obstack *h, size_t size)
{
  size_t const least = obs_least_size (size, obs_chunk_mask (h));
  size_t const offset = _obstack_span (h->chunk, h->object_base);
  size_t const length = obs_object_size (h);
  if (record_of (h)->source.acquire || !obs_realloc_of (h) || length == 0
      || !obs_holds_nothing_else (h)
      || obs_size_of (h->chunk) < OBS_REALLOC_SIZE
      || least <= obs_size_of (h->chunk) || obs_can_reuse (h, least, false))
    return false;
  obs_chunk *const chunk
      = (obs_chunk *) fetch_opened (h, &size, length, h->chunk);
  if (!chunk)
    return false;
  _obs_reenter (h, chunk, size, offset, length);
  return true;
}

bool
_obs_make_way (struct obstack *h, struct obs_call *call)
{
  /* The oldest chunk has the options, and so must never pass for empty.  */
  size_t const size = call->size, room = obs_room (h);
  if (!h->chunk->prev)
    h->_flags |= OBS_MARKED;
  call->how |= OBS_PROVIDED;
  if (size <= room && !(call->how & OBS_MOVES))
    {
      size_t const padding
          = obs_padding (h->next_free + size, h->alignment_mask);
      if (call->how & OBS_FINISHES && padding + obs_gap (h) > room - size
          && !_obs_extend (h, size + obs_gap (h)) && padding > room - size)
        provide_opened (h, 0, false);
      return true;
    }

  size_t const whole = obs_sum (obs_object_size (h), size);
  if (!_obs_extend (h, size)
      && (call->how & OBS_ALIASED || obs_is_watched (h)
          || !reallocate_opened (h, whole)))
    return provide_opened (h, whole, true);
  call->how &= ~(unsigned int) OBS_MOVES;
  return true;
}

void
_obs_release_opened (struct obstack const *h, obs_chunk *chunk)
{
  struct obs_options *const o = record_of (h);
  _obs_tell (h, _OBSTACK_RETURNED, chunk, chunk->limit);
  if (obs_is_buffer (h, chunk))
    return;
  o->unused_limit = obs_sum (o->unused_limit, obs_size_of (chunk));
  if (o->source.acquire)
    o->source.release (o->source.argument, chunk, obs_size_of (chunk));
  else
    _obs_release (h, chunk);
}

void
_obs_close_opened (struct obstack *h)
{
  /* H may itself lie in one of its chunks.  */
  _obs_drop_spares (h, 0);
  struct obstack const copy = *h;
  obs_configure (h, h->chunk_size, h->alignment_mask + 1, 0);
  for (obs_chunk *chunk = copy.chunk, *prev; chunk; chunk = prev)
    {
      prev = chunk->prev;
      _obs_release_opened (&copy, chunk);
    }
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
      obs_set_room (h, h->chunk, h->next_free, obs_chunk_mask (h));
    }
  _obs_tell_room (h, common);
  return done;
}

bool
_obs_extend (struct obstack *h, size_t size)
{
  if (!obs_options_of (h) || !record_of (h)->source.resize)
    return false;

  /* A refusal has left an empty object unaligned, which must not grow so.  */
  if (h->object_base == h->chunk_limit
      && obs_padding (h->object_base, h->alignment_mask) != 0)
    return false;

  /* The chunk is long enough already if H was restored from a copy.  */
  size_t const now = obs_size_of (h->chunk);
  size_t const least = obs_size_for_room (h, size);
  if (least <= now)
    {
      obs_set_room (h, h->chunk, h->next_free, obs_chunk_mask (h));
      return true;
    }

  /* Spares that cannot serve may lie in the way.  */
  size_t const whole = obs_sum (obs_object_size (h), size);
  if (!obs_can_reuse (h, obs_least_size (whole, obs_chunk_mask (h)),
                      obs_is_fixed (h)))
    _obs_drop_spares (h, 0);
  size_t const generous = obs_min (
      obs_sum (now, usual_size (h, h->chunk->limit)), most_allowed (h, now));
  return (generous > least && _obs_resize_chunk (h, generous))
         || _obs_resize_chunk (h, least);
}
