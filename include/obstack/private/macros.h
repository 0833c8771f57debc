/* The classic names, as macros that convert their arguments.
   SPDX-License-Identifier: MIT

   These expand in the program's own code, under its own warnings.  */

#ifndef _OBSTACK_MACROS_H
#define _OBSTACK_MACROS_H 1

_OBSTACK_BEGIN_DECLS

typedef void (*_obstack_anyfun) (void);
typedef void *(*_obstack_chunkfun) (size_t);
typedef void (*_obstack_freefun) (void *);
typedef void *(*_obstack_resizefun) (void *, size_t);
typedef void *(*_obstack_chunkfun_1) (void *, size_t);
typedef void (*_obstack_freefun_1) (void *, void *);

/* The name is new in each release whose inline code needs that release, so
   that the loader turns an older library down.  The last argument is flags. */
_OBSTACK_API struct obstack *_obstack_setup_1_3 (struct obstack *, size_t,
                                                 size_t, unsigned int);

_OBSTACK_ENTRY struct obstack *
_obstack_inline_setup (struct obstack *__h, size_t __size, size_t __alignment,
                       _obstack_chunkfun __acquire, _obstack_freefun __release,
                       _obstack_resizefun __resize)
{
  __h->chunkfun.plain = __acquire;
  __h->freefun.plain = __release;
  _OBSTACK_MEMCPY (&__h->extra_arg, &__resize, sizeof __resize);
  return _obstack_setup_1_3 (__h, __size, __alignment,
                             __resize ? (unsigned int) _OBSTACK_REALLOCS : 0);
}

_OBSTACK_ENTRY struct obstack *
_obstack_inline_setup_1 (struct obstack *__h, size_t __size,
                         size_t __alignment, _obstack_chunkfun_1 __acquire,
                         _obstack_freefun_1 __release, void *__argument)
{
  __h->chunkfun.extra = __acquire;
  __h->freefun.extra = __release;
  __h->extra_arg = __argument;
  return _obstack_setup_1_3 (__h, __size, __alignment, _OBSTACK_WITH_ARG);
}

_OBSTACK_API void _obstack_set_chunkfun (struct obstack *, _obstack_anyfun);
_OBSTACK_API void _obstack_set_freefun (struct obstack *, _obstack_anyfun);

/* What obstack_begin passes unless the program defines a macro, which it may
   do before or after including this header.  */
enum _obstack_no_realloc
{
#ifndef obstack_chunk_realloc
  obstack_chunk_realloc = 0,
#endif
  _OBSTACK_NO_REALLOC = 0
};

_OBSTACK_END_DECLS

#ifdef __cplusplus

/* C++ may pass a class that converts to the type wanted, and an overloaded
   function or a template, which only a parameter of its final type can
   resolve.  The casts are in functions, where they draw no warning.  Each
   macro expands to something that starts with a name, so :: may come before
   it.  */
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

  template <typename _Type>
  inline _Type *
  _obstack_same (_Type *__p)
  {
    return __p;
  }

  /* The functions that macros call, without the program's overloads.  */
  namespace _obstack_own
  {
  using ::obstack_1grow;
  using ::obstack_1grow_fast;
  using ::obstack_alloc;
  using ::obstack_base;
  using ::obstack_blank;
  using ::obstack_blank_fast;
  using ::obstack_copy;
  using ::obstack_copy0;
  using ::obstack_empty_p;
  using ::obstack_finish;
  using ::obstack_free;
  using ::obstack_grow;
  using ::obstack_grow0;
  using ::obstack_int_grow;
  using ::obstack_int_grow_fast;
  using ::obstack_make_room;
  using ::obstack_object_size;
  using ::obstack_ptr_grow;
  using ::obstack_ptr_grow_fast;
  using ::obstack_room;
  }

  /* The second argument is 0, and ranks these.  A class comes by reference,
     since it may have no copy.  Anything else comes by value, since it may be
     a bit-field or have no address.  A braced list has no type to deduce.  */
  template <typename _To> struct _obstack_number
  {
    template <typename _Class>
    static _To
    _from (_Class &__value, int, int _Class::* = 0)
    {
      return static_cast<_To> (__value);
    }
#  if __cplusplus >= 201103L
    template <typename _Class>
    static _To
    _from (_Class &&__value, int, int _Class::* = 0)
    {
      return static_cast<_To> (static_cast<_Class &&> (__value));
    }
#  endif
    template <typename _From>
    static _To
    _from (_From __value, long)
    {
      return static_cast<_To> (__value);
    }
    static _To
    _from (_To __value, ...)
    {
      return __value;
    }
  };

  template <typename _To, typename _Likely = _To> struct _obstack_fun
  {
    template <typename _Function>
    static _To
    _from (_Function *__f)
    {
      return (_To) (_obstack_anyfun) __f;
    }
    static _To
    _from (_Likely __f)
    {
      return (_To) (_obstack_anyfun) __f;
    }
    static _To
    _from (_obstack_no_realloc)
    {
      return 0;
    }
  };
}

typedef _obstack_fun<_obstack_anyfun, _obstack_freefun> _obstack_any_fun;
typedef void const volatile *_obstack_anywhere;

#  define _OBSTACK_MEMBER(h, name) _obstack_pointer (h)->name
#  define _OBSTACK_ANY_FUN(f) _obstack_any_fun::_from (f)
#  define _OBSTACK_FUN(type, f) _obstack_fun<type>::_from (f)
#  define _OBSTACK_SIZE(n) _OBSTACK_CAST (size_t, n)
#  define _OBSTACK_VALUE(call) call
#  ifdef __clang__ /* It warns if a parenthesis follows the macro's name.  */
#    define _OBSTACK_FUNCTION(name)                                           \
      _obstack_same (_obstack_own::obstack_##name)
#  else /* Code at a fixed address cannot point to a protected function.  */
#    define _OBSTACK_FUNCTION(name) _obstack_own::obstack_##name
#  endif
#  if __cplusplus >= 201103L || !defined __clang__
#    define _OBSTACK_CAST(type, x) _obstack_number<type>::_from (x, 0)
#  else /* It warns if an unnamed enumeration goes to a template.  */
#    define _OBSTACK_CAST(type, x) static_cast<type> (x)
#  endif
#  define _OBSTACK_OBJECT(p) const_cast<void const *> (_obstack_anywhere (p))

#else

/* Each compiler has one way to cast a function that draws no warning.  */
#  ifdef __clang__
#    define _OBSTACK_FUN(type, f) (__extension__(type) (void *) (f))
#  else
#    define _OBSTACK_FUN(type, f) ((type) (_obstack_anyfun) (f))
#  endif
#  define _OBSTACK_ANY_FUN(f) _OBSTACK_FUN (_obstack_anyfun, f)
#  define _OBSTACK_MEMBER(h, name) ((h)->name)
#  define _OBSTACK_FUNCTION(name) (obstack_##name)
#  define _OBSTACK_OBJECT(p) ((void const *) (p))

/* A pointer, which is class 5, is left for gcc to warn of.  It would not warn
   of a cast that a system header spells.  */
#  if _OBSTACK_AS_SYSTEM
#    define _OBSTACK_CAST(type, x)                                            \
      ((__typeof__ (__builtin_choose_expr(__builtin_classify_type (x) == 5,   \
                                          (void const *) 0,                   \
                                          (type) 0))) _OBSTACK_VALUE (x))
#  else
#    define _OBSTACK_CAST(type, x) ((type) _OBSTACK_VALUE (x))
#  endif

/* Programs pass sizes of any integer type.  The plus rejects a pointer.  */
#  define _OBSTACK_SIZE(n) ((size_t) + (n))

/* A cast of a bare call would draw -Wbad-function-cast.  */
#  define _OBSTACK_VALUE(call) ((void) 0, call)

#endif

#define _OBSTACK_SETUP(h, size, alignment, chunkfun, freefun, resizefun)      \
  _OBSTACK_STARTED (_OBSTACK_EXPAND (setup) (                                 \
      h, _OBSTACK_SIZE (size), _OBSTACK_SIZE (alignment),                     \
      _OBSTACK_FUN (_obstack_chunkfun, chunkfun),                             \
      _OBSTACK_FUN (_obstack_freefun, freefun),                               \
      _OBSTACK_FUN (_obstack_resizefun, resizefun)))
#define _OBSTACK_SETUP_WITH_ARG(h, size, alignment, chunkfun, freefun, arg)   \
  _OBSTACK_STARTED (_OBSTACK_EXPAND (setup_1) (                               \
      h, _OBSTACK_SIZE (size), _OBSTACK_SIZE (alignment),                     \
      _OBSTACK_FUN (_obstack_chunkfun_1, chunkfun),                           \
      _OBSTACK_FUN (_obstack_freefun_1, freefun), arg))

#include "renamed.h"

#if _OBSTACK_MACROS
#  define obstack_free(h, p) _OBSTACK_CALL (free) (h, _OBSTACK_OBJECT (p))
#  define obstack_blank(h, n) _OBSTACK_CALL (blank) (h, _OBSTACK_SIZE (n))
#  define obstack_grow(h, p, n) _OBSTACK_CALL (grow) (h, p, _OBSTACK_SIZE (n))
#  define obstack_grow0(h, p, n)                                              \
    _OBSTACK_CALL (grow0) (h, p, _OBSTACK_SIZE (n))
#  define obstack_1grow(h, c)                                                 \
    _OBSTACK_CALL (1grow) (h, _OBSTACK_CAST (char, c))
#  define obstack_ptr_grow(h, p) _OBSTACK_CALL (ptr_grow) (h, p)
#  define obstack_ptr_grow_fast(h, p)                                         \
    _OBSTACK_SHORT_CALL (ptr_grow_fast) (h, p)
#  define obstack_int_grow(h, i)                                              \
    _OBSTACK_CALL (int_grow) (h, _OBSTACK_CAST (int, i))
#  define obstack_int_grow_fast(h, i)                                         \
    _OBSTACK_SHORT_CALL (int_grow_fast) (h, _OBSTACK_CAST (int, i))
#  define obstack_make_room(h, n)                                             \
    _OBSTACK_CALL (make_room) (h, _OBSTACK_SIZE (n))

#  define obstack_alloc(h, n)                                                 \
    _OBSTACK_VALUE (_OBSTACK_CALL (alloc) (h, _OBSTACK_SIZE (n)))
#  define obstack_copy(h, p, n)                                               \
    _OBSTACK_VALUE (_OBSTACK_CALL (copy) (h, p, _OBSTACK_SIZE (n)))
#  define obstack_copy0(h, p, n)                                              \
    _OBSTACK_VALUE (_OBSTACK_CALL (copy0) (h, p, _OBSTACK_SIZE (n)))
#  define obstack_blank_fast(h, n)                                            \
    _OBSTACK_VALUE (_OBSTACK_SHORT_CALL (blank_fast) (h, _OBSTACK_SIZE (n)))
#  define obstack_1grow_fast(h, c)                                            \
    _OBSTACK_VALUE (                                                          \
        _OBSTACK_SHORT_CALL (1grow_fast) (h, _OBSTACK_CAST (char, c)))
#  define obstack_finish(h) _OBSTACK_VALUE (_OBSTACK_CALL (finish) (h))
#  define obstack_room(h) _OBSTACK_VALUE (_OBSTACK_SHORT_CALL (room) (h))
#  define obstack_base(h) _OBSTACK_VALUE (_OBSTACK_SHORT_CALL (base) (h))
#  define obstack_object_size(h)                                              \
    _OBSTACK_VALUE (_OBSTACK_SHORT_CALL (object_size) (h))
#  define obstack_empty_p(h) _OBSTACK_VALUE (_OBSTACK_CALL (empty_p) (h))
#endif

/* gcc would warn that an ignored obstack_next_free has no effect, and that a
   static function is named in an extern inline one.  It is silent if the words
   come from a system header, as glibc's do.  */
#if defined __GNUC__ && !defined __clang__ && __INCLUDE_LEVEL__
#  pragma GCC system_header
#endif
#define _OBSTACK_EXPAND(name) _OBSTACK_STATIC_CALL _obstack_inline_##name
#if _OBSTACK_MACROS
#  define obstack_next_free(h) _OBSTACK_EXPAND (next_free) (h)[0]
#endif

#endif
