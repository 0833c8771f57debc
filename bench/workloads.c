/* The workloads that every peer runs, as far as it can.
   SPDX-License-Identifier: MIT

   bumpalo.rs repeats those that need no obstack.  */

#include "peers.h"

struct node
{
  struct node *next;
  size_t key, value;
};

/* Build a list of COUNT nodes.  */
SEPARATE static struct node *
make_nodes (arena *a, size_t count)
{
  struct node *list = NULL;
  for (size_t i = 0; i < count; i++)
    {
      struct node *node = (struct node *) arena_alloc (a, sizeof *node);
      node->next = list;
      node->key = i;
      list = node;
    }
  return list;
}

static size_t
use_nodes (arena *a, size_t count)
{
  struct node const *list = make_nodes (a, count);
  return list->key + list->next->key;
}

/* Most programs make a node in a function of its own, so the arena's pointers
   cannot stay in registers.  */
SEPARATE static struct node *
new_node (arena *a, struct node *next, size_t key)
{
  struct node *node = (struct node *) arena_alloc (a, sizeof *node);
  node->next = next;
  node->key = key;
  return node;
}

SEPARATE static size_t
call_for_nodes (arena *a, size_t count)
{
  struct node *list = new_node (a, NULL, 0);
  for (size_t i = 1; i < count; i++)
    list = new_node (a, list, i);
  return list->key + list->next->key;
}

/* Allocate COUNT objects of the given SIZES.  */
SEPARATE static size_t
use_mixed (arena *a, unsigned int const *sizes, size_t count)
{
  size_t *object = NULL;
  for (size_t i = 0; i < count; i++)
    {
      object = (size_t *) arena_alloc (a, sizes[i]);
      *object = i;
    }
  return object ? *object : 0;
}

#ifdef PEER_obstack
#  define IN_SCOPE(a, statement)                                              \
    do                                                                        \
      {                                                                       \
        void *mark = obstack_alloc (a, 0);                                    \
        statement;                                                            \
        obstack_free (a, mark);                                               \
      }                                                                       \
    while (0)
#  define COPY_STRING obstack_copy0
#else
#  define IN_SCOPE(a, statement) ((statement), arena_clear (a))
#  define COPY_STRING copy_string

static inline void *
copy_string (arena *a, char const *from, size_t size)
{
  char *to = (char *) memcpy (arena_alloc_text (a, size + 1), from, size);
  to[size] = '\0';
  return to;
}
#endif

/* Define a pass that evaluates EXPRESSION, of the arena A, in each of TURNS
   scopes.  The expression makes COUNT operations.  */
#define SCOPED(name, first_size, turns, count, expression)                    \
  static struct result name (void)                                            \
  {                                                                           \
    STORAGE_FOR (first_size) storage;                                         \
    arena *a = arena_open (&storage, first_size);                             \
    struct result r = { (size_t) (turns) * (count), 0 };                      \
    for (size_t turn = 0; turn < (turns); turn++)                             \
      IN_SCOPE (a, r.checksum += (expression));                               \
    arena_close (a);                                                          \
    return r;                                                                 \
  }

/* Likewise, with a new arena for each turn.  */
#define FRESH(name, turns, count, expression)                                 \
  static struct result name (void)                                            \
  {                                                                           \
    struct result r = { (size_t) (turns) * (count), 0 };                      \
    for (size_t turn = 0; turn < (turns); turn++)                             \
      {                                                                       \
        STORAGE_FOR (0) storage;                                              \
        arena *a = arena_open (&storage, 0);                                  \
        r.checksum += (expression);                                           \
        arena_close (a);                                                      \
      }                                                                       \
    return r;                                                                 \
  }

SEPARATE static size_t
intern_words (arena *a)
{
  size_t sum = 0;
  char const *word = text;
  for (size_t i = 0; i < WORDS; i++)
    {
      size_t const size = word_sizes[i];
      sum += (size_t) * (char const *) COPY_STRING (a, word, size);
      word += size + 1;
    }
  return sum;
}

SCOPED (nodes, 64 * KiB, 500, 1000, use_nodes (a, 1000))
SCOPED (node_calls, 64 * KiB, 500, 1000, call_for_nodes (a, 1000))
SCOPED (mixed, 0, 128, 2048,
        use_mixed (a, object_sizes + turn % 32 * 2048, 2048))
FRESH (build_drop, 1, scale *MiB, use_nodes (a, scale *MiB))
FRESH (short_lived, 10000, 1, use_nodes (a, 10))
SCOPED (intern, 0, 8, WORDS, intern_words (a))

#ifdef PEER_obstack

SCOPED (scope_64k, 0, 200, 2048, use_nodes (a, 2048))
SCOPED (scope_1m, 0, 30, 32768, use_nodes (a, 32768))

/* Take and drop a scratch object that the chunk has no room for.  */
SEPARATE static size_t
cross_boundary (struct obstack *h, size_t turns)
{
  size_t sum = 0;
  obstack_alloc (h, obstack_room (h) - 64);
  for (size_t turn = 0; turn < turns; turn++)
    IN_SCOPE (h, sum += *(size_t *) obstack_alloc (h, 200) = turn);
  return sum;
}

SEPARATE static size_t
lex (struct obstack *h)
{
  size_t sum = 0;
  for (char const *p = text; *p; p++)
    {
      for (; *p != ' '; p++)
        obstack_1grow (h, *p);
      obstack_1grow (h, '\0');
      sum += (size_t) * (char const *) obstack_finish (h);
    }
  return sum;
}

static size_t
sample_object (struct obstack *h)
{
  size_t const size = obstack_object_size (h);
  char const *object = obstack_finish (h);
  return size + (size_t) (object[0] + object[size / 2] + object[size - 1]);
}

SEPARATE static size_t
add_bytes (struct obstack *h, size_t count)
{
  for (size_t i = 0; i < count; i++)
    obstack_1grow (h, (char) i);
  return sample_object (h);
}

SEPARATE static size_t
add_lines (struct obstack *h, size_t count)
{
  for (size_t i = 0; i < count; i++)
    obstack_grow (h, text + i % 4096, 20 + object_sizes[i % WORDS] / 2U);
  return sample_object (h);
}

SEPARATE static size_t
make_vectors (struct obstack *h, size_t count)
{
  size_t sum = 0;
  for (size_t i = 0; i < count; i++)
    {
      for (size_t j = 0, n = object_sizes[i] / 4U; j < n; j++)
        obstack_ptr_grow (h, text + j);
      sum += (size_t) (((char **) obstack_finish (h))[1] - text);
    }
  return sum;
}

FRESH (boundary, 1, 50000, cross_boundary (a, 50000))
SCOPED (lexer, 0, 4, text_size, lex (a))
FRESH (grow_bytes, 1, scale * 8 * MiB, add_bytes (a, scale * 8 * MiB))
FRESH (grow_lines, 1, scale * 256 * KiB, add_lines (a, scale * 256 * KiB))
SCOPED (vectors, 0, 16, 4096, make_vectors (a, 4096))

/* gnulib's module leaves obstack_printf to glibc.  */
#  ifndef PEER_gnulib
SEPARATE static size_t
diagnose (struct obstack *h, size_t count)
{
  static char const *const files[]
      = { "main.c", "lib/parse-datetime.y", "include/elf/common.h", "a.s" };
  size_t sum = 0;
  for (size_t i = 0; i < count; i++)
    {
      char const *file = files[i % 4];
      int const line = (int) (object_sizes[i] * word_sizes[i]);
      if (i % 3 == 0)
        obstack_printf (h, "%s:%d:%d: error: '%.*s' undeclared\n", file, line,
                        (int) word_sizes[i], (int) word_sizes[i + 1],
                        text + i);
      else if (i % 3 == 1)
        obstack_printf (h, "%s:%u: warning: expected %zu bytes before '%c'\n",
                        file, (unsigned int) line, i, text[i]);
      else
        obstack_printf (h, "%08lx %-12s %5d\n", i * 4099UL, file, line);
      sum += sample_object (h);
    }
  return sum;
}

SCOPED (diagnostics, 0, 8, 1000, diagnose (a, 1000))
#  endif
#endif

struct workload const workloads[] = { { "nodes", nodes },
                                      { "node-calls", node_calls },
                                      { "mixed", mixed },
                                      { "build-drop", build_drop },
                                      { "short-lived", short_lived },
                                      { "intern", intern },
#ifdef PEER_obstack
                                      { "scope-64k", scope_64k },
                                      { "scope-1m", scope_1m },
                                      { "boundary", boundary },
                                      { "lexer", lexer },
                                      { "grow-bytes", grow_bytes },
                                      { "grow-lines", grow_lines },
                                      { "vectors", vectors },
#  ifndef PEER_gnulib
                                      { "printf", diagnostics },
#  endif
#endif
                                      { NULL, NULL } };
