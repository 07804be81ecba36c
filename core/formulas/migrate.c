/* Keeps the meaning of complex expressions that an older format version stored. */
#include "core/formulas/migrate.h"

#include "core/formulas/expr.h"

gboolean
rom_expr_migrate (RomSettings *settings, const char *key)
{
  const char *const variables[] = { "z", "c", NULL }, *text = rom_settings_text (settings, key);
  g_autofree char *then =
      rom_expr_spell_out (text, &(RomDialect){ TRUE, variables, .is_version_1 = TRUE }, NULL);
  g_autofree char *now = rom_expr_spell_out (text, &(RomDialect){ TRUE, variables }, NULL);

  if (then != NULL && g_strcmp0 (then, now) != 0)
    rom_settings_set (settings, key, then, NULL);
  return then != NULL;
}
