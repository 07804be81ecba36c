/* The whole call inside one GIMP: its time beside that of other ways, and its memory. */
#include "tests/benchmarks/timing.h"
#include "tests/gimp/driver.h"
#include "tests/support/atlas.h"

typedef struct
{
  const char *name;
  Canvas canvas;
  const char *settings;
} Call;

static void
call (gpointer data)
{
  const Call *c = data;

  run (c->name, c->canvas.image, c->canvas.layer, c->settings);
}

#if GIMP_MAJOR_VERSION == 2
static void
call_explorer (gpointer data)
{
  const Call *c = data;

  run_explorer (c->canvas.image, c->canvas.layer, c->settings);
}

static void
against_explorer (void)
{
  g_auto (Canvas) canvas = canvas_new (1920, 1080, GIMP_RGB_IMAGE, U8, NULL);
  double our_mean = 1, their_mean = 1;

  for (const View *v = views; v < views + G_N_ELEMENTS (views); v++)
    {
      g_autofree char *settings = view_settings (v);
      g_autofree char *preset = g_strdup_printf (
          "xmin: %.17g\nxmax: %.17g\nymin: %.17g\nymax: %.17g\niter: %d", v->re - v->width / 2,
          v->re + v->width / 2, v->im - v->width * 9 / 32, v->im + v->width * 9 / 32, v->limit);
      g_autofree char *title = g_strconcat (v->name, ", against Fractal Explorer", NULL);
      double ours = best_time (call, &(Call){ "escape-time", canvas, settings }),
             theirs = best_time (call_explorer, &(Call){ NULL, canvas, preset });

      report_speedup (title, ours, theirs, 8);
#ifdef ROM_EMBREE
      if (v == views)
        report_cost ("  English Oak, against that call of Explorer",
                     best_time (call, &(Call){ "lsystem", canvas, "preset=English Oak" }), theirs,
                     3);
#endif
      our_mean *= cbrt (ours);
      their_mean *= cbrt (theirs);
    }
  report_speedup ("geometric mean", our_mean, their_mean, 12);
}
#endif

typedef struct
{
  int done;
  double megabytes;
} Watch;

static gpointer
watch_memory (gpointer data)
{
  Watch *watch = data;

  for (int process = 0; !g_atomic_int_get (&watch->done); g_usleep (5000))
    {
      g_autofree char *path =
          g_strdup_printf ("/proc/%d/status", process = process != 0 ? process : find_plug_in ());
      g_autofree char *status = NULL;
      const char *peak =
          g_file_get_contents (path, &status, NULL, NULL) ? strstr (status, "VmHWM:") : NULL;

      watch->megabytes = peak != NULL ? g_ascii_strtod (peak + 6, NULL) / 1024 : watch->megabytes;
    }
  return NULL;
}

static double
memory_of (Call *c)
{
  Watch watch = { 0 };
  GThread *thread = g_thread_new (NULL, watch_memory, &watch);

  call (c);
  g_atomic_int_set (&watch.done, TRUE);
  g_thread_join (thread);
  return watch.megabytes;
}

static void
read_pixels (gpointer data)
{
  g_bytes_unref (read_bytes (((Canvas *) data)->layer, NULL));
}

static void
measure_page (const char *title, int width, int height, GimpImageType type, double most_megabytes)
{
  g_auto (Canvas) canvas = canvas_new (width, height, type, U8, NULL);
  Call c = { "dimension", canvas, "" };
  gimp_image_undo_disable (canvas.image);
  run ("lsystem", canvas.image, canvas.layer,
       "preset=Koch Snowflake ;; generations=7 ;; line-width=5 ;; background=#f0e8d8");
  report_cost (title, best_time (call, &c), best_time (read_pixels, &canvas), 3);
  report_memory ("  its memory", memory_of (&c), most_megabytes);
}

/* A4 at 600 dpi has as many pixels. */
static void
measure_map (void)
{
  g_autoptr (AtlasPage) page = atlas_draw (ATLAS_TINTS, 1, 7.44, 0);
  g_auto (Canvas) canvas = canvas_of_scan (page->scan);
  Call guessed = { "dimension", canvas, "preset=Coastline" },
       marked = { "dimension", canvas, page->marks };
  double reading = best_time (read_pixels, &canvas);

  report_cost ("coast on a color A4 map, against reading it", best_time (call, &guessed), reading,
               6);
  report_cost ("  with marks", best_time (call, &marked), reading, 6);
  report_memory ("  its memory", memory_of (&guessed), 1000);
}

static void
large_renders (void)
{
  const struct
  {
    const char *name, *settings;
    double most;
  } renders[] = {
    { "escape-time", "antialias=1", 300 },
    { "ifs", "", 1000 },
    { "lsystem", "preset=Oak", 300 },
#ifdef ROM_EMBREE
    { "lsystem", "preset=English Oak ;; scale=30", 1000 },
#endif
  };
  g_auto (Canvas) canvas = canvas_new (16384, 16384, GIMP_RGBA_IMAGE, U8, NULL);

  gimp_image_undo_disable (canvas.image);
  for (guint i = 0; i < G_N_ELEMENTS (renders); i++)
    {
      g_autofree char *title =
          g_strconcat (renders[i].name, " ", renders[i].settings, " at 16384 x 16384", NULL);

      report_memory (title, memory_of (&(Call){ renders[i].name, canvas, renders[i].settings }),
                     renders[i].most);
    }
}

void
time_deep_views (void)
{
  g_auto (Canvas) canvas = canvas_new (640, 360, GIMP_RGB_IMAGE, U8, NULL);

  for (const char *const *name = (const char *const[]){ "1e14", "1e50", "5e113", "4e533", NULL };
       *name != NULL; name++)
    {
      g_autofree char *path = g_strdup_printf (SOURCE_DIR "/../shared/files/kfr/%s.kfr", *name);
      g_auto (Answer) imported = call_on_file ("import", path, "");
      g_autofree char *settings = g_strconcat (imported.text, "antialias=1", NULL);
      g_autofree char *title = g_strconcat ("deep ", *name, " at 640 x 360", NULL);

      if (settings != NULL)
        report_time (title, best_time (call, &(Call){ "render", canvas, settings }), 0);
    }
}

int
run_benchmarks (void)
{
  g_auto (Canvas) canvas = canvas_new (3840, 2160, GIMP_RGBA_IMAGE, U8, NULL);

#if GIMP_MAJOR_VERSION == 2
  against_explorer ();
#endif
  time_deep_views ();
  report_time ("fern at 3840 x 2160", best_time (call, &(Call){ "ifs", canvas, "" }), 0);
  measure_page ("gray A4 scan, against reading it", 4960, 7016, GIMP_GRAY_IMAGE, 400);
  measure_page ("color A4 scan, against reading it", 4960, 7016, GIMP_RGB_IMAGE, 400);
  measure_map ();
  measure_page ("ten color A4 scans, against reading them", 15685, 22187, GIMP_RGB_IMAGE, 0);
  large_renders ();
  return targets_missed ();
}
