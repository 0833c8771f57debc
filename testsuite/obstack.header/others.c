/* The other headers, together, in C99 and later and in C++11 and later.  */

#include <obstack/callstack.h>
#include <obstack/control.h>
#include <obstack/segment.h>
#include <stak.h>
#include <stk.h>

static void
nothing (void *argument)
{
  (void) argument;
}

long
use_them (struct obstack *h, int count)
{
  if (!obstack_open (h, NULL) || !obstack_try_alloc (h, count))
    return 0;
#ifdef OBSTACK_SCOPE
  OBSTACK_SCOPE (h);
  OBSTACK_SCOPE (h);
#endif
  long *numbers = obstack_alloc_array (h, long, count);
  callstack_check (100);
  callstack_call (100, nothing, numbers);
  pushstak (*curstak ());
  return *numbers = stkputc (stkstd, *stkptr (stkstd, 0));
}
