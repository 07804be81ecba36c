/* What a drawn layer keeps in its parasites: its settings, its ground, and how its picture lies. */
#pragma once

#include "core/layer/inlay.h"
#include "core/layer/past.h"
#include "plug-in/common/target.h"

/* The settings that the layer was drawn with by @tool, or by any tool if that is NULL. Their output
 * is "redraw" if it held nothing else, and otherwise "new-layer". Sets @error where they are there,
 * but cannot be read. */
RomSettings *rom_kept_settings (const RomTool *tool, RomId drawable, GError **error);

/* Marks a group whose layers are the parts of one picture. */
#define ROM_GROUP_PARASITE "romanesco-group"

/* Which part of a picture the layer holds, or NULL if it holds all. Its settings are those of the whole. */
char *rom_kept_part (RomId drawable);
/* The group of a part, and a part of a group. Anything else is its own. */
RomId rom_kept_whole (RomId drawable);
RomId rom_kept_lead (RomId image, RomId drawable);

/* The text of the spots that the layer has from @source, or NULL. */
char *rom_kept_spots (RomId drawable, RomSpotSource source);

/* How the picture lies in the layer now, as far as that can be told. */
RomInlay *rom_kept_inlay (RomId image, RomId layer, RomPast *past);

/* Of the pixels as they are. NULL for an indexed layer. */
RomFingerprint *rom_kept_take_fingerprint (RomId image, RomId layer);

/* Replaces all that the layer keeps. Without a @print, the layer holds other things too, and the
 * output of @settings is set to say which. */
void rom_kept_store (RomId layer, RomSettings *settings, const GArray *spots, const RomInlay *inlay,
                     const RomFingerprint *print);

/* Whether the settings' tool can draw a group with a layer for each part. */
gboolean rom_kept_has_parts (const RomSettings *settings);
