ACLOCAL_AMFLAGS = -I build-aux/autotools
SUBDIRS = include lib examples doc testsuite bench

# "make distcheck" would otherwise need TeX.
AM_DISTCHECK_DVI_TARGET = html

aclocaldir = $(datadir)/aclocal
dist_aclocal_DATA = build-aux/libobstack.m4

EXTRA_DIST = README.md bootstrap .clang-format .clang-tidy \
  build-aux/gnulib-module build-aux/install-packages build-aux/lint \
  build-aux/make-dropin

.PHONY: bench dropin lint

bench:
	cd bench && $(MAKE) $(AM_MAKEFLAGS) bench

dropin:
	$(AM_V_GEN)$(SHELL) $(srcdir)/build-aux/make-dropin \
	  $(srcdir) $(VERSION) dropin

lint: dropin
	$(SHELL) $(srcdir)/build-aux/lint $(abs_srcdir)

clean-local:
	rm -rf dropin
