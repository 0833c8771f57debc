/* Usage: plain [stale]
   A correct program that reads every kind of byte that the library writes.
   With an argument, it reads a freed chunk in a loop's last turn instead.  */

#include <obstack.h>
#include <stdio.h>
#include <stdlib.h>
#ifndef DROP_IN
#  include <obstack/control.h>
#  include <stk.h>
#endif

/* A branch on each byte makes the checker look at it.  */
static void
look_at (void const *object, size_t size)
{
  for (size_t i = 0; i < size; i++)
    if (((char const volatile *) object)[i] == '\177')
      fflush (stdout);
}

static void
grow_in_every_way (struct obstack *h)
{
  for (int turn = 0; turn < 300; turn++)
    {
      obstack_1grow (h, 'x');
      (obstack_1grow) (h, 'x');
      (obstack_int_grow) (h, turn);
      (obstack_ptr_grow) (h, NULL);
      (obstack_grow0) (h, "abc", 3);
      obstack_printf (h, "%d %s %5s", turn, "word", "");
      obstack_printf (h, "%d %*.1f", turn, 5 * turn, 1.5);
      look_at (obstack_base (h), obstack_object_size (h));
      if (turn % 7 == 0)
        {
          obstack_finish (h);
          look_at (obstack_copy0 (h, "name", 4), 5);
          look_at ((obstack_copy0) (h, "name", 4), 5);
        }
    }
  obstack_finish (h);
}

int
main (int argc, char **argv)
{
  struct obstack h;
  char *last = NULL;
  (void) argv;
  obstack_specify_allocation (&h, 0, 0, malloc, free);
  for (int turn = 0; turn < 5; turn++)
    {
      char *const mark = obstack_alloc (&h, 8);
      for (int i = 0; i < 500; i++)
        last = memset (obstack_alloc (&h, 64), 'x', 64);
      obstack_free (&h, mark);
    }
  if (argc > 1)
    look_at (last, 1);
  grow_in_every_way (&h);
  obstack_free (&h, NULL);

#ifndef DROP_IN
  struct obstack opened;
  struct obstack_stats stats;
  if (!obstack_open (&opened, NULL))
    return 1;
  grow_in_every_way (&opened);
  look_at (obstack_alloc_zeroed (&opened, 9), 9);
  look_at (obstack_format_string (&opened, "%d", 123), 4);
  look_at (obstack_copy_string (&opened, "abc"), 4);
  obstack_get_stats (&opened, &stats);
  look_at (&stats, sizeof stats);
  obstack_free (&opened, NULL);

  Stk_t *const stack = stkopen (0);
  for (int turn = 0; turn < 999; turn++)
    {
      stkputs (stack, "word", ' ');
      stkputc (stack, 'x');
      stkprintf (stack, "%03d", turn);
      look_at (stkfreeze (stack, 1), 10);
    }
  stkclose (stack);
#endif
  return 0;
}
