/* What every layer needs from the compiler and from libc.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_SYSTEM_H
#define OBSTACK_SYSTEM_H 1

/* The core needs nothing from config.h, but the headers that gnulib makes from
   these templates insist that it come first.  */
#ifdef HAVE_CONFIG_H
#  include <config.h>
#elif defined __has_include
/* clang-format off */
#  if __has_include ("stdint.in.h") || __has_include ("stdio.in.h")           \
      || __has_include ("stdlib.in.h") || __has_include ("string.in.h")
/* clang-format on */
#    include <config.h>
#  endif
#endif

/* One build of the library serves checked and unchecked programs.  */
#undef OBSTACK_CHECK
#define LIBOBSTACK_SOURCE 1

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

#include "obstack/private/compiler.h"

/* A tree that vendors this code compiles it under its own house style.  */
#ifdef OBSTACK_VENDORED
_OBSTACK_QUIET_BEGIN
#endif

/* glibc's headers define __attribute__ away for tcc, but not this spelling. */
#if defined __GNUC__ || defined __TINYC__
#  define OBS_ATTRIBUTE(list) __attribute (list)
#else
#  define OBS_ATTRIBUTE(list)
#endif

/* OBS_INTERNAL is for what the library's files share.  */
#if defined __ELF__ || (defined __TINYC__ && defined __linux__)
#  define OBS_INTERNAL OBS_ATTRIBUTE ((__visibility__ ("hidden")))
#  define OBS_WEAK OBS_ATTRIBUTE ((__weak__))
#  define OBS_IS_LINKED(weak) (&(weak) != NULL)
#else
#  define OBS_INTERNAL
#  define OBS_WEAK
#  define OBS_IS_LINKED(weak) true
#endif

/* A copy of the library inside another must serve that one's calls, whatever
   was loaded before it.  So each file lists the functions that it EXPORTS,
   before it defines them.  An attribute would also export them from a build
   with hidden visibility, but this directive gives way to the compiler's.  */
#if defined __GNUC__ && defined __ELF__ && defined __PIC__                    \
    && (defined OBSTACK_VENDORED || !defined PIC)
#  define OBS_EXPORTS(...) __asm__(".protected " OBS_STRING (__VA_ARGS__))
#else
#  define OBS_EXPORTS(...) struct obstack
#endif
#define OBS_STRING(...) #__VA_ARGS__

/* Libtool lists no weak variable, so a library that renames our symbols would
   miss one.  This gives it the name of a FUNCTION, as renamed, and a SUFFIX.
 */
#define OBS_NAMED_AFTER(function, suffix) OBS_JOIN (function, suffix)
#define OBS_JOIN(a, b) a##b

/* The symbol of a function that glibc has too.  */
#ifdef __GLIBC__
#  define OBS_SYMBOL(name, on_glibc) on_glibc
#else
#  define OBS_SYMBOL(name, on_glibc) name
#endif

#ifdef _MSC_VER
#  define OBS_NORETURN __declspec(noreturn)
#else
#  define OBS_NORETURN OBS_ATTRIBUTE ((__noreturn__))
#endif

/* An OBS_COLD function is compiled for size, so it is for failure and misuse
   alone.  */
#if defined __GNUC__ && !defined __NO_INLINE__
#  define OBS_NOINLINE __attribute__ ((__noinline__))
#  define OBS_COLD __attribute__ ((__cold__, __noinline__))
#  define OBS_EXPANDED static inline __attribute__ ((__always_inline__))
#else
#  define OBS_NOINLINE
#  define OBS_COLD
#  define OBS_EXPANDED static inline
#endif

/* The test suite defines OBS_ASSERTIONS.  */
#ifdef OBS_ASSERTIONS
#  include <assert.h>
#  define OBS_ASSERT(condition) assert (condition)
#else
#  define OBS_ASSERT(condition) ((void) 0)
#endif

/* Whether two chunk functions are libc's, so that OBS_REALLOC suits them.  */
#if OBS_HOSTED
#  define OBS_ARE_STANDARD(acquire, release)                                  \
    ((acquire) == malloc && (release) == free)
#  define OBS_REALLOC realloc
#else
#  define OBS_ARE_STANDARD(acquire, release) false
#  define OBS_REALLOC ((void *(*) (void *, size_t)) NULL)
#endif

/* For functions that call a chunk function, whose parameter may be a long.  */
#if defined __clang__ && __clang_major__ >= 16
#  define OBS_LOOSE_CALL                                                      \
    __attribute__ ((__no_sanitize__ ("function", "cfi", "kcfi")))
#elif defined __clang__
#  define OBS_LOOSE_CALL __attribute__ ((__no_sanitize__ ("function", "cfi")))
#else
#  define OBS_LOOSE_CALL
#endif

#endif
