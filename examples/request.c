/* Answer each line of the input with its words in reverse order.  Short lines
   never call malloc, and no line may take more than 64 KiB from it.  */

#include <obstack/control.h>
#include <setjmp.h>
#include <stdio.h>

#include "input.h"

struct word
{
  struct word const *before;
  char const *text;
  size_t size;
};

static struct input in;
static jmp_buf too_large;
static bool in_line; /* Part of a line is still unread.  */

static void
give_up (void *argument, size_t refused)
{
  (void) argument, (void) refused;
  longjmp (too_large, 1);
}

static bool
next_byte (int *c)
{
  *c = input_get_in_line (&in);
  return in_line = *c != EOF;
}

static void
answer (struct obstack *h)
{
  struct word const *last = NULL;
  int c;
  do
    if (next_byte (&c) && !input_is_space (c))
      obstack_1grow (h, c);
    else if (obstack_object_size (h) != 0)
      {
        size_t const size = obstack_object_size (h);
        char const *text = obstack_finish (h);
        struct word *word = obstack_alloc_type (h, struct word);
        *word = (struct word){ last, text, size };
        last = word;
      }
  while (in_line);

  for (; last; last = last->before)
    {
      fwrite (last->text, 1, last->size, stdout);
      fputs (last->before ? " " : "", stdout);
    }

  struct obstack_stats stats;
  obstack_get_stats (h, &stats);
  printf (" (%s)\n", stats.chunks == 1 ? "in the buffer" : "on the heap");
}

static void
serve (struct obstack *h)
{
  if (setjmp (too_large) == 0)
    answer (h);
  else
    {
      puts ("error: the request is too large");
      for (int c; in_line;)
        next_byte (&c);
    }
  obstack_reset (h);
}

int
main (int argc, char **argv)
{
  input_start (&in, "request",
               "Print the words of each line in reverse.  A word is a run of\n"
               "any bytes but ASCII white space.",
               argc, argv);

  char buffer[2048];
  struct obstack h;
  struct obstack_options const options = { .buffer = buffer,
                                           .buffer_size = sizeof buffer,
                                           .limit = 64 * 1024,
                                           .handler = give_up };
  if (!obstack_open (&h, &options))
    {
      perror ("obstack_open");
      return 1;
    }
  while (input_next_line (&in))
    serve (&h);
  obstack_free (&h, NULL);
  return input_finish (&in);
}
