/* Time one workload, in a process of its own.
   SPDX-License-Identifier: MIT

   Print its median nanoseconds per operation, its checksum, and the peak
   resident size in KiB.  With no argument, list the workloads.  */

#include "driver.h"

#include <stdio.h>
#include <sys/resource.h>

enum
{
  LEAST_PASSES = 3,
  MOST_PASSES = 1000,
  LEAST_NANOSECONDS = 25000000
};

static int
compare_times (void const *left, void const *right)
{
  double const a = *(double const *) left, b = *(double const *) right;
  return (a > b) - (a < b);
}

static int
measure (struct workload const *w)
{
  static double times[MOST_PASSES];
  struct result const first = w->pass ();
  size_t passes = 0;
  for (double total = 0;
       passes < MOST_PASSES
       && (passes < LEAST_PASSES || total < LEAST_NANOSECONDS);
       total += times[passes++])
    {
      double const start = now ();
      if (w->pass ().checksum != first.checksum)
        {
          fprintf (stderr, "%s: the result changed between passes\n", w->name);
          return EXIT_FAILURE;
        }
      times[passes] = now () - start;
    }

  struct rusage usage;
  getrusage (RUSAGE_SELF, &usage);
  qsort (times, passes, sizeof *times, compare_times);
  printf ("%.4f %zx %ld\n", times[passes / 2] / (double) first.operations,
          first.checksum, usage.ru_maxrss);
  return EXIT_SUCCESS;
}

int
main (int argc, char **argv)
{
  if (argc > 2)
    scale = strtoul (argv[2], NULL, 10);
  make_input ();
  for (struct workload const *w = workloads; w->name; w++)
    if (argc < 2)
      puts (w->name);
    else if (strcmp (argv[1], w->name) == 0)
      return measure (w);
  if (argc > 1)
    fprintf (stderr, "%s: no such workload\n", argv[1]);
  return argc > 1;
}
