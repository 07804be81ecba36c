/* Fits a figure into its target, and lets the user move, scale and turn it from there. */
#include "core/scene/placement.h"

const char *const rom_placement_keys[] = { "scale", "offset-x", "offset-y", "rotation", NULL };

cairo_matrix_t
rom_placement_matrix (const RomSettings *settings, const RomStage *stage, const RomBox *bounds,
                      RomPoint pivot, double clearance)
{
  double side = MIN (stage->width, stage->height);
  double margin = CLAMP (clearance, ROM_PLACEMENT_MARGIN * side, 0.45 * side);
  double fit = 1
               / MAX ((bounds->x1 - bounds->x0) / (stage->width - 2 * margin),
                      (bounds->y1 - bounds->y0) / (stage->height - 2 * margin));
  double scale = fit * rom_settings_real (settings, "scale") / 100;
  RomPoint center = rom_box_center (bounds);
  cairo_matrix_t matrix;

  cairo_matrix_init_translate (
      &matrix, stage->width * (0.5 + rom_settings_real (settings, "offset-x") / 100),
      stage->height * (0.5 + rom_settings_real (settings, "offset-y") / 100));
  cairo_matrix_scale (&matrix, scale, -scale);
  cairo_matrix_translate (&matrix, pivot.x - center.x, pivot.y - center.y);
  cairo_matrix_rotate (&matrix, -ROM_RADIANS (rom_settings_real (settings, "rotation")));
  cairo_matrix_translate (&matrix, -pivot.x, -pivot.y);
  return matrix;
}

static void
move_axis (RomSettings *settings, const char *key, double anchor, double zoom, double shift)
{
  double center = 0.5 + rom_settings_real (settings, key) / 100;

  rom_settings_set_number (settings, key, 100 * (anchor + (center - anchor) * zoom + shift - 0.5));
}

gboolean
rom_placement_navigate (RomSettings *settings, const RomStage *stage, const RomGesture *gesture)
{
  const RomParam *param = rom_tool_find_param (rom_settings_get_tool (settings), "scale");
  double scale = rom_settings_real (settings, "scale") * gesture->zoom;

  if (scale < param->min || scale > param->max)
    return FALSE;
  rom_settings_set_number (settings, "scale", scale);
  move_axis (settings, "offset-x", gesture->anchor.x, gesture->zoom, gesture->shift.x);
  move_axis (settings, "offset-y", gesture->anchor.y, gesture->zoom, gesture->shift.y);
  return TRUE;
}
