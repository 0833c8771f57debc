/* The classic policy: how large the next chunk is, and whether it may stay.
   SPDX-License-Identifier: MIT

   Chunks grow on credit, which keeps all waste within a quarter of the bytes
   used.  Spares are earned: freed chunks go back the first time, and the
   newest chunk counts them as missed.  Chunks that are needed again, up to
   that many bytes, are kept.  They are charged to one budget for as long as
   they are held, in use or spare, so a steady loop never touches it.  */

#include "core/source.h"

enum
{
  /* With less than GNU's 4048 bytes of room, objects that fit two to its chunk
     would fit one to ours.  malloc charges no more for the last eight.  */
  OBS_SMALL_SIZE = 4120
};

/* Charge SIZE bytes to the budget, or return false.  Looking first spares the
   threads a contended write once it is spent.  */
static bool
charge (size_t size)
{
  if (OBS_TAKEN () + (long) size > OBS_BUDGET)
    return false;
  if (OBS_TAKE ((long) size) <= OBS_BUDGET)
    return true;
  (void) OBS_TAKE (-(long) size);
  return false;
}

/* Return the bytes that a chunk with STATE counts as missed.  If it is to be
   REPLACED by a larger one, its own are free to be earned again.  */
static size_t
missed_bytes (size_t state, size_t replaced)
{
  return (state >> OBS_STATE_SHIFT) + (state & OBS_KEPT ? replaced : 0);
}

/* Return what to add for an object of SIZE bytes that is still growing: a
   half, less up to an eighth to pay off any debt.  */
static size_t
headroom (struct obstack const *h, size_t size, ptrdiff_t credit)
{
  if (size <= h->chunk_size)
    return size / 8;
  return size / 2 - obs_min (credit < 0 ? (size_t) -credit : 0, size / 8);
}

/* Plan the next chunk of the classic obstack H, with the arguments of
   _obs_next_chunk.  Nothing is changed.  */
static struct obs_plan
plan_classic (struct obstack const *h, size_t least, bool alone)
{
  obs_chunk const *const chunk = h->chunk;
  size_t const now = obs_size_of (chunk), object = obstack_object_size (h);
  bool const fixed = obs_is_fixed (h, NULL);
  size_t const small = fixed ? h->chunk_size : (size_t) OBS_SMALL_SIZE;
  struct obs_plan plan = { 0, fixed ? obs_max (least, small) : least, false };
  if (plan.least > OBS_SIZE_MAX)
    return plan;

  ptrdiff_t const credit
      = alone ? chunk->_credit : obs_credit_on_leaving (h, h->object_base);
  size_t const needed
      = least <= small
            ? small
            : obs_min (least + headroom (h, object, credit), OBS_SIZE_MAX);

  /* A large whole object gets a chunk of its own, which leaves no tail.  */
  size_t const allowed = fixed || credit < 0 ? 0 : (size_t) credit;
  size_t const pages
      = obs_min (allowed, OBS_LARGEST_SIZE + OBS_MALLOC_OVERHEAD)
        & ~(size_t) 4095;
  plan.size = needed + OBS_MALLOC_OVERHEAD <= (object == 0 ? pages / 2 : pages)
                  ? pages - OBS_MALLOC_OVERHEAD
                  : needed;

  /* A loop is better served by fewer chunks, so earned ones double.  */
  size_t const missed = missed_bytes (chunk->_state, alone ? now : 0);
  if (obs_max (least, small) <= missed)
    {
      size_t const doubled
          = !fixed && (chunk->_state & OBS_KEPT) ? 2 * now : 0;
      size_t const size = obs_min (
          obs_max (needed, obs_min (doubled, OBS_LARGEST_SIZE)), missed);
      bool const affordable = OBS_TAKEN () + (long) size <= OBS_BUDGET;
      plan.earned = affordable || least <= small;
      if (plan.earned)
        plan.size = affordable ? size : small;
    }
  return plan;
}

/* Return the _state for the new chunk of SIZE bytes that PLAN gave H.  The
   newest chunk before it had STATE, and REPLACED bytes if it is to go.  */
static size_t
settle (struct obstack const *h, struct obs_plan const *plan, size_t size,
        size_t state, size_t replaced)
{
  size_t const missed = missed_bytes (state, replaced);
  if (obs_is_fixed (h, NULL) && size <= h->chunk_size)
    return obs_min (missed, OBS_BUDGET) << OBS_STATE_SHIFT | OBS_SOLE;
  if (!plan->earned)
    return obs_min (missed, OBS_BUDGET) << OBS_STATE_SHIFT;
  if (charge (size))
    return obs_min (missed - size, OBS_BUDGET) << OBS_STATE_SHIFT | OBS_KEPT;
  return size <= obs_max (h->chunk_size, OBS_SMALL_SIZE) ? OBS_SOLE : 0;
}

OBS_COLD obs_chunk *
_obs_next_chunk (struct obstack *h, size_t least, bool alone, obs_chunk *old)
{
  struct obs_policy *const policy = obs_policy_of (h);
  size_t const state = h->chunk->_state, now = obs_size_of (h->chunk);
  struct obs_plan const plan = policy ? policy->hooks->plan (h, least, old)
                                      : plan_classic (h, least, alone);
  if (plan.size == 0)
    return NULL;

  /* Going straight to the least would leave an object that is near the
     allocator's limit to move at every step.  */
  obs_chunk *chunk;
  for (size_t extra = plan.size - plan.least;
       !(chunk = _obs_acquire (h, old, plan.least + extra));
       extra = extra < 4096 ? 0 : extra / 4)
    if (extra == 0)
      return NULL;

  size_t const size = obs_size_of (chunk);
  if (old && !policy && (state & OBS_KEPT))
    (void) OBS_TAKE (-(long) now);
  chunk->_state = policy ? (size_t) OBS_KEPT
                         : settle (h, &plan, size, state, alone ? now : 0);
  if (least > h->chunk_size)
    chunk->_state |= OBS_OVERSIZE;
  if (!old)
    {
      /* The count of missed bytes has moved on to the new chunk.  */
      h->chunk->_state = state & ((1U << OBS_STATE_SHIFT) - 1);
      chunk->prev = h->chunk;
      if (policy)
        policy->spare_bytes += size;
    }
  if (chunk->prev)
    chunk->prev->_next = chunk;
  return chunk;
}
