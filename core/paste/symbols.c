/* The symbols of a printed L-system: names of more than one letter, and which letters draw. */
#include <string.h>

#include "core/lsystem/grammar/grammar.h"
#include "core/paste/system.h"

#define SPARE_LETTERS "LRABCDEHIJKMNOPQSTUVWXYZabcdeghijklmnopqrstuvwxyz"
#define NOT_IN_PARENTHESES "(\\((?:[^()]++|(?-1))*+\\))(*SKIP)(*FAIL)|"

typedef void PartFunc (char **part, gpointer data);

static void
for_each_part (RomSystemText *system, gboolean with_heads, PartFunc *func, gpointer data)
{
  if (system->axiom != NULL)
    func (&system->axiom, data);
  for (guint i = 0; i < system->rules->len; i++)
    if (ROM_RULE_TEXT (system, i)->head != NULL)
      {
        func (&ROM_RULE_TEXT (system, i)->word, data);
        if (with_heads)
          func (&ROM_RULE_TEXT (system, i)->head, data);
      }
}

static void
collect (char **part, gpointer all)
{
  g_string_append_printf (all, "%s\n", *part);
}

static void
replace (char **part, gpointer pair)
{
  rom_pattern_replace_each (part, pair);
}

static int
compare_lengths (gconstpointer a, gconstpointer b)
{
  return (int) strlen (*(char *const *) b) - (int) strlen (*(char *const *) a);
}

/* Those that have a rule, the longest first. FF is two symbols, and no name. */
static GPtrArray *
find_names (const RomSystemText *system)
{
  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < system->rules->len && names->len < strlen (SPARE_LETTERS); i++)
    {
      const char *head = ROM_RULE_TEXT (system, i)->head;
      g_auto (GStrv) found =
          head != NULL ? rom_pattern_groups (
              "(?-i)\\A(?:[^<:]*+<)? *+(\\pL(?:_\\{\\w++\\}|_\\w|[\\p{Ll}\\p{Lm}\\pN']++| "
              "[\\p{Ll}\\d]))(?: *+[(>:].*)?\\z",
              head)
                       : NULL;

      if (found != NULL && !g_ptr_array_find_with_equal_func (names, found[1], g_str_equal, NULL))
        g_ptr_array_add (names, g_strdup (found[1]));
    }
  g_ptr_array_sort (names, compare_lengths);
  return names;
}

static void
add_letters (RomSettings *settings, const char *key, const char *letters)
{
  g_autofree char *all = g_strconcat (rom_settings_text (settings, key), letters, NULL);

  rom_settings_set (settings, key, all, NULL);
}

/* F_l becomes L if that is free. */
static char
spare_letter (const char *name, const char *used)
{
  g_autofree char *plain = g_utf8_normalize (name, -1, G_NORMALIZE_ALL);
  g_autofree char *wishes = g_ascii_strup (plain, -1);
  g_autofree char *letters = g_strconcat (wishes, SPARE_LETTERS, NULL);

  for (const char *p = letters; *p != '\0'; p++)
    if (strchr (SPARE_LETTERS, *p) != NULL && strchr (used, *p) == NULL)
      return *p;
  return '\0';
}

void
rom_system_shorten_names (RomSystemText *system)
{
  g_autoptr (GPtrArray) names = find_names (system);
  g_autoptr (GString) words = g_string_new (NULL);
  g_autoptr (GString) used = g_string_new (NULL);

  for_each_part (system, FALSE, collect, words);
  for_each_part (system, TRUE, collect, used);
  for (guint i = 0; i < names->len; i++)
    {
      const char *name = names->pdata[i];
      char letter[] = { spare_letter (name, used->str), '\0' };
      g_autofree char *pattern = g_strdup_printf ("(?-i)" NOT_IN_PARENTHESES "\\Q%s\\E", name);

      if (*letter == '\0' || strstr (words->str, name) == NULL)
        continue;
      for_each_part (system, TRUE, replace, (const char *[]){ pattern, letter, NULL });
      g_string_append (used, letter);
      /* The edges of the books: F with a subscript. */
      if (rom_pattern_finds ("(?-i)\\AF(?:[_ ]|.\\z)", name))
        add_letters (system->settings, "draw", letter);
      rom_reading_tell (system->reading, _ ("%s is written as %s."), name, letter);
    }
}

/* From sentences such as "A and B both mean draw forward". */
static void
read_prose (const RomSystemText *system, const char *key, const char *deed)
{
  g_autofree char *pattern =
      g_strdup_printf ("((?:(?<!\\w)\\w(?:, and |, | and | or | & )){0,20}+(?<!\\w)\\w)(?: both| "
                       "all)? ?(?:means?|[:=]|will)?(?: both)? ?\"?(?:to )?(?:%s)",
                       deed);
  g_auto (GStrv) parts = rom_pattern_split (pattern, system->prose->str);

  for (int i = 1; parts[i] != NULL && parts[i + 1] != NULL; i += 2)
    {
      rom_pattern_replace (&parts[i], *key == 'd' ? "(?-i)and|or|[ ,&FG]" : "(?-i)and|or|[ ,&Ff]",
                           "");
      add_letters (system->settings, key, parts[i]);
    }
}

/* An f if there is one; else the letters that have no rule; else all. Without rules, and without turns
 * or branches, nothing says that it is meant to be drawn. */
static char *
evident_letters (const RomGrammar *grammar)
{
  g_autoptr (GString) all = g_string_new (NULL);
  g_autoptr (GString) final = g_string_new (NULL);

  if (grammar->rules->len < 2
      || !(rom_grammar_uses (grammar, ROM_TURTLE_LEFT)
           || rom_grammar_uses (grammar, ROM_TURTLE_RIGHT)
           || rom_grammar_uses (grammar, ROM_TURTLE_PUSH)))
    return NULL;
  for (guint i = 0; i < grammar->symbols->len; i++)
    {
      const RomSymbol *symbol = ROM_SYMBOL (grammar, i);

      if (rom_command_n_shapes (symbol->command) > 0)
        return NULL;
      if (!g_unichar_isalnum (g_utf8_get_char (symbol->name))
          || strstr (all->str, symbol->name) != NULL)
        continue;
      g_string_append (all, symbol->name);
      g_string_append (final, symbol->rules == NULL ? symbol->name : "");
    }
  return g_strdup (strchr (all->str, 'f') != NULL ? "f" : final->len > 0 ? final->str : all->str);
}

void
rom_system_choose_letters (const RomSystemText *system)
{
  g_autoptr (RomGrammar) grammar = NULL;
  g_autofree char *letters = NULL;

  read_prose (system, "draw", "draws?\\b|(?:moves?|go) forward[^.;\\n]{0,20}(?<!without|not) draw");
  read_prose (system, "move", "(?:moves?|go) forward(?![^.;\\n]{0,20}(?<!without|not) draw)");
  grammar = rom_grammar_new (system->settings, NULL);
  letters = grammar != NULL ? evident_letters (grammar) : NULL;
  if (letters != NULL && *letters != '\0' && !rom_settings_has (system->settings, "draw"))
    {
      rom_settings_set (system->settings, "draw", letters, NULL);
      rom_reading_warn (system->reading, _ ("There is no F, so these letters draw: %s."), letters);
    }
}
