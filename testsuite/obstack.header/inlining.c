/* Every macro, in a program that must link whatever its compiler inlines. With
   ATTRIBUTE, they are in a function that has it.  */

/* The strictest prototypes would reject the allocators below.  */
#undef _OBSTACK_WARN

#include <obstack/control.h>
#include <stdlib.h>

#ifndef ATTRIBUTE
#  define ATTRIBUTE
#endif

static void *
take (long size)
{
  return malloc ((size_t) size);
}

static void *
take_with (void *argument, long size)
{
  return argument ? take (size) : NULL;
}

static void
give_with (void *argument, void *chunk)
{
  free (argument ? chunk : NULL);
}

ATTRIBUTE static size_t
use (struct obstack *h, char const *text, size_t size)
{
  obstack_specify_allocation (h, 0, 0, malloc, free);
  void *const mark = obstack_alloc (h, 0);
  obstack_alloc (h, size);
  obstack_copy (h, text, size);
  obstack_copy0 (h, text, size);
  obstack_alloc_array (h, long, size);
  obstack_try_alloc (h, size);
  obstack_make_room (h, 100);
  obstack_blank (h, 1);
  obstack_blank_fast (h, 1);
  obstack_grow (h, text, size);
  obstack_grow0 (h, text, size);
  obstack_1grow (h, 'a');
  obstack_1grow_fast (h, 'b');
  obstack_int_grow (h, 1);
  obstack_int_grow_fast (h, 2);
  obstack_ptr_grow (h, text);
  obstack_ptr_grow_fast (h, text);
  size_t const grown = obstack_object_size (h);
  bool const sound = obstack_next_free (h) == (char *) obstack_base (h) + grown
                     && obstack_room (h) < obstack_memory_used (h);
  obstack_finish (h);
  obstack_free (h, mark);
  return sound && obstack_empty_p (h) ? grown : 0;
}

int
main (int argc, char **argv)
{
  /* A program's own set-up macro may have an allocator that takes a long.  */
  struct obstack h;
  _obstack_begin (&h, 0, 16, take, free);
  obstack_free (&h, NULL);
  _obstack_begin_1 (&h, 0, 16, take_with, give_with, &h);
  obstack_free (&h, NULL);
  _obstack_begin (&h, 0, 16, malloc, free);
  obstack_free (&h, NULL);

  /* Even in C++, each name stands for one function.  */
  if (sizeof &_obstack_begin != sizeof &_obstack_begin_1)
    return 1;

  size_t const grown = use (&h, *argv, (size_t) argc);
  obstack_free (&h, NULL);
  return grown != 7 + 2 * sizeof (int) + 2 * sizeof (void *);
}
