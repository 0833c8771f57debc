/* The fast paths, and the macros that give them their classic names.
   SPDX-License-Identifier: MIT

   Each handles the case that fits in the room and leaves every other to the
   function of the same name.  The data is written before next_free, since a
   store through char * would otherwise force next_free to be loaded again.  */

#ifndef _OBSTACK_INLINE_H
#define _OBSTACK_INLINE_H 1

_OBSTACK_BEGIN_DECLS

typedef void *(*_obstack_chunkfun) (size_t);
typedef void (*_obstack_freefun) (void *);
typedef void *(*_obstack_resizefun) (void *, size_t);
typedef void *(*_obstack_chunkfun_1) (void *, size_t);
typedef void (*_obstack_freefun_1) (void *, void *);

struct obstack *_obstack_setup (struct obstack *, size_t, size_t,
                                _obstack_chunkfun, _obstack_freefun,
                                _obstack_resizefun);
struct obstack *_obstack_setup_1 (struct obstack *, size_t, size_t,
                                  _obstack_chunkfun_1, _obstack_freefun_1,
                                  void *);
void _obstack_set_chunkfun (struct obstack *, void (*) (void));
void _obstack_set_freefun (struct obstack *, void (*) (void));

/* What obstack_begin passes unless the program defines a macro, which it may
   do before or after including this header.  */
#ifndef obstack_chunk_realloc
enum
{
  obstack_chunk_realloc
};
#endif

enum
{
  /* In _flags: an empty object may lie at the start of the current chunk.  */
  _OBSTACK_PINNED = 2,
  /* The room ends at least this far below the highest address.  That
     costs a chunk up there less than the slack that it was given.  */
  _OBSTACK_HEADROOM = 64,
  /* How far ahead to prefetch; more than this slows small scopes.  */
  _OBSTACK_LOOKAHEAD = 2048
};

_OBSTACK_INLINE size_t
_obstack_span (void const *__from, void const *__to)
{
  return (size_t) ((_obstack_address) __to - (_obstack_address) __from);
}

_OBSTACK_INLINE size_t
_obstack_inline_room (struct obstack const *__h)
{
  return _obstack_span (__h->next_free, __h->chunk_limit);
}

_OBSTACK_INLINE size_t
_obstack_inline_object_size (struct obstack const *__h)
{
  return _obstack_span (__h->object_base, __h->next_free);
}

_OBSTACK_INLINE void *
_obstack_inline_base (struct obstack const *__h)
{
  return __h->object_base;
}

_OBSTACK_INLINE char *
_obstack_inline_next_free (struct obstack const *__h)
{
  return __h->next_free;
}

/* Copy SIZE bytes as memmove does.  Four overlapping words cover every size
   from 4 to 16 with no branch to mispredict.  */
_OBSTACK_INLINE void
_obstack_move (char *__to, void const *__data, size_t __size)
{
  char const *__from = (char const *) __data;

  /* The compiler would warn of reads in branches that cannot be taken.  */
  if (!_OBSTACK_CONSTANT (__size))
    _OBSTACK_OPAQUE (__from);

  if (_OBSTACK_CONSTANT (__size) && 0 < __size && __size <= 32)
    {
      char __all[32];
      _OBSTACK_MEMCPY (__all, __from, __size);
      _OBSTACK_MEMCPY (__to, __all, __size);
    }
  else if (__size - 4 <= 12)
    {
      size_t __step = __size >> 3 << 2, __last = __size - 4;
      char __a[4], __b[4], __c[4], __d[4];
      _OBSTACK_MEMCPY (__a, __from, 4);
      _OBSTACK_MEMCPY (__b, __from + __step, 4);
      _OBSTACK_MEMCPY (__c, __from + (__last - __step), 4);
      _OBSTACK_MEMCPY (__d, __from + __last, 4);
      _OBSTACK_MEMCPY (__to, __a, 4);
      _OBSTACK_MEMCPY (__to + __step, __b, 4);
      _OBSTACK_MEMCPY (__to + (__last - __step), __c, 4);
      _OBSTACK_MEMCPY (__to + __last, __d, 4);
    }
  else if (__size > 16)
    memmove (__to, __from, __size);
  else if (__size != 0)
    {
      char __a = __from[0], __b = __from[__size / 2], __c = __from[__size - 1];
      __to[0] = __a;
      __to[__size / 2] = __b;
      __to[__size - 1] = __c;
    }
}

/* Whether an object whose last byte is OFFSET past next_free fits in the room
   with its padding.  Set *LAST to the last byte of that padding.  Working
   with last bytes lets an OR do the rounding, which cannot wrap, and makes an
   empty object fail the test.  */
_OBSTACK_INLINE int
_obstack_fits (struct obstack const *__h, size_t __offset,
               _obstack_address *__last)
{
  _obstack_address __next = (_obstack_address) __h->next_free;
  _obstack_address __byte = __next + __offset;
  *__last = __byte | __h->alignment_mask;
  return _OBSTACK_LIKELY (
             (_OBSTACK_CONSTANT (__offset) && __offset < _OBSTACK_HEADROOM)
             || __byte >= __next)
         && _OBSTACK_LIKELY (*__last < (_obstack_address) __h->chunk_limit);
}

/* Start a new object at P.  Left to itself, the compiler merges the two
   stores into a vector store, which the next loads must wait for.  */
_OBSTACK_INLINE void
_obstack_restart (struct obstack *__h, _obstack_address __p)
{
  ((struct obstack volatile *) __h)->object_base = (char *) __p;
  __h->next_free = (char *) __p;
}

/* Likewise when moving up, where the objects to come will want the cache.  */
_OBSTACK_INLINE void
_obstack_advance (struct obstack *__h, _obstack_address __p)
{
  _obstack_restart (__h, __p);
  _OBSTACK_PREFETCH (__p + _OBSTACK_LOOKAHEAD);
}

_OBSTACK_INLINE void *
_obstack_inline_finish (struct obstack *__h)
{
  char *__object = __h->object_base, *__end = __h->next_free;
  _obstack_address __last
      = ((_obstack_address) __end - 1) | __h->alignment_mask;
  if (!_OBSTACK_LIKELY (__end != __object)
      || !_OBSTACK_LIKELY (__last < (_obstack_address) __h->chunk_limit))
    return obstack_finish (__h);
  _obstack_advance (__h, __last + 1);
  return __object;
}

/* Allocate an empty object, as programs do to take a mark.  */
_OBSTACK_INLINE void *
_obstack_alloc_nothing (struct obstack *__h)
{
  char *__p = __h->next_free;
  if (!_OBSTACK_LIKELY (__p == __h->object_base
                        && !((_obstack_address) __p & __h->alignment_mask)))
    return obstack_alloc (__h, 0);
  __h->_flags |= _OBSTACK_PINNED;
  return __p;
}

_OBSTACK_INLINE void *
_obstack_inline_alloc (struct obstack *__h, size_t __size)
{
  char *__object = __h->object_base;
  _obstack_address __last;
  if (_OBSTACK_CONSTANT (__size) && __size == 0)
    return _obstack_alloc_nothing (__h);
  if (!_obstack_fits (__h, __size - 1, &__last))
    return obstack_alloc (__h, __size);
  _obstack_advance (__h, __last + 1);
  return __object;
}

_OBSTACK_INLINE void *
_obstack_inline_copy (struct obstack *__h, void const *__data, size_t __size)
{
  char *__object = __h->object_base;
  _obstack_address __last;
  if (!_obstack_fits (__h, __size - 1, &__last))
    return obstack_copy (__h, __data, __size);
  _obstack_move (__h->next_free, __data, __size);
  _obstack_advance (__h, __last + 1);
  return __object;
}

_OBSTACK_INLINE void *
_obstack_inline_copy0 (struct obstack *__h, void const *__data, size_t __size)
{
  char *__object = __h->object_base, *__p = __h->next_free;
  _obstack_address __last;
  if (!_obstack_fits (__h, __size, &__last))
    return obstack_copy0 (__h, __data, __size);
  _obstack_move (__p, __data, __size);
  __p[__size] = '\0';
  _obstack_advance (__h, __last + 1);
  return __object;
}

_OBSTACK_INLINE void
_obstack_inline_free (struct obstack *__h, void const *__object)
{
  _obstack_address __p = (_obstack_address) __object;
  if (__p - 1 < (_obstack_address) __h->chunk_limit
      && __p >= (_obstack_address) __h->chunk->_floor)
    _obstack_restart (__h, __p);
  else
    obstack_free (__h, __object);
}

_OBSTACK_INLINE void
_obstack_inline_make_room (struct obstack *__h, size_t __size)
{
  if (!_OBSTACK_LIKELY (__size <= _obstack_inline_room (__h)))
    obstack_make_room (__h, __size);
}

_OBSTACK_INLINE char *
_obstack_inline_blank_fast (struct obstack *__h, size_t __size)
{
  return __h->next_free += (ptrdiff_t) __size;
}

_OBSTACK_INLINE void
_obstack_inline_blank (struct obstack *__h, size_t __size)
{
  if (_OBSTACK_LIKELY (__size <= _obstack_inline_room (__h)))
    _obstack_inline_blank_fast (__h, __size);
  else
    obstack_blank (__h, __size);
}

_OBSTACK_INLINE void
_obstack_inline_grow (struct obstack *__h, void const *__data, size_t __size)
{
  char *__p = __h->next_free;
  if (_OBSTACK_LIKELY (__size <= _obstack_inline_room (__h)))
    {
      _obstack_move (__p, __data, __size);
      __h->next_free = __p + __size;
    }
  else
    obstack_grow (__h, __data, __size);
}

_OBSTACK_INLINE void
_obstack_inline_grow0 (struct obstack *__h, void const *__data, size_t __size)
{
  char *__p = __h->next_free;
  if (_OBSTACK_LIKELY (__size < _obstack_inline_room (__h)))
    {
      _obstack_move (__p, __data, __size);
      __p[__size] = '\0';
      __h->next_free = __p + __size + 1;
    }
  else
    obstack_grow0 (__h, __data, __size);
}

_OBSTACK_INLINE char
_obstack_inline_1grow_fast (struct obstack *__h, char __c)
{
  char *__p = __h->next_free;
  *__p = __c;
  __h->next_free = __p + 1;
  return __c;
}

_OBSTACK_INLINE void
_obstack_inline_1grow (struct obstack *__h, char __c)
{
  if (!_OBSTACK_LIKELY (__h->next_free != __h->chunk_limit))
    obstack_make_room (__h, 1);
  _obstack_inline_1grow_fast (__h, __c);
}

_OBSTACK_INLINE void
_obstack_inline_ptr_grow_fast (struct obstack *__h, void const *__pointer)
{
  char *__p = __h->next_free;
  _OBSTACK_MEMCPY (__p, &__pointer, sizeof __pointer);
  __h->next_free = __p + sizeof __pointer;
}

_OBSTACK_INLINE void
_obstack_inline_int_grow_fast (struct obstack *__h, int __value)
{
  char *__p = __h->next_free;
  _OBSTACK_MEMCPY (__p, &__value, sizeof __value);
  __h->next_free = __p + sizeof __value;
}

/* Make room for a SIZE below _OBSTACK_HEADROOM.  The sum cannot wrap, and the
   caller needs it anyway.  */
_OBSTACK_INLINE void
_obstack_make_word_room (struct obstack *__h, size_t __size)
{
  if (!_OBSTACK_LIKELY ((_obstack_address) __h->next_free + __size
                        <= (_obstack_address) __h->chunk_limit))
    obstack_make_room (__h, __size);
}

_OBSTACK_INLINE void
_obstack_inline_ptr_grow (struct obstack *__h, void const *__pointer)
{
  _obstack_make_word_room (__h, sizeof __pointer);
  _obstack_inline_ptr_grow_fast (__h, __pointer);
}

_OBSTACK_INLINE void
_obstack_inline_int_grow (struct obstack *__h, int __value)
{
  _obstack_make_word_room (__h, sizeof __value);
  _obstack_inline_int_grow_fast (__h, __value);
}

_OBSTACK_END_DECLS

/* Programs pass sizes of any integer type.  The plus rejects a pointer.  */
#define _OBSTACK_SIZE(n) ((size_t) + (n))

#define _OBSTACK_SETUP(h, size, alignment, chunkfun, freefun, resizefun)      \
  _obstack_started (                                                          \
      _obstack_setup (h, _OBSTACK_SIZE (size), _OBSTACK_SIZE (alignment),     \
                      _OBSTACK_FUN (_obstack_chunkfun, chunkfun),             \
                      _OBSTACK_FUN (_obstack_freefun, freefun),               \
                      _OBSTACK_FUN (_obstack_resizefun, resizefun)))
#define _OBSTACK_SETUP_WITH_ARG(h, size, alignment, chunkfun, freefun, arg)   \
  _obstack_started (                                                          \
      _obstack_setup_1 (h, _OBSTACK_SIZE (size), _OBSTACK_SIZE (alignment),   \
                        _OBSTACK_FUN (_obstack_chunkfun_1, chunkfun),         \
                        _OBSTACK_FUN (_obstack_freefun_1, freefun), arg))

#define obstack_alloc(h, n) _OBSTACK_CALL (alloc) (h, _OBSTACK_SIZE (n))
#define obstack_copy(h, p, n) _OBSTACK_CALL (copy) (h, p, _OBSTACK_SIZE (n))
#define obstack_copy0(h, p, n) _OBSTACK_CALL (copy0) (h, p, _OBSTACK_SIZE (n))
#define obstack_free(h, p) _OBSTACK_CALL (free) (h, (void const *) (p))
#define obstack_blank(h, n) _OBSTACK_CALL (blank) (h, _OBSTACK_SIZE (n))
#define obstack_grow(h, p, n) _OBSTACK_CALL (grow) (h, p, _OBSTACK_SIZE (n))
#define obstack_grow0(h, p, n) _OBSTACK_CALL (grow0) (h, p, _OBSTACK_SIZE (n))
#define obstack_1grow(h, c) _OBSTACK_CALL (1grow) (h, (char) (c))
#define obstack_ptr_grow(h, p) _OBSTACK_CALL (ptr_grow) (h, p)
#define obstack_int_grow(h, i) _OBSTACK_CALL (int_grow) (h, (int) (i))
#define obstack_finish(h) _OBSTACK_CALL (finish) (h)
#define obstack_room(h) _OBSTACK_CALL (room) (h)
#define obstack_make_room(h, n)                                               \
  _OBSTACK_CALL (make_room) (h, _OBSTACK_SIZE (n))
#define obstack_blank_fast(h, n)                                              \
  _OBSTACK_CALL (blank_fast) (h, _OBSTACK_SIZE (n))
#define obstack_1grow_fast(h, c) _OBSTACK_CALL (1grow_fast) (h, (char) (c))
#define obstack_ptr_grow_fast(h, p) _OBSTACK_CALL (ptr_grow_fast) (h, p)
#define obstack_int_grow_fast(h, i)                                           \
  _OBSTACK_CALL (int_grow_fast) (h, (int) (i))
#define obstack_base(h) _OBSTACK_CALL (base) (h)
#define obstack_next_free(h) _OBSTACK_CALL (next_free) (h)
#define obstack_object_size(h) _OBSTACK_CALL (object_size) (h)

#endif
