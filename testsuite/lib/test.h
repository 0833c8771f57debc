/* What the test programs share.
   SPDX-License-Identifier: MIT */

#ifndef TEST_H
#define TEST_H 1

#include <errno.h>
#include <obstack.h>
#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The model is also built against glibc's header.  */
#ifndef _OBSTACK_BEGIN_DECLS
#  define _OBSTACK_BEGIN_DECLS
#  define _OBSTACK_END_DECLS
#endif

_OBSTACK_BEGIN_DECLS

#ifdef __GNUC__
#  define NORETURN __attribute__ ((__noreturn__))
#else
#  define NORETURN
#endif

#define COUNT(array) (sizeof (array) / sizeof *(array))
#define KiB ((size_t) 1 << 10)
#define MiB ((size_t) 1 << 20)

/* The alignment that suits any type.  */
#ifdef __TINYC__
#  define ANY_ALIGNMENT __alignof__(long double)
#else
#  define ANY_ALIGNMENT __alignof__(max_align_t)
#endif

/* Without atomics there is no budget, and an obstack keeps one small spare. */
#ifdef __TINYC__
#  define BUDGET 0
#else
#  define BUDGET (16 * MiB)
#endif

/* End the program unless CONDITION holds.  */
#define CHECK(condition)                                                      \
  ((condition) ? (void) 0 : check_failed (__FILE__, __LINE__, #condition))
NORETURN void check_failed (char const *file, int line, char const *text);

/* A failed check prints this too, such as a seed.  */
extern char check_context[200];

/* Run the case FUNCTION on an obstack fresh from the pool.  Afterwards free
   the obstack, check that the pool has all its blocks back, and report.  */
#define RUN(function) run_case (function, #function)
void run_case (void (*function) (struct obstack *), char const *name);

/* Begin the definition of a case that has no use for that obstack.  */
#define CASE(name) static void name (struct obstack *h __attribute ((unused)))

/* Report the running case as unsupported, for REASON, and not as passed.  */
void unsupported (char const *reason);

/* The pool is an allocator that knows its blocks and guards their ends.  */
struct pool
{
  size_t skew;      /* How far past an aligned address each block starts.  */
  size_t largest;   /* Requests above this are refused.  */
  size_t successes; /* So is every request after this many more.  */
  bool only_once;   /* Or just the first of those.  */
  size_t quota;     /* So is one that would take the total above this.  */
  bool jumps;       /* A refusal goes straight to the expected failure.  */
  size_t requests, refusals, last_request;
  size_t out_of_order;  /* Releases of a block that was not the newest.  */
  size_t blocks, bytes; /* What is now allocated.  */
};
extern struct pool pool;

/* Forget the settings and the counts; no block may be allocated.  */
void pool_reset (void);

void *pool_alloc (size_t size);
void pool_free (void *block);
void *pool_realloc (void *block, size_t size);

/* The same, with an ARGUMENT that must be &pool.  */
void *pool_alloc_with (void *argument, size_t size);
void pool_free_with (void *argument, void *block);
void pool_free_sized (void *argument, void *block, size_t size);

/* Whether the SIZE bytes at P lie in one allocated block.  */
bool pool_owns (void const *p, size_t size);

/* Free H and set it up again on the pool.  */
void restart (struct obstack *h, size_t size, size_t alignment);

/* Fill the room of H with a finished object until only LEFT bytes remain.
   This clears the alignment mask.  */
void leave_room (struct obstack *h, size_t left);

size_t chunk_bytes (struct _obstack_chunk const *chunk);
size_t chunk_count (struct obstack const *h);
bool object_is (struct obstack const *h, char const *text);
bool all_bytes (void const *p, int byte, size_t size);
bool is_aligned (void const *p, size_t alignment);

/* Return SIZE in a way that the optimiser cannot see through.  */
size_t opaque (size_t size);

/* Return a number below BOUND, from a sequence that depends only on STATE.
 */
size_t random_below (uint64_t *state, size_t bound);

/* Run STATEMENT, which must reach the failure handler.  */
#define CHECK_FAILS(statement)                                                \
  do                                                                          \
    if (setjmp (*expect_failure ()) == 0)                                     \
      {                                                                       \
        statement;                                                            \
        check_failed (__FILE__, __LINE__, "failure of " #statement);          \
      }                                                                       \
  while (0)

/* Make the failure handler jump, once, to the buffer returned.  */
jmp_buf *expect_failure (void);
NORETURN void jump_to_expectation (void);

_OBSTACK_END_DECLS

#endif
