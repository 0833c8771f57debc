/* Check the call stack without lengthening it, and nest two calls that nearly
   fill the limit.  */

#include <obstack/callstack.h>
#include <sys/mman.h>

static void
inner (void *calls)
{
  ++*(int *) calls;
}

static void
outer (void *calls)
{
  callstack_call (600 << 20, inner, calls);
}

int
main (void)
{
  int calls = 0;
  callstack_check (2000);
  size_t const below = ((size_t) &calls - (1 << 20)) & ~(size_t) 0xffff;
  if (msync ((void *) below, 1, MS_ASYNC) == 0)
    return 1;
  callstack_call (400 << 20, outer, &calls);
  return calls != 1;
}
