/* What the driver and the workloads give each other.
   SPDX-License-Identifier: MIT */

#ifndef DRIVER_H
#define DRIVER_H 1

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#ifdef __cplusplus
#  define SHARED extern "C"
#else
#  define SHARED extern
#endif

/* A function that is compiled with no knowledge of its callers.  */
#ifdef __clang__
#  define SEPARATE __attribute__ ((noinline))
#else
#  define SEPARATE __attribute__ ((noipa))
#endif

#define KiB ((size_t) 1 << 10)
#define MiB ((size_t) 1 << 20)

struct result
{
  size_t operations;
  size_t checksum; /* Must be the same for every peer.  */
};

struct workload
{
  char const *name;
  struct result (*pass) (void);
};

/* Each program has one list, which ends with a null name.  */
SHARED struct workload const workloads[];

/* The workloads that make something large multiply its size by this.  */
SHARED size_t scale;

/* A cell of the sweep runs this many batches, and keeps its obstack until
   end_round.  */
SHARED size_t repeats;
SHARED void end_round (void);

/* Words of 1 to 20 letters, each followed by a space, and sizes of 8 to 256
   bytes.  There are too many for a branch predictor to learn.  */
enum
{
  WORDS = 1 << 16
};
SHARED char text[];
SHARED size_t text_size;
SHARED unsigned int word_sizes[WORDS];
SHARED unsigned int object_sizes[WORDS];
SHARED void make_input (void);

/* Return a time in nanoseconds.  */
SHARED double now (void);

/* malloc under a name that no library recognises.  */
SHARED void *xmalloc (size_t size);

#endif
