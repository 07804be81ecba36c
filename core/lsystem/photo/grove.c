/* The specimens of a photograph in their places, and the view of them. */
#include "core/lsystem/photo/grove.h"

#include "core/base/random.h"
#include "core/lsystem/grammar/constants.h"
#include "core/lsystem/photo/materials.h"
#include "core/lsystem/photo/mix.h"
#include "core/lsystem/site/scatter.h"
#include "core/lsystem/site/standing.h"
#include "core/scene/placement.h"
#include "core/scene/scene.h"
#include "core/trace/noise.h"

/* How many times the crowns of scattered plants may cover their ground. */
#define MAX_CROWDING 5.0f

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

/* Takes @specimen. Another species has its own gradient. */
static void
add_kind (RomGrove *grove, RomSpecimen *specimen, const RomSettings *settings,
          const RomStage *stage)
{
  RomMaterials *materials = g_new (RomMaterials, 1);
  g_autofree RomStage *own = g_memdup2 (stage, sizeof *stage);

  if (!rom_settings_is (settings, "gradient", ROM_ACTIVE_GRADIENT))
    rom_paints_gradient (NULL, rom_settings_text (settings, "gradient"), &own->gradient, NULL);
  rom_materials_init (materials, settings, own, specimen->radius);
  g_ptr_array_add (grove->specimens, specimen);
  g_ptr_array_add (grove->materials, materials);
}

static void
stand_up (RomGrove *grove, GArray *stands, guint kind, RomPlace place)
{
  const RomSpecimen *specimen = grove->specimens->pdata[kind];

  g_array_append_vals (
      stands, &(RomStand){ specimen->solid, place, specimen->gloom, grove->materials->pdata[kind] },
      1);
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
  return rom_standing_is_by_hand (settings)
             ? rom_standing_matrix (upright, stage, &box)
             : rom_placement_matrix (upright, stage, &box, (RomPoint){ 0, 0 }, 0);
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
  RomSpecimen *specimen;
  RomPlace place;
  float lowest = 0;

  rom_settings_reset (grown, "growth");
  if ((full = rom_specimen_get (grown, 0, stage, job, error)) == NULL)
    return FALSE;
  grove->matrix = frame (full, settings, stage, grove->tilt);
  if (rom_settings_is_default (settings, "growth") && !rom_settings_has (settings, "line-width"))
    specimen = g_atomic_rc_box_acquire (full);
  else
    specimen = rom_specimen_get (young,
                                 (float) (rom_settings_real (settings, "line-width")
                                          * stage->pixel_scale / grove->matrix.xx),
                                 stage, job, error);
  if (specimen == NULL)
    return FALSE;
  add_kind (grove, specimen, settings, stage);
  place = stance (ROM_RADIANS (rom_settings_real (settings, "view-turn")),
                  ROM_RADIANS (rom_settings_real (settings, "rotation")),
                  specimen->extent / full->extent);
  for (guint i = 0; i < specimen->outline->len && !specimen->is_rooted; i++)
    lowest = MIN (lowest, rom_place_point (&place, outline_point (specimen, i))[1]);
  place.origin[1] = -lowest;
  stand_up (grove, stands, 0, place);
  return TRUE;
}

/* A wall is laid down as the ground, which catches shadows, and is seen from above. */
static gboolean
place_shaped (RomGrove *grove, GArray *stands, const RomSettings *settings, const RomStage *stage,
              RomJob *job, GError **error)
{
  g_autoptr (RomSettings) young = settings_of_growth (settings);
  RomSpecimen *specimen = rom_specimen_get (young, 0, stage, job, error);
  double scale = specimen != NULL ? specimen->size * stage->height : 0;

  if (specimen == NULL)
    return FALSE;
  add_kind (grove, specimen, settings, stage);
  grove->is_wall = rom_settings_is (settings, "grow", "climb");
  grove->tilt = grove->is_wall ? G_PI / 2 : grove->tilt;
  grove->matrix = (cairo_matrix_t){
    scale, 0, 0, -scale, specimen->root.x * stage->height, specimen->root.y * stage->height
  };
  stand_up (grove, stands, 0,
            grove->is_wall ? (RomPlace){ { 1, 0, 0 }, { 0, 0, -1 }, { 0, 1, 0 } }
                           : ROM_PLACE_IDENTITY);
  return TRUE;
}

/* Shrinks plants that would stand in each other many times over. A ray has to try all that it is in. */
static void
make_room (RomGrove *grove, GArray *stands)
{
  RomStand *first = (RomStand *) (gpointer) stands->data, *end = first + stands->len;
  RomBounds ground = ROM_BOUNDS_EMPTY;
  float crowns = 0, share = 1;

  for (const RomStand *stand = first; stand < end; stand++)
    {
      rom_bounds_add (&ground, stand->place.origin);
      crowns += ROM_TAU / 2 * stand->solid->girth * stand->solid->girth
                * rom_vec_dot (stand->place.x, stand->place.x);
    }
  /* The ground reaches half a crown past the roots, and so shrinks too. */
  for (int pass = 0; pass < 8 && crowns > 0; pass++)
    {
      RomVec span = ground.high - ground.low + share * sqrtf (crowns / (float) stands->len);

      share = MIN (sqrtf (MAX_CROWDING * span[0] * span[2] / crowns), 1);
    }
  for (RomStand *stand = first; stand < end; stand++)
    stand->place = (RomPlace){ stand->place.x * share, stand->place.y * share,
                               stand->place.z * share, stand->place.origin };
  grove->room = share;
}

/* The world's unit is the stage's height, and each plant stands where its seat is seen. Species and
 * ages keep their true sizes beside the first individual. */
static gboolean
place_scattered (RomGrove *grove, GArray *stands, const RomSettings *settings,
                 const RomStage *stage, RomJob *job, GError **error)
{
  g_autoptr (GArray) seats = rom_scatter_seats (settings, stage, error);
  const cairo_matrix_t *front =
      seats != NULL ? &g_array_index (seats, RomSeat, seats->len - 1).matrix : NULL;
  g_autoptr (RomSettings) young = settings_of_growth (settings);
  double grown = MAX (rom_settings_real (settings, "growth") / 100, 0.05);
  g_autoptr (GArray) mix =
      seats == NULL ? NULL
                    : rom_mix_grow (young, stage, seats->len,
                                    (float) (rom_settings_real (settings, "line-width")
                                             * stage->pixel_scale / hypot (front->xx, front->yx)),
                                    job, error);

  if (mix == NULL)
    return FALSE;
  for (RomIndividual *one = (RomIndividual *) (gpointer) mix->data;
       grove->specimens->len < mix->len; one++)
    add_kind (grove, g_steal_pointer (&one->specimen), one->settings, stage);
  grove->tilt = MAX (grove->tilt, ROM_RADIANS (ROM_EYE_LEVEL));
  grove->matrix = (cairo_matrix_t){ stage->height, 0, 0, -stage->height, front->x0, front->y0 };
  for (guint i = 0; i < seats->len; i++)
    {
      const RomSeat *seat = &g_array_index (seats, RomSeat, i);
      guint64 key = rom_random_mix (rom_settings_seed (settings), seat->number);
      /* Species grow in drifts, and each has about its share. */
      float drift = rom_noise ((RomVec){ (float) seat->matrix.x0 * 3, (float) seat->matrix.y0 * 14 }
                               / (float) stage->height);
      guint kind = rom_mix_choose (
          mix, rom_fraction (0.6f * (float) rom_random_unit (key, 1) + 1.7f * drift));
      double turn = rom_settings_real (settings, "wind") == 0 ? 360 * rom_random_unit (key, 0) : 0;
      double size = ((const RomSpecimen *) grove->specimens->pdata[kind])->extent
                    / ((const RomSpecimen *) grove->specimens->pdata[0])->extent;
      RomPlace place = stance (ROM_RADIANS (turn + rom_settings_real (settings, "view-turn")),
                               atan2 (seat->matrix.xy, -seat->matrix.yy),
                               grown * CLAMP (size, 0.02, 5)
                                   * hypot (seat->matrix.xy, seat->matrix.yy) / stage->height);

      place.origin = (RomVec){ (float) (seat->matrix.x0 - front->x0), 0,
                               (float) ((seat->matrix.y0 - front->y0) / sin (grove->tilt)) }
                     / (float) stage->height;
      stand_up (grove, stands, kind, place);
    }
  make_room (grove, stands);
  return TRUE;
}

RomGrove *
rom_grove_new (const RomSettings *settings, const RomStage *stage, RomJob *job, GError **error)
{
  g_autoptr (GArray) stands = g_array_new (FALSE, FALSE, sizeof (RomStand));
  RomGrove *grove = g_new0 (RomGrove, 1);

  grove->specimens = g_ptr_array_new_with_free_func ((GDestroyNotify) rom_specimen_unref);
  grove->room = 1;
  grove->materials = g_ptr_array_new_with_free_func (g_free);
  grove->tilt = rom_specimen_tilt (settings, stage);
  if (!(!rom_settings_is (settings, "grow", "free") ? place_shaped
        : rom_settings_is (settings, "scatter", "none")
            ? place_single
            : place_scattered) (grove, stands, settings, stage, job, error))
    {
      rom_grove_free (grove);
      return NULL;
    }
  grove->world = rom_world_new (g_steal_pointer (&stands));
  grove->gloom = rom_gloom_map_new (grove->world);
  return grove;
}

void
rom_grove_free (RomGrove *grove)
{
  g_clear_pointer (&grove->world, rom_world_free);
  g_clear_pointer (&grove->gloom, rom_gloom_map_free);
  g_ptr_array_unref (grove->specimens);
  g_ptr_array_unref (grove->materials);
  g_free (grove);
}

void
rom_grove_aim (const RomGrove *grove, double shrink, RomCamera *camera)
{
  const RomVec right = { 1, 0, 0 },
               up = { 0, (float) cos (grove->tilt), (float) -sin (grove->tilt) };
  float before = -INFINITY;

  camera->gloom = grove->gloom;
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
