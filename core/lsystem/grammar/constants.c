/* Named constants. */
#include "core/lsystem/grammar/constants.h"

#include <string.h>

#include "core/base/text.h"
#include "core/formulas/expr.h"

/* So many are given to rules that stop by themselves. */
#define ENOUGH_GENERATIONS 100

static void
constant_clear (gpointer data)
{
  g_free (((RomConstant *) data)->name);
}

GHashTable *
rom_constants_table (const GArray *constants)
{
  GHashTable *table = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < constants->len; i++)
    g_hash_table_insert (table, g_array_index (constants, RomConstant, i).name,
                         &g_array_index (constants, RomConstant, i).value);
  return table;
}

/* Reads a value and then @closer, which may be the end of the line. */
static gboolean
read_value (const char *line, const char **at, GHashTable *known, const char *closers,
            double *value, GError **error)
{
  const char *start = *at;
  g_autoptr (RomExpr) expr =
      rom_expr_parse_part (line, at, &(RomDialect){ .constants = known }, error);

  if (expr == NULL)
    return FALSE;
  *value = rom_expr_eval_real (expr, NULL, 0);
  if (!isfinite (*value))
    return rom_fail_at (error, line, start, _ ("Division by zero, or a result that is no number."));
  if (strchr (closers, **at) == NULL)
    return rom_fail_at (
        error, line, *at,
        _ ("Write a constant like spread = 30, or with a range, spread = 30 [10, 60]."));
  return TRUE;
}

static gboolean
read_range (const char *line, const char *at, GHashTable *known, RomConstant *constant,
            GError **error)
{
  constant->min = MIN (2 * constant->value, 0);
  constant->max = constant->value != 0 ? MAX (2 * constant->value, 0) : 1;
  if (*at++ == '\0')
    return TRUE;
  if (!read_value (line, &at, known, ",;", &constant->min, error))
    return FALSE;
  at += *at != '\0';
  if (!read_value (line, &at, known, "]", &constant->max, error))
    return FALSE;
  return constant->min < constant->max
         || rom_fail_at (error, line, at, _ ("The range must go from low to high."));
}

static gboolean
read_constant (const char *text, GArray *constants, guint item, GError **error)
{
  g_autoptr (GHashTable) known = rom_constants_table (constants);
  g_autofree char *line = rom_text_plain (text);
  g_autofree char *value = NULL;
  const char *name = line + (g_str_has_prefix (line, "#define ") ? strlen ("#define ") : 0), *at;
  gsize length = rom_expr_name_length (name);
  RomConstant constant = { .item = item };
  double unused;

  if (length == 0)
    return rom_fail_at (error, line, name,
                        _ ("A constant starts with its name, as in spread = 30."));
  at = name + length + strspn (name + length, " =");
  value = g_strndup (at, strcspn (at, "["));
  constant.is_number = rom_text_to_double (value, &unused);
  if (!read_value (line, &at, known, "[", &constant.value, error)
      || !read_range (line, at, known, &constant, error))
    return FALSE;
  constant.name = g_strndup (name, length);
  g_array_append_val (constants, constant);
  return TRUE;
}

gboolean
rom_line_is_idle (const char *line)
{
  /* Two rolls may also start a left context, as in //A < B. */
  return *line == '\0'
         || (g_str_has_prefix (line, "//") && !g_regex_match_simple ("^//\\S*\\s*<", line, 0, 0));
}

/* Those that the settings give come first, so that the user's own of the same name win. */
static void
add_given (GArray *constants, const RomSettings *settings)
{
  const RomParam *season = rom_tool_find_param (rom_settings_get_tool (settings), "season");
  RomConstant age = { g_strdup ("age"), .value = rom_settings_real (settings, "age") / 100 };

  g_array_append_val (constants, age);
  for (const RomChoice *choice = season->choices; choice->value != NULL; choice++)
    {
      RomConstant now = { g_strdup (choice->value),
                          .value = rom_settings_is (settings, "season", choice->value) };

      g_array_append_val (constants, now);
    }
}

gboolean
rom_constants_read (const RomSettings *settings, const char *names)
{
  g_autofree char *text =
      rom_settings_join (settings, (const char *const[]){ "axiom", "rule", "constant", NULL });
  g_autofree char *use = g_strdup_printf ("(*ANYCRLF)^(?!//).*[-+*/^(,=<>:&|! ](%s)\\b", names);
  g_autofree char *own = g_strdup_printf ("(*ANYCRLF)^(#define )?(%s)\\b", names);

  return g_regex_match_simple (use, text, G_REGEX_MULTILINE, 0)
         && !g_regex_match_simple (own, text, G_REGEX_MULTILINE, 0);
}

gboolean
rom_rules_count_generations (const RomSettings *settings)
{
  return !rom_constants_read (settings, "age")
         || rom_settings_int (settings, "generations") < ENOUGH_GENERATIONS;
}

GArray *
rom_constants_parse (const RomSettings *settings, GError **error)
{
  const GPtrArray *lines = rom_settings_list (settings, "constant");
  g_autoptr (GArray) constants = g_array_new (FALSE, FALSE, sizeof (RomConstant));

  g_array_set_clear_func (constants, constant_clear);
  add_given (constants, settings);
  for (guint i = 0; i < lines->len; i++)
    if (!rom_line_is_idle (lines->pdata[i])
        && !read_constant (lines->pdata[i], constants, i + 1, error))
      {
        rom_error_blame (error, "constant", i + 1);
        return NULL;
      }
  return g_steal_pointer (&constants);
}

void
rom_constant_set (RomSettings *settings, const RomConstant *constant, double value)
{
  g_autofree char *key = g_strdup_printf ("constant%u", constant->item);
  g_autofree char *number = rom_text_from_double (value, 6);
  g_autofree char *min = rom_text_from_double (constant->min, 6);
  g_autofree char *max = rom_text_from_double (constant->max, 6);
  g_autofree char *line = g_strdup_printf ("%s = %s [%s, %s]", constant->name, number, min, max);

  rom_settings_set (settings, key, line, NULL);
}

char *
rom_constant_label (const RomConstant *constant)
{
  g_autofree char *words = g_strdelimit (g_strdup (constant->name), "_", ' ');

  if (strlen (words) > 2)
    words[0] = g_ascii_toupper (words[0]);
  return g_strdup (_ (words));
}

gboolean
rom_constant_is_angle (const RomSettings *settings, const RomConstant *constant)
{
  g_autofree char *text =
      rom_settings_join (settings, (const char *const[]){ "axiom", "rule", NULL });
  int depth = 0, turns = 0, others = 0;
  char symbol = ' ';

  for (const char *p = text; *p != '\0';)
    {
      gsize length = 0;

      while (depth > 0 && (g_ascii_isalnum (p[length]) || p[length] == '_'))
        length++;
      if (length > 0 && length == strlen (constant->name)
          && strncmp (p, constant->name, length) == 0)
        ++*(strchr ("+-&^\\/", symbol) != NULL ? &turns : &others);
      if (depth == 0 && *p != '(')
        symbol = *p;
      depth = MAX (depth + (*p == '(') - (*p == ')'), 0);
      p += MAX (length, 1);
    }
  return turns > 0 && others == 0;
}
