/* wordfreq - count the words in files.
   SPDX-License-Identifier: MIT */

#include <errno.h>
#include <obstack.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#  include <fcntl.h>
#  include <io.h>
#  define SET_BINARY(stream) _setmode (_fileno (stream), _O_BINARY)
#else
#  define SET_BINARY(stream) ((void) 0)
#endif

#define obstack_chunk_alloc malloc
#define obstack_chunk_free free

static char const usage[]
    = "Usage: wordfreq [FILE]...\n"
      "Print each word with its count, the commonest first.  A word is a run\n"
      "of any bytes but ASCII white space; a UTF-8 byte order mark is\n"
      "skipped.  With no FILE, or when FILE is -, read standard input.\n";

struct word
{
  struct word *next; /* In the same bucket.  */
  char const *text;
  size_t size;
  unsigned long long count;
};

struct table
{
  struct obstack text;  /* The words' bytes; the newest is still growing.  */
  struct obstack nodes; /* Each struct word, and the arrays of buckets.  */
  struct word **buckets;
  size_t bucket_count, word_count;
};

static struct word **
bucket_of (struct table const *t, char const *text, size_t size)
{
  uint32_t hash = 2166136261U;
  for (size_t i = 0; i < size; i++)
    hash = (hash ^ (unsigned char) text[i]) * 16777619U;
  return &t->buckets[hash & (t->bucket_count - 1)];
}

static void
link_word (struct table *t, struct word *word)
{
  struct word **bucket = bucket_of (t, word->text, word->size);
  word->next = *bucket;
  *bucket = word;
}

/* Spread the words over COUNT buckets, a power of two.  */
static void
rehash (struct table *t, size_t count)
{
  struct word *const *old = t->buckets;
  size_t const old_count = t->bucket_count;
  t->buckets = obstack_alloc (&t->nodes, count * sizeof (struct word *));
  t->bucket_count = count;
  for (size_t i = 0; i < count; i++)
    t->buckets[i] = NULL;
  for (size_t i = 0; i < old_count; i++)
    for (struct word *word = old[i], *next; word; word = next)
      {
        next = word->next;
        link_word (t, word);
      }
}

/* Count the growing word, and keep its bytes only if they are new.  */
static void
end_word (struct table *t)
{
  size_t const size = obstack_object_size (&t->text);
  if (size == 0)
    return;
  char const *text = obstack_finish (&t->text);
  struct word *word = *bucket_of (t, text, size);
  for (; word; word = word->next)
    if (word->size == size && memcmp (word->text, text, size) == 0)
      {
        word->count++;
        obstack_free (&t->text, text);
        return;
      }

  word = obstack_alloc (&t->nodes, sizeof *word);
  *word = (struct word){ .text = text, .size = size, .count = 1 };
  link_word (t, word);
  if (++t->word_count > t->bucket_count)
    rehash (t, 2 * t->bucket_count);
}

/* Return the size of the byte order mark to skip at the start of a file.  */
static size_t
mark_size (char const *bytes, size_t size, char const *name)
{
  if (size >= 2
      && (memcmp (bytes, "\377\376", 2) == 0
          || memcmp (bytes, "\376\377", 2) == 0))
    fprintf (stderr,
             "wordfreq: %s: warning: this looks like UTF-16, which is counted"
             " as bytes; convert it with iconv -f UTF-16 -t UTF-8\n",
             name);
  return size >= 3 && memcmp (bytes, "\357\273\277", 3) == 0 ? 3 : 0;
}

static bool
count_file (struct table *t, char const *name)
{
  FILE *in = strcmp (name, "-") == 0 ? stdin : fopen (name, "rb");
  char bytes[1 << 16];
  size_t size;
  for (bool first = true; in && (size = fread (bytes, 1, sizeof bytes, in));
       first = false)
    for (size_t i = first ? mark_size (bytes, size, name) : 0; i < size; i++)
      if (bytes[i] == ' ' || ('\t' <= bytes[i] && bytes[i] <= '\r'))
        end_word (t);
      else
        obstack_1grow (&t->text, bytes[i]);

  bool const ok = in && !ferror (in);
  if (!ok)
    fprintf (stderr, "wordfreq: %s: %s\n", name, strerror (errno));
  if (in && in != stdin)
    fclose (in);
  end_word (t);
  return ok;
}

static int
compare_words (void const *left, void const *right)
{
  struct word const *a = *(struct word *const *) left;
  struct word const *b = *(struct word *const *) right;
  if (a->count != b->count)
    return a->count > b->count ? -1 : 1;
  int const order
      = memcmp (a->text, b->text, a->size < b->size ? a->size : b->size);
  return order ? order : (a->size > b->size) - (a->size < b->size);
}

static void
print_words (struct table *t)
{
  for (size_t i = 0; i < t->bucket_count; i++)
    for (struct word const *word = t->buckets[i]; word; word = word->next)
      obstack_ptr_grow (&t->nodes, word);
  struct word **words = obstack_finish (&t->nodes);
  qsort (words, t->word_count, sizeof (struct word *), compare_words);
  for (size_t i = 0; i < t->word_count; i++)
    {
      printf ("%7llu ", words[i]->count);
      fwrite (words[i]->text, 1, words[i]->size, stdout);
      putchar ('\n');
    }
}

int
main (int argc, char **argv)
{
  int first = 1;
  if (argc > 1 && strcmp (argv[1], "--") == 0)
    first++;
  else if (argc > 1 && strcmp (argv[1], "--help") == 0)
    return fputs (usage, stdout) < 0;
  else if (argc > 1 && argv[1][0] == '-' && argv[1][1] != '\0')
    {
      fprintf (stderr, "wordfreq: unknown option %s\n%s", argv[1], usage);
      return 2;
    }
  SET_BINARY (stdin);
  SET_BINARY (stdout);

  struct table t = { .buckets = NULL };
  obstack_init (&t.text);
  obstack_alignment_mask (&t.text) = 0;
  obstack_init (&t.nodes);
  rehash (&t, 1024);

  bool ok = first < argc || count_file (&t, "-");
  for (int i = first; i < argc; i++)
    ok &= count_file (&t, argv[i]);
  print_words (&t);
  if (fflush (stdout) != 0 || ferror (stdout))
    {
      perror ("wordfreq: standard output");
      ok = false;
    }

  obstack_free (&t.text, NULL);
  obstack_free (&t.nodes, NULL);
  return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
