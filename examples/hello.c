#include <obstack.h>
#include <stdio.h>
#include <stdlib.h>

#define obstack_chunk_alloc malloc
#define obstack_chunk_free free

int
main (int argc, char **argv)
{
  struct obstack h;
  obstack_init (&h);

  obstack_grow (&h, "Hello", 5);
  for (int i = 1; i < argc; i++)
    obstack_printf (&h, "%s %s", i > 1 && i == argc - 1 ? " and" : ",",
                    argv[i]);
  obstack_grow0 (&h, "!", 1);
  char const *greeting = obstack_finish (&h);

  puts (greeting);
  obstack_free (&h, NULL);
  return 0;
}
