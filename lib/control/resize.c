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
  OBS_CHUNKS_SEARCHED = 4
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

/* The newest object cannot give bytes back from below a mark.  It keeps them
   for later, and a "tail" after them says whose they are.  That is a deferred
   call, so that it goes with any free that reaches them.  Its argument is the
   object's end.  */
static void
tail_function (void *end)
{
  (void) end;
}

/* Return the tail of the object that ends at END, and copy it to *CALL; or
   return null unless that is the newest thing in H.  */
static char *
find_tail (struct obstack const *h, char const *end, struct obs_deferred *call)
{
  char *const call_end = obs_newest_call (h);
  if (!call_end || obs_next_after (h, call_end, obs_gap (h)) != h->next_free)
    return NULL;
  memcpy (call, call_end - sizeof *call, sizeof *call);
  return call->function == tail_function && call->argument == end
             ? call_end - sizeof *call
             : NULL;
}

/* Whether the object that ends at END is the newest thing in H with bytes.  */
static bool
is_newest (struct obstack const *h, char *end)
{
  char const *const floor = obs_newest_call (h);
  return obs_within (end, floor ? floor : h->chunk->contents, h->next_free)
         && obs_next_after (h, end, obs_gap (h)) == h->next_free;
}

/* Make the newest object of H end at NEW_END, in the room, instead of END.  */
static void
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
  else if (next < h->next_free && call_size (h) <= obstack_room (h))
    _obs_defer (h, tail_function, new_end);
}

/* Give the object at START its NEW_SIZE where it is, or return false unless it
   is the newest in H and the chunk allows.  */
static bool
resize_in_place (struct obstack *h, char *start, size_t old_size,
                 size_t new_size)
{
  char *const end = start + old_size;
  struct obs_deferred call;
  char *const tail = find_tail (h, end, &call);
  if (!tail && !is_newest (h, end))
    return false;
  if (tail && obs_sum (new_size, obs_gap (h)) <= _obstack_span (start, tail))
    {
      call.argument = start + new_size;
      memcpy (tail, &call, sizeof call);
      if (old_size < new_size)
        _obs_tell (h, _OBSTACK_FRESH, end, start + new_size);
      return true;
    }

  /* A chunk that can be extended must have space for a gap too.  */
  struct obs_policy const *const policy = obs_policy_of (h);
  size_t const wanted = obs_sum (new_size, h->alignment_mask + obs_gap (h));
  if (old_size < new_size && policy->extend
      && wanted > _obstack_span (start, h->chunk_limit))
    policy->extend (h, obs_excess (obs_sum (new_size, obs_gap (h)),
                                   _obstack_span (start, h->next_free)));
  if (new_size > _obstack_span (start, h->chunk_limit))
    return false;
  if (tail)
    {
      obs_cancel (h, &call);
      _obs_tell (h, _OBSTACK_DEAD, tail, tail + sizeof call);
    }
  move_end (h, end, start + new_size);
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

/* Return a new object of NEW_SIZE bytes, which starts with the OLD_SIZE bytes
   at START.  IS_LAST says that it was the newest.  */
static void *
copy_of (struct obstack *h, char *start, size_t old_size, size_t new_size,
         bool is_last)
{
  size_t alignment = OBS_KEPT_ALIGNMENT;
  while (obs_padding (start, alignment - 1) != 0)
    alignment /= 2;

  /* With room to double, repeated growth is linear.  An empty chunk may be
     left from a temporary that did not fit after the object, and must fit next
     time.
   */
  obs_chunk const *const before = h->chunk->prev;
  size_t extra = is_last ? old_size : 0;
  if (!is_last && before && obs_is_empty (h))
    extra = obs_sum (
        new_size, 2 * _obstack_span (obs_top_of (h, before), before->limit));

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
  struct obs_deferred call;
  return copy_of (h, start, old_size, new_size,
                  may_stay
                      && (is_newest (h, start + old_size)
                          || find_tail (h, start + old_size, &call)));
}
