# What is measured for each table.  "run" reads this file, and figures.awk
# describes the lines that it adds to the results.

warm='MALLOC_TRIM_THRESHOLD_=4000000000 MALLOC_MMAP_MAX_=0
      MALLOC_TOP_PAD_=67108864'

wanted () { among "$1" "$tables"; }

# compare TABLE COLUMN HEAP WORKLOAD SCALE COMPILER:KIND PEER...
# Run WORKLOAD with each PEER that has it, one straight after the other.
compare () {
  table=$1 column=$2 settings='' job=$4 size=$5 family=$6
  [ "$3" != warm ] || settings=$warm
  shift 6
  for each in "$@"; do need "$family:$each"; done
  for each in "$@"; do
    if grep -qsx "$job" "$family:$each.list"; then
      figures=$(env $settings "./$family:$each" "$job" "$size")
      echo "$table $column $each $job $figures" >>results
    fi
  done
}

# take_turns TABLE COLUMN WORKLOAD SCALES COMPILER:KIND PEER...
# Run WORKLOAD at each of SCALES with the PEERs taking turns, on a warm heap.
take_turns () {
  table=$1 column=$2 job=$3 sizes=$4 family=$5 objects=
  shift 5
  for each in "$@"; do
    need "$family:$each"
    [ ! -f "$program" ] || objects="$objects ./$program"
  done
  ${counter-} ./turns "$job" "$sizes" $objects >turns.out
  while read -r object size figures; do
    case $table in obstacks | fastest) size= ;; *) size=,$size ;; esac
    echo "$table $column$size ${object##*:} $job $figures 0"
  done <turns.out >>results
}

# Set $workloads to those of the program $1.
list () { need "$1"; workloads=$(cat "$1.list"); }

# The tables obstacks and baseline share our own times.
time_obstacks () {
  peers=
  ! wanted baseline || among baseline "$missing" || peers=baseline
  ! wanted obstacks || peers="$peers glibc gnulib"
  [ -n "$peers" ] || return 0
  list $first:malloc:ours
  for cc in $compilers; do
    for allocator in malloc xmalloc; do
      for workload in $workloads; do
        take_turns obstacks $cc,$allocator,warm $workload 1 $cc:$allocator.so \
          ours $peers
      done
      for workload in $workloads; do
        compare obstacks $cc,$allocator,fresh fresh $workload 1 $cc:$allocator \
          ours $peers
      done
    done
  done
}

time_node () {
  for cc in $compilers; do
    compare node $cc warm nodes 1 $cc:malloc bump ours baseline glibc gnulib
  done
}

time_arenas () {
  list $first:malloc:bump
  for workload in $workloads; do
    compare arenas - warm $workload 1 $first:malloc \
      ours bump malloc apr mimalloc pmr
  done
}

# The workloads that the bare bump can run are those of whole objects.
time_fastest () {
  ! among llvm "$missing" || ! among bumpalo "$missing" || return 0
  list $first:malloc:bump
  for cc in $compilers; do
    for workload in $workloads; do
      take_turns fastest $cc,warm $workload 1 $cc:malloc.so ours llvm bumpalo
    done
    for workload in $workloads; do
      compare fastest $cc,fresh fresh $workload 1 $cc:malloc ours llvm bumpalo
    done
  done
}

time_control () {
  for pair in mixed,reset build-drop,segment build-drop,huge; do
    compare control ${pair#*,} fresh ${pair%,*} 1 $first:malloc \
      ${pair#*,} glibc gnulib
  done
}

time_extras () {
  for workload in obstack_1grow stkputc pushstak; do
    compare bytes - warm $workload 1 $first:extras ours
  done
  for workload in plain-call checking with-room at-boundary; do
    compare calls - warm $workload 1 $first:extras ours
    compare leaves - warm leaf-$workload 1 $first:extras ours
  done
}

time_threads () {
  for workload in one-thread two-threads; do
    compare threads - warm $workload 1 $first:threads ours glibc gnulib
  done
}

time_budget () {
  for heap in warm fresh; do
    for workload in scope-64k scope-1m boundary; do
      compare budget $heap $heap $workload 1 $first:budget ours glibc gnulib
    done
  done
}

time_containers () {
  for cc in $cxx_compilers; do
    list $cc:containers:pmr
    for heap in warm fresh; do
      for workload in $workloads; do
        compare containers $cc,$heap $heap $workload 1 $cc:containers \
          pmr resource allocator
      done
    done
  done
}

# sweep TABLE PEER...: run every cell at every size.
sweep () {
  list $first:cell-names:glibc
  sweep_table=$1; shift
  for cc in $compilers; do
    for workload in ${BENCH_CELLS:-$workloads}; do
      case $workload in
        *.) sizes=1 ;;
        *) sizes='1 3 8 17 24 48 100 400 1500 5000 20000 60000' ;;
      esac
      take_turns $sweep_table $cc $workload "$sizes" $cc:cells "$@"
    done
  done
}

# The twin is glibc's obstack again, which shows the noise.
time_sweep () { sweep sweep ours baseline glibc gnulib twin; }

count_sweep () {
  command -v valgrind >/dev/null || { skip 'instructions' valgrind; return; }
  counter=count_with_callgrind
  sweep uncounted ours baseline glibc gnulib
  unset counter
}

count_with_callgrind () {
  valgrind -q --tool=callgrind --combine-dumps=yes --callgrind-out-file=counts "$@"
  $awk -v cc=$cc '/^desc: Trigger: Client/ { split($0, f); sub(/.*:/, "", f[7]) }
    /^totals:/ && f[8] { print "counts", cc "," f[6], f[7], f[5], $2 / f[8], 0, 0
                         f[8] = 0 }' counts >>results
}

one_round () {
  time_obstacks
  for subject in sweep node arenas fastest control extras threads budget \
                 containers; do
    if wanted $subject; then time_$subject; fi
  done
}

# Large runs are slow and steady, so they get one round.
take_scaling () {
  for workload in build-drop grow-bytes grow-lines; do
    for times in 1 10; do
      compare scaling ${times}x fresh $workload $times $first:malloc \
        ours glibc gnulib
    done
  done
}

take_memory () {
  list $first:memory:ours
  for workload in $workloads; do
    compare memory - fresh $workload 1 $first:memory ours baseline glibc gnulib
  done
}

# code_size PEER INCLUDE-DIRECTORY
code_size () {
  ! among "$1" "$missing" || return 0
  $first $usual_flags -I"$2" -c "$src/sites.c" -o sites.o
  nm -S -t d sites.o >sites.list
  sed -n "s/^[^ ]* 0*\([0-9]*\) . site_\([^.]*\).*/code - $1 \2 \1/p" \
    sites.list >>results
}

take_code () {
  code_size ours "$top/include"
  code_size baseline baseline/include
  code_size gnulib gnulib
}

# text_gain PEER ROW FILE SMALLER-FILE
text_gain () {
  size -B "./$3" "./$4" >size.list
  $awk 'NR == 2 { text = $1 } NR == 3 { print label, text - $1 }' \
    label="text - $1 $2" size.list >>results
}

# A program also gains its inline code and its imports from libc.
take_text () {
  need $first:empty:glibc
  for way in gnulib module library pair; do
    need $first:minimal:$way
    [ -f $program ] || continue
    "./$program"
    text_gain $way program $program $first:empty:glibc
    text_gain $way objects $program.linked.o $program.o
  done
}

only_once () {
  if wanted counts; then count_sweep; fi
  for subject in scaling memory code text; do
    if wanted $subject; then take_$subject; fi
  done
}
