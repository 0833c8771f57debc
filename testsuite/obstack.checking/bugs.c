/* Usage: bugs NAME... wrong|right
   Make each mistake NAME, or run its correct twin.  A checker must blame the
   line that the program announces.  */

#include <obstack.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef DROP_IN
#  define obstack_reset(h) obstack_free (h, (h)->chunk->contents)
#  define obstack_try_alloc obstack_alloc
#  define obstack_resize(h, p, old, size) obstack_free (h, (p) + (size))
#else
#  include <obstack/control.h>
#endif

static struct obstack h;
static bool wrong;

#define HERE (fprintf (stderr, "expecting line %d\n", __LINE__))

/* A branch on the byte makes every checker look at it.  */
#define READ(p) (HERE, *(char volatile *) (p) == '?' ? puts ("") : 0)
#define WRITE(p) (HERE, *(char volatile *) (p) = 1)

static char *
text (size_t size)
{
  return memset (obstack_alloc (&h, size), 't', size);
}

static void
use_after_free (void)
{
  char *kept = text (32), *freed = text (64);
  obstack_free (&h, freed);
  READ (wrong ? freed + 40 : kept);
}

static void
write_after_free (void)
{
  char *kept = text (32), *freed = text (64);
  obstack_free (&h, freed);
  WRITE (wrong ? freed + 40 : kept);
}

static void
use_of_spare (void)
{
  char *kept = text (32), *mark = obstack_alloc (&h, 0), *freed = NULL;
  for (int turn = 0; turn < 2; turn++)
    {
      freed = text (6000);
      obstack_free (&h, mark);
    }
  READ (wrong ? freed + 5000 : kept);
}

static void
use_after_reset (void)
{
  char *freed = text (64);
  obstack_reset (&h);
  READ (wrong ? freed : text (64));
}

static void
use_after_shrink (void)
{
  obstack_grow (&h, "0123456789abcdef", 16);
  char *object = obstack_base (&h);
  obstack_blank_fast (&h, -8);

  /* What was popped can be read until the object is finished.  */
  if (wrong)
    obstack_finish (&h);
  READ (object + 8);
}

static void
source_too_short (void)
{
  char *source = calloc (1, 9);
  size_t const volatile size = wrong ? 10 : 9;
  HERE, obstack_grow (&h, source, size);
  free (source);
}

static void
use_after_resize (void)
{
  char *first = text (100);
  text (1);
  obstack_resize (&h, first, 100, 16);
  READ (first + (wrong ? 50 : 15));
}

#ifndef DROP_IN
/* This is no mistake, so it is only ever a twin.  */
static void
use_of_original (void)
{
  char *first = text (100);
  text (1);
  obstack_resize (&h, first, 100, 200);
  READ (first + 50);
}

/* The next object lies in what would be the padding of the first.  */
static void
resize_after_free_to_end (char const *name)
{
  char *first = text (10);
  obstack_free (&h, first + 10);
  char *next = text (4);
  if (strstr (name, "scope"))
    obstack_release (&h, obstack_take_mark (&h));
  obstack_room (&h);
  obstack_resize (&h, wrong ? first : next, wrong ? 10 : 4, 100);
}

static void
overrun_after_cut (void)
{
  char *first = text (10);
  struct obstack_mark const mark = obstack_take_mark (&h);
  memset (obstack_resize (&h, first, 10, 200), 'g', 200);
  obstack_release (&h, mark);
  text (32);
  WRITE (first + (wrong ? 16 : 9));
}

static bool
extend_in_place (void *argument, void *chunk, size_t old_size, size_t new_size)
{
  return (void) argument, (void) chunk, (void) old_size, new_size < 100000;
}

static void *
whole_buffer (void *buffer, size_t size)
{
  return (void) size, buffer;
}

static void
keep_buffer (void *buffer, void *chunk, size_t size)
{
  (void) buffer, (void) chunk, (void) size;
}

/* The source extends its chunk as a segment does.  */
static void
overrun_at_the_break (void)
{
  static long double buffer[100000 / sizeof (long double)];
  struct obstack_options const options
      = { .source = { whole_buffer, keep_buffer, extend_in_place, buffer } };
  obstack_free (&h, NULL);
  obstack_open (&h, &options);
  char *first = text (16);
  size_t const size = (size_t) (h.chunk_limit - first);
  obstack_resize (&h, first, 16, size);
  text (32);
  WRITE (first + size - !wrong);
}
#endif

static void
overrun_into_next (void)
{
  char *first = text (32);
  text (32);
  WRITE (first + (wrong ? 32 : 31));
}

static void
overrun_when_packed (void)
{
  obstack_alignment_mask (&h) = 0;
  text (3);
  char *second = obstack_copy0 (&h, "word", 4);
  text (32);
  WRITE (second + (wrong ? 5 : 4));
}

static void
overrun (void)
{
  WRITE (text (32) + (wrong ? 32 : 31));
}

static void
padding (void)
{
  char *first = text (5);
  text (5);
  WRITE (first + (wrong ? 5 : 4));
}

static void
closed_room (void)
{
  char *room = obstack_next_free (&h);
  memset (room, 'r', obstack_room (&h));
  obstack_blank_fast (&h, 10);
  if (wrong)
    obstack_finish (&h);
  WRITE (room + 100);
}

static void
stale_pointer (void)
{
  text (1);
  obstack_grow (&h, "object", 6);
  char *before = obstack_base (&h);
  obstack_blank (&h, 10000);
  READ (wrong ? before : obstack_base (&h));
}

static void
uninitialised (void)
{
  obstack_free (&h, text (32));
  obstack_1grow (&h, 'a');
  obstack_blank (&h, 10000);
  obstack_printf (&h, "%d", 1);
  obstack_grow0 (&h, "", 0);
  char *object = obstack_finish (&h);
  READ (object), READ (object + 10001), READ (object + 10002),
      READ (object + wrong);
}

/* Each of the rest stops with a message of the library's own.  */

static void
fast_without_room (char const *name)
{
  obstack_blank (&h, obstack_room (&h) - (wrong ? 0 : 8));
  if (strstr (name, "1grow"))
    obstack_1grow_fast (&h, 'x');
  else if (strstr (name, "int"))
    obstack_int_grow_fast (&h, 1);
  else if (strstr (name, "ptr"))
    obstack_ptr_grow_fast (&h, &h);
  else
    obstack_blank_fast (&h, 1);
}

static void
below_zero (char const *name)
{
  obstack_blank (&h, 4);
  if (strstr (name, "fast"))
    obstack_blank_fast (&h, -4 - wrong);
  else
    obstack_blank (&h, -4 - wrong);
}

static void
while_growing (char const *name)
{
  obstack_blank (&h, wrong);
  if (strstr (name, "copy0"))
    obstack_copy0 (&h, "", 0);
  else if (strstr (name, "copy"))
    obstack_copy (&h, "", 1);
  else if (strstr (name, "try"))
    obstack_try_alloc (&h, 1);
  else
    obstack_alloc (&h, 1);
}

static void
bad_mask (void)
{
  obstack_alignment_mask (&h) = wrong ? 8 : 7;
  obstack_finish (&h);
}

static void
not_set_up (char const *name)
{
  struct obstack stray;
  memset (&stray, strstr (name, "zero") ? 0 : 0x5a, sizeof stray);
  obstack_1grow (wrong ? &stray : &h, 'x');
}

/* The checker must have let go of a chunk by now.  */
static void
scrub_and_free (void *chunk)
{
  char *limit = ((struct _obstack_chunk *) chunk)->limit;
  for (char volatile *p = chunk; p < limit; p++)
    *p = 0;
  free (chunk);
}

/* Return false if there is no mistake NAME.  */
static bool
try_named (char const *name)
{
  obstack_specify_allocation (&h, 0, 0, malloc, scrub_and_free);

#define IF_NAMED(bug, arguments)                                              \
  if (strcspn (name, "-") == strlen (#bug) && strstr (name, #bug) == name)    \
  bug arguments, known = true
  bool known = false;
  IF_NAMED (use_after_free, ());
  IF_NAMED (write_after_free, ());
  IF_NAMED (use_of_spare, ());
  IF_NAMED (use_after_reset, ());
  IF_NAMED (use_after_shrink, ());
  IF_NAMED (use_after_resize, ());
#ifndef DROP_IN
  IF_NAMED (use_of_original, ());
  IF_NAMED (resize_after_free_to_end, (name));
  IF_NAMED (overrun_after_cut, ());
  IF_NAMED (overrun_at_the_break, ());
#endif
  IF_NAMED (source_too_short, ());
  IF_NAMED (overrun, ());
  IF_NAMED (overrun_into_next, ());
  IF_NAMED (overrun_when_packed, ());
  IF_NAMED (padding, ());
  IF_NAMED (closed_room, ());
  IF_NAMED (stale_pointer, ());
  IF_NAMED (uninitialised, ());
  IF_NAMED (fast_without_room, (name));
  IF_NAMED (below_zero, (name));
  IF_NAMED (while_growing, (name));
  IF_NAMED (bad_mask, ());
  IF_NAMED (not_set_up, (name));
  obstack_free (&h, NULL);
  return known;
}

int
main (int argc, char **argv)
{
  if (argc < 3)
    return 2;
  wrong = strcmp (argv[argc - 1], "wrong") == 0;
  for (int i = 1; i < argc - 1; i++)
    if (!try_named (argv[i]))
      return 2;
  return 0;
}
