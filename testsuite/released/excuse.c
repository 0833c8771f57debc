/* Let a released test program go on after a check that is excused, so that all
   its other checks still count.

   It is linked with --wrap for the two functions below.  EXCUSED_CHECKS has
   each such check between newlines: its FILE:LINE, perhaps with a space and a
   circumstance.  EXCUSED_LOG names a file in which to list those that are
   used.  */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void __real_check_failed (char const *file, int line, char const *text)
    __attribute__ ((weak));
void __wrap_check_failed (char const *file, int line, char const *text);
void *__real_obstack_resize (void *h, void *object, size_t old_size,
                             size_t new_size) __attribute__ ((weak));
void *__wrap_obstack_resize (void *h, void *object, size_t old_size,
                             size_t new_size);

static _Thread_local char const *circumstance = "";

/* A call that fails does not return.  */
void *
__wrap_obstack_resize (void *h, void *object, size_t old_size, size_t new_size)
{
  circumstance = "after a failed resize";
  object = __real_obstack_resize (h, object, old_size, new_size);
  circumstance = "";
  return object;
}

/* Return whether PLACE is excused in CONTEXT, and log it if so.  */
static bool
excuse (char const *place, char const *context)
{
  static char last[500];
  char line[sizeof last];
  char const *const excused = getenv ("EXCUSED_CHECKS");
  snprintf (line, sizeof line, "\n%s%s%s\n", place, *context ? " " : "",
            context);
  if (strcmp (line, last) == 0)
    return true;
  if (!excused || !strstr (excused, line))
    return false;

  FILE *const log = fopen (getenv ("EXCUSED_LOG"), "a");
  if (!log || fprintf (log, "CHECK: %s", line + 1) < 0 || fclose (log) != 0)
    exit (EXIT_FAILURE);
  memcpy (last, line, sizeof last);
  return true;
}

void
__wrap_check_failed (char const *file, int line, char const *text)
{
  static char const top[] = "/testsuite/";
  char const *name = file;
  for (char const *found; (found = strstr (name, top));)
    name = found + strlen (top);

  char place[200];
  snprintf (place, sizeof place, "%s:%d", name, line);
  if (!excuse (place, "") && !excuse (place, circumstance))
    __real_check_failed (file, line, text);
}
