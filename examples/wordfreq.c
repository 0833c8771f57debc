/* wordfreq - count the words in files.
   SPDX-License-Identifier: MIT */

#include <obstack.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "input.h"

#define obstack_chunk_alloc malloc
#define obstack_chunk_free free

static char const purpose[]
    = "Print each word with its count, the commonest first.  A word is a run\n"
      "of any bytes but ASCII white space.";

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

static void
count_file (struct table *t, struct input *in)
{
  for (int c; (c = input_get (in)) != EOF;)
    if (input_is_space (c))
      end_word (t);
    else
      obstack_1grow (&t->text, c);
  end_word (t);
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
  struct input in;
  input_start (&in, "wordfreq", purpose, argc, argv);
  in.any_bytes = true;

  struct table t = { .buckets = NULL };
  obstack_init (&t.text);
  obstack_alignment_mask (&t.text) = 0;
  obstack_init (&t.nodes);
  rehash (&t, 1024);

  while (input_next_file (&in))
    count_file (&t, &in);
  print_words (&t);

  obstack_free (&t.text, NULL);
  obstack_free (&t.nodes, NULL);
  return input_finish (&in);
}
