/* Reads a drawable as the user sees it: on the canvas, through its mask, and with its filters. */
#include "plug-in/measure/read.h"

#include "core/dimension/pixels/contrast.h"
#include "core/dimension/pixels/lines.h"

#define BAND 128
/* Levels that span less than this would lose too much in 8 bits. */
#define NARROW_SPAN 0.25f

typedef struct
{
  const RomTarget *target;
  RomId source; /* the drawable, or a copy with its filters merged */
  RomScan *scan;
  RomFormat format;
  RomProfile *profile;
  GBytes *colormap; /* of an indexed drawable, whose format is that of its indexes */
  gboolean stretches;
  float *lows, *highs; /* of each row's stored levels, unless it stretches */
  float low, high;
} Reader;

static void
look_up_row (const Reader *reader, const guint8 *from, guint8 *to)
{
  gsize size;
  const guint8 *colormap = g_bytes_get_data (reader->colormap, &size);

  for (int x = 0; x < reader->scan->width;
       x++, from += 1 + reader->format.alpha, to += reader->scan->n_channels)
    {
      memcpy (to, colormap + MIN (3 * (gsize) *from, size - 3), 3);
      if (reader->format.alpha)
        to[3] = from[1];
    }
}

static void
note_span (const Reader *reader, const RomColor *levels, int y)
{
  float low = INFINITY, high = -INFINITY;

  for (const RomColor *c = levels; c < levels + reader->scan->width; c++)
    if (c->a > 0 && isfinite (c->r + c->g + c->b))
      {
        low = MIN (low, MIN (c->r, MIN (c->g, c->b)));
        high = MAX (high, MAX (c->r, MAX (c->g, c->b)));
      }
  reader->lows[y] = low;
  reader->highs[y] = high;
}

static void
note_levels (RomScan *scan, const RomColor *levels, int y)
{
  float *row = scan->levels + (gsize) y * scan->width;

  for (int x = 0; x < scan->width; x++)
    row[x] = !isfinite (levels[x].g) ? 0
             : scan->white > 1       ? rintf (levels[x].g * scan->white)
                                     : levels[x].g + 0.0f;
}

/* What is above the lowest level stays above it, as the first of many labels must. */
static float
stretch (const Reader *reader, float level)
{
  return level > reader->low
             ? MAX ((level - reader->low) / (reader->high - reader->low), 1 / 255.0f)
             : 0;
}

static void
convert_row (const Reader *reader, const guint8 *from, int y)
{
  RomFormat stored = reader->format, bytes = { ROM_SAMPLE_U8, stored.gray, stored.alpha };
  int width = reader->scan->width;
  g_autofree RomColor *colors = g_new (RomColor, width);

  /* Taken as linear, the levels come as they are stored. */
  stored.linear = TRUE;
  if (reader->stretches || reader->lows != NULL || reader->scan->levels != NULL)
    rom_format_decode (&stored, from, colors, width);
  if (reader->scan->levels != NULL)
    note_levels (reader->scan, colors, y);
  if (reader->stretches)
    {
      for (RomColor *c = colors; c < colors + width; c++)
        *c = (RomColor){ stretch (reader, c->r), stretch (reader, c->g), stretch (reader, c->b),
                         c->a };
      bytes.linear = TRUE;
    }
  else
    {
      if (reader->lows != NULL)
        note_span (reader, colors, y);
      rom_format_decode (&reader->format, from, colors, width);
      rom_profile_to_srgb (reader->profile, colors, width);
    }
  rom_format_encode (&bytes, colors, rom_scan_at (reader->scan, 0, y), width);
}

typedef struct
{
  const Reader *reader;
  const guint8 *band;
  gsize stride;
  int top;
} Band;

static void
convert_band_row (guint row, gpointer data)
{
  const Band *band = data;
  const guint8 *from = band->band + row * band->stride;
  int y = band->top + (int) row;

  if (band->reader->colormap != NULL)
    look_up_row (band->reader, from, rom_scan_at (band->reader->scan, 0, y));
  else
    convert_row (band->reader, from, y);
}

/* Whether the drawable's bytes are those of a scan. */
static gboolean
is_plain (const Reader *reader)
{
  return reader->format.type == ROM_SAMPLE_U8 && !reader->format.linear
         && rom_profile_is_srgb (reader->profile) && reader->colormap == NULL;
}

static void
read_pixels (const Reader *reader, RomProgress *progress)
{
  const RomRect *area = &reader->target->area;
  gboolean is_direct = is_plain (reader);
  gsize stride = area->width * rom_format_pixel_size (&reader->format);
  g_autoptr (RomPixels) pixels = rom_pixels_open (reader->source, FALSE);
  g_autofree guint8 *band = is_direct ? NULL : g_malloc (BAND * stride);

  for (int top = 0, height; top < area->height; top += height)
    {
      height = MIN (BAND - (area->y + top) % BAND, area->height - top);
      rom_pixels_read (pixels, &(RomRect){ area->x, area->y + top, area->width, height },
                       is_direct ? rom_scan_at (reader->scan, 0, top) : band, stride);
      if (!is_direct)
        rom_job_for_each (progress->job, height, convert_band_row,
                          &(Band){ reader, band, stride, top });
      rom_job_set_progress (progress->job, (double) top / area->height);
      rom_progress_tick (progress);
    }
}

/* Pixels that are at least half selected count. */
static RomBitmap *
read_selection (const RomTarget *target)
{
  const RomRect *area = &target->area;
  RomBitmap *selected = rom_bitmap_new (area->width, area->height);
  g_autofree guint8 *flags = g_new0 (guint8, selected->stride * 64);

  for (int top = 0; top < area->height; top += BAND)
    {
      RomRect band = { area->x + (int) target->offset.x, area->y + (int) target->offset.y + top,
                       area->width, MIN (BAND, area->height - top) };
      g_autofree guint8 *mask = rom_target_sample (gimp_image_get_selection (target->image), &band,
                                                   band.width, band.height);

      for (int y = 0; y < band.height; y++)
        {
          for (int x = 0; x < band.width; x++)
            flags[x] = mask[(gsize) y * band.width + x] >= 128;
          rom_bitmap_pack (selected, top + y, flags);
        }
    }
  return selected;
}

/* Data such as 12 bits in a 16-bit file is read again, in full contrast. So is floating-point data
 * beyond black and white. */
static gboolean
read_twin (const Reader *reader, RomProgress *progress, GError **error)
{
  Reader again = *reader;

  again.low = INFINITY;
  again.high = -INFINITY;
  for (int y = 0; reader->lows != NULL && y < reader->scan->height; y++)
    {
      again.low = MIN (again.low, reader->lows[y]);
      again.high = MAX (again.high, reader->highs[y]);
    }
  if (again.high <= again.low
      || (again.high - again.low >= NARROW_SPAN && again.low > -0.5f && again.high < 1.5f))
    return TRUE;
  again.stretches = TRUE;
  again.scan = rom_scan_add_twin (reader->scan, ROM_CONTRAST_STRETCHED, error);
  if (again.scan != NULL)
    read_pixels (&again, progress);
  return again.scan != NULL;
}

static gboolean
apply_mask (const RomTarget *target, RomScan *scan, GError **error)
{
  RomId layer = target->drawable,
        mask = gimp_item_is_layer (layer) ? (RomId) gimp_layer_get_mask (layer) : ROM_NO_ID;
  const RomRect *area = &target->area;

  if (mask == ROM_NO_ID || !gimp_layer_get_apply_mask (layer))
    return TRUE;
  if (!rom_scan_add_alpha (scan, error)
      || (scan->twin != NULL && !rom_scan_add_alpha (scan->twin, error)))
    return FALSE;
  for (int top = 0; top < area->height; top += BAND)
    {
      RomRect band = { area->x, area->y + top, area->width, MIN (BAND, area->height - top) };
      g_autofree guint8 *shown = rom_target_sample (mask, &band, band.width, band.height);

      for (RomScan *each = scan; each != NULL; each = each->twin)
        for (gsize i = 0; i < rom_rect_area (&band); i++)
          {
            guint8 *alpha = rom_scan_at (each, 0, top) + (i + 1) * each->n_channels - 1;

            *alpha = (*alpha * shown[i] + 127) / 255;
          }
    }
  return TRUE;
}

/* Everything in the scan's own pixels. */
static void
place_scan (const RomTarget *target, const RomRect *visible, RomScan *scan)
{
  const RomRect *area = &target->area;

  scan->layer = (RomRect){ -area->x, -area->y, gimp_drawable_get_width (target->drawable),
                           gimp_drawable_get_height (target->drawable) };
  scan->visible =
      (RomRect){ visible->x - area->x, visible->y - area->y, visible->width, visible->height };
  scan->path = rom_api_active_path (target->image);
  rom_lines_transform (scan->path, &(cairo_matrix_t){ 1, 0, 0, 1, -target->offset.x - area->x,
                                                      -target->offset.y - area->y });
  if (target->has_selection)
    scan->selected = read_selection (target);
}

static RomScan *
read_source (const RomTarget *target, RomId source, const RomRect *visible, RomProgress *progress,
             GError **error)
{
  g_autoptr (GBytes) colormap =
      gimp_drawable_is_indexed (source) ? rom_api_colormap (target->image) : NULL;
  g_autoptr (RomProfile) profile = NULL;
  g_autoptr (RomScan) scan = NULL;
  g_autofree float *spans = NULL;
  Reader reader = { target, source,
                    .format = { ROM_SAMPLE_U8, TRUE, gimp_drawable_has_alpha (source) },
                    .colormap = colormap };

  if (colormap == NULL
      && !rom_target_get_colors (target->image, source, &reader.format, &profile, error))
    return NULL;
  /* A mask holds amounts, and half of one is what looks like middle gray. */
  if (!gimp_item_is_layer (source))
    reader.format.linear = FALSE;
  reader.profile = profile;
  reader.scan = scan =
      rom_scan_new (target->area.width, target->area.height,
                    rom_format_n_channels (&reader.format) + (colormap != NULL ? 2 : 0), error);
  if (scan == NULL)
    return NULL;
  if (reader.format.type != ROM_SAMPLE_U8)
    {
      reader.lows = spans = g_new0 (float, 2 * (gsize) scan->height);
      reader.highs = spans + scan->height;
    }
  if (reader.format.gray && colormap == NULL && !is_plain (&reader))
    {
      scan->levels = g_new0 (float, rom_rect_area (&target->area));
      scan->white =
          reader.format.type <= ROM_SAMPLE_U32 ? exp2f ((float) (8 << reader.format.type)) - 1 : 1;
    }
  rom_progress_stage (progress, 0.5);
  place_scan (target, visible, scan);
  read_pixels (&reader, progress);
  return read_twin (&reader, progress, error) && apply_mask (target, scan, error)
                 && rom_contrast_restore (scan, error)
             ? g_steal_pointer (&scan)
             : NULL;
}

RomScan *
rom_read_scan (RomTarget *target, RomProgress *progress, GError **error)
{
  RomId drawable = target->drawable, copy = ROM_NO_ID, source = drawable;
  RomRect visible = { -(int) target->offset.x, -(int) target->offset.y,
                      gimp_image_get_width (target->image), gimp_image_get_height (target->image) };
  RomScan *scan;

  rom_rect_intersect (
      &visible,
      &(RomRect){ 0, 0, gimp_drawable_get_width (drawable), gimp_drawable_get_height (drawable) },
      &visible);
  if (!rom_rect_intersect (&target->area, &visible, &target->area))
    {
      rom_fail (error, ROM_ERROR_TARGET,
                _ ("There is nothing to measure: this layer lies outside the canvas."));
      return NULL;
    }
  if (gimp_item_is_layer (drawable) && rom_api_has_filters (drawable))
    {
      copy = gimp_image_duplicate (target->image);
      gimp_image_undo_disable (copy);
      source =
          rom_api_merge_filters (copy, rom_target_twin (target->image, drawable, copy), drawable);
    }
  scan = read_source (target, source, &visible, progress, error);
  if (copy != ROM_NO_ID)
    gimp_image_delete (copy);
  return scan;
}
