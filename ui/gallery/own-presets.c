/* Asks about the user's own presets, and changes their files. */
#include "ui/gallery/own-presets.h"

#include <errno.h>
#include <glib/gstdio.h>

#include "core/catalog/keyfile.h"

/* Says whether there was no @error. */
static gboolean
conclude (RomFrame *frame, const GError *error)
{
  if (error != NULL)
    rom_frame_say (frame, error->message, TRUE);
  return error == NULL;
}

static gboolean
fail_to_change (GError **error)
{
  return rom_fail (error, ROM_ERROR_TARGET, _ ("The preset cannot be changed: %s"),
                   g_strerror (errno));
}

/* Asks for a name, and returns its file once that is free or may be replaced. */
static char *
ask_path (const RomFrame *frame, const char *initial, const char *action, GError **error)
{
  g_autofree char *name = rom_ask_text (frame->status, _ ("Name of the preset"), initial, action);
  g_autofree char *path =
      name != NULL ? rom_presets_path (frame->tool, name, frame->host->folder, error) : NULL;
  g_autofree char *question =
      path != NULL ? g_strdup_printf (_ ("Replace the preset “%s”?"), name) : NULL;

  return path != NULL
                 && (g_str_equal (name, initial) || !g_file_test (path, G_FILE_TEST_EXISTS)
                     || rom_confirm (frame->status, question, _ ("_Replace")))
             ? g_steal_pointer (&path)
             : NULL;
}

/* A preset says what is drawn, and not where it goes or what was marked on one picture. */
static void
write_preset (const RomFrame *frame, const char *path, GError **error)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (frame->model));

  rom_settings_reset_output (settings);
  if (frame->tool->take_marks != NULL)
    frame->tool->take_marks (settings, NULL);
  rom_keyfile_save (settings, path, error);
}

char *
rom_own_preset_save (RomFrame *frame)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = ask_path (frame, "", _ ("_Save"), &error);

  if (path != NULL)
    write_preset (frame, path, &error);
  return conclude (frame, error) ? g_steal_pointer (&path) : NULL;
}

char *
rom_own_preset_rename (RomFrame *frame, const RomPreset *preset)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = ask_path (frame, preset->name, _ ("_Rename"), &error);

  if (path != NULL && g_rename (preset->path, path) != 0)
    fail_to_change (&error);
  return conclude (frame, error) ? g_steal_pointer (&path) : NULL;
}

gboolean
rom_own_preset_delete (RomFrame *frame, const RomPreset *preset)
{
  g_autofree char *question = g_strdup_printf (_ ("Delete the preset “%s”?"), preset->name);
  g_autoptr (GError) error = NULL;

  if (!rom_confirm (frame->status, question, _ ("_Delete")))
    return FALSE;
  if (g_remove (preset->path) != 0)
    fail_to_change (&error);
  rom_frame_say (frame, error != NULL ? error->message : NULL, TRUE);
  return TRUE;
}

void
rom_own_preset_export (RomFrame *frame)
{
  g_autofree char *name = g_strconcat (frame->tool->name, ".ini", NULL);
  g_autofree char *path = rom_choose_file (frame->status, _ ("Save the Settings to Share"), name);
  g_autoptr (GError) error = NULL;

  if (path != NULL)
    write_preset (frame, path, &error);
  conclude (frame, error);
}
