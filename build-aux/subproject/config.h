/* What configure's config.h always says, for the builds by CMake and Meson.
   They give the results of their checks on the command line.
   SPDX-License-Identifier: MIT */

/* This would select the shared library's symbols, and a parent project may
   define it.  */
#undef PIC

/* Ask every libc for its extensions.  */
#ifndef _ALL_SOURCE
#  define _ALL_SOURCE 1
#endif
#ifndef _DARWIN_C_SOURCE
#  define _DARWIN_C_SOURCE 1
#endif
#ifndef _GNU_SOURCE
#  define _GNU_SOURCE 1
#endif
#ifndef _NETBSD_SOURCE
#  define _NETBSD_SOURCE 1
#endif
#ifndef _OPENBSD_SOURCE
#  define _OPENBSD_SOURCE 1
#endif
#ifndef _POSIX_PTHREAD_SEMANTICS
#  define _POSIX_PTHREAD_SEMANTICS 1
#endif
#ifndef __EXTENSIONS__
#  define __EXTENSIONS__ 1
#endif
