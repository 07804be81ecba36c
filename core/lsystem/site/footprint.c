/* The shape that the stage's spots cover. They are the middles of a grid's cells, row by row. */
#include "core/lsystem/site/footprint.h"

#define MAX_CELLS 400
/* Spots are stored with six decimals. */
#define ROUNDING 4e-6

static int
index_of (const RomFootprint *footprint, RomPoint at)
{
  double x = (at.x - footprint->box.x0) / footprint->cell.x + 1,
         y = (at.y - footprint->box.y0) / footprint->cell.y + 1;

  return (int) CLAMP (y, 0, footprint->rows - 1) * footprint->columns
         + (int) CLAMP (x, 0, footprint->columns - 1);
}

/* The size of a cell that divides @span evenly. */
static double
cell_for (double span, double step)
{
  return span > 0 ? span / CLAMP (round (span / step), 1, MAX_CELLS) : 1e-3;
}

static void
find_depths (RomFootprint *footprint)
{
  int columns = footprint->columns, n = columns * footprint->rows;
  float across = (float) footprint->cell.x, down = (float) footprint->cell.y,
        slant = hypotf (across, down);

  for (int way = 1; way >= -1; way -= 2)
    for (int k = columns + 1; k < n - columns - 1; k++)
      {
        float *own = &footprint->depths[way > 0 ? k : n - 1 - k],
              *before = own - (gssize) way * columns;

        *own = MIN (MIN (*own, own[-way] + across),
                    MIN (*before + down, MIN (before[-1], before[1]) + slant));
        footprint->deepest = way < 0 ? MAX (footprint->deepest, *own) : 0;
      }
}

RomFootprint *
rom_footprint_new (const RomStage *stage)
{
  RomPoint step = { INFINITY, INFINITY };
  RomBox box = ROM_BOX_EMPTY;
  RomFootprint *footprint;

  if (stage->spots == NULL || stage->spots->len == 0)
    return NULL;
  for (guint i = 0; i < stage->spots->len; i++)
    {
      RomPoint spot = rom_footprint_spot (stage, i),
               last = rom_footprint_spot (stage, i > 0 ? i - 1 : 0);

      rom_box_add (&box, spot.x, spot.y, 0);
      step.x = fabs (spot.x - last.x) > ROUNDING ? MIN (step.x, fabs (spot.x - last.x)) : step.x;
      step.y = fabs (spot.y - last.y) > ROUNDING ? MIN (step.y, fabs (spot.y - last.y)) : step.y;
    }
  step = (RomPoint){ cell_for (box.x1 - box.x0, step.x + 2e-6),
                     cell_for (box.y1 - box.y0, step.y + 1e-6) };
  footprint = g_new (RomFootprint, 1);
  *footprint = (RomFootprint){ { box.x0 - step.x / 2, box.y0 - step.y / 2, box.x1 + step.x / 2,
                                 box.y1 + step.y / 2 },
                               step,
                               (int) lround ((box.x1 - box.x0) / step.x) + 3,
                               (int) lround ((box.y1 - box.y0) / step.y) + 3 };
  footprint->depths = g_new0 (float, (gsize) footprint->columns * footprint->rows);
  for (guint i = 0; i < stage->spots->len; i++)
    footprint->depths[index_of (footprint, rom_footprint_spot (stage, i))] = INFINITY;
  find_depths (footprint);
  footprint->area = stage->spots->len * step.x * step.y;
  return footprint;
}

void
rom_footprint_free (RomFootprint *footprint)
{
  g_free (footprint->depths);
  g_free (footprint);
}

double
rom_footprint_depth (const RomFootprint *footprint, RomPoint at)
{
  return footprint->depths[index_of (footprint, at)];
}
