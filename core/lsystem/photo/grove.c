/* The specimens of a photograph in their places, and the view of them. */
#include "core/lsystem/photo/grove.h"

#include "core/base/random.h"
#include "core/lsystem/geometry/scatter.h"
#include "core/lsystem/grammar/constants.h"
#include "core/scene/placement.h"
#include "core/scene/scene.h"

/* Whoever looks level stands on the ground, and sees it at this angle. */
#define EYE_LEVEL 6.0
/* Scattered plants are this many individuals, each turned another way. */
#define INDIVIDUALS 6

static double
tilt_of (const RomSettings *settings)
{
  double tilt = rom_settings_real (settings, "view-tilt");

  return ROM_RADIANS (tilt + MAX (EYE_LEVEL - fabs (tilt) / 2, 0));
}

/* Turned on its upright axis, and then leaning to the right. The angles are in radians. */
static RomPlace
stance (double turn, double lean, double size)
{
  float c = (float) cos (turn), s = (float) sin (turn), upright = (float) (size * cos (lean)),
        aside = (float) (size * sin (lean));

  return rom_place_within (
      &(RomPlace){ { upright, -aside }, { aside, upright }, { 0, 0, (float) size } },
      &(RomPlace){ { c, 0, -s }, { 0, 1, 0 }, { s, 0, c } });
}

static RomVec
outline_point (const RomSpecimen *specimen, guint index)
{
  return ((const RomVec *) (gconstpointer) specimen->outline->data)[index];
}

static void
stand_up (RomGrove *grove, GArray *stands, const RomSpecimen *specimen, RomPlace place)
{
  g_array_append_vals (stands, &(RomStand){ specimen->solid, place, specimen->gloom }, 1);
  grove->n_leaves += specimen->n_leaves;
  grove->n_stems += specimen->n_stems;
}

/* The frame holds the upright plant, and the ground under its crown. */
static cairo_matrix_t
frame (const RomSpecimen *specimen, const RomSettings *settings, const RomStage *stage, double tilt)
{
  RomPlace place = stance (ROM_RADIANS (rom_settings_real (settings, "view-turn")), 0, 1);
  double rise = cos (tilt), sink = sin (tilt);
  g_autoptr (RomSettings) upright = rom_settings_copy (settings);
  RomBox box = ROM_BOX_EMPTY;

  for (guint i = 0; i < specimen->outline->len; i++)
    {
      RomVec point = rom_place_point (&place, outline_point (specimen, i));

      rom_box_add (&box, point[0], MAX (point[1], 0) * rise - point[2] * sink, 0);
      rom_box_add (&box, point[0], -0.7 * point[2] * MAX (sink, 0), 0);
    }
  box = rom_box_grow (&box, MAX (specimen->radius / 2, 1e-3));
  rom_settings_reset (upright, "rotation");
  return rom_placement_matrix (upright, stage, &box, (RomPoint){ 0, 0 }, 0);
}

/* A species is younger by its growth, and any other figure has fewer generations. */
static RomSettings *
settings_of_growth (const RomSettings *settings)
{
  RomSettings *young = rom_settings_copy (settings);

  if (!rom_rules_count_generations (settings))
    {
      rom_settings_set_number (young, "age",
                               rom_settings_real (settings, "age")
                                   * rom_settings_real (settings, "growth") / 100);
      rom_settings_reset (young, "growth");
    }
  return young;
}

/* The frame is that of the full-grown figure, and only then is a width in pixels known. */
static gboolean
place_single (RomGrove *grove, GArray *stands, const RomSettings *settings, const RomStage *stage,
              RomJob *job, GError **error)
{
  g_autoptr (RomSettings) grown = rom_settings_copy (settings);
  g_autoptr (RomSettings) young = settings_of_growth (settings);
  g_autoptr (RomSpecimen) full = NULL;
  guint64 seed = rom_settings_seed (settings);
  RomSpecimen *specimen;
  RomPlace place;
  float lowest = 0;

  rom_settings_reset (grown, "growth");
  if ((full = rom_specimen_get (grown, seed, 0, stage->cache, job, error)) == NULL)
    return FALSE;
  grove->matrix = frame (full, settings, stage, grove->tilt);
  if (rom_settings_is_default (settings, "growth") && !rom_settings_has (settings, "line-width"))
    specimen = g_atomic_rc_box_acquire (full);
  else
    specimen = rom_specimen_get (young, seed,
                                 (float) (rom_settings_real (settings, "line-width")
                                          * stage->pixel_scale / grove->matrix.xx),
                                 stage->cache, job, error);
  if (specimen == NULL)
    return FALSE;
  g_ptr_array_add (grove->specimens, specimen);
  place = stance (ROM_RADIANS (rom_settings_real (settings, "view-turn")),
                  ROM_RADIANS (rom_settings_real (settings, "rotation")),
                  specimen->extent / full->extent);
  for (guint i = 0; i < specimen->outline->len && !specimen->is_rooted; i++)
    lowest = MIN (lowest, rom_place_point (&place, outline_point (specimen, i))[1]);
  place.origin[1] = -lowest;
  stand_up (grove, stands, specimen, place);
  return TRUE;
}

typedef struct
{
  const RomSettings *settings;
  RomCache *cache;
  const RomJob *job;
  double width;
  RomSpecimen *specimens[INDIVIDUALS];
  GError *errors[INDIVIDUALS];
} Nursery;

static void
grow_one (guint index, gpointer data)
{
  Nursery *nursery = data;

  nursery->specimens[index] = rom_specimen_get (
      nursery->settings, rom_random_mix (rom_settings_seed (nursery->settings), index),
      nursery->width, nursery->cache, nursery->job, &nursery->errors[index]);
}

static gboolean
grow_several (RomGrove *grove, Nursery *nursery, guint n, GError **error)
{
  gboolean ok;

  rom_job_for_each (nursery->job, n, grow_one, nursery);
  ok = rom_job_check (nursery->job, error);
  for (guint i = 0; i < n; i++)
    {
      if (nursery->specimens[i] != NULL)
        g_ptr_array_add (grove->specimens, nursery->specimens[i]);
      else if (ok)
        g_propagate_error (error, g_steal_pointer (&nursery->errors[i]));
      ok &= nursery->specimens[i] != NULL;
      g_clear_error (&nursery->errors[i]);
    }
  return ok;
}

/* The world's unit is the stage's height, and each plant stands where its seat is seen. */
static gboolean
place_scattered (RomGrove *grove, GArray *stands, const RomSettings *settings,
                 const RomStage *stage, RomJob *job, GError **error)
{
  g_autoptr (GArray) seats = rom_scatter_seats (settings, stage, error);
  const cairo_matrix_t *front =
      seats != NULL ? &g_array_index (seats, RomSeat, seats->len - 1).matrix : NULL;
  g_autoptr (RomSettings) young = settings_of_growth (settings);
  double grown = MAX (rom_settings_real (settings, "growth") / 100, 0.05);
  Nursery nursery = { young, stage->cache, job };

  if (seats == NULL)
    return FALSE;
  nursery.width = (float) (rom_settings_real (settings, "line-width") * stage->pixel_scale
                           / hypot (front->xx, front->yx));
  if (!grow_several (grove, &nursery, MIN (seats->len, INDIVIDUALS), error))
    return FALSE;
  grove->tilt = MAX (grove->tilt, ROM_RADIANS (EYE_LEVEL));
  grove->matrix = (cairo_matrix_t){ stage->height, 0, 0, -stage->height, front->x0, front->y0 };
  for (guint i = 0; i < seats->len; i++)
    {
      const RomSeat *seat = &g_array_index (seats, RomSeat, i);
      double turn = rom_settings_real (settings, "wind") == 0
                        ? 360 * rom_random_unit (rom_settings_seed (settings), seat->number)
                        : 0;
      RomPlace place = stance (ROM_RADIANS (turn + rom_settings_real (settings, "view-turn")),
                               atan2 (seat->matrix.xy, -seat->matrix.yy),
                               grown * hypot (seat->matrix.xy, seat->matrix.yy) / stage->height);

      place.origin = (RomVec){ (float) (seat->matrix.x0 - front->x0), 0,
                               (float) ((seat->matrix.y0 - front->y0) / sin (grove->tilt)) }
                     / (float) stage->height;
      stand_up (grove, stands, grove->specimens->pdata[seat->number % grove->specimens->len],
                place);
    }
  return TRUE;
}

RomGrove *
rom_grove_new (const RomSettings *settings, const RomStage *stage, RomJob *job, GError **error)
{
  g_autoptr (GArray) stands = g_array_new (FALSE, FALSE, sizeof (RomStand));
  RomGrove *grove = g_new0 (RomGrove, 1);

  grove->specimens = g_ptr_array_new_with_free_func ((GDestroyNotify) rom_specimen_unref);
  grove->tilt = tilt_of (settings);
  if (!(rom_settings_is (settings, "scatter", "none") ? place_single : place_scattered) (
          grove, stands, settings, stage, job, error))
    {
      rom_grove_free (grove);
      return NULL;
    }
  grove->world = rom_world_new (g_steal_pointer (&stands));
  return grove;
}

void
rom_grove_free (RomGrove *grove)
{
  g_clear_pointer (&grove->world, rom_world_free);
  g_ptr_array_unref (grove->specimens);
  g_free (grove);
}

void
rom_grove_aim (const RomGrove *grove, double shrink, RomCamera *camera)
{
  const RomVec right = { 1, 0, 0 },
               up = { 0, (float) cos (grove->tilt), (float) -sin (grove->tilt) };
  float before = -INFINITY;

  camera->forward = rom_vec_cross (up, right);
  for (int i = 0; i < 8; i++)
    before =
        MAX (before, -rom_vec_dot (rom_bounds_corner (&grove->world->bounds, i), camera->forward));
  camera->pixel = (float) (shrink / grove->matrix.xx);
  camera->right = right * camera->pixel;
  camera->down = up * -camera->pixel;
  camera->corner = right * (float) (-grove->matrix.x0 / grove->matrix.xx)
                   + up * (float) (grove->matrix.y0 / grove->matrix.xx)
                   - camera->forward * (before + 0.01f);
}
