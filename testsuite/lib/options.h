/* What the tests of obstack/control.h and obstack/segment.h share.
   SPDX-License-Identifier: MIT */

#ifndef OPTIONS_H
#define OPTIONS_H 1

#include "test.h"

#include <obstack/control.h>

#define ON_POOL .source = { pool_alloc_with, pool_free_sized, NULL, &pool }

/* Free H and open it with the options that follow; return the result.  */
#define REOPEN(h, ...)                                                        \
  (obstack_free (h, NULL),                                                    \
   obstack_open (h, &(struct obstack_options){ __VA_ARGS__ }))

static inline struct obstack_stats
stats_of (struct obstack const *h)
{
  struct obstack_stats stats;
  CHECK (!obstack_verify (h));
  obstack_get_stats (h, &stats);
  return stats;
}

#endif
