libobstack_la_SOURCES += \
  system/sizes.h \
  core/state.h \
  core/services.h \
  core/core.h \
  core/chunk.h \
  core/source.h \
  core/failure.c \
  core/checking.c \
  core/classic.c \
  core/chunks.c \
  core/setup.c \
  core/deferred.c \
  core/free.c \
  core/grow.c \
  core/allocate.c \
  core/values.c \
  core/status.c \
  core/services.c \
  core/reset.c \
  core/resize.c \
  core/old.c
