/* Built-in presets, and those that the user keeps as files. */
#pragma once

#include "core/settings/settings.h"

typedef struct
{
  char *name;  /* what "preset=" takes */
  char *label; /* what is shown */
  char *group; /* of a built-in one, such as "Trees"; untranslated */
  char *text;  /* the settings of a built-in one */
  char *path;  /* the file of one of the user's */
} RomPreset;

/* @folder is Romanesco's folder in the user's profile, and may be NULL for reading. */

/* The built-in presets in the order of the gallery, then the user's by name. */
GPtrArray *rom_presets_list (const RomTool *tool, const char *folder);

/* Letter case and punctuation in @name do not matter. The user's preset wins over a built-in
 * one, so that a script keeps its picture when a later release ships one of that name. */
const RomPreset *rom_presets_find (const GPtrArray *presets, const char *name, GError **error);

/* Where the user's preset called @name is kept, whether or not it exists. */
char *rom_presets_path (const RomTool *tool, const char *name, const char *folder, GError **error);

/* Where the values last used in the tool's dialog are kept. */
char *rom_presets_last_values_path (const RomTool *tool, const char *folder);
