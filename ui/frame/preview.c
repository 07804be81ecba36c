/* Renders a generator's settings onto the canvas, from coarse to fine. */
#include "ui/frame/preview.h"
#include "ui/base/worker.h"
#include "ui/frame/frame.h"

#define CACHE_BYTES (400 << 20)

typedef struct
{
  RomFrame *frame;
  RomWorker *worker;
  RomCache *cache;
  GList *passes; /* those that are asked for, whose motion still grows */

  gint64 draft_time; /* what the last draft at full size took */
} Preview;

typedef struct
{
  Preview *preview;
  RomSettings *settings;
  RomStage *stage; /* at full size */
  const RomBackdrop *backdrop;
  int shrink; /* 0 for the final pass */
  cairo_matrix_t motion;
  cairo_surface_t *picture;
  char *note;
  const char *warning;
  gint64 time;
  GError *error;
} Pass;

static void
pass_free (gpointer data)
{
  Pass *pass = data;

  pass->preview->passes = g_list_remove (pass->preview->passes, pass);
  rom_settings_free (pass->settings);
  g_free (pass->stage);
  cairo_surface_destroy (pass->picture);
  g_free (pass->note);
  g_clear_error (&pass->error);
  g_free (pass);
}

static void
render (gpointer data, RomJob *job)
{
  Pass *pass = data;
  g_autofree RomStage *stage = g_memdup2 (pass->stage, sizeof *stage);
  g_autoptr (RomScene) scene = NULL;
  int shrink = MAX (pass->shrink, 1);

  pass->time = g_get_monotonic_time ();
  stage->draft = pass->shrink > 0;
  rom_stage_resize (stage, (stage->width + shrink - 1) / shrink,
                    (stage->height + shrink - 1) / shrink);
  scene = rom_scene_new (pass->settings, stage, job, &pass->error);
  if (scene == NULL)
    return;
  pass->shrink = scene->is_final ? 0 : pass->shrink;
  pass->picture = rom_picture_render (scene, pass->backdrop, job);
  pass->note = g_strdup (scene->note);
  pass->warning = scene->warning;
  pass->time = g_get_monotonic_time () - pass->time;
}

static void start_pass (Preview *preview, int shrink, gboolean is_first);

/* Drafts of fewer pixels are passed over while the full size comes quickly anyway. */
static int
next_shrink (const Pass *pass)
{
  if (pass->shrink <= 1)
    return 0;
  return pass->shrink > 2 && pass->time * pass->shrink * pass->shrink > 150000 ? 2 : 1;
}

static void
on_rendered (gpointer data)
{
  Pass *pass = data;
  Preview *preview = pass->preview;
  RomFrame *frame = preview->frame;
  gboolean is_stale = rom_worker_is_behind (preview->worker),
           is_last = pass->shrink == 0 || pass->error != NULL;

  if (pass->picture != NULL)
    {
      rom_canvas_show (frame->canvas, pass->picture, &pass->motion);
      preview->draft_time =
          pass->shrink > 0 ? pass->time * pass->shrink * pass->shrink : preview->draft_time;
    }
  if (is_stale)
    return;
  rom_model_report (frame->model, pass->error);
  if (pass->error == NULL)
    {
      rom_frame_set_note (frame, pass->note);
      rom_frame_set_warning (frame, pass->warning);
    }
  rom_frame_set_busy (frame, !is_last);
  if (!is_last)
    start_pass (preview, next_shrink (pass), FALSE);
}

static void
start_pass (Preview *preview, int shrink, gboolean is_first)
{
  static const RomTask first = { render, on_rendered, pass_free, TRUE },
                       later = { render, on_rendered, pass_free, FALSE };
  RomFrame *frame = preview->frame;
  const RomSettings *settings = rom_model_get (frame->model);
  int scale = gtk_widget_get_scale_factor (frame->canvas->widget);
  g_autoptr (GError) error = NULL;
  RomStage *stage = rom_frame_stage (frame, settings, &error);
  Pass *pass;

  if (stage == NULL)
    {
      rom_model_report (frame->model, error);
      return;
    }
  rom_stage_resize (stage, stage->width * scale, stage->height * scale);
  stage->cache = preview->cache;
  pass = g_new (Pass, 1);
  *pass = (Pass){ preview, rom_settings_copy (settings),
                  stage,   &rom_frame_site (frame, settings)->backdrop,
                  shrink,  { 1, 0, 0, 1, 0, 0 } };
  preview->passes = g_list_prepend (preview->passes, pass);
  rom_worker_submit (preview->worker, is_first ? &first : &later, pass);
}

static void
refresh (gpointer data)
{
  Preview *preview = data;
  RomFrame *frame = preview->frame;
  int shrink = frame->tool->generator->draft_shrink;

  if (frame->canvas->width <= 1 && frame->canvas->height <= 1)
    return;
  rom_frame_set_busy (frame, TRUE);
  if (shrink > 1 && preview->draft_time > 0 && preview->draft_time < 100000)
    shrink = preview->draft_time < 25000 ? 1 : 2;
  start_pass (preview, shrink, TRUE);
}

static void
on_changed (Preview *preview)
{
  RomFrame *frame = preview->frame;
  const RomSite *site = rom_frame_site (frame, rom_model_get (frame->model));

  /* After anything but a gesture or a slider, the next picture may be far slower than the last. */
  if (rom_model_get_source (frame->model) == NULL)
    preview->draft_time = 0;
  rom_canvas_set_site (frame->canvas, site);
  refresh (preview);
}

static void
on_gesture (const RomGesture *gesture, gpointer data)
{
  Preview *preview = data;
  RomFrame *frame = preview->frame;
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (frame->model));
  g_autofree RomStage *stage = rom_frame_stage (frame, settings, NULL);

  if (stage == NULL)
    return;
  if (!frame->tool->generator->navigate (settings, stage, gesture))
    {
      rom_frame_say (
          frame,
          gesture->zoom > 1 ? _ ("This is the limit of precision here, so the zoom stops.") : NULL,
          FALSE);
      return;
    }
  /* A picture of the plane moves as a whole. A figure moves over artwork that stays. */
  if (frame->tool->generator->draft_shrink > 1)
    {
      rom_motion_add (&frame->canvas->motion, gesture);
      for (const GList *link = preview->passes; link != NULL; link = link->next)
        rom_motion_add (&((Pass *) link->data)->motion, gesture);
      gtk_widget_queue_draw (frame->canvas->widget);
    }
  rom_model_replace (frame->model, settings, preview);
}

static void
on_home (gpointer data)
{
  RomFrame *frame = ((Preview *) data)->frame;
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (frame->model));

  for (const char *const *key = frame->tool->generator->framing_keys; *key != NULL; key++)
    rom_settings_take (settings, rom_model_get_origin (frame->model), *key);
  rom_model_leap (frame->model, settings, NULL);
}

static void
preview_free (gpointer data)
{
  rom_cache_unref (((Preview *) data)->cache);
  g_free (data);
}

void
rom_preview_attach (RomFrame *frame)
{
  Preview *preview = rom_widget_own (frame->window, g_new (Preview, 1), preview_free);

  *preview = (Preview){ frame, rom_worker_new (frame->model, frame->host->n_threads),
                        rom_cache_new (CACHE_BYTES) };
  frame->canvas->on_gesture = on_gesture;
  frame->canvas->on_resize = refresh;
  frame->canvas->on_home = on_home;
  frame->canvas->data = preview;
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (on_changed), preview);
  on_changed (preview);
}
