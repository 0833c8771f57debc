/* The model's set-up and checks.
   SPDX-License-Identifier: MIT */

#include "model.h"

#define obstack_chunk_alloc pool_alloc
#define obstack_chunk_free pool_free
#define obstack_chunk_realloc pool_realloc

static size_t const chunk_sizes[] = { 0, 0, 0, 400, 1000, 4096, 70001 };

#ifdef MODEL_CLASSIC_ONLY

static void
set_up (struct model *m)
{
  obstack_begin (&m->h, CHOOSE_FROM (m->c, chunk_sizes));
}

#  define check_accounts(m) ((void) 0)
#  define check_failure(m, room, refused) ((void) 0)
#  define check_success(m, room, before, pool_before) ((void) 0)
#  define tear_down() ((void) 0)
#  define model_recover(m) ((void) 0)

#else

static struct obstack_segment segment;

#  if defined WITHOUT_SEGMENTS
#    define open_segment(options) false
#    define obstack_segment_close(s) ((void) 0)
#  else
#    ifdef WITHOUT_RESERVATIONS
static char segment_buffer[64 << 20];
#      define obstack_segment_open(s, size, flags)                            \
        obstack_segment_open_buffer (s, segment_buffer, sizeof segment_buffer)
#    endif

static bool
open_segment (struct obstack_options *options)
{
  CHECK (obstack_segment_open (&segment, 256 * MiB, 0));
  options->source = obstack_segment_source (&segment);
  return true;
}
#  endif

static void
jump (void *argument, size_t refused)
{
  CHECK (argument == &segment && refused < LARGEST_OBJECT + 4 * LARGEST_STEP);
  jump_to_expectation ();
}

static void
open_with_options (struct model *m, size_t size, size_t alignment)
{
  static char buffer[5000];
  static size_t const keeps[] = { 0, OBSTACK_NONE, 20000 };
  struct obstack_options options
      = { .alignment = alignment,
          .chunk_size = size,
          .max_chunk_size = size * choose (m->c, 4),
          .keep = CHOOSE_FROM (m->c, keeps),
          .source = { pool_alloc_with, pool_free_sized, NULL, &pool },
          .handler = choose (m->c, 2) ? jump : NULL,
          .handler_argument = &segment };
  if (choose (m->c, 3) == 0)
    m->limit = options.limit = 80000 + choose (m->c, 400000);
  if (choose (m->c, 3) == 0)
    {
      options.buffer = buffer + choose (m->c, 16);
      options.buffer_size = 1000 + choose (m->c, 3900);
    }
  if (choose (m->c, 3) == 0 && open_segment (&options))
    m->on_pool = false;
  m->opened = true;
  if (!obstack_open (&m->h, &options))
    {
      CHECK (errno == ENOMEM);
      jump_to_expectation ();
    }
}

static void
set_up (struct model *m)
{
  size_t const size = CHOOSE_FROM (m->c, chunk_sizes);
  size_t const alignment = (size_t) 1 << choose (m->c, 10) >> 1;
  pool.skew = choose (m->c, 2) ? choose (m->c, 64) : 0;
  if (choose (m->c, 4) == 0 && pool.successes == SIZE_MAX)
    pool.quota = 80000 + choose (m->c, 400000);
  m->on_pool = true;
  m->jumps = choose (m->c, 3) == 0;
  m->opened = m->is_squeezed = false;
  switch (choose (m->c, 6))
    {
    case 0:
      obstack_begin (&m->h, size);
      break;
    case 1:
      obstack_specify_allocation_with_arg (
          &m->h, size / 50, alignment, pool_alloc_with, pool_free_with, &pool);
      break;
    case 2:
      obstack_specify_allocation (&m->h, size, alignment, pool_alloc,
                                  pool_free);
      break;
    case 3:
      obstack_specify_allocation (&m->h, size, alignment, malloc, free);
      m->on_pool = false;
      break;
    default:
      open_with_options (m, size, alignment);
    }
}

static void
check_accounts (struct model *m)
{
  char const *const fault = obstack_verify (&m->h);
  if (fault)
    check_failed (__FILE__, __LINE__, fault);

  size_t used = m->size;
  for (struct entry const *e = m->entries; e < m->entries + m->count; e++)
    {
      bool const is_call = e->kind == DEFERRED || e->kind == SPENT;
      used += e->size + is_call;
      CHECK (e->size == 0 || obstack_owns (&m->h, e->address + e->size - 1));
      CHECK (is_call || _obstack_allocated_p (&m->h, e->address)
             || (m->was_apart && e->size == 0));
    }

  struct obstack_stats stats;
  obstack_get_stats (&m->h, &stats);
  CHECK (stats.used >= used && stats.chunks == chunk_count (&m->h));
  CHECK (!obstack_empty_p (&m->h) == (stats.used != 0));

  /* Level 3 has blocks of its own besides.  */
  CHECK (!m->on_pool || stats.held == pool.bytes
         || (m->was_apart && stats.held < pool.bytes));
  CHECK (!m->limit || stats.held <= m->limit);
  CHECK (!obstack_owns (&m->h, obstack_next_free (&m->h)));
}

/* The step has failed, with ROOM left.  Only a request beyond the room may,
   and never for the sake of a spare, or with much of the limit unused.  */
static void
check_failure (struct model *m, size_t room, bool refused)
{
  struct obstack_stats stats;
  obstack_get_stats (&m->h, &stats);
  size_t const overhead = 300 + 3 * (size_t) obstack_alignment_mask (&m->h);
  size_t const wanted = m->size + m->needed + m->slop + overhead;

  /* Finishing asks for a chunk if the mask leaves no aligned address.  */
  CHECK (m->needed > room
         || (m->jumps && refused
             && !is_aligned (m->h.chunk_limit, m->h.alignment_mask + 1)));
  if (refused)
    CHECK (stats.spare == 0);
  else
    CHECK (m->limit && stats.held - stats.spare + wanted > m->limit);
}

/* The step has succeeded.  What fitted in ROOM must have needed no allocator,
   and only a chunk that the growing object has left may have gone back out of
   turn.  */
static void
check_success (struct model *m, size_t room, struct obstack const *before,
               struct pool const *pool_before)
{
  bool const pads
      = m->finishes
        && !is_aligned (before->chunk_limit, before->alignment_mask + 1);
  if (m->needed <= room && !pads)
    CHECK (pool.requests == pool_before->requests
           && m->h.chunk == before->chunk);

  bool left = m->needed != SIZE_MAX;
  for (struct _obstack_chunk const *c = m->h.chunk; c; c = c->prev)
    left &= c != before->chunk;
  CHECK (pool.out_of_order - pool_before->out_of_order <= left + m->moves
         || m->was_apart);
}

#  define tear_down() obstack_segment_close (&segment)

#endif

/* Compare SIZE bytes.  Unless THOROUGH, the two ends of a large object do.  */
static void
check_bytes (struct model *m, char const *actual, char const *expected,
             size_t size, bool thorough)
{
  size_t const part = thorough || size < 300 ? size : 300;
  CHECK (memcmp (actual, expected, part) == 0);
  CHECK (memcmp (actual + size - part, expected + size - part, part) == 0);
  m->digest = m->digest * 31 + (uint32_t) size;
  if (size != 0)
    m->digest = m->digest * 31 + (unsigned char) actual[size / 2];
}

void
model_check_objects (struct model *m, bool thorough)
{
  for (struct entry const *e = m->entries; e < m->entries + m->count; e++)
    if (e->address && !e->is_hidden)
      check_bytes (m, e->address, e->bytes, e->size, thorough);
}

static void
check_all (struct model *m, bool thorough)
{
  CHECK (obstack_object_size (&m->h) == m->size && m->nested == 0);
  check_bytes (m, obstack_base (&m->h), m->object, m->size, thorough);
  for (size_t i = 0; i < m->count; i++)
    CHECK (m->entries[i].calls == 0);
  model_check_objects (m, thorough);
  check_accounts (m);
}

void
model_drop (struct model *m, size_t first)
{
  while (m->count > first)
    {
      struct entry const *e = &m->entries[--m->count];
      CHECK (e->calls == (e->kind == DEFERRED));
      if (e->hides)
        e->hides->is_hidden = false;
      free (e->bytes);
    }
  m->size = 0;
  m->promised_mask = 0;
}

static void
step (struct model *m)
{
  static struct obstack before;
  static struct pool pool_before;
  static size_t room;
  room = room_of (&m->h);
  before = m->h;
  pool_before = pool;
  m->needed = SIZE_MAX;
  m->slop = m->moves = 0;
  m->finishes = m->keeps_room = false;
  m->may_escape = true;
  pool.jumps = m->jumps;
  if (setjmp (m->escape) != 0)
    {
      m->is_squeezed |= !is_aligned (before.object_base, ANY_ALIGNMENT);
      model_recover (m);
    }
  else if (setjmp (*expect_failure ()) == 0)
    {
      model_operations[choose (m->c, model_operation_count)](m);
      check_success (m, room, &before, &pool_before);
      CHECK (!m->keeps_room || room_of (&m->h) >= room);
    }
  else
    {
      check_failure (m, room, pool.refusals != pool_before.refusals);
      CHECK (pool.bytes <= pool_before.bytes || m->was_apart);
      CHECK (m->h.chunk == before.chunk && m->h.next_free == before.next_free
             && m->h.object_base == before.object_base
             && m->h.chunk_limit == before.chunk_limit);
    }
  m->may_escape = pool.jumps = false;

  /* The checks make every query.  */
  bool const moved = m->h.chunk != before.chunk;
  room = room_of (&m->h);
  before = m->h;
  check_all (m, moved);
  CHECK (room_of (&m->h) == room && m->h.next_free == before.next_free);
}

uint32_t
run_model (struct choices *c, size_t steps)
{
  static struct model model;
  model.c = c;
  model.limit = model.digest = 0;
  if (setjmp (*expect_failure ()) == 0)
    {
      set_up (&model);
      model.fell_back = false;
      model.was_apart = is_apart (&model);
      model.first_mask = (size_t) obstack_alignment_mask (&model.h);
      model.first_room = room_of (&model.h);
      model.promised_mask = model.first_mask;
      for (size_t i = 0; i < steps; i++)
        step (&model);
      check_all (&model, true);
    }
  else
    CHECK (pool.refusals != 0);

  obstack_free (&model.h, NULL);
  model_drop (&model, 0);
  tear_down ();
  CHECK (pool.blocks == 0);
  return model.digest;
}
