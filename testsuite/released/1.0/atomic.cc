// Pass atomics to the macros, and qualify them.

#include <atomic>
#include <obstack/control.h>

int
main ()
{
  static obstack h;
  std::atomic<long> number (3);
  ::obstack_open (&h, nullptr);
  ::obstack_1grow (&h, number);
  ::obstack_int_grow (&h, number);
  ::obstack_blank (&h, number);
  return ::obstack_empty_p (&h);
}
