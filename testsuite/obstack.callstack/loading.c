/* dlopen and dlclose.  The first argument names the shared library, and the
   second a plug-in that has a copy of it inside.  The others are small
   libraries with initial-exec thread-local storage.  */

#include "test.h"

#include <dlfcn.h>
#include <pthread.h>
#include <sys/mman.h>

static char **names;
static void *library;
static void *segment_page;

static void
note_page (void *argument)
{
  (void) argument;
  segment_page
      = (void *) ((uintptr_t) __builtin_frame_address (0) & ~(64 * KiB - 1));
}

static bool
segment_is_mapped (void)
{
  return msync (segment_page, 1, MS_ASYNC) == 0;
}

static void
load_and_call (char const *name, void (*function) (void *))
{
  library = dlopen (name, RTLD_NOW);
  CHECK (library);
  size_t (*remaining) (void)
      = (size_t (*) (void)) dlsym (library, "callstack_remaining");
  void (*call) (size_t, void (*) (void *), void *) = (void (*) (
      size_t, void (*) (void *), void *)) dlsym (library, "callstack_call");
  call (remaining () + KiB, function, NULL);
}

static void
load_and_use (char const *name)
{
  load_and_call (name, note_page);
  CHECK (segment_is_mapped ());
}

CASE (dlclose_releases_the_segment)
{
  load_and_use (names[1]);
  CHECK (dlclose (library) == 0 && !segment_is_mapped ());
}

static pthread_barrier_t barrier;

static void *
outlive_dlclose (void *argument)
{
  load_and_use (names[1]);
  pthread_barrier_wait (&barrier);
  pthread_barrier_wait (&barrier);
  return argument;
}

CASE (dlclose_releases_another_threads_segment)
{
  pthread_t thread;
  CHECK (pthread_barrier_init (&barrier, NULL, 2) == 0);
  CHECK (pthread_create (&thread, NULL, outlive_dlclose, NULL) == 0);
  pthread_barrier_wait (&barrier);
  CHECK (dlclose (library) == 0 && !segment_is_mapped ());
  pthread_barrier_wait (&barrier);
  CHECK (pthread_join (thread, NULL) == 0);
}

static void
wait_for_dlclose (void *argument)
{
  (void) argument;
  pthread_barrier_wait (&barrier);
  pthread_barrier_wait (&barrier);
}

static void *
wait_on_a_segment (void *argument)
{
  load_and_call (names[0], wait_for_dlclose);
  return argument;
}

CASE (thread_on_a_segment_outlives_dlclose)
{
  pthread_t thread;
  CHECK (pthread_barrier_init (&barrier, NULL, 2) == 0);
  CHECK (pthread_create (&thread, NULL, wait_on_a_segment, NULL) == 0);
  pthread_barrier_wait (&barrier);
  CHECK (dlclose (library) == 0);
  pthread_barrier_wait (&barrier);
  CHECK (pthread_join (thread, NULL) == 0);
}

CASE (dlopen_needs_no_static_storage)
{
  char **name = names + 2;
  while (*name && dlopen (*name, RTLD_NOW))
    name++;
  if (!*name)
    {
      unsupported ("the static storage could not be used up");
      return;
    }
  CHECK (strstr (dlerror (), "static TLS"));
  load_and_use (names[0]);
  CHECK (dlclose (library) == 0);
}

int
main (int argc, char **argv)
{
  CHECK (argc > 2);
  names = argv + 1;
  RUN (dlopen_needs_no_static_storage);
  RUN (dlclose_releases_the_segment);
  RUN (dlclose_releases_another_threads_segment);
  RUN (thread_on_a_segment_outlives_dlclose);
  return 0;
}
