/* What a drawn layer keeps in its parasites. */
#include "plug-in/draw/kept.h"

#include "core/catalog/keyfile.h"
#include "core/layer/record.h"
#include "core/scene/spots.h"

#define SETTINGS "romanesco-settings"
#define RECORD "romanesco-record"

static const char *const grounds[] = { [ROM_SPOTS_SELECTION] = "romanesco-ground-selection",
                                       [ROM_SPOTS_PATH] = "romanesco-ground-path",
                                       [ROM_SPOTS_SHAPE] = "romanesco-shape" };

gboolean
rom_kept_has_parts (const RomSettings *settings)
{
  return rom_tool_find_param (rom_settings_get_tool (settings), "part") != NULL;
}

char *
rom_kept_part (RomId drawable)
{
  g_autofree char *text =
      gimp_item_is_layer (drawable) ? rom_api_parasite (drawable, SETTINGS) : NULL;
  g_autoptr (RomSettings) settings =
      text != NULL ? rom_keyfile_parse (NULL, text, NULL, NULL) : NULL;

  return settings != NULL && rom_kept_has_parts (settings)
                 && !rom_settings_is_default (settings, "part")
             ? g_strdup (rom_settings_text (settings, "part"))
             : NULL;
}

RomId
rom_kept_whole (RomId drawable)
{
  RomId parent =
      gimp_item_is_layer (drawable) ? (RomId) gimp_item_get_parent (drawable) : ROM_NO_ID;
  g_autofree char *mark =
      parent != ROM_NO_ID ? rom_api_parasite (parent, ROM_GROUP_PARASITE) : NULL;
  g_autofree char *part = mark != NULL ? rom_kept_part (drawable) : NULL;

  return part != NULL ? parent : drawable;
}

RomId
rom_kept_lead (RomId image, RomId drawable)
{
  RomId layer = ROM_NO_ID;

  for (int i = 0; gimp_item_is_valid (drawable) && gimp_item_is_group (drawable)
                  && (layer = rom_api_layer_at (image, drawable, i)) != ROM_NO_ID;
       i++)
    if (rom_kept_whole (layer) == drawable)
      return layer;
  return drawable;
}

RomSettings *
rom_kept_settings (const RomTool *tool, RomId drawable, GError **error)
{
  g_autofree char *text = rom_api_parasite (drawable, SETTINGS);
  g_autofree char *header = tool != NULL ? g_strdup_printf ("[%s]", tool->name) : g_strdup ("");
  g_autoptr (RomSettings) settings = text != NULL && g_str_has_prefix (text, header)
                                         ? rom_keyfile_parse (tool, text, NULL, error)
                                         : NULL;

  if (settings == NULL || rom_settings_get_tool (settings)->generator == NULL)
    return NULL;
  if (rom_kept_has_parts (settings))
    rom_settings_reset (settings, "part");
  /* Someone else's image does not get to say which files are written. */
  if (!rom_settings_is (settings, "output", "redraw"))
    {
      rom_settings_reset_output (settings);
      rom_settings_set (settings, "output", "new-layer", NULL);
    }
  return g_steal_pointer (&settings);
}

char *
rom_kept_spots (RomId drawable, RomSpotSource source)
{
  return rom_api_parasite (drawable, grounds[source]);
}

typedef struct
{
  RomLayerReader reader;
  RomPixels *pixels;
} Reading;

static void
read_rows (const RomRect *rect, guint8 *to, gpointer data)
{
  const Reading *reading = data;

  rom_pixels_read (reading->pixels, rect, to,
                   rect->width * rom_format_pixel_size (&reading->reader.format));
}

static gboolean
reading_init (Reading *reading, RomId image, RomId layer)
{
  reading->reader =
      (RomLayerReader){ gimp_drawable_get_width (layer), gimp_drawable_get_height (layer),
                        .read = read_rows, .data = reading };
  if (rom_target_get_colors (image, layer, &reading->reader.format, NULL, NULL))
    reading->pixels = rom_pixels_open (layer, FALSE);
  return reading->pixels != NULL;
}

static void
reading_clear (Reading *reading)
{
  g_clear_pointer (&reading->pixels, rom_pixels_close);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reading, reading_clear)

RomInlay *
rom_kept_inlay (RomId image, RomId layer, RomPast *past)
{
  g_autofree char *text = rom_api_parasite (layer, RECORD);
  g_autoptr (RomInlay) inlay = NULL;
  g_autoptr (RomFingerprint) print = NULL;
  g_auto (Reading) reading = { 0 };
  int width = gimp_drawable_get_width (layer), height = gimp_drawable_get_height (layer);
  RomChange change;

  *past = ROM_PAST_UNRECORDED;
  if (text == NULL || !rom_record_parse (text, &inlay, &print)
      || !reading_init (&reading, image, layer))
    return rom_inlay_new (width, height);
  *past = rom_past_find (print, &reading.reader, &change);
  if (!rom_inlay_move (inlay, &change.motion)
      || !rom_inlay_cut (inlay, &change.window, width, height))
    *past = ROM_PAST_LOST;
  /* Of a layer of the same size, the best guess is that the picture has not moved. */
  return *past != ROM_PAST_LOST || (width == print->width && height == print->height)
             ? g_steal_pointer (&inlay)
             : rom_inlay_new (width, height);
}

RomFingerprint *
rom_kept_take_fingerprint (RomId image, RomId layer)
{
  g_auto (Reading) reading = { 0 };

  return reading_init (&reading, image, layer) ? rom_fingerprint_read (&reading.reader) : NULL;
}

void
rom_kept_store (RomId layer, RomSettings *settings, const GArray *spots, const RomInlay *inlay,
                const RomFingerprint *print)
{
  g_autofree char *record = print != NULL ? rom_record_format (inlay, print) : NULL;
  g_autofree char *ground = spots != NULL ? rom_spots_format (spots) : NULL;
  g_autofree char *text = NULL;

  rom_settings_set (settings, "output", print != NULL ? "redraw" : "new-layer", NULL);
  text = rom_keyfile_format (settings);
  rom_target_attach (layer, SETTINGS, text);
  rom_target_attach (layer, RECORD, record);
  for (RomSpotSource source = ROM_SPOTS_SELECTION; source <= ROM_SPOTS_SHAPE; source++)
    rom_target_attach (layer, grounds[source],
                       source == rom_spot_source_of (settings) ? ground : NULL);
}
