/* Arithmetic on sizes and addresses.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_SIZES_H
#define OBSTACK_SIZES_H 1

#include "system/system.h"

/* No object may be larger, or pointers into it could not be subtracted.  */
#define OBS_SIZE_MAX (SIZE_MAX / 2)

/* The strictest alignment of any standard type.  */
struct obs_alignment_probe
{
  char first;
  union
  {
    uintmax_t integer;
    long double real;
    void *pointer;
#if defined __GNUC__                                                          \
    && ((defined __STDC_VERSION__ && __STDC_VERSION__ >= 201112L)             \
        || (defined __cplusplus && __cplusplus >= 201103L))
    max_align_t any;
#endif
  } second;
};
#define OBS_ALIGNMENT offsetof (struct obs_alignment_probe, second)

static inline size_t
obs_min (size_t a, size_t b)
{
  return a < b ? a : b;
}

static inline size_t
obs_max (size_t a, size_t b)
{
  return a < b ? b : a;
}

/* Return A + B, but at most SIZE_MAX.  */
static inline size_t
obs_sum (size_t a, size_t b)
{
  return a <= SIZE_MAX - b ? a + b : SIZE_MAX;
}

/* Return A - B, but at least 0.  */
static inline size_t
obs_excess (size_t a, size_t b)
{
  return a > b ? a - b : 0;
}

/* Return N, but at least 0.  */
static inline size_t
obs_positive (ptrdiff_t n)
{
  return n > 0 ? (size_t) n : 0;
}

/* Whether MASK is one less than a power of two.  */
static inline bool
obs_is_mask (size_t mask)
{
  return mask != SIZE_MAX && (mask & (mask + 1)) == 0;
}

/* Return the least mask that has all of BITS, which must not be 0.  */
static inline size_t
obs_smear (size_t bits)
{
  /* A smaller processor might call the compiler's library for this.  */
#if defined __GNUC__ && (defined __x86_64__ || defined __aarch64__)
  return (size_t) (~0ULL >> __builtin_clzll (bits));
#else
  while (bits >> 1 & ~bits)
    bits |= bits >> 1;
  return bits;
#endif
}

/* Return the greatest multiple of UNIT, which is not 0, up to SIZE.  A smaller
   processor would call the compiler's library to divide.  */
static inline size_t
obs_round_down (size_t size, size_t unit)
{
#if SIZE_MAX > 0xffffffff
  return size - size % unit;
#else
  size_t rest = size;
  while (rest >= unit)
    {
      size_t part = unit;
      while (part <= rest / 2)
        part *= 2;
      rest -= part;
    }
  return size - rest;
#endif
}

/* Whether P is LOW, HIGH or between them.  It may point anywhere.  */
static inline bool
obs_within (void const *p, void const *low, void const *high)
{
  uintptr_t address = (uintptr_t) p;
  _OBSTACK_FORGET_OBJECT (address);
  return (uintptr_t) low <= address && address <= (uintptr_t) high;
}

/* Return the distance from P up to a multiple of MASK + 1.  It is a count
   rather than a pointer because that address may lie outside the chunk.  */
static inline size_t
obs_padding (void const *p, size_t mask)
{
  return ~((uintptr_t) p - 1) & mask;
}

#endif
