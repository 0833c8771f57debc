/* Printing any format, by way of vsnprintf.
   SPDX-License-Identifier: MIT */

#include "print/print.h"

#if OBS_PRINTF

int
_obs_measure_text (struct obs_text *text, obs_printer *printer, int level,
                   char const *format, va_list args)
{
  text->printer = printer;
  text->level = level;
  text->saved_errno = errno;
  text->format = format;
  va_list copy;
  va_copy (copy, args);
  int const length = printer (text->start, sizeof text->start, level,
                              sizeof text->start, format, copy);
  va_end (copy);
  return length;
}

bool
_obs_write_text (struct obs_text const *text, int length, char *to,
                 va_list args)
{
  size_t const size = (size_t) length + 1;
  errno = text->saved_errno;
  return text->printer (to, size, text->level, size, text->format, args)
         == length;
}

/* A file that was compiled with glibc's header prints by glibc's names, and so
   comes here with an obstack of glibc's.  Its members up to chunk_limit are as
   ours, but only glibc can give it a chunk.  */
#  if defined __GLIBC__ && defined __GNUC__
#    define OBS_BESIDE_GLIBC true
void _obs_glibc_newchunk (struct obstack *,
                          size_t) __asm__("_obstack_newchunk") OBS_WEAK;
#  else
#    define OBS_BESIDE_GLIBC false
#    define _obs_glibc_newchunk(h, size) ((void) 0)
#  endif

OBS_NOINLINE bool
_obs_is_glibcs (struct obstack const *h)
{
  return OBS_BESIDE_GLIBC && h->chunk
         && _obstack_at (h->chunk) < _obstack_at (h->object_base)
         && !obs_is_ours (h);
}

/* Add TEXT, of LENGTH bytes, which is too long for its buffer, or return
   false.  */
static inline bool
add_long_text (struct obstack *h, struct obs_text const *text, int length,
               va_list args)
{
  /* An argument may lie in the object, with its null byte first in the room.
     So print one byte further on, and keep the old chunk until then.  If the
     chunk holds the text but not those two bytes more, print elsewhere.  */
  size_t const size = (size_t) length;
  struct obs_left left = { NULL, NULL, NULL };
  bool const tight = size + 2 > _obstack_span (h->next_free, h->chunk->limit);
  bool const fits = size <= obstack_room (h);
  char *const aside = fits && tight ? (char *) malloc (size + 1) : NULL;
  if (!aside && (tight || !fits) && !_obs_enlarge (h, size, &left))
    _obs_fail (h, size);

  /* The two bytes get their values back.  */
  char *const end = h->next_free + size, unused[2], saved[2];
  char *const to = aside ? aside : h->next_free + 1;
  char *const after = aside ? (char *) memset (unused, 0, 2) : end;
  char *const exposed = _obs_expose (h, aside ? end : end + 2);
  memcpy (saved, after, 2);
  bool const done = _obs_write_text (text, length, to, args);
  if (done)
    h->next_free = (char *) memmove (h->next_free, to, size) + size;
  memcpy (after, saved, 2);
  int const cause = errno;
  free (aside);
  _obs_abandon (h, &left);
  _obs_fence (h, exposed > h->next_free ? exposed : h->next_free);
  errno = cause;
  return done;
}

OBS_NOINLINE int
_obs_print (struct obstack *h, struct obs_call *call)
{
  bool const is_glibcs = _obs_is_glibcs (h);
  if (!is_glibcs)
    _obs_admit (h, OBS_MAY_GROW, "obstack_printf");
  struct obs_text text;
  int const length = _obs_measure_text (&text, call->printer, call->level,
                                        call->format, call->again);
  if (length <= 0)
    return length;
  if (is_glibcs)
    {
      if ((size_t) length >= obstack_room (h))
        _obs_glibc_newchunk (h, (size_t) length + 1);
      if (!_obs_write_text (&text, length, h->next_free, call->again))
        return -1;
      h->next_free += length;
    }
  else if (length < (int) sizeof text.start)
    (obstack_grow) (h, text.start, (size_t) length);
  else if (!add_long_text (h, &text, length, call->again))
    return -1;
  return length;
}

#endif
