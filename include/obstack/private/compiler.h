/* What the public headers need from the compiler and from libc.
   SPDX-License-Identifier: MIT */

#ifndef _OBSTACK_COMPILER_H

/* glibc's header draws no warning, being a system header, and so ours must
   draw none about matters of taste.  The test suite defines _OBSTACK_WARN.  */
/* clang-format off */
#  if defined __clang__ && !defined _OBSTACK_WARN
#    pragma clang diagnostic push
#    pragma clang diagnostic ignored "-Wunknown-warning-option"
#    pragma clang diagnostic ignored "-Wreserved-id-macro"
#    pragma clang diagnostic ignored "-Wreserved-identifier"
#    define _OBSTACK_TASTES                                                   \
       _OBSTACK_IGNORE ("-Wunknown-warning-option")                           \
       _OBSTACK_IGNORE ("-Wc++98-compat")                                     \
       _OBSTACK_IGNORE ("-Wc++98-compat-pedantic")                            \
       _OBSTACK_IGNORE ("-Wcast-function-type-strict")                        \
       _OBSTACK_IGNORE ("-Wreserved-id-macro")                                \
       _OBSTACK_IGNORE ("-Wreserved-identifier")                              \
       _OBSTACK_IGNORE ("-Wunsafe-buffer-usage")                              \
       _OBSTACK_IGNORE ("-Wweak-vtables")
#  elif defined __GNUC__ && __GNUC__ >= 6 && !defined _OBSTACK_WARN
#    define _OBSTACK_TASTES                                                   \
       _OBSTACK_IGNORE ("-Wpragmas") /* Not all of these may apply.  */       \
       _OBSTACK_IGNORE ("-Waggregate-return")                                 \
       _OBSTACK_IGNORE ("-Winline")                                           \
       _OBSTACK_IGNORE ("-Wredundant-decls")                                  \
       _OBSTACK_IGNORE ("-Wredundant-tags")                                   \
       _OBSTACK_IGNORE ("-Wsuggest-attribute=cold")                           \
       _OBSTACK_IGNORE ("-Wsuggest-attribute=const")                          \
       _OBSTACK_IGNORE ("-Wsuggest-attribute=format")                         \
       _OBSTACK_IGNORE ("-Wsuggest-attribute=pure")                           \
       _OBSTACK_IGNORE ("-Wtemplates")                                        \
       _OBSTACK_IGNORE ("-Wuseless-cast")
#  endif
#  ifdef _OBSTACK_TASTES
#    define _OBSTACK_PRAGMA(text) _Pragma (#text)
#    define _OBSTACK_IGNORE(name) _OBSTACK_PRAGMA (GCC diagnostic ignored name)
#    define _OBSTACK_QUIET_BEGIN                                              \
       _Pragma ("GCC diagnostic push")                                        \
       _OBSTACK_TASTES                                                        \
       _OBSTACK_IGNORE ("-Wbad-function-cast")                                \
       _OBSTACK_IGNORE ("-Wdeclaration-after-statement")                      \
       _OBSTACK_IGNORE ("-Wold-style-cast")                                   \
       _OBSTACK_IGNORE ("-Wpadded")                                           \
       _OBSTACK_IGNORE ("-Wstrict-prototypes")                                \
       _OBSTACK_IGNORE ("-Wzero-as-null-pointer-constant")
#    define _OBSTACK_QUIET_END _Pragma ("GCC diagnostic pop")
#  else
#    define _OBSTACK_QUIET_BEGIN
#    define _OBSTACK_QUIET_END
#  endif
/* clang-format on */

#  define _OBSTACK_COMPILER_H 1

#  include <stdarg.h>
#  include <stddef.h>

#  if !defined __STDC_HOSTED__ || __STDC_HOSTED__
#    define _OBSTACK_HAVE_STRING_H 1
#  elif defined __has_include
#    if __has_include(<string.h>)
#      define _OBSTACK_HAVE_STRING_H 1
#    endif
#  endif

#  ifdef __cplusplus
#    define _OBSTACK_BEGIN_DECLS                                              \
      extern "C"                                                              \
      {
#    define _OBSTACK_END_DECLS }
#    define _OBSTACK_CXX_LINKAGE extern "C++"
#  else
#    define _OBSTACK_BEGIN_DECLS
#    define _OBSTACK_END_DECLS
#    define _OBSTACK_CXX_LINKAGE
#  endif

#  ifdef _OBSTACK_HAVE_STRING_H
#    include <string.h>
#  else
_OBSTACK_BEGIN_DECLS
void *memcpy (void *, void const *, size_t);
void *memmove (void *, void const *, size_t);
void *memset (void *, int, size_t);
_OBSTACK_END_DECLS
#  endif

/* A library may rename every symbol of its copy, by macros in its config.h.
   gettext's calls obstack_free by the name that gnulib has for it.  */
#  ifdef obstack_finish
#    define _OBSTACK_RENAMED 1
#    if defined __obstack_free && !defined obstack_free
#      define obstack_free __obstack_free
#    endif
#  endif

/* Our own macros take the place of those, but not in the library's source.  */
#  if defined _OBSTACK_RENAMED && defined LIBOBSTACK_SOURCE
#    define _OBSTACK_MACROS 0
#  else
#    define _OBSTACK_MACROS 1
#  endif

/* Symbols that glibc also has get other names, so that code built for its
   obstack keeps it, and the sanitizers' interceptors stay out of our way.  A
   NAME is expanded first, in case it has been renamed.  */
#  define _OBSTACK_STRING(name) #  name
#  ifdef __GLIBC__
#    define _OBSTACK_SYMBOL(name) __asm__(_OBSTACK_STRING (name))
#  else
#    define _OBSTACK_SYMBOL(name)
#  endif

/* A library that has the drop-in files inside may hide their symbols, or
   export them.  Windows exports none unasked.  */
#  if defined OBSTACK_HIDDEN && defined __GNUC__ && !defined _WIN32           \
      && !defined __CYGWIN__
#    define _OBSTACK_API __attribute__ ((__visibility__ ("hidden")))
#  elif defined OBSTACK_API && !defined OBSTACK_HIDDEN
#    define _OBSTACK_API OBSTACK_API
#  else
#    define _OBSTACK_API
#  endif

/* Variables in a DLL must be imported by name.  */
#  if defined _WIN32 && defined LIBOBSTACK_DLL
#    define _OBSTACK_DATA extern __declspec(dllimport)
#  else
#    define _OBSTACK_DATA extern _OBSTACK_API
#  endif

/* glibc's <stdio.h> declares obstack_printf as a function that never throws,
   and may redirect it.  Let it have its say first, then step around it.  If
   obstack_vprintf is a macro, gnulib or the program brings its own pair.  */
#  if defined __GLIBC__ && !defined OBSTACK_NO_STDIO
#    include <stdio.h>
#  endif
#  if defined OBSTACK_NO_STDIO                                                \
      || (defined obstack_vprintf && !defined _OBSTACK_RENAMED)
#    define _OBSTACK_DECLARE_PRINTF 0
#  else
#    define _OBSTACK_DECLARE_PRINTF 1
#  endif
#  if _OBSTACK_DECLARE_PRINTF && defined __GLIBC__ && _OBSTACK_MACROS
#    undef obstack_printf
#    undef obstack_vprintf
#    define obstack_printf libobstack_printf
#    define obstack_vprintf libobstack_vprintf
#  endif

/* glibc has a printf for each format of long double, and checks %n for a
   fortified caller.  The symbol tells the library which the caller wants.  */
#  if defined __LDOUBLE_REDIRECTS_TO_FLOAT128_ABI                             \
      && __LDOUBLE_REDIRECTS_TO_FLOAT128_ABI
#    define _OBSTACK_LONG_DOUBLE(name) _OBSTACK_SYMBOL (name##_ieee128)
#  elif defined __LDBL_COMPAT
#    define _OBSTACK_LONG_DOUBLE(name) _OBSTACK_SYMBOL (name##_ld64)
#  elif defined __LONG_DOUBLE_MATH_OPTIONAL
#    define _OBSTACK_LONG_DOUBLE(name) _OBSTACK_SYMBOL (name##_ld128)
#  else
#    define _OBSTACK_LONG_DOUBLE(name) _OBSTACK_SYMBOL (name)
#  endif
#  if defined __USE_FORTIFY_LEVEL && __USE_FORTIFY_LEVEL > 1
#    define _OBSTACK_PRINT_SYMBOL(name)                                       \
      _OBSTACK_LONG_DOUBLE (libobstack_##name##_fortified)
#  else
#    define _OBSTACK_PRINT_SYMBOL(name)                                       \
      _OBSTACK_LONG_DOUBLE (libobstack_##name)
#  endif

#  ifdef __has_attribute
#    if defined __clang__ && __has_attribute(__no_sanitize__)
#      define _OBSTACK_WRAPS                                                  \
        __attribute__ ((__no_sanitize__ ("unsigned-integer-overflow")))
#    endif
#  endif
#  ifndef _OBSTACK_WRAPS
#    define _OBSTACK_WRAPS
#  endif

#  ifdef __has_feature
#    if __has_feature(address_sanitizer)
#      define _OBSTACK_ASAN 1
#    elif __has_feature(memory_sanitizer)
#      define _OBSTACK_MSAN 1
#    elif __has_feature(thread_sanitizer) || __has_feature(hwaddress_sanitizer)
#      define _OBSTACK_SANITIZED 1
#    endif
#  endif

#  if defined _OBSTACK_ASAN || defined _OBSTACK_MSAN                          \
      || defined __SANITIZE_ADDRESS__ || defined __SANITIZE_THREAD__          \
      || defined __SANITIZE_HWADDRESS__
#    define _OBSTACK_SANITIZED 1
#  endif

/* gcc decides some warnings by where a function is declared, whatever the
   pragmas above say: -Winline, and -Wpedantic for _obstack_begin.  Where this
   is 1, a header that has such functions calls itself a system header.  */
#  if defined __GNUC__ && !defined __clang__ && !defined _OBSTACK_WARN        \
      && !defined LIBOBSTACK_SOURCE
#    define _OBSTACK_AS_SYSTEM 1
#  else
#    define _OBSTACK_AS_SYSTEM 0
#  endif

/* After this, even an inline function that is not static may call one that
   is.  gcc allows that if the name is spelled in a system header.  */
#  if defined __clang__ && !defined __cplusplus
#    define _OBSTACK_STATIC_CALL __extension__
#  else
#    define _OBSTACK_STATIC_CALL
#  endif

/* _OBSTACK_ENTRY begins an inline function that a macro names, and
   _OBSTACK_INLINE one that only other inline functions call.  Every one has a
   definition to link with, whatever the compiler decides to inline.

   The compiler chooses which entries to inline, because it cannot do so in a
   function for another processor.  A coverage build would count an inlined
   branch again at every call.  */
#  if defined __cplusplus && defined __GNUC__ && defined __ELF__
/* Another library's function of the same name may be of another release.  */
#    define _OBSTACK_LINKAGE __attribute__ ((__visibility__ ("hidden"))) inline
#  elif defined __cplusplus
#    define _OBSTACK_LINKAGE inline
#  elif defined __GNUC__
#    define _OBSTACK_LINKAGE static __inline__
#  elif defined __STDC_VERSION__ && __STDC_VERSION__ >= 199901L
#    define _OBSTACK_LINKAGE static inline
#  elif defined _MSC_VER
#    define _OBSTACK_LINKAGE static __inline
#  else
#    define _OBSTACK_LINKAGE static
#  endif
#  define _OBSTACK_ENTRY _OBSTACK_LINKAGE _OBSTACK_WRAPS
#  if defined __GNUC__ && !defined _OBSTACK_COVERAGE
#    define _OBSTACK_INLINE _OBSTACK_ENTRY __attribute__ ((__always_inline__))
#  else
#    define _OBSTACK_INLINE _OBSTACK_ENTRY
#  endif

/* _OBSTACK_OPAQUE makes the optimiser forget what it knows of a variable.  */
#  ifdef __GNUC__
#    define _OBSTACK_LIKELY(c) (__builtin_expect (!!(c), 1) != 0)
#    define _OBSTACK_CONSTANT(x) __builtin_constant_p (x)
#    define _OBSTACK_OPAQUE(x) __asm__("" : "+r"(x))
#    define _OBSTACK_MEMCPY __builtin_memcpy
#  else
#    define _OBSTACK_LIKELY(c) (c)
#    define _OBSTACK_CONSTANT(x) 0
#    define _OBSTACK_OPAQUE(x) ((void) 0)
#    define _OBSTACK_MEMCPY memcpy
#  endif

#  if defined __MINGW32__ && !defined __clang__
#    define _OBSTACK_PRINTF(f, a)                                             \
      __attribute__ ((__format__ (__gnu_printf__, f, a)))
#  elif defined __GNUC__
#    define _OBSTACK_PRINTF(f, a)                                             \
      __attribute__ ((__format__ (__printf__, f, a)))
#  else
#    define _OBSTACK_PRINTF(f, a)
#  endif

/* clang's check of pointer pairs sees through a cast to an integer.  */
#  ifdef _OBSTACK_ASAN
#    define _OBSTACK_FORGET_OBJECT(address) _OBSTACK_OPAQUE (address)
#  else
#    define _OBSTACK_FORGET_OBJECT(address) ((void) 0)
#  endif

#  if defined __GNUC__ || defined __TINYC__
#    define _OBSTACK_ALIGNOF __alignof__
#  elif defined __cplusplus
#    define _OBSTACK_ALIGNOF alignof
#  else
#    define _OBSTACK_ALIGNOF _Alignof
#  endif

/* Under CHERI and Fil-C, a pointer is valid only if it is aligned in memory,
   and is copied whole.  */
#  if defined __CHERI_PURE_CAPABILITY__ || defined __PIZLONATOR_WAS_HERE__
#    define _OBSTACK_CAPABILITIES 1
#  else
#    define _OBSTACK_CAPABILITIES 0
#  endif

/* An integer that can hold an address.  */
#  if defined __GNUC__ && defined __UINTPTR_TYPE__
__extension__ typedef __UINTPTR_TYPE__ _obstack_address;
#  else
typedef size_t _obstack_address;
#  endif

#  if defined __clang__ && !defined _OBSTACK_WARN
#    pragma clang diagnostic pop
#  endif

#endif
