/* libFuzzer's entry to the formatter.  */

#include "formats.h"

/* Print the input itself as a format, if its conversions are ones that any
   int satisfies and that stay small.  */
static void
check_raw_format (struct obstack *h, struct choices *c)
{
  char format[64] = "";
  int const n = (int) choose_number (c);
  memcpy (format, c->data,
          c->size < sizeof format ? c->size : sizeof format - 1);
  int conversions = 0;
  for (char const *p = format; (p = strchr (p, '%')); p++)
    {
      size_t const flags = strspn (++p, "-0+ ");
      size_t const field = strspn (p + flags, "0123456789");
      p += flags + field;
      if (field > 4 || ++conversions > 6 || !*p
          || !strchr (flags + field ? "diuxXoc" : "diuxXoc%", *p))
        return;
    }
  check_format (h, format, n, n / 10, n / 1000, ~n, n % 100, n % 10000);
}

int
LLVMFuzzerTestOneInput (uint8_t const *data, size_t size)
{
  struct obstack h;
  struct choices c = { .data = data, .size = size };
  obstack_specify_allocation (&h, 512, 0, pool_alloc, pool_free);
  leave_room (&h, choose (&c, 256));
  if (choose (&c, 2))
    check_raw_format (&h, &c);
  else
    check_generated_format (&h, &c);
  obstack_free (&h, NULL);
  return 0;
}
