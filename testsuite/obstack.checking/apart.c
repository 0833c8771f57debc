/* What correct programs do at level 3, and what it may cost them.  */

#include "test.h"
#include <obstack/control.h>

static char *
text (struct obstack *h, size_t size)
{
  return memset (obstack_alloc (h, size), 't', size);
}

static void
count (void *calls)
{
  ++*(size_t *) calls;
}

static void
block_adds_at_most_96_bytes (struct obstack *h)
{
  for (size_t size = 1; size < 3000; size++)
    {
      size_t const blocks = pool.blocks;
      text (h, size);
      CHECK (pool.blocks == blocks + 1 && pool.last_request <= size + 96);
      CHECK (obstack_room (h) == 0);
    }
}

static void
short_object_moves_at_every_growth (struct obstack *h)
{
  for (size_t size = 0; size < 1024; size++)
    {
      void *const before = obstack_base (h);
      obstack_1grow (h, 't');
      CHECK (obstack_base (h) != before && pool.blocks == 2);
    }
  CHECK (all_bytes (obstack_finish (h), 't', 1024));
}

static void
long_object_grows_in_linear_time (struct obstack *h)
{
  size_t copied = 0;
  for (size_t size = 0; size < 2 * MiB; size += 8)
    {
      size_t const requests = pool.requests;
      obstack_grow (h, "tttttttt", 8);
      copied += pool.requests != requests ? size : 0;
      CHECK (copied <= 9 * size + 64 * KiB);
      CHECK (pool.bytes <= size + size / 8 + 5 * KiB);
    }
  CHECK (all_bytes (obstack_finish (h), 't', 2 * MiB));
}

static void
array_grows_in_linear_memory (struct obstack *h)
{
  char *array = text (h, 8);
  for (size_t size = 8; size < MiB; size += 8)
    {
      array = obstack_resize (h, array, size, size + 8);
      memset (array + size, 't', 8);
      obstack_free (h, text (h, 20));
    }
  CHECK (all_bytes (array, 't', MiB) && pool.bytes < 12 * MiB);
}

static void
long_array_shrinks_and_grows_in_bounded_memory (struct obstack *h)
{
  char *array = text (h, 2000);
  for (size_t turn = 0; turn < 1000; turn++)
    {
      array = obstack_resize (h, array, 2000, 3000 + turn);
      memset (array, 't', 3000 + turn);
      array = obstack_resize (h, array, 3000 + turn, 2000);
    }
  CHECK (pool.bytes < 16 * KiB);
}

static void
original_comes_back_with_its_mark (struct obstack *h)
{
  char *const original = text (h, 10);
  void *const mark = obstack_base (h);
  CHECK (obstack_resize (h, original, 10, 11) != original);
  obstack_free (h, mark);
  CHECK (all_bytes (original, 't', 10));
}

/* glibc's malloc gives a freed address out again at once.  */
static void
freed_address_is_still_a_mark (struct obstack *h)
{
  obstack_free (h, NULL);
  obstack_specify_allocation (h, 0, 0, malloc, free);
  for (size_t i = 0; i < 500; i++)
    {
      text (h, 40);
      for (size_t size = 1; size < (i == 499 ? 4000 : 3); size++)
        obstack_free (h, text (h, size));
    }

  size_t const used = obstack_memory_used (h);
  char *const first = text (h, 8);
  for (size_t turn = 1, calls = 0; turn < 20; turn++)
    {
      for (size_t size = 1; size < 4000; size += 7)
        obstack_free (h, text (h, size));
      obstack_defer (h, count, &calls);
      text (h, 100 * turn);
      text (h, 8);
      obstack_free (h, first);
      CHECK (calls == turn && obstack_memory_used (h) == used);
    }
}

static void
nested_marks_are_all_remembered (struct obstack *h)
{
  static char *marks[2000], *kept[COUNT (marks)];
  for (size_t i = 0; i < COUNT (marks); i++)
    {
      kept[i] = text (h, 16);
      obstack_free (h, marks[i] = text (h, 100 + 16 * i));
    }
  for (size_t i = COUNT (marks); i-- > 0;)
    {
      obstack_free (h, marks[i]);
      CHECK (obstack_next_free (h) == kept[i] + 16);
    }
}

static void
memory_of_a_loop_is_bounded (struct obstack *h)
{
  for (size_t kind = 0; kind < 4; kind++)
    for (size_t turn = 0; turn < 20000; turn++)
      {
        if (kind == 1)
          obstack_make_room (h, 10);
        if (kind == 2)
          {
            obstack_blank (h, 10);
            obstack_blank_fast (h, -10);
            obstack_make_room (h, 20);
            obstack_make_room (h, 30);
          }
        obstack_free (h, kind == 1   ? obstack_finish (h)
                         : kind == 3 ? obstack_resize (h, text (h, 5), 5, 0)
                                     : text (h, 50 + turn % 100));
        CHECK (pool.bytes < 64 * KiB);
      }
}

static void
room_that_was_asked_for_stays (struct obstack *h)
{
  obstack_alignment_mask (h) = 0;
  obstack_make_room (h, 100);
  char *const base = obstack_base (h);
  memset (base, 't', 100);
  obstack_blank_fast (h, 10);
  obstack_grow (h, "tt", 2);
  obstack_blank_fast (h, -2);
  CHECK (all_bytes (base, 't', 100) && obstack_room (h) == 90);

  /* _fast calls can still count on it after a scope, and a finish.  */
  obstack_release (h, obstack_take_mark (h));
  obstack_1grow_fast (h, 't');
  CHECK (obstack_finish (h) == base);
  obstack_1grow_fast (h, 't');
  CHECK (obstack_finish (h) == base + 11 && all_bytes (base, 't', 12));
}

/* gdb does this with a stack that may have been popped to nothing.  */
static void
saved_structure_finds_its_block (struct obstack *h)
{
  for (size_t turn = 0; turn < 1000; turn++)
    {
      size_t const size = turn % 3 * 8;
      obstack_blank (h, size + turn);
      obstack_blank_fast (h, -turn);
      memset (obstack_base (h), 't', size);
      struct obstack const saved = *h;
      obstack_finish (h);
      obstack_ptr_grow (h, h);
      obstack_free (h, saved.next_free);
      *h = saved;
      CHECK (!obstack_verify (h) && all_bytes (obstack_base (h), 't', size));
      obstack_blank_fast (h, -size);
    }
  CHECK (pool.blocks < 60);
}

static void
structure_may_lie_in_its_own_block (struct obstack *h)
{
  struct obstack outer;
  size_t calls = 0;
  obstack_specify_allocation (&outer, 0, 0, pool_alloc, pool_free);
  struct obstack *const inner = obstack_alloc (&outer, sizeof outer);
  *inner = outer;
  obstack_defer (inner, count, &calls);
  obstack_free (inner, NULL);
  CHECK (calls == 1 && pool.blocks == chunk_count (h));
}

static bool
are_side_by_side (struct obstack *h)
{
  text (h, 8);
  char *const first = text (h, 8), *const second = text (h, 8);
  return (uintptr_t) second - (uintptr_t) first <= 2 * ANY_ALIGNMENT + 16;
}

static void
some_obstacks_fall_back_to_level_2 (struct obstack *h)
{
  static char buffer[4000];
  CHECK (!are_side_by_side (h));
  obstack_chunk_size (h) = 1000;
  CHECK (are_side_by_side (h));
  restart (h, 1000, 0);
  CHECK (are_side_by_side (h));

  struct obstack_options const options[]
      = { { .source = { pool_alloc_with, pool_free_sized, NULL, &pool } },
          { .chunk_size = 1000 },
          { .limit = MiB },
          { .buffer = buffer, .buffer_size = sizeof buffer } };
  for (size_t i = 0; i < COUNT (options); i++)
    {
      obstack_free (h, NULL);
      CHECK (obstack_open (h, &options[i])
             && are_side_by_side (h) == (i != 0));
    }
}

int
main (void)
{
  RUN (block_adds_at_most_96_bytes);
  RUN (short_object_moves_at_every_growth);
  RUN (long_object_grows_in_linear_time);
  RUN (array_grows_in_linear_memory);
  RUN (long_array_shrinks_and_grows_in_bounded_memory);
  RUN (original_comes_back_with_its_mark);
  RUN (freed_address_is_still_a_mark);
  RUN (nested_marks_are_all_remembered);
  RUN (memory_of_a_loop_is_bounded);
  RUN (room_that_was_asked_for_stays);
  RUN (saved_structure_finds_its_block);
  RUN (structure_may_lie_in_its_own_block);
  RUN (some_obstacks_fall_back_to_level_2);
  return 0;
}
