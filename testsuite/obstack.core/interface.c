/* Every classic operation, as a macro and as a function.  */

#include "test.h"

/* Programs declare these for themselves.  */
extern size_t _obstack_memory_used (struct obstack *);
extern size_t obstack_memory_used (struct obstack const *);
extern int _obstack_allocated_p (struct obstack *, void *);

#define obstack_chunk_alloc pool_alloc
#define obstack_chunk_free pool_free

#define MACRO(name, ...) obstack_##name (__VA_ARGS__)
#define FUNCTION(name, ...) (obstack_##name) (__VA_ARGS__)

/* Check that TEXT is "ab\0c", two pointers to H and two sevens, then "dz".  */
static void
check_record (struct obstack const *h, char const *text)
{
  void const *pointers[] = { h, h };
  int const numbers[] = { 7, 7 };
  CHECK (memcmp (text, "ab\0c", 4) == 0);
  CHECK (memcmp (text + 4, pointers, sizeof pointers) == 0);
  CHECK (memcmp (text + 4 + sizeof pointers, numbers, sizeof numbers) == 0);
  CHECK (memcmp (text + 4 + sizeof pointers + sizeof numbers, "dz", 2) == 0);
}

#define EXERCISE(CALL)                                                        \
  CHECK (CALL (empty_p, h));                                                  \
  char *first = CALL (alloc, h, 3);                                           \
  CHECK (pool_owns (first, 3) && !CALL (empty_p, h));                         \
  CHECK (memcmp (CALL (copy, h, "xyz", 3), "xyz", 3) == 0);                   \
  CHECK (strcmp (CALL (copy0, h, "xyz", 2), "xy") == 0);                      \
  CALL (grow, h, "a", 1);                                                     \
  CALL (grow0, h, "b", 1);                                                    \
  CALL (1grow, h, 'c');                                                       \
  CALL (ptr_grow, h, h);                                                      \
  CALL (make_room, h, 9000);                                                  \
  CHECK (CALL (room, h) >= 9000);                                             \
  CALL (ptr_grow_fast, h, h);                                                 \
  CALL (int_grow, h, 7);                                                      \
  CALL (int_grow_fast, h, 7);                                                 \
  CHECK (CALL (1grow_fast, h, 'd') == 'd');                                   \
  CALL (blank, h, 3);                                                         \
  char *end = CALL (blank_fast, h, -2);                                       \
  CHECK (end == CALL (next_free, h));                                         \
  end[-1] = 'z';                                                              \
  CHECK (CALL (object_size, h)                                                \
         == 6 + 2 * sizeof (void *) + 2 * sizeof (int));                      \
  void *base = CALL (base, h);                                                \
  CHECK (CALL (finish, h) == base);                                           \
  check_record (h, base);                                                     \
  CHECK (CALL (memory_used, h) == pool.bytes);                                \
  CALL (free, h, first);                                                      \
  CHECK (CALL (empty_p, h) && CALL (base, h) == first)

static void
macros (struct obstack *h)
{
  EXERCISE (MACRO);
}

static void
functions (struct obstack *h)
{
  EXERCISE (FUNCTION);
}

static void
functions_have_addresses (struct obstack *h)
{
  void *(*finish) (struct obstack *) = obstack_finish;
  int (*print) (struct obstack *, char const *, ...) = obstack_printf;
  CHECK (print (h, "%d%c", 12, 0) == 3);
  CHECK (strcmp (finish (h), "12") == 0);
}

static void
set_up_macros (struct obstack *h)
{
  int const obstack_init = 1;
  obstack_free (h, NULL);
  CHECK (obstack_init (h) == obstack_init);
  obstack_free (h, NULL);
  CHECK (obstack_begin (h, 777) == 1 && obstack_chunk_size (h) == 777);
  obstack_free (h, NULL);
  CHECK (obstack_specify_allocation_with_arg (h, 0, 32, pool_alloc_with,
                                              pool_free_with, &pool));
  CHECK (obstack_alignment_mask (h) == 31);
  CHECK (pool_owns (obstack_alloc (h, 9000), 9000));
}

static void
underscore_functions (struct obstack *h)
{
  _obstack_free (h, NULL);
  CHECK (_obstack_begin (h, 500, 0, pool_alloc, pool_free) == 1);
  char *first = obstack_alloc (h, 1);
  obstack_grow (h, "abc", 3);
  _obstack_newchunk (h, 10);
  CHECK (chunk_count (h) == 2 && object_is (h, "abc"));
  CHECK (_obstack_memory_used (h) == 1000);
  CHECK (_obstack_allocated_p (h, first) && !_obstack_allocated_p (h, h));
  _obstack_free (h, first);
  CHECK (obstack_empty_p (h));
  _obstack_free (h, NULL);
  CHECK (_obstack_begin_1 (h, 0, 0, pool_alloc_with, pool_free_with, &pool));
  obstack_free (h, NULL);
  CHECK ((_obstack_begin_1) (h, 0, 0, pool_alloc_with, pool_free_with, &pool)
         == 1);
  CHECK ((obstack_empty_p) (h) == 1);
}

static int allocs, frees;

static void *
take_long (long size)
{
  allocs++;
  return pool_alloc ((size_t) size);
}

static void
count_free (void *chunk)
{
  frees++;
  pool_free (chunk);
}

static void *
count_alloc_with (void *argument, size_t size)
{
  allocs++;
  return pool_alloc_with (argument, size);
}

static void
count_free_with (void *argument, void *chunk)
{
  frees++;
  pool_free_with (argument, chunk);
}

static void
chunk_functions_can_be_replaced (struct obstack *h)
{
  void *mark = obstack_alloc (h, 0);
  obstack_alloc (h, 5000);
  obstack_free (h, mark);
  obstack_chunkfun (h, take_long);
  obstack_freefun (h, count_free);
  obstack_alloc (h, 5000);
  obstack_free (h, NULL);
  CHECK (allocs == 1 && frees == 2);

  obstack_specify_allocation_with_arg (h, 0, 0, pool_alloc_with,
                                       pool_free_with, &pool);
  obstack_chunkfun (h, count_alloc_with);
  obstack_freefun (h, count_free_with);
  obstack_alloc (h, 5000);
  CHECK (allocs == 2 && frees == 3);
}

static int evaluations;
#define ONCE(x) (evaluations++, (x))
#define TAKES(count, call)                                                    \
  (evaluations = 0, (void) (call), CHECK (evaluations == (count)))

static struct obstack *
counted (struct obstack *h)
{
  return ONCE (h);
}

static size_t
sized (size_t size)
{
  return ONCE (size);
}

static void
arguments_are_evaluated_once (struct obstack *h)
{
  TAKES (2, obstack_free (counted (h), counted (NULL)));
  TAKES (2, obstack_begin (counted (h), sized (0)));
  TAKES (2, obstack_alloc (counted (h), sized (9000)));
  TAKES (3, obstack_copy (counted (h), counted (h), sized (1)));
  TAKES (3, obstack_copy0 (counted (h), counted (h), sized (1)));
  TAKES (3, obstack_grow (counted (h), counted (h), sized (1)));
  TAKES (3, obstack_grow0 (counted (h), counted (h), sized (1)));
  TAKES (2, obstack_blank (counted (h), sized (1)));
  TAKES (2, obstack_1grow (counted (h), sized (1)));
  TAKES (2, obstack_int_grow (counted (h), sized (1)));
  TAKES (2, obstack_ptr_grow (counted (h), counted (h)));
  TAKES (2, obstack_make_room (counted (h), sized (100)));
  TAKES (2, obstack_blank_fast (counted (h), sized (1)));
  TAKES (2, obstack_1grow_fast (counted (h), sized (1)));
  TAKES (2, obstack_int_grow_fast (counted (h), sized (1)));
  TAKES (2, obstack_ptr_grow_fast (counted (h), counted (h)));
  TAKES (1, obstack_room (counted (h)));
  TAKES (1, obstack_base (counted (h)));
  TAKES (1, obstack_next_free (counted (h)));
  TAKES (1, obstack_object_size (counted (h)));
  TAKES (1, obstack_finish (counted (h)));
  TAKES (1, obstack_chunk_size (counted (h)));
  TAKES (1, obstack_alignment_mask (counted (h)));
}

static char
grow_far (struct obstack *h)
{
  obstack_blank (h, 20000);
  return '!';
}

static void
arguments_come_before_the_obstack_is_read (struct obstack *h)
{
  obstack_grow (h, "abc", 3);
  void *base = obstack_base (h);
  obstack_free (h, obstack_finish (h));
  CHECK (obstack_next_free (h) == base);
  obstack_1grow (h, grow_far (h));
  CHECK (obstack_object_size (h) == 20001 && obstack_next_free (h)[-1] == '!');
}

static void
types_are_as_promised (struct obstack *h)
{
  CHECK (_Generic(obstack_base (h), void * : true, default : false));
  CHECK (_Generic(obstack_next_free (h), char * : true, default : false));
  CHECK (_Generic(obstack_room (h), size_t : true, default : false));
  CHECK (_Generic(obstack_object_size (h), size_t : true, default : false));
  CHECK (_Generic(obstack_memory_used (h), size_t : true, default : false));
  CHECK (_Generic(obstack_chunk_size (h), size_t : true, default : false));
}

static void
short_copies_touch_nothing_else (struct obstack *h)
{
  for (size_t size = 0; size < 70; size++)
    {
      /* A sanitizer sees a read past this block.  */
      char *source = malloc (size + !size);
      CHECK (source);
      for (size_t i = 0; i < size; i++)
        source[i] = (char) (i + 1);
      char *room = memset (obstack_next_free (h), '.', 100);
      obstack_1grow (h, '<');
      obstack_grow (h, source, size);
      CHECK (room[0] == '<' && memcmp (room + 1, source, size) == 0);
      CHECK (all_bytes (room + 1 + size, '.', 99 - size));
      obstack_free (h, room);
      free (source);
    }
  obstack_grow (h, NULL, 0);
  CHECK (strcmp (obstack_copy0 (h, NULL, opaque (0)), "") == 0);
  CHECK (obstack_copy (h, NULL, opaque (0)) == obstack_base (h));
}

static void
every_call_checks_the_room (struct obstack *h)
{
  static char const data[] = "12345678";
  size_t const sizes[]
      = { 1, sizeof (int), sizeof (void *), 8, 9, 8, 9, 8, 8 };
  for (size_t call = 0; call < COUNT (sizes); call++)
    for (size_t left = 0; left < 12; left++)
      {
        restart (h, 512, 0);
        leave_room (h, left);
        size_t const eight = left % 2 ? opaque (8) : 8;
        switch (call)
          {
            /* clang-format off */
          case 0: obstack_1grow (h, 1); break;
          case 1: obstack_int_grow (h, 1); break;
          case 2: obstack_ptr_grow (h, h); break;
          case 3: obstack_grow (h, data, eight); break;
          case 4: obstack_grow0 (h, data, eight); break;
          case 5: obstack_copy (h, data, eight); break;
          case 6: obstack_copy0 (h, data, eight); break;
          case 7: obstack_blank (h, eight); break;
          default: obstack_alloc (h, 8); break;
            /* clang-format on */
          }
        CHECK (chunk_count (h) == (sizes[call] <= left ? 1U : 2U));
        CHECK (h->next_free <= h->chunk_limit);
      }
}

int
main (void)
{
  RUN (macros);
  RUN (functions);
  RUN (functions_have_addresses);
  RUN (set_up_macros);
  RUN (underscore_functions);
  RUN (chunk_functions_can_be_replaced);
  RUN (arguments_are_evaluated_once);
  RUN (arguments_come_before_the_obstack_is_read);
  RUN (types_are_as_promised);
  RUN (short_copies_touch_nothing_else);
  RUN (every_call_checks_the_room);
  return 0;
}
