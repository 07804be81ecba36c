/* Settings as text: the form that scripts, presets and last values share. */
#pragma once

#include "core/catalog/presets.h"
#include "core/catalog/tools.h"

#define ROM_SETTINGS_VERSION 2

/* With a NULL @tool the group header must name one. "preset=" finds the built-in presets,
 * and the user's in @folder unless that is NULL. */
RomSettings *rom_keyfile_parse (const RomTool *tool, const char *text, const char *folder,
                                GError **error);

/* How text that a person wrote is read. */
typedef struct
{
  /* In place of rom_settings_set(). */
  gboolean (*set) (RomSettings *settings, const char *key, const char *text, gpointer data,
                   GError **error);
  gpointer data;
} RomLeniency;

/* The same, with @leniency unless the text names its version, as all that is stored does. */
RomSettings *rom_keyfile_parse_leniently (const RomTool *tool, const char *text, const char *folder,
                                          const RomLeniency *leniency, GError **error);

/* Names every key, so that the text keeps its meaning if a default changes. */
char *rom_keyfile_format (const RomSettings *settings);

RomSettings *rom_keyfile_load (const RomTool *tool, const char *path, GError **error);

RomSettings *rom_preset_load (const RomPreset *preset, const RomTool *tool, GError **error);
RomSettings *rom_presets_load (const RomTool *tool, const char *name, const char *folder,
                               GError **error);

/* Writes atomically, and makes missing folders. */
gboolean rom_keyfile_save (const RomSettings *settings, const char *path, GError **error);
