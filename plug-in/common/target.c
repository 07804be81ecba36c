/* The drawable that a procedure was called on, and the part of it that counts. */
#include "plug-in/common/target.h"

RomId
rom_target_owner (RomId drawable)
{
  return drawable != ROM_NO_ID && gimp_item_is_layer_mask (drawable)
             ? (RomId) gimp_layer_from_mask (drawable)
             : drawable;
}

/* A layer that was deleted, or whose making was undone, lives on among the steps of undo. */
static gboolean
is_attached (RomId image, RomId drawable)
{
  RomId layer = rom_target_owner (drawable);

  return layer != ROM_NO_ID
         && (!gimp_item_is_layer (layer)
             || gimp_image_get_layer_by_tattoo (image, gimp_item_get_tattoo (layer)) == layer);
}

gboolean
rom_target_check_alive (RomId image, RomId drawable, GError **error)
{
  if (image == ROM_NO_ID)
    return rom_fail (error, ROM_ERROR_TARGET, _ ("There is no image."));
  if (!gimp_image_is_valid (image))
    return rom_fail (error, ROM_ERROR_TARGET, _ ("The image has been closed."));
  if (drawable == ROM_NO_ID || !gimp_item_is_valid (drawable) || !gimp_item_is_drawable (drawable)
      || gimp_item_get_image (drawable) != image || !is_attached (image, drawable))
    return rom_fail (error, ROM_ERROR_TARGET, _ ("The layer is no longer in the image."));
  return TRUE;
}

gboolean
rom_target_check_writable (RomId drawable, GError **error)
{
  g_autofree char *name = gimp_item_get_name (drawable);

  if (gimp_item_is_group (drawable))
    return rom_fail (error, ROM_ERROR_TARGET,
                     _ ("“%s” is a layer group, which has no pixels of its own to draw on."), name);
  for (RomId item = drawable; item != ROM_NO_ID;
       item = gimp_item_is_layer_mask (item) ? (RomId) gimp_layer_from_mask (item)
              : gimp_item_is_layer (item)    ? (RomId) gimp_item_get_parent (item)
                                             : ROM_NO_ID)
    if (gimp_item_get_lock_content (item))
      {
        g_autofree char *locked = gimp_item_get_name (item);

        return rom_fail (error, ROM_ERROR_TARGET, _ ("The pixels of “%s” are locked."), locked);
      }
  return TRUE;
}

RomRect
rom_target_bounds (RomId drawable)
{
  RomRect bounds = { 0, 0, gimp_drawable_get_width (drawable),
                     gimp_drawable_get_height (drawable) };

  gimp_drawable_get_offsets (drawable, &bounds.x, &bounds.y);
  return bounds;
}

gboolean
rom_target_has_locked_alpha (RomId drawable)
{
  return gimp_item_is_layer (drawable) && gimp_drawable_has_alpha (drawable)
         && gimp_layer_get_lock_alpha (drawable);
}

gboolean
rom_target_init (RomTarget *target, RomId image, RomId drawable, GError **error)
{
  RomRect *area = &target->area;
  int x, y;

  if (!rom_target_check_alive (image, drawable, error))
    return FALSE;
  gimp_drawable_get_offsets (drawable, &x, &y);
  *target =
      (RomTarget){ image, drawable, { x, y }, .has_selection = !gimp_selection_is_empty (image) };
  return gimp_drawable_mask_intersect (drawable, &area->x, &area->y, &area->width, &area->height)
         || rom_fail (error, ROM_ERROR_TARGET, _ ("The selection does not touch this layer."));
}

/* GIMP 2.10 takes its own linear profiles for sRGB, in whatever precision they turn up. */
static gboolean
is_ignored (GimpColorProfile *profile)
{
  g_autoptr (GObject) linear =
      G_OBJECT (gimp_color_profile_is_gray (profile) ? gimp_color_profile_new_d65_gray_linear ()
                                                     : gimp_color_profile_new_rgb_srgb_linear ());

  return GIMP_MAJOR_VERSION < 3
         && gimp_color_profile_is_equal (profile, GIMP_COLOR_PROFILE (linear));
}

/* NULL for an image in GIMP's built-in sRGB. */
static GBytes *
profile_of (RomId image)
{
  g_autoptr (GObject) profile = (GObject *) gimp_image_get_color_profile (image);
  gsize size = 0;
  const guint8 *icc = profile != NULL && !is_ignored (GIMP_COLOR_PROFILE (profile))
                          ? gimp_color_profile_get_icc_profile (GIMP_COLOR_PROFILE (profile), &size)
                          : NULL;

  return icc != NULL ? g_bytes_new (icc, size) : NULL;
}

gboolean
rom_target_get_colors (RomId image, RomId drawable, RomFormat *format, RomProfile **profile,
                       GError **error)
{
  g_autofree char *encoding =
      gimp_drawable_is_indexed (drawable) ? NULL : rom_api_encoding (drawable);
  g_autoptr (GBytes) icc = NULL;

  if (encoding == NULL)
    return rom_fail (error, ROM_ERROR_TARGET,
                     _ ("An indexed image cannot be drawn on. Change it with Image > Mode > RGB."));
  if (!rom_format_parse (encoding, format))
    return rom_fail (error, ROM_ERROR_TARGET, _ ("The pixel format “%s” is not supported."),
                     encoding);
  icc = profile != NULL && gimp_item_is_layer (drawable) ? profile_of (image) : NULL;
  return icc == NULL || (*profile = rom_profile_new (icc, format, error)) != NULL;
}

guint8 *
rom_target_sample (RomId drawable, const RomRect *area, int width, int height)
{
  g_autoptr (RomPixels) pixels = NULL;
  g_autofree guint8 *row = NULL;
  guint8 *samples = g_new0 (guint8, (gsize) width * height);
  RomFormat format = { 0 };
  gsize size;

  if (!rom_target_get_colors (ROM_NO_ID, drawable, &format, NULL, NULL))
    return samples;
  format.linear = TRUE;
  size = rom_format_pixel_size (&format);
  pixels = rom_pixels_open (drawable, FALSE);
  row = g_malloc (area->width * size);
  for (gint64 y = 0; y < height; y++)
    {
      rom_pixels_read (pixels,
                       &(RomRect){ area->x,
                                   area->y + (int) ((2 * y + 1) * area->height / (2 * height)),
                                   area->width, 1 },
                       row, area->width * size);
      for (gint64 x = 0; x < width; x++)
        {
          RomColor color;

          rom_format_decode (&format, row + (2 * x + 1) * area->width / (2 * width) * size, &color,
                             1);
          samples[y * width + x] = lrintf (255 * CLAMP (format.alpha ? color.a : color.r, 0, 1));
        }
    }
  return samples;
}

RomId
rom_target_twin (RomId image, RomId layer, RomId copy)
{
  RomId parent = (RomId) gimp_item_get_parent (layer);

  return rom_api_layer_at (copy,
                           parent != ROM_NO_ID ? rom_target_twin (image, parent, copy) : ROM_NO_ID,
                           gimp_image_get_item_position (image, layer));
}

static void
put_parasite (RomId item, const char *name, const char *text, guint flags)
{
  GimpParasite *parasite =
      gimp_parasite_new (name, GIMP_PARASITE_PERSISTENT | flags, strlen (text) + 1, text);

  gimp_item_attach_parasite (item, parasite);
  gimp_parasite_free (parasite);
}

static void
put_without_undo (RomId item, const char *name, const char *text)
{
  gimp_image_undo_freeze (gimp_item_get_image (item));
  if (text != NULL)
    put_parasite (item, name, text, 0);
  else
    gimp_item_detach_parasite (item, name);
  gimp_image_undo_thaw (gimp_item_get_image (item));
}

/* When GIMP's undo puts back a parasite that is marked as undoable, it ends a group that it never
 * began, with a critical. So only a placeholder has that mark, to get the old text into the step. */
void
rom_target_attach (RomId item, const char *name, const char *text)
{
  g_autofree char *old = rom_api_parasite (item, name);

  if (g_strcmp0 (old, text) == 0)
    return;
  if (old != NULL)
    put_without_undo (item, name, old);
  put_parasite (item, name, "", GIMP_PARASITE_UNDOABLE);
  put_without_undo (item, name, text);
}

void
rom_target_select (RomId image, RomId channel)
{
  gimp_item_set_visible (channel, FALSE);
  gimp_image_insert_channel (image, channel, ROM_NO_ID, 0);
  gimp_context_push ();
  gimp_context_set_feather (FALSE);
  gimp_image_select_item (image, GIMP_CHANNEL_OP_REPLACE, channel);
  gimp_context_pop ();
  gimp_image_remove_channel (image, channel);
}

guint
rom_target_n_threads (void)
{
  g_autofree char *setting = gimp_gimprc_query ("num-processors");

  return setting != NULL ? g_ascii_strtoull (setting, NULL, 10) : 0;
}
