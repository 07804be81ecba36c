/* The sun and the sky. Light is given as the color that a white surface has when it faces it. */
#pragma once

#include "core/trace/vec.h"

typedef struct
{
  RomVec toward_sun, sun_across, sun_along; /* the last two span its disc */
  RomVec sun;
  RomVec zenith, horizon;
  float sun_share; /* of the light on level ground */
} RomDaylight;

/* x is right, y up and z toward the viewer. The angles are in radians: an @azimuth of 0 is behind
 * the viewer, and a positive one to the right. At an @overcast of 1 the sky is even and white. */
RomDaylight rom_daylight_new (double azimuth, double elevation, double overcast);

/* A direction toward the sun's disc, from a point of the unit disc. */
static inline RomVec
rom_daylight_aim (const RomDaylight *light, float x, float y)
{
  return light->toward_sun + light->sun_across * x + light->sun_along * y;
}

static inline RomVec
rom_daylight_sky (const RomDaylight *light, RomVec direction)
{
  float low = 1 - fabsf (direction[1]);

  return rom_vec_mix (light->zenith, light->horizon, low * low);
}
