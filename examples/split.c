/* Split each argument into words as a shell would, with quotes, backslashes,
   $NAME and ${NAME}, and print the words in brackets.  */

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <stk.h>
#include <string.h>

static bool in_word; /* Quotes make a word even if it is empty.  */

static void
fail (char const *cause)
{
  fprintf (stderr, "split: %s\n", cause);
  exit (EXIT_FAILURE);
}

static void
add (char c, bool quoted)
{
  if (quoted || !strchr (" \t\n", c))
    {
      stkputc (stkstd, c);
      in_word = true;
    }
  else if (in_word)
    {
      printf ("[%s]", stkfreeze (stkstd, 1));
      in_word = false;
    }
}

/* Expand the variable after the $ at P, and return its last byte.  */
static char const *
expand (char const *p, bool quoted)
{
  bool const braced = p[1] == '{';
  p += braced;

  /* Borrow the stack above the word for the name, then seek back.  */
  size_t const offset = stktell (stkstd);
  while (isalnum ((unsigned char) p[1]) || p[1] == '_')
    stkputc (stkstd, *++p);
  bool const named = stktell (stkstd) != offset;
  if (braced && (!named || *++p != '}'))
    fail ("${ needs a name and a }");
  stkputc (stkstd, '\0');
  char const *value = named ? getenv (stkptr (stkstd, offset)) : "$";
  stkseek (stkstd, offset);

  for (; value && *value; value++)
    add (*value, quoted);
  return p;
}

static void
split (char const *p)
{
  char quote = 0;
  for (; *p; p++)
    if (quote ? *p == quote : *p == '\'' || *p == '"')
      {
        quote = (char) (quote ? 0 : *p);
        in_word = true;
      }
    else if (*p == '\\' && quote != '\'' && p[1]
             && (!quote || strchr ("$\"\\`", p[1])))
      add (*++p, true);
    else if (*p == '$' && quote != '\'')
      p = expand (p, quote);
    else
      add (*p, quote);
  if (quote)
    fail ("a quote is not closed");
  add (' ', false);
}

int
main (int argc, char **argv)
{
  for (int i = 1; i < argc; i++)
    {
      char const *mark = stkfreeze (stkstd, 0);
      split (argv[i]);
      putchar ('\n');
      stkset (stkstd, mark, 0);
    }
  return 0;
}
