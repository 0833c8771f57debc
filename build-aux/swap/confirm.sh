# Part of swap-obstack: saying whose obstack a built file uses.
# SPDX-License-Identifier: MIT

# Our header renames the classic functions, so a call that is still made by a
# classic name comes from a file that was compiled with another header.
identify () {
  nm=${NM:-nm}
  command -v "$nm" >/dev/null || refuse "$nm is missing"
  "$nm" -- "$1" >/dev/null 2>&1 ||
    refuse "$nm cannot read $1; if Libtool made it, look in .libs"
  owners=$({ "$nm" -- "$1"; "$nm" -D -- "$1" || :; } 2>/dev/null | awk '
    NF < 2 || $(NF - 1) == "w" { next }  # A weak reference is no call.
    { name = $NF; sub(/@.*/, "", name); sub(/^[_.]*/, "", name) }
    name ~ /^(obstack_setup|libobstack_)/ { ours = 1; next }
    name ~ /^interceptor_+obstack/ { sanitizer = 1; next }
    $NF ~ /@LIBOBSTACK/ { ours = library = 1; next }
    $(NF - 1) == "U" {
      if (name ~ /^(rpl_+)?obstack_(begin|newchunk|free|v?printf)/)
        wanted[name] = wanted[name] $NF
      next }
    { defined[name] }
    name ~ /obstack_newchunk$/ && $(NF - 1) != "W" { copy = 1 }
    END {
      for (name in wanted)
        if (wanted[name] ~ /@GLIBC/) libc = 1
        else if (!(name in defined) && !(ours && name ~ /printf/)) other = 1
      if (ours) print "libobstack"
      if (libc) print "the obstack of glibc"
      if (other) print "a GNU obstack from some other file"
      if (copy && !library && !sanitizer) print "its own copy of a GNU obstack"
    }')
  # This message of ours is all that is left in a stripped program.
  if [ "${owners%%"$nl"*}" != libobstack ] &&
    tr -cs ' -~' '\n' <"$1" | grep -q 'and the failure handler returned'; then
    owners=libobstack${owners:+$nl$owners}
  fi
  [ -n "$owners" ] ||
    refuse "$1 shows no obstack;" \
      "try its shared libraries, or an unstripped copy"
  for owner in $owners; do say "$1 uses $owner."; done
  [ "$owners" = libobstack ]
}
