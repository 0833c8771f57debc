# Part of swap-obstack: what a file's symbols say about its obstack.
# SPDX-License-Identifier: MIT
#
# Read the output of nm, a line "dynamic", and the output of nm -D.  Print those
# of these lines that are true of the file:
#
#   ours           It has or calls a function that only libobstack has.
#   other TEXT     It uses what TEXT describes, which is not libobstack.
#   needs NAME     It calls NAME, and has not been bound to a library for that.
#   bound NAME     It calls NAME in the shared libobstack.
#   provides NAME  Other files can call NAME in it.
#   dynamic        It is a shared library, or a program that loads them.
#   library        It is the shared libobstack.
#   exports        It is a shared library, and exports a copy of ours.
#   passes         It hands an obstack to GMP or MPFR.
#   least RELEASE  It calls something that is new in RELEASE.
#   early RELEASE  If it has a copy from before 1.3, that is RELEASE.
#
# A library may put a prefix on its symbols, as in libgettextpo__obstack_setup.

function later(a, b,    x, y) {
  split(a, x, "."); split(b, y, ".")
  return (x[1] * 1000 + x[2] > y[1] * 1000 + y[2]) ? a : b
}

BEGIN {
  least = "1.0"
  calls = "open|alloc|copy0?|blank|1?grow0?|(ptr|int)_grow|finish|make_room"
  own = "^(libobstack_|obstack_(setup|move_any|watch|(" calls ")$))"
}

$0 == "dynamic" { in_dynamic = 1 }
NF < 2 { next }

{
  type = $(NF - 1)
  symbol = node = $NF
  sub(/@.*/, "", symbol)
  if (!sub(/.*@/, "", node)) node = ""
  name = symbol
  sub(/^[_.]*/, "", name)
  if (in_dynamic) dynamic = 1
}

node ~ /^GLIBC/ { on_glibc = 1 }
name ~ /^(main|libc_start_main)$/ { program = 1 }
name ~ /^interceptor_+obstack/ { sanitizer = 1; next }
symbol == "__asan_report_present" && type == "w" { early = later(early, "1.2") }

# A weak reference is no call.
type ~ /^[wv]$/ || symbol !~ /(^|_)((lib)?obstack|_obs)_/ { next }

name ~ /(^|_)libobstack_(free|_|alloc_failed|exit_failure)/ { renamed = 1 }
name ~ /__obstack_setup|_libobstack_/ { ours = 1 }
name ~ own && (type == "U" || name ~ /^libobstack_|_setup/) { ours = 1 }

type == "U" {
  if (name ~ /^g?mp(fr)?_obstack_/) passes = 1
  # Only one of the two tables may give the version.
  wanted[symbol] = node != "" ? node : wanted[symbol]
  if (node ~ /^LIBOBSTACK_/) least = later(least, substr(node, 12))
  if (name ~ /obstack_move_any$/) least = later(least, "1.1")
  if (match(name, /obstack_setup_[0-9]+_[0-9]+$/)) {
    release = substr(name, RSTART + length("obstack_setup_"))
    sub(/_/, ".", release)
    least = later(least, release)
  }
  next
}

{ defined[symbol] }
type ~ /^[A-Z]$/ { global[symbol] }
in_dynamic { exported[symbol] }
in_dynamic && name ~ own { exports = 1 }
node ~ /^LIBOBSTACK_/ && in_dynamic && type == "T" {
  library = 1
  early = later(early, substr(node, 12))
}

# Each of these private names is in one release alone.
symbol ~ /_obs_(take_spare|generous_size|reallocate)/ { early = later(early, "1.0") }
symbol ~ /_obs_(taken|next_chunk)/ { early = later(early, "1.1") }
symbol ~ /_obs_(classic|admit)/ { early = later(early, "1.2") }

match(symbol, /obstack_setup/) { our_prefixes[substr(symbol, 1, RSTART - 1)] }
match(symbol, /obstack_newchunk$/) && type != "W" {
  classic_prefixes[substr(symbol, 1, RSTART - 1)]
}

# Whether only a file that was compiled with GNU's header would call SYMBOL.
# On glibc our header renames the classic functions.  Elsewhere it does not, but
# its macros never call _obstack_newchunk, and GNU's nearly all do.
function is_classic(symbol) {
  if (symbol !~ /(^_*|^_*rpl_+|__)obstack_(begin|newchunk|free$)/) return 0
  return symbol ~ /newchunk/ || on_glibc || renamed || !ours
}

END {
  for (symbol in wanted) {
    node = wanted[symbol]
    if (symbol in defined) continue
    if (node ~ /^GLIBC/) {
      other["the obstack of glibc"]
    } else if (node ~ /^LIBOBSTACK_/) {
      if (is_classic(symbol))
        other["the header of a GNU obstack with the library of libobstack"]
      else
        bound[symbol]
    } else {
      if (is_classic(symbol) || (!ours && symbol ~ /^_*obstack_v?printf/))
        other["a GNU obstack from some other file"]
      if (node == "") print "needs", symbol
    }
  }
  for (prefix in classic_prefixes)
    if (!library && !sanitizer && (renamed || !(prefix in our_prefixes)))
      other["its own copy of a GNU obstack"]

  for (text in other) print "other", text
  for (symbol in bound) { print "bound", symbol; ours = 1 }
  for (symbol in global)
    if (!dynamic || symbol in exported) print "provides", symbol
  if (ours) print "ours"
  if (dynamic) print "dynamic"
  if (library) print "library"
  if (passes && ours) print "passes"
  if (exports && !library && !program) print "exports"
  if (early != "") print "early", early
  print "least", least
}
