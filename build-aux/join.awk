# Usage: awk -v top=SRCDIR [-v configured=1] -f join.awk FILE...
# Print the C files as one.  A private header of the installed ones takes the
# place of its #include; the caller lists those of lib.  If CONFIGURED, the
# caller has included config.h.  This is POSIX awk.

# Print LINE, one behind, so that a comment can lose its last line.
function put(line,    word, spaces) {
  if (line ~ /^   SPDX-License/) {
    if (line ~ /\*\/$/)
      held = held (length(held) > 75 ? "\n" : "") "  */"
    return
  }
  if (line == "" && held == "")
    return

  # Directives are indented as GNU packages check them, by one space a level.
  if (line ~ /^# *[a-z]/) {
    sub(/^# */, "", line)
    word = line
    sub(/[^a-z].*/, "", word)
    if (word == "endif" || word == "else" || word == "elif")
      depth--
    line = "#" substr("          ", 1, depth) line
    if (word ~ /^(if|ifdef|ifndef|else|elif)$/)
      depth++
    if (line ~ / \\$/)
      for (sub(/ *\\$/, " \\", line); length(line) < 79;)
        line = substr(line, 1, length(line) - 1) " \\"
  }
  if (started++)
    print held
  held = line
}

function copy(file,    n, lines, line, i, part, own, guarded, skipping) {
  while ((getline line <file) > 0)
    lines[++n] = line
  close(file)
  if (n == 0) {
    print "join.awk: cannot read " file | "cat >&2"
    exit 1
  }

  # A private header is copied once, so it needs no guard.
  own = file ~ /\.h$/ && index(file, top "/lib/") == 1
  guarded = own || index(file, top "/include/obstack/private/") == 1
  for (i = 1; i <= n - guarded; i++) {
    line = lines[i]
    split(line, part, "\"")
    if (line ~ /^\/\* The core needs nothing from config\.h/)
      skipping = configured
    else if (line == "")
      skipping = 0
    if (skipping || line ~ /^ *\/\* clang-format o[nf]+ \*\/$/)
      continue
    if (guarded && line ~ /^# *(ifndef|define) _?OBSTACK_[A-Z_]*_H( 1)?$/ \
        && line !~ /_HAVE_/)
      continue
    if (line !~ /^# *include "/)
      put(line)
    else if (own && part[2] ~ /private\/compiler\.h$/)
      put("#include \"obstack.h\"")
    else if (part[2] ~ /private\// || (guarded && !own)) {
      sub(/.*private\//, "", part[2])
      copy(top "/include/obstack/private/" part[2])
    }
    else if (part[2] !~ /^(system|core|checking|print|control)\/|^obstack\.h$/)
      put(line)
  }
  put("")
}

BEGIN {
  for (argument = 1; argument < ARGC; argument++)
    copy(ARGV[argument])
}
