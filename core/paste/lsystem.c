/* An L-system as it is printed: a whole block, or lines of one among the settings. */
#include <string.h>

#include "core/catalog/tools.h"
#include "core/lsystem/export/order.h"
#include "core/lsystem/grammar/grammar.h"
#include "core/paste/kinds.h"
#include "core/paste/system.h"

static RomSystemText
system_of (RomSettings *settings, gboolean is_block, RomReading *reading, GError **error)
{
  return (RomSystemText){ is_block,
                          settings,
                          reading,
                          error,
                          NULL,
                          g_ptr_array_new_with_free_func ((GDestroyNotify) rom_rule_text_free),
                          g_ptr_array_new_with_free_func (g_free),
                          g_string_new (NULL) };
}

static void
system_clear (RomSystemText *system)
{
  g_free (system->axiom);
  g_ptr_array_unref (system->rules);
  g_ptr_array_unref (system->constants);
  g_string_free (system->prose, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RomSystemText, system_clear)

/* Text that differs only in its blanks and its typography stays as the user wrote it. */
static gboolean
store (RomSettings *settings, const char *key, const char *text, GError **error)
{
  g_autofree char *old = rom_settings_lines (settings, key);
  g_autofree char *before = rom_text_plain (old);
  g_autofree char *after = rom_text_plain (text);

  rom_pattern_replace (&before, " ++|\\n++\\z", "");
  rom_pattern_replace (&after, " ++|\\n++\\z", "");
  return g_str_equal (before, after)
         || (g_str_equal (key, "axiom") ? rom_settings_set : rom_settings_set_lines) (settings, key,
                                                                                      text, error);
}

static gboolean
store_all (RomSystemText *system)
{
  const GPtrArray *given = rom_settings_list (system->settings, "constant");
  g_autoptr (GString) rules = g_string_new (NULL);
  g_autoptr (GString) constants = g_string_new (NULL);

  rom_system_tidy_words (system);
  rom_system_shorten_names (system);
  for (guint i = 0; i < system->rules->len; i++)
    {
      g_autofree char *line = rom_rule_text_format (ROM_RULE_TEXT (system, i));

      g_string_append_printf (rules, "%s\n", line);
    }
  for (guint i = 0; i < given->len + system->constants->len; i++)
    {
      g_autofree char *line =
          g_strdup (i < given->len ? given->pdata[i] : system->constants->pdata[i - given->len]);

      rom_pattern_replace (&line, "/\\*.*?\\*/|(?<=\\S) *+(?://|#).*|[;°] *+$", "");
      g_string_append_printf (constants, "%s\n", line);
    }
  return store (system->settings, "axiom", system->axiom, system->error)
         && store (system->settings, "rule", rules->str, system->error)
         && store (system->settings, "constant", constants->str, system->error);
}

static gboolean
is_sound (const RomSettings *settings)
{
  g_autoptr (RomGrammar) grammar = rom_grammar_new (settings, NULL);

  return grammar != NULL;
}

static gboolean
tidy (RomSettings *settings, RomReading *reading, GError **error)
{
  g_auto (RomSystemText) system = system_of (settings, FALSE, reading, error);
  g_autofree char *rules = rom_settings_lines (settings, "rule");

  system.axiom = g_strdup (rom_settings_text (settings, "axiom"));
  rom_system_strip_comment (&system.axiom);
  rom_pattern_replace_each (
      &system.axiom,
      (const char *const[]){ "\\A(?:axiom|premise|start|ω|w) *+[:=] *+| *+[,;]? *+\\z", "", "[“”„]",
                             "\"", "[‘’](.*)[‘’]\\z", "'\\1'", "—", ROM_EM_DASH, NULL });
  if (!rom_system_read (&system, rules) || !store_all (&system))
    return FALSE;
  rom_system_choose_letters (&system);
  return TRUE;
}

RomSettings *
rom_paste_tidy_rules (const RomSettings *settings, RomReading *reading, GError **error)
{
  g_autoptr (RomSettings) tidied = rom_settings_copy (settings);
  g_autofree char *text =
      rom_settings_join (settings, (const char *const[]){ "axiom", "rule", "constant", NULL });
  g_autoptr (GError) fault = NULL;

  if (!rom_settings_is (settings, "notation", "standard") || strlen (text) > ROM_MAX_PASTED_BYTES)
    return g_steal_pointer (&tidied);
  if (tidy (tidied, reading, &fault) && is_sound (tidied))
    return g_steal_pointer (&tidied);
  /* What the strict grammar takes is never made an error. */
  if (is_sound (settings))
    return rom_settings_copy (settings);
  if (fault == NULL)
    return g_steal_pointer (&tidied);
  g_propagate_error (error, g_steal_pointer (&fault));
  return NULL;
}

static gboolean
supply_axiom (RomSystemText *system)
{
  g_auto (GStrv) symbol = system->rules->len > 0
                              ? rom_pattern_groups ("\\A\\w++\\z", ROM_RULE_TEXT (system, 0)->head)
                              : NULL;

  if (system->axiom != NULL && *system->axiom != '\0')
    return TRUE;
  if (symbol == NULL)
    return rom_fail (system->error, ROM_ERROR_INVALID, _ ("The line “%s” is missing."), "Axiom");
  g_free (system->axiom);
  system->axiom = g_strdup (symbol[0]);
  rom_reading_warn (system->reading, _ ("No axiom is given, so it starts with %s."), system->axiom);
  return TRUE;
}

/* From a sentence such as "+ means turn left 25°", or else one that suits a plant or a curve. */
static void
supply_angle (const RomSystemText *system, const RomGrammar *grammar)
{
  g_auto (GStrv) said = rom_pattern_groups ("(\\d++(?:[.,]\\d++)?) ?(?:°|deg)", system->prose->str);
  gboolean turns = FALSE;

  for (guint i = 0; i < grammar->symbols->len; i++)
    turns |= ROM_SYMBOL (grammar, i)->n_params == 0
             && strchr ("+-&^/\\", *ROM_SYMBOL (grammar, i)->name) != NULL;
  if (system->has_angle || !turns
      || (said != NULL && rom_settings_set (system->settings, "angle", said[1], NULL)))
    return;
  rom_settings_set_number (system->settings, "angle",
                           rom_grammar_uses (grammar, ROM_TURTLE_PUSH) ? 25 : 90);
  rom_reading_warn (system->reading, _ ("No angle is given, so it is %s°."),
                    rom_settings_text (system->settings, "angle"));
}

RomSettings *
rom_paste_lsystem (const char *text, RomReading *reading, GError **error)
{
  g_autoptr (RomSettings) settings = rom_settings_new (&rom_lsystem_tool);
  g_auto (RomSystemText) system = system_of (settings, TRUE, reading, error);
  g_autoptr (RomGrammar) grammar = NULL;
  g_autofree char *axiom = NULL;

  if (!rom_system_read (&system, text) || !supply_axiom (&system) || !store_all (&system))
    return NULL;
  /* Inkscape's own labels, and its letters. */
  if (rom_settings_has (settings, "angle-right") && rom_pattern_finds ("\\bleft\\hangle\\b", text))
    {
      rom_settings_set (settings, "draw", "ABCDE", NULL);
      rom_settings_set (settings, "move", "GHIJKL", NULL);
    }
  rom_system_choose_letters (&system);
  if ((grammar = rom_grammar_new (settings, error)) == NULL)
    return NULL;
  supply_angle (&system, grammar);
  if (g_str_equal (rom_settings_text (settings, "angle-right"),
                   rom_settings_text (settings, "angle")))
    rom_settings_reset (settings, "angle-right");
  if (!rom_settings_has (settings, "heading") && !rom_grammar_uses (grammar, ROM_TURTLE_PUSH))
    rom_settings_set (settings, "heading", "0", NULL);
  if (!system.has_generations && !rom_lsystem_choose_order (settings, error))
    return NULL;
  axiom = rom_text_excerpt (system.axiom);
  rom_reading_tell (reading, _ ("Axiom %s, angle %s°, rules: %u, generations: %s."), axiom,
                    rom_settings_text (settings, "angle"), system.rules->len,
                    rom_settings_text (settings, "generations"));
  return g_steal_pointer (&settings);
}
