# Automake's own DejaGnu rule passes when nothing has run, so it is not used.
DEJAGNU_RUNTEST = runtest

check-local: site.exp
	cd .. && $(MAKE) $(AM_MAKEFLAGS) dropin
	MAKE='$(MAKE)' $(SHELL) $(srcdir)/run-suite $(abs_srcdir) \
	  '$(DEJAGNU_RUNTEST)' $(RUNTESTFLAGS)

site.exp: Makefile
	$(AM_V_GEN){ \
	  echo 'set host_triplet $(host)'; \
	  echo 'set target_triplet $(host)'; \
	  echo 'set build_triplet $(build)'; \
	  echo 'lappend boards_dir {$(abs_srcdir)/config}'; \
	  echo 'set top_srcdir {$(abs_top_srcdir)}'; \
	  echo 'set top_builddir {$(abs_top_builddir)}'; \
	  echo 'set CC {$(CC)}'; \
	  echo 'set CXX {$(CXX)}'; \
	  echo 'set CFLAGS {$(CPPFLAGS) $(CFLAGS)}'; \
	  echo 'set LIBS {$(LDFLAGS) $(LIBS)}'; \
	  echo 'set NM {$(NM)}'; \
	  echo 'set EXEEXT {$(EXEEXT)}'; \
	  echo 'set VERSION {$(VERSION)}'; \
	} >$@

EXTRA_DIST = run-suite config fuzz lib real released \
  obstack.callstack obstack.checking obstack.control obstack.core obstack.doc \
  obstack.dropin obstack.examples obstack.header obstack.link obstack.model \
  obstack.print obstack.segment obstack.shell

CLEANFILES = site.exp obstack.log obstack.sum

clean-local:
	rm -rf work
