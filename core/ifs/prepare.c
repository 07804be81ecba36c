/* From settings to an IFS scene. */
#include "core/ifs/prepare.h"

#include "core/base/text.h"
#include "core/ifs/classroom.h"
#include "core/scene/placement.h"

/* A solid figure needs a point in every part of its pixels. */
#define SOLID_FACTOR 3
#define DRAFT_QUALITY 5
/* The log-density is 1 at the exposure's unit, and this many times the unit's slope at 0. */
#define LOG_RANGE 12.0

/* The tones table spans all masses, with fine steps at the faint end. */
static inline float
tone_position (float mass)
{
  return sqrtf (mass / (mass + 2));
}

static void
make_tables (RomIfsScene *scene, const RomSettings *settings)
{
  double brightness = rom_settings_real (settings, "brightness"),
         gamma = rom_settings_real (settings, "gamma");

  for (int i = 0; i < ROM_GRADIENT_SIZE; i++)
    {
      double t = (double) i / (ROM_GRADIENT_SIZE - 1), mass = 2 * t * t / (1.0001 - t * t);
      double level = log1p (LOG_RANGE * brightness * mass) / log1p (LOG_RANGE);

      scene->tones.samples[i] =
          (RomColor){ .r = (float) level, .a = (float) pow (MIN (level, 1), 1 / gamma) };
      scene->curve.samples[i] = rom_color_from_srgb (t, t, t, 1);
    }
}

static inline RomColor
shade (const RomIfsScene *scene, RomColor bin, guint parts)
{
  RomColor tone = rom_gradient_at (&scene->tones, tone_position (bin.a));
  RomColor color = rom_ifs_color (scene, rom_color_scale (bin, 1 / bin.a), 0.7f * tone.r);
  float excess = MAX (tone.r - 0.7f, 0) * scene->glow;

  if (scene->style == ROM_IFS_SOLID)
    {
      color.a *= (float) __builtin_popcount (parts) / (ROM_GAME_PARTS * ROM_GAME_PARTS);
      return color;
    }
  color = rom_color_mix (color, (RomColor){ 1, 1, 1, color.a },
                         excess * excess / (1 + excess * excess));
  color.a *= tone.a;
  return color;
}

static void
render (const RomScene *base, const RomRect *rect, RomColor *pixels, const RomJob *job)
{
  const RomIfsScene *scene = (const RomIfsScene *) base;
  gsize n = rom_rect_area (rect);
  g_autofree RomColor *bins = g_new0 (RomColor, n + 1);
  g_autofree guint16 *parts = scene->style == ROM_IFS_SOLID ? g_new0 (guint16, n + 1) : NULL;

  rom_game_play (&scene->game, rect, bins, parts, job);
  for (gsize i = 0; i < n; i++)
    pixels[i] = bins[i].a > 0 ? rom_color_over (
                    shade (scene, bins[i], parts != NULL ? parts[i] : 0), scene->background)
                              : scene->background;
}

static void
clear (RomScene *base)
{
  RomIfsScene *scene = (RomIfsScene *) base;

  g_clear_pointer (&scene->attractor, rom_attractor_free);
  g_clear_pointer (&scene->dots, g_array_unref);
  g_clear_pointer (&scene->start, g_array_unref);
}

static gboolean
read_frame (const RomSettings *settings, RomBox *frame, GError **error)
{
  double v[4];

  if (rom_maps_read_numbers (rom_settings_text (settings, "frame"), v, 4, NULL) != 4 || v[2] < v[0]
      || v[3] < v[1] || !(v[2] - v[0] + v[3] - v[1] > 1e-30))
    return rom_fail_key (error, "frame", _ ("Use four numbers: left, bottom, right and top."));
  *frame = (RomBox){ v[0], v[1], v[2], v[3] };
  return TRUE;
}

void
rom_ifs_fix_frame (RomSettings *settings, const RomBox *frame)
{
  const double values[] = { frame->x0, frame->y0, frame->x1, frame->y1 };
  g_autoptr (GString) text = g_string_new (NULL);

  for (int i = 0; i < 4; i++)
    {
      g_autofree char *number = rom_text_from_double (values[i], 12);

      g_string_append_printf (text, "%s ", number);
    }
  rom_settings_set (settings, "frame", text->str, NULL);
}

/* A scene that knows where its figure goes, but not yet how it looks. */
static RomIfsScene *
scene_new (const RomSettings *settings, const RomStage *stage, GError **error)
{
  RomIfsScene *scene = rom_scene_alloc (sizeof *scene, stage);
  g_autoptr (RomScene) base = &scene->scene;

  base->clear = clear;
  scene->style = rom_settings_choice (settings, "style");
  scene->attractor = rom_attractor_new (settings, stage, error);
  if (scene->attractor == NULL)
    return NULL;
  scene->frame = scene->attractor->bounds;
  if (scene->style == ROM_IFS_CONSTRUCTION && !rom_construction_prepare (scene, settings, error))
    return NULL;
  if (rom_settings_has (settings, "frame") && !read_frame (settings, &scene->frame, error))
    return NULL;
  scene->to_pixels =
      rom_placement_matrix (settings, stage, &scene->frame, rom_box_center (&scene->frame), 0);
  return (RomIfsScene *) g_steal_pointer (&base);
}

gboolean
rom_ifs_locate (const RomSettings *settings, const RomStage *stage, RomBox *frame,
                cairo_matrix_t *to_pixels, GError **error)
{
  g_autoptr (RomScene) scene = NULL;

  /* With a frame of its own, even a broken system has a place, and so can be repaired by hand. */
  if (rom_settings_has (settings, "frame")
          ? !read_frame (settings, frame, error)
          : (scene = (RomScene *) scene_new (settings, stage, error)) == NULL)
    return FALSE;
  if (scene != NULL)
    *frame = ((RomIfsScene *) scene)->frame;
  *to_pixels = rom_placement_matrix (settings, stage, frame, rom_box_center (frame), 0);
  return TRUE;
}

RomScene *
rom_ifs_prepare (const RomSettings *settings, const RomStage *stage, RomJob *job, GError **error)
{
  RomIfsScene *scene = scene_new (settings, stage, error);
  double quality = rom_settings_real (settings, "quality");

  if (scene == NULL)
    return NULL;
  scene->coloring = rom_settings_choice (settings, "coloring");
  scene->plain = rom_stage_color (stage, settings, "color");
  scene->background = rom_stage_color (stage, settings, "background");
  scene->gradient = stage->gradient;
  scene->glow = (float) rom_settings_real (settings, "glow") / 50;
  scene->radius =
      rom_settings_real (settings, "dot-size") / 200 * MIN (stage->width, stage->height);
  make_tables (scene, settings);
  scene->scene.render = scene->style <= ROM_IFS_SOLID ? render : rom_classroom_render;
  scene->scene.tile_size = 256;
  scene->scene.whole_tiles = TRUE;
  scene->scene.opaque = scene->background.a >= 1;
  if (isfinite (scene->attractor->similarity_dimension))
    {
      g_autofree char *dimension = rom_text_fixed (scene->attractor->similarity_dimension, 4);

      scene->scene.note = g_strdup_printf (
          _ ("Similarity dimension %s (an upper bound if the copies overlap)"), dimension);
    }
  if (scene->style == ROM_IFS_DOTS)
    rom_dots_prepare (scene, rom_settings_int (settings, "points"));
  if (scene->style <= ROM_IFS_SOLID)
    {
      rom_game_init (&scene->game, scene->attractor, &scene->to_pixels,
                     (stage->draft ? MIN (quality, DRAFT_QUALITY) : quality)
                         * (scene->style == ROM_IFS_SOLID ? SOLID_FACTOR : 1));
      rom_game_expose (&scene->game, stage->width, stage->height, job);
    }
  return &scene->scene;
}
