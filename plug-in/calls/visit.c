/* One visit to a tool's dialog: the settings that it opens on, and what is remembered of it. */
#include "plug-in/calls/visit.h"

#include "core/catalog/keyfile.h"
#include "core/catalog/origin.h"
#include "core/importers/import.h"
#include "core/scene/reel.h"
#include "plug-in/draw/kept.h"
#include "plug-in/draw/spots.h"
#include "plug-in/measure/marks.h"
#include "ui/dialog.h"

/* The settings that another program has left with the layer. */
static RomSettings *
foreign_settings (const RomTool *tool, RomId drawable, GError **error)
{
  g_autofree char *text = tool->generator->foreign_parasite != NULL
                              ? rom_api_parasite (drawable, tool->generator->foreign_parasite)
                              : NULL;
  g_autoptr (GPtrArray) entries = text != NULL && g_utf8_validate (text, -1, NULL)
                                      ? rom_import_text (text, tool->generator->foreign_name, error)
                                      : NULL;
  g_autoptr (RomSettings) settings =
      entries != NULL ? rom_entry_read (entries->pdata[0], NULL, error) : NULL;

  return settings != NULL && rom_settings_get_tool (settings) == tool ? g_steal_pointer (&settings)
                                                                      : NULL;
}

/* The dialog opens on a layer's own settings, but never on replacing it: that is for the user to ask. */
static RomSettings *
settings_of_layer (const RomTool *tool, RomQuestion *question, RomSettings **kept, GError **error)
{
  RomSettings *settings;

  if (!rom_target_check_alive (question->image, question->drawable, NULL))
    return NULL;
  *kept = rom_kept_settings (tool, question->drawable, error);
  settings = *kept != NULL    ? rom_settings_copy (*kept)
             : *error == NULL ? foreign_settings (tool, question->drawable, error)
                              : NULL;
  if (settings == NULL)
    return NULL;
  rom_settings_set (settings, "output", "new-layer", NULL);
  rom_spots_settle (question->image, settings);
  question->notice = _ ("These are the settings that this layer was drawn with.");
  if (!gimp_drawable_is_indexed (question->drawable)
      && rom_target_check_writable (question->drawable, NULL))
    question->kept = *kept;
  return settings;
}

RomSettings *
rom_visit_last_values (const RomTool *tool, const char *folder, GError **error)
{
  g_autofree char *path = rom_presets_last_values_path (tool, folder);

  return g_file_test (path, G_FILE_TEST_EXISTS) ? rom_keyfile_load (tool, path, error)
                                                : rom_dialog_first_settings (tool);
}

/* Repeating must wipe neither another layer nor a file, so these are remembered as a new layer. */
static void
save_last_values (const RomSettings *settings, const char *folder)
{
  const RomTool *tool = rom_settings_get_tool (settings);
  g_autoptr (RomSettings) copy = rom_settings_copy (settings);
  g_autofree char *path = rom_presets_last_values_path (tool, folder);
  g_autoptr (GError) error = NULL;

  if (tool->generator != NULL
      && (rom_settings_is (copy, "output", "redraw") || rom_output_is_files (copy)))
    rom_settings_set (copy, "output", "new-layer", NULL);
  if (tool->take_marks != NULL)
    tool->take_marks (copy, NULL);
  if (!rom_keyfile_save (copy, path, &error))
    {
      g_prefix_error (&error, "%s", _ ("These settings cannot be remembered: "));
      gimp_message (error->message);
    }
}

/* What suited the last picture must not hide the figure on this one, or misread it. */
static RomSettings *
carried_values (const RomTool *tool, RomQuestion *question, GError **error)
{
  RomSettings *settings = rom_visit_last_values (tool, question->folder, error);
  g_autoptr (RomSettings) origin =
      settings != NULL ? rom_origin_load (settings, question->folder) : NULL;

  if (settings == NULL)
    return rom_dialog_first_settings (tool);
  ROM_FOR_EACH_PARAM (param, tool)
    if (param->flags & ROM_PARAM_OF_ONE_PICTURE)
      rom_settings_take (settings, origin, param->key);
  /* These may have been the only choice then, and would be a trap now. */
  if (tool->generator != NULL
      && (rom_settings_is (settings, "output", "drawable")
          || rom_settings_is (settings, "output", "new-image")))
    rom_settings_set (settings, "output", "new-layer", NULL);
  rom_spots_settle (question->image, settings);
  if (rom_origin_bring_into_view (origin, settings))
    question->notice =
        _ ("The figure is fitted anew, since its last place was mostly off the canvas.");
  return settings;
}

RomSettings *
rom_visit (const RomTool *tool, RomQuestion *question, GError **error)
{
  g_autoptr (GError) unreadable = NULL;
  g_autoptr (RomSettings) kept = NULL;
  g_autoptr (RomSettings) settings =
      tool->generator != NULL
          ? settings_of_layer (tool, question, &kept, &unreadable)
          : rom_measure_recall (question->drawable, &question->notice, &unreadable);
  RomSettings *chosen;

  if (settings == NULL)
    settings = carried_values (tool, question, unreadable == NULL ? &unreadable : NULL);
  if (unreadable != NULL)
    question->notice = unreadable->message;
  chosen = rom_ask (question, settings, error);
  /* They are saved before the drawing starts, so that they outlast its failure. */
  if (chosen != NULL)
    save_last_values (chosen, question->folder);
  return chosen;
}
