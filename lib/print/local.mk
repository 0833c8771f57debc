libobstack_la_SOURCES += \
  print/print.h \
  print/fields.h \
  print/fields.c \
  print/sink.h \
  print/sink.c \
  print/format.c \
  print/printf.c \
  print/entries.c
