# How each program of the benchmark is built.  "run" reads this file.
#
# A program is named COMPILER:KIND:PEER, and is built when it is first needed.

gnulib=${GNULIB_SRCDIR:-/usr/share/gnulib}/lib
llvm_config=${LLVM_CONFIG:-llvm-config-14}
rustc=${RUSTC:-rustc}
usual_flags='-O2 -D_GNU_SOURCE'
flags=$usual_flags
sweep_flags=${BENCH_FLAGS-}

# has COMPILER HEADER
has () { echo "#include <$2>" | $1 -E - >/dev/null 2>&1; }

# Print the command that is to the C compiler $1 as g++ is to gcc.
cxx_of () {
  case $1 in
    *clang*) echo "${1%clang*}clang++${1##*clang} -std=c++17 -x c++" ;;
    *gcc*) echo "${1%gcc*}g++${1##*gcc} -std=c++17 -x c++" ;;
    *) echo "$1 -std=c++17 -x c++" ;;
  esac
}

# Give gnulib's obstack what its configure script would.
prepare_gnulib () {
  mkdir gnulib
  ln -s "$gnulib/obstack.h" gnulib/
  printf '%s\n' '#define _GL_ATTRIBUTE_PURE __attribute__ ((pure))' \
    '#define FLEXIBLE_ARRAY_MEMBER' >gnulib/config.h
}

# Set $missing to the peers that cannot be built, and $cxx_compilers to the
# compilers that have a C++17 counterpart.
find_peers () {
  missing='' cxx_compilers=''
  has $first obstack.h || lack glibc "glibc's obstack" libc6-dev
  if [ -f "$gnulib/obstack.h" ]; then prepare_gnulib
  else lack gnulib "gnulib's obstack" gnulib; fi
  apr=$(pkg-config --cflags --libs apr-1 2>/dev/null) ||
    lack apr APR libapr1-dev
  has $first mimalloc.h || lack mimalloc mimalloc libmimalloc-dev
  for cc in $compilers; do
    if has "$(cxx_of $cc)" memory_resource; then
      cxx_compilers="$cxx_compilers $cc"
    else skip "C++ with $cc" g++; fi
  done
  among $first "$cxx_compilers" || missing="$missing pmr"
  find_llvm
  find_bumpalo
  if [ -n "${BASELINE-}" ]; then
    git -C "$top" archive -o "$PWD/baseline.tar" "$revision" include lib
    mkdir baseline && tar -x -f baseline.tar -C baseline
  else missing="$missing baseline"; fi
}

# Set $llvm to the arguments that give a program LLVM's allocator, built as in a
# release of LLVM.
find_llvm () {
  if llvm=$($llvm_config --includedir 2>/dev/null) &&
     [ -f "$llvm/llvm/Support/Allocator.h" ]; then
    llvm="-std=c++20 -DNDEBUG -fno-exceptions -isystem $llvm -Wl,--as-needed
          $($llvm_config --link-static --ldflags --libs --system-libs support)"
  else lack llvm "LLVM's BumpPtrAllocator" llvm-14-dev; fi
}

# Set $bumpalo to the folder of that crate.
find_bumpalo () {
  for bumpalo in ${BUMPALO_SRCDIR:-/usr/share/cargo/registry/bumpalo-3*}; do :; done
  if [ ! -f "$bumpalo/src/lib.rs" ]; then lack bumpalo bumpalo librust-bumpalo-dev
  elif ! $rustc --version >/dev/null 2>&1; then lack bumpalo bumpalo rustc; fi
}

# lack PEER DESCRIPTION PACKAGE
lack () { missing="$missing $1"; skip "$2" "$3"; }

# archive NAME ARGUMENT...: compile into the folder NAME, and make NAME.a.
archive () {
  folder=$1; shift
  [ ! -d "$folder" ] || return 0
  mkdir "$folder"
  (cd "$folder" && $compiler $flags -c "$@")
  ar rcs "$folder.a" "$folder"/*.o
}

# libobstack NAME TREE: the sources may lie in lib or in its folders.
libobstack () {
  archive "$kind-$1" -DHAVE_CONFIG_H -I"$builddir" -I"$2/include" \
    -I"$2/lib" $(find "$2/lib" -name '*.c' | sort)
  with="-I$2/include $(echo "$kind-$1"/*.o)"
}

# Set $with to the arguments that give a program the peer $1.
use_peer () {
  case $1 in
    ours) libobstack ours "$top" ;;
    baseline) libobstack baseline "$PWD/baseline" ;;
    glibc | twin) with= ;;
    gnulib)
      archive "$kind-gnulib" -I"$PWD/gnulib" "$gnulib/obstack.c" \
        "$gnulib/exitfail.c"
      with="-DPEER_gnulib -Ignulib $kind-gnulib.a" ;;
    apr) with="-DPEER_apr $apr" ;;
    mimalloc) with='-DPEER_mimalloc -lmimalloc' ;;
    llvm) with="-DPEER_llvm $llvm" ;;
    bumpalo) use_bumpalo ;;
    bump | malloc | pmr) with=-DPEER_$1 ;;
    reset | resource | allocator) use_peer ours; with="-DPEER_$1 $with" ;;
    segment) use_peer ours; with="-DPEER_segment=0 $with" ;;
    huge)
      use_peer ours
      with="-DPEER_segment=OBSTACK_SEGMENT_HUGE_PAGES $with" ;;
    library) use_peer ours; with="-I$top/include $compiler-ours.a" ;;
    module) use_module ;;
    pair) make_dropin; with='-Idropin dropin/obstack.c' ;;
  esac
}

# Build bumpalo and its workloads, with at least the optimisation of Cargo's
# release profile.
use_bumpalo () {
  if [ ! -f workloads-rs.a ]; then
    set -- --edition 2021 -C opt-level=3 -C codegen-units=1 -C panic=abort
    $rustc "$@" --cap-lints allow --crate-type rlib --crate-name bumpalo \
      "$bumpalo/src/lib.rs"
    $rustc "$@" -C lto --crate-type staticlib --crate-name workloads \
      --extern bumpalo=libbumpalo.rlib "$src/bumpalo.rs" -o workloads-rs.a
  fi
  with='-Wl,-u,workloads workloads-rs.a -pthread -ldl -lm'
}

make_dropin () {
  [ -d dropin ] || sh "$top/build-aux/make-dropin" "$top" bench dropin
}

# Archive the files of our gnulib module, as gnulib's own makefile would.
use_module () {
  make_dropin
  module=$PWD/dropin/gnulib/lib
  set -- $(sed -n 's|^lib/\(.*\.c\)$|'"$module"'/\1|p' \
             dropin/gnulib/modules/obstack)
  : >"$module/config.h"
  if ! among gnulib "$missing"; then
    ln -sf "$gnulib/exitfail.h" "$gnulib/gettext.h" "$module"
    set -- -DOBSTACK_GNULIB=1 "$@" "$gnulib/exitfail.c"
  fi
  archive "$compiler-module" -I"$module" "$@"
  with="-I$module $compiler-module.a"
}

# A tight loop can run at half its speed for its address alone.  So each round
# builds the workloads again, with every function this much further on.
place () {
  offset=$((($1 - 1) * 16 % 64 + ($1 - 1) / 4 * 8 % 16))
  placement="-falign-functions=64 -fpatchable-function-entry=$offset,$offset"
  rm -f ./*:malloc* ./*:xmalloc* ./*:extras:* ./*:cells:*
}

# Set $command and $source to what compiles the workloads in the file $1.
choose_source () {
  command=$compiler source=$src/$1
  case $1:$peer in
    *.cc:* | *:pmr | *:llvm) command=$(cxx_of "$compiler") ;;
    *:bumpalo)
      # Its workloads are compiled already.  This goes before them, and moves them.
      source=spacer.c
      echo 'void spacer (void) {}' >$source ;;
  esac
}

# timed SOURCE [ARGUMENT]...: link the workloads in SOURCE with the driver.
timed () {
  archive "$compiler-driver" "$src/driver.c" "$src/input.c"
  choose_source "$1"; shift
  $command $flags $placement "$source" -x none "$compiler-driver"/*.o \
    "$@" $with -o "$program"
  "./$program" >"$program.list"
}

# shared SOURCE [ARGUMENT]...: make the workloads in SOURCE an object for "turns".
# Its calls of its own obstack are direct, as they are in a program.
shared () {
  [ -f turns ] ||
    $first $usual_flags -rdynamic "$src/turns.c" "$src/input.c" -ldl -o turns
  choose_source "$1"; shift
  $command $flags $placement -shared -Wl,-Bsymbolic "$source" -x none "$@" $with \
    -o "$program"
}

# Set $program to $1 and $peer to its peer, and build it if that is possible.
need () {
  program=$1 compiler=${1%%:*} peer=${1##*:}
  if [ -f "$program" ] || among "$peer" "$missing"; then return; fi
  [ "$peer" != llvm ] || among "$compiler" "$cxx_compilers" || return 0
  case $program in
    *.so:* | *:cells:*)
      kind=$compiler-pic flags="$usual_flags -fPIC -fno-semantic-interposition" ;;
    *) kind=$compiler flags=$usual_flags ;;
  esac
  use_peer "$peer"
  case $program in
    *:malloc:*) timed workloads.c -Dobstack_chunk_alloc=malloc ;;
    *:xmalloc:*) timed workloads.c -Dobstack_chunk_alloc=xmalloc ;;
    *:malloc.so:*) shared workloads.c -Dobstack_chunk_alloc=malloc ;;
    *:xmalloc.so:*) shared workloads.c -Dobstack_chunk_alloc=xmalloc ;;
    *:cells:*) shared cells.c $sweep_flags ;;
    *:cell-names:*) timed cells.c -Drepeats=scale ;;
    *:budget:*) timed workloads.c "$src/hoard.c" ;;
    *:threads:*) timed threads.c -pthread ;;
    *:extras:*) timed extras.c ;;
    *:containers:*) timed containers.cc ;;
    *:memory:*)
      $compiler $flags "$src/memory.c" $with -o "$program"
      "./$program" >"$program.list" ;;
    *:minimal:*)
      # The last word of $with is the archive or the source of the obstack.
      $compiler $flags ${with% *} -c "$src/minimal.c" -o "$program.o"
      $compiler $flags -r -nostdlib "$program.o" $with -o "$program.linked.o"
      $compiler $flags "$program.o" $with -o "$program" ;;
    *:empty:*) $compiler $flags -DEMPTY "$src/minimal.c" -o "$program" ;;
  esac
}
