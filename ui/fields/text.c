/* Editors of text, in one line or in many, which underline the place of a mistake. */
#include "ui/fields/field.h"

static void
show_line (RomField *field, const char *text)
{
  if (!g_str_equal (gtk_entry_get_text (GTK_ENTRY (field->focus)), text))
    gtk_entry_set_text (GTK_ENTRY (field->focus), text);
}

static void
mark_line (RomField *field, const GError *problem)
{
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  const char *text = gtk_entry_get_text (GTK_ENTRY (field->focus));
  glong column = MIN (rom_error_get_column (problem), g_utf8_strlen (text, -1));

  if (column > 0)
    {
      PangoAttribute *underline = pango_attr_underline_new (PANGO_UNDERLINE_ERROR);

      underline->start_index = g_utf8_offset_to_pointer (text, column - 1) - text;
      pango_attr_list_insert (attributes, underline);
    }
  gtk_entry_set_attributes (GTK_ENTRY (field->focus), attributes);
}

static void
on_typed (RomField *field)
{
  rom_field_commit (field, gtk_entry_get_text (GTK_ENTRY (field->focus)), FALSE);
}

/* One line cannot hold a whole L-system, or a formula with the lines after it. */
static void
on_paste (RomField *field)
{
  g_autofree char *text = gtk_clipboard_wait_for_text (
      gtk_widget_get_clipboard (field->focus, GDK_SELECTION_CLIPBOARD));

  if (text == NULL || strchr (g_strstrip (text), '\n') == NULL)
    return;
  g_signal_stop_emission_by_name (field->focus, "paste-clipboard");
  rom_model_paste (field->model, field->param->key, text);
}

static void
on_browse (RomField *field)
{
  g_autofree char *path =
      rom_choose_file (field->widget, _ (field->param->tooltip), "romanesco.svg");

  if (path != NULL)
    rom_field_commit (field, path, TRUE);
}

RomField *
rom_text_field_new (const RomField *head)
{
  RomField *field = rom_field_alloc (head, sizeof *field);

  field->focus = g_object_new (GTK_TYPE_ENTRY, "width-chars", 8, "hexpand", TRUE,
                               "activates-default", TRUE, NULL);
  field->widget = rom_box_new (GTK_ORIENTATION_HORIZONTAL, field->focus, NULL);
  if (head->param->type == ROM_PARAM_DECIMAL && (head->param->flags & ROM_PARAM_OPTIONAL))
    gtk_entry_set_placeholder_text (GTK_ENTRY (field->focus), _ ("auto"));
  if (head->param->type == ROM_PARAM_FILE)
    gtk_container_add (GTK_CONTAINER (field->widget),
                       rom_button_new (_ ("Choose a File"), "document-open-symbolic",
                                       _ ("Choose a File"), G_CALLBACK (on_browse), field));
  field->show = show_line;
  field->mark = mark_line;
  g_signal_connect_swapped (field->focus, "changed", G_CALLBACK (on_typed), field);
  g_signal_connect_swapped (field->focus, "paste-clipboard", G_CALLBACK (on_paste), field);
  return field;
}

static GtkTextBuffer *
buffer_of (const RomField *field)
{
  return gtk_text_view_get_buffer (GTK_TEXT_VIEW (field->focus));
}

static char *
text_of (const RomField *field)
{
  char *text;

  g_object_get (buffer_of (field), "text", &text, NULL);
  return text;
}

static void
show_lines (RomField *field, const char *text)
{
  g_autofree char *shown = text_of (field);

  if (!g_str_equal (shown, text))
    gtk_text_buffer_set_text (buffer_of (field), text, -1);
}

/* Item n is line n, and its columns count from its first character that is not blank. */
static void
mark_lines (RomField *field, const GError *problem)
{
  GtkTextBuffer *buffer = buffer_of (field);
  GtkTextIter start, end;

  gtk_text_buffer_get_bounds (buffer, &start, &end);
  gtk_text_buffer_remove_all_tags (buffer, &start, &end);
  if (rom_error_get_item (problem) == 0)
    return;
  gtk_text_buffer_get_iter_at_line (buffer, &start, (int) rom_error_get_item (problem) - 1);
  end = start;
  if (!gtk_text_iter_ends_line (&end))
    gtk_text_iter_forward_to_line_end (&end);
  gtk_text_buffer_apply_tag_by_name (buffer, "line", &start, &end);
  while (gtk_text_iter_compare (&start, &end) < 0
         && g_unichar_isspace (gtk_text_iter_get_char (&start)))
    gtk_text_iter_forward_char (&start);
  gtk_text_iter_forward_chars (
      &start,
      CLAMP ((int) rom_error_get_column (problem) - 1, 0,
             MAX (gtk_text_iter_get_offset (&end) - gtk_text_iter_get_offset (&start) - 1, 0)));
  gtk_text_buffer_apply_tag_by_name (buffer, "mistake", &start, &end);
}

typedef struct
{
  RomField field;
  gboolean is_acting, is_pasting;
} List;

static void
on_edited (List *list)
{
  g_autofree char *text = text_of (&list->field);

  if (!list->is_pasting)
    rom_field_commit (&list->field, text, FALSE);
}

/* A paste or a drop. The text cannot be rewritten until that has ended. */
static void
on_inserting (List *list, GtkTextIter *where, const char *text, int length)
{
  list->is_pasting |= list->is_acting && g_utf8_strlen (text, length) > 1;
}

static void
on_action_begun (List *list)
{
  list->is_acting = TRUE;
}

static void
on_action_ended (List *list)
{
  g_autofree char *text = list->is_pasting ? text_of (&list->field) : NULL;

  list->is_acting = list->is_pasting = FALSE;
  if (text != NULL)
    rom_model_paste (list->field.model, list->field.param->key, text);
}

RomField *
rom_list_field_new (const RomField *head)
{
  RomField *field = rom_field_alloc (head, sizeof (List));
  gboolean is_short = g_str_equal (head->param->key, "constant");

  /* Wrapping within words would add hyphens, which read as turns. */
  field->focus = g_object_new (GTK_TYPE_TEXT_VIEW, "monospace", TRUE, "wrap-mode", GTK_WRAP_WORD,
                               "accepts-tab", FALSE, "indent", -14, "left-margin", 6,
                               "right-margin", 4, "top-margin", 4, "pixels-below-lines", 4, NULL);
  field->widget = rom_scroller_new (field->focus, GTK_POLICY_AUTOMATIC, GTK_POLICY_AUTOMATIC);
  g_object_set (field->widget, "shadow-type", GTK_SHADOW_IN, "min-content-height",
                is_short ? 62 : 170, "vexpand", !is_short, NULL);
  rom_widget_set_class (field->focus, "rom-small", TRUE);
  gtk_text_buffer_create_tag (buffer_of (field), "line", "paragraph-background-rgba",
                              &(GdkRGBA){ 0.9, 0.1, 0.1, 0.15 }, NULL);
  gtk_text_buffer_create_tag (buffer_of (field), "mistake", "underline", PANGO_UNDERLINE_ERROR,
                              NULL);
  field->show = show_lines;
  field->mark = mark_lines;
  g_signal_connect_swapped (buffer_of (field), "changed", G_CALLBACK (on_edited), field);
  g_signal_connect_swapped (buffer_of (field), "insert-text", G_CALLBACK (on_inserting), field);
  g_signal_connect_swapped (buffer_of (field), "begin-user-action", G_CALLBACK (on_action_begun),
                            field);
  g_signal_connect_swapped (buffer_of (field), "end-user-action", G_CALLBACK (on_action_ended),
                            field);
  return field;
}
