/* The fast paths of obstack/control.h.
   SPDX-License-Identifier: MIT */

#ifndef _OBSTACK_CONTROL_INLINE_H
#define _OBSTACK_CONTROL_INLINE_H 1

_OBSTACK_BEGIN_DECLS

/* Return COUNT * SIZE, or an impossible size if that overflows.  */
_OBSTACK_INLINE size_t
_obstack_product (size_t __count, size_t __size)
{
  size_t const __most = ~(size_t) 0;
  return __size != 0 && __count > __most / __size ? __most : __count * __size;
}

_OBSTACK_INLINE void *
_obstack_inline_alloc_aligned (struct obstack *__h, size_t __size,
                               size_t __alignment)
{
  char *const __object = __h->next_free;
  _obstack_address __last;
  if (!_OBSTACK_LIKELY (__object == __h->object_base
                        && !(((_obstack_address) __object | __alignment)
                             & (__alignment - 1)))
      || !_obstack_fits (__h, __size - 1, &__last))
    return obstack_alloc_aligned (__h, __size, __alignment);
  _obstack_advance (__h, __last + 1);
  return __object;
}

_OBSTACK_INLINE void *
_obstack_inline_try_alloc (struct obstack *__h, size_t __size)
{
  char *const __object = __h->object_base;
  _obstack_address __last;
  if (!_obstack_fits (__h, __size - 1, &__last))
    return obstack_try_alloc (__h, __size);
  _obstack_advance (__h, __last + 1);
  return __object;
}

struct _obstack_scope
{
  struct obstack *_h;
  struct obstack_mark _mark;
};

static inline struct _obstack_scope
_obstack_enter_scope (struct obstack *__h)
{
  struct _obstack_scope const __scope = { __h, obstack_take_mark (__h) };
  return __scope;
}

static inline void
_obstack_leave_scope (struct _obstack_scope const *__scope)
{
  obstack_release (__scope->_h, __scope->_mark);
}

/* Only the program can name its watcher.  */
static inline bool
_obstack_open (struct obstack *__h, struct obstack_options const *__options)
{
  return obstack_open (__h, __options) && _obstack_started (__h);
}

_OBSTACK_END_DECLS

/* The options may be a compound literal, with commas.  */
#define obstack_open(...) _obstack_open (__VA_ARGS__)
#define obstack_alloc_aligned(h, n, alignment)                                \
  _OBSTACK_CALL (alloc_aligned)                                               \
  (h, _OBSTACK_SIZE (n), _OBSTACK_SIZE (alignment))
#define obstack_try_alloc(h, n)                                               \
  _OBSTACK_CALL (try_alloc) (h, _OBSTACK_SIZE (n))

#endif
