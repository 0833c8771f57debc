/* Checking the call stack, and continuing on a new annex when it is low.
   SPDX-License-Identifier: MIT */

#include "callstack/fibers.h"
#include "callstack/switch.h"
#include "callstack/thread.h"

static OBS_NORETURN void
report_overflow (void)
{
  fputs ("call stack overflow: the recursion is too deep\n", stderr);
  exit (EXIT_FAILURE);
}

/* An annex costs a mapping, which filling 1 MiB makes up for.  The zone holds
   glibc's hungriest calls, which take up to 64 KiB by each of several
   uses of alloca.  */
#define DEFAULTS                                                              \
  {                                                                           \
    .segment_size = 1 << 20, .safety_zone = 128 << 10, .limit = 1 << 30,      \
    .handler = report_overflow                                                \
  }
#define DEFAULT_LEAST_ZONE (64 << 10)
static struct callstack_settings settings = DEFAULTS;
static size_t least_zone = DEFAULT_LEAST_ZONE;

/* Sizes up to this can be added without overflow.  */
#define LARGEST (SIZE_MAX / 8)

/* The library's own frames at the top of an annex take less than this.  */
enum
{
  ENTRY_SPACE = 1024
};

/* Return the safety zone of STACK.  By default a small stack gives only half
   of itself, since glibc's alloca takes no more than a quarter.  */
static inline size_t
zone_of (struct obs_extent stack)
{
  size_t const half = stack.size / 2;
  if (_OBSTACK_LIKELY (half >= settings.safety_zone))
    return settings.safety_zone;
  return obs_max (half, least_zone);
}

#ifdef _CALLSTACK_INLINE

/* Let the inline functions use ANNEX, or if that is null the home of T, but
   for the safety zone.  */
static inline void
set_window (struct obs_thread const *t, struct obs_annex const *annex)
{
  struct obs_extent const stack = annex ? annex->stack : t->home.granted;
  size_t const zone = zone_of (obs_stack_at (t, annex));
  t->window->_floor = stack.low + zone;
  t->window->_size = stack.size > zone ? stack.size - zone : 0;
}
#else
#  define set_window(t, annex) ((void) 0)
#endif

static OBS_NORETURN void
overflow (void)
{
  settings.handler ();
  fputs ("call stack overflow: the handler returned\n", stderr);
  abort ();
}

/* T has jumped out to TARGET.  Release the annexes in between.  */
OBS_UNSANITIZED static OBS_NOINLINE void
unwind_to (struct obs_thread *t, struct obs_annex const *target)
{
  _obs_announce_jump (target);
  while (t->innermost != target)
    obs_pop_annex (t, t->innermost);
}

/* Whether STACK, which holds HERE, has BYTES between that and its zone.  */
static inline bool
suffices (struct obs_extent stack, uintptr_t here, size_t bytes)
{
  size_t const left = here - stack.low;
  return left >= zone_of (stack) && left - zone_of (stack) >= bytes;
}

/* Bring the state of T up to date, for a caller at HERE that wants BYTES.
   Return the stack that it is on, with size 0 if that is an unknown one.  */
OBS_UNSANITIZED static struct obs_extent
survey (struct obs_thread *t, uintptr_t here, size_t bytes)
{
  if (!t)
    return (struct obs_extent){ 0, 0 };

  /* A jump may have led out to any outer stack.  */
  struct obs_annex const *const annex = obs_annex_at (t, here);
  if (!annex)
    obs_review_home (&t->home, obs_min (obs_sum (bytes, settings.safety_zone),
                                        SIZE_MAX / 2));
  struct obs_extent const stack = obs_stack_at (t, annex);
  if (!obs_extent_holds (stack, here))
    return (struct obs_extent){ 0, 0 };
  unwind_to (t, annex);
  set_window (t, annex);
  return stack;
}

OBS_UNSANITIZED size_t
callstack_remaining (void)
{
  /* The answer counts what is not yet granted, so ask after all of it.  */
  struct obs_thread *const t = obs_this_thread ();
  bool const unsure = t && t->home.granted.size < t->home.stack.size;
  uintptr_t const here = _callstack_here ();
  struct obs_extent const stack = survey (t, here, unsure ? SIZE_MAX : 0);
  return stack.size && suffices (stack, here, 0)
             ? here - stack.low - zone_of (stack)
             : 0;
}

OBS_UNSANITIZED void
callstack_recover (void)
{
  struct obs_thread *const t = obs_this_thread ();
  if (!t || survey (t, _callstack_here (), 0).size)
    return;

  /* The jump has led back to the unknown stack that was last left.  */
  struct obs_annex const *annex = t->innermost;
  while (annex && !annex->from_unknown)
    annex = annex->outer;
  if (annex)
    {
      unwind_to (t, annex->outer);
      set_window (t, t->innermost);
    }
}

OBS_UNSANITIZED void (callstack_check) (size_t bytes)
{
  uintptr_t const here = _callstack_here ();
  struct obs_extent const stack = survey (obs_this_thread (), here, bytes);
  if (stack.size && !suffices (stack, here, bytes))
    overflow ();
}

/* Return the size of the largest annex that the limit allows T, for a caller
   at HERE.  */
static inline size_t
allowed_size (struct obs_thread const *t, uintptr_t here)
{
  return settings.limit - obs_min (obs_annexed (t, here), settings.limit);
}

/* Whether ANNEX, which may be null, leaves BYTES to a function that T calls
   from HERE, within the limit, and lets a fortified longjmp return there.  */
static inline bool
serves (struct obs_thread const *t, struct obs_annex const *annex,
        uintptr_t here, size_t bytes)
{
  return annex && annex->lowest_caller < here && bytes < annex->stack.size
         && annex->stack.size - bytes >= settings.safety_zone + ENTRY_SPACE
         && annex->stack.size <= allowed_size (t, here);
}

/* Return a new annex of at least SIZE bytes, which T is to enter from HERE; or
   call the handler.  */
static OBS_NOINLINE struct obs_annex *
new_annex (struct obs_thread *t, uintptr_t here, size_t size)
{
  size_t const allowed = allowed_size (t, here);
  if (size > allowed)
    overflow ();

  /* A recursion that asks for as much at each level leaves the last SIZE
     bytes unused, so let them be at most half.  */
  size_t const ample = obs_max (2 * size, settings.segment_size);
  struct obs_annex *annex = _obs_map_annex (obs_min (ample, allowed));
  if (!annex && !(annex = _obs_map_annex (size)))
    overflow ();
  _obs_enrol (t);
  return annex;
}

/* Have T call FUNCTION with ARGUMENT on ANNEX, from HERE.  FROM_UNKNOWN says
   that this is on an unknown stack.  */
OBS_EXPANDED void
call_on (struct obs_thread *t, struct obs_annex *annex, uintptr_t here,
         bool from_unknown, void (*function) (void *), void *argument)
{
  annex->from_unknown = from_unknown;
  annex->outer_bytes = obs_annexed (t, here);
  annex->outer = t->innermost;
  t->innermost = annex;
  set_window (t, annex);
  if (!(_OBSTACK_LIKELY (!OBS_ASAN_PRESENT)
            ? _obs_switch (argument, function, annex->stack.low,
                           annex->stack.size)
            : _obs_announce_call (_obs_switch, annex, function, argument)))
    overflow ();

  /* The function may have caught a jump out of further annexes.  */
  if (!_OBSTACK_LIKELY (t->innermost == annex))
    unwind_to (t, annex);
  obs_pop_annex (t, annex);
  set_window (t, t->innermost);
}

/* callstack_call, in every case.  */
OBS_UNSANITIZED static OBS_NOINLINE void
call_anywhere (size_t bytes, void (*function) (void *), void *argument)
{
  bool const can_switch = callstack_get_method () != CALLSTACK_CHECK_ONLY;
  struct obs_thread *const t = obs_this_thread ();
  uintptr_t const here = _callstack_here ();
  struct obs_extent const stack = survey (t, here, bytes);
  if (stack.size ? suffices (stack, here, bytes) : !can_switch)
    {
      function (argument);
      return;
    }

  if (!can_switch || !t || bytes > LARGEST)
    overflow ();
  struct obs_annex *annex = obs_take_cached (t);
  if (!serves (t, annex, here, bytes))
    {
      if (annex)
        _obs_unmap_annex (annex);
      annex = new_annex (t, here, bytes + settings.safety_zone + ENTRY_SPACE);
    }
  call_on (t, annex, here, stack.size == 0, function, argument);
}

OBS_UNSANITIZED void (callstack_call) (size_t bytes, void (*function) (void *),
                                       void *argument)
{
  /* A loop across the boundary takes this short cut on every turn.  */
  struct obs_thread *const t = obs_this_thread ();
  uintptr_t const here = _callstack_here ();
  if (_OBSTACK_LIKELY (t))
    {
      struct obs_extent const stack = obs_stack_at (t, t->innermost);
      if (_OBSTACK_LIKELY (obs_extent_holds (stack, here)
                           && here - stack.low < bytes + zone_of (stack)))
        {
          struct obs_annex *const annex = obs_take_cached (t);
          if (_OBSTACK_LIKELY (serves (t, annex, here, bytes)))
            {
              call_on (t, annex, here, false, function, argument);
              return;
            }
          obs_put_cached (t, annex);
        }
    }
  call_anywhere (bytes, function, argument);
}

OBS_UNSANITIZED bool
callstack_configure (struct callstack_settings const *given)
{
  struct callstack_settings next = DEFAULTS;
  bool valid = true;
  if (given)
    {
      for (size_t i = 0; i < sizeof next._reserved / sizeof (size_t); i++)
        valid &= given->_reserved[i] == 0;
      if (given->segment_size)
        next.segment_size = given->segment_size;
      if (given->safety_zone)
        next.safety_zone = given->safety_zone;
      if (given->limit)
        next.limit = given->limit;
      if (given->handler)
        next.handler = given->handler;
    }
  if (!valid || next.segment_size > LARGEST || next.safety_zone > LARGEST)
    {
      errno = EINVAL;
      return false;
    }

  /* The cached annex was made under the old settings.  */
  settings = next;
  least_zone
      = given && given->safety_zone ? given->safety_zone : DEFAULT_LEAST_ZONE;
  struct obs_thread *const t = obs_this_thread ();
  survey (t, _callstack_here (), 0);
  if (t)
    _obs_drop_cached (t);
  return true;
}
