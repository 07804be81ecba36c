/* An L-system scene as vector art: an SVG file, or lines for a path. */
#pragma once

#include "core/scene/scene.h"

#define ROM_MAX_VECTOR_SHAPES 1000000

/* An array of RomPolyline: the stems' center lines, and the outlines of all else. */
GArray *rom_lsystem_polylines (const RomScene *base, const RomJob *job, GError **error);

gboolean rom_lsystem_save_svg (const RomScene *base, const char *path, const RomJob *job,
                               GError **error);
