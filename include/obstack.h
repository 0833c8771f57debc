/* obstack.h - stacks of objects, with the classic GNU interface.
   SPDX-License-Identifier: MIT

   An obstack packs objects into large chunks and frees them newest first.
   The newest object can grow; it may move until it is finished.

   A call that cannot get memory leaves the obstack as it was and calls
   obstack_alloc_failed_handler.  A call that adds to the growing object may
   move it, which kills every pointer into it.

   Names that begin with an underscore are private unless noted.  */

#ifndef _OBSTACK_H
#include "obstack/private/compiler.h"

_OBSTACK_QUIET_BEGIN
#define _OBSTACK_H 1

/* The major version times 10000, plus the minor times 100, plus the patch.  */
#define LIBOBSTACK_VERSION 10300

_OBSTACK_BEGIN_DECLS

struct obstack;

/* Set-up.  Each macro returns 1.  A SIZE or ALIGNMENT of 0 asks for the
   default.  The first two get chunks from obstack_chunk_alloc and return
   them to obstack_chunk_free, which the program defines; it may define
   obstack_chunk_realloc as a macro too.  */

#define obstack_init(h) obstack_begin (h, 0)

#define obstack_begin(h, size)                                                \
  _OBSTACK_SETUP (h, size, 0, obstack_chunk_alloc, obstack_chunk_free,        \
                  obstack_chunk_realloc)

#define obstack_specify_allocation(h, size, alignment, acquire, release)      \
  _OBSTACK_SETUP (h, size, alignment, acquire, release, _OBSTACK_NO_REALLOC)

/* ACQUIRE and RELEASE get ARG as an extra first argument.  */
#define obstack_specify_allocation_with_arg(h, size, alignment, acquire,      \
                                            release, arg)                     \
  _OBSTACK_SETUP_WITH_ARG (h, size, alignment, acquire, release, arg)

/* Replace a chunk function of H with another of the same type.  */
#define obstack_chunkfun(h, f) _obstack_set_chunkfun (h, _OBSTACK_ANY_FUN (f))
#define obstack_freefun(h, f) _obstack_set_freefun (h, _OBSTACK_ANY_FUN (f))

/* Lvalues.  Assigning the first fixes the size of later chunks.  The second is
   one less than the alignment of the objects after the growing one.  */
#define obstack_chunk_size(h) _OBSTACK_MEMBER (h, chunk_size)
#define obstack_alignment_mask(h) _OBSTACK_MEMBER (h, alignment_mask)

/* Whole objects.  Return SIZE new bytes: uninitialised, copied from DATA, or
   copied and followed by a null byte.  */
_OBSTACK_API void *obstack_alloc (struct obstack *__h, size_t __size);
_OBSTACK_API void *obstack_copy (struct obstack *__h, void const *__data,
                                 size_t __size);
_OBSTACK_API void *obstack_copy0 (struct obstack *__h, void const *__data,
                                  size_t __size);

/* Free OBJECT and everything newer.  If OBJECT is null, return every chunk;
   H then needs setting up again.  */
_OBSTACK_API void obstack_free (struct obstack *__h, void const *__object)
    _OBSTACK_SYMBOL (libobstack_free);

/* Add to the growing object.  DATA may lie in that object.  A negative SIZE
   makes obstack_blank shrink it.  */
_OBSTACK_API void obstack_blank (struct obstack *__h, size_t __size);
_OBSTACK_API void obstack_grow (struct obstack *__h, void const *__data,
                                size_t __size);
_OBSTACK_API void obstack_grow0 (struct obstack *__h, void const *__data,
                                 size_t __size);
_OBSTACK_API void obstack_1grow (struct obstack *__h, char __c);
_OBSTACK_API void obstack_ptr_grow (struct obstack *__h,
                                    void const *__pointer);
_OBSTACK_API void obstack_int_grow (struct obstack *__h, int __value);

/* Add what printf would print, with no null byte.  Return the number of
   bytes, or a negative number with nothing added.  */
#if _OBSTACK_DECLARE_PRINTF && (_OBSTACK_MACROS || !defined __GLIBC__)
_OBSTACK_API int obstack_printf (struct obstack *__h, char const *__format,
                                 ...) _OBSTACK_PRINT_SYMBOL (printf)
    _OBSTACK_PRINTF (2, 3);
_OBSTACK_API int obstack_vprintf (struct obstack *__h, char const *__format,
                                  va_list __args)
    _OBSTACK_PRINT_SYMBOL (vprintf) _OBSTACK_PRINTF (2, 0);
#endif

/* End the growing object where it is, and return its address.  */
_OBSTACK_API void *obstack_finish (struct obstack *__h);

/* Room is what the growing object can gain without moving.  The _fast calls
   take it for granted.  */
_OBSTACK_API size_t obstack_room (struct obstack const *__h);
_OBSTACK_API void obstack_make_room (struct obstack *__h, size_t __size);
_OBSTACK_API char *obstack_blank_fast (struct obstack *__h, size_t __size);
_OBSTACK_API char obstack_1grow_fast (struct obstack *__h, char __c);
_OBSTACK_API void obstack_ptr_grow_fast (struct obstack *__h,
                                         void const *__pointer);
_OBSTACK_API void obstack_int_grow_fast (struct obstack *__h, int __value);

/* The start, the end and the size of the growing object.  */
_OBSTACK_API void *obstack_base (struct obstack const *__h);
_OBSTACK_API char *obstack_next_free (struct obstack const *__h);
_OBSTACK_API size_t obstack_object_size (struct obstack const *__h);

/* Whether no object has any bytes, and the size of the chunks in use.  */
_OBSTACK_API int obstack_empty_p (struct obstack const *__h);
_OBSTACK_API size_t obstack_memory_used (struct obstack const *__h);

/* The handler must not return.  The default one prints "memory exhausted"
   and exits with obstack_exit_failure.  */
_OBSTACK_DATA void (*obstack_alloc_failed_handler) (void)
    _OBSTACK_SYMBOL (libobstack_alloc_failed_handler);
_OBSTACK_DATA int
    obstack_exit_failure _OBSTACK_SYMBOL (libobstack_exit_failure);

#if _OBSTACK_AS_SYSTEM && __INCLUDE_LEVEL__
#  pragma GCC system_header
#endif

/* A program's own set-up macro may cast its allocator to take a long.  */
#if defined __cplusplus || defined LIBOBSTACK_SOURCE || !defined __GNUC__     \
    || defined _OBSTACK_WARN
typedef void *(*_obstack_allocator) (size_t);
typedef void *(*_obstack_allocator_1) (void *, size_t);
#elif !defined __STDC_VERSION__ || __STDC_VERSION__ < 202000L
typedef void *(*_obstack_allocator) ();
typedef void *(*_obstack_allocator_1) ();
#else
typedef union __attribute__ ((__transparent_union__))
{
  void *(*_size) (size_t), *(*_long) (long);
} _obstack_allocator;
typedef union __attribute__ ((__transparent_union__))
{
  void *(*_size) (void *, size_t), *(*_long) (void *, long);
} _obstack_allocator_1;
#endif

/* Public despite their names, because programs call or declare them.  */
_OBSTACK_API int _obstack_begin (struct obstack *, size_t, size_t,
                                 _obstack_allocator, void (*) (void *))
    _OBSTACK_SYMBOL (libobstack__begin);
_OBSTACK_API int _obstack_begin_1 (struct obstack *, size_t, size_t,
                                   _obstack_allocator_1,
                                   void (*) (void *, void *), void *)
    _OBSTACK_SYMBOL (libobstack__begin_1);
_OBSTACK_API void _obstack_newchunk (struct obstack *, size_t)
    _OBSTACK_SYMBOL (libobstack__newchunk);
_OBSTACK_API void _obstack_free (struct obstack *, void *)
    _OBSTACK_SYMBOL (libobstack__free);
_OBSTACK_API size_t _obstack_memory_used (struct obstack *)
    _OBSTACK_SYMBOL (libobstack__memory_used);
_OBSTACK_API int _obstack_allocated_p (struct obstack *, void *)
    _OBSTACK_SYMBOL (libobstack__allocated_p);

/* The head of a chunk, which lies at whatever address the allocator returned.
   The library's source says what its own words mean.  */
#if !_OBSTACK_CAPABILITIES
#  pragma pack(push, 1)
#endif
#define _OBSTACK_HALF (sizeof (void *) < 8 ? 16 : 32)
struct _obstack_chunk
{
  char *limit;                 /* One past the last byte.  */
  struct _obstack_chunk *prev; /* The next older chunk.  */
  struct _obstack_chunk *_next;
  char *_start, *_floor, *_mark;
  signed int _credit : _OBSTACK_HALF;
  unsigned int _oversize : 1, _padded : 2, _notes : _OBSTACK_HALF - 3;
  union
  {
    size_t _loop, _spare_bytes;
  } _carried;
  char contents[4];
};
#if !_OBSTACK_CAPABILITIES
#  pragma pack(pop)
#endif

/* The bits of _flags that inline code sets.  */
enum
{
  _OBSTACK_WITH_ARG = 1,   /* The chunk functions take extra_arg.  */
  _OBSTACK_PINNED = 2,     /* The current chunk may hold an empty object.  */
  _OBSTACK_GAPS = 64,      /* Leave a gap after each finished object.  */
  _OBSTACK_REALLOCS = 128, /* extra_arg holds obstack_chunk_realloc.  */
  _OBSTACK_MARKED = 2048 /* Like _OBSTACK_PINNED, but none lies above _mark. */
};

_OBSTACK_END_DECLS

_OBSTACK_CXX_LINKAGE struct obstack
{
  size_t chunk_size;
  struct _obstack_chunk *chunk; /* The current chunk.  */
  char *object_base;            /* Start of the growing object.  */
  char *next_free;              /* End of the growing object.  */
  char *chunk_limit;            /* End of the room.  */
  union
  {
    void const *_layer;
    void (*_watcher) (int, void const *, size_t);
  } _hook;
  size_t alignment_mask;
  union
  {
    void *(*plain) (size_t);
    void *(*extra) (void *, size_t);
  } chunkfun;
  union
  {
    void (*plain) (void *);
    void (*extra) (void *, void *);
  } freefun;
  void *extra_arg;
  unsigned int _flags;

#ifdef __cplusplus
  /* An allocator may take a long.  Being templates, these lose every tie, and
     being friends, they leave the address of each name unambiguous.  */
  template <typename _Size>
  friend int
  _obstack_begin (struct obstack *__h, _Size __size, size_t __alignment,
                  void *(*__acquire) (long), void (*__release) (void *))
  {
    return _obstack_begin (__h, static_cast<size_t> (__size), __alignment,
                           (_obstack_allocator) (void (*) ()) __acquire,
                           __release);
  }

  template <typename _Size>
  friend int
  _obstack_begin_1 (struct obstack *__h, _Size __size, size_t __alignment,
                    void *(*__acquire) (void *, long),
                    void (*__release) (void *, void *), void *__argument)
  {
    return _obstack_begin_1 (__h, static_cast<size_t> (__size), __alignment,
                             (_obstack_allocator_1) (void (*) ()) __acquire,
                             __release, __argument);
  }
#endif
};

/* gnulib's <stdio.h> gives its aliases the names that our macros replace.  */
#if defined __cplusplus && defined GNULIB_NAMESPACE && defined __GLIBC__      \
    && _OBSTACK_DECLARE_PRINTF && _OBSTACK_MACROS
namespace GNULIB_NAMESPACE
{
using ::libobstack_printf;
using ::libobstack_vprintf;
}
#endif

#include "obstack/private/checking.h"
#include "obstack/private/inline.h"
#include "obstack/private/macros.h"
_OBSTACK_QUIET_END

#endif /* _OBSTACK_H */
