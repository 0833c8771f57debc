/* The same calls on our obstack and on glibc's, with a tally of what each asks
   of the allocator.  */

#ifndef TWINS_H
#define TWINS_H 1

#include "peer.h"
#include "test.h"

#include <obstack/control.h>

enum
{
  OURS,
  GNU,
  FIRST_SIZE = 4072,
  MOST_OBJECTS = 3000,
  MOST_OBSTACKS = 60
};

/* Each tally covers all the obstacks of one implementation.  */
struct tally
{
  size_t bytes, peak;  /* Held now, and at most.  */
  size_t calls, asked; /* Requests, and their total size.  */
};
extern struct tally tallies[2];

struct twins
{
  struct any_obstack h[2];
  void *objects[MOST_OBJECTS][2];
  size_t count;
};
extern struct twins all[MOST_OBSTACKS];

/* Clear the tallies and set the first COUNT twins up, or free them.  */
void start (uint64_t seed, size_t count);
void end (size_t count);

/* Make ours of the fresh twins T an obstack with OPTIONS.  */
void reopen (struct twins *t, struct obstack_options options);

/* Add an object of SIZE bytes: whole, or in pieces of about STEP.  */
void alloc (struct twins *t, size_t size);
void grow (struct twins *t, size_t size, size_t step);

/* Free the object at INDEX, and all after it.  */
void free_to (struct twins *t, size_t index);

/* Sizes come from two narrow or wide ranges, in runs or mixed.  */
struct sizes
{
  size_t low[2], width[2], odds, run, which;
};

/* Choose ranges that start below 8 << BITS, or near what fills a chunk.  */
struct sizes choose_sizes (uint64_t *state, size_t bits);
size_t next_size (struct sizes *s, uint64_t *state);

#endif
