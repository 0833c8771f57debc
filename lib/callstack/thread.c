/* One thread's call stack, and the annexes that extend it.
   SPDX-License-Identifier: MIT */

#include "callstack/thread.h"

#include "callstack/fibers.h"

void
_obs_drop_cached (struct obs_thread *t)
{
  struct obs_annex *const annex = obs_take_cached (t);
  if (annex)
    _obs_unmap_annex (annex);
}

#ifdef OBS_THREAD_LOCAL
OBS_THREAD_LOCAL struct obs_thread _obs_thread;
#  define NEW_THREAD() (&_obs_thread)
#  define DELETE_THREAD(t) ((t)->ready = false)
#  define TOUCH_STORAGE() ((void) *(bool volatile *) &_obs_thread.ready)
#else
#  define NEW_THREAD() calloc (1, sizeof (struct obs_thread))
#  define DELETE_THREAD(t) free (t)
#  define TOUCH_STORAGE() ((void) 0)
#endif

#ifdef _CALLSTACK_INLINE
__thread struct _callstack_window _callstack_window;
#  define THIS_WINDOW (&_callstack_window)
#else
#  define THIS_WINDOW NULL
#endif

#if defined HAVE_PTHREAD_KEY_CREATE && !defined _WIN32
#  include <pthread.h>
#  include <sched.h>

static pthread_key_t key;
static bool have_key;

#  ifdef OBS_UNLOADABLE

/* The threads, other than the main one, that have had an annex.  Keeping the
   object loaded for them instead would take the loader's lock, which dlopen
   holds while a constructor waits for one of them.  */
static struct obs_thread *roll;
static pthread_mutex_t roll_lock = PTHREAD_MUTEX_INITIALIZER;

/* How many threads are in end_thread, whose code must not go meanwhile.  */
static int ending;
#    define COUNT_ENDING(n) __atomic_add_fetch (&ending, n, __ATOMIC_SEQ_CST)

void
_obs_enrol (struct obs_thread *t)
{
  if (t->enrolled || t->home.is_main || t->ended || !have_key)
    return;
  pthread_mutex_lock (&roll_lock);
  t->enrolled = true;
  t->next = roll;
  roll = t;
  pthread_mutex_unlock (&roll_lock);
}

static void
withdraw (struct obs_thread *t)
{
  t->ended = true;
  if (!t->enrolled)
    return;
  pthread_mutex_lock (&roll_lock);
  struct obs_thread **link = &roll;
  while (*link && *link != t)
    link = &(*link)->next;
  if (*link)
    *link = t->next;
  t->enrolled = false;
  pthread_mutex_unlock (&roll_lock);
}

static void
drop_all_cached (void)
{
  pthread_mutex_lock (&roll_lock);
  for (; roll; roll = roll->next)
    _obs_drop_cached (roll);
  have_key = false;
  pthread_mutex_unlock (&roll_lock);
  while (COUNT_ENDING (0) != 0)
    sched_yield ();
}

/* A child of fork has none of the other threads.  */
static void
clear_roll (void)
{
  roll = NULL;
  ending = 0;
  pthread_mutex_init (&roll_lock, NULL);
}

/* Before version 2.35, glibc takes the loader's lock at the first use of an
   object's thread-local storage.  This thread already holds it.  */
OBS_ATTRIBUTE ((__constructor__ (101)))
static void
load (void)
{
  pthread_atfork (NULL, NULL, clear_roll);
  TOUCH_STORAGE ();
}
#  else
#    define COUNT_ENDING(n) 0
#    define withdraw(t) ((void) 0)
#    define drop_all_cached() ((void) 0)
#  endif

/* Unmap every annex of T but the present one: musl ends a thread on whichever
   stack called pthread_exit.  */
static void
unmap_annexes (struct obs_thread *t)
{
  _obs_announce_jump (NULL);
  while (t->innermost)
    if (obs_extent_holds (t->innermost->stack, _callstack_here ()))
      t->innermost = t->innermost->outer;
    else
      obs_pop_annex (t, t->innermost);
  _obs_drop_cached (t);
}

static void
end_thread (void *t)
{
  (void) COUNT_ENDING (1);
  withdraw (t);
  unmap_annexes (t);
  DELETE_THREAD ((struct obs_thread *) t);
  (void) COUNT_ENDING (-1);
}

static void
make_key (void)
{
  have_key = pthread_key_create (&key, end_thread) == 0;
}

/* After dlclose, end_thread is no longer there to call.  This also runs in
   exit, when annexes may be in use.  */
OBS_ATTRIBUTE ((__destructor__, __unused__))
static void
unload (void)
{
  if (!have_key)
    return;
  struct obs_thread *const t = pthread_getspecific (key);
  if (t && obs_extent_holds (t->home.stack, _callstack_here ()))
    unmap_annexes (t);
  else if (t)
    _obs_drop_cached (t);
  pthread_key_delete (key);
  drop_all_cached ();
}

static struct obs_thread *
registered_thread (void)
{
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once (&once, make_key);
  struct obs_thread *t = have_key ? pthread_getspecific (key) : NULL;
  if (!t)
    {
      int const saved_errno = errno;
      if ((t = NEW_THREAD ()) && have_key)
        pthread_setspecific (key, t);
      errno = saved_errno;
    }
  return t;
}

#elif defined OBS_THREAD_LOCAL
#  define registered_thread NEW_THREAD
#else /* There are no threads.  */
static struct obs_thread only_thread;
#  define registered_thread() (&only_thread)
#endif

struct obs_thread *
_obs_find_thread (void)
{
  struct obs_thread *const t = registered_thread ();
  if (t && !t->ready)
    {
      _obs_find_home (&t->home);
      t->window = THIS_WINDOW;
      t->ready = true;
    }
  return t;
}
