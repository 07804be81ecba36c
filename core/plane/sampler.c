/* Renders a function of the complex plane, with adaptive anti-aliasing in linear light. */
#include "core/plane/sampler.h"

#include <string.h>

/* Neighbors that differ by more than this, in roughly perceptual units, mark an edge. */
#define EDGE_CONTRAST 0.03f
#define PROBE_CHUNK 256

const RomParam rom_sampling_params[] = {
  { "antialias", ROM_PARAM_INT, "3", N_ ("Smooth edges"),
    N_ ("Anti-aliasing: samples per side of a pixel; 1 takes only its center"), .min = 1, .max = 16,
    .slider_min = 1, .slider_max = 8, .unit = "×" },
  { "adaptive", ROM_PARAM_BOOL, "true", N_ ("Only along edges"),
    N_ ("Save time by taking the extra samples only where a pixel differs from its neighbors") },
  { NULL },
};

/* The samples of one rectangle. A preview keeps them, so that new colors need no new orbits. */
typedef struct
{
  RomSample *centers;
  int *first_extra; /* for each pixel, one more than the index of its extra samples, or 0 */
  GArray *extras;
} Samples;

typedef struct
{
  const RomPlaneScene *plane;
  const RomJob *job;
  RomRect rect;
  RomRect padded; /* with the neighbors that edges are told from */
  Samples *samples;
} Tile;

static void
samples_clear (gpointer data)
{
  Samples *samples = data;

  g_free (samples->centers);
  g_free (samples->first_extra);
  g_array_unref (samples->extras);
}

static Samples *
trace_centers (const Tile *tile)
{
  Samples *samples = g_atomic_rc_box_new0 (Samples);
  RomPoint at[ROM_BATCH_SIZE];
  gsize done = 0, total = rom_rect_area (&tile->padded);
  int n = 0;

  samples->centers = g_new0 (RomSample, total);
  samples->extras = g_array_new (FALSE, FALSE, sizeof (RomSample));
  for (int y = 0; y < tile->padded.height; y++)
    for (int x = 0; x < tile->padded.width; x++)
      {
        at[n++] = (RomPoint){ tile->padded.x + x + 0.5, tile->padded.y + y + 0.5 };
        if (n == ROM_BATCH_SIZE || done + n == total)
          {
            tile->plane->trace (tile->plane, at, n, samples->centers + done, tile->job);
            done += n;
            n = 0;
          }
      }
  return samples;
}

static void
shade_all (const Tile *tile, RomColor *colors)
{
  gsize total = rom_rect_area (&tile->padded);

  for (gsize done = 0; done < total; done += ROM_BATCH_SIZE)
    tile->plane->shade (tile->plane, tile->samples->centers + done,
                        (int) MIN (total - done, ROM_BATCH_SIZE), colors + done);
}

/* Compares square roots, without taking them: (a - b)^2 is about 2 (a + b) times theirs. */
static inline gboolean
apart (float a, float b)
{
  return (a - b) * (a - b) > 2 * EDGE_CONTRAST * EDGE_CONTRAST * (a + b + 0.002f);
}

static gboolean
on_edge (const RomColor *center, int stride)
{
  for (int y = -1; y <= 1; y++)
    for (int x = -1; x <= 1; x++)
      {
        const RomColor *other = &center[y * stride + x];

        if (apart (center->r, other->r) || apart (center->g, other->g)
            || apart (center->b, other->b) || apart (center->a, other->a))
          return TRUE;
      }
  return FALSE;
}

/* Sees that the @n pixels listed in @indexes have their extra samples. */
static void
trace_extras (const Tile *tile, const int *indexes, int n)
{
  GArray *extras = tile->samples->extras;
  RomPoint at[ROM_BATCH_SIZE];
  int side = tile->plane->antialias, n_points = 0;

  for (int i = 0; i < n; i++)
    {
      int x = tile->rect.x + indexes[i] % tile->rect.width,
          y = tile->rect.y + indexes[i] / tile->rect.width;

      if (tile->samples->first_extra[indexes[i]] != 0)
        continue;
      tile->samples->first_extra[indexes[i]] = (int) extras->len + n_points + 1;
      for (int row = 0; row < side; row++)
        for (int column = 0; column < side; column++)
          at[n_points++] = (RomPoint){ x + (column + 0.5) / side, y + (row + 0.5) / side };
    }
  if (n_points == 0)
    return;
  g_array_set_size (extras, extras->len + n_points);
  tile->plane->trace (tile->plane, at, n_points,
                      &g_array_index (extras, RomSample, extras->len - n_points), tile->job);
}

static void
refine (const Tile *tile, const int *indexes, int n, RomColor *pixels)
{

  RomColor colors[ROM_BATCH_SIZE];
  int each = tile->plane->antialias * tile->plane->antialias;

  trace_extras (tile, indexes, n);
  /* Pixels that were traced together lie together, and are shaded in one go. */
  for (int start = 0, end = 1; start < n; start = end++)
    {
      int first = tile->samples->first_extra[indexes[start]];

      while (end < n && tile->samples->first_extra[indexes[end]] == first + (end - start) * each)
        end++;
      tile->plane->shade (tile->plane, &g_array_index (tile->samples->extras, RomSample, first - 1),
                          (end - start) * each, &colors[start * each]);
    }
  for (int i = 0; i < n; i++)
    {
      RomColor sum = { 0 };

      for (int k = 0; k < each; k++)
        rom_color_accumulate (&sum, colors[i * each + k]);
      pixels[indexes[i]] = rom_color_average (sum, each);
    }
  if (tile->plane->sample_cache == NULL)
    g_array_set_size (tile->samples->extras, 0);
}

static void
antialias (const Tile *tile, RomColor *pixels)
{
  g_autofree RomColor *centers = g_new0 (RomColor, rom_rect_area (&tile->padded));
  int indexes[ROM_BATCH_SIZE], n = 0;
  int most = ROM_BATCH_SIZE / (tile->plane->antialias * tile->plane->antialias);

  if (tile->samples->first_extra == NULL)
    tile->samples->first_extra = g_new0 (int, rom_rect_area (&tile->rect));
  shade_all (tile, centers);
  for (int y = 0; y < tile->rect.height && !rom_job_is_cancelled (tile->job); y++)
    for (int x = 0; x < tile->rect.width; x++)
      {
        const RomColor *center = &centers[(y + 1) * tile->padded.width + x + 1];

        pixels[y * tile->rect.width + x] = *center;
        if (!tile->plane->adaptive || on_edge (center, tile->padded.width))
          indexes[n++] = y * tile->rect.width + x;
        if (n == most)
          {
            refine (tile, indexes, n, pixels);
            n = 0;
          }
      }
  refine (tile, indexes, n, pixels);
}

static void
render (const RomScene *scene, const RomRect *rect, RomColor *pixels, const RomJob *job)
{
  const RomPlaneScene *plane = (const RomPlaneScene *) scene;
  int pad = plane->antialias > 1;
  Tile tile = { plane,
                job,
                *rect,
                { rect->x - pad, rect->y - pad, rect->width + 2 * pad, rect->height + 2 * pad },
                NULL };
  g_autofree char *key =
      g_strdup_printf ("%s %dx%d %d %d,%d+%d,%d", plane->trace_key, scene->width, scene->height,
                       plane->antialias, rect->x, rect->y, rect->width, rect->height);
  gboolean was_kept;

  tile.samples = rom_cache_get (plane->sample_cache, key);
  was_kept = tile.samples != NULL;
  if (!was_kept)
    tile.samples = trace_centers (&tile);
  if (rom_job_is_cancelled (job))
    memset (pixels, 0, rom_rect_area (rect) * sizeof *pixels);
  else if (pad)
    antialias (&tile, pixels);
  else
    shade_all (&tile, pixels);

  if (!rom_job_is_cancelled (job))
    rom_cache_put (plane->sample_cache, key, tile.samples,
                   (rom_rect_area (&tile.padded) + tile.samples->extras->len) * sizeof (RomSample),
                   samples_clear);
  else if (was_kept)
    {
      /* Orbits that were cut short must not be used again. */
      g_clear_pointer (&tile.samples->first_extra, g_free);
      g_array_set_size (tile.samples->extras, 0);
    }
  g_atomic_rc_box_release_full (tile.samples, samples_clear);
}

gboolean
rom_plane_scene_init (RomPlaneScene *plane, const RomSettings *settings, const RomStage *stage,
                      GError **error)
{
  plane->scene.render = render;
  plane->scene.opaque = TRUE;
  for (int i = 0; i < ROM_GRADIENT_SIZE; i++)
    plane->scene.opaque &= stage->gradient.samples[i].a >= 1;
  plane->kernels = stage->kernels != NULL ? stage->kernels : rom_kernels_get (0);
  plane->antialias = stage->draft ? 1 : rom_settings_int (settings, "antialias");
  plane->adaptive = rom_settings_bool (settings, "adaptive");
  plane->cache = stage->cache != NULL ? rom_cache_ref (stage->cache) : NULL;
  plane->sample_cache = stage->is_drawn_once ? NULL : plane->cache;
  return rom_view_init (&plane->view, settings, stage->width, stage->height, error);
}

void
rom_plane_scene_clear (RomPlaneScene *plane)
{
  g_clear_pointer (&plane->cache, rom_cache_unref);
  g_free (plane->trace_key);
}

void
rom_plane_scene_set_key (RomPlaneScene *plane, const RomSettings *settings, const char *const *keys,
                         int extra)
{
  g_autofree char *view = rom_settings_join (settings, rom_view_keys);
  g_autofree char *values = rom_settings_join (settings, keys);
  g_autofree char *text =
      g_strdup_printf ("%s%s%s %d", view, values, rom_settings_text (settings, "flip"), extra);
  g_free (plane->trace_key);
  plane->trace_key = g_compute_checksum_for_string (G_CHECKSUM_SHA1, text, -1);
}

void
rom_plane_scene_locate (const RomPlaneScene *plane, const RomPoint *at, int n, RomBatch *batch)
{
  double scale = ldexp (1, plane->view.exponent);

  batch->n = n;
  for (int i = 0; i < n; i++)
    {
      RomPoint offset = rom_point_transform (at[i], &plane->view.matrix);

      batch->re[i] = creal (plane->view.center) + offset.x * scale;
      batch->im[i] = cimag (plane->view.center) + offset.y * scale;
    }
}

typedef struct
{
  const RomPlaneScene *plane;
  const RomJob *job;
  int side;
  RomSample *samples;
} Probe;

static void
probe_chunk (guint index, gpointer data)
{
  const Probe *probe = data;
  RomPoint at[PROBE_CHUNK];
  int first = (int) index * PROBE_CHUNK, n = MIN (PROBE_CHUNK, probe->side * probe->side - first);

  for (int i = 0; i < n; i++)
    {
      int row = (first + i) / probe->side, column = (first + i) % probe->side;

      at[i] = (RomPoint){ (column + 0.5) * probe->plane->view.width / probe->side,
                          (row + 0.5) * probe->plane->view.height / probe->side };
    }
  probe->plane->trace (probe->plane, at, n, probe->samples + first, probe->job);
}

RomSample *
rom_plane_scene_probe (const RomPlaneScene *plane, int side, const RomJob *job)
{
  Probe probe = { plane, job, side, g_new0 (RomSample, side * side) };

  rom_job_for_each (job, (side * side - 1) / PROBE_CHUNK + 1, probe_chunk, &probe);
  return probe.samples;
}
