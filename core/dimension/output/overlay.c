/* Scenes that show what is counted: the ink over the scan, and a grid's occupied boxes. */
#include "core/dimension/output/overlay.h"

#include "core/color/format.h"
#include "core/dimension/count/boxes.h"

#define SAMPLES 2
/* Grid lines are left out between boxes that are drawn smaller than this. */
#define SMALLEST_RULED 4

static const RomColor ink_color = { 0.85f, 0.01f, 0.12f, 1 },
                      box_color = { 0.02f, 0.26f, 0.8f, 0.3f };

typedef struct
{
  RomScene scene;
  RomInk *ink;
  RomPoint origin;
  double zoom, pen, box_size;
  RomOverlayBase base;
  RomBitmap *boxes;
} Overlay;

static RomColor
scan_color (const Overlay *overlay, const RomBox *area)
{
  const RomScan *scan = overlay->ink->scan;
  guint8 rgba[4 * SAMPLES * SAMPLES];
  RomColor colors[SAMPLES * SAMPLES], sum = { 0 };

  for (int k = 0; k < SAMPLES * SAMPLES; k++)
    {
      int column = k % SAMPLES, row = k / SAMPLES;

      rom_scan_get (
          scan,
          CLAMP ((int) rom_lerp (area->x0, area->x1, (column + 0.5) / SAMPLES), 0, scan->width - 1),
          CLAMP ((int) rom_lerp (area->y0, area->y1, (row + 0.5) / SAMPLES), 0, scan->height - 1),
          rgba + 4 * k);
    }
  rom_format_decode (&(RomFormat){ ROM_SAMPLE_U8, .alpha = TRUE }, rgba, colors, SAMPLES * SAMPLES);
  for (int k = 0; k < SAMPLES * SAMPLES; k++)
    rom_color_accumulate (&sum, colors[k]);
  return rom_color_average (sum, SAMPLES * SAMPLES);
}

/* A thin line shows however far the view is zoomed out. */
static gboolean
has_any (const RomBitmap *bitmap, const RomBox *area)
{
  int x0 = (int) MAX (area->x0, 0), x1 = MIN (MAX ((int) area->x1, x0 + 1), bitmap->width),
      y0 = (int) MAX (area->y0, 0);

  for (int y = y0; y < MIN (MAX ((int) area->y1, y0 + 1), bitmap->height); y++)
    for (int x = x0; x < x1; x = (x | 63) + 1)
      if ((rom_bitmap_row (bitmap, y)[x >> 6] >> (x & 63)) << (64 - MIN (x1 - x, 64)) != 0)
        return TRUE;
  return FALSE;
}

static RomColor
page_color (const Overlay *overlay, const RomBox *area)
{
  const RomInk *ink = overlay->ink;
  RomColor color = scan_color (overlay, area), tint = ink_color;
  RomBox bold = rom_box_grow (area, (0.8 * overlay->pen - 0.5) / overlay->zoom),
         around = rom_box_grow (area, (1.8 * overlay->pen - 0.5) / overlay->zoom);
  gboolean shows_ink = overlay->base == ROM_OVERLAY_INK && ink->mass == NULL;
  float gray = rom_color_luminance (color);

  /* Red would not show on a retina. */
  if (ink->is_in_photo)
    color = (RomColor){ gray, gray, gray, color.a };
  if (shows_ink && has_any (ink->counted, ink->lines != NULL ? &bold : area))
    return ink_color;
  /* Against a white edge it shows by lightness alone: on any map, and to any eye. */
  if (shows_ink && has_any (ink->counted, &around))
    return (RomColor){ 1, 1, 1, 1 };
  /* What is not measured is dimmed, and the land inside an outline is tinted. */
  if (ink->scan->selected != NULL && !has_any (ink->scan->selected, area))
    return rom_color_over ((RomColor){ 0.1f, 0.1f, 0.1f, 0.8f }, color);
  if (!shows_ink)
    return color;
  if (ink->valid != NULL && !has_any (ink->valid, area))
    return rom_color_over ((RomColor){ 0.1f, 0.1f, 0.1f, 0.8f * color.a }, color);
  tint.a = has_any (ink->shape, area) ? 0.18f : 0;
  return rom_color_over (tint, color);
}

/* In boxes from the grid's corner. */
static RomBox
in_boxes (const Overlay *overlay, const RomBox *area)
{
  RomBox box = { area->x0 - overlay->ink->bounds.x, area->y0 - overlay->ink->bounds.y,
                 area->x1 - overlay->ink->bounds.x, area->y1 - overlay->ink->bounds.y };

  return (RomBox){ box.x0 / overlay->box_size, box.y0 / overlay->box_size,
                   box.x1 / overlay->box_size, box.y1 / overlay->box_size };
}

static RomColor
grid_color (const Overlay *overlay, const RomBox *area)
{
  RomBox box = in_boxes (overlay, area);
  RomPoint center = rom_box_center (&box);
  RomColor color = box_color;
  gboolean on_line = ceil (box.x0 - 1e-9) < box.x1 - 1e-9 || ceil (box.y0 - 1e-9) < box.y1 - 1e-9;
  gboolean on_grid = box.x1 > 0 && box.y1 > 0 && box.x0 <= overlay->boxes->width
                     && box.y0 <= overlay->boxes->height;

  color.a = rom_bitmap_get (overlay->boxes, (int) floor (center.x), (int) floor (center.y))
                ? box_color.a
                : 0;
  if (on_grid && on_line && overlay->box_size * overlay->zoom >= SMALLEST_RULED)
    color.a = color.a > 0 ? 0.9f : 0.45f;
  return color;
}

static void
render (const RomScene *scene, const RomRect *rect, RomColor *pixels, const RomJob *job)
{
  const Overlay *overlay = (const Overlay *) scene;
  const RomScan *scan = overlay->ink->scan;

  for (int y = rect->y; y < rect->y + rect->height; y++)
    for (int x = rect->x; x < rect->x + rect->width; x++, pixels++)
      {
        RomBox area = { overlay->origin.x + x / overlay->zoom,
                        overlay->origin.y + y / overlay->zoom,
                        overlay->origin.x + (x + 1) / overlay->zoom,
                        overlay->origin.y + (y + 1) / overlay->zoom };
        gboolean on_page =
            area.x1 > 0 && area.y1 > 0 && area.x0 < scan->width && area.y0 < scan->height;

        *pixels = on_page && overlay->base != ROM_OVERLAY_NOTHING ? page_color (overlay, &area)
                                                                  : (RomColor){ 0 };
        if (overlay->boxes != NULL)
          *pixels = rom_color_over (grid_color (overlay, &area), *pixels);
      }
}

static void
clear (RomScene *scene)
{
  Overlay *overlay = (Overlay *) scene;

  rom_ink_unref (overlay->ink);
  g_clear_pointer (&overlay->boxes, rom_bitmap_free);
}

RomScene *
rom_overlay_new (RomInk *ink, int width, int height, RomPoint origin, double zoom, int pen,
                 double box_size, RomOverlayBase base)
{
  Overlay *overlay = g_new (Overlay, 1);

  *overlay = (Overlay){
    { .render = render, .clear = clear, .width = width, .height = height, .tile_size = 128 },
    rom_ink_ref (ink),
    origin,
    zoom,
    pen,
    box_size,
    base
  };
  if (box_size >= 1 && ink->bounds.width > 0)
    {
      g_autoptr (RomBitmap) figure = rom_bitmap_crop (ink->counted, &ink->bounds);

      overlay->boxes = rom_boxes_occupied (figure, box_size);
    }
  return &overlay->scene;
}
