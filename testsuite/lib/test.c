/* What the test programs share.
   SPDX-License-Identifier: MIT */

#include "test.h"

#ifdef _OBSTACK_COVERAGE
#  include <gcov.h>
#  include <signal.h>

/* Programs that are meant to abort have covered lines too.  */
static void
save_counts (int number)
{
  (void) number;
  __gcov_dump ();
}

__attribute__ ((constructor)) static void
catch_abort (void)
{
  signal (SIGABRT, save_counts);
}
#endif

char check_context[200];

void
check_failed (char const *file, int line, char const *text)
{
  printf ("%s:%d: not true: %s\n%s\n", file, line, text, check_context);
  fflush (stdout);
  abort ();
}

struct pool pool
    = { .largest = SIZE_MAX, .successes = SIZE_MAX, .quota = SIZE_MAX };

enum
{
  BLOCK_ALIGNMENT = 4096,
  GUARD_SIZE = 32,
  GUARD = 0xfd
};

struct block
{
  struct block *next;
  char *start;
  size_t size;
};

static struct block *blocks;

void
pool_reset (void)
{
  CHECK (pool.blocks == 0);
  pool = (struct pool){ .largest = SIZE_MAX,
                        .successes = SIZE_MAX,
                        .quota = SIZE_MAX };
}

void *
pool_alloc (size_t size)
{
  pool.requests++;
  pool.last_request = size;
  CHECK (size <= SIZE_MAX / 2);
  if (size > pool.largest || pool.successes == 0
      || size > pool.quota - pool.bytes)
    {
      if (pool.only_once && pool.successes == 0)
        pool.successes = SIZE_MAX;
      pool.refusals++;
      if (pool.jumps)
        jump_to_expectation ();
      return NULL;
    }
  struct block *block = malloc (sizeof *block + BLOCK_ALIGNMENT + pool.skew
                                + size + GUARD_SIZE);
  if (!block)
    return NULL;

  char *start = (char *) (block + 1);
  start += (~((uintptr_t) start - 1) & (BLOCK_ALIGNMENT - 1)) + pool.skew;
  memset (start, 0xa5, size < 256 ? size : 256);
  memset (start + size, GUARD, GUARD_SIZE);
  *block = (struct block){ blocks, start, size };
  blocks = block;
  pool.successes--;
  pool.blocks++;
  pool.bytes += size;
  return start;
}

static struct block **
find_block (void const *start)
{
  struct block **link = &blocks;
  while (*link && (*link)->start != start)
    link = &(*link)->next;
  CHECK (*link);
  return link;
}

void
pool_free (void *start)
{
  struct block **link = find_block (start);
  struct block *block = *link;
  CHECK (chunk_bytes (start) == block->size);
  CHECK (all_bytes (block->start + block->size, GUARD, GUARD_SIZE));

  /* Stale pointers read rubbish, and poisoned bytes are noticed.  */
  memset (start, 0xdd, block->size < 16 * MiB ? block->size : 4 * KiB);
  pool.out_of_order += link != &blocks;
  *link = block->next;
  pool.blocks--;
  pool.bytes -= block->size;
  free (block);
}

void *
pool_realloc (void *start, size_t size)
{
  size_t const old_size = (*find_block (start))->size;
  CHECK (size > old_size);
  void *moved = pool_alloc (size);
  if (moved)
    {
      memcpy (moved, start, old_size);
      pool_free (start);
    }
  return moved;
}

void *
pool_alloc_with (void *argument, size_t size)
{
  CHECK (argument == &pool);
  return pool_alloc (size);
}

void
pool_free_with (void *argument, void *block)
{
  CHECK (argument == &pool);
  pool_free (block);
}

void
pool_free_sized (void *argument, void *block, size_t size)
{
  CHECK (size == (*find_block (block))->size);
  pool_free_with (argument, block);
}

bool
pool_owns (void const *p, size_t size)
{
  for (struct block const *block = blocks; block; block = block->next)
    if ((uintptr_t) p >= (uintptr_t) block->start && size <= block->size
        && (uintptr_t) p - (uintptr_t) block->start <= block->size - size)
      return true;
  return false;
}

static jmp_buf expectation;
static bool expecting;

jmp_buf *
expect_failure (void)
{
  obstack_alloc_failed_handler = jump_to_expectation;
  expecting = true;
  return &expectation;
}

void
jump_to_expectation (void)
{
  CHECK (expecting);
  expecting = false;
  longjmp (expectation, 1);
}

static char const *unsupported_reason;

void
unsupported (char const *reason)
{
  unsupported_reason = reason;
}

void
run_case (void (*function) (struct obstack *), char const *name)
{
  static struct obstack h;
  pool_reset ();
  unsupported_reason = NULL;
  snprintf (check_context, sizeof check_context, "in %s", name);
  restart (&h, 0, 0);
  function (&h);
  obstack_free (&h, NULL);
  CHECK (pool.blocks == 0);
  if (unsupported_reason)
    printf ("unsupported %s: %s\n", name, unsupported_reason);
  else
    printf ("ok %s\n", name);
  fflush (stdout);
}

void
restart (struct obstack *h, size_t size, size_t alignment)
{
  obstack_free (h, NULL);
  CHECK (obstack_specify_allocation (h, size, alignment, pool_alloc, pool_free)
         == 1);
}

void
leave_room (struct obstack *h, size_t left)
{
  obstack_alignment_mask (h) = 0;
  obstack_make_room (h, left);
  obstack_alloc (h, obstack_room (h) - left);
  CHECK (obstack_room (h) == left);
}

size_t
chunk_bytes (struct _obstack_chunk const *chunk)
{
  return (size_t) (chunk->limit - (char const *) chunk);
}

size_t
chunk_count (struct obstack const *h)
{
  size_t count = 0;
  for (struct _obstack_chunk const *c = h->chunk; c; c = c->prev)
    count++;
  return count;
}

bool
object_is (struct obstack const *h, char const *text)
{
  return obstack_object_size (h) == strlen (text)
         && memcmp (obstack_base (h), text, strlen (text)) == 0;
}

bool
all_bytes (void const *p, int byte, size_t size)
{
  unsigned char const *bytes = p;
  return size == 0
         || (bytes[0] == (unsigned char) byte
             && memcmp (bytes, bytes + 1, size - 1) == 0);
}

bool
is_aligned (void const *p, size_t alignment)
{
  return (uintptr_t) p % alignment == 0;
}

size_t
opaque (size_t size)
{
  size_t const volatile copy = size;
  return copy;
}

size_t
random_below (uint64_t *state, size_t bound)
{
  *state = *state * UINT64_C (6364136223846793005)
           + UINT64_C (1442695040888963407);
  return (size_t) (*state >> 33) % bound;
}
