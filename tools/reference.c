/* Prints docs/settings.md from the parameter tables, or compares that file with them.
 *
 *   reference > docs/settings.md
 *   reference docs/settings.md     exits with 1 if it is stale */
#include <stdio.h>
#include <stdlib.h>

#include "core/base/file.h"
#include "core/base/text.h"
#include "core/catalog/presets.h"
#include "core/catalog/tools.h"
#include "core/color/gradient.h"

static void
append_cell (GString *page, const char *text)
{
  g_autoptr (GString) cell = g_string_new (text);

  g_string_replace (cell, "|", "\\|", 0);
  g_string_append_printf (page, " %s |", cell->str);
}

static char *
describe_values (const RomParam *param)
{
  const char *const kinds[] = { [ROM_PARAM_BOOL] = "`true`, `false`",
                                [ROM_PARAM_DECIMAL] = "decimal",
                                [ROM_PARAM_COLOR] = "color",
                                [ROM_PARAM_COLORS] = "colors",
                                [ROM_PARAM_GRADIENT] = "gradient",
                                [ROM_PARAM_TEXT] = "text",
                                [ROM_PARAM_FILE] = "path",
                                [ROM_PARAM_LIST] = "list" };
  g_autofree char *min = rom_text_from_double (param->min, 10);
  g_autofree char *max = rom_text_from_double (param->max, 10);
  GString *text = g_string_new (kinds[param->type]);

  if (param->type == ROM_PARAM_INT || param->type == ROM_PARAM_REAL)
    g_string_printf (text, "%s%s to %s", param->type == ROM_PARAM_INT ? "whole, " : "", min, max);
  for (const RomChoice *choice = param->choices; choice != NULL && choice->value != NULL; choice++)
    g_string_append_printf (text, "%s`%s`", text->len > 0 ? ", " : "", choice->value);
  return g_string_free (text, FALSE);
}

static void
append_param (GString *page, const RomTool *tool, const RomParam *param)
{
  g_autofree char *values = describe_values (param);
  g_autoptr (GString) fallback = g_string_new (NULL);

  g_string_printf (fallback, *param->fallback != '\0' ? "`%s`" : "empty%s",
                   rom_tool_default (tool, param));
  g_string_replace (fallback, "\n", "`, `", 0);
  g_string_append_printf (page, param->type == ROM_PARAM_LIST ? "| `%s1`… |" : "| `%s` |",
                          param->key);
  append_cell (page, values);
  append_cell (page, fallback->str);
  append_cell (page, param->tooltip);
  g_string_append_c (page, '\n');
}

static void
append_tool (GString *page, const RomTool *tool)
{
  g_autoptr (GPtrArray) presets = rom_presets_list (tool, NULL);

  g_string_append_printf (
      page, "\n## [%s]\n\n| key | values | default | meaning |\n|---|---|---|---|\n", tool->name);
  ROM_FOR_EACH_PARAM (param, tool)
    append_param (page, tool, param);
  for (guint i = 0; i < presets->len; i++)
    g_string_append_printf (page, "%s%s", i == 0 ? "\nPresets: " : ", ",
                            ((const RomPreset *) presets->pdata[i])->name);
  g_string_append (page, ".\n");
}

int
main (int argc, char **argv)
{
  g_autoptr (GString) page =
      g_string_new ("# Settings reference\n\nMade from the parameter tables by "
                    "`tools/update-docs`. [Scripting](scripting.md) explains the syntax and\nthe "
                    "kinds of value. An empty value means automatic or none.\n");
  g_autofree char *stored = argc > 1 ? rom_file_read_text (argv[1], NULL) : NULL;

  for (const RomNamedGradient *gradient = rom_gradient_builtins (); gradient->name != NULL;
       gradient++)
    g_string_append_printf (page, "%s`%s`",
                            gradient == rom_gradient_builtins () ? "\nBuilt-in gradients: " : ", ",
                            gradient->name);
  g_string_append (page, ".\n");
  for (const RomTool *const *tool = rom_tool_list (); *tool != NULL; tool++)
    append_tool (page, *tool);
  if (argc == 1)
    return fputs (page->str, stdout) >= 0 ? EXIT_SUCCESS : EXIT_FAILURE;
  if (g_strcmp0 (stored, page->str) == 0)
    return EXIT_SUCCESS;
  g_printerr ("%s is stale. Run tools/update-docs.\n", argv[1]);
  return EXIT_FAILURE;
}
