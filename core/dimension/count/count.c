/* Counts an ink at each size: the costly part of a measurement. */
#include "core/dimension/count/count.h"

#include "core/dimension/count/boxes.h"
#include "core/dimension/count/methods.h"
#include "core/dimension/count/sizes.h"
#include "core/dimension/find/threshold.h"

/* The range starts above the pixels and the pen, and ends well below the figure's size. */
#define SMALLEST_SIZE 11
#define PEN_WIDTHS 2
#define EXTENT_PARTS 10
/* A figure's mean depth, as a share of its extent: up to the first it was drawn with a pen, from the
 * second on it was not, and from the third to the fourth it turns into a filled shape. */
#define PEN_DEPTH 0.0045
#define BODY_DEPTH 0.018
#define ROUND_DEPTH 0.04
#define SOLID_DEPTH 0.065

/* How far a pixel of the figure is from its edge, on average. */
static double
mean_depth (const RomBitmap *figure)
{
  g_autoptr (RomBitmap) core = rom_bitmap_pad (figure, 1);
  double area = (double) rom_bitmap_count (core), left = area, sum = 0;

  for (int depth = 0, step = 1; left > 0; depth += step, step = (depth + 1) / 2)
    {
      double before = left;

      rom_bitmap_shrink (core, step);
      left = (double) rom_bitmap_count (core);
      sum += step * (before + left) / 2;
    }
  return sum / area;
}

/* A line of one pixel has no depth, and a figure of a few pixels is a point, whatever its depth. */
static void
sound_depth (RomCurve *curve, const RomBitmap *figure)
{
  double depth = log (MAX (mean_depth (figure) - 0.5, 1e-3) / curve->extent),
         large = rom_ramp (curve->extent, ROM_POINT_EXTENT, 2 * ROM_POINT_EXTENT);

  curve->bulk = large * rom_ramp (depth, log (PEN_DEPTH), log (BODY_DEPTH));
  curve->solidity = large * rom_ramp (depth, log (ROUND_DEPTH), log (SOLID_DEPTH));
}

static void
count (const RomCurve *curve, const RomBitmap *figure, double *counts, const RomJob *job)
{
  if (curve->method == ROM_METHOD_MINKOWSKI)
    rom_minkowski_count (figure, curve->sizes, curve->n, counts, job);
  else if (curve->method != ROM_METHOD_BOX)
    rom_sandbox_count (figure, curve->method == ROM_METHOD_MASS_RADIUS, curve->sizes, curve->n,
                       counts, job);
  else if (curve->n_grids == 0)
    rom_boxes_count_all (figure, curve->sizes, curve->n, counts, job);
  else
    for (int i = 0; i < curve->n && !rom_job_is_cancelled (job); i++)
      counts[i] = rom_boxes_count_grids (figure, curve->sizes[i], curve->n_grids);
}

static void
choose_range (RomCurve *curve)
{
  double pens = (1 - curve->bulk) * MAX (curve->thickness, 0.6 * curve->ink->pen) * PEN_WIDTHS
                * (curve->is_corrected || curve->method > ROM_METHOD_DIFFERENTIAL ? 1 : 2.5);

  curve->high = MAX ((double) curve->extent / EXTENT_PARTS, 4);
  curve->low = MAX (MIN (SMALLEST_SIZE * curve->ink->resolution, curve->high / 8),
                    MIN (pens, curve->high / 5));
  curve->low = MAX (curve->low, 2);
}

static void
look_at_figure (RomCurve *curve, const RomBitmap *figure, const RomJob *job)
{
  double smallest[2] = { curve->counts[0], curve->counts[1] };

  if (curve->method != ROM_METHOD_BOX || rom_curve_has_own_grid (curve))
    rom_boxes_count_all (figure, (const double[]){ 1, 2 }, 2, smallest, job);
  curve->area = smallest[0];
  curve->thickness = smallest[0] / (4 * smallest[1] - smallest[0]);
  if (curve->method != ROM_METHOD_DIVIDER)
    sound_depth (curve, figure);
  curve->is_corrected =
      !curve->is_manual && curve->n_grids != 1
      && (curve->method == ROM_METHOD_BOX || curve->method == ROM_METHOD_MINKOWSKI);
  choose_range (curve);
  curve->opinion = rom_sandbox_opinion (figure, curve->low, curve->high);
}

static gboolean
measure_figure (RomCurve *curve, const RomSettings *settings, RomJob *job, GError **error)
{
  g_autoptr (RomBitmap) figure = rom_bitmap_crop (curve->ink->counted, &curve->ink->bounds);

  if (curve->method != ROM_METHOD_DIVIDER)
    count (curve, figure, curve->counts, job);
  else if (!rom_divider_count (curve->ink, curve->sizes, curve->n, curve->counts, job, error))
    return FALSE;
  rom_job_set_progress (job, 0.7);
  look_at_figure (curve, figure, job);
  if (curve->method != ROM_METHOD_BOX)
    return TRUE;
  curve->has_lacunarity = rom_settings_bool (settings, "lacunarity");
  if (!rom_sizes_read_moments (curve, settings, error))
    return FALSE;
  if (curve->has_lacunarity || curve->n_moments > 0)
    rom_moments_measure (curve, figure, job);
  return TRUE;
}

static gboolean
fail_no_ink (const RomInk *ink, GError **error)
{
  if (ink->error != NULL)
    {
      g_propagate_error (error, g_error_copy (ink->error));
      return FALSE;
    }
  if (rom_bitmap_count (ink->shape) > 0)
    return rom_fail (error, ROM_ERROR_INVALID,
                     _ ("There is nothing to measure: the ink fills the whole area, and the area’s "
                        "edge is no outline."));
  return rom_fail (error, ROM_ERROR_INVALID,
                   _ ("There is nothing to measure: no ink was found (%s)."),
                   ink->description->str);
}

static gboolean
measure (RomCurve *curve, const RomSettings *settings, RomJob *job, GError **error)
{
  const RomScan *scan = curve->ink->scan;
  RomRect bounds = curve->ink->bounds;
  g_autoptr (RomBitmap) shown = NULL;

  if (curve->method == ROM_METHOD_DIFFERENTIAL)
    {
      shown = rom_threshold_below (scan, ROM_CHANNEL_ALPHA, NULL, 127.5, job);
      rom_bitmap_invert (shown);
      rom_bitmap_combine (shown, ROM_BITS_AND, scan->selected);
      if (!rom_bitmap_bounds (shown, &bounds))
        bounds.width = 0;
      curve->extent = MIN (bounds.width, bounds.height);
    }
  else
    curve->extent = MAX (bounds.width, bounds.height);
  if (bounds.width <= 0)
    return fail_no_ink (curve->ink, error);
  if (!rom_sizes_choose (curve, settings, bounds.height, error))
    return FALSE;
  choose_range (curve);
  if (curve->method == ROM_METHOD_DIFFERENTIAL)
    return rom_differential_count (scan, shown, &bounds, curve->sizes, curve->n, curve->counts, job,
                                   error);
  return measure_figure (curve, settings, job, error);
}

RomCurve *
rom_curve_new (RomInk *ink, const RomSettings *settings, RomCurve *previous, RomJob *job,
               GError **error)
{
  const char *const keys[] = { "method", "box-sizes",  "series",  "base",
                               "grids",  "lacunarity", "moments", NULL };
  g_autofree char *values = rom_settings_join (settings, keys);
  g_autofree char *key =
      g_strconcat (values, rom_settings_is (settings, "plot", "spectrum") ? "spectrum" : "", NULL);
  g_autoptr (RomCurve) curve = NULL;

  if (previous != NULL && previous->ink == ink && g_str_equal (previous->key, key))
    return g_atomic_rc_box_acquire (previous);
  curve = g_atomic_rc_box_new0 (RomCurve);
  curve->ink = rom_ink_ref (ink);
  curve->key = g_steal_pointer (&key);
  curve->method = rom_settings_choice (settings, "method");
  curve->n_grids = curve->method == ROM_METHOD_BOX ? rom_settings_int (settings, "grids") : 0;
  return rom_job_check (job, error) && measure (curve, settings, job, error)
                 && rom_job_check (job, error)
             ? g_steal_pointer (&curve)
             : NULL;
}

RomSettings *
rom_curve_bare_settings (const RomSettings *settings)
{
  RomSettings *bare = rom_settings_copy (settings);

  rom_settings_reset (bare, "lacunarity");
  rom_settings_reset (bare, "moments");
  rom_settings_reset (bare, "plot");
  return bare;
}

static void
curve_clear (gpointer data)
{
  RomCurve *curve = data;

  rom_ink_unref (curve->ink);
  g_free (curve->key);
}

void
rom_curve_unref (RomCurve *curve)
{
  g_atomic_rc_box_release_full (curve, curve_clear);
}
