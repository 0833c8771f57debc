/* Filling and dropping standard containers, on an arena that a PEER_ macro
   chooses.
   SPDX-License-Identifier: MIT

   Every arena has its default settings.  It is either new for each container,
   or emptied after each by the call that it has for that.  */

#include "driver.h"

#include <map>
#include <memory_resource>
#include <string>
#include <utility>
#include <vector>

#ifdef PEER_pmr
using arena = std::pmr::monotonic_buffer_resource;
#  define arena_clear(a) (a).release ()
#elif defined PEER_bump

/* The least that any resource can do: it trusts its buffer to be large enough,
   and no type to be over-aligned.  What is left is the container's work.  */
class arena final : public std::pmr::memory_resource
{
  alignas (std::max_align_t) static inline char buffer[MiB];
  char *next = buffer;

  void *
  do_allocate (size_t size, size_t) override
  {
    size_t const mask = alignof (std::max_align_t) - 1;
    return std::exchange (next, next + ((size + mask) & ~mask));
  }

  void
  do_deallocate (void *, size_t, size_t) override
  {
  }

  bool
  do_is_equal (memory_resource const &other) const noexcept override
  {
    return this == &other;
  }

public:
  void
  release ()
  {
    next = buffer;
  }
};
#  define arena_clear(a) (a).release ()
#else
#  include <obstack/resource.hpp>
using arena = libobstack::resource;
#  define arena_clear(a) obstack_reset ((a).get ())
#endif

#ifdef PEER_allocator
#  include <scoped_allocator>
template <typename T> using allocator = libobstack::allocator<T>;
template <typename T>
using nesting_allocator = std::scoped_allocator_adaptor<allocator<T>>;
#  define allocator_on(a) allocator<char> (a)
#else
template <typename T> using allocator = std::pmr::polymorphic_allocator<T>;
template <typename T> using nesting_allocator = allocator<T>;
#  define allocator_on(a) allocator<char> (&(a))
#endif

enum
{
  ELEMENTS = 2048,
  TURNS = WORDS / ELEMENTS
};

/* Each of these takes its input from the place FROM on.  */

SEPARATE static size_t
fill_map (allocator<char> memory, size_t from)
{
  using pair = std::pair<size_t const, size_t>;
  std::map<size_t, size_t, std::less<>, allocator<pair>> map (memory);
  for (size_t i = from; i < from + ELEMENTS; i++)
    map.try_emplace (object_sizes[i] * size_t{ WORDS } + i, i);
  return map.size () + map.begin ()->second + map.rbegin ()->second;
}

/* The strings have 8 to 70 letters, so the shortest need no allocation.  */
SEPARATE static size_t
fill_strings (allocator<char> memory, size_t from)
{
  using string
      = std::basic_string<char, std::char_traits<char>, allocator<char>>;
  std::vector<string, nesting_allocator<string>> strings (memory);
  for (size_t i = from; i < from + ELEMENTS; i++)
    strings.emplace_back (text + i, 6 + object_sizes[i] / 4);
  return strings.front ().size () + static_cast<size_t> (strings.back ()[7]);
}

template <size_t (*fill) (allocator<char>, size_t)>
static result
on_new_arenas ()
{
  result r = { WORDS, 0 };
  for (size_t turn = 0; turn < TURNS; turn++)
    {
      arena a;
      r.checksum += fill (allocator_on (a), turn * ELEMENTS);
    }
  return r;
}

template <size_t (*fill) (allocator<char>, size_t)>
static result
on_one_arena ()
{
  result r = { WORDS, 0 };
  arena a;
  for (size_t turn = 0; turn < TURNS; turn++)
    {
      r.checksum += fill (allocator_on (a), turn * ELEMENTS);
      arena_clear (a);
    }
  return r;
}

workload const workloads[]
    = { { "map-new", on_new_arenas<fill_map> },
        { "map-reused", on_one_arena<fill_map> },
        { "strings-new", on_new_arenas<fill_strings> },
        { "strings-reused", on_one_arena<fill_strings> },
        { nullptr, nullptr } };
