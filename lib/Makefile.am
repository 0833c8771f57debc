AUTOMAKE_OPTIONS = subdir-objects
AM_CPPFLAGS = -I$(top_srcdir)/include
AM_CFLAGS = $(LIB_CFLAGS) $(PIC_CFLAGS)

lib_LTLIBRARIES = libobstack.la

libobstack_la_SOURCES =
include $(srcdir)/system/local.mk
include $(srcdir)/core/local.mk
include $(srcdir)/glibc/local.mk
include $(srcdir)/checking/local.mk
include $(srcdir)/print/local.mk
include $(srcdir)/control/local.mk
include $(srcdir)/segment/local.mk
include $(srcdir)/shell/local.mk
include $(srcdir)/callstack/local.mk

# The soname is libobstack.so.2, because musl-obstack, whose binary interface
# differs, is libobstack.so.1.  A release that adds symbols raises the first
# and last numbers together, which leaves the soname as it is.
libobstack_la_LDFLAGS = -version-info 5:0:3 -no-undefined $(LIB_LDFLAGS)
EXTRA_libobstack_la_DEPENDENCIES = libobstack.map
if VERSION_SCRIPT
libobstack_la_LDFLAGS += -Wl,--version-script=$(srcdir)/libobstack.map
else
libobstack_la_LDFLAGS += \
  -export-symbols-regex '^(_*|lib|__nldbl_+)(obstack|callstack)_'
endif

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = libobstack.pc

# Where libc has no obstack, programs ask pkg-config for these names.
other_names = obstack.pc musl-obstack.pc
if STAND_IN
pkgconfig_DATA += $(other_names)
endif
$(other_names): libobstack.pc
	$(AM_V_GEN)cp libobstack.pc $@
CLEANFILES = $(other_names)

# CMake's package is written as it is installed, since the directories may be
# given only then.  It takes the library's names from Libtool.
cmakedir = $(libdir)/cmake/libobstack
cmake_files = libobstack-config.cmake libobstack-config-version.cmake

install-exec-local: libobstack.la
	$(MKDIR_P) '$(DESTDIR)$(cmakedir)'
	. ./libobstack.la && for file in $(cmake_files); do \
	  to='$(DESTDIR)$(cmakedir)'/$$file && rm -f "$$to" && \
	  sed -e 's|[@]libdir@|$(libdir)|' -e 's|[@]includedir@|$(includedir)|' \
	    -e 's|[@]LIBS@|$(LIBS)|' -e 's|[@]VERSION@|$(VERSION)|' \
	    -e 's|[@]POINTER_SIZE@|$(POINTER_SIZE)|' -e "s|[@]dlname@|$$dlname|" \
	    -e "s|[@]library_names@|$$library_names|" \
	    -e "s|[@]old_library@|$$old_library|" $(srcdir)/$$file.in >"$$to" && \
	  chmod 644 "$$to" || exit; \
	done

uninstall-local:
	for file in $(cmake_files); do rm -f '$(DESTDIR)$(cmakedir)'/$$file; done

EXTRA_DIST = libobstack.map libobstack-config.cmake.in \
  libobstack-config-version.cmake.in
