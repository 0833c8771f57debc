/* Usage: mistakes NAME wrong|right
   Make a mistake that only level 3 is sure to show, or run its correct twin.
   The program announces the lines that a report must name.  */

#include <obstack/control.h>
#include <stdio.h>
#include <stdlib.h>

static struct obstack h;
static bool wrong;

#define AT(what, call)                                                        \
  (fprintf (stderr, "%s at line %d\n", what, __LINE__), (call))
#define MADE(call) AT ("made", call)
#define FREED(call) AT ("freed", call)
#define USED(call) AT ("used", call)

/* A branch on the byte makes every checker look at it.  */
#define READ(p) USED (*(char volatile *) (p) == '?' ? puts ("") : 0)

static char *
name (void)
{
  return obstack_copy0 (&h, "name", 4);
}

static void
after_free (void)
{
  char *const p = MADE (obstack_copy0 (&h, "name", 4));
  FREED (obstack_free (&h, p));
  char *const q = name ();
  READ (wrong ? p : q);
}

static void
after_scope (void)
{
  char *p;
  struct obstack_mark const mark = obstack_take_mark (&h);
  p = MADE (obstack_alloc_zeroed (&h, 5));
  FREED (obstack_release (&h, mark));
  char *const q = name ();
  READ (wrong ? p : q);
}

static void
after_reset (void)
{
  char *const p = MADE (obstack_copy_string (&h, "name"));
  FREED (obstack_reset (&h));
  char *const q = name ();
  READ (wrong ? p : q);
}

static void
after_growth (void)
{
  MADE (obstack_grow (&h, "ab", 2));
  char *const p = obstack_base (&h);
  FREED (obstack_1grow (&h, 'c'));
  READ (wrong ? p : (char *) obstack_base (&h));
}

static void
after_making_room (void)
{
  MADE (obstack_int_grow (&h, 1));
  char *const p = obstack_base (&h);
  FREED (obstack_make_room (&h, 1));
  READ (wrong ? p : (char *) obstack_base (&h));
}

static void
after_printing (void)
{
  MADE (obstack_grow (&h, "ab", 2));
  char *const p = obstack_base (&h);
  FREED (obstack_printf (&h, "%d", 1));
  READ (wrong ? p : (char *) obstack_base (&h));
}

static void
overrun (size_t size)
{
  char *const p = memset (MADE (obstack_alloc (&h, size)), 0, size);
  name ();
  READ (p + size - !wrong);
}

static void
underrun (size_t alignment)
{
  char *const p = MADE (obstack_alloc_aligned (&h, 16, alignment));
  *p = 0;
  READ (p - wrong);
}

static void
overrun_of_room (void)
{
  MADE (obstack_make_room (&h, 3));
  memset (obstack_next_free (&h), 0, 3);
  READ (obstack_next_free (&h) + 2 + wrong);
}

static void
use_of_original (void)
{
  char *const p = MADE (obstack_copy0 (&h, "name", 4));
  char *const q = obstack_resize (&h, p, 5, 6);
  READ (wrong ? p : q);
}

/* Many addresses have been freed to, and may be again, but not this one.  Its
   size differs, so that malloc does not give it one of theirs.  Nor can malloc
   give its address to the last object, which is too large for the hole.  */
static void
free_of_what_went (void)
{
  for (int i = 0; i < 1000; i++)
    obstack_free (&h, name ());
  char *const p = name ();
  char *const q = MADE (obstack_alloc (&h, 900));
  void *const volatile end_of_hole = malloc (900);
  FREED (obstack_free (&h, p));
  obstack_alloc (&h, 3000);
  USED (obstack_free (&h, wrong ? q : p));
  free (end_of_hole);
}

static void
free_to_a_stale_mark (void)
{
  char *const p = MADE (obstack_copy0 (&h, "name", 4));
  void *const mark = obstack_alloc (&h, 0);
  FREED (obstack_free (&h, p));
  USED (obstack_free (&h, wrong ? mark : p));
}

static void
fast_without_room (void)
{
  obstack_grow (&h, "ab", 2);
  if (!wrong)
    obstack_make_room (&h, 1);
  obstack_1grow_fast (&h, 'c');
}

int
main (int argc, char **argv)
{
  wrong = strcmp (argv[argc - 1], "wrong") == 0;
  for (int i = 1; i < argc - 1; i++)
    {
      if (getenv ("OPENED"))
        obstack_open (&h, NULL);
      else
        obstack_specify_allocation (&h, 0, 0, malloc, free);
      name ();

#define IF_NAMED(mistake, ...)                                                \
  if (strcmp (argv[i], #mistake #__VA_ARGS__) == 0)                           \
  mistake (__VA_ARGS__), known = true
      bool known = false;
      IF_NAMED (after_free);
      IF_NAMED (after_scope);
      IF_NAMED (after_reset);
      IF_NAMED (after_growth);
      IF_NAMED (after_making_room);
      IF_NAMED (after_printing);
      IF_NAMED (overrun, 5);
      IF_NAMED (overrun, 16);
      IF_NAMED (underrun, 1);
      IF_NAMED (underrun, 256);
      IF_NAMED (overrun_of_room);
      IF_NAMED (use_of_original);
      IF_NAMED (free_of_what_went);
      IF_NAMED (free_to_a_stale_mark);
      IF_NAMED (fast_without_room);
      obstack_free (&h, NULL);
      if (!known)
        return 2;
    }
  return 0;
}
