/* The outlines of leaves and petals. */
#pragma once

#include "core/base/geometry.h"
#include "core/settings/param.h"

/* In the order of rom_blade_choices. */
typedef enum
{
  ROM_BLADE_OVAL,
  ROM_BLADE_LANCE,
  ROM_BLADE_HEART,
  ROM_BLADE_LOBED,
  ROM_BLADE_MAPLE,
  ROM_BLADE_ROUND,
  ROM_BLADE_TOOTHED,
  ROM_BLADE_WEDGE,
  ROM_BLADE_PALMATE,
  ROM_BLADE_STAR,
  ROM_BLADE_IVY,
  ROM_BLADE_STRAP,
  /* Shoots of many small leaves, which only a photograph shows one by one. */
  ROM_BLADE_FEATHER,
  ROM_BLADE_NEEDLES,
  ROM_N_BLADES
} RomBlade;

typedef enum
{
  ROM_VEINS_PINNATE,
  ROM_VEINS_PALMATE,
  ROM_VEINS_PARALLEL
} RomVeins;

typedef struct
{
  int points; /* the fewest steps along the edge that keep its character */
  RomVeins veins;
  double hub; /* where palmate veins meet, along the midrib */
} RomBladeKind;

extern const RomChoice rom_blade_choices[];
extern const RomBladeKind rom_blade_kinds[ROM_N_BLADES];

/* A point of the edge, @t of the way from stalk to tip: x along the midrib and y away from it,
 * both up to about 1. */
RomPoint rom_blade_edge (RomBlade blade, double t);
