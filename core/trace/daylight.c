/* The sun and the sky, exposed as a camera would. */
#include "core/trace/daylight.h"

#include "core/base/geometry.h"

#define SUN 2.9f
#define CLOUD 1.5f
/* In radians. The clear sun's is taken with its bright halo. */
#define CLEAR_RADIUS 0.007
#define VEILED_RADIUS 0.3

/* What reaches the ground of red, green and blue, as a share of what does at noon. The air mass is
 * Kasten and Young's. A camera makes up for some of the loss. */
static RomVec
through_air (double elevation)
{
  const double depths[] = { 0.035, 0.085, 0.18 };
  double mass = 1 / (sin (elevation) + 0.50572 * pow (ROM_DEGREES (elevation) + 6.07995, -1.6364));
  RomVec color = { 1, 0.96f, 0.88f };

  for (int k = 0; k < 3; k++)
    color[k] *= (float) exp (-depths[k] * (pow (mass, 0.85) - 1));
  return color * sqrtf (0.96f / color[1]);
}

RomDaylight
rom_daylight_new (double azimuth, double elevation, double overcast)
{
  float radius = (float) rom_lerp (CLEAR_RADIUS, VEILED_RADIUS, overcast * overcast * overcast);
  float day = (float) rom_ramp (ROM_DEGREES (elevation), -8, 25), veil = (float) overcast;
  RomDaylight light = {
    .toward_sun = { (float) (sin (azimuth) * cos (elevation)), (float) sin (elevation),
                    (float) (cos (azimuth) * cos (elevation)) },
    .sun = through_air (elevation) * SUN * powf (1 - veil, 1.4f),
    .zenith = rom_vec_mix (
        rom_vec_mix ((RomVec){ 0.17f, 0.21f, 0.32f }, (RomVec){ 0.21f, 0.28f, 0.42f }, day),
        rom_vec_gray (CLOUD), veil),
    .horizon = rom_vec_mix (
        rom_vec_mix ((RomVec){ 0.5f, 0.38f, 0.32f }, (RomVec){ 0.52f, 0.57f, 0.64f }, day),
        rom_vec_gray (CLOUD), veil),
  };
  /* Over the sky's cosines, (1 - cos)² has the mean 1/6. */
  float sun = rom_vec_mean (light.sun) * light.toward_sun[1],
        sky = rom_vec_mean (rom_vec_mix (light.zenith, light.horizon, 1.0f / 6));

  rom_vec_basis (light.toward_sun, &light.sun_across, &light.sun_along);
  light.sun_across *= radius;
  light.sun_along *= radius;
  light.sun_share = sun / (sun + sky);
  return light;
}
