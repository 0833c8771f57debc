/* Measuring Linux's main stack.
   SPDX-License-Identifier: MIT

   The kernel extends it on demand, as far as the resource limit and the next
   mapping allow at that moment.  So before any bytes are promised, the kernel
   is made to extend it over them, which nothing can undo.  It goes no further,
   because mlockall and ulimit -v count every page.  libc is not asked: musl
   reports only the pages touched so far, and glibc trusts the limit.  */

#include "callstack/home.h"

#include "system/pages.h"

#ifdef OBS_MAIN_GROWS
#  include <fcntl.h>
#  include <sys/auxv.h>
#  include <sys/resource.h>
#  include <sys/syscall.h>
#  include <unistd.h>

enum
{
  USUAL_LIMIT = 8 << 20,

  /* What no limit counts as, so that endless recursion ends in the handler. */
  UNLIMITED = 1 << 30,

  /* The kernel keeps this many pages between a stack and its neighbor.  */
  GAP_PAGES = 256,

  /* It lays a process out with about twice this much free for the stack.  */
  SURELY_FREE = 64 << 20,

  /* Valgrind reserves no more for the stack, unless it is told to.  */
  VALGRIND_MOST = 16 << 20
};

/* A sandbox may refuse to tell, and then the last limit of HOME stands.  */
static size_t
present_limit (struct obs_home const *home)
{
  int const saved_errno = errno;
  struct rlimit limit;
  if (getrlimit (RLIMIT_STACK, &limit) != 0)
    limit.rlim_cur = home->limit ? home->limit : USUAL_LIMIT;
  errno = saved_errno;
  return limit.rlim_cur < SIZE_MAX / 2 ? (size_t) limit.rlim_cur : UNLIMITED;
}

/* Valgrind sizes the stack once, and then only pretends to change the limit.
 */
static size_t
emulated_limit (void)
{
  unsigned long limit = VALGRIND_MOST;
  FILE *const file = fopen ("/proc/self/limits", "rce");
  if (file)
    {
      char line[128];
      while (fgets (line, sizeof line, file))
        sscanf (line, "Max stack size %lu", &limit);
      fclose (file);
    }
  return obs_min (limit, VALGRIND_MOST);
}

/* Adjacent writable mappings: mlock or mprotect can split a stack.  */
struct run
{
  uintptr_t neighbor, low, high;
  bool kernel_extends;
};

/* Set *RESULT to the run that holds ADDRESS, if /proc tells.  */
static void
find_run (uintptr_t address, struct run *result)
{
  FILE *const file = fopen ("/proc/self/maps", "rce");
  if (!file)
    return;
  struct run run = { 0, 0, 0, false };
  while (run.high <= address)
    {
      unsigned long low, high;
      char access[5], name[64] = "";
      if (fscanf (file, "%lx-%lx %4s %*s %*s %*s%63[^\n]%*[^\n]", &low, &high,
                  access, name)
          < 3)
        break;
      if (low != run.high || access[1] != 'w')
        run = (struct run){ run.high, access[1] == 'w' ? low : high, 0,
                            false };
      run.high = high;
      run.kernel_extends |= strstr (name, "[stack]") != NULL;
    }
  fclose (file);
  if (run.low <= address && address < run.high)
    *result = run;
}

/* Have the kernel read ADDRESS, as a file's name.  It extends the stack that
   far if it may, and otherwise fails where a read of our own would crash.  */
static bool
extend_to (uintptr_t address)
{
  return syscall (SYS_faccessat, AT_FDCWD, address, F_OK) == 0
         || errno != EFAULT;
}

/* Extend the stack of SIZE bytes below HIGH to WANTED bytes, or as nearly as
   the kernel allows, and return its size.  */
static size_t
extend (uintptr_t high, size_t size, size_t wanted)
{
  size_t const page = _obs_page_size ();
  for (size_t next = wanted; size < wanted;
       next = size + obs_round_up ((wanted - size) / 2, page))
    if (extend_to (high - next))
      size = next;
    else
      wanted = next - page;
  return size;
}

/* Measure HOME afresh, and have its first DEPTH bytes granted if they fit.  */
static void
measure (struct obs_home *home, size_t depth)
{
  int const saved_errno = errno;
  size_t const page = _obs_page_size ();
  uintptr_t const top = home->granted.low + home->granted.size;
  struct run run = { top - SURELY_FREE, home->granted.low, top, true };
  find_run (top - 1, &run);

  home->limit = present_limit (home);
  home->neighbor = run.neighbor;
  size_t const mapped = run.high - run.low;
  size_t const span = run.high - run.neighbor;
  size_t size = obs_min (run.kernel_extends ? home->limit : emulated_limit (),
                         span - obs_min (span, GAP_PAGES * page));
  size = size > mapped ? size & ~(page - 1) : mapped;

  size_t granted = size;
  if (run.kernel_extends)
    {
      size_t const wanted = depth <= size ? obs_round_up (depth, page) : 0;
      granted = extend (run.high, mapped, wanted);
      if (granted < wanted)
        size = granted;
    }
  home->stack = (struct obs_extent){ run.high - size, size };
  home->granted = (struct obs_extent){ run.high - granted, granted };
  errno = saved_errno;
}

void
_obs_find_main (struct obs_home *home)
{
  /* The kernel puts these random bytes above the first frame.  */
  uintptr_t const anchor = getauxval (AT_RANDOM);
  if (!anchor || syscall (SYS_gettid) != getpid ())
    return;
  size_t const page = _obs_page_size ();
  home->is_main = true;
  home->granted = (struct obs_extent){ anchor & ~(page - 1), page };
  measure (home, 0);
}

/* Have the first DEPTH bytes of HOME granted without a look at /proc, or
   return false.  That is safe only for a step that cannot leap the gap, and
   land in a mapping that was made since the last look.  */
static bool
take_step (struct obs_home *home, size_t depth)
{
  int const saved_errno = errno;
  size_t const page = _obs_page_size (), size = obs_round_up (depth, page);
  uintptr_t const low = home->granted.low + home->granted.size - size;
  bool const done
      = size - home->granted.size < GAP_PAGES * page && extend_to (low);
  if (done)
    home->granted = (struct obs_extent){ low, size };
  errno = saved_errno;
  return done;
}

void
_obs_review_main (struct obs_home *home, size_t bytes)
{
  uintptr_t const here = _callstack_here ();
  uintptr_t const top = home->granted.low + home->granted.size;
  if (here < home->neighbor || here >= top)
    return;
  size_t const depth = obs_min (top - here, SIZE_MAX / 2) + bytes;
  if (depth > home->granted.size
      && (depth <= home->stack.size ? !take_step (home, depth)
                                    : present_limit (home) != home->limit))
    measure (home, depth);
}

#endif
