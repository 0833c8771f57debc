/* Another library, built against glibc's obstack.  */

#define _GNU_SOURCE 1
#include <obstack.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
  /* glibc's set-up leaves some of these bytes, and ours would know them.  */
  struct obstack h;
  memset (&h, 0x0b, sizeof h);
  memset ((char *) &h + sizeof h - sizeof (void *), 0, 3);
  int sound = 1;
  obstack_specify_allocation (&h, 0, 0, count_chunk, free);
  for (int i = 0; i < 100; i++)
    {
      int const length = obstack_printf (&h, "%*d%g", i * 70, i, 0.5);
      char const *const text = obstack_finish (&h);
      sound &= length >= i * 70 + 3
               && strncmp (text + length - 3, "0.5", 3) == 0;
      (void) obstack_alloc (&h, 1000);
    }
  long const used = (long) _obstack_memory_used (&h);
  (obstack_free) (&h, NULL);
  return sound && chunks > 20 && used > 100000
         && obstack_alloc_failed_handler != programs_handler;
}
