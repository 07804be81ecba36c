/* Fractint's formulas (.frm), without a parameter set. */
#include "core/catalog/tools.h"
#include "core/escape/loop.h"
#include "core/importers/formats.h"

char *
rom_frm_statements (const RomEntry *entry)
{
  char *text = g_strdup (entry->body);

  rom_pattern_replace_each (&text,
                            (const char *const[]){ "\\\\ *+\\n *+", "", "^\\s*\\n", "", NULL });
  return text;
}

gboolean
rom_frm_check (const RomSettings *settings, GError **error)
{
  g_autoptr (RomLoopPlan) plan = NULL;
  RomView view;

  if (!rom_loop_has_statements (settings))
    return TRUE;
  if (rom_view_init (&view, settings, 1, 1, error))
    plan = rom_loop_plan_new (settings, NULL, 0, &view, error);
  return plan != NULL;
}

RomSettings *
rom_read_fractint_frm (const RomEntry *entry, RomReading *reading, GError **error)
{
  g_autoptr (RomSettings) settings = rom_settings_new (&rom_escape_tool);
  g_autofree char *text = rom_frm_statements (entry);

  rom_settings_set (settings, "center-re", "0", NULL);
  rom_settings_set (settings, "width", "5.4", NULL);
  if (!rom_settings_set_lines (settings, "statement", text, error)
      || !rom_frm_check (settings, error))
    return NULL;
  if (rom_loop_mentions (settings, "p[1-5]"))
    rom_reading_tell (reading, _ ("Its parameters are 0, and can be set on the Statements page."));
  return g_steal_pointer (&settings);
}
