/* obstack_verify names each kind of damage.  */

#include "options.h"

/* Set LVALUE to VALUE for a moment, when the fault must mention WORDS.  */
#define DAMAGE(lvalue, value, words)                                          \
  do                                                                          \
    {                                                                         \
      __typeof__ (lvalue) const saved = (lvalue);                             \
      (lvalue) = (value);                                                     \
      check_fault (h, words);                                                 \
      (lvalue) = saved;                                                       \
    }                                                                         \
  while (0)

static void
check_fault (struct obstack const *h, char const *words)
{
  char const *fault = obstack_verify (h);
  snprintf (check_context, sizeof check_context, "wanted \"%s\", got \"%s\"",
            words, fault ? fault : "no fault");
  CHECK (fault && strstr (fault, words));
}

static void
each_invariant (struct obstack *h)
{
  CHECK (REOPEN (h, ON_POOL));
  obstack_alloc (h, 100);
  obstack_alloc (h, 5000);
  obstack_alloc (h, 10000);
  obstack_defer (h, free, NULL);
  void *mark = obstack_alloc (h, 0);
  obstack_alloc (h, 30000);
  obstack_alloc (h, 60000);
  obstack_free (h, mark);
  CHECK (!obstack_verify (h));

  struct _obstack_chunk *chunk = h->chunk, *old = chunk->prev;
  struct _obstack_chunk *spare = chunk->_next;
  DAMAGE (h->_flags, 0, "not initialised");
  DAMAGE (h->chunk, NULL, "not initialised");
  DAMAGE (h->chunk_size, 0, "size is zero");
  DAMAGE (h->alignment_mask, 5, "alignment mask");
  DAMAGE (h->chunk_limit, old->limit, "room ends outside");
  DAMAGE (h->next_free, h->object_base - 1, "ends before it starts");
  DAMAGE (h->next_free, h->chunk_limit + 1, "overruns the room");
  DAMAGE (old->_start, chunk->_start, "first object lies outside");
  DAMAGE (old->_mark, chunk->_start, "objects end outside");
  DAMAGE (old->_next, spare, "links");
  DAMAGE (chunk->_floor, h->next_free + 32, "deferred call");
  DAMAGE (chunk->_floor, chunk->_start + 1, "deferred call");
  DAMAGE (old->prev->prev, old, "loop");
  DAMAGE (old->prev, NULL, "options");
  DAMAGE (spare->limit, spare->limit + 1, "do not add up");
  DAMAGE (spare->prev, spare, "know the last");
  DAMAGE (spare->_next->prev, old, "wrong chunk");
  DAMAGE (chunk->_next, old, "spare is in use");
  CHECK (!obstack_verify (h));
}

int
main (void)
{
  RUN (each_invariant);
  return 0;
}
