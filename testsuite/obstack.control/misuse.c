/* Commit the misuse that the argument names.  */

#include "test.h"

#include <obstack/control.h>

static void
just_return (void *argument, size_t refused)
{
  (void) argument, (void) refused;
}

int
main (int argc, char **argv)
{
  static struct obstack h, other;
  CHECK (argc == 2);
  char const *misuse = argv[1];
  CHECK (
      obstack_open (&h, &(struct obstack_options){ .handler = just_return }));
  CHECK (obstack_open (&other, NULL));

  if (strstr (misuse, "growing"))
    obstack_blank (&h, 16);
  if (strncmp (misuse, "alignment-", 10) == 0)
    obstack_alloc_aligned (&h, 8, misuse[10] - '0');
  if (strcmp (misuse, "aligned-growing") == 0)
    (void) obstack_alloc_type (&h, int);
  if (strcmp (misuse, "copy-growing") == 0)
    obstack_copy_string (&h, "text");
  if (strcmp (misuse, "format-growing") == 0)
    obstack_format_string (&h, "%s", "");
  if (strncmp (misuse, "defer", 5) == 0)
    obstack_defer (&h, strstr (misuse, "null") ? NULL : free, NULL);
  if (strcmp (misuse, "foreign-mark") == 0)
    obstack_release (&h, obstack_take_mark (&other));
  if (strncmp (misuse, "resize", 6) == 0)
    obstack_resize (
        &h, obstack_base (strstr (misuse, "foreign") ? &other : &h), 0, 32);
  if (strcmp (misuse, "options") == 0)
    obstack_free (&h, h.chunk->contents);
  if (strcmp (misuse, "returns") == 0)
    obstack_alloc (&h, SIZE_MAX);
  return 0;
}
