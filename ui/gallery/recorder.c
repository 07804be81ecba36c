/* Keeps the dialog's states among the recent ones.
 *
 * One stretch of work is one state, which is written again as it goes on. A new one starts with
 * another preset, with a leap, and after a while, so that a long visit leaves a trail. */
#include "ui/gallery/recorder.h"

#include <glib/gstdio.h>

#include "core/catalog/keyfile.h"
#include "core/catalog/recents.h"
#include "ui/frame/shortcuts.h"

#define PAUSE_MILLISECONDS 700
#define STRETCH (120 * G_TIME_SPAN_SECOND)
#define THUMBNAIL_SIDE 300

typedef struct
{
  RomFrame *frame;
  gint64 began;        /* of the state that is being written; 0 if the next is a new one */
  gboolean is_pending; /* the files are behind the dialog */
  gboolean is_starting_over, has_complained;
  guint timer;
} Recorder;

static cairo_surface_t *
thumbnail_of (cairo_surface_t *picture)
{
  int width = cairo_image_surface_get_width (picture),
      height = cairo_image_surface_get_height (picture);

  return rom_picture_stretch (picture, NULL, MAX (THUMBNAIL_SIDE * width / MAX (width, height), 1),
                              MAX (THUMBNAIL_SIDE * height / MAX (width, height), 1));
}

static void
write_state (Recorder *recorder)
{
  RomFrame *frame = recorder->frame;
  g_autoptr (RomSettings) settings = NULL;
  g_autoptr (cairo_surface_t) thumbnail = NULL;
  g_autoptr (GError) error = NULL;

  if (!recorder->is_pending)
    return;
  settings = rom_settings_copy (rom_model_get (frame->model));
  thumbnail = frame->canvas->picture != NULL ? thumbnail_of (frame->canvas->picture) : NULL;
  rom_settings_reset_output (settings);
  if (recorder->began == 0)
    recorder->began = g_get_real_time ();
  if (!rom_recents_save (settings, thumbnail, recorder->began, frame->host->folder,
                         frame->host->subject, &error)
      && !recorder->has_complained)
    {
      g_prefix_error (&error, "%s", _ ("These settings cannot be remembered: "));
      rom_frame_say (frame, error->message, FALSE);
      recorder->has_complained = TRUE;
    }
  recorder->is_pending = FALSE;
}

/* The settings are written at once, since it may be their picture that ends in a crash. They are
 * written again until that picture is done. */
static gboolean
on_timer (gpointer data)
{
  Recorder *recorder = data;
  gboolean is_busy;

  g_object_get (recorder->frame->spinner, "active", &is_busy, NULL);
  is_busy &= recorder->is_pending;
  write_state (recorder);
  recorder->is_pending = is_busy;
  recorder->timer = is_busy ? recorder->timer : 0;
  return is_busy;
}

static void
on_leaving (Recorder *recorder)
{
  write_state (recorder);
  recorder->began = 0;
}

static void
on_starting_over (Recorder *recorder)
{
  recorder->is_starting_over = TRUE;
}

/* A preset, or a recent state as it was, can be had again anyway. */
static void
on_changed (Recorder *recorder)
{
  gboolean was_picked = recorder->is_starting_over;

  recorder->is_starting_over = FALSE;
  if (was_picked)
    return;
  if (g_get_real_time () - recorder->began > STRETCH)
    recorder->began = 0;
  recorder->is_pending = TRUE;
  if (recorder->timer == 0)
    recorder->timer = g_timeout_add (PAUSE_MILLISECONDS, on_timer, recorder);
}

static void
on_closing (Recorder *recorder)
{
  g_clear_handle_id (&recorder->timer, g_source_remove);
  write_state (recorder);
}

static gint64
changed_at (const char *path)
{
  GStatBuf status;

  return g_stat (path, &status) == 0 ? status.st_mtime : 0;
}

/* OK saves the last values after the last state. */
static gboolean
has_unfinished_visit (const RomFrame *frame)
{
  g_autoptr (GPtrArray) recents =
      rom_recents_list (frame->tool, frame->host->folder, frame->host->subject);
  g_autofree char *last_values = rom_presets_last_values_path (frame->tool, frame->host->folder);

  return recents->len > 0
         && changed_at (((const RomRecent *) recents->pdata[0])->path) > changed_at (last_values);
}

void
rom_recorder_attach (RomFrame *frame)
{
  Recorder *recorder = rom_widget_own (frame->window, g_new0 (Recorder, 1), g_free);

  recorder->frame = frame;
  g_object_connect (frame->model, "swapped-signal::changed", on_changed, recorder,
                    "swapped-signal::leaving", on_leaving, recorder,
                    "swapped-signal::starting-over", on_starting_over, recorder,
                    "swapped-signal::closing", on_closing, recorder, NULL);
  if (frame->message == NULL && has_unfinished_visit (frame))
    {
      g_autofree char *keys = rom_shortcut_label (ROM_RECENT_KEYS);
      g_autofree char *offer =
          g_strdup_printf (_ ("Your last visit ended without OK. Recent (%s) has it."), keys);

      rom_frame_say (frame, offer, FALSE);
    }
}
