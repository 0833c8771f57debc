/* What both drivers give the workloads.
   SPDX-License-Identifier: MIT */

#include "driver.h"

#include <time.h>

size_t scale = 1;
char text[WORDS * 21 + 1];
size_t text_size;
unsigned int word_sizes[WORDS];
unsigned int object_sizes[WORDS];

void *
xmalloc (size_t size)
{
  void *p = malloc (size);
  if (!p)
    abort ();
  return p;
}

static unsigned int
below (unsigned int bound)
{
  static uint64_t state = 1;
  state = state * 2862933555777941757U + 3037000493U;
  return (unsigned int) (state >> 40) % bound;
}

void
make_input (void)
{
  for (size_t i = 0; i < WORDS; i++)
    {
      /* As in source code, short words are the commonest.  */
      word_sizes[i] = 1 + below (8) + below (1 + below (13));
      object_sizes[i] = 8 + below (1 + below (249));
      for (size_t j = 0; j < word_sizes[i]; j++)
        text[text_size++] = (char) ('a' + below (26));
      text[text_size++] = ' ';
    }
}

double
now (void)
{
  struct timespec t;
  clock_gettime (CLOCK_MONOTONIC, &t);
  return (double) t.tv_sec * 1e9 + (double) t.tv_nsec;
}
