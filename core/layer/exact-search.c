/* Finds a picture whose pixels have only changed places.
 *
 * A block's sum is the same however the block is turned. So each square of the layer that has the
 * sum of a block votes for the eight motions that would have brought that block there. */
#include "core/layer/search.h"

/* A sum that more blocks have than a figure has symmetries says nothing of a place. */
#define MOST_TWINS 8
#define MOST_VOTES 4000000
#define FILTER_SIZE (1 << 22)
#define FINALISTS 24
/* Of the telling blocks on the layer, so many must be as they were. Chance gives next to none. */
#define LEAST_SHARE 0.25
#define LEAST_MATCHES 6

typedef struct
{
  guint64 sum;
  int index;
} Entry;

typedef struct
{
  int turn, x, y; /* the place of the old layer's corner */
  int count;
} Vote;

typedef struct
{
  const RomFingerprint *print;
  const RomLightTable *table;
  GArray *entries; /* the telling blocks, by their sums */
  guint8 *is_telling;
  RomPast past; /* these three of the best motion so far */
  double score;
  RomChange *change;
} Search;

static int
compare_entries (gconstpointer a, gconstpointer b)
{
  guint64 first = ((const Entry *) a)->sum, second = ((const Entry *) b)->sum;

  return (first > second) - (first < second);
}

static void
list_telling_blocks (Search *search)
{
  const RomFingerprint *print = search->print;
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (Entry));

  for (int i = 0; i < print->columns * print->rows; i++)
    if (print->sums[i] > 0)
      g_array_append_vals (all, &(Entry){ print->sums[i], i }, 1);
  g_array_sort (all, compare_entries);
  for (guint first = 0, end = 0; first < all->len; first = end)
    {
      const Entry *entries = (const Entry *) all->data;

      while (end < all->len && entries[end].sum == entries[first].sum)
        end++;
      for (guint i = first; end - first <= MOST_TWINS && i < end; i++)
        {
          g_array_append_val (search->entries, entries[i]);
          search->is_telling[entries[i].index] = TRUE;
        }
    }
}

/* The motion without scaling that takes @from to a box whose corner is (x, y). */
static cairo_matrix_t
motion_to (const RomBox *from, int turn, double x, double y)
{
  double width = from->x1 - from->x0, height = from->y1 - from->y0;

  return rom_turn_onto (
      from, turn,
      &(RomBox){ x, y, x + (turn & 4 ? height : width), y + (turn & 4 ? width : height) });
}

/* Of equally good motions the first is kept, so a symmetric figure is not taken for flipped. */
static void
try_change (Search *search, const cairo_matrix_t *motion, const RomBox *window)
{
  const RomFingerprint *print = search->print;
  const RomLightTable *table = search->table;
  double unexplained = rom_light_table_sum (table, &table->content), score;
  int telling = 0, matches = 0, faults = 0, cuts = 0;

  for (int i = 0; i < print->columns * print->rows; i++)
    {
      RomRect block = rom_fingerprint_block (print, i);
      RomBox box = rom_rect_transform (&block, motion);
      double sum = rom_light_table_sum (table, &box), old = (double) print->sums[i];
      gboolean is_whole = rom_light_table_holds (table, &box) && rom_box_holds (window, &box);

      unexplained -= sum;
      telling += search->is_telling[i] && rom_light_table_holds (table, &box);
      matches += search->is_telling[i] && sum == old;
      faults += is_whole ? sum != old : sum > old;
      cuts += !is_whole && sum < old && (sum > 0 || rom_light_table_holds (table, &box));
    }
  faults += unexplained > 0;
  if (faults > 0 ? matches < MAX (LEAST_MATCHES, LEAST_SHARE * telling)
                 : cuts > 0 && matches < LEAST_MATCHES / 2)
    return;
  score = matches + 1.0 / (1 + faults);
  if (score <= search->score)
    return;
  search->score = score;
  search->past = faults > 0 ? ROM_PAST_PAINTED : cuts > 0 ? ROM_PAST_CROPPED : ROM_PAST_INTACT;
  *search->change = (RomChange){ *motion, *window };
}

/* A layer that was cropped and then enlarged has its cut where its figure now ends early. */
static void
try_motion (Search *search, const cairo_matrix_t *motion)
{
  RomBox old = rom_box_transform (&search->print->content, motion), now = search->table->content,
         all = ROM_BOX_ALL;

  try_change (search, motion, &all);
  try_change (search, motion,
              &(RomBox){ now.x0 > old.x0 ? now.x0 : all.x0, now.y0 > old.y0 ? now.y0 : all.y0,
                         now.x1 < old.x1 ? now.x1 : all.x1, now.y1 < old.y1 ? now.y1 : all.y1 });
}

static void
vote_for_square (const Search *search, guint64 sum, int x, int y, GArray *votes)
{
  const Entry *entries = (const Entry *) search->entries->data;
  int side = search->print->side;
  guint at;

  if (!g_array_binary_search (search->entries, &(Entry){ sum }, compare_entries, &at))
    return;
  while (at > 0 && entries[at - 1].sum == sum)
    at--;
  for (; at < search->entries->len && entries[at].sum == sum; at++)
    for (int turn = 0; turn < ROM_N_TURNS; turn++)
      {
        RomRect block = rom_fingerprint_block (search->print, entries[at].index);
        cairo_matrix_t m =
            motion_to (&(RomBox){ block.x, block.y, block.x + side, block.y + side }, turn, x, y);

        g_array_append_vals (votes, &(Vote){ turn, (int) m.x0, (int) m.y0, 1 }, 1);
      }
}

static int
compare_votes (gconstpointer a, gconstpointer b)
{
  const Vote *p = a, *q = b;

  return p->count != q->count ? q->count - p->count
         : p->turn != q->turn ? p->turn - q->turn
         : p->x != q->x       ? p->x - q->x
                              : p->y - q->y;
}

/* The motions with the most votes come first. */
static GArray *
hold_vote (const Search *search)
{
  const RomLightTable *table = search->table;
  GArray *votes = g_array_new (FALSE, FALSE, sizeof (Vote));
  g_autofree guint8 *filter = g_new0 (guint8, FILTER_SIZE);
  int side = search->print->side;
  guint n = 0;

  for (guint i = 0; i < search->entries->len; i++)
    filter[g_array_index (search->entries, Entry, i).sum % FILTER_SIZE] = TRUE;
  for (int y = 0; y + side <= table->height && votes->len < MOST_VOTES; y++)
    for (int x = 0; x + side <= table->width; x++)
      {
        guint64 sum = (guint64) rom_light_table_square (table, x, y, side);

        if (filter[sum % FILTER_SIZE])
          vote_for_square (search, sum, x, y, votes);
      }
  g_array_sort (votes, compare_votes);
  for (guint first = 0, end = 0; first < votes->len; first = end)
    {
      Vote *all = (Vote *) votes->data;

      while (end < votes->len && compare_votes (&all[end], &all[first]) == 0)
        end++;
      all[n] = all[first];
      all[n].count = (int) (end - first);
      n += end - first > 1;
    }
  g_array_sort (g_array_set_size (votes, n), compare_votes);
  return votes;
}

RomPast
rom_search_exactly (const RomFingerprint *print, const RomLightTable *table, RomChange *change)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  g_autofree guint8 *is_telling = g_new0 (guint8, (gsize) print->columns * print->rows);
  Search search = { print, table, entries, is_telling, ROM_PAST_LOST, 0, change };
  g_autoptr (GArray) votes = NULL;
  cairo_matrix_t m = { 1, 0, 0, 1, 0, 0 };

  list_telling_blocks (&search);
  try_motion (&search, &m);
  /* Unless it is cut or painted on, the figure's own bounds say where it is, however small it is. */
  for (int turn = 0; turn < ROM_N_TURNS; turn++)
    {
      m = motion_to (&print->content, turn, table->content.x0, table->content.y0);
      try_motion (&search, &m);
    }
  if (search.past == ROM_PAST_INTACT)
    return search.past;
  votes = hold_vote (&search);
  for (guint i = 0; i < MIN (votes->len, FINALISTS); i++)
    {
      const Vote *vote = &g_array_index (votes, Vote, i);

      m = motion_to (&(RomBox){ 0, 0, 1, 1 }, vote->turn, 0, 0);
      m.x0 = vote->x;
      m.y0 = vote->y;
      try_motion (&search, &m);
    }
  return search.past;
}
