/* All that is known of a map before any mark, and the cut that parts it into land and sea. */
#include "core/dimension/find/chart/chart.h"

#include "core/base/sets.h"

/* Odds below the first say nothing, since land and sea never have a tint in quite equal shares.
 * Odds above the second say no more. */
#define IDLE_ODDS 0.7f
#define FULL_ODDS 3.0f
/* What a pixel pulls with full odds, and by its reach, in pixels of a coast on blank paper. */
#define TINT_PULL 0.3f
#define REACH_PULL 0.04f
/* A flood passes no gap with less room than this. */
#define LEAST_ROOM 0.5f

void
rom_chart_init (RomChart *chart, const RomScan *scan, const RomBitmap *valid,
                gboolean even_lighting, const RomJob *job)
{
  chart->mosaic = rom_mosaic_new (scan, valid, even_lighting, job);
  rom_swatches_init (&chart->swatches, chart->mosaic);
  chart->graph =
      rom_graph_new (chart->mosaic->n_cells, chart->mosaic->links, chart->mosaic->n_links);
}

void
rom_chart_clear (RomChart *chart)
{
  rom_mosaic_free (chart->mosaic);
  rom_swatches_clear (&chart->swatches);
  rom_graph_free (chart->graph);
}

float *
rom_chart_flood (const RomChart *chart, const float *sources)
{
  const RomMosaic *mosaic = chart->mosaic;
  g_autofree int *sets = rom_sets_new (mosaic->n_cells);
  g_autofree float *sides = g_memdup2 (sources, (mosaic->n_cells + 1) * sizeof (float));
  float *reach = g_new0 (float, mosaic->n_cells + 1);

  for (int i = 0; i < mosaic->n_links && mosaic->links[i].room >= LEAST_ROOM; i++)
    {
      int a = rom_sets_root (sets, mosaic->links[i].a),
          b = rom_sets_root (sets, mosaic->links[i].b);

      if (sides[a] * sides[b] >= 0)
        {
          sets[MAX (a, b)] = MIN (a, b);
          sides[MIN (a, b)] = sides[a] != 0 ? sides[a] : sides[b];
        }
    }
  for (int i = 0; i < mosaic->n_cells; i++)
    {
      float side = sides[rom_sets_root (sets, i)];

      /* A cell that lies wholly in print was never there to be reached. */
      reach[i] = side < 0 ? -1 : side > 0 || mosaic->cells[i].room >= LEAST_ROOM ? 1 : 0;
    }
  return reach;
}

/* From 0 to 1: how much of the map has a tint that tells its side. Where most has, faint odds mean
 * something too, and what lines enclose may well be a bay. */
static float
how_telling (const RomMosaic *mosaic, const float *odds)
{
  double told = 0, total = 1e-9;

  for (int i = 0; i < mosaic->n_cells; i++)
    {
      told += fabsf (odds[i]) > 2 * IDLE_ODDS ? mosaic->cells[i].clean : 0;
      total += mosaic->cells[i].clean;
    }
  return (float) rom_ramp (told / total, 0.3, 0.7);
}

guint8 *
rom_chart_cut (const RomChart *chart, const RomEvidence *evidence, RomNudge nudge)
{
  const RomMosaic *mosaic = chart->mosaic;
  g_autofree float *pulls = g_new0 (float, mosaic->n_cells + 1);
  float telling = evidence->odds != NULL ? how_telling (mosaic, evidence->odds) : 0;
  float idle = IDLE_ODDS * (1 - 0.6f * telling), by_reach = REACH_PULL * (1 - 0.85f * telling);

  for (int i = 0; i < mosaic->n_cells; i++)
    {
      float odds = evidence->odds != NULL ? evidence->odds[i] + nudge.odds : 0;
      float sure = CLAMP ((fabsf (odds) - idle) / (FULL_ODDS - idle), 0, 1);

      pulls[i] =
          mosaic->cells[i].clean
              * (TINT_PULL * copysignf (sure, odds)
                 + (evidence->reach != NULL ? by_reach * (1 - sure) * evidence->reach[i] : 0))
          + (evidence->holds != NULL ? evidence->holds[i] : 0);
    }
  return rom_graph_cut (chart->graph, pulls, nudge.stiffness);
}

float *
rom_chart_votes (const RomChart *chart, const guint8 *is_land)
{
  float *votes = g_new0 (float, chart->mosaic->n_cells + 1);

  for (int i = 0; i < chart->mosaic->n_cells; i++)
    {
      const RomCell *cell = &chart->mosaic->cells[i];

      /* A pixel on a bare edge has a blend of both tints, which would teach the wrong thing. */
      votes[i] = cell->area == 1 ? 0 : is_land[i] ? cell->clean : -cell->clean;
    }
  return votes;
}
