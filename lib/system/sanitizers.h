/* Whether the program has AddressSanitizer, however the library was built.
   SPDX-License-Identifier: MIT */

#ifndef OBSTACK_SANITIZERS_H
#define OBSTACK_SANITIZERS_H 1

#include "system/system.h"

#if OBS_HOSTED && defined __GNUC__ && defined __ELF__
_OBSTACK_BEGIN_DECLS
int __asan_report_present (void) OBS_WEAK;
_OBSTACK_END_DECLS
#  define OBS_SANITIZED (__asan_report_present != NULL)
#elif defined _OBSTACK_ASAN || defined __SANITIZE_ADDRESS__
#  define OBS_SANITIZED true
#else
#  define OBS_SANITIZED false
#endif

#endif
