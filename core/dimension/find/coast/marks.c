/* The strokes that a user draws on land and on sea, as they are kept in the settings. */
#include "core/dimension/find/coast/marks.h"

#include "core/base/text.h"

/* GIMP's largest image is about half as wide. */
#define FARTHEST 1e6

const char *
rom_marks_key (RomSide side)
{
  return side == ROM_LAND ? "inside" : "outside";
}

gboolean
rom_marks_exist (const RomSettings *settings)
{
  return rom_settings_list (settings, "inside")->len + rom_settings_list (settings, "outside")->len
         > 0;
}

/* Between numbers that blanks or semicolons part, a lone comma may be a decimal one or may join x to
 * y. It joins them if no number is without one. */
static gboolean
has_decimal_commas (char *const *words)
{
  gboolean any_plain = FALSE;

  for (; *words != NULL; words++)
    {
      const char *comma = strchr (*words, ',');

      if (strchr (*words, '.') != NULL
          || (comma != NULL
              && (comma == *words || !g_ascii_isdigit (comma[1]) || strchr (comma + 1, ','))))
        return FALSE;
      any_plain |= **words != '\0' && comma == NULL;
    }
  return any_plain;
}

static gboolean
parse_stroke (const char *text, GArray *line, GError **error)
{
  g_autofree char *plain = g_strdelimit (rom_text_plain (text), ";()[]\t", ' ');
  g_auto (GStrv) parts = g_strsplit (plain, " ", -1);
  g_auto (GStrv) words =
      g_strsplit (g_strdelimit (plain, ",", has_decimal_commas (parts) ? '.' : ' '), " ", -1);
  double pair[2] = { 0, 0 };
  int n = 0;

  for (int i = 0; words[i] != NULL; i++)
    {
      if (*words[i] == '\0')
        continue;
      if (!rom_text_to_double (words[i], &pair[n % 2]) || fabs (pair[n % 2]) > FARTHEST)
        {
          g_autofree char *excerpt = rom_text_excerpt (words[i]);

          return rom_fail (error, ROM_ERROR_INVALID, _ ("“%s” is not a usable number."), excerpt);
        }
      g_array_append_vals (line, &(RomPoint){ pair[0], pair[1] }, n++ % 2);
    }
  return n % 2 == 0
         || rom_fail (
             error, ROM_ERROR_INVALID,
             _ ("The last x has no y. A stroke is pairs of numbers, such as 10 20 80 25."));
}

GPtrArray *
rom_marks_read (const RomSettings *settings, RomSide side, GError **error)
{
  const GPtrArray *texts = rom_settings_list (settings, rom_marks_key (side));
  g_autoptr (GPtrArray) strokes = rom_lines_new ();

  for (guint i = 0; i < texts->len; i++)
    {
      g_ptr_array_add (strokes, rom_line_new ());
      if (!parse_stroke (texts->pdata[i], strokes->pdata[i], error))
        {
          rom_error_blame (error, rom_marks_key (side), i + 1);
          return NULL;
        }
    }
  return g_steal_pointer (&strokes);
}

static void
use_marks (RomSettings *settings)
{
  rom_settings_set (settings, "find", "coast", NULL);
  rom_settings_set (settings, "measure", "outline", NULL);
  rom_settings_set (settings, "keep", "marked", NULL);
}

gboolean
rom_marks_add (RomSettings *settings, RomSide side, const GArray *stroke, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *key = g_strdup_printf (
      "%s%u", rom_marks_key (side), rom_settings_list (settings, rom_marks_key (side))->len + 1);

  for (guint i = 0; i < stroke->len; i++)
    g_string_append_printf (text, " %d %d", (int) floor (ROM_LINE_POINT (stroke, i).x),
                            (int) floor (ROM_LINE_POINT (stroke, i).y));
  if (!rom_marks_exist (settings))
    use_marks (settings);
  return rom_settings_set (settings, key, text->str, error);
}

static gboolean
passes_near (const char *text, RomPoint at, double radius)
{
  g_autoptr (GArray) line = rom_line_new ();

  parse_stroke (text, line, NULL);
  for (guint i = 0; i < line->len; i++)
    if (rom_point_distance_from_segment (at, ROM_LINE_POINT (line, i),
                                         ROM_LINE_POINT (line, MIN (i + 1, line->len - 1)))
        <= radius)
      return TRUE;
  return FALSE;
}

/* With the last mark goes the choice that needs one. */
static void
settle_keep (RomSettings *settings)
{
  if (!rom_marks_exist (settings) && rom_settings_is (settings, "keep", "marked"))
    rom_settings_set (settings, "keep", "largest", NULL);
}

gboolean
rom_marks_erase (RomSettings *settings, RomPoint at, double radius)
{
  gboolean any = FALSE;

  for (RomSide side = 0; side < ROM_N_SIDES; side++)
    {
      const GPtrArray *texts = rom_settings_list (settings, rom_marks_key (side));
      g_autoptr (GString) rest = g_string_new (NULL);

      for (guint i = 0; i < texts->len; i++)
        if (passes_near (texts->pdata[i], at, radius))
          any = TRUE;
        else
          g_string_append_printf (rest, "%s\n", (const char *) texts->pdata[i]);
      rom_settings_set_lines (settings, rom_marks_key (side), rest->str, NULL);
    }
  settle_keep (settings);
  return any;
}

void
rom_marks_take (RomSettings *settings, const RomSettings *from)
{
  for (RomSide side = 0; side < ROM_N_SIDES; side++)
    {
      g_autofree char *lines =
          from != NULL ? rom_settings_lines (from, rom_marks_key (side)) : NULL;

      rom_settings_set_lines (settings, rom_marks_key (side), lines != NULL ? lines : "", NULL);
    }
  if (rom_marks_exist (settings))
    use_marks (settings);
  /* A color that was picked for a figure would keep the coast from being looked for. */
  if (from != NULL && rom_settings_is (settings, "find", "coast")
      && !rom_settings_is (from, "find", "coast"))
    rom_settings_reset (settings, "ink-color");
  settle_keep (settings);
}
