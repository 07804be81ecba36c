/* Fractint's L-systems. */
#include <string.h>

#include "core/base/text.h"
#include "core/catalog/tools.h"
#include "core/importers/formats.h"
#include "core/lsystem/geometry/figure.h"
#include "core/lsystem/grammar/grammar.h"

/* A figure shows well while its lines add up to at most this many times its size... */
#define MAX_INK 130
/* ...and draws quickly with at most so many segments and symbols. */
#define MAX_SEGMENTS 25000
#define MAX_SYMBOLS 1.5e6
#define MAX_ORDER 18

static char *
without_blanks (char *text)
{
  char *out = text;

  for (const char *p = text; *p != '\0'; p++)
    if (*p != ' ')
      *out++ = *p;
  *out = '\0';
  return text;
}

static gboolean
read_angle (RomSettings *settings, const char *text, GError **error)
{
  double parts;

  if (!rom_text_to_double (text, &parts) || parts < 1)
    return rom_fail (
        error, ROM_ERROR_INVALID,
        _ ("Angle takes the number of parts into which a circle is divided, such as 6."));
  return rom_import_set (settings, "angle", 360 / parts, error);
}

static gboolean
read_statement (RomSettings *settings, char *line, GString *rules, GError **error)
{
  g_autofree char *word = g_ascii_strdown (line, (gssize) strcspn (line + 1, " =:") + 1);
  char *value = line + strlen (word) + strspn (line + strlen (word), " =:");
  g_autofree char *excerpt = rom_text_excerpt (line);
  char *rest = g_utf8_next_char (line);

  if (g_str_equal (word, "angle"))
    return read_angle (settings, value, error);
  if (g_str_equal (word, "axiom"))
    return rom_settings_set (settings, "axiom", without_blanks (value), error);
  rest += strspn (rest, " ");
  if (g_utf8_strlen (word, -1) != 1 && !g_str_has_prefix (rest, "→"))
    return rom_fail (error, ROM_ERROR_INVALID,
                     _ ("“%s” is not Angle, Axiom or a rule for one character."), excerpt);
  if (strchr ("+-/\\@|!c<>[]", word[0]) != NULL)
    return rom_fail (error, ROM_ERROR_INVALID, _ ("“%c” is a command, and cannot have a rule."),
                     word[0]);
  g_string_append_len (rules, line, g_utf8_next_char (line) - line);
  g_string_append_printf (rules, "=%s\n",
                          without_blanks (rest
                                          + (*rest == '='                   ? 1
                                             : g_str_has_prefix (rest, "→") ? strlen ("→")
                                                                            : 0)));
  return TRUE;
}

static gboolean
read_body (RomSettings *settings, const RomEntry *entry, GError **error)
{
  g_auto (GStrv) lines = g_strsplit_set (entry->body, "\n", -1);
  g_autoptr (GString) rules = g_string_new (NULL);

  for (int i = 0; lines[i] != NULL; i++)
    if (*g_strstrip (lines[i]) != '\0' && !read_statement (settings, lines[i], rules, error))
      {
        g_prefix_error (error, _ ("Line %d: "), entry->first_line + i);
        return FALSE;
      }
  if (!rom_import_matches ("^ *+axiom\\b", entry->body))
    return rom_fail (error, ROM_ERROR_INVALID, _ ("The line “%s” is missing."), "Axiom");
  /* Without turns of whole steps, the angle would not matter. */
  if (!rom_import_matches ("^ *+angle\\b", entry->body) && strpbrk (entry->body, "+-|") != NULL)
    return rom_fail (error, ROM_ERROR_INVALID, _ ("The line “%s” is missing."), "Angle");
  return rom_settings_set_lines (settings, "rule", rules->str, error);
}

/* The file stores no order. This takes the highest at which the lines still stand apart. */
static gboolean
choose_order (RomSettings *settings, GError **error)
{
  g_autoptr (RomGrammar) grammar = rom_grammar_new (settings, error);
  g_autoptr (RomJob) job = rom_job_new (1);
  double segments = 0;
  int best = -1;

  for (int order = 0; grammar != NULL && order <= MAX_ORDER; order++)
    {
      g_autoptr (RomFigure) figure = NULL;
      gboolean has_figure = segments >= 100;
      RomWordSize census;

      if (!rom_walker_measure (grammar, order, &census, NULL) || census.symbols > MAX_SYMBOLS
          || census.segments > (has_figure ? 1 : 20) * MAX_SEGMENTS)
        break;
      figure = rom_figure_new (grammar, settings, order, 0, job, NULL);
      if (figure == NULL || !(rom_box_extent (&figure->bounds) > 1e-15))
        continue;
      if (has_figure && figure->drawn_length > MAX_INK * rom_box_extent (&figure->bounds))
        break;
      /* Some systems draw only at every other order. */
      if (census.segments >= segments / 2)
        {
          segments = MAX (segments, census.segments);
          best = order;
        }
    }
  if (grammar != NULL && best < 0)
    return rom_fail (error, ROM_ERROR_INVALID, _ ("It draws nothing in any generation."));
  return grammar != NULL && rom_import_set (settings, "generations", best, error);
}

RomSettings *
rom_read_fractint_l (const RomEntry *entry, GError **error)
{
  g_autoptr (RomSettings) settings = rom_settings_new (&rom_lsystem_tool);

  rom_settings_set (settings, "notation", "fractint", NULL);
  rom_settings_set (settings, "taper", "0", NULL);

  return read_body (settings, entry, error) && choose_order (settings, error)
             ? g_steal_pointer (&settings)
             : NULL;
}
