/* What the frame does for its parts: the status line, pages of controls, and the stage. */
#include "ui/frame/frame.h"

/* A message begins with the key that a script would use, but here the user sees only its label. */
static char *
describe_problem (const RomFrame *frame, const GError *problem)
{
  const char *key = rom_error_get_key (problem);
  const RomParam *param = key != NULL ? rom_tool_find_param (frame->tool, key) : NULL;
  guint item = rom_error_get_item (problem);
  const char *rest;

  if (param == NULL || param->label == NULL || !g_str_has_prefix (problem->message, key))
    return g_strdup (problem->message);
  rest = problem->message + strlen (key);
  if (item == 0)
    return g_strconcat (_ (param->label), rest, NULL);
  return g_strdup_printf (_ ("%s, line %u%s"), _ (param->label), item,
                          rest + strspn (rest, "0123456789"));
}

static void
show_status (RomFrame *frame)
{
  const GError *problem = rom_model_get_problem (frame->model);
  g_autofree char *described = problem != NULL ? describe_problem (frame, problem) : NULL;
  g_autofree char *usual =
      g_strconcat (frame->note != NULL ? frame->note : "",
                   frame->note != NULL && frame->hint != NULL ? ". " : "", frame->hint, NULL);
  const char *remark = rom_model_get_remark (frame->model);
  g_autofree char *news =
      remark != NULL ? g_strjoin (" ", remark, frame->warning, NULL) : g_strdup (frame->warning);
  const char *text = frame->message != NULL ? frame->message
                     : problem != NULL      ? described
                     : news != NULL         ? news
                                            : usual;
  gboolean is_problem = frame->message != NULL ? frame->message_is_problem : problem != NULL;

  gtk_label_set_text (GTK_LABEL (frame->status), text);
  gtk_widget_set_tooltip_text (frame->status, text);
  rom_widget_set_class (frame->status, "rom-problem", is_problem);
  rom_widget_set_class (frame->status, "rom-hint", text == usual);
  gtk_dialog_set_response_sensitive (GTK_DIALOG (frame->window), GTK_RESPONSE_OK, problem == NULL);
}

static void
set_status_part (RomFrame *frame, char **part, const char *text)
{
  g_free (*part);
  *part = g_strdup (text);
  show_status (frame);
}

void
rom_frame_set_note (RomFrame *frame, const char *note)
{
  set_status_part (frame, &frame->note, note);
}

void
rom_frame_set_warning (RomFrame *frame, const char *warning)
{
  frame->warning = warning;
  show_status (frame);
}

void
rom_frame_set_hint (RomFrame *frame, const char *hint)
{
  set_status_part (frame, &frame->hint, hint);
}

void
rom_frame_say (RomFrame *frame, const char *message, gboolean is_problem)
{
  frame->message_is_problem = is_problem;
  set_status_part (frame, &frame->message, message);
}

static void
forget_message (RomFrame *frame)
{
  rom_frame_say (frame, NULL, FALSE);
}

void
rom_frame_watch_model (RomFrame *frame)
{
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (forget_message), frame);
  g_signal_connect_swapped (frame->model, "problem", G_CALLBACK (show_status), frame);
}

void
rom_frame_set_busy (RomFrame *frame, gboolean busy)
{
  g_object_set (frame->spinner, "active", busy, NULL);
}

const RomSite *
rom_frame_site (const RomFrame *frame, const RomSettings *settings)
{
  return frame->host->get_site (settings, frame->host->data);
}

void
rom_frame_settle_spots (const RomFrame *frame, RomSettings *settings)
{
  const GArray *spots = rom_spot_source_of (settings) != ROM_SPOTS_NONE
                            ? rom_frame_site (frame, settings)->spots
                            : NULL;

  if (spots != NULL && spots->len == 0)
    frame->tool->generator->give_up_spots (settings);
}

RomStage *
rom_frame_stage (const RomFrame *frame, const RomSettings *settings, GError **error)
{
  const RomSite *site = rom_frame_site (frame, settings);
  RomStage *stage =
      rom_stage_new (settings, site->width, site->height, &frame->host->paints, error);

  if (stage != NULL)
    {
      stage->spots = site->spots;
      rom_stage_resize (stage, MAX (frame->canvas->width, 1), MAX (frame->canvas->height, 1));
    }
  return stage;
}

GtkWidget *
rom_frame_append_page (RomFrame *frame, const char *title)
{
  GtkWidget *box =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", ROM_SPACING,
                    "margin-end", ROM_SPACING, "margin-top", ROM_SPACING, NULL);

  gtk_notebook_append_page (GTK_NOTEBOOK (frame->notebook),
                            rom_scroller_new (box, GTK_POLICY_NEVER, GTK_POLICY_AUTOMATIC),
                            gtk_label_new (title));
  return box;
}

GtkWidget *
rom_frame_add_page (RomFrame *frame, const char *first_title, const char *title)
{
  GtkNotebook *notebook = GTK_NOTEBOOK (frame->notebook);

  gtk_notebook_set_tab_label (notebook, gtk_notebook_get_nth_page (notebook, 0),
                              gtk_label_new (first_title));
  gtk_notebook_set_show_tabs (notebook, TRUE);
  rom_widget_describe (frame->notebook, _ ("Controls"), NULL);
  return rom_frame_append_page (frame, title);
}
