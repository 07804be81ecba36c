/* A slider for each named constant of an L-system, so that no rule needs touching. */
#include "ui/lsystem/sliders.h"

#include "core/base/text.h"
#include "core/lsystem/grammar/constants.h"

#define SLIDER_STEPS 200

typedef struct
{
  RomFrame *frame;
  GtkWidget *box;
  GPtrArray *rows; /* each is freed with its widget */
  char *layout;    /* the names and ranges that they were made for */
  gboolean is_showing;
} Sliders;

typedef struct
{
  Sliders *sliders;
  guint index; /* among the constants */
  double unit; /* the value that shows as 1 */
  GtkWidget *widget, *slider, *entry;
} Row;

static void
commit (const Row *row, double value, gconstpointer source)
{
  RomModel *model = row->sliders->frame->model;
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (model));
  g_autoptr (GArray) constants = rom_constants_parse (settings, NULL);

  if (constants == NULL || row->index >= constants->len)
    return;
  rom_constant_set (settings, &g_array_index (constants, RomConstant, row->index), value);
  rom_model_replace (model, settings, source);
}

static void
on_slid (Row *row)
{
  if (!row->sliders->is_showing)
    commit (row, gtk_range_get_value (GTK_RANGE (row->slider)), row->slider);
}

/* A value past the slider's ends is written in the rule editor, together with a new range. */
static void
on_typed (Row *row)
{
  GtkAdjustment *range = gtk_range_get_adjustment (GTK_RANGE (row->slider));
  gboolean is_valid;
  double value;

  if (row->sliders->is_showing)
    return;
  is_valid = rom_text_to_double (gtk_entry_get_text (GTK_ENTRY (row->entry)), &value)
             && value * row->unit >= gtk_adjustment_get_lower (range)
             && value * row->unit <= gtk_adjustment_get_upper (range);
  rom_widget_set_class (row->entry, "error", !is_valid);
  if (is_valid)
    commit (row, value * row->unit, row->entry);
}

/* A length in a rule has no unit that means anything, so it shows in percent of the preset's.
 * 0 if it has no such value. */
static double
usual_value (const Sliders *sliders, const RomConstant *constant)
{
  RomModel *model = sliders->frame->model;
  g_autoptr (GArray) usual = rom_constants_parse (rom_model_get_origin (model), NULL);

  for (guint i = 0; usual != NULL && i < usual->len; i++)
    if (g_str_equal (g_array_index (usual, RomConstant, i).name, constant->name)
        && !rom_constant_is_angle (rom_model_get (model), constant))
      return MAX (g_array_index (usual, RomConstant, i).value, 0);
  return 0;
}

static const char *
unit_of (const Sliders *sliders, const RomConstant *constant)
{
  return usual_value (sliders, constant) > 0                                       ? "%"
         : rom_constant_is_angle (rom_model_get (sliders->frame->model), constant) ? "°"
                                                                                   : "";
}

static void
add_row (Sliders *sliders, const RomConstant *constant, guint index)
{
  g_autofree char *label = rom_constant_label (constant);
  double usual = usual_value (sliders, constant);
  g_autofree char *number = rom_text_from_double (usual, 6);
  g_autofree char *tooltip =
      usual > 0 ? g_strdup_printf (
          _ ("The constant %s of the rules, in percent of the preset’s %s"), constant->name, number)
                : g_strdup_printf (_ ("The constant %s of the rules"), constant->name);
  double power = ceil (log10 ((constant->max - constant->min) / SLIDER_STEPS));
  Row *row = g_new (Row, 1);

  *row = (Row){ sliders, index, usual > 0 ? usual / 100 : 1, .entry = rom_number_entry_new () };
  row->slider = gtk_scale_new_with_range (GTK_ORIENTATION_HORIZONTAL, constant->min, constant->max,
                                          pow (10, power));
  gtk_scale_set_draw_value (GTK_SCALE (row->slider), FALSE);
  g_object_set (row->slider, "hexpand", TRUE, "round-digits", (int) MAX (-power, 0), NULL);
  rom_widget_describe (row->slider, label, tooltip);
  rom_widget_describe (row->entry, label, tooltip);
  rom_widget_ignore_wheel (row->slider);
  g_signal_connect_swapped (row->slider, "value-changed", G_CALLBACK (on_slid), row);
  g_signal_connect_swapped (row->entry, "changed", G_CALLBACK (on_typed), row);
  row->widget =
      rom_form_labelled (&sliders->frame->form, label,
                         rom_box_new (GTK_ORIENTATION_HORIZONTAL, row->slider, row->entry,
                                      rom_unit_label_new (unit_of (sliders, constant)), NULL),
                         row->entry);
  gtk_widget_show_all (row->widget);
  gtk_container_add (GTK_CONTAINER (sliders->box), row->widget);
  g_ptr_array_add (sliders->rows, rom_widget_own (row->widget, row, g_free));
}

static char *
layout_of (const Sliders *sliders, const GArray *constants)
{
  GString *layout = g_string_new (NULL);

  for (guint i = 0; i < constants->len; i++)
    {
      const RomConstant *c = &g_array_index (constants, RomConstant, i);

      g_string_append_printf (layout, "%s %d %g %g %g%s\n", c->name, c->is_number, c->min, c->max,
                              usual_value (sliders, c), unit_of (sliders, c));
    }
  return g_string_free (layout, FALSE);
}

static void
make_rows (Sliders *sliders, const GArray *constants)
{
  g_autofree char *layout = layout_of (sliders, constants);

  if (g_strcmp0 (layout, sliders->layout) == 0)
    return;
  g_free (sliders->layout);
  sliders->layout = g_steal_pointer (&layout);
  while (sliders->rows->len > 0)
    gtk_widget_destroy (((Row *) g_ptr_array_steal_index_fast (sliders->rows, 0))->widget);
  for (guint i = 0; i < constants->len; i++)
    {
      const RomConstant *c = &g_array_index (constants, RomConstant, i);

      if (c->is_number && c->max - c->min > 1e-9 && c->max - c->min < 1e12)
        add_row (sliders, c, i);
    }
  if (gtk_widget_get_visible (sliders->frame->window))
    rom_assign_mnemonics (sliders->frame->window);
}

static void
show_row (const Row *row, const GArray *constants)
{
  double value = g_array_index (constants, RomConstant, row->index).value;
  g_autofree char *text = rom_text_from_double (value / row->unit, row->unit != 1 ? 3 : 6);

  gtk_range_set_value (GTK_RANGE (row->slider), value);
  if (rom_model_get_source (row->sliders->frame->model) == row->entry)
    return;
  gtk_entry_set_text (GTK_ENTRY (row->entry), text);
  rom_widget_set_class (row->entry, "error", FALSE);
}

static void
on_changed (Sliders *sliders)
{
  g_autoptr (GArray) constants = rom_constants_parse (rom_model_get (sliders->frame->model), NULL);

  if (constants == NULL)
    return;
  sliders->is_showing = TRUE;
  make_rows (sliders, constants);
  for (guint i = 0; i < sliders->rows->len; i++)
    show_row (sliders->rows->pdata[i], constants);
  sliders->is_showing = FALSE;
}

static void
sliders_free (gpointer data)
{
  Sliders *sliders = data;

  g_ptr_array_unref (sliders->rows);
  g_free (sliders->layout);
  g_free (sliders);
}

void
rom_constant_sliders_attach (RomFrame *frame)
{
  Sliders *sliders = rom_widget_own (frame->window, g_new (Sliders, 1), sliders_free);

  *sliders =
      (Sliders){ frame, gtk_box_new (GTK_ORIENTATION_VERTICAL, ROM_SPACING), g_ptr_array_new () };
  gtk_container_add (GTK_CONTAINER (frame->top), sliders->box);
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (on_changed), sliders);
  on_changed (sliders);
}
