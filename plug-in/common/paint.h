/* Sends a scene to GIMP tile by tile, while the next tiles are rendered.
 *
 * GIMP cancels a plug-in by ending its process. So pixels go to a shadow, or to a layer that is not
 * yet in the image, and the image changes only in the last moment. */
#pragma once

#include "core/layer/fingerprint.h"
#include "core/scene/scene.h"
#include "plug-in/common/progress.h"
#include "plug-in/common/target.h"

/* Fills the shadow of @drawable over @area, which is in the image's coordinates. With @replace,
 * what was there does not show through. */
gboolean rom_paint_shadow (const RomScene *scene, RomId image, RomId drawable, const RomRect *area,
                           gboolean replace, RomProgress *progress, GError **error);

/* A transparent layer over @area, which is not yet in the image. */
RomId rom_paint_blank_layer (RomId image, const RomRect *area, const char *name);

/* A layer that holds the scene, and is not yet in the image; ROM_NO_ID on failure. Its pixels are
 * added to @print, unless that is NULL. */
RomId rom_paint_layer (const RomScene *scene, RomId image, const RomRect *area, const char *name,
                       RomFingerprint *print, RomProgress *progress, GError **error);

/* The same for an indexed image: the scene's opacity, in the one color of @index. */
RomId rom_paint_indexed_layer (const RomScene *scene, RomId image, const RomRect *area,
                               const char *name, int index, RomProgress *progress);

/* Without undo, for a throwaway image. @area is in the image's coordinates. */
void rom_paint_fill (RomId image, RomId drawable, const RomRect *area, RomColor color);

/* Puts @layer above @drawable, or at the top if that is no layer. */
void rom_paint_insert (RomId image, RomId drawable, RomId layer);
