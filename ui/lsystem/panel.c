/* What the L-system dialog adds, with a drag that leans the plant. */
#include "ui/frame/panels.h"
#include "ui/lsystem/editor.h"
#include "ui/lsystem/sliders.h"

typedef struct
{
  RomFrame *frame;
  double grabbed_x, grabbed_rotation;
} Panel;

/* The right button, or Shift, leans the figure as far as the pointer goes sideways. */
static gboolean
on_press (RomPoint at, const GdkEventButton *event, gpointer data)
{
  Panel *panel = data;

  panel->grabbed_x = at.x;
  panel->grabbed_rotation = rom_settings_real (rom_model_get (panel->frame->model), "rotation");
  return event->button == GDK_BUTTON_SECONDARY || (event->state & GDK_SHIFT_MASK);
}

static void
on_drag (RomPoint at, gpointer data)
{
  const Panel *panel = data;
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (panel->frame->model));

  rom_settings_set_number (settings, "rotation",
                           round (panel->grabbed_rotation
                                  + 90 * (at.x - panel->grabbed_x) / panel->frame->canvas->height));
  rom_model_replace (panel->frame->model, settings, panel);
}

/* The place of one plant would move a whole meadow off its ground. */
static void
on_scatter_chosen (RomFrame *frame)
{
  RomField *field = rom_form_find (frame->window, "scatter");
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (frame->model));

  if (field->showing)
    return;
  rom_settings_reset (settings, "offset-x");
  rom_settings_reset (settings, "offset-y");
  rom_model_replace (frame->model, settings, field);
}

void
rom_lsystem_panel_attach (RomFrame *frame)
{
  static const RomOverlay overlay = { .press = on_press, .drag = on_drag };
  Panel *panel = rom_widget_own (frame->window, g_new0 (Panel, 1), g_free);

  panel->frame = frame;
  rom_constant_sliders_attach (frame);
  g_signal_connect_swapped (rom_form_find (frame->window, "scatter")->focus, "changed",
                            G_CALLBACK (on_scatter_chosen), frame);
  frame->canvas->overlay = &overlay;
  frame->canvas->overlay_data = panel;
  rom_frame_set_hint (frame,
                      _ ("Drag to place it, scroll to resize it, and right-drag to lean it."));
  rom_rule_editor_attach (frame, rom_frame_add_page (frame, _ ("Plant"), _ ("Rules")));
}
