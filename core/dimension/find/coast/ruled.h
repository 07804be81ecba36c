/* What is drawn with a ruler is never coast: a map's frame, and the boxes in it. */
#pragma once

#include "core/dimension/pixels/lines.h"

/* Clears in @area what lies beyond a frame. That is a long straight stretch of @lines with next to
 * all of @land or of @sea on one side, and all the points of @marks. Says whether there was any. */
gboolean rom_ruled_cut_frame (const GPtrArray *lines, const RomBitmap *land, const RomBitmap *sea,
                              const GArray *marks, RomBitmap *area);

/* @lines without their straight stretches along the page's axes. Those on @ruled may be shorter. */
GPtrArray *rom_ruled_remove (const GPtrArray *lines, const RomBitmap *ruled);
