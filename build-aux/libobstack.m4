# libobstack.m4 - find an installed libobstack.  -*- Autoconf -*-
# serial 1
# SPDX-License-Identifier: MIT

# LIBOBSTACK_CHECK([ACTION-IF-FOUND], [ACTION-IF-NOT-FOUND])
# ----------------------------------------------------------
# Set and substitute LIBOBSTACK_CFLAGS and LIBOBSTACK_LIBS, and define
# HAVE_LIBOBSTACK.  By default, stop with an error if it is not found.
AC_DEFUN([LIBOBSTACK_CHECK],
[AC_ARG_VAR([PKG_CONFIG], [path to pkg-config utility])dnl
AC_ARG_VAR([LIBOBSTACK_CFLAGS], [compiler flags for libobstack])dnl
AC_ARG_VAR([LIBOBSTACK_LIBS], [linker flags for libobstack])dnl
AS_IF([test -z "$PKG_CONFIG"], [AC_PATH_TOOL([PKG_CONFIG], [pkg-config])])
AS_IF([test -n "$PKG_CONFIG" && $PKG_CONFIG --exists libobstack],
  [: "${LIBOBSTACK_CFLAGS:=`$PKG_CONFIG --cflags libobstack`}"
   : "${LIBOBSTACK_LIBS:=`$PKG_CONFIG --libs libobstack`}"],
  [: "${LIBOBSTACK_LIBS:=-lobstack}"])
AC_MSG_CHECKING([for libobstack])
libobstack_CPPFLAGS=$CPPFLAGS
libobstack_LIBS=$LIBS
CPPFLAGS="$LIBOBSTACK_CFLAGS $CPPFLAGS"
LIBS="$LIBOBSTACK_LIBS $LIBS"
dnl No other obstack.h has this member.
AC_LINK_IFELSE(
  [AC_LANG_PROGRAM([[#include <obstack.h>]],
     [[static struct obstack h; return h._flags + obstack_empty_p (&h);]])],
  [libobstack_found=yes], [libobstack_found=no])
CPPFLAGS=$libobstack_CPPFLAGS
LIBS=$libobstack_LIBS
AC_MSG_RESULT([$libobstack_found])
AS_IF([test $libobstack_found = yes],
  [AC_DEFINE([HAVE_LIBOBSTACK], [1], [Define to 1 if libobstack is used.])
   $1],
  [LIBOBSTACK_CFLAGS= LIBOBSTACK_LIBS=
   m4_default([$2],
     [AC_MSG_ERROR([libobstack not found; set PKG_CONFIG_PATH, or LIBOBSTACK_CFLAGS and LIBOBSTACK_LIBS])])])
])
