/* The calls that return a string.  This is compiled as C and as C++, and at
   each level of checking, so it counts on no room that it has not made.  */

#include "test.h"

#include <obstack/control.h>
#include <wchar.h>

#if defined OBSTACK_CHECK && OBSTACK_CHECK >= 3
#  define OBJECTS_SHARE_CHUNKS 0
#else
#  define OBJECTS_SHARE_CHUNKS 1
#endif

enum way
{
  FINISHED,
  COPIED,
  FORMATTED,
  WAYS
};

/* Return a string of SIZE letters, which lasts until the next call.  */
static char const *
letters (size_t size)
{
  static char text[20000];
  CHECK (size < sizeof text);
  for (size_t i = 0; i < size; i++)
    text[i] = (char) ('a' + i % 26);
  text[size] = '\0';
  return text;
}

/* Make TEXT a string in H.  If WAY is FINISHED, it is growing there.  */
static char *
make (struct obstack *h, int way, char const *text)
{
  return way == FINISHED ? obstack_finish_string (h)
         : way == COPIED ? obstack_copy_string (h, text)
                         : obstack_format_string (h, "%s", text);
}

static void
check_string (struct obstack *h, char const *string, char const *text)
{
  CHECK (string != text && strcmp (string, text) == 0);
  CHECK (obstack_owns (h, string + strlen (text)));
  CHECK (is_aligned (string, ANY_ALIGNMENT));
  CHECK (obstack_object_size (h) == 0 && !obstack_verify (h));
}

/* Set H up again, as a classic obstack or as one that is OPENED on malloc.  */
static void
renew (struct obstack *h, bool opened)
{
  obstack_free (h, NULL);
  if (opened)
    CHECK (obstack_open (h, NULL));
  else
    obstack_specify_allocation (h, 0, 0, pool_alloc, pool_free);
}

static void
each_call_gives_a_finished_string (struct obstack *h)
{
  renew (h, false);
  check_string (h, obstack_finish_string (h), "");
  check_string (h, obstack_copy_string (h, ""), "");
  check_string (h, obstack_format_string (h, "%s", ""), "");
  obstack_grow (h, "grown", 5);
  char const *const grown = obstack_finish_string (h);
  char const *const copy = obstack_copy_string (h, "copy");
  check_string (h, obstack_format_string (h, "%d %.2f", 7, 2.5), "7 2.50");
  check_string (h, grown, "grown");
  check_string (h, copy, "copy");
  CHECK (memcmp (obstack_format_string (h, "a%cb", 0), "a\0b", 4) == 0);
}

static void
strings_around_the_end_of_the_room (struct obstack *h)
{
  for (int way = 0; way < WAYS; way++)
    for (int setting = 0; setting < 4; setting++)
      for (size_t more = 0; more < 7; more++)
        {
          renew (h, setting & 1);
          char const *const older
              = setting & 2 ? obstack_copy_string (h, "older") : NULL;
          obstack_make_room (h, 100);
          char const *const text = letters (obstack_room (h) + more - 3);
          if (way == FINISHED)
            obstack_grow (h, text, strlen (text));
          check_string (h, make (h, way, text), text);
          CHECK (!older || strcmp (older, "older") == 0);
        }
}

static void
arguments_may_lie_in_the_obstack (struct obstack *h)
{
  renew (h, false);
  char const *const format = obstack_copy_string (h, "%s|%.1f|%s");
  char const *const first = obstack_copy_string (h, letters (3000));
  check_string (h, obstack_copy_string (h, first), first);
  char const *const both = obstack_format_string (h, format, first, .5, first);
  CHECK (strncmp (both, first, 3000) == 0);
  CHECK (strncmp (both + 3000, "|0.5|", 5) == 0);
  CHECK (strcmp (both + 3005, first) == 0);
}

static void
an_error_in_formatting_adds_nothing (struct obstack *h)
{
  static wchar_t const bad[] = { 0xd800, 0 };
  if (snprintf (NULL, 0, "%ls", bad) >= 0)
    {
      unsupported ("snprintf accepts an invalid wide string");
      return;
    }
  renew (h, false);
  CHECK (!obstack_format_string (h, "%d and %ls", 1, bad));
  CHECK (obstack_empty_p (h));
  check_string (h, obstack_format_string (h, "%d", 1), "1");
}

/* Have WAY fail on a string whose null byte lies BEYOND bytes past the room.
 */
static void
check_failure (struct obstack *h, int way, size_t beyond)
{
  char const *const older = obstack_copy_string (h, "older");
  obstack_make_room (h, 100);
  char const *const text = letters (obstack_room (h) + beyond);
  if (way == FINISHED)
    obstack_grow (h, text, strlen (text));
  void *const base = obstack_base (h);
  size_t const room = obstack_room (h), blocks = pool.blocks;

  pool.successes = 0;
  CHECK_FAILS (make (h, way, text));
  pool.successes = SIZE_MAX;
  CHECK (object_is (h, way == FINISHED ? text : ""));
  CHECK (obstack_base (h) == base && pool.blocks == blocks);
  CHECK (!OBJECTS_SHARE_CHUNKS || obstack_room (h) == room);
  CHECK (strcmp (older, "older") == 0);
  check_string (h, make (h, way, text), text);
}

static void
a_failure_leaves_no_part_of_the_string (struct obstack *h)
{
  for (int way = 0; way < WAYS; way++)
    for (int jumps = 0; jumps < 2; jumps++)
      for (size_t beyond = 0; beyond <= (way != FINISHED); beyond++)
        {
          renew (h, false);
          pool.jumps = jumps;
          check_failure (h, way, beyond);
        }
}

struct deferred
{
  struct obstack *h;
  int way;
  char const *text;
  bool done;
};

static void
make_when_freed (void *argument)
{
  struct deferred *const call = (struct deferred *) argument;
  char const *const found = (char const *) obstack_base (call->h);
  size_t const size = obstack_object_size (call->h);
  check_string (call->h, make (call->h, call->way, call->text), call->text);
  CHECK (size == 0 || memcmp (found, "growing", size) == 0);

  obstack_grow (call->h, "next", 4);
  check_string (call->h, obstack_finish_string (call->h), "next");
  call->done = true;
}

static void
strings_in_a_deferred_call (struct obstack *h)
{
  for (int way = 0; way < WAYS; way++)
    for (int setting = 0; setting < 8; setting++)
      {
        char const *const growing = setting & 2 ? "growing" : "";
        char const *const other = setting & 4 ? "other" : "";
        struct deferred call
            = { h, way, way == FINISHED ? growing : other, false };
        renew (h, setting & 1);
        obstack_defer (h, make_when_freed, &call);
        obstack_grow (h, growing, strlen (growing));
        obstack_reset (h);
        CHECK (call.done && obstack_empty_p (h));
      }
}

int
main (void)
{
  RUN (each_call_gives_a_finished_string);
  RUN (strings_around_the_end_of_the_room);
  RUN (arguments_may_lie_in_the_obstack);
  RUN (an_error_in_formatting_adds_nothing);
  RUN (a_failure_leaves_no_part_of_the_string);
  RUN (strings_in_a_deferred_call);
  return 0;
}
