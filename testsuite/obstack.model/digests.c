/* Print what the obstack showed the model, for each of many seeds.  */

#include "model.h"

int
main (void)
{
  for (uint64_t seed = 1; seed <= 120; seed++)
    {
      uint64_t state = seed;
      struct choices c = { .state = &state };
      snprintf (check_context, sizeof check_context, "seed %d", (int) seed);
      printf ("%lx\n", (unsigned long) run_model (&c, 1000));
    }
  return 0;
}
