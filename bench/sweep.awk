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

# Compare A with B in each cell of TABLE for the compiler CC.  Print the grid if
# SHOWN, and then a summary.
function grid(title, table, cc, a, b, shown,    r, c, row, column, line, head, x,
              y, cells, low, sum, worst, where) {
  for (r = 1; r <= count["sweep/rows"]; r++) {
    row = items["sweep/rows", r]
    line = head = ""
    for (c = 1; c <= count["sweep/columns"]; c++) {
      column = items["sweep/columns", c]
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

END {
  if (disagreed)
    exit 1
  for (i = 1; i <= count["sweep/columns"]; i++) {
    cc = items["sweep/columns", i]
    sub(/,.*/, "", cc)
    if (reported[cc]++)
      continue
    grid("Times as fast as GNU's", "sweep", cc, "ours", "GNU", 1)
    grid("GNU's instructions over ours", "counts", cc, "ours", "GNU", 1)
    grid("Times as fast as the baseline", "sweep", cc, "ours", "baseline", 1)
    grid("Noise: glibc beside itself", "sweep", cc, "twin", "glibc", 0)
  }
}
