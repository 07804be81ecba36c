/* Ultra Fractal's gradients (.ugr): colors at places from 0 to 399 on a ring. */
#include <string.h>

#include "core/catalog/tools.h"
#include "core/importers/formats.h"

#define PLACES 400

RomSettings *
rom_read_ultra_gradient (const RomEntry *entry, RomReading *reading, GError **error)
{
  g_auto (GStrv) parts =
      rom_pattern_split ("\\bindex=(-?\\d{1,9})\\s++color=(\\d{1,10})", entry->body);
  g_autoptr (GString) stops = g_string_new (NULL);
  gint64 colors[PLACES] = { 0 }; /* 1 more than blue, green and red; 0 where there is none */
  RomSettings *settings;

  if (parts[1] == NULL)
    {
      rom_fail (error, ROM_ERROR_INVALID, _ ("The gradient has no colors."));
      return NULL;
    }
  for (char **part = parts; part[0] != NULL && part[1] != NULL; part += 3)
    colors[(g_ascii_strtoll (part[1], NULL, 10) % PLACES + PLACES) % PLACES] =
        1 + g_ascii_strtoll (part[2], NULL, 10);
  for (int place = 0; place <= PLACES; place++)
    {
      int back = 0, ahead = 1;

      while (colors[(place - back + PLACES) % PLACES] == 0)
        back++;
      while (colors[(place + ahead) % PLACES] == 0)
        ahead++;
      g_string_append (stops, place > 0 ? ";#" : "#");
      for (int shift = 0; shift < 24; shift += 8)
        g_string_append_printf (
            stops, "%02lx",
            lrint (
                rom_lerp ((double) ((colors[(place - back + PLACES) % PLACES] - 1) >> shift & 255),
                          (double) ((colors[(place + ahead) % PLACES] - 1) >> shift & 255),
                          (double) back / (back + ahead))));
    }
  if (rom_pattern_finds ("\\bopacity=(?!255\\b)", entry->body))
    rom_reading_leave_out (reading, "opacity");
  if (rom_pattern_finds ("\\A(?:(?!opacity:)[\\s\\S]){0,500}?smooth=yes", entry->body))
    rom_reading_tell (reading, _ ("Its colors are blended in straight lines, not in curves."));
  settings = rom_settings_new (&rom_escape_tool);
  rom_settings_set (settings, "gradient", stops->str, NULL);
  return settings;
}
