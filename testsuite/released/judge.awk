# Usage: awk -v release=VERSION -v whole=0|1 -f judge.awk EXCUSES RESULTS...
# Count the results of a release's tests, list what was left out, and fail if
# anything else did not pass.  If the run was WHOLE, so does an unused excuse.

function fail(text) {
  print release ": " text
  failed++
}

# Count the excuse for the test NAME of the running file, or return 0.
function excuse_test(name,    i) {
  for (i = 1; i <= excuses; i++)
    if (places[i] == running && name ~ details[i])
      return ++uses[i]
  return 0
}

FILENAME == ARGV[1] {
  reasons[++excuses] = $1
  places[excuses] = $2
  details[excuses] = substr($0, length($1 $2) + 3)
  number[substr($0, length($1) + 2)] = excuses
  if ($1 !~ /^(private|figure|forgiven|upgrading)$/ \
      || $2 !~ /:[0-9]+$/ && ($2 !~ /\.exp$/ || NF < 3))
    fail("this is no excuse: " $0)
  next
}

{ name = substr($0, length($1) + 2) }
FNR == 1 { running = "" }
/^Running .*\.exp \.\.\.$/ {
  running = name
  sub(/ \.\.\.$/, "", running)
  sub(/.*\/testsuite\//, "", running)
}
/^PASS: / { passed++ }
/^UNSUPPORTED: / && !seen[name]++ { print release ": " $0 }
/^CHECK: / { uses[number[name]]++ }
/^(FAIL|XPASS|UNRESOLVED|UNTESTED|ERROR): / && !excuse_test(name) {
  fail(FILENAME ": " running ": " $0)
}

END {
  for (i = 1; i <= excuses; i++) {
    text = places[i] (details[i] == "" ? "" : " " details[i])
    if (uses[i])
      printf "%s: %-9s %s (%d times)\n", release, reasons[i], text, uses[i]
    else if (whole)
      fail("this excuse is no longer needed: " text)
    if (places[i] ~ /\.exp$/)
      cases += uses[i]
    else
      checks += uses[i] > 0
  }
  printf "%s: %d cases passed, %d failed; left out: %d cases, %d single checks\n",
    release, passed, failed, cases, checks
  exit failed || !passed
}
