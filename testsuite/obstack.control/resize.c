/* obstack_resize.  */

#include "options.h"

#include <obstack/segment.h>

#ifdef OBSTACK_CHECK
#  define OBSTACK_LEVEL OBSTACK_CHECK
#else
#  define OBSTACK_LEVEL 0
#endif

static char *
filled (struct obstack *h, size_t size)
{
  return memset (obstack_alloc (h, size), 'f', size);
}

static void
newest_grows_and_shrinks_in_place (struct obstack *h)
{
  filled (h, 7);
  char *const p = filled (h, 10);
  CHECK (obstack_resize (h, p, 10, 1000) == p && all_bytes (p, 'f', 10));
  memset (p, 'g', 1000);
  CHECK (obstack_resize (h, p, 1000, 33) == p);
  char const *const next = filled (h, 100);
  CHECK (p + 33 <= next && next <= p + 80 && is_aligned (next, ANY_ALIGNMENT));
  CHECK (all_bytes (p, 'g', 33) && !obstack_verify (h));
}

static void
older_shrinks_in_place_and_grows_by_a_copy (struct obstack *h)
{
  char *const p = filled (h, 100), *const other = filled (h, 1);
  CHECK (obstack_resize (h, p, 100, 50) == p);
  char *const copy = obstack_resize (h, p, 50, 60);
  CHECK (copy > other && all_bytes (copy, 'f', 50) && *other == 'f');
  obstack_1grow (h, 'x');
  CHECK (obstack_resize (h, copy, 60, 1) == copy && object_is (h, "x"));
}

static void
null_and_empty_objects (struct obstack *h)
{
  char *const p = obstack_resize (h, NULL, 0, 5);
  CHECK (obstack_owns (h, p + 4) && obstack_resize (h, p, 5, 0) == p);
  CHECK (obstack_owns (h, (char *) obstack_resize (h, p, 0, 9000) + 8999));
  obstack_free (h, p);
  CHECK (obstack_empty_p (h));
}

static void
copy_keeps_the_alignment_of_its_type (struct obstack *h)
{
  obstack_alignment_mask (h) = 0;
  long long *const p = obstack_alloc_type (h, long long);
  *p = 42;
  filled (h, 1);
  long long const *const copy = obstack_resize (h, p, sizeof *p, 100);
  CHECK (is_aligned (copy, __alignof__(long long)) && *copy == 42);
}

static void
growth_to_the_end_under_a_raised_mask (struct obstack *h)
{
  obstack_alignment_mask (h) = 1023;
  obstack_finish (h);
  char *const p = filled (h, 10);
  size_t const size = (size_t) (h->chunk_limit - p);
  CHECK (obstack_resize (h, p, 10, size) == p);
  CHECK (is_aligned (obstack_alloc (h, 0), 1024));
}

static void
repeated_growth_is_linear (struct obstack *h)
{
  for (size_t chunk_size = 0; chunk_size <= 500; chunk_size += 500)
    {
      restart (h, chunk_size, 0);
      char *p = filled (h, 1);
      size_t copied = 0;
      for (size_t size = 1; size < 3 * MiB; size += 37)
        {
          char *const grown = obstack_resize (h, p, size, size + 37);
          copied += grown == p ? 0 : size;
          memset ((p = grown) + size, 'f', 37);
          CHECK (copied <= 2 * size + 8 * KiB);
          CHECK (pool.bytes <= 4 * size + 16 * KiB);
        }
      CHECK (all_bytes (p, 'f', 3 * MiB));
    }
}

#ifndef WITHOUT_SEGMENTS
static void
on_a_segment_it_never_moves (struct obstack *h)
{
  static char memory[300000];
  struct obstack_segment s;
  CHECK (obstack_segment_open_buffer (&s, memory, sizeof memory));
  CHECK (REOPEN (h, .source = obstack_segment_source (&s)));
  char *const p = filled (h, 1000);
  for (size_t size = 1000; size < 298000; size += 1000)
    CHECK (obstack_resize (h, p, size, size + 1000) == p);
  obstack_free (h, NULL);
}
#endif

static void
failure_leaves_the_object (struct obstack *h)
{
  char *const p = filled (h, 3000);
  struct obstack const before = *h;
  pool.successes = 0;
  CHECK_FAILS (obstack_resize (h, p, 3000, 5000));
  CHECK_FAILS (obstack_resize (h, p, 3000, SIZE_MAX));
  CHECK (all_bytes (p, 'f', 3000) && h->object_base == before.object_base
         && h->next_free == before.next_free);

  /* Room to double in is only a wish.  */
  pool.successes = SIZE_MAX;
  pool.largest = 5500;
  CHECK (all_bytes (obstack_resize (h, p, 3000, 5000), 'f', 3000));
}

static void
count (void *calls)
{
  ++*(int *) calls;
}

static void
later_marks_stay_sound (struct obstack *h)
{
  size_t const sizes[] = { 10, 1000, 50000 };
  for (size_t i = 0; i < 2 * COUNT (sizes); i++)
    {
      restart (h, 0, 0);
      int calls = 0;
      char *const p = filled (h, 100);
      void *const mark = i % 2 ? obstack_alloc (h, 0) : NULL;
      struct obstack_mark const other = obstack_take_mark (h);
      obstack_resize (h, p, 100, sizes[i / 2]);
      obstack_defer (h, count, &calls);
      if (mark)
        obstack_free (h, mark);
      else
        obstack_release (h, other);
      CHECK (calls == 1 && all_bytes (p, 'f', 10) && !obstack_verify (h));
      CHECK (filled (h, 1) >= p + 100 && stats_of (h).used < 200);
    }
}

static void
later_deferred_call_stays_sound (struct obstack *h)
{
  int calls = 0;
  char *const p = filled (h, 16);
  obstack_defer (h, count, &calls);
  char *const copy = memset (obstack_resize (h, p, 16, 200), 0, 200);
  obstack_free (h, copy);
  CHECK (copy != p && calls == 0);
  obstack_free (h, p);
  CHECK (calls == 1);
}

/* Borrow SIZE bytes of H in one of the ways that programs do.  The last two
   leave padding behind.  */
enum
{
  UNPADDED_WAYS = 4,
  WAYS = 6
};

static void
borrow (struct obstack *h, int way, size_t size)
{
  struct obstack_mark scope = { 0 };
  void *mark = NULL;
  if (way == 1)
    scope = obstack_take_mark (h);
  else if (way == 2 || way == 3)
    mark = obstack_alloc (h, 0);
  void *const scratch
      = way < 4 ? filled (h, size)
                : obstack_alloc_aligned (h, size, way == 4 ? 32 : 256);
  if (way == 3)
    obstack_free (h, obstack_finish (h));
  if (way == 1)
    obstack_release (h, scope);
  else
    obstack_free (h, mark ? mark : scratch);
}

static void
growth_between_temporaries_is_linear (struct obstack *h)
{
  for (int turn = 0; turn < 2 * WAYS; turn++)
    for (size_t scratch = 100; scratch < 2 * MiB; scratch *= 9)
      {
        restart (h, 0, 0);
        CHECK (turn < WAYS || REOPEN (h, ON_POOL));
        char *p = filled (h, 4000);
        size_t copied = 0;
        for (size_t size = 4000; size < MiB; size += 4000)
          {
            if (scratch < 100000 || size % 64000 == 0)
              borrow (h, turn % WAYS, scratch);
            char *const grown = obstack_resize (h, p, size, size + 4000);
            copied += grown == p ? 0 : size;
            memset ((p = grown) + size, 'f', 4000);
            CHECK (copied <= 3 * size + 16 * KiB);
            CHECK (pool.bytes <= 8 * (size + scratch) + 64 * KiB);
          }
        CHECK (all_bytes (p, 'f', MiB) && !obstack_verify (h));
      }
}

/* Build a string of 200 KiB by asking for RESERVE bytes and keeping a few.  In
   between, borrow in the given WAY.  SCOPED has a bit for each of three things
   that may happen in a scope: borrowing, shrinking, and growing for a time. */
static void
build_string (struct obstack *h, size_t reserve, int way, int scoped)
{
  char *p = filled (h, 1);
  size_t copied = 0;
  for (size_t size = 1, few; size < 200 * KiB; size += few)
    {
      few = 1 + size % 89;
      char *const grown = obstack_resize (h, p, size, size + reserve);
      copied += grown == p ? 0 : size;
      memset ((p = grown) + size, 'f', few);
      if (!(scoped & 1))
        borrow (h, way, 50);
      if (!(scoped & 2))
        CHECK (obstack_resize (h, p, size + reserve, size + few) == p);
      struct obstack_mark const scope = obstack_take_mark (h);
      if (scoped & 1)
        borrow (h, way, 50);
      if (scoped & 2)
        CHECK (obstack_resize (h, p, size + reserve, size + few) == p);
      if ((scoped & 4) && h->chunk_limit - p > (ptrdiff_t) (size + 200))
        obstack_resize (h, p, size + few, size + 200);
      obstack_release (h, scope);
      borrow (h, way, 50);
      CHECK (copied <= 4 * size + 2 * reserve + 16 * KiB);
      CHECK (pool.bytes <= 10 * (size + reserve) + 64 * KiB);
    }
  CHECK (all_bytes (p, 'f', 200 * KiB) && !obstack_verify (h));
}

static void
reserving_and_keeping_a_little_is_linear (struct obstack *h)
{
  for (size_t reserve = 100; reserve < 100000; reserve *= 25)
    for (int turn = 0; turn < 8 * WAYS; turn++)
      {
        snprintf (check_context, sizeof check_context, "%d bytes, turn %d",
                  (int) reserve, turn);
        restart (h, 0, 0);

        /* A large shrink leaves no bytes in hand for the scope to grow in.  */
        if (reserve == 100 || turn % 8 < 4)
          build_string (h, reserve, turn / 8, turn % 8);
      }
}

/* Bytes that are lost below a mark must hold this much to be won back.  */
enum
{
  TWO_WORDS = 2 * sizeof (void *)
};

static void
regrowth_under_a_mark_is_in_place (struct obstack *h)
{
  size_t const least = ANY_ALIGNMENT < TWO_WORDS ? TWO_WORDS : 1;
  for (int way = 0; way < UNPADDED_WAYS; way++)
    for (size_t loss = least; loss < 1000; loss += 1 + loss / 4)
      {
        restart (h, 32 * KiB, 0);
        char *const p = filled (h, 1000);
        for (int turn = 0; turn < 200; turn++)
          {
            borrow (h, way, 8);
            CHECK (obstack_resize (h, p, 1000, 1000 - loss) == p);
            borrow (h, way, 8);
            CHECK (obstack_resize (h, p, 1000 - loss, 1000) == p);
            memset (p + 1000 - loss, 'f', loss);
          }
        CHECK (all_bytes (p, 'f', 1000) && stats_of (h).used < 1100);
        CHECK (obstack_resize (h, p, 1000, 9000) == p && !obstack_verify (h));
      }
}

/* Shrink an object by LOSS and enlarge it again, many times, between
   borrowings in the given WAY.  Return how often it was copied.  */
static int
copies_in_regrowth (struct obstack *h, int way, size_t loss)
{
  char *p = filled (h, 1000);
  int copies = 0;
  for (int turn = 0; turn < 50; turn++)
    {
      borrow (h, way, 8);
      size_t const room = obstack_room (h);
      CHECK (obstack_resize (h, p, 1000, 1000 - loss) == p);
      CHECK (obstack_room (h) >= room);
      borrow (h, way, 8);
      char *const grown = obstack_resize (h, p, 1000 - loss, 1000);
      copies += grown != p;
      memset ((p = grown) + 1000 - loss, 'f', loss);
    }
  CHECK (all_bytes (p, 'f', 1000) && !obstack_verify (h));
  return copies;
}

static void
packed_regrowth_costs_one_copy_at_most (struct obstack *h)
{
  for (size_t alignment = 1; alignment <= 16; alignment *= 2)
    for (int way = 0; way < UNPADDED_WAYS; way++)
      for (size_t loss = 1; loss < 40; loss++)
        {
          snprintf (check_context, sizeof check_context,
                    "alignment %d, way %d, loss %d", (int) alignment, way,
                    (int) loss);
          restart (h, 32 * KiB, alignment);
          CHECK (copies_in_regrowth (h, way, loss) <= (loss < TWO_WORDS));
        }
}

static void
shrinking_gives_back_unless_a_mark_lies_above (struct obstack *h)
{
  for (int way = 0; way < UNPADDED_WAYS; way++)
    {
      restart (h, 0, 0);
      for (size_t count = 1; count <= 2000; count++)
        {
          borrow (h, way, count % 7 * 1000 + 1);
          char *const p = filled (h, 4096);
          if (count % 2)
            borrow (h, 1, 8);
          CHECK (obstack_resize (h, p, 4096, 48) == p);
          CHECK (stats_of (h).used <= count * 64);
        }
    }

  /* So does a copy, but for its tail.  */
  restart (h, 0, 0);
  char *const first = filled (h, 1000);
  filled (h, 1);
  char *const copy = obstack_resize (h, first, 1000, 100000);
  CHECK (obstack_resize (h, copy, 100000, 1500) == copy);
  CHECK (filled (h, 1) < copy + 1900);

  char *const p = filled (h, 1000);
  char const *const mark = obstack_alloc (h, 0);
  borrow (h, 1, 8);
  obstack_resize (h, p, 1000, 10);
  CHECK (filled (h, 1) >= mark);
}

static void
shrunken_buffers_share_their_chunks (struct obstack *h)
{
  uint64_t state = 1;
  for (int turn = 0; turn < 12; turn++)
    for (size_t most = 500; most < 2 * MiB; most += most / 2)
      {
        restart (h, 0, 0);
        CHECK (turn % 2 || REOPEN (h, ON_POOL));
        size_t const kept = turn / 2 % 2 ? 48 : most / 50;
        for (size_t count = 1; count <= 500; count++)
          {
            /* The buffers are equal, or grow, or vary.  */
            size_t const size = turn < 4 ? most
                                : turn < 8
                                    ? most / 2 + most / 1000 * count
                                    : most - random_below (&state, most / 2);
            borrow (h, 1, 8);
            char *const p = obstack_alloc (h, size);
            CHECK (obstack_resize (h, p, size, kept) == p);
            CHECK (pool.bytes
                   <= 3 * count * (kept + 32) + 5 * most + 16 * KiB);
          }
      }

  /* A far larger object is taken for something else.  */
  restart (h, 0, 0);
  obstack_resize (h, obstack_alloc (h, 100000), 100000, 48);
  obstack_alloc (h, 210000);
  CHECK (pool.last_request < 211000);
}

static void
released_mark_stops_no_shrink (struct obstack *h)
{
  for (size_t size = 1000; size < 1100; size++)
    {
      restart (h, 0, 0);
      char *const p = filled (h, size);
      borrow (h, 1, 8);
      obstack_resize (h, p, size, 16);
      CHECK (filled (h, 1) < p + 100);
    }
}

/* Padding forces one extra copy in all, not one for each doubling.  */
static void
padded_growth_is_copied_once_a_doubling (struct obstack *h)
{
  for (size_t period = 1; period < 30; period += 3)
    {
      restart (h, 0, 0);
      char *p = filled (h, 8);
      for (size_t size = 8, last = 0; size < 200 * KiB; size += 8)
        {
          if (size / 8 % period == 0)
            borrow (h, 4, 64);
          char *const grown = obstack_resize (h, p, size, size + 8);
          CHECK (grown == p || size < 4 * KiB || size > last + last / 2);
          last = grown == p ? last : size;
          p = grown;
        }
    }
}

static void
copy_keeps_an_extended_alignment (struct obstack *h)
{
  for (size_t alignment = 1; alignment <= 256; alignment *= 2)
    for (size_t between = 1; between < 300; between += 13)
      {
        void *const p = obstack_alloc_aligned (h, 10, alignment);
        filled (h, between);
        CHECK (
            is_aligned (obstack_resize (h, p, 10, 11 + between), alignment));
      }
}

/* Grow an array until that fails, and return the size that it reached.  */
static size_t
grow_to_failure (struct obstack *h)
{
  static size_t size;
  static void *p;
  p = NULL;
  size = 0;
  CHECK_FAILS (for (;; size += 100) p
               = obstack_resize (h, p, size, size + 100));
  return size;
}

static void
growth_reaches_a_third_of_a_limit (struct obstack *h)
{
  for (size_t limit = 20000; limit < 4 * MiB; limit += limit / 11)
    {
      CHECK (REOPEN (h, ON_POOL, .limit = limit));
      CHECK (grow_to_failure (h) >= limit / 3);

      /* An allocator's refusal cannot be foreseen, which costs a little.  */
      restart (h, 0, 0);
      pool.quota = limit;
      CHECK (grow_to_failure (h) >= limit / 4 - 2 * KiB);
      pool.quota = SIZE_MAX;
    }
}

/* Return the newest object, of 512 bytes, which has got there in one of three
   ways.  The last gives it a tail.  */
static char *
newest_object (struct obstack *h, int way, size_t above)
{
  restart (h, 16 * KiB, 0);
  if (way == 0)
    return filled (h, 512);
  char *const first = filled (h, 410);
  if (way == 1)
    filled (h, above);
  else
    borrow (h, 5, above);
  return obstack_resize (h, first, 410, 512);
}

static void
newest_grows_in_place_to_the_end_of_the_room (struct obstack *h)
{
  for (int way = 0; way < 3; way++)
    for (size_t left = 0; left < 600; left++)
      {
        char *const p = newest_object (h, way, 1 + left);
        size_t const size = (size_t) (h->chunk_limit - p) - left;
        CHECK (obstack_resize (h, p, 512, size) == p && !obstack_verify (h));
        CHECK (all_bytes (p, 'f', 410) && filled (h, 1) != p + size - 1);
      }
}

static void
newest_gives_back_what_it_sheds (struct obstack *h)
{
  for (int way = 0; way < 3; way++)
    for (size_t size = 1; size < 512; size++)
      {
        char *const p = newest_object (h, way, size);
        CHECK (obstack_resize (h, p, 512, size) == p);
        size_t const kept = (size_t) (h->next_free - p) - size;
        CHECK (kept < (way == 2 ? 256 + 16 : 16) + (OBSTACK_LEVEL == 2) * 16);
      }
}

static void
shrinking_takes_no_room (struct obstack *h)
{
  for (int way = 0; way < 6; way++)
    for (size_t size = 0; size < 512; size++)
      {
        char *const p = newest_object (h, way / 2, 16);
        void *const mark = way % 2 ? obstack_alloc (h, 0) : p;
        size_t const room = obstack_room (h);
        obstack_resize (h, p, 512, size);
        CHECK (obstack_room (h) >= room && filled (h, 1) >= (char *) mark);
      }
}

/* A file without the checking mode leaves no gaps, and notes no marks.  */
static void
objects_of_an_unchecked_file_are_safe (struct obstack *h)
{
  for (int way = 0; way < 2; way++)
    for (size_t size = 1; size <= 48; size++)
      {
        restart (h, 0, 0);
        if (way == 1)
          _obstack_inline_free (h, obstack_alloc (h, 16));
        char *const p = _obstack_inline_alloc (h, 16);
        char *const next = memset (_obstack_inline_alloc (h, size), 'n', size);
        obstack_free (h, filled (h, 1));
        memset (obstack_resize (h, p, 16, 100), 'x', 100);
        CHECK (all_bytes (next, 'n', size));

        char *const last = filled (h, 100);
        char *const mark = _obstack_inline_alloc (h, 0);
        obstack_resize (h, last, 100, size);
        CHECK (filled (h, 1) >= mark);
      }
}

#ifndef OBSTACK_CHECK
static void
mark_that_was_freed_unseen_stops_no_growth (struct obstack *h)
{
  char *const p = filled (h, 16);
  filled (h, 2000);
  obstack_alloc (h, 0);

  /* This is what the macro obstack_free of 1.1 does.  */
  h->object_base = h->next_free = p + 16;
  CHECK (obstack_resize (h, p, 16, 1000) == p && filled (h, 1) >= p + 1000);
}

/* With a loop in the chain of chunks, a walk down it would never end.  */
static void
old_object_is_not_searched_for (struct obstack *h)
{
  char *const p = filled (h, 100);
  while (chunk_count (h) < 20)
    filled (h, 5000);
  struct _obstack_chunk *cut = h->chunk;
  for (int i = 0; i < 10; i++)
    cut = cut->prev;
  struct _obstack_chunk *const prev = cut->prev;
  cut->prev = cut;
  char const *const copy = obstack_resize (h, p, 100, 101);
  cut->prev = prev;
  CHECK (all_bytes (copy, 'f', 100));
}
#endif

int
main (void)
{
  RUN (newest_grows_and_shrinks_in_place);
  RUN (older_shrinks_in_place_and_grows_by_a_copy);
  RUN (null_and_empty_objects);
  RUN (copy_keeps_the_alignment_of_its_type);
  RUN (growth_to_the_end_under_a_raised_mask);
  RUN (repeated_growth_is_linear);
#ifndef WITHOUT_SEGMENTS
  RUN (on_a_segment_it_never_moves);
#endif
  RUN (failure_leaves_the_object);
  RUN (later_marks_stay_sound);
  RUN (later_deferred_call_stays_sound);
  RUN (growth_between_temporaries_is_linear);
  RUN (reserving_and_keeping_a_little_is_linear);
  RUN (regrowth_under_a_mark_is_in_place);
  RUN (packed_regrowth_costs_one_copy_at_most);
  RUN (shrinking_gives_back_unless_a_mark_lies_above);
  RUN (shrunken_buffers_share_their_chunks);
  RUN (released_mark_stops_no_shrink);
  RUN (padded_growth_is_copied_once_a_doubling);
  RUN (copy_keeps_an_extended_alignment);
  RUN (growth_reaches_a_third_of_a_limit);
  RUN (newest_grows_in_place_to_the_end_of_the_room);
  RUN (newest_gives_back_what_it_sheds);
  RUN (shrinking_takes_no_room);
  RUN (objects_of_an_unchecked_file_are_safe);
#ifndef OBSTACK_CHECK
  RUN (old_object_is_not_searched_for);
  RUN (mark_that_was_freed_unseen_stops_no_growth);
#endif
  return 0;
}
