/* The budget, which pays for the allowances and debts of all classic obstacks.
   SPDX-License-Identifier: MIT */

#include "core/chunks.h"
#include "system/atomic.h"

/* The bytes of the budget that are taken.  This is the only shared state.  */
static long taken;

size_t
_obs_budget_left (void)
{
  return OBS_HAVE_ATOMICS
             ? obs_excess (OBS_BUDGET, obs_positive (OBS_PEEK (&taken)))
             : 0;
}

/* A process may have several copies of the library, each with its own budget,
   and pass obstacks among them.  Return this copy's value for OBS_PAYER_BITS.
   It is a hash of an address, since another copy may be unloaded by now.  */
_OBSTACK_WRAPS static unsigned int
this_payer (void)
{
  uint32_t const hash = (uint32_t) _obstack_at (&taken) * 2654435761U;
  return ((hash >> 22) % 511 + 1) << 12;
}

size_t
_obs_charge (struct obstack *h, size_t old, size_t owed, size_t wanted)
{
  /* What another copy's budget paid is not ours to refund.  */
  unsigned int const payer = h->_flags & OBS_PAYER_BITS;
  if (payer != 0 && payer != this_payer ())
    old = 0;
  h->_flags = (h->_flags & ~OBS_PAYER_BITS) | this_payer ();

  /* If another thread changes the count meanwhile, SEEN gets its value.  */
  long seen = OBS_PEEK (&taken);
  for (;;)
    {
      size_t const others = obs_excess ((size_t) seen, old);
      size_t const granted = obs_max (
          owed,
          obs_min (wanted,
                   OBS_HAVE_ATOMICS ? obs_excess (OBS_BUDGET, others) : 0));
      if (granted == old
          || OBS_SWAP (&taken, &seen, (long) (others + granted)))
        return granted;
    }
}
