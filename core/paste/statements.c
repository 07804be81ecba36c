/* Cuts a printed L-system into its statements, and tells rules from labels, constants and prose. */
#include <string.h>

#include "core/formulas/expr.h"
#include "core/paste/number.h"
#include "core/paste/system.h"

#define MAX_STATEMENTS (4 * ROM_MAX_LIST_ITEMS)
#define AXIOM                                                                                      \
  "axiome?|premise|initiator|start(?: ?(?:symbol|string|word|wort))?|initial(?: "                  \
  "string)?|omega|ω₀?|ω0"
#define ANGLE                                                                                      \
  "(?:(?:left|turn(?:ing)?|branch(?:ing)?|rotation) ?)?angle(?: "                                  \
  "increment)?|winkel|delta|theta|alpha|[δΔθαøφϕ∂]"
#define GENERATIONS "generations?|iterations?|iterationen|order|depth|levels?|derivation length"
#define HEADING "heading|direction|(?:start(?:ing)?|initial) (?:angle|direction|heading)"
#define RULES                                                                                      \
  "(?:production |rewriting |replacement )?(?:rules?|productions?|generator|regeln?|règles?)(?: " \
  "?\\d{1,3})?"
#define LISTS "variables?|constants?|alphabet|symbols|terminals|variablen|konstanten|constantes"
#define LABEL                                                                                      \
  HEADING "|" AXIOM "|" ANGLE "|" GENERATIONS "|" RULES "|" LISTS                                  \
          "|right angle|#?ignore|context ignore"
/* What a rule starts with, as in "A(x) ->", "p2 : F ->" or "X=". */
#define RULE_START                                                                                 \
  "[(\"']?(?:p\\d++ *+: *+)?[^\\s,;=()]{1,12}?(?: ?\\([^()\\n]{1,40}\\)(?: "                       \
  "*+:[^;,]{1,40}?)?)?[\"']? *+(?:" ROM_ARROW "|=)"
#define OUTSIDE_PARENTHESES "(?:(\\((?:[^()\\n]++|(?-1))*+\\))(*SKIP)(*FAIL)|"
#define PROSE                                                                                      \
  "\\b(?:draws?|moves?|turns?|forward|means?|rotate|push|pop|save|restore|nothing|the|and|is|are)" \
  "\\b|\\A\\S *+[=:] *+(?:left|right|up|down)\\b"

/* Two rolls, a cut or a semicolon only start a comment if words follow, and no turns or brackets. */
void
rom_system_strip_comment (char **line)
{
  rom_pattern_replace_each (
      line,
      (const char *const[]){
          "/\\*(?=[^*]*?(?: |(?-i:[a-z]{2}))).*?\\*/", " ",
          "(?<=\\S)(?: ++(?://|#|%|;|--|←|<-)|#(?= )|;(?= "
          "))(?=.*(?-i:[a-eg-z]{2}))(?!.*(?:" ROM_ARROW "|\\b(?:" LABEL
          ") *+[:=]))(?:[\\pL\\d ,.'\"!?:°]|(?<=\\pL)-(?=\\pL))++$",
          "", "(?<=\\S) ++[({](?!with |prob)\\pL++(?: (?-i:[a-eg-z])\\pL*+)++[)}] *+$", "", NULL });
}

/* One word in parentheses after a rule is a comment, unless it names something. */
static void
strip_aside (const RomSystemText *system, char **line, const char *all)
{
  g_auto (GStrv) aside = rom_pattern_groups ("(?<=\\S) ++\\((\\pL{3,}+)\\) *+$", *line);
  g_autofree char *constants = rom_settings_lines (system->settings, "constant");

  if (aside != NULL && strstr (constants, aside[1]) == NULL
      && strstr (all, aside[1]) == g_strrstr (all, aside[1])
      && !rom_pattern_finds (
          "\\A(?:age|spring|summer|autumn|winter|height|out|rise|light|load|empty|nothing)\\z",
          aside[1]))
    (*line)[strlen (*line) - strlen (aside[0])] = '\0';
}

/* Leaves one statement a line. */
static void
separate (char **line)
{
  rom_pattern_replace_each (
      line, (const char *const[]){
                "\\A *+(?:[•▪◦°]|[-*](?= ++\\pL\\pL| ++\\pL *+" ROM_ARROW "))", "",
                "(?<=\\S)(?<!#define)[ ,]++\\(?(?:with )?(?:p|prob|probability|weight|chance)\\b "
                "*+[=:]? *+(\\d*+[.,/]?\\d++ ?%?)\\)? *+$",
                " : \\1",
                /* Wikipedia puts each rule in parentheses, and programs put the parts in quotes. */
                "(?<![^ ,;:=])(?=\\((?:[^()]|\\([^()]*+\\)){1,60}?" ROM_ARROW
                ")\\(((?:[^()]++|\\((?1)\\))*+)\\)",
                "\n\\1\n", "[{,]? *+([\"'])(\\w)\\1 *+: *+([\"'])(.*?)\\3(?: *+\\})?",
                "\n\\2 -> \\4\n", "\"(" LABEL ")\"", "\\1", NULL });
  if (rom_pattern_finds ("\\A *+(?:" LISTS ")\\b[^:=]*+[:=][^:=]*+\\z", *line))
    return;
  rom_pattern_replace (
      line,
      OUTSIDE_PARENTHESES
      "[,;] *+(?=" RULE_START "|(?:" LABEL ") "
      "*+:)|(?<=[^\\s:=])(?<!left|right|turn|turning|start|starting|initial|branch|branching|"
      "rotation|production|rewriting|replacement|context) ++(?=(?:" LABEL
      "|(?-i:n)) *+[:=] *+[^\\s=])(?![^:=]*+=[^:=]*" ROM_ARROW "))",
      "\n");
  /* Rules with only blanks between them. */
  rom_pattern_replace (line,
                       "(?:" ROM_ARROW "|^(?:\\pL{4,}+ *+:)?[^:\\n]*?=|\\G(?!\\A)\\pL *+=) "
                       "*+[^\\s=→>][^=→>\\n]*?\\K ++(?=\\pL *+(?:" ROM_ARROW "|=(?![^()]*+\\))))",
                       "\n");
}

static gboolean
set_number (RomSystemText *system, const char *key, const char *text)
{
  g_auto (GStrv) parts = rom_pattern_groups (
      "\\A(.*?(?:\\d|π|pi)(?: ?(?:°|deg(?:rees?)?|rad(?:ians?)?))?)(?: ++([(\\pL].*))?\\z", text);
  g_autofree char *value =
      rom_number_for_param (rom_tool_find_param (rom_settings_get_tool (system->settings), key),
                            parts != NULL ? parts[1] : text, system->error);

  if (parts != NULL)
    rom_reading_leave_out (system->reading, parts[2]);
  return value != NULL && rom_settings_set (system->settings, key, value, system->error);
}

/* Fractint's "Angle 6" is a sixth of a turn, and has no sign after its label. */
static gboolean
read_angle (RomSystemText *system, const char *value, gboolean has_sign)
{
  double parts;

  system->has_angle = TRUE;
  if (rom_pattern_finds ("\\A[0-3]\\.\\d{2,}+\\z", value))
    rom_reading_warn (system->reading,
                      _ ("The angle %s was taken as degrees. For radians, write rad after it."),
                      value);
  if (has_sign || !rom_text_to_double (value, &parts) || parts < 3 || parts > 18
      || fmod (parts, 1) != 0)
    return set_number (system, "angle", value);
  rom_settings_set_number (system->settings, "angle", 360 / parts);
  rom_reading_warn (system->reading,
                    _ ("Angle %d was taken as in Fractint, for that part of a turn. For degrees, "
                       "write ° after it."),
                    (int) parts);
  return TRUE;
}

static gboolean
is_label (const char *names, const char *label)
{
  g_autofree char *pattern = g_strdup_printf ("\\A(?:%s)\\z", names);

  return rom_pattern_finds (pattern, label);
}

static void
set_axiom (RomSystemText *system, const char *word)
{
  if (system->axiom != NULL && system->is_block)
    rom_reading_leave_out (system->reading, system->axiom);
  g_free (system->axiom);
  system->axiom = g_strdup (word);
}

static gboolean read_statement (RomSystemText *system, const char *text, const char *all);

static gboolean
read_labeled (RomSystemText *system, char *const *parts, const char *all)
{
  const char *label = parts[1];
  g_autofree char *value = g_strdup (parts[3]);

  if (is_label (AXIOM "|w", label))
    set_axiom (system, value);
  if (is_label (RULES, label))
    return *value == '\0' || read_statement (system, value, all);
  rom_pattern_replace_each (&value, (const char *const[]){ (ROM_EM_DASH "|" ROM_EN_DASH), "-",
                                                           "\\A[\"']|[\"'.]\\z", "", NULL });
  rom_pattern_replace_each (&value,
                            (const char *const[]){ "\\A(?:\\w++\\.)?(?:to)?radians\\((.*)\\)\\z",
                                                   "\\1", "\\A(?:up|north)\\z", "90",
                                                   "\\A(?:right|east)\\z", "0", NULL });
  if (is_label (HEADING, label))
    return set_number (system, "heading", value);
  if (is_label (ANGLE, label))
    return read_angle (system, value, *parts[2] != '\0' || rom_pattern_finds (ROM_ARROW, all));
  if (is_label ("right angle", label))
    return set_number (system, "angle-right", value);
  if (is_label (GENERATIONS "|n", label))
    return system->has_generations = set_number (system, "generations", value);
  return !is_label (".*ignore", label)
         || rom_settings_set (system->settings, "ignore", value, system->error);
}

static gboolean
occurs (const char *format, const char *name, const char *text)
{
  g_autoptr (GString) pattern = g_string_new (format);

  g_string_replace (pattern, "NAME", name, 0);
  return rom_pattern_finds (pattern->str, text);
}

/* The label, its sign and its value, or NULL. One letter is a symbol if the rules can produce it. */
static GStrv
split_label (const RomSystemText *system, const char *text, const char *all)
{
  g_auto (GStrv) parts =
      rom_pattern_groups ("\\A(?|(" LABEL ")(?!\\w)(?: ?\\(\\pL\\))? *+(?!" ROM_ARROW
                          ")([:=]?) *+(.*)|(n) *+([:=]) *+(\\d++)\\z|(w) *+(:) *+([^→>]++)\\z)",
                          text);

  if (parts == NULL || g_utf8_strlen (parts[1], -1) > 1)
    return parts != NULL && *parts[2] == '\0' && rom_pattern_finds (PROSE, parts[3])
               ? NULL
               : g_steal_pointer (&parts);
  return *parts[2] == '\0'
                 || (!system->is_block
                     && (strstr (system->axiom != NULL ? system->axiom : "", parts[1]) != NULL
                         || occurs ("(?-i)(?:>|→|=).*NAME(?! *+[:=]|\\pL{2})", parts[1], all)))
             ? NULL
             : g_steal_pointer (&parts);
}

static gboolean
read_constant (RomSystemText *system, const char *text, const char *all)
{
  g_auto (GStrv) parts = rom_pattern_groups ("\\A(?|#define ++(\\pL\\w*+) ++=? *+(.+)|(\\pL\\w*+) "
                                             "*+= *+(-?[\\d.]++(?:/[\\d.]++)?) ?°?)\\z",
                                             text);

  if (parts == NULL
      || (*text != '#' && !occurs ("(?-i)\\([^\\n]*\\bNAME\\b[^\\n]*\\)", parts[1], all)))
    return FALSE;
  rom_pattern_replace (&parts[2], ROM_EM_DASH "|" ROM_EN_DASH, "-");
  g_ptr_array_add (system->constants, g_strdup_printf ("%s = %s", parts[1], parts[2]));
  return TRUE;
}

/* A line of bare symbols is the axiom if it comes first, and otherwise goes on with the line before. */
static void
read_bare (RomSystemText *system, const char *text)
{
  RomRuleText *last =
      system->rules->len > 0 ? ROM_RULE_TEXT (system, system->rules->len - 1) : NULL;
  char **word = last != NULL ? &last->word : &system->axiom;
  g_autofree char *before = g_steal_pointer (word);

  *word = g_strconcat (before != NULL ? before : "", text, NULL);
  if (before != NULL && *before != '\0')
    rom_reading_warn (system->reading,
                      _ ("A line without an arrow was joined to the one before it."));
}

static gboolean
read_statement (RomSystemText *system, const char *text, const char *all)
{
  g_auto (GStrv) labeled = split_label (system, text, all);
  g_auto (GStrv) angle = NULL;
  RomRuleText *rule;

  if (labeled != NULL)
    return read_labeled (system, labeled, all);
  if (read_constant (system, text, all))
    return TRUE;
  if (system->is_block && !system->has_angle
      && (angle = rom_pattern_groups (
              "\\A(?|(?:\\pL *+[=:] *+)?([\\d.,]++ ?°)|[ad] *+= *+(\\d\\d[\\d.]*+))\\z", text))
             != NULL)
    return read_angle (system, angle[1], TRUE);
  rule = rom_rule_text_new (text, system->is_block);
  if (!system->is_block
      || (rule->head != NULL && !rom_pattern_finds (PROSE, text)
          && !rom_pattern_finds ("\\A(?:\\pL{3}[^→>]*|.*=[ \\d.]*+[.\\pL]\\d++)\\z(?<![\\]+F-])",
                                 text)))
    {
      g_ptr_array_add (system->rules, rule);
      return TRUE;
    }
  rom_rule_text_free (rule);
  if (!rom_pattern_finds ("\\A(?:\\([^()]*+\\)|[^:=])*?(?:(?-i:[a-eg-z]{3})|[:=]|\\A#|\\A//"
                          "|\\A\\W++\\z(?<![\\]+-]))",
                          text))
    read_bare (system, text);
  else
    {
      rom_reading_leave_out (system->reading, text);
      g_string_append_printf (system->prose, "%s\n", text);
    }
  return TRUE;
}

static char *
plain_of (const char *text, gboolean is_block)
{
  g_autofree char *marked = g_strdup (text);
  char *plain;

  rom_pattern_replace_each (
      &marked, (const char *const[]){ "[—–-]++>", "->", "—", ROM_EM_DASH, "–", ROM_EN_DASH, NULL });
  /* A spreadsheet's cells. */
  if (is_block)
    rom_pattern_replace (&marked, "^(\\pL)\\t++(?=[^\\s=:→>]*[+\\[][^\\n→>=]*+$)", "\\1 → ");
  plain = rom_paste_plain (marked);
  /* Figures' letters, tables' bars, TeX, programs, and words between rules. */
  if (is_block)
    rom_pattern_replace_each (
        &plain,
        (const char *const[]){
            "\\A\\s*+\\(?[a-h]\\)?\\s++(?=n *+=)|^ *+n *+= *+\\d++ *+:.*|^[-|: ]*---[-|: ]*+$", "",
            "^ *+\\| *+(\\pL[\\w ]*?) *+\\| *+(.*?) *+\\| *+$", "\\1: \\2", "^ *+\\$(.*)\\$ *+$",
            "\\1", "\\w++\\[[\"'](\\w)[\"']\\] *+=", "\\1 →",
            "(?<=[{,\\n]) *+(\\w) *+: *+([\"'].*?[\"'])", " \"\\1\": \\2",
            "\\n *+(0?\\.\\d++) *+\\n *+-?(?=→)", " \\1", " (?:and|und|et) (?=\\(?\\pL *+(?:→|->))",
            ", ", "^(.*?(\\pL *+(?:→|->)).*?) or (?![^\\n]*(?:→|->))", "\\1\\n\\2 ",
            " or (?=\\pL *+(?:→|->))", ", ", NULL });
  if (is_block)
    rom_pattern_replace_each (
        &plain,
        (const char *const[]){ "(?s)/\\*.{0,2000}?\\*/", " ", "\\\\(?:long)?(?:rightarrow|to)\\b",
                               "→", "\\^\\{?\\\\circ\\}?", "°", "\\\\(omega|delta)", "\\1",
                               "\\*\\*(\\pL[\\pL ]++:?)\\*\\*", "\\1",
                               /* A value on the line after its label. */
                               "^( *+(?:" AXIOM "|" ANGLE "|" GENERATIONS ")) *+[:=]? *+\\n\\s*+",
                               "\\1: ", "^( *+axiom) ++(?![:=])", "\\1: ", NULL });
  return plain;
}

/* The searches below would take long on such text. */
static gboolean
check_size (const char *text, GError **error)
{
  int depth = 0, n_signs = 0, n_lines = 0;

  for (const char *p = text; *p != '\0' && depth <= ROM_MAX_EXPR_NESTING; p++)
    {
      depth = *p == '\n' ? 0 : MAX (depth + (*p == '(') - (*p == ')'), 0);
      n_signs += *p == '=' || *p == '>' || g_str_has_prefix (p, "→");
      n_lines += *p == '\n';
    }
  if (depth > ROM_MAX_EXPR_NESTING)
    return rom_fail (error, ROM_ERROR_LIMIT, _ ("The expression is nested too deeply."));
  return MAX (n_signs, n_lines) < MAX_STATEMENTS
         || rom_fail (error, ROM_ERROR_LIMIT, _ ("The text has more than %d lines or rules."),
                      MAX_STATEMENTS);
}

gboolean
rom_system_read (RomSystemText *system, const char *text)
{
  g_autofree char *plain = plain_of (text, system->is_block);
  g_auto (GStrv) lines = g_strsplit (plain, "\n", MAX_STATEMENTS + 1);

  if (!check_size (plain, system->error))
    return FALSE;
  for (char **line = lines; *line != NULL; line++)
    {
      guint n_rules = system->rules->len;
      gboolean is_remark = rom_pattern_finds ("\\A *+//(?!\\S*\\s*<)", *line);
      g_auto (GStrv) statements = NULL;

      if (!is_remark)
        {
          rom_system_strip_comment (line);
          strip_aside (system, line, plain);
        }
      if (!is_remark && !rom_pattern_finds (PROSE, *line))
        separate (line);
      statements = g_strsplit (*line, "\n", MAX_STATEMENTS + 1);
      for (char **statement = statements; *statement != NULL && !is_remark; statement++)
        {
          rom_pattern_replace (statement, "\\A[ ,]++|(?<![ ,;])[ ,;]++\\z|\\A[ ,;.{}]++\\z", "");
          if (**statement != '\0' && !read_statement (system, *statement, plain))
            return FALSE;
        }
      /* The settings' lines keep their numbers, on which a seed's choices hang. */
      if (!system->is_block && system->rules->len == n_rules)
        g_ptr_array_add (system->rules,
                         g_memdup2 (&(RomRuleText){ .word = g_strdup (is_remark ? *line : "") },
                                    sizeof (RomRuleText)));
    }
  return TRUE;
}
