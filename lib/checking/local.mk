libobstack_la_SOURCES += \
  checking/checking.h \
  checking/watch.c \
  checking/calls.c
