/* A counter that threads share, where the compiler offers one.
   SPDX-License-Identifier: MIT

   OBS_PEEK reads the long at PLACE.  OBS_SWAP stores VALUE there and returns
   true if it still equals *SEEN, and otherwise updates *SEEN.  OBS_LOAD and
   OBS_STORE are for a pointer.  None of them orders any other access.  */

#ifndef OBSTACK_ATOMIC_H
#define OBSTACK_ATOMIC_H 1

#include "system/system.h"

#if OBS_HOSTED && defined __GCC_ATOMIC_LONG_LOCK_FREE                         \
    && __GCC_ATOMIC_LONG_LOCK_FREE == 2
#  define OBS_HAVE_ATOMICS true
#  define OBS_PEEK(place) __atomic_load_n (place, __ATOMIC_RELAXED)
#  define OBS_SWAP(place, seen, value)                                        \
    __atomic_compare_exchange_n (place, seen, value, false, __ATOMIC_RELAXED, \
                                 __ATOMIC_RELAXED)
#elif OBS_HOSTED && defined _MSC_VER
#  include <intrin.h>
#  define OBS_HAVE_ATOMICS true
#  define OBS_PEEK(place) (*(long volatile *) (place))
#  define OBS_SWAP(place, seen, value)                                        \
    (_InterlockedCompareExchange (place, value, *(seen)) == *(seen)           \
     || (*(seen) = OBS_PEEK (place), false))
#else
#  define OBS_HAVE_ATOMICS false
#  define OBS_PEEK(place) (*(place))
#  define OBS_SWAP(place, seen, value) true
#endif

#if defined __GCC_ATOMIC_POINTER_LOCK_FREE                                    \
    && __GCC_ATOMIC_POINTER_LOCK_FREE == 2
#  define OBS_LOAD(place) __atomic_load_n (place, __ATOMIC_RELAXED)
#  define OBS_STORE(place, p) __atomic_store_n (place, p, __ATOMIC_RELAXED)
#else
#  define OBS_LOAD(place) (*(place))
#  define OBS_STORE(place, p) (*(place) = (p))
#endif

#endif
