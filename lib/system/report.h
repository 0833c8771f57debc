/* Printing a message and ending the program, wherever that is possible.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_REPORT_H
#define OBSTACK_REPORT_H 1

#include "system/system.h"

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
#  define OBS_STATUS(ours) ((ours) != 1 ? (ours) : exit_failure)
#else
#  define OBS_EXHAUSTED "memory exhausted"
#  define OBS_STATUS(ours) (ours)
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

#endif
