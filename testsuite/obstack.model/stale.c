/* Under AddressSanitizer, and with no checking mode, a stale pointer shows
   with our obstack whenever it does with glibc's.  */

#include "twins.h"

int is_poisoned (void const volatile *) __asm__("__asan_address_is_poisoned");

CASE (every_freed_chunk_shows)
{
  size_t shown = 0;
  for (uint64_t seed = 1; seed <= 60; seed++)
    {
      uint64_t state = seed;
      size_t const largest = (size_t) 16 << seed % 8;
      start (seed, 1);
      for (int turn = 0; turn < 20; turn++)
        {
          size_t const count = all->count + 1 + random_below (&state, 140);
          while (all->count < count)
            alloc (all, 1 + random_below (&state, largest));
          free_to (all, random_below (&state, count));
          CHECK (tallies[OURS].bytes
                 == obstack_memory_used ((struct obstack *) &all->h[OURS]));
          for (size_t i = all->count; i < count; i++)
            {
              shown += is_poisoned (all->objects[i][GNU]) != 0;
              CHECK (is_poisoned (all->objects[i][OURS])
                     || !is_poisoned (all->objects[i][GNU]));
            }
        }
      end (1);
    }
  CHECK (shown > 10000);
}

int
main (void)
{
  RUN (every_freed_chunk_shows);
  return 0;
}
