/* The fast paths of obstack/control.h.
   SPDX-License-Identifier: MIT */

#ifndef _OBSTACK_CONTROL_INLINE_H
#define _OBSTACK_CONTROL_INLINE_H 1

#if _OBSTACK_AS_SYSTEM && __INCLUDE_LEVEL__
#  pragma GCC system_header
#endif

_OBSTACK_BEGIN_DECLS

/* Return COUNT * SIZE, or an impossible size if that overflows.  */
_OBSTACK_ENTRY size_t
_obstack_inline_product (size_t __count, size_t __size)
{
  size_t const __most = ~(size_t) 0;
  return __size != 0 && __count > __most / __size ? __most : __count * __size;
}

_OBSTACK_ENTRY void *
_obstack_inline_alloc_aligned (struct obstack *__h, size_t __size,
                               size_t __alignment)
{
  char *__next = __h->next_free;
  void *__object = __next;
  if (!_OBSTACK_USUAL (
          __next == __h->object_base
          && !((_obstack_at (__next) | __alignment) & (__alignment - 1)))
      || !_obstack_fits (__h, __size, &__next))
    {
      __object = obstack_alloc_aligned (__h, __size, __alignment);
      __next = __h->next_free;
    }
  _obstack_restart (__h, __next);
  return __object;
}

_OBSTACK_ENTRY void *
_obstack_inline_try_alloc (struct obstack *__h, size_t __size)
{
  void *__object = __h->object_base;
  char *__next;
  if (!_obstack_fits (__h, __size, &__next))
    {
      if (!(__object = obstack_try_alloc (__h, __size)))
        return NULL;
      __next = __h->next_free;
    }
  _obstack_restart (__h, __next);
  return __object;
}

#define _obstack_product _OBSTACK_EXPAND (product)

struct _obstack_scope
{
  struct obstack *_h;
  struct obstack_mark _mark;
};

_OBSTACK_ENTRY struct _obstack_scope
_obstack_enter_scope (struct obstack *__h)
{
  struct _obstack_scope const __scope = { __h, obstack_take_mark (__h) };
  return __scope;
}

_OBSTACK_ENTRY void
_obstack_leave_scope (struct _obstack_scope const *__scope)
{
  obstack_release (__scope->_h, __scope->_mark);
}

/* obstack_open, under a name that is new when _obstack_setup_1_3's is.  */
_OBSTACK_API bool _obstack_open_1_3 (struct obstack *,
                                     struct obstack_options const *);

/* Only the program can name its watcher.  */
_OBSTACK_ENTRY bool
_OBSTACK_OWN (_obstack_open) (struct obstack *__h,
                              struct obstack_options const *__o)
{
  if (!_obstack_open_1_3 (__h, __o))
    return false;
#if _OBSTACK_CHECK == 3
  if (__o && (__o->buffer || __o->limit || __o->source.resize))
    return _OBSTACK_OWN (_obstack_watched) (__h);
  if (__o)
    {
      _obstack_isolate (__h, _OBSTACK_OWN (_obstack_watcher),
                        __o->source.acquire, __o->source.release,
                        __o->source.argument);
      return true;
    }
#endif
  return _OBSTACK_STARTED (__h);
}

_OBSTACK_END_DECLS

/* Two scopes may begin on one line, so the line's number would not do.  */
#ifdef __GNUC__
#  define _OBSTACK_JOIN(a, b) a##b
#  define _OBSTACK_NUMBERED(prefix, n) _OBSTACK_JOIN (prefix, n)
#  ifdef __clang__ /* It calls the counter an extension.  */
#    define _OBSTACK_SCOPE_NAME                                               \
      _Pragma ("clang diagnostic push")                                       \
          _Pragma ("clang diagnostic ignored \"-Wpedantic\"")                 \
              _OBSTACK_NUMBERED (_obstack_scope_, __COUNTER__)                \
                  _Pragma ("clang diagnostic pop")
#  else
#    define _OBSTACK_SCOPE_NAME                                               \
      _OBSTACK_NUMBERED (_obstack_scope_, __COUNTER__)
#  endif
#  define _OBSTACK_SCOPE(h)                                                   \
    struct _obstack_scope _OBSTACK_SCOPE_NAME                                 \
        __attribute__ ((__cleanup__ (_obstack_leave_scope), __unused__))      \
        = _obstack_enter_scope (h)
#endif

#ifdef __cplusplus
extern "C++"
{
  namespace _obstack_own
  {
  using ::obstack_alloc_aligned;
  using ::obstack_try_alloc;
  }
}
#  define _OBSTACK_TYPED(type, p) _obstack_same (static_cast<type *> (p))
#else
#  define _OBSTACK_TYPED(type, p) ((type *) p)
#endif

#if defined _OBSTACK_RENAMED && _OBSTACK_MACROS
_OBSTACK_KEEP (alloc_aligned);
_OBSTACK_KEEP (try_alloc);
#  undef obstack_alloc_aligned
#  undef obstack_open
#  undef obstack_try_alloc
#endif

/* The options may be a compound literal, with commas.  */
#if _OBSTACK_MACROS
#  define obstack_open(...) _OBSTACK_OWN (_obstack_open) (__VA_ARGS__)
#  define obstack_alloc_aligned(h, n, alignment)                              \
    _OBSTACK_CALL (alloc_aligned)                                             \
    (h, _OBSTACK_SIZE (n), _OBSTACK_SIZE (alignment))
#  define obstack_try_alloc(h, n)                                             \
    _OBSTACK_CALL (try_alloc) (h, _OBSTACK_SIZE (n))
#endif

#endif
