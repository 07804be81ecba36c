/* Fractint's palettes: red, green and blue on each line, and then anything. */
#include <stdlib.h>

#include "core/base/text.h"
#include "core/catalog/tools.h"
#include "core/importers/formats.h"

#define MAX_COLORS 256

static gboolean
read_color (const char *line, GString *colors)
{
  long channels[3];

  for (int k = 0; k < 3; k++)
    {
      char *end;

      channels[k] = strtol (line, &end, 10);
      if (end == line || channels[k] < 0)
        return FALSE;
      line = end + (*end == ',');
    }
  /* Some files write full intensity as 256, which Fractint turns into a black speck. */
  g_string_append_printf (colors, "%s#%02lx%02lx%02lx", colors->len > 0 ? ";" : "",
                          MIN (channels[0], 255), MIN (channels[1], 255), MIN (channels[2], 255));
  return TRUE;
}

RomSettings *
rom_read_fractint_map (const RomEntry *entry, RomReading *reading, GError **error)
{
  g_autofree char *plain = rom_text_plain (entry->body);
  g_auto (GStrv) lines = g_strsplit_set (plain, "\n", -1);
  g_autoptr (GString) colors = g_string_new (NULL);
  RomSettings *settings;
  int n = 0;

  /* Blank lines and a title are passed over. Any other line ends the colors. */
  for (int i = 0; lines[i] != NULL && n < MAX_COLORS; i++)
    if (read_color (lines[i], colors))
      n++;
    else if (n > 0 && *g_strstrip (lines[i]) != '\0')
      break;
  if (n == 0)
    {
      rom_fail (error, ROM_ERROR_INVALID,
                _ ("No line starts with three numbers for red, green and blue."));
      return NULL;
    }
  settings = rom_settings_new (&rom_escape_tool);
  rom_settings_set (settings, "gradient", colors->str, NULL);
  return settings;
}
