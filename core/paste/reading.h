/* What goes with the reading of a person's text: what it is read into, and what is said of it. */
#pragma once

#include "core/base/pattern.h"
#include "core/base/text.h"
#include "core/settings/settings.h"

/* Longer text is not read tolerantly. Three coordinates of the most digits fit. */
#define ROM_MAX_PASTED_BYTES (320 << 10)

/* Zeroed at first. */
typedef struct
{
  const RomSettings *present; /* those in the dialog, or NULL */
  gboolean is_partial; /* the text was only a place, a table or a formula, and changed those */
  GString *told, *warned, *left_out;
  int n_left_out;
} RomReading;

void rom_reading_clear (RomReading *reading);

/* Each adds a sentence: how the text was read, or what was guessed. */
void rom_reading_tell (RomReading *reading, const char *format, ...) G_GNUC_PRINTF (2, 3);
void rom_reading_warn (RomReading *reading, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Notes text that was not used, unless it is only punctuation. */
void rom_reading_leave_out (RomReading *reading, const char *text);

/* Guesses and omissions, and with @is_whole how the text was read. NULL if there is nothing to say. */
char *rom_reading_format (const RomReading *reading, gboolean is_whole);

/* The present settings if they are @tool's, which makes the reading partial; otherwise its defaults. */
RomSettings *rom_reading_start (RomReading *reading, const RomTool *tool);

/* Sets an error that quotes @text where @format has its one %s. Returns FALSE. */
#define rom_fail_quoting(error, format, text)                                                      \
  ({                                                                                               \
    g_autofree char *excerpt_ = g_strstrip (rom_text_excerpt (text));                              \
    rom_fail (error, ROM_ERROR_INVALID, format, excerpt_);                                         \
    FALSE;                                                                                         \
  })

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RomReading, rom_reading_clear)
