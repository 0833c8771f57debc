/* The fast paths of obstack.h.
   SPDX-License-Identifier: MIT

   Each handles the case that fits in the room and leaves every other to a
   function.  Both ways meet before next_free is stored, so that the compiler
   can carry it around a loop in a register.  The data is written first, since
   a store through char * would force next_free to be loaded again.  */

#ifndef _OBSTACK_INLINE_H
#define _OBSTACK_INLINE_H 1

/* Told that the other way is never taken, gcc spends no padding or registers
   on it.  The probability is an integer because some flags reject 0.99.  */
#if defined __GNUC__ && __GNUC__ >= 9 && !defined __clang__
#  define _OBSTACK_USUAL(c)                                                   \
    (__builtin_expect_with_probability (!!(c), 1, 1) != 0)
#else
#  define _OBSTACK_USUAL(c) _OBSTACK_LIKELY (c)
#endif

_OBSTACK_BEGIN_DECLS

/* The room ends at least this far below the highest address.  That costs a
   chunk up there less than the slack that it was given.  */
enum
{
  _OBSTACK_HEADROOM = 64
};

/* Return the address of P, to compare with one in any other object.  */
_OBSTACK_INLINE _obstack_address
_obstack_at (void const *__p)
{
  _obstack_address __address = (_obstack_address) __p;
  _OBSTACK_FORGET_OBJECT (__address);
  return __address;
}

/* The same, in fewer instructions without optimisation.  */
#ifdef _OBSTACK_ASAN
#  define _OBSTACK_AT(p) _obstack_at (p)
#else
#  define _OBSTACK_AT(p) ((_obstack_address) (p))
#endif

_OBSTACK_INLINE size_t
_obstack_span (void const *__from, void const *__to)
{
  return (size_t) (_obstack_at (__to) - _obstack_at (__from));
}

/* Return a pointer to ADDRESS, which is in the same chunk as BASE.  */
_OBSTACK_INLINE char *
_obstack_point (char *__base, _obstack_address __address)
{
  return __base + (ptrdiff_t) (__address - _obstack_at (__base));
}

_OBSTACK_ENTRY size_t
_obstack_inline_room (struct obstack const *__h)
{
  return (size_t) (_OBSTACK_AT (__h->chunk_limit)
                   - _OBSTACK_AT (__h->next_free));
}

_OBSTACK_ENTRY size_t
_obstack_inline_object_size (struct obstack const *__h)
{
  return (size_t) (_OBSTACK_AT (__h->next_free)
                   - _OBSTACK_AT (__h->object_base));
}

_OBSTACK_ENTRY void *
_obstack_inline_base (struct obstack const *__h)
{
  return __h->object_base;
}

/* This returns an address, since programs assign to obstack_next_free.  */
_OBSTACK_ENTRY char **
_obstack_inline_next_free (struct obstack const *__h)
{
  union
  {
    char *const *_given;
    char **_assignable;
  } __address;
  __address._given = &__h->next_free;
  return __address._assignable;
}

_OBSTACK_ENTRY int
_obstack_inline_empty_p (struct obstack const *__h)
{
  struct _obstack_chunk const *const __chunk = __h->chunk;
  if (!_OBSTACK_USUAL (__chunk)
      || (__h->next_free == __chunk->contents
          && _OBSTACK_LIKELY (!__chunk->prev)))
    return 1;
  return !_OBSTACK_LIKELY (_obstack_at (__h->next_free)
                           > _obstack_at (__chunk->_start))
         && obstack_empty_p (__h);
}

/* Each of these copies SIZE bytes as memmove does, with no branch to
   mispredict.  The first takes from 1 to 3, and the second from 4 to 16.  */

_OBSTACK_INLINE void
_obstack_move_bytes (char *__to, char const *__from, size_t __size)
{
  char __a = __from[0], __b = __from[__size / 2], __c = __from[__size - 1];
  __to[0] = __a;
  __to[__size / 2] = __b;
  __to[__size - 1] = __c;
}

_OBSTACK_INLINE void
_obstack_move_words (char *__to, char const *__from, size_t __size)
{
  size_t __step = __size / 2;
  char __a[4], __b[4], __c[4], __d[4];
  _OBSTACK_OPAQUE (__step);
  __step &= 12;
  _OBSTACK_MEMCPY (__a, __from, 4);
  _OBSTACK_MEMCPY (__b, __from + __step, 4);
  _OBSTACK_MEMCPY (__c, __from + (__size - __step) - 4, 4);
  _OBSTACK_MEMCPY (__d, __from + __size - 4, 4);
  _OBSTACK_MEMCPY (__to, __a, 4);
  _OBSTACK_MEMCPY (__to + __step, __b, 4);
  _OBSTACK_MEMCPY (__to + (__size - __step) - 4, __c, 4);
  _OBSTACK_MEMCPY (__to + __size - 4, __d, 4);
}

/* Copy any SIZE bytes as memmove does, but faster if they are few.  */
_OBSTACK_API void _obstack_move_any (char *, char const *, size_t);

/* The most bytes that are copied inline, and that _obstack_move_any copies
   without memmove.  The library may be uninstrumented, but a sanitizer always
   sees memmove.  Where pointers are capabilities, a copy in pieces would strip
   them.  */
#if defined _OBSTACK_SANITIZED || _OBSTACK_CAPABILITIES
#  define _OBSTACK_SHORT 0
#else
#  define _OBSTACK_SHORT 16
#endif
#define _OBSTACK_MEDIUM (2 * _OBSTACK_SHORT)

/* Whether SIZE is a constant that _obstack_move_known copies in a few moves.
 */
#define _OBSTACK_KNOWN(size)                                                  \
  (!_OBSTACK_CAPABILITIES && _OBSTACK_CONSTANT (size) && (size) -1 < 64)

_OBSTACK_INLINE void
_obstack_move_known (char *__to, void const *__from, size_t __size)
{
  char __all[64];
  _OBSTACK_MEMCPY (__all, __from, __size);
  _OBSTACK_MEMCPY (__to, __all, __size);
}

/* Return DATA, hidden from a compiler that would warn of reads in branches
   that cannot be taken.  */
_OBSTACK_INLINE char const *
_obstack_bytes (void const *__data)
{
  _OBSTACK_OPAQUE (__data);
  return (char const *) __data;
}

/* Whether an object of SIZE bytes, at an aligned next_free, fits in the room
   with its padding; an empty one does not.  If so, set *NEXT to its end.  The
   size is rounded rather than the address, so that each object in a loop waits
   for only one addition.  */
_OBSTACK_INLINE int
_obstack_fits (struct obstack const *__h, size_t __size, char **__next)
{
  _obstack_address __start = _obstack_at (__h->next_free);
  size_t __padded = (__size - 1) | __h->alignment_mask;
  if (!_OBSTACK_USUAL (!(__start & __h->alignment_mask)))
    return 0;
  if (_OBSTACK_CONSTANT (__size) && __size - 1 < _OBSTACK_HEADROOM)
    {
      /* This sum cannot wrap.  */
      __padded++;
      _OBSTACK_OPAQUE (__padded);
      if (!_OBSTACK_USUAL (__start + __padded
                           <= _obstack_at (__h->chunk_limit)))
        return 0;
    }
  else if (!_OBSTACK_USUAL (__padded++ < _obstack_inline_room (__h)))
    return 0;
  *__next = __h->next_free + __padded;
  return 1;
}

/* Start a new object at P.  Left to itself, the compiler merges the two
   stores into a vector store, which the next loads must wait for.  */
_OBSTACK_INLINE void
_obstack_restart (struct obstack *__h, char *__p)
{
  ((struct obstack volatile *) __h)->object_base = __p;
  __h->next_free = __p;
}

/* Note that an empty object is being made, if it needs no padding and the room
   is not spent.  Return whether that is so.  */
_OBSTACK_INLINE int
_obstack_pin (struct obstack *__h)
{
  char *const __p = __h->next_free;
  if (!_OBSTACK_USUAL (!(_obstack_at (__p) & __h->alignment_mask))
      || !_OBSTACK_USUAL (__p != __h->chunk_limit))
    return 0;
  __h->_flags |= _OBSTACK_MARKED;
  __h->chunk->_mark = __p;
  return 1;
}

/* The last byte of the padding after END.  The first form has the shorter
   wait, but gcc spends four more instructions on it.  */
#ifdef __clang__
#  define _OBSTACK_LAST(end, mask)                                            \
    ((((end) + (mask)) & ~(_obstack_address) (mask)) - 1)
#else
#  define _OBSTACK_LAST(end, mask) (((end) -1) | (mask))
#endif

_OBSTACK_ENTRY void *
_obstack_inline_finish (struct obstack *__h)
{
  void *__object = __h->object_base;
  char *__next = __h->next_free;

  _obstack_address const __last
      = _OBSTACK_LAST (_obstack_at (__next), __h->alignment_mask);
  if (_OBSTACK_USUAL (
          __last < _obstack_at (__h->chunk_limit)
          && (_OBSTACK_LIKELY (__next != __object) || _obstack_pin (__h))))
    __next = _obstack_point (__next, __last + 1);
  else
    {
      __object = obstack_finish (__h);
      __next = __h->next_free;
    }
  _obstack_restart (__h, __next);
  return __object;
}

/* Allocate an empty object, as programs do to take a mark.  */
_OBSTACK_INLINE void *
_obstack_alloc_nothing (struct obstack *__h)
{
  char *const __p = __h->next_free;
  return _OBSTACK_USUAL (__p == __h->object_base) && _obstack_pin (__h)
             ? __p
             : obstack_alloc (__h, 0);
}

_OBSTACK_ENTRY void *
_obstack_inline_alloc (struct obstack *__h, size_t __size)
{
  void *__object = __h->object_base;
  char *__next;
  if (_OBSTACK_CONSTANT (__size) && __size == 0)
    return _obstack_alloc_nothing (__h);
  if (!_obstack_fits (__h, __size, &__next))
    {
      __object = obstack_alloc (__h, __size);
      __next = __h->next_free;
    }
  _obstack_restart (__h, __next);
  return __object;
}

/* Copy SIZE bytes and NULS null bytes, which is 0 or 1, to a new object.  */
_OBSTACK_INLINE void *
_obstack_copy_with (struct obstack *__h, void const *__data, size_t __size,
                    size_t __nuls)
{
  void *__object = __h->object_base;
  char *const __to = __h->next_free;
  char *__next;
  if (_obstack_fits (__h, __size + __nuls, &__next))
    {
      if (_OBSTACK_KNOWN (__size))
        _obstack_move_known (__to, __data, __size);
      else if (__size > _OBSTACK_SHORT)
        memmove (__to, _obstack_bytes (__data), __size);
      else if (__size >= 4)
        _obstack_move_words (__to, _obstack_bytes (__data), __size);
      else if (_OBSTACK_SHORT && (!__nuls || __size != 0))
        _obstack_move_bytes (__to, _obstack_bytes (__data), __size);
      if (__nuls)
        __to[__size] = '\0';
    }
  else
    {
      __object = __nuls ? obstack_copy0 (__h, __data, __size)
                        : obstack_copy (__h, __data, __size);
      __next = __h->next_free;
    }
  _obstack_restart (__h, __next);
  return __object;
}

_OBSTACK_ENTRY void *
_obstack_inline_copy (struct obstack *__h, void const *__data, size_t __size)
{
  return _obstack_copy_with (__h, __data, __size, 0);
}

_OBSTACK_ENTRY void *
_obstack_inline_copy0 (struct obstack *__h, void const *__data, size_t __size)
{
  return _obstack_copy_with (__h, __data, __size, 1);
}

_OBSTACK_ENTRY void
_obstack_inline_free (struct obstack *__h, void const *__object)
{
  _obstack_address __p = _obstack_at (__object);
  if (_OBSTACK_LIKELY (__p < _obstack_at (__h->chunk_limit))
      && _OBSTACK_LIKELY (__p >= _obstack_at (__h->chunk->_floor)))
    {
      char *const __next = _obstack_point (__h->chunk_limit, __p);
      if (!_OBSTACK_LIKELY (__p >= _obstack_at (__h->chunk->_mark)))
        __h->chunk->_mark = __next;
      _obstack_restart (__h, __next);
    }
  else
    obstack_free (__h, __object);
}

_OBSTACK_ENTRY void
_obstack_inline_make_room (struct obstack *__h, size_t __size)
{
  if (!_OBSTACK_USUAL (__size <= _obstack_inline_room (__h)))
    obstack_make_room (__h, __size);
}

_OBSTACK_ENTRY char *
_obstack_inline_blank_fast (struct obstack *__h, size_t __size)
{
  return __h->next_free += (ptrdiff_t) __size;
}

_OBSTACK_ENTRY void
_obstack_inline_blank (struct obstack *__h, size_t __size)
{
  char *__next = __h->next_free;
  if (_OBSTACK_USUAL (__size <= _obstack_inline_room (__h)))
    __next += __size;
  else
    {
      obstack_blank (__h, __size);
      __next = __h->next_free;
    }
  __h->next_free = __next;
}

/* Whether the room has SIZE bytes, which is below _OBSTACK_HEADROOM.  The sum
   cannot wrap, and the caller needs it anyway.  */
_OBSTACK_INLINE int
_obstack_has_few (struct obstack const *__h, size_t __size)
{
  return _OBSTACK_USUAL (_obstack_at (__h->next_free) + __size
                         <= _obstack_at (__h->chunk_limit));
}

/* Add SIZE bytes and NULS null bytes, which is 0 or 1.  */
_OBSTACK_INLINE void
_obstack_grow_with (struct obstack *__h, void const *__data, size_t __size,
                    size_t __nuls)
{
  char *__next = __h->next_free;
  if (_OBSTACK_USUAL (__nuls ? __size < _obstack_inline_room (__h)
                             : __size <= _obstack_inline_room (__h)))
    {
      /* Programs mostly grow by a character or two.  */
      if (_OBSTACK_KNOWN (__size))
        _obstack_move_known (__next, __data, __size);
      else if (!_OBSTACK_CAPABILITIES && __size - 1 < 3)
        _obstack_move_bytes (__next, _obstack_bytes (__data), __size);
      else if (__size > _OBSTACK_MEDIUM)
        memmove (__next, _obstack_bytes (__data), __size);
      else if (_OBSTACK_SHORT)
        _obstack_move_any (__next, _obstack_bytes (__data), __size);
      if (__nuls)
        __next[__size] = '\0';
      __next += __size + __nuls;
    }
  else
    {
      __nuls ? obstack_grow0 (__h, __data, __size)
             : obstack_grow (__h, __data, __size);
      __next = __h->next_free;
    }
  __h->next_free = __next;
}

_OBSTACK_ENTRY void
_obstack_inline_grow (struct obstack *__h, void const *__data, size_t __size)
{
  _obstack_grow_with (__h, __data, __size, 0);
}

_OBSTACK_ENTRY void
_obstack_inline_grow0 (struct obstack *__h, void const *__data, size_t __size)
{
  _obstack_grow_with (__h, __data, __size, 1);
}

_OBSTACK_ENTRY char
_obstack_inline_1grow_fast (struct obstack *__h, char __c)
{
  char *__p = __h->next_free;
  *__p = __c;
  __h->next_free = __p + 1;
  return __c;
}

_OBSTACK_ENTRY void
_obstack_inline_1grow (struct obstack *__h, char __c)
{
  if (!_OBSTACK_USUAL (__h->next_free != __h->chunk_limit))
    obstack_make_room (__h, 1);
  _obstack_inline_1grow_fast (__h, __c);
}

_OBSTACK_ENTRY void
_obstack_inline_ptr_grow_fast (struct obstack *__h, void const *__pointer)
{
  char *__p = __h->next_free;
  _OBSTACK_MEMCPY (__p, &__pointer, sizeof __pointer);
  __h->next_free = __p + sizeof __pointer;
}

_OBSTACK_ENTRY void
_obstack_inline_int_grow_fast (struct obstack *__h, int __value)
{
  char *__p = __h->next_free;
  _OBSTACK_MEMCPY (__p, &__value, sizeof __value);
  __h->next_free = __p + sizeof __value;
}

_OBSTACK_ENTRY void
_obstack_inline_ptr_grow (struct obstack *__h, void const *__pointer)
{
  if (!_obstack_has_few (__h, sizeof __pointer))
    obstack_make_room (__h, sizeof __pointer);
  _obstack_inline_ptr_grow_fast (__h, __pointer);
}

_OBSTACK_ENTRY void
_obstack_inline_int_grow (struct obstack *__h, int __value)
{
  if (!_obstack_has_few (__h, sizeof __value))
    obstack_make_room (__h, sizeof __value);
  _obstack_inline_int_grow_fast (__h, __value);
}

_OBSTACK_END_DECLS

#endif
