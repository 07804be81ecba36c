/* Checks a value against the declaration of its parameter. */
#include "core/settings/param.h"

#include <math.h>
#include <string.h>

#include "core/base/text.h"
#include "core/color/gradient.h"

static char *
check_bool (const char *text, char **expected)
{
  const char *const words[] = { "false", "true", "0", "1", "no", "yes" };

  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    if (g_ascii_strcasecmp (text, words[i]) == 0)
      return g_strdup (words[i % 2]);
  *expected = g_strdup (_ ("Use true or false."));
  return NULL;
}

static char *
check_number (const RomParam *param, const char *text, char **expected)
{
  gboolean whole = param->type == ROM_PARAM_INT;
  g_autofree char *min = NULL;
  g_autofree char *max = NULL;
  double value;

  if (rom_text_to_double (text, &value) && value >= param->min && value <= param->max
      && (!whole || value == floor (value)))
    return rom_text_from_double (value, 15);
  min = rom_text_from_double (param->min, 15);
  max = rom_text_from_double (param->max, 15);
  *expected = g_strdup_printf (whole ? _ ("Use a whole number from %s to %s.")
                                     : _ ("Use a number from %s to %s."),
                               min, max);
  return NULL;
}

static char *
check_decimal (const char *text, char **expected)
{
  *expected = g_strdup (_ ("Use a decimal number such as -0.75 or 2e-5."));
  return rom_text_decimal (text);
}

static char *
check_choice (const RomParam *param, const char *text, char **expected)
{
  g_autoptr (GString) values = g_string_new (NULL);

  for (const RomChoice *choice = param->choices; choice->value != NULL; choice++)
    {
      if (g_ascii_strcasecmp (text, choice->value) == 0)
        return g_strdup (choice->value);
      g_string_append_printf (values, "%s%s", values->len > 0 ? ", " : "", choice->value);
    }
  *expected = g_strdup_printf (_ ("Use one of: %s."), values->str);
  return NULL;
}

static char *
check_color (const char *text, char **expected)
{
  const char *const names[] = { "foreground", "background", "transparent", NULL };
  g_autofree char *lower = g_ascii_strdown (text, -1);
  RomColor color;

  *expected = g_strdup (_ ("Use #rrggbb, foreground, background or transparent."));
  return g_strv_contains (names, lower) || rom_color_parse (lower, &color)
             ? g_steal_pointer (&lower)
             : NULL;
}

static char *
check_colors (const RomParam *param, const char *text, char **expected)
{
  g_autoptr (GArray) stops = rom_gradient_parse_stops (text);
  gboolean is_name = param->type == ROM_PARAM_GRADIENT && *text != '#' && *text != '\0';

  *expected = g_strdup (param->type == ROM_PARAM_GRADIENT
                            ? _ ("Use the name of a gradient, or colors such as #000000;#ff8000.")
                            : _ ("Use colors such as #000000;#ff8000."));
  return stops != NULL || is_name ? g_strdup (text) : NULL;
}

static char *
check_type (const RomParam *param, const char *text, char **expected)
{
  switch (param->type)
    {
    case ROM_PARAM_BOOL:
      return check_bool (text, expected);
    case ROM_PARAM_INT:
    case ROM_PARAM_REAL:
      return check_number (param, text, expected);
    case ROM_PARAM_DECIMAL:
      return check_decimal (text, expected);
    case ROM_PARAM_CHOICE:
      return check_choice (param, text, expected);
    case ROM_PARAM_COLOR:
      return check_color (text, expected);
    case ROM_PARAM_COLORS:
    case ROM_PARAM_GRADIENT:
      return check_colors (param, text, expected);
    case ROM_PARAM_TEXT:
    case ROM_PARAM_FILE:
    case ROM_PARAM_LIST:
      break;
    }
  return g_strdup (text);
}

char *
rom_param_check (const RomParam *param, const char *text, GError **error)
{
  g_autofree char *stripped = g_strstrip (g_strdelimit (g_strdup (text), "\r\n", ' '));
  g_autofree char *expected = NULL;
  g_autofree char *excerpt = NULL;
  char *value;

  if (strlen (stripped) > ROM_MAX_VALUE_LENGTH)
    {
      rom_fail (error, ROM_ERROR_LIMIT, _ ("The value is longer than %d characters."),
                ROM_MAX_VALUE_LENGTH);
      return NULL;
    }
  if (*stripped == '\0' && (param->flags & ROM_PARAM_OPTIONAL))
    return g_strdup ("");
  value = check_type (param, stripped, &expected);
  if (value == NULL)
    {
      excerpt = rom_text_excerpt (stripped);
      rom_fail (error, ROM_ERROR_INVALID, _ ("“%s” is not valid. %s"), excerpt, expected);
    }
  return value;
}
