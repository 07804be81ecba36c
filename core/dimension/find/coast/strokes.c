/* What strokes say about the cells that they cross.
 *
 * A stroke means the tint that most of it lies on. Where a long one crosses a tint that is more
 * usual under the other side's strokes, as a sweep over the sea crosses a cape, it has slipped. */
#include "core/dimension/find/coast/strokes.h"

/* Tints this far apart are half alike. */
#define ALIKE 7.0f
/* A pixel of a stroke holds this much where it is meant, and a stroke this long is all meant. */
#define FIRM 12.0f
#define SHORT 30.0
/* A stroke this long tells what its tint is everywhere, and not just where it is. */
#define LONG 110.0
/* A dot holds as much as a stroke of this length. */
#define DOT 8.0
/* A stroke marks the pieces that hold this share of it, or this many of its pixels. */
#define MARKING_SHARE 0.2
#define MARKING_LENGTH 25

typedef struct
{
  RomSide side;
  GArray *points;            /* about a pixel apart, and all on cells */
  float clean;               /* how many of them show their tint */
  float shares[ROM_N_TINTS]; /* of the stroke that is like each tint */
} Stroke;

static void
stroke_clear (gpointer data)
{
  g_array_unref (((Stroke *) data)->points);
}

/* Only what is near the sheet is followed, however far a line reaches. */
static GArray *
points_on_cells (const RomMosaic *mosaic, const GArray *line)
{
  GArray *points = rom_line_new ();
  RomPoint middle = { mosaic->sheet.width / 2.0, mosaic->sheet.height / 2.0 };

  for (guint i = 0; i < line->len; i++)
    {
      RomPoint from = ROM_LINE_POINT (line, i),
               to = ROM_LINE_POINT (line, MIN (i + 1, line->len - 1));
      double length = MAX (rom_point_distance (from, to), 1),
             away = rom_point_distance (from, middle);

      for (int k = (int) MAX (away - middle.x - middle.y, 0);
           k < MIN (length, away + middle.x + middle.y); k++)
        {
          RomPoint p = { rom_lerp (from.x, to.x, k / length), rom_lerp (from.y, to.y, k / length) };

          g_array_append_vals (points, &p, rom_mosaic_cell_at (mosaic, p) >= 0);
        }
    }
  return points;
}

static void
measure_shares (Stroke *stroke, const RomChart *chart)
{
  const RomSwatches *swatches = &chart->swatches;
  float counts[ROM_N_TINTS] = { 0 }, total = 0;

  for (guint i = 0; i < stroke->points->len; i++)
    {
      int cell = rom_mosaic_cell_at (chart->mosaic, ROM_LINE_POINT (stroke->points, i));
      float weight = chart->mosaic->cells[cell].clean / chart->mosaic->cells[cell].area;

      counts[swatches->nearest[cell]] += weight;
      total += weight;
    }
  stroke->clean = total;
  for (int k = 0; k < ROM_N_TINTS; k++)
    for (int j = 0; j < ROM_N_TINTS; j++)
      stroke->shares[k] +=
          counts[j] / total
          * exp2f (-rom_tint_squared_distance (swatches->tints[k], swatches->tints[j])
                   / (ALIKE * ALIKE));
}

/* @rival is the share of the other side's strokes that is like each tint. */
static void
add_stroke (RomStrokes *strokes, const RomChart *chart, const Stroke *stroke, const float *rival)
{
  double length = stroke->points->len, sign = stroke->side == ROM_LAND ? 1 : -1;
  double is_short = rom_ramp (length, 2 * SHORT, SHORT);
  GArray *meant = rom_line_new ();

  for (guint i = 0; i < stroke->points->len; i++)
    {
      int cell = rom_mosaic_cell_at (chart->mosaic, ROM_LINE_POINT (stroke->points, i));
      int k = chart->swatches.nearest[cell];
      double usual = MAX (rom_ramp (stroke->shares[k], 0.35, 0.5), is_short);
      double trust = MAX (usual, rom_ramp (rival[k] / (stroke->shares[k] + 1e-3), 1.6, 0.8));

      strokes->lengths[cell] += (float) (sign * trust);
      strokes->votes[cell] += (float) (sign * trust * stroke->shares[k] * stroke->clean / length
                                       * rom_ramp (length, 0, LONG));
      strokes->holds[cell] +=
          (float) (sign * MAX (DOT / length, 1) * (FIRM * usual + trust * MIN (100 / length, 2)));
      g_array_append_vals (meant, &ROM_LINE_POINT (stroke->points, i), trust > 0.5);
    }
  for (int k = 0; k < ROM_N_TINTS; k++)
    strokes->claims[stroke->side][k] +=
        (float) rom_ramp (stroke->shares[k], 0.45, 0.7) * stroke->clean;
  g_ptr_array_add (strokes->points[stroke->side], meant);
}

void
rom_strokes_init (RomStrokes *strokes, const RomChart *chart, GPtrArray *const lines[ROM_N_SIDES])
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (Stroke));
  float shares[ROM_N_SIDES][ROM_N_TINTS] = { { 0 } }, totals[ROM_N_SIDES] = { 0 };
  int n = chart->mosaic->n_cells + 1;

  *strokes = (RomStrokes){
    g_new0 (float, n), g_new0 (float, n), g_new0 (float, n), { rom_lines_new (), rom_lines_new () }
  };
  g_array_set_clear_func (all, stroke_clear);
  for (RomSide side = 0; side < ROM_N_SIDES; side++)
    for (guint i = 0; i < lines[side]->len; i++)
      {
        Stroke stroke = { side, points_on_cells (chart->mosaic, lines[side]->pdata[i]) };
        float length = (float) stroke.points->len;

        if (length == 0)
          {
            strokes->n_stray += ((GArray *) lines[side]->pdata[i])->len > 0;
            stroke_clear (&stroke);
            continue;
          }
        measure_shares (&stroke, chart);
        totals[side] += length;
        for (int k = 0; k < ROM_N_TINTS; k++)
          shares[side][k] += (stroke.shares[k] - shares[side][k]) * length / totals[side];
        g_array_append_val (all, stroke);
      }
  for (guint i = 0; i < all->len; i++)
    add_stroke (strokes, chart, &g_array_index (all, Stroke, i),
                shares[!g_array_index (all, Stroke, i).side]);
}

void
rom_strokes_clear (RomStrokes *strokes)
{
  g_clear_pointer (&strokes->lengths, g_free);
  g_clear_pointer (&strokes->votes, g_free);
  g_clear_pointer (&strokes->holds, g_free);
  for (RomSide side = 0; side < ROM_N_SIDES; side++)
    g_clear_pointer (&strokes->points[side], g_ptr_array_unref);
}

void
rom_strokes_mark (RomPieces *found, const GPtrArray *points)
{
  for (guint k = 0; k < points->len; k++)
    {
      const GArray *stroke = points->pdata[k];
      g_autofree int *counts = g_new0 (int, found->pieces->len + 1);

      for (guint i = 0; i < stroke->len; i++)
        {
          int piece = rom_pieces_at (found, (int) ROM_LINE_POINT (stroke, i).x,
                                     (int) ROM_LINE_POINT (stroke, i).y);

          if (piece >= 0 && ++counts[piece] >= MIN (MARKING_SHARE * stroke->len, MARKING_LENGTH))
            ROM_PIECE (found, piece)->marked = TRUE;
        }
    }
}
