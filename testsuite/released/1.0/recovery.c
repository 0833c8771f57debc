/* When memory runs out, flush the text so far and reset, with an allocator
   that would exit.  */

#include <obstack/control.h>
#include <stdlib.h>

static bool exhausted;
static char flushed[20];

static void *
take_or_exit (size_t size)
{
  if (exhausted)
    exit (EXIT_FAILURE);
  return malloc (size);
}

static void
flush (void *argument)
{
  struct obstack *const h = argument;
  memcpy (flushed, obstack_base (h), obstack_object_size (h));
}

int
main (void)
{
  static struct obstack h;
  obstack_specify_allocation (&h, 0, 0, take_or_exit, free);
  obstack_alloc (&h, 50000);
  obstack_defer (&h, flush, &h);
  obstack_printf (&h, "%d lines", 12);
  exhausted = true;
  obstack_reset (&h);
  obstack_trim (&h);
  return strcmp (flushed, "12 lines") != 0;
}
