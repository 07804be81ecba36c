/* How much of the sky a solid hides from the ground around it. It holds in any light and view. */
#pragma once

#include "core/jobs/job.h"
#include "core/trace/world.h"

/* How far it is followed from the origin, for a solid whose extent is 1. */
#define ROM_GLOOM_REACH 1.3f

typedef struct RomGloom RomGloom;

/* For ground at y = 0. Free with g_free(). */
RomGloom *rom_gloom_new (const RomSolid *solid, const RomJob *job);

/* Finds the stands near a point of the ground. */
typedef struct RomGloomMap RomGloomMap;

RomGloomMap *rom_gloom_map_new (const RomWorld *world);
void rom_gloom_map_free (RomGloomMap *map);

/* The share of the sky's light that all the stands keep from a point of the ground. */
float rom_gloom_at (const RomGloomMap *map, RomVec point);
