/* Time one workload of several shared objects, which take turns.
   SPDX-License-Identifier: MIT

   Usage: turns WORKLOAD 'SCALE...' OBJECT...
   For each SCALE and each OBJECT that has WORKLOAD, print those two, the
   nanoseconds for each operation in its fastest turn, and its checksum.  Other
   work on the machine can only slow a turn down.

   Under Callgrind, dump the instructions of one turn instead.  */

#include "driver.h"

#include <dlfcn.h>
#include <malloc.h>
#include <stdio.h>

#if __has_include(<valgrind/callgrind.h>)
#  include <valgrind/callgrind.h>
#else
#  define RUNNING_ON_VALGRIND 0
#  define CALLGRIND_ZERO_STATS
#  define CALLGRIND_DUMP_STATS_AT(label)
#endif

enum
{
  MOST_RIVALS = 8,
  ROUNDS = 12,
  TURN_NANOSECONDS = 100000,

  /* Each rival gets this long in a round, and at least two turns.  */
  ROUND_NANOSECONDS = 2000000
};

size_t repeats = 1;

struct rival
{
  char const *name;
  struct result (*pass) (void);
  void (*end_round) (void); /* Null unless it heeds REPEATS.  */
  size_t repeats;
  struct result result;
  double fastest;
};

static struct rival rivals[MOST_RIVALS];
static size_t rival_count;

static void
load (char const *file, char const *workload)
{
  void *const object = dlopen (file, RTLD_NOW);
  if (!object || rival_count == MOST_RIVALS)
    {
      fprintf (stderr, "turns: %s\n",
               object ? "too many objects" : dlerror ());
      exit (EXIT_FAILURE);
    }
  for (struct workload const *w = dlsym (object, "workloads"); w->name; w++)
    if (strcmp (w->name, workload) == 0)
      rivals[rival_count++]
          = (struct rival){ .name = file,
                            .pass = w->pass,
                            .end_round
                            = (void (*) (void)) dlsym (object, "end_round"),
                            .repeats = 1,
                            .fastest = 1e30 };
}

/* Give R a turn, and return how long it took.  */
static double
take_turn (struct rival *r)
{
  repeats = r->repeats;
  double const start = now ();
  r->result = r->pass ();
  double const time = now () - start;
  if (r->end_round && time < TURN_NANOSECONDS / 2.0)
    r->repeats *= 2;
  else if (time / (double) r->result.operations < r->fastest)
    r->fastest = time / (double) r->result.operations;
  return time;
}

static void
run_round (void)
{
  double spent = 0;
  for (int turn = 0;
       turn < 2 || spent < (double) rival_count * ROUND_NANOSECONDS; turn++)
    for (size_t i = 0; i < rival_count; i++)
      spent += take_turn (&rivals[i]);
  for (size_t i = 0; i < rival_count; i++)
    if (rivals[i].end_round)
      rivals[i].end_round ();
}

static void
count_instructions (struct rival const *r, char const *workload)
{
  char label[300];
  repeats = 4;
  size_t const operations = r->pass ().operations / repeats;
  snprintf (label, sizeof label, "%s %zu %s %zu", workload, scale, r->name,
            operations);
  repeats = 1;
  CALLGRIND_ZERO_STATS;
  r->pass ();
  CALLGRIND_DUMP_STATS_AT (label);
  r->end_round ();
}

int
main (int argc, char **argv)
{
  if (argc < 4)
    return EXIT_FAILURE;

  /* The rivals share the heap, so it is a warm one.  */
  mallopt (M_MMAP_MAX, 0);
  mallopt (M_TRIM_THRESHOLD, 2000000000);
  make_input ();
  for (int i = 3; i < argc; i++)
    load (argv[i], argv[1]);

  for (char *next = argv[2]; (scale = strtoul (next, &next, 10)) != 0;)
    {
      for (struct rival *r = rivals; r < rivals + rival_count; r++)
        {
          r->repeats = 1;
          r->fastest = 1e30;
          if (RUNNING_ON_VALGRIND)
            count_instructions (r, argv[1]);
        }

      /* Where a chunk lies can halve the speed of a copy, so move the heap. */
      for (size_t i = 0; i < ROUNDS && !RUNNING_ON_VALGRIND; i++)
        {
          void *volatile const shim = malloc (4096 + 16 * (i * 87 % 256));
          run_round ();
          free (shim);
        }
      for (struct rival *r = rivals; r < rivals + rival_count; r++)
        printf ("%s %zu %.4f %zx\n", r->name, scale, r->fastest,
                r->result.checksum);
    }
  return EXIT_SUCCESS;
}
