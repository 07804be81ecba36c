/* Shows a tool's page of the manual, which is compiled in, so that it needs no browser. */
#include <string.h>

#include "ui/frame/frame.h"
#include "ui/frame/help.h"

#define HELP_KEY "romanesco-help"

/* Appends a line of Markdown, with its code and bold spans, and the text of its links. */
static void
append_spans (GtkTextBuffer *buffer, const char *line, const char *tag)
{
  g_autoptr (GRegex) link = g_regex_new ("\\[([^]`]*)\\]\\([^)`]*\\)", 0, 0, NULL);
  g_autofree char *text = g_regex_replace (link, line, -1, 0, "\\1", 0, NULL);
  g_auto (GStrv) spans = g_strsplit (text, "`", -1);
  GtkTextIter end;

  gtk_text_buffer_get_end_iter (buffer, &end);
  for (int i = 0; spans[i] != NULL; i++)
    {
      g_auto (GStrv) parts = g_strsplit (spans[i], "**", i % 2 == 1 ? 1 : -1);

      for (int k = 0; parts[k] != NULL; k++)
        gtk_text_buffer_insert_with_tags_by_name (buffer, &end, parts[k], -1, tag,
                                                  i % 2 == 1   ? "code"
                                                  : k % 2 == 1 ? "bold"
                                                               : NULL,
                                                  NULL);
    }
}

static void
append_row (GtkTextBuffer *buffer, const char *line)
{
  g_auto (GStrv) cells = g_strsplit (line + 2, " | ", -1);

  for (int i = 0; cells[i] != NULL; i++)
    {
      g_autoptr (GString) cell = g_string_new (i == 0 ? "\n• " : i == 1 ? ": " : "; ");

      g_string_append_len (cell, cells[i],
                           (gssize) strlen (cells[i]) - (cells[i + 1] == NULL ? 2 : 0));
      g_string_replace (cell, "\\|", "|", 0);
      append_spans (buffer, cell->str, "item");
    }
}

static void
append_page (GtkTextBuffer *buffer, const char *markdown)
{
  g_auto (GStrv) lines = g_strsplit (markdown, "\n", -1);
  const char *tag = "text";
  gboolean continues = FALSE;

  /* A page ends with links to others, which are not here. */
  for (int i = 0; lines[i] != NULL && !g_str_has_prefix (lines[i], "See also"); i++)
    {
      const char *line = lines[i];
      gboolean is_heading = *line == '#', is_item = g_str_has_prefix (line, "- "),
               is_code = g_str_has_prefix (line, "    "),
               is_step = g_regex_match_simple ("^\\d+\\. ", line, 0, 0);

      if (*line == '\0' || *line == '!' || g_str_has_prefix (line, "|-")
          || (lines[i + 1] != NULL && g_str_has_prefix (lines[i + 1], "|-")))
        continues = FALSE;
      else if (*line == '|')
        append_row (buffer, line);
      else
        {
          continues &= !is_item && !is_code && !is_step;
          tag = is_heading           ? "heading"
                : is_item || is_step ? "item"
                : is_code            ? "code"
                : continues          ? tag
                                     : "text";
          append_spans (buffer, i == 0 ? "" : continues ? " " : is_item ? "\n• " : "\n", tag);
          append_spans (buffer, line + (is_code ? 0 : strspn (line, is_item ? "- " : "# ")), tag);
          continues = !is_heading;
        }
    }
}

static GtkWidget *
page_new (const RomTool *tool)
{
  g_autofree char *path = g_strconcat ("/org/gimp/romanesco/docs/", tool->name, ".md", NULL);
  g_autoptr (GBytes) page = g_resources_lookup_data (path, 0, NULL);
  GtkWidget *view =
      g_object_new (GTK_TYPE_TEXT_VIEW, "editable", FALSE, "cursor-visible", FALSE, "wrap-mode",
                    GTK_WRAP_WORD_CHAR, "left-margin", 18, "right-margin", 18, "bottom-margin", 18,
                    "pixels-below-lines", 5, "expand", TRUE, NULL);
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (view));

  gtk_text_buffer_create_tag (buffer, "text", NULL);
  gtk_text_buffer_create_tag (buffer, "heading", "weight", PANGO_WEIGHT_BOLD, "scale", 1.25,
                              "pixels-above-lines", 14, NULL);
  gtk_text_buffer_create_tag (buffer, "item", "left-margin", 28, "indent", -12, NULL);
  gtk_text_buffer_create_tag (buffer, "code", "family", "monospace", "background-rgba",
                              &(GdkRGBA){ 0.5, 0.5, 0.5, 0.22 }, NULL);
  gtk_text_buffer_create_tag (buffer, "bold", "weight", PANGO_WEIGHT_BOLD, NULL);
  append_page (buffer, g_bytes_get_data (page, NULL));
  /* Further pages have numbers after the name. */
  for (int i = 1;; i++)
    {
      g_autofree char *more_path = g_strdup_printf ("%s.%d", path, i);
      g_autoptr (GBytes) more = g_resources_lookup_data (more_path, 0, NULL);

      if (more == NULL)
        break;
      append_spans (buffer, "\n", "text");
      append_page (buffer, g_bytes_get_data (more, NULL));
    }
  atk_object_set_name (gtk_widget_get_accessible (view), _ ("Help"));
  return rom_scroller_new (view, GTK_POLICY_EXTERNAL, GTK_POLICY_AUTOMATIC);
}

/* It is not modal, so that the user can follow the page's steps. */
static GtkWindow *
window_new (GtkWindow *parent, const RomTool *tool)
{
  GtkWidget *dialog = gtk_dialog_new_with_buttons (
      _ ("Help"), parent, GTK_DIALOG_DESTROY_WITH_PARENT, _ ("_Close"), GTK_RESPONSE_CLOSE, NULL);
  GtkWidget *content = gtk_dialog_get_content_area (GTK_DIALOG (dialog));

  gtk_container_add (GTK_CONTAINER (content), page_new (tool));
  gtk_widget_show_all (content);
  gtk_window_set_default_size (GTK_WINDOW (dialog), 620, 600);
  g_signal_connect (dialog, "response", G_CALLBACK (gtk_widget_hide), NULL);
  g_signal_connect (dialog, "delete-event", G_CALLBACK (gtk_widget_hide_on_delete), NULL);
  return GTK_WINDOW (dialog);
}

void
rom_help_show (GtkWindow *parent, const RomTool *tool)
{
  if (g_object_get_data (G_OBJECT (parent), HELP_KEY) == NULL)
    g_object_set_data (G_OBJECT (parent), HELP_KEY, window_new (parent, tool));
  gtk_window_present (g_object_get_data (G_OBJECT (parent), HELP_KEY));
}
