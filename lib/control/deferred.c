/* Deferred calls.
   SPDX-License-Identifier: MIT

   A deferred call may read the growing object, but not continue it.  So the
   object is "sealed": the room is closed, which sends the macros to this layer
   to grow, and that finishes the object first.  */

#include "control/records.h"

OBS_EXPORTS (obstack_defer);

void
obstack_defer (struct obstack *h, void (*function) (void *), void *argument)
{
  obs_require_idle (h, "obstack_defer");
  if (!function)
    _obs_die ("obstack_defer", "the function is null");

  struct obs_deferred const call = { function, argument, 0 };
  _obs_heed_restore (h);
  char *const record = (char *) _obs_add (h, &call, sizeof call,
                                          OBS_GROWS | OBS_FINISHES | OBS_VALUE,
                                          "obstack_defer");

  /* Finishing may have gone on to another chunk.  */
  bool const is_current
      = obs_within (record, h->chunk->contents, h->next_free);
  obs_push_record (is_current ? h->chunk : h->chunk->prev,
                   record + sizeof call, false);
  _obs_wrap (h);
}

/* After each call, the search goes back to the newest chunk, for any calls
   that this one has deferred.  A bookmark lets it skip the chunks that it has
   been through.  It is kept in the record of the call that was made.  */
struct bookmark
{
  obs_chunk *from, *to;
  char *older; /* Where the bookmark before this one is, or null.  */
};

/* Make the newest deferred call in CHUNK, and forget it.  Return where the
   newest bookmark is, which was at BOOKMARKS.  */
static char *
make_call (struct obstack *h, obs_chunk *chunk, char *bookmarks)
{
  /* Unlink it first, in case it leaves by longjmp.  */
  struct obs_deferred call;
  char *const record = chunk->_floor - sizeof call;
  memcpy (&call, record, sizeof call);
  obs_pop_record (chunk);
  if (chunk != h->chunk)
    {
      struct bookmark const bookmark = { h->chunk->prev, chunk, bookmarks };
      bookmarks = (char *) memcpy (record, &bookmark, sizeof bookmark);
    }

  if (obs_object_size (h) != 0)
    {
      _obs_fence (h);
      obs_set_tripwire (h);
      h->chunk_limit = h->next_free;
      h->_flags |= OBS_SEALED;
    }
  call.function (call.argument);
  obs_unseal (h);
  return bookmarks;
}

void
_obs_make_calls (struct obstack *h, obs_chunk const *target, void const *p)
{
  char *bookmarks = NULL;
  for (obs_chunk *chunk = h->chunk; chunk;)
    {
      struct bookmark bookmark = { NULL, NULL, NULL };
      if (bookmarks)
        memcpy (&bookmark, bookmarks, sizeof bookmark);
      if (chunk == bookmark.from)
        {
          chunk = bookmark.to;
          bookmarks = bookmark.older;
        }
      else if (chunk->_floor == chunk->_start
               || (chunk == target
                   && _obstack_at (chunk->_floor) <= _obstack_at (p)))
        chunk = chunk == target ? NULL : chunk->prev;
      else if (obs_has_tail (chunk))
        obs_pop_record (chunk);
      else
        {
          bookmarks = make_call (h, chunk, bookmarks);
          chunk = h->chunk;
        }
    }
}
