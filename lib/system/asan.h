/* Whether the program has AddressSanitizer, however the library was built.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_ASAN_H
#define OBSTACK_ASAN_H 1

#include "system/system.h"

#if OBS_HOSTED && defined __GNUC__ && defined __ELF__
_OBSTACK_BEGIN_DECLS
int __asan_report_present (void) OBS_WEAK;
_OBSTACK_END_DECLS
#  define OBS_UNDER_ASAN (__asan_report_present != NULL)
#elif defined _OBSTACK_ASAN || defined __SANITIZE_ADDRESS__
#  define OBS_UNDER_ASAN true
#else
#  define OBS_UNDER_ASAN false
#endif

#endif
