/* GIMP's colors and gradients, under names that hold in any language and in both GIMPs. */
#include "plug-in/common/colors.h"

#include "core/base/language.h"

/* GIMP translates the names of the gradients that it makes itself, and GIMP 3 spells some anew. */
static const char *const own_gradients[][2] = {
  { "Custom", "Custom" },
  { "FG to BG (RGB)", "FG to BG (RGB)" },
  { "FG to BG (Hardedge)", "FG to BG (Hard Edge)" },
  { "FG to BG (HSV clockwise hue)", "FG to BG (HSV Clockwise Hue)" },
  { "FG to BG (HSV counter-clockwise)", "FG to BG (HSV Counter-Clockwise)" },
  { "FG to Transparent", "FG to Transparent" },
  { "FG to Transparent (Hard Edge)", "FG to Transparent (Hard Edge)" },
};

static const char *
local_name (guint index)
{
  rom_language_bind (ROM_GIMP_DOMAIN, gimp_locale_directory ());
  return dgettext (ROM_GIMP_DOMAIN, own_gradients[index][GIMP_MAJOR_VERSION > 2]);
}

static gboolean
load_gradient (const char *name, RomGradient *gradient, gpointer data)
{
  for (guint i = 0; i < G_N_ELEMENTS (own_gradients); i++)
    if ((g_str_equal (name, own_gradients[i][0]) || g_str_equal (name, own_gradients[i][1]))
        && rom_api_load_gradient (local_name (i), gradient))
      return TRUE;
  return rom_api_load_gradient (g_str_equal (name, ROM_ACTIVE_GRADIENT) ? NULL : name, gradient);
}

RomPaints
rom_paints_of_gimp (void)
{
  return (RomPaints){ rom_api_foreground (), rom_api_background (), load_gradient };
}

GStrv
rom_paints_list_gradients (void)
{
  g_auto (GStrv) shown = rom_api_list_gradients ();
  g_autoptr (GStrvBuilder) pairs = g_strv_builder_new ();

  for (char **name = shown; *name != NULL; name++)
    {
      const char *stored = *name;

      for (guint i = 0; i < G_N_ELEMENTS (own_gradients); i++)
        stored = g_str_equal (*name, local_name (i)) ? own_gradients[i][0] : stored;
      g_strv_builder_add_many (pairs, stored, *name, NULL);
    }
  return g_strv_builder_end (pairs);
}
