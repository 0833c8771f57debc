/* Workloads for what only libobstack has.
   SPDX-License-Identifier: MIT */

#include "driver.h"

#include <obstack/callstack.h>
#include <stak.h>
#include <stk.h>

enum
{
  LETTERS = 2000,
  TURNS = 500,
  CALLS = 100000,
  DEPTH = 10
};

/* Each builder makes one string, a character at a time.  */

SEPARATE static size_t
build_1grow (struct obstack *h, char const *p)
{
  for (size_t i = 0; i < LETTERS; i++)
    obstack_1grow (h, p[i]);
  obstack_1grow (h, '\0');
  char const *string = obstack_finish (h);
  obstack_free (h, string);
  return (size_t) string[LETTERS - 1];
}

SEPARATE static size_t
build_stk (Stk_t *s, char const *p)
{
  for (size_t i = 0; i < LETTERS; i++)
    stkputc (s, p[i]);
  return (size_t) stkset (s, stkfreeze (s, 1), 0)[LETTERS - 1];
}

SEPARATE static size_t
build_stak (char const *p)
{
  for (size_t i = 0; i < LETTERS; i++)
    pushstak (p[i]);
  char const *string = fixstak ();
  tdystak (string);
  return (size_t) string[LETTERS - 1];
}

static struct obstack *
an_obstack (void)
{
  static struct obstack h;
  if (!h.chunk)
    obstack_specify_allocation (&h, 0, 0, malloc, free);
  return &h;
}

#define BUILDER(name, call)                                                   \
  static struct result name (void)                                            \
  {                                                                           \
    struct result r = { LETTERS * TURNS, 0 };                                 \
    for (char const *p = text; p < text + TURNS; p++)                         \
      r.checksum += (call);                                                   \
    return r;                                                                 \
  }

BUILDER (with_1grow, build_1grow (an_obstack (), p))
BUILDER (with_stk, build_stk (stkstd, p))
BUILDER (with_stak, build_stak (p))

struct descent
{
  size_t depth, sum;
};

/* Define a simple recursive function that makes its calls by CALL, and a pass
   that runs it DEPTH deep.  */
#define RECURSION(name, call)                                                 \
  SEPARATE static void name##_step (void *argument)                           \
  {                                                                           \
    struct descent *d = argument;                                             \
    if (--d->depth != 0)                                                      \
      call (KiB, name##_step, d);                                             \
    d->sum++;                                                                 \
  }                                                                           \
  static struct result name (void)                                            \
  {                                                                           \
    struct descent d = { 0, 0 };                                              \
    while (d.sum < CALLS)                                                     \
      {                                                                       \
        d.depth = DEPTH;                                                      \
        call (KiB, name##_step, &d);                                          \
      }                                                                       \
    return (struct result){ CALLS, d.sum };                                   \
  }

#define PLAIN(bytes, function, argument) function (argument)
#define CHECKED(bytes, function, argument)                                    \
  (callstack_check (bytes), function (argument))

RECURSION (plain_call, PLAIN)
RECURSION (checking, CHECKED)
RECURSION (with_room, callstack_call)

SEPARATE static void
leaf (void *argument)
{
  ((struct descent *) argument)->sum++;
}

/* Define a pass that calls FUNCTION in a loop, by CALL, asking for BYTES.  */
#define LOOP(name, call, bytes, function)                                     \
  static struct result name (void)                                            \
  {                                                                           \
    size_t const too_many = callstack_remaining () + KiB;                     \
    struct descent d = { 0, 0 };                                              \
    (void) too_many;                                                          \
    for (size_t i = 0; i < CALLS; i++)                                        \
      {                                                                       \
        d.depth = 1;                                                          \
        call (bytes, function, &d);                                           \
      }                                                                       \
    return (struct result){ CALLS, d.sum };                                   \
  }

LOOP (at_boundary, callstack_call, too_many, plain_call_step)

/* The worst case: a function so small that the call is nearly free.  */
LOOP (leaf_plain_call, PLAIN, KiB, leaf)
LOOP (leaf_checking, CHECKED, KiB, leaf)
LOOP (leaf_with_room, callstack_call, KiB, leaf)
LOOP (leaf_at_boundary, callstack_call, too_many, leaf)

struct workload const workloads[] = { { "obstack_1grow", with_1grow },
                                      { "stkputc", with_stk },
                                      { "pushstak", with_stak },
                                      { "plain-call", plain_call },
                                      { "checking", checking },
                                      { "with-room", with_room },
                                      { "at-boundary", at_boundary },
                                      { "leaf-plain-call", leaf_plain_call },
                                      { "leaf-checking", leaf_checking },
                                      { "leaf-with-room", leaf_with_room },
                                      { "leaf-at-boundary", leaf_at_boundary },
                                      { NULL, NULL } };
