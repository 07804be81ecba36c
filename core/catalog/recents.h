/* Recent states of a tool's dialog, as files that outlast Cancel and a crash. */
#pragma once

#include "core/settings/settings.h"

typedef struct
{
  gint64 time;        /* when it was begun, in microseconds since 1970; this is also its name */
  char *path;         /* of the settings */
  char *picture_path; /* of a PNG file, which may be missing */
} RomRecent;

/* @folder is Romanesco's in the user's profile. States are kept apart by their @subject: letters
 * and digits that stand for the one picture that they are for, or NULL if they suit any. */

/* The newest first. */
GPtrArray *rom_recents_list (const RomTool *tool, const char *folder, const char *subject);

/* Replaces the state of that @time, and forgets the oldest of too many. @picture may be NULL. */
gboolean rom_recents_save (const RomSettings *settings, cairo_surface_t *picture, gint64 time,
                           const char *folder, const char *subject, GError **error);
