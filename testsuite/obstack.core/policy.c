/* Each rule of the classic policy, by the sizes that it asks for.  */

#include "test.h"

#include <obstack/control.h>

/* A chunk's header has these sizes, and counts in bytes, only on such targets.
 */
static bool
is_exact (void)
{
  bool const exact
      = sizeof (void *) == 8 && ANY_ALIGNMENT == 16 && BUDGET != 0;
  if (!exact)
    unsupported ("the figures are for 64 bits, with a budget");
  return exact;
}

#define ALLOWANCE(h) ((h)->chunk->_carried._loop & 0xffffff)
#define MISSED(h) ((h)->chunk->_carried._loop >> 24 & 0xffffff)

static size_t
spare_bytes (struct obstack const *h)
{
  return pool.bytes - obstack_memory_used (h);
}

/* Allocate COUNT objects of SIZE, and return the sizes of the chunks that this
   took.  Equal ones in a row are counted.  */
static char const *
fill (struct obstack *h, size_t count, size_t size)
{
  static char text[400];
  char *end = text;
  size_t last = 0, run = 0;
  for (size_t i = 0; i <= count; i++)
    {
      size_t const requests = pool.requests;
      if (i < count)
        obstack_alloc (h, size);
      if (i < count && pool.requests == requests)
        continue;
      if (run != 0 && (i == count || pool.last_request != last))
        {
          if (end < text + sizeof text - 50)
            end += sprintf (end, "%lux%lu ", (unsigned long) run,
                            (unsigned long) last);
          run = 0;
        }
      last = pool.last_request;
      run++;
    }
  *end = '\0';
  snprintf (check_context, sizeof check_context, "took %.150s", text);
  return text;
}

#define TAKES(count, size, chunks)                                            \
  CHECK (strcmp (fill (h, count, size), chunks) == 0)

static void
loop (struct obstack *h, int turns, size_t count, size_t size)
{
  while (turns-- > 0)
    {
      void *const mark = obstack_alloc (h, 0);
      fill (h, count, size);
      obstack_free (h, mark);
    }
}

/* Return how much of the budget another obstack can get, to within 64 KiB.  */
static size_t
budget_left (void)
{
  static struct obstack other;
  size_t const before = pool.bytes;
  restart (&other, 0, 0);
  loop (&other, 3, 300, 60000);
  size_t const kept = pool.bytes - before - obstack_memory_used (&other);
  obstack_free (&other, NULL);
  return kept;
}

#define LEAVES_ABOUT(bytes)                                                   \
  CHECK (budget_left () - ((bytes) -MiB - 64 * KiB) <= MiB + 70 * KiB)

static void
example_of_the_manual (struct obstack *h)
{
  if (!is_exact ())
    return;
  void *const mark = obstack_alloc (h, 0);
  TAKES (320, 400, "22x4120 5x8168 ");
  CHECK (h->chunk->_credit == 12116);
  obstack_free (h, mark);
  CHECK (spare_bytes (h) == 0 && MISSED (h) == 131480);

  TAKES (320, 400, "1x4120 1x12264 1x24552 1x49128 1x40936 ");
  obstack_free (h, mark);
  CHECK (spare_bytes (h) == 131000 && MISSED (h) == 480);
  CHECK (ALLOWANCE (h) == 131000);
  TAKES (320, 400, "");
}

static void
large_objects_leave_no_tail (struct obstack *h)
{
  if (!is_exact ())
    return;
  fill (h, 2000, 400);
  leave_room (h, 0);
  obstack_alignment_mask (h) = 15;
  TAKES (1, 60000, "1x60191 ");
  TAKES (3, 30000, "1x90573 ");
  TAKES (1, 2 * MiB, "1x2097343 ");
}

static void
credit_covers_scratch_at_the_end_of_a_large_chunk (struct obstack *h)
{
  if (!is_exact ())
    return;
  fill (h, 12000, 1000);
  leave_room (h, 0);
  loop (h, 1, 1, 100);
  CHECK (spare_bytes (h) == 0 && MISSED (h) == 1);
  loop (h, 1, 1, 100);
  CHECK (spare_bytes (h) == MiB - 24 && ALLOWANCE (h) == 1);
  LEAVES_ABOUT (BUDGET);

  /* It covers no more than one chunk of the largest size.  */
  loop (h, 1, 1500, 1000);
  CHECK (spare_bytes (h) == MiB - 24);
}

static void
budget_is_refunded (struct obstack *h)
{
  if (!is_exact ())
    return;
  for (int way = 0; way < 3; way++)
    {
      restart (h, 0, 0);
      loop (h, 2, 1, 6 * MiB);
      LEAVES_ABOUT (10 * MiB);
      if (way == 2)
        obstack_chunkfun (h, pool_alloc);
      else if (way == 0)
        obstack_trim (h);
      else
        restart (h, 0, 0);
      LEAVES_ABOUT (BUDGET);
    }
}

static void
trimming_forgets_what_was_missed (struct obstack *h)
{
  loop (h, 1, 1, 100000);
  obstack_trim (h);
  loop (h, 1, 1, 100000);
  CHECK (spare_bytes (h) == 0);
}

static void
debt_leaves_less_for_spares (struct obstack *h)
{
  if (!is_exact ())
    return;
  leave_room (h, 0);
  void *const mark = obstack_alloc (h, 0);
  loop (h, 2, 1, 6 * MiB);
  obstack_alloc (h, 1);
  obstack_alloc (h, 7 * MiB);
  CHECK (-h->chunk->_credit / KiB == 6 * KiB - 1);
  loop (h, 2, 1, 4000);
  CHECK (spare_bytes (h) != 0);
  size_t const allowance = ALLOWANCE (h);
  loop (h, 1, 1, 4 * MiB);
  CHECK (spare_bytes (h) == 0 && ALLOWANCE (h) == allowance);
  CHECK (MISSED (h) == pool.last_request - allowance / 2);

  /* A free winds the debt back.  */
  obstack_free (h, mark);
  CHECK (spare_bytes (h) == 6 * MiB + 191);
}

static void
room_of_a_large_spare_counts_against_the_budget (struct obstack *h)
{
  if (!is_exact ())
    return;
  leave_room (h, 0);
  loop (h, 2, 1, 10 * MiB);
  obstack_alloc (h, 1);
  loop (h, 1, 2, 7 * MiB);
  CHECK (spare_bytes (h) == 0);
}

static void
chunks_double_in_a_loop_to_a_quarter_of_the_allowance (struct obstack *h)
{
  if (!is_exact ())
    return;
  loop (h, 2, 1, 200000);
  obstack_alloc (h, 200000);
  leave_room (h, 0);
  TAKES (400, 400, "4x49128 ");
}

static void
with_no_budget_a_small_spare_stays (struct obstack *h)
{
  static struct obstack hoards[2];
  for (size_t i = 0; i < COUNT (hoards); i++)
    {
      restart (&hoards[i], 0, 0);
      loop (&hoards[i], 2, 1, i == 0 ? 16 * MiB - 4500 : 20000);
    }
  for (size_t size = 3900; size <= 4048; size += 4)
    {
      restart (h, 0, 0);
      leave_room (h, 0);
      for (int turn = 0; turn < 4; turn++)
        {
          void *const mark = obstack_alloc (h, 0);
          pool.requests = 0;
          obstack_blank (h, size - 10);
          obstack_blank (h, 10);
          obstack_free (h, mark);
        }
      CHECK (pool.requests == 0);
    }

  /* Chunks then neither double nor follow the credit.  */
  restart (h, 0, 0);
  fill (h, 1000, 1000);
  loop (h, 2, 1, MiB);
  loop (h, 1, 300, 1000);
  CHECK (pool.last_request == 4120);
  for (size_t i = 0; i < COUNT (hoards); i++)
    obstack_free (&hoards[i], NULL);
}

static void
growing_object_gets_an_eighth_and_then_a_half (struct obstack *h)
{
  if (!is_exact ())
    return;
  obstack_blank (h, 4000);
  obstack_blank (h, 16);
  CHECK (pool.last_request == 4207 + 500);
  obstack_blank (h, 584);
  obstack_blank (h, 200);
  CHECK (pool.last_request == 4991 + 2300);
}

static void
refused_request_steps_down_by_quarters (struct obstack *h)
{
  obstack_blank (h, 400000);
  pool.requests = 0;
  pool.successes = 0;
  CHECK_FAILS (obstack_blank (h, 1000));

  /* The extra is 200000, 50000, 12500, 3125 and 0.  */
  CHECK (pool.requests == 5 && pool.last_request < 401200);
  size_t const least = pool.last_request;
  pool.successes = SIZE_MAX;
  pool.largest = least + 199999;
  obstack_blank (h, 1000);
  CHECK (pool.last_request == least + 50000);
}

/* It has the header, the slack, and padding at both ends.  */
static void
own_chunk_is_the_least_that_serves (struct obstack *h)
{
  size_t const header = offsetof (struct _obstack_chunk, contents);
  size_t const mask = ANY_ALIGNMENT - 1;
  for (size_t size = 5000; size < 5040; size++)
    {
      restart (h, 0, 0);
      obstack_alloc (h, size);
      CHECK (pool.last_request
             == header + mask + ((size + 100 + mask) & ~mask));
    }
  restart (h, header + mask, 0);
  CHECK (pool.last_request == header + mask);
  restart (h, header + mask - 1, 0);
  CHECK (pool.last_request > header + 100);
}

static void
impossible_request_keeps_the_spares (struct obstack *h)
{
  leave_room (h, 0);
  loop (h, 2, 1, 100);
  CHECK_FAILS (obstack_alloc (h, SIZE_MAX / 2));
  CHECK (spare_bytes (h) == 4120);
}

static void
assigned_size_takes_no_spare_of_another (struct obstack *h)
{
  leave_room (h, 0);
  loop (h, 2, 1, 100);
  obstack_chunk_size (h) = 500;
  TAKES (1, 100, "1x500 ");

  /* A spare that had to be larger is another matter.  */
  leave_room (h, 0);
  loop (h, 2, 1, 3000);
  TAKES (1, 100, "");
}

static void
object_in_a_spare_has_its_size (struct obstack *h)
{
  leave_room (h, 0);
  loop (h, 2, 1, 100);
  void *const mark = obstack_alloc (h, 0);
  for (size_t mask = 0; mask < 8; mask = 2 * mask + 1)
    for (size_t size = 1; size < 40; size++)
      {
        obstack_alignment_mask (h) = mask;
        char const *const object = obstack_alloc (h, size);
        CHECK (h->next_free == object + ((size + mask) & ~mask));
        obstack_free (h, mark);
      }
}

static void
visit_ends_before_the_next_spare (struct obstack *h)
{
  if (!is_exact ())
    return;
  leave_room (h, 0);
  loop (h, 2, 3, 2 * MiB);
  void *const mark = obstack_alloc (h, 0);
  obstack_alloc (h, 1);
  obstack_alloc (h, 2 * MiB + 100);
  obstack_free (h, mark);
  loop (h, 2, 3, 2 * MiB);
  for (int i = 0; i < 3; i++)
    obstack_alloc (h, 2 * MiB);
  obstack_alloc (h, 3 * MiB);
  CHECK (h->chunk->_credit > 3 * (int) MiB / 4 - 1000);
}

static void
emptied_spare_is_replaced_by_a_larger (struct obstack *h)
{
  if (!is_exact ())
    return;
  leave_room (h, 0);
  void *const mark = obstack_alloc (h, 0);
  for (int turn = 0; turn < 2; turn++)
    {
      obstack_alloc (h, 100000);
      obstack_alloc (h, 200000);
      obstack_free (h, mark);
    }
  obstack_free (h, obstack_alloc (h, 100000));
  obstack_alloc (h, 200000);
  CHECK (chunk_count (h) == 2);
}

static void
large_object_takes_a_spare_rather_than_realloc (struct obstack *h)
{
  if (!is_exact ())
    return;
  obstack_free (h, NULL);
  obstack_specify_allocation (h, 0, 0, malloc, free);
  leave_room (h, 0);
  void *const mark = obstack_alloc (h, 0);
  for (int turn = 0; turn < 2; turn++)
    {
      obstack_alloc (h, 100000);
      obstack_alloc (h, 900000);
      obstack_free (h, mark);
    }
  obstack_blank (h, 100000);
  obstack_blank (h, 10000);
  CHECK (obstack_room (h) > 700000);
}

static void
reset_below_a_large_first_chunk_leaves_sound_spares (struct obstack *h)
{
  obstack_free (h, NULL);
  obstack_specify_allocation (h, 0, 0, malloc, free);
  obstack_alloc (h, 100000);
  loop (h, 2, 1, 50000);
  obstack_reset (h);
  CHECK (!obstack_verify (h) && obstack_memory_used (h) < 4096);
}

static void
given_size_heeds_no_credit (struct obstack *h)
{
  restart (h, 5000, 0);
  fill (h, 3000, 400);
  CHECK (pool.last_request == 5000);
}

static void
given_size_keeps_a_larger_spare_from_the_second_turn (struct obstack *h)
{
  if (!is_exact ())
    return;
  restart (h, 1000, 0);
  loop (h, 2, 1, 50000);
  CHECK (spare_bytes (h) > 50000);
}

static void
spare_of_the_given_size_is_free (struct obstack *h)
{
  if (!is_exact ())
    return;
  restart (h, 6 * MiB, 0);
  loop (h, 3, 2, 4 * MiB);
  CHECK (spare_bytes (h) == 6 * MiB);
  LEAVES_ABOUT (BUDGET);
}

static void
spare_earns_no_allowance (struct obstack *h)
{
  if (!is_exact ())
    return;
  leave_room (h, 0);
  loop (h, 1, 1, MiB);
  loop (h, 1, 1, 100);
  obstack_alloc (h, 100);
  obstack_alloc (h, 5000);
  CHECK (ALLOWANCE (h) == 4120 + pool.last_request);
}

static void
largest_size_reaches_the_allocator (struct obstack *h)
{
  pool.largest = MiB;
  CHECK_FAILS (restart (h, SIZE_MAX / 2, 0));
  CHECK (pool.last_request == SIZE_MAX / 2);
}

static void
given_size_carries_its_allowance_to_the_end (struct obstack *h)
{
  if (!is_exact ())
    return;
  restart (h, 1000, 0);
  loop (h, 2, 1, 6 * MiB);
  obstack_alloc (h, 6 * MiB);
  fill (h, 20, 500);
  restart (h, 0, 0);
  LEAVES_ABOUT (BUDGET);
}

/* 5183 bytes are the least for an object of 5000.  */
static void
object_that_just_fits_gets_an_ordinary_chunk (struct obstack *h)
{
  if (!is_exact ())
    return;
  restart (h, 5183, 0);
  obstack_alloc (h, 200);
  obstack_blank (h, 4000);
  obstack_blank (h, 1000);
  CHECK (chunk_count (h) == 2 && pool.last_request == 5183);

  restart (h, 5183, 0);
  leave_room (h, 0);
  loop (h, 2, 1, 5000);
  obstack_chunk_size (h) = 500;
  TAKES (1, 100, "1x500 ");
}

static void
chunks_before_large_objects_earn_credit (struct obstack *h)
{
  if (!is_exact ())
    return;
  obstack_alloc (h, 4000);
  obstack_alloc (h, 50000);
  CHECK (h->chunk->_credit == 4000 / 8 - (4072 - 4000));
  obstack_alloc (h, 50000);
  CHECK (h->chunk->_credit > 6000);
}

static void
chunks_double_only_with_an_allowance (struct obstack *h)
{
  if (!is_exact ())
    return;
  fill (h, 1000, 1000);
  loop (h, 1, 1, MiB);
  leave_room (h, 0);
  obstack_alloc (h, 1);
  CHECK (pool.last_request < obstack_memory_used (h) / 8);

  /* Then they do so for a growing object too, if it leaves others behind.  */
  restart (h, 0, 0);
  loop (h, 2, 1, 200000);
  obstack_alloc (h, 200000);
  leave_room (h, 100);
  obstack_blank (h, 50);
  obstack_blank (h, 400);
  CHECK (pool.last_request == 49128);
}

static void
reset_restores_the_smallest_first_chunk (struct obstack *h)
{
  size_t const least
      = offsetof (struct _obstack_chunk, contents) + ANY_ALIGNMENT - 1;
  obstack_free (h, NULL);
  obstack_specify_allocation (h, least, 0, malloc, free);
  obstack_alloc (h, 100000);
  obstack_reset (h);
  CHECK (!is_exact () || obstack_memory_used (h) == least);
}

static size_t reallocs;

static void *
counted_realloc (void *block, size_t size)
{
  reallocs++;
  return pool_realloc (block, size);
}

static void
realloc_is_for_an_object_with_bytes (struct obstack *h)
{
  for (size_t size = 0; size < 3; size++)
    {
      obstack_free (h, NULL);
      _obstack_inline_setup (h, 0, 0, pool_alloc, pool_free, counted_realloc);
      obstack_make_room (h, 100000);
      obstack_blank (h, size);
      reallocs = 0;
      obstack_make_room (h, 200000);
      CHECK (reallocs == (size != 0));
    }
}

static void
new_chunk_function_ends_the_use_of_realloc (struct obstack *h)
{
  obstack_free (h, NULL);
  _obstack_inline_setup (h, 0, 0, pool_alloc, pool_free, counted_realloc);
  obstack_blank (h, 100000);
  obstack_chunkfun (h, pool_alloc);
  reallocs = 0;
  obstack_blank (h, 200000);
  CHECK (reallocs == 0);
}

static void *
refusing_realloc (void *block, size_t size)
{
  (void) block;
  (void) size;
  return NULL;
}

static void
refusal_of_realloc_says_nothing_of_the_allocator (struct obstack *h)
{
  obstack_free (h, NULL);
  _obstack_inline_setup (h, 0, 0, pool_alloc, pool_free, refusing_realloc);
  obstack_blank (h, 100000);
  obstack_blank (h, 100000);
  CHECK (pool.last_request > 250000);
  obstack_finish (h);
  fill (h, 20000, 400);
  CHECK (pool.last_request > 250000);
}

static void
trimming_forgets_a_refusal (struct obstack *h)
{
  pool.largest = 5000;
  fill (h, 2000, 400);
  pool.largest = SIZE_MAX;
  fill (h, 2000, 400);
  CHECK (pool.refusals != 0 && pool.last_request <= 5000);
  obstack_trim (h);
  fill (h, 100, 400);
  CHECK (pool.last_request > 5000);
}

static void
replaced_chunk_hands_its_credit_on (struct obstack *h)
{
  fill (h, 100, 400);
  obstack_blank (h, obstack_room (h) + 1);
  int const credit = h->chunk->_credit;
  obstack_blank (h, obstack_room (h) + 1);
  CHECK (credit > 0 && h->chunk->_credit == credit);
}

static void
old_entry_point_takes_an_argument (struct obstack *h)
{
  obstack_free (h, NULL);
  CHECK (
      _obstack_begin_1 (h, 700, 32, pool_alloc_with, pool_free_with, &pool));
  CHECK (pool.bytes == 700 && obstack_alignment_mask (h) == 31);
}

static void
room_reaches_a_free_to_the_unaligned_end (struct obstack *h)
{
  restart (h, 1007, 0);
  obstack_free (h, h->chunk->limit);
  CHECK (h->next_free == h->chunk->limit && obstack_room (h) == 0);
}

static void
waste_is_a_debt_beyond_half_the_objects (struct obstack *h)
{
  if (!is_exact ())
    return;
  for (size_t size = 30000; size < 30048; size += 16)
    for (size_t used = 17250; used < 17400; used++)
      {
        restart (h, 0, 1);
        loop (h, 2, 1, size);
        obstack_alloc (h, used);
        size_t const room = obstack_room (h);
        CHECK (h->chunk->_credit == 0 && room > size - used);
        obstack_alloc (h, 2 * size);
        CHECK ((h->chunk->_credit < 0) == (room > 4120 + (64 + used) / 2));
      }
}

/* Once H has shown a loop, let an object of LENGTH bytes outgrow its chunk.
   Return how many times as large the next is, rounded down.  */
static size_t
next_in_a_loop (struct obstack *h, size_t length, bool is_alone)
{
  restart (h, 0, 0);
  loop (h, 1, 2000, 400);
  obstack_alloc (h, 5000);
  obstack_make_room (h, 6000);
  if (!is_alone)
    obstack_alloc (h, 1);
  obstack_blank (h, length);
  size_t const before = chunk_bytes (h->chunk);
  obstack_make_room (h, obstack_room (h) + 1);
  return chunk_bytes (h->chunk) / before;
}

static void
lone_growing_object_does_not_double_its_chunk (struct obstack *h)
{
  if (!is_exact ())
    return;
  CHECK (next_in_a_loop (h, 1, true) == 1);
  CHECK (next_in_a_loop (h, 1000, true) == 1);
  CHECK (next_in_a_loop (h, 0, true) == 2);
  CHECK (next_in_a_loop (h, 1000, false) == 2);
}

static void
given_size_misses_nothing_once_it_has_its_spare (struct obstack *h)
{
  if (!is_exact ())
    return;
  restart (h, 1000, 0);
  loop (h, 4, 10, 800);
  CHECK (spare_bytes (h) == 1000 && ALLOWANCE (h) == 1 && MISSED (h) == 0);
}

static void
trimming_a_restored_obstack_refunds_the_budget (struct obstack *h)
{
  if (!is_exact ())
    return;
  loop (h, 3, 100, 400);
  struct obstack const saved = *h;
  obstack_alloc (h, 4050);
  *h = saved;
  obstack_trim (h);
  CHECK (spare_bytes (h) == 0 && ALLOWANCE (h) == 0);
}

static void
either_new_chunk_function_drops_the_spares (struct obstack *h)
{
  loop (h, 2, 1, 4050);
  CHECK (spare_bytes (h) != 0);
  obstack_chunkfun (h, pool_alloc);
  CHECK (spare_bytes (h) == 0);
  loop (h, 2, 1, 4050);
  CHECK (spare_bytes (h) != 0);
  obstack_freefun (h, pool_free);
  CHECK (spare_bytes (h) == 0);
}

static void
spare_is_entered_with_no_notes (struct obstack *h)
{
  loop (h, 2, 1, 4050);
  struct _obstack_chunk *const spare = h->chunk->_next;
  spare->_notes = 1;
  obstack_alloc (h, 4050);
  CHECK (h->chunk == spare && spare->_notes == 0);
}

static void
raised_mask_takes_a_chunk_for_no_object (struct obstack *h)
{
  size_t first = 0;
  for (size_t length = 1; length < 3000; length += 500)
    {
      restart (h, 0, 0);
      obstack_blank (h, length);
      obstack_alignment_mask (h) = MiB - 1;
      size_t const requests = pool.requests;
      obstack_finish (h);
      if (pool.requests == requests)
        continue;
      first = first ? first : pool.last_request;
      CHECK (pool.last_request == first && first < 2 * MiB + 100);
    }
  CHECK (first != 0);
}

int
main (void)
{
  RUN (example_of_the_manual);
  RUN (large_objects_leave_no_tail);
  RUN (credit_covers_scratch_at_the_end_of_a_large_chunk);
  RUN (budget_is_refunded);
  RUN (trimming_forgets_what_was_missed);
  RUN (debt_leaves_less_for_spares);
  RUN (room_of_a_large_spare_counts_against_the_budget);
  RUN (chunks_double_in_a_loop_to_a_quarter_of_the_allowance);
  RUN (with_no_budget_a_small_spare_stays);
  RUN (growing_object_gets_an_eighth_and_then_a_half);
  RUN (refused_request_steps_down_by_quarters);
  RUN (own_chunk_is_the_least_that_serves);
  RUN (impossible_request_keeps_the_spares);
  RUN (assigned_size_takes_no_spare_of_another);
  RUN (object_in_a_spare_has_its_size);
  RUN (visit_ends_before_the_next_spare);
  RUN (emptied_spare_is_replaced_by_a_larger);
  RUN (large_object_takes_a_spare_rather_than_realloc);
  RUN (reset_below_a_large_first_chunk_leaves_sound_spares);
  RUN (given_size_heeds_no_credit);
  RUN (given_size_keeps_a_larger_spare_from_the_second_turn);
  RUN (spare_of_the_given_size_is_free);
  RUN (spare_earns_no_allowance);
  RUN (largest_size_reaches_the_allocator);
  RUN (given_size_carries_its_allowance_to_the_end);
  RUN (object_that_just_fits_gets_an_ordinary_chunk);
  RUN (chunks_before_large_objects_earn_credit);
  RUN (chunks_double_only_with_an_allowance);
  RUN (reset_restores_the_smallest_first_chunk);
  RUN (realloc_is_for_an_object_with_bytes);
  RUN (new_chunk_function_ends_the_use_of_realloc);
  RUN (refusal_of_realloc_says_nothing_of_the_allocator);
  RUN (trimming_forgets_a_refusal);
  RUN (replaced_chunk_hands_its_credit_on);
  RUN (old_entry_point_takes_an_argument);
  RUN (room_reaches_a_free_to_the_unaligned_end);
  RUN (waste_is_a_debt_beyond_half_the_objects);
  RUN (lone_growing_object_does_not_double_its_chunk);
  RUN (given_size_misses_nothing_once_it_has_its_spare);
  RUN (trimming_a_restored_obstack_refunds_the_budget);
  RUN (either_new_chunk_function_drops_the_spares);
  RUN (spare_is_entered_with_no_notes);
  RUN (raised_mask_takes_a_chunk_for_no_object);
  return 0;
}
