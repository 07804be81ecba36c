/* The patterns of bark. */
#pragma once

#include "core/trace/vec.h"

/* In the order of the choices of "bark". */
typedef enum
{
  ROM_BARK_SMOOTH,
  ROM_BARK_FURROWED,
  ROM_BARK_PLATED,
  ROM_BARK_FIBROUS,
  ROM_BARK_PAPERY,
  ROM_BARK_BANDED,
  ROM_BARK_MOTTLED,
} RomBark;

typedef struct
{
  float height; /* in radii of the trunk */
  float mark;   /* how far it takes the color of the marks */
  float shade;  /* a factor */
} RomBarkPoint;

/* @grain is that of ROM_COAT_WOOD, in radii of the trunk. */
RomBarkPoint rom_bark_at (RomBark bark, RomVec grain);

/* As seen from afar, on a stem of @radius. */
RomBarkPoint rom_bark_mean (RomBark bark, float radius);
