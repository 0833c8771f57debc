# Part of swap-obstack: projects that have a copy of obstack, or use libc's.
# SPDX-License-Identifier: MIT

# A configure that finds libc's obstack leaves obstack.c out.  Set TOP to the
# directory of the one nearest to SOURCE, and PROBES to the variables for its answer.
find_probes () {
  top=$(folder_of "$source")
  until [ -z "$top" ] || is_top "./$top"; do top=$(folder_of "${top%/}"); done
  input=${top}configure.ac
  [ -f "$input" ] || input=${top}configure.in
  probes=$(grep -hsv -e '^[[:blank:]]*#' -e '^[[:blank:]]*dnl' \
      -- "$input" "${top}configure" \
      "${top}acinclude.m4" $(under "$top" $(named '.*obstack\.m4')) |
    sed 's/AC_FUNC_OBSTACK/ac_cv_func_obstack/' | tr -cs 'A-Za-z0-9_' '\n' |
    grep -E "$probe\$" | sort -u)
  [ -z "$probes$told" ] || return 0
  tests=$(grep -nsiE \
    '^[^#]*(checking|check_|search_|have_|has_|libobj).*obstack' -- "$input" \
    $(say "$top" '' | sed 'h; s/$/CMakeLists.txt/p; g; s/$/meson.build/' | sort -u) || :)
  [ -z "$tests" ] ||
    refuse "the build tests for libc's obstack, and may leave $source out:
$tests
Make that test fail, then run this with --pair."
}

# Make configure answer no, now and when it is next generated.
answer_probes () {
  if planned "$input" || planned "${top}configure"; then return; fi
  answer=$(say "$probes" | sed 's/$/=no/' | paste -s -d ' ' -)
  say "  make ${top}configure set $answer, to turn down libc's obstack"
  for file in "$input" "${top}configure"; do
    [ -f "$file" ] && ! grep -qF -e "[$answer]" "./$file" &&
      ! grep -qFx -e "$answer" "./$file" || continue
    if [ "$file" = "$input" ]; then
      { cat "./$file"
        say '' "dnl Use libobstack, even if libc has an obstack." \
          "m4_divert_text([DEFAULTS], [$answer])"; } | plan_write "$file"
      # A tarball must not need Autoconf, nor a checkout trust its cache.
      [ -d "${top}autom4te.cache" ] || touch -r "./$file" "$scratch/new/$file"
    else
      sed "1a\\$nl$answer" "./$file" | plan_write "$file"
      chmod +x "$scratch/new/$file"
    fi
  done
}

# renew_control DIRECTORY: the control layer, if that has it, must come from the
# same release as the pair.  Releases divide it among different files.
renew_control () {
  ours=$(cd "$dropin/control" && find . -name '*.c' | sed 's|^\./||' | sort)
  theirs=$(for file in $(under "$1" $(named 'libobstack-[^/]*\.c')); do
    name=${file#"$1"}
    [ "$name" = "${name#*/}" ] || continue
    if listed "$name" "$ours" || [ -n "$(release_of "./$file")" ]; then say "$name"; fi
  done)
  [ -n "$theirs" ] || return 0
  copy_tree control "$1"
  [ "$theirs" = "$ours" ] ||
    advise "For the control layer, compile just these in ${1:-.}:$(printf ' %s' $ours)"
}

# genuine FILE...: list the FILEs that are an obstack, and not a wrapper or a test
# of the same name.  If none shows that it is, list them all.
genuine () {
  matching 'obstack_newchunk|from libobstack' "$@" | grep . || say "$@"
}

# swap_source SOURCE
swap_source () {
  source=$1 beside=$(folder_of "$1")
  [ -z "$(release_of "./$source")" ] || ! grep -q '^#include <config.h>' "./$source" ||
    refuse "$source is part of libobstack's module, which the pair cannot" \
      "replace; import the new one with --gnulib"
  find_probes
  # gnulib's own obstack_printf.c works with our header.
  printer=$(matching 'obstack_v?printf' "${beside}obstack_printf.c")
  [ -z "$(under "$top" $(named 'gnulib-comp\.m4|stdio\.in\.h'))" ] || printer=

  show_losses "$source" $printer
  copy obstack.c "$source"
  # A stub, unlike a missing file, needs no change to the makefiles.
  [ -z "$printer" ] ||
    say '/* The printing functions from libobstack are in obstack.c.  */' \
      '#include "obstack.h"' | plan_write "$printer"
  renew_control "$beside"
  if [ -n "$probes" ]; then
    answer_probes
    next='Run configure again, then rebuild everything.'
  else
    advise_on_systems "$source" "$top"
  fi
}

swap_pair () {
  [ -n "$headers" ] && [ -n "$sources" ] ||
    refuse "expected an obstack.h and an obstack.c, but found:" \
      "${headers:-${sources:-neither}}${nl}Name a directory that holds both."
  files=$headers$nl$sources
  headers=$(genuine $headers) sources=$(genuine $sources)
  if several "$sources"; then
    say "This project has several copies of obstack."
  else
    say "This project has its own copy of obstack."
  fi
  for file in $files; do
    listed "$file" "$headers$nl$sources" || say "  leave $file, which is no copy"
  done

  next='Rebuild everything.'
  show_losses $headers
  for header in $headers; do copy obstack.h "$header"; done
  for each in $sources; do swap_source "$each"; done
  advise "$next"
}

swap_libc () {
  if [ -z "$told" ]; then
    copies=$(matching obstack_newchunk $users | grep -vE '(^|/)libobstack/' || :)
    [ -z "$scope" ] || [ -z "$(named 'obstack\.c' | grep -vE '(^|/)libobstack/')" ] ||
      refuse "the project's copy of obstack is outside $scope; name $PWD"
    [ -z "$copies" ] ||
      refuse "there seems to be a copy of obstack under another name:$nl$copies
If the build uses libc's instead, run this with --libc."
    importers=$(matching 'gnulib-tool|GNULIB_TOOL' $(named 'autogen\.sh|bootstrap'))
    [ -z "$importers" ] || [ -n "$(named 'gnulib-cache\.m4|bootstrap\.conf')" ] ||
      refuse "this may import gnulib's obstack, so run it first:$nl$importers
If the build uses libc's instead, run this with --libc."
    include='#[[:blank:]]*include[[:blank:]]*[<"]obstack\.h'
    [ -n "$(matching "$include" $(under "$scope" $users))" ] ||
      refuse "no file here includes obstack.h"
  fi
  say "This project uses the C library's obstack."
  directory=${scope}libobstack
  copy obstack.h "$directory/obstack.h"
  copy obstack.c "$directory/obstack.c"
  advise_on_build "$directory"
  renew_control "$directory/"
}
