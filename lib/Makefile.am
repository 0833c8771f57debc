AM_CPPFLAGS = -I$(top_srcdir)/include
AM_CFLAGS = $(LIB_CFLAGS) $(PIC_CFLAGS)

lib_LTLIBRARIES = libobstack.la

# build-aux/make-dropin reads this list.
core = system.h core.h watch.h chunk.h failure.c growth.c source.c spares.c \
  room.c setup.c query.c free.c objects.c format.c printf.c glibc.c

control = control.h open.c control.c inspect.c
segment = pages.h pages.c segment.c
older = stack.h stack.c stk.c stak.c
callstack = machine.h extent.c switch.c thread.h thread.c fibers.c \
  callstack.c

libobstack_la_SOURCES = $(core) $(control) $(segment) $(older) $(callstack)

# The soname is libobstack.so.2, because musl-obstack, whose binary interface
# differs, is libobstack.so.1.
libobstack_la_LDFLAGS = -version-info 2:0:0 -no-undefined $(LIB_LDFLAGS)
EXTRA_libobstack_la_DEPENDENCIES = libobstack.map
if VERSION_SCRIPT
libobstack_la_LDFLAGS += -Wl,--version-script=$(srcdir)/libobstack.map
else
libobstack_la_LDFLAGS += -export-symbols-regex '^(_*|lib)(obstack|callstack)_'
endif

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = libobstack.pc

EXTRA_DIST = libobstack.map
