AUTOMAKE_OPTIONS = info-in-builddir

info_TEXINFOS = libobstack.texi
libobstack_TEXINFOS = tutorial.texi reference.texi control.texi segments.texi \
  debugging.texi migrating.texi performance.texi shell-stacks.texi \
  call-stacks.texi platforms.texi internals.texi cplusplus.texi \
  upgrading.texi building.texi promises.texi \
  ../examples/hello.c ../examples/tree.c ../examples/request.c \
  ../examples/split.c ../examples/nesting.c ../examples/anagrams.cc \
  ../examples/stale.c

AM_MAKEINFOFLAGS = -I $(top_srcdir) --no-split
AM_MAKEINFOHTMLFLAGS = -I $(top_srcdir) --css-include=$(srcdir)/manual.css

dist_man_MANS = obstack.3
EXTRA_DIST = manual.css
