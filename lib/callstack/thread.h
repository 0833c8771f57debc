/* One thread's call stack, and the annexes that extend it.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_THREAD_H
#define OBSTACK_THREAD_H 1

#include "callstack/annex.h"
#include "callstack/home.h"

struct obs_thread
{
  struct obs_home home;
  struct obs_annex *innermost;
  struct obs_annex *cached;         /* The one last left, if any.  */
  struct _callstack_window *window; /* Saves looking it up; see below.  */
  bool ready;
  bool enrolled;           /* Another thread may take the cached annex.  */
  bool ended;              /* It is exiting, and too late to enrol.  */
  struct obs_thread *next; /* The next one that is enrolled.  */
};

/* Return this thread's state, or null if there is no memory for it.  */
OBS_INTERNAL struct obs_thread *_obs_find_thread (void);

#ifdef OBS_THREAD_LOCAL
extern OBS_INTERNAL OBS_THREAD_LOCAL struct obs_thread _obs_thread;

/* In a shared library each use of a thread's variable is a call, so hide where
   the pointer came from, lest the compiler work it out again.  */
OBS_EXPANDED struct obs_thread *
obs_this_thread (void)
{
  struct obs_thread *t = &_obs_thread;
  _OBSTACK_OPAQUE (t);
  return _OBSTACK_LIKELY (t->ready) ? t : _obs_find_thread ();
}
#else
#  define obs_this_thread _obs_find_thread
#endif

/* When a shared object is unloaded, one thread unmaps the cached annexes of
   all.  The same code runs in exit, while the others may be using theirs.  */
#if defined HAVE_PTHREAD_KEY_CREATE && defined __GNUC__ && defined __PIC__    \
    && !defined __PIE__ && !defined _WIN32                                    \
    && __GCC_ATOMIC_POINTER_LOCK_FREE == 2
#  define OBS_UNLOADABLE 1

/* Let the unloading thread find T, which has mapped an annex.  */
OBS_INTERNAL void _obs_enrol (struct obs_thread *t);
#  define OBS_EXCHANGE(place)                                                 \
    __atomic_exchange_n (place, NULL, __ATOMIC_ACQUIRE)
#  define OBS_LOAD(place) __atomic_load_n (place, __ATOMIC_RELAXED)
#  define OBS_STORE(place, value)                                             \
    __atomic_store_n (place, value, __ATOMIC_RELEASE)
#else
#  define _obs_enrol(t) ((void) (t))
#  define OBS_EXCHANGE(place) NULL
#  define OBS_LOAD(place) (*(place))
#  define OBS_STORE(place, value) (*(place) = (value))
#endif

/* Return the cached annex of T, or null, and leave it none.  */
static inline struct obs_annex *
obs_take_cached (struct obs_thread *t)
{
  if (t->enrolled)
    return OBS_EXCHANGE (&t->cached);
  struct obs_annex *const annex = t->cached;
  t->cached = NULL;
  return annex;
}

/* Let T, which has no cached annex, have ANNEX, which may be null.  */
static inline void
obs_put_cached (struct obs_thread *t, struct obs_annex *annex)
{
  OBS_STORE (&t->cached, annex);
}

/* Unmap the cached annex of T, if any.  */
OBS_INTERNAL void _obs_drop_cached (struct obs_thread *t);

/* Return the bytes that T has in use on annexes, for a caller at HERE.  The
   part of an annex that a call did not get to is never touched.  */
static inline size_t
obs_annexed (struct obs_thread const *t, uintptr_t here)
{
  struct obs_annex const *const annex = t->innermost;
  if (!annex)
    return 0;
  size_t const left
      = obs_extent_holds (annex->stack, here) ? here - annex->stack.low : 0;
  return annex->outer_bytes + annex->stack.size - left;
}

/* Return the stack of ANNEX, or the home stack of T if that is null.  */
static inline struct obs_extent
obs_stack_at (struct obs_thread const *t, struct obs_annex const *annex)
{
  return annex ? annex->stack : t->home.stack;
}

/* Return the annex in use by T that holds ADDRESS, or null.  */
static inline struct obs_annex *
obs_annex_at (struct obs_thread const *t, uintptr_t address)
{
  struct obs_annex *annex = t->innermost;
  while (annex && !obs_extent_holds (annex->stack, address))
    annex = annex->outer;
  return annex;
}

/* Leave ANNEX, the innermost of T, which becomes the cached one.  */
static inline void
obs_pop_annex (struct obs_thread *t, struct obs_annex *annex)
{
  if (!_OBSTACK_LIKELY (!OBS_LOAD (&t->cached)))
    _obs_drop_cached (t);
  t->innermost = annex->outer;
  obs_put_cached (t, annex);
}

#endif
