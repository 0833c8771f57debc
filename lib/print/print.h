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

/* A run of output, which is not copied until there is room for it.  */
struct obs_piece
{
  char const *text;
  size_t size;
};

/* As a text, each half of this stands for any number of its bytes.  */
#  define OBS_FILLERS "                0000000000000000"
extern OBS_INTERNAL char const _obs_fillers[sizeof OBS_FILLERS];
#  define OBS_SPACES _obs_fillers
#  define OBS_ZEROS (_obs_fillers + 16)

union obs_value
{
  uintmax_t number;
  void const *pointer;
};

/* A call of obstack_printf, and its output so far.  */
struct obs_print
{
  char const *format;
  va_list args, all_args; /* Those not yet converted, and all of them.  */
  obs_printer *printer;
  int level;
  bool is_numbered; /* If so, these are the arguments.  */
  union obs_value values[9];
  struct obs_piece pieces[40];
  char digits[40][24]; /* For a piece with the same index.  */
};

/* Make the call P on H, and return what obstack_printf does.  */
OBS_INTERNAL int _obs_print (struct obstack *h, struct obs_print *p);

/* The second stage.  The output is the pieces of P up to END, which have SIZE
   bytes.  If REST is not null, what libc makes of that follows.  */
OBS_INTERNAL int _obs_deliver (struct obstack *h, struct obs_print *p,
                               struct obs_piece *end, size_t size,
                               char const *rest);

/* Write the pieces from PIECE up to END at TO.  */
OBS_EXPANDED void
obs_copy_pieces (char *to, struct obs_piece const *piece,
                 struct obs_piece const *end)
{
  for (; piece < end; to += piece++->size)
    if (piece->size < 4)
      _obstack_move_bytes (to, piece->text, piece->size);
    else if (piece->size <= 16)
      _obstack_move_words (to, piece->text, piece->size);
    else if (piece->text == OBS_SPACES || piece->text == OBS_ZEROS)
      memset (to, *piece->text, piece->size);
    else
      memmove (to, piece->text, piece->size);
}

_OBSTACK_END_DECLS

#endif

#endif
