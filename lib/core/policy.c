/* The rules of the classic policy, and its budget.
   SPDX-License-Identifier: MIT */

#include "core/policy.h"
#include "system/atomic.h"

/* The bytes of the budget that are taken, by all the threads.  */
static long budget_taken;

/* Return BYTES in units, rounded up, but less than the budget.  */
static inline size_t
to_units (size_t bytes)
{
  return (obs_min (bytes, OBS_BUDGET - OBS_UNIT) + OBS_UNIT - 1) / OBS_UNIT;
}

OBS_NOINLINE void
_obs_set_loop (obs_chunk *chunk, size_t wanted, size_t missed)
{
  /* Each copy of the library in a process has its own budget, and must not
     refund what another paid.  A hash of the address tells them apart.  */
  size_t const place = _obstack_at (&budget_taken);
  size_t const payer
      = (place / sizeof (long) ^ place / OBS_PAGE) & SIZE_MAX >> OBS_PAYER_AT;
  size_t paid = OBS_ALLOWANCE (chunk), granted, cost;
  if (paid <= OBS_FREE_ALLOWANCE
      || chunk->_carried._loop >> OBS_PAYER_AT != payer)
    paid = 0;

  /* If another thread changes the count meanwhile, TAKEN gets its value.  */
  long taken = OBS_PEEK (&budget_taken);
  do
    {
      size_t const left = OBS_HAVE_ATOMICS
                              ? obs_excess (OBS_BUDGET + paid, (size_t) taken)
                              : 0;
      granted = obs_min (to_units (wanted),
                         obs_max (left, OBS_FREE_ALLOWANCE) / OBS_UNIT);
      cost = granted * OBS_UNIT > OBS_FREE_ALLOWANCE ? granted * OBS_UNIT : 0;
    }
  while (cost != paid
         && !OBS_SWAP (&budget_taken, &taken,
                       (long) (obs_excess ((size_t) taken, paid) + cost)));
  chunk->_carried._loop
      = granted | to_units (missed) << OBS_MISSED_AT | payer << OBS_PAYER_AT;
}

/* Return the largest size for a default chunk of H.  Each refusal halves it,
   down to the small size; one more leaves the size of the first chunk.  */
static OBS_NOINLINE size_t
ceiling_of (struct obstack const *h)
{
  size_t const size = (size_t) (OBS_LARGEST_SIZE + OBS_MALLOC_OVERHEAD)
                      >> (h->_flags & OBS_REFUSALS) / OBS_REFUSAL;
  return size > OBS_PAGE    ? size - OBS_MALLOC_OVERHEAD
         : size == OBS_PAGE ? (size_t) OBS_SMALL_SIZE
                            : (size_t) OBS_FIRST_SIZE;
}

void
_obs_note_refusal (struct obstack *h, size_t refused)
{
  while (refused > OBS_FIRST_SIZE && ceiling_of (h) >= refused)
    h->_flags += OBS_REFUSAL;
}

OBS_NOINLINE size_t
_obs_default_size (struct obstack const *h, size_t least, size_t moving,
                   size_t modest)
{
  obs_chunk const *const chunk = h->chunk;
  size_t const allowance = OBS_ALLOWANCE (chunk), missed = OBS_MISSED (chunk);
  size_t const small = h->_flags & OBS_REFUSALS
                           ? obs_min (OBS_SMALL_SIZE, ceiling_of (h))
                           : (size_t) OBS_SMALL_SIZE;
  modest = least <= small ? small : modest;
  if (allowance == 0 && OBS_CREDIT (chunk) < OBS_PAGE)
    return modest;

  /* In a loop, chunks double so that it needs few.  While bytes are missed,
     the allowance that the chunk is about to earn pays for that.  Otherwise it
     may have a quarter of the allowance; more would leave too little for
     spares.  An object that is alone already has its extra half.  */
  size_t size = 0;
  if (allowance != 0 && !(moving != 0 && obs_holds_nothing_else (h)))
    {
      size_t const taken = (size_t) OBS_PEEK (&budget_taken);
      size_t const most
          = missed
                ? obs_min (missed, OBS_HAVE_ATOMICS ? OBS_BUDGET - taken : 0)
                : allowance / 4;
      size_t const now = obs_max (obs_size_of (chunk), modest) + OBS_PAGE / 2;
      size = obs_min (now, most / 2) * 2;
    }

  /* A chunk may be as large as the credit, unless a loop has just given chunks
     back: then it might be fetched and given back on every turn.  */
  if (allowance == 0 || missed == 0)
    size = obs_max (
        size,
        obs_min (obs_positive (OBS_CREDIT (chunk)),
                 obs_positive (obs_credit_after (h, h->next_free - moving))));
  size = obs_min (obs_excess (size / OBS_PAGE * OBS_PAGE, OBS_MALLOC_OVERHEAD),
                  ceiling_of (h));
  if (size <= modest)
    return modest;

  /* Round down to a multiple of a large object, in case more follow.  */
  return moving == 0 && modest > OBS_SMALL_SIZE ? obs_round_down (size, modest)
                                                : size;
}

OBS_NOINLINE void
_obs_cut_spares (struct obstack *h, size_t keep)
{
  obs_chunk *const chunk = h->chunk;
  size_t const allowance = OBS_ALLOWANCE (chunk);
  size_t const wanted = obs_has_default_size (h) ? obs_spare_bytes (h)
                                                 : obs_size_of (chunk->_next);
  _obs_drop_spares (h, keep);

  /* What the cover would pay for is not missed.  Nor is half the allowance, or
     a rising debt would raise the allowance for ever.  But record at least one
     byte, so that the next fetch starts an allowance.  */
  size_t const kept = obs_spare_bytes (h);
  size_t const cover = obs_has_default_size (h) ? obs_cover (chunk) : 0;
  size_t const lost
      = obs_excess (wanted, obs_max (obs_max (kept, cover), allowance / 2));
  if (kept < wanted && !(h->_flags & OBS_FRUGAL))
    _obs_set_loop (chunk, allowance, OBS_MISSED (chunk) + obs_max (lost, 1));
}
