/* An annex: a mapping on which a call stack continues.
   SPDX-License-Identifier: MIT

   The public interface calls it a stack segment.  */

#ifndef OBSTACK_ANNEX_H
#define OBSTACK_ANNEX_H 1

#include "callstack/machine.h"

/* The mapping holds a guard, the stack, and then this.  */
struct obs_annex
{
  struct obs_extent stack;
  struct obs_annex *outer; /* The annex that it was entered from.  */
  size_t outer_bytes;      /* What is in use of all the outer ones.  */
  uintptr_t lowest_caller; /* Its top, or 0 if no lower place was free.  */
  bool from_unknown;       /* Whether it was entered from an unknown stack.  */
  unsigned int valgrind_id;
  struct obs_crossing *crossing; /* The call that runs on it; see context.c. */

  /* For ASan: the stack that was left, its live part, and its state.  */
  struct obs_extent outer_stack, outer_frames;
  void *outer_asan_state;
};

/* Return an annex whose stack has at least SIZE bytes, or null.  It lies
   below the caller's stack if the system allows.  */
OBS_INTERNAL struct obs_annex *_obs_map_annex (size_t size);
OBS_INTERNAL void _obs_unmap_annex (struct obs_annex *annex);

#endif
