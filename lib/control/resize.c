/* Resizing a finished object.
   SPDX-License-Identifier: MIT

   Only the newest object can change its size where it is.  But bytes of no
   object may lie above that one: the padding of a temporary, or what it has
   shed below a mark.  They look like another object, and would force a copy
   each time.  So an object that has met this trouble gets a "tail", a record
   which says that all the bytes up to it are the object's.  */

#include "control/records.h"

OBS_EXPORTS (obstack_resize);

enum
{
  /* A copy is aligned as its original was, up to this.  An object that is so
     aligned by chance costs each of its copies up to as much padding.  */
  OBS_KEPT_ALIGNMENT = 256,

  /* Outside the checking mode, the search for a foreign object gives up after
     this many chunks.  */
  OBS_CHUNKS_SEARCHED = 4,

  OBS_TAIL_SIZE = sizeof (struct obs_tail)
};

/* Stop the program if the SIZE bytes at OBJECT are seen not to be in H.  */
static void
require_owned (struct obstack const *h, char const *object, size_t size)
{
  obs_chunk const *chunk = h->chunk;
  for (size_t i = 1;
       chunk && !obs_within (object, chunk->contents, chunk->limit);
       chunk = chunk->prev, i++)
    if (i > OBS_CHUNKS_SEARCHED && !obs_is_watched (h))
      return;
  if (!chunk || size > _obstack_span (object, chunk->limit))
    _obs_die ("obstack_resize", "the object is not in the obstack");
}

/* Return the last chunk of H that has bytes in use, or the first chunk.  Each
   empty one is left from a temporary that was too large for those before.  */
static obs_chunk *
top_chunk (struct obstack const *h)
{
  obs_chunk *chunk = h->chunk;
  while (chunk->prev && obs_top_of (h, chunk) == chunk->_start)
    chunk = chunk->prev;
  return chunk;
}

/* Return the FROM of the newest record in CHUNK, or null if that is no tail.
 */
static char *
tail_from (obs_chunk const *chunk)
{
  char *from = NULL;
  if (obs_has_tail (chunk))
    memcpy (&from, chunk->_floor - OBS_TAIL_SIZE, sizeof from);
  return from;
}

/* Make a tail with FROM that ends at TOP, in the current chunk of H, if that
   leaves a gap after the object, which ends at END.  */
static void
add_tail (struct obstack *h, char *from, char const *end, char *top)
{
  if (_obstack_span (end, top) < obs_gap (h) + OBS_TAIL_SIZE)
    return;
  _obs_tell (h, _OBSTACK_RETURNED, top - OBS_TAIL_SIZE, top);
  memcpy (top - OBS_TAIL_SIZE, &from, sizeof from);
  obs_push_record (h->chunk, top, true);
  _obs_wrap (h);
}

/* Return where a tail would end after SIZE bytes at START, or null if the room
   of H does not reach that far.  If temporaries may need padding, that address
   is so aligned that they need none.  */
static char *
tail_end (struct obstack const *h, char *start, size_t size)
{
  size_t const mask = h->_flags & OBS_LITTERED ? OBS_KEPT_ALIGNMENT - 1 : 0;
  size_t const most = _obstack_span (start, h->chunk_limit);
  size = obs_sum (size, obs_gap (h) + OBS_TAIL_SIZE);
  if (size <= most)
    size += obs_padding (start + size, mask | h->alignment_mask);
  return size <= most ? start + size : NULL;
}

/* Let the newest object of H, which ends at END, be followed by the next at
   TOP.  NOTES are those that the chunk had before.  */
static void
set_top (struct obstack *h, char const *end, char *top, unsigned int notes)
{
  _obstack_restart (h, top);
  if (obs_is_watched (h))
    _obs_take_notes (h, (notes & (OBS_COVERED | OBS_MIXED))
                            | obs_gapped (h, end));
}

/* Whether the object from START to END is the newest in H, with no tail.  */
static bool
is_newest (struct obstack const *h, char const *start, char *end,
           unsigned int notes)
{
  if (!obs_within (end, h->chunk->_floor, h->next_free)
      || obs_next_after (h, end, notes & OBS_MIXED ? 0 : obs_gap (h))
             != h->next_free)
    return false;

  /* If the newest object starts otherwise than this one, it is another.  */
  if (notes & OBS_SQUEEZED && obs_padding (start, OBS_ALIGNMENT - 1) == 0)
    _obs_die ("obstack_resize",
              "a free to the object's end has put another in its padding");
  return true;
}

/* Make the newest object of H, which has no tail, end at NEW_END, in the room,
   instead of END.  If FROM is not null it had a tail, and may need another. */
static void
move_end (struct obstack *h, char *start, char *end, char *new_end, char *from)
{
  obs_chunk const *const chunk = h->chunk;
  unsigned int const notes = chunk->_notes;
  char *const mark = obs_highest_mark (h), *const old_top = h->next_free;
  _obs_fence (h);
  _obs_tell (h, _OBSTACK_FRESH, end, new_end < old_top ? new_end : old_top);
  if (new_end > old_top)
    (obstack_alloc) (h, _obstack_span (old_top, new_end));
  if (h->chunk != chunk)
    return;

  /* A mark above the object holds the top up.  Otherwise a tail is kept only
     for padding, or for a mark that the object has grown over.  */
  char *top = obs_next_after (h, new_end, obs_gap (h));
  char *const tail = from && (h->_flags & OBS_LITTERED || mark > from)
                         ? tail_end (h, start, _obstack_span (start, new_end))
                         : NULL;
  if (tail && (new_end > end || tail <= old_top))
    top = tail;
  if (top < mark || (top > old_top && new_end < end))
    top = old_top;
  else if (new_end < end
           && _obstack_span (new_end, end) > obs_size_of (chunk) / 4)
    {
      h->_flags |= OBS_SHRUNK;
      _obs_wrap (h);
    }
  if ((tail && top == tail) || top > obs_next_after (h, new_end, obs_gap (h)))
    {
      add_tail (h, from ? from : new_end, new_end, top);
      if (chunk->_floor != top)
        h->_flags |= OBS_LITTERED;
    }
  set_top (h, new_end, top, notes);
}

/* Give the object at START its NEW_SIZE where it is, or return false.  */
static bool
resize_in_place (struct obstack *h, char *start, size_t old_size,
                 size_t new_size)
{
  unsigned int const notes = obs_is_watched (h) ? _obs_notes_of (h) : 0;
  char *const end = start + old_size;
  obs_chunk *const chunk = top_chunk (h);
  char *from = tail_from (chunk), *const tail = chunk->_floor - OBS_TAIL_SIZE;
  if (from && obs_within (end, from, tail))
    {
      /* FROM is where the object will end, once the newest mark is freed.  */
      if (chunk != h->chunk || obs_highest_mark (h) >= end)
        from = end;
      if (new_size < _obstack_span (start, from))
        from = start + new_size;
      memcpy (tail, &from, sizeof from);
      if (old_size < new_size
          && obs_sum (new_size, obs_gap (h)) <= _obstack_span (start, tail))
        {
          _obs_tell (h, _OBSTACK_FRESH, end, start + new_size);
          return true;
        }
      if (chunk != h->chunk || chunk->_floor != h->next_free)
        return false;
    }
  else if (is_newest (h, start, end, notes))
    from = NULL;
  else
    return false;

  /* A chunk that can be extended must have space for a gap and a tail too.  */
  size_t const wanted = obs_sum (
      new_size, h->alignment_mask + obs_gap (h)
                    + (from ? OBS_KEPT_ALIGNMENT + OBS_TAIL_SIZE : 0));
  if (old_size < new_size && wanted > _obstack_span (start, h->chunk_limit))
    _obs_extend (h, wanted - _obstack_span (start, h->next_free));
  if (new_size > _obstack_span (start, h->chunk_limit))
    return false;

  if (from)
    {
      obs_pop_record (chunk);
      _obs_tell (h, _OBSTACK_DEAD, tail, tail + OBS_TAIL_SIZE);
    }
  move_end (h, start, end, start + new_size, from);
  return true;
}

void
_obs_free_to_mark (struct obstack *h, char *p)
{
  obs_chunk const *const chunk = h->chunk;
  char *const from = tail_from (chunk);
  bool const cuts = from && obs_within (p, from, chunk->_floor - 1);
  (obstack_free) (h, p);
  if (cuts)
    add_tail (h, from, from, p);
}

/* Try to give H room for a copy of SIZE bytes and EXTRA more, or failing that,
   for part of EXTRA.  */
static void
wish_for_room (struct obstack *h, size_t size, size_t extra)
{
  /* The original is never given back.  So near a limit, take all that is left
     rather than leave too little for the next copy.  */
  struct obs_options const *const options = obs_options_of (h);
  if (options && extra != 0 && obs_sum (size, extra) > obs_room (h))
    {
      size_t const left = obs_excess (
          obs_sum (options->unused_limit, obs_spare_bytes (h)),
          obs_least_size (size, obs_chunk_mask (h)) + obs_chunk_mask (h));
      if (left / 5 * 2 < obs_sum (size, extra) && left <= OBS_SIZE_MAX / 2)
        extra = left;
    }
  while (extra != 0 && obs_sum (size, extra) > obs_room (h)
         && !obs_try_room (h, obs_sum (size, extra), "obstack_resize"))
    extra = extra > OBS_PAGE ? extra / 2 : 0;
}

/* Return the alignment for a copy of the object at START.  */
static size_t
alignment_of (char const *start)
{
  size_t alignment = OBS_KEPT_ALIGNMENT;
  while (obs_padding (start, alignment - 1) != 0)
    alignment /= 2;
  return alignment;
}

/* Enlarge an object of H, whose objects lie apart; see obstack_resize.  It is
   copied, and a long one that is the newest gets an _oversize block, with room
   to double.  Only in such a block does it grow in place.  */
static void *
enlarge_apart (struct obstack *h, char *start, size_t old_size,
               size_t new_size)
{
  char *const end = start + old_size;
  bool const is_newest = start == h->chunk->_start && end <= h->next_free;
  if (is_newest && h->chunk->_oversize && h->chunk->_floor == start
      && new_size <= _obstack_span (start, h->chunk->limit))
    {
      char *const top = h->next_free, *const new_end = start + new_size;
      _obs_tell (h, _OBSTACK_FRESH, end, new_end < top ? new_end : top);
      if (new_end > top)
        {
          h->chunk_limit = new_end;
          (obstack_alloc) (h, _obstack_span (top, new_end));
        }
      return start;
    }

  size_t const alignment = alignment_of (start);
  bool const is_oversize
      = is_newest && old_size >= OBS_LONG_OBJECT
        && obs_try_room (h, obs_sum (new_size, obs_sum (old_size, alignment)),
                         "obstack_resize");
  char *const copy = (char *) (obstack_alloc_aligned) (h, new_size, alignment);
  memcpy (copy, start, old_size);
  if (obs_is_apart (h))
    {
      h->chunk->_oversize = is_oversize;
      obs_apart_of (h)->hide (h, start, old_size);
    }
  return copy;
}

/* Return a new object of NEW_SIZE bytes, which starts with the OLD_SIZE bytes
   at START.  */
static void *
copy_of (struct obstack *h, char *start, size_t old_size, size_t new_size)
{
  size_t const alignment = alignment_of (start);

  /* With room to double, repeated growth is linear.  If temporaries may
     leave padding, a tail keeps that room for the copy.  */
  obs_chunk const *const chunk = top_chunk (h);
  char const *const end = start + old_size, *const top = obs_top_of (h, chunk);
  size_t const above = obs_within (end, chunk->contents, top)
                           ? _obstack_span (end, top)
                           : SIZE_MAX;
  size_t const slop = 2 * OBS_KEPT_ALIGNMENT;
  bool const is_near = above <= obs_sum (new_size, slop);
  bool const gets_tail
      = is_near && h->_flags & OBS_LITTERED && new_size >= OBS_KEPT_ALIGNMENT;
  size_t extra
      = is_near ? obs_max (old_size, new_size / 8) + (gets_tail ? slop : 0)
                : 0;

  /* An empty chunk may be left from a temporary that did not fit after the
     object, and must fit next time.  */
  obs_chunk const *const before = h->chunk->prev;
  if (chunk != h->chunk)
    extra = obs_sum (obs_max (extra, new_size),
                     2 * _obstack_span (before->_mark, before->limit));

  wish_for_room (h, obs_sum (new_size, alignment - 1), extra);
  unsigned int const littered = h->_flags & OBS_LITTERED;
  char *const copy = (char *) (obstack_alloc_aligned) (h, new_size, alignment);
  h->_flags = (h->_flags & ~OBS_LITTERED) | littered;
  memcpy (copy, start, old_size);
  char *const tail = gets_tail && obs_within (copy, h->chunk, h->next_free)
                         ? tail_end (h, copy, obs_max (new_size, 2 * old_size))
                         : NULL;
  if (tail)
    {
      add_tail (h, copy + new_size, copy + new_size, tail);
      set_top (h, copy + new_size, tail, h->chunk->_notes);
    }
  return copy;
}

void *
obstack_resize (struct obstack *h, void *object, size_t old_size,
                size_t new_size)
{
  if (new_size > old_size)
    obs_require_idle (h, "obstack_resize");
  else
    obs_require (h, "obstack_resize");
  if (!object)
    return (obstack_alloc) (h, new_size);
  char *const start = (char *) object;
  require_owned (h, start, old_size);
  obs_heed_restore (h);
  if (new_size < old_size)
    _obs_tell (h, _OBSTACK_DEAD, start + new_size, start + old_size);
  if (obs_is_apart (h))
    return new_size > old_size ? enlarge_apart (h, start, old_size, new_size)
                               : object;

  bool const may_stay = old_size != 0 && new_size != 0 && new_size != old_size
                        && obs_object_size (h) == 0;
  if ((may_stay && resize_in_place (h, start, old_size, new_size))
      || new_size <= old_size)
    return object;
  return copy_of (h, start, old_size, new_size);
}
