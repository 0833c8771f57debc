/* A file that knows obstack_printf only from glibc's <stdio.h>.  */

#define _GNU_SOURCE 1
#include <stdarg.h>
#include <stdio.h>

int
print_twice (struct obstack *h, char const *format, ...)
{
  va_list args;
  va_start (args, format);
  int const length = obstack_vprintf (h, format, args);
  va_end (args);
  return length + obstack_printf (h, "%5000d", 1);
}
