/* A program in two halves, which are built with different flags and share
   resources.  The half built with -DOTHER uses all of obstack/resource.hpp, so
   that the linker can pick its copy of anything.  The main half must behave as
   if it were alone.  With an argument, it does not ask for a resource's type.
   SPDX-License-Identifier: MIT */

#include <obstack/resource.hpp>
#include <vector>

using libobstack::allocator;
using libobstack::resource;
using libobstack::scope;
using numbers = std::vector<int, allocator<int>>;

struct tally
{
  int &destructions;
  ~tally () { destructions++; }
};

/* Its constructor leaves no room in which to defer its destructor.  */
struct greedy : tally
{
  greedy (int &count, obstack *h) : tally{ count }
  {
    obstack_alloc (h, obstack_room (h));
  }
};

/* Each half uses an instance that only the other has.  */
extern template class libobstack::allocator<char>;
extern template class libobstack::allocator<long>;
extern template char *resource::make<char> ();

resource *new_resource (obstack_options const &);
void fill (resource &, numbers &, scope const &);

#ifdef OTHER

template class libobstack::allocator<char>;

resource *
new_resource (obstack_options const &options)
{
  return new resource (options);
}

void
fill (resource &r, numbers &list, scope const &)
{
  static int count;
  resource const plain;
  scope const guard (plain.get ());
  r.make<greedy> (count, r.get ());
  *allocator<long> (r).allocate (1) = *r.make<char> ();
  list.reserve (10);
  list.push_back (*r.make<int> (7));
}

#else

#  include "test.h"

template class libobstack::allocator<long>;
template char *resource::make<char> ();

template <typename Error = std::bad_alloc, typename Function>
static bool
throws (Function function)
{
  try
    {
      (void) function ();
    }
  catch (Error const &)
    {
      return true;
    }
  return false;
}

static obstack_options
with_limit (size_t limit)
{
  obstack_options options = {};
  options.limit = limit;
  return options;
}

CASE (refusal_throws)
{
  resource r (with_limit (4 * KiB));
  std::pmr::memory_resource *volatile const base = &r;
  CHECK (throws ([&] { return base->allocate (MiB); }));
  CHECK (throws ([&] { return allocator<int> (r).allocate (MiB); }));
  CHECK (throws ([&] { return allocator<char> (r).allocate (MiB); }));
  CHECK (throws ([&] { numbers (r).reserve (MiB); }));
  int count = 0;
  CHECK (throws ([&] { r.make<greedy> (count, r.get ()); }) && count == 1);
}

CASE (invalid_options_throw)
{
  obstack_options options = {};
  options.alignment = 3;
  CHECK (throws<std::invalid_argument> ([&] { resource const r (options); }));
}

CASE (object_is_destroyed_if_the_source_throws)
{
  obstack_options options = {};
  options.source = { [] (void *, size_t size) {
                      void *const chunk = pool_alloc (size);
                      return chunk ? chunk : throw 0;
                    },
                     pool_free_sized, nullptr, &pool };
  resource r (options);
  pool.successes = 0;
  int count = 0;
  CHECK (throws<int> ([&] { r.make<greedy> (count, r.get ()); }));
  CHECK (count == 1);
}

CASE (resource_knows_its_type)
{
  resource r;
  std::pmr::memory_resource *volatile const base = &r;
  CHECK (dynamic_cast<resource *> (base) == &r);
}

CASE (objects_pass_between_the_halves)
{
  resource *const r = new_resource (with_limit (64 * KiB));
  {
    scope const guard (*r);
    numbers list (*r);
    fill (*r, list, guard);
    CHECK (list.back () == 7 && obstack_owns (r->get (), list.data ()));
  }
  std::pmr::memory_resource *volatile const base = r;
  CHECK (throws ([&] { return base->allocate (MiB); }));
  delete r;
}

int
main (int argc, char **) /* NOLINT(bugprone-exception-escape) */
{
  RUN (refusal_throws);
  RUN (invalid_options_throw);
  RUN (object_is_destroyed_if_the_source_throws);
  RUN (objects_pass_between_the_halves);
  if (argc == 1)
    RUN (resource_knows_its_type);
}

#endif
