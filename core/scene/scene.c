/* A prepared picture, of which any thread can render any rectangle. */
#include "core/scene/scene.h"

#include <string.h>

static const RomChoice outputs[] = {
  ROM_PIXEL_OUTPUTS,
  { NULL, NULL },
};

const RomParam rom_output_params[] = {
  { "output", ROM_PARAM_CHOICE, "drawable", N_ ("Output"), N_ ("Where the result goes"),
    .choices = outputs, .flags = ROM_PARAM_STICKY },
  { NULL },
};

const RomParam rom_new_image_params[] = {
  { "image-width", ROM_PARAM_INT, "1920", N_ ("Width"),
    N_ ("The width of the new image, in pixels"), .min = 1, .max = 32768, .unit = "px",
    .flags = ROM_PARAM_STICKY, .when = "output=new-image" },
  { "image-height", ROM_PARAM_INT, "1080", N_ ("Height"),
    N_ ("The height of the new image, in pixels"), .min = 1, .max = 32768, .unit = "px",
    .flags = ROM_PARAM_STICKY, .when = "output=new-image" },
  { NULL },
};

const RomParam rom_seed_params[] = {
  { "seed", ROM_PARAM_INT, "1", N_ ("Variation"),
    N_ ("The seed of all random choices: the same number gives the same picture"),
    .min = G_MININT32, .max = G_MAXUINT32, .flags = ROM_PARAM_SEED },
  { NULL },
};

const RomParam rom_background_params[] = {
  { "background", ROM_PARAM_COLOR, "transparent", N_ ("Background"),
    N_ ("The color behind the figure") },
  { NULL },
};

RomScene *
rom_scene_new (const RomSettings *settings, const RomStage *stage, RomJob *job, GError **error)
{
  return rom_settings_get_tool (settings)->generator->prepare (settings, stage, job, error);
}

gpointer
rom_scene_alloc (gsize size, const RomStage *stage)
{
  RomScene *scene = g_malloc0 (size);

  scene->width = stage->width;
  scene->height = stage->height;
  scene->tile_size = 128;
  return scene;
}

void
rom_scene_free (RomScene *scene)
{
  if (scene->clear != NULL)
    scene->clear (scene);
  g_free (scene->note);
  g_free (scene);
}

/* Renders the tile whose corner is (x, y), and copies its part of @rect into @pixels. */
static void
render_through_tile (const RomScene *scene, int x, int y, const RomRect *rect, RomColor *pixels,
                     const RomJob *job)
{
  g_autofree RomColor *colors = NULL;
  RomRect tile = { x, y, MIN (scene->tile_size, scene->width - x),
                   MIN (scene->tile_size, scene->height - y) },
          part;

  if (memcmp (&tile, rect, sizeof tile) == 0)
    {
      scene->render (scene, rect, pixels, job);
      return;
    }
  colors = g_new (RomColor, rom_rect_area (&tile));
  scene->render (scene, &tile, colors, job);
  rom_rect_intersect (&tile, rect, &part);
  for (gsize row = part.y; row < (gsize) part.y + part.height; row++)
    memcpy (pixels + (row - rect->y) * rect->width + part.x - rect->x,
            colors + (row - y) * tile.width + part.x - x, part.width * sizeof *colors);
}

void
rom_scene_render (const RomScene *scene, const RomRect *rect, RomColor *pixels, const RomJob *job)
{
  int size = scene->tile_size;

  if (!scene->whole_tiles)
    {
      scene->render (scene, rect, pixels, job);
      return;
    }
  for (int y = rect->y / size * size; y < rect->y + rect->height; y += size)
    for (int x = rect->x / size * size; x < rect->x + rect->width; x += size)
      render_through_tile (scene, x, y, rect, pixels, job);
}

typedef struct
{
  const RomScene *scene;
  RomJob *job;
  RomColor *pixels;
  int columns, n_tiles, n_done;
} Picture;

static void
render_tile (guint index, gpointer data)
{
  Picture *picture = data;
  const RomScene *scene = picture->scene;
  int size = scene->tile_size;
  render_through_tile (
      scene, (int) index % picture->columns * size, (int) index / picture->columns * size,
      &(RomRect){ 0, 0, scene->width, scene->height }, picture->pixels, picture->job);
  rom_job_set_progress (picture->job,
                        (g_atomic_int_add (&picture->n_done, 1) + 1.0) / picture->n_tiles);
}

RomColor *
rom_scene_render_all (const RomScene *scene, RomJob *job)
{
  g_autofree RomColor *pixels = g_new (RomColor, (gsize) scene->width * scene->height);
  int columns = (scene->width - 1) / scene->tile_size + 1,
      rows = (scene->height - 1) / scene->tile_size + 1;
  Picture picture = { scene, job, pixels, columns, columns * rows, 0 };

  rom_job_for_each (job, picture.n_tiles, render_tile, &picture);
  return rom_job_is_cancelled (job) ? NULL : g_steal_pointer (&pixels);
}
