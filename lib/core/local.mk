libobstack_la_SOURCES += \
  core/core.h \
  core/layer.h \
  core/policy.h \
  core/setup.c \
  core/grow.c \
  core/chunks.c \
  core/failure.c \
  core/values.c \
  core/status.c \
  core/old.c
