/* What the files of the control layer share.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_LIB_CONTROL_H
#define OBSTACK_LIB_CONTROL_H 1

#include "core/policy.h"

#include "obstack/control.h"

_OBSTACK_BEGIN_DECLS

/* The record of an obstack made by obstack_open.  It lies in the oldest chunk.
 */
struct obs_options
{
  struct obs_policy const *policy; /* The core finds this through extra_arg. */
  size_t growing_size; /* Chunks grow while chunk_size has this value.  */
  size_t max_chunk_size;
  size_t keep;
  size_t unused_limit;          /* What the limit still allows.  */
  struct obstack_source source; /* If all null, the classic functions.  */
  void (*handler) (void *, size_t);
  void *handler_argument;
  bool in_buffer; /* The oldest chunk is the caller's.  */
};

#define OBS_RECORD_MASK (_OBSTACK_ALIGNOF (struct obs_options) - 1)
#define OBS_RECORD_SIZE (sizeof (struct obs_options) + OBS_RECORD_MASK)

/* The policy that the options describe.  */
extern OBS_INTERNAL struct obs_policy const _obs_opened;

/* Return the options of H, or null if it is a classic obstack.  */
static inline struct obs_options *
obs_options_of (struct obstack const *h)
{
  return obs_policy_of (h) == &_obs_opened
             ? (struct obs_options *) h->extra_arg
             : NULL;
}

/* Return the size that the current chunk of H would need for SIZE bytes of
   room and the slack.  */
static inline size_t
obs_size_for_room (struct obstack const *h, size_t size)
{
  size_t const used = _obstack_span (h->chunk->contents, h->next_free);
  return obs_least_size (obs_sum (used, size), obs_chunk_mask (h));
}

/* Whether CHUNK belongs to the caller and not to the source of H.  */
static inline bool
obs_is_buffer (struct obstack const *h, obs_chunk const *chunk)
{
  return !chunk->prev && obs_options_of (h) && obs_options_of (h)->in_buffer;
}

/* Make the current chunk of H SIZE bytes long where it is, if its source can.
 */
OBS_INTERNAL bool _obs_resize_chunk (struct obstack *h, size_t size);

_OBSTACK_END_DECLS

#endif
