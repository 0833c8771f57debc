/* Let a released test program go on after a check that is excused, so that all
   its other checks still count.

   It is linked with --wrap=check_failed.  EXCUSED_CHECKS has the text of each
   such check between newlines, and EXCUSED_LOG names a file to list them in.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void __real_check_failed (char const *file, int line, char const *text)
    __attribute__ ((weak));
void __wrap_check_failed (char const *file, int line, char const *text);

void
__wrap_check_failed (char const *file, int line, char const *text)
{
  static char const *last;
  if (text == last)
    return;

  char const *const excused = getenv ("EXCUSED_CHECKS");
  char whole[400];
  snprintf (whole, sizeof whole, "\n%s\n", text);
  if (!excused || !strstr (excused, whole))
    __real_check_failed (file, line, text);

  FILE *const log = fopen (getenv ("EXCUSED_LOG"), "a");
  if (!log || fprintf (log, "CHECK: %s\n", text) < 0 || fclose (log) != 0)
    exit (EXIT_FAILURE);
  last = text;
}
