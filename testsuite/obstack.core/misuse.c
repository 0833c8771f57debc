/* Commit the misuse that the argument names.  */

#include "test.h"

static void
never_free (void *chunk)
{
  (void) chunk;
  puts ("a chunk was released");
  exit (EXIT_SUCCESS);
}

static void
just_return (void)
{
}

/* Call the function NAME, if it is one of these, on an obstack of all zeros.
 */
static void
call_on_zeros (char const *name)
{
  static struct obstack h;
#define CALL(function, ...)                                                   \
  if (strcmp (name, #function) == 0)                                          \
  (function) (__VA_ARGS__)
  CALL (obstack_base, &h);
  CALL (obstack_next_free, &h);
  CALL (obstack_object_size, &h);
  CALL (obstack_room, &h);
  CALL (obstack_finish, &h);
  CALL (obstack_blank, &h, 1);
  CALL (obstack_blank_fast, &h, 0);
  CALL (obstack_make_room, &h, 1);
  CALL (obstack_grow, &h, "", 1);
  CALL (obstack_copy0, &h, "", 1);
  CALL (obstack_int_grow, &h, 1);
  CALL (_obstack_newchunk, &h, 1);
}

int
main (int argc, char **argv)
{
  static struct obstack h, zeroed;
  CHECK (argc == 2);
  char const *misuse = argv[1];
  restart (&h, 0, 0);
  char *first = obstack_alloc (&h, 1);
  obstack_alloc (&h, 10000);

  if (strcmp (misuse, "alignment") == 0)
    obstack_specify_allocation (&h, 0, 24, malloc, free);
  if (strcmp (misuse, "alignment-arg") == 0)
    obstack_specify_allocation_with_arg (&h, 0, 15, pool_alloc_with,
                                         pool_free_with, &pool);
  if (strcmp (misuse, "foreign") == 0)
    {
      obstack_alloc (&h, 5 * MiB);
      obstack_freefun (&h, never_free);
      obstack_free (&h, misuse);
    }
  if (strcmp (misuse, "header") == 0)
    obstack_free (&h, (char *) h.chunk + 8);
  if (strcmp (misuse, "spare") == 0)
    {
      obstack_free (&h, first);
      char *later = obstack_alloc (&h, 10000);
      obstack_free (&h, first);
      obstack_free (&h, later);
    }
  if (strcmp (misuse, "zeroed") == 0)
    obstack_free (&zeroed, first);

  if (strcmp (misuse, "exhaust-42") == 0)
    obstack_exit_failure = 42;
  if (strcmp (misuse, "returns") == 0)
    obstack_alloc_failed_handler = just_return;
  if (strcmp (misuse, "no-handler") == 0)
    obstack_alloc_failed_handler = NULL;
  if (strstr ("exhaust-42 returns no-handler", misuse))
    obstack_alloc (&h, SIZE_MAX);

  obstack_free (&h, NULL);
  if (strcmp (misuse, "after-free") == 0)
    obstack_alloc (&h, 8);
  call_on_zeros (argv[argc - 1]);
  return 0;
}
