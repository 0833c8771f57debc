/* obstack/control.h - options, alignment, marks and statistics for obstacks.
   SPDX-License-Identifier: MIT

   All but obstack_open work on any obstack, however it was set up.  */

#ifndef _OBSTACK_CONTROL_H
#include "../obstack.h"

#include <stdbool.h>

_OBSTACK_QUIET_BEGIN
#define _OBSTACK_CONTROL_H 1

_OBSTACK_BEGIN_DECLS

/* Where chunks come from.  ACQUIRE returns null to refuse.  RESIZE is
   optional; it lengthens or shortens a chunk in place, or returns false.  */
struct obstack_source
{
  void *(*acquire) (void *__argument, size_t __size);
  void (*release) (void *__argument, void *__chunk, size_t __size);
  bool (*resize) (void *__argument, void *__chunk, size_t __old, size_t __new);
  void *argument;
};

/* A keep or a limit that allows no chunk at all.  */
#define OBSTACK_NONE (sizeof (char))

/* A zero field means the default.  Initialise the whole structure.  */
struct obstack_options
{
  size_t alignment;
  size_t chunk_size;     /* The size of the first chunk.  */
  size_t max_chunk_size; /* Chunks double up to this size.  */
  size_t keep;           /* The most bytes kept in spares.  */
  size_t limit;          /* The most bytes held from the source.  */
  void *buffer;          /* Memory to use first, which is never freed.  */
  size_t buffer_size;
  struct obstack_source source;
  void (*handler) (void *__argument, size_t __refused); /* Must not return.  */
  void *handler_argument;
  size_t _reserved[8]; /* For later fields.  */
};

/* Set H up with OPTIONS, which may be null.  On failure set errno to EINVAL
   or ENOMEM and return false.  obstack_free (H, NULL) undoes it.  */
_OBSTACK_API bool obstack_open (struct obstack *__h,
                                struct obstack_options const *__options);

/* Like obstack_alloc, with at least the ALIGNMENT given, a power of two.  No
   object may be growing.  */
_OBSTACK_API void *obstack_alloc_aligned (struct obstack *__h, size_t __size,
                                          size_t __alignment);

/* Like obstack_alloc, with every byte 0.  No object may be growing.  */
_OBSTACK_API void *obstack_alloc_zeroed (struct obstack *__h, size_t __size);

/* Return a TYPE *, to one uninitialised object or to COUNT of them.  */
#define obstack_alloc_type(h, type) obstack_alloc_array (h, type, 1)
#define obstack_alloc_array(h, type, count)                                   \
  _OBSTACK_TYPED (                                                            \
      type, obstack_alloc_aligned (                                           \
                h, _obstack_product (_OBSTACK_SIZE (count), sizeof (type)),   \
                _OBSTACK_ALIGNOF (type)))

/* Return a finished string with its null byte: the growing object, or a copy
   of STRING.  No object may be growing for the second.  obstack_format_string
   is at the end of this file.  */
_OBSTACK_API char *obstack_finish_string (struct obstack *__h);
_OBSTACK_API char *obstack_copy_string (struct obstack *__h,
                                        char const *__string);

/* Like obstack_alloc and obstack_make_room, but on failure set errno and
   return null or false instead of calling a handler.  */
_OBSTACK_API void *obstack_try_alloc (struct obstack *__h, size_t __size);
_OBSTACK_API bool obstack_try_make_room (struct obstack *__h, size_t __size);

/* Give the finished OBJECT of OLD_SIZE bytes NEW_SIZE bytes, as realloc would,
   and return it.  If it grows, no other object may be growing, and the bytes
   that it gains, or its copy, are newer than every mark and deferred call.  */
_OBSTACK_API void *obstack_resize (struct obstack *__h, void *__object,
                                   size_t __old_size, size_t __new_size);

/* Free every object, and leave H ready for more.  */
_OBSTACK_API void obstack_reset (struct obstack *__h);

/* Give the spares back, and any room that the source can take back.  */
_OBSTACK_API void obstack_trim (struct obstack *__h);

/* Call FUNCTION with ARGUMENT when this position in H is freed, newest first
   and while every object is still there.  No object may be growing.  */
_OBSTACK_API void obstack_defer (struct obstack *__h,
                                 void (*__function) (void *),
                                 void *__argument);

/* obstack_release frees everything made since the mark was taken.  An object
   that was growing then is set aside, and goes on growing afterwards.  */
struct obstack_mark
{
  char *_object, *_end;
};
_OBSTACK_API struct obstack_mark obstack_take_mark (struct obstack *__h);
_OBSTACK_API void obstack_release (struct obstack *__h,
                                   struct obstack_mark __mark);

/* A declaration that takes a mark, and releases it at the end of the block. */
#ifdef __GNUC__
#  define OBSTACK_SCOPE(h) _OBSTACK_SCOPE (h)
#endif

/* Whether P points to a byte of a live object, or of padding between two.  */
_OBSTACK_API bool obstack_owns (struct obstack const *__h, void const *__p);

struct obstack_stats
{
  size_t used;   /* Bytes in objects, with their padding.  */
  size_t held;   /* Bytes held from the source, spares included.  */
  size_t spare;  /* Bytes in spares.  */
  size_t chunks; /* The number of chunks in use.  */
};
_OBSTACK_API void obstack_get_stats (struct obstack const *__h,
                                     struct obstack_stats *__stats);

/* Call VISIT for each chunk in use, newest first.  The walk does not touch a
   chunk after its visit.  */
_OBSTACK_API void obstack_walk (struct obstack const *__h,
                                void (*__visit) (void *__argument,
                                                 void *__chunk, size_t __size),
                                void *__argument);

/* Return null if H is sound, or else a sentence on what is wrong.  */
_OBSTACK_API char const *obstack_verify (struct obstack const *__h);

/* Private: obstack_format_string, with PRINT as its obstack_vprintf.  */
typedef int _obstack_printer (struct obstack *, char const *, va_list);
_OBSTACK_API char *_obstack_print_string (struct obstack *__h,
                                          _obstack_printer *__print,
                                          char const *__format, va_list __args)
    _OBSTACK_PRINTF (3, 0);

_OBSTACK_END_DECLS

#include "private/control-inline.h"

#if !defined OBSTACK_NO_STDIO && _OBSTACK_MACROS
#  if _OBSTACK_AS_SYSTEM && __INCLUDE_LEVEL__
#    pragma GCC system_header
#  endif

_OBSTACK_BEGIN_DECLS

/* A program that brings its own may not have declared it yet.  */
#  if !_OBSTACK_DECLARE_PRINTF
int (obstack_vprintf) (struct obstack *, char const *, va_list);
#  endif

/* Return what printf would print, as a finished string, or null on an error in
   formatting.  No object may be growing.  This is static even in C++, because
   each file's flags choose which obstack_vprintf it gets.  */
_OBSTACK_PRINTF (2, 3)
static inline char *
obstack_format_string (struct obstack *__h, char const *__format, ...)
{
  va_list __args;
  char *__string;
  va_start (__args, __format);
  __string = _obstack_print_string (__h, obstack_vprintf, __format, __args);
  va_end (__args);
  return __string;
}

_OBSTACK_END_DECLS
#endif

_OBSTACK_QUIET_END

#endif
