/* What the L-system dialog adds, with the mouse on the plant and its sun. */
#include "core/lsystem/site/standing.h"
#include "ui/frame/panels.h"
#include "ui/lsystem/editor.h"
#include "ui/lsystem/handles.h"
#include "ui/lsystem/sliders.h"
#include "ui/lsystem/sun.h"

typedef struct
{
  RomFrame *frame;
  double grabbed_x, grabbed_rotation;
  gboolean has_sun;
  RomHandle handle;
} Panel;

/* The right button, or Shift, leans the figure as far as the pointer goes sideways. */
static gboolean
on_press (RomPoint at, const GdkEventButton *event, gpointer data)
{
  Panel *panel = data;

  panel->grabbed_x = at.x;
  panel->grabbed_rotation = rom_settings_real (rom_model_get (panel->frame->model), "rotation");
  panel->has_sun = event->button == GDK_BUTTON_PRIMARY && rom_sun_is_at (panel->frame, at);
  panel->handle =
      event->button == GDK_BUTTON_PRIMARY ? rom_handle_at (panel->frame, at) : ROM_HANDLE_NONE;
  if (panel->has_sun)
    rom_sun_move (panel->frame, at, panel);
  return panel->has_sun || panel->handle != ROM_HANDLE_NONE || event->button == GDK_BUTTON_SECONDARY
         || (event->state & GDK_SHIFT_MASK);
}

static void
lean (const Panel *panel, RomPoint at)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (panel->frame->model));

  rom_settings_set_number (settings, "rotation",
                           round (panel->grabbed_rotation
                                  + 90 * (at.x - panel->grabbed_x) / panel->frame->canvas->height));
  rom_model_replace (panel->frame->model, settings, panel);
}

static void
on_drag (RomPoint at, gpointer data)
{
  const Panel *panel = data;

  if (panel->has_sun)
    rom_sun_move (panel->frame, at, panel);
  else if (panel->handle != ROM_HANDLE_NONE)
    rom_handle_move (panel->frame, panel->handle, at, panel);
  else
    lean (panel, at);
}

static void
on_click (RomPoint at, gpointer data)
{
  rom_handles_plant (((Panel *) data)->frame, at);
}

static void
on_draw (cairo_t *cr, gpointer data)
{
  rom_handles_draw (((const Panel *) data)->frame, cr);
  rom_sun_draw (((const Panel *) data)->frame, cr);
}

static void
on_hover (const RomPoint *at, gpointer data)
{
  const RomFrame *frame = ((const Panel *) data)->frame;

  rom_canvas_offer_grip (
      frame->canvas,
      at != NULL && (rom_sun_is_at (frame, *at) || rom_handle_at (frame, *at) != ROM_HANDLE_NONE));
}

/* The place of one plant would move a whole meadow off its ground. */
static void
on_ground_chosen (RomField *field)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (field->model));

  if (field->showing)
    return;
  rom_settings_reset (settings, "offset-x");
  rom_settings_reset (settings, "offset-y");
  if (rom_standing_is_by_hand (settings))
    rom_settings_reset (settings, "scale");
  rom_settings_reset (settings, "root-x");
  rom_settings_reset (settings, "root-y");
  rom_model_replace (field->model, settings, field);
}

static void
show_hint (RomFrame *frame)
{
  const RomSettings *settings = rom_model_get (frame->model);

  rom_frame_set_hint (
      frame, rom_spot_source_of (settings) == ROM_SPOTS_NONE
                 ? _ ("Click where it stands, scroll to resize it, and right-drag to lean it.")
             : rom_settings_is (settings, "grow", "fill") ? _ ("Click where the ground is.")
                                                          : NULL);
}

void
rom_lsystem_panel_attach (RomFrame *frame)
{
  static const RomOverlay overlay = { on_draw, on_press, on_drag, .click = on_click, on_hover };
  Panel *panel = rom_widget_own (frame->window, g_new0 (Panel, 1), g_free);

  panel->frame = frame;
  rom_constant_sliders_attach (frame);
  for (const char *const *key = frame->tool->generator->spot_keys; *key != NULL; key++)
    g_signal_connect_swapped (rom_form_find (frame->window, *key)->focus, "changed",
                              G_CALLBACK (on_ground_chosen), rom_form_find (frame->window, *key));
  g_signal_connect_object (frame->model, "changed", G_CALLBACK (gtk_widget_queue_draw),
                           frame->canvas->widget, G_CONNECT_SWAPPED);
  frame->canvas->overlay = &overlay;
  frame->canvas->overlay_data = panel;
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (show_hint), frame);
  show_hint (frame);
  rom_rule_editor_attach (frame, rom_frame_add_page (frame, _ ("Plant"), _ ("Rules")));
}
