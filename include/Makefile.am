nobase_pkginclude_HEADERS = obstack.h stak.h stk.h obstack/control.h \
  obstack/resource.hpp obstack/private/checking.h \
  obstack/private/compiler.h obstack/private/control-inline.h \
  obstack/private/inline.h obstack/private/macros.h \
  obstack/private/renamed.h

if WITH_SEGMENTS
nobase_pkginclude_HEADERS += obstack/segment.h
endif
if WITH_CALLSTACK
nobase_pkginclude_HEADERS += obstack/callstack.h \
  obstack/private/callstack-inline.h
endif

# Where libc has no obstack, a plain #include <obstack.h> finds ours.
if STAND_IN
install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(includedir)'
	rm -f '$(DESTDIR)$(includedir)/obstack.h'
	echo '#include "libobstack/obstack.h"' \
	  >'$(DESTDIR)$(includedir)/obstack.h'
	chmod 644 '$(DESTDIR)$(includedir)/obstack.h'

uninstall-local:
	rm -f '$(DESTDIR)$(includedir)/obstack.h'
endif
