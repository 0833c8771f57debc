# Part of swap-obstack: what is left for the user to do.
# SPDX-License-Identifier: MIT

# advise TEXT: keep TEXT for the end of the run.
advise () { listed "$1" "$advice" || advice=${advice:+$advice$nl}$1; }

# show_losses FILE...: show what each FILE provides and our pair does not.  With
# no original to compare, this goes by names.  GNU's private names, and those of
# a source file, matter only if another file uses them.
show_losses () {
  for old in "$@"; do
    [ -f "$old" ] && ! listed "$old" "$compared" || continue
    compared=$compared$nl$old
    case $old in /*) ;; *) old=./$old ;; esac
    for found in $(cat "$dropin/obstack.h" "$dropin/obstack.${old##*.}" |
      awk -f "$dropin/swap/losses.awk" - "$old"); do
      name=${found%% *}
      case $old:$name in
        *:export=*) listed "${name#*=}" "$marks" || marks=$marks$nl${name#*=} ;;
        *.h:[!_]*) lost=true ;;
        *:*obstack* | *:*_ALIGN)
          matching "(^|[^[:alnum:]_])$name([^[:alnum:]_]|\$)" $users |
            grep -qvE '(^|/)(lib)?obstack[^/]*$' || continue
          lost=true ;;
        *) continue ;;
      esac
      say "  would lose ${old#./}:${found#* }"
    done
  done
}

# advise_on_systems SOURCE TOP: GNU's header works with glibc's functions, so a
# build under TOP may compile SOURCE only where there is no glibc.
advise_on_systems () {
  builds='(GNU|O)?[Mm]akefile[^/]*|CMakeLists\.txt|meson\.build|configure\.(ac|in)'
  builds=$builds'|dune|SCons(truct|cript)|.*\.(am|mk|mak|cmake|gn|vcx?proj|pbxproj)'
  builds=$(for file in $(matching obstack $(under "$2" $(named "$builds"))); do
    # A generated makefile says less than its source.
    [ -f "$file.in" ] || [ -f "${file%.in}.am" ] || say "./$file"
  done)
  [ -n "$builds" ] || return 0
  lines=$(awk -f "$dropin/swap/systems.awk" $builds)
  [ -z "$lines" ] || advise "The build seems to compile $1 on some systems only:
$lines
It must now be compiled on all, since our header does not work with libc's obstack."
}

# advise_on_build DIRECTORY: give the lines that add the pair in DIRECTORY to each
# of the project's build systems.
advise_on_build () {
  advise "The swap needs two changes to your build, which you must make:
  put the directory $1 on the include path, and
  compile and link $1/obstack.c."
  [ ! -f meson.build ] || advise "In meson.build, add these after project(), and put libobstack_dep among the
dependencies of each target that includes obstack.h:
    add_languages('c', native: false)
    libobstack_dep = declare_dependency(
      include_directories: include_directories('$1'),
      link_with: static_library('obstack', '$1/obstack.c', pic: true))
For a shared library whose users do not call the obstack in it, add this before them:
    add_project_arguments('-DOBSTACK_HIDDEN', language: ['c', 'cpp'])"
  [ ! -f CMakeLists.txt ] || advise "In CMakeLists.txt, add these before your targets:
    enable_language(C)
    include_directories(\"$1\")
    add_library(obstack STATIC \"$1/obstack.c\")
    set_property(TARGET obstack PROPERTY POSITION_INDEPENDENT_CODE ON)
    link_libraries(obstack)
For a shared library whose users do not call the obstack in it, add this before them:
    add_compile_definitions(OBSTACK_HIDDEN)"
  if [ -f Makefile.am ]; then
    advise "In Makefile.am, add to these variables, where TARGET is your program or library.
If it is built in a subdirectory, put ../ before the sources:
    AM_CPPFLAGS += -I\$(top_srcdir)/$1
    TARGET_SOURCES += $1/obstack.c $1/obstack.h
For a shared library whose users do not call the obstack in it, also:
    AM_CPPFLAGS += -DOBSTACK_HIDDEN"
  elif [ ! -f meson.build ] && [ ! -f CMakeLists.txt ]; then
    for file in Makefile.in GNUmakefile makefile Makefile; do
      [ -f $file ] || continue
      advise "In $file, add to these variables, where OBJECTS is the list that you link:
    CPPFLAGS += -I$1
    OBJECTS += $1/obstack.o
For a shared library whose users do not call the obstack in it, also:
    CPPFLAGS += -DOBSTACK_HIDDEN"
      break
    done
  fi
}

give_advice () {
  ! $lost || say "Move what you need of the lost lines to a header of yours."
  for mark in $marks; do
    say "The export mark $mark is lost.  To keep it, define OBSTACK_API as $mark."
  done
  say "$advice"
  case $advice in *OBSTACK_HIDDEN*) ;; *)
    say "For a shared library, compile with -DOBSTACK_HIDDEN, unless its users call the" \
      "obstack in it." ;;
  esac
  say "Then confirm the swap: $0 PROGRAM"
}
