/* The preset that settings started from, and how far they have come from it. */
#pragma once

#include "core/settings/settings.h"

/* The preset that has the settings' name, or else the defaults. @folder is as in presets.h. */
RomSettings *rom_origin_load (const RomSettings *settings, const char *folder);

/* Whether @param has another value than in @origin, and matters. */
gboolean rom_origin_differs_in (const RomSettings *origin, const RomSettings *settings,
                                const RomParam *param);
/* Whether picking @origin again would change anything. */
gboolean rom_origin_differs (const RomSettings *origin, const RomSettings *settings);

/* What picking @preset makes of @present: it keeps what belongs to the user's picture. */
RomSettings *rom_origin_adopt (const RomSettings *preset, const RomSettings *present);

/* Takes the framing of @origin if the figure would be out of view. Says whether that changed it. */
gboolean rom_origin_bring_into_view (const RomSettings *origin, RomSettings *settings);

/* What a layer with this picture is called. */
char *rom_origin_title (const RomSettings *settings);
