/* The model's operations.
   SPDX-License-Identifier: MIT */

#include "model.h"

#ifdef MODEL_CLASSIC_ONLY
#  define EVERYTHING false
#  define EITHER(m, name, ...) obstack_##name (&(m)->h, __VA_ARGS__)
#else
#  define EVERYTHING true
/* Call the macro or the function.  */
#  define EITHER(m, name, ...)                                                \
    (choose ((m)->c, 4) ? MACRO (m, name, &(m)->h, __VA_ARGS__)               \
                        : (obstack_##name) (&(m)->h, __VA_ARGS__))
#endif

#ifdef MODEL_MIXED
#  define MIXED true
#  define MACRO(m, name, ...)                                                 \
    (choose ((m)->c, 2) ? _obstack_inline_##name (__VA_ARGS__)                \
                        : obstack_##name (__VA_ARGS__))
#else
#  define MIXED false
#  define MACRO(m, name, ...) obstack_##name (__VA_ARGS__)
#endif

/* The checking mode forbids a whole object while another is growing.  */
#ifdef OBSTACK_CHECK
#  define MAY_ALLOCATE(m) ((m)->size == 0)
#  define OBSTACK_LEVEL OBSTACK_CHECK
#else
#  define OBSTACK_LEVEL 0
#  define MAY_ALLOCATE(m) true
#endif

static size_t
choose_size (struct model *m)
{
  size_t const room = room_of (&m->h);
  size_t const kind = choose (m->c, 40);
  if (m->size > LARGEST_OBJECT)
    return 0;
  if (EVERYTHING && kind < 6 && 2 <= room && room < LARGEST_STEP - 2)
    return room - 2 + choose (m->c, 5);
  return choose (m->c, kind == 6   ? LARGEST_STEP
                       : kind < 12 ? 3000
                       : kind < 16 ? 2
                                   : 40);
}

/* Note that the next call needs SIZE bytes of room, and if it FINISHES.  */
static void
need (struct model *m, size_t size, bool finishes)
{
  m->needed = size;
  m->finishes = finishes;
}

/* Return SIZE bytes to copy, perhaps from the obstack itself, and put the same
   bytes just after the model's growing object.  */
static char const *
choose_source (struct model *m, size_t size)
{
  static char noise[2 * LARGEST_STEP];
  if (!noise[0])
    for (size_t i = 0; i < sizeof noise; i++)
      noise[i] = (char) (1 + i * i / 7 % 255);

  char const *source = noise + choose (m->c, LARGEST_STEP);
  struct entry const *last = m->count ? &m->entries[m->count - 1] : NULL;
  size_t const origin = choose (m->c, 3);
  if (EVERYTHING && origin == 0 && size <= m->size)
    source = (char *) obstack_base (&m->h) + choose (m->c, m->size - size + 1);
  else if (origin == 1 && last && last->kind == OBJECT && !last->is_hidden
           && size <= last->size)
    source = last->address;
  memcpy (m->object + m->size, source, size);
  m->object[m->size + size] = '\0';
  return source;
}

/* Give the SIZE new bytes at P their values.  */
static void
fill (struct model *m, char *p, size_t size)
{
  int const byte = (int) choose (m->c, 256);
  memset (p, byte, size);
  memset (m->object + m->size, byte, size);
  m->size += size;
}

/* Record that the growing object was finished at ADDRESS.  */
static struct entry *
push (struct model *m, enum kind kind, void *address)
{
  /* Only an empty object made with no memory to be had may be unaligned.  At
     level 3, it gets none.  */
  bool const starved = pool.refusals != 0 || m->limit != 0 || m->was_apart;
  if (EVERYTHING && !(starved && m->size == 0))
    CHECK (is_aligned (address, m->promised_mask + 1));
  struct entry *e = &m->entries[m->count++];
  *e = (struct entry){
    .kind = kind, .owner = m, .address = address, .size = m->size
  };
  CHECK ((e->bytes = malloc (m->size + 1)));
  memcpy (e->bytes, m->object, m->size);
  m->size = 0;
  m->promised_mask = (size_t) obstack_alignment_mask (&m->h);
  return e;
}

static bool
may_push (struct model const *m)
{
  return m->count < MOST_ENTRIES;
}

/* Return the index of an entry of KIND, or the count if none was found.  */
static size_t
choose_entry (struct model *m, enum kind kind)
{
  size_t i = m->count - choose (m->c, choose (m->c, m->count + 1) + 1);
  while (i < m->count && m->entries[i].kind != kind)
    i++;
  return i;
}

static void
op_alloc (struct model *m)
{
  size_t const size = choose_size (m);
  if (!may_push (m) || !MAY_ALLOCATE (m))
    return;
  need (m, size, true);
  char *p = size == 0    ? MACRO (m, alloc, &m->h, 0)
            : size == 24 ? obstack_alloc (&m->h, 24)
                         : EITHER (m, alloc, size);
  fill (m, p + m->size, size);
  push (m, OBJECT, p);
}

static void
op_copy (struct model *m)
{
  size_t const size = choose_size (m), nul = choose (m->c, 2);
  char const *source = choose_source (m, size);
  if (!may_push (m) || !MAY_ALLOCATE (m))
    return;
  need (m, size + nul, true);
  void *p
      = nul ? EITHER (m, copy0, source, size) : EITHER (m, copy, source, size);
  m->size += size + nul;
  push (m, OBJECT, p);
}

static void
op_grow (struct model *m)
{
  size_t const size = choose_size (m), nul = choose (m->c, 2);
  char const *source = choose_source (m, size);
  need (m, size + nul, false);
  if (nul)
    EITHER (m, grow0, source, size);
  else
    EITHER (m, grow, source, size);
  m->size += size + nul;
}

static void
op_value (struct model *m)
{
  size_t const sizes[] = { 1, sizeof (int), sizeof (void *) };
  size_t const which = choose (m->c, 3), size = sizes[which];
  union
  {
    char c;
    int i;
    void *p;
  } value;
  memcpy (&value, choose_source (m, size), size);
  bool const fast = choose (m->c, 2) && (size_t) obstack_room (&m->h) >= size;
  need (m, size, false);
  if (which == 0)
    fast ? (void) EITHER (m, 1grow_fast, value.c)
         : (void) EITHER (m, 1grow, value.c);
  else if (which == 1)
    fast ? EITHER (m, int_grow_fast, value.i) : EITHER (m, int_grow, value.i);
  else
    fast ? EITHER (m, ptr_grow_fast, value.p) : EITHER (m, ptr_grow, value.p);
  m->size += size;
}

static void
op_blank (struct model *m)
{
  size_t const size = choose_size (m);
  need (m, size, false);
  EITHER (m, blank, size);
  fill (m, obstack_next_free (&m->h) - size, size);
}

static void
op_write_in_room (struct model *m)
{
  size_t const size = choose_size (m);
  need (m, size, false);
  EITHER (m, make_room, size);
  fill (m, obstack_next_free (&m->h), size);
  EITHER (m, blank_fast, size);
}

static void
op_shrink (struct model *m)
{
  int const loss = (int) choose (m->c, m->size + 1);
  m->keeps_room = true;
  if (choose (m->c, 2))
    EITHER (m, blank, -loss);
  else
    EITHER (m, blank_fast, -loss);
  m->size -= (size_t) loss;
}

static void
op_printf (struct model *m)
{
  static char text[LARGEST_STEP + 40];
  int const size = (int) choose_size (m), number = (int) choose (m->c, 100000);
  char const *source = choose_source (m, (size_t) size);
  char const *format = choose (m->c, 4) ? "%.*s=%d" : "%.*s=%+d";
  int const length = snprintf (text, sizeof text, format, size,
                               m->object + m->size, number);
  need (m, (size_t) length, false);

  /* glibc's obstack_printf can overrun a full chunk.  */
  if (!EVERYTHING)
    obstack_make_room (&m->h, length + 1);
  CHECK (obstack_printf (&m->h, format, size, size ? source : "", number)
         == length);
  memcpy (m->object + m->size, text, (size_t) length);
  m->size += (size_t) length;
}

static void
op_finish (struct model *m)
{
  void *base = obstack_base (&m->h);
  need (m, 0, true);
  if (may_push (m))
    CHECK (push (m, OBJECT, MACRO (m, finish, &m->h))->address == base);
}

static void
op_free (struct model *m)
{
  size_t const i = choose_entry (m, OBJECT);
  if (i == m->count || (m->entries[i].is_remembered && m->fell_back))
    return;
  struct entry *e = &m->entries[i];
  size_t const kept = choose (m->c, 4) ? 0 : choose (m->c, e->size + 1);
  char *p = e->address + kept;
  EITHER (m, free, p);
  CHECK (obstack_next_free (&m->h) == p || (m->was_apart && kept == 0));
  e->size = kept;
  e->is_remembered
      = kept == 0 && is_apart (m) && !MIXED && choose (m->c, 3) == 0;
  model_drop (m, i + (kept != 0 || e->is_remembered));
}

static void
op_set_mask (struct model *m)
{
  size_t const mask = ((size_t) 1 << choose (m->c, EVERYTHING ? 13 : 5)) - 1;
  if (choose (m->c, 3) == 0)
    obstack_alignment_mask (&m->h) = choose (m->c, 2) ? mask : mask & 15;
  m->promised_mask &= (size_t) obstack_alignment_mask (&m->h);
}

static void
op_set_chunk_size (struct model *m)
{
  static size_t const sizes[] = { 300, 4072, 4072, 5000, 1 };
  size_t const before = (size_t) obstack_chunk_size (&m->h);
  if (choose (m->c, is_apart (m) ? 50 : 5) == 0)
    obstack_chunk_size (&m->h)
        = sizes[choose (m->c, COUNT (sizes) - !EVERYTHING)];
  m->fell_back |= (size_t) obstack_chunk_size (&m->h) != before;
}

static void
op_snapshot (struct model *m)
{
  struct obstack const copy = m->h;
  need (m, 0, true);
  if (may_push (m))
    push (m, SNAPSHOT, obstack_finish (&m->h))->snapshot = copy;
}

/* The obstack has gone back to entry I, whose object is growing again.  */
static void
resume (struct model *m, size_t i)
{
  size_t const size = m->entries[i].size;
  memcpy (m->object, m->entries[i].bytes, size);
  CHECK (obstack_base (&m->h) == m->entries[i].address
         || (m->was_apart && size == 0));
  model_drop (m, i);
  m->size = size;
}

static void
op_restore (struct model *m)
{
  size_t const i = choose_entry (m, SNAPSHOT);
  if (i == m->count)
    return;
  EITHER (m, free, m->entries[i].snapshot.next_free);
  m->h = m->entries[i].snapshot;
  resume (m, i);
}

#ifndef MODEL_CLASSIC_ONLY

static void
op_alloc_aligned (struct model *m)
{
  size_t const size = choose_size (m),
               alignment = (size_t) 1 << choose (m->c, 13);
  if (!may_push (m) || m->size != 0)
    return;
  need (m, size + (~((uintptr_t) m->h.next_free - 1) & (alignment - 1)), true);
  m->slop = alignment;
  char *p = EITHER (m, alloc_aligned, size, alignment);
  CHECK (is_aligned (p, alignment));
  fill (m, p, size);
  push (m, OBJECT, p);
}

static void
op_try (struct model *m)
{
  size_t const size = choose_size (m);
  need (m, size, true);
  if (may_push (m) && MAY_ALLOCATE (m) && choose (m->c, 2))
    {
      char *p = EITHER (m, try_alloc, size);
      if (!p)
        jump_to_expectation ();
      fill (m, p + m->size, size);
      push (m, OBJECT, p);
    }
  else if (obstack_try_make_room (&m->h, size))
    CHECK (obstack_room (&m->h) >= size);
  else
    jump_to_expectation ();
}

static void
count_nested_call (void *argument)
{
  struct model *const m = argument;
  CHECK (m->nested-- != 0);
}

/* Use the obstack as a deferred call may, where the allocator lets it.  */
static void
act (struct model *m)
{
  size_t const size = choose (m->c, 2) ? 10 : choose (m->c, 9000);
  m->moves++;
  if (choose (m->c, 3) == 0)
    EITHER (m, blank_fast, -choose (m->c, obstack_object_size (&m->h) + 1));
  if (choose (m->c, 3) == 0)
    MACRO (m, finish, &m->h);
  if (choose (m->c, 4) == 0)
    return;
  if (obstack_try_make_room (&m->h, size + 8))
    memset (obstack_alloc_aligned (&m->h, size, 8), 0xee, size);
  CHECK (obstack_object_size (&m->h) == 0);
  if (choose (m->c, 2) && obstack_try_make_room (&m->h, 3 * sizeof (void *)))
    {
      m->nested++;
      obstack_defer (&m->h, count_nested_call, m);
    }
  if (choose (m->c, 2) && obstack_try_make_room (&m->h, 1))
    obstack_1grow (&m->h, 'g');
}

/* Check that every newer call has been made, and this one has not, and that
   every object is still there.  */
static void
count_call (void *argument)
{
  struct entry *const self = argument;
  struct model *const m = self->owner;
  for (struct entry const *e = self; e < m->entries + m->count; e++)
    CHECK (e->calls == (e->kind == DEFERRED && e != self));
  CHECK (m->nested == 0);
  model_check_objects (m, false);
  self->calls++;
  pool.jumps = false;
  if (m->may_escape && choose (m->c, 8) == 0)
    longjmp (m->escape, 1);
  if (choose (m->c, 2))
    act (m);
}

/* Save the structure, use some kind of scope, and restore it.  */
static void
op_scope (struct model *m)
{
  struct obstack const saved = m->h;
  size_t const size = choose_size (m), kind = choose (m->c, 4);
  size_t const alignment = (size_t) 1 << choose (m->c, 13);

  /* The manual has a limit for an empty chunk that is padded twice.  */
  bool const may_pad
      = !saved.chunk->_padded || saved.object_base != saved.chunk->_start;
  struct obstack_mark scope = { 0 };
  void *mark = NULL;
  pool.jumps = false;
  if (kind == 0 || m->size != 0 || !may_pad)
    scope = obstack_take_mark (&m->h);
  else if (kind == 1)
    mark = MACRO (m, alloc, &m->h, 0);
  else if (kind == 2)
    {
      obstack_alignment_mask (&m->h) = alignment - 1;
      MACRO (m, finish, &m->h);
      mark = MACRO (m, alloc, &m->h, 0);
    }
  else if (alignment < room_of (&m->h) && !is_apart (m))
    mark = EITHER (m, alloc_aligned, 1, alignment);
  else
    return;

  m->moves = 2;
  if (obstack_try_make_room (&m->h, size + alignment))
    memset (EITHER (m, alloc_aligned, size, alignment), 0xee, size);
  if (choose (m->c, 3) == 0
      && obstack_try_make_room (&m->h, 3 * sizeof (void *)))
    {
      m->nested++;
      obstack_defer (&m->h, count_nested_call, m);
    }
  if (mark)
    EITHER (m, free, mark);
  else
    obstack_release (&m->h, scope);
  m->h = saved;
}

void
model_recover (struct model *m)
{
  for (struct entry *e = m->entries; e < m->entries + m->count; e++)
    if (e->calls != 0)
      *e = (struct entry){ .kind = SPENT, .bytes = e->bytes };

  /* Whatever was growing can still be read, but the next object is another. */
  if (choose (m->c, 2))
    {
      struct obstack const saved = m->h;
      obstack_release (&m->h, obstack_take_mark (&m->h));
      m->h = saved;
    }
  if (choose (m->c, 2))
    EITHER (m, free, obstack_base (&m->h));
  else
    MACRO (m, finish, &m->h);
  obstack_try_make_room (&m->h, 0);
  m->size = m->promised_mask = 0;
}

static void
op_defer (struct model *m)
{
  if (!may_push (m) || m->size != 0)
    return;
  need (m, 3 * sizeof (void *), true);
  obstack_defer (&m->h, count_call, &m->entries[m->count]);
  push (m, DEFERRED, NULL);
}

static void
op_mark (struct model *m)
{
  void *base = obstack_base (&m->h);
  need (m, 0, true);
  if (may_push (m))
    {
      struct obstack_mark const mark = obstack_take_mark (&m->h);
      push (m, MARK, base)->mark = mark;
    }
}

static void
op_release (struct model *m)
{
  size_t const i = choose_entry (m, MARK);
  if (i == m->count)
    return;
  obstack_release (&m->h, m->entries[i].mark);
  resume (m, i);
}

/* Whether an object newer than entry I lies in what the present mask makes its
   padding, which obstack_resize forbids.  */
static bool
has_close_neighbour (struct model const *m, size_t i)
{
  uintptr_t const end = (uintptr_t) m->entries[i].address + m->entries[i].size;
  size_t const reach = 2 * m->h.alignment_mask + (OBSTACK_LEVEL == 2 ? 16 : 0);
  while (++i < m->count)
    if (m->entries[i].size != 0 && (uintptr_t) m->entries[i].address >= end
        && (uintptr_t) m->entries[i].address - end <= reach
        && (m->h.alignment_mask != m->first_mask
            || !is_aligned (m->entries[i].address, m->first_mask + 1)))
      return true;
  return false;
}

/* Whether entry I has bytes beyond its size, which another entry holds.  */
static bool
is_continued (struct model const *m, size_t i)
{
  for (size_t later = i + 1; later < m->count; later++)
    if (m->entries[later].continues == &m->entries[i])
      return true;
  return false;
}

static void
op_resize (struct model *m)
{
  size_t const i = choose_entry (m, OBJECT), size = choose_size (m);
  if (i == m->count || m->size != 0 || !may_push (m) || m->is_squeezed
      || m->entries[i].is_hidden || m->entries[i].is_remembered
      || has_close_neighbour (m, i)
      || (size < m->entries[i].size && is_continued (m, i)))
    return;
  struct entry *const e = &m->entries[i];
  char *const next = m->h.next_free;
  need (m, size > e->size ? size + 256 : 0, true);

  /* A copy that fits still asks for room to double in.  */
  if (m->jumps && size > e->size && m->needed <= room_of (&m->h))
    m->needed = room_of (&m->h) + 1;
  char *const p = obstack_resize (&m->h, e->address, e->size, size);
  m->needed = SIZE_MAX;
  CHECK (memcmp (p, e->bytes, size < e->size ? size : e->size) == 0);
  CHECK (p == e->address || size > e->size);
  if (size <= e->size)
    {
      e->size = size;
      m->keeps_room = true;
      m->promised_mask &= m->h.alignment_mask;
      return;
    }

  /* What it has gained above next_free is newer than every mark.  next_free
     may be in another chunk, which a temporary left empty.  */
  bool const passes = (uintptr_t) next - (uintptr_t) p < size;
  char *const fresh = p != e->address ? p : passes ? next : p + size;
  m->promised_mask = 0;
  m->moves = 1;
  fill (m, fresh, (size_t) (p + size - fresh));
  if (m->size != 0)
    push (m, OBJECT, fresh)->continues = p == e->address ? e : NULL;
  if (is_apart (m) && p != e->address)
    (m->entries[m->count - 1].hides = e)->is_hidden = true;
}

static void
op_reset (struct model *m)
{
  if (choose (m->c, 8) != 0)
    return;
  if (choose (m->c, 2))
    obstack_alignment_mask (&m->h) = m->first_mask;
  pool.jumps = false;
  obstack_reset (&m->h);
  CHECK (obstack_empty_p (&m->h));
  if (m->opened && m->on_pool && m->h.alignment_mask == m->first_mask
      && m->was_apart == is_apart (m))
    CHECK (room_of (&m->h) == m->first_room);
  model_drop (m, 0);
  m->promised_mask = obstack_alignment_mask (&m->h);
}

static void
op_trim (struct model *m)
{
  if (choose (m->c, 4) != 0)
    return;
  obstack_trim (&m->h);

  /* A snapshot may remember room that has now gone.  */
  for (size_t i = 0; i < m->count; i++)
    if (m->entries[i].kind == SNAPSHOT)
      m->entries[i].kind = OBJECT;
}

#endif

void (*const model_operations[]) (struct model *) = {
  op_alloc,          op_alloc,    op_copy,          op_grow,   op_grow,
  op_value,          op_blank,    op_write_in_room, op_shrink, op_printf,
  op_finish,         op_finish,   op_free,          op_free,   op_set_mask,
  op_set_chunk_size, op_snapshot, op_restore,
#ifndef MODEL_CLASSIC_ONLY
  op_alloc_aligned,  op_try,      op_defer,         op_mark,   op_release,
  op_reset,          op_trim,     op_resize,        op_resize, op_scope
#endif
};
size_t const model_operation_count = COUNT (model_operations);
