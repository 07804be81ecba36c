/* Rows of labelled editors, made from the parameter tables. */
#include "ui/fields/form.h"

#include "core/catalog/origin.h"

#define FIELD_KEY "romanesco-field"
#define CHANGES_KEY "romanesco-changes"

gpointer
rom_field_alloc (const RomField *head, gsize size)
{
  RomField *field = g_malloc0 (size);

  *field = *head;
  return field;
}

static void
show_value (RomField *field)
{
  g_autofree char *text = rom_settings_lines (rom_model_get (field->model), field->param->key);

  field->showing = TRUE;
  field->show (field, text);
  field->showing = FALSE;
}

void
rom_field_commit (RomField *field, const char *text, gboolean follow)
{
  if (field->showing)
    return;
  rom_model_set (field->model, field->param->key, text, field);
  if (follow)
    show_value (field);
}

static void
on_changed (GtkWidget *row)
{
  RomField *field = g_object_get_data (G_OBJECT (row), FIELD_KEY);

  if (rom_model_get_source (field->model) != field)
    show_value (field);
  gtk_widget_set_visible (row, rom_settings_applies (rom_model_get (field->model), field->param));
}

static void
on_problem (GtkWidget *row)
{
  RomField *field = g_object_get_data (G_OBJECT (row), FIELD_KEY);
  const GError *problem = rom_model_get_problem (field->model);
  gboolean is_mine = g_strcmp0 (rom_error_get_key (problem), field->param->key) == 0;
  GtkWidget *expander = gtk_widget_get_ancestor (row, GTK_TYPE_EXPANDER);

  rom_widget_set_class (field->param->type == ROM_PARAM_LIST ? field->widget : field->focus,
                        "error", is_mine);
  if (field->mark != NULL)
    field->mark (field, is_mine ? problem : NULL);
  if (is_mine)
    gtk_widget_show (row);
  if (is_mine && expander != NULL && field->param->type != ROM_PARAM_LIST)
    gtk_expander_set_expanded (GTK_EXPANDER (expander), TRUE);
}

static RomField *
field_new (const RomField *head)
{
  switch (head->param->type)
    {
    case ROM_PARAM_BOOL:
      return rom_bool_field_new (head);
    case ROM_PARAM_INT:
    case ROM_PARAM_REAL:
      return rom_number_field_new (head);
    case ROM_PARAM_CHOICE:
      return rom_choice_field_new (head);
    case ROM_PARAM_COLOR:
      return rom_color_field_new (head);
    case ROM_PARAM_COLORS:
    case ROM_PARAM_GRADIENT:
      return rom_gradient_field_new (head);
    case ROM_PARAM_LIST:
      return rom_list_field_new (head);
    default:
      return rom_text_field_new (head);
    }
}

static GtkWidget *
label_new (const char *text, GtkWidget *focus)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "mnemonic-widget", focus,
                       "wrap", TRUE, "max-width-chars", 15, NULL);
}

GtkWidget *
rom_form_labelled (const RomForm *form, const char *label, GtkWidget *widget, GtkWidget *focus)
{
  GtkWidget *title = label_new (label, focus);

  gtk_size_group_add_widget (form->labels, title);
  gtk_widget_set_hexpand (widget, TRUE);
  gtk_widget_set_valign (widget, GTK_ALIGN_CENTER);
  return rom_box_new (GTK_ORIENTATION_HORIZONTAL, title, widget, NULL);
}

GtkWidget *
rom_form_row (const RomForm *form, const char *key)
{
  const RomParam *param =
      rom_tool_find_param (rom_settings_get_tool (rom_model_get (form->model)), key);
  RomField *field = field_new (&(RomField){ form->model, form->host, param });
  g_autofree char *tooltip =
      g_strdup_printf (_ ("%s\nIn scripts: %s"), _ (param->tooltip), param->key);
  GtkWidget *row;

  if (param->type == ROM_PARAM_BOOL)
    row = rom_box_new (GTK_ORIENTATION_HORIZONTAL, field->widget, NULL);
  else if (param->type == ROM_PARAM_LIST)
    row = rom_box_new (GTK_ORIENTATION_VERTICAL, label_new (_ (param->label), field->focus),
                       field->widget, NULL);
  else
    row = rom_form_labelled (form, _ (param->label), field->widget, field->focus);
  rom_widget_describe (field->focus, _ (param->label), tooltip);
  gtk_widget_set_tooltip_text (row, tooltip);
  gtk_widget_set_name (row, param->key);
  g_object_set_data_full (G_OBJECT (row), FIELD_KEY, field, g_free);
  gtk_widget_show_all (row);
  gtk_widget_set_no_show_all (row, TRUE);
  g_signal_connect_object (form->model, "changed", G_CALLBACK (on_changed), row, G_CONNECT_SWAPPED);
  g_signal_connect_object (form->model, "problem", G_CALLBACK (on_problem), row, G_CONNECT_SWAPPED);
  on_changed (row);
  return row;
}

/* Names, beside a section's title, what in it is not as in the preset. */
static void
show_changes (RomModel *model, GtkWidget *expander)
{
  g_autoptr (GList) rows =
      gtk_container_get_children (GTK_CONTAINER (gtk_bin_get_child (GTK_BIN (expander))));
  GtkLabel *label = g_object_get_data (G_OBJECT (expander), CHANGES_KEY);
  g_autoptr (GString) names = g_string_new (NULL);

  for (const GList *row = rows; row != NULL; row = row->next)
    {
      const RomField *field = g_object_get_data (row->data, FIELD_KEY);

      if (field != NULL
          && rom_origin_differs_in (rom_model_get_origin (model), rom_model_get (model),
                                    field->param))
        g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "● ",
                                _ (field->param->label));
    }
  gtk_label_set_text (label, names->str);
}

static GtkWidget *
section_new (const RomForm *form, const char *title, GtkWidget *rows)
{
  GtkWidget *expander = rom_expander_new (title, rows);
  g_autoptr (GtkWidget) heading =
      g_object_ref (gtk_expander_get_label_widget (GTK_EXPANDER (expander)));
  GtkWidget *changes =
      g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 30, "name",
                    "changes", "tooltip-text", _ ("These differ from the preset"), NULL);

  rom_widget_set_class (changes, "rom-changed", TRUE);
  gtk_expander_set_label_widget (GTK_EXPANDER (expander), NULL);
  gtk_expander_set_label_widget (GTK_EXPANDER (expander),
                                 rom_box_new (GTK_ORIENTATION_HORIZONTAL, heading, changes, NULL));
  gtk_label_set_mnemonic_widget (GTK_LABEL (heading), expander);
  g_object_set_data (G_OBJECT (expander), CHANGES_KEY, changes);
  g_signal_connect_object (form->model, "changed", G_CALLBACK (show_changes), expander, 0);
  g_signal_connect_swapped (expander, "map", G_CALLBACK (show_changes), form->model);
  return expander;
}

void
rom_form_fill (const RomForm *form, GtkWidget *top, GtkWidget *folded, GtkWidget *bottom)
{
  GtkWidget *box = top;

  ROM_FOR_EACH_PARAM (param, rom_settings_get_tool (rom_model_get (form->model)))
    {
      if (param->section != NULL)
        {
          box = gtk_box_new (GTK_ORIENTATION_VERTICAL, ROM_SPACING);
          gtk_container_add (GTK_CONTAINER (folded), section_new (form, _ (param->section), box));
        }
      box = g_str_equal (param->key, "output") ? bottom : box;
      if (!(param->flags & ROM_PARAM_NO_WIDGET))
        gtk_container_add (GTK_CONTAINER (box), rom_form_row (form, param->key));
    }
}

RomField *
rom_form_find (GtkWidget *window, const char *key)
{
  RomField *field = g_object_get_data (G_OBJECT (window), FIELD_KEY);
  g_autoptr (GList) children =
      GTK_IS_CONTAINER (window) ? gtk_container_get_children (GTK_CONTAINER (window)) : NULL;

  if (field != NULL)
    return g_str_equal (field->param->key, key) ? field : NULL;
  for (const GList *child = children; child != NULL && field == NULL; child = child->next)
    field = rom_form_find (child->data, key);
  return field;
}
