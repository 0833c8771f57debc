/* Bounds on memory and on calls to the allocator, by counting.  */

#include "test.h"

static size_t
spare_bytes (struct obstack const *h)
{
  return pool.bytes - obstack_memory_used (h);
}

static void
fresh_obstack_is_one_page (struct obstack *h)
{
  CHECK (pool.bytes <= 4096 && spare_bytes (h) == 0);
}

static void
small_objects_waste_little (struct obstack *h)
{
  uint64_t seed = 1;
  size_t used = 0;
  while (used < 200 * MiB)
    {
      size_t const size = 16 * (1 + random_below (&seed, 16));
      obstack_alloc (h, size);
      used += size;
      CHECK (pool.bytes <= 3 * used + 8 * KiB);
      CHECK (pool.bytes <= used + used / 50 + 2 * MiB);
    }
  CHECK (pool.requests < 220);
}

static void
spares_are_bounded (struct obstack *h)
{
  uint64_t seed = 2;
  void *mark = obstack_alloc (h, 0);
  size_t most = 0;
  for (int turn = 0; turn < 200; turn++)
    {
      size_t const largest = 6 * MiB >> random_below (&seed, 12);
      for (size_t count = random_below (&seed, 30); count > 0; count--)
        obstack_alloc (h, random_below (&seed, largest));
      obstack_free (h, mark);
      CHECK (spare_bytes (h) <= 4 * MiB);
      most = spare_bytes (h) > most ? spare_bytes (h) : most;
    }
  CHECK (most > 3 * MiB);
}

static void
spares_are_bounded_when_freed_one_by_one (struct obstack *h)
{
  void *marks[20];
  for (size_t i = 0; i < COUNT (marks); i++)
    marks[i] = obstack_alloc (h, obstack_room (h) + 1);
  for (size_t i = COUNT (marks); i-- > 0;)
    {
      obstack_free (h, marks[i]);
      CHECK (spare_bytes (h) <= 4 * MiB);
    }
}

static void
given_size_keeps_one_spare (struct obstack *h)
{
  restart (h, 1000, 0);
  void *mark = obstack_alloc (h, 0);
  while (chunk_count (h) < 10)
    obstack_alloc (h, 100);
  obstack_free (h, mark);
  CHECK (spare_bytes (h) == 1000);
}

static void
growing_object_is_copied_about_twice (struct obstack *h)
{
  for (size_t chunk_size = 0; chunk_size <= 1000; chunk_size += 1000)
    {
      restart (h, chunk_size, 0);
      size_t copied = 0;
      while (obstack_object_size (h) < 20 * MiB)
        {
          size_t const requests = pool.requests;
          obstack_blank (h, 77);
          if (pool.requests != requests)
            copied += obstack_object_size (h) - 77;
          CHECK (copied <= 2 * obstack_object_size (h) + 4 * KiB);
          CHECK (pool.bytes <= 2 * obstack_object_size (h) + 8 * KiB);
        }
    }
}

static void
whole_object_is_not_doubled (struct obstack *h)
{
  obstack_alloc (h, 10 * MiB);
  CHECK (pool.bytes < 10 * MiB + 4 * KiB);
}

static void
larger_and_larger_scratch_leaves_nothing_behind (struct obstack *h)
{
  for (size_t size = 5000; size < 3 * MiB; size += 50000)
    {
      obstack_free (h, obstack_alloc (h, size));
      CHECK (pool.blocks == 1);
    }
}

static void
boundary_loops_do_not_thrash (struct obstack *h)
{
  for (size_t chunk_size = 0; chunk_size <= 1000; chunk_size += 1000)
    {
      restart (h, chunk_size, 0);
      leave_room (h, 32);
      pool.requests = 0;
      for (size_t turn = 0; turn < 3000; turn++)
        {
          void *mark = obstack_alloc (h, 0);
          obstack_blank (h, 200);
          obstack_blank (h, turn % 3 * 10000);
          obstack_free (h, mark);
        }
      CHECK (pool.requests < 10);
    }
}

static void
repeated_scope_reuses_its_chunks (struct obstack *h)
{
  void *mark = obstack_alloc (h, 0);
  for (int turn = 0; turn < 5; turn++)
    {
      pool.requests = 0;
      for (size_t used = 0; used < 3 * MiB; used += 64)
        obstack_alloc (h, 64);
      obstack_free (h, mark);
      CHECK ((pool.requests == 0) == (turn != 0));
    }
}

int
main (void)
{
  RUN (fresh_obstack_is_one_page);
  RUN (small_objects_waste_little);
  RUN (spares_are_bounded);
  RUN (spares_are_bounded_when_freed_one_by_one);
  RUN (given_size_keeps_one_spare);
  RUN (growing_object_is_copied_about_twice);
  RUN (whole_object_is_not_doubled);
  RUN (larger_and_larger_scratch_leaves_nothing_behind);
  RUN (boundary_loops_do_not_thrash);
  RUN (repeated_scope_reuses_its_chunks);
  return 0;
}
