/* What a painter sees of the plants: a coarse picture of their parts and their light. */
#include "core/lsystem/paint/sketch.h"

#include <string.h>

/* The plants get about this many pixels, and with their shadows at most that many. */
#define PLANT_PIXELS 130000
#define MAX_PIXELS 700000
#define BAND 48
#define SOFTNESS 1.7f

typedef struct
{
  RomSketch *sketch;
  RomFilm film;
  RomRect rect;
  const RomJob *job;
} Sitting;

static void
expose_band (guint index, gpointer data)
{
  const Sitting *sitting = data;
  const RomRect *rect = &sitting->rect;
  int y = (int) index * BAND;

  rom_film_expose (&sitting->film,
                   &(RomRect){ rect->x, rect->y + y, rect->width, MIN (BAND, rect->height - y) },
                   sitting->sketch->sharp + (gsize) y * rect->width, sitting->job);
}

static void
load_colors (RomSketch *sketch, const RomSettings *settings, const RomStage *stage)
{
  g_autoptr (GArray) palette =
      rom_settings_has (settings, "palette")
          ? rom_gradient_parse_stops (rom_settings_text (settings, "palette"))
          : NULL;

  sketch->paper = rom_paint_from (rom_stage_color (stage, settings, "paper-color"));
  sketch->ink = rom_paint_from (rom_stage_color (stage, settings, "ink-color"));
  for (; palette != NULL && sketch->n_colors < (int) MIN (palette->len, ROM_MAX_PALETTE);
       sketch->n_colors++)
    sketch->palette[sketch->n_colors] =
        rom_paint_from (g_array_index (palette, RomColor, sketch->n_colors));
}

/* Depths become those of the stage, which the grade knows. */
static void
study (RomSketch *sketch)
{
  gsize n = (gsize) sketch->width * sketch->height;
  RomSight sum = { 0 };

  for (gsize i = 0; i < n; i++)
    {
      sketch->sharp[i].guide[3] *= sketch->unit;
      rom_sight_add (&sum, &sketch->sharp[i], 1);
    }
  for (int part = 0; part < ROM_N_PARTS; part++)
    sketch->means[part] = rom_vec_mean (sum.parts[part]) / (sum.parts[part][3] + 1e-9f) + 1e-6f;
  sketch->soft = g_memdup2 (sketch->sharp, n * sizeof (RomSight));
  rom_sights_blur (sketch->soft, sketch->width, sketch->height, SOFTNESS);
}

RomSketch *
rom_sketch_new (const RomGrove *grove, const RomFilm *film, const RomGrade *grade,
                const RomSettings *settings, const RomStage *stage, const RomJob *job)
{
  const RomBox whole = { 0, 0, stage->width, stage->height };
  RomBox plants = rom_box_intersect (&film->camera.solid_box, &whole),
         all = rom_box_union (&film->camera.solid_box, &film->camera.shadow_box);
  RomSketch *sketch = g_new0 (RomSketch, 1);
  Sitting sitting = { sketch, *film, .job = job };

  all = rom_box_grow (&all, 0.15 * rom_box_extent (&film->camera.solid_box));
  all = rom_box_intersect (&all, &whole);
  if (rom_box_area (&all) == 0)
    all = (RomBox){ 0, 0, 1, 1 };
  sketch->unit = (float) MAX (
      sqrt (MAX (rom_box_area (&plants) / PLANT_PIXELS, rom_box_area (&all) / MAX_PIXELS)),
      0.9 * MIN (stage->pixel_scale, 1));
  sketch->unit *= (float) rom_settings_real (settings, "brush") / 100;
  sitting.rect =
      rom_box_to_rect (&(RomBox){ all.x0 / sketch->unit, all.y0 / sketch->unit,
                                  all.x1 / sketch->unit + 1, all.y1 / sketch->unit + 1 });
  sitting.film.camera.unlit = 0;
  sitting.film.rounds = 1;
  rom_grove_aim (grove, sketch->unit, &sitting.film.camera);
  rom_camera_settle (&sitting.film.camera);
  sketch->width = sitting.rect.width;
  sketch->height = sitting.rect.height;
  sketch->corner =
      (RomPoint){ (double) sitting.rect.x * sketch->unit, (double) sitting.rect.y * sketch->unit };
  sketch->sharp = g_new0 (RomSight, rom_rect_area (&sitting.rect));
  sketch->grade = *grade;
  rom_job_for_each (job, (sketch->height + BAND - 1) / BAND, expose_band, &sitting);
  study (sketch);
  load_colors (sketch, settings, stage);
  return sketch;
}

void
rom_sketch_free (RomSketch *sketch)
{
  g_free (sketch->sharp);
  g_free (sketch->soft);
  g_free (sketch);
}
