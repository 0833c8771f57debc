// A C++ exception crosses segments.

#include "test.h"

#include <obstack/callstack.h>

namespace
{

long live;

struct counted
{
  counted () { live++; }
  ~counted () { live--; }
};

void
descend (void *depth)
{
  counted const frame;
  if (live == *static_cast<long *> (depth))
    throw long (live);
  // Asking for this much makes a new segment every few thousand frames.
  callstack_call (live == 1 ? callstack_remaining () + KiB : 800 * KiB,
                  descend, depth);
}

CASE (exception_crosses_segments)
{
  if (callstack_get_method () != CALLSTACK_NATIVE)
    return unsupported ("this build has no native switch");
  size_t const left = callstack_remaining ();
  for (long depth = 2; depth <= 200000; depth *= 10)
    {
      long caught = 0;
      try
        {
          descend (&depth);
        }
      catch (long thrown)
        {
          callstack_recover ();
          caught = thrown;
        }
      CHECK (caught == depth && live == 0 && callstack_remaining () == left);
    }
}

}

int
main ()
{
  RUN (exception_crosses_segments);
  return 0;
}
