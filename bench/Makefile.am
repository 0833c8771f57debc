EXTRA_DIST = run report.awk driver.c driver.h peers.h workloads.c extras.c \
  sites.c

bench:
	$(SHELL) $(srcdir)/run $(abs_top_srcdir) $(abs_top_builddir)

clean-local:
	rm -rf work

.PHONY: bench
