/* Counts an ink at each size: the costly part of a measurement. */
#pragma once

#include "core/dimension/count/curve.h"

/* Takes @previous again if it still holds. */
RomCurve *rom_curve_new (RomInk *ink, const RomSettings *settings, RomCurve *previous, RomJob *job,
                         GError **error);

/* A copy of @settings that asks for the counts alone, without lacunarity and moments. */
RomSettings *rom_curve_bare_settings (const RomSettings *settings);

void rom_curve_unref (RomCurve *curve);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomCurve, rom_curve_unref)
