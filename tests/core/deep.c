/* Deep zooms, against plain iteration in full precision. */
#include <stdlib.h>

#include "core/base/file.h"
#include "core/escape/interior.h"
#include "core/escape/minibrot.h"
#include "core/escape/references.h"
#include "core/escape/task.h"
#include "core/simd/kernels.h"
#include "tests/support/check.h"
#include "tests/support/plain.h"

#define COLUMNS 16
#define ROWS 8

static RomSettings *
settings_for (const DeepView *view)
{
  g_autofree char *formula =
      view->ship ? g_strdup ("burning-ship") : g_strdup_printf ("z^%d+c", view->power);
  g_autofree char *julia = view->c_re != NULL
                               ? g_strdup_printf ("plane=julia ;; c=%s+%si", view->c_re, view->c_im)
                               : g_strdup ("");
  g_autofree char *text =
      g_strdup_printf ("coloring=count ;; formula=%s ;; center-re=%s ;; center-im=%s ;; width=%s "
                       ";; iterations=%d ;; %s",
                       formula, view->re, view->im, view->width, view->limit, julia);

  return settings_of (&rom_escape_tool, text);
}

static void
compare (const DeepView *view)
{
  g_autoptr (RomSettings) settings = settings_for (view);
  int expected[COLUMNS * ROWS] = { 0 }, n = view->columns * view->rows, changes = 0;
  const RomKernels *kernels;

  for (int i = 0; i < n; i++)
    {
      int row = i / view->columns;

      expected[i] = plain_deep (view, i % view->columns, row);
      /* Where a billionth of a pixel changes the count, no double can be expected to give it. */
      if (view->bits < 1000
          && plain_deep (view, i % view->columns + 1e-9, row + 1e-9) != expected[i])
        expected[i] = -1;
      changes += i > 0 && expected[i] >= 0 && expected[i] != expected[i - 1];
    }
  g_assert_cmpint (changes, >, n / 12);
  for (guint rank = 0; (kernels = rom_kernels_get (rank)) != NULL; rank++)
    {
      g_autoptr (RomScene) scene = scene_of (settings, view->columns, view->rows, kernels);
      g_autoptr (Picture) counts = picture_of_scene (scene);
      int wrong = 0;

      for (int i = 0; i < n; i++)
        wrong += expected[i] >= 0 && (int) counts->pixels[i].r != expected[i];
      g_test_message ("power %d at %s with %s: %d of %d differ", view->power, view->width,
                      kernels->name, wrong, n);
      g_assert_cmpint (wrong, ==, 0);
    }
}

/* i and -2 are on the boundary at any depth, with all their digits known. */
static void
test_past_the_range_of_doubles (void)
{
  compare (&(DeepView){ "0", "1", "3e-100", COLUMNS, ROWS, 2, .limit = 2000, .bits = 500 });
  compare (&(DeepView){ "0", "1", "3e-300", COLUMNS, ROWS, 2, .limit = 2000, .bits = 1200 });
  compare (&(DeepView){ "0", "1", "3e-2000", 6, 4, 2, .limit = 8000, .bits = 6800 });
  compare (&(DeepView){ "0", "1", "3e-400", COLUMNS, ROWS, 2, .c_re = "0", .c_im = "1",
                        .limit = 2000, .bits = 1500 });
}

/* Zooms in on the pixel with the highest count, again and again, which stays near the boundary. */
static void
dive (DeepView view, int steps)
{
  g_autoptr (RomSettings) settings = settings_for (&view);
  g_autofree RomStage *stage = rom_stage_new (settings, 32, 32, NULL, NULL);

  for (int step = 0; step < steps; step++)
    {
      g_autoptr (RomScene) scene = scene_of (settings, 32, 32, NULL);
      g_autoptr (Picture) counts = picture_of_scene (scene);
      int order[32 * 32], n = 0, best;

      for (int i = 0; i < 32 * 32; i++)
        if (counts->pixels[i].r > 0 && counts->pixels[i].r < (float) (40 + 25 * step))
          order[n++] = i;
      g_assert_cmpint (n, >, 0);
      best = order[0];
      for (int k = 1; k < n; k++)
        best = counts->pixels[order[k]].r > counts->pixels[best].r ? order[k] : best;
      rom_escape_tool.generator->navigate (
          settings, stage,
          &(RomGesture){
              { 0.5, 0.5 }, 8, { 8 * (15.5 - (best & 31)) / 32, 8 * (15.5 - (best >> 5)) / 32 } });
    }
  view.re = rom_settings_text (settings, "center-re");
  view.im = rom_settings_text (settings, "center-im");
  view.width = rom_settings_text (settings, "width");
  g_assert_cmpfloat (g_ascii_strtod (view.width, NULL), <, 1e-25);
  compare (&view);
}

static void
test_powers_ship_and_julia (void)
{
  dive ((DeepView){ "-0.5", "0.6", "0.5", COLUMNS, ROWS, 2, .limit = 2000, .bits = 250 }, 32);
  dive ((DeepView){ "0.3", "0.8", "1", COLUMNS, ROWS, 3, .limit = 2000, .bits = 250 }, 32);
  dive ((DeepView){ "0.7", "0.6", "1", COLUMNS, ROWS, 7, .limit = 2000, .bits = 250 }, 32);
  compare (&(DeepView){ "-0.2816313426547681643660942375", "0.967188601090628066372465175",
                        "4.72444e-21", COLUMNS, ROWS, 64, .limit = 200, .bits = 200 });
  dive ((DeepView){ "-1.755", "-0.04", "0.05", COLUMNS, ROWS, 2, TRUE, .limit = 2000, .bits = 250 },
        32);
  dive ((DeepView){ "0.2", "0.3", "2", COLUMNS, ROWS, 2, .c_re = "-0.12", .c_im = "0.74",
                    .limit = 2000, .bits = 250 },
        32);
}

/* Frames a copy of the set near i, which is about as small as the square of @width. */
static RomSettings *
copy_near_i (const char *width)
{
  RomSettings *settings = settings_for (&(DeepView){ "0", "1", width, .power = 2, .limit = 9999 });
  g_autoptr (RomJob) job = rom_job_new (1);
  RomView view;

  g_assert_true (rom_view_init (&view, settings, 600, 600, NULL));
  g_assert_cmpint (rom_minibrot_frame (settings, &view, (RomPoint){ 400, 300 }, job, NULL), >, 0);
  return settings;
}

static void
test_copies_have_exact_counts (void)
{
  for (int is_deep = 0; is_deep < 2; is_deep++)
    {
      g_autoptr (RomSettings) settings = copy_near_i (is_deep ? "1e-170" : "1e-10");

      compare (&(DeepView){ rom_settings_text (settings, "center-re"),
                            rom_settings_text (settings, "center-im"),
                            rom_settings_text (settings, "width"), 11, 11, 2,
                            .limit = is_deep ? 12000 : 5000, .bits = is_deep ? 1280 : 192 });
    }
}

/* The share of random points in the middle of the view that are inside. The kernel with linear leaps,
 * given no series, ends nothing early, and must agree on each. */
static double
share_inside (const RomSettings *settings)
{
  g_autoptr (RomFormula) formula = rom_formula_new (settings, NULL);
  g_autoptr (RomJob) job = rom_job_new (1);
  g_autofree RomBatch *batch = g_new0 (RomBatch, 1);
  g_autoptr (GRand) rand = g_rand_new_with_seed (8);
  RomEscapeTask task = { 60000, 4, .formula = formula };
  int inside = 0, early = 0;
  RomReference *reference;
  RomPowerSeries *series;
  RomSkipTable *skips;
  RomPoint offset;
  RomView view;

  g_assert_true (rom_view_init (&view, settings, 1, 1, NULL));
  task.exponent = view.exponent;
  reference = rom_reference_get (settings, formula, &view, task.limit, 4, NULL, &offset, job, NULL);
  task.skips = skips = rom_skip_table_new (reference, view.exponent, -50, job);
  series = rom_power_series_new (reference, view.exponent - 20, -42, job);
  for (int round = 0; round < 3; round++)
    {
      int counts[ROM_BATCH_SIZE];

      batch->n = ROM_BATCH_SIZE;
      for (int i = 0; i < batch->n; i++)
        {
          batch->re[i] = view.matrix.xx * g_rand_double_range (rand, -0.35, 0.35);
          batch->im[i] = view.matrix.xx * g_rand_double_range (rand, -0.35, 0.35);
          early += rom_power_series_finds_inside (
              series, rom_wide (batch->re[i], batch->im[i], view.exponent), task.limit);
        }
      task.series = NULL;
      rom_kernels_get (0)->perturb (&task, batch, job);
      memcpy (counts, batch->count, sizeof counts);
      task.series = series;
      rom_kernels_get (0)->series (&task, batch, job);
      for (int i = 0; i < batch->n; i++)
        {
          g_assert_true ((counts[i] == 0) == (batch->count[i] == 0));
          inside += counts[i] == 0;
        }
    }
  g_assert_cmpfloat (early, >, 0.95 * inside);
  rom_skip_table_free (skips);
  rom_power_series_free (series);
  rom_reference_unref (reference);
  return inside / (3.0 * ROM_BATCH_SIZE);
}

static void
test_inside_ends_early_and_rightly (void)
{
  g_autoptr (RomSettings) settings = copy_near_i ("1e-10");
  g_autoptr (RomSettings) edge =
      settings_of (&rom_escape_tool, "center-re=-1.7598171308048367006143295 ;; "
                                     "center-im=-0.0125933107997471080351159834253 ;; width=3e-24");

  assert_near (share_inside (settings), 1.507 / pow (0.7 * 3.2, 2), 0.03);
  /* Its nucleus is outside the view. */
  g_assert_cmpfloat (share_inside (edge), >, 0.5);
}

/* The whole set is a copy of itself, with a period of 1. */
static void
test_returns_tell_the_inside (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);

  for (int power = 2; power <= 5; power++)
    {
      int inside = 0, found = 0;

      for (int i = 0; i < 1500; i++)
        {
          double complex c = CMPLX (g_rand_double_range (rand, -1.5, 1),
                                    g_rand_double_range (rand, -1.2, 1.2)),
                         z = 0;
          RomWide returns[3];
          gboolean holds;

          for (int n = 0; n < 5000 && (n < 3 || creal (z * conj (z)) <= 4); n++)
            {
              double complex base = z;

              for (int k = 1; k < power; k++)
                z *= base;
              z += c;
              if (n < 3)
                returns[n] = rom_wide (creal (z), cimag (z), -3000);
            }
          holds = rom_interior_holds (returns, power, 100);
          g_assert_false (holds && cabs (z) > 2);
          inside += cabs (z) <= 2;
          found += holds;
          /* A map that is not of the supposed form proves nothing. */
          returns[2] =
              rom_wide_add (returns[2], rom_wide_multiply (returns[0], rom_wide (0.1, 0, 0)));
          g_assert_false (rom_interior_holds (returns, power, 100));
        }
      g_assert_cmpfloat (found, >, 0.97 * inside);
    }
}

/* The squaring map with the multiplier @m, as its returns would show it. Returns the steps taken. */
static int
steps_until_caught (double complex m, int limit)
{
  double complex c = m / 2 - m * m / 4, z = 0;
  RomReturns returns = { 0 };
  int n = 1;

  for (; n < limit && cabs (z = z * z + c) < 2; n++)
    if (rom_returns_note (&returns, rom_wide (creal (z), cimag (z), -3000), 7 * n))
      return n;
  return 0;
}

static void
test_only_cycles_catch (void)
{
  RomWide creeping[3];

  for (int i = 0; i < 50; i++)
    {
      g_assert_cmpint (steps_until_caught (0.5 * cexp (I * i), 25), >, 0);
      g_assert_cmpint (steps_until_caught (0.99 * cexp (I * i), 5000), >, 0);
    }
  /* Seen at a multiple of its period, a creeping orbit looks like one in the middle of the body. */
  for (int n = 0; n < 3; n++)
    creeping[n] = rom_wide (0.499 + 1e-5 * n, 0, 0);
  g_assert_false (rom_interior_holds (creeping, 2, 100));
  /* Just right of the cusp, an orbit creeps for thousands of steps and then escapes. */
  for (int i = 1; i < 6; i++)
    g_assert_cmpint (steps_until_caught (1 + I * pow (10, -i), 1000000), ==, 0);
}

static void
test_reference_is_kept_while_panning (void)
{
  g_autoptr (RomSettings) settings =
      settings_of (&rom_escape_tool,
                   "center-re=0 ;; center-im=1 ;; width=1e-50 ;; coloring=count ;; iterations=500");
  g_autoptr (RomFormula) formula = rom_formula_new (settings, NULL);
  g_autofree RomStage *stage = rom_stage_new (settings, 40, 30, NULL, NULL);
  g_autoptr (RomCache) cache = rom_cache_new (1 << 24);
  g_autoptr (RomJob) job = rom_job_new (1);
  g_autoptr (RomScene) kept = NULL;
  g_autoptr (RomScene) fresh = NULL;
  g_autoptr (Picture) a = NULL;
  g_autoptr (Picture) b = NULL;
  RomReference *references[2];

  for (int i = 0; i < 2; i++)
    {
      RomPoint offset;
      RomView view;

      rom_escape_tool.generator->navigate (settings, stage,
                                           &(RomGesture){ { 0.2, 0.7 }, 1 + i, { 0.3 * i, 0 } });
      rom_view_init (&view, settings, 40, 30, NULL);
      references[i] =
          rom_reference_get (settings, formula, &view, 500, 4, cache, &offset, job, NULL);
      rom_reference_unref (references[i]);
    }
  g_assert_true (references[0] == references[1]);
  stage->cache = cache;
  kept = rom_scene_new (settings, stage, job, NULL);
  fresh = scene_of (settings, 40, 30, NULL);
  a = picture_of_scene (kept);
  b = picture_of_scene (fresh);
  g_assert_cmpfloat (picture_distance (a, b), <, 0.01);
}

static void
test_limit_follows_depth (void)
{
  g_autoptr (Picture) picture =
      picture_of (&rom_escape_tool,
                  "center-re=-0.743643887037151 ;; center-im=0.131825904205330 ;; width=1e-11 ;; "
                  "coloring=count",
                  40, 30);
  int inside = 0;

  for (int i = 0; i < 40 * 30; i++)
    inside += picture->pixels[i].r == 0;
  g_assert_cmpint (inside, <, 40);
  assert_refused (&rom_escape_tool, "width=1e-30 ;; iterations=1e9", "at most 20000000 iterations");
  assert_refused (&rom_escape_tool, "width=1e-10001", "from 1e-10000");
}

/* Smooth colorings leap further, and must still find the same inside as exact counts. */
static void
test_rough_leaps_keep_the_shape (void)
{
  const char *view = "center-re=0 ;; center-im=1 ;; width=1e-100 ;; iterations=272 ;; antialias=1 "
                     ";; bailout=1000 ;; inside=transparent ;; coloring=";
  g_autofree char *smooth = g_strconcat (view, "smooth", NULL);
  g_autofree char *count = g_strconcat (view, "count", NULL);
  g_autoptr (Picture) picture = picture_of (&rom_escape_tool, smooth, 100, 100);
  g_autoptr (Picture) counts = picture_of (&rom_escape_tool, count, 100, 100);
  int inside = 0;

  for (int i = 0; i < 100 * 100; i++)
    {
      g_assert_true ((picture->pixels[i].a == 0) == (counts->pixels[i].r == 0));
      inside += counts->pixels[i].r == 0;
    }
  g_assert_true (inside > 500 && inside < 9500);
}

/* Where the last z is wanted but cannot be had, the counts give the numbers that they always do. */
static void
test_counts_alone_keep_their_numbers (void)
{
  const char *view = "center-re=0 ;; center-im=1 ;; width=1e-20 ;; coloring=indexed ;; logmap=50 "
                     ";; iterations=200 ;; antialias=1 ;; logmap-skip=true";
  g_autofree char *with_sectors = g_strconcat (view, " ;; decomp=4", NULL);
  g_autofree char *unskipped = g_strndup (view, strrchr (view, ';') - view - 1);
  g_autoptr (Picture) a = picture_of (&rom_escape_tool, view, 20, 20);
  g_autoptr (Picture) b = picture_of (&rom_escape_tool, with_sectors, 20, 20);
  g_autoptr (Picture) c = picture_of (&rom_escape_tool, unskipped, 20, 20);

  g_assert_cmpfloat (picture_distance (a, b), ==, 0);
  g_assert_cmpfloat (picture_distance (a, c), >, 0);
}

static gpointer
cancel_soon (gpointer job)
{
  g_usleep (30000);
  rom_job_cancel (job);
  return NULL;
}

/* Each would take minutes or hours, in its own kernel or in its reference. */
static void
test_endless_work_can_be_cancelled (void)
{
  const char *const texts[] = {
    "statement1=z = pixel: z = z + 1e-9, 1 ;; iterations=2e9",
    "formula=z+1e-12c ;; iterations=2e9",
    "center-re=0.25 ;; width=1e-9000 ;; iterations=2e7",
    "formula=tricorn ;; center-re=0.25 ;; width=1e-9000 ;; iterations=2e7",
    "formula=phoenix ;; center-re=0.1 ;; width=1e-20 ;; iterations=1e4 ;; coloring=count",
    "center-re=0.25 ;; width=1e-15 ;; iterations=2e7 ;; coloring=count",
  };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (RomSettings) settings = settings_of (&rom_escape_tool, texts[i]);
      g_autofree RomStage *stage = rom_stage_new (settings, 1000, 1000, NULL, NULL);
      g_autoptr (RomJob) job = rom_job_new (2);
      GThread *thread = g_thread_new (NULL, cancel_soon, job);
      g_autoptr (GError) error = NULL;
      g_autoptr (RomScene) scene = rom_scene_new (settings, stage, job, &error);

      if (scene != NULL)
        g_assert_null (rom_scene_render_all (scene, job));
      else
        g_assert_error (error, ROM_ERROR, ROM_ERROR_CANCELLED);
      g_thread_join (thread);
    }
}

static void
test_shared_locations (void)
{
  for (const char *const *name =
           (const char *const[]){ "deep/1e14.json", "deep/1e50.json", "deep/5e113.json",
                                  "deep/4e533.json", NULL };
       *name != NULL; name++)
    {
      g_autofree char *path = shared_path (*name);
      g_autofree char *json = path != NULL ? rom_file_read_text (path, NULL) : NULL;
      g_autoptr (GRegex) keys = g_regex_new (
          "\"(center-re|center-im|width|iterations|bailout)\": \"?([^\",]+)", 0, 0, NULL);
      g_autoptr (GString) text = g_string_new ("coloring=count");
      g_autoptr (GMatchInfo) match = NULL;
      g_autoptr (Picture) counts = NULL;
      int n = 0, right = 0;

      if (json == NULL)
        return;
      for (g_regex_match (keys, json, 0, &match); g_match_info_matches (match);
           g_match_info_next (match, NULL))
        {
          g_autofree char *line = g_match_info_expand_references (match, "\n\\1=\\2", NULL);

          g_string_append (text, line);
        }
      counts = picture_of (&rom_escape_tool, text->str, 64, 36);
      for (char *at = strstr (json, "[[") + 1; (at = strchr (at, '[')) != NULL; n++)
        {
          long x = strtol (at + 1, &at, 10), y = strtol (at + 1, &at, 10),
               count = strtol (at + 1, &at, 10);

          right += labs ((long) PIXEL (counts, x, y).r - count) <= 1;
        }
      g_test_message ("%s: %d of %d", *name, right, n);
      g_assert_cmpfloat (right, >=, 0.95 * MAX (n, 1));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/deep/past-the-range-of-doubles", test_past_the_range_of_doubles);
  g_test_add_func ("/deep/powers-ship-and-julia", test_powers_ship_and_julia);
  g_test_add_func ("/deep/reference-is-kept-while-panning", test_reference_is_kept_while_panning);
  g_test_add_func ("/deep/limit-follows-depth", test_limit_follows_depth);
  g_test_add_func ("/deep/rough-leaps-keep-the-shape", test_rough_leaps_keep_the_shape);
  g_test_add_func ("/deep/shared-locations", test_shared_locations);
  g_test_add_func ("/deep/copies-have-exact-counts", test_copies_have_exact_counts);
  g_test_add_func ("/deep/inside-ends-early-and-rightly", test_inside_ends_early_and_rightly);
  g_test_add_func ("/deep/returns-tell-the-inside", test_returns_tell_the_inside);
  g_test_add_func ("/deep/counts-alone-keep-their-numbers", test_counts_alone_keep_their_numbers);
  g_test_add_func ("/deep/endless-work-can-be-cancelled", test_endless_work_can_be_cancelled);
  g_test_add_func ("/deep/only-cycles-catch", test_only_cycles_catch);
  return g_test_run ();
}
