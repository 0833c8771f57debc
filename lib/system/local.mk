libobstack_la_SOURCES += \
  system/system.h \
  system/copy.c \
  system/sizes.h \
  system/atomic.h \
  system/report.h \
  system/sanitizers.h \
  system/vsnprintf.h

if WITH_PAGES
libobstack_la_SOURCES += \
  system/roots.h \
  system/pages.h \
  system/pages.c
endif
