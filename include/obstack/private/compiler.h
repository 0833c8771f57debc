/* What the public headers need from the compiler and from libc.
   SPDX-License-Identifier: MIT */

#ifndef _OBSTACK_COMPILER_H
#define _OBSTACK_COMPILER_H 1

#include <stdarg.h>
#include <stddef.h>

#if !defined __STDC_HOSTED__ || __STDC_HOSTED__
#  define _OBSTACK_HAVE_STRING_H 1
#elif defined __has_include
#  if __has_include(<string.h>)
#    define _OBSTACK_HAVE_STRING_H 1
#  endif
#endif

#ifdef __cplusplus
#  define _OBSTACK_BEGIN_DECLS                                                \
    extern "C"                                                                \
    {
#  define _OBSTACK_END_DECLS }
#else
#  define _OBSTACK_BEGIN_DECLS
#  define _OBSTACK_END_DECLS
#endif

#ifdef _OBSTACK_HAVE_STRING_H
#  include <string.h>
#else
_OBSTACK_BEGIN_DECLS
void *memcpy (void *, void const *, size_t);
void *memmove (void *, void const *, size_t);
_OBSTACK_END_DECLS
#endif

/* Symbols that glibc also has get other names, so that code built for its
   obstack keeps it, and the sanitizers' interceptors stay out of our way.  */
#ifdef __GLIBC__
#  define _OBSTACK_SYMBOL(name) __asm__(name)
#else
#  define _OBSTACK_SYMBOL(name)
#endif

/* glibc's <stdio.h> declares obstack_printf as a function that never throws,
   and may redirect it.  Let it have its say first, then step around it.  If
   obstack_vprintf is a macro, gnulib or the program brings its own pair.  */
#if defined __GLIBC__ && !defined OBSTACK_NO_STDIO
#  include <stdio.h>
#endif
#if defined OBSTACK_NO_STDIO || defined obstack_vprintf
#  define _OBSTACK_DECLARE_PRINTF 0
#else
#  define _OBSTACK_DECLARE_PRINTF 1
#  ifdef __GLIBC__
#    undef obstack_printf
#    define obstack_printf libobstack_printf
#    define obstack_vprintf libobstack_vprintf
#  endif
#endif

#ifdef __has_attribute
#  if defined __clang__ && __has_attribute(__no_sanitize__)
#    define _OBSTACK_WRAPS                                                    \
      __attribute__ ((__no_sanitize__ ("unsigned-integer-overflow")))
#  endif
#endif
#ifndef _OBSTACK_WRAPS
#  define _OBSTACK_WRAPS
#endif

/* Where possible the inline functions are not static, so that a program's
   own extern inline functions may use them.  A coverage build needs real
   functions, or it would count each branch again at every call.  */
#if defined __GNUC__ && defined _OBSTACK_COVERAGE
#  define _OBSTACK_INLINE static __inline__
#elif defined __GNUC__
#  define _OBSTACK_INLINE                                                     \
    extern __inline__ __attribute__ ((__gnu_inline__, __always_inline__))     \
    _OBSTACK_WRAPS
#elif defined __cplusplus                                                     \
    || (defined __STDC_VERSION__ && __STDC_VERSION__ >= 199901L)
#  define _OBSTACK_INLINE static inline
#elif defined _MSC_VER
#  define _OBSTACK_INLINE static __inline
#else
#  define _OBSTACK_INLINE static
#endif

/* _OBSTACK_OPAQUE makes the optimiser forget what it knows of a variable.  */
#ifdef __GNUC__
#  define _OBSTACK_LIKELY(c) __builtin_expect (!!(c), 1)
#  define _OBSTACK_CONSTANT(x) __builtin_constant_p (x)
#  define _OBSTACK_OPAQUE(x) __asm__("" : "+r"(x))
#  define _OBSTACK_MEMCPY __builtin_memcpy
#  define _OBSTACK_PREFETCH(address) __builtin_prefetch ((void *) (address), 1)
#else
#  define _OBSTACK_LIKELY(c) (c)
#  define _OBSTACK_CONSTANT(x) 0
#  define _OBSTACK_OPAQUE(x) ((void) 0)
#  define _OBSTACK_MEMCPY memcpy
#  define _OBSTACK_PREFETCH(address) ((void) 0)
#endif

#if defined __MINGW32__ && !defined __clang__
#  define _OBSTACK_PRINTF(f, a)                                               \
    __attribute__ ((__format__ (__gnu_printf__, f, a)))
#elif defined __GNUC__
#  define _OBSTACK_PRINTF(f, a) __attribute__ ((__format__ (__printf__, f, a)))
#else
#  define _OBSTACK_PRINTF(f, a)
#endif

#ifdef __GNUC__
#  define _OBSTACK_CLEANUP(f) __attribute__ ((__cleanup__ (f), __unused__))
#  define _OBSTACK_UNIQUE(prefix) _OBSTACK_EXPAND_JOIN (prefix, __COUNTER__)
#  define _OBSTACK_EXPAND_JOIN(a, b) _OBSTACK_JOIN (a, b)
#  define _OBSTACK_JOIN(a, b) a##b
#endif

#if defined __GNUC__ || defined __TINYC__
#  define _OBSTACK_ALIGNOF __alignof__
#elif defined __cplusplus
#  define _OBSTACK_ALIGNOF alignof
#else
#  define _OBSTACK_ALIGNOF _Alignof
#endif

/* An integer that can hold an address.  */
#if defined __GNUC__ && defined __UINTPTR_TYPE__
__extension__ typedef __UINTPTR_TYPE__ _obstack_address;
#else
typedef size_t _obstack_address;
#endif

/* C++ may pass a class that converts to a pointer, and an overloaded function
   or a template, which only a direct cast can resolve.  In C, a cast through
   the generic function type is the one that draws no warning.  */
#ifdef __cplusplus
struct obstack;
extern "C++"
{
  inline struct obstack *
  _obstack_pointer (struct obstack *__h)
  {
    return __h;
  }
  inline struct obstack const *
  _obstack_pointer (struct obstack const *__h)
  {
    return __h;
  }
  template <typename _Function>
  inline void (*_obstack_any_fun (_Function *__f)) ()
  {
    return reinterpret_cast<void (*) ()> (__f);
  }
  inline void (*_obstack_any_fun (void (*__f) (void *))) ()
  {
    return reinterpret_cast<void (*) ()> (__f);
  }
}
#  define _OBSTACK_POINTER(h) _obstack_pointer (h)
#  define _OBSTACK_ANY_FUN(f) _obstack_any_fun (f)
#  define _OBSTACK_FUN(type, f) ((type) (f))
#else
#  define _OBSTACK_POINTER(h) (h)
#  define _OBSTACK_ANY_FUN(f) ((void (*) (void)) (f))
#  define _OBSTACK_FUN(type, f) ((type) _OBSTACK_ANY_FUN (f))
#endif

#endif
