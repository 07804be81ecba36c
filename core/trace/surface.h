/* How a point of a surface answers light: a matte front and back, under a glossy film. */
#pragma once

#include "core/trace/vec.h"

/* A picture keeps this many kinds of surface apart. */
#define ROM_N_PARTS 3

typedef struct
{
  RomVec normal; /* on the side from which it is seen */
  RomVec reflects, transmits;
  float gloss;     /* 1 for a film like wax, 0 for none */
  float roughness; /* the usual slope of the film */
  int part;
} RomSurface;

/* Roughly how much of all light it sends on. Never 0. */
static inline RomVec
rom_surface_albedo (const RomSurface *surface)
{
  return surface->reflects + surface->transmits + (0.001f + 0.04f * surface->gloss);
}

/* Its color toward @eye under white light from @light, over the cosine at which that falls. The
 * film is GGX with Schlick's reflectance, and at least as rough as @blur. */
static inline RomVec
rom_surface_answer (const RomSurface *surface, RomVec eye, RomVec light, float blur)
{
  float in = rom_vec_dot (surface->normal, light),
        out = MAX (rom_vec_dot (surface->normal, eye), 0.05f);
  float slope = MAX (surface->roughness, blur), tilt, grazing, spread, film;
  RomVec half;

  if (in <= 0)
    return surface->transmits;
  half = rom_vec_unit (eye + light);
  tilt = rom_vec_dot (surface->normal, half);
  grazing = 1 - rom_vec_dot (eye, half);
  spread = slope / (tilt * tilt * (slope * slope - 1) + 1);
  film = surface->gloss * (0.04f + 0.7f * grazing * grazing * grazing * grazing * grazing);
  return surface->reflects * (1 - 0.05f * surface->gloss)
         + film * spread * spread * 0.5f / (2 * in * out * (1 - slope) + slope * (in + out));
}
