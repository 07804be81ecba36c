/* The photographic style: a grove, its materials and the daylight, as a scene. */
#include "core/lsystem/photo/photo.h"

#include "core/lsystem/photo/grove.h"
#include "core/lsystem/photo/materials.h"
#include "core/scene/enlarge.h"
#include "core/trace/film.h"

/* A draft gives the plants about this many pixels. */
#define DRAFT_PIXELS 6500
#define DRAFT_TILE 32
/* The height of the grass around a trunk, in its radii. */
#define TURF 0.45f

typedef struct
{
  RomScene scene;
  RomGrove *grove;
  RomMaterials materials;
  RomFilm film;
} Photo;

static void
render (const RomScene *base, const RomRect *rect, RomColor *pixels, const RomJob *job)
{
  const Photo *photo = (const Photo *) base;
  const RomPalette *palette = &photo->materials.palette;

  rom_film_expose (&photo->film, rect, pixels, job);
  for (gsize i = 0; i < rom_rect_area (rect); i++)
    {
      pixels[i].a *= palette->opacity;
      pixels[i] = rom_color_over (pixels[i], palette->background);
    }
}

static void
clear (RomScene *base)
{
  rom_grove_free (((Photo *) base)->grove);
}

static void
load_film (Photo *photo, const RomSettings *settings, const RomStage *stage)
{
  const RomSpecimen *specimen = photo->grove->specimens->pdata[0];
  RomFilm *film = &photo->film;

  rom_materials_init (&photo->materials, settings, stage, specimen->radius);
  film->camera.outdoors = (RomOutdoors){
    photo->grove->world,
    rom_daylight_new (ROM_RADIANS (rom_settings_real (settings, "sun-azimuth")),
                      ROM_RADIANS (MAX (rom_settings_real (settings, "sun-elevation"), 0.5)),
                      rom_settings_real (settings, "overcast") / 100),
    rom_vec_from_color (rom_stage_color (stage, settings, "ground-color")), rom_materials_dress,
    &photo->materials
  };
  film->camera.shadow = (float) rom_settings_real (settings, "shadow") / 100;
  film->camera.turf =
      specimen->is_rooted
          ? TURF * specimen->radius * rom_vec_length (ROM_STAND (photo->grove->world, 0)->place.y)
          : 0;
  film->camera.seed = rom_settings_seed (settings);
  film->camera.is_draft = stage->draft;
  film->rounds = stage->draft ? 1 : rom_settings_int (settings, "quality");
  film->exposure = exp2f ((float) rom_settings_real (settings, "exposure"));
  film->haze = rom_stage_color (stage, settings, "haze-color");
  film->haze.a *= (float) rom_settings_real (settings, "haze") / 100;
  rom_grove_aim (photo->grove, 1, &film->camera);
  rom_camera_settle (&film->camera);
}

/* The plants get few pixels, and the artwork behind them keeps all of its own. */
static RomScene *
draft_of (Photo *photo, const RomStage *stage, RomJob *job, GError **error)
{
  RomBox seen = rom_box_intersect (&photo->film.camera.solid_box,
                                   &(RomBox){ 0, 0, stage->width, stage->height });
  double shrink =
      MAX (sqrt (MAX (seen.x1 - seen.x0, 0) * MAX (seen.y1 - seen.y0, 0) / DRAFT_PIXELS), 1.5);

  photo->scene.width = (int) ceil (stage->width / shrink);
  photo->scene.height = (int) ceil (stage->height / shrink);
  photo->scene.tile_size = DRAFT_TILE;
  rom_grove_aim (photo->grove, shrink, &photo->film.camera);
  rom_camera_settle (&photo->film.camera);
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
  photo->scene.render = render;
  photo->scene.clear = clear;
  photo->scene.opaque = photo->materials.palette.background.a >= 1;
  photo->scene.note =
      g_strdup_printf (_ ("segments: %.0f, leaves: %.0f"), grove->n_stems, grove->n_leaves);
  return stage->draft ? draft_of (photo, stage, job, error) : &photo->scene;
}
