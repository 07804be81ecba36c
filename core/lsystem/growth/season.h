/* What the season does to the leaves. */
#pragma once

#include "core/settings/settings.h"

/* How many leaves there are for each that the rules ask for. */
static inline double
rom_season_foliage (const RomSettings *settings)
{
  double left = rom_settings_is (settings, "season", "winter")   ? 0
                : rom_settings_is (settings, "season", "autumn") ? 0.8
                                                                 : 1;

  return rom_settings_real (settings, "leaves") / 100
         * (rom_settings_is (settings, "foliage", "deciduous") ? left : 1);
}

static inline gboolean
rom_season_is_budding (const RomSettings *settings)
{
  return rom_settings_is (settings, "season", "spring")
         && !rom_settings_is (settings, "foliage", "evergreen");
}

static inline double
rom_season_leaf_size (const RomSettings *settings)
{
  return rom_season_is_budding (settings) ? 0.72 : 1;
}

static inline const char *
rom_season_leaf_colors (const RomSettings *settings)
{
  return rom_settings_text (settings, rom_settings_is (settings, "season", "summer")
                                              || rom_settings_is (settings, "foliage", "evergreen")
                                          ? "leaf-colors"
                                      : rom_season_is_budding (settings) ? "spring-colors"
                                      : rom_settings_is (settings, "season", "autumn")
                                          ? "autumn-colors"
                                          : "winter-colors");
}
