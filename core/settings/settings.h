/* The checked values of one tool's parameters. */
#pragma once

#include "core/base/geometry.h"
#include "core/jobs/job.h"
#include "core/settings/tool.h"

/* Keys given to the getters must be in the tool's table, with a fitting type. */
RomSettings *rom_settings_new (const RomTool *tool);
RomSettings *rom_settings_copy (const RomSettings *settings);
void rom_settings_free (RomSettings *settings);

gboolean rom_settings_equal (const RomSettings *a, const RomSettings *b);
const RomTool *rom_settings_get_tool (const RomSettings *settings);

/* Takes any key, a list's numbered ones too. An empty text removes a list's item. */
gboolean rom_settings_set (RomSettings *settings, const char *key, const char *text,
                           GError **error);
/* Holds @value to the parameter's range. */
void rom_settings_set_number (RomSettings *settings, const char *key, double value);
/* Takes the value that @key has in @from. Not for lists. */
void rom_settings_take (RomSettings *settings, const RomSettings *from, const char *key);
void rom_settings_reset (RomSettings *settings, const char *key);
/* Forgets where the result goes, and the files and layers that go with it. */
void rom_settings_reset_output (RomSettings *settings);
/* Replaces a whole list, one item a line. */
gboolean rom_settings_set_lines (RomSettings *settings, const char *key, const char *lines,
                                 GError **error);

const char *rom_settings_text (const RomSettings *settings, const char *key);
gboolean rom_settings_is (const RomSettings *settings, const char *key, const char *value);
gboolean rom_settings_is_default (const RomSettings *settings, const char *key);
/* Whether an optional parameter has a value. */
gboolean rom_settings_has (const RomSettings *settings, const char *key);
gboolean rom_settings_bool (const RomSettings *settings, const char *key);
int rom_settings_int (const RomSettings *settings, const char *key);
double rom_settings_real (const RomSettings *settings, const char *key);
double rom_settings_real_or (const RomSettings *settings, const char *key, double automatic);
/* The position of the value among the parameter's choices. */
int rom_settings_choice (const RomSettings *settings, const char *key);

/* Item n is at index n - 1, and numbers that are skipped have empty texts. */
const GPtrArray *rom_settings_list (const RomSettings *settings, const char *key);
char *rom_settings_lines (const RomSettings *settings, const char *key);

/* The values of the NULL-terminated @keys, to tell later whether any has changed. */
char *rom_settings_join (const RomSettings *settings, const char *const *keys);

/* Whether the parameter's conditions hold. */
gboolean rom_settings_applies (const RomSettings *settings, const RomParam *param);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomSettings, rom_settings_free)
