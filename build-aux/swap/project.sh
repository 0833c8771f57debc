# Part of swap-obstack: finding a project's obstack, and what must change.
# SPDX-License-Identifier: MIT

# List the project's files.  Hidden directories are left out, and so are copies
# of gnulib or libobstack itself.
list_tree () {
  find . -type d \( -name '.?*' \
    -o \( -name '*gnulib*' -o -name 'libobstack*' -o -name dropin \) \
    -exec sh -c \
    'cd "$0" && test -f gnulib-tool -o -f swap-obstack -o -d dropin' {} \; \) \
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

# copy OURS FILE, and copy_tree OURS DIRECTORY.
copy () {
  if planned "$2" || cmp -s "$dropin/$1" "./$2"; then return; fi
  plan_write "$2" <"$dropin/$1"
}
copy_tree () {
  for file in $(cd "$dropin/$1" && find . -type f | sort); do
    target=$2/${file#./}
    copy "$1/$file" "${target#./}"
  done
}

# show_losses FILE...: show what each FILE provides and our pair does not.  With
# no original to compare, this goes by names.  GNU's private names, and those of
# a source file, matter only if another file uses them.
show_losses () {
  for old in "$@"; do
    [ -f "$old" ] || continue
    for found in $(cat "$dropin/obstack.h" "$dropin/obstack.${old##*.}" |
      awk -f "$dropin/swap/losses.awk" - "./$old"); do
      name=${found%% *}
      case $old:$name in
        *.h:[!_]*) ;;
        *:*obstack* | *:*_ALIGN)
          matching "(^|[^[:alnum:]_])$name([^[:alnum:]_]|\$)" $users |
            grep -qvE '(^|/)(lib)?obstack[^/]*$' || continue ;;
        *) continue ;;
      esac
      say "  would lose $old:${found#* }"
      lost="$lost $name"
    done
  done
}

# setting NAME FILE: print what FILE last gives the shell variable or the
# gnulib macro NAME.
setting () {
  [ ! -f "$2" ] ||
    sed -n -e 's/[[:blank:]]*#.*//' -e "s/[\"']//g" \
      -e "s/^$1(\[\(.*\)\])\$/$1=\1/" \
      -e "/^$1=/h" -e "\${x;s/^$1=//p;}" "./$2"
}

# gnulib-tool prefers the files of a local directory to its own, and has a path
# of such directories.  Our module goes into the first.
swap_gnulib () {
  ! several "$cache" ||
    refuse "gnulib's obstack is imported more than once:$nl$cache"
  path=$(setting gl_LOCAL_DIR "$cache") tool=
  if [ -f bootstrap.conf ]; then
    path=$(say "$(setting local_gl_path bootstrap.conf)" \
      "$(setting local_gl_dir bootstrap.conf)" "$path" \
      "$(setting local_gl_dir bootstrap)" \
      "$(setting local_gl_dir bootstrap-funclib.sh)" | sed -n '/./{p;q;}')
    case ${path%%:*} in '' | /* | ..* | *[\$\`]*)
      refuse "cannot tell which local directory of this project ./bootstrap" \
        "gives to gnulib-tool; name one in bootstrap.conf" ;;
    esac
    next='Run ./bootstrap again, then build in a clean directory.'
  else
    [ -n "$cache" ] || refuse "found no gnulib-cache.m4 that imports obstack"
    m4_base=$(dirname "./$cache") m4_base=${m4_base#./}
    [ "$(setting gl_M4_BASE "$cache")" = "$m4_base" ] ||
      refuse "$cache belongs to a subproject; name its directory"
    tool=$(PATH=${GNULIB_SRCDIR:-gnulib}:.gnulib:$PATH
           command -v gnulib-tool) ||
      refuse "gnulib-tool is missing; set GNULIB_SRCDIR, or use --pair to" \
        "overwrite the imported files"
    case $path in '' | /* | ..*) path=gl${path:+:$path} ;; esac
    next="Run autoreconf, then build in a clean directory.
If a script of yours runs gnulib-tool --import,
it needs --local-dir=${path%%:*}."
  fi
  first=${path%%:*} directories=$(say "$path" | tr : '\n')
  for directory in $directories; do
    for file in lib/obstack.h lib/obstack.in.h lib/obstack.c m4/obstack.m4 \
      modules/obstack; do
      [ ! -f "$directory/$file.diff" ] ||
        refuse "$directory/$file.diff patches gnulib's obstack, and would not" \
          "apply to ours; remove it first"
    done
  done

  say "This project imports gnulib's obstack module."
  for directory in $directories; do
    show_losses "$directory/lib/obstack.h" "$directory/lib/obstack.in.h" \
      "$directory/lib/obstack.c"
  done
  copy_tree gnulib "$first"

  [ -n "$tool" ] || return 0
  base=$(setting gl_SOURCE_BASE "$cache")
  if [ ! -s "$scratch/plan" ] && cmp -s "./$first/lib/obstack.h" "./$base/obstack.h" &&
    cmp -s "./$first/lib/obstack.c" "./$base/obstack.c"; then return; fi
  show_losses "$base/obstack.h" "$base/obstack.in.h" "$base/obstack.c"
  set -- "$tool" --add-import "--m4-base=$m4_base"
  for directory in $directories; do set -- "$@" "--local-dir=$directory"; done
  say "  run $(printf "%s " "$@")(what it replaces is saved in $saved)"
  import=$*
}

# It fetches translations over the old ones, with no backup.
run_gnulib_tool () {
  po=$(setting gl_PO_BASE "$cache")
  watch $([ -z "$po" ] || say "$tree" | grep "^$po/[^/]*\.po\$" || :)
  $import >/dev/null || refuse "gnulib-tool failed"
  collect
}

# A configure that finds libc's obstack leaves obstack.c out.  Set TOP to the
# directory of the nearest one, and PROBES to the variables for its answer.
find_probes () {
  top=$(dirname "./$source")
  until [ "$top" = . ] || [ -f "$top/configure.ac" ] ||
    [ -f "$top/configure.in" ]
  do top=$(dirname "$top"); done
  input=$top/configure.ac
  [ -f "$input" ] || input=$top/configure.in
  probes=$(grep -hsv -e '^[[:blank:]]*#' -e '^[[:blank:]]*dnl' \
      -- "$input" "$top/configure" \
      "$top/acinclude.m4" $(named '.*obstack\.m4') |
    sed 's/AC_FUNC_OBSTACK/ac_cv_func_obstack/' | tr -cs 'A-Za-z0-9_' '\n' |
    grep -E '_cv_((func|have)_+)?obstacks?(_free|_begin|_init)?$' | sort -u)
  [ -z "$probes$told" ] || return 0
  tests=$(grep -nsiE \
    '^[^#]*(checking|check_|search_|have_|has_|libobj).*obstack' \
    "$input" CMakeLists.txt meson.build || :)
  [ -z "$tests" ] ||
    refuse "the build tests for libc's obstack, and may leave $source out:
$tests
Make that test fail, then run this with --pair."
}

# Make configure answer no, now and when it is next generated.
answer_probes () {
  [ -n "$probes" ] || return 0
  answer=$(say "$probes" | sed 's/$/=no/' | paste -s -d ' ' -)
  say "  make configure set $answer, to turn down libc's obstack"
  for file in "$input" "$top/configure"; do
    [ -f "$file" ] && ! grep -qF -e "[$answer]" "$file" &&
      ! grep -qFx -e "$answer" "$file" || continue
    new=$scratch/new/$file
    if [ "$file" = "$input" ]; then
      { cat "$file"
        say '' "dnl Use libobstack, even if libc has an obstack." \
          "m4_divert_text([DEFAULTS], [$answer])"; } | plan_write "${file#./}"
      # A tarball must not need Autoconf, nor a checkout trust its cache.
      [ -d "$top/autom4te.cache" ] || touch -r "$file" "$new"
    else
      sed "1a\\$nl$answer" "$file" | plan_write "${file#./}"
      chmod +x "$new"
    fi
  done
  next='Run configure again, then rebuild everything.'
}

# renew_control DIRECTORY: the control layer, if that has it, must come from the
# same release as the pair.
renew_control () {
  for layer in $(cd "$dropin/control" && find . -name '*.c'); do
    if [ -f "$1/$layer" ]; then copy_tree control "$1"; break; fi
  done
}

swap_pair () {
  [ -n "$headers" ] && [ -n "$source" ] ||
    refuse "expected an obstack.h and an obstack.c, but found:" \
      "${headers:-${source:-neither}}"
  ! several "$source" &&
    ! several "$(say "$headers" | sed 's/\.in\.h$/.h/' | sort -u)" ||
    refuse "there are several copies; remove those that a build made, or name" \
      "the directory of one:$nl$headers$nl$source"
  find_probes
  beside=$(dirname "./$source") beside=${beside#./}
  # gnulib's own obstack_printf.c works with our header.
  printer=$(matching 'obstack_v?printf' "$beside/obstack_printf.c")
  [ -z "$(named 'gnulib-comp\.m4|stdio\.in\.h')" ] || printer=

  say "This project has its own copy of obstack."
  next='Rebuild everything.'
  show_losses $headers "$source" $printer
  for file in $headers; do copy obstack.h "$file"; done
  copy obstack.c "$source"
  # A stub, unlike a missing file, needs no change to the makefiles.
  if [ -n "$printer" ]; then
    say '/* The printing functions from libobstack are in obstack.c.  */' \
      '#include "obstack.h"' | plan_write "${printer#./}"
  fi
  renew_control "$beside"
  answer_probes
}

swap_libc () {
  copies=$(matching 'obstack_newchunk' $users | grep -v '^libobstack/' || :)
  [ -z "$copies" ] || [ -n "$told" ] ||
    refuse "there seems to be a copy of obstack under another name:$nl$copies
If the build uses libc's instead, run this with --libc."
  include='#[[:blank:]]*include[[:blank:]]*[<"]obstack\.h'
  [ -n "$told$(matching "$include" $users)" ] ||
    refuse "no file here includes obstack.h"
  say "This project uses the C library's obstack."
  copy obstack.h libobstack/obstack.h
  copy obstack.c libobstack/obstack.c
  renew_control libobstack
  next="The swap needs two changes to your build, which you must make:
  put the directory libobstack on the include path, and
  compile and link libobstack/obstack.c."
}

plan_swap () {
  tree=$(list_tree)
  headers=$(named 'obstack(\.in)?\.h')
  source=$(named 'obstack\.c')
  users=$(matching obstack $(named '.*\.([chlyCH]|[ch]pp|[ch]xx|cc|hh)'))
  edge="[[:blank:]=\"']"
  module="^([^#]*$edge)?obstack(-[a-z-]*)?($edge|\$)|from module obstack:"
  cache=$(for file in $(named 'gnulib-cache\.m4'); do
    [ -z "$(matching "$module" "$file" "${file%cache.m4}comp.m4")" ] ||
      say "$file"
  done)

  imports=$cache
  if [ -f bootstrap.conf ]; then
    imported=$(named 'gnulib-comp\.m4')
    imports=$cache$(matching "$module" bootstrap.conf gnulib.modules $imported)
    [ -n "$told$imports$imported$source" ] ||
      refuse "cannot tell whether gnulib brings in obstack;" \
        "run ./bootstrap first"
  fi
  # A tarball was made with a gnulib that may not be at hand.
  if [ -f .tarball-version ] && [ ! -e .git ]; then imports=; fi

  if [ -n "$told" ]; then
    kind=$told
  elif [ -n "$imports" ]; then
    kind=gnulib
  elif [ -n "$headers$source" ] && [ "$source" != libobstack/obstack.c ]; then
    kind=pair
  else
    kind=libc
  fi
  "swap_$kind"
}

swap () {
  refuse_if_unfinished
  choose_run $((last + 1))
  import='' lost=''
  plan_swap >"$scratch/report"
  [ ! -s "$scratch/plan" ] && [ -z "$import" ] && changed='' || changed=yes
  [ -z "$changed" ] || check_writable "$saved"
  cat "$scratch/report"
  if [ -n "$changed" ] && ! $dry; then
    begin_changes
    carry_out_plan
    [ -z "$import" ] || run_gnulib_tool
    end_changes
  fi

  [ -z "$lost" ] ||
    say "Move what you need of the lost lines to a header of yours."
  case $lost in
    *' export'*) say "To export the functions, define OBSTACK_API." ;;
  esac
  [ -n "$changed" ] || say "Its files are up to date."
  ! $dry || say "Nothing was changed, because of -n.  After a real run:"
  say "$next" "Then confirm the swap: $0 PROGRAM"
}
