# Part of swap-obstack: saying whose obstack a built file uses.
# SPDX-License-Identifier: MIT

# run_nm FILE OPTION...  LLVM's nm does not know the option --.
run_nm () (
  case $1 in -*) file=./$1 ;; *) file=$1 ;; esac
  shift
  "$nm" "$@" "$file" 2>/dev/null
)

# facts_of FILE: print what symbols.awk makes of FILE.
facts_of () {
  { run_nm "$1" || :; say dynamic; run_nm "$1" -D || :; } |
    awk -f "$dropin/swap/symbols.awk" | sort
}

# fact WORD FACTS: print the rest of each line of FACTS that begins with WORD.
fact () { say "$2" | sed -n "s/^$1 //p"; }

# release_in FILE FACTS: print the release of each copy of ours in FILE.  These
# strings are all that is left in a stripped program.
release_in () {
  strings=$(tr -cs ' -~' '\n' <"$1" | sed -n \
    -e 's/.*returned (libobstack \([0-9][0-9]*\.[^ )]*\)).*/\1/p' \
    -e 's/.*and the failure handler returned.*/early/p' | sort -u)
  if [ "$strings" = early ]; then
    early=$(fact early "$2")
    say "${early:-1.2 or earlier}"
  else
    say "$strings" | sed '/^early$/d'
  fi
}

# libraries_of FILE: list the shared libraries that the loader finds for FILE.
libraries_of () {
  ldd -- "$1" 2>/dev/null |
    sed -n 's|^[[:blank:]]*\(.* => \)\{0,1\}\(.*/.*\) (0x.*|\2|p'
}

# find_providers LIBRARY...: take what the LIBRARYs provide out of NEEDS and
# BOUND.  Add the release of each that gives a copy of ours to RELEASES.
find_providers () {
  for library in "$@"; do
    [ -n "$needs$bound" ] || break
    its_facts=$(facts_of "$library")
    provided=$(fact provides "$its_facts")
    [ -n "$provided" ] || continue
    wanted=$(say $needs $bound)
    needs=$(say $needs | grep -vFx -e "$provided" || :)
    bound=$(say $bound | grep -vFx -e "$provided" || :)
    # The shared libobstack may be too old.
    if listed library "$its_facts"; then needs=$(say $needs $bound) bound=; fi
    say "$wanted" | grep -qFx -e "$provided" || continue
    for release in $(release_in "$library" "$its_facts"); do
      releases="$releases$nl$release, from $library"
    done
  done
}

# identify FILE OTHER...: say whose obstack FILE uses, with the OTHERs to call
# on.  Set STATUS to 1 unless that is libobstack alone.
identify () {
  file=$1; shift
  facts=$(facts_of "$file")
  others=$(fact other "$facts")
  needs=$(fact needs "$facts") bound=$(fact bound "$facts")
  releases=$(release_in "$file" "$facts")

  if listed dynamic "$facts"; then
    find_providers "$@" $(libraries_of "$file")
  else
    find_providers "$@"
    # Unlike an archive, an object file is not meant to be complete.
    [ "$(dd bs=2 count=1 <"$file" 2>/dev/null)" = '!<' ] || needs=
  fi
  if [ -z "$releases" ] && listed ours "$facts"; then
    releases="$(fact least "$facts") or later"
  fi

  for release in $releases; do say "$file uses libobstack $release."; done
  for other in $others; do say "$file uses $other."; done
  case $others in *header*)
    say "Some of its files were not compiled with our obstack.h; they must all be." ;;
  esac
  [ -z "$needs" ] ||
    say "$file needs these, and nothing provides them:" "$(printf '  %s\n' $needs)" \
      "If another file should, name that too."
  [ -n "$releases$others$needs" ] ||
    complain "$file shows no obstack; try its shared libraries, or an unstripped copy"
  ! listed exports "$facts" ||
    complain "warning: $file exports its copy of libobstack, which can capture the
calls of another library that has an older one.  Compile it with -DOBSTACK_HIDDEN,
unless its users call the obstack in it."
  ! listed passes "$facts" ||
    complain "warning: $file has GMP or MPFR print to an obstack.  That crashes unless
they are built with libobstack too."
  [ -n "$releases" ] && [ -z "$others$needs" ] || status=1
}

# confirm FILE...: succeed if each uses libobstack alone.
confirm () {
  nm=${NM:-nm} status=0
  command -v "$nm" >/dev/null || refuse "$nm is missing"
  for file in "$@"; do
    [ -f "$file" ] || refuse "$file is not a file"
    run_nm "$file" >/dev/null ||
      refuse "$nm cannot read $file; if Libtool made it, look in .libs"
  done
  for each in "$@"; do identify "$each" "$@"; done
  return $status
}
