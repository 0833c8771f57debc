libobstack_la_SOURCES += \
  control/control.h \
  control/records.h \
  control/options.c \
  control/open.c \
  control/wrap.c \
  control/deferred.c \
  control/control.c \
  control/resize.c \
  control/strings.c \
  control/inspect.c
