/* The classic names, in a library that has renamed their symbols.
   SPDX-License-Identifier: MIT

   Each name is then a macro already, and must make way for ours.  A constant
   keeps hold of the function, for the calls that are not inline.  */

#ifndef _OBSTACK_RENAMED_H
#define _OBSTACK_RENAMED_H 1

#if defined _OBSTACK_RENAMED && _OBSTACK_MACROS
#  ifdef __GNUC__
#    define _OBSTACK_UNUSED __attribute__ ((__unused__))
#  else
#    define _OBSTACK_UNUSED
#  endif
#  define _OBSTACK_KEEP(name)                                                 \
    _OBSTACK_UNUSED static __typeof__ (obstack_##name)                        \
        *const _obstack_real_##name                                           \
        = obstack_##name
#  undef _OBSTACK_FUNCTION
#  define _OBSTACK_FUNCTION(name) _obstack_real_##name

_OBSTACK_KEEP (1grow);
_OBSTACK_KEEP (1grow_fast);
_OBSTACK_KEEP (alloc);
_OBSTACK_KEEP (base);
_OBSTACK_KEEP (blank);
_OBSTACK_KEEP (blank_fast);
_OBSTACK_KEEP (copy);
_OBSTACK_KEEP (copy0);
_OBSTACK_KEEP (empty_p);
_OBSTACK_KEEP (finish);
_OBSTACK_KEEP (free);
_OBSTACK_KEEP (grow);
_OBSTACK_KEEP (grow0);
_OBSTACK_KEEP (int_grow);
_OBSTACK_KEEP (int_grow_fast);
_OBSTACK_KEEP (make_room);
_OBSTACK_KEEP (object_size);
_OBSTACK_KEEP (ptr_grow);
_OBSTACK_KEEP (ptr_grow_fast);
_OBSTACK_KEEP (room);

#  undef obstack_1grow
#  undef obstack_1grow_fast
#  undef obstack_alloc
#  undef obstack_base
#  undef obstack_blank
#  undef obstack_blank_fast
#  undef obstack_copy
#  undef obstack_copy0
#  undef obstack_empty_p
#  undef obstack_finish
#  undef obstack_free
#  undef obstack_grow
#  undef obstack_grow0
#  undef obstack_int_grow
#  undef obstack_int_grow_fast
#  undef obstack_make_room
#  undef obstack_next_free
#  undef obstack_object_size
#  undef obstack_ptr_grow
#  undef obstack_ptr_grow_fast
#  undef obstack_room
#endif

#endif
