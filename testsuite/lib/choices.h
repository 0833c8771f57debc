/* A stream of choices, from a seed or from a fuzzer's input.
   SPDX-License-Identifier: MIT */

#ifndef CHOICES_H
#define CHOICES_H 1

#include "test.h"

struct choices
{
  uint64_t *state;     /* The generator, or null to use the bytes.  */
  uint8_t const *data; /* The bytes that remain; after them come zeros.  */
  size_t size;
};

/* Return a number below BOUND.  */
static inline size_t
choose (struct choices *c, size_t bound)
{
  if (c->state)
    return random_below (c->state, bound);
  size_t value = 0;
  for (size_t rest = bound - 1; rest != 0 && c->size != 0; rest >>= 8)
    {
      value = value << 8 | *c->data++;
      c->size--;
    }
  return value % bound;
}

#define CHOOSE_FROM(c, array) ((array)[choose (c, COUNT (array))])

#endif
