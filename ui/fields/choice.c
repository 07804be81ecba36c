/* Editors that offer a few values: choices, switches and colors. */
#include "ui/fields/field.h"

static void
show_choice (RomField *field, const char *text)
{
  gtk_combo_box_set_active_id (GTK_COMBO_BOX (field->focus), text);
}

static void
on_chosen (RomField *field)
{
  const char *value = gtk_combo_box_get_active_id (GTK_COMBO_BOX (field->focus));

  if (value != NULL)
    rom_field_commit (field, value, FALSE);
}

static GtkWidget *
combo_new (GCallback on_changed, gpointer data)
{
  GtkWidget *combo = gtk_combo_box_text_new ();
  g_autoptr (GList) cells = gtk_cell_layout_get_cells (GTK_CELL_LAYOUT (combo));

  g_object_set (cells->data, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  /* With a wrap width, the menu opens above or below, wherever it has room. */
  g_object_set (combo, "popup-fixed-width", FALSE, "wrap-width", 1, "hexpand", TRUE, NULL);
  rom_widget_ignore_wheel (combo);
  g_signal_connect_swapped (combo, "changed", on_changed, data);
  return combo;
}

RomField *
rom_choice_field_new (const RomField *head)
{
  RomField *field = rom_field_alloc (head, sizeof *field);
  gboolean is_output = g_str_equal (head->param->key, "output");

  field->widget = field->focus = combo_new (G_CALLBACK (on_chosen), field);
  field->show = show_choice;
  for (const RomChoice *choice = head->param->choices; choice->value != NULL; choice++)
    if (!is_output || head->host->offers_output (choice->value, head->host->data))
      gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (field->focus), choice->value,
                                 _ (choice->label));
  return field;
}

static void
show_bool (RomField *field, const char *text)
{
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (field->focus), g_str_equal (text, "true"));
}

static void
on_toggled (RomField *field)
{
  rom_field_commit (
      field, gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (field->focus)) ? "true" : "false",
      FALSE);
}

RomField *
rom_bool_field_new (const RomField *head)
{
  RomField *field = rom_field_alloc (head, sizeof *field);

  field->widget = field->focus = rom_toggle_new (_ (head->param->label), _ (head->param->tooltip),
                                                 G_CALLBACK (on_toggled), field);
  field->show = show_bool;
  return field;
}

typedef struct
{
  RomField field;
  GtkWidget *button;
} Color;

static void
show_color (RomField *field, const char *text)
{
  show_choice (field, *text == '#' ? "#" : text);
  rom_color_button_set (((Color *) field)->button, rom_paints_color (&field->host->paints, text));
}

static void
on_color_set (Color *color)
{
  g_autofree char *text = rom_color_button_get (color->button);

  rom_field_commit (&color->field, text, TRUE);
}

static void
on_kind_chosen (Color *color)
{
  const char *kind = gtk_combo_box_get_active_id (GTK_COMBO_BOX (color->field.focus));

  if (color->field.showing || kind == NULL)
    return;
  if (*kind == '#')
    on_color_set (color);
  else
    rom_field_commit (&color->field, kind, TRUE);
}

RomField *
rom_color_field_new (const RomField *head)
{
  const RomChoice kinds[] = { { "", N_ ("Automatic") },
                              { "#", N_ ("This color") },
                              { "foreground", N_ ("Foreground") },
                              { "background", N_ ("Background") },
                              { "transparent", N_ ("Transparent") } };
  Color *color = rom_field_alloc (head, sizeof *color);

  color->field.focus = combo_new (G_CALLBACK (on_kind_chosen), color);
  for (guint i = head->param->flags & ROM_PARAM_OPTIONAL ? 0 : 1; i < G_N_ELEMENTS (kinds); i++)
    gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (color->field.focus), kinds[i].value,
                               _ (kinds[i].label));
  color->button = rom_color_button_new (_ (head->param->label), G_CALLBACK (on_color_set), color);
  color->field.widget =
      rom_box_new (GTK_ORIENTATION_HORIZONTAL, color->field.focus, color->button, NULL);
  color->field.show = show_color;
  return &color->field;
}

GtkWidget *
rom_color_button_new (const char *name, GCallback func, gpointer data)
{
  GtkWidget *button = g_object_new (GTK_TYPE_COLOR_BUTTON, "use-alpha", TRUE, "show-editor", TRUE,
                                    "title", name, NULL);

  rom_widget_describe (button, name, _ ("Choose a color"));
  g_signal_connect_swapped (button, "color-set", func, data);
  return button;
}

void
rom_color_button_set (GtkWidget *button, RomColor color)
{
  gtk_color_chooser_set_rgba (GTK_COLOR_CHOOSER (button),
                              &(GdkRGBA){ rom_srgb_from_linear (color.r),
                                          rom_srgb_from_linear (color.g),
                                          rom_srgb_from_linear (color.b), color.a });
}

char *
rom_color_button_get (GtkWidget *button)
{
  GdkRGBA rgba;

  /* Whoever picks a color where there was none wants to see it. */
  gtk_color_chooser_get_rgba (GTK_COLOR_CHOOSER (button), &rgba);
  return rom_color_to_string (
      rom_color_from_srgb (rgba.red, rgba.green, rgba.blue, rgba.alpha > 0 ? rgba.alpha : 1),
      FALSE);
}
