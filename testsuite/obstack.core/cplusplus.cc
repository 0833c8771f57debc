// What C++ programs do with obstacks.

#include "test.h"

namespace
{

// Converts to a pointer, and offers no operator->.
struct handle
{
  obstack *pointer;
  operator obstack * () const { return pointer; }
};

template <typename T>
void
free_any (T *chunk)
{
  pool_free (chunk);
}

#define obstack_chunk_alloc pool_alloc
#define obstack_chunk_free free_any

void
class_converts_and_template_frees (obstack *pointer)
{
  handle const h = { pointer };
  obstack_free (h, NULL);
  obstack_init (h);
  obstack_freefun (h, free_any);
  obstack_chunkfun (h, pool_alloc);
  obstack_alignment_mask (h) = 0;
  obstack_chunk_size (h) = 300;
  obstack_grow (h, "ab", 2);
  obstack_1grow (h, 'c');
  obstack_printf (h, "%d", 1);
  CHECK (object_is (h, "abc1") && obstack_room (h) > 0);
  obstack_free (h, obstack_finish (h));
  CHECK (obstack_empty_p (h));
  CHECK (obstack_chunk_size (static_cast<obstack const *> (pointer)) == 300);
}

void
throw_failure ()
{
  throw 1;
}

void
handler_may_throw (obstack *h)
{
  int caught = 0;
  obstack_alloc_failed_handler = throw_failure;
  obstack_grow (h, "half", 4);
  pool.successes = 0;
  for (int call = 0; call < 2; call++)
    try
      {
        if (call == 0)
          obstack_blank (h, 9000);
        else
          obstack_printf (h, "%9000d", 1);
      }
    catch (int one)
      {
        caught += one;
      }
  CHECK (caught == 2 && object_is (h, "half"));
}

}

int
main ()
{
  RUN (class_converts_and_template_frees);
  RUN (handler_may_throw);
  return 0;
}
