/* Keeps the user's marks and scale with their layer. */
#include "plug-in/measure/marks.h"

#include "core/catalog/keyfile.h"
#include "core/catalog/tools.h"
#include "core/dimension/find/coast/marks.h"

#define MARKS_PARASITE "romanesco-marks"

/* Marks are in a layer's pixels, so they hold only while it has the same size. */
static char *
size_comment (RomId drawable)
{
  return g_strdup_printf ("# %d x %d\n", gimp_drawable_get_width (drawable),
                          gimp_drawable_get_height (drawable));
}

RomSettings *
rom_measure_recall (RomId drawable, const char **notice, GError **error)
{
  g_autofree char *stored = rom_api_parasite (drawable, MARKS_PARASITE);
  g_autofree char *size = size_comment (drawable);
  RomSettings *settings =
      stored != NULL ? rom_keyfile_parse (&rom_dimension_tool, stored, NULL, error) : NULL;

  if (settings == NULL)
    return NULL;
  /* Someone else's image does not get to say which files are written. */
  rom_settings_reset_output (settings);
  *notice = _ ("These are the marks and settings that this layer was measured with.");
  if (!g_str_has_prefix (stored, size))
    {
      rom_marks_take (settings, NULL);
      rom_settings_reset (settings, "scale");
      *notice = _ ("This layer’s size has changed, so its marks and its scale no longer fit.");
    }
  return settings;
}

void
rom_measure_remember (RomId drawable, const RomSettings *settings)
{
  g_autofree char *stored = rom_api_parasite (drawable, MARKS_PARASITE);
  g_autofree char *size = size_comment (drawable);
  g_autofree char *values = rom_keyfile_format (settings);
  g_autofree char *text = g_strconcat (size, values, NULL);

  if (stored != NULL || rom_marks_exist (settings) || rom_settings_has (settings, "scale"))
    rom_target_attach (drawable, MARKS_PARASITE, text);
}
