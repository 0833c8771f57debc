/* A library's use of every call, under whatever names its config.h gives.  */

#include <config.h>

#include <obstack/control.h>
#include <stdlib.h>

#ifdef __cplusplus
#  include <obstack/resource.hpp>
#  include <vector>
extern "C"
#endif
    int
    use_every_call (void);

static void
count (void *calls)
{
  ++*(int *) calls;
}

static bool
classic_calls_work (struct obstack *h)
{
  char *const first = (char *) obstack_alloc (h, 5000);
  for (int i = 0; i < 9000; i++)
    obstack_1grow (h, 'x');
  obstack_printf (h, "%d%g", 1, 2.0);
  obstack_grow (h, "ab", 2);
  obstack_grow0 (h, "ab", 2);
  obstack_blank (h, 3);
  obstack_int_grow (h, 1);
  obstack_ptr_grow (h, h);
  obstack_make_room (h, 100);
  obstack_1grow_fast (h, 'y');
  obstack_int_grow_fast (h, 1);
  obstack_ptr_grow_fast (h, h);
  obstack_blank_fast (h, 1);
  size_t const size = 9012 + 2 * (sizeof (int) + sizeof (void *));
  char *const base = (char *) obstack_base (h);
  bool const right = obstack_object_size (h) == size && obstack_room (h) != 0
                     && obstack_next_free (h) == base + size
                     && obstack_finish (h) == base && base[9001] == '2'
                     && obstack_copy (h, "ab", 2) && obstack_copy0 (h, "a", 1)
                     && obstack_memory_used (h) > size && !obstack_empty_p (h)
                     && _obstack_allocated_p (h, base);
  obstack_free (h, first);
  return right && obstack_alloc_failed_handler && obstack_exit_failure == 1;
}

int
use_every_call (void)
{
  struct obstack h;
  int calls = 0;
  obstack_specify_allocation (&h, 0, 0, malloc, free);
  bool right = classic_calls_work (&h);
  obstack_free (&h, NULL);

  right &= obstack_open (&h, NULL) && classic_calls_work (&h);
  obstack_defer (&h, count, &calls);
  right
      &= obstack_alloc_aligned (&h, 8, 64) && obstack_try_alloc (&h, 8)
         && obstack_resize (&h, obstack_alloc_type (&h, int), sizeof (int), 99)
         && strcmp (obstack_format_string (&h, "%d", 12), "12") == 0;
  obstack_reset (&h);
  right &= calls == 1 && !obstack_verify (&h);
  obstack_free (&h, NULL);
#ifdef __cplusplus
  libobstack::resource arena;
  right &= std::pmr::vector<int> (5000, 7, &arena).back () == 7;
#endif
  return right ? 0 : 1;
}
