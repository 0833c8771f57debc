/* The calls of obstack/control.h, on a classic obstack.  */

#include "options.h"

static void
aligned_objects_leave_the_mask_alone (struct obstack *h)
{
  for (size_t alignment = 1; alignment <= MiB; alignment *= 2)
    for (size_t left = 0; left < 100; left += 33)
      {
        restart (h, 0, 0);
        leave_room (h, left);
        char *p = obstack_alloc_aligned (h, 33, alignment);
        CHECK (pool_owns (p, 33) && is_aligned (p, alignment));
        CHECK (obstack_alignment_mask (h) == 0 && obstack_base (h) == p + 33);
      }
  CHECK_FAILS (obstack_alloc_aligned (h, SIZE_MAX - 10, 64));
  CHECK_FAILS (obstack_alloc_aligned (h, 1, SIZE_MAX / 2 + 1));
}

static void
padding_alone_keeps_no_chunk (struct obstack *h)
{
  for (size_t size = 5000; size < 100000; size += 5000)
    obstack_free (h, obstack_alloc_aligned (h, size, 256));
  CHECK (pool.blocks == 1 && obstack_empty_p (h));
}

struct wide
{
  char bytes[3];
} __attribute ((aligned (128)));

static void
typed_objects (struct obstack *h)
{
  obstack_alignment_mask (h) = 0;
  char *c = obstack_alloc_type (h, char);
  struct wide *one = obstack_alloc_type (h, struct wide);
  double *many = obstack_alloc_array (h, double, opaque (1000));
  CHECK (pool_owns (c, 1) && is_aligned (one, 128));
  CHECK (obstack_base (h) == many + 1000
         && is_aligned (many, __alignof__(double)));
  CHECK_FAILS ((void) obstack_alloc_array (h, double, SIZE_MAX / 8 + 2));
  CHECK_FAILS ((void) obstack_alloc_array (h, double, -1));
}

static void
refused_growth_keeps_the_object (struct obstack *h)
{
  CHECK (pool_owns (obstack_try_alloc (h, 10), 10));
  CHECK (pool_owns (obstack_try_alloc (h, 9000), 9000));
  obstack_grow (h, "abc", 3);
  pool.successes = 0;
  CHECK (obstack_try_make_room (h, obstack_room (h)));
  errno = 0;
  CHECK (!obstack_try_make_room (h, obstack_room (h) + 1) && errno == ENOMEM);
  CHECK (!obstack_try_alloc (h, obstack_room (h) + 1));
  CHECK (!obstack_try_alloc (h, SIZE_MAX) && object_is (h, "abc"));
}

static void
zeroed_object_is_zero_over_freed_bytes (struct obstack *h)
{
  for (size_t size = 0; size < 100000; size = 3 * size + 1)
    {
      obstack_free (h, memset (obstack_alloc (h, size + 1), 'x', size + 1));
      void *const object = obstack_alloc_zeroed (h, size);
      CHECK (all_bytes (object, 0, size)
             && is_aligned (object, ANY_ALIGNMENT));
    }
  CHECK_FAILS (obstack_alloc_zeroed (h, SIZE_MAX));
}

static void
reset_stays_warm_until_trimmed (struct obstack *h)
{
  for (int turn = 0; turn < 5; turn++)
    {
      pool.requests = 0;
      for (int i = 0; i < 10000; i++)
        obstack_alloc (h, 100);
      obstack_1grow (h, 'x');
      obstack_reset (h);
      CHECK (obstack_empty_p (h));
      CHECK (turn < 3 || BUDGET == 0 || pool.requests == 0);
    }
  obstack_trim (h);
  CHECK (pool.blocks == 1 && stats_of (h).spare == 0);
  obstack_alignment_mask (h) = 511;
  obstack_reset (h);
  CHECK (obstack_empty_p (h) && is_aligned (obstack_alloc (h, 1), 512));
}

static void
reset_and_trim_forget_a_peak (struct obstack *h)
{
  obstack_free (h, NULL);
  obstack_specify_allocation (h, 0, 0, malloc, free);
  size_t const room = obstack_room (h), bytes = stats_of (h).held;
  for (int turn = 0; turn < 4; turn++)
    {
      while (obstack_object_size (h) < 3 * MiB)
        obstack_blank (h, 4096);
      obstack_finish (h);
      obstack_reset (h);
      CHECK (obstack_room (h) == room);
      CHECK (turn < 1 || BUDGET == 0 || stats_of (h).spare >= 3 * MiB);
    }
  obstack_trim (h);
  CHECK (stats_of (h).held == bytes);
}

/* The allocator might exit, and a program may reset because memory is short.
 */
static void
reset_and_trim_ask_for_nothing (struct obstack *h)
{
  for (size_t size = 1; size < 2 * MiB; size *= 7)
    for (size_t mask = 15; mask < 2048; mask = 4 * mask + 3)
      {
        restart (h, 0, 0);
        obstack_alloc (h, size);
        obstack_defer (h, free, NULL);
        obstack_1grow (h, 'x');
        obstack_alignment_mask (h) = mask;
        pool.requests = 0;
        obstack_reset (h);
        obstack_trim (h);
        CHECK (pool.requests == 0 && pool.blocks == 1 && obstack_empty_p (h));
        CHECK (mask > 15 || obstack_room (h) >= size);
        CHECK (is_aligned (obstack_alloc (h, 1), mask + 1));
      }
}

static void
reset_gives_the_whole_room_back (struct obstack *h)
{
  size_t const room = obstack_room (h);
  obstack_alloc_aligned (h, 8, 2048);
  obstack_reset (h);
  CHECK (obstack_room (h) == room);

  obstack_alignment_mask (h) = 1023;
  obstack_alloc (h, 0);
  obstack_alloc (h, 50000);
  obstack_reset (h);
  obstack_alignment_mask (h) = ANY_ALIGNMENT - 1;
  obstack_reset (h);
  CHECK (obstack_room (h) == room);
}

static char log_text[20];

static void
log_call (void *text)
{
  log_text[strlen (log_text)] = *(char const *) text;
}

static void
defer_text (struct obstack *h, char const *text)
{
  obstack_defer (h, log_call, obstack_copy (h, text, 1));
}

static bool
logged (char const *text)
{
  bool const same = strcmp (log_text, text) == 0;
  memset (log_text, 0, sizeof log_text);
  return same;
}

static void
deferred_calls_run_newest_first_and_once (struct obstack *h)
{
  defer_text (h, "a");
  void *before_b = obstack_alloc (h, 0);
  obstack_defer (h, log_call, (void *) "b");
  void *after_b = obstack_alloc (h, 0);
  defer_text (h, "c");
  obstack_alloc (h, 50000);
  defer_text (h, "d");
  obstack_free (h, obstack_alloc (h, 1));
  CHECK (logged (""));
  obstack_free (h, after_b);
  CHECK (logged ("dc"));
  obstack_alloc (h, 50000);
  obstack_free (h, before_b);
  CHECK (logged ("b"));
  obstack_reset (h);
  CHECK (logged ("a"));
  defer_text (h, "e");
  obstack_free (h, NULL);
  obstack_free (h, NULL);
  CHECK (logged ("e"));
}

static void
defer_more (void *h)
{
  obstack_alloc (h, 20000);
  defer_text (h, "m");
}

static void
leave (void *argument)
{
  (void) argument;
  jump_to_expectation ();
}

static void
deferred_calls_may_allocate_or_jump (struct obstack *h)
{
  for (int all = 0; all < 2; all++)
    {
      void *mark = obstack_alloc (h, 0);
      defer_text (h, "a");
      obstack_defer (h, leave, NULL);
      obstack_defer (h, defer_more, h);
      CHECK_FAILS (obstack_free (h, mark));
      CHECK (logged ("m") && !obstack_verify (h));
      obstack_defer (h, defer_more, h);
      obstack_free (h, all ? NULL : mark);
      CHECK (logged ("ma"));
    }
}

static void
defer_c (void *h)
{
  log_call ((void *) "b");
  defer_text (h, "c");
}

static void
call_deferred_by_a_call_comes_next (struct obstack *h)
{
  for (size_t filler = 16; filler < 100000; filler *= 1000)
    for (int all = 0; all < 2; all++)
      {
        restart (h, 0, 0);
        void *mark = obstack_alloc (h, 0);
        defer_text (h, "a");
        obstack_defer (h, defer_c, h);
        obstack_alloc (h, filler);
        obstack_free (h, all ? NULL : mark);
        CHECK (logged ("bca"));
      }
}

static struct _obstack_chunk *cut_chunk, *cut_link;
static size_t nested_calls, outer_calls;

static void
count_nested (void *argument)
{
  (void) argument;
  nested_calls++;
}

/* Once the search is well down the chain, cut that where it has been.  */
static void
defer_and_cut (void *argument)
{
  struct obstack *const h = argument;
  obstack_defer (h, count_nested, NULL);
  obstack_alloc (h, 300);
  if (++outer_calls == 50)
    {
      cut_link = cut_chunk->prev;
      cut_chunk->prev = NULL;
    }
  else if (outer_calls == 200)
    cut_chunk->prev = cut_link;
}

static void
no_chunk_is_searched_again_for_nested_calls (struct obstack *h)
{
  restart (h, 1000, 0);
  for (int i = 0; i < 200; i++)
    {
      obstack_alloc (h, 300);
      obstack_defer (h, defer_and_cut, h);
      cut_chunk = i == 180 ? h->chunk : cut_chunk;
    }
  obstack_free (h, NULL);
  CHECK (outer_calls == 200 && nested_calls == 200);
}

static char const *unfinished;
static int way;

static void
flush (void *h)
{
  CHECK (object_is (h, "half") && obstack_base (h) == unfinished);
  CHECK (obstack_room (h) == 0 && !obstack_verify (h));
  log_call ((void *) "f");
}

/* Add to H in the present way.  That must start a new object.  */
static void
flush_and_add (void *argument)
{
  struct obstack *const h = argument;
  void const *object = NULL;
  flush (h);
  switch (way)
    {
    case 0:
      object = obstack_alloc (h, 0);
      break;
    case 1:
      object = obstack_alloc (h, opaque (9000));
      break;
    case 2:
      object = obstack_copy0 (h, obstack_base (h), obstack_object_size (h));
      CHECK (strcmp (object, "half") == 0);
      break;
    case 3:
      object = obstack_alloc_type (h, int);
      break;
    case 4:
      object = obstack_try_alloc (h, 1);
      break;
    case 5:
      obstack_1grow (h, 'x');
      break;
    case 6:
      obstack_grow (h, "x", 1);
      break;
    case 7:
      obstack_printf (h, "%c", 'x');
      break;
    case 8:
      obstack_blank (h, 1);
      obstack_next_free (h)[-1] = 'x';
      break;
    default:
      obstack_make_room (h, 1);
      obstack_1grow_fast (h, 'x');
    }
  CHECK (object != unfinished && object_is (h, object ? "" : "x"));
  CHECK (memcmp (unfinished, "half", 4) == 0 && !obstack_verify (h));
}

static void
deferred_call_sees_the_growing_object_until_it_adds (struct obstack *h)
{
  for (way = 0; way < 10; way++)
    for (size_t filler = 0; filler < 10000; filler += 3999)
      {
        obstack_defer (h, flush_and_add, h);
        obstack_defer (h, flush, h);
        obstack_alloc (h, filler);
        obstack_grow (h, "half", 4);
        unfinished = obstack_base (h);
        if (way % 2)
          obstack_reset (h);
        else
          restart (h, 0, 0);
        CHECK (logged ("ff") && obstack_empty_p (h));
      }
}

static void
finish_the_object (void *h)
{
  CHECK (obstack_finish (h) == unfinished && object_is (h, ""));
  defer_text (h, "n");
}

static void
deferred_call_may_finish_the_growing_object (struct obstack *h)
{
  for (size_t size = 1; size <= 32; size++)
    {
      obstack_defer (h, finish_the_object, h);
      obstack_blank (h, size);
      unfinished = obstack_base (h);
      obstack_reset (h);
      CHECK (logged ("n") && obstack_empty_p (h));
    }
}

static void
shrink_and_add (void *h)
{
  obstack_blank (h, -2);
  CHECK (object_is (h, "ha") && !obstack_verify (h));
  for (char const *c = "whole"; *c; c++)
    obstack_1grow (h, *c);
  CHECK (object_is (h, "whole"));
  log_call ((void *) "s");
}

static void
deferred_call_may_shrink_the_growing_object (struct obstack *h)
{
  obstack_defer (h, shrink_and_add, h);
  obstack_grow (h, "half", 4);
  obstack_reset (h);
  CHECK (logged ("s"));
}

static void
mark_after_a_deferred_call_jumps_resumes_nothing (struct obstack *h)
{
  obstack_defer (h, leave, NULL);
  obstack_grow (h, "half", 4);
  CHECK_FAILS (obstack_reset (h));
  obstack_release (h, obstack_take_mark (h));
  CHECK (object_is (h, ""));
}

static void
next_object_is_whole_after_a_deferred_call_jumps (struct obstack *h)
{
  void *const mark = obstack_alloc (h, 0);
  defer_text (h, "a");
  obstack_defer (h, leave, NULL);
  obstack_grow (h, "half", 4);
  CHECK_FAILS (obstack_free (h, mark));
  obstack_free (h, obstack_base (h));
  for (char const *c = "and a whole"; *c; c++)
    obstack_1grow (h, *c);
  CHECK (object_is (h, "and a whole") && logged (""));
  obstack_free (h, mark);
  CHECK (logged ("a"));
}

static void
refused_defer_is_never_called (struct obstack *h)
{
  leave_room (h, 3);
  pool.successes = 0;
  CHECK_FAILS (obstack_defer (h, log_call, (void *) "x"));
  obstack_reset (h);
  CHECK (logged (""));
}

static void
mark_sets_a_growing_object_aside (struct obstack *h)
{
  obstack_grow (h, "out", 3);
  struct obstack_mark const mark = obstack_take_mark (h);
  CHECK (is_aligned (obstack_alloc (h, 50000), ANY_ALIGNMENT));
  defer_text (h, "r");
  obstack_release (h, mark);
  obstack_grow (h, "er", 2);
  CHECK (object_is (h, "outer") && logged ("r"));
}

static void
scope_ends_with_its_block (struct obstack *h)
{
#ifdef OBSTACK_SCOPE
  for (int i = 0;; i++)
    {
      OBSTACK_SCOPE (h);
      defer_text (h, "o");
      OBSTACK_SCOPE (h);
      obstack_alloc (h, 10000);
      defer_text (h, "i");
      if (i == 1)
        break;
    }
  CHECK (obstack_empty_p (h) && logged ("ioio"));
#else
  (void) h;
  unsupported ("the compiler has no cleanup attribute");
#endif
}

static void
owns_only_live_bytes (struct obstack *h)
{
  char *old = obstack_alloc (h, 16);
  char *large = obstack_alloc (h, 8000);
  obstack_1grow (h, 'g');
  CHECK (obstack_owns (h, old) && obstack_owns (h, old + 15));
  CHECK (!obstack_owns (h, old - 1) && !obstack_owns (h, old + 16));
  CHECK (obstack_owns (h, large + 8000) && !obstack_owns (h, large + 8001));
  CHECK (!obstack_owns (h, h) && !obstack_owns (h, NULL));
  obstack_free (h, old);
  CHECK (!obstack_owns (h, old) && !obstack_owns (h, large));
}

static void
add_chunk (void *total, void *chunk, size_t size)
{
  CHECK (pool_owns (chunk, size) && !pool_owns (chunk, size + 1));
  *(size_t *) total += size;
}

static void
statistics_and_walk_agree_with_the_allocator (struct obstack *h)
{
  obstack_alloc (h, 3200);
  obstack_alloc (h, 4800);
  void *mark = obstack_alloc (h, 0);
  for (int turn = 0; turn < 2; turn++)
    {
      obstack_alloc (h, 2000);
      obstack_free (h, mark);
    }
  size_t const spare = pool.last_request;
  obstack_blank (h, 5);

  struct obstack_stats const stats = stats_of (h);
  CHECK (stats.used == 8005 && stats.chunks == 2);
  CHECK (stats.held == pool.bytes && stats.spare == spare);
  size_t total = 0;
  obstack_walk (h, add_chunk, &total);
  CHECK (total == stats.held - stats.spare);
}

static size_t popped;

static void
pop_and_finish (void *h)
{
  obstack_blank_fast (h, -popped);
  CHECK (obstack_finish (h) == unfinished && !obstack_verify (h));
  log_call ((void *) "p");
}

static void
deferred_call_may_pop_and_finish_inline (struct obstack *h)
{
  for (size_t size = 1; size < 40; size++)
    for (popped = 0; popped <= size; popped++)
      {
        defer_text (h, "a");
        obstack_defer (h, pop_and_finish, h);
        memset (obstack_alloc (h, 64), 'A', 64);
        obstack_blank (h, size);
        unfinished = obstack_base (h);
        obstack_reset (h);
        CHECK (logged ("pa"));
      }
}

static void
restoring_after_a_deferred_call_jumps_loses_no_call (struct obstack *h)
{
  defer_text (h, "a");
  obstack_defer (h, leave, NULL);
  obstack_grow (h, "half", 4);
  CHECK_FAILS (obstack_free (h, NULL));
  struct obstack const saved = *h;
  struct obstack_mark const mark = obstack_take_mark (h);
  obstack_alloc (h, 10);
  obstack_release (h, mark);
  *h = saved;
  obstack_free (h, NULL);
  CHECK (logged ("a"));
}

static void
defer_that_is_left_by_longjmp_adds_nothing (struct obstack *h)
{
  obstack_alloc (h, 1);
  obstack_alignment_mask (h) = MiB - 1;
  struct obstack const before = *h;
  pool.successes = 0;
  pool.jumps = true;
  CHECK_FAILS (obstack_defer (h, log_call, (void *) "x"));
  CHECK (h->next_free == before.next_free && obstack_object_size (h) == 0);
  obstack_free (h, NULL);
  CHECK (logged (""));
}

int
main (void)
{
  RUN (aligned_objects_leave_the_mask_alone);
  RUN (padding_alone_keeps_no_chunk);
  RUN (typed_objects);
  RUN (refused_growth_keeps_the_object);
  RUN (zeroed_object_is_zero_over_freed_bytes);
  RUN (reset_stays_warm_until_trimmed);
  RUN (reset_and_trim_forget_a_peak);
  RUN (reset_and_trim_ask_for_nothing);
  RUN (reset_gives_the_whole_room_back);
  RUN (deferred_calls_run_newest_first_and_once);
  RUN (deferred_calls_may_allocate_or_jump);
  RUN (call_deferred_by_a_call_comes_next);
  RUN (deferred_call_sees_the_growing_object_until_it_adds);
  RUN (deferred_call_may_finish_the_growing_object);
  RUN (deferred_call_may_shrink_the_growing_object);
  RUN (mark_after_a_deferred_call_jumps_resumes_nothing);
  RUN (next_object_is_whole_after_a_deferred_call_jumps);
  RUN (no_chunk_is_searched_again_for_nested_calls);
  RUN (refused_defer_is_never_called);
  RUN (mark_sets_a_growing_object_aside);
  RUN (scope_ends_with_its_block);
  RUN (owns_only_live_bytes);
  RUN (statistics_and_walk_agree_with_the_allocator);
  RUN (deferred_call_may_pop_and_finish_inline);
  RUN (restoring_after_a_deferred_call_jumps_loses_no_call);
  RUN (defer_that_is_left_by_longjmp_adds_nothing);
  return 0;
}
