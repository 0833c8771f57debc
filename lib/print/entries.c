/* obstack_printf and obstack_vprintf, under each of their names.
   SPDX-License-Identifier: MIT

   They are weak, so that a program may bring its own.  */

#include "print/print.h"

#if OBS_PRINTF

_OBSTACK_BEGIN_DECLS

/* clang-format off */
/* The body of a function that prints with PRINTER at LEVEL.  START is va_start
   or va_copy, from SOURCE; doing it twice is cheaper than copying the list.  */
#  define OBS_BODY(start, source, printer_, level_)                           \
    {                                                                         \
      struct obs_print call;                                                  \
      call.format = format;                                                   \
      call.printer = printer_;                                                \
      call.level = level_;                                                    \
      start (call.args, source);                                              \
      start (call.all_args, source);                                          \
      int const length = _obs_print (h, &call);                               \
      va_end (call.all_args);                                                 \
      va_end (call.args);                                                     \
      return length;                                                          \
    }

static OBS_NOINLINE int
print_list (struct obstack *h, obs_printer *printer, int level,
            char const *format, va_list args)
    OBS_BODY (va_copy, args, printer, level)

/* glibc's printf is called by name, so that the caller's level of checking
   counts and not ours.  */
#  if defined __GLIBC__ && !defined __UCLIBC__
obs_printer _obs_glibc __asm__("__vsnprintf_chk");
#    ifdef __LONG_DOUBLE_MATH_OPTIONAL
obs_printer _obs_glibc_ld64 __asm__("__nldbl___vsnprintf_chk");
obs_printer _obs_glibc_ieee128 __asm__("__vsnprintf_chkieee128");
#    endif
#    if defined __LDOUBLE_REDIRECTS_TO_FLOAT128_ABI                           \
        && __LDOUBLE_REDIRECTS_TO_FLOAT128_ABI
#      define OBS_VSNPRINTF _obs_glibc_ieee128
#    elif defined __LDBL_COMPAT
#      define OBS_VSNPRINTF _obs_glibc_ld64
#    else
#      define OBS_VSNPRINTF _obs_glibc
#    endif
#  else
#    define OBS_VSNPRINTF plain_printer
_OBSTACK_PRINTF (5, 0)
static int
plain_printer (char *to, size_t size, int level, size_t object_size,
               char const *format, va_list args)
{
  (void) level;
  (void) object_size;
  return vsnprintf (to, size, format, args);
}
#  endif

#  ifndef __GLIBC__

OBS_EXPORTS (obstack_printf, obstack_vprintf);

OBS_WEAK int
obstack_printf (struct obstack *h, char const *format, ...)
    OBS_BODY (va_start, format, OBS_VSNPRINTF, 0)

OBS_WEAK int
obstack_vprintf (struct obstack *h, char const *format, va_list args)
{
  return print_list (h, OBS_VSNPRINTF, 0, format, args);
}

#  else

/* In a library that renames its symbols, these two stand for the new names.  */
#    ifndef _OBSTACK_RENAMED
#      undef obstack_printf
#      undef obstack_vprintf
#    endif
#    define OBS_NAME(symbol) _OBSTACK_STRING (symbol)

/* Define a pair of functions with the symbols F and VF.  FIRST is their
   parameters before the format.  */
#    define OBS_PAIR(id, f, vf, linkage, printer, level, first)               \
       int _obs_printf_##id (first, char const *format, ...)                  \
         __asm__ (OBS_NAME (f)) linkage OBS_WEAK;                             \
       int _obs_vprintf_##id (first, char const *format, va_list args)        \
         __asm__ (OBS_NAME (vf)) linkage OBS_WEAK;                            \
       int _obs_printf_##id (first, char const *format, ...)                  \
         OBS_BODY (va_start, format, printer, level)                          \
       int _obs_vprintf_##id (first, char const *format, va_list args)        \
         { return print_list (h, printer, level, format, args); }

/* Likewise with no code, as other names for OUR_F and OUR_VF, where the
   compiler can.  */
#    ifdef __GNUC__
#      define OBS_TWINS(id, f, vf, printer, our_f, our_vf)                    \
         int _obs_printf_##id (OBS_H, char const *, ...)                      \
           __asm__ (OBS_NAME (f)) OBS_GLIBCS OBS_WEAK                         \
           __attribute__ ((__alias__ (OBS_NAME (our_f))));                    \
         int _obs_vprintf_##id (OBS_H, char const *, va_list)                 \
           __asm__ (OBS_NAME (vf)) OBS_GLIBCS OBS_WEAK                        \
           __attribute__ ((__alias__ (OBS_NAME (our_vf))));
#    else
#      define OBS_TWINS(id, f, vf, printer, our_f, our_vf)                    \
         OBS_PAIR (id, f, vf, OBS_GLIBCS, printer, 0, OBS_H)
#    endif
#    define OBS_H struct obstack *h
#    define OBS_H_LEVEL struct obstack *h, int level

/* A file that includes only <stdio.h> calls by glibc's names, and must still
   reach ours.  Other libraries must not, so those symbols are hidden, except
   in the shared library, where they have versions.  */
#    if defined PIC && !defined OBSTACK_VENDORED
#      define OBS_GLIBCS _OBSTACK_API
#    else
#      define OBS_GLIBCS OBS_INTERNAL
#    endif

/* Define the pair that our header calls by names that end in SUFFIX.  */
#    define OBS_OURS(id, suffix, printer, level)                              \
       OBS_EXPORTS (libobstack_printf##suffix, libobstack_vprintf##suffix);   \
       OBS_PAIR (id, libobstack_printf##suffix, libobstack_vprintf##suffix,   \
                 _OBSTACK_API, printer, level, OBS_H)

/* Define all the names for one format of long double: those of our header,
   which end in OURS, and glibc's, from PLAIN or CHECKED to SUFFIX.  */
#    define OBS_FAMILY(id, ours, plain, checked, suffix, printer)             \
       OBS_OURS (id##_ours, ours, printer, 0)                                 \
       OBS_OURS (id##_fortified, _fortified##ours, printer, 1)                \
       OBS_TWINS (id##_plain, plain##obstack_printf##suffix,                  \
                  plain##obstack_vprintf##suffix, printer,                    \
                  libobstack_printf##ours, libobstack_vprintf##ours)          \
       OBS_PAIR (id##_chk, checked##obstack_printf_chk##suffix,               \
                 checked##obstack_vprintf_chk##suffix, OBS_GLIBCS, printer,   \
                 level, OBS_H_LEVEL)

#    ifndef __LONG_DOUBLE_MATH_OPTIONAL
OBS_FAMILY (only, , , __, , OBS_VSNPRINTF)
#    else
/* Programs built on the header of 1.0 say nothing of their format.  */
OBS_OURS (unsaid, , OBS_VSNPRINTF, 0)
OBS_FAMILY (ld128, _ld128, , __, , _obs_glibc)
OBS_FAMILY (ld64, _ld64, __nldbl_, __nldbl___, , _obs_glibc_ld64)
#      if defined __powerpc64__ && defined __LITTLE_ENDIAN__                  \
          && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 32)
OBS_FAMILY (ieee128, _ieee128, __, __, ieee128, _obs_glibc_ieee128)
#      endif
#    endif

#  endif
/* clang-format on */

_OBSTACK_END_DECLS

#endif
