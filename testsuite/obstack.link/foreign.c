/* Another library, built against glibc's obstack.  */

#define _GNU_SOURCE 1
#include <obstack.h>
#include <stdio.h>
#include <stdlib.h>

static int chunks;

static void *
count_chunk (size_t size)
{
  chunks++;
  return malloc (size);
}

/* Return true if this library's obstack behaves as glibc's does, whose chunks
   do not grow, and if its failure handler is not the program's.  */
int
foreign_uses_glibc (void (*programs_handler) (void))
{
  struct obstack h;
  obstack_specify_allocation (&h, 0, 0, count_chunk, free);
  for (int i = 0; i < 100; i++)
    {
#ifndef NO_PRINTF
      obstack_printf (&h, "%d", i);
#endif
      (void) obstack_alloc (&h, 1000);
    }
  long const used = (long) _obstack_memory_used (&h);
  (obstack_free) (&h, NULL);
  return chunks > 20 && used > 100000
         && obstack_alloc_failed_handler != programs_handler;
}
