/* obstack_printf, beside snprintf.  */

#include "formats.h"

#include <limits.h>
#include <wchar.h>
#if defined __GLIBC__ && !defined __UCLIBC__
#  include <printf.h>
#endif

static void
any_room_with_or_without_an_object (struct obstack *h)
{
  for (int growing = 0; growing < 2; growing++)
    for (size_t left = 0; left < 40; left++)
      {
        restart (h, 512, 0);
        leave_room (h, left + (size_t) growing);
        obstack_grow (h, ">", growing);
        CHECK (obstack_printf (h, "%s=%d", "width", 1234) == 10);
        CHECK (obstack_printf (h, "%s", "") == 0);
        CHECK (obstack_printf (h, ";%03d%%", 7) == 5);
        CHECK (object_is (h, &">width=1234;007%"[!growing]));
        CHECK (chunk_count (h) == (left >= 15 ? 1U : 2U));
      }
}

static void
output_of_any_length (struct obstack *h)
{
  static char text[70000];
  memset (text, 't', sizeof text);
  for (int n = 1000; n <= 70000; n += n < 1100 ? 1 : 6890)
    for (size_t more = 0; more < 4; more++)
      {
        /* With this size the room ends where the pool's guard begins.  */
        restart (h, 128 * KiB, 0);
        leave_room (h, (size_t) n + more);
        CHECK (obstack_printf (h, "%.*s%.0f", n, text, 7.0) == n + 1);
        CHECK (obstack_object_size (h) == (size_t) n + 1);
        CHECK (h->next_free <= h->chunk_limit && h->next_free[-1] == '7');
        CHECK (all_bytes (obstack_finish (h), 't', (size_t) n));
      }
}

static void
what_fits_needs_no_allocator (struct obstack *h)
{
  static char text[5000];
  memset (text, 't', sizeof text);
  for (int n = 1; n <= 5000; n += n / 1020 == 1 && n < 1030 ? 1 : 1019)
    for (size_t more = 0; more < 6; more++)
      {
        /* Only the first of these sizes leaves nothing after the room.  */
        restart (h, 8 * KiB + more / 3 * 8, 0);
        leave_room (h, (size_t) n + more % 3);
        char const *const base = obstack_base (h);
        pool.requests = 0;
        CHECK (obstack_printf (h, "%.*s", n, text) == n);
        CHECK (obstack_finish (h) == base
               && all_bytes (base, 't', (size_t) n));
        CHECK (pool.requests == 0);
      }
}

static void
arguments_may_lie_in_the_object (struct obstack *h)
{
  for (int allocator = 0; allocator < 2; allocator++)
    for (size_t size = 1; size < MiB; size *= 3)
      {
        restart (h, 0, 0);
        if (allocator)
          {
            obstack_free (h, NULL);
            obstack_specify_allocation (h, 0, 0, malloc, free);
          }

        /* The string's null byte is the first byte of the room.  */
        obstack_blank (h, size + 1);
        char *s = memset (obstack_base (h), 's', size);
        s[size] = '\0';
        obstack_blank (h, -1);
        CHECK (obstack_printf (h, "<%s>", s) == (int) size + 2);
        s = obstack_base (h);
        CHECK (s[size] == '<' && s[2 * size + 1] == '>');
        CHECK (all_bytes (s, 's', size)
               && all_bytes (s + size + 1, 's', size));
      }
}

static void
format_may_lie_in_the_object (struct obstack *h)
{
  obstack_grow0 (h, "a%db", 4);
  obstack_blank (h, -1);
  CHECK (obstack_printf (h, obstack_base (h), 12) == 4);
  CHECK (object_is (h, "a%dba12b"));
}

static void
error_adds_nothing (struct obstack *h)
{
  static wchar_t const bad[] = { 0xd800, 0 };
  obstack_grow (h, "kept", 4);
  if (snprintf (NULL, 0, "%ls", bad) >= 0)
    {
      unsupported ("snprintf accepts an invalid wide string");
      return;
    }
  CHECK (obstack_printf (h, "%d and %ls", 1, bad) < 0);
  CHECK (object_is (h, "kept"));
}

static void
limits_of_each_type (struct obstack *h)
{
  check_format (h, "%d %d %i", INT_MIN, INT_MAX, 0);
  check_format (h, "%ld %lu %lx", LONG_MIN, ULONG_MAX, ULONG_MAX);
  check_format (h, "%lld %llu %llx", LLONG_MIN, ULLONG_MAX, ULLONG_MAX);
  check_format (h, "%zu %zd %zx", SIZE_MAX, PTRDIFF_MIN, SIZE_MAX);
  check_format (h, "%c%c|%200000d", 0, 200, 1);
  check_format (h, "%lc|%ls", (wint_t) L'w', L"wide");
#ifdef __GLIBC__
  check_format (h, "%s", (char const *) opaque (0));
  check_format (h, "%2$s %1$d", 1, "two");
  check_format (h, opaque (1) ? "%s: %2$s" : "", "file", "error");
#endif
}

static void
longest_number_at_every_distance_from_the_end (struct obstack *h)
{
  for (size_t left = 0; left < 70; left++)
    for (size_t skipped = 0; skipped < 10; skipped++)
      {
        restart (h, 512, 0);
        leave_room (h, left);
        check_format (h, &"123456789%lld"[skipped], LLONG_MIN);
      }
}

static void
generated_formats (struct obstack *h)
{
  uint64_t seed = 1;
  struct choices choices = { .state = &seed };
  for (int i = 0; i < 60000; i++)
    check_generated_format (h, &choices);
}

static char long_text[9001];

static void
many_pieces_beyond_the_room (struct obstack *h)
{
  memset (long_text, 't', sizeof long_text - 1);
  static char format[3000];
  for (size_t pieces = 1; pieces < 400; pieces += 1 + pieces / 8)
    for (size_t left = 0; left < 2000; left += 333)
      {
        char const *const text = long_text + 9000 - pieces % 5 * 150;
        restart (h, 0, 0);
        leave_room (h, left);
        check_format (h, "%s%g%-500s%s%0700d%s|%s%s%s%s%s%s%s%s%s%s%s", text,
                      0.5, "l", text, -1, text, text, text, text, text, text,
                      text, text, text, text, text, text);
        for (size_t i = 0; i < pieces; i++)
          memcpy (format + 7 * i, i % 90 == 89 ? "%%....." : "literal", 8);
        restart (h, 0, 0);
        leave_room (h, left);
        check_format (h, format);
      }
}

/* A program whose allocator clears its chunks counts on the room being clear.
 */
static void
nothing_is_left_in_the_room (struct obstack *h)
{
  static char const *const formats[]
      = { "%.*s", "%.*s%g", "%.*s%+5.3d", "%.*s%500.400f" };
  memset (long_text, 't', sizeof long_text - 1);
  for (size_t i = 0; i < COUNT (formats); i++)
    for (int size = 0; size < 9000; size += 1 + size / 9)
      {
        restart (h, 16 * KiB, 0);
        memset (obstack_next_free (h), 'c', obstack_room (h));
        if (i == 2)
          obstack_printf (h, formats[i], size, long_text, 7);
        else
          obstack_printf (h, formats[i], size, long_text, 1.5);
        CHECK (all_bytes (obstack_next_free (h), 'c', obstack_room (h)));
      }
}

static void
errno_and_counts (struct obstack *h)
{
#ifdef __GLIBC__
  int count = 0;
  leave_room (h, 10);
  errno = EDOM;
  CHECK (obstack_printf (h, "%2000s%m", "") > 2000 && errno == EDOM);
  obstack_1grow (h, '\0');
  CHECK (strcmp ((char *) obstack_finish (h) + 2000, strerror (EDOM)) == 0);
  CHECK (obstack_printf (h, "%3000s%n.", "", &count) == 3001 && count == 3000);
  check_format (h, "%Lg %d %lf %'d", 2.5L, 3, 4.5, 1234567);
  check_format (h, "%3$s %1$Lg %2$lld %1$Lf", 2.5L, LLONG_MIN, "three");
  check_format (h, "%2$*1$d %10$d%9$d%8$d%7$d%6$d%5$d%4$d%3$d", 5, 2, 3, 4, 5,
                6, 7, 8, 9, 10);
#else
  (void) h;
  unsupported ("these conversions are glibc's");
#endif
}

static void
failed_call_leaves_the_room_as_it_was (struct obstack *h)
{
  static wchar_t const bad[] = { 0xd800, 0 };
  static char const *const formats[]
      = { "n=%d %.*s", "%d%.*s%g", "%+d%.*s", "%900d%.*s" };
  memset (long_text, 't', sizeof long_text - 1);
  size_t const room = obstack_room (h);
  char *const start = memset (obstack_next_free (h), 'c', room);
  pool.successes = 0;
  for (size_t i = 0; i < COUNT (formats); i++)
    CHECK_FAILS (obstack_printf (h, formats[i], 1234, 9000, long_text, 1.5));
  for (int size = 0; size < 9000 && snprintf (NULL, 0, "%ls", bad) < 0;
       size += 1 + size)
    CHECK (obstack_printf (h, "n=%d %.*s%ls", 1234, size, long_text, bad) < 0);
  CHECK (obstack_next_free (h) == start && all_bytes (start, 'c', room));
}

static void
wide_string_may_lie_in_the_object (struct obstack *h)
{
  if (snprintf (NULL, 0, "%ls", L"wide") != 4)
    {
      unsupported ("snprintf cannot print a wide string");
      return;
    }
  for (size_t length = 1; length < 9000; length += 1 + length / 3)
    for (size_t more = 0; more < 7; more++)
      {
        /* The room may be spent, or hold just the output, or more.  */
        restart (h, 64 * KiB, 0);
        size_t const size = length * sizeof (wchar_t);
        if (more < 6)
          leave_room (h,
                      (size + length + 1 + more + 3) / 4 * 4 + (more < 3) * 4);
        obstack_blank (h, size + sizeof (wchar_t));
        wchar_t *const text = wmemset (obstack_base (h), L'w', length);
        text[length] = L'\0';
        obstack_blank_fast (h, -sizeof (wchar_t));
        CHECK (obstack_printf (h, "<%ls>", text) == (int) length + 2);
        CHECK (all_bytes (h->object_base + size + 1, 'w', length));
      }
}

static void
long_string_may_lie_in_the_room (struct obstack *h)
{
  for (int size = 1; size < 1000; size += 1 + size / 4)
    {
      char *const text = memset (obstack_alloc (h, 1000), 's', 1000);
      obstack_free (h, text);
      CHECK (obstack_printf (h, "<<%.*s", size, text) == size + 2);
      CHECK (all_bytes (text + 2, 's', (size_t) size));
      obstack_free (h, text);
    }
}

#if defined __GLIBC__ && !defined __UCLIBC__ && !defined _OBSTACK_SANITIZED
static int
print_host (FILE *stream, struct printf_info const *info,
            void const *const *args)
{
  return (void) info, fprintf (stream, "<%s>", *(char *const *) args[0]);
}

static int
takes_a_pointer (struct printf_info const *info, size_t n, int *type,
                 int *size)
{
  (void) info, (void) size;
  if (n != 0)
    *type = PA_POINTER;
  return 1;
}
#endif

static void
registered_conversions_are_obeyed (struct obstack *h)
{
#if defined __GLIBC__ && !defined __UCLIBC__ && !defined _OBSTACK_SANITIZED
  for (char const *letter = "AgWm"; *letter; letter++)
    {
      char format[40];
      register_printf_specifier (*letter, print_host, takes_a_pointer);
      sprintf (format, "%%d: %%%c port %%d by %%s", *letter);
      check_format (h, format, 1, "host", 80, "name");
      sprintf (format, "%%2$d %%1$%c %%3$s", *letter);
      check_format (h, format, "host", 80, "name");
      register_printf_specifier (*letter, NULL, NULL);
    }

  char const *const padded = opaque (1) ? "%3c" : "";
  register_printf_specifier ('c', print_host, takes_a_pointer);
  check_format (h, padded, "host");
  register_printf_specifier ('c', NULL, NULL);
#else
  (void) h;
  unsupported ("this needs glibc's own printf");
#endif
}

static void
numbered_arguments (struct obstack *h)
{
#ifdef __NEWLIB__
  (void) h;
  unsupported ("newlib may lack them");
#else
  char const *volatile format = "%2$s|%3$-4c|%1$x|%%%1$d|%4$lld";
  obstack_printf (h, format, 255, "two", 'c', -4LL);
  format = "|%3$.2f|%2$s|%1$+d|%4$#llx";
  obstack_printf (h, format, 1, "two", 2.5, 1LL << 40);
  CHECK (object_is (h, "two|c   |ff|%255|-4|2.50|two|+1|0x10000000000"));
#endif
}

int
main (void)
{
  RUN (any_room_with_or_without_an_object);
  RUN (output_of_any_length);
  RUN (what_fits_needs_no_allocator);
  RUN (arguments_may_lie_in_the_object);
  RUN (format_may_lie_in_the_object);
  RUN (error_adds_nothing);
  RUN (limits_of_each_type);
  RUN (longest_number_at_every_distance_from_the_end);
  RUN (generated_formats);
  RUN (many_pieces_beyond_the_room);
  RUN (nothing_is_left_in_the_room);
  RUN (errno_and_counts);
  RUN (failed_call_leaves_the_room_as_it_was);
  RUN (wide_string_may_lie_in_the_object);
  RUN (long_string_may_lie_in_the_room);
  RUN (numbered_arguments);
  RUN (registered_conversions_are_obeyed);
  return 0;
}
