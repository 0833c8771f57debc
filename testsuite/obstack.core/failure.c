/* A call that fails changes nothing.  */

#include "test.h"

static char const data[9000];

enum
{
  SIZED_CALLS = 8,
  ALL_CALLS = 13
};

static void
make_call (struct obstack *h, int call, size_t size)
{
  switch (call)
    {
      /* clang-format off */
    case 0: obstack_alloc (h, size); break;
    case 1: obstack_copy (h, data, size); break;
    case 2: obstack_copy0 (h, data, size); break;
    case 3: obstack_grow (h, data, size); break;
    case 4: obstack_grow0 (h, data, size); break;
    case 5: obstack_make_room (h, size); break;
    case 6: _obstack_newchunk (h, size); break;
    case 7: obstack_blank (h, size); break;
    case 8: obstack_1grow (h, 'x'); break;
    case 9: obstack_int_grow (h, 1); break;
    case 10: obstack_ptr_grow (h, h); break;
    case 11: obstack_printf (h, "%s", "short"); break;
    default: obstack_printf (h, "%*d", (int) size, 1); break;
      /* clang-format on */
    }
}

static void
check_refused (struct obstack *h, int call, size_t size)
{
  struct obstack const before = *h;
  size_t const bytes = pool.bytes;
  CHECK_FAILS (make_call (h, call, size));
  CHECK (h->chunk == before.chunk && h->object_base == before.object_base
         && h->next_free == before.next_free
         && h->chunk_limit == before.chunk_limit && h->_flags == before._flags
         && pool.bytes == bytes);
}

static void *
jumping_alloc (size_t size)
{
  (void) size;
  jump_to_expectation ();
}

static void
every_call_survives_refusal (struct obstack *h)
{
  for (int call = 0; call < ALL_CALLS; call++)
    for (int jumping = 0; jumping < 2; jumping++)
      {
        restart (h, 0, 0);
        char *done = obstack_copy0 (h, "done", 4);
        leave_room (h, 4);
        obstack_grow (h, "half", 4);
        pool.successes = 0;
        if (jumping)
          obstack_chunkfun (h, jumping_alloc);
        check_refused (h, call, sizeof data);
        CHECK (object_is (h, "half") && strcmp (done, "done") == 0);

        pool.successes = SIZE_MAX;
        obstack_chunkfun (h, pool_alloc);
        make_call (h, call, sizeof data);
        CHECK (memcmp (h->chunk->contents, "half", 4) == 0);
      }
}

static void
no_size_wraps (struct obstack *h)
{
  pool.largest = MiB;
  for (size_t object = 0; object < 4000; object += 1999)
    for (int call = 0; call < SIZED_CALLS; call++)
      for (size_t below = 0; below < 5000; below += 1 + below / 100)
        {
          obstack_blank (h, object - obstack_object_size (h));
          if (call != 7 || below >= object)
            check_refused (h, call, SIZE_MAX - below);
          check_refused (h, call, SIZE_MAX / 2 - below);
          check_refused (h, call, SIZE_MAX / 2 + below);
          check_refused (h, call, SIZE_MAX - (uintptr_t) h->next_free + below);
        }
}

static void
impossible_set_up_fails_and_can_be_freed (struct obstack *h)
{
  pool.largest = MiB;
  CHECK_FAILS (restart (h, SIZE_MAX, 0));
  CHECK_FAILS (restart (h, 0, SIZE_MAX / 2 + 1));
  CHECK_FAILS (restart (h, 2 * MiB, 0));
  memset (h, 0x5a, sizeof *h);
  CHECK_FAILS (obstack_specify_allocation (h, 0, 0, jumping_alloc, free));
}

static void
impossible_mask_fails (struct obstack *h)
{
  obstack_alignment_mask (h) = SIZE_MAX;
  check_refused (h, 0, 9000);
}

static void
refusal_is_followed_by_the_least_that_serves (struct obstack *h)
{
  obstack_blank (h, 100000);
  pool.largest = 101500;
  obstack_blank (h, 1000);
  CHECK (obstack_object_size (h) == 101000);
  obstack_finish (h);
  leave_room (h, 0);
  pool.largest = 500;
  CHECK (pool_owns (obstack_alloc (h, 100), 100));
}

static void
given_size_is_never_reduced (struct obstack *h)
{
  obstack_chunk_size (h) = 50000;
  pool.largest = 49999;
  check_refused (h, 0, 9000);
}

static void
impossible_chunk_size_is_not_asked_for (struct obstack *h)
{
  for (int call = 0; call < SIZED_CALLS; call++)
    {
      obstack_chunk_size (h) = SIZE_MAX - (size_t) call * (SIZE_MAX / 16);
      pool.requests = 0;
      check_refused (h, call, sizeof data);
      CHECK (pool.requests == 0);
    }
}

/* The bytes fit, but the raised mask needs another chunk for the next object.
 */
static void
allocator_that_leaves_a_finish_changes_nothing (struct obstack *h)
{
  obstack_chunkfun (h, jumping_alloc);
  obstack_alignment_mask (h) = MiB - 1;
  memset (obstack_next_free (h), 'r', 20);
  for (int call = 0; call < 3; call++)
    check_refused (h, call, 10);
  CHECK (all_bytes (obstack_next_free (h), 'r', 20));
}

int
main (void)
{
  RUN (every_call_survives_refusal);
  RUN (no_size_wraps);
  RUN (impossible_set_up_fails_and_can_be_freed);
  RUN (impossible_mask_fails);
  RUN (refusal_is_followed_by_the_least_that_serves);
  RUN (given_size_is_never_reduced);
  RUN (impossible_chunk_size_is_not_asked_for);
  RUN (allocator_that_leaves_a_finish_changes_nothing);
  return 0;
}
