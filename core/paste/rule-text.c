/* One rule as it is printed: its number, its quotes, its dashes, and its weight wherever that stands. */
#include <string.h>

#include "core/paste/number.h"
#include "core/paste/system.h"

#define CHANCE "(0?[.,]\\d++|1[.,]0++|\\d++/\\d++|[\\d.]++ ?%)"
#define ANY_DASH "[-" ROM_EM_DASH ROM_EN_DASH "]"
#define LAST_PARENTHESES "\\A(.*?(\\S))( *+)\\( *+" CHANCE " *+\\)\\z"

/* Moves what @pattern finds in *@part to the weight. */
static void
take_weight (RomRuleText *rule, char **part, const char *pattern)
{
  g_auto (GStrv) found = rule->weight == NULL ? rom_pattern_groups (pattern, *part) : NULL;

  if (found == NULL)
    return;
  rule->weight = g_strdup (found[1]);
  rom_pattern_replace_each (
      &rule->weight,
      (const char *const[]){ " ?%", "/100", "\\A(\\d*+),(\\d++)\\z", "\\1.\\2", NULL });
  rom_pattern_replace (part, pattern, "");
}

RomRuleText *
rom_rule_text_new (const char *line, gboolean is_block)
{
  RomRuleText *rule = g_new0 (RomRuleText, 1);
  g_autofree char *text = g_strdup (line);
  g_auto (GStrv) parts = NULL;

  /* In the settings, "p : a > 1 ->" is a rule for p. */
  rom_pattern_replace (&text,
                       is_block
                           ? "\\A(?:[pr]_?\\{?\\w{0,3}+\\}?|\\(?\\d{1,3}+) *+(?::|[.)](?!\\d)) "
                             "*+(?=[^*\\d.].*(?:" ROM_ARROW "|=)|[*\\d] *+(?:<|" ROM_ARROW "))"
                           : "\\A(?:[pr]_?\\w{1,3}+ *+:|\\d{1,3}+[.)] |[p\\d] *+:(?= "
                             "*+\\pL(?:\\(.*\\))? *+" ROM_ARROW ")) *+(?=.+(?:" ROM_ARROW "|=))",
                       "");
  parts = rom_pattern_groups (
      "\\A(?|(.+?) *+(" ROM_ARROW
      ") *+(.*)|(.+)(?<![<>=!])(=)(?![=]|[^()]*+\\)) *+(.*)|(.+?) *+(:) *+(.*))",
      text);
  rule->word = g_strdup (parts != NULL ? parts[3] : text);
  if (parts == NULL)
    return rule;
  rule->head = g_strstrip (g_strdup (parts[1]));
  rule->arrow = g_strdup (rom_pattern_finds ("\\A(?:->|→|[=:])\\z", parts[2]) ? parts[2] : "->");
  take_weight (rule, &rule->word, " *+: *+([^:]++)\\z");
  take_weight (rule, &rule->head,
               "(?<=\\S) *+(?|" ANY_DASH "?\\( *+(1|" CHANCE ") *+\\)|\\[" CHANCE
               "\\]|[:,] *+" CHANCE "|" ANY_DASH "?(?<![\\d(/])" CHANCE ")" ANY_DASH "?\\z");
  take_weight (rule, &rule->head, "\\A[([]?" CHANCE "[)\\]:]? ++(?=\\S)");
  take_weight (rule, &rule->word, "\\A(?|\\(" CHANCE "\\)|\\[" CHANCE "\\]|" CHANCE " ) *+");
  take_weight (rule, &rule->word,
               "(?| *+\\[" CHANCE "\\]|(?:, *+| ++)" CHANCE "|(?<=[\\]\"']) ++\\(" CHANCE
               "\\)| ++\\(([\\d.]++ ?%)\\))\\z");
  rom_pattern_replace_each (&rule->head,
                            (const char *const[]){ (ROM_EM_DASH "|" ROM_EN_DASH), "-",
                                                   "\\A([\"'])(\\w++)\\1\\z", "\\2", NULL });
  return rule;
}

void
rom_rule_text_free (RomRuleText *rule)
{
  g_free (rule->head);
  g_free (rule->arrow);
  g_free (rule->word);
  g_free (rule->weight);
  g_free (rule);
}

char *
rom_rule_text_format (const RomRuleText *rule)
{
  if (rule->head == NULL)
    return g_strdup (rule->word);
  return g_strconcat (rule->head, " ",
                      strchr (rule->head, ':') != NULL && *rule->arrow == '=' ? "->" : rule->arrow,
                      " ", rule->word, rule->weight != NULL ? " : " : NULL, rule->weight, NULL);
}

static int
count (const char *text, const char *part)
{
  int n = 0;

  for (const char *at = strstr (text, part); at != NULL; at = strstr (at + 1, part))
    n++;
  return n;
}

/* Word processors make one long dash of two hyphens. It is two turns if that leaves the turtle heading as
 * it was, or if the word has plain minus signs too and one turn does no better. */
static void
resolve_dashes (char **word, RomReading *reading)
{
  int plain = count (*word, "-"), turn = count (*word, "+") - plain,
      ems = count (*word, ROM_EM_DASH), ens = count (*word, ROM_EN_DASH);
  int doubtful = ems > 0 ? ems : ens, rest = turn - (ems > 0 ? ens : 0);
  gboolean is_double =
      (ems > 0 || plain > 0)
      && (rest == 2 * doubtful || (plain + ens > 0 && ems > 0 && rest != doubtful));

  if (doubtful > 0 && (ems > 0 || plain > 0))
    rom_reading_warn (
        reading, is_double ? _ ("A long dash was read as two minus signs. If it is one, write -.")
                           : _ ("A long dash was read as one minus sign. If it is two, write --."));
  rom_pattern_replace_each (word,
                            (const char *const[]){ ROM_EM_DASH, is_double ? "--" : "-", ROM_EN_DASH,
                                                   is_double && ems == 0 ? "--" : "-", NULL });
}

static void
tidy_word (char **word, const RomSystemText *system)
{
  if (rom_pattern_replace (word, "\\A([\"'])(?!\\()((?:(?!\\1).)*+)\\1\\z", "\\2")
      && !system->is_block)
    rom_reading_warn (system->reading, _ ("Quotes around a word were not taken as commands."));
  rom_pattern_replace (word, "\\A(?:[εϵ∅Λ]|\\(?(?:empty|nothing)\\)?)\\z", "");
  resolve_dashes (word, system->reading);
  if (system->is_block && rom_pattern_finds ("\\A[^ ]{3,}+ \\| [^ ]{3,}+(?: |\\z)", *word))
    rom_reading_warn (system->reading,
                      _ ("A bar was read as a turn around. For a choice, write two rules."));
}

static gboolean
are_rivals (const RomRuleText *a, const RomRuleText *b)
{
  return a->head != NULL && g_strcmp0 (a->head, b->head) == 0;
}

/* Of the number in parentheses that ends the rule; NaN if there is none. */
static double
last_number (const RomRuleText *rule)
{
  g_auto (GStrv) parts = rule->head != NULL && rule->weight == NULL
                             ? rom_pattern_groups (LAST_PARENTHESES, rule->word)
                             : NULL;
  double value;

  return parts != NULL && rom_text_to_double (parts[4], &value) ? value : NAN;
}

/* In F -> F[+F]F (0.5), the number is a weight if those of its rivals make 1 with it. Without the blank
 * it must also be pasted, and of no use as a length: F(0.5) has no rule, and so would end F's growth. */
static void
settle_last_numbers (RomSystemText *system)
{
  g_autofree double *numbers = g_new (double, system->rules->len + 1);

  for (guint i = 0; i < system->rules->len; i++)
    numbers[i] = last_number (ROM_RULE_TEXT (system, i));
  for (guint i = 0; i < system->rules->len; i++)
    {
      RomRuleText *rule = ROM_RULE_TEXT (system, i);
      g_auto (GStrv) parts =
          !isnan (numbers[i]) ? rom_pattern_groups (LAST_PARENTHESES, rule->word) : NULL;
      double sum = 0;

      if (parts == NULL
          || (*parts[3] == '\0' && !g_str_equal (parts[2], rule->head) && *parts[2] != ']'))
        continue;
      for (guint k = 0; k < system->rules->len; k++)
        sum += are_rivals (rule, ROM_RULE_TEXT (system, k)) ? numbers[k] : 0;
      if (fabs (sum - 1) < 0.025 && numbers[i] < 1
          && (*parts[3] != '\0' || system->is_block || *parts[2] == ']'))
        {
          take_weight (rule, &rule->word, " *+\\( *+" CHANCE " *+\\)\\z");
          rom_reading_warn (system->reading,
                            _ ("Numbers in parentheses after the rules were taken as weights."));
        }
      else if (*parts[3] != '\0' || fabs (sum - 1) < 0.025)
        rom_reading_warn (
            system->reading,
            _ ("(%s) was taken as a parameter of %s. As a weight, write it after a colon."),
            parts[4], parts[2]);
    }
}

/* Weights choose among rules. Houdini, which writes rules with =, has chances, and else leaves the symbol. */
static void
settle_lone_weight (RomSystemText *system, const RomRuleText *rule)
{
  g_auto (GStrv) symbol = NULL;
  double chance;

  if (rule->weight == NULL || !rom_number_evaluate (rule->weight, &chance) || chance <= 0
      || chance >= 1)
    return;
  for (guint k = 0; k < system->rules->len; k++)
    if (ROM_RULE_TEXT (system, k) != rule && ROM_RULE_TEXT (system, k)->head != NULL
        && (*ROM_RULE_TEXT (system, k)->head == *rule->head
            || strchr (ROM_RULE_TEXT (system, k)->head, '<') != NULL))
      return;
  symbol = rom_pattern_groups ("\\A(?:[^<:]*+<)? *+([^>:]*[^>: ])", rule->head);
  if (symbol != NULL && (system->is_block || *rule->arrow == '='))
    {
      g_ptr_array_add (
          system->rules,
          g_memdup2 (&(RomRuleText){ g_strdup (rule->head), g_strdup ("->"), g_strdup (symbol[1]),
                                     rom_text_from_double (1 - chance, 6) },
                     sizeof *rule));
      rom_reading_warn (
          system->reading,
          _ ("The only rule for %s has a chance, so another was added that leaves it as it is."),
          symbol[1]);
    }
  else
    rom_reading_warn (system->reading,
                      _ ("A symbol’s only rule always applies, whatever its weight. For a chance, "
                         "add a rule such as F -> F : 0.7."));
}

void
rom_system_tidy_words (RomSystemText *system)
{
  guint n = system->rules->len;

  settle_last_numbers (system);
  if (system->axiom != NULL)
    tidy_word (&system->axiom, system);
  for (guint i = 0; i < n; i++)
    if (ROM_RULE_TEXT (system, i)->head != NULL)
      {
        tidy_word (&ROM_RULE_TEXT (system, i)->word, system);
        settle_lone_weight (system, ROM_RULE_TEXT (system, i));
      }
    else
      rom_pattern_replace_each (&ROM_RULE_TEXT (system, i)->word,
                                (const char *const[]){ ROM_EM_DASH, "—", ROM_EN_DASH, "–", NULL });
}
