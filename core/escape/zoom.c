/* A zoom as an animation: frames from the whole set down to the view.
 *
 * All frames have one center, limit and ladder of colors, and so one reference orbit. Where they follow
 * each other closely, they are cut from key pictures: one of twice the size for each halving of the width. */
#include "core/escape/zoom.h"

#include "core/escape/ladder.h"
#include "core/escape/scene.h"
#include "core/plane/view.h"
#include "core/scene/dissolve.h"

#define MAX_LAYERS 1000
#define MAX_FRAMES 99999
/* Frames for each halving of the width, unless a number is given. */
#define USUAL_LAYERS 3
#define USUAL_FILES 25
#define MOST_USUAL_LAYERS 120
/* A key picture costs about as much as so many frames. */
#define KEY_COST 4
/* Two of this many pixels take 1 GB. */
#define MAX_KEY_PIXELS (1 << 25)
#define MAX_SURVEYS 64

static const RomChoice outputs[] = {
  ROM_PIXEL_OUTPUTS,
  { "zoom-layers", N_ ("Zoom animation as layers") },
  { "zoom-files", N_ ("Zoom animation as files") },
  { NULL, NULL },
};

const RomParam rom_zoom_output_params[] = {
  { "output", ROM_PARAM_CHOICE, "drawable", N_ ("Output"), N_ ("Where the result goes"),
    .choices = outputs, .flags = ROM_PARAM_STICKY },
  { "frames", ROM_PARAM_INT, "", N_ ("Frames"),
    N_ ("How many pictures lead down to this view; without a number, that follows its depth"),
    .min = 2, .max = MAX_FRAMES, .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_STICKY,
    .when = "output=zoom-layers|zoom-files" },
  { "first-width", ROM_PARAM_DECIMAL, "", N_ ("First width"),
    N_ ("The width of the first frame in the plane; without it, that frame shows the whole set"),
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_STICKY, .when = "output=zoom-layers|zoom-files" },
  { "file", ROM_PARAM_FILE, "", N_ ("File"),
    N_ ("The name of the frames: zoom.png gives zoom-00001.png and so on"),
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_STICKY, .when = "output=zoom-files" },
  { NULL },
};

typedef struct
{
  int level;
  RomColor *pixels; /* NULL while there is none */
  gboolean opaque;
  const char *warning;
} Key;

/* A view's level is the number of halvings from its width to the last. */
typedef struct
{
  RomReel reel;
  double first_level;
  RomStage stage; /* with a cache for the reference orbit */
  Key keys[2];    /* by the last bit of their level */
} Zoom;

static double
level_of (const RomReel *reel, int number)
{
  return ((const Zoom *) reel)->first_level * (reel->n_frames - number) / (reel->n_frames - 1);
}

static void
choose (const RomReel *reel, RomSettings *frame, int number)
{
  rom_view_widen (frame, level_of (reel, number));
}

static RomScene *
scene_at (const Zoom *zoom, double level, gboolean is_key, RomJob *job, GError **error)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (zoom->reel.whole);
  g_autofree RomStage *stage = g_memdup2 (&zoom->stage, sizeof *stage);

  rom_view_widen (settings, level);
  if (is_key)
    {
      stage->width *= 2;
      stage->height *= 2;
      rom_settings_set_number (settings, "antialias",
                               ceil (rom_settings_real (settings, "antialias") / 2));
    }
  return rom_scene_new (settings, stage, job, error);
}

static RomScene *
prepare_alone (RomReel *reel, int number, RomJob *job, GError **error)
{
  return scene_at ((Zoom *) reel, level_of (reel, number), FALSE, job, error);
}

static const Key *
need_key (Zoom *zoom, int level, RomJob *job, GError **error)
{
  Key *key = &zoom->keys[level % 2];
  g_autoptr (RomScene) scene = NULL;

  if (key->pixels != NULL && key->level == level)
    return key;
  g_clear_pointer (&key->pixels, g_free);
  if ((scene = scene_at (zoom, level, TRUE, job, error)) == NULL)
    return NULL;
  *key = (Key){ level, rom_scene_render_all (scene, job), scene->opaque, scene->warning };
  return rom_job_check (job, error) ? key : NULL;
}

static RomScene *
prepare_from_keys (RomReel *reel, int number, RomJob *job, GError **error)
{
  double level = level_of (reel, number);
  const Key *outer = need_key ((Zoom *) reel, (int) ceil (level), job, error),
            *inner =
                outer != NULL ? need_key ((Zoom *) reel, (int) floor (level), job, error) : NULL;
  RomScene *scene;

  if (inner == NULL)
    return NULL;
  scene = rom_dissolve_new (reel->stage, outer->pixels, inner->pixels, ceil (level) - level);
  scene->opaque = outer->opaque && inner->opaque;
  scene->warning = inner->warning;
  return scene;
}

static void
clear (RomReel *reel)
{
  Zoom *zoom = (Zoom *) reel;

  rom_cache_unref (zoom->stage.cache);
  g_free (zoom->keys[0].pixels);
  g_free (zoom->keys[1].pixels);
}

/* The sets of most formulas lie within 2 of the origin, and are less high than wide. */
static gboolean
find_first_level (Zoom *zoom, GError **error)
{
  g_autoptr (RomSettings) first = rom_settings_copy (zoom->reel.whole);
  RomView view, first_view;
  double radius, log2_width;

  if (!rom_view_init (&view, first, zoom->stage.width, zoom->stage.height, error))
    return FALSE;
  radius = hypot (view.width, view.height) / 2;
  log2_width = rom_view_log2_radius (&view) + log2 (view.width / radius);
  zoom->first_level =
      MAX (log2 (2
                 * MAX (fabs (creal (view.center)) + 2.1,
                        (fabs (cimag (view.center)) + 1.3) * view.width / view.height))
               - log2_width,
           1);
  if (!rom_settings_has (first, "first-width"))
    return TRUE;
  rom_view_reset (first);
  rom_settings_set (first, "width", rom_settings_text (first, "first-width"), NULL);
  if (!rom_view_init (&first_view, first, view.width, view.height, NULL) || first_view.exponent > 16
      || (zoom->first_level = first_view.log2_pixel + log2 (view.width) - log2_width) <= 0)
    return rom_fail_key (error, "first-width",
                         _ ("It must be wider than the view, and at most 50000."));
  return TRUE;
}

static gboolean
count_frames (Zoom *zoom, GError **error)
{
  const RomSettings *settings = zoom->reel.whole;
  gboolean is_files = rom_output_is_files (settings);
  double usual = is_files ? MIN (USUAL_FILES * zoom->first_level, MAX_FRAMES - 1)
                          : MIN (USUAL_LAYERS * zoom->first_level, MOST_USUAL_LAYERS - 1);

  zoom->reel.n_frames = (int) rom_settings_real_or (settings, "frames", ceil (usual) + 1);
  if (!is_files && zoom->reel.n_frames > MAX_LAYERS)
    {
      rom_fail (error, ROM_ERROR_LIMIT,
                _ ("At most %d frames can be layers. Write files for more."), MAX_LAYERS);
      return rom_error_blame (error, "frames", 0);
    }
  if (is_files && !rom_settings_has (settings, "file"))
    return rom_fail_key (error, "file", _ ("Name the files to write, such as zoom.png."));
  if (is_files && rom_settings_is (settings, "coloring", "count"))
    return rom_fail_key (error, "coloring", _ ("A PNG file cannot hold raw counts."));
  return TRUE;
}

/* Gives all frames the last one's limit, and colors that suit the counts on the way there. The last
 * comes first, so that its reference orbit serves the rest. */
static gboolean
survey (Zoom *zoom, RomJob *job, GError **error)
{
  RomSettings *whole = zoom->reel.whole;
  int n = (int) MIN (ceil (zoom->first_level) + 1, MAX_SURVEYS);
  RomExposure views[MAX_SURVEYS];
  g_autofree char *ladder = NULL;

  for (int i = n - 1; i >= 0; i--)
    {
      g_autoptr (RomScene) scene =
          scene_at (zoom, zoom->first_level * (n - 1 - i) / (n - 1), FALSE, job, error);

      if (scene == NULL)
        return FALSE;
      views[i] = rom_escape_get_coloring (scene)->exposure;
      rom_settings_set_number (whole, "iterations", views[i].limit);
      if (!rom_coloring_follows_view (rom_escape_get_coloring (scene)))
        return TRUE;
    }
  ladder = rom_ladder_fit (views, n, rom_settings_is (whole, "coloring", "histogram"));
  return rom_settings_set (whole, "pinned-colors", ladder, error);
}

/* Raw counts cannot be mixed, and a formula in doubles may have no digits for finer pixels. */
static gboolean
can_share (const Zoom *zoom, RomJob *job)
{
  g_autoptr (RomScene) key = NULL;

  return zoom->reel.n_frames > KEY_COST * (ceil (zoom->first_level) + 1)
         && 4.0 * zoom->stage.width * zoom->stage.height <= MAX_KEY_PIXELS
         && (key = scene_at (zoom, 0, TRUE, job, NULL)) != NULL && key->max_count == 0;
}

RomReel *
rom_zoom_reel_new (const RomSettings *settings, const RomStage *stage, RomJob *job, GError **error)
{
  g_autoptr (RomReel) reel = NULL;
  Zoom *zoom;

  if (!g_str_has_prefix (rom_settings_text (settings, "output"), "zoom-"))
    return NULL;
  zoom = rom_reel_alloc (sizeof *zoom, settings, stage);
  reel = &zoom->reel;
  reel->choose = choose;
  reel->clear = clear;
  zoom->stage = *stage;
  zoom->stage.cache = rom_cache_new (G_MAXSIZE);
  zoom->stage.is_drawn_once = TRUE;
  if (!find_first_level (zoom, error) || !count_frames (zoom, error) || !survey (zoom, job, error))
    return NULL;
  reel->prepare = can_share (zoom, job) ? prepare_from_keys : prepare_alone;
  return g_steal_pointer (&reel);
}
