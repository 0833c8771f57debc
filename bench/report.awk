# Print the benchmark's tables.  Each input line is
#   TABLE COLUMN PEER WORKLOAD NANOSECONDS CHECKSUM PEAK-KIB
# and the Nth lines for two peers come from the same round.

function remember(list, item) {
  if (!((list, item) in seen)) {
    seen[list, item]
    items[list, ++count[list]] = item
  }
}

{
  remember($1 "/columns", $2)
  remember($1 "/peers", $3)
  remember($1 "/rows", $4)
  key = $1 SUBSEP $2 SUBSEP $3 SUBSEP $4
  figure[key, ++rounds[key]] = $5
  total[key] += $5
  peak[key] = $7

  job = $1 SUBSEP $2 SUBSEP ($1 ~ /bytes|calls|leaves/ ? "" : $4)
  if (job in checksum && checksum[job] != $6 "") {
    print "bench: " $3 " disagrees with its peers on " $4 >"/dev/stderr"
    disagreed = 1
  }
  checksum[job] = $6 ""
}

# Sort V[1..N] and return its median.  Set SPREAD to half the range of the
# values, without the two extremes if there are enough, as a percentage.
function median(v, n,    i, j, t, cut) {
  for (i = 2; i <= n; i++)
    for (j = i; j > 1 && v[j - 1] > v[j]; j--) {
      t = v[j]; v[j] = v[j - 1]; v[j - 1] = t
    }
  t = (v[int((n + 1) / 2)] + v[int(n / 2) + 1]) / 2
  cut = n >= 5
  SPREAD = 50 * (v[n - cut] - v[1 + cut]) / t
  return t
}

function key_of(table, column, peer, row) {
  return table SUBSEP column SUBSEP peer SUBSEP row
}

function time_of(key,    v, i) {
  for (i = 1; i <= rounds[key]; i++)
    v[i] = figure[key, i]
  return median(v, rounds[key])
}

# The median over the rounds of the time of A divided by that of B.
function ratio(a, b,    v, i) {
  for (i = 1; i <= rounds[a]; i++)
    v[i] = figure[a, i] / figure[b, i]
  return median(v, rounds[a])
}

function cell(value) {
  return sprintf(" %7.2f ~%2.0f%%", value, SPREAD)
}

# The key of the faster GNU obstack, or "" if neither ran.
function gnu(table, column, row,    a, b) {
  a = key_of(table, column, "glibc", row)
  b = key_of(table, column, "gnulib", row)
  if (!rounds[b])
    return rounds[a] ? a : ""
  return rounds[a] && time_of(a) < time_of(b) ? a : b
}

# One table for the four columns of a compiler, from column FROM on.
function obstacks(from,    r, c, row, column, part, ours, peer, x, logs, n) {
  split(items["obstacks/columns", from], part, ",")
  printf "\nSpeed-up over the faster GNU obstack, %s -O2\n%-12s", part[1], ""
  for (c = from; c < from + 4; c++) {
    split(items["obstacks/columns", c], part, ",")
    printf " %12s", part[2] \
      (part[3] == "warm" ? " warm" : "")
  }
  printf "  ns: ours     GNU\n"
  for (r = 1; r <= count["obstacks/rows"]; r++) {
    row = items["obstacks/rows", r]
    if (!gnu("obstacks", items["obstacks/columns", from], row))
      continue
    printf "%-12s", row
    for (c = from; c < from + 4; c++) {
      column = items["obstacks/columns", c]
      x = ratio(gnu("obstacks", column, row),
                key_of("obstacks", column, "ours", row))
      logs[c] += log(x)
      printf "%s", cell(x)
    }
    n++
    column = items["obstacks/columns", from]
    printf " %9.2f %7.2f\n", time_of(key_of("obstacks", column, "ours", row)),
      time_of(gnu("obstacks", column, row))
  }
  printf "%-12s", "geo. mean"
  for (c = from; n && c < from + 4; c++)
    printf " %7.2f     ", exp(logs[c] / n)
  print ""
}

function arenas(    r, p, row, ours) {
  printf "\nSpeed-up over other allocators, warm heap\n%-12s", ""
  for (p = 2; p <= count["arenas/peers"]; p++)
    printf " %12s", items["arenas/peers", p]
  for (r = 1; r <= count["arenas/rows"]; r++) {
    row = items["arenas/rows", r]
    ours = key_of("arenas", "-", "ours", row)
    printf "\n%-12s", row
    for (p = 2; p <= count["arenas/peers"]; p++)
      printf "%s", cell(ratio(key_of("arenas", "-", items["arenas/peers", p],
                                     row), ours))
  }
  print ""
}

# Each column has one workload, and a peer of the column's own name.
function control(    c, r, column, row, ours) {
  printf "\nSpeed-up of obstack_open over GNU, malloc as it comes\n"
  for (c = 1; c <= count["control/columns"]; c++)
    for (r = 1; r <= count["control/rows"]; r++) {
      column = items["control/columns", c]
      row = items["control/rows", r]
      ours = key_of("control", column, column, row)
      if (rounds[ours] && gnu("control", column, row))
        printf "%-24s%s\n", row " with " column,
          cell(ratio(gnu("control", column, row), ours))
    }
}

# Give the time of each row of TABLE as a multiple of the first.
function costs(table, title,    r, row, base) {
  printf "\n%-24s %7s      %7s\n", title, "ratio", "ns"
  base = key_of(table, "-", "ours", items[table "/rows", 1])
  for (r = 1; r <= count[table "/rows"]; r++) {
    row = key_of(table, "-", "ours", items[table "/rows", r])
    printf "%-24s%s", items[table "/rows", r], cell(ratio(row, base))
    printf " %7.2f\n", time_of(row)
  }
}

function scaling(    r, c, row, column, ours, peer) {
  printf "\nGrowth with size, malloc as it comes\n"
  printf "%-16s %9s %9s %10s %10s\n", "", "ours ns", "GNU ns", "ours MiB",
    "GNU MiB"
  for (r = 1; r <= count["scaling/rows"]; r++)
    for (c = 1; c <= count["scaling/columns"]; c++) {
      row = items["scaling/rows", r]
      column = items["scaling/columns", c]
      ours = key_of("scaling", column, "ours", row)
      peer = gnu("scaling", column, row)
      printf "%-12s %3s %9.2f %9.2f %10.1f %10.1f\n", row, column,
        time_of(ours), peer ? time_of(peer) : 0, peak[ours] / 1024,
        peak[peer] / 1024
    }
}

function code(    r, p, row, peer) {
  printf "\nBytes of code for each call\n%-12s", ""
  for (p = 1; p <= count["code/peers"]; p++)
    printf " %7s", items["code/peers", p]
  for (r = 1; r <= count["code/rows"]; r++) {
    row = items["code/rows", r]
    if (row == "nothing")
      continue
    printf "\n%-12s", row
    for (p = 1; p <= count["code/peers"]; p++) {
      peer = items["code/peers", p]
      printf " %7d", total["code", "-", peer, row] \
                     - total["code", "-", peer, "nothing"]
    }
  }
  print ""
}

END {
  if (disagreed)
    exit 1
  print "Each ratio is a median over the rounds, and ~ is its spread."
  for (first = 1; first <= count["obstacks/columns"]; first += 4)
    obstacks(first)
  arenas()
  control()
  costs("bytes", "Cost of a character")
  costs("calls", "Cost of a recursive call")
  costs("leaves", "Cost of an empty call")
  scaling()
  code()
}
