/* The classic policy.  "Internals" in the manual has a worked example.
   SPDX-License-Identifier: MIT

   Credit     is how large a chunk may be.  Use raises it, and waste lowers it.
   Missed     are the bytes that frees have given back to the allocator.
   Allowance  pays for spares.  It is earned by fetching missed bytes again.
   Modest     is the size of a chunk that needs no paying for.
   Stake      is what a chunk has beyond that, and so may waste.
   Debt       is credit below zero.
   Cover      is the credit that may pay for spares too.  */

#include "core/chunks.h"

enum
{
  /* With less than GNU's 4048 bytes of room, objects that fit two to its chunk
     would fit one to ours.  4112 would do, but malloc charges the same.  */
  OBS_SMALL_SIZE = 4120,

  /* An obstack earns one byte of credit for this many that it uses.  Its
     current chunk and its spares then add a quarter at most, which keeps it
     within 1.3 times the memory of GNU's obstack.  */
  OBS_BYTES_PER_CREDIT = 8,

  /* The header counts in this unit, so that the budget fits half a word.  */
  OBS_UNIT = sizeof (void *) < 8 ? 512 : 1,

  /* An allowance up to this takes nothing from the budget.  It pays for a
     chunk for any object, growing or not, that GNU's first chunk holds.  */
  OBS_FREE_ALLOWANCE = (4752 + OBS_UNIT - 1) / OBS_UNIT * OBS_UNIT
};

/* Return BYTES in units, rounded up.  More than the budget counts as that.  */
static inline unsigned int
to_units (size_t bytes)
{
  bytes = obs_min (bytes, OBS_BUDGET - OBS_UNIT);
  return (unsigned int) ((bytes + OBS_UNIT - 1) / OBS_UNIT);
}

/* The mask changes nothing, but shows the compiler that the value fits.  */
#define FIELD(bytes) (to_units (bytes) & ((1U << (_OBSTACK_HALF - 1)) - 1))
#define CREDIT(chunk) ((ptrdiff_t) (chunk)->_credit * OBS_UNIT)
#define STAKE(chunk) ((size_t) ((chunk)->_stake & ~OBS_OVERSIZE) * OBS_UNIT)
#define MISSED(chunk) ((size_t) (chunk)->_carried._loop._missed * OBS_UNIT)
#define ALLOWANCE(chunk)                                                      \
  ((size_t) (chunk)->_carried._loop._allowance * OBS_UNIT)

static inline size_t
charged (size_t allowance)
{
  return allowance > OBS_FREE_ALLOWANCE ? allowance : 0;
}

/* The budget pays for the allowance of H and for its debt.  Now that its
   credit has gone from BEFORE to that in CHUNK, make the allowance there
   WANTED bytes, or as many as the budget has left.  */
static OBS_NOINLINE void
settle (struct obstack *h, obs_chunk *chunk, size_t wanted, ptrdiff_t before)
{
  wanted = (size_t) to_units (wanted) * OBS_UNIT;
  size_t const debt = obs_positive (-CREDIT (chunk));
  size_t const had = charged (ALLOWANCE (chunk)) + obs_positive (-before);
  size_t has = _obs_charge (h, had, debt, charged (wanted) + debt) - debt;
  if (has <= OBS_FREE_ALLOWANCE)
    {
      /* An allowance this small costs nothing, so refund it.  */
      _obs_charge (h, has + debt, debt, debt);
      has = obs_min (wanted, OBS_FREE_ALLOWANCE);
    }
  chunk->_carried._loop._allowance = FIELD (has);
}

/* Return the credit after leaving CHUNK with objects up to TOP.  The bytes
   that are wasted there cost credit, but never more than the chunk has earned
   and staked: a modest chunk would have wasted the rest too.  */
static OBS_NOINLINE ptrdiff_t
credit_after (obs_chunk const *chunk, char const *top)
{
  size_t const used = _obstack_span (chunk->_start, top);
  size_t const earned = used / OBS_BYTES_PER_CREDIT;
  size_t const lost
      = obs_min (obs_size_of (chunk) - used, earned + STAKE (chunk));
  return CREDIT (chunk) + (ptrdiff_t) earned - (ptrdiff_t) lost;
}

/* Return the allowance in CHUNK that is left for spares.  The rest pays for
   its stake, where credit does not.  */
static inline size_t
allowance_left (obs_chunk const *chunk)
{
  return obs_excess (
      ALLOWANCE (chunk),
      obs_excess (STAKE (chunk), obs_positive (CREDIT (chunk))));
}

static inline bool
classic_is_fixed (struct obstack const *h)
{
  return !obs_has_default_size (h);
}

/* Return the modest size for NEED.  A growing object gets an eighth more, as
   from GNU's obstack.  Once it has outgrown a chunk it gets half, so that it
   is copied less.  */
static OBS_NOINLINE size_t
modest_size (struct obstack const *h, struct obs_need const *need)
{
  size_t const small
      = classic_is_fixed (h) ? h->chunk_size : (size_t) OBS_SMALL_SIZE;
  if (need->least <= small)
    return small;
  size_t const more
      = need->moving > h->chunk_size && !(h->_flags & OBS_SANITIZED)
            ? need->moving / 2
            : need->moving / 8;
  return obs_min (need->least + more, OBS_SIZE_MAX);
}

static size_t
classic_choose_size (struct obstack const *h, struct obs_need const *need)
{
  /* It takes an allowance or a page of credit to get more than modest.  */
  obs_chunk const *const chunk = h->chunk;
  size_t modest = modest_size (h, need);
  if (classic_is_fixed (h))
    return modest;
  modest = obs_max (modest, obs_worthwhile_size (h, need));
  if (ALLOWANCE (chunk) == 0 && CREDIT (chunk) < OBS_PAGE)
    return modest;

  /* In a loop, chunks double so that it needs few.  While bytes are missed,
     the allowance that the chunk is about to earn pays for that.  Otherwise it
     may have a quarter of the allowance; more would leave too little for
     spares.  A growing object already has its extra half.  */
  size_t size = 0;
  if (ALLOWANCE (chunk) != 0 && !(need->replaces && need->moving != 0))
    {
      size_t const most = MISSED (chunk) != 0
                              ? obs_min (MISSED (chunk), _obs_budget_left ())
                              : ALLOWANCE (chunk) / 4;
      size_t const now = obs_max (obs_size_of (chunk), modest) + OBS_PAGE / 2;
      size = obs_min (now, most / 2) * 2;
    }

  /* A chunk may be as large as the credit, unless a loop has just given chunks
     back: then it might be fetched and given back on every turn.  */
  if (ALLOWANCE (chunk) == 0 || MISSED (chunk) == 0)
    size = obs_max (size,
                    obs_min (obs_positive (CREDIT (chunk)),
                             obs_positive (credit_after (chunk, need->top))));
  size = obs_min (obs_excess (size / OBS_PAGE * OBS_PAGE, OBS_MALLOC_OVERHEAD),
                  OBS_LARGEST_SIZE);
  if (size <= modest)
    return modest;

  /* Round down to a multiple of a large object, in case more follow.  */
  return need->moving == 0 && modest > OBS_SMALL_SIZE
             ? obs_round_down (size, modest)
             : size;
}

/* There is nothing to account for if the size is fixed, or an empty first
   chunk is being replaced, unless there is a stake or bytes are missed.  */
static size_t
classic_routine_size (struct obstack const *h, size_t least)
{
  obs_chunk const *const chunk = h->chunk;
  if (STAKE (chunk) != 0 || MISSED (chunk) != 0
      || chunk->_credit == OBS_UNTOLD)
    return 0;
  if (classic_is_fixed (h))
    return obs_max (least, h->chunk_size);
  return obs_is_unused (h) && !chunk->prev && ALLOWANCE (chunk) == 0
                 && least > OBS_SMALL_SIZE
             ? least
             : 0;
}

static void
classic_account (struct obstack *h, obs_chunk const *from, obs_chunk *next,
                 struct obs_need const *need, size_t gained)
{
  next->_carried = from->_carried;
  ptrdiff_t const before = CREDIT (from);
  ptrdiff_t const after
      = need->replaces ? before : credit_after (from, need->top);
  int const amount = (int) to_units ((size_t) (after < 0 ? -after : after));
  next->_credit = after < 0 ? -amount : amount;
  next->_stake &= OBS_OVERSIZE;
  next->_stake
      |= FIELD (obs_excess (obs_size_of (next), modest_size (h, need)));

  /* Fetching what was given back shows a loop, and earns allowance.  */
  size_t const again = obs_min (gained, MISSED (next));
  if (again != 0 || before < 0 || after < 0)
    {
      next->_carried._loop._missed = FIELD (MISSED (next) - again);
      settle (h, next, ALLOWANCE (next) + again, before);
    }
}

/* Drop the spares of H that nothing pays for, and count them as missed.  */
static void
classic_prune (struct obstack *h, obs_chunk const *from)
{
  obs_chunk *const chunk = h->chunk;
  if (CREDIT (from) < 0 || CREDIT (chunk) < 0)
    settle (h, chunk, ALLOWANCE (chunk), CREDIT (from));

  size_t const paid = obs_max (
      allowance_left (chunk), obs_min (ALLOWANCE (chunk), OBS_FREE_ALLOWANCE));
  size_t wanted = obs_spare_bytes (h), cover = 0, keep;
  if (classic_is_fixed (h))
    {
      /* The program may be sharing a pool, so only one spare can stay.  */
      wanted = obs_size_of (chunk->_next);
      keep = wanted <= obs_max (paid, h->chunk_size) ? wanted : 0;
    }
  else
    {
      /* Credit covers spares too, since it paid for the chunk that scratch may
         have crossed into.  But with no allowance, there has been no loop.  */
      cover = obs_min (obs_positive (CREDIT (chunk)), OBS_LARGEST_SIZE);
      keep = paid != 0 ? paid + cover : 0;
    }
  _obs_drop_spares (h, h->_flags & OBS_SANITIZED ? 0 : keep);
  for (obs_chunk *spare = chunk->_next; spare && spare->_credit != OBS_UNTOLD;
       spare = spare->_next)
    spare->_credit = OBS_UNTOLD;

  /* What the cover would pay for needs no allowance, and so is not missed.
     Record at least one byte, so that the next fetch starts an allowance.  */
  size_t const kept = obs_spare_bytes (h);
  size_t const unpaid = obs_excess (wanted, obs_max (kept, cover));
  if (kept < wanted && !(h->_flags & OBS_SANITIZED))
    chunk->_carried._loop._missed
        = FIELD (MISSED (chunk) + obs_max (unpaid, 1));
}

static void
classic_forget (struct obstack *h, bool closing)
{
  obs_chunk *const chunk = h->chunk;
  ptrdiff_t const before = CREDIT (chunk);
  chunk->_carried._loop._missed = 0;
  if (closing)
    chunk->_credit = 0;
  settle (h, chunk, closing ? 0 : ALLOWANCE (chunk) - allowance_left (chunk),
          before);
}

OBS_LOOSE_CALL void *
_obs_call_allocator (struct obstack const *h, obs_chunk *old, size_t size)
{
  if (!old)
    return obs_call_chunkfun (h, size);
  if (h->_flags & OBS_REALLOCS)
    return h->_hook._resize (old, size);
  return obs_uses_malloc (h) ? OBS_REALLOC (old, size) : NULL;
}

struct obs_policy const _obs_classic = { 0,
                                         classic_is_fixed,
                                         classic_choose_size,
                                         classic_routine_size,
                                         _obs_call_allocator,
                                         obs_call_freefun,
                                         classic_account,
                                         classic_prune,
                                         classic_forget,
                                         NULL,
                                         NULL };
