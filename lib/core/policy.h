/* The classic policy: how large is the next chunk, and which spares stay?
   SPDX-License-Identifier: MIT

   It only decides, and the other files act.  Its three numbers all count
   bytes.

   Credit     is how large a chunk may be.  Filling chunks raises it, and
              wasting their ends lowers it.  Below zero it is a debt.
   Missed     is what frees have given back to the allocator.
   Allowance  pays for spares.  An obstack earns it by fetching missed bytes
              again, which shows a loop.  It comes out of one budget.

   Chunks are not pre-faulted.  On a warm heap that would cost over half as
   much as filling them, and a sandbox may forbid the system call.  */

#ifndef OBSTACK_POLICY_H
#define OBSTACK_POLICY_H 1

#include "core/core.h"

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

_OBSTACK_BEGIN_DECLS

/* Give CHUNK its MISSED bytes, and an allowance of WANTED bytes, or of as many
   as the budget has left.  */
OBS_INTERNAL void _obs_set_loop (obs_chunk *chunk, size_t wanted,
                                 size_t missed);

/* Return the size for a default chunk of H that is to hold LEAST bytes, among
   them a growing object of MOVING bytes.  MODEST is the size that it gets with
   neither credit nor allowance.  */
OBS_INTERNAL size_t _obs_default_size (struct obstack const *h, size_t least,
                                       size_t moving, size_t modest);

/* Note that the allocator of H has REFUSED a size, but granted a smaller.  */
OBS_INTERNAL void _obs_note_refusal (struct obstack *h, size_t refused);

/* Give back the spares of H beyond KEEP bytes, and note what is missed.  */
OBS_INTERNAL void _obs_cut_spares (struct obstack *h, size_t keep);

/* Return the "cover" of CHUNK: the bytes of spares that its credit pays for.
   They are for temporary objects that spill into the next chunk.  */
static inline size_t
obs_cover (obs_chunk const *chunk)
{
  return obs_min (obs_positive (OBS_CREDIT (chunk)), OBS_LARGEST_SIZE);
}

/* Return how many bytes of spares H may keep.  It has some.  */
OBS_EXPANDED size_t
obs_bytes_to_keep (struct obstack const *h)
{
  obs_chunk const *const chunk = h->chunk;
  size_t const allowance = OBS_ALLOWANCE (chunk);
  if (allowance == 0)
    return 0;

  /* The room may be that of a large spare, so it too counts as kept.  */
  size_t const most
      = obs_min (allowance, obs_excess (OBS_BUDGET, obs_room (h)));
  if (!_OBSTACK_LIKELY (obs_has_default_size (h)))
    {
      /* The program may be sharing a pool, so only one spare can stay.  */
      size_t const first = obs_size_of (chunk->_next);
      return first <= obs_max (most, h->chunk_size) ? first : 0;
    }
  return obs_max (OBS_CREDIT (chunk) >= 0
                      ? most + obs_cover (chunk)
                      : obs_excess (most, (size_t) -OBS_CREDIT (chunk)),
                  obs_min (allowance, OBS_FREE_ALLOWANCE));
}

/* Return CREDIT as a chunk holds it, rounded up.  */
static inline int
obs_credit_units (ptrdiff_t credit)
{
  return (int) ((credit > 0 ? credit + OBS_CREDIT_UNIT - 1 : credit)
                / OBS_CREDIT_UNIT);
}

/* Return the credit of H once it has left its chunk with objects up to TOP. */
OBS_EXPANDED ptrdiff_t
obs_credit_after (struct obstack const *h, char const *top)
{
  size_t const used = _obstack_span (h->chunk->_start, top);
  intmax_t const before = OBS_CREDIT (h->chunk),
                 most = OBS_BUDGET - OBS_CREDIT_UNIT;
  intmax_t const after = before + (intmax_t) (used / OBS_BYTES_PER_CREDIT)
                         - (intmax_t) (obs_size_of (h->chunk) - used);
  if (after >= 0)
    return (ptrdiff_t) (after < most ? after : most);

  /* Waste is a debt only if it is more than a chunk made for these objects
     could have: that is, if a small object has gone into a large spare.  */
  if (obs_room (h)
      <= OBS_SMALL_SIZE + _obstack_span (h->chunk, h->next_free) / 2)
    return (ptrdiff_t) (before >= 0 ? 0 : after < before ? before : after);
  return (ptrdiff_t) (after < -most ? -most : after);
}

/* Return the size for the next chunk of H; see _obs_default_size.  */
OBS_EXPANDED size_t
obs_choose_size (struct obstack const *h, size_t least, size_t moving)
{
  /* A growing object gets an eighth more, as from GNU's obstack.  Once it has
     outgrown a chunk it gets half, so that it is copied less.  */
  bool const large = moving > h->chunk_size && !(h->_flags & OBS_FRUGAL);
  size_t const modest
      = obs_min (least + (large ? moving / 2 : moving / 8), OBS_SIZE_MAX);
  if (obs_has_default_size (h))
    return _obs_default_size (h, least, moving, modest);
  return least > h->chunk_size ? modest : h->chunk_size;
}

/* Note that H has taken GAINED more bytes from the allocator.  Any allowance
   at all keeps one spare of the size that the program gave.  */
OBS_EXPANDED void
obs_note_fetch (struct obstack *h, size_t gained)
{
  obs_chunk *const chunk = h->chunk;
  size_t const allowance = OBS_ALLOWANCE (chunk), missed = OBS_MISSED (chunk);
  size_t const again
      = (obs_min (gained, missed) + OBS_UNIT - 1) / OBS_UNIT * OBS_UNIT;
  if (again != 0)
    _obs_set_loop (chunk,
                   gained == h->chunk_size && !obs_has_default_size (h)
                       ? obs_max (allowance, 1)
                       : allowance + again,
                   missed - again);
}

_OBSTACK_END_DECLS

#endif
