/* The picture of a flame. Preparing plays the whole game, and rendering only gives the colors. */
#include "core/flame/scene.h"

#include "core/base/text.h"
#include "core/flame/camera.h"
#include "core/flame/estimate.h"
#include "core/flame/tone.h"

/* Both take 16 bytes each. A picture with more cells is made in strips, with the whole game for each. */
#define MAX_PIXELS 100e6
#define MAX_CELLS (70 << 20)
#define DRAFT_SAMPLES 2e6
#define MAX_SAMPLES 1e13
/* A flame diverges if it loses more than this share of its steps, and shows less than that. */
#define LOST_SHARE 0.002
#define SEEN_SHARE 0.25
/* With fewer hits than this for each loss, the picture would show only where orbits start. */
#define FATAL_HITS 4

/* The logarithm of the density. A preview keeps it, so that a new tone needs no new game. */
typedef struct
{
  RomLight *pixels;
  RomTally tally;
} Exposure;

typedef struct
{
  RomScene scene;
  Exposure *exposure;
  RomTone tone;
} Scene;

static void
exposure_clear (gpointer exposure)
{
  g_free (((Exposure *) exposure)->pixels);
}

static void
render (const RomScene *base, const RomRect *rect, RomColor *pixels, const RomJob *job)
{
  const Scene *scene = (const Scene *) base;

  for (int y = rect->y; y < rect->y + rect->height; y++)
    for (int x = rect->x; x < rect->x + rect->width; x++)
      *pixels++ =
          rom_tone_apply (&scene->tone, scene->exposure->pixels[(gsize) y * base->width + x]);
}

static void
clear (RomScene *base)
{
  g_atomic_rc_box_release_full (((Scene *) base)->exposure, exposure_clear);
}

/* The gradient stands for 256 colors, each at the start of its share of the range. */
static void
fill_palette (RomLight *palette, const RomGradient *gradient, gboolean blends)
{
  for (int i = 0; i < ROM_PALETTE_SIZE; i++)
    {
      float index = ((float) i + 0.5f) * 256 / ROM_PALETTE_SIZE;

      palette[i] =
          rom_light_of (rom_gradient_at (gradient, (blends ? index : floorf (index)) / 255));
    }
}

static RomSpread
spread_of (const RomSettings *settings, const RomStage *stage)
{
  /* A small preview has few points, and needs some of the blur. */
  double scale = CLAMP (stage->pixel_scale, 0.4, 1);

  return (RomSpread){ stage->draft ? 1 : rom_settings_int (settings, "supersample"),
                      rom_settings_real (settings, "filter"),
                      MIN (rom_settings_real (settings, "estimator-radius") * scale,
                           stage->draft ? 3 : G_MAXDOUBLE),
                      rom_settings_real (settings, "estimator-minimum") * scale,
                      rom_settings_real (settings, "estimator-curve") };
}

static gboolean
fail_for_memory (GError **error)
{
  return rom_fail (error, ROM_ERROR_LIMIT,
                   _ ("There is not enough memory for a flame of this size."));
}

static gboolean
expose (Exposure *exposure, const RomFlameGame *game, const RomSettings *settings,
        const RomStage *stage, gsize max_cells, RomJob *job, GError **error)
{
  RomSpread spread = spread_of (settings, stage);
  g_autoptr (RomEstimator) estimator = rom_estimator_new (&spread);
  int n = spread.supersample, margin = rom_estimator_get_margin (estimator),
      width = (stage->width + 2 * margin) * n;
  int most_rows = MAX ((int) MIN (max_cells / width / n, G_MAXINT) - 2 * margin, 1),
      n_strips = (stage->height - 1) / most_rows + 1;
  cairo_matrix_t camera = rom_camera_matrix (settings, stage->width, stage->height);

  if ((exposure->pixels = g_try_new0 (RomLight, (gsize) stage->width * stage->height)) == NULL)
    return fail_for_memory (error);
  for (int strip = 0; strip < n_strips && !rom_job_is_cancelled (job); strip++)
    {
      int top = (int) ((gint64) stage->height * strip / n_strips),
          rows = (int) ((gint64) stage->height * (strip + 1) / n_strips) - top;
      RomHistogram histogram = { { width, (rows + 2 * margin) * n } };
      RomTally tally;

      if ((histogram.cells =
               g_try_new0 (RomLight, (gsize) histogram.grid.width * histogram.grid.height))
          == NULL)
        return fail_for_memory (error);
      cairo_matrix_multiply (&histogram.grid.matrix, &camera,
                             &(cairo_matrix_t){ n, 0, 0, n, margin * n, (margin - top) * n });
      tally = rom_flame_game_play (game, &histogram, job, (double) strip / n_strips,
                                   (strip + 1.0) / n_strips);
      /* Density is the share of the points in a unit of the plane's area. */
      rom_estimator_apply (estimator, &histogram,
                           rom_matrix_area (&histogram.grid.matrix)
                               / MAX (tally.n_samples - tally.n_lost, 1),
                           exposure->pixels + (gsize) top * stage->width, job);
      tally.n_hits += exposure->tally.n_hits;
      exposure->tally = tally;
      g_free (histogram.cells);
    }
  return rom_job_check (job, error);
}

static char *
key_of (const RomSettings *settings, const RomStage *stage, const RomFlameGame *game)
{
  g_autofree char *maps = rom_settings_lines (settings, "map");
  g_autofree char *view = rom_settings_join (settings, rom_camera_keys);
  g_autofree char *rest = rom_settings_join (
      settings,
      (const char *const[]){ "final", "symmetry", "seed", "quality", "supersample", "filter",
                             "estimator-radius", "estimator-minimum", "estimator-curve", NULL });
  g_autofree char *colors = g_compute_checksum_for_data (
      G_CHECKSUM_SHA1, (const guchar *) game->palette, sizeof game->palette);

  return g_strdup_printf ("flame %dx%d %d %g %s %s%s%s", stage->width, stage->height, stage->draft,
                          stage->pixel_scale, colors, view, rest, maps);
}

/* It sets @exposure even where it fails. */
static gboolean
get_exposure (Exposure **exposure, const RomFlame *flame, const RomSettings *settings,
              const RomStage *stage, gsize max_cells, RomJob *job, GError **error)
{
  g_autofree RomFlameGame *game = g_new0 (RomFlameGame, 1);
  double n_pixels = (double) stage->width * stage->height;
  g_autofree char *key = NULL;

  game->flame = flame;
  game->kernels = stage->kernels != NULL ? stage->kernels : rom_kernels_get (0);
  game->seed = rom_settings_seed (settings);
  game->n_samples = MIN (rom_settings_real (settings, "quality") * n_pixels,
                         stage->draft ? DRAFT_SAMPLES : MAX_SAMPLES);
  fill_palette (game->palette, &stage->gradient, rom_settings_bool (settings, "blend-colors"));
  key = key_of (settings, stage, game);
  if ((*exposure = rom_cache_get (stage->cache, key)) != NULL)
    return TRUE;
  *exposure = g_atomic_rc_box_new0 (Exposure);
  if (n_pixels > MAX_PIXELS * stage->pixel_scale * stage->pixel_scale)
    return rom_fail (error, ROM_ERROR_LIMIT, _ ("A flame can have at most %d million pixels."),
                     (int) (MAX_PIXELS / 1e6));
  if (!expose (*exposure, game, settings, stage, max_cells, job, error))
    return FALSE;
  rom_cache_put (stage->cache, key, *exposure, (gsize) n_pixels * sizeof (RomLight),
                 exposure_clear);
  return TRUE;
}

RomScene *
rom_flame_prepare_within (const RomSettings *settings, const RomStage *stage, gsize max_cells,
                          RomJob *job, GError **error)
{
  g_autoptr (RomFlame) flame = rom_flame_new (settings, error);
  g_autoptr (RomScene) base = NULL;
  const RomTally *tally;
  Scene *scene;

  if (flame == NULL)
    return NULL;
  scene = rom_scene_alloc (sizeof *scene, stage);
  base = &scene->scene;
  base->render = render;
  base->clear = clear;
  scene->tone = rom_tone_of (settings, stage);
  base->opaque = scene->tone.background.a >= 1;
  if (!get_exposure (&scene->exposure, flame, settings, stage, max_cells, job, error))
    return NULL;
  tally = &scene->exposure->tally;
  if (tally->n_lost > LOST_SHARE * tally->n_samples
      && tally->n_hits < SEEN_SHARE * tally->n_samples)
    base->warning = _ ("This flame diverges: its points fly off, and start again. Shrink a map, or "
                       "lower a variation’s weight.");
  if (base->warning != NULL && tally->n_hits < FATAL_HITS * tally->n_lost)
    {
      rom_fail_key (error, "map", "%s", base->warning);
      return NULL;
    }
  if (tally->n_hits == 0)
    base->warning = _ ("No point of the flame falls in this view.");
  return g_steal_pointer (&base);
}

RomScene *
rom_flame_prepare (const RomSettings *settings, const RomStage *stage, RomJob *job, GError **error)
{
  return rom_flame_prepare_within (settings, stage, MAX_CELLS, job, error);
}
