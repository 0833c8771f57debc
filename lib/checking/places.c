/* Remembering the addresses that a program has freed to, at level 3.
   SPDX-License-Identifier: MIT

   Such an address is still a mark, though its block has gone.  A loop makes
   any number of them at one position, so some have to be forgotten.  */

#include "checking/checking.h"

enum
{
  /* One position keeps this many addresses.  And this many of the newest
     places can have a block parked.  */
  OBS_MOST_PLACES = 64,

  /* This many of a position's newest addresses always stay.  And this many of
     the oldest places can have a block parked.  */
  OBS_FAVOURED = 16
};

static void
unpark (struct obstack const *h, struct obs_place *place)
{
  obs_chunk *const block = place->parked;
  place->parked = NULL;
  if (block)
    _obs_release_blocks (h, block, block);
}

static OBS_NOINLINE void
push_place (struct obstack const *h, struct obs_place const *place)
{
  struct obs_apart *const a = obs_apart_of (h);
  if (a->count == a->capacity)
    return;
  a->places[a->count++] = *place;
  if (a->count > OBS_FAVOURED + OBS_MOST_PLACES)
    unpark (h, &a->places[a->count - OBS_MOST_PLACES - 1]);
}

void
_obs_remember (struct obstack const *h, char const *address, size_t lifetime)
{
  /* A mark outlives the temporaries that are freed inside its loop.  So of too
     many, drop the one whose block had the shortest life.  */
  struct obs_apart *const a = obs_apart_of (h);
  struct obs_place *const end = a->places + a->count, *place, *victim = NULL;
  for (place = end; place > a->places && place[-1].position == h->next_free;)
    {
      if ((--place)->address == address)
        {
          place->lifetime = obs_max (place->lifetime, lifetime);
          return;
        }
      if (end - place > OBS_FAVOURED
          && (!victim || place->lifetime < victim->lifetime))
        victim = place;
    }
  if (victim && end - place >= OBS_MOST_PLACES)
    {
      unpark (h, victim);
      memmove (victim, victim + 1, _obstack_span (victim + 1, end));
      a->count--;
    }
  struct obs_place const mark = { address, h->next_free, 0, lifetime, NULL };
  push_place (h, &mark);
}

void
_obs_hide (struct obstack const *h, char const *original, size_t size)
{
  struct obs_place const place
      = { original, h->next_free, size, SIZE_MAX, NULL };
  _obs_tell (h, _OBSTACK_DEAD, original, original + size);
  if (size != 0)
    push_place (h, &place);
}

OBS_NOINLINE void
_obs_forget (struct obstack const *h, void const *low, void const *high)
{
  struct obs_apart *const a = obs_apart_of (h);
  while (a->count != 0)
    {
      struct obs_place *const place = &a->places[a->count - 1];
      if (place->position == low || !obs_within (place->position, low, high))
        return;
      a->count--;
      if (place->hidden != 0)
        a->watcher (_OBSTACK_RETURNED, place->address, place->hidden);
      unpark (h, place);
    }
}

bool
_obs_park (struct obstack const *h, obs_chunk *block, char const *start,
           char const *position)
{
  struct obs_apart const *const a = obs_apart_of (h);
  for (size_t i = 0; i < a->count; i++)
    {
      if (i == OBS_FAVOURED)
        i = obs_max (i, obs_excess (a->count, OBS_MOST_PLACES));
      struct obs_place *const place = &a->places[i];
      if (obs_within (place->address, block, block->limit) && !place->parked
          && (place->address != start || place->position != position))
        {
          place->parked = block;
          return true;
        }
    }
  return false;
}

char *
_obs_locate (struct obstack const *h, void const *object)
{
  /* A live object comes before a place.  If that is wrong, too little is
     freed, and not too much.  */
  struct obs_apart const *const a = obs_apart_of (h);
  struct obs_place const *place = a->places + a->count;
  for (obs_chunk *chunk = h->chunk; chunk; chunk = chunk->prev)
    {
      if (obs_within (object, chunk->_start, chunk->limit))
        return _obstack_point (chunk->limit, _obstack_at (object));
      if (obs_within (object, chunk->contents, chunk->limit))
        return chunk->_start;
      while (place > a->places
             && obs_within (place[-1].position, chunk, chunk->limit))
        if ((--place)->address == object && place->hidden == 0)
          return place->position;
    }

  /* A mark may lie just past its block, but the byte before never does.  */
  a->watcher (_OBSTACK_MISUSED, (char const *) (_obstack_at (object) - 1), 1);
  _obs_die ("obstack_free", "the address is not in the obstack");
}
