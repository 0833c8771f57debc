/* An obstack on a static array, with no header from libc.  */

#include <obstack.h>

static char heap[40000];
static size_t used;

static void *
take (size_t size)
{
  if (size > sizeof heap - used)
    return NULL;
  used += size;
  return heap + used - size;
}

static void
leave (void *chunk)
{
  (void) chunk;
}

int
main (void)
{
  struct obstack h;
  obstack_specify_allocation (&h, 0, 0, take, leave);
  for (int i = 0; i < 10000; i++)
    obstack_1grow (&h, 'a' + i % 26);
  char const *text = obstack_finish (&h);
  return !(text[0] == 'a' && text[9999] == 'a' + 9999 % 26);
}
