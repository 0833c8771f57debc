/* Where formatted output goes.
   SPDX-License-Identifier: MIT

   It goes into the room while that lasts.  The rest is set aside as pieces,
   until the length of it all is known, so that the object moves only once and
   a failure changes nothing.  A short piece is copied to a scratch buffer, and
   a long one stays where it is.  */

#ifndef OBSTACK_SINK_H
#define OBSTACK_SINK_H 1

#include "print/print.h"

#if OBS_PRINTF

_OBSTACK_BEGIN_DECLS

enum
{
  OBS_SHORT_PIECE = 384, /* It holds any double in full.  */
  OBS_SCRATCH_SIZE = 1024,
  OBS_MOST_PIECES = 24
};

struct obs_piece
{
  char const *text;
  size_t size;
};

struct obs_sink
{
  char *start, *limit; /* Of the space that is being filled.  */
  size_t count;        /* The pieces so far; too many are only measured.  */
  size_t length;       /* Their total size.  */
  struct obs_piece pieces[OBS_MOST_PIECES];
  char scratch[OBS_SCRATCH_SIZE];
};

/* As a text, each of these stands for any number of its first byte.  */
extern OBS_INTERNAL char const _obs_fillers[2];
#  define OBS_SPACES (_obs_fillers + 0)
#  define OBS_ZEROS (_obs_fillers + 1)

static inline void
obs_open_sink (struct obs_sink *sink, struct obstack const *h)
{
  sink->start = h->next_free;
  sink->limit = h->chunk_limit;
  sink->count = sink->length = 0;
}

/* Set aside the output up to OUT, and return where to go on.  If TEXT is null,
   that has space for SIZE bytes, a short piece.  Otherwise set aside the SIZE
   bytes at TEXT too.  */
OBS_PRINT_INTERNAL char *_obs_set_aside (struct obs_sink *sink, char *out,
                                         char const *text, size_t size);

/* Write the SIZE bytes at TEXT to OUT, and return where to go on.  */
OBS_PRINT_INTERNAL char *_obs_put (struct obs_sink *sink, char *out,
                                   char const *text, size_t size);

/* Add the output, which has all been set aside, to the growing object of H, or
   fail.  If there were too many pieces, only make room, and return false.  */
OBS_PRINT_INTERNAL bool _obs_deliver (struct obs_sink *sink,
                                      struct obstack *h);

_OBSTACK_END_DECLS

#endif

#endif
