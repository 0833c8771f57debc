ACLOCAL_AMFLAGS = -I build-aux/autotools
SUBDIRS = include lib examples doc bench testsuite

# "make distcheck" would otherwise need TeX.
AM_DISTCHECK_DVI_TARGET = html

# The count of tests is then the last line of "make check".  Only GNU make
# reads this, and only it has the option.
GNUMAKEFLAGS = --no-print-directory

aclocaldir = $(datadir)/aclocal
dist_aclocal_DATA = build-aux/libobstack.m4
dist_pkgdata_DATA = build-aux/libobstack-gdb.py

EXTRA_DIST = README.md bootstrap .clang-format .clang-tidy \
  CMakeLists.txt meson.build meson_options.txt build-aux/subproject \
  build-aux/check-layers build-aux/compile-silently \
  build-aux/coverage build-aux/gnulib build-aux/install-packages \
  build-aux/join.awk build-aux/lint build-aux/make-dropin build-aux/matrix \
  build-aux/mutate build-aux/swap build-aux/swap-obstack

FUZZ_SECONDS = 600
MUTATE_COUNT = 200
MUTATE_SEED = 1
make_dropin = AWK='$(AWK)' $(SHELL) $(srcdir)/build-aux/make-dropin \
  $(srcdir) $(VERSION)

.PHONY: bench bench-sweep check-adoption check-consumers check-released \
  coverage dropin fuzz lint mutate

dropin:
	$(AM_V_GEN)$(make_dropin) dropin

# The drop-in files are written as they are installed, so that installing changes
# nothing in this tree.  The script learns the directories, which may be given
# only then.
dropindir = $(pkgdatadir)/dropin
installed_script = '$(DESTDIR)$(bindir)'/`echo swap-obstack | sed '$(transform)'`

install-data-local:
	umask 022 && $(make_dropin) '$(DESTDIR)$(dropindir)'

install-exec-local:
	$(MKDIR_P) '$(DESTDIR)$(bindir)'
	to=$(installed_script) && rm -f "$$to" && \
	  sed -e "s|^bindir=$$|&'$(bindir)'|" -e "s|^dropindir=$$|&'$(dropindir)'|" \
	    $(srcdir)/build-aux/swap-obstack >"$$to" && chmod 755 "$$to"

uninstall-local:
	rm -f $(installed_script)
	rm -rf '$(DESTDIR)$(dropindir)'

# The tarball has the files ready made, so that vendoring needs no build.
dist-hook:
	$(make_dropin) $(distdir)/dropin

bench bench-sweep:
	cd bench && $(MAKE) $(AM_MAKEFLAGS) $@

lint: dropin
	$(SHELL) $(srcdir)/build-aux/lint $(abs_srcdir)

# This needs a build of its own, which a configured source tree would forbid.
coverage: distdir
	$(SHELL) $(srcdir)/build-aux/coverage $(abs_builddir)/$(distdir)
	rm -rf $(distdir)

mutate:
	rm -rf _mutate
	$(MAKE) $(AM_MAKEFLAGS) distdir distdir=_mutate
	chmod -R u+w _mutate
	$(srcdir)/build-aux/mutate _mutate $(MUTATE_COUNT) $(MUTATE_SEED)

fuzz:
	$(SHELL) $(srcdir)/testsuite/fuzz/run $(abs_srcdir) $(abs_builddir) \
	  $(FUZZ_SECONDS)

check-adoption: dist
	$(srcdir)/testsuite/real/adoption $(abs_srcdir) \
	  $(abs_builddir)/$(distdir).tar.gz

check-consumers: dropin
	$(srcdir)/testsuite/real/consumers dropin _consumers

check-released: dropin
	cd lib && $(MAKE) $(AM_MAKEFLAGS)
	CC='$(CC)' MAKE='$(MAKE)' RUNTESTFLAGS='$(RUNTESTFLAGS)' \
	  $(srcdir)/testsuite/released/run $(srcdir) . _released $(RELEASES)

clean-local:
	test -f build-aux/make-dropin || rm -rf dropin
	rm -rf _consumers _coverage _fuzz _mutate _released
