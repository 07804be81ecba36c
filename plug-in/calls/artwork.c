/* Photographs the user's image for the preview.
 *
 * GIMP's thumbnails leave out the color profile and mix up the curves, so the pixels are read. */
#include "plug-in/calls/artwork.h"

#include "plug-in/common/paint.h"

#define LONGEST_SIDE 1400

void
rom_artwork_get_size (const RomRect *rect, int *width, int *height)
{
  double shrink = MIN ((double) LONGEST_SIDE / MAX (rect->width, rect->height), 1);

  *width = MAX ((int) round (rect->width * shrink), 1);
  *height = MAX ((int) round (rect->height * shrink), 1);
}

static cairo_surface_t *
read_picture (RomId image, RomId layer, int width, int height)
{
  gsize n = (gsize) width * height;
  g_autoptr (RomProfile) profile = NULL;
  g_autoptr (RomPixels) pixels = NULL;
  g_autofree RomColor *colors = g_new (RomColor, n);
  g_autofree guint8 *bytes = NULL;
  RomFormat format;

  if (!rom_target_get_colors (image, layer, &format, &profile, NULL))
    return NULL;
  bytes = g_malloc_n (n, MAX (rom_format_pixel_size (&format), 4));
  pixels = rom_pixels_open (layer, FALSE);
  rom_pixels_read (pixels, &(RomRect){ 0, 0, width, height }, bytes,
                   width * rom_format_pixel_size (&format));
  rom_format_decode (&format, bytes, colors, n);
  rom_profile_to_srgb (profile, colors, n);
  rom_format_encode (&(RomFormat){ ROM_SAMPLE_U8, .alpha = TRUE }, colors, bytes, n);
  return rom_picture_from_bytes (bytes, width, height);
}

static cairo_surface_t *
photograph (RomId copy, int width, int height)
{
  RomId layer = gimp_layer_new_from_visible (copy, copy, "");
  cairo_surface_t *picture;

  gimp_image_insert_layer (copy, layer, ROM_NO_ID, 0);

  picture = read_picture (copy, layer, width, height);
  gimp_image_remove_layer (copy, layer);
  return picture;
}

/* Whether what is drawn on @layer, or on a new layer above it, simply covers all else. */
static gboolean
is_on_top (RomId image, RomId layer, gboolean is_target)
{
  GimpLayerMode mode = gimp_layer_get_mode (layer);

  if (gimp_item_get_parent (layer) != ROM_NO_ID
      || (is_target
          && (mode != GIMP_LAYER_MODE_NORMAL || gimp_layer_get_opacity (layer) < 100
              || gimp_layer_get_mask (layer) != ROM_NO_ID || rom_api_has_filters (layer))))
    return FALSE;
  for (int i = gimp_image_get_item_position (image, layer) - 1; i >= 0; i--)
    if (gimp_item_get_visible (rom_api_layer_at (image, ROM_NO_ID, i)))
      return FALSE;
  return TRUE;
}

static void
take_probes (RomBackdrop *backdrop, RomId copy, RomId layer, gboolean is_target, int width,
             int height)
{
  RomRect canvas = { 0, 0, width, height };
  RomId target = is_target ? layer : rom_paint_blank_layer (copy, &canvas, "");

  if (!is_target)
    rom_paint_insert (copy, layer, target);
  /* Nobody can place what they cannot see. */
  for (RomId item = target; item != ROM_NO_ID; item = (RomId) gimp_item_get_parent (item))
    gimp_item_set_visible (item, TRUE);
  for (int i = 0; i < ROM_N_PROBES; i++)
    {
      float level = rom_probe_levels[i];

      rom_paint_fill (copy, target, &canvas, (RomColor){ level, level, level, 1 });
      backdrop->probes[i] = photograph (copy, width, height);
    }
}

/* Without interpolation only the pixels that are kept are read, and the preview smooths them anyway.
 * A live filter would keep its radius, so it is merged first, unless @target needs its place. */
static void
shrink (RomId copy, RomId target, int width, int height)
{
  RomId layer;

  while (target != ROM_NO_ID && gimp_item_get_parent (target) != ROM_NO_ID)
    target = (RomId) gimp_item_get_parent (target);
  for (int i = 0; (layer = rom_api_layer_at (copy, ROM_NO_ID, i)) != ROM_NO_ID; i++)
    if (layer != target && gimp_item_get_visible (layer) && rom_api_has_filters (layer))
      rom_api_merge_filters (copy, layer, ROM_NO_ID);
  gimp_context_push ();
  gimp_context_set_interpolation (GIMP_INTERPOLATION_NONE);
  gimp_image_scale (copy, width, height);
  gimp_context_pop ();
}

void
rom_artwork_take (RomBackdrop *backdrop, RomId image, RomId drawable, RomOnto onto,
                  gboolean replaces, const RomRect *view)
{
  /* The parts of a group are replaced together, by what looks like one new layer. */
  RomId owner = rom_target_owner (drawable),
        neighbor = onto != ROM_ONTO_DRAWABLE ? rom_kept_whole (owner) : owner;
  gboolean is_target = onto != ROM_ONTO_IMAGE && neighbor == owner,
           is_layer = gimp_item_is_layer (neighbor);
  gboolean needs_probes =
      is_layer && !gimp_layer_is_floating_sel (neighbor) && !is_on_top (image, neighbor, is_target);
  RomId copy = gimp_image_duplicate (image),
        twin = is_layer ? rom_target_twin (image, neighbor, copy) : ROM_NO_ID;
  int width, height;

  rom_artwork_get_size (view, &width, &height);
  gimp_image_undo_disable (copy);

  if (replaces && is_layer)
    gimp_item_set_visible (twin, FALSE);
  gimp_image_resize (copy, view->width, view->height, -view->x, -view->y);
  if (width < view->width || height < view->height)
    shrink (copy, twin, width, height);
  backdrop->artwork = photograph (copy, width, height);
  /* Scaling drops a layer that has become smaller than a pixel. */
  if (needs_probes && gimp_item_is_valid (twin))
    take_probes (backdrop, copy, twin, is_target, width, height);

  gimp_image_delete (copy);
}
