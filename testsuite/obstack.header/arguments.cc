// Each macro takes what a function of its signature takes, and may follow ::.

#include <cstdlib>
#include <obstack.h>
#if __cplusplus >= 201103L
#  include <atomic>
#  include <obstack/control.h>
#endif

#define obstack_chunk_alloc std::malloc
#define obstack_chunk_free std::free

// A program's overloads must not capture the macros, nor make them ambiguous.
// These are never defined.
#define OVERLOAD(name)                                                        \
  template <typename A> void (obstack_##name) (A *, ...);                     \
  void (obstack_##name) (obstack *, char const(&)[2], size_t)
OVERLOAD (1grow);
OVERLOAD (1grow_fast);
OVERLOAD (alloc);
OVERLOAD (base);
OVERLOAD (blank);
OVERLOAD (blank_fast);
OVERLOAD (copy);
OVERLOAD (copy0);
OVERLOAD (empty_p);
OVERLOAD (finish);
OVERLOAD (free);
OVERLOAD (grow);
OVERLOAD (grow0);
OVERLOAD (int_grow);
OVERLOAD (int_grow_fast);
OVERLOAD (make_room);
OVERLOAD (object_size);
OVERLOAD (ptr_grow);
OVERLOAD (ptr_grow_fast);
OVERLOAD (room);
OVERLOAD (alloc_aligned);
OVERLOAD (try_alloc);

namespace
{

// It has no copy, and converting it may change it.
template <typename T> class unique
{
public:
  explicit unique (T v) : value (v) {}
  operator T () { return value; }

private:
  unique (unique const &);
  T value;
};

struct anything
{
  template <typename T> operator T () const { return 1; }
};

struct several
{
  operator char () const { return 1; }
  operator int () const { return 1; }
  operator size_t () const { return 1; }
};

struct members
{
  static int const undefined = 1;
  unsigned int bits : 3;
};

enum
{
  UNNAMED = 1
};

// Each use of N adds as many bytes as it does with the number 1.
#define USE_NUMBER(h, n)                                                      \
  (::obstack_make_room (h, 100), ::obstack_make_room (h, n),                  \
   ::obstack_1grow (h, n), ::obstack_1grow_fast (h, n),                       \
   ::obstack_int_grow (h, n), ::obstack_int_grow_fast (h, n),                 \
   ::obstack_blank (h, n), ::obstack_blank_fast (h, n),                       \
   ::obstack_grow (h, "a", n), ::obstack_grow0 (h, "a", n),                   \
   wrong += ::obstack_object_size (h) != 7 + 2 * sizeof (int),                \
   ::obstack_finish (h), ::obstack_alloc (h, n), ::obstack_copy (h, "a", n),  \
   ::obstack_copy0 (h, "a", n))

int wrong;

void
numbers (obstack *h)
{
  unique<long> lone (1);
  several const many = several ();
  members m = { 1 };
  short volatile shared = 1;
  USE_NUMBER (h, lone);
  USE_NUMBER (h, anything ());
  USE_NUMBER (h, many);
  USE_NUMBER (h, several ());
  USE_NUMBER (h, members::undefined);
  USE_NUMBER (h, m.bits);
  USE_NUMBER (h, shared);
  USE_NUMBER (h, UNNAMED);
  USE_NUMBER (h, true);
#if __cplusplus >= 201103L
  enum class scoped
  {
    one = 1
  };
  std::atomic<int> atomic (1);
  USE_NUMBER (h, atomic);
  USE_NUMBER (h, unique<int> (1));
  USE_NUMBER (h, scoped::one);
  ::obstack_1grow (h, {});
  ::obstack_blank (h, {});
  ::obstack_finish (h);
  ::obstack_alloc_aligned (h, atomic, lone);
  ::obstack_try_alloc (h, atomic);
  ::obstack_alloc_array (h, int, atomic);

  // A template argument would lose the attribute, with a warning.
  typedef float wide __attribute__ ((vector_size (16), may_alias));
  wide *const typed = ::obstack_alloc_type (h, wide);
  wrong += !typed;
#endif
}

void
pointers (obstack *plain)
{
  unique<obstack *> h (plain);
  unique<char *> object (static_cast<char *> (::obstack_alloc (h, 1)));
  *object = 0;
  ::obstack_grow (h, object, 1);
  ::obstack_ptr_grow (h, object);
  ::obstack_ptr_grow_fast (h, object);
  ::obstack_printf (h, "%d", 1);
  wrong += ::obstack_room (h) == 0 || ::obstack_memory_used (h) == 0;
  wrong += ::obstack_base (h) == ::obstack_next_free (h);
  ::obstack_free (h, object);
  wrong += !::obstack_empty_p (h);
  ::obstack_alignment_mask (h) = 0;
  ::obstack_chunk_size (h) = 1000;
  ::obstack_chunkfun (h, std::malloc);
  ::obstack_freefun (h, std::free);
}

}

int
main ()
{
  obstack h;
  unique<int> zero (0);
  ::obstack_init (&h);
  pointers (&h);
  ::obstack_free (&h, NULL);
  ::obstack_begin (&h, zero);
  ::obstack_free (&h, 0);
  ::obstack_specify_allocation (&h, zero, zero, std::malloc, std::free);
  numbers (&h);
#if __cplusplus >= 201103L
  ::obstack_free (&h, nullptr);
  ::obstack_open (&h, {});
#endif
  ::obstack_free (&h, NULL);
  return wrong;
}
