/* The figures of a picture, each in its place: one, a row of generations, or a meadow. */
#include "core/lsystem/geometry/garden.h"

#include "core/catalog/keyfile.h"
#include "core/lsystem/grammar/grammar.h"
#include "core/lsystem/site/scatter.h"
#include "core/lsystem/site/standing.h"
#include "core/scene/placement.h"
#include "core/scene/scene.h"

#define MAX_GARDEN_SHAPES 12e6
#define MAX_SIDE_BY_SIDE 16
/* Between generations that are shown together, as a share of their size. */
#define GAP 0.1

typedef struct
{
  double generations;
  guint64 seed;
  RomFigure *figure;
  GError *error;
} Seedling;

/* Made with g_atomic_rc_box_new0(), and kept while only colors and placement change. */
typedef struct
{
  GArray *seedlings;
  RomGrammar *grammar;
  const RomSettings *settings; /* these two only while growing */
  RomJob *job;
  int n_shapes;
} Nursery;

static void
nursery_clear (gpointer data)
{
  Nursery *nursery = data;

  for (guint i = 0; i < nursery->seedlings->len; i++)
    {
      g_clear_pointer (&g_array_index (nursery->seedlings, Seedling, i).figure, rom_figure_unref);
      g_clear_error (&g_array_index (nursery->seedlings, Seedling, i).error);
    }
  g_array_unref (nursery->seedlings);
  g_clear_pointer (&nursery->grammar, rom_grammar_unref);
}

static void
nursery_unref (Nursery *nursery)
{
  g_atomic_rc_box_release_full (nursery, nursery_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Nursery, nursery_unref)

static RomFigure *
figure_at (const Nursery *nursery, guint index)
{
  return g_array_index (nursery->seedlings, Seedling, index).figure;
}

static gboolean
is_scattered (const RomSettings *settings)
{
  return !rom_settings_is (settings, "scatter", "none");
}

/* The first is always the full-grown figure, which sets the framing. */
static GArray *
plan (const RomSettings *settings)
{
  GArray *seedlings = g_array_new (FALSE, FALSE, sizeof (Seedling));
  int last = rom_settings_int (settings, "generations");
  Seedling full = { last, rom_settings_seed (settings) },
           young = { last * rom_settings_real (settings, "growth") / 100, full.seed };

  g_array_append_val (seedlings, full);
  if (is_scattered (settings))
    for (int i = 0; i < rom_settings_int (settings, "count"); i++)
      g_array_append_vals (seedlings,
                           &(Seedling){ young.generations, rom_random_mix (full.seed, i) }, 1);
  else if (!rom_settings_is (settings, "layout", "single"))
    for (int generation = MAX (last - MAX_SIDE_BY_SIDE + 1, 0); generation < last; generation++)
      g_array_append_vals (seedlings, &(Seedling){ generation, full.seed }, 1);
  else if (young.generations < last)
    g_array_append_val (seedlings, young);
  return seedlings;
}

static void
grow_one (guint index, gpointer data)
{
  Nursery *nursery = data;
  Seedling *seedling = &g_array_index (nursery->seedlings, Seedling, index);

  if (g_atomic_int_get (&nursery->n_shapes) > MAX_GARDEN_SHAPES)
    {
      rom_fail (&seedling->error, ROM_ERROR_LIMIT,
                _ ("Together the plants have more than %.0f million parts. Use fewer plants or "
                   "generations."),
                MAX_GARDEN_SHAPES / 1e6);
      return;
    }
  seedling->figure = rom_figure_new (nursery->grammar, nursery->settings, seedling->generations,
                                     seedling->seed, nursery->job, &seedling->error);
  /* A failure stops the rest too. */
  g_atomic_int_add (&nursery->n_shapes, seedling->figure == NULL
                                            ? (int) MAX_GARDEN_SHAPES + 1
                                            : (int) (seedling->figure->is_streamed
                                                         ? ROM_MAX_KEPT_SHAPES
                                                         : seedling->figure->list.shapes->len));
}

/* The settings without those that leave the figures as they are. */
static char *
growth_key (const RomSettings *settings)
{
  const char *const others[] = { "scale",         "offset-x",     "offset-y",    "rotation",
                                 "thickness",     "gradient",     "color",       "pens",
                                 "leaf-colors",   "leaf-shape",   "petal-color", "fruit-color",
                                 "opacity",       "background",   "perspective", "root-x",
                                 "root-y",        "horizon",      "output",      "spring-colors",
                                 "autumn-colors", "winter-colors" };
  g_autoptr (RomSettings) copy = rom_settings_copy (settings);

  for (guint i = 0; i < G_N_ELEMENTS (others); i++)
    rom_settings_reset (copy, others[i]);
  return rom_keyfile_format (copy);
}

static Nursery *
grow (const RomSettings *settings, RomCache *cache, RomJob *job, GError **error)
{
  g_autofree char *key = growth_key (settings);
  g_autoptr (Nursery) nursery = rom_cache_get (cache, key);

  if (nursery != NULL)
    return g_steal_pointer (&nursery);
  nursery = g_atomic_rc_box_new0 (Nursery);
  *nursery = (Nursery){ plan (settings), rom_grammar_new (settings, error), settings, job };
  if (nursery->grammar == NULL)
    return NULL;
  rom_job_for_each (job, nursery->seedlings->len, grow_one, nursery);
  if (!rom_job_check (job, error))
    return NULL;
  for (guint i = 0; i < nursery->seedlings->len; i++)
    if (figure_at (nursery, i) == NULL)
      {
        g_propagate_error (
            error, g_steal_pointer (&g_array_index (nursery->seedlings, Seedling, i).error));
        return NULL;
      }
  if (!(rom_box_extent (&figure_at (nursery, 0)->bounds) > 1e-20))
    {
      rom_figure_fail_empty (error);
      return NULL;
    }
  rom_cache_put (cache, key, nursery, nursery->n_shapes * sizeof (RomShape), nursery_clear);
  return g_steal_pointer (&nursery);
}

static double
stem_width (const RomSettings *settings, const RomFigure *figure)
{
  return rom_settings_has (settings, "line-width")
             ? 0
             : rom_figure_stem_width (settings, MAX (rom_box_extent (&figure->bounds), 0),
                                      figure->is_tapered,
                                      figure->drawn_length / (double) MAX (figure->segments, 1));
}

static RomBox
outer_bounds (const RomSettings *settings, const RomFigure *figure)
{
  return rom_box_grow (&figure->bounds, stem_width (settings, figure) / 2);
}

typedef struct
{
  const RomSettings *settings;
  const RomStage *stage;
  const Nursery *nursery;
  GArray *plants;
  double pixel_width; /* of lines, if it is given */
} Garden;

static void
plant_clear (gpointer data)
{
  rom_figure_unref (((RomPlant *) data)->figure);
}

static void
add_plant (Garden *garden, RomFigure *figure, const cairo_matrix_t *matrix, double nearness)
{
  RomPlant plant = { g_atomic_rc_box_acquire (figure), *matrix, hypot (matrix->xx, matrix->yx) };
  double width = garden->pixel_width > 0 ? garden->pixel_width * nearness
                                         : stem_width (garden->settings, figure) * plant.scale;

  /* An automatic line never fades away. */
  if (garden->pixel_width == 0 && !rom_settings_has (garden->settings, "thickness"))
    width = MAX (width, garden->stage->pixel_scale);
  plant.line_width = figure->widest > 0 ? width / figure->widest : 0;
  g_array_append_val (garden->plants, plant);
}

static void
place_single (Garden *garden)
{
  const RomFigure *full = figure_at (garden->nursery, 0);
  RomBox bounds = outer_bounds (garden->settings, full);
  RomPoint pivot =
      full->has_branches && full->is_tapered ? (RomPoint){ 0, 0 } : rom_box_center (&bounds);
  cairo_matrix_t matrix =
      rom_standing_is_by_hand (garden->settings)
          ? rom_standing_matrix (garden->settings, garden->stage, &bounds)
          : rom_placement_matrix (garden->settings, garden->stage, &bounds, pivot,
                                  garden->pixel_width / 2
                                      + garden->stage->pixel_scale * (garden->pixel_width > 0));

  add_plant (garden, figure_at (garden->nursery, garden->nursery->seedlings->len - 1), &matrix, 1);
}

/* Scales each generation to the extent 1, and sets them in a row or under each other. */
static void
place_generations (Garden *garden)
{
  gboolean stacked = rom_settings_is (garden->settings, "layout", "stack");
  guint n = garden->nursery->seedlings->len;
  cairo_matrix_t cells[MAX_SIDE_BY_SIDE], whole;
  RomBox all = ROM_BOX_EMPTY;
  double next = 0;

  for (guint i = 0; i < n; i++)
    {
      RomBox box = figure_at (garden->nursery, (i + 1) % n)->bounds;
      double scale = 1 / rom_box_extent (&box);

      cells[i] = (cairo_matrix_t){ 0 };
      if (!(scale > 0 && scale < 1e20))
        continue;
      cells[i] =
          (cairo_matrix_t){ scale,
                            0,
                            0,
                            scale,
                            stacked ? -scale * rom_box_center (&box).x : next - scale * box.x0,
                            stacked ? -next - scale * box.y1 : -scale * box.y0 };
      next += GAP + scale * (stacked ? box.y1 - box.y0 : box.x1 - box.x0);
      box = outer_bounds (garden->settings, figure_at (garden->nursery, (i + 1) % n));
      box = rom_box_transform (&box, &cells[i]);
      all = rom_box_union (&all, &box);
    }
  whole = rom_placement_matrix (garden->settings, garden->stage, &all, rom_box_center (&all),
                                garden->pixel_width / 2);
  for (guint i = 0; i < n; i++)
    if (cells[i].xx > 0)
      {
        cairo_matrix_multiply (&cells[i], &cells[i], &whole);
        add_plant (garden, figure_at (garden->nursery, (i + 1) % n), &cells[i], 1);
      }
}

static gboolean
place_scattered (Garden *garden, GError **error)
{
  g_autoptr (GArray) seats = rom_scatter_seats (garden->settings, garden->stage, error);
  double extent = rom_box_extent (&figure_at (garden->nursery, 0)->bounds);

  for (guint i = 0; seats != NULL && i < seats->len; i++)
    {
      RomSeat *seat = &g_array_index (seats, RomSeat, i);

      cairo_matrix_scale (&seat->matrix, 1 / extent, 1 / extent);
      add_plant (garden, figure_at (garden->nursery, seat->number + 1), &seat->matrix,
                 seat->nearness);
    }
  return seats != NULL;
}

GArray *
rom_garden_new (const RomSettings *settings, const RomStage *stage, RomJob *job, GError **error)
{
  g_autoptr (Nursery) nursery = grow (settings, stage->cache, job, error);
  g_autoptr (GArray) plants = g_array_new (FALSE, FALSE, sizeof (RomPlant));
  Garden garden = { settings, stage, nursery, plants,
                    rom_settings_real (settings, "line-width") * stage->pixel_scale };

  g_array_set_clear_func (plants, plant_clear);
  if (nursery == NULL || (is_scattered (settings) && !place_scattered (&garden, error)))
    return NULL;
  if (!is_scattered (settings))
    (rom_settings_is (settings, "layout", "single") ? place_single : place_generations) (&garden);
  return g_steal_pointer (&plants);
}

gboolean
rom_garden_navigate (RomSettings *settings, const RomStage *stage, const RomGesture *gesture)
{
  RomGesture resize = { { 0.5 + rom_settings_real (settings, "offset-x") / 100,
                          0.5 + rom_settings_real (settings, "offset-y") / 100 },
                        gesture->zoom,
                        gesture->shift };

  /* A given shape stays where it is, and its leaves are resized. */
  if (!rom_settings_is (settings, "grow", "free"))
    resize.shift = (RomPoint){ 0 };
  else if (rom_standing_is_by_hand (settings) && !is_scattered (settings))
    {
      RomPoint root = rom_standing_root (settings);

      rom_standing_set_root (settings,
                             (RomPoint){ root.x + gesture->shift.x, root.y + gesture->shift.y });
      rom_settings_set_number (settings, "scale",
                               rom_settings_real (settings, "scale") * gesture->zoom);
      return TRUE;
    }
  return rom_placement_navigate (
      settings, stage,
      !rom_settings_is (settings, "grow", "free") || is_scattered (settings) ? &resize : gesture);
}
