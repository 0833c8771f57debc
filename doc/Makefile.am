AUTOMAKE_OPTIONS = info-in-builddir

info_TEXINFOS = libobstack.texi
libobstack_TEXINFOS = reference.texi
AM_MAKEINFOFLAGS = -I $(top_srcdir) --no-split
AM_MAKEINFOHTMLFLAGS = -I $(top_srcdir)
dist_man_MANS = obstack.3
