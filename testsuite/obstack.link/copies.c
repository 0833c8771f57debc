/* Obstacks that earn their spares in a plug-in with its own copy of the
   library, and are freed in the program after the plug-in has gone.  */

#include "test.h"

#include <dlfcn.h>

void earn_spares (struct obstack *h);

void
earn_spares (struct obstack *h)
{
  void *const mark = obstack_alloc (h, 0);
  for (int turn = 0; turn < 2; turn++)
    {
      obstack_alloc (h, 4 * MiB - 8 * KiB);
      obstack_free (h, mark);
    }
}

#ifndef PLUGIN
static char const *plugin;

CASE (program_keeps_within_its_own_budget)
{
  static struct obstack own[20], passed;
  for (size_t i = 0; i < COUNT (own); i++)
    {
      restart (&own[i], 0, 0);
      earn_spares (&own[i]);

      void *const library = dlopen (plugin, RTLD_NOW);
      CHECK (library);
      size_t const before = pool.bytes;
      restart (&passed, 0, 0);
      ((void (*) (struct obstack *)) dlsym (library, "earn_spares")) (&passed);
      CHECK (pool.bytes > before + 3 * MiB && dlclose (library) == 0);
      obstack_free (&passed, NULL);
    }
  CHECK (BUDGET - MiB < pool.bytes && pool.bytes < BUDGET + 100 * KiB);
  for (size_t i = 0; i < COUNT (own); i++)
    obstack_free (&own[i], NULL);
}

int
main (int argc, char **argv)
{
  plugin = argv[argc - 1];
  RUN (program_keeps_within_its_own_budget);
  return 0;
}
#endif
