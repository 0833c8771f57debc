/* Checking for misuse, and telling a memory checker which bytes are live.
   SPDX-License-Identifier: MIT

   The program may touch its finished objects, and the "open" bytes: the
   growing object, what was popped off it, and the room that it has asked for.
   Finishing or freeing closes them again.  */

#include "checking/checking.h"
#include "system/atomic.h"

OBS_EXPORTS (_obstack_watch);

/* As a count of open bytes, this stands for the rest of the chunk.  */
#define OBS_ALL_OPEN ((1U << (_OBSTACK_HALF - 3)) / OBS_OPEN_BYTE - 1)

OBS_NOINLINE void
_obs_tell (struct obstack const *h, int state, void const *from,
           void const *to)
{
  if (h->_flags & OBS_TAKES_ALL && _obstack_at (from) < _obstack_at (to))
    (obs_is_watched (h) ? h->_hook._watcher : obs_apart_of (h)->watcher) (
        state, from, _obstack_span (from, to));
}

void
_obs_open_room (struct obstack const *h)
{
  struct obs_apart *const a = obs_apart_of (h);
  if (!obs_within (a->open, h->next_free, h->chunk->limit))
    a->open = h->next_free;
  _obs_tell (h, _OBSTACK_FRESH, a->open, h->chunk_limit);
  if (a->open < h->chunk_limit)
    a->open = h->chunk_limit;
}

void
_obs_tell_room (struct obstack const *h, void const *from)
{
  bool const is_open = h->chunk->_notes / OBS_OPEN_BYTE == OBS_ALL_OPEN;
  _obs_tell (h, is_open ? _OBSTACK_FRESH : _OBSTACK_DEAD, from,
             h->chunk->limit);
}

/* Give H the NOTES, and note that its bytes up to END are open.  */
static OBS_NOINLINE void
note_open (struct obstack const *h, unsigned int notes, char const *end)
{
  size_t const count
      = obs_min (_obstack_span (h->object_base, end), OBS_ALL_OPEN);
  h->chunk->_notes = (notes % OBS_OPEN_BYTE + count * OBS_OPEN_BYTE)
                     & ((1U << (_OBSTACK_HALF - 3)) - 1);
  obs_set_tripwire (h);
  if (count == OBS_ALL_OPEN)
    _obs_tell (h, _OBSTACK_FRESH, end, h->chunk->limit);
}

void
_obs_take_notes (struct obstack const *h, unsigned int notes)
{
  note_open (h, notes, h->next_free);
}

OBS_NOINLINE unsigned int
_obs_notes_of (struct obstack const *h)
{
  /* If the tripwire has gone, a file without the checking mode has used H.
     But where it follows the growing object, H has only been restored.  */
  obs_chunk const *const chunk = h->chunk;
  bool const restored
      = _obstack_at (chunk->_mark) == _obstack_at (h->next_free) + 1;
  if (!obs_tripwire_holds (h))
    _obs_take_notes (h, restored ? chunk->_notes & OBS_MIXED : OBS_MIXED);
  return chunk->_notes % OBS_OPEN_BYTE;
}

OBS_NOINLINE char *
_obs_open_to (struct obstack const *h, char *end)
{
  unsigned int const notes = _obs_notes_of (h);
  size_t const count = h->chunk->_notes / OBS_OPEN_BYTE;
  char *const open
      = count == OBS_ALL_OPEN ? h->chunk->limit : h->object_base + count;
  if (end <= open)
    return open;
  _obs_tell (h, _OBSTACK_FRESH, open, end);
  note_open (h, notes, end);
  return _obs_open_to (h, end);
}

/* Let the open bytes of H end at END, as far as the checker is concerned.  */
static void
close_at (struct obstack const *h, char *end)
{
  _obs_tell (h, _OBSTACK_DEAD, end, _obs_open_to (h, end));
}

void
_obs_fence (struct obstack const *h)
{
  if (obs_is_watched (h))
    {
      close_at (h, h->next_free);
      _obs_take_notes (h, h->chunk->_notes);
    }
}

/* Describe the chunk that H has just entered.  */
static void
describe_chunk (struct obstack const *h)
{
  _obs_tell (h, _OBSTACK_WRITTEN, h->chunk, h->chunk->contents);
  _obs_tell (h, _OBSTACK_DEAD, h->next_free, h->chunk->limit);
  _obs_take_notes (h, 0);
}

OBS_NOINLINE void
_obs_check_call (struct obstack const *h, struct obs_call const *call)
{
  unsigned int const whole = OBS_GROWS | OBS_FINISHES;
  if (!obs_is_mask (h->alignment_mask))
    _obs_die (call->name,
              "the alignment mask is not one less than a power of two");
  if ((call->how & whole) == whole && obs_object_size (h) != 0)
    _obs_die (call->name, "an object is still growing");
  if (call->how & OBS_SHRINKS && SIZE_MAX - call->size >= obs_object_size (h))
    _obs_die (call->name, "the object would shrink below zero bytes");
}

static bool
checked_prepare (struct obstack *h, struct obs_call *call)
{
  /* Bytes that are popped stay open, because programs go on to read them.  */
  _obs_check_call (h, call);
  _obs_open_to (h, h->next_free);
  if (call->how & OBS_SHRINKS)
    return true;

  /* If the object moves to a spare, it must be able to land there.  It never
     goes through realloc, so that a stale pointer to it always shows.  */
  obs_chunk *const old = h->chunk, *const spare = old->_next;
  if (spare && (call->size > obs_room (h) || call->how & OBS_MOVES))
    _obs_tell (h, _OBSTACK_FRESH, spare->contents, spare->limit);
  call->how |= OBS_ALIASED;
  if (!_obs_prepare (h, call))
    return false;
  if (h->chunk != old)
    {
      describe_chunk (h);
      call->how |= OBS_MOVES;
    }
  else
    call->how &= ~(unsigned int) OBS_MOVES;
  _obs_open_to (h, h->next_free + call->size);
  return true;
}

static void *
checked_claim (struct obstack *h, struct obs_call const *call)
{
  obs_chunk const *const chunk = h->chunk;
  if (call->how & OBS_MOVES && !call->left)
    _obs_tell (h, _OBSTACK_DEAD, chunk->prev->_mark, chunk->prev->limit);

  /* The library may be uninstrumented.  A checker follows its memmove, but not
     its own stores.  */
  char *const end = h->next_free + (ptrdiff_t) call->size;
  if (call->how & (OBS_VALUE | OBS_NUL))
    _obs_tell (h, _OBSTACK_WRITTEN,
               call->how & OBS_NUL ? end - 1 : h->next_free, end);
  if (!(call->how & OBS_FINISHES))
    return _obs_claim (h, call);

  close_at (h, end);
  unsigned int notes = chunk->_notes & OBS_MIXED;
  char *const object = (char *) _obs_claim (h, call);
  if (h->chunk != chunk)
    {
      describe_chunk (h);
      return object;
    }
  if (end != object)
    {
      _obstack_restart (h, obs_next_after (h, end, obs_gap (h)));
      notes |= OBS_COVERED | obs_gapped (h, end);
      if (obs_padding (object, OBS_ALIGNMENT - 1) != 0
          && _obstack_span (object, end) <= h->alignment_mask)
        notes |= OBS_SQUEEZED;

      /* At the chunk's end, a small object could pass for another's gap.  */
      if (_obstack_span (object, h->next_free) <= obs_gap (h))
        notes |= OBS_MIXED;
    }
  _obs_take_notes (h, notes);
  return object;
}

static void
checked_free (struct obstack *h, void const *object, bool prunes)
{
  obs_chunk *const target = object ? obs_chunk_of (h, object) : NULL;
  for (obs_chunk *chunk = h->chunk; chunk && (target || !object);
       chunk = chunk == target ? NULL : chunk->prev)
    {
      char *const from
          = chunk == target
                ? _obstack_point (chunk->limit, _obstack_at (object))
                : chunk->contents;
      if (chunk->_floor > from && chunk->_floor != chunk->_start)
        _obs_die ("obstack_free",
                  "this copy of the library lacks a layer of the obstack");
      if (!object)
        _obs_tell (h, _OBSTACK_RETURNED, chunk, chunk->limit);
      else if (chunk == h->chunk)
        close_at (h, from);
      else
        _obs_tell (h, _OBSTACK_DEAD, from, chunk->_mark);
    }
  _obs_free (h, object, prunes);
  if (object)
    _obs_take_notes (h, h->chunk->_notes & OBS_MIXED);
}

static void
checked_release (struct obstack const *h, obs_chunk *chunk)
{
  _obs_tell (h, _OBSTACK_RETURNED, chunk, chunk->limit);
  _obs_release (h, chunk);
}

struct obs_layer const _obs_checking
    = { checked_prepare, checked_claim, checked_free,
        checked_release, _obs_bottom,   NULL };
struct obs_layer const *_obs_resident_layer = &_obs_checking;

/* Have WATCHER told which bytes of H are live.  H has just been set up.  */
void
_obstack_watch (struct obstack *h, void (*watcher) (int, void const *, size_t))
{
  if (h->_flags & OBS_ROUNDED)
    _obs_die ("obstack_specify_allocation",
              "the alignment is not a power of two");

  /* A layer that wraps H already must now be found without _hook.  It also
     serves the obstacks that it has not wrapped.  */
  if (h->_flags & OBS_WRAPPED)
    OBS_STORE (&_obs_resident_layer, _obs_layer_of (h, "obstack_open"));
  h->_hook._watcher = watcher;
  h->_flags |= OBS_WRAPPED | OBS_RESIDENT | OBS_TAKES_ALL;
  _obs_tell (h, _OBSTACK_WRITTEN, h, h + 1);
  _obs_tell (h, _OBSTACK_WRITTEN, h->chunk, h->next_free);
  describe_chunk (h);
}
