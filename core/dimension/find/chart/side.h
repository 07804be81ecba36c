/* The two sides of a coast. */
#pragma once

typedef enum
{
  ROM_SEA,
  ROM_LAND,
  ROM_N_SIDES
} RomSide;
