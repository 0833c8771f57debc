/* A mistake: a name is used after its scope has been freed.  */

#include <obstack.h>
#include <stdio.h>
#include <stdlib.h>

int
main (void)
{
  struct obstack names;
  obstack_specify_allocation (&names, 0, 0, malloc, free);
  void *const scope = obstack_alloc (&names, 0);
  char const *const inner = obstack_copy0 (&names, "i", 1); /* Line 13.  */
  obstack_free (&names, scope);                             /* Line 14.  */
  obstack_copy0 (&names, "j", 1);
  printf ("%c\n", *inner); /* Line 16.  */
  obstack_free (&names, NULL);
  return 0;
}
