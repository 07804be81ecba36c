/* A plant that is placed by hand: by its root and its height, and in the perspective of a horizon. */
#include "core/lsystem/site/standing.h"

#include "core/scene/placement.h"

/* Of a common lens, in the longer side of its picture. */
#define FOCAL_LENGTH 1.0

gboolean
rom_standing_is_by_hand (const RomSettings *settings)
{
  return rom_settings_has (settings, "root-x") || rom_settings_has (settings, "root-y");
}

RomPoint
rom_standing_root (const RomSettings *settings)
{
  double fitted =
      50 + (0.5 - ROM_PLACEMENT_PADDING) * MIN (rom_settings_real (settings, "scale"), 100);

  return (RomPoint){
    (rom_settings_real_or (settings, "root-x", 50) + rom_settings_real (settings, "offset-x"))
        / 100,
    (rom_settings_real_or (settings, "root-y", fitted) + rom_settings_real (settings, "offset-y"))
        / 100
  };
}

double
rom_standing_nearness (const RomSettings *settings, double y)
{
  double horizon = rom_settings_real (settings, "horizon") / 100;

  return rom_settings_has (settings, "horizon") ? MAX ((y - horizon) / (1 - horizon), 0.02) : 1;
}

double
rom_standing_height (const RomSettings *settings)
{
  return rom_settings_real (settings, "scale") / 100
         * rom_standing_nearness (settings, rom_standing_root (settings).y);
}

void
rom_standing_set_height (RomSettings *settings, double height)
{
  rom_settings_set_number (settings, "scale",
                           MAX (round (1000 * rom_settings_real (settings, "scale") / 100 * height
                                       / rom_standing_height (settings))
                                    / 10,
                                0.5));
}

void
rom_standing_set_root (RomSettings *settings, RomPoint at)
{
  gboolean is_first = !rom_standing_is_by_hand (settings);

  rom_settings_reset (settings, "offset-x");
  rom_settings_reset (settings, "offset-y");
  rom_settings_set_number (settings, "root-x", round (1e4 * at.x) / 100);
  rom_settings_set_number (settings, "root-y", round (1e4 * at.y) / 100);
  if (is_first)
    rom_standing_set_height (
        settings, MIN (0.9 * rom_settings_real (settings, "scale") / 100, 0.62 * MAX (at.y, 0.1)));
}

double
rom_standing_tilt (const RomSettings *settings, const RomStage *stage, double y)
{
  double drop = (y - rom_settings_real (settings, "horizon") / 100) * stage->height;

  return MAX (atan (drop / (FOCAL_LENGTH * MAX (stage->width, stage->height))), ROM_RADIANS (2));
}

/* Seen from above, a plant is as high as it is wide. */
cairo_matrix_t
rom_standing_matrix (const RomSettings *settings, const RomStage *stage, const RomBox *bounds)
{
  double scale = rom_standing_height (settings) * stage->height
                 / MAX (bounds->y1, 0.25 * rom_box_extent (bounds));
  RomPoint root = rom_standing_root (settings);
  cairo_matrix_t matrix = { scale, 0, 0, -scale, root.x * stage->width, root.y * stage->height };

  cairo_matrix_rotate (&matrix, -ROM_RADIANS (rom_settings_real (settings, "rotation")));
  return matrix;
}
