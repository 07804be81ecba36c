/* Takes any bytes through one of the parsers, and on to a tiny render. */
#include "tests/fuzz/targets.h"

#include "core/base/file.h"
#include "core/catalog/keyfile.h"
#include "core/dimension/fit/measurement.h"
#include "core/dimension/report/report.h"
#include "core/dimension/report/table.h"
#include "core/ifs/maps.h"
#include "core/importers/import.h"
#include "core/layer/past.h"
#include "core/layer/record.h"
#include "core/paste/paste.h"
#include "core/paste/typed.h"
#include "core/scene/scene.h"
#include "core/scene/spots.h"

#define SIDE 6

const char *const fuzz_targets[] = { "settings", "rules", "formula", "function", "paste",   "l",
                                     "ifs",      "kfr",   "map",     "explorer", "compose", "spots",
                                     "record",   "par",   "frm",     "ugr",      NULL };

typedef struct
{
  RomJob *job;
  GAsyncQueue *done;
  double patience;
} Watch;

static gpointer
watch (gpointer data)
{
  const Watch *w = data;

  if (g_async_queue_timeout_pop (w->done, (guint64) (w->patience * G_USEC_PER_SEC)) == NULL)
    rom_job_cancel (w->job);
  return NULL;
}

static gboolean
refuse (const GError *error)
{
  g_assert_true (error != NULL && *error->message != '\0');
  g_assert_true (g_utf8_validate (error->message, -1, NULL));
  return FALSE;
}

/* What is accepted must also survive being saved and opened. */
static void
check_round_trip (const RomSettings *settings)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *saved = rom_keyfile_format (settings);
  g_autoptr (RomSettings) opened = rom_keyfile_parse (NULL, saved, NULL, &error);
  g_autofree char *again = NULL;

  g_assert_no_error (error);
  again = rom_keyfile_format (opened);
  g_assert_cmpstr (again, ==, saved);
}

/* A disc with a line across it. */
static gboolean
measure (const RomSettings *settings, RomJob *job)
{
  g_autoptr (RomScan) scan = rom_scan_new (60, 50, 1, NULL);
  g_autoptr (RomMeasurement) measurement = NULL;

  for (int y = 0; y < scan->height; y++)
    for (int x = 0; x < scan->width; x++)
      *rom_scan_at (scan, x, y) = x == y ? 0 : hypot (x - 30, y - 25) < 18 ? 150 : 240;
  measurement = rom_measurement_new (scan, settings, NULL, NULL, job);
  if (measurement->error != NULL)
    refuse (measurement->error);
  else
    g_free (rom_measurement_csv (measurement));
  return TRUE;
}

static gboolean
render (const RomSettings *settings, const GArray *spots, RomJob *job)
{
  g_autoptr (GError) error = NULL;
  g_autofree RomStage *stage = NULL;
  g_autoptr (RomScene) scene = NULL;
  g_autofree RomColor *pixels = NULL;

  check_round_trip (settings);
  if (rom_settings_get_tool (settings)->generator == NULL)
    return measure (settings, job);
  stage = rom_stage_new (settings, SIDE, SIDE, NULL, &error);
  if (stage != NULL)
    stage->spots = spots;
  scene = stage != NULL ? rom_scene_new (settings, stage, job, &error) : NULL;
  if (scene == NULL)
    return refuse (error);
  pixels = rom_scene_render_all (scene, job);
  for (int i = 0; pixels != NULL && i < SIDE * SIDE; i++)
    g_assert_true (isfinite (pixels[i].r + pixels[i].g + pixels[i].b + pixels[i].a));
  return TRUE;
}

static gboolean
run_settings (const char *text, RomJob *job)
{
  g_autoptr (GError) error = NULL;
  g_auto (RomReading) reading = { 0 };
  g_autoptr (RomSettings) settings = rom_typed_parse (NULL, text, NULL, &reading, &error);

  return settings != NULL ? render (settings, NULL, job) : refuse (error);
}

/* The lines are the notation, the axiom and then the rules. */
static gboolean
run_rules (const char *text, RomJob *job)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  g_autoptr (GString) settings = g_string_new ("[lsystem]\ngenerations=3");

  for (int i = 0; lines[i] != NULL; i++)
    if (i < 2)
      g_string_append_printf (settings, "\n%s=%s", i == 0 ? "notation" : "axiom", lines[i]);
    else
      g_string_append_printf (settings, "\nrule%d=%s", i - 1, lines[i]);
  return run_settings (settings->str, job);
}

/* Into each dialog, and into its rules or maps. */
static gboolean
run_paste (const char *text, RomJob *job)
{
  const RomTool *tool = rom_tool_list ()[strlen (text) % 4];
  g_autoptr (RomSettings) present = rom_settings_new (tool);
  g_auto (RomReading) reading = { present };
  g_autoptr (GError) error = NULL;
  g_autoptr (RomSettings) typed = rom_typed_apply (present,
                                                   tool == &rom_lsystem_tool ? "rule"
                                                   : tool == &rom_ifs_tool   ? "map"
                                                                             : "width",
                                                   text, TRUE, &reading, NULL);
  g_autoptr (RomSettings) settings = rom_paste_read (text, &reading, &error);
  g_autofree char *said = rom_reading_format (&reading, TRUE);

  if (typed != NULL)
    check_round_trip (typed);
  g_assert_true (said == NULL || g_utf8_validate (said, -1, NULL));
  return settings != NULL ? render (settings, NULL, job) : refuse (error);
}

static gboolean
run_spots (const char *text, RomJob *job)
{
  g_autoptr (RomSettings) settings =
      rom_keyfile_parse (NULL, "[lsystem]\naxiom=F\nscatter=path\ncount=3", NULL, NULL);
  g_autoptr (GArray) spots = rom_spots_parse (text);

  return render (settings, spots, job);
}

static gboolean
run_import (const char *target, const char *text, RomJob *job)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *name = g_strconcat ("input.", target, NULL);
  g_autoptr (GPtrArray) entries = rom_import_text (text, name, &error);
  gboolean accepted = FALSE;

  if (entries == NULL)
    return refuse (error);
  for (guint i = 0; i < MIN (entries->len, 3); i++)
    {
      g_autoptr (RomSettings) settings = rom_entry_read (entries->pdata[i], NULL, &error);

      accepted |= settings != NULL ? render (settings, NULL, job) : refuse (error);
      g_clear_error (&error);
    }
  return accepted;
}

static void
read_stripes (const RomRect *rect, guint8 *pixels, gpointer unused)
{
  for (gsize i = 0; i < rom_rect_area (rect); i++)
    pixels[i] = (guint8) (i * i);
}

static gboolean
run_record (const char *text)
{
  g_autoptr (RomInlay) inlay = NULL;
  g_autoptr (RomFingerprint) print = NULL;
  RomChange change;
  int width, height;

  if (!rom_record_parse (text, &inlay, &print))
    return FALSE;
  rom_past_find (print, &(RomLayerReader){ 3 * SIDE, 2 * SIDE, { .gray = TRUE }, read_stripes },
                 &change);
  rom_inlay_move (inlay, &change.motion);
  rom_inlay_get_render_size (inlay, &width, &height);
  g_assert_true (width > 0 && height > 0 && rom_inlay_clip_at (inlay, (RomPoint){ 1, 1 }) <= 1);
  return TRUE;
}

static gboolean
run (const char *target, const char *text, RomJob *job)
{
  g_autofree char *settings = NULL;

  if (g_str_equal (target, "formula"))
    settings = g_strconcat ("[escape-time]\niterations=20\nformula=", text, NULL);
  if (g_str_equal (target, "function"))
    settings = g_strconcat ("[newton]\niterations=20\nfunction=", text, NULL);
  if (settings != NULL || g_str_equal (target, "settings"))
    return run_settings (settings != NULL ? settings : text, job);
  if (g_str_equal (target, "record"))
    return run_record (text);
  if (g_str_equal (target, "spots"))
    return run_spots (text, job);
  if (g_str_equal (target, "rules"))
    return run_rules (text, job);
  return g_str_equal (target, "paste") ? run_paste (text, job) : run_import (target, text, job);
}

gboolean
fuzz_one (const char *target, const char *bytes, gsize length, double patience)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = rom_file_decode (bytes, length, &error);
  g_autoptr (RomJob) job = rom_job_new (1);
  g_autoptr (GAsyncQueue) done = g_async_queue_new ();
  Watch w = { job, done, patience };
  GThread *watcher = g_thread_new ("watch", watch, &w);
  gboolean accepted = text != NULL ? run (target, text, job) : refuse (error);

  g_async_queue_push (done, &w);
  g_thread_join (watcher);
  return accepted;
}
