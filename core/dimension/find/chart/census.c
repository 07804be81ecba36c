/* Which tints the land has and which the sea, on the whole and in each neighborhood. */
#include "core/dimension/find/chart/census.h"

#include "core/base/random.h"
#include "core/base/statistics.h"
#include "core/dimension/find/chart/side.h"

#define N_SAMPLES 5000
#define ROUNDS 6
#define LEAST_GRAIN 0.9
#define DISTRICT 32
#define NEIGHBORHOOD 1.2 /* in districts */
/* A neighborhood has half its say when it has this share of the best one's votes. */
#define HALF_VOTES 0.1f
#define LOCAL_QUORUM 0.03f
/* A cell with this clean area has twice the variance of a large one. */
#define SMALL_CELL 8
/* Print bleaches and smears the tint beside it, by this much in a cell that it fills. */
#define PRINT_BLUR 3.0f
#define BATCH 4096
#define LANES 8

struct RomCensus
{
  const RomMosaic *mosaic;
  const RomSwatches *swatches;
  int columns, rows;
  float (*shares)[ROM_N_SIDES][ROM_N_TINTS]; /* for each district */
};

static int
nearest_tint (const RomSwatches *swatches, RomTint tint)
{
  float least = INFINITY;
  int nearest = 0;

  for (int k = 0; k < ROM_N_TINTS; k++)
    {
      float distance = rom_tint_squared_distance (tint, swatches->tints[k]);

      nearest = distance < least ? k : nearest;
      least = MIN (distance, least);
    }
  return nearest;
}

/* Each new tint is drawn from the samples by how badly the others serve them. */
static void
seed_tints (RomSwatches *swatches, const RomCell *samples, int n)
{
  g_autofree float *need = g_new0 (float, n + 1);

  for (int k = 0; k < ROM_N_TINTS && n > 0; k++)
    {
      double total = 0;
      int chosen = 0;

      for (int i = 0; i < n; i++)
        {
          float own =
              samples[i].clean
              * (k > 0 ? sqrtf (rom_tint_squared_distance (samples[i].tint, swatches->tints[k - 1]))
                       : 1e3f);

          total += need[i] = k > 0 ? MIN (need[i], own) : own;
        }
      for (total *= rom_random_unit (1, k); chosen + 1 < n && total > need[chosen]; chosen++)
        total -= need[chosen];
      swatches->tints[k] = samples[chosen].tint;
    }
}

/* One round of k-means. */
static void
center_tints (RomSwatches *swatches, const RomCell *samples, int n)
{
  RomTint means[ROM_N_TINTS] = { { 0 } };
  float weights[ROM_N_TINTS] = { 0 };

  for (int i = 0; i < n; i++)
    {
      int k = nearest_tint (swatches, samples[i].tint);

      weights[k] += samples[i].clean;
      means[k] = rom_tint_mix (means[k], samples[i].tint, samples[i].clean / weights[k]);
    }
  for (int k = 0; k < ROM_N_TINTS; k++)
    swatches->tints[k] = weights[k] > 0 ? means[k] : swatches->tints[k];
}

static float
measure_grain (const RomMosaic *mosaic)
{
  g_autoptr (GArray) steps = rom_samples_new ();

  for (int i = 0; i < mosaic->n_links; i += mosaic->n_links / N_SAMPLES + 1)
    {
      const RomCell *a = &mosaic->cells[mosaic->links[i].a],
                    *b = &mosaic->cells[mosaic->links[i].b];

      rom_samples_add (steps, sqrtf (rom_tint_squared_distance (a->tint, b->tint)),
                       MIN (a->clean, b->clean));
    }
  return (float) MAX (rom_samples_quantile (steps, 0.5), LEAST_GRAIN);
}

void
rom_swatches_init (RomSwatches *swatches, const RomMosaic *mosaic)
{
  int n = MIN (mosaic->n_cells, N_SAMPLES);
  g_autofree RomCell *samples = g_new0 (RomCell, n + 1);

  *swatches = (RomSwatches){ .grain = measure_grain (mosaic),
                             .nearest = g_new0 (guint8, mosaic->n_cells + 1) };
  for (gint64 i = 0; i < n; i++)
    samples[i] = mosaic->cells[i * mosaic->n_cells / n];
  seed_tints (swatches, samples, n);
  for (int round = 0; round < ROUNDS; round++)
    center_tints (swatches, samples, n);
  for (int i = 0; i < mosaic->n_cells; i++)
    swatches->nearest[i] = nearest_tint (swatches, mosaic->cells[i].tint);
}

void
rom_swatches_clear (RomSwatches *swatches)
{
  g_clear_pointer (&swatches->nearest, g_free);
}

RomCensus *
rom_census_new (const RomMosaic *mosaic, const RomSwatches *swatches)
{
  RomCensus *census = g_new (RomCensus, 1);

  *census = (RomCensus){ mosaic, swatches, mosaic->sheet.width / DISTRICT + 1,
                         mosaic->sheet.height / DISTRICT + 1 };
  census->shares = g_malloc0_n ((gsize) census->columns * census->rows, sizeof *census->shares);
  return census;
}

void
rom_census_free (RomCensus *census)
{
  g_free (census->shares);
  g_free (census);
}

static int
district_of (const RomCensus *census, const RomCell *cell)
{
  return (int) cell->y / DISTRICT * census->columns + (int) cell->x / DISTRICT;
}

static void
add_side (RomCensus *census, RomSide side, const float *votes, float say, float quorum)
{
  const RomMosaic *mosaic = census->mosaic;
  g_autoptr (RomGray) all = rom_gray_new (census->columns, census->rows);
  RomGray *counts[ROM_N_TINTS];
  float totals[ROM_N_TINTS] = { 0 }, total = 0, most = 0;

  for (int k = 0; k < ROM_N_TINTS; k++)
    counts[k] = rom_gray_copy (all);
  for (int i = 0; i < mosaic->n_cells; i++)
    {
      float vote = MAX (side == ROM_LAND ? votes[i] : -votes[i], 0);
      int district = district_of (census, &mosaic->cells[i]), k = census->swatches->nearest[i];

      counts[k]->values[district] += vote;
      all->values[district] += vote;
      totals[k] += vote;
      total += vote;
    }
  rom_gray_blur (all, NEIGHBORHOOD);
  for (int d = 0; d < rom_gray_size (all); d++)
    most = MAX (most, all->values[d]);
  for (int k = 0; k < ROM_N_TINTS; k++)
    {
      rom_gray_blur (counts[k], NEIGHBORHOOD);
      for (int d = 0; totals[k] > 0 && d < rom_gray_size (all); d++)
        census->shares[d][side][k] +=
            say
            * (totals[k] / (total + quorum)
               + counts[k]->values[d]
                     / (all->values[d] + MAX (HALF_VOTES * most, LOCAL_QUORUM * quorum)));
      rom_gray_free (counts[k]);
    }
}

void
rom_census_add (RomCensus *census, const float *votes, float say, float quorum)
{
  for (RomSide side = 0; side < ROM_N_SIDES; side++)
    add_side (census, side, votes, say, quorum);
}

typedef struct
{
  const RomCensus *census;
  float light[ROM_N_TINTS], red[ROM_N_TINTS], yellow[ROM_N_TINTS];
  float *odds;
} Scales;

/* The kernel falls as the fourth power of the distance. So a tint that neither side has goes to
 * the nearer one, but only weakly. */
static float
odds_of (const Scales *scales, const RomCell *cell)
{
  const RomCensus *census = scales->census;
  const float *land = census->shares[district_of (census, cell)][ROM_LAND],
              *sea = census->shares[district_of (census, cell)][ROM_SEA];
  float grain = census->swatches->grain, blur = PRINT_BLUR * (1 - cell->clean / cell->area);
  float spread = 4 * (grain * grain * (1 + SMALL_CELL / (cell->clean + 1)) + blur * blur);
  float near[ROM_N_TINTS], on_land[LANES] = { 0 }, at_sea[LANES] = { 0 },
                           sums[2] = { 1e-12f, 1e-12f };

  for (int k = 0; k < ROM_N_TINTS; k++)
    {
      RomTint tint = { scales->light[k], scales->red[k], scales->yellow[k] };

      near[k] = spread / (spread + rom_tint_squared_distance (cell->tint, tint));
      near[k] *= near[k];
    }
  for (int k = 0; k < ROM_N_TINTS; k += LANES)
    for (int lane = 0; lane < LANES; lane++)
      {
        on_land[lane] += near[k + lane] * land[k + lane];
        at_sea[lane] += near[k + lane] * sea[k + lane];
      }
  for (int lane = 0; lane < LANES; lane++)
    sums[0] += on_land[lane], sums[1] += at_sea[lane];
  return logf (sums[0] / sums[1]);
}

static void
weigh_batch (guint batch, gpointer data)
{
  const Scales *scales = data;
  const RomMosaic *mosaic = scales->census->mosaic;

  for (int i = (int) batch * BATCH; i < MIN (((int) batch + 1) * BATCH, mosaic->n_cells); i++)
    scales->odds[i] = odds_of (scales, &mosaic->cells[i]);
}

float *
rom_census_odds (const RomCensus *census, const RomJob *job)
{
  Scales scales = { census, .odds = g_new0 (float, census->mosaic->n_cells + 1) };

  for (int k = 0; k < ROM_N_TINTS; k++)
    {
      scales.light[k] = census->swatches->tints[k].light;
      scales.red[k] = census->swatches->tints[k].red;
      scales.yellow[k] = census->swatches->tints[k].yellow;
    }
  rom_job_for_each (job, census->mosaic->n_cells / BATCH + 1, weigh_batch, &scales);
  return scales.odds;
}
