# Automake's own DejaGnu rule passes when nothing has run, so it is not used.
DEJAGNU_RUNTEST = runtest
run_suite = $(SHELL) $(srcdir)/run-suite
dejagnu = $(abs_srcdir) '$(DEJAGNU_RUNTEST)' $(RUNTESTFLAGS)

# Each .exp file is a target of a second make, so that "make -j" shares them out.
check-local: site.exp
	(cd .. && $(MAKE) $(AM_MAKEFLAGS) dropin)
	@$(run_suite) plan $(dejagnu)
	@$(MAKE) $(AM_MAKEFLAGS) -s \
	  `sed 's|.*|work/_results/&.done|' work/_results/names`
	@$(run_suite) judge

SUFFIXES = .todo .done
.todo.done:
	@MAKE='$(MAKE)' $(run_suite) run `basename $@ .done` $(dejagnu)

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

EXTRA_DIST = run-suite config fuzz lib real released

# DejaGnu finds the folders of tests by their names, and so does this.
dist-hook:
	for folder in $(srcdir)/obstack.*; do \
	  test ! -d $$folder || cp -pR $$folder $(distdir) || exit; \
	done
	chmod -R u+w $(distdir)

CLEANFILES = site.exp obstack.log obstack.sum

clean-local:
	rm -rf work
