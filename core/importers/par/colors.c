/* The palette of a parameter set, and its options for picking colors from it. */
#include <string.h>

#include "core/importers/formats.h"
#include "core/importers/par/par.h"

#define COLORS 256
#define DIGITS "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz"
#define UNFILLED 40

typedef struct
{
  int rgb[COLORS][3];
  int n;
  gboolean is_wide; /* it has 8 bits a channel, and not 6 */
} Palette;

static void
add (Palette *palette, int r, int g, int b)
{
  if (palette->n < COLORS)
    memcpy (palette->rgb[palette->n++], (const int[]){ r, g, b }, sizeof *palette->rgb);
}

/* That of the VGA card: 16 colors, 16 grays, and nine wheels of 24 hues from blue on. */
static void
add_vga (Palette *palette)
{
  const int grays[] = { 0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63 };
  const int levels[][5] = { { 0, 16, 31, 47, 63 }, { 31, 39, 47, 55, 63 }, { 45, 49, 54, 58, 63 },
                            { 0, 7, 14, 21, 28 },  { 14, 17, 21, 24, 28 }, { 20, 22, 24, 26, 28 },
                            { 0, 4, 8, 12, 16 },   { 8, 10, 12, 14, 16 },  { 11, 12, 13, 15, 16 } };
  const char *red = "012344444444432100000000";

  for (int i = 0; i < 16; i++)
    add (palette, 42 * (i >> 2 & 1) + 21 * (i >> 3),
         i == 6 ? 21 : 42 * (i >> 1 & 1) + 21 * (i >> 3), 42 * (i & 1) + 21 * (i >> 3));
  for (int i = 0; i < 16; i++)
    add (palette, grays[i], grays[i], grays[i]);
  for (int i = 0; i < 9 * 24; i++)
    add (palette, levels[i / 24][red[i % 24] - '0'], levels[i / 24][red[(i + 16) % 24] - '0'],
         levels[i / 24][red[(i + 8) % 24] - '0']);
  while (palette->n < COLORS)
    add (palette, 0, 0, 0);
}

/* Three digits, or #rrggbb. Returns its length, or 0. */
static int
read_color (const char *text, int rgb[3])
{
  if (*text == '#' ? strspn (text + 1, "0123456789abcdefABCDEF") < 6 : strspn (text, DIGITS) < 3)
    return 0;
  for (int k = 0; k < 3; k++)
    rgb[k] = *text == '#' ? 16 * g_ascii_xdigit_value (text[1 + 2 * k])
                                + g_ascii_xdigit_value (text[2 + 2 * k])
                          : (int) (strchr (DIGITS, text[k]) - DIGITS);
  return *text == '#' ? 7 : 3;
}

/* <n> puts so many colors between its neighbors. */
static gboolean
add_inline (Palette *palette, const char *text, GError **error)
{
  palette->is_wide = strchr (text, '#') != NULL;
  while (*text != '\0' && palette->n < COLORS)
    {
      char *end = (char *) text;
      int between = *text == '<' ? (int) MIN (g_ascii_strtoull (text + 1, &end, 10), COLORS) : 0,
          to[3] = { 0 }, from[3], length;

      end += *text == '<' && *end == '>';
      if ((length = read_color (end, to)) == 0 || (between > 0 && palette->n == 0))
        return rom_fail_quoting (error, _ ("The palette cannot be read from “%s” on."), text);
      memcpy (from, palette->rgb[MAX (palette->n - 1, 0)], sizeof from);
      for (int i = 1, n = between + 1; i <= n; i++)
        add (palette, (to[0] * i + from[0] * (n - i) + n / 2) / n,
             (to[1] * i + from[1] * (n - i) + n / 2) / n,
             (to[2] * i + from[2] * (n - i) + n / 2) / n);
      text = end + length + (end[length] == ';');
    }
  return TRUE;
}

static gboolean
add_file (Palette *palette, const RomPar *par, const char *name)
{
  g_autofree char *file = g_strconcat (name, strchr (name, '.') == NULL ? ".map" : NULL, NULL);
  g_autofree char *text = rom_par_read_neighbor (par, file, "map");
  g_autoptr (RomSettings) map =
      text != NULL ? rom_read_fractint_map (&(RomEntry){ .body = text }, par->reading, NULL) : NULL;

  if (map != NULL)
    return add_inline (palette, rom_settings_text (map, "gradient"), par->error);
  if (g_ascii_strcasecmp (file, "default.map") != 0)
    rom_reading_warn (
        par->reading,
        _ ("The palette %s is not beside this file, so Fractint’s usual one is used."), file);
  add_vga (palette);
  return TRUE;
}

static gboolean
read_palette (RomPar *par)
{
  g_auto (GStrv) colors = rom_par_take (par, "colors");
  g_auto (GStrv) map = rom_par_take (par, "map");
  g_autoptr (GString) stops = g_string_new (NULL);
  Palette palette = { 0 };

  if (!(colors != NULL && *colors[0] != '@' ? add_inline (&palette, colors[0], par->error)
                                            : add_file (&palette, par,
                                                        colors != NULL ? colors[0] + 1
                                                        : map != NULL  ? map[0]
                                                                       : "default")))
    return FALSE;
  for (int i = 0; i < 3 * COLORS; i++)
    {
      int value = i / 3 < palette.n ? palette.rgb[i / 3][i % 3] : UNFILLED;

      g_string_append_printf (stops, "%s%02x",
                              i == 0       ? "#"
                              : i % 3 == 0 ? ";#"
                                           : "",
                              palette.is_wide ? value : 4 * value + value / 16);
    }
  return rom_settings_set (par->settings, "gradient", stops->str, par->error);
}

/* inside= or outside=: a color's number, or a mode. */
static void
read_mode (RomPar *par, const char *word, const char *mode_key, const char *index_key)
{
  g_auto (GStrv) given = rom_par_take (par, word);
  g_autofree char *whole = given != NULL ? g_strconcat (word, "=", given[0], NULL) : NULL;

  if (given == NULL)
    return;
  if (rom_settings_set (par->settings, index_key, given[0], NULL))
    rom_settings_set (par->settings, mode_key, "index", NULL);
  else if (g_str_equal (given[0], "-1"))
    rom_settings_set (par->settings, mode_key, *word == 'i' ? "maxiter" : "iter", NULL);
  else if (!rom_settings_set (par->settings, mode_key,
                              g_str_equal (given[0], "epscross") ? "epsiloncross" : given[0], NULL))
    rom_reading_leave_out (par->reading, whole);
}

static gboolean
read_logmap (RomPar *par)
{
  g_auto (GStrv) given = rom_par_take (par, "logmap");
  g_auto (GStrv) mode = rom_par_take (par, "logmode");
  g_auto (GStrv) release = rom_par_take (par, "reset");

  if (given == NULL || *given[0] == 'n' || g_str_equal (given[0], "0"))
    return TRUE;
  if (release == NULL || g_ascii_strtod (release[0], NULL) < 2002)
    rom_settings_set (par->settings, "logmap-skip", "true", NULL);
  return rom_settings_set (par->settings, "logmap",
                           mode != NULL && *mode[0] == 'a' ? (*given[0] == '-' ? "-2" : "2")
                           : *given[0] == 'y'              ? "1"
                           : *given[0] == 'o'              ? "-1"
                                                           : given[0],
                           par->error);
}

gboolean
rom_par_read_colors (RomPar *par)
{
  double potential[3] = { 0 }, decomp = 0, biomorph = -1, distest[2] = { 0, 71 }, proximity = 0.01;
  RomSettings *settings = par->settings;

  rom_settings_set (settings, "coloring", "indexed", NULL);
  read_mode (par, "inside", "inside-mode", "inside-index");
  read_mode (par, "outside", "outside-mode", "outside-index");
  if (!read_palette (par) || !read_logmap (par)
      || !rom_par_take_numbers (par, "potential", potential, 3)
      || !rom_par_take_numbers (par, "decomp", &decomp, 1)
      || !rom_par_take_numbers (par, "biomorph", &biomorph, 1)
      || !rom_par_take_numbers (par, "distest", distest, 2)
      || !rom_par_take_numbers (par, "proximity", &proximity, 1))
    return FALSE;
  if (potential[0] != 0)
    {
      rom_settings_set_number (settings, "potential", potential[0]);
      rom_settings_set_number (settings, "potential-slope", potential[1]);
    }
  if (decomp > 0)
    rom_settings_set_number (settings, "decomp", decomp);
  if (biomorph >= 0)
    rom_settings_set_number (settings, "biomorph", biomorph);
  if (distest[0] != 0)
    rom_settings_set_number (settings, "distest", distest[0]);
  rom_settings_set_number (settings, "distest-width",
                           distest[1] < 0 ? -1 / distest[1] : MAX (distest[1], 1));
  rom_settings_set_number (settings, "proximity", fabs (proximity));
  return TRUE;
}
