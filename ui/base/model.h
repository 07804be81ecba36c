/* The settings that a dialog edits, with their history and their present problem. */
#pragma once

#include <glib-object.h>

#include "core/paste/reading.h"

/* Signals, all without arguments:
 *   "changed"        the settings have
 *   "problem"        the problem has
 *   "leaving"        the settings are about to give way to very different ones
 *   "starting-over"  and those are a preset or a recent state
 *   "closing"        background work must stop now */
G_DECLARE_FINAL_TYPE (RomModel, rom_model, ROM, MODEL, GObject)

/* @origin is the preset that they started from. */
RomModel *rom_model_new (const RomSettings *settings, const RomSettings *origin);
void rom_model_close (RomModel *model);

/* @func may amend all new @settings before they follow @before, which is NULL on a reset. It
 * returns a remark on that, or NULL. */
typedef const char *(*RomAmendFunc) (RomSettings *settings, const RomSettings *before,
                                     gpointer data);
void rom_model_set_amender (RomModel *model, RomAmendFunc func, gpointer data);

const RomSettings *rom_model_get (RomModel *model);
const RomSettings *rom_model_get_origin (RomModel *model);
/* Who made the last change, and so need not follow it; NULL for undo and redo. */
gconstpointer rom_model_get_source (RomModel *model);

/* Quick changes from one @source are one step of undo. A refused value becomes the problem. */
void rom_model_set (RomModel *model, const char *key, const char *text, gconstpointer source);
void rom_model_replace (RomModel *model, const RomSettings *settings, gconstpointer source);
/* For a change that leaves much behind, such as a place that was zoomed into. */
void rom_model_leap (RomModel *model, const RomSettings *settings, gconstpointer source);
void rom_model_start_over (RomModel *model, const RomSettings *settings, const RomSettings *origin);
/* Starts over from a preset, but keeps what belongs to the user's picture. */
void rom_model_adopt (RomModel *model, const RomSettings *preset);

gboolean rom_model_can_step (RomModel *model, int direction);
/* -1 undoes and 1 redoes. */
void rom_model_step (RomModel *model, int direction);

/* What is wrong with the settings or with the value being typed; NULL if nothing is. */
const GError *rom_model_get_problem (RomModel *model);
/* For what only trying the settings can find. @error may be NULL. */
void rom_model_report (RomModel *model, const GError *error);

/* As rom_model_set(), for text that may name other settings too. */
void rom_model_paste (RomModel *model, const char *key, const char *text);
/* Goes to settings that were read from a file or the clipboard. */
void rom_model_take_reading (RomModel *model, const RomSettings *settings,
                             const RomReading *reading);
/* What the user should know of the last change, such as how text was read; may be NULL. */
const char *rom_model_get_remark (RomModel *model);
