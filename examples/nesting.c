/* Parse one expression such as (a (b c) d) from each file, nested to any
   depth, and print how many atoms it has and how deep it is.  */

#include <obstack/callstack.h>
#include <obstack/control.h>
#include <stdio.h>
#include <stdlib.h>

#include "input.h"

struct node
{
  char const *atom;          /* Null in a list.  */
  struct node *first, *next; /* A list's members; this one's sibling.  */
};

static struct obstack nodes;
static struct input in;
static int lookahead;

static void
fail (char const *cause)
{
  input_fail (&in, cause);
  exit (input_finish (&in));
}

static int
peek (void)
{
  while (input_is_space (lookahead))
    lookahead = input_get (&in);
  return lookahead;
}

/* Parse an expression into the struct node * at RESULT.  */
static void
parse (void *result)
{
  if (peek () == EOF || peek () == ')')
    fail (peek () == EOF ? "the input ends too soon" : "a ) has no (");
  struct node *node = obstack_alloc_type (&nodes, struct node);
  *node = (struct node){ NULL, NULL, NULL };
  *(struct node **) result = node;

  if (peek () == '(')
    {
      lookahead = input_get (&in);
      for (struct node **link = &node->first; peek () != ')';
           link = &(*link)->next)
        callstack_call (1024, parse, link);
      lookahead = input_get (&in);
      return;
    }
  for (; lookahead != EOF && lookahead != '(' && lookahead != ')'
         && !input_is_space (lookahead);
       lookahead = input_get (&in))
    obstack_1grow (&nodes, lookahead);
  node->atom = obstack_finish_string (&nodes);
}

struct measure
{
  struct node const *node;
  unsigned long atoms, depth;
};

static void
measure (void *argument)
{
  struct measure *m = argument;
  m->atoms = m->node->atom != NULL;
  m->depth = m->node->atom == NULL;
  for (struct node const *n = m->node->first; n; n = n->next)
    {
      struct measure member = { n, 0, 0 };
      callstack_call (1024, measure, &member);
      m->atoms += member.atoms;
      if (m->depth <= member.depth)
        m->depth = member.depth + 1;
    }
}

static void
measure_file (void)
{
  struct node *tree;
  lookahead = input_get (&in);
  parse (&tree);
  if (peek () != EOF)
    fail ("there is text after the expression");

  struct measure m = { tree, 0, 0 };
  measure (&m);
  printf ("atoms: %lu, depth: %lu\n", m.atoms, m.depth);
  obstack_reset (&nodes);
}

int
main (int argc, char **argv)
{
  input_start (&in, "nesting",
               "Count the atoms and the depth of each FILE's one expression,\n"
               "such as (a (b c) d).  Stop at the first that is malformed.",
               argc, argv);
  if (!obstack_open (&nodes, NULL))
    {
      perror ("obstack_open");
      return EXIT_FAILURE;
    }
  while (input_next_file (&in))
    measure_file ();
  obstack_free (&nodes, NULL);
  return input_finish (&in);
}
