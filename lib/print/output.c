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

/* Whether FORMAT may have a %n, which has to count from the very start.  */
static bool
counts (char const *format)
{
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
  OBS_SHIFT = sizeof (wchar_t),
  OBS_OVERSHOOT = OBS_SHIFT + 1
};

/* Have libc write the LENGTH bytes that it makes of REST at TO, by way of
   ASIDE unless that is null.  Return false if it fails this time.  */
static bool
print_long (struct obs_print *p, char const *rest, size_t length, char *to,
            char *aside)
{
  char saved[OBS_OVERSHOOT], *const place = aside ? aside : to + OBS_SHIFT;
  size_t const kept = aside ? 0 : sizeof saved;
  memcpy (saved, to + length, kept);
  bool const done
      = p->printer (place, length + 1, p->level, length + 1, rest, p->args)
        == (int) length;
  if (done)
    memmove (to, place, length);
  memcpy (to + length, saved, kept);
  return done;
}

/* Write the pieces of P, and its buffer up to END, at TO.  */
static void
copy_pieces (struct obs_print const *p, char const *end, char *to)
{
  char const *from = p->buffer;
  for (struct obs_piece const *piece = p->pieces; piece < p->pieces + p->count;
       from = piece++->after)
    {
      _obstack_move_any (to, from, _obstack_span (from, piece->after));
      to += _obstack_span (from, piece->after);
      if (piece->text)
        memmove (to, piece->text, piece->size);
      else
        memset (to, piece->after[-1], piece->size);
      to += piece->size;
    }
  _obstack_move_any (to, from, _obstack_span (from, end));
}

/* Add to H the LISTED bytes of P, whose buffer ends at END, and then the MORE
   that libc makes of REST.  Return false if libc fails.  */
static OBS_NOINLINE bool
add_output (struct obstack *h, struct obs_print *p, char const *end,
            size_t listed, char const *rest, size_t more)
{
  /* What fits in the room must not cost a chunk.  */
  int const cause = errno;
  size_t const size = listed + more, room = obs_room (h);
  char *const aside = more && size <= room && room - size < OBS_OVERSHOOT
                          ? (char *) malloc (more + 1)
                          : NULL;
  struct obs_call call
      = { "obstack_printf", OBS_GROWS | OBS_VALUE,
          more && !aside ? size + OBS_OVERSHOOT : size, NULL };
  if (more || p->count != 0)
    call.how |= OBS_ALIASED;
  bool const foreign = is_glibcs (h);
  if (foreign && call.size > room)
    _obs_glibc_newchunk (h, call.size);
  else if (!foreign && !OBS_STEP (h, prepare, call.name) (h, &call))
    _obs_fail (h, size);

  errno = cause;
  bool const done
      = !more || print_long (p, rest, more, h->next_free + listed, aside);
  if (done)
    copy_pieces (p, end, h->next_free);
  int const outcome = errno;
  call.size = done ? size : 0;
  foreign ? _obs_claim (h, &call) : OBS_STEP (h, claim, call.name) (h, &call);
  if (aside)
    free (aside);
  errno = outcome;
  return done;
}

int
_obs_deliver (struct obstack *h, struct obs_print *p, char *end,
              char const *rest)
{
  size_t more = 0;
  if (rest)
    {
      if (rest == p->format || counts (rest))
        {
          rest = p->format;
          end = p->buffer;
          p->count = 0;
          va_end (p->args);
          va_copy (p->args, p->all_args);
        }
      size_t const space = _obstack_span (end, p->buffer + sizeof p->buffer);
      va_list args;
      va_copy (args, p->args);
      int const length = p->printer (end, space, p->level, space, rest, args);
      va_end (args);
      if (length < 0)
        return length;
      if ((size_t) length < space)
        end += length;
      else
        more = (size_t) length;
    }

  size_t listed = _obstack_span (p->buffer, end);
  for (size_t i = 0; i < p->count; i++)
    listed = obs_sum (listed, p->pieces[i].size);
  if (obs_sum (listed, more) > INT_MAX)
    return errno = EOVERFLOW, -1;
  if (!more && obs_lacks (h, OBS_RESIDENT) && listed <= obs_room (h))
    {
      copy_pieces (p, end, h->next_free);
      h->next_free += listed;
    }
  else if (listed + more != 0 && !add_output (h, p, end, listed, rest, more))
    return -1;
  return (int) (listed + more);
}

#endif
