# Part of swap-obstack: finding a project's obstacks, and swapping each.
# SPDX-License-Identifier: MIT
#
# Names are relative to the project's top.  A directory is held as what comes
# before the names in it: "lib/", or nothing for the top.

folder_of () { say "${1%"${1##*/}"}"; }

# tidy NAME: print NAME without its steps ".", and "..", where that can be done.
tidy () {
  say "/$1/" | sed -E -e :a -e 's,/\.?/,/,' -e ta \
    -e 's,/([^./][^/]*|\.[^./][^/]*)/\.\./,/,' -e ta -e 's,^/,,' -e 's,/$,,'
}

# under DIRECTORY NAME...: list the NAMEs that lie there.
under () {
  folder=$1; shift
  for name in "$@"; do case $name in "$folder"*) say "$name" ;; esac; done
}

has_configure () { [ -f "$1/configure.ac" ] || [ -f "$1/configure.in" ]; }
is_top () {
  has_configure "$1" || [ -f "$1/configure" ] ||
    grep -qsiE '^[[:blank:]]*project[[:blank:]]*\(' "$1/CMakeLists.txt" "$1/meson.build"
}

# The variables in which a configure keeps whether libc has an obstack.
probe='_cv_((func|have)_+)?obstacks?(_free|_begin|_init)?'

# enter DIRECTORY: go to the top of its project, and set SCOPE to the way back.
# A top above it may be another project's, so it must name DIRECTORY, or have
# something to do with obstacks.
enter () {
  case $1 in /*) cd -P "$1" ;; *) cd -P "./$1" ;; esac
  above=$PWD scope=
  until is_top "$above"; do
    if [ -z "$above" ] || [ -e "$above/.git" ] || [ -f "$above/.tarball-version" ]
    then return; fi
    above=${above%/*}
  done
  [ "$above" != "$PWD" ] || return 0
  below=${PWD#"$above"/}
  for file in configure.ac configure.in configure Makefile.am CMakeLists.txt meson.build
  do
    grep -qsFw -e "$below" "$above/$file" ||
      grep -qsEw "[a-z0-9_]*$probe|[A-Z]*_FUNC_OBSTACK|gl_INIT" "$above/$file" || continue
    scope=$below/
    cd "$above/"
    say "The project's top is $PWD.  Names are relative to that."
    break
  done
}

# in_tarball DIRECTORY: whether that is part of an unpacked release.
in_tarball () {
  above=$PWD/$1
  until [ -z "$above" ]; do
    above=${above%/*}
    [ ! -e "$above/.git" ] || return 1
    [ ! -f "$above/.tarball-version" ] || return 0
  done
  return 1
}

# List the project's files.  Hidden directories are left out, and so are copies
# of gnulib or libobstack itself.
list_tree () {
  find . -type d \( -name '.?*' \
    -o \( -name '*gnulib*' -o -name 'libobstack*' -o -name dropin \) \
    -exec sh -c 'for sign in gnulib-tool swap-obstack build-aux/swap-obstack \
      dropin obstack/private; do [ ! -e "$0/$sign" ] || exit 0; done; false' {} \; \) \
    -prune -o ! -type d -print | sed 's|^\./||' | sort
}

# named PATTERN: list those of them whose last name is PATTERN.
named () {
  grep -E "(^|/)($1)\$" <<END || :
$tree
END
}

# matching PATTERN FILE...: list the FILEs that match, which may be missing.
matching () {
  pattern=$1; shift
  [ $# -gt 0 ] || return 0
  printf '%s\0' "$@" | xargs -0 grep -lsE -e "$pattern" -- || :
}

# copy OURS FILE
copy () {
  if planned "$2" || cmp -s "$dropin/$1" "./$2"; then return; fi
  plan_write "$2" <"$dropin/$1"
}

# copy_tree OURS DIRECTORY: also remove what only another release put there.
copy_tree () {
  for file in $(cd "$dropin/$1" && find . -type f | sort); do
    copy "$1/$file" "$2${file#./}"
  done
  for file in $(under "$2" $(named 'libobstack-[^/]*|obstack/[^/]*')); do
    name=${file#"$2"}
    [ -d "$dropin/$1/$(folder_of "$name")" ] && [ ! -f "$dropin/$1/$name" ] &&
      [ -n "$(release_of "./$file")" ] || continue
    plan_removal "$file"
  done
}

plan_swap () {
  tree=$(list_tree)
  users=$(matching obstack $(named '.*\.([chlyCH]|[ch]pp|[ch]xx|cc|hh)'))
  headers=$(under "$scope" $(named 'obstack(\.in)?\.h'))
  sources=$(under "$scope" $(named 'obstack\.c'))
  for file in $headers; do
    release=$(release_of "./$file")
    [ -z "$release" ] || say "$file is from libobstack $release."
  done

  imports=
  case $told in '' | gnulib) find_imports ;; esac
  if [ -n "$imports" ]; then
    swap_gnulib
    [ -n "$told" ] || [ -z "$headers" ] || [ -z "$sources" ] || swap_pair
  elif [ "$told" = pair ] || { [ -z "$told" ] && [ -n "$headers$sources" ] &&
    [ "$sources" != "${scope}libobstack/obstack.c" ]; }; then
    swap_pair
  else
    swap_libc
  fi

  for file in $(named 'obstack\.c'); do
    [ -n "$(under "$scope" "$file")$(release_of "./$file")" ] ||
      say "  leave $file, which is outside $scope"
  done
}

swap () {
  refuse_if_unfinished
  choose_run $((last + 1))
  advice='' compared='' lost=false marks='' reimports='' changed=false
  plan_swap >"$scratch/report"
  if [ -s "$scratch/plan" ] || [ -n "$reimports" ]; then
    changed=true
    check_writable "$saved"
  fi
  cat "$scratch/report"
  if $changed && ! $dry; then
    begin_changes
    carry_out_plan
    for import in $reimports; do reimport "$import"; done
    end_changes
  fi

  $changed || say "Its files are up to date, at libobstack $version."
  ! $dry || say "Nothing was changed, because of -n.  After a real run:"
  give_advice
}
