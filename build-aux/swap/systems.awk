# Part of swap-obstack: whether a build compiles obstack.c on some systems only.
# SPDX-License-Identifier: MIT
#
# Read build files.  If each line that asks for obstack.c depends on the system,
# print those lines.  This reads no language properly.  A line depends on the
# system if one is named in its statement, in its file's name, or in an "if" around
# it.  Where there is no "endif" to go by, its paragraph stands for that.

BEGIN {
  systems = "win(32|64|dows)|\\.win|mingw|msvc|cygwin|vcx?proj|pbxproj|apple|darwin"
  systems = systems "|mac_?os|bsd|solaris|sunos|linux|glibc|musl"
  edge = "[^a-z0-9_.-]"
}

FNR == 1 {
  file = tolower(FILENAME)
  is_make = file ~ /(^|\/)(gnu)?makefile[^\/]*$|\.(am|mk|mak)$/
  has_endif = is_make || file ~ /(cmakelists\.txt|\.cmake|meson\.build)$/
  suffix = file ~ /(dune|omakefile)$/ ? "(\\.c)?" : "\\.(c|o|lo|obj|\\$)"
  depth = continued = 0
  paragraph = ""
}

/^[ \t]*(#|dnl|;)/ { next }

{
  line = tolower($0)
  statement = continued ? statement line : line
  continued = /\\\r?$/
  paragraph = has_endif || /^[ \t\r]*$/ ? "" : paragraph line
}

# In a makefile, an "if" that is indented is the shell's.
has_endif && (line ~ /^[ \t]*[.!]?ifn?(eq|def)|^[.!]?if[ \t(]/ ||
              (!is_make && line ~ /^[ \t]*if[ \t(]/)) { condition[++depth] = line; next }
depth && line ~ /^[ \t]*[.!]?el(se[ \t]*)?if/ { condition[depth] = condition[depth] line }
depth && line ~ /^[ \t]*[.!]?endif/ { depth-- }

(" " line " ") !~ (edge "obstack" suffix edge) { next }

# To say how it is compiled, or that it is distributed, is not to ask for it.
is_make && statement ~ /^extra_|^[^=:]*obstack\.[^=:]*:|^\t.* -c / { next }

{
  depends = (file " " statement " " paragraph) ~ systems
  for (i = 1; i <= depth; i++)
    if (condition[i] ~ (systems "|unix|system|uname|obstack")) depends = 1
  if (!depends) everywhere = 1
  gsub(/^[ \t]+|[ \t\r]+$/, "")
  lines = lines "  " substr(FILENAME, 3) ":" FNR ": " $0 "\n"
}

END { if (!everywhere) printf "%s", lines }
