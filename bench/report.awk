# Print the benchmark's tables, from what figures.awk has read.

function cell(value) {
  return sprintf(" %7.2f ~%2.0f%%", value, SPREAD)
}

# One table against PEER for the four columns of a compiler, from column FROM
# on.
function obstacks(from, peer, title,    r, c, row, column, part, x, all, n) {
  column = items["obstacks/columns", from]
  if (!rival("obstacks", column, peer, items["obstacks/rows", 1]))
    return
  split(column, part, ",")
  printf "\nSpeed-up over %s, %s -O2\n%-12s", title, part[1], ""
  for (c = from; c < from + 4; c++) {
    split(items["obstacks/columns", c], part, ",")
    printf " %12s", part[2] (part[3] == "warm" ? " warm" : "")
  }
  printf "  ns: ours %8s\n", peer
  for (r = 1; r <= count["obstacks/rows"]; r++) {
    row = items["obstacks/rows", r]
    if (!rival("obstacks", items["obstacks/columns", from], peer, row))
      continue
    printf "%-12s", row
    for (c = from; c < from + 4; c++) {
      column = items["obstacks/columns", c]
      x = ratio(rival("obstacks", column, peer, row),
                key_of("obstacks", column, "ours", row))
      all[c] = n ? all[c] * x : x
      printf "%s", cell(x)
    }
    n++
    column = items["obstacks/columns", from]
    printf " %9.2f %8.2f\n", time_of(key_of("obstacks", column, "ours", row)),
      time_of(rival("obstacks", column, peer, row))
  }
  printf "%-12s", "geo. mean"
  for (c = from; c < from + 4; c++)
    printf " %7.2f     ", root(all[c], n)
  print ""
}

# The first peer is the bare bump.
function node(    c, p, column, bump) {
  printf "\nCost of a node, as a multiple of the bare bump\n%-12s", ""
  for (p = 2; p <= count["node/peers"]; p++)
    printf " %12s", items["node/peers", p]
  print "  ns: ours     bump"
  for (c = 1; c <= count["node/columns"]; c++) {
    column = items["node/columns", c]
    bump = key_of("node", column, "bump", "nodes")
    printf "%-12s", column
    for (p = 2; p <= count["node/peers"]; p++)
      printf "%s",
        cell(ratio(key_of("node", column, items["node/peers", p], "nodes"),
                   bump))
    printf " %9.2f %8.2f\n", time_of(key_of("node", column, "ours", "nodes")),
      time_of(bump)
  }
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

# One table against PEER.  Each compiler has two columns, of which the first is
# on a warm heap.
function fastest(peer, title,    columns, r, c, row, column, x, all, n) {
  for (c = 1; c <= count["fastest/columns"]; c++)
    if (rival("fastest", items["fastest/columns", c], peer, items["fastest/rows", 1]))
      column[++columns] = items["fastest/columns", c]
  if (!columns)
    return
  printf "\nSpeed-up over %s\n%-12s", title, ""
  for (c = 1; c <= columns; c++) {
    x = column[c]
    sub(/,/, " ", x)
    printf " %12s", x
    all[c] = 1
  }
  printf "  ns: ours %8s\n", peer
  for (r = 1; r <= count["fastest/rows"]; r++) {
    row = items["fastest/rows", r]
    if (!rival("fastest", column[1], peer, row))
      continue
    printf "%-12s", row
    for (c = 1; c <= columns; c++) {
      x = ratio(key_of("fastest", column[c], peer, row),
                key_of("fastest", column[c], "ours", row))
      all[c] *= x
      printf "%s", cell(x)
    }
    n++
    printf " %9.2f %8.2f\n", time_of(key_of("fastest", column[1], "ours", row)),
      time_of(key_of("fastest", column[1], peer, row))
  }
  printf "%-12s", "geo. mean"
  for (c = 1; c <= columns; c++)
    printf " %7.2f     ", root(all[c], n)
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

function threads(    p, peer, one, two) {
  printf "\nThreads with their own obstacks, ns for an object in each\n"
  printf "%-12s %9s %9s %12s\n", "", "one", "two", "two / one"
  for (p = 1; p <= count["threads/peers"]; p++) {
    peer = items["threads/peers", p]
    one = key_of("threads", "-", peer, "one-thread")
    two = key_of("threads", "-", peer, "two-threads")
    printf "%-12s %9.2f %9.2f%s\n", peer, time_of(one), time_of(two),
      cell(ratio(two, one))
  }
}

function budget(    r, row, x) {
  printf "\nSpeed-up over the faster GNU obstack once the budget is taken\n"
  printf "%-12s %12s %12s  ns: ours      GNU\n", "", "malloc warm", "malloc"
  for (r = 1; r <= count["budget/rows"]; r++) {
    row = items["budget/rows", r]
    x = gnu("budget", "warm", row)
    if (!x)
      continue
    printf "%-12s%s", row, cell(ratio(x, key_of("budget", "warm", "ours", row)))
    printf "%s", cell(ratio(gnu("budget", "fresh", row),
                            key_of("budget", "fresh", "ours", row)))
    printf " %9.2f %8.2f\n", time_of(key_of("budget", "warm", "ours", row)),
      time_of(x)
  }
}

# One table for the two columns of a compiler, from column FROM on.  The first
# peer is the standard library's.
function containers(from,    r, c, p, row, column, part) {
  split(items["containers/columns", from], part, ",")
  printf "\nSpeed-up over std::pmr::monotonic_buffer_resource, %s -O2\n", part[1]
  printf "%-14s %25s %25s\n%-14s", "", "warm heap", "malloc as it comes", ""
  for (c = from; c < from + 2; c++)
    printf " %12s %12s", "resource", "allocator"
  print "   ns: pmr"
  for (r = 1; r <= count["containers/rows"]; r++) {
    row = items["containers/rows", r]
    printf "%-14s", row
    for (c = from; c < from + 2; c++)
      for (p = 2; p <= count["containers/peers"]; p++) {
        column = items["containers/columns", c]
        printf "%s",
          cell(ratio(key_of("containers", column, "pmr", row),
                     key_of("containers", column, items["containers/peers", p],
                            row)))
      }
    column = items["containers/columns", from]
    printf " %9.2f\n", time_of(key_of("containers", column, "pmr", row))
  }
}

function memory(    r, p, row, key) {
  printf "\nPeak MiB held from the allocator, and resident\n%-16s", ""
  for (p = 1; p <= count["memory/peers"]; p++)
    printf " %15s", items["memory/peers", p]
  for (r = 1; r <= count["memory/rows"]; r++) {
    row = items["memory/rows", r]
    printf "\n%-16s", row
    for (p = 1; p <= count["memory/peers"]; p++) {
      key = key_of("memory", "-", items["memory/peers", p], row)
      printf " %8.1f %6.1f", total[key] / 1024, peak[key] / 1024
    }
  }
  print ""
}

function gain(title, peer) {
  if (rival("text", "-", peer, "program"))
    printf "%-24s %7d %20d\n", title, total["text", "-", peer, "program"],
      total["text", "-", peer, "objects"]
}

function text() {
  print "\nBytes of text gained by setting up, growing, finishing and freeing"
  printf "%-24s %7s %20s\n", "", "in all", "in linked objects"
  gain("gnulib's own module", "gnulib")
  gain("our gnulib module", "module")
  gain("our static library", "library")
  gain("our whole pair", "pair")
}

function ran(table) {
  return count[table "/rows"] > 0
}

END {
  if (disagreed)
    exit 1
  print "Each ratio is a median over the rounds, and ~ is its spread."
  for (first = 1; first <= count["obstacks/columns"]; first += 4)
    obstacks(first, "GNU", "the faster GNU obstack")
  for (first = 1; first <= count["obstacks/columns"]; first += 4)
    obstacks(first, "baseline", "the baseline")
  if (ran("node")) node()
  if (ran("arenas")) arenas()
  if (ran("fastest"))
    print "\nThe next peers align each object only as its type needs."
  fastest("llvm", "LLVM's BumpPtrAllocator")
  fastest("bumpalo", "Rust's bumpalo")
  if (ran("control")) control()
  if (ran("bytes")) costs("bytes", "Cost of a character")
  if (ran("calls")) costs("calls", "Cost of a recursive call")
  if (ran("leaves")) costs("leaves", "Cost of an empty call")
  if (ran("threads")) threads()
  if (ran("budget")) budget()
  for (first = 1; first <= count["containers/columns"]; first += 2)
    containers(first)
  if (ran("scaling")) scaling()
  if (ran("memory")) memory()
  if (ran("code")) code()
  if (ran("text")) text()
}
