/* A map's scale, from its scale bar. */
#include "core/dimension/report/scale.h"

#include "core/base/text.h"

gboolean
rom_scale_set (RomSettings *settings, double pixels, const char *text, GError **error)
{
  g_autofree char *plain = g_strstrip (rom_text_plain (text));
  gsize digits = strspn (plain, "0123456789.,/ ");
  g_autofree char *unit = NULL;
  g_autoptr (GString) number = NULL;
  g_autofree char *scale = NULL;
  g_autofree char *excerpt = rom_text_excerpt (text);
  double length = 0;

  digits = MAX (digits, rom_text_number_length (plain));
  unit = g_strstrip (g_strdup (plain + digits));
  number = g_string_new_len (plain, (gssize) digits);
  /* Blanks may group thousands, but "1 1/2" is not 11/2. */
  if (strchr (number->str, '/') == NULL)
    g_string_replace (number, " ", "", 0);
  if (!rom_text_to_double (g_strstrip (number->str), &length) || length <= 0
      || strpbrk (unit, "0123456789") != NULL)
    return rom_fail (
        error, ROM_ERROR_INVALID,
        _ ("“%s” is not a length. Type a number and its unit, such as 2.5 km or 1000 miles."),
        excerpt);
  scale = rom_text_from_double (length / pixels, 5);
  return rom_settings_set (settings, "scale", scale, error)
         && (*unit == '\0' || rom_settings_set (settings, "unit", unit, error));
}
