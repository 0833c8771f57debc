/* What a memory checker is told, seen through a watcher that keeps a log.  */

#include "test.h"

#include <obstack/control.h>

static struct
{
  int state;
  uintptr_t start;
  size_t size;
} told[1000];
static size_t told_count;

static void
watch (int state, void const *start, size_t size)
{
  CHECK (told_count < COUNT (told));
  told[told_count].state = state;
  told[told_count].start = (uintptr_t) start;
  told[told_count++].size = size;
}

/* Return the last that was said of the byte at P, or -1.  */
static int
state_of (void const *p)
{
  for (size_t i = told_count; i-- > 0;)
    if ((uintptr_t) p - told[i].start < told[i].size)
      return told[i].state;
  return -1;
}

static void
start (struct obstack *h)
{
  obstack_free (h, NULL);
  told_count = 0;
  obstack_specify_allocation (h, 0, 0, malloc, free);
  _obstack_watch (h, watch);
  CHECK (state_of (h) == _OBSTACK_WRITTEN && state_of (h + 1) == -1);
}

/* The header is the library's, and the room is nobody's.  */
static void
check_chunk (struct obstack const *h)
{
  CHECK (state_of (h->chunk) == _OBSTACK_WRITTEN);
  CHECK (state_of (h->next_free) == _OBSTACK_DEAD);
  CHECK (state_of (h->chunk->limit - 1) == _OBSTACK_DEAD);
}

static void
each_new_chunk_is_described (struct obstack *h)
{
  start (h);
  check_chunk (h);
  (obstack_alloc) (h, 9000);
  check_chunk (h);
  void const *const large = h->chunk;
  obstack_reset (h);
  check_chunk (h);
  CHECK (state_of (large) == _OBSTACK_RETURNED);
}

static void
bytes_that_the_library_writes_have_values (struct obstack *h)
{
  start (h);
  (obstack_1grow) (h, 'x');
  CHECK (state_of (h->next_free - 1) == _OBSTACK_WRITTEN);
  (obstack_int_grow) (h, 1);
  CHECK (state_of (h->next_free - sizeof (int)) == _OBSTACK_WRITTEN);
  (obstack_grow0) (h, "", 0);
  CHECK (state_of (h->next_free - 1) == _OBSTACK_WRITTEN);
  (obstack_blank) (h, 1);
  CHECK (state_of (h->next_free - 1) == _OBSTACK_FRESH);
  check_chunk (h);
}

static void
check_sealed (void *argument)
{
  struct obstack *const h = argument;
  CHECK ((obstack_room) (h) == 0);
  CHECK (state_of (h->object_base) == _OBSTACK_WRITTEN);
  check_chunk (h);
}

static void
deferred_call_sees_the_object_and_no_room (struct obstack *h)
{
  start (h);
  obstack_defer (h, check_sealed, h);
  (obstack_1grow) (h, 'x');
  (obstack_room) (h);
  CHECK (state_of (h->chunk_limit - 1) == _OBSTACK_FRESH);
  obstack_reset (h);
  check_chunk (h);
}

static void
finishing_in_another_chunk_closes_the_old_room (struct obstack *h)
{
  start (h);
  (obstack_1grow) (h, 'x');
  (obstack_room) (h);
  char const *const end = h->next_free;
  obstack_alignment_mask (h) = MiB - 1;
  (obstack_finish) (h);
  CHECK (state_of (end) == _OBSTACK_DEAD);
}

static void
gap_is_16_bytes_at_any_smaller_alignment (struct obstack *h)
{
  start (h);
  h->_flags |= _OBSTACK_GAPS;
  for (size_t mask = 0; mask < ANY_ALIGNMENT; mask = 2 * mask + 1)
    {
      obstack_alignment_mask (h) = mask;
      char const *const object = (obstack_alloc) (h, 16);
      CHECK (h->next_free == object + 32);
      CHECK (state_of (object + 16) == _OBSTACK_DEAD);
    }
}

static void
object_above_a_mark_gives_bytes_back (struct obstack *h)
{
  start (h);
  (obstack_alloc) (h, 0);
  char *const object = (obstack_alloc) (h, 1000);
  CHECK (obstack_resize (h, object, 1000, 16) == object);
  CHECK (h->next_free == object + 16);
}

int
main (void)
{
  RUN (each_new_chunk_is_described);
  RUN (bytes_that_the_library_writes_have_values);
  RUN (deferred_call_sees_the_object_and_no_room);
  RUN (finishing_in_another_chunk_closes_the_old_room);
  RUN (gap_is_16_bytes_at_any_smaller_alignment);
  RUN (object_above_a_mark_gives_bytes_back);
  return 0;
}
