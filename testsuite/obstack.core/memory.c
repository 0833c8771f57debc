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
fill (struct obstack *h, size_t total, size_t size)
{
  for (size_t used = 0; used < total; used += size)
    obstack_alloc (h, size);
}

/* Fill H with TOTAL bytes of objects of SIZE and free them, TURNS times.
   Return the number of requests in the last turn.  */
static size_t
loop (struct obstack *h, int turns, size_t total, size_t size)
{
  size_t requests = 0;
  while (turns-- > 0)
    {
      requests = pool.requests;
      void *mark = obstack_alloc (h, 0);
      fill (h, total, size);
      obstack_free (h, mark);
    }
  return pool.requests - requests;
}

static bool
has_budget (void)
{
  if (BUDGET == 0)
    unsupported ("the compiler has no atomics");
  return BUDGET != 0;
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
      CHECK (pool.bytes <= used + used / 4 + 8 * KiB);
      CHECK (pool.bytes <= used + used / 50 + 2 * MiB);
    }
  CHECK (pool.requests < 270);
}

static void
large_objects_waste_little (struct obstack *h)
{
  for (size_t body = 2016; body < 2 * MiB; body += body / 2)
    {
      restart (h, 0, 0);
      for (size_t count = 1; count <= 30; count++)
        {
          obstack_alloc (h, body > 4000 ? 200 : 0);
          obstack_alloc (h, body);
          CHECK (pool.bytes <= count * (body + 4300) * 5 / 4 + 4 * KiB);
        }
      CHECK (body != 2016 || pool.bytes < 15 * 5 * KiB + 4 * KiB);
    }
}

static void
one_peak_leaves_nothing (struct obstack *h)
{
  loop (h, 1, 3 * MiB, 256);
  CHECK (pool.blocks == 1);
  loop (h, 10, 20 * KiB, 256);
  CHECK (pool.bytes < 64 * KiB);

  /* Nor does a peak that is far above the one before.  */
  restart (h, 0, 0);
  loop (h, 1, 8 * KiB, 256);
  loop (h, 1, 3 * MiB, 3 * MiB);
  void *mark = obstack_alloc (h, 0);
  while (obstack_object_size (h) < 20 * MiB)
    obstack_blank (h, 1000);
  obstack_free (h, mark);
  CHECK (pool.bytes < 64 * KiB);
}

static void
all_obstacks_share_one_budget (struct obstack *h)
{
  static struct obstack many[40];
  for (int again = 0; again < 2; again++)
    {
      for (size_t i = 0; i < COUNT (many); i++)
        {
          restart (&many[i], 0, 0);
          loop (&many[i], 3, MiB, 1000);
        }
      CHECK (pool.bytes <= BUDGET + (COUNT (many) + 1) * 8200);
      CHECK (pool.bytes >= BUDGET / 16 * 15);

      /* Even so, a loop across a boundary settles.  */
      restart (h, 0, 0);
      for (int depth = 0; depth < 300; depth += 100)
        {
          fill (h, (size_t) depth * KiB, 100);
          leave_room (h, 32);
          CHECK (loop (h, 4, 200, 200) == 0);
        }
      restart (h, 0, 0);
      for (size_t i = 0; i < COUNT (many); i++)
        obstack_free (&many[i], NULL);
    }
}

static void
spares_that_are_in_use_still_count (struct obstack *h)
{
  /* Each round leaves a tiny object in a spare that was earned by a large.  */
  for (size_t round = 1; round <= 12; round++)
    {
      leave_room (h, 0);
      loop (h, 2, 3 * MiB, 3 * MiB);
      obstack_alloc (h, 1);
      obstack_alloc (h, 3 * MiB + 4000);
      CHECK (pool.bytes <= round * (3 * MiB + 20 * KiB) * 5 / 4 + BUDGET);
    }
}

static void
growing_object_is_copied_a_few_times (struct obstack *h)
{
  for (size_t chunk_size = 0; chunk_size <= 1000; chunk_size += 1000)
    {
      restart (h, chunk_size, 0);
      size_t copied = 0;
      while (obstack_object_size (h) < 20 * MiB)
        {
          size_t const requests = pool.requests;
          obstack_blank (h, 77);
          size_t const size = obstack_object_size (h);
          if (pool.requests != requests)
            copied += size - 77;
          CHECK (copied <= 3 * size + 32 * KiB);
          CHECK (pool.bytes <= size / 2 * 3 + 8 * KiB);
        }
    }
}

static void
growth_near_a_refusal_moves_seldom (struct obstack *h)
{
  pool.largest = 3500000;
  size_t moves = 0;
  for (void *base = NULL; obstack_object_size (h) < 3499000;
       base = obstack_base (h))
    {
      obstack_blank (h, 10);
      moves += obstack_base (h) != base;
    }
  CHECK (pool.refusals != 0 && moves < 60);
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
          obstack_blank (h, BUDGET ? turn % 3 * 10000 : 0);
          obstack_free (h, mark);
        }
      CHECK (pool.requests < 10);
    }
}

static void
repeated_scope_reuses_its_chunks (struct obstack *h)
{
  if (!has_budget ())
    return;
  for (size_t total = 64 * KiB; total <= 4 * MiB; total *= 4)
    for (size_t size = 64; size <= total; size *= 7)
      {
        restart (h, 0, 0);
        CHECK (loop (h, 5, total, size) == 0);
      }
}

/* Several obstacks may then take turns on a fixed pool.  */
static void
given_size_keeps_one_spare (struct obstack *h)
{
  for (int assigned = 0; assigned < 2; assigned++)
    for (size_t size = 500; size < 100000; size *= 3)
      {
        restart (h, assigned ? 0 : size, 0);
        obstack_chunk_size (h) = size;
        for (int turn = 0; turn < 5; turn++)
          {
            loop (h, 1, 20 * size, 100);
            CHECK (spare_bytes (h) == (turn == 0 ? 0 : size));
          }

        /* Likewise when the chunks are freed one by one.  */
        void *objects[10];
        for (size_t i = 0; i < COUNT (objects); i++)
          objects[i] = obstack_alloc (h, obstack_room (h) + 1);
        for (size_t i = COUNT (objects); i-- > 0;)
          {
            obstack_free (h, objects[i]);
            CHECK (pool.blocks <= chunk_count (h) + 1);
          }
      }
}

static void
repeated_growth_reuses_its_chunk (struct obstack *h)
{
  if (!has_budget ())
    return;
  for (int turn = 0; turn < 5; turn++)
    {
      pool.requests = 0;
      void *mark = obstack_alloc (h, 0);
      while (obstack_object_size (h) < MiB)
        obstack_blank (h, 100);
      obstack_free (h, mark);
      CHECK (turn < 2 || pool.requests == 0);
    }
}

static void *
take_from (void *parent, size_t size)
{
  return obstack_alloc ((struct obstack *) parent, size);
}

static void
give_to (void *parent, void *chunk)
{
  obstack_free ((struct obstack *) parent, chunk);
}

static void
chunks_may_come_from_a_parent (struct obstack *h)
{
  for (size_t chunk_size = 0; chunk_size <= 1024; chunk_size += 1024)
    {
      struct obstack child;
      obstack_specify_allocation_with_arg (&child, chunk_size, 0, take_from,
                                           give_to, h);
      for (size_t size = 64; size < 100000; size *= 5)
        loop (&child, 3, 64000, size);
      loop (&child, 2, 1000, 100);
      obstack_free (&child, NULL);
      CHECK (obstack_empty_p (h));
    }
}

static void
spares_go_before_a_larger_request (struct obstack *h)
{
  pool.quota = 5 * MiB;
  loop (h, 3, 3 * MiB, 64);
  CHECK (spare_bytes (h) >= (BUDGET ? 3 * MiB - 8 * KiB : 0));
  CHECK (pool_owns (obstack_alloc (h, 3 * MiB), 3 * MiB));
  CHECK (pool.refusals == 0 && pool.out_of_order == 0);
}

static void
given_size_gives_a_pool_back_at_its_first_free (struct obstack *h)
{
  static struct obstack other;
  restart (h, 4096, 0);
  restart (&other, 4096, 0);
  pool.quota = 4 * 4096;
  loop (h, 1, 9000, 3000);
  fill (&other, 9000, 3000);
  CHECK (pool.refusals == 0);
  obstack_free (&other, NULL);
}

/* GNU's obstack would take a chunk for each 4048 bytes.  */
static void
refused_size_is_not_asked_for_again (struct obstack *h)
{
  for (size_t cap = 4072; cap < 2 * MiB; cap += cap < 4200 ? 8 : cap / 3)
    {
      restart (h, 0, 0);
      pool.largest = cap;
      pool.requests = pool.refusals = 0;
      fill (h, 12 * MiB, 32);
      CHECK (pool.requests <= 12 * MiB / 4048 / 50 * 51 && pool.refusals < 10);
      CHECK (pool.last_request > (cap < MiB ? cap : MiB) / 2 - 48);
      CHECK (pool.last_request >= (cap < 4120 ? 4072U : 4120U));
    }
}

/* Each large spare gets one small object, and is then left.  */
static void
small_objects_waste_few_large_spares (struct obstack *h)
{
  for (size_t count = 1; count <= 100; count++)
    {
      loop (h, 1, 900000, 900000);
      obstack_alloc (h, 500);
      obstack_alloc (h, 1000000);
      CHECK (pool.bytes <= count * 1005000 / 10 * 13 + BUDGET + 9 * KiB);
    }
}

int
main (void)
{
  RUN (fresh_obstack_is_one_page);
  RUN (small_objects_waste_little);
  RUN (large_objects_waste_little);
  RUN (one_peak_leaves_nothing);
  RUN (all_obstacks_share_one_budget);
  RUN (spares_that_are_in_use_still_count);
  RUN (growing_object_is_copied_a_few_times);
  RUN (growth_near_a_refusal_moves_seldom);
  RUN (whole_object_is_not_doubled);
  RUN (larger_and_larger_scratch_leaves_nothing_behind);
  RUN (boundary_loops_do_not_thrash);
  RUN (repeated_scope_reuses_its_chunks);
  RUN (given_size_keeps_one_spare);
  RUN (repeated_growth_reuses_its_chunk);
  RUN (chunks_may_come_from_a_parent);
  RUN (spares_go_before_a_larger_request);
  RUN (given_size_gives_a_pool_back_at_its_first_free);
  RUN (refused_size_is_not_asked_for_again);
  RUN (small_objects_waste_few_large_spares);
  return 0;
}
