/* What the L-system dialog adds: sliders for the constants, and a drag that leans the plant. */
#include "core/lsystem/constants.h"
#include "ui/lsystem/editor.h"

#define SLIDER_STEPS 200

typedef struct
{
  RomFrame *frame;
  GtkWidget *sliders;
  char *layout; /* the names and ranges that the sliders were made for */
  gboolean is_showing;
  double grabbed_x, grabbed_rotation;
} Panel;

static void
on_slid (GtkRange *slider, Panel *panel)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (panel->frame->model));
  g_autoptr (GArray) constants = rom_constants_parse (settings, NULL);
  guint index = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (slider), "index"));

  if (panel->is_showing || constants == NULL || index >= constants->len)
    return;
  rom_constant_set (settings, &g_array_index (constants, RomConstant, index),
                    gtk_range_get_value (slider));
  rom_model_replace (panel->frame->model, settings, slider);
}

static void
add_slider (Panel *panel, const RomConstant *constant, guint index)
{
  g_autofree char *label = rom_constant_label (constant);
  double step = pow (10, ceil (log10 ((constant->max - constant->min) / SLIDER_STEPS)));
  GtkWidget *slider = gtk_scale_new_with_range (GTK_ORIENTATION_HORIZONTAL, constant->min,
                                                constant->max, step),
            *row;

  gtk_scale_set_value_pos (GTK_SCALE (slider), GTK_POS_RIGHT);
  rom_widget_describe (slider, label, _("A constant of this system’s rules"));
  rom_widget_ignore_wheel (slider);
  g_object_set_data (G_OBJECT (slider), "index", GUINT_TO_POINTER (index));
  g_signal_connect (slider, "value-changed", G_CALLBACK (on_slid), panel);
  row = rom_form_labelled (&panel->frame->form, label, slider, slider);
  g_object_set_data (G_OBJECT (row), "slider", slider);
  gtk_widget_show_all (row);
  gtk_container_add (GTK_CONTAINER (panel->sliders), row);
}

static void
make_sliders (Panel *panel, const GArray *constants)
{
  g_autoptr (GString) layout = g_string_new (NULL);

  for (guint i = 0; i < constants->len; i++)
    {
      const RomConstant *c = &g_array_index (constants, RomConstant, i);

      g_string_append_printf (layout, "%s %d %g %g\n", c->name, c->is_number, c->min, c->max);
    }
  if (g_strcmp0 (layout->str, panel->layout) == 0)
    return;
  g_free (panel->layout);
  panel->layout = g_strdup (layout->str);
  gtk_container_foreach (GTK_CONTAINER (panel->sliders),
                         (GtkCallback) G_CALLBACK (gtk_widget_destroy), NULL);
  for (guint i = 0; i < constants->len; i++)
    {
      const RomConstant *c = &g_array_index (constants, RomConstant, i);

      if (c->is_number && c->max - c->min > 1e-9 && c->max - c->min < 1e12)
        add_slider (panel, c, i);
    }
  if (gtk_widget_get_visible (panel->frame->window))
    rom_assign_mnemonics (panel->frame->window);
}

static void
on_changed (Panel *panel)
{
  g_autoptr (GArray) constants = rom_constants_parse (rom_model_get (panel->frame->model), NULL);
  g_autoptr (GList) rows = NULL;

  if (constants == NULL)
    return;
  panel->is_showing = TRUE;
  make_sliders (panel, constants);
  rows = gtk_container_get_children (GTK_CONTAINER (panel->sliders));
  for (const GList *row = rows; row != NULL; row = row->next)
    {
      GtkRange *slider = g_object_get_data (row->data, "slider");

      gtk_range_set_value (
          slider, g_array_index (constants, RomConstant,
                                 GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (slider), "index")))
                      .value);
    }
  panel->is_showing = FALSE;
}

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

static void
panel_free (gpointer data)
{
  g_free (((Panel *) data)->layout);
  g_free (data);
}

void
rom_lsystem_panel_attach (RomFrame *frame)
{
  static const RomOverlay overlay = { .press = on_press, .drag = on_drag };
  Panel *panel = rom_widget_own (frame->window, g_new0 (Panel, 1), panel_free);

  panel->frame = frame;
  panel->sliders = gtk_box_new (GTK_ORIENTATION_VERTICAL, ROM_SPACING);
  gtk_container_add (GTK_CONTAINER (frame->top), panel->sliders);
  frame->canvas->overlay = &overlay;
  frame->canvas->overlay_data = panel;
  rom_frame_set_hint (frame,
                      _("Drag to place it, scroll to resize it, and right-drag to lean it."));
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (on_changed), panel);
  on_changed (panel);
  rom_rule_editor_attach (frame, rom_frame_add_page (frame, _("Plant"), _("Rules")));
}
