# Print the sweep as grids of ratios.  figures.awk reads the results.

# The least figure of the rounds, or 0.  Each round places the code differently.
function least(table, column, peer, row,    key, i, best) {
  key = key_of(table, column, peer, row)
  for (i = 1; i <= rounds[key]; i++)
    if (i == 1 || figure[key, i] < best)
      best = figure[key, i]
  return best + 0
}

# Likewise for PEER, which may be "GNU" for the better of the two.
function best_of(table, column, peer, row,    a, b) {
  if (peer != "GNU")
    return least(table, column, peer, row)
  a = least(table, column, "glibc", row)
  b = least(table, column, "gnulib", row)
  return b && b < a ? b : a
}

# Whether ROW is a whole use, which stands apart from the cells.
function is_use(row) {
  return row ~ /^use-/
}

# Compare A with B in each cell of TABLE for the compiler CC.  Print the grid if
# SHOWN, and then a summary.
function grid(title, table, cc, a, b, shown,    r, c, row, column, line, head, x,
              y, cells, low, sum, worst, where) {
  for (r = 1; r <= count[table "/rows"]; r++) {
    row = items[table "/rows", r]
    if (is_use(row))
      continue
    line = head = ""
    for (c = 1; c <= count[table "/columns"]; c++) {
      column = items[table "/columns", c]
      if (index(column, cc ",") != 1)
        continue
      head = head sprintf("%6s", substr(column, length(cc) + 2))
      x = best_of(table, column, a, row)
      y = best_of(table, column, b, row)
      if (!x || !y)
        continue
      line = line sprintf(y / x < 99 ? "%6.2f" : "%6.0f", y / x)
      sum += log(y / x)
      low += y / x < 0.9
      if (!cells++ || y / x < worst) {
        worst = y / x
        where = row (row ~ /\.$/ ? "" : " of " substr(column, length(cc) + 2))
      }
    }
    if (line == "")
      continue
    if (!headed[title, cc]++)
      printf "\n%s, %s\n%s", title, cc, shown ? sprintf("%-14s%s\n", "", head) : ""
    if (shown)
      printf "%-14s%s\n", row, line
  }
  if (cells)
    printf "Geometric mean %.2f; %d of %d cells under 0.9; worst %.2f, %s\n",
      exp(sum / cells), low, cells, worst, where
}

# Return X in FORMAT, or a dash if it was not measured.
function measured(format, x) {
  return sprintf(" %9s", x ? sprintf(format, x) : "-")
}

# Return how many times as fast we are as PEER, or 0.
function speed_up(column, peer, row,    ours) {
  ours = best_of("sweep", column, "ours", row)
  return ours ? best_of("sweep", column, peer, row) / ours : 0
}

# Print the whole uses for the compiler CC, which TABLE lists.
function uses(table, cc,    r, row, column, shown) {
  column = cc ",1"
  for (r = 1; r <= count[table "/rows"]; r++) {
    row = items[table "/rows", r]
    if (!is_use(row))
      continue
    if (!shown++) {
      printf "\nWhole uses, %s\n%-14s %29s %19s\n", cc, "", "instructions",
        "times as fast as"
      printf "%-14s %9s %9s %9s %9s %9s\n", "", "ours", "GNU", "baseline", "GNU",
        "baseline"
    }
    printf "%-14s%s%s%s%s%s\n", row,
      measured("%.0f", best_of("counts", column, "ours", row)),
      measured("%.0f", best_of("counts", column, "GNU", row)),
      measured("%.0f", best_of("counts", column, "baseline", row)),
      measured("%.2f", speed_up(column, "GNU", row)),
      measured("%.2f", speed_up(column, "baseline", row))
  }
}

END {
  if (disagreed)
    exit 1
  taken = count["sweep/rows"] ? "sweep" : "counts"
  for (i = 1; i <= count[taken "/columns"]; i++) {
    cc = items[taken "/columns", i]
    sub(/,.*/, "", cc)
    if (reported[cc]++)
      continue
    grid("Times as fast as GNU's", "sweep", cc, "ours", "GNU", 1)
    grid("GNU's instructions over ours", "counts", cc, "ours", "GNU", 1)
    grid("Times as fast as the baseline", "sweep", cc, "ours", "baseline", 1)
    grid("Noise: glibc beside itself", "sweep", cc, "twin", "glibc", 0)
    uses(taken, cc)
  }
}
