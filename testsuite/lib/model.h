/* Running operations on an obstack and on a plain model of one.
   SPDX-License-Identifier: MIT

   With MODEL_CLASSIC_ONLY, the operations are those that glibc's obstack gets
   right too, and no choice depends on where chunks end.  With MODEL_MIXED,
   some of them are made as a file without the checking mode would.  */

#ifndef MODEL_H
#define MODEL_H 1

#include "choices.h"

/* Set an obstack up, make STEPS operations, and free it, all as C chooses.
   Check everything after each step; the pool may refuse at any point.  Return
   a digest of the sizes and contents that the obstack showed.  */
uint32_t run_model (struct choices *c, size_t steps);

/* The rest is for the model's own files.  */

enum kind
{
  OBJECT,
  DEFERRED,
  SPENT, /* A deferred call that was made by a free that then gave up.  */
  MARK,
  SNAPSHOT
};

#ifndef MODEL_CLASSIC_ONLY
#  include <obstack/segment.h>
#endif

/* Something finished.  A mark or a snapshot holds the object it set aside.  */
struct entry
{
  enum kind kind;
  struct model *owner;
  char *address;
  char *bytes;
  size_t size;
  size_t calls; /* How often a deferred call has been made.  */
#ifndef MODEL_CLASSIC_ONLY
  struct obstack_mark mark;
#endif
  struct obstack snapshot;

  /* The entry that gained these bytes by resizing in place, or null.  */
  struct entry const *continues;

  /* At level 3, the original that may not be used while this copy lives.  */
  struct entry *hides;
  bool is_hidden;
  bool is_remembered; /* It was freed, but level 3 keeps it as a mark.  */
};

enum
{
  MOST_ENTRIES = 40,
  LARGEST_STEP = 100000,
  LARGEST_OBJECT = 600000
};

struct model
{
  struct obstack h;
  struct choices *c;
  struct entry entries[MOST_ENTRIES];
  size_t count;
  char object[LARGEST_OBJECT + 2 * LARGEST_STEP]; /* The growing one.  */
  size_t size;
  size_t promised_mask; /* The growing object is aligned to this.  */
  size_t limit;         /* 0 if only the pool can refuse.  */
  bool on_pool;
  bool opened;
  bool was_apart;   /* It began at level 3.  */
  bool fell_back;   /* It may have left that, and forgotten its marks.  */
  bool is_squeezed; /* An unknown object may lie in another's padding.  */
  bool jumps;       /* The pool refuses by longjmp.  */
  size_t first_mask, first_room; /* As they were after set-up.  */
  size_t needed;   /* The room that this step needs, or SIZE_MAX.  */
  size_t slop;     /* What it may ask for beyond that, to align.  */
  bool finishes;   /* This step finishes an object.  */
  size_t moves;    /* Chunks that it may replace, besides the current one.  */
  size_t nested;   /* Calls that deferred calls deferred, and not yet made.  */
  bool keeps_room; /* It must leave as much room as there was.  */
  bool may_escape; /* A deferred call may leave it, by a longjmp to escape.  */
  jmp_buf escape;
  uint32_t digest;
};

/* Unlike obstack_room, this opens nothing to a memory checker.  */
static inline size_t
room_of (struct obstack const *h)
{
  return (size_t) (h->chunk_limit - h->next_free);
}

/* Whether each object of M has a block of its own.  */
static inline bool
is_apart (struct model const *m)
{
#if defined OBSTACK_CHECK && OBSTACK_CHECK == 3
  return !(m->h._flags & _OBSTACK_GAPS);
#else
  (void) m;
  return false;
#endif
}

/* Each of these makes one call on M's obstack, and then updates the model.  */
extern void (*const model_operations[]) (struct model *m);
extern size_t const model_operation_count;

/* Check that every finished object has its bytes.  */
void model_check_objects (struct model *m, bool thorough);

/* Carry on after a deferred call has left by longjmp.  */
void model_recover (struct model *m);

/* Forget the entries from FIRST on, which the obstack has just freed.  */
void model_drop (struct model *m, size_t first);

#endif
