/* The bounds of Linux's main stack.  Do what each argument names, in turn.  */

#include "test.h"

#include <obstack/callstack.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

static void
set_limit (int resource, rlim_t bytes)
{
  struct rlimit limit;
  CHECK (getrlimit (resource, &limit) == 0);
  limit.rlim_cur = bytes;
  CHECK (setrlimit (resource, &limit) == 0);
}

/* Recurse through *LEFT frames, and touch a part of each.  */
static void
descend (void *left)
{
  char volatile frame[32 << 10];
  frame[opaque (0)] = 0;
  if (--*(size_t *) left)
    callstack_call (2 * sizeof frame, descend, left);
  frame[1] = frame[0];
}

static size_t checked;

static void
check_down (void)
{
  char volatile frame[32 << 10];
  frame[opaque (0)] = 0;
  checked += sizeof frame;
  callstack_check (2 * sizeof frame);
  check_down ();
  frame[1] = frame[0];
}

/* Return how far the stack is mapped below the caller.  */
static size_t
mapped_stack (void)
{
  size_t const page = (size_t) sysconf (_SC_PAGESIZE);
  char *const here = (char *) (_callstack_here () & ~(page - 1));
  size_t size = 0;
  while (msync (here - size - page, 1, MS_ASYNC) == 0)
    size += page;
  return size;
}

static void
perform (char const *verb, size_t bytes)
{
  char *const here = (char *) (_callstack_here () & ~(64 * KiB - 1));
  size_t frames = bytes / (32 * KiB);
  if (strcmp (verb, "limit") == 0)
    set_limit (RLIMIT_STACK, bytes ? bytes : RLIM_INFINITY);
  else if (strcmp (verb, "nofiles") == 0)
    set_limit (RLIMIT_NOFILE, 0);
  else if (strcmp (verb, "neighbor") == 0)
    CHECK (mmap (here - bytes, 1, PROT_READ, MAP_PRIVATE | MAP_ANON, -1, 0)
           == here - bytes);
  else if (strcmp (verb, "split") == 0)
    CHECK (madvise (here, 4096, MADV_DONTDUMP) == 0);
  else if (strcmp (verb, "over") == 0)
    {
      errno = EDOM;
      CHECK (callstack_remaining () > bytes && errno == EDOM);
    }
  else if (strcmp (verb, "under") == 0)
    CHECK (callstack_remaining () < bytes);
  else if (strcmp (verb, "ask") == 0)
    callstack_check (bytes);
  else if (strcmp (verb, "mapped") == 0)
    CHECK (mapped_stack () <= bytes + 200 * KiB);
  else if (strcmp (verb, "call") == 0)
    descend (&frames);
  else
    {
      CHECK (strcmp (verb, "check") == 0);
      CHECK (callstack_configure (
          &(struct callstack_settings){ .handler = jump_to_expectation }));
      CHECK_FAILS (check_down ());
      CHECK (checked > bytes);
    }
}

/* Each argument is a verb and, after =, a number of MiB.  */
int
main (int argc, char **argv)
{
  for (int i = 1; i < argc; i++)
    {
      char verb[20];
      size_t count = 0;
      CHECK (sscanf (argv[i], "%19[a-z]=%zu", verb, &count) > 0);
      snprintf (check_context, sizeof check_context, "in %s", argv[i]);
      perform (verb, count * MiB);
    }
  return 0;
}
