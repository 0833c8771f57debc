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

/* Add TEXT, whose LENGTH is too great for its buffer, or return false.  */
static inline bool
add_long_text (struct obstack *h, struct obs_text const *text, int length,
               va_list args)
{
  /* An argument may lie in the object, with its null byte first in the room.
     So print one byte further on, and keep the old chunk until then.  If the
     chunk holds the text but not those two bytes more, print elsewhere.  */
  size_t const size = (size_t) length;
  struct obs_left left = { NULL, NULL, NULL };
  bool const fits = size <= obstack_room (h);
  bool const tight = size + 2 > _obstack_span (h->next_free, h->chunk->limit);
  char *const aside = fits && tight ? (char *) malloc (size + 1) : NULL;
  if (!aside && (tight || !fits) && !_obs_enlarge (h, size, &left))
    _obs_fail (h, size);

  char *const to = aside ? aside : h->next_free + 1;
  char *const exposed = _obs_expose (h, h->next_free + size + (aside ? 0 : 2));
  bool const done = _obs_write_text (text, length, to, args);
  if (done)
    {
      memmove (h->next_free, to, size);
      h->next_free += size;
    }
  int const cause = errno;
  free (aside);
  _obs_abandon (h, &left);
  _obs_fence (h, exposed > h->next_free ? exposed : h->next_free);
  errno = cause;
  return done;
}

int
_obs_print (struct obstack *h, struct obs_call *call)
{
  _obs_admit (h, OBS_MAY_GROW, "obstack_printf");
  struct obs_text text;
  int const length = _obs_measure_text (&text, call->printer, call->level,
                                        call->format, call->again);
  if (length >= (int) sizeof text.start)
    return add_long_text (h, &text, length, call->again) ? length : -1;
  if (length > 0)
    (obstack_grow) (h, text.start, (size_t) length);
  return length;
}

#endif
