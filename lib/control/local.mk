libobstack_la_SOURCES += \
  control/control.h \
  control/marks.h \
  control/options.c \
  control/open.c \
  control/control.c \
  control/resize.c \
  control/inspect.c
