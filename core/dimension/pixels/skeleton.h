/* Thins a figure to lines of one pixel. */
#pragma once

#include "core/dimension/pixels/bitmap.h"
#include "core/jobs/job.h"

/* Pieces, holes and the ends of lines are kept. */
RomBitmap *rom_skeleton_new (const RomBitmap *figure, const RomJob *job);
