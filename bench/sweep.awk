# Print the sweep as grids of ratios.  figures.awk reads the results.

BEGIN { LOW = 0.9 }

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

function cell_name(row, column) {
  sub(/.*,/, "", column)
  return row (row ~ /\.$/ ? "" : " of " column)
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
      low += y / x < LOW
      if (!cells++ || y / x < worst) {
        worst = y / x
        where = cell_name(row, column)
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
    printf "Geometric mean %.2f; %d of %d cells under %s; worst %.2f, %s\n",
      exp(sum / cells), low, cells, LOW, worst, where
}

# List the slow cells of PEER for the compiler CC.  Noise alone puts some cells
# under LOW, so where instructions were counted a slow one also runs more.
function slow_cells(title, cc, peer,    r, c, row, column, x, y, work, gnu_work,
                    cells, slow, counted, list) {
  for (r = 1; r <= count["sweep/rows"]; r++)
    for (c = 1; c <= count["sweep/columns"]; c++) {
      row = items["sweep/rows", r]
      column = items["sweep/columns", c]
      x = best_of("sweep", column, peer, row)
      y = best_of("sweep", column, "GNU", row)
      if (is_use(row) || index(column, cc ",") != 1 || !x || !y)
        continue
      cells++
      work = best_of("counts", column, peer, row)
      gnu_work = best_of("counts", column, "GNU", row)
      counted += work && gnu_work
      if (y / x >= LOW || (work && work <= gnu_work))
        continue
      slow++
      list = list sprintf("  %-24s %5.2f", cell_name(row, column), y / x)
      if (work && gnu_work)
        list = list sprintf("  %.0f instructions to %.0f", work, gnu_work)
      list = list "\n"
    }
  if (cells)
    printf "\n%s, %s: %d of %d, under %s of GNU's speed%s\n%s", title, cc, slow,
      cells, LOW, counted ? " and with more instructions" : "", list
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
    grid("The baseline's instructions over ours", "counts", cc, "ours", "baseline", 0)
    grid("The baseline beside GNU's", "sweep", cc, "baseline", "GNU", 0)
    grid("Noise: glibc beside itself", "sweep", cc, "twin", "glibc", 0)
    slow_cells("Our slow cells", cc, "ours")
    slow_cells("The baseline's slow cells", cc, "baseline")
    uses(taken, cc)
  }
}
