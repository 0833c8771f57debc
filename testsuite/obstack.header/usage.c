/* A program that must compile without a warning as C89 and as C++.  */

#include <stdlib.h>
#include <string.h>

static void *
take_long (long size)
{
  return malloc ((size_t) size);
}

#ifdef __GNUC__
#  undef strdup
#  pragma GCC poison malloc realloc calloc strdup
#endif

#include <obstack.h>

#ifndef _OBSTACK_H
#  error "programs test this guard"
#endif

#define obstack_chunk_alloc take_long
#define obstack_chunk_free free

static void
plain_handler (void)
{
  exit (3);
}

/* An extern inline function may not mention a static one.  */
#if defined __STDC_VERSION__ && __STDC_VERSION__ >= 199901L                   \
    && defined __GNUC__ && !defined OBSTACK_CHECK
inline void *
new_node (struct obstack *h)
{
  return obstack_alloc (h, 8);
}
#endif

int
main (int argc, char **argv)
{
  struct obstack a, b;
  struct obstack const *view = &b;
  char const small[2] = "s";
  char const *text;
  int same;

  obstack_alloc_failed_handler = plain_handler;
  obstack_init (&a);
  obstack_specify_allocation (&b, argc * 1000, argc, take_long, free);
  obstack_chunkfun (&b, take_long);
  obstack_freefun (&b, free);

  /* Results are ignored, and sizes have several types.  */
  obstack_alloc (&a, argc);
  obstack_copy (&a, argv, sizeof *argv);
  obstack_copy0 (&a, small, argc);
  obstack_make_room (&a, 100L);
  obstack_blank (&a, argc);
  obstack_blank_fast (&a, -argc);
  obstack_1grow (&a, argc);
  obstack_1grow_fast (&a, 'x');
  obstack_ptr_grow (&a, small);
  obstack_ptr_grow_fast (&a, small);
  obstack_int_grow (&a, argc);
  obstack_int_grow_fast (&a, argc);
  obstack_printf (&a, "%d", argc);
  obstack_room (&a);
  obstack_base (&a);
  obstack_next_free (&a);
  obstack_object_size (&a);
  obstack_empty_p (&a);
  obstack_memory_used (&a);
  obstack_finish (&a);

  /* Each operation is an expression, and they nest.  */
  argc ? obstack_grow (&b, small, argc) : obstack_1grow (&b, 0);
  obstack_grow0 (&a, obstack_base (view), obstack_object_size (view));
  text = (char const *) obstack_finish (&a);
  same = strcmp (text, "s") == 0 && obstack_chunk_size (view) == 1000;
  obstack_free (&a, text);
  obstack_free (&a, NULL);
  obstack_free (&b, 0);
  return !same;
}
