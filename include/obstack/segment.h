/* obstack/segment.h - a private data segment, whose contents never move.
   SPDX-License-Identifier: MIT

   A segment is a range of addresses with a break; the bytes below the break
   are usable.  A call that fails sets errno and changes nothing.  */

#ifndef _OBSTACK_SEGMENT_H
#define _OBSTACK_SEGMENT_H 1

#include "control.h"

_OBSTACK_BEGIN_DECLS

struct obstack_segment
{
  char *_start;
  size_t _size;      /* How far the break is from the start.  */
  size_t _max;       /* How far it may be.  */
  size_t _committed; /* How many bytes are usable.  */
  size_t _step;      /* The unit of commitment, or 0 in a caller's buffer.  */
  void *_mapping;
  size_t _mapping_size;
  size_t _reserved;
};

/* A flag: ask for huge pages, where the system gives them on advice.  */
#define OBSTACK_SEGMENT_HUGE_PAGES 1U

/* Make S a segment of at most MAX_BYTES, with its break at its start.  */
bool obstack_segment_open (struct obstack_segment *__s, size_t __max_bytes,
                           unsigned int __flags);

/* Likewise, over the SIZE bytes at BUFFER.  */
bool obstack_segment_open_buffer (struct obstack_segment *__s, void *__buffer,
                                  size_t __size);

/* Release S, which kills every pointer into it.  */
void obstack_segment_close (struct obstack_segment *__s);

/* Move the break by INCREMENT and return the old one, or (void *) -1.  */
void *obstack_segment_sbrk (struct obstack_segment *__s,
                            ptrdiff_t __increment);

/* Move the break to ADDRESS and return 0, or -1.  */
int obstack_segment_brk (struct obstack_segment *__s, void *__address);

/* Return a source for obstack_open.  While that obstack is the only user of S,
   it has one chunk there, and its growing object never moves.  */
struct obstack_source obstack_segment_source (struct obstack_segment *__s);

_OBSTACK_END_DECLS

#endif
