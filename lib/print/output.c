/* Having libc print the rest of a format, and adding the output to the object.
   SPDX-License-Identifier: MIT */

#include "print/print.h"

#if OBS_PRINTF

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

/* glibc leaves most of _flags as it finds them, so those alone could mislead.
 */
static inline bool
is_glibcs (struct obstack const *h)
{
  return OBS_BESIDE_GLIBC && h->chunk
         && _obstack_at (h->chunk) < _obstack_at (h->object_base)
         && ((h->_flags & OBS_MAGIC_BITS) != OBS_MAGIC
             || !obs_within (h->chunk->_start, h->chunk->contents,
                             h->chunk->limit));
}

/* Whether FORMAT may have a %n or an argument's number, which both count from
   the very start.  */
static bool
needs_the_start (char const *format)
{
  if (strchr (format, '$'))
    return true;
  while (strchr (format, 'n') && (format = strchr (format, '%')))
    if (*(format += 1 + strspn (format + 1, "0123456789$*.+-# 'IhljztLqZwf"))
        == 'n')
      return true;
  return false;
}

enum
{
  /* An argument may lie in the object, with its terminator first in the room.
     So libc prints this much further on, and needs one more for its own.  */
  OBS_SHIFT = sizeof L'\0',
  OBS_OVERSHOOT = OBS_SHIFT + 1
};

/* Return the arguments that go with REST, the end of P's format.  */
static inline va_list *
arguments_of (struct obs_print *p, char const *rest)
{
  return rest == p->format ? &p->all_args : &p->args;
}

/* Have libc write the LENGTH bytes that it makes of REST at TO.  Return false
   if it fails this time.  */
static bool
print_again (struct obs_print *p, char const *rest, size_t length, char *to)
{
  int const result = p->printer (to, length + 1, p->level, length + 1, rest,
                                 *arguments_of (p, rest));
  if (result >= 0 && result != (int) length)
    errno = EINVAL;
  return result == (int) length;
}

/* Likewise where TO is in the room, which must change in no other byte.  */
static bool
print_in_place (struct obs_print *p, char const *rest, size_t length, char *to)
{
  char saved[OBS_OVERSHOOT];
  memcpy (saved, to + length, sizeof saved);
  bool const done = print_again (p, rest, length, to + OBS_SHIFT);
  if (done)
    memmove (to, to + OBS_SHIFT, length);
  memcpy (to + length, saved, sizeof saved);
  return done;
}

/* Add to H the LISTED bytes of P, whose pieces end at END, and then the MORE
   that libc makes of REST.  Return how many that is, or -1 if libc fails.  */
static OBS_NOINLINE int
add_output (struct obstack *h, struct obs_print *p,
            struct obs_piece const *end, size_t listed, char const *rest,
            size_t more)
{
  int const cause = errno;
  size_t const size = listed + more;
  struct obs_call call = { "obstack_printf", OBS_GROWS | OBS_VALUE,
                           more ? size + OBS_OVERSHOOT : size, NULL };
  call.how |= more ? OBS_ALIASED : 0;
  for (struct obs_piece const *piece = p->pieces; piece < end; piece++)
    if (obs_within (piece->text, h->chunk, h->next_free))
      call.how |= OBS_ALIASED;
  bool const foreign = is_glibcs (h);
  if (foreign && call.size > obs_room (h))
    _obs_glibc_newchunk (h, call.size);
  else if (!foreign && !OBS_STEP (h, prepare, call.name) (h, &call))
    _obs_fail (h, size);

  errno = cause;
  bool const done
      = !more || print_in_place (p, rest, more, h->next_free + listed);
  if (done)
    obs_copy_pieces (h->next_free, p->pieces, end);
  int const outcome = errno;
  call.size = done ? size : 0;
  OBS_WROTE (h->next_free, call.size);
  foreign ? _obs_claim (h, &call) : OBS_STEP (h, claim, call.name) (h, &call);
  errno = outcome;
  return done ? (int) size : -1;
}

OBS_NOINLINE int
_obs_deliver (struct obstack *h, struct obs_print *p, struct obs_piece *end,
              size_t size, char const *rest)
{
  if (!rest)
    return size == 0 ? 0 : add_output (h, p, end, size, NULL, 0);
  if (rest == p->format || needs_the_start (rest))
    {
      rest = p->format;
      end = p->pieces;
      size = 0;
    }
  char text[1024];
  va_list args;
  va_copy (args, *arguments_of (p, rest));
  int length
      = p->printer (text, sizeof text, p->level, sizeof text, rest, args);
  va_end (args);
  size_t const more = (size_t) length, total = obs_sum (size, more);
  if (length >= 0 && total > INT_MAX)
    errno = EOVERFLOW;
  if (total == 0 || total > INT_MAX)
    return total == 0 ? 0 : -1;
  end->text = text;
  end->size = more;
  if (more < sizeof text)
    return add_output (h, p, more ? end + 1 : end, total, NULL, 0);

  /* What fits in the room must not cost a chunk, even if it only just does. */
  size_t const room = obs_room (h);
  char *const aside = total <= room && room - total < OBS_OVERSHOOT
                          ? (char *) malloc (more + 1)
                          : NULL;
  if (!aside)
    return add_output (h, p, end, size, rest, more);
  end->text = aside;
  length = print_again (p, rest, more, aside)
               ? add_output (h, p, end + 1, total, NULL, 0)
               : -1;
  free (aside);
  return length;
}

#endif
