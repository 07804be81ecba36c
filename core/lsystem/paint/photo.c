/* The styles that are traced: a grove in the daylight, photographed or painted, as a scene. */
#include "core/lsystem/paint/photo.h"

#include "core/lsystem/paint/ink.h"
#include "core/lsystem/paint/watercolor.h"
#include "core/lsystem/photo/materials.h"
#include "core/scene/enlarge.h"

/* A draft gives the plants about this many pixels. */
#define DRAFT_PIXELS 6500
#define DRAFT_TILE 32
#define LARGE_PIXELS 1000000 /* for each thread */
/* The height of the grass around a trunk, in its radii. */
#define TURF 0.45f

typedef struct
{
  RomScene scene;
  RomGrove *grove;
  RomFilm film;
  RomGrade grade;
  RomSketch *sketch; /* for the painted styles */
  GArray *strokes;   /* for ink */
} Photo;

static void
render (const RomScene *base, const RomRect *rect, RomColor *pixels, const RomJob *job)
{
  const Photo *photo = (const Photo *) base;
  const RomPalette *palette = &((const RomMaterials *) photo->grove->materials->pdata[0])->palette;

  if (photo->strokes != NULL)
    rom_ink_render (photo->sketch, photo->strokes, rect, pixels);
  else if (photo->sketch != NULL)
    rom_watercolor_render (photo->sketch, rect, pixels);
  else
    rom_grade_render (&photo->grade, &photo->film, rect, pixels, job);
  for (gsize i = 0; i < rom_rect_area (rect); i++)
    {
      pixels[i].a *= palette->opacity;
      if (photo->grade.show <= ROM_SHOW_SHADOW)
        pixels[i] = rom_color_over (pixels[i], palette->background);
    }
}

static void
clear (RomScene *base)
{
  Photo *photo = (Photo *) base;

  rom_grove_free (photo->grove);
  g_clear_pointer (&photo->sketch, rom_sketch_free);
  g_clear_pointer (&photo->strokes, g_array_unref);
}

static void
aim (Photo *photo, double shrink)
{
  RomCamera *camera = &photo->film.camera;
  const RomWorld *world = photo->grove->world;
  RomGrade *grade = &photo->grade;

  rom_grove_aim (photo->grove, shrink, camera);
  rom_camera_settle (camera);
  grade->front = grade->near = INFINITY;
  grade->back = grade->far = -INFINITY;
  for (guint i = 0; i < world->stands->len + 8; i++)
    {
      RomVec point = i < 8 ? rom_bounds_corner (&world->bounds, (int) i)
                           : ROM_STAND (world, i - 8)->place.origin;
      float depth = rom_vec_dot (point - camera->corner, camera->forward) / camera->pixel;

      grade->near = MIN (grade->near, depth);
      grade->far = MAX (grade->far, depth);
      grade->front = i < 8 ? grade->front : MIN (grade->front, depth);
      grade->back = i < 8 ? grade->back : MAX (grade->back, depth);
    }
}

/* A wall that lies as the ground has the sun turned with it, and always before it. All of its shade
 * comes from the sun's rays, which under clouds spread wide. */
static RomDaylight
daylight_of (const RomGrove *grove, const RomSettings *settings, const RomStage *stage)
{
  double azimuth = ROM_RADIANS (rom_settings_real (settings, "sun-azimuth")),
         elevation = ROM_RADIANS (MAX (rom_settings_real (settings, "sun-elevation"), 0.5));
  RomDaylight light =
      rom_daylight_new (azimuth, elevation, rom_settings_real (settings, "overcast") / 100);
  RomVec tint = rom_vec_from_color (rom_stage_color (stage, settings, "sky-color")),
         sun = light.toward_sun;
  float radius = MAX (2 * rom_vec_length (light.sun_across), 0.05f);

  light.zenith *= tint;
  light.horizon *= tint;
  if (!grove->is_wall)
    return light;
  light.toward_sun = rom_vec_unit ((RomVec){ sun[0], MAX (fabsf (sun[2]), 0.6f), -sun[1] });
  rom_vec_basis (light.toward_sun, &light.sun_across, &light.sun_along);
  light.sun_across *= radius;
  light.sun_along *= radius;
  light.sun_share = MAX (light.sun_share, 0.65f);
  return light;
}

static void
load_film (Photo *photo, const RomSettings *settings, const RomStage *stage)
{
  const RomGrove *grove = photo->grove;
  const RomSpecimen *specimen = grove->specimens->pdata[0];
  RomCamera *camera = &photo->film.camera;
  RomShow show = rom_settings_choice (settings, "part");

  rom_grade_init (&photo->grade, settings, stage);
  camera->outdoors =
      (RomOutdoors){ grove->world, daylight_of (grove, settings, stage),
                     rom_vec_from_color (rom_stage_color (stage, settings, "ground-color")),
                     rom_materials_dress };
  camera->shadow =
      show <= ROM_SHOW_SHADOW ? (float) rom_settings_real (settings, "shadow") / 100 : 0;
  camera->unlit = show == ROM_SHOW_ALL      ? 0
                  : show == ROM_SHOW_SHADOW ? ~0U
                                            : ~(1U << (show - ROM_SHOW_WOOD));
  camera->turf =
      specimen->is_rooted && !grove->is_wall
          ? TURF * specimen->radius * rom_vec_length (ROM_STAND (grove->world, 0)->place.y)
          : 0;
  camera->seed = rom_settings_seed (settings);
  camera->is_draft = stage->draft;
  photo->film.rounds = stage->draft ? 1 : rom_settings_int (settings, "quality");
  aim (photo, 1);
}

/* The plants get few pixels, and the artwork behind them keeps all of its own. */
static RomScene *
draft_of (Photo *photo, const RomStage *stage, RomJob *job, GError **error)
{
  RomBox seen = rom_box_intersect (&photo->film.camera.solid_box,
                                   &(RomBox){ 0, 0, stage->width, stage->height });
  double shrink = MAX (sqrt (rom_box_area (&seen) / DRAFT_PIXELS), 1.5);

  photo->scene.width = (int) ceil (stage->width / shrink);
  photo->scene.height = (int) ceil (stage->height / shrink);
  photo->scene.tile_size = DRAFT_TILE;
  aim (photo, shrink);
  photo->grade.blur /= (float) shrink;
  photo->grade.grain = 0;
  return rom_scene_enlarge (&photo->scene, shrink, stage, job, error);
}

RomScene *
rom_photo_prepare (const RomSettings *settings, const RomStage *stage, RomJob *job, GError **error)
{
  RomGrove *grove = rom_grove_new (settings, stage, job, error);
  Photo *photo;

  if (grove == NULL)
    return NULL;
  photo = rom_scene_alloc (sizeof *photo, stage);
  photo->grove = grove;
  load_film (photo, settings, stage);
  /* Larger tiles trace less beyond their edges. */
  if ((gsize) stage->width * stage->height / rom_job_get_n_threads (job) > LARGE_PIXELS)
    photo->scene.tile_size = 256;
  photo->scene.render = render;
  photo->scene.clear = clear;
  photo->scene.opaque = rom_stage_color (stage, settings, "background").a >= 1
                        && photo->grade.show <= ROM_SHOW_SHADOW;
  photo->scene.note =
      grove->room < 0.99
          ? g_strdup_printf (_ ("So many plants have room for %.0f%% of their size"),
                             100 * grove->room)
          : g_strdup_printf (_ ("segments: %.0f, leaves: %.0f"), grove->n_stems, grove->n_leaves);
  if (rom_settings_is (settings, "style", "photo"))
    return stage->draft ? draft_of (photo, stage, job, error) : &photo->scene;
  photo->sketch = rom_sketch_new (grove, &photo->film, &photo->grade, settings, stage, job);
  if (rom_settings_is (settings, "style", "ink"))
    photo->strokes = rom_ink_plan (photo->sketch);
  if (rom_job_check (job, error))
    return &photo->scene;
  rom_scene_free (&photo->scene);
  return NULL;
}
