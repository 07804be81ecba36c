/* Gradients as finely sampled tables, and the ones that are built in. */
#include "core/color/gradient.h"

#include "core/base/error.h"
#include "core/base/geometry.h"

static const RomNamedGradient builtins[] = {
  { "twilight", N_ ("Twilight"),
    "#050a24;#0f2a6b;#2a6fc0;#8cc8ea;#fbf6e4;#fbc55a;#e8751f;#8c2440;#2c0d35;#050a24" },
  { "ember", N_ ("Ember"), "#0a0410;#3d0c3a;#8f1c3c;#dc4a1f;#fba32c;#fff3c4" },
  { "glacier", N_ ("Glacier"), "#04101f;#0b3558;#16699a;#3fa9c9;#a5e2e8;#ffffff" },
  { "aurora", N_ ("Aurora"), "#0b0a2a;#2b1d6b;#1f62a8;#14ab9e;#7de08a;#f3f9c0" },
  { "orchid", N_ ("Orchid"), "#150728;#46176b;#9a2b8e;#e5588c;#fca58c;#fff0dc" },
  { "gilded", N_ ("Gilded"), "#0c0806;#3a2312;#85561e;#cf9d3e;#f5db8e;#fffbea" },
  { "lagoon", N_ ("Lagoon"),
    "#06222e;#0b5563;#1a9a93;#9ad9bd;#fbf3d9;#f6b26b;#dd5f4b;#6b2545;#06222e" },
  { "porcelain", N_ ("Porcelain"), "#fbf8f0;#cfdde8;#7fa3cf;#33569e;#101d4f" },
  { "jewels", N_ ("Jewels"), "#e8465a;#f59a38;#f6d465;#4dbd8c;#2b93d1;#7a5bd0" },
  { "sunset", N_ ("Sunset"), "#3b2a8c;#8a2d96;#d63c74;#f4713e;#f9b233" },
  { "ocean", N_ ("Ocean"), "#1b2f7d;#1a64b0;#159bb8;#3cc5a6" },
  { "romanesco", N_ ("Romanesco"), "#12301a;#255c23;#4f8f2b;#8fbf3c;#d3e57a" },
  { "summer", N_ ("Summer Leaves"), "#1f4a20;#3a722a;#649a34;#a3c24a" },
  { "spring", N_ ("Spring Leaves"), "#3f7a2c;#6ea437;#a2c64b;#d2df78" },
  { "autumn", N_ ("Autumn Leaves"), "#7d1d15;#bf3a18;#e5761d;#f3b73a" },
  { "needles", N_ ("Needles"), "#12332a;#1f4f38;#386f44;#6b9a58" },
  { "straw", N_ ("Straw"), "#6d7433;#a39a45;#cfb45e;#ecd796" },
  { "sapling", N_ ("Sapling"), "#45301f;#54502a;#47722c;#6ea437" },
  { "bark", N_ ("Bark"), "#554032;#634a36;#72563a" },
  { "gray", N_ ("Black to White"), "#000000;#ffffff" },
  { NULL, NULL, NULL },
};

const RomNamedGradient *
rom_gradient_builtins (void)
{
  return builtins;
}

static const char *
expand_builtin (const char *name)
{
  for (const RomNamedGradient *builtin = builtins; builtin->name != NULL; builtin++)
    if (g_str_equal (builtin->name, name))
      return builtin->stops;
  return name;
}

GArray *
rom_gradient_parse_stops (const char *text)
{
  g_auto (GStrv) parts = g_strsplit (expand_builtin (text), ";", -1);
  g_autoptr (GArray) stops = g_array_new (FALSE, FALSE, sizeof (RomColor));

  for (int i = 0; parts[i] != NULL; i++)
    {
      RomColor color;

      /* Key files end their lists with a separator. */
      if (*g_strstrip (parts[i]) == '\0' && parts[i + 1] == NULL)
        break;
      if (!rom_color_parse (parts[i], &color))
        return NULL;
      g_array_append_val (stops, color);
    }
  return stops->len > 0 ? g_steal_pointer (&stops) : NULL;
}

static double
blend (float from, float to, double t)
{
  return rom_lerp (rom_srgb_from_linear (from), rom_srgb_from_linear (to), t);
}

void
rom_gradient_init (RomGradient *gradient, const GArray *stops)
{
  for (int i = 0; i < ROM_GRADIENT_SIZE; i++)
    {
      double position = (double) i * (stops->len - 1) / (ROM_GRADIENT_SIZE - 1);
      guint index = (guint) position;
      RomColor from = g_array_index (stops, RomColor, index);
      RomColor to = g_array_index (stops, RomColor, MIN (index + 1, stops->len - 1));
      double t = position - index;

      gradient->samples[i] =
          rom_color_from_srgb (blend (from.r, to.r, t), blend (from.g, to.g, t),
                               blend (from.b, to.b, t), rom_lerp (from.a, to.a, t));
    }
}

gboolean
rom_gradient_is_cyclic (const RomGradient *gradient)
{
  RomColor first = gradient->samples[0], last = gradient->samples[ROM_GRADIENT_SIZE - 1];

  return fabsf (first.r - last.r) + fabsf (first.g - last.g) + fabsf (first.b - last.b)
             + fabsf (first.a - last.a)
         < 0.004f;
}
