/* Editors of numbers: an entry, and a slider or a button for a new seed. */
#include "core/base/text.h"
#include "ui/fields/field.h"

#define LOG_STEPS 200

typedef struct
{
  RomField field;
  GtkWidget *entry, *slider;
} Number;

static gboolean
is_logarithmic (const RomParam *param)
{
  return (param->flags & ROM_PARAM_LOGARITHMIC) != 0;
}

static void
show_slider (Number *number, const char *text)
{
  const RomParam *param = number->field.param;
  gboolean was_showing = number->field.showing;
  double value =
             rom_lerp (param->slider_min, param->slider_max, is_logarithmic (param) ? 0.1 : 0.5),
         typed;

  if (number->slider == NULL)
    return;
  value = rom_text_to_double (text, &typed) ? typed : value;
  number->field.showing = TRUE;
  gtk_range_set_value (GTK_RANGE (number->slider),
                       is_logarithmic (param) ? log (MAX (value, param->slider_min)) : value);
  rom_widget_set_class (number->slider, "rom-unused", *text == '\0');
  number->field.showing = was_showing;
}

static void
show (RomField *field, const char *text)
{
  Number *number = (Number *) field;
  double value = g_ascii_strtod (text, NULL);
  /* Dragging on the preview leaves more digits than anyone wants to read. */
  g_autofree char *shown = strlen (text) > 9 && field->param->type == ROM_PARAM_REAL
                               ? rom_text_from_double (value, fabs (value) < 1e4 ? 4 : 9)
                               : g_strdup (text);

  gtk_entry_set_text (GTK_ENTRY (number->entry), shown);
  show_slider (number, text);
}

static void
commit_value (Number *number, double value)
{
  const RomParam *param = number->field.param;
  double unit = pow (10, param->digits);
  g_autofree char *text =
      rom_text_from_double (CLAMP (round (value * unit) / unit, param->min, param->max), 12);

  rom_field_commit (&number->field, text, TRUE);
}

static void
on_typed (Number *number)
{
  const char *text = gtk_entry_get_text (GTK_ENTRY (number->entry));

  rom_field_commit (&number->field, text, FALSE);
  show_slider (number, text);
}

static void
on_slid (Number *number)
{
  double position = gtk_range_get_value (GTK_RANGE (number->slider));

  if (!number->field.showing)
    commit_value (number, is_logarithmic (number->field.param) ? exp (position) : position);
}

static gboolean
on_key (Number *number, GdkEventKey *event)
{
  const RomParam *param = number->field.param;
  int direction = event->keyval == GDK_KEY_Up ? 1 : event->keyval == GDK_KEY_Down ? -1 : 0;

  if (direction != 0)
    commit_value (number, rom_settings_real (rom_model_get (number->field.model), param->key)
                              + direction * pow (10, -param->digits));
  return direction != 0;
}

static void
on_new_seed (Number *number)
{
  commit_value (number, g_random_int_range (1, 100000));
}

static GtkWidget *
slider_new (Number *number)
{
  const RomParam *param = number->field.param;
  double low = is_logarithmic (param) ? log (param->slider_min) : param->slider_min,
         high = is_logarithmic (param) ? log (param->slider_max) : param->slider_max;
  double step = is_logarithmic (param) ? (high - low) / (param->digits > 0 ? LOG_STEPS : 12)
                                       : MAX (pow (10, -param->digits), (high - low) / LOG_STEPS);
  GtkWidget *slider = gtk_scale_new (GTK_ORIENTATION_HORIZONTAL,
                                     gtk_adjustment_new (low, low, high, step, 10 * step, 0));

  g_object_set (slider, "draw-value", FALSE, "hexpand", TRUE, "round-digits", -1, "has-origin",
                param->slider_min >= 0, NULL);
  rom_widget_describe (slider, _ (param->label), _ (param->tooltip));
  rom_widget_ignore_wheel (slider);
  g_signal_connect_swapped (slider, "value-changed", G_CALLBACK (on_slid), number);
  return slider;
}

RomField *
rom_number_field_new (const RomField *head)
{
  Number *number = rom_field_alloc (head, sizeof *number);
  const RomParam *param = head->param;
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, ROM_SPACING);

  number->entry = rom_number_entry_new ();
  if (param->flags & ROM_PARAM_OPTIONAL)
    gtk_entry_set_placeholder_text (GTK_ENTRY (number->entry), _ ("auto"));
  if (param->flags & ROM_PARAM_SEED)
    gtk_box_pack_start (GTK_BOX (box),
                        rom_button_new (_ ("New Variation"), NULL, _ ("Roll the dice again"),
                                        G_CALLBACK (on_new_seed), number),
                        TRUE, TRUE, 0);
  else if (param->slider_max > param->slider_min)
    gtk_container_add (GTK_CONTAINER (box), number->slider = slider_new (number));
  else
    gtk_widget_set_hexpand (number->entry, TRUE);
  gtk_container_add (GTK_CONTAINER (box), number->entry);
  gtk_container_add (GTK_CONTAINER (box), rom_unit_label_new (param->unit));
  g_signal_connect_swapped (number->entry, "changed", G_CALLBACK (on_typed), number);
  g_signal_connect_swapped (number->entry, "key-press-event", G_CALLBACK (on_key), number);
  number->field.widget = box;
  number->field.focus = number->entry;
  number->field.show = show;
  return &number->field;
}
