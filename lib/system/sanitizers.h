/* Whether the program has a sanitizer, however the library was built.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_SANITIZERS_H
#define OBSTACK_SANITIZERS_H 1

#include "system/system.h"

/* OBS_SANITIZED is whether it has one that sees the use of a freed block.

   OBS_WROTE says that the library has stored SIZE bytes at P.  If the library
   is not instrumented, MemorySanitizer would not know.  */
#if OBS_HOSTED && defined __GNUC__ && defined __ELF__
_OBSTACK_BEGIN_DECLS
int __asan_report_present (void) OBS_WEAK;
void __hwasan_enable_allocator_tagging (void) OBS_WEAK;
void _obs_unpoison (void *, size_t) __asm__("__msan_unpoison") OBS_WEAK;
_OBSTACK_END_DECLS
#  define OBS_SANITIZED                                                       \
    (_obs_unpoison                                                            \
     || ((uintptr_t) __asan_report_present                                    \
         | (uintptr_t) __hwasan_enable_allocator_tagging))
#  define OBS_WROTE(p, size)                                                  \
    (_OBSTACK_LIKELY (!_obs_unpoison) ? (void) 0 : _obs_unpoison (p, size))
#else
#  if defined _OBSTACK_ASAN || defined __SANITIZE_ADDRESS__                   \
      || defined _OBSTACK_MSAN || defined __SANITIZE_HWADDRESS__
#    define OBS_SANITIZED true
#  else
#    define OBS_SANITIZED false
#  endif
#  define OBS_WROTE(p, size) ((void) 0)
#endif

#endif
