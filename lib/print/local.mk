libobstack_la_SOURCES += \
  print/print.h \
  print/format.c \
  print/output.c \
  print/entries.c
