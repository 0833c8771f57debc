libobstack_la_SOURCES += \
  system/sizes.h \
  system/asan.h \
  system/atomic.h \
  system/report.h \
  core/core.h \
  core/policy.h \
  core/chunks.h \
  core/classic.c \
  core/budget.c \
  core/chunks.c \
  core/setup.c \
  core/grow.c \
  core/allocate.c \
  core/values.c \
  core/free.c \
  core/deferred.c \
  core/status.c \
  core/checking.c \
  core/failure.c \
  core/old.c
