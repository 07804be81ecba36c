/* The affine maps of a system: their text, their weights and their geometry. */
#pragma once

#include "core/ifs/depth.h"
#include "core/settings/settings.h"

typedef struct
{
  cairo_matrix_t matrix; /* a b c d e f are xx xy yx yy x0 y0 */
  double weight;         /* as given; NaN for automatic */
  guint item;            /* its number in the settings */
  gboolean in_space;
  RomDepth depth;
} RomMap;

#define ROM_MAP(maps, index) (&g_array_index ((maps), RomMap, (index)))

/* A map as a person thinks of it: scale x and y, shear along x, and turn, in that order. */
typedef struct
{
  double scale_x, scale_y, shear, degrees;
} RomMapForm;

/* Arrays of RomMap. */
GArray *rom_maps_from_settings (const RomSettings *settings, GError **error);
void rom_maps_store (const GArray *maps, RomSettings *settings);
/* Gives maps that came without a look one that shows them. */
void rom_maps_dress (RomSettings *settings, const GArray *maps);

/* Reads up to @max numbers, which may be fractions or formulas without blanks. Returns how many
 * there are, or -1. */
int rom_maps_read_numbers (const char *text, double *numbers, int max, GError **error);

gboolean rom_maps_in_space (const GArray *maps);

/* How often each map is chosen. They add up to 1, unless all are 0. Free with g_free(). */
double *rom_maps_probabilities (const GArray *maps);

/* The D with a sum of ratio^D of 1, if all maps are shrinking similarities; otherwise NaN. */
double rom_maps_similarity_dimension (const GArray *maps);

/* Nudges each map at random, by about @amount of the attractor's @bounds. */
void rom_maps_mutate (GArray *maps, const RomBox *bounds, double amount, guint64 seed);

/* The most and the least by which @matrix stretches a direction. */
static inline void
rom_matrix_stretches (const cairo_matrix_t *m, double *most, double *least)
{
  double p = sqrt ((m->xx + m->yy) * (m->xx + m->yy) + (m->yx - m->xy) * (m->yx - m->xy));
  double q = sqrt ((m->xx - m->yy) * (m->xx - m->yy) + (m->yx + m->xy) * (m->yx + m->xy));

  *most = (p + q) / 2;
  *least = fabs (p - q) / 2;
}

/* FALSE if the map has no single fixed point. */
gboolean rom_matrix_fixed_point (const cairo_matrix_t *matrix, RomPoint *point);

RomMapForm rom_matrix_get_form (const cairo_matrix_t *matrix);
/* Keeps the place to which @pivot is mapped. */
void rom_matrix_set_form (cairo_matrix_t *matrix, RomMapForm form, RomPoint pivot);
/* Rounds what is near a simple ratio or a multiple of 15 degrees. */
RomMapForm rom_map_form_snap (RomMapForm form);
