/* Running out of memory, and stopping on bad input.
   SPDX-License-Identifier: MIT */

#include "core/layer.h"
#include "system/atomic.h"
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
  struct obs_layer const *const layer
      = h->_flags & OBS_WRAPPED ? _obs_layer_of (h, "obstack") : NULL;
  if (!layer || !layer->fail || !layer->fail (h, size))
    {
      if (!obstack_alloc_failed_handler)
        report_exhaustion ();
      obstack_alloc_failed_handler ();
    }
  _obs_die ("obstack", OBS_RETURNED);
}

OBS_NOINLINE struct obs_layer const *
_obs_layer_of (struct obstack const *h, char const *call)
{
  obs_require (h, call);
  if (!(h->_flags & OBS_RESIDENT))
    return (struct obs_layer const *) h->_hook._layer;
  if (!OBS_IS_LINKED (_obs_resident_layer))
    _obs_die (call, "this copy of the library lacks a layer of the obstack");
  return OBS_LOAD (&_obs_resident_layer);
}
