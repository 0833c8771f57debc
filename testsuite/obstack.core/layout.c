/* What programs read from the structures, and copying an obstack.  */

#include "test.h"

static void
structure_has_the_gnu_shape (struct obstack *h)
{
  size_t const word = sizeof (void *);
  CHECK (sizeof *h == 11 * word);
  CHECK (offsetof (struct obstack, chunk_size) == 0);
  CHECK (offsetof (struct obstack, chunk) == word);
  CHECK (offsetof (struct obstack, object_base) == 2 * word);
  CHECK (offsetof (struct obstack, next_free) == 3 * word);
  CHECK (offsetof (struct obstack, chunk_limit) == 4 * word);
  CHECK (offsetof (struct _obstack_chunk, limit) == 0);
  CHECK (offsetof (struct _obstack_chunk, prev) == word);
  CHECK (obstack_base (h) == h->chunk->contents);
}

static void
default_chunks_start_small (struct obstack *h)
{
  CHECK (0 < obstack_chunk_size (h) && obstack_chunk_size (h) < 10000);
  CHECK (3950 <= obstack_room (h) && obstack_room (h) < 4096);
  obstack_1grow (h, 'x');
  uintptr_t const base = (uintptr_t) obstack_base (h);
  obstack_blank (h, obstack_room (h) + 1);
  CHECK ((uintptr_t) obstack_base (h) != base);
  CHECK (chunk_bytes (h->chunk) < 12 * KiB);
}

static void
chain_holds_the_chunks_in_use (struct obstack *h)
{
  void *marks[5];
  for (size_t i = 0; i < COUNT (marks); i++)
    {
      marks[i] = obstack_alloc (h, obstack_room (h) + (i != 0));
      CHECK (chunk_count (h) == i + 1);
      CHECK (chunk_bytes (h->chunk) == pool.last_request);
    }
  for (size_t i = COUNT (marks); i-- > 0;)
    {
      obstack_free (h, marks[i]);
      CHECK (chunk_count (h) == i + 1);
    }
  CHECK (obstack_memory_used (h) == chunk_bytes (h->chunk));
}

static void
given_size_is_requested_as_given (struct obstack *h)
{
  size_t const sizes[] = { 256, 1001, obstack_chunk_size (h), 64 * KiB };
  for (size_t i = 0; i < COUNT (sizes); i++)
    {
      restart (h, sizes[i], 0);
      while (chunk_count (h) < 6)
        {
          obstack_alloc (h, 40);
          CHECK (pool.last_request == sizes[i]);
        }
    }
}

static void
assigned_size_governs_the_next_chunk (struct obstack *h)
{
  size_t const sizes[] = { 50000, 500, 3 * MiB, 1000 };
  void *mark = obstack_alloc (h, 0);
  for (size_t i = 0; i < COUNT (sizes); i++)
    {
      /* The size before has left a spare.  */
      obstack_chunk_size (h) = sizes[i];
      for (int turn = 0; turn < 2; turn++)
        {
          leave_room (h, 0);
          obstack_alloc (h, 10);
          CHECK (chunk_bytes (h->chunk) == sizes[i]);
          obstack_free (h, mark);
        }
    }
}

static void
obstack_can_be_moved (struct obstack *h)
{
  char *first = obstack_copy0 (h, "first", 5);
  obstack_grow (h, "abc", 3);
  struct obstack moved = *h;
  memset (h, 0, sizeof *h);
  obstack_make_room (&moved, 50000);
  CHECK (object_is (&moved, "abc") && strcmp (first, "first") == 0);
  *h = moved;
}

static void
obstack_can_live_in_itself (struct obstack *h)
{
  struct obstack *inner = obstack_alloc (h, sizeof *h);
  *inner = *h;
  memset (h, 0, sizeof *h);
  obstack_alloc (inner, 50000);
  obstack_free (inner, NULL);
  CHECK (pool.blocks == 0);
}

static void
saved_copy_can_be_restored (struct obstack *h)
{
  obstack_grow (h, "outer", 5);
  for (size_t size = 100; size < 20 * MiB; size *= 7)
    {
      struct obstack const saved = *h;
      void *mark = obstack_next_free (h);
      obstack_finish (h);
      for (int i = 0; i < 5; i++)
        memset (obstack_alloc (h, size), 1, size);
      obstack_free (h, mark);
      *h = saved;
      CHECK (object_is (h, "outer"));
    }
}

/* The mark lies above padding, or in another chunk, that the copy knows
   nothing of.  */
static void
saved_copy_outlives_aligned_scratch (struct obstack *h)
{
  for (size_t used = 0; used < 4100; used += used < 3700 ? 3700 : 16)
    for (size_t mask = 31; mask < 8192; mask = 2 * mask + 1)
      for (size_t size = 16; size <= mask; size *= 2)
        {
          restart (h, 0, 0);
          obstack_blank (h, used);
          if (used != 0)
            obstack_finish (h);
          struct obstack const saved = *h;
          obstack_alignment_mask (h) = mask;
          obstack_finish (h);
          void *const mark = obstack_alloc (h, 0);
          obstack_alloc (h, 1000);
          obstack_free (h, mark);
          *h = saved;

          /* One of these objects ends where the padding did.  */
          CHECK (obstack_empty_p (h) == (used == 0));
          char *const live = memset (obstack_alloc (h, size), 'l', size);
          for (size_t more = 0; more < 100 && h->next_free != mark; more++)
            obstack_alloc (h, 16);
          CHECK (!obstack_empty_p (h));
          obstack_alloc (h, 9000);
          CHECK (pool_owns (live, size) && all_bytes (live, 'l', size));
          obstack_free (h, NULL);
          CHECK (pool.blocks == 0);
        }
}

int
main (void)
{
  RUN (structure_has_the_gnu_shape);
  RUN (default_chunks_start_small);
  RUN (chain_holds_the_chunks_in_use);
  RUN (given_size_is_requested_as_given);
  RUN (assigned_size_governs_the_next_chunk);
  RUN (obstack_can_be_moved);
  RUN (obstack_can_live_in_itself);
  RUN (saved_copy_can_be_restored);
  RUN (saved_copy_outlives_aligned_scratch);
  return 0;
}
