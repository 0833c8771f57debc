/* Comparing obstack_vprintf with vsnprintf on generated formats.
   SPDX-License-Identifier: MIT */

#ifndef FORMATS_H
#define FORMATS_H 1

#include "choices.h"

/* Check that printing to H adds what vsnprintf gives, and take it off.  */
static inline void
check_format (struct obstack *h, char const *format, ...)
{
  static char expected[256 * 1024];
  va_list args;
  snprintf (check_context, sizeof check_context, "format \"%s\"", format);
  va_start (args, format);
  int const length = vsnprintf (expected, sizeof expected, format, args);
  va_end (args);
  CHECK (0 <= length && (size_t) length < sizeof expected);

  size_t const before = obstack_object_size (h);
  va_start (args, format);
  CHECK (obstack_vprintf (h, format, args) == length);
  va_end (args);
  CHECK (obstack_object_size (h) == before + (size_t) length);
  CHECK (h->next_free <= h->chunk_limit);
  CHECK (memcmp (h->next_free - length, expected, (size_t) length) == 0);
  obstack_blank (h, -length);
}

/* Return a number with any count of digits, often next to a power of ten.  */
static inline unsigned long long
choose_number (struct choices *c)
{
  unsigned long long n = 1;
  if (choose (c, 2))
    {
      for (size_t digits = choose (c, 20); digits > 0; digits--)
        n *= 10;
      n = n + choose (c, 3) - 1;
    }
  else
    {
      for (int i = 0; i < 4; i++)
        n = n << 16 | choose (c, 1 << 16);
      n >>= choose (c, 64);
    }
  return choose (c, 3) ? n : ~n + 1;
}

static inline void
choose_literal (struct choices *c, char *text)
{
  for (size_t n = choose (c, 2) ? choose (c, 4) : choose (c, 40); n > 0; n--)
    {
      *text = (char) (choose (c, 8) ? 1 + choose (c, 127) : '%');
      if (*text++ == '%')
        *text++ = '%';
    }
  *text = '\0';
}

/* Check one format that has a random conversion, and then a %d that shows
   whether the right arguments were taken.  */
static inline void
check_generated_format (struct obstack *h, struct choices *c)
{
  static char const *const flags[]
      = { "", "", "", "", "-", "0", "-0", "0-", "+", " ", "#" };
  static char const *const widths[]
      = { "", "", "", "1", "7", "25", "*", "400", "2000" };
  static char const *const precisions[]
      = { "", "", "", "", "", ".", ".0", ".3", ".40", ".*" };
  static char const *const lengths[]
      = { "", "", "l", "ll", "z", "h", "j", "hh", "t" };
  static char const letters[] = { 'd', 'i', 'u', 'x', 's', 's', 'c', 'X',
                                  'o', 'g', 'd', 'u', 'p', 'E', 'f', 'a' };
  static char const words[] = "the quick brown fox jumps over the lazy dog";

  char const letter = CHOOSE_FROM (c, letters);
  char const *flag = CHOOSE_FROM (c, flags);
  char const *width = CHOOSE_FROM (c, widths);
  char const *precision = CHOOSE_FROM (c, precisions);
  char const *length
      = strchr ("scpgEfa", letter) ? "" : CHOOSE_FROM (c, lengths);
  char before[81], after[81], format[220];
  choose_literal (c, before);
  choose_literal (c, after);
  snprintf (format, sizeof format, "%s%%%s%s%s%s%c%s%%d", before, flag, width,
            precision, length, letter, after);

#ifdef __GLIBC__
  /* The arguments may be taken in the other order, and one of them twice.  */
  if (*width != '*' && !strchr (precision, '*') && choose (c, 4) == 0)
    snprintf (format, sizeof format, "%s%%2$d%%1$%s%s%s%s%c%s%%2$i", before,
              flag, width, precision, length, letter, after);
#endif

  if (choose (c, 8) == 0)
    {
      restart (h, 512, 0);
      leave_room (h, choose (c, 100));
    }

  int const stars = (*width == '*') + (strchr (precision, '*') != NULL);
  int const a = (int) choose (c, 60) - 15, b = (int) choose (c, 60) - 15;
  unsigned long long const n = choose_number (c);
  char const *const word = words + choose (c, sizeof words);

#define PRINT(value)                                                          \
  (stars == 0   ? check_format (h, format, value, 42)                         \
   : stars == 1 ? check_format (h, format, a, value, 42)                      \
                : check_format (h, format, a, b, value, 42))
  if (letter == 's')
    PRINT (word);
  else if (letter == 'p')
    PRINT ((void *) (uintptr_t) n);
  else if (strchr ("gEfa", letter))
    PRINT ((double) n / 7);
  else if (*length == 'z' || *length == 't')
    PRINT ((size_t) n);
  else if (strcmp (length, "l") == 0)
    PRINT ((unsigned long) n);
  else if (*length == 'l' || *length == 'j')
    PRINT (n);
  else
    PRINT ((unsigned int) n);
#undef PRINT
}

#endif
