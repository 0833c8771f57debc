/* What the printing layer's files share.
   SPDX-License-Identifier: MIT

   Printing has two stages.  The first lists the output, and can fail without
   touching the obstack.  The second makes room once, and copies it.  */

#ifndef OBSTACK_PRINT_H
#define OBSTACK_PRINT_H 1

#include "core/layer.h"
#include "system/vsnprintf.h"

/* Whether to define obstack_printf and obstack_vprintf.  On glibc they have
   names of our own, whatever gnulib calls its pair.  Elsewhere, a tree that
   has tested for them brings its own.  */
#if defined OBSTACK_NO_STDIO                                                  \
    || (!defined __GLIBC__                                                    \
        && (!_OBSTACK_DECLARE_PRINTF || defined HAVE_DECL_OBSTACK_PRINTF))
#  define OBS_PRINTF 0
#else
#  define OBS_PRINTF 1

_OBSTACK_BEGIN_DECLS

/* Like vsnprintf, with the checks of glibc's _FORTIFY_SOURCE if LEVEL is
   positive.  There is one for each format of long double.  */
typedef int obs_printer (char *to, size_t size, int level, size_t object_size,
                         char const *format, va_list args);

/* A long run of output, which is not copied until there is room for it.  */
struct obs_piece
{
  char const *after; /* It comes after the buffer's bytes up to here.  */
  char const *text;  /* If null, it repeats the byte before that.  */
  size_t size;
};

/* A call of obstack_printf, and its output so far.  */
struct obs_print
{
  char const *format;
  va_list args, all_args; /* Those not yet converted, and all of them.  */
  obs_printer *printer;
  int level;
  size_t count; /* Of the pieces.  */
  struct obs_piece pieces[16];
  char buffer[1536]; /* The output between them.  */
};

/* Make the call P on H, and return what obstack_printf does.  */
OBS_LOCAL int _obs_print (struct obstack *h, struct obs_print *p);

/* The second stage.  The output is the pieces of P and its buffer up to END.
   If REST is not null, libc's output for that and P's args comes next.  */
OBS_LOCAL int _obs_deliver (struct obstack *h, struct obs_print *p, char *end,
                            char const *rest);

_OBSTACK_END_DECLS

#endif

#endif
