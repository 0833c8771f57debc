/* obstack/resource.hpp - obstacks as C++17 memory resources and allocators.
   SPDX-License-Identifier: MIT

   Nothing here calls a failure handler.  A refusal throws std::bad_alloc, or
   aborts if every file that includes this is built without exceptions.

   The linker keeps one copy of each inline function and each virtual table,
   from whichever file it likes.  So whatever depends on a file's flags has a
   name that shows them.  The classes keep their names under -fno-exceptions
   and -fno-rtti, so that such a file can pass them to any other.  */

#ifndef _OBSTACK_RESOURCE_HPP
#include "control.h"

#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <memory_resource>
#include <new>
#include <stdexcept>
#include <type_traits>
#include <utility>

_OBSTACK_QUIET_BEGIN
#define _OBSTACK_RESOURCE_HPP 1

#ifdef _OBSTACK_IGNORE
_OBSTACK_IGNORE ("-Winline")
_OBSTACK_IGNORE ("-Wnamespaces")
#endif

#if defined __cpp_exceptions || defined _CPPUNWIND
#  define _OBSTACK_THROWS 1
#  define _OBSTACK_UNWINDING "eh"
#else
#  define _OBSTACK_THROWS 0
#  define _OBSTACK_UNWINDING "noeh"
#endif

/* obstack_open installs a watcher for the file's own memory checker.  */
#if defined _OBSTACK_ASAN || defined __SANITIZE_ADDRESS__
#  define _OBSTACK_CHECKER "_asan"
#elif defined _OBSTACK_MSAN
#  define _OBSTACK_CHECKER "_msan"
#else
#  define _OBSTACK_CHECKER ""
#endif

/* This is for each function that opens an obstack, or that an exception may
   leave or reach.  Without exceptions it has no clean-ups, and a link-time
   optimiser believes that it never throws.  A virtual function cannot have it,
   since every file must fill the table alike, so it only passes calls on.  */
#if defined __GNUC__ && defined __GXX_ABI_VERSION
#  define _OBSTACK_TAGGED                                                     \
    __attribute__ ((__abi_tag__ (_OBSTACK_UNWINDING _OBSTACK_CHECKER)))
#else
#  define _OBSTACK_TAGGED
#endif

/* This takes the place of that in a template which a program may instantiate
   in one file for the others.  Its name must then be the same in all.  */
#ifdef __GNUC__
#  define _OBSTACK_FORWARDS __attribute__ ((__always_inline__))
#else
#  define _OBSTACK_FORWARDS
#endif

/* Under -fno-rtti a virtual table lacks its type, which would crash another
   file's dynamic_cast.  Only GCC can put the type back for one class.  */
#if defined __GNUC__ && __GNUC__ >= 12 && !defined __clang__                  \
    && !defined __EDG__ && !defined __cpp_rtti
#  define _OBSTACK_RESTORES_RTTI 1
#endif

#ifdef __GNUC__
#  define _OBSTACK_SLOW_PATH __attribute__ ((__noinline__))
#else
#  define _OBSTACK_SLOW_PATH
#endif

/* Each level of checking has classes of its own.  */
#if !(defined OBSTACK_CHECK && OBSTACK_CHECK)
#  define _OBSTACK_LEVEL _unchecked
#  define _OBSTACK_HAS_FAST_PATHS true
#elif OBSTACK_CHECK < 2
#  define _OBSTACK_LEVEL _checked
#  define _OBSTACK_HAS_FAST_PATHS false
#elif OBSTACK_CHECK < 3
#  define _OBSTACK_LEVEL _checked_with_gaps
#  define _OBSTACK_HAS_FAST_PATHS false
#else
#  define _OBSTACK_LEVEL _checked_apart
#  define _OBSTACK_HAS_FAST_PATHS false
#endif

namespace libobstack
{

/* Any file may run another's copy of a virtual function or of a container's
   code, so whether to throw is decided for the whole program.  Only a file
   that has exceptions defines _throw; the others look for it.  */
enum class _failure
{
  _exhausted,
  _invalid
};

#if !defined __ELF__
inline void (*_thrower) (_failure);
#elif _OBSTACK_THROWS
[[noreturn, gnu::used,
  gnu::visibility ("default")]] inline void _throw (_failure);
#else
[[gnu::weak, gnu::visibility ("default")]] void _throw (_failure);
static void (*const _thrower) (_failure) = _throw;
#endif

#if _OBSTACK_THROWS
[[noreturn]] inline void
_throw (_failure __cause)
{
  if (__cause == _failure::_invalid)
    throw std::invalid_argument ("libobstack: invalid options");
  throw std::bad_alloc ();
}

/* Only ELF lets a weak symbol stay undefined in any link.  */
#  ifndef __ELF__
inline bool const _has_thrower = (_thrower = _throw, true);
#  endif
#endif

inline namespace _OBSTACK_LEVEL
{

/* Throw for CAUSE if the program can, and otherwise abort.  */
#if _OBSTACK_THROWS
[[noreturn]] _OBSTACK_TAGGED inline void
_refuse (_failure __cause = _failure::_exhausted)
{
  _throw (__cause);
}
#else
[[noreturn]] _OBSTACK_TAGGED inline void
_refuse (_failure __cause = _failure::_exhausted)
{
  if (void (*const __raise) (_failure) = _thrower)
    __raise (__cause);
  std::fputs (__cause == _failure::_invalid ? "libobstack: invalid options\n"
                                            : "libobstack: memory exhausted\n",
              stderr);
  std::abort ();
}
#endif

/* Allocate from the room if that needs no padding and no call, and set
 *OBJECT.  Return whether it was done.  */
inline bool
_bump (struct obstack *__h, size_t __size, size_t __alignment,
       void **__object) noexcept
{
  char *const __start = __h->next_free;
  char *__next = __start;
  if (!(_OBSTACK_HAS_FAST_PATHS
        && _OBSTACK_LIKELY (__start == __h->object_base)
        && _OBSTACK_LIKELY (!(_obstack_at (__start) & (__alignment - 1)))
        && _obstack_fits (__h, __size, &__next)))
    return false;
  _obstack_restart (__h, __next);
  *__object = __start;
  return true;
}

/* Like _allocate, in every case.  Making the room first leaves
   obstack_alloc_aligned no way to fail.  */
_OBSTACK_SLOW_PATH _OBSTACK_TAGGED inline void *
_allocate_slowly (struct obstack *__h, size_t __size, size_t __alignment)
{
  /* An empty object still needs an address of its own.  */
  if (__size == 0)
    __size = 1;
  size_t const __mask = __alignment - 1;
  if (__size > ~__mask)
    _refuse ();

  /* Another chunk should suit any standard type, so for those the first
     request allows only for the padding that this one needs.  */
  for (bool __hopeful = __alignment <= alignof (std::max_align_t);;
       __hopeful = false)
    {
      size_t const __padding
          = (__alignment - (_obstack_at (__h->next_free) & __mask)) & __mask;
      if (__size + __padding <= _obstack_inline_room (__h))
        return (_OBSTACK_FUNCTION (alloc_aligned)) (__h, __size, __alignment);
      if (!obstack_try_make_room (__h,
                                  __size + (__hopeful ? __padding : __mask)))
        _refuse ();
      if (void *__object; _bump (__h, __size, __alignment, &__object))
        return __object;
    }
}

/* Like obstack_alloc_aligned, but throw on failure.  */
_OBSTACK_TAGGED inline void *
_allocate (struct obstack *__h, size_t __size, size_t __alignment)
{
  void *__object;
  return _bump (__h, __size, __alignment, &__object)
             ? __object
             : _allocate_slowly (__h, __size, __alignment);
}

/* Whether TYPE is an aggregate that takes ARGUMENTS only in braces, as all do
   before C++20.  Any other class would prefer an initializer_list there.  */
template <typename _Type, typename... _Arguments>
using _needs_braces = std::conjunction<
    std::is_aggregate<_Type>,
    std::negation<std::is_constructible<_Type, _Arguments...>>>;

/* A memory resource on an obstack.  Containers hold its address, so it can be
   neither copied nor moved.  No object may be growing when it allocates.  */
class resource final : public std::pmr::memory_resource
{
public:
  /* Own an obstack.  Invalid OPTIONS throw std::invalid_argument.  */
  _OBSTACK_TAGGED
  resource () : _h (&_owned) { _open (nullptr); }
  _OBSTACK_TAGGED explicit resource (struct obstack_options const &__options)
      : _h (&_owned)
  {
    _open (&__options);
  }

  /* Borrow H, which is set up already, and never free it.  */
  explicit resource (struct obstack *__h) noexcept : _h (__h) {}

  /* Empty braces, meant as options, must not pass for a null pointer.  */
  explicit resource (std::nullptr_t) = delete;

  resource (resource const &) = delete;
  resource &operator= (resource const &) = delete;

  ~resource () override
  {
    if (_h == &_owned)
      (_OBSTACK_FUNCTION (free)) (_h, nullptr);
  }

  struct obstack *
  get () const noexcept
  {
    return _h;
  }

  /* Construct a TYPE from ARGUMENTS, to be destroyed when it is freed.  For a
     plain struct they may be its members.  After an exception it is either
     unconstructed or destroyed, and its bytes stay until they are freed.  */
  template <typename _Type, typename... _Arguments>
  _OBSTACK_FORWARDS _Type *
  make (_Arguments &&...__arguments)
  {
    return _make<_Type> (std::forward<_Arguments> (__arguments)...);
  }

private:
  template <typename _Type, typename... _Arguments>
  _OBSTACK_TAGGED _Type *
  _make (_Arguments &&...__arguments)
  {
    static_assert (!std::is_array_v<_Type>, "use a std::array or a vector");
    using _Plain = std::remove_cv_t<_Type>;
    void *const __place = _allocate (_h, sizeof (_Type), alignof (_Type));
    _Plain *__object;

    /* A forwarded 0 is no longer a constant, so let it narrow in braces as it
       may in parentheses.  */
#ifdef __GNUC__
#  pragma GCC diagnostic push
#  pragma GCC diagnostic ignored "-Wconversion"
#  pragma GCC diagnostic ignored "-Wfloat-conversion"
#  pragma GCC diagnostic ignored "-Wmissing-braces"
#  pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#  pragma GCC diagnostic ignored "-Wnarrowing"
#  pragma GCC diagnostic ignored "-Wsign-conversion"
#endif
    if constexpr (_needs_braces<_Plain, _Arguments...>::value)
      __object = ::new (__place)
          _Plain{ std::forward<_Arguments> (__arguments)... };
    else
      __object
          = ::new (__place) _Plain (std::forward<_Arguments> (__arguments)...);
#ifdef __GNUC__
#  pragma GCC diagnostic pop
#endif

    /* Deferring last lets the destructor use what the constructor made.  */
    if constexpr (!std::is_trivially_destructible_v<_Type>)
      _defer (_destroy<_Plain>, __object);
    return __object;
  }

  _OBSTACK_TAGGED void
  _open (struct obstack_options const *__options)
  {
    if (!obstack_open (_h, __options))
      _refuse (errno == EINVAL ? _failure::_invalid : _failure::_exhausted);
  }

  template <typename _Type>
  _OBSTACK_TAGGED static void
  _destroy (void *__object) noexcept /* NOLINT(bugprone-exception-escape) */
  {
    static_cast<_Type *> (__object)->_Type::~_Type ();
  }

  /* Defer the call of DESTROY on OBJECT, or else make it now and throw.  */
  _OBSTACK_TAGGED void
  _defer (void (*__destroy) (void *), void *__object)
  {
    /* A source of chunks may throw an exception of its own.  */
    struct _pending
    {
      void (*_function) (void *);
      void *_argument;
      ~_pending ()
      {
        if (_function)
          _function (_argument);
      }
    } __pending = { __destroy, __object };

    /* These are the three words that obstack_defer takes.  */
    if (!obstack_try_make_room (_h, sizeof __destroy + 2 * sizeof __object))
      {
        /* Unwinding would not do this in a file without exceptions.  */
        std::exchange (__pending._function, nullptr) (__object);
        _refuse ();
      }
    obstack_defer (_h, __destroy, __object);
    __pending._function = nullptr;
  }

  void *
  do_allocate (size_t __size, size_t __alignment) override
  {
    return _allocate (_h, __size, __alignment);
  }

  /* Even the newest object must stay, since a mark may lie at its end.  */
  void
  do_deallocate (void *, size_t, size_t) override
  {
  }

  bool
  do_is_equal (
      std::pmr::memory_resource const &__other) const noexcept override
  {
    return this == &__other;
  }

  struct obstack *const _h;
  struct obstack _owned = {};

  /* The table is made at the closing brace.  No function is declared under
     this option, since it would then count as optimised differently.  */
#ifdef _OBSTACK_RESTORES_RTTI
#  pragma GCC push_options
#  pragma GCC optimize("rtti")
#endif
};
#ifdef _OBSTACK_RESTORES_RTTI
#  pragma GCC pop_options
#endif

/* An allocator that calls the obstack directly.  It behaves as a resource
   does, and is equal to any other on the same obstack.  */
template <typename _Type> class allocator
{
public:
  using value_type = _Type;

  allocator (struct obstack *__h) noexcept : _h (__h) {}
  allocator (resource &__resource) noexcept : _h (__resource.get ()) {}
  template <typename _Other>
  allocator (allocator<_Other> const &__other) noexcept : _h (__other.get ())
  {
  }

  struct obstack *
  get () const noexcept
  {
    return _h;
  }

  [[nodiscard]] _OBSTACK_FORWARDS _Type *
  allocate (size_t __count)
  {
    /* NOLINTNEXTLINE(bugprone-sizeof-expression): it may be a pointer.  */
    size_t const __size = _obstack_product (__count, sizeof (_Type));
    return static_cast<_Type *> (_allocate (_h, __size, alignof (_Type)));
  }

  void
  deallocate (_Type *, size_t) noexcept
  {
  }

private:
  struct obstack *_h;
};

template <typename _Left, typename _Right>
bool
operator== (allocator<_Left> const &__a, allocator<_Right> const &__b) noexcept
{
  return __a.get () == __b.get ();
}

template <typename _Left, typename _Right>
bool
operator!= (allocator<_Left> const &__a, allocator<_Right> const &__b) noexcept
{
  return __a.get () != __b.get ();
}

/* A guard that takes a mark, and releases it when it is destroyed.  */
class scope
{
public:
  _OBSTACK_TAGGED explicit scope (struct obstack *__h) noexcept
      : _h (__h), _mark (obstack_take_mark (__h))
  {
  }
  _OBSTACK_TAGGED explicit scope (resource &__resource) noexcept
      : scope (__resource.get ())
  {
  }

  scope (scope const &) = delete;
  scope &operator= (scope const &) = delete;

  _OBSTACK_TAGGED ~scope () { obstack_release (_h, _mark); }

private:
  struct obstack *const _h;
  struct obstack_mark const _mark;
};

}
}

#undef _OBSTACK_CHECKER
#undef _OBSTACK_FORWARDS
#undef _OBSTACK_HAS_FAST_PATHS
#undef _OBSTACK_LEVEL
#undef _OBSTACK_RESTORES_RTTI
#undef _OBSTACK_SLOW_PATH
#undef _OBSTACK_TAGGED
#undef _OBSTACK_THROWS
#undef _OBSTACK_UNWINDING
_OBSTACK_QUIET_END

#endif
