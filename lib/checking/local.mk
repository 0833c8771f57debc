libobstack_la_SOURCES += \
  checking/checking.h \
  checking/watch.c \
  checking/calls.c \
  checking/apart.h \
  checking/places.c \
  checking/blocks.c
