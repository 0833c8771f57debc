/* The classic policy: how large is the next chunk, and which spares stay?
   SPDX-License-Identifier: MIT

   It only decides, and chunks.c acts.  Its three numbers all count bytes.

   Credit     is how large a chunk may be.  Filling chunks raises it, and
              wasting their ends lowers it.  Below zero it is a debt.
   Missed     is what frees have given back to the allocator.
   Allowance  pays for spares.  An obstack earns it by fetching missed bytes
              again, which shows a loop.  It comes out of one budget.  */

#ifndef OBSTACK_POLICY_H
#define OBSTACK_POLICY_H 1

#include "core/core.h"
#include "system/atomic.h"

enum
{
  /* With less than GNU's 4048 bytes of room, objects that fit two to its chunk
     would fit one to ours.  4112 would do, but malloc charges the same.  */
  OBS_SMALL_SIZE = 4120,

  /* An obstack earns one byte of credit for this many that it uses.  Its
     current chunk and its spares then add a quarter at most, which keeps it
     within 1.3 times the memory of GNU's obstack.  */
  OBS_BYTES_PER_CREDIT = 8,

  /* An allowance up to this takes nothing from the budget.  It pays for a
     chunk for any object, growing or not, that GNU's first chunk holds.  */
  OBS_FREE_ALLOWANCE = 4752,

  /* This pays for several loops of a megabyte, and no process notices it.  */
  OBS_BUDGET = 16 << 20,

  /* Where a word has 32 bits, the numbers must count in larger units.  */
  OBS_UNIT = sizeof (size_t) < 8 ? OBS_FREE_ALLOWANCE : 1,
  OBS_CREDIT_UNIT = sizeof (size_t) < 8 ? 512 : 1,

  /* _loop has the allowance, the missed bytes, and who paid, at these bits. */
  OBS_MISSED_AT = 3 * sizeof (size_t),
  OBS_PAYER_AT = 2 * OBS_MISSED_AT,
  OBS_FIELD = (1 << OBS_MISSED_AT) - 1
};

#define OBS_CREDIT(chunk) ((ptrdiff_t) (chunk)->_credit * OBS_CREDIT_UNIT)
#define OBS_ALLOWANCE(chunk) (((chunk)->_carried._loop & OBS_FIELD) * OBS_UNIT)
#define OBS_MISSED(chunk)                                                     \
  (((chunk)->_carried._loop >> OBS_MISSED_AT & OBS_FIELD) * OBS_UNIT)

/* The bytes of the budget that are taken, by all the threads.  */
static long budget_taken;

/* Return BYTES in units, rounded up, but less than the budget.  */
static inline size_t
to_units (size_t bytes)
{
  return (obs_min (bytes, OBS_BUDGET - OBS_UNIT) + OBS_UNIT - 1) / OBS_UNIT;
}

/* Give CHUNK its MISSED bytes, and an allowance of WANTED bytes, or of as many
   as the budget has left.  */
static OBS_NOINLINE void
set_loop (obs_chunk *chunk, size_t wanted, size_t missed)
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

/* Return the credit of H once it has left its chunk with objects up to TOP. */
static inline ptrdiff_t
credit_after (struct obstack const *h, char const *top)
{
  size_t const used = _obstack_span (h->chunk->_start, top);
  size_t const wasted = obs_size_of (h->chunk) - used;
  ptrdiff_t const before = OBS_CREDIT (h->chunk);
  ptrdiff_t const after
      = before + (ptrdiff_t) obs_min (used / OBS_BYTES_PER_CREDIT, OBS_BUDGET)
        - (ptrdiff_t) obs_min (wasted, OBS_BUDGET);

  /* A chunk of the modest size may have this much left too, which is no debt.
     More is left when a small object has gone into a large spare.  */
  size_t const excused
      = OBS_SMALL_SIZE + _obstack_span (h->chunk, h->next_free) / 2;
  ptrdiff_t const most = OBS_BUDGET - OBS_CREDIT_UNIT;
  ptrdiff_t const least = obs_room (h) > excused ? -most
                          : before < 0           ? before
                                                 : 0;
  return after < least ? least : after > most ? most : after;
}

/* Return the largest size for a default chunk of H.  Each refusal halves it,
   down to the small size; one more leaves the size of the first chunk.  */
static inline size_t
ceiling_of (struct obstack const *h)
{
  size_t const size = (size_t) (OBS_LARGEST_SIZE + OBS_MALLOC_OVERHEAD)
                      >> (h->_flags & OBS_REFUSALS) / OBS_REFUSAL;
  return size > OBS_PAGE    ? size - OBS_MALLOC_OVERHEAD
         : size == OBS_PAGE ? (size_t) OBS_SMALL_SIZE
                            : (size_t) OBS_FIRST_SIZE;
}

/* Return the size for the next chunk of H, which must be at least LEAST.  The
   growing object, of MOVING bytes, is to go there.  */
static inline size_t
choose_size (struct obstack const *h, size_t least, size_t moving)
{
  /* Any obstack may have this modest size.  A growing object gets an eighth
     more, as from GNU's obstack.  Once it has outgrown a chunk it gets half,
     so that it is copied less.  */
  bool const fixed = !obs_has_default_size (h);
  bool const large = moving > h->chunk_size && !(h->_flags & OBS_FRUGAL);
  size_t modest
      = fixed ? h->chunk_size : obs_min (OBS_SMALL_SIZE, ceiling_of (h));
  if (least > modest)
    modest = obs_min (least + (large ? moving / 2 : moving / 8), OBS_SIZE_MAX);
  obs_chunk const *const chunk = h->chunk;
  size_t const allowance = OBS_ALLOWANCE (chunk), missed = OBS_MISSED (chunk);
  if (fixed || (allowance == 0 && OBS_CREDIT (chunk) < OBS_PAGE))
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
                 obs_positive (credit_after (h, h->next_free - moving))));
  size = obs_min (obs_excess (size / OBS_PAGE * OBS_PAGE, OBS_MALLOC_OVERHEAD),
                  ceiling_of (h));
  if (size <= modest)
    return modest;

  /* Round down to a multiple of a large object, in case more follow.  */
  return moving == 0 && modest > OBS_SMALL_SIZE ? obs_round_down (size, modest)
                                                : size;
}

/* Note that H has taken GAINED more bytes from the allocator.  A spare of the
   size that the program gave is free, so any allowance will do for that.  */
static inline void
note_fetch (struct obstack *h, size_t gained)
{
  obs_chunk *const chunk = h->chunk;
  size_t const allowance = OBS_ALLOWANCE (chunk), missed = OBS_MISSED (chunk);
  size_t const again = obs_min (gained, missed);
  if (again != 0)
    set_loop (chunk,
              gained == h->chunk_size && !obs_has_default_size (h)
                  ? obs_max (allowance, 1)
                  : allowance + again,
              missed - again);
}

/* Return how much of the credit of H may pay for spares.  It paid for a large
   chunk, and scratch that crosses the end of that needs another.  */
static inline size_t
cover_of (struct obstack const *h)
{
  return obs_has_default_size (h)
             ? obs_min (obs_positive (OBS_CREDIT (h->chunk)), OBS_LARGEST_SIZE)
             : 0;
}

/* A free has made spares.  Return how many bytes of them H may keep.  */
static inline size_t
choose_spares (struct obstack const *h)
{
  obs_chunk const *const chunk = h->chunk;
  size_t const allowance = OBS_ALLOWANCE (chunk);

  /* The room may be that of a large spare, so it has a claim on the budget. */
  size_t const most
      = obs_min (allowance, obs_excess (OBS_BUDGET, obs_room (h)));
  size_t const paid = obs_max (
      obs_excess (most + cover_of (h), obs_positive (-OBS_CREDIT (chunk))),
      obs_min (allowance, OBS_FREE_ALLOWANCE));
  if (allowance == 0 || obs_has_default_size (h))
    return allowance == 0 ? 0 : paid;

  /* The program may be sharing a pool, so only one spare can stay.  */
  size_t const first = obs_size_of (chunk->_next);
  return first <= obs_max (paid, h->chunk_size) ? first : 0;
}

/* Note that H may not keep the WANTED bytes of spares, but only KEPT.  */
static inline void
note_loss (struct obstack *h, size_t wanted, size_t kept)
{
  /* What the credit would pay for is not missed.  Nor is half the allowance,
     or a rising debt would make that rise for ever.  But record at least one
     byte, so that the next fetch starts an allowance.  */
  size_t const paid = obs_max (cover_of (h), OBS_ALLOWANCE (h->chunk) / 2);
  size_t const lost = obs_excess (wanted, obs_max (kept, paid));
  if (kept < wanted && !(h->_flags & OBS_FRUGAL))
    set_loop (h->chunk, OBS_ALLOWANCE (h->chunk),
              OBS_MISSED (h->chunk) + obs_max (lost, 1));
}

#endif
