/* A plug-in whose constructor waits for a thread that takes a segment.  It
   then leaves others taking segments while the process forks and exits.  */

#include <obstack/callstack.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static void
nothing (void *argument)
{
  (void) argument;
}

static void *
take_segments (void *for_ever)
{
  do
    callstack_call (callstack_remaining () + 1000, nothing, NULL);
  while (for_ever);
  return NULL;
}

static bool
run_thread (void)
{
  pthread_t thread;
  return pthread_create (&thread, NULL, take_segments, NULL) == 0
         && pthread_join (thread, NULL) == 0;
}

__attribute__ ((constructor)) static void
start (void)
{
  static pthread_t thread;
  alarm (20);
  bool right = run_thread ();
  for (int i = 0; i < 3; i++)
    right &= pthread_create (&thread, NULL, take_segments, &thread) == 0;
  for (int i = 0; i < 20; i++)
    {
      int status;
      pid_t const child = fork ();
      if (child == 0)
        exit (!run_thread ());
      right &= waitpid (child, &status, 0) == child && status == 0;
    }
  if (right)
    puts ("done");
}
