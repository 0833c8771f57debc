/* Segments and chunks beside the system's own calls.  */

#include "options.h"
#include "rlimit.h"

#include <obstack/segment.h>

static struct obstack_segment s;

CASE (address_space_limit)
{
  if (!limit_memory (RLIMIT_AS, 256 * MiB))
    return;
  CHECK (!obstack_segment_open (&s, 512 * MiB, 0) && errno == ENOMEM);

  /* Closing must give the addresses back.  */
  for (unsigned int turn = 0; turn < 20; turn++)
    {
      CHECK (obstack_segment_open (&s, 64 * MiB, turn % 2));
      obstack_segment_close (&s);
    }
  lift_limit (RLIMIT_AS);
}

static void
data_limit (struct obstack *h)
{
  if (!limit_memory (RLIMIT_DATA, 64 * MiB))
    return;
  CHECK (obstack_segment_open (&s, 512 * MiB, OBSTACK_SEGMENT_HUGE_PAGES));
  char *start = obstack_segment_sbrk (&s, 100);
  CHECK (obstack_segment_sbrk (&s, 100 * MiB) == (void *) -1
         && errno == ENOMEM);
  CHECK (obstack_segment_brk (&s, start + 100 * MiB) == -1 && errno == ENOMEM);
  CHECK (obstack_segment_sbrk (&s, -100) == start + 100);

  CHECK (REOPEN (h, .source = obstack_segment_source (&s)));
  while (obstack_try_make_room (h, 4000))
    obstack_blank_fast (h, 4000);
  CHECK (40 * MiB < obstack_object_size (h)
         && obstack_object_size (h) < 64 * MiB);

  /* Lowering the break must give the allowance back.  */
  obstack_free (h, NULL);
  void *volatile block = malloc (32 * MiB);
  CHECK (block);
  free (block);
  obstack_segment_close (&s);
  lift_limit (RLIMIT_DATA);
}

#ifdef __linux__
#  include <sys/mman.h>
#  include <unistd.h>

CASE (real_break_is_untouched)
{
  void *before = sbrk (0);
  CHECK (obstack_segment_open (&s, 8 * MiB, 0));
  CHECK (obstack_segment_sbrk (&s, 8 * MiB) != (void *) -1);
  CHECK (sbrk (0) == before);
  obstack_segment_close (&s);
}

static void *
map_chunk (void *argument, size_t size)
{
  (void) argument;
  return mmap (NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS,
               -1, 0);
}

static void
unmap_chunk (void *argument, void *chunk, size_t size)
{
  (void) argument;
  CHECK (munmap (chunk, size) == 0);
}

static void
protect (void *protection, void *chunk, size_t size)
{
  CHECK (mprotect (chunk, size, *(int const *) protection) == 0);
}

static void
walk_can_protect_the_chunks (struct obstack *h)
{
  int reading = PROT_READ, writing = PROT_READ | PROT_WRITE, ends[2];
  CHECK (REOPEN (h, .source = { map_chunk, unmap_chunk, NULL, NULL }));
  char *objects[] = { obstack_alloc (h, 1), obstack_alloc (h, 50000) };
  CHECK (pipe (ends) == 0 && write (ends[1], "abcd", 4) == 4);
  obstack_walk (h, protect, &reading);
  CHECK (read (ends[0], objects[0], 1) < 0
         && read (ends[0], objects[1], 1) < 0);
  obstack_walk (h, protect, &writing);
  CHECK (read (ends[0], objects[0], 1) == 1
         && read (ends[0], objects[1], 1) == 1);
}
#endif

int
main (void)
{
  RUN (address_space_limit);
  RUN (data_limit);
#ifdef __linux__
  RUN (real_break_is_untouched);
  RUN (walk_can_protect_the_chunks);
#endif
  return 0;
}
