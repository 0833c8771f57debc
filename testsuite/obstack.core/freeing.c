/* Freeing, shrinking, and the bytes that they leave behind.  */

#include "test.h"

static void
free_restores_the_exact_address (struct obstack *h)
{
  for (size_t more = 0; more <= 100000; more += 100000)
    {
      obstack_grow (h, "abcdef", 6);
      char *middle = obstack_next_free (h) - 3;
      obstack_finish (h);
      obstack_alloc (h, more);
      obstack_free (h, middle);
      CHECK (obstack_next_free (h) == middle && obstack_base (h) == middle);
    }
}

static void
free_into_the_growing_object (struct obstack *h)
{
  obstack_grow (h, "abcdef", 6);
  char *base = obstack_base (h);
  obstack_free (h, base + 2);
  CHECK (obstack_next_free (h) == base + 2 && obstack_object_size (h) == 0);
  obstack_1grow (h, 'x');
  obstack_free (h, obstack_base (h));
  CHECK (obstack_next_free (h) == base + 2);
}

static void
free_to_an_empty_object_at_the_very_end (struct obstack *h)
{
  restart (h, 1024, 0);
  obstack_alloc (h, obstack_room (h));
  char *end = obstack_alloc (h, 0);
  CHECK (end == h->chunk->limit);
  obstack_alloc (h, 1);
  obstack_free (h, end);
  CHECK (obstack_next_free (h) == end && obstack_room (h) == 0);
}

static void
empty_object_keeps_its_chunk (struct obstack *h)
{
  for (int way = 0; way < 4; way++)
    {
      restart (h, 0, 0);
      void *mark = way == 0   ? obstack_alloc (h, 0)
                   : way == 1 ? obstack_alloc (h, opaque (0))
                   : way == 2 ? obstack_finish (h)
                              : obstack_copy (h, "", 0);
      obstack_blank (h, 100000);
      CHECK (pool_owns (mark, 0) && !obstack_empty_p (h));
      obstack_blank (h, -100000);
      CHECK (obstack_empty_p (h));
      obstack_free (h, mark);
      CHECK (obstack_base (h) == mark);
    }
}

static void
first_object_serves_as_a_mark_again (struct obstack *h)
{
  void *first = obstack_alloc (h, 1);
  for (size_t size = 10000; size < MiB; size *= 3)
    {
      obstack_alloc (h, size);
      obstack_free (h, first);
    }
  CHECK (obstack_base (h) == first);
}

static void
outgrown_chunk_is_released (struct obstack *h)
{
  void *mark = obstack_alloc (h, 0);
  for (size_t i = 0; i < 200000; i++)
    obstack_1grow (h, i);
  CHECK (chunk_count (h) == 2 && pool.blocks == 2 && pool_owns (mark, 0));
}

static void
freed_bytes_stay_until_reused (struct obstack *h)
{
  char *text = obstack_copy0 (h, "still here", 10);
  obstack_free (h, text);
  CHECK (strcmp (text, "still here") == 0);
  obstack_blank (h, 11);
  obstack_blank_fast (h, -11);
  CHECK (strcmp (text, "still here") == 0);
  obstack_finish (h);
  obstack_alloc (h, 100000);
  obstack_free (h, text);
  CHECK (strcmp (text, "still here") == 0);
  obstack_printf (h, "%.1f", 1.0);
  CHECK (strcmp (text, "1.0ll here") == 0);
}

static void
room_may_be_written_first (struct obstack *h)
{
  obstack_make_room (h, 20000);
  size_t const room = obstack_room (h);
  memset (obstack_next_free (h), 'r', room);
  obstack_blank_fast (h, room);
  void *base = obstack_base (h);
  CHECK (obstack_finish (h) == base && all_bytes (base, 'r', room));
}

static void
negative_sizes_shrink (struct obstack *h)
{
  int const as_int = -(int) opaque (1);
  ptrdiff_t const as_ptrdiff = as_int;
  size_t const wrapped = SIZE_MAX;
  obstack_grow (h, "keep123456", 10);
  obstack_blank (h, as_int);
  obstack_blank (h, as_ptrdiff);
  obstack_blank (h, wrapped);
  obstack_blank_fast (h, as_int);
  obstack_blank_fast (h, as_ptrdiff);
  obstack_blank_fast (h, wrapped);
  CHECK (object_is (h, "keep"));
  obstack_blank (h, -4);
  CHECK (object_is (h, ""));
}

static void
free_all_is_harmless_twice_and_on_zeros (struct obstack *h)
{
  static struct obstack zeroed;
  obstack_free (&zeroed, NULL);
  CHECK (obstack_memory_used (&zeroed) == 0 && obstack_empty_p (&zeroed));

  void *mark = obstack_alloc (h, 0);
  obstack_alloc (h, 50000);
  obstack_free (h, mark);
  obstack_free (h, NULL);
  CHECK (pool.blocks == 0 && obstack_chunk_size (h) != 0);
  obstack_free (h, NULL);
}

int
main (void)
{
  RUN (free_restores_the_exact_address);
  RUN (free_into_the_growing_object);
  RUN (free_to_an_empty_object_at_the_very_end);
  RUN (empty_object_keeps_its_chunk);
  RUN (first_object_serves_as_a_mark_again);
  RUN (outgrown_chunk_is_released);
  RUN (freed_bytes_stay_until_reused);
  RUN (room_may_be_written_first);
  RUN (negative_sizes_shrink);
  RUN (free_all_is_harmless_twice_and_on_zeros);
  return 0;
}
