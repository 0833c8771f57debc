/* Alignment: any power of two, any chunk, and a mask changed at any time.  */

#include "test.h"

static void
check_object (void *p, size_t size, size_t alignment)
{
  CHECK (pool_owns (p, size) && is_aligned (p, alignment));
  memset (p, 'o', size);
}

static void
default_suits_any_type (struct obstack *h)
{
  CHECK (obstack_alignment_mask (h) == ANY_ALIGNMENT - 1);
}

static void
any_alignment_size_and_address (struct obstack *h)
{
  size_t const sizes[] = { 0, 1, 7, 64, 79, 80, 200, 1000, 1001, 4097 };
  for (size_t alignment = 1; alignment <= 128 * KiB; alignment *= 2)
    for (size_t i = 0; i < COUNT (sizes); i++)
      for (pool.skew = 0; pool.skew < 34; pool.skew += 1 + pool.skew / 2)
        {
          restart (h, sizes[i], alignment);
          CHECK (obstack_empty_p (h));
          for (size_t size = 0; size < 300; size += 59)
            check_object (obstack_alloc (h, size), size, alignment);
          obstack_alloc (h, obstack_room (h));
          check_object (obstack_alloc (h, 0), 0, alignment);
        }
}

static void
new_chunk_has_slack_and_suits_any_type (struct obstack *h)
{
  for (size_t size = 1; size < 9000; size += 13)
    {
      pool.skew = size % 17;
      restart (h, size % 2 ? 300 : 0, 0);
      leave_room (h, 0);
      obstack_make_room (h, size);
      CHECK (obstack_room (h) >= size + 100);
      CHECK (is_aligned (obstack_base (h), ANY_ALIGNMENT));
    }
}

static void
mask_takes_effect_after_the_next_object (struct obstack *h)
{
  char *base = obstack_base (h);
  obstack_alignment_mask (h) = 255;
  CHECK (obstack_alloc (h, 1) == base);
  obstack_alignment_mask (h) = 0;
  char *p = obstack_alloc (h, 1);
  CHECK (is_aligned (p, 256) && obstack_alloc (h, 1) == p + 1);
}

static void
raised_mask_near_the_end (struct obstack *h)
{
  for (size_t size = 1000; size < 1256; size += 8)
    for (size_t left = 0; left < 280; left += 31)
      {
        restart (h, size, 0);
        leave_room (h, left + 1);
        obstack_1grow (h, 'x');
        obstack_alignment_mask (h) = 255;
        char *base = obstack_base (h);
        CHECK (obstack_finish (h) == base && *base == 'x');
        for (size_t i = 0; i < 12; i++)
          check_object (obstack_alloc (h, i % 3), i % 3, 256);
        obstack_free (h, base + 1);
        CHECK (obstack_next_free (h) == base + 1 && obstack_room (h) <= left);
      }
}

static void
finish_needs_no_memory (struct obstack *h)
{
  leave_room (h, 5);
  obstack_1grow (h, 'x');
  obstack_alignment_mask (h) = 4095;
  pool.successes = 0;
  CHECK (*(char *) obstack_finish (h) == 'x' && obstack_room (h) == 0);
  pool.successes = 1;
  check_object (obstack_alloc (h, 1), 1, 4096);
}

static void
raised_mask_frees_no_live_object (struct obstack *h)
{
  obstack_alignment_mask (h) = 255;
  char *first = obstack_copy0 (h, "alive", 5);
  CHECK (!obstack_empty_p (h));
  obstack_alloc (h, obstack_room (h) + 1000);
  CHECK (pool_owns (first, 6) && strcmp (first, "alive") == 0);
}

static void
emptiness_does_not_depend_on_the_mask (struct obstack *h)
{
  for (size_t mask = 0; mask < 64 * KiB; mask = 2 * mask + 1)
    {
      restart (h, 0, 0);
      obstack_alignment_mask (h) = mask;
      CHECK (obstack_empty_p (h));
      void *mark = obstack_finish (h);
      CHECK (obstack_empty_p (h));
      obstack_alloc (h, 1);
      CHECK (!obstack_empty_p (h));
      obstack_free (h, mark);
      CHECK (obstack_empty_p (h) && obstack_base (h) == mark);
    }
}

static void
invalid_mask_stays_in_bounds (struct obstack *h)
{
  obstack_alignment_mask (h) = 0x141;
  for (size_t size = 0; size < 3000; size += 7)
    check_object (obstack_alloc (h, size), size, 1);
}

int
main (void)
{
  RUN (default_suits_any_type);
  RUN (any_alignment_size_and_address);
  RUN (new_chunk_has_slack_and_suits_any_type);
  RUN (mask_takes_effect_after_the_next_object);
  RUN (raised_mask_near_the_end);
  RUN (finish_needs_no_memory);
  RUN (raised_mask_frees_no_live_object);
  RUN (emptiness_does_not_depend_on_the_mask);
  RUN (invalid_mask_stays_in_bounds);
  return 0;
}
