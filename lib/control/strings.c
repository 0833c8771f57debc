/* Making null-terminated strings.
   SPDX-License-Identifier: MIT */

#include "control/control.h"

OBS_EXPORTS (obstack_finish_string, obstack_copy_string,
             _obstack_print_string);

/* Return a new object with SIZE bytes of TEXT and a null byte, for the call
   NAME.  */
static char *
make_string (struct obstack *h, void const *text, size_t size,
             char const *name)
{
  return (char *) _obs_add (h, text, size, OBS_GROWS | OBS_FINISHES | OBS_NUL,
                            name);
}

char *
obstack_finish_string (struct obstack *h)
{
  char const *const name = "obstack_finish_string";
  obs_require (h, name);

  /* A deferred call cannot continue the object that it found growing.  */
  if (h->_flags & OBS_SEALED && obs_tripwire_holds (h))
    return make_string (h, h->object_base, obs_object_size (h), name);
  _obs_add (h, NULL, 0, OBS_GROWS | OBS_NUL, name);
  return (char *) (obstack_finish) (h);
}

char *
obstack_copy_string (struct obstack *h, char const *string)
{
  char const *const name = "obstack_copy_string";
  obs_require_idle (h, name);
  return make_string (h, string, strlen (string), name);
}

char *
_obstack_print_string (struct obstack *h, _obstack_printer *print,
                       char const *format, va_list args)
{
  char const *const name = "obstack_format_string";
  obs_require_idle (h, name);
  int const length = print (h, format, args);
  if (length < 0)
    return NULL;

  /* The null byte may need a chunk, and the allocator may never return.  So
     take the text off the object first.  It stays in the room, and is usually
     copied onto itself.  */
  size_t const size = (size_t) length;
  (obstack_blank) (h, 0 - size);
  return make_string (h, h->next_free, size, name);
}
