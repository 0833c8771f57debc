/* Building and freeing the objects of a Stk_t.
   SPDX-License-Identifier: MIT */

#include "shell/shell.h"

/* Return the room to ask for when an object that could reach SPAN bytes must
   reach SIZE.  Those bytes stay behind, and only by doubling do they add up to
   less than the new room.  The offset is no guide, since a buffer that is
   reused has none.  A small chunk is never outgrown by so little, and is
   easier to keep as a spare.  */
static size_t
generous_size (size_t span, size_t size)
{
  if (obs_stk_least (size) <= OBS_FIRST_SIZE)
    return size;
  return obs_max (size, obs_sum (span, span));
}

/* Start an empty object of S in a new chunk, where it can reach SIZE bytes, in
   place of the current one, which can reach SPAN; or return false.  */
static bool
start_new_chunk (Stk_t *s, size_t span, size_t size)
{
  struct obs_stk *const stk = _obs_stk_of (s);
  struct obstack *const h = s->_objects;
  size_t const generous = generous_size (span, size);

  /* Any address may be someone's mark or source, so finish all the room as one
     object, which keeps its chunk.  */
  struct obstack const before = *h;
  h->next_free = h->chunk_limit;
  obstack_finish (h);

  /* The overflow function may exit or jump, so it waits until malloc has
     refused the least that serves, and the object is back as it was.  */
  obs_overflow *const overflow = stk->overflow;
  stk->overflow = NULL;
  bool const started
      = _obs_enlarge (h, generous, OBS_GET_AND_MOVE, NULL)
        || (size < generous && _obs_enlarge (h, size, OBS_GET_AND_MOVE, NULL));
  stk->overflow = overflow;
  if (!started)
    *h = before;
  return started;
}

/* Get a block in which an object of S can reach SIZE bytes, for its next
   chunk; or report failure.  It has room for GENEROUS bytes if malloc allows.
 */
static bool
get_ready (Stk_t *s, size_t generous, size_t size)
{
  struct obs_stk *const stk = _obs_stk_of (s);
  stk->ready_size = obs_stk_least (generous);
  if (!(stk->ready = _obs_get_block (stk, stk->ready_size, false)))
    {
      stk->ready_size = obs_stk_least (size);
      stk->ready = _obs_get_block (stk, stk->ready_size, true);
    }
  if (!stk->ready)
    _obs_stk_fail (s, size);
  return stk->ready != NULL;
}

/* Give up the block from get_ready, if the obstack has not taken it.  */
static void
drop_ready (Stk_t *s)
{
  struct obs_stk *const stk = _obs_stk_of (s);
  if (stk->ready)
    _obs_put_block (stk->ready, stk->ready_size);
  stk->ready = NULL;
}

struct obstack *
_obs_stk_enlarge (Stk_t *s, size_t size)
{
  struct obstack *const h
      = s->_objects->object_base ? s->_objects : _obs_stk_start (s);
  if (!h)
    return NULL;
  char const *const old = h->object_base;
  size_t const span = _obstack_span (old, h->chunk_limit);
  if (size <= span)
    return h;

  size_t const offset = stktell (s);
  while (!start_new_chunk (s, span, size))
    if (!get_ready (s, generous_size (span, size), size))
      return NULL;
  drop_ready (s);
  memcpy (h->object_base, old, span);
  h->next_free = h->object_base + offset;
  return h;
}

char *
stkseek (Stk_t *s, size_t offset)
{
  struct obstack *const h = obs_stk_reach (s, offset);
  if (!h)
    return NULL;
  h->next_free = h->object_base + offset;
  return h->object_base;
}

char *
stkfreeze (Stk_t *s, size_t extra)
{
  struct obstack *const h = obs_stk_reach (s, obs_sum (stktell (s), extra));
  if (!h)
    return NULL;
  if (extra != 0)
    obs_put_byte (h->next_free, 0);
  return _obs_finish (h, h->next_free + extra);
}

char *
stkalloc (Stk_t *s, size_t size)
{
  /* stkset may have left the object unaligned.  */
  size_t const mask = OBS_ALIGNMENT - 1;
  char const *const base = s->_objects->object_base;
  size_t padding = base ? obs_padding (base, mask) : 0;
  struct obstack *const h = obs_stk_reach (s, obs_sum (size, padding));
  if (!h)
    return NULL;
  if (padding != 0 && h->object_base == base)
    h->object_base = memmove (h->object_base + padding, base, size);
  h->next_free = h->object_base + size;
  return obstack_finish (h);
}

char *
stkcopy (Stk_t *s, char const *string)
{
  size_t const size = strlen (string) + 1;
  char *const object = stkseek (s, size);
  if (!object)
    return NULL;
  memmove (object, string, size);
  return obstack_finish (s->_objects);
}

int
stkon (Stk_t *s, void const *address)
{
  return obs_chunk_of (s->_objects, address) != NULL;
}

char *
stkset (Stk_t *s, void const *address, size_t offset)
{
  struct obstack *const h = obs_stk_reach (s, 0);
  if (!h)
    return NULL;
  for (obs_chunk *chunk = h->chunk; !address; chunk = chunk->prev)
    if (!chunk->prev)
      address = _obs_bottom (h, chunk);
  obs_chunk const *const target = obs_chunk_of (h, address);
  if (!target)
    _obs_die ("stkset", "the address is not on the stack");

  /* If the object will have to move, get its chunk before freeing.  */
  char *const p = _obstack_point (target->limit, _obstack_at (address));
  struct obstack after = *h;
  obs_set_room (&after, target, p, OBS_ALIGNMENT - 1);
  size_t const span = _obstack_span (p, after.chunk_limit);
  if (offset > span && !get_ready (s, generous_size (span, offset), offset))
    return NULL;
  obstack_free (h, address);
  return stkseek (s, offset);
}

/* Write the SIZE bytes at DATA at the offset, with room for MORE after them.
   Return their end, or report failure.  */
static char *
put (Stk_t *s, void const *data, size_t size, size_t more)
{
  struct obstack *const h
      = obs_stk_reach (s, obs_sum (obs_sum (stktell (s), size), more));
  if (!h)
    return NULL;
  _obstack_move_any (h->next_free, data, size);
  OBS_WROTE (h->next_free, size);
  return h->next_free += size;
}

ptrdiff_t
stkwrite (Stk_t *s, void const *data, size_t size)
{
  return put (s, data, size, 0) ? (ptrdiff_t) size : -1;
}

ptrdiff_t
stkputs (Stk_t *s, char const *string, int delimiter)
{
  size_t const size = strlen (string);
  char *const end = put (s, string, size, 1);
  if (!end)
    return -1;
  obs_put_byte (end, delimiter < 0 ? 0 : delimiter);
  s->_objects->next_free += delimiter >= 0;
  return (ptrdiff_t) size + (delimiter >= 0);
}
