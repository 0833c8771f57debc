/* obstack_open and each of its options.  */

#include "options.h"

static char buffer[3000];

static bool
in_buffer (void const *p)
{
  return (uintptr_t) p - (uintptr_t) buffer < sizeof buffer;
}

static void
defaults_match_obstack_init (struct obstack *h)
{
  size_t const chunk_size = obstack_chunk_size (h);
  obstack_free (h, NULL);
  CHECK (obstack_open (h, NULL));
  CHECK (obstack_chunk_size (h) == chunk_size);
  CHECK (obstack_alignment_mask (h) == ANY_ALIGNMENT - 1);
  CHECK (obstack_empty_p (h) && stats_of (h).held == chunk_size);
  for (size_t i = 0; i < MiB; i++)
    obstack_1grow (h, 'x');
  CHECK (all_bytes (obstack_finish (h), 'x', MiB) && stats_of (h).used == MiB);
}

static bool
never_resize (void *argument, void *chunk, size_t old_size, size_t new_size)
{
  CHECK (argument == &pool && chunk_bytes (chunk) == old_size);
  CHECK (new_size != old_size);
  return false;
}

static void
invalid_options_are_refused (struct obstack *h)
{
  struct obstack_options const invalid[] = {
    { ON_POOL, .alignment = 24 },
    { ON_POOL, .chunk_size = 2000, .max_chunk_size = 1000 },
    { ON_POOL, .chunk_size = 2000, .limit = 1000 },
    { ON_POOL, .limit = OBSTACK_NONE },
    { ON_POOL, .buffer = buffer },
    { ON_POOL, .buffer_size = 1000 },
    { ON_POOL, .buffer = buffer, .buffer_size = 50 },
    { ON_POOL, .buffer = buffer, .buffer_size = SIZE_MAX },
    { ON_POOL, .buffer = buffer, .buffer_size = 1000, .alignment = 4096 },
    { ON_POOL, ._reserved[7] = 1 },
    { .source.acquire = pool_alloc_with },
    { .source.release = pool_free_sized },
    { .source.resize = never_resize },
  };
  for (size_t i = 0; i < COUNT (invalid); i++)
    {
      obstack_free (h, NULL);
      memset (h, 0x5a, sizeof *h);
      errno = 0;
      CHECK (!obstack_open (h, &invalid[i]) && errno == EINVAL);
      CHECK (pool.blocks == 0);
    }
}

static void
refused_first_chunk_sets_errno (struct obstack *h)
{
  pool.successes = 0;
  CHECK (!REOPEN (h, ON_POOL) && errno == ENOMEM);
  CHECK (!REOPEN (h, .chunk_size = SIZE_MAX) && errno == ENOMEM);
}

static void
alignment_applies_from_the_first_object (struct obstack *h)
{
  for (size_t alignment = 1; alignment <= 64 * KiB; alignment *= 4)
    {
      pool.skew = 3;
      CHECK (REOPEN (h, ON_POOL, .alignment = alignment));
      for (int i = 0; i < 3; i++)
        CHECK (is_aligned (obstack_alloc (h, 1), alignment));
    }
}

/* Check the sizes of the chunks that small objects fill, up to a zero.  */
static void
check_series (struct obstack *h, size_t const *sizes)
{
  for (; *sizes; sizes++)
    {
      CHECK (chunk_bytes (h->chunk) == *sizes);
      obstack_alloc (h, obstack_room (h));
      obstack_alloc (h, 1);
    }
}

static void
chunks_double_up_to_the_maximum (struct obstack *h)
{
  CHECK (REOPEN (h, ON_POOL, .chunk_size = 1024, .max_chunk_size = 5000));
  check_series (h, (size_t const[]){ 1024, 2048, 4096, 5000, 5000, 0 });
  obstack_chunk_size (h) = 700;
  obstack_alloc (h, obstack_room (h));
  obstack_alloc (h, 1);
  check_series (h, (size_t const[]){ 700, 700, 0 });
  CHECK (REOPEN (h, ON_POOL, .chunk_size = 900, .max_chunk_size = 900));
  check_series (h, (size_t const[]){ 900, 900, 900, 0 });
  CHECK (REOPEN (h, ON_POOL, .max_chunk_size = 800));
  check_series (h, (size_t const[]){ 800, 800, 0 });
  CHECK (REOPEN (h, ON_POOL, .chunk_size = 2 * MiB));
  check_series (h, (size_t const[]){ 2 * MiB, 2 * MiB, 0 });
}

static void
large_objects_leave_no_tail (struct obstack *h)
{
  for (size_t size = 5000; size < 3 * MiB; size += size / 16)
    for (size_t between = 0; between <= 100; between += 100)
      {
        CHECK (REOPEN (h, ON_POOL));
        for (int i = 0; i < 2000; i++)
          obstack_alloc (h, KiB);
        for (int i = 0; i < 20; i++)
          {
            obstack_alloc (h, size);
            obstack_alloc (h, between);
          }
        size_t const used = stats_of (h).used;
        CHECK (pool.bytes <= used + used / 8 + MiB);
      }
}

static void
keep_bounds_the_spares (struct obstack *h)
{
  size_t const keeps[] = { OBSTACK_NONE, 999, 1000, 5500, 0 };
  size_t const spares[] = { 0, 0, 1000, 5000, 19000 };
  for (size_t i = 0; i < COUNT (keeps); i++)
    {
      CHECK (REOPEN (h, ON_POOL, .chunk_size = 1000, .max_chunk_size = 1000,
                     .keep = keeps[i]));
      while (chunk_count (h) < 20)
        obstack_alloc (h, 100);
      obstack_reset (h);
      CHECK (stats_of (h).spare == spares[i]
             && pool.bytes == spares[i] + 1000);
    }
}

static void
limit_is_reached_and_never_passed (struct obstack *h)
{
  for (size_t limit = 1000; limit < 3 * MiB; limit = 5 * limit + 1)
    {
      CHECK (REOPEN (h, ON_POOL, .limit = limit));
      while (obstack_try_alloc (h, 32))
        CHECK (pool.bytes <= limit);
      CHECK (errno == ENOMEM && pool.bytes > limit - 300);
      CHECK (chunk_count (h) < 12);
    }
}

static void
last_fixed_chunk_is_cut_to_the_limit (struct obstack *h)
{
  CHECK (REOPEN (h, ON_POOL, .chunk_size = 64 * KiB,
                 .max_chunk_size = 64 * KiB, .limit = 120 * KiB));
  for (int turn = 0; turn < 2; turn++)
    {
      while (obstack_try_alloc (h, 64))
        continue;
      CHECK (pool.bytes == 120 * KiB && stats_of (h).used > 119 * KiB);
      obstack_reset (h);
    }
}

static void
spares_go_back_newest_first (struct obstack *h)
{
  void *objects[300];
  CHECK (REOPEN (h, ON_POOL, .chunk_size = 1000, .max_chunk_size = 1000,
                 .keep = 10000));
  for (size_t i = 0; i < COUNT (objects); i++)
    objects[i] = obstack_alloc (h, 400);
  for (size_t i = COUNT (objects); i-- > 0;)
    {
      size_t const blocks = pool.blocks;
      obstack_free (h, objects[i]);
      CHECK (blocks - pool.blocks <= 1 && stats_of (h).spare <= 10000);
    }
  CHECK (stats_of (h).spare == 10000 && pool.out_of_order == 0);
}

/* A chunk can be resized only while it is the only one.  */
static bool
resize_alone (void *argument, void *chunk, size_t old_size, size_t new_size)
{
  (void) argument, (void) chunk, (void) old_size;
  return pool.blocks == 0 && new_size <= 60000;
}

static void *
acquire_wide (void *argument, size_t size)
{
  static char wide[60000];
  return size == 1000 ? wide : pool_alloc_with (argument, size);
}

static void
release_wide (void *argument, void *chunk, size_t size)
{
  if (pool_owns (chunk, size))
    pool_free_with (argument, chunk);
}

static void
spares_make_way_for_a_resize (struct obstack *h)
{
  obstack_free (h, NULL);
  void *const other = pool_alloc (sizeof (char *));
  *(char **) other = (char *) other + sizeof (char *);
  CHECK (
      REOPEN (h, .chunk_size = 1000,
              .source = { acquire_wide, release_wide, resize_alone, &pool }));
  void *const mark = obstack_alloc (h, 0);
  obstack_alloc (h, 1500);
  obstack_free (h, mark);
  pool_free (other);
  pool.successes = 0;
  CHECK (stats_of (h).spare != 0 && obstack_try_alloc (h, 50000) == mark);
}

static void
spares_make_way_under_a_limit (struct obstack *h)
{
  CHECK (REOPEN (h, ON_POOL, .limit = 100000));
  while (obstack_try_alloc (h, 32))
    continue;
  obstack_reset (h);
  size_t const spare = stats_of (h).spare;
  CHECK (!obstack_try_alloc (h, 100000) && stats_of (h).spare == spare);
  CHECK (obstack_try_alloc (h, 90000) && pool.bytes <= 100000);
}

static void
limit_holds_through_realloc (struct obstack *h)
{
  CHECK (REOPEN (h, .limit = MiB));
  while (obstack_try_make_room (h, 1000))
    {
      obstack_blank_fast (h, 1000);
      CHECK (stats_of (h).held <= MiB);
    }
  CHECK (obstack_object_size (h) > MiB - 8 * KiB);
}

static void
buffer_comes_first_and_is_never_freed (struct obstack *h)
{
  for (size_t skew = 0; skew < 17; skew++)
    {
      CHECK (
          REOPEN (h, ON_POOL, .buffer = buffer + skew, .buffer_size = 2000));
      pool.requests = 0;
      CHECK (obstack_room (h) >= 1800 && stats_of (h).held == 0);
      CHECK (in_buffer (obstack_alloc (h, obstack_room (h))));
      obstack_reset (h);
      CHECK (pool.requests == 0);
      obstack_blank (h, 5000);
      CHECK (pool_owns (obstack_finish (h), 5000));
      obstack_reset (h);
      CHECK (!obstack_try_alloc (h, SIZE_MAX) && stats_of (h).spare != 0);
      CHECK (in_buffer (obstack_alloc (h, 10)));
    }
}

static size_t refused_size;

static void
note_and_jump (void *argument, size_t refused)
{
  CHECK (argument == buffer);
  refused_size = refused;
  jump_to_expectation ();
}

static void
buffer_alone_with_a_handler (struct obstack *h)
{
  CHECK (REOPEN (h, ON_POOL, .buffer = buffer, .buffer_size = sizeof buffer,
                 .limit = OBSTACK_NONE, .handler = note_and_jump,
                 .handler_argument = buffer));
  pool.requests = 0;
  obstack_grow (h, "half", 4);
  CHECK_FAILS (obstack_blank (h, 4321));
  CHECK (refused_size == 4321 && object_is (h, "half") && pool.requests == 0);
}

static void
object_moves_when_resize_is_refused (struct obstack *h)
{
  CHECK (REOPEN (
      h, .source = { pool_alloc_with, pool_free_sized, never_resize, &pool }));
  obstack_grow (h, "moved", 5);
  obstack_make_room (h, 50000);
  obstack_trim (h);
  CHECK (object_is (h, "moved") && obstack_room (h) >= 50000);
}

static void
chunk_functions_replace_malloc (struct obstack *h)
{
  CHECK (REOPEN (h, .buffer = buffer, .buffer_size = sizeof buffer));
  obstack_chunkfun (h, pool_alloc);
  obstack_freefun (h, pool_free);
  CHECK (pool_owns (obstack_alloc (h, 5000), 5000));
}

static void
records_take_at_most_200_bytes_of_a_buffer (struct obstack *h)
{
  static char buffer[1100];
  for (size_t skew = 0; skew < 16; skew++)
    for (size_t size = 1000; size < 1016; size++)
      {
        CHECK (REOPEN (h, .buffer = buffer + skew, .buffer_size = size,
                       .limit = OBSTACK_NONE));
        CHECK (obstack_try_alloc (h, size - 200));
      }
}

int
main (void)
{
  RUN (defaults_match_obstack_init);
  RUN (invalid_options_are_refused);
  RUN (refused_first_chunk_sets_errno);
  RUN (alignment_applies_from_the_first_object);
  RUN (chunks_double_up_to_the_maximum);
  RUN (large_objects_leave_no_tail);
  RUN (keep_bounds_the_spares);
  RUN (limit_is_reached_and_never_passed);
  RUN (last_fixed_chunk_is_cut_to_the_limit);
  RUN (spares_go_back_newest_first);
  RUN (spares_make_way_for_a_resize);
  RUN (spares_make_way_under_a_limit);
  RUN (limit_holds_through_realloc);
  RUN (buffer_comes_first_and_is_never_freed);
  RUN (buffer_alone_with_a_handler);
  RUN (object_moves_when_resize_is_refused);
  RUN (chunk_functions_replace_malloc);
  RUN (records_take_at_most_200_bytes_of_a_buffer);
  return 0;
}
