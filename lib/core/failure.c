/* Running out of memory, and stopping on bad input.
   SPDX-License-Identifier: MIT */

#include "core/policy.h"
#include "system/report.h"

static OBS_NORETURN OBS_COLD void
report_exhaustion (void)
{
  OBS_SAY (OBS_EXHAUSTED, "", "");
  OBS_EXIT (OBS_STATUS (obstack_exit_failure));
}

void (*obstack_alloc_failed_handler) (void) = report_exhaustion;
int obstack_exit_failure = 1;

OBS_NOINLINE void
_obs_die (char const *call, char const *cause)
{
  OBS_SAY (call, ": ", cause);
  OBS_ABORT ();
}

OBS_NOINLINE void
_obs_fail (struct obstack const *h, size_t size)
{
  struct obs_policy const *const policy = obs_policy_of (h);
  if (!policy->fail || !policy->fail (h, size))
    {
      if (!obstack_alloc_failed_handler)
        report_exhaustion ();
      obstack_alloc_failed_handler ();
    }
  _obs_die ("obstack", "memory exhausted, and the failure handler returned");
}
