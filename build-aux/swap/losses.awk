# Part of swap-obstack: what a project added to its copy of obstack.
# SPDX-License-Identifier: MIT
#
# Print "NAME LINE-NUMBER: LINE" for each macro, function, local header and mark
# of export that the second file has, unless the first has that NAME.  The
# NAME of a mark begins with "export=".

function report(name) {
  if (!(name in known) && shown != FNR) print name, (shown = FNR) ": " $0
  known[name]
}
BEGIN {
  known["PTR_INT_TYPE"]  # GNU has it, for its own use.
  mark = "[A-Z0-9_]*(API|DLL|EXPORT|EXTERN|IMPORT|PUBLIC|VISIB)[A-Z0-9_]*"
  mark = mark "|__declspec *[(] *dll..port *[)]"
  mark = mark "|__attribute__ *[(][(] *_*visibility_* *[(]\"default\"[)] *[)][)]"
}
{ code = comment ? "/*" $0 : $0
  gsub(/\/\*([^*]|\*+[^*\/])*\*+\//, " ", code)
  comment = sub(/\/\*.*/, "", code)
  sub(/\/\/.*/, "", code)
  in_macro = continued; continued = /\\$/ }
NR == FNR {
  for (i = split(code, word, /[^A-Za-z0-9_]+/); i; i--)
    if (word[i] !~ /^obstack_chunk_(alloc|free)$/) known[word[i]]
  ours[$0]; next }
in_macro || $0 in ours { next }
code ~ /^[ \t]*#[ \t]*include[ \t]*"/ { report("include" FNR) }
sub(/^[ \t]*#[ \t]*define[ \t]+/, "", code) {
  sub(/[^A-Za-z0-9_].*/, "", code); report(code); next }
code ~ /^[A-Za-z_]/ {
  if (match(code, mark)) {
    found = substr(code, RSTART, RLENGTH)
    code = substr(code, 1, RSTART - 1) substr(code, RSTART + RLENGTH)
    gsub(/ /, "", found)
    if (found !~ /^(_OBSTACK|OBS)_/) report("export=" found) }
  if (sub(/[ \t]*\([^*].*|[ \t]*\($|;.*/, "", code) && code !~ /\(/) {
    sub(/.*[^A-Za-z0-9_]/, "", code); if (code != "") report(code) } }
