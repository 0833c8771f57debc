# Part of swap-obstack: making every change or none, and undoing them.
# SPDX-License-Identifier: MIT
#
# A run first writes its new files to a scratch directory, so that it can still
# refuse.  Then it moves each old file to SAVED, which keeps its times, mode and
# links, and puts the new one in its place.  Before each step it adds a line to a
# journal, from which a failure or --undo takes the steps back:
#
#   old FILE        FILE is in SAVED, unless the run stopped before moving it.
#   new FILE        FILE did not exist.
#   made DIRECTORY  Nor did DIRECTORY.
#   time DIRECTORY  For the Nth such line, the file time-N has its old times.
#
# Names are relative to the project's top, which is the current directory.

exists () { [ -e "$1" ] || [ -h "$1" ]; }

# start: set LAST to the number of the last run that changed something, or to 0.
start () {
  scratch=$(mktemp -d) changing=false watching=false
  trap clean_up EXIT
  trap 'exit 1' HUP INT PIPE TERM
  : >"$scratch/plan"
  last=$({ say 0; ls .swap-obstack 2>/dev/null || :; } | grep -x '[0-9]*' |
    sort -n | tail -n 1)
  choose_run "$last"
}

choose_run () { saved=.swap-obstack/$1 notes=.swap-obstack/$1.undo; }

clean_up () {
  trap '' HUP INT PIPE TERM
  if $changing; then
    ! $watching || collect
    revert
    complain "the swap did not finish, so nothing was changed"
  fi
  rm -rf "$scratch"
}

# Planning.

# check_writable FILE: refuse unless FILE can be made, replaced and removed.
check_writable () {
  [ ! -d "./$1" ] || refuse "cannot write $1, which is a directory"
  parent=$(dirname "./$1")
  until exists "$parent"; do parent=$(dirname "$parent"); done
  [ -d "$parent" ] && [ -w "$parent" ] ||
    refuse "cannot write $1: ${parent#./} is not a writable directory"
}

planned () { grep -qFx -e "$1" "$scratch/plan"; }

# plan_change VERB FILE: announce that FILE is to change, and see that it can.
plan_change () {
  check_writable "$2"
  say "$2" >>"$scratch/plan"
  if exists "./$2"; then say "  $1 $2 (saved in $saved)"; else say "  add $2"; fi
}

# plan_write FILE: FILE is to have what is on the standard input.
plan_write () {
  plan_change replace "$1"
  mkdir -p "$(dirname "$scratch/new/$1")"
  cat >"$scratch/new/$1"
}

plan_removal () { planned "$1" || plan_change remove "$1"; }

# Changing.

journal () { [ ! -f "$notes/journal" ] || sed -En "s/^($1) //p" "$notes/journal"; }
changed_files () { journal 'old|new' | sed '/~$/d'; }
noted () { grep -qFx -e "$1 $2" "$notes/journal"; }
known () { noted old "$1" || noted new "$1"; }
note () { noted "$1" "$2" || say "$1 $2" >>"$notes/journal"; }

note_time () {
  if noted time "$1" || noted made "$1"; then return; fi
  stamps=$((stamps + 1))
  touch -r "./$1" "$notes/time-$stamps"
  note time "$1"
}

begin_changes () {
  touch -r . "$scratch/time-1"
  changing=true stamps=1
  mkdir -p "$saved" "$notes"
  say '*' >.swap-obstack/.gitignore
  cp -p "$scratch/time-1" "$notes"
  say 'time .' >"$notes/journal"
}

# Copies of the new files let --undo see later edits, and say that the run finished.
end_changes () {
  mkdir "$notes/writing"
  for file in $(changed_files); do
    [ -f "./$file" ] || continue
    mkdir -p "$(dirname "$notes/writing/$file")"
    cp "./$file" "$notes/writing/$file"
  done
  mv "$notes/writing" "$notes/written"
  changing=false
}

# make_directory DIRECTORY: get ready to write in DIRECTORY.
make_directory () {
  if [ -d "./$1" ]; then note_time "$1"; return; fi
  make_directory "$(dirname -- "$1")"
  note made "$1"
  mkdir "./$1"
}

# save FILE [OLD]: move FILE's old contents, by default FILE itself, to SAVED.
save () {
  note old "$1"
  mkdir -p "$(dirname "$saved/$1")"
  mv -f "./${2-$1}" "$saved/$1"
}

# Nothing is written through a link, since the old file has gone by then.
carry_out_plan () {
  for file in $(cat "$scratch/plan"); do
    make_directory "$(dirname -- "$file")"
    if exists "./$file"; then save "$file"; else note new "$file"; fi
    [ -f "$scratch/new/$file" ] || continue
    cp "$scratch/new/$file" "./$file"
    touch -r "$scratch/new/$file" "./$file"
  done
}

list_all () {
  find . \( -name .git -o -name .swap-obstack \) -prune -o "$@" -print |
    sed 's|^\./||' | sort
}

# gnulib-tool renames each FILE that it replaces or removes to FILE~.  So what it
# did shows in the names that are new after it, if older backups are out of the
# way.  Call watch before it runs, and collect afterwards.  The FILEs are those
# that it may change with no backup.
watch () {
  for directory in $(list_all -type d); do note_time "$directory"; done
  for file in $(list_all ! -type d -name '*~'); do
    [ ! -w "$(dirname "./$file")" ] || save "$file"
  done
  for file in "$@"; do
    ! known "$file" || continue
    cp -p "./$file" "./$file.swap~"
    save "$file" "$file.swap~"
  done
  list_all >"$scratch/before"
  watching=true
}

collect () {
  added=$(list_all | awk 'NR == FNR { old[$0] } !($0 in old)' "$scratch/before" -)
  for file in $added; do
    if [ -d "./$file" ]; then
      note made "$file"
    elif [ "$file" = "${file%\~}" ]; then
      known "$file" || note new "$file"
    elif known "${file%\~}"; then
      rm -f "./$file"
    else
      save "${file%\~}" "$file"
    fi
  done
  watching=false
  restore $(journal old | sed -n '/~$/p')
}

# Going back.

restore () {
  for file in "$@"; do
    exists "$saved/$file" || continue
    mkdir -p "$(dirname "./$file")"
    mv -f "$saved/$file" "./$file"
  done
}

# Take back the run's steps, and forget the run.  This can be repeated if it fails.
revert () {
  rm -rf "$notes/written"
  for file in $(journal new); do ! exists "./$file" || rm -f "./$file"; done
  restore $(journal old)
  for directory in $(journal made | sort -r); do
    [ ! -d "./$directory" ] || rmdir "./$directory" 2>/dev/null ||
      say "  leave $directory, which has other files now"
  done

  # Forgetting the run changes the time of the top, so the times go back last.
  directories=$(journal time)
  [ ! -d "$notes" ] || cp -pR "$notes" "$scratch/notes"
  rm -rf "$saved" "$notes"
  case $(ls -A .swap-obstack 2>/dev/null) in
    .gitignore | '') [ ! -d .swap-obstack ] || rm -rf .swap-obstack ;;
  esac
  stamps=0
  for directory in $directories; do
    stamps=$((stamps + 1))
    touch -c -r "$scratch/notes/time-$stamps" "./$directory" 2>/dev/null || :
  done
}

# refuse_if_unfinished: a run that was killed outright could not go back itself.
refuse_if_unfinished () {
  [ ! -d "$notes" ] || [ -d "$notes/written" ] ||
    refuse "the last run did not finish; take it back with --undo"
}

undo () {
  [ "$last" != 0 ] ||
    refuse "there is no swap to undo in $PWD$(find . -name .swap-obstack -prune |
      sed -n 's|^\./\(.*\)/.*|; try \1|p' | head -n 1)"
  [ -d "$notes" ] ||
    refuse "release 1.2 saved $saved, with no journal; copy those files back by hand"
  files=$(changed_files)
  edited=$(for file in $files; do
    [ ! -d "$notes/written" ] || [ ! -f "./$file" ] ||
      cmp -s "./$file" "$notes/written/$file" || say "$file"
  done)
  [ -z "$edited" ] ||
    refuse "these have changed since the swap; move them away first:$nl$edited"
  for file in "$notes/journal" .swap-obstack/.gitignore $files; do
    check_writable "$file"
  done
  for file in $files; do
    if noted old "$file"; then say "  restore $file"; else say "  remove $file"; fi
  done
  if $dry; then say "Nothing was changed, because of -n."; return; fi
  revert
  say "The files have their old times, so make cannot see that they changed." \
    "Repeat any ./bootstrap or autoreconf, then build in a clean directory."
}
