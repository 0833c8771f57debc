/* Resizing a finished object.
   SPDX-License-Identifier: MIT */

#include "control/marks.h"

enum
{
  /* A copy is aligned as its original was, up to this.  An object that is so
     aligned by chance costs each of its copies up to as much padding.  */
  OBS_KEPT_ALIGNMENT = 256,

  /* Outside the checking mode, the search for a foreign object gives up after
     this many chunks.  */
  OBS_CHUNKS_SEARCHED = 4,

  /* To copy less than this costs no more than a tail would.  */
  OBS_WORTH_A_TAIL = 256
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

/* Return the most room that a deferred call can take in H, with the padding
   for one more object.  */
static size_t
call_size (struct obstack const *h)
{
  return sizeof (struct obs_deferred) + 2 * (h->alignment_mask + obs_gap (h));
}

/* The same for a tail, with the padding before it.  */
static size_t
tail_size (struct obstack const *h)
{
  return OBS_KEPT_ALIGNMENT + call_size (h);
}

/* Bytes that belong to no object can come to lie above the newest one: the
   padding of a temporary, or what the object gave up from below a mark.  They
   look like another object, so each would force a copy.

   An object that has met this trouble gets a "tail", which says that all the
   bytes up to it are that object's.  The tail is a deferred call, so that it
   goes with any free that reaches them.  Its argument is the object.  */
static void
tail_function (void *object)
{
  (void) object;
}

/* Give the newest object of H, at START, a tail, if there is room.  It comes
   after CAPACITY bytes, or at next_free if that is higher.  */
static void
add_tail (struct obstack *h, char *start, size_t capacity)
{
  /* If its end is well aligned, no temporary will need padding after it.  */
  size_t const mask = capacity != 0 ? OBS_KEPT_ALIGNMENT - 1 : 0;
  size_t const skip = obs_excess (capacity + obs_gap (h),
                                  _obstack_span (start, h->next_free));
  if (skip + mask + call_size (h) > obstack_room (h))
    return;
  char *const low = h->next_free + skip;
  char const *const high = low + sizeof (struct obs_deferred) + obs_gap (h);
  _obs_pad (h, h->next_free, low + obs_padding (high, mask));
  obs_defer_within_object (h, tail_function, start);
}

/* Return the tail of the object at START, and copy it to *CALL; or return null
   unless that is the newest deferred call in the last chunk that has bytes. */
static char *
find_tail (struct obstack const *h, char const *start,
           struct obs_deferred *call)
{
  char *const call_end = obs_newest_call (obs_top_chunk (h));
  if (!call_end)
    return NULL;
  memcpy (call, call_end - sizeof *call, sizeof *call);
  return call->function == tail_function && call->argument == start
             ? call_end - sizeof *call
             : NULL;
}

/* Whether the object that ends at END is the newest thing in H with bytes.  */
static bool
is_newest (struct obstack const *h, char *end)
{
  char const *const floor = obs_newest_call (h->chunk);
  return obs_within (end, floor ? floor : h->chunk->contents, h->next_free)
         && obs_next_after (h, end, obs_gap (h)) == h->next_free;
}

/* Make the newest object of H end at NEW_END, in the room, instead of END.
   Return false if a mark may lie above that, so that next_free has stayed.  */
static bool
move_end (struct obstack *h, char *end, char *new_end)
{
  char *const next = obs_next_after (h, new_end, obs_gap (h));
  if (end < new_end)
    _obs_tell (h, _OBSTACK_FRESH, end,
               new_end < h->next_free ? new_end : h->next_free);
  if (obs_padding (next, h->alignment_mask) != 0 && new_end > h->next_free)
    _obs_finish_at (h, new_end);
  else if (next >= obs_highest_mark (h))
    _obs_pad (h, new_end, next);
  else
    return false;
  return true;
}

/* Give the object at START its NEW_SIZE where it is, or return false.  */
static bool
resize_in_place (struct obstack *h, char *start, size_t old_size,
                 size_t new_size)
{
  char *const end = start + old_size;
  struct obs_deferred call;
  char *const tail = find_tail (h, start, &call);
  if (tail && old_size < new_size
      && obs_sum (new_size, obs_gap (h)) <= _obstack_span (start, tail))
    {
      _obs_tell (h, _OBSTACK_FRESH, end, start + new_size);
      return true;
    }
  if (!is_newest (h, tail ? tail + sizeof call : end))
    return false;

  /* An object keeps the bytes up to its tail while it uses a third of them. */
  if (tail && new_size < old_size
      && (obs_highest_mark (h) > start + new_size
          || new_size > _obstack_span (start, tail) / 3))
    return true;

  /* A chunk that can be extended must have space for a gap and a tail too.  */
  struct obs_policy const *const policy = obs_policy_of (h);
  size_t const after = obs_gap (h) + (tail ? tail_size (h) : 0);
  size_t const wanted = obs_sum (new_size, h->alignment_mask + after);
  if (old_size < new_size && policy->extend
      && wanted > _obstack_span (start, h->chunk_limit))
    policy->extend (h, obs_excess (obs_sum (new_size, after),
                                   _obstack_span (start, h->next_free)));

  /* Rather than lose its tail, an object is copied, which keeps it one.  */
  if (obs_sum (new_size, tail && old_size < new_size ? after : 0)
      > _obstack_span (start, h->chunk_limit))
    return false;
  if (tail)
    {
      obs_cancel (h, &call);
      _obs_tell (h, _OBSTACK_DEAD, tail, tail + sizeof call);
    }
  obs_chunk const *const chunk = h->chunk;
  bool const is_blocked = !move_end (h, end, start + new_size);
  if (!is_blocked)
    obs_note_shrinking (h, obs_excess (old_size, new_size));
  if ((tail || is_blocked) && h->chunk == chunk)
    add_tail (h, start, tail ? new_size : 0);
  return true;
}

/* Try to give H room for a copy of SIZE bytes and EXTRA more, or failing that,
   for part of EXTRA.  */
static void
wish_for_room (struct obstack *h, size_t size, size_t extra)
{
  /* The original is never given back.  So near a limit, take all that is left
     rather than leave too little for the next copy.  */
  struct obs_options const *const options = obs_options_of (h);
  if (options && extra != 0 && obs_sum (size, extra) > obstack_room (h))
    {
      size_t const left = obs_excess (
          obs_sum (options->unused_limit, obs_spare_bytes (h)),
          obs_least_size (size, obs_chunk_mask (h)) + obs_chunk_mask (h));
      if (left / 5 * 2 < obs_sum (size, extra) && left <= OBS_SIZE_MAX / 2)
        extra = left;
    }
  while (extra != 0 && obs_sum (size, extra) > obstack_room (h)
         && !_obs_enlarge (h, obs_sum (size, extra), NULL))
    extra = extra > OBS_PAGE ? extra / 2 : 0;
}

/* A watched obstack hides the original of a copy.  If a free to an older mark
   takes the copy, this deferred call shows the original again.  */
struct original
{
  struct obstack owner;
  char *start, *end;
};

static void
show_original (void *argument)
{
  struct original o;
  memcpy (&o, argument, sizeof o);
  _obs_tell (&o.owner, _OBSTACK_RETURNED, o.start, o.end);
}

/* Return how many bytes are in use above END.  That is SIZE_MAX unless END is
   in the last chunk of H that has any.  */
static size_t
bytes_above (struct obstack const *h, char const *end)
{
  obs_chunk const *const chunk = obs_top_chunk (h);
  return obs_within (end, chunk->contents, obs_top_of (h, chunk))
             ? _obstack_span (end, obs_top_of (h, chunk))
             : SIZE_MAX;
}

/* Return a new object of NEW_SIZE bytes, which starts with the OLD_SIZE bytes
   at START.  */
static void *
copy_of (struct obstack *h, char *start, size_t old_size, size_t new_size)
{
  size_t alignment = OBS_KEPT_ALIGNMENT;
  while (obs_padding (start, alignment - 1) != 0)
    alignment /= 2;

  /* With room to double, repeated growth is linear.  If the object only might
     be the newest, a tail keeps that room for it.  */
  size_t const above = bytes_above (h, start + old_size);
  bool const is_last = above <= h->alignment_mask + obs_gap (h);
  bool const gets_tail = !is_last && above <= obs_sum (new_size, tail_size (h))
                         && new_size >= OBS_WORTH_A_TAIL;
  size_t extra = is_last || gets_tail ? obs_max (old_size, new_size / 8) : 0;
  extra += gets_tail ? tail_size (h) : 0;

  /* An empty chunk may be left from a temporary that did not fit after the
     object, and must fit next time.  */
  obs_chunk const *const before = h->chunk->prev;
  if (before && obs_is_empty (h))
    extra
        = obs_sum (obs_max (extra, new_size),
                   2 * _obstack_span (obs_top_of (h, before), before->limit));

  struct original const original = { *h, start, start + old_size };
  bool const hides = obs_is_watched (h) && old_size != 0;
  size_t const needed = obs_sum (new_size, alignment - 1);
  size_t const undoing = hides ? call_size (h) + sizeof original : 0;
  wish_for_room (h, needed, obs_sum (extra, undoing));
  bool const undoes = hides && obs_sum (needed, undoing) <= obstack_room (h);
  if (undoes)
    _obs_defer (h, show_original,
                (obstack_copy) (h, &original, sizeof original));
  void *const copy = (obstack_alloc_aligned) (h, new_size, alignment);
  memcpy (copy, start, old_size);
  if (undoes)
    _obs_tell (h, _OBSTACK_DEAD, start, start + old_size);
  if (gets_tail && obs_within (copy, h->chunk->contents, h->next_free))
    add_tail (h, (char *) copy, obs_max (new_size, 2 * old_size));
  return copy;
}

void *
obstack_resize (struct obstack *h, void *object, size_t old_size,
                size_t new_size)
{
  _obs_admit (h, new_size > old_size ? OBS_MUST_NOT_GROW : OBS_MAY_GROW,
              "obstack_resize");
  if (!object)
    return (obstack_alloc) (h, new_size);
  char *const start = (char *) object;
  require_owned (h, start, old_size);
  if (new_size < old_size)
    _obs_tell (h, _OBSTACK_DEAD, start + new_size, start + old_size);

  bool const may_stay = old_size != 0 && new_size != 0 && new_size != old_size
                        && obstack_object_size (h) == 0;
  if ((may_stay && resize_in_place (h, start, old_size, new_size))
      || new_size <= old_size)
    return object;
  return copy_of (h, start, old_size, new_size);
}
