/* Seeded runs of the model.  Arguments give the first seed and the count.  */

#include "model.h"

static uint64_t first_seed = 1, seed_count = 250;

static void
run_seed (uint64_t seed, size_t steps)
{
  struct choices c = { .state = &seed };
  snprintf (check_context, sizeof check_context, "seed %lu, %lu successes",
            (unsigned long) seed, (unsigned long) pool.successes);
  run_model (&c, steps);
}

static void
random_sequences (struct obstack *h)
{
  obstack_free (h, NULL);
  for (uint64_t i = 0; i < seed_count; i++)
    {
      pool_reset ();
      run_seed (first_seed + i, 1000);
    }
}

/* These restore the structure over a chunk that was entered for an aligned
   object, or just before a reset.  */
static void
rare_sequences (struct obstack *h)
{
  static uint64_t const seeds[] = { 16718, 36858, 46837, 82397 };
  obstack_free (h, NULL);
  for (size_t i = 0; i < COUNT (seeds); i++)
    {
      pool_reset ();
      run_seed (seeds[i], 1000);
    }
}

/* Refuse the Nth request, alone or with all after it, for every N.  */
static void
every_allocation_is_refused_in_turn (struct obstack *h)
{
  size_t refusals = 0;
  obstack_free (h, NULL);
  for (uint64_t i = 0; i < (seed_count + 3) / 4; i++)
    for (size_t n = 0; n == 0 || pool.refusals != 0; n++)
      for (int once = 0; once < 2; once++)
        {
          pool_reset ();
          pool.successes = n;
          pool.only_once = once;
          run_seed (first_seed + i, 120);
          refusals += pool.refusals;
        }
  CHECK (refusals >= seed_count);
}

int
main (int argc, char **argv)
{
  if (argc > 1)
    {
      first_seed = strtoul (argv[1], NULL, 10);
      seed_count = argc > 2 ? strtoul (argv[2], NULL, 10) : 1;
    }
  RUN (random_sequences);
  RUN (rare_sequences);
  RUN (every_allocation_is_refused_in_turn);
  return 0;
}
