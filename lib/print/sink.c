/* Setting output aside, and adding it to the growing object.
   SPDX-License-Identifier: MIT */

#include "print/sink.h"

#if OBS_PRINTF

char const _obs_fillers[2] = { ' ', '0' };

OBS_NOINLINE char *
_obs_set_aside (struct obs_sink *sink, char *out, char const *text,
                size_t size)
{
  size_t const space = text ? 0 : size;
  size -= space;
  struct obs_piece const pieces[2]
      = { { sink->start, _obstack_span (sink->start, out) }, { text, size } };
  sink->length = obs_sum (sink->length, pieces[0].size + size);
  if (sink->count < OBS_MOST_PIECES)
    memcpy (sink->pieces + sink->count, pieces, sizeof pieces);

  /* When the scratch buffer is used again, its pieces are lost.  */
  if (sink->count == 0)
    out = sink->scratch;
  else if (_obstack_span (out, sink->limit) < space)
    out = sink->scratch, sink->count += OBS_MOST_PIECES;
  sink->count += 2;
  sink->limit = sink->scratch + sizeof sink->scratch;
  return sink->start = out;
}

OBS_NOINLINE char *
_obs_put (struct obs_sink *sink, char *out, char const *text, size_t size)
{
  if (size > _obstack_span (out, sink->limit))
    {
      out = _obs_set_aside (sink, out, size > OBS_SHORT_PIECE ? text : NULL,
                            size);
      if (size > OBS_SHORT_PIECE)
        return out;
    }
  if (text == OBS_SPACES || text == OBS_ZEROS)
    memset (out, *text, size);
  else
    _obstack_move_any (out, text, size);
  return out + size;
}

bool
_obs_deliver (struct obs_sink *sink, struct obstack *h)
{
  /* The first piece is in the old room.  %m may need errno again.  */
  struct obs_left left = { NULL, NULL, NULL };
  int const saved_errno = errno;
  if (sink->length > obstack_room (h)
      && !_obs_enlarge (h, sink->length, &left))
    _obs_fail (h, sink->length);
  bool const whole = sink->count <= OBS_MOST_PIECES;
  sink->limit = h->chunk_limit;
  for (size_t i = 0; whole && i < sink->count; i++)
    h->next_free = _obs_put (sink, h->next_free, sink->pieces[i].text,
                             sink->pieces[i].size);
  _obs_abandon (h, &left);
  errno = saved_errno;
  return whole;
}

#endif
