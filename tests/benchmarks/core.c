/* The core's speed, each as a ratio to the plain way in the same run. */
#include <mpfr.h>
#include <png.h>
#include <stdlib.h>

#include "core/catalog/keyfile.h"
#include "core/catalog/presets.h"
#include "core/dimension/fit/measurement.h"
#include "core/escape/references.h"
#include "core/ifs/scene.h"
#include "core/importers/import.h"
#include "core/scene/picture.h"
#include "core/scene/reel.h"
#include "core/simd/kernels.h"
#include "tests/benchmarks/timing.h"
#include "tests/support/check.h"
#include "tests/support/plain.h"

typedef struct
{
  RomSettings *settings;
  int width, height;
  const char *png;
  int draft_shrink;
  gboolean is_unshared; /* each frame of a zoom is drawn by itself */
} Render;

static void
discard_tile (guint index, gpointer data)
{
  const RomScene *scene = ((gpointer *) data)[0];
  int size = scene->tile_size, columns = (scene->width - 1) / size + 1,
      x = (int) index % columns * size, y = (int) index / columns * size;
  g_autofree RomColor *pixels = g_new (RomColor, size * size);

  rom_scene_render (scene,
                    &(RomRect){ x, y, MIN (size, scene->width - x), MIN (size, scene->height - y) },
                    pixels, ((gpointer *) data)[1]);
}

/* With libpng's quick setting. cairo's own writer would take ten times as long as the fractal. */
static void
write_png (cairo_surface_t *surface, const char *path)
{
  png_image image = { .version = PNG_IMAGE_VERSION,
                      .width = cairo_image_surface_get_width (surface),
                      .height = cairo_image_surface_get_height (surface),
                      .format = G_BYTE_ORDER == G_LITTLE_ENDIAN ? PNG_FORMAT_BGRA : PNG_FORMAT_ARGB,
                      .flags = PNG_IMAGE_FLAG_FAST };

  g_assert_true (png_image_write_to_file (&image, path, FALSE,
                                          cairo_image_surface_get_data (surface), 0, NULL));
}

static void
render (gpointer data)
{
  const Render *r = data;
  g_autoptr (RomJob) job = rom_job_new (2);
  g_autofree RomStage *stage = rom_stage_new (r->settings, r->width, r->height, NULL, NULL);
  g_autoptr (RomScene) scene = NULL;
  g_autoptr (cairo_surface_t) surface = NULL;

  stage->draft = r->draft_shrink > 0;
  scene = rom_scene_new (r->settings, stage, job, NULL);
  if (r->png != NULL)
    surface = rom_picture_render (scene, NULL, job);
  else
    rom_job_for_each (
        job, ((r->width - 1) / scene->tile_size + 1) * ((r->height - 1) / scene->tile_size + 1),
        discard_tile, (gpointer[]){ scene, job });
  if (r->png != NULL && *r->png != '\0')
    write_png (surface, r->png);
}

static double
time_settings (const RomTool *tool, const char *text, int width, int height)
{
  g_autoptr (RomSettings) settings = settings_of (tool, text);

  return best_time (render, &(Render){ settings, width, height });
}

static void
run_program (gpointer command)
{
  g_autofree char *output = NULL;
  g_autofree char *errors = NULL;
  int status = 1;

  g_assert_true (g_spawn_command_line_sync (command, &output, &errors, &status, NULL)
                 && status == 0);
}

static void
compare_program (const char *name, const char *view, const char *command, double ours)
{
  g_autofree char *path = g_find_program_in_path (name);
  g_autofree char *title = g_strdup_printf ("%s with PNG, against %s", view, name);

  if (path != NULL)
    report_speedup (title, ours, best_time (run_program, (gpointer) command), 1);
}

/* XaoS and FractalNow are timed where they are installed. */
static void
escape_time (const View *view, const char *folder)
{
  g_autofree char *text = view_settings (view);
  g_autoptr (RomSettings) settings = settings_of (&rom_escape_tool, text);
  g_autofree char *png = g_build_filename (folder, "out.png", NULL);
  g_autofree char *script = g_build_filename (folder, "view", NULL);
  double height = view->width * 9 / 16,
         ours = best_time (render, &(Render){ settings, 1920, 1080, png });
  g_autofree char *xaos_view = g_strdup_printf (
      "(initstate)(formula 'mandel)(maxiter %d)(view %.17g %.17g %.17g %.17g)(usleep 30000)",
      view->limit, view->re, -view->im, view->width, height);
  g_autofree char *xaos =
      g_strdup_printf ("env QT_QPA_PLATFORM=offscreen xaos -render %s -size 1920x1080 -basename "
                       "%s/xaos -threads 2 -renderframerate 25",
                       script, folder);
  g_autofree char *now_view =
      g_strdup_printf ("c075\nmandelbrot\n%.17g %.17g\n%.17g %.17g\n1000 "
                       "%d\n1\n0x0\niterationcount\nsmooth\nlog\n0.5 0\n0 0xFF 1 0xFFFFFF\n",
                       view->re, view->im, view->width, height, view->limit);
  g_autofree char *now =
      g_strdup_printf ("fractalnow -q -c %s -x 1920 -y 1080 -j 2 -o %s", script, png);

  report_time (view->name, best_time (render, &(Render){ settings, 1920, 1080 }), 0);
  g_file_set_contents (script, xaos_view, -1, NULL);
  compare_program ("xaos", view->name, xaos, ours);
  g_file_set_contents (script, now_view, -1, NULL);
  compare_program ("fractalnow", view->name, now, ours);
}

#define FRM "statement1=z = 0: z = sqr(z) + pixel, |z| <= 1e6 ;; "

/* The typed ones are the same sets as the built-in ones, in forms that are not recognized. */
static void
typed_formulas (void)
{
  const char *const pairs[][4] = {
    { "typed degree 2",
      "formula=z^2+c ;; center-re=-0.743643887037151 ;; center-im=0.13182590420533",
      "formula=z^2-c ;; center-re=0.743643887037151 ;; center-im=0.13182590420533",
      "width=2e-5 ;; iterations=5000" },
    { "statements, in the seahorses", "center-re=-0.743643887037151",
      FRM "center-re=-0.743643887037151",
      "center-im=0.13182590420533 ;; width=2e-5 ;; iterations=5000" },
    { "statements, at the antenna", "center-re=-1.76", FRM "center-re=-1.76",
      "width=0.08 ;; iterations=5000" },
    { "statements, of the whole set", "center-re=-0.75", FRM "center-re=-0.75",
      "width=3.5 ;; iterations=1000" },
    { "typed degree 3", "formula=z^3+c", "formula=z^3+1e-99(c-1)z^2+1e-99z+c",
      "center-re=0.42 ;; center-im=0.02 ;; width=0.1 ;; iterations=2000" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      g_autofree char *built_in =
          g_strconcat (pairs[i][1], " ;; antialias=1 ;; ", pairs[i][3], NULL);
      g_autofree char *typed = g_strconcat (pairs[i][2], " ;; antialias=1 ;; ", pairs[i][3], NULL);

      report_cost (pairs[i][0], time_settings (&rom_escape_tool, typed, 1920, 1080),
                   time_settings (&rom_escape_tool, built_in, 1920, 1080), 3);
    }
}

static void
newton_plainly (gpointer sum)
{
  for (int y = 0; y < 1080; y++)
    for (int x = 0; x < 1920; x++)
      *(int *) sum += plain_newton ((x - 959.5) * 4.5 / 1920 + (y - 539.5) * 4.5 / 1920 * I, 200);
}

static void
newton (void)
{
  report_speedup ("Newton, against a C99 loop",
                  time_settings (&rom_newton_tool, "antialias=1", 1920, 1080),
                  best_time (newton_plainly, &(int){ 0 }), 8);
}

/* Scalar perturbation with rebasing and nothing else, in long doubles for their range. */
static int
perturb_plainly (const RomReference *reference, const long double *orbit, long double dc_re,
                 long double dc_im)
{
  long double re = 0, im = 0;

  for (int n = 1, m = 0; n <= reference->limit; n++)
    {
      long double x = 2 * orbit[2 * m] + re, y = 2 * orbit[2 * m + 1] + im,
                  next = x * re - y * im + dc_re;

      im = x * im + y * re + dc_im;
      re = next;
      m++;
      x = orbit[2 * m] + re;
      y = orbit[2 * m + 1] + im;
      if (x * x + y * y > 4)
        return n;
      if (x * x + y * y < re * re + im * im || m == reference->ends[0])
        re = x, im = y, m = 0;
    }
  return 0;
}

/* One pixel in 400 is iterated, and the time is scaled up. */
static double
time_plain_perturbation (const RomSettings *settings)
{
  g_autoptr (RomFormula) formula = rom_formula_new (settings, NULL);
  g_autoptr (RomJob) job = rom_job_new (1);
  g_autofree long double *orbit = NULL;
  RomReference *reference;
  RomPoint offset;
  RomView view;
  gint64 start, sum = 0;

  rom_view_init (&view, settings, 640, 360, NULL);
  reference =
      rom_reference_get (settings, formula, &view, rom_settings_int (settings, "iterations"), 4,
                         NULL, &offset, job, NULL);
  orbit = g_new0 (long double, 2 * reference->points->len);
  for (guint i = 0; i <= (guint) reference->ends[0]; i++)
    {
      RomWide z = rom_reference_at (reference, (int) i);

      orbit[2 * i] = ldexpl (z.re, z.exponent);
      orbit[2 * i + 1] = ldexpl (z.im, z.exponent);
    }
  start = g_get_monotonic_time ();
  for (int y = 10; y < 360; y += 20)
    for (int x = 10; x < 640; x += 20)
      {
        offset = rom_point_transform ((RomPoint){ x, y }, &view.matrix);
        sum += perturb_plainly (reference, orbit, ldexpl (offset.x, view.exponent),
                                ldexpl (offset.y, view.exponent));
      }
  g_assert_cmpint (sum, >, 0);
  rom_reference_unref (reference);
  return 400 * seconds_since (start);
}

static void
deep (void)
{
  for (const char *const *name = (const char *const[]){ "1e14", "1e50", "5e113", "4e533", NULL };
       *name != NULL; name++)
    {
      g_autofree char *path = g_strdup_printf (SOURCE_DIR "/../shared/files/kfr/%s.kfr", *name);
      g_autofree char *title = g_strdup_printf ("deep %s, against plain perturbation", *name);
      g_autoptr (GPtrArray) entries = rom_import_file (path, NULL);
      g_autoptr (RomSettings) settings =
          entries != NULL ? rom_entry_read (entries->pdata[0], NULL, NULL) : NULL;

      if (settings == NULL)
        continue;
      rom_settings_set_number (settings, "antialias", 1);
      report_speedup (title, best_time (render, &(Render){ settings, 640, 360 }),
                      time_plain_perturbation (settings), 0);
    }
}

static GString *
expand_koch (void)
{
  GString *word = g_string_new ("F");

  for (int n = 0; n < 10; n++)
    {
      g_autoptr (GString) old = g_steal_pointer (&word);

      word = g_string_new (NULL);
      for (const char *p = old->str; *p != '\0'; p++)
        g_string_append_len (word, *p == 'F' ? "F+F--F+F" : p, *p == 'F' ? 8 : 1);
    }
  return word;
}

static void
koch_plainly (gpointer unused)
{
  g_autoptr (GString) word = expand_koch ();
  g_autoptr (cairo_surface_t) surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 3840, 2160);
  g_autoptr (cairo_t) cr = cairo_create (surface);
  double x = 86, y = 1600, angle = 0, step = 3668 / pow (3, 10);

  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  for (const char *p = word->str; *p != '\0'; p++)
    {
      angle += ((*p == '+') - (*p == '-')) * G_PI / 3;
      if (*p != 'F')
        continue;
      cairo_move_to (cr, x, y);
      x += step * cos (angle);
      y -= step * sin (angle);
      cairo_line_to (cr, x, y);
      cairo_stroke (cr);
    }
}

/* A copy of period 452 that fills most of the view, and the view of the same size beside it. */
static void
deep_inside (void)
{
  const char *const common = "center-im=-0.0125933107997471080351159834253 ;; width=2.5e-23 ;; "
                             "antialias=1 ;; iterations=";

  for (const char *const *limit = (const char *const[]){ "200000", "20000000", NULL };
       *limit != NULL; limit++)
    {
      g_autofree char *title = g_strdup_printf ("a minibrot, with %s iterations", *limit);
      g_autofree char *on =
          g_strconcat ("center-re=-1.759817130804836700614340 ;; ", common, *limit, NULL);
      g_autofree char *beside =
          g_strconcat ("center-re=-1.759817130804836700614390 ;; ", common, *limit, NULL);

      report_cost (title, time_settings (&rom_escape_tool, on, 320, 180),
                   time_settings (&rom_escape_tool, beside, 320, 180), 2);
    }
}

/* With c turned about, the typed one is the same set, in a form that is not recognized. */
static void
deep_formulas (void)
{
#define PLACE "1.759817130804836700614390 ;; width=2.5e-23 ;; antialias=1 ;; center-im="
  report_cost ("a typed formula at 1e23, against the built-in",
               time_settings (&rom_escape_tool,
                              "formula=z^2-c ;; center-re=" PLACE
                              "0.0125933107997471080351159834253",
                              320, 180),
               time_settings (&rom_escape_tool,
                              "center-re=-" PLACE "-0.0125933107997471080351159834253", 320, 180),
               0);
}

static void
render_zoom (gpointer data)
{
  const Render *r = data;
  g_autoptr (RomJob) job = rom_job_new (2);
  g_autofree RomStage *stage = rom_stage_new (r->settings, r->width, r->height, NULL, NULL);
  g_autoptr (RomReel) reel = rom_escape_tool.generator->make_reel (r->settings, stage, job, NULL);

  for (int number = 1; number <= reel->n_frames; number++)
    {
      g_autoptr (RomSettings) frame = rom_reel_get_settings (reel, number);
      g_autoptr (RomScene) scene = r->is_unshared ? rom_scene_new (frame, stage, job, NULL)
                                                  : rom_reel_prepare (reel, number, job, NULL);

      g_free (rom_scene_render_all (scene, job));
    }
}

static void
zoom (void)
{
  g_autoptr (RomSettings) settings = settings_of (
      &rom_escape_tool,
      "center-re=-1.759817130804836700614390 ;; center-im=-0.0125933107997471080351159834253 ;; "
      "width=2.5e-23 ;; first-width=1e-22 ;; output=zoom-files ;; file=unused");

  report_speedup ("a zoom's frames, against each by itself",
                  best_time (render_zoom, &(Render){ settings, 320, 180 }),
                  best_time (render_zoom, &(Render){ settings, 320, 180, .is_unshared = TRUE }), 3);
}

static void
lsystem (void)
{
  g_autoptr (GPtrArray) presets = rom_presets_list (&rom_lsystem_tool, NULL);
  double slowest = 0;
  gint64 start;

  report_speedup ("a million segments, against cairo",
                  time_settings (&rom_lsystem_tool,
                                 "preset=Koch Curve ;; generations=10 ;; line-width=2", 3840, 2160),
                  best_time (koch_plainly, NULL), 3);
  report_time ("50 million segments",
               time_settings (&rom_lsystem_tool,
                              "preset=Koch Snowflake ;; generations=12 ;; line-width=1", 3840,
                              2160),
               0);
  for (guint i = 0; i < presets->len; i++)
    {
      g_autoptr (RomSettings) settings =
          rom_preset_load (presets->pdata[i], &rom_lsystem_tool, NULL);

      if (rom_settings_is (settings, "style", "illustration"))
        slowest = fmax (slowest, best_time (render, &(Render){ settings, 780, 470, "" }));
    }
  report_time ("slowest preview of an illustration", slowest, 0.1);
  start = g_get_monotonic_time ();
  g_free (refusal_of (&rom_lsystem_tool, "preset=Oak ;; generations=99"));
  report_time ("refusing an overgrown plant", seconds_since (start), 1);
}

#define PLAIN_POINTS 20000000

static void
chaos_plainly (gpointer data)
{
  const RomIfsScene *scene = data;
  g_autofree RomColor *bins = g_new0 (RomColor, 3840 * 2160);
  RomOrbit orbit = rom_orbit_start (scene->attractor, 1);

  for (int i = 0; i < PLAIN_POINTS; i++)
    {
      RomPoint at;

      rom_orbit_step (&orbit, scene->attractor);
      at = rom_point_transform (orbit.at, &scene->to_pixels);
      rom_color_accumulate (&bins[(int) at.y * 3840 + (int) at.x], orbit.color);
    }
  g_assert_cmpfloat (picture_cover (&(Picture){ 3840, 2160, bins }, NULL), >, 0);
}

static void
ifs (void)
{
  g_autoptr (RomSettings) settings = settings_of (&rom_ifs_tool, "");
  g_autoptr (RomScene) scene = scene_of (settings, 3840, 2160, NULL);
  double n_points = ((RomIfsScene *) scene)->game.n_points,
         ours = best_time (render, &(Render){ settings, 3840, 2160 });

  report_speedup ("fern, against a plain chaos game", ours,
                  best_time (chaos_plainly, scene) * n_points / PLAIN_POINTS, 4);
}

static void
first_frame (void)
{
  g_autoptr (GPtrArray) presets = rom_presets_list (&rom_escape_tool, NULL);
  int shrink = rom_escape_tool.generator->draft_shrink;
  double slowest = 0;

  for (guint i = 0; i < presets->len; i++)
    {
      g_autoptr (RomSettings) settings =
          rom_preset_load (presets->pdata[i], &rom_escape_tool, NULL);

      slowest =
          fmax (slowest,
                best_time (render, &(Render){ settings, 780 / shrink, 470 / shrink, "", shrink }));
    }
  report_time ("slowest first frame of a preset", slowest, 0.05);
}

static void
measure (gpointer scan)
{
  g_autoptr (RomSettings) settings = rom_settings_new (&rom_dimension_tool);
  g_autoptr (RomJob) job = rom_job_new (2);
  g_autoptr (RomMeasurement) measurement = rom_measurement_new (scan, settings, NULL, NULL, job);

  g_assert_no_error (measurement->error);
}

/* A gray page with a random walk on it. */
static double
time_page (int width, int height)
{
  g_autoptr (RomScan) scan = rom_scan_new (width, height, 1, NULL);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  int x = width / 2, y = height / 2;

  memset (scan->pixels, 240, (gsize) width * height);
  for (int i = 0; i < width * height / 30; i++)
    {
      x = (x + width + g_rand_int_range (rand, -2, 3)) % width;
      y = (y + height + g_rand_int_range (rand, -2, 3)) % height;
      *rom_scan_at (scan, x, y) = 20;
    }
  return best_time (measure, scan);
}

int
main (int argc, char **argv)
{
  g_autofree char *folder = g_dir_make_tmp ("romanesco-XXXXXX", NULL);

  g_print ("Kernels: %s, on 2 threads\n", rom_kernels_get (0)->name);
  for (guint i = 0; i < G_N_ELEMENTS (views); i++)
    escape_time (&views[i], folder);
  typed_formulas ();
  first_frame ();
  newton ();
  deep ();
  deep_inside ();
  deep_formulas ();
  zoom ();
  lsystem ();
  ifs ();
  report_cost ("measuring ten A4 pages, against one", time_page (15685, 22187),
               time_page (4960, 7016), 12);
  remove_tree (folder);
  return targets_missed () == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
