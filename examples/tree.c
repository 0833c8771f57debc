/* Sort the words of each argument, in a tree that lasts for that argument.  */

#include <obstack.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define obstack_chunk_alloc malloc
#define obstack_chunk_free free

struct node
{
  struct node *child[2];
  char const *word;
};

static void
insert (struct obstack *h, struct node **link, char const *word)
{
  while (*link)
    link = &(*link)->child[strcmp (word, (*link)->word) > 0];
  *link = obstack_alloc (h, sizeof **link);
  **link = (struct node){ .word = word };
}

static void
print (struct node const *tree)
{
  for (; tree; tree = tree->child[1])
    {
      print (tree->child[0]);
      printf ("[%s]", tree->word);
    }
}

int
main (int argc, char **argv)
{
  struct obstack h;
  obstack_init (&h);
  for (int i = 1; i < argc; i++)
    {
      void *mark = obstack_alloc (&h, 0);
      struct node *tree = NULL;
      for (char const *p = argv[i]; *(p += strspn (p, " "));)
        {
          size_t const size = strcspn (p, " ");
          insert (&h, &tree, obstack_copy0 (&h, p, size));
          p += size;
        }
      print (tree);
      putchar ('\n');
      obstack_free (&h, mark); /* Every node and every word.  */
    }
  obstack_free (&h, NULL);
  return 0;
}
