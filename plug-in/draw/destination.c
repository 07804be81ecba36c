/* Where a generator's picture goes. */
#include "plug-in/draw/destination.h"

#include "core/scene/spots.h"
#include "plug-in/draw/spots.h"

#define BAND 128

/* Leaves a rectangle without a clip, and so without the memory for one. */
static gboolean
clip_to_selection (RomInlay *inlay, RomId image, const RomRect *area, GError **error)
{
  RomId selection = (RomId) gimp_image_get_selection (image);
  g_autoptr (RomPixels) pixels = rom_pixels_open (selection, FALSE);
  g_autofree RomColor *row = g_new0 (RomColor, area->width);
  g_autofree guint8 *band = g_malloc_n ((gsize) area->width * BAND, sizeof (double));
  RomFormat format;
  gsize stride;

  if (!rom_target_get_colors (image, selection, &format, NULL, error))
    return FALSE;
  format.linear = TRUE;
  stride = area->width * rom_format_pixel_size (&format);
  for (int y = 0; y < area->height; y++)
    {
      if (y % BAND == 0)
        rom_pixels_read (
            pixels, &(RomRect){ area->x, area->y + y, area->width, MIN (BAND, area->height - y) },
            band, stride);
      rom_format_decode (&format, band + y % BAND * stride, row, area->width);
      for (int x = 0; x < area->width; x++)
        {
          guint16 value = (guint16) lrintf (CLAMP (row[x].r, 0, 1) * ROM_CLIP_FULL);

          if (value == ROM_CLIP_FULL)
            continue;
          rom_inlay_need_clip (inlay);
          inlay->clip[(gsize) y * area->width + x] = value;
        }
    }
  return TRUE;
}

static RomOnto
choose_onto (RomDestination *destination, RomId drawable, const RomSettings *settings)
{
  if (rom_settings_is (settings, "output", "drawable"))
    return ROM_ONTO_DRAWABLE;
  if (!rom_settings_is (settings, "output", "redraw"))
    return ROM_ONTO_IMAGE;
  destination->kept =
      gimp_item_is_layer (drawable) ? rom_kept_settings (NULL, drawable, NULL) : NULL;
  if (destination->kept != NULL && rom_settings_is (destination->kept, "output", "redraw"))
    return ROM_ONTO_OWN_LAYER;
  destination->past = ROM_PAST_LOST;
  return ROM_ONTO_DRAWABLE;
}

static gboolean
find_in_image (RomDestination *destination, RomId image, RomId drawable,
               const RomSettings *settings, GError **error)
{
  RomRect *area = &destination->area;
  gboolean any = FALSE;
  int x0, y0, x1, y1;

  destination->onto = choose_onto (destination, drawable, settings);
  *area = destination->onto != ROM_ONTO_IMAGE
              ? rom_target_bounds (drawable)
              : (RomRect){ 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) };
  if (destination->onto == ROM_ONTO_OWN_LAYER)
    {
      destination->inlay = rom_kept_inlay (image, drawable, &destination->past);
      return TRUE;
    }
  gimp_selection_bounds (image, &any, &x0, &y0, &x1, &y1);
  destination->is_clipped = any && !rom_spots_use_selection (rom_spot_source_of (settings));
  if (destination->is_clipped
      && !rom_rect_intersect (area, &(RomRect){ x0, y0, x1 - x0, y1 - y0 }, area))
    {
      rom_fail (error, ROM_ERROR_TARGET, _ ("The selection does not touch this layer."));
      return FALSE;
    }
  destination->inlay = rom_inlay_new (area->width, area->height);
  /* On a drawable it is GIMP that applies the selection. */
  return !destination->is_clipped || destination->onto == ROM_ONTO_DRAWABLE
         || clip_to_selection (destination->inlay, image, area, error);
}

/* Plants stay on the ground that they have, whatever is selected now, unless told to move. */
static void
find_spots (RomDestination *destination, RomId image, RomId drawable, const RomSettings *settings)
{
  RomSpotSource source = rom_spot_source_of (settings);
  gboolean moves =
      rom_settings_bool (settings, rom_settings_get_tool (settings)->generator->new_spots_key);
  cairo_matrix_t to_image = rom_destination_to_image (destination);
  g_autofree char *kept = destination->kept != NULL ? rom_kept_spots (drawable, source) : NULL;

  destination->spots = destination->onto != ROM_ONTO_NEW_IMAGE
                           ? rom_spots_find (image, source, &to_image)
                           : rom_spots_parse ("");
  destination->has_kept_spots = kept != NULL
                                && ((rom_spot_source_of (destination->kept) == source && !moves)
                                    || destination->spots->len == 0);
  if (!destination->has_kept_spots)
    return;
  g_array_unref (destination->spots);
  destination->spots = rom_spots_parse (kept);
}

RomDestination *
rom_destination_new (RomId image, RomId drawable, const RomSettings *settings, GError **error)
{
  g_autoptr (RomDestination) destination = g_new0 (RomDestination, 1);

  if (rom_settings_is (settings, "output", "new-image"))
    {
      destination->onto = ROM_ONTO_NEW_IMAGE;
      destination->area = (RomRect){ 0, 0, rom_settings_int (settings, "image-width"),
                                     rom_settings_int (settings, "image-height") };
      destination->inlay = rom_inlay_new (destination->area.width, destination->area.height);
    }
  else if (!rom_target_check_alive (image, drawable, error)
           || !rom_target_get_colors (image, drawable, &(RomFormat){ 0 }, NULL, error)
           || !find_in_image (destination, image, drawable, settings, error))
    return NULL;
  if (rom_spot_source_of (settings) != ROM_SPOTS_NONE)
    find_spots (destination, image, drawable, settings);
  return g_steal_pointer (&destination);
}

void
rom_destination_free (RomDestination *destination)
{
  g_clear_pointer (&destination->inlay, rom_inlay_free);
  g_clear_pointer (&destination->spots, g_array_unref);
  g_clear_pointer (&destination->kept, rom_settings_free);
  g_free (destination);
}

cairo_matrix_t
rom_destination_to_image (const RomDestination *destination)
{
  cairo_matrix_t matrix = destination->inlay->matrix;

  matrix.x0 += destination->area.x;
  matrix.y0 += destination->area.y;
  return matrix;
}

const char *
rom_destination_caution (const RomDestination *destination)
{
  const char *const cautions[] = {
    [ROM_PAST_CROPPED] = N_ ("This layer has been cropped. Any retouching right at the cut cannot "
                             "be seen, and would be lost."),
    [ROM_PAST_SCALED] = N_ ("This layer has been scaled, and will be drawn sharply at its present "
                            "size. Any retouching would be lost."),
    [ROM_PAST_UNRECORDED] =
        N_ ("This layer has no record of its past. If it was made in a soft selection, or was "
            "painted on, cropped or flipped, that would be lost."),
    [ROM_PAST_PAINTED] = N_ (
        "This layer has been painted on or filtered since it was drawn. That work would be lost."),
    [ROM_PAST_LOST] = N_ ("This layer holds more than the picture as it was drawn, or has been "
                          "turned or reshaped. That work would be lost."),
  };

  return destination->past != ROM_PAST_INTACT ? _ (cautions[destination->past]) : NULL;
}
