/* The cells of the sweep: each classic call, alone and in its usual idioms.
   SPDX-License-Identifier: MIT

   The size of an object is the driver's scale.  A name that ends in a period
   has no size.  One that starts with "use-" is a whole use of an obstack,
   which is reported apart and counts in no mean.  */

#include "peers.h"

static char source[64 * KiB];
static char const *volatile text_end = source + sizeof source - 1;

/* Keep the compiler from dropping VALUE, or from knowing what memory holds. */
#define USE(value) __asm__ volatile("" : : "r"(value) : "memory")

/* Return how many objects of SIZE make a batch.  */
static size_t
batch_of (size_t size)
{
  size_t const count = 128 * KiB / size;
  return count > 500 ? 500 : count < 8 ? 8 : count;
}

/* Define the cell NAME, on an obstack with CHUNK_SIZE and ALIGNMENT.  It runs
   STATEMENT on H and SIZE for a batch, and then frees back to a mark.  */
#define CELL_ON(name, chunk_size, alignment, statement)                       \
  SEPARATE static void name##_batch (struct obstack *h, size_t size,          \
                                     size_t count)                            \
  {                                                                           \
    (void) size;                                                              \
    for (size_t i = 0; i < count; i++)                                        \
      {                                                                       \
        statement;                                                            \
      }                                                                       \
  }                                                                           \
  static struct result name (void)                                            \
  {                                                                           \
    return run_batches (name##_batch, chunk_size, alignment);                 \
  }
#define CELL(name, statement) CELL_ON (name, 0, 0, statement)

/* The obstack lasts until the driver ends the round, as a program's would.  */
static struct obstack lasting;
static void *bottom;

void
end_round (void)
{
  if (bottom)
    obstack_free (&lasting, NULL);
  bottom = NULL;
}

static struct result
run_batches (void (*batch) (struct obstack *, size_t, size_t), int chunk_size,
             int alignment)
{
  if (!bottom)
    {
      memset (source, 'x', sizeof source - 1);
      obstack_specify_allocation (&lasting, chunk_size, alignment, malloc,
                                  free);
      bottom = obstack_alloc (&lasting, 0);
    }
  size_t const count = batch_of (scale);
  for (size_t i = 0; i < repeats; i++)
    {
      batch (&lasting, scale, count);
      obstack_free (&lasting, bottom);
    }
  return (struct result){ repeats * count, 0 };
}

/* Build an object of SIZE bytes by STEP, which adds EACH.  */
#define BUILD(step, each)                                                     \
  for (size_t done = 0; done < size; done += (each))                          \
    step;                                                                     \
  USE (obstack_finish (h))

CELL (alloc, USE (obstack_alloc (h, size)))
CELL (copy, USE (obstack_copy (h, source, size)))
CELL (copy0, USE (obstack_copy0 (h, source, size)))
CELL (grow, obstack_grow (h, source, size); obstack_grow (h, source, size);
      USE (obstack_finish (h)))
CELL (grow0, obstack_grow0 (h, source, size); USE (obstack_finish (h)))
CELL (blank, obstack_blank (h, size); USE (obstack_finish (h)))
CELL (make_room, obstack_make_room (h, size); USE (obstack_next_free (h));
      obstack_blank_fast (h, size); USE (obstack_finish (h)))
CELL (by_byte, BUILD (obstack_1grow (h, (char) done), 1))
CELL (by_int, BUILD (obstack_int_grow (h, (int) done), sizeof (int)))
CELL (by_pointer, BUILD (obstack_ptr_grow (h, source + done), sizeof (void *)))
CELL (by_byte_fast, obstack_make_room (h, size);
      BUILD (obstack_1grow_fast (h, (char) done), 1))
CELL (by_words_fast, obstack_make_room (h, size + 16);
      BUILD ((obstack_ptr_grow_fast (h, source), obstack_int_grow_fast (h, 1),
              obstack_int_grow_fast (h, 2)),
             16))

CELL (scope, void *const mark = obstack_alloc (h, 0);
      USE (obstack_alloc (h, size)); obstack_free (h, mark))
CELL (push_pop, void *const object = obstack_alloc (h, size); USE (object);
      obstack_free (h, object))
CELL (grow_drop, obstack_grow (h, source, size); USE (obstack_base (h));
      obstack_free (h, obstack_base (h)))
CELL_ON (given_size, 512, 0, USE (obstack_alloc (h, size)))
CELL_ON (aligned, 0, 64, USE (obstack_alloc (h, size)))
CELL (short_lived, struct obstack own; obstack_init (&own);
      USE (obstack_alloc (&own, size)); obstack_free (&own, NULL); (void) h)

CELL (constant, USE (obstack_alloc (h, 24)))
CELL (finish_empty, USE (obstack_finish (h)))
CELL (empty_p, USE (obstack_empty_p (h)))
CELL (status, USE (obstack_base (h)); USE (obstack_next_free (h));
      USE (obstack_object_size (h)); USE (obstack_room (h)))
CELL (memory_used, USE (obstack_memory_used (h)))

/* Define the cell NAME, which sets up an obstack OWN with CHUNK_SIZE, runs
   STATEMENT, and frees the obstack.  */
#define LIFE(name, chunk_size, statement)                                     \
  CELL (name, struct obstack own; obstack_begin (&own, chunk_size);           \
        statement; obstack_free (&own, NULL); (void) h)

/* Sizes that the compiler cannot know.  */
static size_t const volatile short_size = 8, long_size = 5000;

LIFE (use_one, 0, USE (obstack_alloc (&own, 24)))
LIFE (use_given_size, 512, USE (obstack_alloc (&own, 24)))
LIFE (use_long_string, 0, obstack_grow (&own, source, long_size);
      USE (obstack_finish (&own)))
LIFE (use_constant, 0,
      for (size_t done = 0; done < KiB; done += 64)
          obstack_grow (&own, source + done, 64);
      USE (obstack_finish (&own)))
CELL (use_drop, obstack_grow (h, source, short_size); USE (obstack_base (h));
      obstack_free (h, obstack_base (h)))

/* gnulib's module leaves obstack_printf to glibc.  */
#ifndef PEER_gnulib
#  define PRINT(name, ...)                                                    \
    CELL (name, obstack_printf (h, __VA_ARGS__); USE (obstack_finish (h)))
PRINT (print_string, "%s", text_end - size)
PRINT (print_mixed, "%s %p", text_end - size, (void *) source)
PRINT (print_numbered, "%2$s %1$d", (int) i, text_end - size)
PRINT (print_common, "%s:%d: %s", "main.c", (int) i, "unused variable")
PRINT (print_hex, "%08lx %o %X", (unsigned long) i, (int) i, (int) i)
PRINT (print_real, "%g", (double) i / 8)
#endif

struct workload const workloads[] = { { "alloc", alloc },
                                      { "copy", copy },
                                      { "copy0", copy0 },
                                      { "2grow+finish", grow },
                                      { "grow0+finish", grow0 },
                                      { "blank+finish", blank },
                                      { "make_room", make_room },
                                      { "1grow", by_byte },
                                      { "int_grow", by_int },
                                      { "ptr_grow", by_pointer },
                                      { "1grow_fast", by_byte_fast },
                                      { "words_fast", by_words_fast },
                                      { "scope", scope },
                                      { "push+pop", push_pop },
                                      { "grow+drop", grow_drop },
                                      { "given-size", given_size },
                                      { "aligned-64", aligned },
                                      { "short-lived", short_lived },
#ifndef PEER_gnulib
                                      { "printf-%s", print_string },
                                      { "printf-%s%p", print_mixed },
                                      { "printf-%2$s", print_numbered },
                                      { "printf-%s%d.", print_common },
                                      { "printf-%x%o.", print_hex },
                                      { "printf-%g.", print_real },
#endif
                                      { "alloc-24.", constant },
                                      { "finish-empty.", finish_empty },
                                      { "empty_p.", empty_p },
                                      { "status.", status },
                                      { "memory_used.", memory_used },

                                      { "use-one.", use_one },
                                      { "use-given-512.", use_given_size },
                                      { "use-string-5k.", use_long_string },
                                      { "use-by-64.", use_constant },
                                      { "use-drop-8.", use_drop },
                                      { NULL, NULL } };
