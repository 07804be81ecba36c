/* The button with which a click finds a small copy of the set. */
#include "ui/escape/finder.h"

#include "core/escape/minibrot.h"
#include "ui/base/worker.h"
#include "ui/plane/location.h"

#define TICK_MILLISECONDS 100

struct RomFinder
{
  RomFrame *frame;
  RomWorker *worker;
  GtkWidget *row, *button, *bar;
  guint tick;
};

typedef struct
{
  RomFinder *finder;
  RomSettings *settings;
  RomView view;
  RomPoint at;
  int period;
  GError *error;
} Search;

gboolean
rom_finder_is_armed (const RomFinder *finder)
{
  return gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (finder->button));
}

static void
stop (RomFinder *finder)
{
  rom_worker_cancel (finder->worker);
  g_clear_handle_id (&finder->tick, g_source_remove);
  gtk_widget_hide (finder->bar);
}

static void
work (gpointer data, RomJob *job)
{
  Search *search = data;

  search->period =
      rom_minibrot_frame (search->settings, &search->view, search->at, job, &search->error);
}

static void
on_done (gpointer data)
{
  const Search *search = data;
  RomFinder *finder = search->finder;
  g_autofree char *found = g_strdup_printf (_ ("Found a copy of period %d."), search->period);

  stop (finder);
  if (search->period > 0)
    {
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (finder->button), FALSE);
      rom_model_leap (finder->frame->model, search->settings, NULL);
    }
  rom_frame_say (finder->frame, search->period > 0 ? found : search->error->message, FALSE);
}

static void
search_free (gpointer data)
{
  Search *search = data;

  rom_settings_free (search->settings);
  g_clear_error (&search->error);
  g_free (search);
}

/* How many steps a search takes is not known, so the bar only shows that it goes on. */
static gboolean
on_tick (gpointer data)
{
  const RomFinder *finder = data;

  gtk_widget_show (finder->bar);
  gtk_progress_bar_pulse (GTK_PROGRESS_BAR (finder->bar));
  return G_SOURCE_CONTINUE;
}

void
rom_finder_search (RomFinder *finder, RomPoint at)
{
  static const RomTask task = { work, on_done, search_free };
  Search search = { finder, .at = at };

  if (!rom_location_view (finder->frame, &search.view))
    return;
  stop (finder);
  search.settings = rom_settings_copy (rom_model_get (finder->frame->model));
  rom_worker_submit (finder->worker, &task, g_memdup2 (&search, sizeof search));
  finder->tick = g_timeout_add (TICK_MILLISECONDS, on_tick, finder);
}

/* A search's result would undo the change. */
static void
on_changed (RomFinder *finder)
{
  gboolean suits = rom_minibrot_suits (rom_model_get (finder->frame->model));

  stop (finder);
  gtk_widget_set_visible (finder->row, suits);
  if (!suits)
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (finder->button), FALSE);
}

RomFinder *
rom_finder_new (RomFrame *frame, GCallback on_toggled, gpointer data)
{
  RomFinder *finder = rom_widget_own (frame->window, g_new0 (RomFinder, 1), g_free);

  finder->frame = frame;
  finder->worker = rom_worker_new (frame->model, 1);
  finder->button = gtk_toggle_button_new_with_label (_ ("Find Minibrot"));
  rom_widget_describe (
      finder->button, _ ("Find Minibrot"),
      _ ("The next click goes to a small copy of the set near it. Press again to cancel."));
  finder->bar = g_object_new (GTK_TYPE_PROGRESS_BAR, "no-show-all", TRUE, NULL);
  finder->row = rom_form_labelled (
      &frame->form, "", rom_box_new (GTK_ORIENTATION_VERTICAL, finder->button, finder->bar, NULL),
      NULL);
  gtk_widget_show_all (finder->row);
  gtk_widget_set_no_show_all (finder->row, TRUE);
  on_changed (finder);
  g_signal_connect_swapped (finder->button, "toggled", G_CALLBACK (stop), finder);
  g_signal_connect_swapped (finder->button, "toggled", on_toggled, data);
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (on_changed), finder);
  g_signal_connect_swapped (frame->model, "closing", G_CALLBACK (stop), finder);
  return finder;
}

GtkWidget *
rom_finder_get_row (const RomFinder *finder)
{
  return finder->row;
}
