# Usage: awk -v release=VERSION -f judge.awk EXCUSES RESULTS...
# Count the results of a release's tests, list what was left out, and fail if
# anything else did not pass.

function fail(text) {
  print release ": " text
  failed++
}

# Count the excuse of KIND for TEXT, or return 0 if there is none.
function excuse(kind, text,    i) {
  for (i = 1; i <= excuses; i++)
    if (kinds[i] == kind && (kind == "test" ? text ~ texts[i] : text == texts[i]))
      return ++uses[i]
  return 0
}

FILENAME == ARGV[1] {
  reasons[++excuses] = $1
  kinds[excuses] = $2
  texts[excuses] = substr($0, length($1 $2) + 3)
  if ($1 !~ /^(private|figure|forgiven|upgrading)$/ || $2 !~ /^(check|test)$/)
    fail("this is no excuse: " $0)
  next
}

{ name = substr($0, length($1) + 2) }
/^PASS: / { passed++ }
/^UNSUPPORTED: / && !seen[name]++ { print release ": " $0 }
/^CHECK: / { excuse("check", name) }
/^(FAIL|XPASS|UNRESOLVED|UNTESTED|ERROR): / && !excuse("test", name) {
  fail(FILENAME ": " $0)
}

END {
  for (i = 1; i <= excuses; i++) {
    printf "%s: %-9s %s %s (%d times)\n", release, reasons[i], kinds[i], texts[i],
      uses[i]
    left_out[kinds[i]] += uses[i]
  }
  printf "%s: %d cases passed, %d failed; left out: %d cases, %d single checks\n",
    release, passed, failed, left_out["test"], left_out["check"]
  exit failed || !passed
}
