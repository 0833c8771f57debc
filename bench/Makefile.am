EXTRA_DIST = run programs.sh tables.sh figures.awk report.awk sweep.awk \
  cells.c input.c turns.c driver.c driver.h peers.h workloads.c extras.c containers.cc hoard.c \
  bumpalo.rs memory.c minimal.c sites.c threads.c

bench:
	AWK='$(AWK)' $(SHELL) $(srcdir)/run $(abs_top_srcdir) $(abs_top_builddir)

bench-sweep:
	BENCH_TABLES=$${BENCH_TABLES:-'sweep counts'} BENCH_ROUNDS=$${BENCH_ROUNDS:-3} \
	  AWK='$(AWK)' $(SHELL) $(srcdir)/run $(abs_top_srcdir) $(abs_top_builddir)

clean-local:
	rm -rf work

.PHONY: bench bench-sweep
