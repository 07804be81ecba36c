/* Land and sea on a map without marks.
 *
 * The sea is one wide, open and usually bluish tint. It then grows, in steps, into the like tints
 * that no firm line parts from it. Where the tints say too little, the lines alone decide. */
#include "core/dimension/find/coast/guess.h"

#include "core/base/sets.h"

#define N_TOLERANCES 6
#define LEAST_TOLERANCE 2.4f
#define TOLERANCE_STEP 1.55f
#define CAUTION 1.2f
#define RIVAL_CAUTION 0.55f
/* The cost of a pixel of coast along a faint line. */
#define FAINT 0.25f
#define LEAST_SCORE 0.5
#define RIVAL_TINT 0.25
#define RIVAL_SCORE 0.95
/* No reading by lines scores higher. */
#define SURE_SCORE 15
/* A basin with this share of the sheet's outer part is outside, and an island has this share of all. */
#define OUTER_SHARE 0.12
#define ISLAND_SHARE 0.1
#define SAME_TINT 5.0f
#define OPEN_ROOM 12.0f
/* Basins are parted by a passage with less than this share of the lesser one's room. */
#define STRAIT 0.25f

typedef struct
{
  const RomChart *chart;
  RomTint sea;
  float blue;                    /* from 0 to 1: whether that is bluer than the rest */
  guint8 *by_tint[N_TOLERANCES]; /* a flag for each cell that is land */
} Guesser;

static float
blueness (RomTint tint)
{
  return -0.8f * tint.yellow - 0.6f * tint.red;
}

/* How much each tint looks like the sea's: wide, open, at the map's edge, pale, and blue or green
 * beside the rest. Returns the blueness of the rest. */
static double
rate_tints (const RomChart *chart, double scores[ROM_N_TINTS])
{
  const RomMosaic *mosaic = chart->mosaic;
  const RomTint *tints = chart->swatches.tints;
  double open[ROM_N_TINTS] = { 0 }, outer[ROM_N_TINTS] = { 0 }, all_outer = 1e-9;
  double mean_blue = 0, total = 1e-9;

  for (int i = 0; i < mosaic->n_cells; i++)
    {
      const RomCell *cell = &mosaic->cells[i];
      double inward = rom_mosaic_inwardness (mosaic, cell);
      double weight = cell->clean * (0.2 + MIN (cell->room / OPEN_ROOM, 1))
                      * (0.1 + rom_ramp (inward, 0.02, 0.1));

      open[chart->swatches.nearest[i]] += weight;
      outer[chart->swatches.nearest[i]] += inward < 0.15 ? weight : 0;
      all_outer += inward < 0.15 ? weight : 0;
      total += weight;
      mean_blue += (blueness (cell->tint) - mean_blue) * weight / total;
    }
  for (int k = 0; k < ROM_N_TINTS; k++)
    {
      double area = 0, rim = 0;
      double blue =
          rom_ramp (blueness (tints[k]) - mean_blue, -1, 4) * rom_ramp (tints[k].red, 3, -3);

      for (int j = 0; j < ROM_N_TINTS; j++)
        {
          double alike =
              exp2f (-rom_tint_squared_distance (tints[k], tints[j]) / (SAME_TINT * SAME_TINT));

          area += alike * open[j];
          rim += alike * outer[j];
        }
      scores[k] = area * sqrt (0.02 + rim / all_outer) * (1 + 7 * blue)
                  * (0.3 + rom_ramp (tints[k].light, 24, 40));
    }
  return mean_blue;
}

/* Takes the likeliest tint, and returns its score. Those like it are then out of the running. */
static double
choose_sea_tint (Guesser *guesser, double scores[ROM_N_TINTS], double mean_blue)
{
  const RomTint *tints = guesser->chart->swatches.tints;
  double score;
  int best = 0;

  for (int k = 1; k < ROM_N_TINTS; k++)
    best = scores[k] > scores[best] ? k : best;
  score = scores[best];
  guesser->sea = tints[best];
  guesser->blue = (float) rom_ramp (blueness (tints[best]) - mean_blue, -1, 1);
  for (int k = 0; k < ROM_N_TINTS; k++)
    scores[k] *= rom_tint_squared_distance (tints[k], tints[best]) > 2 * SAME_TINT * SAME_TINT;
  return score;
}

/* Deep water and the bands along a shore are more of the sea's blue, which is no step toward land. */
static float
distance_from_sea (const Guesser *guesser, RomTint tint)
{
  RomTint sea = guesser->sea;
  float bluer = guesser->blue * MAX (blueness (tint) - blueness (sea), 0);
  float light = tint.light - sea.light;
  float squared = rom_tint_squared_distance (sea, tint) - 0.9f * bluer * bluer;

  return sqrtf (MAX (squared - (light < 0 ? 0.9f * MIN (light * light, bluer * bluer) : 0), 1e-3f));
}

/* High where both sides are large, and their border is long, cheap and not ruled. */
static double
score_of (const RomMosaic *mosaic, const guint8 *is_land)
{
  double areas[2] = { 1e-9, 1e-9 }, length = 1e-9, cost = 0;

  for (int i = 0; i < mosaic->n_cells; i++)
    areas[is_land[i]] += mosaic->cells[i].area
                         * rom_ramp (rom_mosaic_inwardness (mosaic, &mosaic->cells[i]), 0.02, 0.1);
  for (const RomLink *link = mosaic->links; link < mosaic->links + mosaic->n_links; link++)
    if (is_land[link->a] != is_land[link->b])
      {
        length += link->length - link->ruled;
        cost += link->cost * (1 - link->ruled / link->length);
      }
  return rom_ramp (MIN (areas[0], areas[1]) / (areas[0] + areas[1]), 0.002, 0.06)
         * rom_ramp (length / sqrt (areas[0] + areas[1]), 0.1, 1) / (0.05 + cost / length);
}

/* Joins cells into basins, which only straits part. Returns the cell that stands for each cell's
 * basin, and that is its most open one. */
static int *
find_basins (const RomMosaic *mosaic)
{
  int *sets = rom_sets_new (mosaic->n_cells);

  for (int i = 0; i < mosaic->n_links && mosaic->links[i].room > 1; i++)
    {
      int a = rom_sets_root (sets, mosaic->links[i].a),
          b = rom_sets_root (sets, mosaic->links[i].b);
      int lesser = mosaic->cells[a].room < mosaic->cells[b].room ? a : b;

      if (mosaic->links[i].room >= STRAIT * mosaic->cells[lesser].room
          || mosaic->cells[lesser].room < OPEN_ROOM)
        sets[lesser] = a + b - lesser;
    }
  for (int i = 0; i < mosaic->n_cells; i++)
    sets[i] = rom_sets_root (sets, i);
  return sets;
}

static guint8 *
flood_from (const RomChart *chart, const float *sources)
{
  g_autofree float *reach = rom_chart_flood (chart, sources);

  return rom_chart_cut (chart, &(RomEvidence){ .reach = reach }, ROM_NO_NUDGE);
}

/* The sea is the basin that has most of the sheet's outer part, and the other basins are land. But
 * names can bar the way round an island, so where lines enclose much, all that is outside is sea. */
static void
read_by_lines (const RomChart *chart, RomGuess *guess)
{
  const RomMosaic *mosaic = chart->mosaic;
  g_autofree int *basins = find_basins (mosaic);
  g_autofree double *outer = g_new0 (double, mosaic->n_cells + 1);
  g_autofree float *all_outer = g_new0 (float, mosaic->n_cells + 1);
  g_autofree float *one_sea = g_new0 (float, mosaic->n_cells + 1);
  g_autofree guint8 *is_inner = g_new0 (guint8, mosaic->n_cells + 1);
  g_autofree guint8 *enclosed = NULL;
  double total = 0, land = 0;
  int sea = 0;

  for (int i = 0; i < mosaic->n_cells; i++)
    {
      double inward = rom_mosaic_inwardness (mosaic, &mosaic->cells[i]);
      double area = mosaic->cells[i].area * rom_ramp (inward, 1.6 * ROM_RIM, ROM_RIM);

      outer[basins[i]] += area;
      is_inner[basins[i]] |= inward > 1.3 * ROM_RIM;
    }
  /* What stays at the rim is the paper around a frame. */
  for (int i = 0; i < mosaic->n_cells; i++)
    {
      total += outer[i] *= is_inner[i];
      sea = outer[i] > outer[sea] ? i : sea;
    }
  for (int i = 0; i < mosaic->n_cells; i++)
    {
      one_sea[i] =
          i == sea ? -1.0f : (float) (basins[i] == i && mosaic->cells[i].room >= OPEN_ROOM);
      all_outer[i] =
          outer[i] > OUTER_SHARE * total || (one_sea[i] > 0 && !is_inner[i]) ? -1 : one_sea[i];
    }
  enclosed = flood_from (chart, all_outer);
  for (int i = 0; i < mosaic->n_cells; i++)
    land += enclosed[i] ? mosaic->cells[i].area : 0;
  if (land > ISLAND_SHARE * mosaic->sheet.width * mosaic->sheet.height)
    *guess = (RomGuess){ g_steal_pointer (&enclosed), flood_from (chart, one_sea),
                         g_steal_pointer (&all_outer) };
  else
    {
      guess->is_land = flood_from (chart, one_sea);
      guess->sources = g_steal_pointer (&one_sea);
    }
  /* A reading that crosses more blank paper is no rival. */
  if (guess->rival != NULL
      && score_of (mosaic, guess->rival) < RIVAL_SCORE * score_of (mosaic, guess->is_land))
    g_clear_pointer (&guess->rival, g_free);
}

static void
cut_at_tolerance (guint index, gpointer data)
{
  Guesser *guesser = data;
  const RomMosaic *mosaic = guesser->chart->mosaic;
  g_autofree float *odds = g_new0 (float, mosaic->n_cells + 1);
  float tolerance = LEAST_TOLERANCE * powf (TOLERANCE_STEP, (float) index);

  for (int i = 0; i < mosaic->n_cells; i++)
    odds[i] = 4 * logf (distance_from_sea (guesser, mosaic->cells[i].tint) / tolerance);
  guesser->by_tint[index] = rom_chart_cut (guesser->chart, &(RomEvidence){ odds }, ROM_NO_NUDGE);
}

typedef struct
{
  float lengths[2], costs[2]; /* toward the sea, and toward the land */
} Border;

/* Gives the sea each patch that a wider tolerance would, if what parts it from the sea is
 * @caution times fainter than what parts it from the land. Such are shallows and stains, and not
 * the pale land behind a printed coast. */
static void
widen_sea (const RomMosaic *mosaic, guint8 *is_land, const guint8 *wider, float caution)
{
  g_autofree int *sets = rom_sets_new (mosaic->n_cells);
  g_autofree Border *borders = g_new0 (Border, mosaic->n_cells + 1);
  const RomLink *end = mosaic->links + mosaic->n_links;

  for (const RomLink *link = mosaic->links; link < end; link++)
    if (is_land[link->a] > wider[link->a] && is_land[link->b] > wider[link->b])
      sets[rom_sets_root (sets, link->a)] = rom_sets_root (sets, link->b);
  for (const RomLink *link = mosaic->links; link < end; link++)
    if ((is_land[link->a] > wider[link->a]) != (is_land[link->b] > wider[link->b]))
      {
        int own = is_land[link->a] > wider[link->a] ? link->a : link->b,
            side = is_land[link->a + link->b - own];
        Border *border = &borders[rom_sets_root (sets, own)];

        border->lengths[side] += link->length - link->ruled;
        border->costs[side] += link->cost * (1 - link->ruled / link->length);
      }
  for (int i = 0; i < mosaic->n_cells; i++)
    {
      const Border *border = &borders[rom_sets_root (sets, i)];
      /* A patch with little land beside it is held against a faint line instead. */
      float weight = 0.3f * border->lengths[0];

      if (border->costs[0] * (border->lengths[1] + weight)
          > caution * (border->costs[1] + FAINT * weight)
                * (border->lengths[0] + 0.1f * border->lengths[1] + 1))
        is_land[i] = FALSE;
    }
}

static guint8 *
grow_sea (const Guesser *guesser, float caution)
{
  const RomMosaic *mosaic = guesser->chart->mosaic;
  guint8 *is_land = g_memdup2 (guesser->by_tint[0], mosaic->n_cells + 1);

  /* The last step reaches tints that are as far off as those of countries, and so gets no benefit of the doubt. */
  for (int i = 1; i < N_TOLERANCES; i++)
    widen_sea (mosaic, is_land, guesser->by_tint[i], i + 1 < N_TOLERANCES ? caution : CAUTION);
  return is_land;
}

static float *
open_places (const RomMosaic *mosaic, const guint8 *is_land)
{
  float *sources = g_new0 (float, mosaic->n_cells + 1);

  for (int i = 0; i < mosaic->n_cells; i++)
    sources[i] = mosaic->cells[i].room < OPEN_ROOM ? 0.0f : is_land[i] ? 1.0f : -1.0f;
  return sources;
}

/* How far the land's open parts are from the sea's tint. Those between dense lines are no guide, as
 * blurring darkens them. */
static double
contrast_of (const Guesser *guesser, const guint8 *is_land)
{
  const RomMosaic *mosaic = guesser->chart->mosaic;
  double sum = 0, total = 1e-9;

  for (int i = 0; i < mosaic->n_cells; i++)
    {
      const RomCell *cell = &mosaic->cells[i];
      double weight = is_land[i] ? cell->clean * rom_ramp (cell->room, 1, 5) : 0;

      sum += weight * MIN (distance_from_sea (guesser, cell->tint), 10);
      total += weight;
    }
  return sum / total;
}

/* Returns how far the reading can be trusted, on the scale of score_of(). */
static double
read_by_tints (const RomChart *chart, RomGuess *guess, const RomJob *job)
{
  Guesser first = { chart }, second = { chart };
  double scores[ROM_N_TINTS], mean_blue = rate_tints (chart, scores);
  double best = choose_sea_tint (&first, scores, mean_blue);

  rom_job_for_each (job, N_TOLERANCES, cut_at_tolerance, &first);
  guess->is_land = grow_sea (&first, CAUTION);
  guess->rival = grow_sea (&first, RIVAL_CAUTION);
  guess->sources = open_places (chart->mosaic, guess->is_land);
  if (choose_sea_tint (&second, scores, mean_blue) > RIVAL_TINT * best)
    {
      cut_at_tolerance (N_TOLERANCES / 3, &second);
      guess->other_sea = second.by_tint[N_TOLERANCES / 3];
    }
  for (int i = 0; i < N_TOLERANCES; i++)
    g_free (first.by_tint[i]);
  return score_of (chart->mosaic, guess->is_land)
         * rom_lerp (0.8, 3, rom_ramp (contrast_of (&first, guess->is_land), 3, 6));
}

void
rom_guess_init (RomGuess *guess, const RomChart *chart, const RomJob *job)
{
  RomGuess by_lines = { NULL };
  double of_tints, of_lines;

  *guess = by_lines;
  of_tints = read_by_tints (chart, guess, job);
  if (of_tints >= SURE_SCORE)
    return;
  read_by_lines (chart, &by_lines);
  by_lines.is_by_lines = TRUE;
  of_lines = score_of (chart->mosaic, by_lines.is_land);
  rom_guess_clear (of_lines > of_tints ? guess : &by_lines);
  *guess = of_lines > of_tints ? by_lines : *guess;
  if (MAX (of_lines, of_tints) < LEAST_SCORE)
    rom_guess_clear (guess);
}

void
rom_guess_clear (RomGuess *guess)
{
  g_clear_pointer (&guess->is_land, g_free);
  g_clear_pointer (&guess->rival, g_free);
  g_clear_pointer (&guess->sources, g_free);
  g_clear_pointer (&guess->other_sea, g_free);
}
