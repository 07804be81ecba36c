/* Fits a figure into its target, and lets the user move, scale and turn it from there. */
#include "core/scene/placement.h"

const char *const rom_placement_keys[] = { "scale", "offset-x", "offset-y", "rotation", NULL };

const RomParam rom_placement_params[] = {
  { "scale", ROM_PARAM_REAL, "100", N_ ("Size"),
    N_ ("The size of the figure, in percent of the size that fits the target"),
    .section = N_ ("Placement"), .min = 0.01, .max = 1e10, .slider_min = 5, .slider_max = 400,
    .digits = 1, .flags = ROM_PARAM_LOGARITHMIC, .unit = "%" },
  { "offset-x", ROM_PARAM_REAL, "0", N_ ("Move right"),
    N_ ("How far the figure is moved to the right, in percent of the target’s width"), .min = -1e11,
    .max = 1e11, .slider_min = -50, .slider_max = 50, .digits = 1, .unit = "%" },
  { "offset-y", ROM_PARAM_REAL, "0", N_ ("Move down"),
    N_ ("How far the figure is moved down, in percent of the target’s height"), .min = -1e11,
    .max = 1e11, .slider_min = -50, .slider_max = 50, .digits = 1, .unit = "%" },
  { "rotation", ROM_PARAM_REAL, "0", N_ ("Rotation"),
    N_ ("How far the figure leans or turns clockwise, in degrees"), .min = -360, .max = 360,
    .slider_min = -180, .slider_max = 180, .digits = 1, .unit = "°" },
  { NULL },
};

const RomParam rom_viewpoint_params[] = {
  { "view-turn", ROM_PARAM_REAL, "0", N_ ("Walk around"),
    N_ ("Turns a figure in space on its upright axis, in degrees"), .min = -360, .max = 360,
    .slider_min = -180, .slider_max = 180, .unit = "°" },
  { "view-tilt", ROM_PARAM_REAL, "0", N_ ("Look down"),
    N_ ("From how far above a figure in space is seen, in degrees"), .min = -90, .max = 90,
    .slider_min = -90, .slider_max = 90, .unit = "°" },
  { NULL },
};

cairo_matrix_t
rom_placement_matrix (const RomSettings *settings, const RomStage *stage, const RomBox *bounds,
                      RomPoint pivot, double clearance)
{
  double side = MIN (stage->width, stage->height);
  double padding = CLAMP (clearance, ROM_PLACEMENT_PADDING * side, 0.45 * side);
  double fit = 1
               / MAX ((bounds->x1 - bounds->x0) / (stage->width - 2 * padding),
                      (bounds->y1 - bounds->y0) / (stage->height - 2 * padding));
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

/* The share of a span around @center that lies between 0 and 1; none unless its center does. */
static double
share_in_view (double center, double reach)
{
  return center > 0 && center < 1
             ? (MIN (center + reach, 1) - MAX (center - reach, 0)) / (2 * reach)
             : 0;
}

/* A plant leans about its root, which takes its middle along. */
gboolean
rom_placement_is_in_view (const RomSettings *settings)
{
  double reach = (0.5 - ROM_PLACEMENT_PADDING) * rom_settings_real (settings, "scale") / 100;
  double lean = ROM_RADIANS (rom_settings_real (settings, "rotation"));
  double x = 0.5 + rom_settings_real (settings, "offset-x") / 100,
         y = 0.5 + rom_settings_real (settings, "offset-y") / 100;

  return reach >= 0.015 && share_in_view (x, reach) * share_in_view (y, reach) >= 0.5
         && share_in_view (x + reach * sin (lean), reach)
                    * share_in_view (y + reach * (1 - cos (lean)), reach)
                >= 0.5;
}
