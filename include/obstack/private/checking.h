/* The program's side of the checking mode.
   SPDX-License-Identifier: MIT

   The library decides which bytes are live, but only the program knows which
   checker it was compiled for.  So set-up hands the library a watcher, and
   every operation skips its inline path.  */

#ifndef _OBSTACK_CHECKING_H
#define _OBSTACK_CHECKING_H 1

/* What a watcher is told about a range of bytes.  */
enum
{
  _OBSTACK_DEAD,     /* They may not be touched.  */
  _OBSTACK_FRESH,    /* They may be written, and then read.  */
  _OBSTACK_WRITTEN,  /* The library, perhaps uninstrumented, wrote them.  */
  _OBSTACK_RETURNED, /* They are no longer the obstack's.  */
  _OBSTACK_MISUSED   /* The checker should say what it knows of them.  */
};

_OBSTACK_BEGIN_DECLS
_OBSTACK_API void _obstack_watch (struct obstack *,
                                  void (*) (int, void const *, size_t));

/* Likewise for level 3.  The last three are a source of chunks, or null.  */
_OBSTACK_API void _obstack_isolate (struct obstack *,
                                    void (*) (int, void const *, size_t),
                                    void *(*) (void *, size_t),
                                    void (*) (void *, void *, size_t), void *);
_OBSTACK_END_DECLS

/* Files may differ in their level and their checker, and C++ would merge their
   inline functions.  So this puts both into a NAME.  */
#define _OBSTACK_JOINED(name, level, checker) name##level##checker
#define _OBSTACK_JOIN3(name, level, checker)                                  \
  _OBSTACK_JOINED (name, level, checker)
#define _OBSTACK_OWN(name) _OBSTACK_JOIN3 (name, _OBSTACK_CHECK, _OBSTACK_TOOL)

#if defined OBSTACK_CHECK && OBSTACK_CHECK

#  if defined __has_include && !defined NVALGRIND
#    if __has_include(<valgrind/memcheck.h>)
#      define _OBSTACK_MEMCHECK 1
#    endif
#  endif

#  if OBSTACK_CHECK >= 3
#    define _OBSTACK_CHECK 3
#  elif OBSTACK_CHECK == 2
#    define _OBSTACK_CHECK 2
#  else
#    define _OBSTACK_CHECK 1
#  endif

#  if defined _OBSTACK_ASAN || defined __SANITIZE_ADDRESS__
#    include <sanitizer/asan_interface.h>
#    define _OBSTACK_TOOL _asan
#    define _OBSTACK_TELL(state, p, n)                                        \
      ((state) == _OBSTACK_DEAD      ? __asan_poison_memory_region (p, n)     \
       : (state) == _OBSTACK_MISUSED ? (void) +*(char const volatile *) (p)   \
       : (state) != _OBSTACK_WRITTEN ? __asan_unpoison_memory_region (p, n)   \
                                     : (void) 0)
#  elif defined _OBSTACK_MSAN
#    include <sanitizer/msan_interface.h>
#    define _OBSTACK_TOOL _msan
#    define _OBSTACK_TELL(state, p, n)                                        \
      ((state) <= _OBSTACK_FRESH     ? __msan_allocated_memory (p, n)         \
       : (state) != _OBSTACK_MISUSED ? __msan_unpoison (p, n)                 \
                                     : (void) 0)
#  elif defined _OBSTACK_MEMCHECK
#    include <valgrind/memcheck.h>
#    define _OBSTACK_TOOL _memcheck
#    define _OBSTACK_TELL(state, p, n)                                        \
      ((void) ((state) == _OBSTACK_DEAD ? VALGRIND_MAKE_MEM_NOACCESS (p, n)   \
               : (state) == _OBSTACK_FRESH                                    \
                   ? VALGRIND_MAKE_MEM_UNDEFINED (p, n)                       \
               : (state) == _OBSTACK_RETURNED                                 \
                   ? VALGRIND_MAKE_MEM_DEFINED (p, n)                         \
               : (state) == _OBSTACK_MISUSED                                  \
                   ? VALGRIND_CHECK_MEM_IS_ADDRESSABLE (p, n)                 \
                   : 0))
#  else
#    define _OBSTACK_TOOL _none
#    define _OBSTACK_TELL(state, p, n) ((void) (state), (void) (p), (void) (n))
#  endif

/* An uninstrumented caller leaves stale shadow for the arguments.  */
#  ifdef _OBSTACK_MSAN
__attribute__ ((__no_sanitize_memory__))
#  endif
_OBSTACK_LINKAGE void
_OBSTACK_OWN (_obstack_watcher) (int __state, void const *__p, size_t __size)
{
  _OBSTACK_TELL (__state, __p, __size);
}

/* Start the checking mode on H, with its objects side by side.  */
_OBSTACK_ENTRY int
_OBSTACK_OWN (_obstack_watched) (struct obstack *__h)
{
  _obstack_watch (__h, _OBSTACK_OWN (_obstack_watcher));
  __h->_flags |= _OBSTACK_CHECK >= 2 ? _OBSTACK_GAPS : 0;
  return 1;
}

#  if _OBSTACK_CHECK == 3
_OBSTACK_ENTRY int
_OBSTACK_OWN (_obstack_isolated) (struct obstack *__h)
{
  _obstack_isolate (__h, _OBSTACK_OWN (_obstack_watcher), NULL, NULL, NULL);
  return 1;
}
#    define _OBSTACK_STARTED                                                  \
      _OBSTACK_STATIC_CALL _OBSTACK_OWN (_obstack_isolated)
#  else
#    define _OBSTACK_STARTED                                                  \
      _OBSTACK_STATIC_CALL _OBSTACK_OWN (_obstack_watched)
#  endif

#  define _OBSTACK_CALL _OBSTACK_FUNCTION
#  define _OBSTACK_SHORT_CALL _OBSTACK_FUNCTION

#else

#  define _OBSTACK_CHECK 0
#  define _OBSTACK_TOOL _none

_OBSTACK_ENTRY int
_obstack_inline_started (struct obstack *__h)
{
  (void) __h;
  return 1;
}

#  define _OBSTACK_STARTED _OBSTACK_EXPAND (started)

/* Without optimisation, the library's function is smaller and faster than an
   inline one, but a sanitizer could not see into it.  The calls with no slow
   path stay inline, because their functions make checks.  */
#  if defined __GNUC__ && !defined __OPTIMIZE__                               \
      && !defined _OBSTACK_SANITIZED && !defined _OBSTACK_COVERAGE            \
      && !defined LIBOBSTACK_SOURCE
#    define _OBSTACK_CALL _OBSTACK_FUNCTION
#  else
#    define _OBSTACK_CALL _OBSTACK_EXPAND
#  endif
#  define _OBSTACK_SHORT_CALL _OBSTACK_EXPAND

#endif

#endif
