/* Arrays that are resized at random among temporaries, marks, scopes and
   deferred calls, on every kind of obstack.  Their contents are checked, and
   so are the bytes copied and the bytes held.  The argument is the number of
   runs.
 */

#include "options.h"

#include <obstack/segment.h>

enum
{
  MOST_ENTRIES = 12,
  STEPS = 1500
};

struct entry
{
  enum
  {
    ARRAY,
    OTHER,
    SCOPE,
    CALL
  } kind;
  char *address; /* For OTHER, that of a mark, or null.  */
  size_t size, peak;
  struct obstack_mark scope;
  int byte, calls;
};

static struct entry entries[MOST_ENTRIES];
static size_t count;
static uint64_t state, run_count = 120;

/* The bytes that have been copied, and that may be.  The most that the arrays
   have needed together, and the largest temporary.  */
static size_t copied, may_copy, needed, scratch;

static size_t
below (size_t bound)
{
  return random_below (&state, bound);
}

static void
count_call (void *entry)
{
  ((struct entry *) entry)->calls++;
}

static void
check_ends (char const *p, int byte, size_t size)
{
  size_t const part = size < 100 ? size : 100;
  CHECK (all_bytes (p, byte, part) && all_bytes (p + size - part, byte, part));
}

/* Note that an array is about to need SIZE bytes beside the others.  */
static void
will_need (size_t size)
{
  for (size_t i = 0; i < count; i++)
    size += entries[i].peak;
  needed = size > needed ? size : needed;
}

static void
resize (struct obstack *h, struct entry *e, size_t size)
{
  size_t const gain = size > e->size ? size - e->size : 0;
  will_need (gain);
  may_copy += size > e->peak ? 3 * (size - e->peak) : 0;
  char *const p = obstack_resize (h, e->address, e->size, size);
  CHECK (p == e->address || gain != 0);
  CHECK (is_aligned (p, 64));
  copied += p == e->address ? 0 : e->size;
  memset (p + size - gain, e->byte, gain);
  e->address = p;
  e->size = size;
  e->peak = size > e->peak ? size : e->peak;
}

static void
borrow (struct obstack *h, size_t size)
{
  scratch = size > scratch ? size : scratch;
  size_t const way = below (4);
  struct obstack_mark scope = { 0 };
  if (way == 0)
    scope = obstack_take_mark (h);
  void *const mark = way == 1 ? obstack_alloc (h, 0) : NULL;
  char *const temporary = obstack_alloc_aligned (
      h, size, way == 3 ? (size_t) 2 << below (8) : 1);
  temporary[0] = temporary[size - 1] = 't';
  if (way == 0)
    obstack_release (h, scope);
  else
    obstack_free (h, mark ? mark : temporary);
}

static void
push (struct obstack *h, size_t unit)
{
  struct entry *const e = &entries[count];
  *e = (struct entry){ .kind = below (2) ? ARRAY : 1 + below (3) };
  if (e->kind == ARRAY)
    {
      e->peak = e->size = 1 + below (unit);
      e->byte = (int) below (256);
      will_need (e->size);
      may_copy += 3 * e->size;
      e->address
          = memset (obstack_alloc_aligned (h, e->size, 64), e->byte, e->size);
    }
  else if (e->kind == OTHER)
    e->address = obstack_alloc (h, 0);
  else if (e->kind == SCOPE)
    e->scope = obstack_take_mark (h);
  else
    obstack_defer (h, count_call, e);
  count++;
}

/* Free to the entry at INDEX, if it is a mark of either kind.  */
static void
pop (struct obstack *h, size_t index)
{
  if (entries[index].kind == SCOPE)
    obstack_release (h, entries[index].scope);
  else if (entries[index].kind == OTHER && entries[index].address)
    obstack_free (h, entries[index].address);
  else
    return;
  for (; count > index; count--)
    CHECK (entries[count - 1].calls == (entries[count - 1].kind == CALL));
}

/* Grow the array E inside a scope, which then takes the gain back.  */
static void
grow_for_a_moment (struct obstack *h, struct entry const *e, size_t gain)
{
  struct entry grown = *e;
  struct obstack_mark const scope = obstack_take_mark (h);
  will_need (e->size + gain);
  may_copy += 2 * e->size;
  resize (h, &grown, e->size + gain);
  check_ends (grown.address, e->byte, grown.size);
  obstack_release (h, scope);
}

/* Take LOSS bytes off the array E inside a scope.  */
static void
shrink_in_a_scope (struct obstack *h, struct entry *e, size_t loss)
{
  struct obstack_mark const scope = obstack_take_mark (h);
  resize (h, e, e->size - loss);
  obstack_release (h, scope);
}

/* Grow the older array E, which makes a copy that is the newest.  */
static void
move_to_top (struct obstack *h, struct entry *e)
{
  struct entry moved = *e;
  obstack_alloc (h, 1);
  will_need (e->size + 1);
  may_copy += 4 * e->size;
  resize (h, &moved, e->size + 1);
  entries[count++] = moved;
  *e = (struct entry){ .kind = OTHER, .peak = e->peak };
}

static void
step (struct obstack *h, size_t unit, size_t largest_scratch)
{
  struct entry *const top = count ? &entries[count - 1] : NULL;
  struct entry *const any = count ? &entries[below (count)] : NULL;
  bool const has_array = top && top->kind == ARRAY;
  size_t const choice = below (200);
  if (has_array && choice < 100)
    resize (h, top, top->size + 1 + below (unit));
  else if (has_array && choice < 110)
    shrink_in_a_scope (h, top, below (top->size < unit ? top->size : unit));
  else if (has_array && choice < 130)
    resize (h, top, top->size - below (top->size < unit ? top->size : unit));
  else if (choice < 190 && has_array)
    borrow (h, 1 + below (largest_scratch));
  else if (choice < 193 && has_array)
    grow_for_a_moment (h, top, 1 + below (unit));
  else if (choice % 3 == 0 && any)
    pop (h, (size_t) (any - entries));
  else if (count < MOST_ENTRIES && choice % 7 == 0 && any
           && any->kind == ARRAY)
    move_to_top (h, any);
  else if (count < MOST_ENTRIES)
    push (h, unit);
}

/* Set H up in one of five ways, and return its limit, or 0.  */
static size_t
set_up (struct obstack *h, size_t way, struct obstack_segment *segment)
{
  static char buffer[3000];
  struct obstack_options options = { ON_POOL, .max_chunk_size = 64 * KiB };
  if (below (2))
    options.limit = 200 * KiB + below (MiB);
  if (way == 3)
    options.buffer = buffer, options.buffer_size = sizeof buffer;
#ifndef WITHOUT_SEGMENTS
  static char memory[8 * MiB];
  if (way == 4)
    {
      CHECK (obstack_segment_open_buffer (segment, memory, sizeof memory));
      options.source = obstack_segment_source (segment);
    }
#endif
  (void) segment;
  obstack_free (h, NULL);
  if (way >= 2)
    CHECK (obstack_open (h, &options));
  else
    obstack_specify_allocation (h, way * 1000, 0, pool_alloc, pool_free);
  return way >= 2 ? options.limit : 0;
}

static size_t
most_held (void)
{
  return 8 * (needed + scratch) + 150 * KiB;
}

static void
run (struct obstack *h, uint64_t seed)
{
  static struct obstack_segment segment;
  static size_t limit, unit, largest_scratch, i;
  snprintf (check_context, sizeof check_context, "seed %d", (int) seed);
  state = seed;
  count = copied = may_copy = needed = scratch = 0;
  limit = set_up (h, seed % 5, &segment);
  unit = (size_t) 8 << below (8);
  largest_scratch = (size_t) 16 << below (12);
  for (i = 0; i < STEPS; i++)
    {
      if (setjmp (*expect_failure ()) != 0)
        {
          CHECK (limit != 0 && most_held () > limit);
          break;
        }
      step (h, unit, largest_scratch);
      for (struct entry const *e = entries; e < entries + count; e++)
        {
          CHECK (e->calls == 0);
          if (e->kind == ARRAY)
            check_ends (e->address, e->byte, e->size);
        }
      struct obstack_stats const stats = stats_of (h);
      CHECK (stats.held - stats.spare <= most_held ());
      CHECK (copied <= may_copy + 16 * KiB);
    }
  for (i = 0; i < count; i++)
    CHECK (
        entries[i].kind != ARRAY
        || all_bytes (entries[i].address, entries[i].byte, entries[i].size));
  obstack_free (h, NULL);
}

static void
random_arrays (struct obstack *h)
{
  for (uint64_t seed = 1; seed <= run_count; seed++)
    run (h, seed);
}

/* The first temporary pads the empty chunk that the second has left.  */
static void
two_aligned_temporaries (struct obstack *h)
{
  char *array = NULL;
  for (size_t size = 16; size <= 64 * KiB; size += 16)
    {
      array = obstack_resize (h, array, size - 16, size);
      obstack_free (h, obstack_alloc_aligned (h, size / 2 + 1, 4096));
      obstack_free (h, obstack_alloc_aligned (h, 2 * size, 64));
      CHECK (obstack_memory_used (h) <= 20 * size + 256 * KiB);
    }
}

int
main (int argc, char **argv)
{
  if (argc > 1)
    run_count = strtoul (argv[1], NULL, 10);
  RUN (random_arrays);
  RUN (two_aligned_temporaries);
  return 0;
}
