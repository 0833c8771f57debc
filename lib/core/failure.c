/* Running out of memory, and stopping on bad input.
   SPDX-License-Identifier: MIT */

#include "core/core.h"

/* In a tree that gnulib has configured, and that has the modules which its
   obstack needs, use their exit status and translations.  */
#if !defined OBSTACK_GNULIB && defined _GL_UNUSED && defined __has_include
#  if __has_include("exitfail.h") && __has_include("gettext.h")
#    define OBSTACK_GNULIB 1
#  endif
#endif

#if defined OBSTACK_GNULIB && OBSTACK_GNULIB
#  include "exitfail.h"
#  include "gettext.h"
#  ifdef GNULIB_TEXT_DOMAIN
#    define OBS_EXHAUSTED dgettext (GNULIB_TEXT_DOMAIN, "memory exhausted")
#  elif defined GNULIB_LOCALEDIR
#    define OBS_EXHAUSTED dgettext ("gnulib", "memory exhausted")
#  else
#    define OBS_EXHAUSTED gettext ("memory exhausted")
#  endif
#  define OBS_STATUS                                                          \
    (obstack_exit_failure != 1 ? obstack_exit_failure : exit_failure)
#else
#  define OBS_EXHAUSTED "memory exhausted"
#  define OBS_STATUS obstack_exit_failure
#endif

#ifdef OBSTACK_NO_STDIO
#  define OBS_SAY(a, b, c) ((void) (a), (void) (b), (void) (c))
#else
#  define OBS_SAY(a, b, c)                                                    \
    ((void) fprintf (stderr, "%s%s%s\n", a, b, c), (void) fflush (stderr))
#endif

#if OBS_HOSTED
#  define OBS_EXIT(status) exit (status)
#  define OBS_ABORT() abort ()
#else
#  define OBS_EXIT(status) OBS_ABORT ()
#  ifdef __GNUC__
#    define OBS_ABORT() __builtin_trap ()
#  else
#    define OBS_ABORT() for (;;)
#  endif
#endif

static OBS_NORETURN OBS_COLD void
report_exhaustion (void)
{
  OBS_SAY (OBS_EXHAUSTED, "", "");
  OBS_EXIT (OBS_STATUS);
}

void (*obstack_alloc_failed_handler) (void) = report_exhaustion;
int obstack_exit_failure = 1;

OBS_COLD void
_obs_die (char const *call, char const *cause)
{
  OBS_SAY (call, ": ", cause);
  OBS_ABORT ();
}

OBS_COLD void
_obs_fail (struct obstack const *h, size_t size)
{
  struct obs_policy const *const policy = obs_policy_of (h);
  if (!policy || !policy->hooks->fail (h, size))
    {
      if (!obstack_alloc_failed_handler)
        report_exhaustion ();
      obstack_alloc_failed_handler ();
    }
  _obs_die ("obstack", "memory exhausted, and the failure handler returned");
}
