/* A formula as books and web pages write it, with its left side, its indices and its TeX. */
#include <string.h>

#include "core/catalog/tools.h"
#include "core/escape/formula.h"
#include "core/paste/kinds.h"
#include "core/paste/number.h"
#include "core/paste/point.h"
#include "core/plane/view.h"

#define BRACED "(\\{(?:[^{}]++|(?-1))*+\\})"
#define MAX_FRACTION_DEPTH 8
#define MAX_LENGTH 20000
/* z, f(z), z@+1@, z' or f_c(z). */
#define LEFT_SIDE "(?:\\pL\\w{0,8}+'?(?:@[-+]?\\d?@)?(?: ?\\([\\pL@, ]{1,12}+\\))?)"

static void
undo_tex (char **text)
{
  /* Wikipedia gives a formula twice, and the second is whole. */
  rom_pattern_replace_each (
      text, (const char *const[]){
                "\\A(?s).*?\\{\\\\(?:display|text)style((?:[^{}]++|" BRACED ")*+)\\}", "\\1",
                "\\$|\\\\[][(),;!: "
                "]|\\\\(?:left|right|big|displaystyle|mathrm|operatorname|text|quad)(?!arrow)",
                " ", "\\\\(?:cdot|times)", "*", "\\\\(?:mapsto|to|rightarrow|leftarrow|gets)\\b",
                "=", NULL });
  rom_pattern_replace_each (
      text, (const char *const[]){
                "(?://|#(?!pixel)).*|\\b(?:np|numpy|c?math|std)(?:\\.|::)", "",
                "(\\\\(?:overline|bar)) *+\\{(\\pL)\\}(_\\w|_\\{[^}]*+\\})", "\\1{\\2\\3}",
                "(?<=z)(\\^\\d++)(_\\w|_\\{[^}]*+\\})", "\\2\\1", "(?<=z)(\\d)n\\b", "_n^\\1",
                "\\bc?pow\\(((?:[^(),]++|\\((?1)\\))++), *+((?1))\\)", "(\\1)^(\\2)", NULL });
  for (int i = 0; i < MAX_FRACTION_DEPTH; i++)
    rom_pattern_replace (text, "\\\\[dt]?frac *+" BRACED " *+" BRACED, "(\\1/\\2)");
  rom_pattern_replace_each (text, (const char *const[]){ "\\\\(?:overline|bar) *+(\\pL)",
                                                         "conj(\\1)",
                                                         "\\\\(?:overline|bar)",
                                                         " conj",
                                                         "(\\pL)[\\x{304}\\x{305}]",
                                                         "conj(\\1)",
                                                         "\\\\lambda",
                                                         "λ",
                                                         "\\\\mu",
                                                         "μ",
                                                         "ℜ",
                                                         "re",
                                                         "ℑ",
                                                         "im",
                                                         "÷",
                                                         "/",
                                                         "\\{ *+(sin|cos|tan|exp|log|re|im) *+\\}",
                                                         "\\1",
                                                         "\\\\(?=\\pL)",
                                                         " ",
                                                         NULL });
}

/* Each index becomes its distance from n between two @, as in z@-1@. */
static void
mark_indices (char **text)
{
  rom_pattern_replace_each (
      text,
      (const char *const[]){
          "[ₙₖ]", "_n", "₊₁", "+1@", "₋₁", "-1@", "₋₂", "-2@", "₀", "_0", "(?<=[zxw])_n([-+]\\d)@",
          "@\\1@", "(?<=[zxw])_?[{(\\[] *+[nk] *+(?:([-+]) *+(\\d))? *+[})\\]]", "@\\1\\2@",
          /* A lost subscript is only sure on the left. */
          "\\A *+([zxw])[_ ]?[nk] ?\\+ ?1(?= *+=)", "\\1@+1@",
          "(?<=[zxw])(?:_[nk]|(?<![a-v].)n)(?!\\pL{2})", "@@", "(?<=z)_?(?:new|next)\\b", "@+1@",
          "z_?(?:prev(?:ious)?|last)\\b|prev(?:ious)?_?z\\b", "zprev", "\\^\\{(\\d++)\\}(?! *+\\d)",
          "^\\1", "[{\\[]", "(", "[}\\]]", ")", NULL });
}

static gboolean
resolve_indices (char **right, gboolean left_is_n, GError **error)
{
  if (rom_pattern_finds ("@[-+]\\d@", *right) && left_is_n)
    rom_pattern_replace_each (
        right, (const char *const[]){ "@@", "@+1@", "@-1@", "@@", "@-2@", "@-1@", NULL });
  rom_pattern_replace_each (
      right, (const char *const[]){ "[zxw]@-1@", "zprev", "@@(?=\\pL)", " ", "@@", "", NULL });
  return !rom_pattern_finds ("@[-+]\\d@", *right)
         || rom_fail (error, ROM_ERROR_INVALID,
                      _ ("A formula can use the present z and the one before it, which is zprev, "
                         "but no other."));
}

/* Other letters stand in where the usual ones are absent. */
static void
rename_letters (char **text, gboolean has_c)
{
  if (!rom_pattern_finds ("z", *text))
    rom_pattern_replace (text, rom_pattern_finds ("(?<!e)x", *text) ? "(?<!e)x" : "w", "z");
  if (has_c && !rom_pattern_finds ("(?<![a-y])c(?![a-y])", *text))
    rom_pattern_replace (text, rom_pattern_finds ("λ|lambda", *text) ? "λ|lambda" : "μ|#?pixel|z_0",
                         "c");
}

/* What is left once the names on the left are gone. An equation is brought to 0 if @is_equation. */
static char *
take_right_side (const char *text, gboolean is_equation, GError **error)
{
  g_autofree char *right = g_strdup (text);
  gboolean left_is_n = rom_pattern_finds ("\\A *+\\pL@@ *+=", right);

  rom_pattern_replace_each (
      &right, (const char *const[]){ ":=|<-|-+>|=>|==|[→↦←⟶⟼⇒]", "=", "\\A *+\\pL\\w*+ *+:", "",
                                     " *+= *+0 *+\\z", "", "\\A *+0 *+=", "", NULL });
  while (!(is_equation
           && rom_pattern_finds ("\\A *+(?:[zxw]|(?:sin|cos|tan|exp|log|ln)h? ?\\(?[zxw]\\)?) *+=",
                                 right)
           && !rom_pattern_finds ("[→↦>]", text))
         && rom_pattern_replace (&right, "\\A *+" LEFT_SIDE " *+=", ""))
    continue;
  if (is_equation)
    rom_pattern_replace (&right, "\\A([^=]+?) *+= *+([^=]++)\\z", "\\1-(\\2)");
  if (!resolve_indices (&right, left_is_n, error))
    return NULL;
  return g_strstrip (g_steal_pointer (&right));
}

/* "d = 3" after the formula gives a letter its value. Returns whether @clause is of that kind. */
static gboolean
fill_in (char **right, const char *clause)
{
  g_auto (GStrv) parts =
      rom_pattern_groups ("\\A *+([abdfghk-y]) *+= *+([-+\\d. i/]++)\\z", clause);
  g_autofree char *letter =
      parts != NULL ? g_strdup_printf ("(?<![a-y])%s(?![a-y])", parts[1]) : NULL;
  g_autofree char *value = parts != NULL ? g_strdup_printf ("(%s)", parts[2]) : NULL;

  return parts != NULL && rom_pattern_replace (right, letter, value);
}

/* "z0 = 1" or "c = 0.3i" after the formula. */
static gboolean
read_clause (RomSettings *settings, const char *clause, RomReading *reading, GError **error)
{
  g_auto (GStrv) parts = rom_pattern_groups ("\\A *+(c|z_?\\(?0\\)?) *+= *+(.+)", clause);
  g_auto (RomCoordinates) point = { 0 };
  g_autofree char *value = NULL;
  gboolean is_c = parts != NULL && parts[1][1] == '\0';

  if (parts == NULL || rom_settings_get_tool (settings) != &rom_escape_tool)
    {
      rom_reading_leave_out (reading, clause);
      return TRUE;
    }
  value = rom_coordinates_read (&point, parts[2], 1, 2, NULL) && strchr (parts[2], '/') == NULL
              ? rom_coordinates_format (&point)
              : g_strdup (parts[2]);
  if (is_c)
    rom_settings_set (settings, "plane", "julia", NULL);
  rom_reading_tell (reading, is_c ? _ ("The Julia set of c = %s.") : _ ("Orbits start at %s."),
                    value);
  return rom_settings_set (settings, is_c ? "c" : "start", value, error);
}

static void
tell_reading (const char *text, const RomDialect *dialect, RomReading *reading)
{
  g_autofree char *other = NULL;
  g_autofree char *spelled = rom_expr_spell_out (text, dialect, &other);

  if (other != NULL)
    rom_reading_warn (reading, _ ("Read as %s. If you mean %s, write that."), spelled, other);
  else if (spelled != NULL)
    rom_reading_tell (reading, _ ("Read as %s."), spelled);
}

static gboolean
is_valid (const char *text, const RomDialect *dialect)
{
  g_autoptr (RomExpr) expr = rom_expr_parse (text, dialect, NULL);

  return expr != NULL;
}

gboolean
rom_paste_set_formula (RomSettings *settings, const char *text, RomReading *reading, GError **error)
{
  gboolean is_newton = rom_settings_get_tool (settings) == &rom_newton_tool;
  const RomDialect *dialect =
      is_newton ? &(RomDialect){ TRUE, (const char *const[]){ "z", NULL } } : &rom_formula_dialect;
  const char *key = is_newton ? "function" : "formula";
  g_autofree char *plain = NULL;
  g_autofree char *right = NULL;
  g_auto (GStrv) clauses = NULL;

  if (strlen (text) > MAX_LENGTH || (!is_newton && rom_formula_find (text) != NULL))
    return rom_settings_set (settings, key, text, error);
  if (is_valid (text, dialect))
    {
      tell_reading (text, dialect, reading);
      return rom_settings_set (settings, key, text, error);
    }
  plain = rom_paste_plain (text);
  undo_tex (&plain);
  mark_indices (&plain);
  rom_pattern_replace_each (
      &plain, (const char *const[]){ "\\A\\s++|[\\s.,;]++\\z", "",
                                     "(?<=[-+*/=^(])\\s*\\n|\\n(?= *+[-+*/=^)])", " ", NULL });
  clauses =
      rom_pattern_split ("(?:[,;\\n]|\\b(?:where|with|for|and)\\b)++(?=[\\s,]*+[\\pL|])(?![^()]*"
                         "+\\))(?:[\\s,]|(?:where|with|and)\\b)*+",
                         plain);
  if ((right = take_right_side (clauses[0], is_newton, error)) == NULL)
    return rom_error_blame (error, key, 0);
  for (int i = 1; clauses[i] != NULL; i++)
    if (fill_in (&right, clauses[i]))
      *clauses[i] = '\0';
  rename_letters (&right, !is_newton);
  if (!is_valid (right, dialect)
      && rom_pattern_replace (&right, "(?<=z) ?(\\d++)(?![.\\d])", "^\\1"))
    rom_reading_warn (reading, _ ("A number after z was taken as its power."));
  for (int i = 1; clauses[i] != NULL; i++)
    if (!read_clause (settings, clauses[i], reading, error))
      return FALSE;
  tell_reading (right, dialect, reading);
  return rom_settings_set (settings, key, right, error);
}

void
rom_paste_settle_plane (RomSettings *settings, gboolean may_move, RomReading *reading)
{
  g_autoptr (RomFormula) formula = rom_formula_new (settings, NULL);

  if (formula == NULL || !rom_formula_ignores_c (formula)
      || rom_settings_is (settings, "plane", "julia"))
    return;
  rom_settings_set (settings, "plane", "julia", NULL);
  if (may_move)
    rom_settings_set (settings, "center-re", "0", NULL);
  rom_reading_warn (reading, _ ("The formula has no c, so its Julia set is shown."));
}

RomSettings *
rom_paste_formula (const char *text, RomReading *reading, GError **error)
{
  g_autofree char *line = g_strstrip (g_strdup (text));
  const RomTool *present =
      reading->present != NULL ? rom_settings_get_tool (reading->present) : NULL;
  gboolean has_c = rom_formula_find (line) != NULL
                   || rom_pattern_finds ("(?<![a-y\\\\])c(?![a-y])|λ|lambda|pixel", line);
  gboolean is_newton = !has_c
                       && (present == &rom_newton_tool
                           || rom_pattern_finds ("= *+0[ .$]*+\\z|\\A[^=]*\\^[^=]*=", line));
  g_autoptr (RomSettings) settings =
      rom_reading_start (reading, is_newton ? &rom_newton_tool : &rom_escape_tool);
  g_autoptr (RomFormula) formula = NULL;
  g_autoptr (RomExpr) function = NULL;
  g_auto (GStrv) numbered =
      rom_pattern_groups ("\\A(.*[\\w)}²³])[.,]?\\s++(\\(\\d++(?:\\.\\d++)?[a-z]?\\))\\z", line);

  /* Books number their equations. */
  if (numbered != NULL)
    rom_reading_leave_out (reading, numbered[2]);
  /* The old view and start belong to the old formula. */
  rom_view_reset (settings);
  if (!is_newton)
    {
      rom_settings_reset (settings, "start");
      rom_settings_reset (settings, "statement");
    }
  if (!rom_paste_set_formula (settings, numbered != NULL ? numbered[1] : line, reading, error))
    return NULL;
  if (is_newton)
    {
      function =
          rom_expr_parse (rom_settings_text (settings, "function"), &rom_formula_dialect, error);
      return function != NULL || rom_error_blame (error, "function", 0)
                 ? g_steal_pointer (&settings)
                 : NULL;
    }
  rom_paste_settle_plane (settings, FALSE, reading);
  if (rom_settings_is (settings, "plane", "julia"))
    rom_settings_set (settings, "center-re", "0", NULL);
  formula = rom_formula_new (settings, error);
  return formula != NULL ? g_steal_pointer (&settings) : NULL;
}
