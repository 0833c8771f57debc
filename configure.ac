AC_PREREQ([2.69])
AC_INIT([libobstack], [1.3])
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
OBS_TRY_FLAG([-fexceptions], [LIB_CFLAGS])
OBS_TRY_FLAG([-fno-semantic-interposition], [LIB_CFLAGS])

dnl AddressSanitizer needs these to find the line that made or freed an object.
OBS_TRY_FLAG([-fno-omit-frame-pointer], [LIB_CFLAGS])
OBS_TRY_FLAG([-momit-leaf-frame-pointer], [LIB_CFLAGS])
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

dnl What segments and the call-stack interface can use.  The core needs none.
dnl CMakeLists.txt and meson.build repeat these checks.
obs_core_libs=$LIBS
AC_CHECK_HEADERS([pthread_np.h], [], [], [[#include <pthread.h>]])
AC_CHECK_HEADERS([valgrind/valgrind.h])
dnl MinGW's thread-local storage would make the DLL depend on libgcc's.
AS_CASE([$host_os],
  [mingw*], [obs_threads=yes
             test "$GCC" != yes || LIB_LDFLAGS=-Wc,-static-libgcc],
  [AC_SEARCH_LIBS([pthread_create], [pthread])
   AC_CHECK_FUNCS([getauxval makecontext pthread_attr_get_np \
     pthread_get_stackaddr_np pthread_getattr_np pthread_key_create \
     pthread_stackseg_np])
   obs_threads=$ac_cv_func_pthread_key_create])

dnl A thread that is on a stack segment must still find the way back from it.
AC_CACHE_CHECK([whether the linker can keep a library loaded], [obs_cv_nodelete],
  [obs_saved=$LDFLAGS
   LDFLAGS="$LDFLAGS -Wl,-z,nodelete"
   AC_LINK_IFELSE([AC_LANG_PROGRAM([[#ifndef __ELF__
                                      #error the flag is for ELF
                                      #endif]])],
     [obs_cv_nodelete=yes], [obs_cv_nodelete=no])
   LDFLAGS=$obs_saved])
test "$obs_cv_nodelete" = no || LIB_LDFLAGS=-Wl,-z,nodelete
AC_SUBST([LIB_LDFLAGS])

dnl Without threads the keyword may link, and yet nothing sets up the storage.
AC_CACHE_CHECK([for thread-local storage], [obs_cv_thread_local],
  [obs_cv_thread_local=no
   for obs_keyword in __thread _Thread_local '__declspec(thread)'; do
     test "$obs_threads" = yes || break
     AC_LINK_IFELSE(
       [AC_LANG_PROGRAM([[$obs_keyword int local;]], [[return local;]])],
       [obs_cv_thread_local=$obs_keyword; break])
   done])
AS_IF([test "$obs_cv_thread_local" != no],
  [AC_DEFINE_UNQUOTED([OBS_THREAD_LOCAL], [$obs_cv_thread_local],
     [The keyword for thread-local storage, if there is one.])])

dnl OBS_TRY_SOURCES(FOLDER, FLAGS, HEADER, EXPRESSION): set obs_result to
dnl whether the library's own pages.c and FOLDER compile, with what is defined
dnl so far and FLAGS, and link into a program that returns EXPRESSION.
AC_DEFUN([OBS_TRY_SOURCES],
  [mkdir conftest.dir && cp confdefs.h conftest.dir/config.h
   obs_cppflags=$CPPFLAGS obs_cflags=$CFLAGS obs_libs=$LIBS
   CPPFLAGS="-DHAVE_CONFIG_H -Iconftest.dir -I$srcdir/lib -I$srcdir/include $2"
   CPPFLAGS="$CPPFLAGS $obs_cppflags" CFLAGS="$LIB_CFLAGS $CFLAGS"
   LIBS="$srcdir/lib/system/pages.c m4_ifval([$1], [$srcdir/lib/$1/*.c]) $LIBS"
   AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include "$3"]], [[return $4;]])],
     [obs_result=yes], [obs_result=no])
   CPPFLAGS=$obs_cppflags CFLAGS=$obs_cflags LIBS=$obs_libs
   rm -rf conftest.dir])

AC_MSG_CHECKING([whether pages can be reserved and committed])
OBS_TRY_SOURCES([], [-DHAVE_MMAP], [system/pages.h],
  [_obs_commit (_obs_reserve (0, _obs_page_size ()), 0)])
AC_MSG_RESULT([$obs_result])
AS_IF([test $obs_result = yes],
  [AC_DEFINE([HAVE_MMAP], [1],
     [Define if mmap, or VirtualAlloc on Windows, serves for pages.])])

dnl OBS_EXTRA(NAME, MACRO, WHAT, TEST): offer --disable-NAME.  Unless it is
dnl given, run TEST, and define MACRO if that leaves obs_result at yes.
AC_DEFUN([OBS_EXTRA],
  [AC_ARG_ENABLE([$1], [AS_HELP_STRING([--disable-$1], [leave out $3])])
   AC_MSG_CHECKING([whether to build $3])
   obs_result=no
   AS_IF([test "$enable_$1" != no], [$4])
   AC_MSG_RESULT([$obs_result])
   AS_CASE([$obs_result,$enable_$1],
     [yes,*], [AC_DEFINE([$2], [1], [Define if the library has $3.])],
     [no,yes], [AC_MSG_FAILURE([$3 does not build here])],
     [no,], [AC_MSG_WARN([leaving out $3, which does not build here])])
   AM_CONDITIONAL([$2], [test $obs_result = yes])
   enable_$1=$obs_result])

OBS_EXTRA([segments], [WITH_SEGMENTS], [obstack/segment.h],
  [OBS_TRY_SOURCES([segment], [], [obstack/segment.h],
     [obstack_segment_open (0, 0, 0) + obstack_segment_brk (0, 0)])])

dnl Give up one way of changing stacks after another; see callstack/switch.h.
OBS_EXTRA([callstack], [WITH_CALLSTACK], [obstack/callstack.h],
  [for obs_flags in '' -DOBS_NO_ASSEMBLY '-DOBS_NO_ASSEMBLY -DOBS_NO_UCONTEXT'
   do
     OBS_TRY_SOURCES([callstack], [$obs_flags], [obstack/callstack.h],
       [callstack_call (0, 0, 0), callstack_configure (0)])
     test $obs_result = no || break
   done
   AS_CASE([$obs_flags], [*ASSEMBLY*],
     [AC_DEFINE([OBS_NO_ASSEMBLY], [1],
        [Define if changing stacks in assembly does not build.])])
   AS_CASE([$obs_flags], [*UCONTEXT*],
     [AC_DEFINE([OBS_NO_UCONTEXT], [1],
        [Define if changing stacks with makecontext does not build.])])])
test $enable_callstack = yes || LIBS=$obs_core_libs
AM_CONDITIONAL([WITH_PAGES], [test $enable_callstack$enable_segments != nono])

dnl One example needs setjmp, which WASI lacks.
AC_CHECK_HEADER([setjmp.h])
AM_CONDITIONAL([WITH_SETJMP], [test "$ac_cv_header_setjmp_h" = yes])

dnl Where libc has no obstack there is no header to shadow.
AC_CHECK_FUNC([_obstack_newchunk])
AM_CONDITIONAL([STAND_IN], [test "$ac_cv_func__obstack_newchunk" = no])

dnl CMake's package turns down a project for another size of pointer.
AC_CACHE_CHECK([for the size of a pointer], [obs_cv_pointer_size],
  [AC_COMPUTE_INT([obs_cv_pointer_size], [sizeof (void *)], [],
     [AC_MSG_FAILURE([cannot find the size of a pointer])])])
AC_SUBST([POINTER_SIZE], [$obs_cv_pointer_size])

AC_CONFIG_FILES([Makefile bench/Makefile doc/Makefile examples/Makefile
                 include/Makefile
                 lib/Makefile lib/libobstack.pc testsuite/Makefile])
AC_OUTPUT
