/* Sends a scene to GIMP tile by tile, while the next tiles are rendered. */
#include "plug-in/common/paint.h"

#include "core/jobs/pipeline.h"

/* Half floats hold the whole numbers only up to this. */
#define MAX_HALF_COUNT 2048

/* A tile's buffer holds its colors, and then its pixels. */
typedef struct
{
  const RomScene *scene;
  RomProgress *progress;
  RomFormat format;
  RomProfile *profile;
  RomPixels *backdrop, *output; /* the first may be NULL */
  RomFingerprint *print;        /* may be NULL */
  RomRect area;                 /* in the image */
  int x, y;                     /* of the area in the drawable */
  gboolean clears;              /* the backdrop is the background color */
  RomColor background;
} Painter;

static void
painter_clear (Painter *painter)
{
  g_clear_pointer (&painter->backdrop, rom_pixels_close);
  g_clear_pointer (&painter->output, rom_pixels_close);
  g_clear_pointer (&painter->profile, rom_profile_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Painter, painter_clear)

static guint8 *
pixels_in (guint8 *buffer, const RomRect *tile)
{
  return buffer + rom_rect_area (tile) * sizeof (RomColor);
}

static RomRect
moved (const RomRect *tile, int x, int y)
{
  return (RomRect){ tile->x + x, tile->y + y, tile->width, tile->height };
}

static void
fetch (const RomRect *tile, guint8 *buffer, gpointer data)
{
  const Painter *painter = data;
  RomRect in_drawable = moved (tile, painter->x, painter->y);

  if (painter->backdrop != NULL)
    rom_pixels_read (painter->backdrop, &in_drawable, pixels_in (buffer, tile),
                     tile->width * rom_format_pixel_size (&painter->format));
}

static void
compute (const RomRect *tile, guint8 *buffer, gpointer data)
{
  const Painter *painter = data;
  RomColor *colors = (RomColor *) buffer;
  gsize n = rom_rect_area (tile);

  rom_scene_render (painter->scene, tile, colors, painter->progress->job);
  for (gsize i = 0; painter->clears && i < n; i++)
    colors[i] = rom_color_over (colors[i], painter->background);
  rom_profile_from_srgb (painter->profile, colors, n);
  (painter->backdrop != NULL ? rom_format_composite : rom_format_encode) (
      &painter->format, colors, pixels_in (buffer, tile), n);
  if (painter->print != NULL)
    rom_fingerprint_add (painter->print, &painter->format, tile, pixels_in (buffer, tile));
}

static void
deliver (const RomRect *tile, guint8 *buffer, gpointer data)
{
  const Painter *painter = data;
  RomRect in_drawable = moved (tile, painter->x, painter->y);

  rom_pixels_write (painter->output, &in_drawable, pixels_in (buffer, tile));
}

static void
tick (gpointer data)
{
  rom_progress_tick (((Painter *) data)->progress);
}

/* Counts are stored as they are, without a curve or a profile. */
static gboolean
prepare_for_counts (Painter *painter, GError **error)
{
  RomSampleType type = painter->format.type;

  painter->format.linear = TRUE;
  g_clear_pointer (&painter->profile, rom_profile_free);
  if (type < ROM_SAMPLE_HALF
      || (type == ROM_SAMPLE_HALF && painter->scene->max_count > MAX_HALF_COUNT))
    return rom_fail_key (error, "coloring",
                         _ ("This layer cannot hold the raw counts. Choose Image > Precision > "
                            "32-bit floating point."));
  return TRUE;
}

static gboolean
paint (Painter *painter, RomId image, RomId drawable, gboolean shadow, GError **error)
{
  const RomScene *scene = painter->scene;
  RomPipeline pipeline = { scene->width, scene->height, scene->tile_size, 0,
                           fetch,        compute,       deliver,          tick };

  if (!rom_target_get_colors (image, drawable, &painter->format, &painter->profile, error)
      || (scene->max_count > 0 && !prepare_for_counts (painter, error)))
    return FALSE;
  gimp_drawable_get_offsets (drawable, &painter->x, &painter->y);
  painter->x = painter->area.x - painter->x;
  painter->y = painter->area.y - painter->y;
  painter->output = rom_pixels_open (drawable, shadow);
  pipeline.bytes_per_pixel = sizeof (RomColor) + rom_format_pixel_size (&painter->format);
  return rom_pipeline_run (&pipeline, painter->progress->job, painter, error);
}

gboolean
rom_paint_shadow (const RomScene *scene, RomId image, RomId drawable, const RomRect *area,
                  gboolean replace, RomProgress *progress, GError **error)
{
  g_auto (Painter) painter = { scene, progress, .area = *area };

  if (!scene->opaque && !replace && !gimp_drawable_is_indexed (drawable))
    painter.backdrop = rom_pixels_open (drawable, FALSE);
  painter.clears = !scene->opaque && replace && !gimp_drawable_has_alpha (drawable);
  painter.background = rom_api_background ();
  return paint (&painter, image, drawable, TRUE, error);
}

RomId
rom_paint_blank_layer (RomId image, const RomRect *area, const char *name)
{
  const GimpImageType types[] = { [GIMP_RGB] = GIMP_RGBA_IMAGE,
                                  [GIMP_GRAY] = GIMP_GRAYA_IMAGE,
                                  [GIMP_INDEXED] = GIMP_INDEXEDA_IMAGE };
  RomId layer =
      gimp_layer_new (image, name, area->width, area->height,
                      types[gimp_image_get_base_type (image)], 100, GIMP_LAYER_MODE_NORMAL);

  gimp_layer_set_offsets (layer, area->x, area->y);
  return layer;
}

RomId
rom_paint_layer (const RomScene *scene, RomId image, const RomRect *area, const char *name,
                 RomFingerprint *print, RomProgress *progress, GError **error)
{
  RomId layer = rom_paint_blank_layer (image, area, name);
  Painter painter = { scene, progress, .print = print, .area = *area };
  gboolean painted;

  painted = paint (&painter, image, layer, FALSE, error);
  painter_clear (&painter);
  if (!painted)
    gimp_item_delete (layer);
  return painted ? layer : ROM_NO_ID;
}

RomId
rom_paint_indexed_layer (const RomScene *scene, RomId image, const RomRect *area, const char *name,
                         int index, RomProgress *progress)
{
  RomId layer = rom_paint_blank_layer (image, area, name);
  g_autoptr (RomPixels) pixels = rom_pixels_open (layer, FALSE);
  int side = scene->tile_size;
  g_autofree RomColor *colors = g_new (RomColor, side * side);
  g_autofree guint8 *pairs = g_malloc_n ((gsize) side * side, 2);

  for (int y = 0; y < area->height; y += side)
    for (int x = 0; x < area->width; x += side)
      {
        RomRect tile = { x, y, MIN (side, area->width - x), MIN (side, area->height - y) };

        rom_scene_render (scene, &tile, colors, progress->job);
        for (gsize i = 0; i < rom_rect_area (&tile); i++)
          {
            pairs[2 * i] = index;
            pairs[2 * i + 1] = lrintf (255 * colors[i].a);
          }
        rom_pixels_write (pixels, &tile, pairs);
      }
  return layer;
}

void
rom_paint_fill (RomId image, RomId drawable, const RomRect *area, RomColor color)
{
  RomRect bounds = rom_target_bounds (drawable), part;
  g_autoptr (RomProfile) profile = NULL;
  g_autofree guint8 *bytes = NULL;
  RomPixels *pixels;
  RomFormat format;
  gsize size;

  if (!rom_rect_intersect (area, &bounds, &part)
      || !rom_target_get_colors (image, drawable, &format, &profile, NULL))
    return;
  part = moved (&part, -bounds.x, -bounds.y);
  size = rom_format_pixel_size (&format);
  bytes = g_malloc_n (rom_rect_area (&part), size);
  rom_profile_from_srgb (profile, &color, 1);
  rom_format_encode (&format, &color, bytes, 1);
  for (gsize i = size; i < rom_rect_area (&part) * size; i++)
    bytes[i] = bytes[i - size];
  pixels = rom_pixels_open (drawable, FALSE);
  rom_pixels_write (pixels, &part, bytes);
  rom_pixels_close (pixels);
  gimp_drawable_update (drawable, part.x, part.y, part.width, part.height);
}

void
rom_paint_insert (RomId image, RomId drawable, RomId layer)
{
  RomId neighbor = rom_target_owner (drawable);
  gboolean is_layer = neighbor != ROM_NO_ID && gimp_item_is_layer (neighbor)
                      && !gimp_layer_is_floating_sel (neighbor);

  gimp_image_insert_layer (image, layer,
                           is_layer ? (RomId) gimp_item_get_parent (neighbor) : ROM_NO_ID,
                           is_layer ? gimp_image_get_item_position (image, neighbor) : 0);
}
