/* Three obstacks of a given chunk size take turns to fill most of a pool.  */

#include <obstack.h>
#include <stdlib.h>

enum
{
  BLOCK = 2048
};
static int blocks_left = 40;

static void *
take (size_t size)
{
  return size == BLOCK && blocks_left-- > 0 ? malloc (BLOCK) : NULL;
}

static void
give (void *block)
{
  blocks_left++;
  free (block);
}

int
main (void)
{
  static struct obstack all[3];
  for (int turn = 0; turn < 15; turn++)
    {
      struct obstack *const h = &all[turn % 3];
      if (turn < 3)
        obstack_specify_allocation (h, BLOCK, 0, take, give);
      void *const mark = obstack_alloc (h, 0);
      for (int i = 0; i < 30; i++)
        obstack_alloc (h, 1500);
      obstack_free (h, mark);
    }
  return 0;
}
