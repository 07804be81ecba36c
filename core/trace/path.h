/* Follows light backward from a surface, through its bounces, to the sky and the sun. */
#pragma once

#include "core/trace/daylight.h"
#include "core/trace/surface.h"
#include "core/trace/world.h"

/* Fills in @surface, with its normal on the face's front. Detail below @blur, which is in the
 * world's units, is left out. @data is the stand's. */
typedef void (*RomDressFunc) (const RomTouch *touch, gboolean from_behind, float blur,
                              gconstpointer data, RomSurface *surface);

/* All that light meets. The ground is the matte plane y = 0. */
typedef struct
{
  const RomWorld *world;
  RomDaylight light;
  RomVec ground;
  RomDressFunc dress;
} RomOutdoors;

/* A point that a ray has reached. */
typedef struct
{
  RomSurface surface;
  RomVec position;
  RomVec flat_normal, smooth_normal; /* on the side from which it is seen */
} RomSpot;

void rom_path_arrive (const RomOutdoors *outdoors, const RomRay *ray, const RomHit *hit, float blur,
                      RomSpot *spot);

/* The ray that leaves @spot, on whichever side @direction is. */
static inline RomRay
rom_path_leave (const RomOutdoors *outdoors, const RomSpot *spot, RomVec direction)
{
  return (RomRay){ spot->position
                       + spot->flat_normal
                             * copysignf (outdoors->world->margin,
                                          rom_vec_dot (spot->flat_normal, direction)),
                   direction, INFINITY };
}

/* The color of @spot toward @eye, if the sun reaches it. */
RomVec rom_path_sunlit (const RomOutdoors *outdoors, const RomSpot *spot, RomVec eye, float blur);

/* One estimate of its color from all other light. @u and @v, below 1, choose the first bounce, and
 * @key the later ones. */
RomVec rom_path_gather (const RomOutdoors *outdoors, const RomSpot *spot, RomVec eye, float u,
                        float v, guint64 key);
