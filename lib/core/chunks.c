/* Chunks: moving on when an object does not fit, and back when it is freed.
   SPDX-License-Identifier: MIT

   The chunk functions may leave by longjmp or an exception.  So a new chunk
   first becomes a spare, and only then does any object change.  */

#include "core/layer.h"
#include "core/policy.h"

/* Call _obs_heed_restore if there can be any need.  */
static inline void
heed_restore (struct obstack *h)
{
  obs_chunk *const chunk = h->chunk;
  if (chunk->_padded || (chunk->_next && chunk->_next->prev == chunk))
    _obs_heed_restore (h);
}

/* Return a block of at least LEAST bytes for a growing object of MOVING bytes,
   in place of the spares of H, and set *SIZE; or return null.  If RESIZE is
   not null, get it by passing the current chunk to that.  */
OBS_LOOSE_CALL OBS_EXPANDED void *
fetch (struct obstack *h, size_t least, size_t moving,
       _obstack_resizefun resize, size_t *size)
{
  /* A request that cannot be met does not cost the spares.  */
  if (least > OBS_SIZE_MAX
      || (*size = choose_size (h, least, moving)) > OBS_SIZE_MAX)
    return NULL;
  if (h->chunk->_next)
    _obs_drop_spares (h, 0);
  for (size_t refused = SIZE_MAX; *size < refused;)
    {
      void *const block
          = resize ? resize (h->chunk, *size) : obs_call_chunkfun (h, *size);
      if (block)
        {
          while (refused != SIZE_MAX && refused > OBS_FIRST_SIZE
                 && ceiling_of (h) >= refused)
            h->_flags += OBS_REFUSAL;
          return block;
        }
      refused = *size;
      *size = obs_step_down (h, refused, least, !obs_has_default_size (h));
    }
  return NULL;
}

bool
_obs_provide (struct obstack *h, size_t size, bool moves)
{
  size_t const least = obs_least_size (size, obs_chunk_mask (h));
  heed_restore (h);
  if (obs_can_reuse (h, least, !obs_has_default_size (h)))
    return true;
  void *const block
      = fetch (h, least, moves ? obs_object_size (h) : 0, NULL, &size);
  if (!block)
    return false;
  obs_add_spare (h, obs_make_chunk (block, size, least > h->chunk_size));
  bool const replaces = moves && obs_holds_nothing_else (h);
  note_fetch (h, obs_excess (size, replaces ? obs_size_of (h->chunk) : 0));
  return true;
}

/* Leave the current chunk of H with objects up to TOP, and enter its first
   spare.  If that REPLACES the chunk, the chunk leaves the list.  */
OBS_EXPANDED void
advance (struct obstack *h, char *top, bool replaces)
{
  obs_chunk *const old = h->chunk, *const next = old->_next;
  OBS_ASSERT (next->prev != old && obs_within (top, old->_start, old->limit));
  if (next->_next)
    {
      next->_next->prev = next->prev;
      next->_next->_carried._spare_bytes
          = next->_carried._spare_bytes - obs_size_of (next);
    }
  next->_carried = old->_carried;
  next->_credit = replaces
                      ? old->_credit
                      : (int) ((credit_after (h, top) + OBS_CREDIT_UNIT - 1)
                               / OBS_CREDIT_UNIT);
  old->_mark = top;
  next->prev = replaces ? old->prev : old;
  if (next->prev)
    next->prev->_next = next;
  obs_enter (h, next, 0);
}

obs_chunk *
_obs_move (struct obstack *h)
{
  obs_chunk *const left = obs_holds_nothing_else (h) ? h->chunk : NULL;
  char *const object = h->object_base;
  size_t const size = obs_object_size (h);
  advance (h, object, left != NULL);
  OBS_ASSERT (size <= obs_room (h));
  h->next_free += size;
  if (size != 0)
    memcpy (h->object_base, object, size);
  return left;
}

void
_obs_reenter (struct obstack *h, void *block, size_t size, size_t offset,
              size_t length)
{
  obs_chunk *const chunk = (obs_chunk *) block;
  chunk->limit = (char *) block + size;
  if (chunk->prev)
    chunk->prev->_next = chunk;
  obs_enter (h, chunk, 0);

  /* At its new address the chunk may need other padding.  */
  if (h->object_base != (char *) block + offset)
    memmove (h->object_base, (char *) block + offset, length);
  h->next_free += length;
}

/* Give the growing object of H room to reach SIZE bytes by passing its chunk
   through realloc, which often saves a copy; or return false.  */
static OBS_NOINLINE bool
reallocate (struct obstack *h, size_t size)
{
  size_t const least = obs_least_size (size, obs_chunk_mask (h));
  size_t const had = obs_size_of (h->chunk), length = obs_object_size (h);
  size_t const offset = _obstack_span (h->chunk, h->object_base);
  _obstack_resizefun resize = obs_uses_malloc (h) ? OBS_REALLOC : NULL;
  if (h->_flags & OBS_REALLOCS)
    memcpy (&resize, &h->extra_arg, sizeof resize);
  heed_restore (h);
  if (!resize || least <= had || obs_can_reuse (h, least, false))
    return false;
  void *const block = fetch (h, least, length, resize, &size);
  if (!block)
    return false;
  _obs_reenter (h, block, size, offset, length);
  note_fetch (h, size - had);
  return true;
}

bool
_obs_enlarge (struct obstack *h, size_t size)
{
  size = obs_sum (obs_object_size (h), size);
  if (obs_is_worth_realloc (h) && reallocate (h, size))
    return true;
  if (!_obs_provide (h, size, true))
    return false;
  obs_chunk *const left = _obs_move (h);
  if (left)
    OBS_STEP (h, release, "obstack_free") (h, left);
  return true;
}

void *
_obs_finish (struct obstack *h, char *end)
{
  char *const object = h->object_base;
  size_t const padding = obs_padding (end, h->alignment_mask);
  size_t const room = _obstack_span (end, h->chunk_limit);
  OBS_ASSERT (obs_within (end, object, h->chunk_limit));
  if (end == object)
    obs_note_mark (h, end);

  /* A raised mask may leave no aligned address in this chunk.  Preparing has
     then got a spare.  If that was refused, there will be no room.  */
  if (padding > room
      && obs_can_reuse (h, obs_least_size (0, obs_chunk_mask (h)), false))
    advance (h, end, false);
  else if (end == object && padding != 0)
    {
      heed_restore (h);
      obs_pad (h, end + obs_min (padding, room));
    }
  else
    _obstack_restart (h, end + obs_min (padding, room));
  return object;
}

OBS_LOOSE_CALL void
_obs_release (struct obstack const *h, obs_chunk *chunk)
{
  if (h->_flags & OBS_WITH_ARG)
    h->freefun.extra (h->extra_arg, chunk);
  else
    h->freefun.plain (chunk);
}

/* The newest spare goes first, because the allocator may itself be a stack. */
OBS_NOINLINE void
_obs_drop_spares (struct obstack *h, size_t keep)
{
  obs_chunk *const first = h->chunk->_next;
  for (size_t bytes = obs_spare_bytes (h); bytes > keep;)
    {
      obs_chunk *const last = first->prev;
      first->_carried._spare_bytes = bytes -= obs_size_of (last);
      OBS_ASSERT (!last->_next && (bytes == 0) == (last == first));
      first->prev = last->prev;
      (last == first ? h->chunk : last->prev)->_next = NULL;
      OBS_STEP (h, release, "obstack_free") (h, last);
    }
}

/* Make spares of the chunks after CHUNK up to NEWEST, which were in use and
   have BYTES in all.  */
static inline void
retire (obs_chunk *chunk, obs_chunk *newest, size_t bytes)
{
  obs_chunk *const spare = newest->_next, *last = newest;
  if (spare)
    {
      bytes += spare->_carried._spare_bytes;
      last = spare->prev;
      spare->prev = newest;
    }
  chunk->_carried = newest->_carried;
  chunk->_next->prev = last;
  chunk->_next->_carried._spare_bytes = bytes;
}

char *
_obs_bottom (struct obstack const *h, obs_chunk *chunk)
{
  char *const contents = (char *) chunk + OBS_HEADER_SIZE;
  (void) h;
  return contents + obs_padding (contents, OBS_ALIGNMENT - 1);
}

char *
_obs_start_of (struct obstack const *h, obs_chunk *chunk)
{
  if (chunk != h->chunk || !chunk->_padded
      || (h->_flags & OBS_PADDED && h->object_base >= chunk->_start))
    return chunk->_start;
  char *const bottom = OBS_STEP (h, bottom, "obstack") (h, chunk);
  return bottom < chunk->_start ? bottom : chunk->_start;
}

OBS_NOINLINE void
_obs_heed_restore (struct obstack *h)
{
  obs_chunk *const chunk = h->chunk, *newest = chunk;
  if (_obs_start_of (h, chunk) != chunk->_start)
    chunk->_start = chunk->_floor = _obs_start_of (h, chunk);

  /* Unlike the first spare, a chunk that was in use points back.  */
  size_t bytes = 0;
  for (; newest->_next && newest->_next->prev == newest;
       newest = newest->_next)
    bytes += obs_size_of (newest->_next);
  if (newest != chunk)
    retire (chunk, newest, bytes);
}

OBS_NOINLINE void
_obs_trim (struct obstack *h)
{
  _obs_heed_restore (h);
  set_loop (h->chunk, 0, 0);
  _obs_drop_spares (h, 0);
  h->_flags &= ~OBS_REFUSALS;
}

/* Give every chunk of H back, and leave it fit to be freed again.  */
static inline void
free_all (struct obstack *h)
{
  if (h->chunk->_next || OBS_ALLOWANCE (h->chunk) != 0)
    _obs_trim (h);

  /* H may itself lie in one of its chunks.  */
  struct obstack const copy = *h;
  h->chunk = NULL;
  h->object_base = h->next_free = h->chunk_limit = NULL;
  h->_flags &= OBS_WITH_ARG;
  for (obs_chunk *chunk = copy.chunk, *prev; chunk; chunk = prev)
    {
      prev = chunk->prev;
      OBS_STEP (&copy, release, "obstack_free") (&copy, chunk);
    }
}

void
_obs_free (struct obstack *h, void const *object, bool prunes)
{
  if (!object)
    {
      free_all (h);
      return;
    }
  heed_restore (h);
  obs_chunk *const newest = h->chunk, *chunk = newest;
  size_t bytes = 0;
  for (; chunk && !obs_within (object, chunk->contents, chunk->limit);
       chunk = chunk->prev)
    bytes += obs_size_of (chunk);
  if (!chunk)
    _obs_die ("obstack_free", "the address is not in the obstack");

  /* The address may be in the padding, at either end of the chunk.  */
  char *const p = _obstack_point (chunk->limit, _obstack_at (object));
  if (p < chunk->_start)
    chunk->_start = p;
  if (p < chunk->_floor)
    chunk->_floor = chunk->_start;
  _obstack_restart (h, p);
  if (chunk == newest)
    {
      h->chunk_limit = p > h->chunk_limit ? p : h->chunk_limit;
      if (_obstack_at (p) < _obstack_at (chunk->_mark))
        chunk->_mark = p;
      return;
    }

  /* Programs free to the same address again, so it counts as a mark.  */
  retire (chunk, newest, bytes);
  h->chunk = chunk;
  h->_flags = (h->_flags & ~OBS_PADDED) | chunk->_padded * OBS_PADDED;
  obs_set_room (h, chunk, p);
  obs_note_mark (h, p);
  size_t const keep = choose_spares (h),
               wanted = obs_has_default_size (h) ? obs_spare_bytes (h)
                                                 : obs_size_of (chunk->_next);
  if (prunes && keep < obs_spare_bytes (h))
    {
      _obs_drop_spares (h, keep);
      note_loss (h, wanted, obs_spare_bytes (h));
    }
}

void (obstack_free) (struct obstack *h, void const *object)
{
  if (object || h->chunk)
    OBS_STEP (h, free, "obstack_free") (h, object, true);
}
