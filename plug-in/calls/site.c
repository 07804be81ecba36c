/* Shows a dialog where its picture will go. */
#include "plug-in/calls/site.h"

#include "core/dimension/pixels/scan.h"
#include "plug-in/calls/artwork.h"

/* On each side of a small picture, as a share of its longer side. */
#define SURROUNDINGS 0.45

/* From rows of gray bytes, with or without alpha. */
static cairo_surface_t *
surface_from (const guint8 *bytes, int width, int height, int n_channels)
{
  RomScan scan = { width, height, n_channels, (guint8 *) bytes };
  g_autofree guint8 *rgba = g_new (guint8, 4 * (gsize) width * height);

  for (int i = 0; i < width * height; i++)
    rom_scan_get (&scan, i % width, i / width, rgba + 4 * i);
  return rom_picture_from_bytes (rgba, width, height);
}

/* A drawable's values or alpha, where it meets the destination. */
typedef struct
{
  RomRect rect; /* in the image */
  int width, height;
  guint8 *values;
} Sample;

static Sample
sample_new (RomId drawable, const RomRect *area)
{
  RomRect bounds = rom_target_bounds (drawable);
  Sample sample = { 0 };

  if (!rom_rect_intersect (area, &bounds, &sample.rect))
    return sample;
  rom_artwork_get_size (&sample.rect, &sample.width, &sample.height);
  sample.values = rom_target_sample (drawable,
                                     &(RomRect){ sample.rect.x - bounds.x, sample.rect.y - bounds.y,
                                                 sample.rect.width, sample.rect.height },
                                     sample.width, sample.height);
  return sample;
}

static gboolean
holds (const RomRect *rect, RomPoint at)
{
  return at.x >= rect->x && at.y >= rect->y && at.x < rect->x + rect->width
         && at.y < rect->y + rect->height;
}

static float
sample_at (const Sample *sample, RomPoint at)
{
  const RomRect *rect = &sample->rect;

  return sample->values != NULL && holds (rect, at)
             ? (float) sample->values[(int) ((at.y - rect->y) * sample->height / rect->height)
                                          * sample->width
                                      + (int) ((at.x - rect->x) * sample->width / rect->width)]
                   / 255
             : 0;
}

/* Over the picture: how much of it the area and its clip let through, and then the selection
 * and the alpha of those that are not ROM_NO_ID. NULL if they hold nothing back. */
static cairo_surface_t *
mask_of (const RomDestination *to, RomId selection, RomId locked)
{
  const RomId drawables[] = { selection, locked };
  cairo_matrix_t to_image = rom_destination_to_image (to);
  Sample samples[2] = { 0 };
  g_autofree guint8 *pairs = NULL;
  gboolean holds_back = FALSE;
  int width, height;

  rom_artwork_get_size (&(RomRect){ 0, 0, to->inlay->width, to->inlay->height }, &width, &height);
  pairs = g_new0 (guint8, 2 * (gsize) width * height);
  for (int k = 0; k < 2; k++)
    if (drawables[k] != ROM_NO_ID)
      samples[k] = sample_new (drawables[k], &to->area);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      {
        RomPoint share = { (x + 0.5) / width, (y + 0.5) / height },
                 at = rom_point_transform (share, &to_image);
        float shown = holds (&to->area, at) ? rom_inlay_clip_at (to->inlay, share) : 0;

        for (int k = 0; k < 2; k++)
          shown *= drawables[k] != ROM_NO_ID ? sample_at (&samples[k], at) : 1;
        pairs[2 * (y * width + x) + 1] = lrintf (255 * shown);
        holds_back |= shown < 1;
      }
  for (int k = 0; k < 2; k++)
    g_free (samples[k].values);
  return holds_back ? surface_from (pairs, width, height, 2) : NULL;
}

static void
add_masks (RomSite *site, RomId image, RomId drawable, const RomDestination *to,
           RomSpotSource source)
{
  RomId selection = (RomId) gimp_image_get_selection (image);
  RomId clip = to->is_clipped && to->onto == ROM_ONTO_DRAWABLE ? selection : ROM_NO_ID;
  gboolean is_locked = to->onto == ROM_ONTO_DRAWABLE && rom_target_has_locked_alpha (drawable);
  gboolean is_ground =
      rom_spots_use_selection (source) && !to->has_kept_spots && !gimp_selection_is_empty (image);

  site->backdrop.mask = mask_of (to, clip, is_locked ? drawable : ROM_NO_ID);
  site->outline = is_ground || is_locked ? mask_of (to, is_ground ? selection : clip, ROM_NO_ID)
                                         : cairo_surface_reference (site->backdrop.mask);
}

/* What shows of the picture, with some of the image around it. */
static RomRect
choose_view (RomId image, const RomDestination *to)
{
  RomRect shown = rom_inlay_bounds (to->inlay);
  RomBox inner, outer;

  shown.x += to->area.x;
  shown.y += to->area.y;
  if (!rom_rect_intersect (&shown, &to->area, &shown))
    shown = to->area;
  inner = (RomBox){ shown.x, shown.y, shown.x + shown.width, shown.y + shown.height };
  outer = rom_box_grow (&inner, SURROUNDINGS * rom_box_extent (&inner));
  outer = rom_box_intersect (
      &outer, &(RomBox){ 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) });
  outer = rom_box_union (&outer, &inner);
  return rom_box_to_rect (&outer);
}

static void
add_artwork (RomSite *site, RomId image, RomId drawable, const RomDestination *to,
             gboolean replaces)
{
  RomRect view = choose_view (image, to);
  cairo_matrix_t to_image = rom_destination_to_image (to);
  gboolean is_plain_mask = to->onto == ROM_ONTO_DRAWABLE && !gimp_item_is_layer (drawable);

  site->backdrop.gray = is_plain_mask || gimp_image_get_base_type (image) == GIMP_GRAY;
  if (is_plain_mask)
    {
      Sample sample = sample_new (drawable, &view);

      view = sample.rect;
      site->backdrop.artwork = surface_from (sample.values, sample.width, sample.height, 1);
      g_free (sample.values);
    }
  else
    rom_artwork_take (&site->backdrop, image, drawable, to->onto, replaces, &view);
  site->view_aspect = (double) view.width / view.height;
  site->place = (cairo_matrix_t){ to_image.xx / view.width,
                                  to_image.yx / view.height,
                                  to_image.xy / view.width,
                                  to_image.yy / view.height,
                                  (to_image.x0 - view.x) / view.width,
                                  (to_image.y0 - view.y) / view.height };
  site->backdrop.place = &site->place;
}

/* An edit replaces all the parts of a group, so the one with most to lose decides. */
static void
weigh_other_parts (RomDestination *to, RomId image, RomId drawable)
{
  RomId whole = to->onto == ROM_ONTO_OWN_LAYER ? rom_kept_whole (drawable) : drawable, layer;

  for (int i = 0; whole != drawable && (layer = rom_api_layer_at (image, whole, i)) != ROM_NO_ID;
       i++)
    if (layer != drawable && rom_kept_whole (layer) == whole)
      {
        RomPast past;

        rom_inlay_free (rom_kept_inlay (image, layer, &past));
        to->past = MAX (to->past, past);
      }
}

RomSite *
rom_site_new (RomId image, RomId drawable, const RomSettings *settings)
{
  g_autoptr (RomDestination) to = rom_destination_new (image, drawable, settings, NULL);
  RomSite *site = g_new0 (RomSite, 1);

  site->width = to != NULL ? to->inlay->width : 4;
  site->height = to != NULL ? to->inlay->height : 3;
  if (to == NULL)
    return site;
  site->spots = g_steal_pointer (&to->spots);
  weigh_other_parts (to, image, drawable);
  site->caution = rom_destination_caution (to);
  site->holds_work = rom_past_holds_work (to->past);
  if (to->onto == ROM_ONTO_NEW_IMAGE)
    return site;
  add_masks (site, image, drawable, to, rom_spot_source_of (settings));
  add_artwork (site, image, drawable, to, rom_settings_is (settings, "output", "redraw"));
  return site;
}

void
rom_site_free (RomSite *site)
{
  rom_backdrop_clear (&site->backdrop);
  cairo_surface_destroy (site->outline);
  g_clear_pointer (&site->spots, g_array_unref);
  g_free (site);
}
