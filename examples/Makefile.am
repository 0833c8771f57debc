AM_CPPFLAGS = -I$(top_srcdir)/include
LDADD = ../lib/libobstack.la

# Real programs rather than Libtool's wrapper scripts, so that emulators and
# debuggers can run them.
AM_LDFLAGS = -static

noinst_HEADERS = input.h
noinst_PROGRAMS = distinct hello split tree wordfreq
if WITH_SETJMP
noinst_PROGRAMS += request
endif
if WITH_CALLSTACK
noinst_PROGRAMS += nesting
endif

# The suite builds these, which need a C++ compiler and a memory checker.
EXTRA_DIST = anagrams.cc overrun.c stale.c
