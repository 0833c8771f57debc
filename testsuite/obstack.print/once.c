/* What obstack_printf asks of libc's printer, which the linker's --wrap lets
   this program see.  */

#include "test.h"

static size_t calls, excess;

int count_call (char *, size_t, int, size_t, char const *,
                va_list) __asm__("__wrap___vsnprintf_chk");
int real_printer (char *, size_t, int, size_t, char const *,
                  va_list) __asm__("__real___vsnprintf_chk");

int
count_call (char *to, size_t size, int level, size_t object_size,
            char const *format, va_list args)
{
  int const length = real_printer (to, size, level, object_size, format, args);
  calls++;
  excess += (size_t) length >= size;
  return length;
}

/* It is slow to measure what does not fit its buffer, so that is not asked. */
#define MAKES(count, ...)                                                     \
  (restart (h, 0, 0), leave_room (h, left), calls = 0,                        \
   CHECK (obstack_printf (h, __VA_ARGS__) > 0 && calls == (count)             \
          && !excess))

static void
each_foreign_conversion_is_made_once (struct obstack *h)
{
  static char text[60001];
  memset (text, 't', sizeof text - 1);
  for (size_t size = 0; size < sizeof text; size = 3 * size + 1)
    for (size_t left = 0; left < 3000; left = 2 * left + 7)
      {
        char const *const s = text + sizeof text - 1 - size;
        MAKES (0, "%s %p %o %X", s, (void *) s, 8, 255);
        MAKES (2, "%g %s %+d", 1.5, s, 1);
        MAKES (3, "%#x %s %hd %s %3c", 1, s, (short) 2, s, 'c');
        MAKES (1, "%2$s %3$.2f %1$d", 1, s, 2.5);
      }
}

int
main (void)
{
  RUN (each_foreign_conversion_is_made_once);
  return 0;
}
