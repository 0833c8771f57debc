AC_PREREQ([2.69])
AC_INIT([libobstack], [1.0])
AC_CONFIG_SRCDIR([include/obstack.h])
AC_CONFIG_AUX_DIR([build-aux/autotools])
AC_CONFIG_MACRO_DIRS([build-aux/autotools])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign -Wall -Werror tar-ustar])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AM_PROG_AR
LT_INIT([win32-dll])

dnl Only the tests use C++.  AC_PROG_CXX would make Libtool insist on it.
AC_ARG_VAR([CXX], [C++ compiler, for the tests])
AC_CHECK_TOOLS([CXX], [g++ c++ clang++], [no])

dnl Some symbols are exported from the shared library and hidden in the static
dnl one, and Libtool's -DPIC is what tells the two apart.
AS_IF([test "$pic_mode" = yes],
  [pic_mode=default
   PIC_CFLAGS=`AS_ECHO(["$lt_prog_compiler_pic"]) | sed 's/ -DPIC//'`])
AC_SUBST([PIC_CFLAGS])

dnl OBS_TRY_FLAG(FLAG, VARIABLE): append FLAG if the compiler takes it.
AC_DEFUN([OBS_TRY_FLAG],
  [AC_MSG_CHECKING([whether $CC accepts $1])
   obs_saved=$CFLAGS
   CFLAGS="$CFLAGS -Werror $1"
   AC_LINK_IFELSE([AC_LANG_SOURCE([[int main (void) { return 0; }]])],
     [obs_result=yes; $2="$$2 $1"], [obs_result=no])
   CFLAGS=$obs_saved
   AC_MSG_RESULT([$obs_result])])

dnl C++ exceptions from handlers and callbacks pass through the library.
OBS_TRY_FLAG([-funwind-tables], [LIB_CFLAGS])
OBS_TRY_FLAG([-fno-semantic-interposition], [LIB_CFLAGS])
AC_SUBST([LIB_CFLAGS])

AC_CACHE_CHECK([whether the linker takes a version script],
  [obs_cv_version_script],
  [obs_saved=$LDFLAGS
   LDFLAGS="$LDFLAGS -Wl,--version-script=conftest.map"
   echo 'V1 { global: main; };' >conftest.map
   AC_LINK_IFELSE([AC_LANG_PROGRAM([[#ifndef __ELF__
                                      #error symbols have no versions
                                      #endif]])],
     [obs_cv_version_script=yes], [obs_cv_version_script=no])
   rm -f conftest.map
   LDFLAGS=$obs_saved])
AM_CONDITIONAL([VERSION_SCRIPT], [test "$obs_cv_version_script" = yes])

dnl Where libc has no obstack there is no header to shadow.
AC_CHECK_FUNC([_obstack_newchunk])
AM_CONDITIONAL([STAND_IN], [test "$ac_cv_func__obstack_newchunk" = no])

AC_CONFIG_FILES([Makefile bench/Makefile doc/Makefile examples/Makefile
                 include/Makefile
                 lib/Makefile lib/libobstack.pc testsuite/Makefile])
AC_OUTPUT
