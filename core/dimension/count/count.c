/* Counts an ink at each size: the costly part of a measurement. */
#include "core/dimension/count/count.h"

#include <stdlib.h>

#include "core/base/text.h"
#include "core/dimension/count/boxes.h"
#include "core/dimension/count/methods.h"
#include "core/dimension/find/threshold.h"
#include "core/dimension/pixels/pieces.h"

#define N_FRACTIONS 5
#define COARSE_EXTENT 400
/* A figure is solid if most of it has room for a square this share of its extent across. */
#define SOLID_ROOM 0.04
/* Only figures that come near to filling the plane have a rim that bends their curve. */
#define RIM_DIMENSION 1.55

/* Reads numbers that are separated by semicolons, blanks, or commas where those are alone. */
static int
read_list (const RomSettings *settings, const char *key, double *values, int max, GError **error)
{
  const char *text = rom_settings_text (settings, key);
  g_auto (GStrv) words = g_strsplit_set (text, strchr (text, ';') != NULL ? "; " : ", ", -1);
  int n = 0;

  for (int i = 0; words[i] != NULL; i++)
    {
      g_autofree char *excerpt = rom_text_excerpt (words[i]);

      if (*words[i] == '\0')
        continue;
      if (n == max)
        return rom_fail_key (error, key, _ ("There can be at most %d numbers."), max) - 1;
      if (!rom_text_to_double (words[i], &values[n++]))
        return rom_fail_key (error, key, _ ("“%s” is not a usable number."), excerpt) - 1;
    }
  return n;
}

static int
compare_doubles (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static void
add_size (RomCurve *curve, double size)
{
  if (curve->n < ROM_MAX_SIZES && size >= 1 && (curve->n == 0 || size > curve->sizes[curve->n - 1]))
    curve->sizes[curve->n++] = size;
}

static gboolean
list_sizes (RomCurve *curve, const RomSettings *settings, int height, GError **error)
{
  double sizes[ROM_MAX_SIZES];
  int n = read_list (settings, "box-sizes", sizes, ROM_MAX_SIZES, error);

  for (int i = 0; i < n; i++)
    {
      sizes[i] *= sizes[i] < 1 ? height : 1;
      if (sizes[i] < 1 || sizes[i] > 1e6)
        return rom_fail_key (error, "box-sizes",
                             _ ("Each size must come to between 1 and a million pixels."));
    }
  qsort (sizes, MAX (n, 0), sizeof *sizes, compare_doubles);
  for (int i = 0; i < n; i++)
    add_size (curve, sizes[i]);
  return n >= 0
         && (curve->n >= 2
             || rom_fail_key (error, "box-sizes",
                              _ ("A slope needs at least two different sizes, such as 1;3;9.")));
}

static gboolean
choose_sizes (RomCurve *curve, const RomSettings *settings, int height, GError **error)
{
  double base = rom_settings_real (settings, "base");

  curve->is_manual =
      rom_settings_has (settings, "box-sizes") || !rom_settings_is (settings, "series", "auto");
  if (rom_settings_has (settings, "box-sizes"))
    return list_sizes (curve, settings, height, error);
  for (int i = 0; rom_settings_is (settings, "series", "powers")
                  && pow (base, i) <= MAX (curve->extent / 2.0, base);
       i++)
    add_size (curve, round (pow (base, i)));
  for (int i = N_FRACTIONS - 1; rom_settings_is (settings, "series", "fractions") && i >= 0; i--)
    add_size (curve, height / 4.0 / pow (base, i));
  /* From 8 on, small multiples of a power of two, which can be counted on a coarser bitmap. */
  for (int i = 0; !curve->is_manual; i++)
    {
      int size = i < 7 ? i + 1 : (int[]){ 8, 10, 11, 13 }[(i - 7) % 4] << ((i - 7) / 4);

      if (size > MAX (curve->extent / 4, 4))
        break;
      add_size (curve, size);
    }
  return curve->n >= 2
         || rom_fail_key (error, "series",
                          _ ("There is too little range: the figure is too small for two sizes of "
                             "this series."));
}

static gboolean
is_solid (const RomBitmap *figure, int extent)
{
  int radius = MAX ((int) (SOLID_ROOM * extent / 2), 3);
  g_autoptr (RomBitmap) roomy = rom_bitmap_pad (figure, 1);

  rom_bitmap_shrink (roomy, radius);
  rom_bitmap_grow (roomy, radius);
  return 2 * rom_bitmap_count (roomy) > rom_bitmap_count (figure);
}

/* Whether it encloses no area to speak of. */
static gboolean
is_open (const RomBitmap *figure)
{
  g_autoptr (RomBitmap) coarse = rom_bitmap_halve (figure);
  gint64 before;
  int extent;

  while ((extent = MAX (coarse->width, coarse->height)) > COARSE_EXTENT)
    {
      g_autoptr (RomBitmap) finer = g_steal_pointer (&coarse);

      coarse = rom_bitmap_halve (finer);
    }
  before = rom_bitmap_count (coarse);
  rom_pieces_fill_holes (coarse, NULL);
  return (double) (rom_bitmap_count (coarse) - before) < 0.02 * extent * extent;
}

static void
count (const RomCurve *curve, const RomBitmap *figure, double *counts, const RomJob *job)
{
  if (curve->method == ROM_METHOD_MINKOWSKI)
    rom_minkowski_count (figure, curve->sizes, curve->n, counts, job);
  else if (curve->n_grids == 0)
    rom_boxes_count_all (figure, curve->sizes, curve->n, counts, job);
  else
    for (int i = 0; i < curve->n && !rom_job_is_cancelled (job); i++)
      counts[i] = rom_boxes_count_grids (figure, curve->sizes[i], curve->n_grids);
}

static void
count_rims (RomCurve *curve, const RomBitmap *figure, const RomJob *job)
{
  g_autoptr (RomBitmap) padded = rom_bitmap_pad (figure, 3);
  g_autoptr (RomBitmap) silhouette = NULL;
  double area;

  rom_bitmap_grow (padded, 2);
  rom_pieces_fill_holes (padded, NULL);
  rom_bitmap_shrink (padded, 2);
  silhouette = rom_bitmap_pad (padded, -3);
  area =
      (double) rom_bitmap_count (silhouette) / (curve->method == ROM_METHOD_MINKOWSKI ? G_PI_4 : 1);
  count (curve, silhouette, curve->rims, job);
  for (int i = 0; i < curve->n; i++)
    curve->rims[i] -= area / curve->sizes[i] / curve->sizes[i];
  curve->has_rim = TRUE;
}

static void
prepare_corrections (RomCurve *curve, const RomBitmap *figure, const RomJob *job)
{
  double smallest[2] = { curve->counts[0], curve->counts[1] };
  int last = curve->n - 1, middle = last / 2;

  if (curve->method != ROM_METHOD_BOX || curve->n_grids != 0 || curve->is_manual)
    rom_boxes_count_all (figure, (const double[]){ 1, 2 }, 2, smallest, job);
  /* A disc's mean width is pi / 4 of that of the square around it. */
  curve->thickness = smallest[0] / (4 * smallest[1] - smallest[0])
                     / (curve->method == ROM_METHOD_MINKOWSKI ? G_PI_4 : 1);
  curve->is_solid =
      curve->thickness > MAX (curve->extent / 300.0, 2) && is_solid (figure, curve->extent);
  curve->is_corrected =
      !curve->is_manual && curve->n_grids != 1 && curve->method != ROM_METHOD_DIVIDER;
  if (!curve->is_corrected)
    return;
  curve->is_open = !curve->is_solid && is_open (figure);
  if (curve->is_solid
      || log (curve->counts[middle / 2] / curve->counts[(middle + last) / 2])
             > RIM_DIMENSION * log (curve->sizes[(middle + last) / 2] / curve->sizes[middle / 2]))
    count_rims (curve, figure, job);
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
  prepare_corrections (curve, figure, job);
  if (curve->method != ROM_METHOD_BOX)
    return TRUE;
  curve->has_lacunarity = rom_settings_bool (settings, "lacunarity");
  curve->n_moments = read_list (settings, "moments", curve->moments, ROM_MAX_MOMENTS, error);
  for (int i = 0; i < curve->n_moments; i++)
    if (fabs (curve->moments[i]) > 20)
      return rom_fail_key (error, "moments", _ ("Use a number from %s to %s."), "-20", "20");
  if (curve->has_lacunarity || curve->n_moments > 0)
    rom_masses_measure (curve, figure, job);
  return curve->n_moments >= 0;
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
  if (!choose_sizes (curve, settings, bounds.height, error))
    return FALSE;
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
  g_autofree char *key = rom_settings_join (settings, keys);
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
