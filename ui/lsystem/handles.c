/* The handles with which a plant is placed by hand: its root, its top and the horizon. */
#include "ui/lsystem/handles.h"

#include "core/lsystem/site/standing.h"

#define REACH 9

static gboolean
is_single (const RomSettings *settings)
{
  return rom_spot_source_of (settings) == ROM_SPOTS_NONE;
}

static RomPoint
root_of (const RomFrame *frame)
{
  RomPoint root = rom_standing_root (rom_model_get (frame->model));

  return (RomPoint){ root.x * frame->canvas->width, root.y * frame->canvas->height };
}

/* It stays within reach, however tall the plant is. */
static RomPoint
top_of (const RomFrame *frame)
{
  RomPoint root = root_of (frame);

  return (RomPoint){
    root.x,
    MAX (root.y - rom_standing_height (rom_model_get (frame->model)) * frame->canvas->height, REACH)
  };
}

static double
horizon_of (const RomFrame *frame)
{
  return rom_settings_real (rom_model_get (frame->model), "horizon") / 100 * frame->canvas->height;
}

void
rom_handles_draw (const RomFrame *frame, cairo_t *cr)
{
  const RomSettings *settings = rom_model_get (frame->model);
  RomPoint root = root_of (frame), top = top_of (frame);

  if (rom_settings_has (settings, "horizon"))
    {
      cairo_move_to (cr, 0, round (horizon_of (frame)) + 0.5);
      cairo_rel_line_to (cr, frame->canvas->width, 0);
      rom_canvas_stroke (cr, 0.6, 0.85, 1, 1);
    }
  if (!rom_standing_is_by_hand (settings) || !is_single (settings))
    return;
  cairo_move_to (cr, root.x - 6, root.y + 4);
  cairo_rel_line_to (cr, 6, -4);
  cairo_rel_line_to (cr, 6, 4);
  cairo_new_sub_path (cr);
  cairo_arc (cr, top.x, top.y, 5, 0, 2 * G_PI);
  rom_canvas_stroke (cr, 1, 1, 1, 1.5);
}

RomHandle
rom_handle_at (const RomFrame *frame, RomPoint at)
{
  const RomSettings *settings = rom_model_get (frame->model);

  if (rom_standing_is_by_hand (settings) && is_single (settings)
      && rom_point_distance (at, top_of (frame)) <= REACH)
    return ROM_HANDLE_TOP;
  return rom_settings_has (settings, "horizon") && fabs (at.y - horizon_of (frame)) <= REACH / 2.0
             ? ROM_HANDLE_HORIZON
             : ROM_HANDLE_NONE;
}

/* The plant keeps its height while the horizon moves. */
void
rom_handle_move (RomFrame *frame, RomHandle handle, RomPoint at, gconstpointer source)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (frame->model));
  double y = at.y / frame->canvas->height, height = rom_standing_height (settings);

  if (handle == ROM_HANDLE_HORIZON)
    rom_settings_set_number (settings, "horizon", round (1000 * y) / 10);
  if (rom_standing_is_by_hand (settings) && is_single (settings))
    rom_standing_set_height (settings, handle == ROM_HANDLE_TOP ? rom_standing_root (settings).y - y
                                                                : height);
  rom_model_replace (frame->model, settings, source);
}

/* A crown that fills a shape has its place, and takes only the ground. Curves have no root. */
void
rom_handles_plant (RomFrame *frame, RomPoint at)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (frame->model));
  RomPoint share = { at.x / frame->canvas->width, at.y / frame->canvas->height };

  if (rom_settings_is (settings, "grow", "fill"))
    rom_settings_set_number (settings, "root-y", round (1000 * share.y) / 10);
  else if (is_single (settings)
           && (rom_settings_has (settings, "taper")
               || !rom_settings_is (settings, "style", "illustration"))
           && rom_settings_is (settings, "layout", "single"))
    rom_standing_set_root (settings, share);
  rom_model_replace (frame->model, settings, NULL);
}
