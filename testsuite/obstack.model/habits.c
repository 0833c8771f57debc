/* Random habits of use, beside glibc's obstack, against every bound that the
   manual gives for the default chunk size.  The arguments are the number of
   habits of each kind, and the first seed.  With a third, list each habit that
   exceeds a bound, and by how much, rather than stop at the first.  */

#include "twins.h"

static uint64_t habit_count = 150, first_seed = 1;
static uint64_t state;
static bool lists;

#define AT_MOST(ours, bound) at_most (#ours, (size_t) (ours), (size_t) (bound))

/* The worst excess of the running habit, as a factor.  */
static double worst, worst_held;
static char const *worst_measure;

static void
at_most (char const *measure, size_t ours, size_t bound)
{
  if (ours <= bound)
    return;
  if (!lists)
    printf ("%s: %zu > %zu\n", measure, ours, bound);
  CHECK (lists);
  if ((double) ours / (double) bound > worst)
    {
      worst = (double) ours / (double) bound;
      worst_measure = measure;
    }
  if (strstr (measure, "peak") || strstr (measure, "bytes"))
    if ((double) ours / (double) bound > worst_held)
      worst_held = (double) ours / (double) bound;
}

/* End the habit, which had COUNT obstacks.  */
static void
end_habit (size_t count)
{
  if (worst != 0)
    printf ("%s: %s is %.2f times its bound; bytes held %.2f\n", check_context,
            worst_measure, worst, worst_held);
  worst = worst_held = 0;
  end (count);
}

static size_t
below (size_t bound)
{
  return random_below (&state, bound);
}

/* How objects are made.  */
struct style
{
  struct sizes sizes;
  size_t pieces; /* How many a grown one has, or 0 if all are whole.  */
};

/* What a program does at each step: it takes a mark, borrows scratch, perhaps
   inside further marks, frees that, and keeps some objects.  */
struct habit
{
  struct style scratch, kept;
  size_t scratch_count, kept_count, depth;
  bool varies;      /* The counts are only the most.  */
  bool pops;        /* Objects are freed one at a time.  */
  bool has_no_mark; /* The first object of the scratch serves as one.  */
};

static struct style
choose_style (bool may_grow)
{
  struct style style = { choose_sizes (&state, 15), 0 };
  if (below (3) == 0)
    style.sizes.width[0] = style.sizes.width[1] = 1;
  if (may_grow && below (2))
    style.pieces = 1 + below (20);
  return style;
}

static struct habit
choose_habit (bool may_grow)
{
  struct habit habit = { .scratch = choose_style (may_grow) };
  habit.kept = choose_style (may_grow);
  habit.scratch_count = below ((size_t) 2 << below (7));
  habit.kept_count = below (3) ? 1 : below (4);
  habit.depth = below (3) ? 0 : below (3);
  habit.varies = below (2);
  habit.pops = below (4) == 0;
  habit.has_no_mark = below (4) == 0;
  return habit;
}

/* Make an object, and return the most that it could need of a chunk.  */
static size_t
make (struct twins *t, struct style *style)
{
  size_t const size = 1 + next_size (&style->sizes, &state);
  grow (t, size, style->pieces ? size / style->pieces + 1 : size);
  return size + 16;
}

static void
unwind (struct twins *t, size_t index, bool pops)
{
  while (t->count > index)
    free_to (t, pops ? t->count - 1 : index);
}

/* Borrow scratch DEPTH marks deep, and return the most that was live.  */
static size_t
borrow (struct twins *t, struct habit *habit, size_t depth)
{
  size_t const mark = t->count, most = habit->scratch_count;
  size_t const count = habit->varies ? below (most + 1) : most;
  size_t live = 0, peak = 0;
  if (!habit->has_no_mark)
    alloc (t, 0);
  for (size_t i = 0; i < count && live < 2 * MiB; i++)
    {
      live += make (t, &habit->scratch);
      size_t const inner
          = depth != 0 && i % 16 == 0 ? borrow (t, habit, depth - 1) : 0;
      peak = live + inner > peak ? live + inner : peak;
    }
  unwind (t, mark, habit->pops);
  return peak;
}

/* Take one step, and return the most bytes that it needed.  */
static size_t
step (struct twins *t, struct habit *habit)
{
  size_t const scratch = borrow (t, habit, habit->depth);
  size_t kept = 0;
  for (size_t i = 0; i < habit->kept_count; i++)
    kept += make (t, &habit->kept);

  /* Forget every other object, so that a fill can go on.  */
  if (t->count > MOST_OBJECTS / 2)
    {
      t->count /= 2;
      for (size_t i = 1; i < t->count; i++)
        memcpy (t->objects[i], t->objects[2 * i], sizeof *t->objects);
    }
  return scratch > kept ? scratch : kept;
}

/* Fill T with up to a few MiB, and free nothing.  */
static void
lay_base (struct twins *t, bool may_grow)
{
  struct habit habit = choose_habit (may_grow);
  habit.scratch_count = 0;
  habit.kept_count = 1;
  habit.has_no_mark = true;
  size_t const most = below (3) ? below ((size_t) KiB << below (16)) : 0;
  for (size_t i = 0; i < 20000 && tallies[GNU].bytes < most; i++)
    step (t, &habit);
}

/* Let other obstacks take the whole budget, or give it back.  */
static void
take_budget (bool taken)
{
  static struct obstack hoards[2];
  for (struct obstack *h = hoards; h < hoards + COUNT (hoards); h++)
    {
      obstack_free (h, NULL);
      obstack_specify_allocation (h, 0, 0, malloc, free);
      void *const mark = obstack_alloc (h, 0);
      for (int turn = 0; taken && turn < 2; turn++)
        {
          obstack_alloc (h, BUDGET);
          obstack_free (h, mark);
        }
    }
}

static void
check_bounds (size_t count, bool grows, size_t budget)
{
  struct tally const *const we = &tallies[OURS], *const they = &tallies[GNU];
  AT_MOST (we->calls, they->calls / 5 * 6 + they->calls % 5 + 16 * count);
  AT_MOST (we->asked, 2 * they->asked + 64 * KiB * count);
  size_t const beyond = count * (FIRST_SIZE + 4752) + budget;
  if (grows)
    AT_MOST (we->peak, they->peak / 2 * 3 + beyond);
  else
    AT_MOST (we->bytes, they->bytes / 10 * 13 + beyond);
}

CASE (calls_requests_and_holdings)
{
  for (uint64_t seed = first_seed; seed < first_seed + habit_count; seed++)
    {
      state = seed;
      bool const taken = below (2), grows = below (2);
      size_t const count = below (2) ? 1 : 1 + below (8);
      take_budget (taken);
      start (seed, count);
      for (size_t phase = 1 + below (4); phase > 0; phase--)
        {
          struct habit habit = choose_habit (grows);
          size_t const odds = (size_t) 4 << below (14);
          size_t const most = tallies[GNU].asked + (grows ? 8 : 40) * MiB;
          for (size_t i = 200000 / (habit.scratch_count + 4) >> below (8);
               i > 0 && tallies[GNU].asked < most; i--)
            {
              struct twins *const t = &all[below (count)];
              step (t, &habit);
              check_bounds (count, grows, taken ? 0 : BUDGET);
              if (below (odds) == 0)
                unwind (t, below (2) ? 0 : below (t->count + 1), habit.pops);
              check_bounds (count, grows, taken ? 0 : BUDGET);
            }
        }
      end_habit (count);
    }
  take_budget (false);
}

CASE (left_after_one_peak)
{
  for (uint64_t seed = first_seed; seed < first_seed + habit_count; seed++)
    {
      state = seed;
      bool const grows = below (2);
      take_budget (below (4) == 0);
      start (seed, 1);
      lay_base (all, grows);
      all->count = 0;
      alloc (all, 0);

      struct habit habit = choose_habit (grows);
      bool const borrows = below (3) != 0;
      size_t const most = tallies[GNU].asked + (grows ? 8 : 30) * MiB;
      size_t needed = 0;
      if (!borrows)
        habit.scratch_count = 0;
      for (size_t i = 100000 / (habit.scratch_count + 4) >> below (8);
           i > 0 && tallies[GNU].asked < most; i--)
        {
          size_t const now = step (all, &habit);
          needed = now > needed ? now : needed;
        }
      unwind (all, below (2) ? 0 : below (all->count), habit.pops);

      struct obstack_stats stats;
      obstack_get_stats ((struct obstack *) &all->h[OURS], &stats);
      AT_MOST (stats.spare,
               64 * KiB - 1 + (borrows ? 4 * needed + stats.used / 8 : 0));
      end_habit (1);
    }
  take_budget (false);
}

CASE (steady_loops_settle)
{
  for (uint64_t seed = first_seed; seed < first_seed + habit_count; seed++)
    {
      state = seed;
      bool const grows = below (2);
      start (seed, 1);
      lay_base (all, grows);
      struct habit const habit = choose_habit (grows);
      size_t const mark = all->count = 0,
                   steps = 1 + below ((size_t) 1 << below (9));
      uint64_t const same = state;
      size_t calls = 0;
      for (int turn = 0; turn < 9; turn++)
        {
          struct habit again = habit;
          size_t total = 0;
          state = same;
          calls = turn == 6 ? tallies[OURS].calls : calls;
          alloc (all, 0);
          for (size_t i = 0; i < steps && total < MiB; i++)
            total += step (all, &again);
          unwind (all, mark, habit.pops);
        }
      AT_MOST (tallies[OURS].calls, calls);
      end_habit (1);
    }
}

/* The bound is beside GNU's obstack with its default size, or if the chunks
   are fixed, with chunks that have as much room.  */
CASE (opened_obstacks_waste_little)
{
  for (uint64_t seed = first_seed; seed < first_seed + habit_count; seed++)
    {
      state = seed;
      bool const grows = below (2), fixed = below (3) == 0;
      struct obstack_options o
          = { .keep = below (2) ? OBSTACK_NONE : 1 + below (4 * MiB) };
      if (fixed || below (2))
        o.chunk_size = 16 * (32 + below ((size_t) 16 << below (10)));
      o.max_chunk_size = fixed       ? o.chunk_size
                         : below (2) ? 0
                                     : (o.chunk_size + 4096) << below (8);
      start (seed, 1);
      reopen (all, o);
      if (fixed)
        ((struct obstack *) &all->h[GNU])->chunk_size
            = o.chunk_size - 6 * sizeof (void *);

      size_t const largest = o.max_chunk_size ? o.max_chunk_size : MiB;
      for (size_t phase = 1 + below (3); phase > 0; phase--)
        {
          struct habit habit = choose_habit (grows);
          habit.kept.sizes.low[0] <<= below (4) ? 0 : 3;
          size_t const most = tallies[GNU].asked + (grows ? 8 : 40) * MiB;
          for (size_t i = 100000 / (habit.scratch_count + 4) >> below (8);
               i > 0 && tallies[GNU].asked < most; i--)
            step (all, &habit);
          size_t const halves = o.keep == OBSTACK_NONE ? 3 : 4;
          AT_MOST (tallies[OURS].peak,
                   tallies[GNU].peak / 2 * halves + o.keep + 2 * largest);
        }
      end_habit (1);
    }
}

/* Each kept object takes the place of scratch that the first chunk could not
   hold.  */
CASE (small_first_chunks_outgrow_their_scratch)
{
  for (size_t first = 512; first <= 2048; first += 384)
    for (size_t scratch = first; scratch < 3900; scratch += 211)
      {
        start (scratch, 1);
        reopen (all, (struct obstack_options){ .chunk_size = first,
                                               .max_chunk_size = 16 * KiB,
                                               .keep = OBSTACK_NONE });
        for (int i = 0; i < 500; i++)
          {
            alloc (all, scratch);
            free_to (all, all->count - 1);
            alloc (all, 32);
          }
        AT_MOST (tallies[OURS].peak, tallies[GNU].peak / 2 * 3 + 32 * KiB);
        end_habit (1);
      }
}

int
main (int argc, char **argv)
{
  if (argc > 1)
    habit_count = strtoul (argv[1], NULL, 10);
  if (argc > 2)
    first_seed = strtoul (argv[2], NULL, 10);
  lists = argc > 3;
  RUN (calls_requests_and_holdings);
  RUN (left_after_one_peak);
  RUN (steady_loops_settle);
  RUN (opened_obstacks_waste_little);
  RUN (small_first_chunks_outgrow_their_scratch);
  return 0;
}
