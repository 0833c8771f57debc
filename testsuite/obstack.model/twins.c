/* The same calls on our obstack and on glibc's.  */

#include "twins.h"

#include <malloc.h>

struct tally tallies[2];
struct twins all[MOST_OBSTACKS];
static struct peer const *const peers[2] = { &ours, &gnu };

static void *
acquire (void *argument, size_t size)
{
  struct tally *const t = argument;
  t->calls++;
  t->asked += size;
  t->bytes += size;
  t->peak = t->bytes > t->peak ? t->bytes : t->peak;
  return malloc (size);
}

static void
release (void *argument, void *chunk)
{
  ((struct tally *) argument)->bytes -= chunk_bytes (chunk);
  free (chunk);
}

void
start (uint64_t seed, size_t count)
{
  /* Page faults would take most of the time.  */
  mallopt (M_MMAP_MAX, 0);
  mallopt (M_TRIM_THRESHOLD, 1 << 30);

  snprintf (check_context, sizeof check_context, "seed %d", (int) seed);
  memset (tallies, 0, sizeof tallies);
  for (struct twins *t = all; t < all + count; t++)
    for (int i = 0; i < 2; i++)
      peers[i]->init (&t->h[i], acquire, release, &tallies[i]);
}

static void
release_sized (void *argument, void *chunk, size_t size)
{
  (void) size;
  release (argument, chunk);
}

void
reopen (struct twins *t, struct obstack_options options)
{
  struct obstack *const h = (struct obstack *) &t->h[OURS];
  options.source = (struct obstack_source){ acquire, release_sized, NULL,
                                            &tallies[OURS] };
  obstack_free (h, NULL);
  CHECK (obstack_open (h, &options));
}

void
end (size_t count)
{
  for (struct twins *t = all; t < all + count; t->count = 0, t++)
    for (int i = 0; i < 2; i++)
      peers[i]->free_to (&t->h[i], NULL);
  CHECK (tallies[OURS].bytes == 0);
}

void
alloc (struct twins *t, size_t size)
{
  for (int i = 0; i < 2; i++)
    t->objects[t->count][i] = peers[i]->alloc (&t->h[i], size);
  t->count++;
}

void
grow (struct twins *t, size_t size, size_t step)
{
  for (; size > step; size -= step)
    for (int i = 0; i < 2; i++)
      peers[i]->blank (&t->h[i], step);
  alloc (t, size);
}

void
free_to (struct twins *t, size_t index)
{
  for (int i = 0; i < 2; i++)
    peers[i]->free_to (&t->h[i], t->objects[index][i]);
  t->count = index;
}

struct sizes
choose_sizes (uint64_t *state, size_t bits)
{
  struct sizes s
      = { .odds = 1 + random_below (state, 1U << random_below (state, 8)) };
  for (int i = 0; i < 2; i++)
    {
      s.low[i] = random_below (state, 3) == 0
                     ? 4048 / (1 + random_below (state, 4))
                           - random_below (state, 160)
                     : random_below (state,
                                     (size_t) 8 << random_below (state, bits));
      s.width[i] = 1 + (s.low[i] >> random_below (state, 12));
    }
  s.run = random_below (state, 2);
  return s;
}

size_t
next_size (struct sizes *s, uint64_t *state)
{
  bool const change = random_below (state, s->odds + 1) == 0;
  s->which = s->run ? s->which ^ change : change;
  return s->low[s->which] + random_below (state, s->width[s->which]);
}
