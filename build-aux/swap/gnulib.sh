# Part of swap-obstack: projects that import gnulib's module.
# SPDX-License-Identifier: MIT
#
# An import is known by its gnulib-cache.m4, or else by its bootstrap.conf.

# setting NAME FILE: print what FILE last gives the shell variable or the
# gnulib macro NAME.
setting () {
  [ ! -f "$2" ] ||
    sed -n -e 's/[[:blank:]]*#.*//' -e "s/[\"']//g" \
      -e "s/^$1(\[\(.*\)\])\$/$1=\1/" \
      -e "/^$1=/h" -e "\${x;s/^$1=//p;}" "./$2"
}

# read_import IMPORT: set CACHE, the directory TOP from which the import is made,
# and the directory BASE that has the imported sources.
read_import () {
  cache=$1
  case $1 in
    *bootstrap.conf)
      cache='' top=$(folder_of "$1") base=$(setting source_base "$1") ;;
    *)
      m4_base=$(setting gl_M4_BASE "$1") base=$(setting gl_SOURCE_BASE "$1")
      m4_base=${m4_base:-m4} top=/$1
      top=${top%"/$(tidy "$m4_base/gnulib-cache.m4")"}
      [ "$top" != "/$1" ] ||
        refuse "$1 was imported from a directory above, as $m4_base; name that one"
      top=${top#/} top=${top:+$top/} ;;
  esac
  base=$(tidy "$top${base:-lib}") base=${base:+$base/}
}

# Set IMPORTS to those in SCOPE that bring in obstack.
find_imports () {
  edge="[[:blank:]=\"']"
  module="^([^#]*$edge)?obstack(-[a-z-]*)?($edge|\$)|from module obstack:"
  found='' tops=''
  for file in $(named 'gnulib-cache\.m4'); do
    [ -z "$(matching "$module" "$file" "${file%cache.m4}comp.m4")" ] ||
      found=$found$nl$file
  done
  # Some versions of ./bootstrap remove the cache.
  uncached=$(for file in $(named 'gnulib-comp\.m4'); do
    [ -f "${file%comp.m4}cache.m4" ] || say "$file"
  done)
  for file in $(named 'bootstrap\.conf'); do
    top=$(folder_of "$file")
    [ "$told$top" != gnulib ] && [ -z "$(matching "$module" "$file" \
      "${top}gnulib.modules" $(under "$top" $uncached))" ] || found=$found$nl$file
  done

  for import in $found; do
    # A tarball was made with a gnulib that may not be at hand.
    [ -n "$told" ] || ! in_tarball "$(folder_of "$import")" || continue
    read_import "$import"
    [ -n "$(under "$scope" "$import" "$base")" ] || continue
    [ -n "$cache" ] || ! listed "./$top" "$tops" || continue
    imports=$imports$nl$import tops=$tops$nl./$top
  done

  [ -z "$told" ] || [ -n "$imports" ] ||
    refuse "found no gnulib-cache.m4 that imports obstack"
  [ ! -f bootstrap.conf ] || [ -n "$found$(named 'gnulib-comp\.m4|obstack\.c')" ] ||
    refuse "cannot tell whether gnulib brings in obstack; run ./bootstrap first"
}

# is_outside DIRECTORY: whether that, from TOP, is no part of the project.
is_outside () {
  case $1 in /*) return ;; esac
  case $(tidy "$top$1")/ in ../*) ;; *) false ;; esac
}

# gnulib-tool prefers the files of a local directory to its own, and has a path
# of such directories.  Set LOCALS to that path, from TOP.  Our module goes into
# the FIRST, which must therefore be in the project.
choose_locals () {
  path=$(setting gl_LOCAL_DIR "$cache")
  if [ -f "${top}bootstrap.conf" ]; then
    path=$(say "$(setting local_gl_path "${top}bootstrap.conf")" \
      "$(setting local_gl_dir "${top}bootstrap.conf")" "$path" \
      "$(setting local_gl_dir "${top}bootstrap")" \
      "$(setting local_gl_dir "${top}bootstrap-funclib.sh")" | sed -n '/./{p;q;}')
    case ${path%%:*} in '' | *[\$\`]*) path=/ ;; esac
    ! is_outside "${path%%:*}" ||
      refuse "cannot tell which local directory of this project ./bootstrap" \
        "gives to gnulib-tool; name one in ${top}bootstrap.conf"
  elif [ -z "$path" ] || is_outside "${path%%:*}"; then
    path=gl${path:+:$path}
  fi
  locals=$(say "$path" | tr : '\n')
  first=$(tidy "$top${path%%:*}") first=${first:+$first/}
}

find_tool () {
  tool=$(PATH=${GNULIB_SRCDIR:-${top}gnulib}:${top}.gnulib:gnulib:.gnulib:$PATH
         command -v gnulib-tool) || return
  case $tool in /*) ;; *) tool=$PWD/$tool ;; esac
}

# tool_options DIRECTORY...: list the options that import with these local ones.
tool_options () { say --add-import "--m4-base=$m4_base"; printf -- '--local-dir=%s\n' "$@"; }

# show_removals: our module needs fewer others than gnulib's, so an import drops
# their files, which the project may be using for itself.  The module is not in
# its place yet, so the trial takes it from the scratch directory.
show_removals () {
  [ -d "$scratch/module" ] || cp -R "$dropin/gnulib" "$scratch/module"
  chmod -R u+w "$scratch/module"
  if [ -n "$cache" ] && find_tool &&
    (cd "./$top" && exec "$tool" --dry-run $(tool_options "$scratch/module" $locals)) \
      >"$scratch/trial" 2>&1; then
    for file in $(sed -n 's/^Remove file \(.*\) (backup in .*/\1/p' "$scratch/trial"); do
      say "  gnulib-tool will remove $(tidy "$top$file")"
      advise "If you use a file that gnulib-tool removes, add its module to your list."
    done
  else
    say "  cannot ask gnulib-tool which files it will remove"
  fi
}

# swap_import IMPORT
swap_import () {
  read_import "$1"
  choose_locals
  tests=$(setting gl_TESTS_BASE "$cache")
  copies=./$base$nl$(tidy "$top${tests:-tests}")/
  for directory in $locals; do
    case $directory in /*) ;; *) directory=$(tidy "$top$directory") ;; esac
    for file in lib/obstack.h lib/obstack.in.h lib/obstack.c m4/obstack.m4 \
      modules/obstack; do
      [ ! -f "$directory/$file.diff" ] ||
        refuse "$directory/$file.diff patches gnulib's obstack, and would not" \
          "apply to ours; remove it first, or overwrite the imported files with --pair"
    done
    copies=$copies$nl$directory/lib/
  done

  # These files are the import's, and so are no copy for the pair to replace.
  files=$(for directory in $copies; do
    for name in obstack.h obstack.in.h obstack.c; do say "${directory#./}$name"; done
  done)
  headers=$(say "$headers" | grep -vFx -e "$files" || :)
  sources=$(say "$sources" | grep -vFx -e "$files" || :)
  show_losses $files
  copy_tree gnulib "$first"

  current=false
  if [ -z "$(under "$first" $(cat "$scratch/plan"))" ] &&
    cmp -s "./${first}lib/obstack.h" "./${base}obstack.h" &&
    cmp -s "./${first}lib/obstack.c" "./${base}obstack.c"; then current=true; fi
  if [ -f "${top}bootstrap.conf" ]; then
    $current || show_removals
    advise "Run ./${top}bootstrap again, then build in a clean directory."
    return
  fi
  find_tool ||
    refuse "gnulib-tool is missing; set GNULIB_SRCDIR, or use --pair to" \
      "overwrite the imported files"
  case $base in ../*) refuse "$1 imports to $base; name a directory that holds both" ;; esac
  $current || show_removals
  advise "Run autoreconf, then build in a clean directory."
  advise "If a script of yours runs gnulib-tool --import${top:+ in $top},
it needs --local-dir=${path%%:*}."
  ! $current || return 0
  say "  run $(printf '%s ' "$tool" $(tool_options $locals))(${top:+in $top; }what it\
 replaces is saved in $saved)"
  reimports=$reimports$nl$1
}

swap_gnulib () {
  say "This project imports gnulib's obstack module."
  for import in $imports; do swap_import "$import"; done
}

# reimport IMPORT: run gnulib-tool.
reimport () {
  read_import "$1"
  choose_locals
  find_tool
  # It fetches translations over the old ones, with no backup.
  po=$(setting gl_PO_BASE "$cache")
  watch ${po:+$(under "$(tidy "$top$po")/" $(named '.*\.po'))}
  (cd "./$top" && exec "$tool" $(tool_options $locals)) >/dev/null ||
    refuse "gnulib-tool failed"
  collect
}
