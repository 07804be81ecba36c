/* The affine maps of a system: their weights and their geometry. */
#include "core/ifs/maps.h"

#include "core/base/random.h"

/* A map's share of the area, but a flat one still gets points in proportion to its length. */
static double
natural_weight (const cairo_matrix_t *matrix)
{
  double most, least;

  rom_matrix_stretches (matrix, &most, &least);
  return MAX (most * MAX (least, 0.06), 1e-3);
}

gboolean
rom_maps_in_space (const GArray *maps)
{
  for (guint i = 0; i < maps->len; i++)
    if (ROM_MAP (maps, i)->in_space)
      return TRUE;
  return FALSE;
}

double *
rom_maps_probabilities (const GArray *maps)
{
  double *weights = g_new0 (double, maps->len);
  double given = 0, given_natural = 0, total = 0;

  for (guint i = 0; i < maps->len; i++)
    if (ROM_MAP (maps, i)->weight > 0)
      {
        given += ROM_MAP (maps, i)->weight;
        given_natural += natural_weight (&ROM_MAP (maps, i)->matrix);
      }
  /* Automatic weights are brought to the scale of the given ones. */
  for (guint i = 0; i < maps->len; i++)
    {
      const RomMap *map = ROM_MAP (maps, i);

      weights[i] = isnan (map->weight)
                       ? natural_weight (&map->matrix) * (given > 0 ? given / given_natural : 1)
                       : map->weight;
      total += weights[i];
    }
  for (guint i = 0; total > 0 && i < maps->len; i++)
    weights[i] /= total;
  return weights;
}

double
rom_maps_similarity_dimension (const GArray *maps)
{
  double low = 0, high = 1000;

  for (int step = 0; step < 60; step++)
    {
      double middle = (low + high) / 2, sum = 0;

      for (guint i = 0; i < maps->len; i++)
        {
          double most, least;

          rom_matrix_stretches (&ROM_MAP (maps, i)->matrix, &most, &least);
          /* The slack admits coefficients that were printed with three digits. */
          if (most - least > 0.005 * most || most >= 1 || ROM_MAP (maps, i)->in_space)
            return NAN;
          sum += ROM_MAP (maps, i)->weight != 0 ? pow ((most + least) / 2, middle) : 0;
        }
      *(sum > 1 ? &low : &high) = middle;
    }
  return low;
}

gboolean
rom_matrix_fixed_point (const cairo_matrix_t *m, RomPoint *point)
{
  double determinant = (1 - m->xx) * (1 - m->yy) - m->xy * m->yx;

  *point = (RomPoint){ ((1 - m->yy) * m->x0 + m->xy * m->y0) / determinant,
                       ((1 - m->xx) * m->y0 + m->yx * m->x0) / determinant };
  return fabs (determinant) > 1e-12;
}

RomMapForm
rom_matrix_get_form (const cairo_matrix_t *m)
{
  double scale_x = hypot (m->xx, m->yx);
  double angle = scale_x > 1e-12 ? atan2 (m->yx, m->xx) : atan2 (-m->xy, m->yy);
  double along = m->xy * cos (angle) + m->yy * sin (angle),
         across = m->yy * cos (angle) - m->xy * sin (angle);

  return (RomMapForm){ scale_x, across, along, ROM_DEGREES (angle) };
}

void
rom_matrix_set_form (cairo_matrix_t *matrix, RomMapForm form, RomPoint pivot)
{
  RomPoint before = rom_point_transform (pivot, matrix), after;
  double cosine = cos (ROM_RADIANS (form.degrees)), sine = sin (ROM_RADIANS (form.degrees));

  *matrix = (cairo_matrix_t){ form.scale_x * cosine,
                              form.scale_x * sine,
                              form.shear * cosine - form.scale_y * sine,
                              form.shear * sine + form.scale_y * cosine,
                              0,
                              0 };
  after = rom_point_transform (pivot, matrix);
  matrix->x0 = before.x - after.x;
  matrix->y0 = before.y - after.y;
}

static double
snap_ratio (double value)
{
  const double ratios[] = { 0, 0.2, 0.25, 1.0 / 3, 0.4, 0.5, 0.6, 2.0 / 3, 1 / G_SQRT2, 0.75 };

  for (guint i = 0; i < G_N_ELEMENTS (ratios); i++)
    if (fabs (fabs (value) - ratios[i]) < 0.012)
      return copysign (ratios[i], value);
  return value;
}

RomMapForm
rom_map_form_snap (RomMapForm form)
{
  double degrees = 15 * round (form.degrees / 15);

  return (RomMapForm){ snap_ratio (form.scale_x), snap_ratio (form.scale_y),
                       fabs (form.shear) < 0.02 ? 0 : form.shear,
                       fabs (form.degrees - degrees) < 2.5 ? degrees : form.degrees };
}

void
rom_maps_mutate (GArray *maps, const RomBox *bounds, double amount, guint64 seed)
{
  for (guint i = 0; i < maps->len; i++)
    {
      cairo_matrix_t *matrix = &ROM_MAP (maps, i)->matrix;
      guint64 key = rom_random_mix (seed, i);
      RomMapForm form = rom_matrix_get_form (matrix);
      RomPoint pivot = rom_box_center (bounds);
      double most, least, room, growth;

      /* A map that hardly shrinks is applied many times over, so it takes smaller changes. */
      rom_matrix_stretches (matrix, &most, &least);
      room = amount * CLAMP (2 * (1 - most), 0.1, 1);
      growth = 1 + 0.7 * room * rom_random_signed (key, 0);
      form = (RomMapForm){ form.scale_x * growth, form.scale_y * growth,
                           form.shear * growth + 0.3 * room * least * rom_random_signed (key, 1),
                           form.degrees + 120 * room * rom_random_signed (key, 2) };
      rom_matrix_set_form (matrix, form, pivot);
      matrix->x0 += 0.25 * room * most * rom_box_extent (bounds) * rom_random_signed (key, 3);
      matrix->y0 += 0.25 * room * most * rom_box_extent (bounds) * rom_random_signed (key, 4);
    }
}
