/* Checking and extending the call stack.  With an argument, go less deep and
   leave the system's limits alone, for the sake of a memory checker.  */

#include "rlimit.h"

#include <obstack/callstack.h>

#if !defined _WIN32 && !defined __wasm__
#  define POSIX 1
#  include <fenv.h>
#  include <pthread.h>
#  include <signal.h>
#  include <sys/mman.h>
#  include <unistd.h>
#endif

#ifdef __wasm__
#  define FRAMES_ARE_HIDDEN true
#else
#  define FRAMES_ARE_HIDDEN false
#endif

/* Ten million unoptimised frames would take a gigabyte.  */
#ifdef __OPTIMIZE__
#  define DEEPEST 10000000
#else
#  define DEEPEST 2000000
#endif

static bool light;

static void
configure (size_t limit)
{
  CHECK (callstack_configure (&(struct callstack_settings){
      .limit = limit, .handler = jump_to_expectation }));
}

static bool
can_extend (void)
{
  if (callstack_get_method () == CALLSTACK_CHECK_ONLY)
    unsupported ("this build only checks");
  return callstack_get_method () != CALLSTACK_CHECK_ONLY;
}

struct descent
{
  size_t remaining, returned;
  void (*at_bottom) (void);
};

__attribute ((noinline)) static void
call_libc (size_t n)
{
  char text[40];
  snprintf (text, sizeof text, "%.1f", (double) n);
  CHECK (strtoul (text, NULL, 10) == n);
}

static void
descend (void *argument)
{
  struct descent *d = argument;
  size_t const volatile level = d->remaining--;
  if (level % 101 == 0)
    call_libc (level % 1000000);
  if (level > 1)
    callstack_call (512, descend, d);
  else if (d->at_bottom)
    d->at_bottom ();
  CHECK (++d->returned == level);
}

static void
go_deep (size_t depth, void (*at_bottom) (void))
{
  struct descent d = { depth, 0, at_bottom };
  descend (&d);
  CHECK (d.returned == depth);
}

/* Use SIZE bytes of stack.  */
__attribute ((noinline)) static void
fill_stack (void *size)
{
  int const count = (int) *(size_t *) size;
  char volatile bytes[count];
  for (size_t i = sizeof bytes; i > 500; i -= 500)
    bytes[i - 1] = 1;
  call_libc ((size_t) bytes[sizeof bytes - 1]);
}

static void
run_down (void *argument)
{
  char volatile frame[1000];
  frame[opaque (0)] = 0;
  callstack_check (2 * sizeof frame);
  run_down (argument);
  frame[1] = frame[0];
}

CASE (checking_ends_in_the_handler)
{
  configure (0);
  size_t const left = callstack_remaining ();
  CHECK (256 * KiB < left);
  callstack_check (left - 2 * KiB);
  (callstack_check) (left - 2 * KiB);
  CHECK_FAILS (callstack_check (left + 2 * KiB));
  CHECK_FAILS (callstack_check (SIZE_MAX));
  CHECK_FAILS (callstack_call (SIZE_MAX, run_down, NULL));
  CHECK_FAILS (run_down (NULL));
}

static void
note_remaining (void *left)
{
  *(size_t *) left = callstack_remaining ();
}

CASE (call_with_room_stays_in_place)
{
  size_t const left = callstack_remaining ();
  size_t inner[2];
  callstack_call (100, note_remaining, &inner[0]);
  (callstack_call) (100, note_remaining, &inner[1]);
  CHECK (left - inner[0] < 2 * KiB && left - inner[1] < 2 * KiB);
}

CASE (settings)
{
  size_t const left = callstack_remaining ();
  CHECK (callstack_configure (&(struct callstack_settings){
      .safety_zone = 228 * KiB, .segment_size = 40 * MiB }));
  CHECK (left - callstack_remaining () == 100 * KiB);
  CHECK (!callstack_configure (
      &(struct callstack_settings){ .safety_zone = SIZE_MAX }));
  CHECK (!callstack_configure (
      &(struct callstack_settings){ .segment_size = SIZE_MAX }));
  CHECK (!callstack_configure (
      &(struct callstack_settings){ ._reserved[3] = 1 }));
  CHECK (errno == EINVAL && left - callstack_remaining () == 100 * KiB);
  if (callstack_get_method () != CALLSTACK_CHECK_ONLY)
    {
      size_t inner;
      callstack_call (left, note_remaining, &inner);
      CHECK (inner > 39 * MiB);
    }
  CHECK (callstack_configure (NULL) && callstack_remaining () == left);
}

CASE (large_arrays)
{
  if (!can_extend ())
    return;
  for (size_t size = 100 * KiB; size < (light ? MiB : 64 * MiB); size *= 3)
    {
      size_t inner;
      callstack_call (size, note_remaining, &inner);
      CHECK (inner + 512 >= size);
      callstack_call (size + 512, fill_stack, &size);
    }
}

static void
print_widely (void *argument)
{
  static char text[20000];
  (void) argument;
  for (int precision = 15000; precision < 17000; precision += 50)
    CHECK (snprintf (text, sizeof text, "%.*f", precision, 1.0)
           == precision + 2);
}

static void
print_at_the_floor (void)
{
  char volatile frame[500];
  frame[opaque (0)] = 0;
  if (callstack_remaining () > 3 * KiB)
    print_at_the_floor ();
  else
    callstack_call (KiB, print_widely, NULL);
  frame[1] = frame[0];
}

static void
print_on_a_segment (void *argument)
{
  (void) argument;
  print_at_the_floor ();
}

CASE (safety_zone_holds_a_hungry_call)
{
  if (can_extend ())
    callstack_call (callstack_remaining () + KiB, print_on_a_segment, NULL);
}

static void
ask_for_much (void *depth)
{
  char volatile frame[300];
  frame[opaque (0)] = 0;
  if (--*(size_t *) depth)
    callstack_call (MiB, ask_for_much, depth);
  frame[1] = frame[0];
}

/* The frames take 20 to 40 MiB.  */
CASE (generous_requests_share_a_segment)
{
  size_t depth = 60000;
  configure (100 * MiB);
  if (can_extend ())
    ask_for_much (&depth);
}

static void
ask_in_turn (void *sizes)
{
  size_t *const size = sizes;
  size_t inner;
  if (*size == 0)
    return;
  callstack_call (*size, note_remaining, &inner);
  CHECK (inner + 512 >= *size && inner <= 32 * MiB);
  callstack_call (*size, ask_in_turn, size + 1);
}

CASE (nested_requests_fit_if_their_sum_does)
{
  configure (32 * MiB);
  if (!can_extend ())
    return;
  for (size_t first = MiB; first < 30 * MiB; first += 3 * MiB)
    {
      size_t sizes[] = { first, 31 * MiB - first, 0 };
      ask_in_turn (sizes);
    }
}

static size_t taken;

static void
take_frames (void *size)
{
  int const count = (int) *(size_t *) size;
  char volatile frame[count];
  frame[opaque (0)] = 0;
  taken += sizeof frame;
  callstack_call (sizeof frame + KiB, take_frames, size);
  frame[1] = frame[0];
}

CASE (stack_in_use_never_exceeds_the_limit)
{
  static size_t size;
  configure (32 * MiB);
  if (!can_extend ())
    return;
  for (size = 10 * KiB; size < (light ? MiB : 8 * MiB); size *= 3)
    {
      taken = 0;
      CHECK_FAILS (
          callstack_call (callstack_remaining () + KiB, take_frames, &size));
      callstack_recover ();
      CHECK (taken <= 32 * MiB && taken + size >= 30 * MiB);
    }
}

CASE (millions_of_frames)
{
  configure (2048 * MiB - 1 + (sizeof (size_t) > 4 ? 2048 * MiB : 0));
  if (can_extend ())
    go_deep (light ? 300000 : DEEPEST, NULL);
}

CASE (limit_ends_in_the_handler_and_recovery_follows)
{
  if (FRAMES_ARE_HIDDEN)
    {
      unsupported ("the engine's own stack runs out first");
      return;
    }
  configure (8 * MiB);
  size_t const left = callstack_remaining ();
  for (int turn = 0; turn < (light ? 2 : 5); turn++)
    {
      static struct descent d;
      d = (struct descent){ SIZE_MAX, 0, NULL };
      CHECK_FAILS (descend (&d));
      callstack_recover ();
      CHECK (callstack_remaining () == left);
      CHECK (SIZE_MAX - d.remaining < (left + 8 * MiB) / 16);
    }
}

static void
catch_jump (void *argument)
{
  size_t const left = callstack_remaining ();
  CHECK_FAILS (go_deep (200000, jump_to_expectation));
  if (argument)
    {
      callstack_recover ();
      CHECK (callstack_remaining () == left);
    }
}

CASE (jump_from_segment_to_segment)
{
  configure (0);
  size_t const left = callstack_remaining ();
  if (can_extend ())
    {
      callstack_call (left + KiB, catch_jump, &light);
      if (!light)
        callstack_call (left + KiB, catch_jump, NULL);
    }
  CHECK (callstack_remaining () == left);
}

CASE (refused_mapping_ends_in_the_handler)
{
  if (light)
    unsupported ("a memory checker is running");
  else if (can_extend () && limit_memory (RLIMIT_AS, 200 * MiB))
    {
      CHECK_FAILS (go_deep (SIZE_MAX, NULL));
      callstack_recover ();
      go_deep (500000, NULL);
      lift_limit (RLIMIT_AS);
    }
}

#ifdef POSIX

/* Whether the byte at P can be read, asked without touching it.  */
static bool
is_readable (void const *p)
{
  int ends[2];
  CHECK (pipe (ends) == 0);
  bool const readable = write (ends[1], p, 1) == 1;
  close (ends[0]), close (ends[1]);
  return readable;
}

static char const *deepest;

static void
note_frame (void)
{
  deepest = (char const *) _callstack_here ();
}

static void
check_guard (void *argument)
{
  (void) argument;
  note_frame ();
  char const *low = deepest - callstack_remaining () - 128 * KiB;
  CHECK (light
         || (is_readable (low + 2 * KiB) && !is_readable (low - 2 * KiB)));

  /* Stack-clash protection on AArch64 counts on 64 KiB.  The system would put
     a mapping at the address asked for if that were free.  */
  for (size_t depth = 4 * KiB; !light && depth <= 64 * KiB; depth += 4 * KiB)
    {
      char *const page = (char *) ((uintptr_t) (low + 2 * KiB - depth)
                                   & -(uintptr_t) sysconf (_SC_PAGESIZE));
      void *const other
          = mmap (page, 1, PROT_READ, MAP_PRIVATE | MAP_ANON, -1, 0);
      CHECK (!is_readable (page) && munmap (other, 1) == 0);
    }
}

CASE (segment_has_a_guard_and_is_reused)
{
  if (!can_extend ())
    return;
  size_t const bytes = callstack_remaining () + KiB;
  callstack_call (bytes, check_guard, NULL);
  CHECK (light || is_readable (deepest));
  char const *first = deepest;
  callstack_call (bytes, check_guard, NULL);
  CHECK (deepest == first);
}

static void
change_state (void *argument)
{
  sigset_t set;
  (void) argument;
  sigemptyset (&set);
  sigaddset (&set, SIGUSR1);
  CHECK (pthread_sigmask (SIG_BLOCK, &set, NULL) == 0);
  CHECK (fesetround (FE_UPWARD) == 0 && feraiseexcept (FE_DIVBYZERO) == 0);
}

CASE (return_keeps_the_signal_mask_and_floating_point_state)
{
  sigset_t before, after;
  if (!can_extend ())
    return;
  CHECK (pthread_sigmask (SIG_BLOCK, NULL, &before) == 0);
  CHECK (!sigismember (&before, SIGUSR1) && feclearexcept (FE_DIVBYZERO) == 0);
  callstack_call (callstack_remaining () + KiB, change_state, NULL);
  CHECK (pthread_sigmask (SIG_SETMASK, &before, &after) == 0);
  CHECK (sigismember (&after, SIGUSR1) && fegetround () == FE_UPWARD);

  /* Valgrind has no such flags.  */
  CHECK (light || fetestexcept (FE_DIVBYZERO));
  fesetround (FE_TONEAREST);
}

static void
note_and_exit (void)
{
  note_frame ();
  pthread_exit (NULL);
}

static void *
deep_thread (void *exiting)
{
  CHECK (callstack_remaining () < 128 * KiB);
  CHECK (light || callstack_remaining () > 32 * KiB);
  CHECK_FAILS (go_deep (20000, jump_to_expectation));
  callstack_recover ();
  go_deep (light ? 100000 : 1000000, NULL);

  /* This ends in the first segment, which stays cached.  */
  go_deep (3000, exiting ? note_and_exit : note_frame);
  return NULL;
}

static void
run_small_thread (void *exiting)
{
  pthread_attr_t attributes;
  pthread_t thread;
  CHECK (pthread_attr_init (&attributes) == 0);
  CHECK (pthread_attr_setstacksize (&attributes, 128 * KiB) == 0);
  CHECK (pthread_create (&thread, &attributes, deep_thread, exiting) == 0);
  CHECK (pthread_join (thread, NULL) == 0);
  CHECK (light || !is_readable (deepest));
}

CASE (million_frames_on_a_small_thread)
{
  if (can_extend ())
    run_small_thread (NULL);
}

#  if defined __GLIBC__ && defined _CALLSTACK_READ_SP
CASE (thread_may_exit_from_a_segment)
{
  if (light)
    unsupported ("a memory checker is running");
  else
    run_small_thread (&light);
}
#  endif
#endif

int
main (int argc, char **argv)
{
  (void) argv;
#ifdef __SANITIZE_ADDRESS__
  argc++;
#endif
  light = argc > 1;
  RUN (checking_ends_in_the_handler);
  RUN (call_with_room_stays_in_place);
  RUN (settings);
  RUN (large_arrays);
  RUN (safety_zone_holds_a_hungry_call);
  RUN (generous_requests_share_a_segment);
  RUN (nested_requests_fit_if_their_sum_does);
  RUN (stack_in_use_never_exceeds_the_limit);
  RUN (millions_of_frames);
  RUN (limit_ends_in_the_handler_and_recovery_follows);
  RUN (jump_from_segment_to_segment);
  RUN (refused_mapping_ends_in_the_handler);
#ifdef POSIX
  RUN (segment_has_a_guard_and_is_reused);
  RUN (return_keeps_the_signal_mask_and_floating_point_state);
  RUN (million_frames_on_a_small_thread);
#  if defined __GLIBC__ && defined _CALLSTACK_READ_SP
  RUN (thread_may_exit_from_a_segment);
#  endif
#endif
  return 0;
}
