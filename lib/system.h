/* What the library needs from the compiler and from libc.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_SYSTEM_H
#define OBSTACK_SYSTEM_H 1

/* gnulib's replacement headers insist that config.h come first.  The core
   needs nothing from it.  */
#ifdef HAVE_CONFIG_H
#  include <config.h>
#elif defined __has_include
#  if __has_include(<config.h>)
#    include <config.h>
#  endif
#endif

/* One build of the library serves checked and unchecked programs.  */
#undef OBSTACK_CHECK

#if defined __STDC_HOSTED__ && !__STDC_HOSTED__ && defined OBSTACK_NO_STDIO
#  define OBS_HOSTED 0
#else
#  define OBS_HOSTED 1
#endif

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#if OBS_HOSTED
#  include <errno.h>
#  include <limits.h>
#  include <stdlib.h>
#endif
#ifndef OBSTACK_NO_STDIO
#  include <stdio.h>
#endif

#include "obstack.h"

/* glibc's headers define __attribute__ away for tcc, but not this spelling. */
#if defined __GNUC__ || defined __TINYC__
#  define OBS_ATTRIBUTE(list) __attribute (list)
#else
#  define OBS_ATTRIBUTE(list)
#endif

#if defined __ELF__ || (defined __TINYC__ && defined __linux__)
#  define OBS_HIDDEN OBS_ATTRIBUTE ((__visibility__ ("hidden")))
#  define OBS_WEAK OBS_ATTRIBUTE ((__weak__))
#else
#  define OBS_HIDDEN
#  define OBS_WEAK
#endif

/* For functions that the library's files share.  */
#ifdef OBSTACK_ONE_FILE
#  define OBS_INTERNAL static
#else
#  define OBS_INTERNAL OBS_HIDDEN
#endif

#ifdef _MSC_VER
#  define OBS_NORETURN __declspec(noreturn)
#else
#  define OBS_NORETURN OBS_ATTRIBUTE ((__noreturn__))
#endif

#ifdef __GNUC__
#  define OBS_NOINLINE __attribute__ ((__noinline__))
#else
#  define OBS_NOINLINE
#endif

/* For functions that call a chunk function, whose parameter may be a long.  */
#ifdef __clang__
#  define OBS_LOOSE_CALL __attribute__ ((__no_sanitize__ ("function", "cfi")))
#else
#  define OBS_LOOSE_CALL
#endif

/* The strictest alignment of any standard type.  */
struct obs_alignment_probe
{
  char first;
  union
  {
    uintmax_t integer;
    long double real;
    void *pointer;
#if defined __GNUC__                                                          \
    && ((defined __STDC_VERSION__ && __STDC_VERSION__ >= 201112L)             \
        || (defined __cplusplus && __cplusplus >= 201103L))
    max_align_t any;
#endif
  } second;
};
#define OBS_ALIGNMENT offsetof (struct obs_alignment_probe, second)

#endif
