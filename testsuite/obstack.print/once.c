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
libc_gets_only_the_rest_of_the_format (struct obstack *h)
{
  static char text[60001];
  memset (text, 't', sizeof text - 1);
  for (size_t size = 0; size < sizeof text; size = 3 * size + 1)
    for (size_t left = 0; left < 3000; left = 2 * left + 7)
      {
        char const *const s = text + sizeof text - 1 - size;
        MAKES (0, "%s %p %o %X", s, (void *) s, 8, 255);
        MAKES (0, "%2$s %3$c %1$-5d", 1, s, 'c');
        MAKES (1, "%s %g %+d", s, 1.5, 1);
        MAKES (1, "%d %s in %#x, then %hd", 0, s, 1, (short) 2);
      }
}

int
main (void)
{
  RUN (libc_gets_only_the_rest_of_the_format);
  return 0;
}
