libobstack_la_SOURCES += glibc/names.c
