libobstack_la_SOURCES += \
  core/core.h \
  core/layer.h \
  core/policy.h \
  core/move.h \
  core/setup.c \
  core/grow.c \
  core/free.c \
  core/policy.c \
  core/failure.c \
  core/calls.c
