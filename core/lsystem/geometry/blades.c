/* The outlines of leaves and petals. */
#include "core/lsystem/geometry/blades.h"

const RomChoice rom_blade_choices[] = {
  { "oval", N_ ("Oval") },
  { "lance", N_ ("Narrow") },
  { "heart", N_ ("Heart") },
  { "lobed", N_ ("Lobed") },
  { "maple", N_ ("Maple") },
  { "round", N_ ("Round") },
  { "toothed", N_ ("Toothed") },
  { "wedge", N_ ("Wedge") },
  { "palmate", N_ ("Five points") },
  { "star", N_ ("Seven fingers") },
  { "ivy", N_ ("Ivy") },
  { "strap", N_ ("Strap") },
  { "feather", N_ ("Feather") },
  { "needles", N_ ("Shoot of needles") },
  { NULL, NULL },
};

const RomBladeKind rom_blade_kinds[ROM_N_BLADES] = {
  [ROM_BLADE_OVAL] = { 4 },
  [ROM_BLADE_LANCE] = { 4 },
  [ROM_BLADE_HEART] = { 8, ROM_VEINS_PALMATE, 0.2 },
  [ROM_BLADE_LOBED] = { 12 },
  [ROM_BLADE_MAPLE] = { 16, ROM_VEINS_PALMATE, 0.28 },
  [ROM_BLADE_ROUND] = { 4 },
  [ROM_BLADE_TOOTHED] = { 4 },
  [ROM_BLADE_WEDGE] = { 5 },
  [ROM_BLADE_PALMATE] = { 12, ROM_VEINS_PALMATE, 0.16 },
  [ROM_BLADE_STAR] = { 12, ROM_VEINS_PALMATE, 0.26 },
  [ROM_BLADE_IVY] = { 9, ROM_VEINS_PALMATE, 0.2 },
  [ROM_BLADE_STRAP] = { 4, ROM_VEINS_PARALLEL },
  [ROM_BLADE_FEATHER] = { 4, ROM_VEINS_PARALLEL },
  [ROM_BLADE_NEEDLES] = { 4, ROM_VEINS_PARALLEL },
};

/* Each has as many sides as its kind has points. */
static const RomPoint palmate[] = {
  { 0.16, 0 },    { 0.05, 0.2 },  { 0.08, 0.66 }, { 0.24, 0.55 }, { 0.36, 0.82 },
  { 0.58, 1 },    { 0.57, 0.76 }, { 0.66, 0.64 }, { 0.5, 0.26 },  { 0.66, 0.28 },
  { 0.79, 0.34 }, { 0.81, 0.15 }, { 1, 0 },
};
static const RomPoint star[] = {
  { 0.26, 0 },   { 0.19, 0.07 }, { 0, 0.46 },    { 0.24, 0.22 }, { 0.22, 0.52 },
  { 0.34, 1 },   { 0.38, 0.52 }, { 0.38, 0.25 }, { 0.76, 0.78 }, { 0.62, 0.36 },
  { 0.48, 0.1 }, { 0.68, 0.15 }, { 1, 0 },
};
static const RomPoint ivy[] = {
  { 0.2, 0 }, { 0.04, 0.2 },  { 0, 0.62 },    { 0.2, 0.66 },  { 0.34, 0.86 },
  { 0.5, 1 }, { 0.56, 0.64 }, { 0.58, 0.38 }, { 0.78, 0.26 }, { 1, 0 },
};

static RomPoint
along (const RomPoint *corners, RomBlade blade, double t)
{
  int n = rom_blade_kinds[blade].points, i = MIN ((int) (t * n), n - 1);

  return (RomPoint){ rom_lerp (corners[i].x, corners[i + 1].x, t * n - i),
                     rom_lerp (corners[i].y, corners[i + 1].y, t * n - i) };
}

RomPoint
rom_blade_edge (RomBlade blade, double t)
{
  double eased = (1 - cos (G_PI * t)) / 2, bulge = sin (G_PI * t), radius;

  switch (blade)
    {
    case ROM_BLADE_OVAL:
      return (RomPoint){ t, sin (G_PI * pow (t, 0.8)) };
    case ROM_BLADE_LANCE:
      return (RomPoint){ t, 2.6 * sqrt (t) * (1 - t) };
    case ROM_BLADE_HEART:
      return (RomPoint){ 0.16 - 0.72 * t * (1 - t) * (1 - t) * 2.4 + 0.84 * t * t,
                         pow (sin (G_PI * pow (t, 0.85)), 1.35) };
    case ROM_BLADE_LOBED:
      return (RomPoint){ t, sqrt (fabs (sin (G_PI * pow (t, 1.35))))
                                * (0.55 + 0.45 * fabs (sin (4 * G_PI * t))) };
    case ROM_BLADE_MAPLE:
      radius = 0.72 * (0.35 + 0.65 * sqrt (t)) * (1 - 0.5 * fabs (sin (G_PI * 8 / 3 * (1 - t))));
      return (RomPoint){ MAX (0.28 - radius * cos (G_PI * t), 0), 1.7 * radius * bulge };
    case ROM_BLADE_TOOTHED:
      return (RomPoint){ pow (t, 1.35), pow (fabs (sin (G_PI * pow (t, 0.9))), 1.2)
                                            * (1 - 0.14 * bulge * fabs (sin (16 * G_PI * t))) };
    case ROM_BLADE_WEDGE:
      return (RomPoint){ pow (t, 0.75), fabs (sin (G_PI * pow (t, 1.4))) };
    case ROM_BLADE_PALMATE:
      return along (palmate, blade, t);
    case ROM_BLADE_STAR:
      return along (star, blade, t);
    case ROM_BLADE_IVY:
      return along (ivy, blade, t);
    case ROM_BLADE_STRAP:
      return (RomPoint){ t, MIN (0.5 + 2.5 * t, 1) * (1 - t * t * t) };
    case ROM_BLADE_FEATHER:
    case ROM_BLADE_NEEDLES:
      return (RomPoint){ t, MIN (0.65 + 1.5 * t, 1) * sqrt (1 - t * t * t) };
    default:
      return (RomPoint){ eased, bulge * (0.55 + 0.75 * eased * (1.3 - 0.5 * eased)) * 0.93 };
    }
}
