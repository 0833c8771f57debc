/* The memory that we hold, beside glibc's obstack on the same random calls.
   An argument gives the number of seeds.  */

#include "twins.h"

static uint64_t seed_count = 200;

CASE (whole_objects_at_every_moment)
{
  for (uint64_t seed = 1; seed <= 4 * seed_count; seed++)
    {
      uint64_t state = seed;
      struct sizes sizes = choose_sizes (&state, 18);
      start (seed, 1);
      while (all->count < MOST_OBJECTS && tallies[GNU].bytes < 30 * MiB)
        {
          alloc (all, next_size (&sizes, &state));
          CHECK (tallies[OURS].bytes
                 <= tallies[GNU].bytes / 10 * 13 + FIRST_SIZE);
          CHECK (tallies[OURS].peak
                 <= tallies[GNU].peak / 10 * 13 + FIRST_SIZE);
        }
      end (1);
    }
}

CASE (growing_objects_at_the_peak)
{
  for (uint64_t seed = 1; seed <= 4 * seed_count; seed++)
    {
      uint64_t state = seed;
      struct sizes sizes = choose_sizes (&state, 18);
      size_t const pieces = 1 + random_below (&state, 60);
      size_t const odds = 1 + random_below (&state, 3);
      start (seed, 1);
      while (all->count < MOST_OBJECTS / 4 && tallies[GNU].bytes < 4 * MiB)
        {
          size_t const size = next_size (&sizes, &state);
          grow (all, size,
                random_below (&state, odds) ? size : size / pieces + 1);
          CHECK (tallies[OURS].peak <= tallies[GNU].peak / 2 * 3 + FIRST_SIZE);
        }
      end (1);
    }
}

/* Here the copy that glibc's holds while it moves counts only once.  */
CASE (many_obstacks_that_grow)
{
  for (uint64_t seed = 1; seed <= seed_count / 2; seed++)
    {
      uint64_t state = seed;
      size_t const size = 3000 + random_below (&state, 100000);
      size_t const step = 100 + random_below (&state, size / 20);
      start (seed, MOST_OBSTACKS);
      for (struct twins *t = all; t < all + MOST_OBSTACKS; t++)
        grow (t, size, step);
      CHECK (tallies[OURS].peak
             <= tallies[GNU].peak / 2 * 3 + MOST_OBSTACKS * FIRST_SIZE);
      end (MOST_OBSTACKS);
    }
}

CASE (many_obstacks_that_free)
{
  for (uint64_t seed = 1; seed <= seed_count / 4; seed++)
    {
      uint64_t state = seed;
      struct sizes sizes = choose_sizes (&state, 18);
      size_t const count = 1 + random_below (&state, MOST_OBSTACKS);
      start (seed, count);
      for (int turn = 0; turn < 400; turn++)
        {
          struct twins *const t = &all[random_below (&state, count)];
          size_t const mark = t->count, most = tallies[GNU].bytes + 2 * MiB;
          for (size_t n = random_below (&state, 300) + 1;
               n > 0 && t->count < MOST_OBJECTS && tallies[GNU].bytes < most;
               n--)
            alloc (t, t->count == mark ? 0 : next_size (&sizes, &state));
          if (random_below (&state, 8) != 0 || t->count == MOST_OBJECTS)
            free_to (t, random_below (&state, 4) && mark < t->count
                            ? mark
                            : random_below (&state, t->count));
          CHECK (tallies[OURS].bytes <= tallies[GNU].bytes / 10 * 13
                                            + 2 * count * FIRST_SIZE + BUDGET);
        }
      end (count);
    }
}

int
main (int argc, char **argv)
{
  if (argc > 1)
    seed_count = strtoul (argv[1], NULL, 10);
  RUN (whole_objects_at_every_moment);
  RUN (growing_objects_at_the_peak);
  RUN (many_obstacks_that_grow);
  RUN (many_obstacks_that_free);
  return 0;
}
