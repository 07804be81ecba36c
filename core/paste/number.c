/* Numbers as they are printed, in any country. */
#include "core/paste/number.h"

#include <string.h>

#include "core/formulas/expr.h"

char *
rom_paste_plain (const char *text)
{
  char *plain = rom_text_plain (text);

  rom_pattern_replace_each (
      &plain, (const char *const[]){ "\\r\\n?|[\\x{85}\\x{2028}\\x{2029}\\f\\x0b]",
                                     "\n",
                                     "[\\x{ad}\\x{200c}-\\x{200f}\\x{2060}-\\x{2064}]",
                                     "",
                                     "[“”„″]",
                                     "\"",
                                     "‘",
                                     "'",
                                     "[◦º˚∘]",
                                     "°",
                                     "[⁄∕]",
                                     "/",
                                     "＋",
                                     "+",
                                     "[－﹣]",
                                     "-",
                                     "：",
                                     ":",
                                     "＝",
                                     "=",
                                     "，",
                                     ",",
                                     "&gt;",
                                     ">",
                                     "&lt;",
                                     "<",
                                     "&nbsp;",
                                     " ",
                                     "&amp;",
                                     "&",
                                     "^ *+```.*|\\[/?(code|quote|tt)\\]|`",
                                     "",
                                     "^(> ?)++(?=[\\w ]|-[\\d.])",
                                     "",
                                     NULL });
  return plain;
}

void
rom_number_tidy_exponents (char **text)
{
  const char *const raised[] = { "⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁺", "⁻" };

  if (rom_pattern_replace (text, "10([⁺⁻]?[⁰¹²³⁴-⁹]++)", "10^\\1"))
    for (guint i = 0; i < G_N_ELEMENTS (raised); i++)
      rom_pattern_replace (text, raised[i], (char[]){ "0123456789+-"[i], '\0' });
  rom_pattern_replace_each (
      text,
      (const char *const[]){ "10 ?(?:\\^|\\*\\*) ?(?|[({]([-+]?\\d++)[)}]|([-+]?\\d++))", "10^\\1",
                             "(?<=\\d) ?(?:\\*|x|\\\\times|\\\\cdot) ?10\\^(?=[-+\\d])", "e",
                             "(?<=\\d) ?\\* ?10(?=-\\d)", "e", "(?<![\\d.,])10\\^(?=[-+\\d])", "1e",
                             "(?<=\\d) ?e ?(?=[-+]\\d)|(?<=\\d) e ?(?=\\d)", "e", NULL });
}

static gboolean
append_value (const GMatchInfo *match, GString *text, gpointer unused)
{
  g_autofree char *term = g_match_info_fetch (match, 0);
  g_autofree char *number = NULL;
  double value;

  number = rom_number_evaluate (term, &value) ? rom_text_from_double (value, 16) : NULL;
  g_string_append (text, number != NULL ? number : term);
  return FALSE;
}

void
rom_number_work_out (char **text)
{
  g_autoptr (GRegex) term =
      g_regex_new ("(?<![\\d./e])\\d{1,9}+[/^]\\d{1,9}+(?![./\\d]|,\\d++/)", 0, 0, NULL);
  char *done;

  rom_pattern_replace_each (text,
                            (const char *const[]){ "(?<![\\pL\\d.])(\\d*+)i/(\\d++)", "1*\\1/\\2i",
                                                   "1\\*/", "1/", "1\\*(?=\\d++/)", "", NULL });
  done = g_regex_replace_eval (term, *text, -1, 0, 0, append_value, NULL, NULL);
  if (done != NULL)
    {
      g_free (*text);
      *text = done;
    }
}

void
rom_number_join_digits (char **text)
{
  rom_pattern_replace_each (
      text,
      (const char *const[]){
          "(?<=\\d)\\\\\\n *+(?=\\d)", "",
          /* After the point, a run that follows has no point of its own. */
          ("(?:[.,](?:\\d{3}|\\d{5}|\\d{4}(?= \\d{4})|\\d{10})|\\G(?!\\A)\\d{3,10})\\K "
           "(?=\\d++(?![.,]\\d))"),
          "", "(?:[.,]\\d{10,}+|\\G(?!\\A)\\d{10,}+)\\K *+\\n *+(?=\\d++(?![.,]\\d)|e[-+]?\\d)", "",
          NULL });
}

void
rom_number_read (const char *text, char **decimal, char **grouped)
{
  g_autofree char *number = g_strstrip (rom_text_plain (text));
  g_auto (GStrv) parts = NULL;
  gboolean is_grouped;

  rom_number_tidy_exponents (&number);
  rom_pattern_replace (&number, "\\A([-+]) ++", "\\1");
  parts = rom_pattern_groups ("\\A([-+]?[1-9]\\d{0,2}([.,' "
                              "_])\\d{3}(?:\\2\\d{3}){0,300}+)(?!\\2)([.,]\\d++)?(e[-+]?\\d++)?\\z",
                              number);
  is_grouped = parts != NULL && rom_pattern_replace (&parts[1], "[.,' _]", "");
  *grouped = NULL;
  if (is_grouped)
    {
      g_autofree char *joined =
          g_strconcat (parts[1], g_strdelimit (parts[3], ",", '.'), parts[4], NULL);

      *grouped = rom_text_decimal (joined);
    }
  *decimal = rom_text_decimal (g_strdelimit (number, ",", '.'));
}

gboolean
rom_number_evaluate (const char *text, double *value)
{
  g_autoptr (RomExpr) expr = NULL;

  if (rom_text_to_double (text, value))
    return TRUE;
  expr = rom_expr_parse (text, &(RomDialect){ FALSE }, NULL);
  *value = expr != NULL ? rom_expr_eval_real (expr, NULL, 0) : NAN;
  return isfinite (*value);
}

gboolean
rom_number_fail_ambiguous (const char *text, const char *one, const char *other, GError **error)
{
  g_autofree char *excerpt = rom_text_excerpt (text);
  g_autofree char *first = rom_text_excerpt (one);
  g_autofree char *second = rom_text_excerpt (other);

  return rom_fail (error, ROM_ERROR_INVALID,
                   _ ("“%s” may mean %s or %s. Write the one that you mean."), excerpt, first,
                   second);
}

static gboolean
suits (const RomParam *param, const char *text)
{
  g_autofree char *checked = text != NULL ? rom_param_check (param, text, NULL) : NULL;

  return checked != NULL;
}

/* In degrees, if @text is in radians, and otherwise without its unit. */
static char *
without_unit (const RomParam *param, const char *text)
{
  g_autofree char *bare = rom_paste_plain (text);
  g_autofree char *unit =
      g_strdup_printf (" *+\\Q%s\\E\\z", param->unit != NULL ? param->unit : "");
  gboolean is_angle = g_strcmp0 (param->unit, "°") == 0;
  double value;

  if (is_angle
      && (rom_pattern_replace (&bare, " *+rad(ians?)?\\z", "")
          || rom_pattern_replace (&bare, "(?:math\\.|m_)?pi", "π") || strstr (bare, "π") != NULL))
    return rom_number_evaluate (bare, &value) ? rom_text_from_double (ROM_DEGREES (value), 12)
                                              : g_strdup (text);
  rom_pattern_replace (&bare, is_angle ? " *+(°|o|deg(rees?)?\\.?)\\z" : unit, "");
  return g_steal_pointer (&bare);
}

char *
rom_number_for_param (const RomParam *param, const char *text, GError **error)
{
  g_autofree char *bare = without_unit (param, text);
  g_autofree char *decimal = NULL;
  g_autofree char *grouped = NULL;

  if (param->type == ROM_PARAM_DECIMAL)
    rom_number_join_digits (&bare);
  rom_number_read (bare, &decimal, &grouped);
  /* A point is the decimal sign wherever there can be decimals, and a seed is no quantity. */
  if (suits (param, decimal) && suits (param, grouped)
      && (strchr (bare, ',') != NULL
          || (param->type == ROM_PARAM_INT && !(param->flags & ROM_PARAM_SEED))))
    {
      g_autofree char *small = rom_param_check (param, decimal, NULL);

      rom_number_fail_ambiguous (text, small, grouped, error);
      return NULL;
    }
  return g_strdup (suits (param, decimal)   ? decimal
                   : suits (param, grouped) ? grouped
                   : suits (param, bare)    ? bare
                                            : text);
}
