/* What the printing layer's files share, and offer to the layers above.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_PRINT_H
#define OBSTACK_PRINT_H 1

#include "core/core.h"

/* Whether to define obstack_printf and obstack_vprintf.  On glibc they have
   names of our own, whatever gnulib calls its pair.  Elsewhere, a tree that
   has tested for them brings its own.  */
#if defined OBSTACK_NO_STDIO                                                  \
    || (!defined __GLIBC__                                                    \
        && (!_OBSTACK_DECLARE_PRINTF || defined HAVE_DECL_OBSTACK_PRINTF))
#  define OBS_PRINTF 0
#else
#  define OBS_PRINTF 1

/* A vendored copy has the whole layer in one file, and none above that prints.
 */
#  ifdef OBSTACK_VENDORED
#    define OBS_PRINT_INTERNAL static
#  else
#    define OBS_PRINT_INTERNAL OBS_INTERNAL
#  endif

/* C++98 has only the older name.  */
#  if !defined va_copy && defined __va_copy
#    define va_copy __va_copy
#  endif

_OBSTACK_BEGIN_DECLS

/* Like vsnprintf, with the checks of glibc's _FORTIFY_SOURCE if LEVEL is
   positive.  There is one for each format of long double.  */
typedef int obs_printer (char *to, size_t size, int level, size_t object_size,
                         char const *format, va_list args);

/* The one that suits the way in which the library was compiled.  */
OBS_PRINT_INTERNAL obs_printer _obs_printer;

/* Output that is measured first, and written when there is room for it.  */
struct obs_text
{
  obs_printer *printer;
  int level;
  int saved_errno; /* For %m.  */
  char const *format;
  char start[1024]; /* If all of it fits here, it is not formatted again.  */
};

/* Start TEXT as what PRINTER makes of FORMAT and ARGS at LEVEL.  Return its
   length, or a negative number.  ARGS is not used up.  */
OBS_PRINT_INTERNAL int _obs_measure_text (struct obs_text *text,
                                          obs_printer *printer, int level,
                                          char const *format, va_list args);

/* Write TEXT, of LENGTH bytes, and a null byte at TO.  Return false if it no
   longer has that length.  */
OBS_PRINT_INTERNAL bool _obs_write_text (struct obs_text const *text,
                                         int length, char *to, va_list args);

/* What stands between a % and the end of its conversion.  */
struct obs_field
{
  unsigned int width, precision;
  char letter;     /* With d for i.  */
  char flag;       /* -, else 0, else a null byte.  */
  char length;     /* With h for hh, j for ll and z for t; or a null byte.  */
  bool is_unusual; /* It has a flag or a length that only the printer knows. */
};

/* A call of obstack_printf.  */
struct obs_call
{
  va_list args, again; /* Two lists of the same arguments.  */
  char const *format;
  obs_printer *printer;
  int level;
  struct obs_field numbered[9]; /* For _obs_seek_argument.  */
};

/* Whether H is an obstack of glibc's.  Only _obs_print can move one.  */
OBS_PRINT_INTERNAL bool _obs_is_glibcs (struct obstack const *h);

/* Make CALL on H: with the fast conversions if they suffice, or else by the
   second function, which leaves everything to the printer.  */
OBS_PRINT_INTERNAL int _obs_format (struct obstack *h, struct obs_call *call);
OBS_PRINT_INTERNAL int _obs_print (struct obstack *h, struct obs_call *call);

_OBSTACK_END_DECLS

#endif

#endif
