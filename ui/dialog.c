/* Builds and runs the window that all dialogs share. */
#include "ui/dialog.h"

#include "core/catalog/keyfile.h"
#include "core/catalog/origin.h"
#include "core/catalog/presets.h"
#include "core/catalog/tools.h"
#include "core/scene/matching.h"
#include "core/scene/reel.h"
#include "ui/frame/help.h"
#include "ui/frame/layer-choice.h"
#include "ui/frame/panels.h"
#include "ui/frame/preview.h"
#include "ui/frame/shortcuts.h"
#include "ui/frame/toolbar.h"
#include "ui/gallery/gallery.h"
#include "ui/gallery/recorder.h"

#define RESPONSE_RESET 1
#define WINDOW_WIDTH 1200
#define WINDOW_HEIGHT 690
#define SIDEBAR_WIDTH 390
#define MARGIN 10

RomSettings *
rom_dialog_first_settings (const RomTool *tool)
{
  g_autoptr (GPtrArray) presets = rom_presets_list (tool, NULL);
  RomSettings *settings = rom_preset_load (presets->pdata[0], tool, NULL);

  if (tool->generator != NULL)
    rom_settings_set (settings, "output", "new-layer", NULL);
  if (tool->generator != NULL && tool->generator->match != NULL)
    rom_settings_set (settings, "match", "true", NULL);
  return settings;
}

static GtkWidget *
sidebar_new (RomFrame *frame)
{
  GtkWidget *bottom = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", ROM_SPACING, "margin-end", ROM_SPACING, NULL),
            *page, *sidebar;

  frame->notebook = g_object_new (GTK_TYPE_NOTEBOOK, "show-tabs", FALSE, "show-border", FALSE,
                                  "vexpand", TRUE, NULL);
  frame->top = gtk_box_new (GTK_ORIENTATION_VERTICAL, ROM_SPACING);
  page = rom_frame_append_page (frame, "");
  gtk_container_add (GTK_CONTAINER (page), frame->top);
  /* It shows where the page that scrolls ends. */
  if (frame->tool->generator != NULL)
    gtk_container_add (GTK_CONTAINER (bottom), gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  rom_form_fill (&frame->form, frame->top, page, bottom);
  sidebar = rom_box_new (GTK_ORIENTATION_VERTICAL, frame->notebook, bottom, NULL);
  g_object_set (sidebar, "width-request", SIDEBAR_WIDTH, "hexpand", FALSE, NULL);
  return sidebar;
}

static void
show_help (RomFrame *frame)
{
  rom_help_show (GTK_WINDOW (frame->window), frame->tool);
}

static void
reset (RomFrame *frame)
{
  g_autoptr (RomSettings) first = rom_dialog_first_settings (frame->tool);

  if (frame->tool->generator != NULL)
    rom_settings_take (first, rom_model_get (frame->model), "output");
  rom_model_start_over (frame->model, first, first);
}

static void
on_response (RomFrame *frame, int response)
{
  if (response == RESPONSE_RESET)
    reset (frame);
  else if (response == GTK_RESPONSE_HELP)
    show_help (frame);
}

static void
add_action (RomFrame *frame, const char *label, int response, const char *tooltip)
{
  gtk_widget_set_tooltip_text (gtk_dialog_add_button (GTK_DIALOG (frame->window), label, response),
                               tooltip);
}

static void
window_new (RomFrame *frame)
{
  GdkDisplay *display = gdk_display_get_default ();
  GdkRectangle room = { 0, 0, G_MAXINT, G_MAXINT };

  if (gdk_display_get_n_monitors (display) > 0)
    gdk_monitor_get_workarea (gdk_display_get_monitor (display, 0), &room);
  frame->window = g_object_new (GTK_TYPE_DIALOG, "title", _ (frame->tool->title), "role",
                                "romanesco", "icon-name", "gimp", "use-header-bar", FALSE,
                                "default-width", MIN (WINDOW_WIDTH, room.width - 20),
                                "default-height", MIN (WINDOW_HEIGHT, room.height - 50),
                                "window-position", GTK_WIN_POS_CENTER, NULL);
  rom_widget_set_class (frame->window, "romanesco", TRUE);
  add_action (frame, _ ("_Help"), GTK_RESPONSE_HELP, _ ("Read about this tool (F1)"));
  add_action (frame, _ ("_Reset"), RESPONSE_RESET, _ ("Go back to the first preset"));
  add_action (frame, _ ("_Cancel"), GTK_RESPONSE_CANCEL, _ ("Close, and leave the image as it is"));
  add_action (frame, _ ("_OK"), GTK_RESPONSE_OK,
              frame->tool->generator != NULL ? _ ("Draw it into the image")
                                             : _ ("Close, and remember these settings"));
  gtk_dialog_set_default_response (GTK_DIALOG (frame->window), GTK_RESPONSE_OK);
  g_signal_connect_swapped (frame->window, "response", G_CALLBACK (on_response), frame);
  /* Only rom_dialog_free() may destroy it, once the background work has stopped. */
  g_signal_connect (frame->window, "delete-event", G_CALLBACK (gtk_widget_hide_on_delete), NULL);
  rom_shortcut_add (frame, "F1", ROM_KEY_ANYWHERE, _ ("Help"), G_CALLBACK (show_help), frame);
}

#define PANEL(folder) rom_##folder##_panel_attach,

static void
attach_panel (RomFrame *frame)
{
  void (*const panels[]) (RomFrame *) = { ROM_EACH_TOOL (PANEL) };

  if (frame->tool->generator != NULL)
    rom_preview_attach (frame);
  for (guint i = 0; i < G_N_ELEMENTS (panels); i++)
    if (rom_tool_list ()[i] == frame->tool)
      panels[i](frame);
}

static const char *
follow_the_artwork (RomSettings *settings, const RomSettings *before, gpointer frame)
{
  const RomSite *site = rom_matching_is_on (settings) ? rom_frame_site (frame, settings) : NULL;

  return site != NULL ? rom_matching_follow (settings, before, &site->backdrop, site->width) : NULL;
}

RomFrame *
rom_dialog_new (const RomSettings *settings, const RomHost *host)
{
  RomFrame *frame = g_new0 (RomFrame, 1);
  g_autoptr (RomSettings) origin = rom_origin_load (settings, host->folder);
  GtkWidget *left, *sidebar, *content;

  frame->model = rom_model_new (settings, origin);
  frame->host = host;
  frame->tool = rom_settings_get_tool (settings);
  if (frame->tool->generator != NULL && frame->tool->generator->match != NULL)
    rom_model_set_amender (frame->model, follow_the_artwork, frame);
  frame->form = (RomForm){ frame->model, host, gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL) };
  frame->canvas = rom_canvas_new ();
  rom_widgets_load_style ();
  window_new (frame);
  rom_frame_watch_model (frame);
  frame->canvas_box = rom_box_new (GTK_ORIENTATION_HORIZONTAL, frame->canvas->widget, NULL);
  left = rom_box_new (GTK_ORIENTATION_VERTICAL, frame->canvas_box,
                      frame->toolbar = rom_toolbar_new (frame), NULL);
  gtk_container_add (GTK_CONTAINER (left), rom_gallery_attach (frame));
  content = rom_box_new (GTK_ORIENTATION_HORIZONTAL, left, sidebar = sidebar_new (frame), NULL);
  g_object_set (content, "margin", 5, "margin-bottom", MARGIN, "spacing", 2 * ROM_SPACING, NULL);
  gtk_container_set_border_width (GTK_CONTAINER (frame->window), 4);
  gtk_container_add (GTK_CONTAINER (gtk_dialog_get_content_area (GTK_DIALOG (frame->window))),
                     content);
  if (host->layer_settings != NULL)
    gtk_container_add_with_properties (GTK_CONTAINER (sidebar), rom_layer_choice_new (frame),
                                       "position", 0, NULL);
  attach_panel (frame);
  gtk_widget_show_all (content);
  rom_assign_mnemonics (frame->window);
  gtk_widget_grab_focus (frame->canvas->widget);
  rom_frame_say (frame, host->notice, FALSE);
  rom_recorder_attach (frame);
  return frame;
}

/* A file needs a name, and must not replace another unasked. */
static gboolean
settle_file (RomFrame *frame)
{
  const RomSettings *settings = rom_model_get (frame->model);
  g_autofree char *path = NULL;
  g_autofree char *question = NULL;

  if (frame->tool->generator == NULL || !rom_output_is_files (settings))
    return TRUE;
  if (!rom_settings_has (settings, "file"))
    {
      gboolean is_svg = rom_settings_is (settings, "output", "svg");
      g_autofree char *name = g_strconcat (frame->tool->name, is_svg ? ".svg" : ".png", NULL);
      g_autofree char *chosen = rom_choose_file (
          frame->status, _ (rom_tool_find_param (frame->tool, "file")->tooltip), name);

      if (chosen != NULL)
        rom_model_set (frame->model, "file", chosen, NULL);
      /* The chooser has asked about that very name. */
      if (chosen == NULL || is_svg)
        return chosen != NULL;
    }
  path = rom_output_get_path (rom_model_get (frame->model), 1);
  question = g_strdup_printf (_ ("Replace the file “%s”?"), path);
  return !g_file_test (path, G_FILE_TEST_EXISTS)
         || rom_confirm (frame->status, question, _ ("_Replace"));
}

static void
note_decision (int *decision, int response)
{
  if (response != RESPONSE_RESET && response != GTK_RESPONSE_HELP)
    *decision = response;
}

/* gtk_dialog_run() would make it modal, and so keep it above its own help. */
RomSettings *
rom_dialog_run (RomFrame *frame)
{
  int decision = 0;
  gulong handler =
      g_signal_connect_swapped (frame->window, "response", G_CALLBACK (note_decision), &decision);

  gtk_widget_show (frame->window);
  while (decision == 0)
    {
      g_main_context_iteration (NULL, TRUE);
      if (decision == GTK_RESPONSE_OK && !(settle_file (frame) && rom_layer_choice_confirm (frame)))
        decision = 0;
    }
  g_signal_handler_disconnect (frame->window, handler);
  return decision == GTK_RESPONSE_OK ? rom_settings_copy (rom_model_get (frame->model)) : NULL;
}

void
rom_dialog_free (RomFrame *frame)
{
  gtk_widget_hide (frame->window);
  rom_model_close (frame->model);
  gtk_widget_destroy (frame->window);
  gdk_display_flush (gdk_display_get_default ());
  g_object_unref (frame->form.labels);
  g_object_unref (frame->model);
  g_clear_pointer (&frame->shortcuts, g_array_unref);
  g_free (frame->note);
  g_free (frame->hint);
  g_free (frame->message);
  g_free (frame);
}
