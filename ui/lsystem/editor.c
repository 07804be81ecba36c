/* The rule editor: the rules, a legend of the notation, and each generation's word. */
#include "ui/lsystem/editor.h"

#include "core/base/text.h"
#include "core/lsystem/export/generations.h"
#include "core/lsystem/grammar/notation.h"
#include "ui/base/worker.h"

#define SHOWN_SYMBOLS 70
#define SHOWN_GENERATIONS 40

typedef struct
{
  RomFrame *frame;
  RomWorker *worker;
  GtkWidget *legend, *words;
} Editor;

typedef struct
{
  Editor *editor;
  RomSettings *settings;
  GArray *history;
} Request;

static void append_markup (GString *markup, const char *format, ...) G_GNUC_PRINTF (2, 3);

static void
append_markup (GString *markup, const char *format, ...)
{
  g_autofree char *escaped = NULL;
  va_list args;

  va_start (args, format);
  escaped = g_markup_vprintf_escaped (format, args);
  va_end (args);
  g_string_append (markup, escaped);
}

static void
show_legend (const Editor *editor)
{
  const RomNotation *notation =
      rom_notation_get (rom_settings_choice (rom_model_get (editor->frame->model), "notation"));
  g_autoptr (GString) markup = g_string_new (NULL);

  for (const RomLegendEntry *entry = notation->legend; entry->symbols != NULL; entry++)
    append_markup (markup, "<tt><b>%-3s</b></tt> %s\n", entry->symbols, _ (entry->meaning));
  append_markup (markup, "\n%s\n<tt>%s</tt>", _ ("Rules look like this:"), notation->examples);
  gtk_label_set_markup (GTK_LABEL (editor->legend), markup->str);
}

static void
derive (gpointer data, RomJob *job)
{
  Request *request = data;

  request->history = rom_generations_new (request->settings, SHOWN_SYMBOLS, job, NULL);
}

static void
append_generation (GString *markup, guint number, const RomGeneration *generation)
{
  g_autoptr (GString) facts = g_string_new (NULL);
  g_autofree char *length = rom_text_from_double (generation->length, 6);
  g_autofree char *ratio = generation->width > 1e-9
                               ? rom_text_from_double (generation->length / generation->width, 4)
                               : NULL;

  g_string_printf (facts, _ ("symbols: %.0f, segments: %.0f"), generation->symbols,
                   generation->segments);
  if (generation->length > 0)
    g_string_append_printf (facts, _ (", length: %s"), length);
  if (generation->length > 0 && ratio != NULL)
    g_string_append_printf (facts, _ (" (%s × its width)"), ratio);
  append_markup (markup,
                 "%s<b>%u</b>  %s\n<span face=\"monospace\" insert_hyphens=\"false\">%s</span>",
                 markup->len > 0 ? "\n\n" : "", number, facts->str, generation->word);
}

static void
on_derived (gpointer data)
{
  const Request *request = data;
  g_autoptr (GString) markup = g_string_new (NULL);

  if (request->history == NULL)
    return;
  for (guint i = 0; i < request->history->len; i++)
    if (i < SHOWN_GENERATIONS || i + 1 == request->history->len)
      append_generation (markup, i, &g_array_index (request->history, RomGeneration, i));
  gtk_label_set_markup (GTK_LABEL (request->editor->words), markup->str);
}

static void
request_free (gpointer data)
{
  Request *request = data;

  rom_settings_free (request->settings);
  g_clear_pointer (&request->history, g_array_unref);
  g_free (request);
}

static void
refresh (Editor *editor)
{
  static const RomTask task = { derive, on_derived, request_free };

  show_legend (editor);
  if (gtk_widget_get_mapped (editor->words))
    rom_worker_submit (
        editor->worker, &task,
        g_memdup2 (&(Request){ editor, rom_settings_copy (rom_model_get (editor->frame->model)) },
                   sizeof (Request)));
}

void
rom_rule_editor_attach (RomFrame *frame, GtkWidget *page)
{
  const char *const keys[] = { "notation", "axiom", "rule", "constant", "draw", "move", "ignore" };
  Editor *editor = rom_widget_own (frame->window, g_new (Editor, 1), g_free);

  *editor = (Editor){ frame, rom_worker_new (frame->model, 1), rom_paragraph_new (NULL),
                      rom_paragraph_new (NULL) };
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    gtk_container_add (GTK_CONTAINER (page), rom_form_row (&frame->form, keys[i]));
  rom_widget_set_class (editor->legend, "rom-small", TRUE);
  rom_widget_set_class (editor->words, "rom-small", TRUE);
  g_object_set (editor->words, "selectable", TRUE, "name", "words", NULL);
  gtk_container_add (GTK_CONTAINER (page), rom_expander_new (_ ("Legend"), editor->legend));
  gtk_container_add (GTK_CONTAINER (page), rom_expander_new (_ ("Words"), editor->words));
  g_signal_connect_swapped (editor->words, "map", G_CALLBACK (refresh), editor);
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (refresh), editor);
  refresh (editor);
}
