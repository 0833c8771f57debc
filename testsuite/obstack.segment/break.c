/* A segment's break, and an obstack on top of it.  */

#include "options.h"

#include <obstack/segment.h>

#define FAILED ((void *) -1)

static struct obstack_segment s;

#ifdef WITHOUT_RESERVATIONS
#  define CAN_RESERVE false
#else
#  define CAN_RESERVE true
#endif

/* Unless addresses can be reserved, mark the case unsupported.  */
static bool
can_reserve (void)
{
  if (!CAN_RESERVE)
    {
      CHECK (!obstack_segment_open (&s, 1000, 0) && errno == ENOMEM);
      unsupported ("there is no virtual memory");
    }
  return CAN_RESERVE;
}

static char *
current_break (void)
{
  return obstack_segment_sbrk (&s, 0);
}

/* Check the contract on a fresh segment of MAX bytes, and close it.  */
static void
check_contract (size_t max)
{
  char *start = current_break ();
  CHECK (obstack_segment_sbrk (&s, 101) == start);
  CHECK (obstack_segment_sbrk (&s, -1) == start + 101);
  memset (start, 's', 100);

  CHECK (obstack_segment_sbrk (&s, -101) == FAILED && errno == EINVAL);
  CHECK (obstack_segment_sbrk (&s, (ptrdiff_t) max - 99) == FAILED
         && errno == ENOMEM);
  CHECK (obstack_segment_sbrk (&s, PTRDIFF_MIN) == FAILED && errno == EINVAL);
  CHECK (obstack_segment_sbrk (&s, PTRDIFF_MAX) == FAILED && errno == ENOMEM);
  CHECK (obstack_segment_brk (&s, (void *) ((uintptr_t) start - 1)) == -1
         && errno == EINVAL);
  CHECK (obstack_segment_brk (&s, (void *) ((uintptr_t) start + max + 1)) == -1
         && errno == ENOMEM);
  CHECK (current_break () == start + 100);

  for (int turn = 0; turn < 2; turn++)
    {
      CHECK (obstack_segment_brk (&s, start + max) == 0);
      memset (start + 100, 'e', max - 100);
      CHECK (obstack_segment_brk (&s, start + 100) == 0);
    }
  CHECK (all_bytes (start, 's', 100));

  obstack_segment_close (&s);
  obstack_segment_close (&s);
  CHECK (obstack_segment_sbrk (&s, 0) == FAILED && errno == EINVAL);
}

CASE (contract_in_a_reservation)
{
  if (!can_reserve ())
    return;
  for (size_t max = 1001; max < 20 * MiB; max *= 100)
    for (unsigned int flags = 0; flags <= OBSTACK_SEGMENT_HUGE_PAGES; flags++)
      {
        CHECK (obstack_segment_open (&s, max, flags));
        CHECK (is_aligned (current_break (), flags ? 2 * MiB : 4096));
        check_contract (max);
      }
}

static void
contract_in_a_buffer (struct obstack *h)
{
  char *buffer = (char *) obstack_alloc (h, 5001) + 1;
  CHECK (obstack_segment_open_buffer (&s, buffer, 5000));
  CHECK (current_break () == buffer);
  check_contract (5000);
}

static void
bad_arguments (struct obstack *h)
{
  CHECK (!obstack_segment_open (&s, 0, 0) && errno == EINVAL);
  CHECK (!obstack_segment_open (&s, 1000, 2) && errno == EINVAL);
  CHECK (!obstack_segment_open (&s, SIZE_MAX, 0) && errno == ENOMEM);
  CHECK (!obstack_segment_open_buffer (&s, NULL, 10) && errno == EINVAL);
  CHECK (!obstack_segment_open_buffer (&s, h, 0) && errno == EINVAL);
  obstack_segment_close (&s);
}

#ifdef __EMSCRIPTEN__
#  include <unistd.h>

/* Memory cannot go back here, and the attempt must not take more.  */
CASE (falling_break_takes_no_memory)
{
  CHECK (obstack_segment_open (&s, 64 * MiB, 0));
  void const *const heap_end = sbrk (0);
  for (int turn = 0; turn < 10; turn++)
    {
      CHECK (obstack_segment_sbrk (&s, 32 * MiB) != FAILED);
      CHECK (obstack_segment_sbrk (&s, -32 * (ptrdiff_t) MiB) != FAILED);
    }
  CHECK (sbrk (0) == heap_end);
  obstack_segment_close (&s);
}

#else

/* A page that went back comes again as zeros.  */
CASE (pages_go_back_with_hysteresis)
{
  if (!can_reserve ())
    return;
  CHECK (obstack_segment_open (&s, 64 * MiB, 0));
  char *start = obstack_segment_sbrk (&s, 32 * MiB);
  CHECK (all_bytes (start, 0, 32 * MiB));
  memset (start, 'x', 32 * MiB);
  obstack_segment_brk (&s, start + 30 * MiB);
  obstack_segment_brk (&s, start + 32 * MiB);
  CHECK (all_bytes (start, 'x', 32 * MiB));
  obstack_segment_brk (&s, start + MiB);
  obstack_segment_brk (&s, start + 32 * MiB);
  CHECK (all_bytes (start, 'x', 3 * MiB));
  CHECK (all_bytes (start + 3 * MiB, 0, 29 * MiB));
  obstack_segment_close (&s);
}

#endif

static void
close_both (struct obstack *h, char const *start)
{
  obstack_free (h, NULL);
  CHECK (current_break () == start);
  obstack_segment_close (&s);
}

static void
growing_object_never_moves (struct obstack *h)
{
  size_t const size = sizeof (size_t) > 4 ? 4100 * MiB : 300 * MiB;
  if (!obstack_segment_open (&s, size + 2 * MiB, 0))
    {
      unsupported ("there is too little address space");
      return;
    }
  char *start = current_break ();
  CHECK (REOPEN (h, .source = obstack_segment_source (&s)));
  obstack_copy0 (h, "before", 6);
  char *base = obstack_base (h);
  while (obstack_object_size (h) < size)
    {
      obstack_blank (h, obstack_object_size (h) < MiB ? 1000 : MiB - 1);
      obstack_1grow (h, 'x');
      CHECK (obstack_base (h) == base);
    }
  CHECK (base[1000] == 'x' && obstack_next_free (h)[-1] == 'x');

  CHECK (!obstack_try_make_room (h, 3 * MiB));
  while (obstack_try_make_room (h, 100))
    obstack_blank_fast (h, 100);
  CHECK (obstack_finish (h) == base && stats_of (h).chunks == 1);
  CHECK (stats_of (h).used > size + 2 * MiB - 1000);

  obstack_reset (h);
  obstack_trim (h);
  CHECK (current_break () - start <= 4096 && stats_of (h).held <= 4096);
  close_both (h, start);
}

static void
shared_segment_still_works (struct obstack *h)
{
  if (!can_reserve ())
    return;
  CHECK (obstack_segment_open (&s, MiB, 0));
  CHECK (REOPEN (h, .source = obstack_segment_source (&s)));
  char *other = memset (obstack_segment_sbrk (&s, 100), 'o', 100);
  obstack_grow (h, "moves", 5);
  obstack_make_room (h, 10000);
  memset (obstack_next_free (h), 0, 10000);
  CHECK (object_is (h, "moves") && all_bytes (other, 'o', 100));
  close_both (h, other + 100);
}

static void
spare_is_extended_and_leaves_no_hole (struct obstack *h)
{
  static char buffer[1000];
  if (!can_reserve ())
    return;
  CHECK (obstack_segment_open (&s, MiB, 0));
  char *start = current_break ();
  CHECK (REOPEN (h, .buffer = buffer, .buffer_size = sizeof buffer,
                 .source = obstack_segment_source (&s)));
  for (size_t size = 2000; size < 900000; size += 20000)
    {
      obstack_alloc (h, size);
      obstack_reset (h);
    }
  close_both (h, start);
}

/* The spare that the obstack steps into is lengthened before it is freed.  */
static void
extended_spare_stays_within_keep (struct obstack *h)
{
  static char memory[100000];
  struct obstack_segment s;
  CHECK (obstack_segment_open_buffer (&s, memory, sizeof memory));
  CHECK (REOPEN (h, .chunk_size = 1000, .max_chunk_size = 1000, .keep = 2000,
                 .source = obstack_segment_source (&s)));
  obstack_segment_sbrk (&s, 16);
  leave_room (h, 0);
  void *const mark = obstack_alloc (h, 0);
  for (size_t more = 0; more < 50000; more += 20000)
    {
      obstack_alloc (h, 10);
      obstack_alloc (h, more);
      obstack_free (h, mark);
      CHECK (stats_of (h).spare <= 2000);
    }
  obstack_free (h, NULL);
}

int
main (void)
{
  RUN (contract_in_a_reservation);
  RUN (contract_in_a_buffer);
  RUN (bad_arguments);
#ifdef __EMSCRIPTEN__
  RUN (falling_break_takes_no_memory);
#else
  RUN (pages_go_back_with_hysteresis);
#endif
  RUN (growing_object_never_moves);
  RUN (shared_segment_still_works);
  RUN (spare_is_extended_and_leaves_no_hole);
  RUN (extended_spare_stays_within_keep);
  return 0;
}
