/* One face for every allocator, chosen by a PEER_ macro.
   SPDX-License-Identifier: MIT

   arena_open takes the size of the first block, or 0 for the default, and a
   variable of the type STORAGE_FOR that size.  arena_alloc_text allocates
   characters, and arena_clear frees every object.  With no PEER_ macro the
   arena is whichever obstack the include path finds.  */

#ifndef PEERS_H
#define PEERS_H 1

#include "driver.h"

#if defined PEER_apr
#  include <apr_pools.h>

typedef apr_pool_t arena;
#  define STORAGE_FOR(size) char

static inline arena *
arena_open (char *storage, size_t size)
{
  static int ready;
  arena *pool;
  (void) storage, (void) size;
  if (!ready)
    ready = apr_pool_initialize () == APR_SUCCESS;
  apr_pool_create (&pool, NULL);
  return pool;
}
#  define arena_alloc apr_palloc
#  define arena_clear apr_pool_clear
#  define arena_close apr_pool_destroy

#elif defined PEER_mimalloc
#  include <mimalloc.h>

typedef mi_heap_t *arena;
#  define arena_open(a, size) (*(a) = mi_heap_new (), (a))
#  define arena_alloc(a, size) mi_heap_malloc (*(a), size)
#  define arena_clear(a) (arena_close (a), (void) arena_open (a, 0))
#  define arena_close(a) mi_heap_destroy (*(a))

#elif defined PEER_pmr
#  include <memory_resource>
#  include <optional>

typedef std::pmr::monotonic_buffer_resource arena;
#  define STORAGE_FOR(size) std::optional<arena>
static char first_block[64 * KiB];
#  define arena_open(s, size)                                                 \
    ((size) != 0 ? &(s)->emplace (first_block, size) : &(s)->emplace ())
#  define arena_alloc(a, size) (a)->allocate (size)
#  define arena_clear(a) (a)->release ()
#  define arena_close(a) (a)->release ()

#elif defined PEER_llvm
#  include <llvm/Support/Allocator.h>

/* The size of a slab is part of the type, so the workloads become templates.
   As in LLVM itself, an object is aligned only as its type needs.  */
template <size_t size>
using slabs_of = std::conditional_t<
    size == 0, llvm::BumpPtrAllocator,
    llvm::BumpPtrAllocatorImpl<llvm::MallocAllocator, size>>;

/* Allocate holds its slow path too, so a compiler would often call it.  clang
   inlines it for this function's attribute, and gcc for that of SEPARATE.  */
template <typename type>
__attribute__ ((always_inline, flatten)) static inline void *
allocate_for (auto *a, size_t size)
{
  return a->Allocate (size, llvm::Align::Of<type> ());
}
#  ifndef __clang__
#    undef SEPARATE
#    define SEPARATE __attribute__ ((noipa, flatten))
#  endif
#  define arena auto
#  define STORAGE_FOR(size) slabs_of<size>
#  define arena_open(storage, size) (storage)
#  define arena_alloc allocate_for<size_t>
#  define arena_alloc_text allocate_for<char>
#  define arena_clear(a) (a)->Reset ()

/* The destructor does it.  */
#  define arena_close(a) ((void) 0)

#elif defined PEER_malloc

/* Each object starts with a link, so that all can be freed.  */
typedef void *arena;

static inline void *
arena_alloc (arena *a, size_t size)
{
  void **block = (void **) malloc (sizeof (void *) + size);
  *block = *a;
  *a = block;
  return block + 1;
}

static inline void
arena_clear (arena *a)
{
  for (void *next; *a; *a = next)
    {
      next = *(void **) *a;
      free (*a);
    }
}
#  define arena_open(a, size) (*(a) = NULL, (a))
#  define arena_close arena_clear

#elif defined PEER_bump

/* The limit: no test for room, and no memory to get.  Nothing else can point
   to a pointer of this type, so it stays in a register.  */
typedef struct
{
  struct unit
  {
    char bytes[16];
  } * next;
} arena;
static struct unit ready_buffer[64 * MiB / 16] __attribute__ ((aligned (64)));

static inline void *
arena_alloc (arena *a, size_t size)
{
  struct unit *object = a->next;
  a->next += (size + 15) / 16;
  return object;
}
#  define arena_open(a, size) (arena_clear (a), (a))
#  define arena_clear(a) ((void) ((a)->next = ready_buffer))
#  define arena_close(a) ((void) 0)

#elif defined PEER_segment || defined PEER_reset
#  include <obstack/segment.h>

/* libobstack's own ways: PEER_segment is the segment's flags.  */
typedef struct obstack arena;
static struct obstack_segment segment;

static inline arena *
arena_open (arena *a, size_t size)
{
  struct obstack_options options = { .chunk_size = size };
#  ifdef PEER_segment
  obstack_segment_open (&segment, 1024 * MiB, PEER_segment);
  options.source = obstack_segment_source (&segment);
#  endif
  return obstack_open (a, &options) ? a : NULL;
}
#  define arena_alloc obstack_alloc
#  define arena_clear obstack_reset
#  define arena_close(a)                                                      \
    (obstack_free (a, NULL), obstack_segment_close (&segment))

#else
#  define PEER_obstack 1
#  include <obstack.h>
#  include <stdio.h>

#  ifndef obstack_chunk_alloc
#    define obstack_chunk_alloc malloc
#  endif
#  define obstack_chunk_free free

typedef struct obstack arena;
#  define arena_open(a, size) (obstack_begin (a, size), (a))
#  define arena_alloc obstack_alloc
#  define arena_close(a) obstack_free (a, NULL)
#endif

#ifndef STORAGE_FOR
#  define STORAGE_FOR(size) arena
#endif
#ifndef arena_alloc_text
#  define arena_alloc_text arena_alloc
#endif

#endif
