/* Recurse until the handler is called.  */

#include <obstack/callstack.h>
#include <string.h>

static void
descend (void *argument)
{
  char frame[10000];
  frame[0] = *(char const *) argument;
  callstack_call (2 * sizeof frame, descend, frame);
}

static void
just_return (void)
{
}

int
main (int argc, char **argv)
{
  char const *how = argc > 1 ? argv[1] : "";
  struct callstack_settings settings = { .limit = 64 << 20 };
  if (strcmp (how, "returns") == 0)
    settings.handler = just_return;
  if (strcmp (how, "shallow") == 0)
    settings.limit = 4 << 20;
  callstack_configure (&settings);
  descend (argv[0]);
  return 0;
}
