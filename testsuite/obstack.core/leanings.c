/* What programs lean on that were written for glibc's obstack, or an old copy.
 */

#include "test.h"

static void
next_free_can_be_assigned (struct obstack *h)
{
  obstack_int_grow (h, 1);
  obstack_int_grow (h, 2);
  int top;
  memcpy (&top, obstack_next_free (h) -= sizeof top, sizeof top);
  CHECK (top == 2 && obstack_object_size (h) == sizeof top);
  *obstack_next_free (h)++ = 'x';
  char **const address = &obstack_next_free (h);
  CHECK (address == &h->next_free
         && obstack_object_size (h) == sizeof top + 1);
  obstack_next_free (h) = obstack_base (h);
  CHECK (obstack_object_size (h) == 0);
}

static void
bad_alignment_is_rounded_up (struct obstack *h)
{
  for (size_t given = 1, wanted = 1; given < 600; given++)
    {
      wanted *= given > wanted ? 2 : 1;
      obstack_free (h, NULL);
      if (given % 3 == 0)
        obstack_specify_allocation (h, 0, given, pool_alloc, pool_free);
      else if (given % 3 == 1)
        obstack_specify_allocation_with_arg (h, 0, given, pool_alloc_with,
                                             pool_free_with, &pool);
      else
        _obstack_begin (h, 0, given, pool_alloc, pool_free);
      obstack_alloc (h, 1);
      CHECK (obstack_alignment_mask (h) == wanted - 1);
      CHECK (is_aligned (obstack_alloc (h, 1), wanted));
    }
  CHECK_FAILS (restart (h, 0, (size_t) -8));
}

static void *
cleared_chunk (size_t size)
{
  return calloc (1, size);
}

static void
cleared_chunks_give_cleared_objects (struct obstack *h)
{
  static char text[9000];
  memset (text, 'x', sizeof text);
  obstack_free (h, NULL);
  obstack_specify_allocation (h, 0, 0, cleared_chunk, free);
  uint64_t seed = 1;
  for (int i = 0; i < 20000; i++)
    {
      size_t const size = random_below (&seed, i % 50 ? 70 : sizeof text);
      size_t const way = random_below (&seed, 7);
      if (way == 0)
        obstack_copy (h, text, size);
      else if (way == 1)
        obstack_copy0 (h, text, size);
      else if (way == 2)
        obstack_grow0 (h, text, size);
      else if (way == 3)
        obstack_grow (h, text, size);
      else if (way == 4)
        obstack_printf (h, "%.*s%5d", (int) size, text, i);
      else
        obstack_printf (h, way == 5 ? "%.*s%g" : "%.*s%.500f", (int) size,
                        text, 1.5);
      char const *const next = obstack_next_free (h);
      size_t const room = obstack_room (h);
      CHECK (all_bytes (next, 0, room < 200 ? room : 200));
    }
}

/* Without optimisation these are calls, which must add no check.  */
CASE (zeroed_obstack_is_empty)
{
  static struct obstack zeroed;
  obstack_grow (&zeroed, "", 0);
  obstack_blank (&zeroed, 0);
  obstack_make_room (&zeroed, 0);
  CHECK (obstack_object_size (&zeroed) == 0 && obstack_room (&zeroed) == 0);
  CHECK (!obstack_base (&zeroed) && !obstack_next_free (&zeroed));
  CHECK (obstack_empty_p (&zeroed) && obstack_memory_used (&zeroed) == 0);
}

int
main (void)
{
  RUN (next_free_can_be_assigned);
  RUN (bad_alignment_is_rounded_up);
  RUN (cleared_chunks_give_cleared_objects);
  RUN (zeroed_obstack_is_empty);
  return 0;
}
