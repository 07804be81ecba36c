/* Which part of the plane a flame's picture shows. */
#include "core/flame/camera.h"

#include <stdlib.h>

#include "core/base/statistics.h"
#include "core/base/text.h"
#include "core/flame/swarm.h"

#define MAX_LENGTH 1e9
#define MIN_LENGTH 1e-9
#define FRAMING_STEPS 8
/* The share of the points that a frame may leave out on each side, and the room that it adds. */
#define OUTLIERS 0.04
#define ROOM 1.35

const RomParam rom_camera_params[] = {
  { "center-x", ROM_PARAM_REAL, "0", N_ ("Center x"), N_ ("The x of the point in the middle"),
    .section = N_ ("View"), .min = -MAX_LENGTH, .max = MAX_LENGTH, .digits = 3 },
  { "center-y", ROM_PARAM_REAL, "0", N_ ("Center y"),
    N_ ("The y of the point in the middle, counted downward"), .min = -MAX_LENGTH,
    .max = MAX_LENGTH, .digits = 3 },
  { "width", ROM_PARAM_REAL, "3", N_ ("Width"),
    N_ ("The picture shows at least this width of the plane"), .min = MIN_LENGTH, .max = MAX_LENGTH,
    .digits = 3 },
  { "height", ROM_PARAM_REAL, "3", N_ ("Height"),
    N_ ("The picture shows at least this height of the plane"), .min = MIN_LENGTH,
    .max = MAX_LENGTH, .digits = 3 },
  { "rotation", ROM_PARAM_REAL, "0", N_ ("Rotation"),
    N_ ("How far the picture is turned clockwise, in degrees"), .min = -360, .max = 360,
    .slider_min = -180, .slider_max = 180, .digits = 1, .unit = "°" },
  { NULL },
};

const char *const rom_camera_keys[] = {
  "center-x", "center-y", "width", "height", "rotation", NULL
};

cairo_matrix_t
rom_camera_matrix (const RomSettings *settings, int width, int height)
{
  double scale = MIN (width / rom_settings_real (settings, "width"),
                      height / rom_settings_real (settings, "height"));
  cairo_matrix_t matrix = { scale, 0, 0, scale, width / 2.0, height / 2.0 };

  cairo_matrix_rotate (&matrix, ROM_RADIANS (rom_settings_real (settings, "rotation")));
  cairo_matrix_translate (&matrix, -rom_settings_real (settings, "center-x"),
                          -rom_settings_real (settings, "center-y"));
  return matrix;
}

/* With the digits that a view of @size needs. */
static void
set_length (RomSettings *settings, const char *key, double value, double size)
{
  g_autofree char *text =
      rom_text_from_double (value, 6 + (int) CLAMP (log10 (fabs (value) / size), 0, 11));

  rom_settings_set (settings, key, text, NULL);
}

static gboolean
set_view (RomSettings *settings, RomPoint center, double width, double height)
{
  if (!(MIN (width, height) >= MIN_LENGTH && MAX (width, height) <= MAX_LENGTH))
    return FALSE;
  set_length (settings, "center-x", center.x, width);
  set_length (settings, "center-y", center.y, width);
  set_length (settings, "width", width, width);
  set_length (settings, "height", height, height);
  return TRUE;
}

gboolean
rom_camera_navigate (RomSettings *settings, const RomStage *stage, const RomGesture *gesture)
{
  cairo_matrix_t inverse = rom_camera_matrix (settings, stage->width, stage->height);
  RomPoint middle = {
    stage->width
        * (gesture->anchor.x + (0.5 - gesture->shift.x - gesture->anchor.x) / gesture->zoom),
    stage->height
        * (gesture->anchor.y + (0.5 - gesture->shift.y - gesture->anchor.y) / gesture->zoom)
  };

  return cairo_matrix_invert (&inverse) == CAIRO_STATUS_SUCCESS
         && set_view (settings, rom_point_transform (middle, &inverse),
                      rom_settings_real (settings, "width") / gesture->zoom,
                      rom_settings_real (settings, "height") / gesture->zoom);
}

gboolean
rom_camera_frame (RomSettings *settings)
{
  g_autoptr (RomFlame) flame = rom_flame_new (settings, NULL);
  g_autofree RomSwarm *swarm = g_new0 (RomSwarm, 1);
  double xs[FRAMING_STEPS * ROM_SWARM_SIZE], ys[FRAMING_STEPS * ROM_SWARM_SIZE];
  int n = 0, low, high;

  if ((swarm->flame = flame) == NULL)
    return FALSE;
  rom_swarm_start (swarm, rom_kernels_get (0));
  for (int step = 0; step < FRAMING_STEPS; step++)
    {
      rom_kernels_get (0)->flame (swarm);
      for (int i = 0; i < ROM_SWARM_SIZE; i++)
        {
          xs[n] = swarm->shown.x[i];
          ys[n] = swarm->shown.y[i];
          n += isfinite (xs[n] + ys[n])
               && ROM_XFORM (flame->xforms, swarm->last_map[i])->opacity > 0;
        }
    }
  if (n == 0)
    return FALSE;
  qsort (xs, n, sizeof *xs, rom_compare_doubles);
  qsort (ys, n, sizeof *ys, rom_compare_doubles);
  low = (int) (OUTLIERS * n);
  high = n - 1 - low;
  rom_settings_reset (settings, "rotation");
  return set_view (settings, (RomPoint){ (xs[low] + xs[high]) / 2, (ys[low] + ys[high]) / 2 },
                   ROOM * (xs[high] - xs[low]), ROOM * (ys[high] - ys[low]));
}
