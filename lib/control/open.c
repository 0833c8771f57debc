/* Setting an obstack up with options.
   SPDX-License-Identifier: MIT */

#include "control/control.h"

OBS_EXPORTS (obstack_open, _obstack_open_1_3);

/* Enough spares for a scope of a few of the largest chunks.  */
enum
{
  OBS_KEEP = 4 << 20
};

static bool
are_consistent (struct obstack_options const *o)
{
  /* A program built for a later release must not be half obeyed.  */
  for (size_t i = 0; i < sizeof o->_reserved / sizeof *o->_reserved; i++)
    if (o->_reserved[i] != 0)
      return false;

  struct obstack_source const *source = &o->source;
  return (o->alignment == 0 || obs_is_mask (o->alignment - 1))
         && (o->max_chunk_size == 0 || o->chunk_size <= o->max_chunk_size)
         && !o->buffer == !o->buffer_size && o->buffer_size <= OBS_SIZE_MAX
         && !source->acquire == !source->release
         && (source->acquire || !source->resize);
}

/* Return the record for O, whose chunks start at FIRST and grow to LARGEST. */
static struct obs_options
make_record (struct obstack_options const *o, size_t first, size_t largest)
{
  struct obs_options record;
  record.growing_size = first == largest ? 0 : first;
  record.max_chunk_size = largest;
  record.keep = o->keep ? o->keep : (size_t) OBS_KEEP;
  record.unused_limit = o->limit ? o->limit : SIZE_MAX;
  record.source = o->source;
  record.handler = o->handler;
  record.handler_argument = o->handler_argument;
  record.in_buffer = o->buffer != NULL;
  return record;
}

/* Open H with the options O, and return 0 or the cause of failure.  */
static int
open_with (struct obstack *h, struct obstack_options const *o)
{
  size_t const largest = o->max_chunk_size
                             ? o->max_chunk_size
                             : obs_max (o->chunk_size, OBS_LARGEST_SIZE);
  size_t const first
      = o->chunk_size ? o->chunk_size : obs_min (OBS_FIRST_SIZE, largest);
  struct obs_options record = make_record (o, first, largest);
  OBS_WROTE (h, sizeof *h);
  obs_configure (h, record.growing_size == OBS_FIRST_SIZE ? 0 : first,
                 o->alignment, 0);
  size_t const least
      = obs_sum (obs_chunk_mask (h), OBS_HEADER_SIZE + OBS_RECORD_SIZE);
  size_t size = first >= least
                    ? first
                    : obs_least_size (OBS_RECORD_SIZE, obs_chunk_mask (h));
  if (o->buffer)
    size = o->buffer_size;
  else if (size > record.unused_limit)
    size = o->chunk_size ? 0 : record.unused_limit;
  if (!are_consistent (o) || size == 0 || size < least)
    return EINVAL;

  h->chunkfun.plain = malloc;
  h->freefun.plain = free;
  void *block = o->buffer;
  if (!block && size <= OBS_SIZE_MAX)
    {
      block = o->source.acquire ? o->source.acquire (o->source.argument, size)
                                : malloc (size);
      record.unused_limit -= size;
    }
  if (!block)
    return ENOMEM;
  char *const contents = (char *) block + OBS_HEADER_SIZE;
  void *const place = contents + obs_padding (contents, OBS_RECORD_MASK);
  *(struct obs_options *) place = record;
  h->extra_arg = place;
  h->_flags |= OBS_OPENED | OBS_MAGIC;
  obs_enter (h, obs_make_chunk (block, size, false), OBS_RECORD_SIZE,
             obs_chunk_mask (h));
  _obs_wrap (h);
  return 0;
}

bool (obstack_open) (struct obstack *h, struct obstack_options const *options)
{
  struct obstack_options defaults;
  if (!options)
    options
        = (struct obstack_options *) memset (&defaults, 0, sizeof defaults);
  int const cause = open_with (h, options);
  if (cause != 0)
    errno = cause;
  return cause == 0;
}

bool
_obstack_open_1_3 (struct obstack *h, struct obstack_options const *options)
{
  return (obstack_open) (h, options);
}
