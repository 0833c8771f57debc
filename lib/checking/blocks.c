/* Giving each object a block of its own, at level 3.
   SPDX-License-Identifier: MIT

   A checker's report shows every frame between the program and the allocator,
   inline ones too.  So this layer is the outermost, and calls the allocator
   from as near the top as it can.  */

#include "checking/checking.h"

OBS_EXPORTS (_obstack_isolate);

/* The _notes of a block.  One that is left empty is kept when the program
   frees to it, because a saved structure may lead back there.  But a loop
   would pile those up, so above OBS_MOST_SPENT of them they are loose.  */
enum
{
  OBS_KEPT = 1,
  OBS_LOOSE = 2,
  OBS_SPENT = OBS_KEPT | OBS_LOOSE, /* Kept, and freed to.  */
  OBS_ASKED = 4, /* Finishing closed room that a _fast call may count on.  */

  /* The rest is a count.  An empty block has the number of spent ones in the
     pile below it, and any other the low bits of the record's births.  */
  OBS_COUNT = 8,
  OBS_MOST_SPENT = 16
};
#define OBS_NOTES ((1U << (_OBSTACK_HALF - 3)) - 1)

/* Freeing cannot fail, so it must find this many places vacant.  */
#define OBS_VACANT 8

#define OBS_ACQUIRE(h, a, size)                                               \
  ((a)->acquire                 ? (a)->acquire ((a)->argument, size)          \
   : (h)->_flags & OBS_WITH_ARG ? (h)->chunkfun.extra ((h)->extra_arg, size)  \
                                : (h)->chunkfun.plain (size))

OBS_LOOSE_CALL OBS_NOINLINE void
_obs_release_blocks (struct obstack const *h, obs_chunk *newest,
                     obs_chunk const *oldest)
{
  struct obs_apart const *const a = obs_apart_of (h);
  for (obs_chunk *block = newest, *prev; block; block = prev)
    {
      prev = block == oldest ? NULL : block->prev;
      _obs_forget (h, block, block->limit);
      a->watcher (_OBSTACK_RETURNED, block, obs_size_of (block));
      if (a->release)
        a->release (a->argument, block, obs_size_of (block));
      else if (h->_flags & OBS_WITH_ARG)
        h->freefun.extra (h->extra_arg, block);
      else
        h->freefun.plain (block);
    }
}

static void
apart_release (struct obstack const *h, obs_chunk *block)
{
  _obs_release_blocks (h, block, block);
}

/* A mark may lie at P.  If the current block of H starts there, keep it.  */
static OBS_NOINLINE void
keep_for_mark (struct obstack const *h, char const *p)
{
  obs_chunk *const block = h->chunk;
  if (p != block->_start || !block->prev || block->_notes & OBS_SPENT)
    return;
  unsigned int const below = block->prev->_notes;
  unsigned int const spent
      = below & OBS_SPENT
            ? below / OBS_COUNT + ((below & OBS_SPENT) == OBS_SPENT)
            : 0;
  block->_notes = (spent * OBS_COUNT + (block->_notes & OBS_ASKED)
                   + (spent < OBS_MOST_SPENT ? OBS_KEPT : OBS_LOOSE))
                  & OBS_NOTES;
}

/* Take in what the program has done to H without a call.  It may have restored
   a saved copy, or made a mark in a file without the checking mode.  Only the
   latter leaves OBS_MARKED set.  */
static OBS_NOINLINE void
take_stock (struct obstack *h)
{
  obs_chunk *const block = h->chunk;
  _obs_heed_restore (h);
  _obs_drop_spares (h, 0);

  /* Only restoring gives a spent block its room again.  */
  if (h->object_base == block->_start && h->chunk_limit != block->_start
      && (block->_notes & OBS_SPENT) == OBS_SPENT)
    {
      block->_notes &= OBS_NOTES - OBS_SPENT;
      _obs_forget (h, block, block->limit);
    }
  if (h->_flags & OBS_MARKED)
    keep_for_mark (h, block->_start);
}

/* Take this layer off H, which keeps its chunks.  */
static OBS_NOINLINE void
unwrap (struct obstack *h)
{
  struct obs_apart *const a = obs_apart_of (h);
  while (a->count != 0)
    _obs_forget (h, NULL, a->places[a->count - 1].position);
  _obs_release_blocks (h, a->table, a->table);
  a->table = NULL;

  /* If the structure is restored, its next call comes here again.  */
  a->capacity = a->chunk_size = 0;
  a->watcher (_OBSTACK_RETURNED, h->next_free,
              _obstack_span (h->next_free, h->chunk->limit));
  obs_note_mark (h, h->object_base);
  h->_hook._layer = a->inner;
  h->_flags &= a->inner ? ~OBS_TAKES_ALL : ~(OBS_TAKES_ALL | OBS_WRAPPED);
}

static void
start_level_2 (struct obstack *h, void (*watcher) (int, void const *, size_t))
{
  _obstack_watch (h, watcher);
  h->_flags |= _OBSTACK_GAPS;
}

/* Make sure that H has its vacant places, or return false.  */
OBS_LOOSE_CALL static bool
provide_places (struct obstack *h)
{
  struct obs_apart *const a = obs_apart_of (h);
  if (a->count + OBS_VACANT <= a->capacity)
    return true;
  size_t const capacity = 2 * a->count + OBS_VACANT;
  size_t const size
      = OBS_HEADER_SIZE + OBS_ALIGNMENT + capacity * sizeof *a->places;
  void *const memory = OBS_ACQUIRE (h, a, size);
  if (!memory)
    return false;
  obs_chunk *const old = a->table;
  a->table = obs_make_chunk (memory, size, false);
  a->places = (struct obs_place *) memcpy (
      _obs_bottom (h, a->table), a->places, a->count * sizeof *a->places);
  a->capacity = capacity;
  _obs_release_blocks (h, old, old);
  return true;
}

/* Move the growing object of H to BLOCK, unless that has to be parked.  If its
   old block has nothing else, leave that for CALL to release.  */
static bool
move_to_block (struct obstack *h, obs_chunk *block, struct obs_call *call)
{
  struct obs_apart *const a = obs_apart_of (h);
  obs_chunk *const old = h->chunk;
  char *const object = h->object_base;
  size_t const length = obs_object_size (h), mask = obs_chunk_mask (h);
  bool const replaces = object == old->_start && old->prev && length != 0
                        && !(old->_notes & OBS_SPENT);

  /* One byte is skipped, so that an underrun meets a gap and not the header.
   */
  char const *const lowest = (char *) block + OBS_HEADER_SIZE + 1;
  if (_obs_park (h, block, lowest + obs_padding (lowest, mask),
                 replaces ? old->prev->_mark : object))
    return false;

  if (length == 0)
    keep_for_mark (h, object);
  old->_mark = object;
  call->left = replaces ? old : NULL;
  call->how |= OBS_MOVES;
  block->prev = replaces ? old->prev : old;
  block->prev->_next = block;
  obs_enter (h, block, 1, mask);
  block->_notes = ++a->births * OBS_COUNT & OBS_NOTES;
  memcpy (h->object_base, object, length);
  a->open = h->next_free += length;
  _obs_tell (h, _OBSTACK_DEAD, block->contents, h->object_base);
  _obs_tell (h, _OBSTACK_DEAD, h->next_free, block->limit);
  return true;
}

/* Whether CALL, which lacks room, may take more of the current block.  */
static bool
may_stay (struct obstack const *h, struct obs_call const *call)
{
  bool const fits
      = call->size <= _obstack_span (h->next_free, h->chunk->limit);
  if (!(call->how & OBS_FAST))
    return fits && obs_object_size (h) >= OBS_LONG_OBJECT;
  if (!fits || !(h->chunk->_notes & OBS_ASKED))
    _obs_die (call->name, "there is not enough room");
  h->chunk->_oversize = false;
  return true;
}

/* Return the size of a block in which the growing object of H has ROOM.  */
static size_t
block_size (struct obstack const *h, size_t room)
{
  size_t const mask = obs_chunk_mask (h);
  size_t const bytes = obs_sum (obs_object_size (h), room);
  if (bytes > OBS_SIZE_MAX || mask > OBS_SIZE_MAX / 4)
    return SIZE_MAX;
  return ((bytes + h->alignment_mask) & ~h->alignment_mask) + OBS_HEADER_SIZE
         + mask + 1;
}

OBS_LOOSE_CALL static bool
apart_prepare (struct obstack *h, struct obs_call *call)
{
  /* A program that assigns a chunk size expects its objects side by side.  */
  struct obs_apart const *const a = obs_apart_of (h);
  take_stock (h);
  if (h->chunk_size != a->chunk_size)
    {
      unwrap (h);
      start_level_2 (h, a->watcher);
      return OBS_STEP (h, prepare, call->name) (h, call);
    }
  if (a->inner)
    a->inner->prepare (h, call);
  _obs_check_call (h, call);

  size_t const length = obs_object_size (h);
  size_t const room = call->how & OBS_SHRINKS ? 0 : call->size;
  if (call->how & OBS_MOVES || (room > obs_room (h) && !may_stay (h, call)))
    {
      /* An empty object leaves its block behind, so its room doubles.  */
      size_t extra = length >= OBS_LONG_OBJECT ? length / 8
                     : length == 0 && !(call->how & OBS_FINISHES)
                         ? obs_excess (2 * obs_room (h), room)
                         : 0;
      for (bool moved = false; !moved;)
        {
          size_t const size = block_size (h, obs_sum (room, extra));
          void *const memory = size <= OBS_SIZE_MAX && provide_places (h)
                                   ? OBS_ACQUIRE (h, a, size)
                                   : NULL;
          if (memory)
            moved = move_to_block (h, obs_make_chunk (memory, size, false),
                                   call);
          else if (extra == 0)
            return false;
          else
            extra = 0;
        }
      h->chunk_limit = h->next_free + room + (length == 0 ? extra : 0);
    }
  else if (room > obs_room (h))
    h->chunk_limit = h->next_free + room;
  _obs_open_room (h);
  return true;
}

/* Leave H no room, and let the program touch nothing from END on.  */
static OBS_NOINLINE void
close_room (struct obstack *h, char *end, char const *open)
{
  _obs_tell (h, _OBSTACK_DEAD, end, open);
  obs_apart_of (h)->open = NULL;
  h->chunk_limit = h->next_free;
}

static void *
apart_claim (struct obstack *h, struct obs_call const *call)
{
  obs_chunk *const block = h->chunk;
  char *const object = h->object_base;
  if (call->left)
    _obs_release_blocks (h, call->left, call->left);
  else if (call->how & OBS_MOVES)
    _obs_tell (h, _OBSTACK_DEAD, block->prev->_mark, block->prev->limit);
  if (call->how & OBS_GROWS)
    h->next_free += (ptrdiff_t) call->size;
  if (!(call->how & OBS_FINISHES))
    return object;

  char *const end = h->next_free;
  if (end == object)
    keep_for_mark (h, end);
  if (end != h->chunk_limit)
    block->_notes |= OBS_ASKED;
  block->_padded = 0;
  size_t const padding = end != object || block->_notes & OBS_ASKED
                             ? obs_padding (end, h->alignment_mask)
                             : 0;
  _obstack_restart (
      h, end + obs_min (padding, _obstack_span (end, block->limit)));
  close_room (h, end, obs_apart_of (h)->open);
  return object;
}

/* Give back the blocks that a free has made spares of.  This is a macro so as
   to add no frame.  */
#define OBS_RELEASE_SPARES(h)                                                 \
  do                                                                          \
    {                                                                         \
      obs_chunk const *const first = (h)->chunk->_next;                       \
      (h)->chunk->_next = NULL;                                               \
      _obs_release_blocks (h, first ? first->prev : NULL, first);             \
    }                                                                         \
  while (0)

static void
apart_free (struct obstack *h, void const *object, bool prunes)
{
  struct obs_apart const *const a = obs_apart_of (h);
  obs_chunk *block = h->chunk;
  take_stock (h);
  while (!object && block->prev)
    block = block->prev;
  char *p = object ? _obs_locate (h, object) : block->_start;
  block = obs_chunk_of (h, p);
  char const *top = block == h->chunk ? h->chunk_limit : block->_mark;
  (a->inner ? a->inner->free : _obs_free) (h, p, false);

  /* A deferred call may have assigned a chunk size.  */
  if (!obs_is_apart (h))
    {
      OBS_STEP (h, free, "obstack_free") (h, object ? p : NULL, prunes);
      return;
    }
  if (!object)
    {
      /* H may itself lie in one of its blocks.  */
      struct obstack copy = *h;
      obs_configure (h, h->chunk_size, h->alignment_mask + 1,
                     h->_flags & OBS_WITH_ARG);
      OBS_RELEASE_SPARES (&copy);
      unwrap (&copy);
      (obstack_free) (&copy, NULL);
      return;
    }
  OBS_RELEASE_SPARES (h);
  _obs_forget (h, p, h->chunk->limit);

  /* A block that is now empty goes too, and its address is remembered.  */
  for (block = h->chunk;
       p == block->_start && block->prev && !(block->_notes & OBS_KEPT);
       block = block->prev)
    top = p = block->prev->_mark;
  if (p == block->_start && block->prev)
    block->_notes |= OBS_SPENT;
  _obs_free (h, p, false);
  for (block = block->_next; block; block = block->_next)
    _obs_remember (h, block->_start,
                   block->_notes & OBS_LOOSE
                       ? 0
                       : (a->births - block->_notes / OBS_COUNT)
                             & OBS_NOTES / OBS_COUNT);
  OBS_RELEASE_SPARES (h);
  h->_flags &= ~OBS_MARKED;
  close_room (h, p, top);
}

static bool
apart_fail (struct obstack const *h, size_t size)
{
  struct obs_layer const *const inner = obs_apart_of (h)->inner;
  return inner && inner->fail (h, size);
}

/* Give each object of H a block, and have WATCHER told which bytes are live.
   H has just been set up.  If ACQUIRE is not null, its chunks come from that
   and go to RELEASE, which both take ARGUMENT.  */
void
_obstack_isolate (struct obstack *h,
                  void (*watcher) (int, void const *, size_t),
                  void *(*acquire) (void *, size_t),
                  void (*release) (void *, void *, size_t), void *argument)
{
  bool const is_default
      = obs_has_default_size (h)
        || (h->_flags & OBS_FRUGAL && h->chunk_size == OBS_GNU_SIZE);
  if (!is_default || h->_flags & OBS_ROUNDED)
    {
      start_level_2 (h, watcher);
      return;
    }

  obs_chunk *const first = h->chunk;
  void *const bottom = OBS_STEP (h, bottom, "obstack") (h, first);
  struct obs_apart *const a
      = (struct obs_apart *) memset (bottom, 0, sizeof *a);
  struct obs_layer const layer = { apart_prepare, apart_claim, apart_free,
                                   apart_release, _obs_bottom, apart_fail };
  a->layer = layer;
  if (h->_flags & OBS_WRAPPED)
    a->inner = _obs_layer_of (h, "obstack");
  a->watcher = watcher;
  a->hide = _obs_hide;
  a->acquire = acquire;
  a->release = release;
  a->argument = argument;
  a->chunk_size = h->chunk_size;
  a->places = (struct obs_place *) (void *) (a + 1);
  a->capacity = _obstack_span (a->places, h->chunk_limit) / sizeof *a->places;

  h->_hook._layer = a;
  h->_flags |= OBS_WRAPPED | OBS_TAKES_ALL;
  first->_start = first->_floor = first->_mark = h->chunk_limit;
  _obstack_restart (h, h->chunk_limit);
  close_room (h, h->next_free, first->limit);
}
