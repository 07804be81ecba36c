/* Iterated function systems. */
#include "core/dimension/fit/measurement.h"
#include "core/ifs/scene.h"
#include "tests/support/check.h"

static RomAttractor *
attractor_of (const char *text)
{
  g_autoptr (RomSettings) settings = settings_of (&rom_ifs_tool, text);
  g_autofree RomStage *stage = rom_stage_new (settings, 1, 1, NULL, NULL);

  return rom_attractor_new (settings, stage, NULL);
}

static void
assert_bounds (const char *text, RomBox expected, double tolerance)
{
  g_autoptr (RomAttractor) attractor = attractor_of (text);
  const RomBox *b = &attractor->bounds;

  assert_near (fabs (b->x0 - expected.x0) + fabs (b->y0 - expected.y0) + fabs (b->x1 - expected.x1)
                   + fabs (b->y1 - expected.y1),
               0, tolerance);
}

static void
test_known_bounds (void)
{
  assert_bounds ("preset=Sierpinski Gasket", (RomBox){ 0, 0, 100, 100 }, 1e-9);
  assert_bounds ("preset=Dragon", (RomBox){ -1.0 / 3, -1.0 / 3, 7.0 / 6, 2.0 / 3 }, 1e-3);
  assert_bounds ("preset=Koch Curve", (RomBox){ 0, 0, 1, sqrt (3) / 6 }, 1e-6);
  assert_bounds ("", (RomBox){ -2.1820, 0, 2.6558, 9.9983 }, 5e-3);
}

static void
test_stray_points_do_not_spoil_the_frame (void)
{
  assert_bounds ("map1=.5 0 0 .5 0 0 1 ;; map2=.5 0 0 .5 50 0 1 ;; map3=.5 0 0 .5 25 50 1 ;; "
                 "map4=.1 0 0 .1 90000 0 0.000001",
                 (RomBox){ 0, 0, 100, 100 }, 12);
}

static void
test_forms_and_fixed_points (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);

  for (int trial = 0; trial < 200; trial++)
    {
      cairo_matrix_t m = { g_rand_double (rand) - 0.5, g_rand_double (rand) - 0.5,
                           g_rand_double (rand) - 0.5, g_rand_double (rand) - 0.5,
                           g_rand_double (rand),       2 },
                     again = m;
      RomPoint fixed, image;

      m.xx *= trial % 5 > 0;
      m.yx *= trial % 5 > 0;
      again = m;
      rom_matrix_set_form (&again, rom_matrix_get_form (&m), (RomPoint){ 3, 4 });
      assert_near (fabs (again.xx - m.xx) + fabs (again.xy - m.xy) + fabs (again.yx - m.yx)
                       + fabs (again.yy - m.yy) + fabs (again.x0 - m.x0),
                   0, 1e-12);
      g_assert_true (rom_matrix_fixed_point (&m, &fixed));
      image = rom_point_transform (fixed, &m);
      assert_near (hypot (image.x - fixed.x, image.y - fixed.y), 0, 1e-9);
    }
}

static double
similarity_of (const char *text)
{
  g_autoptr (RomAttractor) attractor = attractor_of (text);

  return attractor->similarity_dimension;
}

static void
test_similarity_dimension (void)
{
  assert_near (similarity_of ("preset=Twisted Gasket"), log2 (3), 1e-9);
  assert_near (similarity_of ("preset=Sierpinski Carpet"), log (8) / log (3), 1e-9);
  /* 2^-D + 4^-D = 1 has the golden ratio for 2^D. */
  assert_near (similarity_of ("map1=.5 0 0 .5 0 0 ;; map2=.25 0 0 .25 1 0"),
               log2 ((1 + sqrt (5)) / 2), 1e-9);
  g_assert_true (isnan (similarity_of ("")));
}

static void
test_picture_is_invariant (void)
{
  g_autoptr (RomSettings) settings = settings_of (&rom_ifs_tool, "style=solid");
  g_autoptr (RomScene) base = scene_of (settings, 400, 600, NULL);
  const RomIfsScene *scene = (const RomIfsScene *) base;
  g_autoptr (Picture) picture = picture_of_scene (base);
  cairo_matrix_t to_plane = scene->to_pixels;
  int n = 0, on_ink = 0;

  cairo_matrix_invert (&to_plane);
  for (int y = 0; y < 600; y++)
    for (int x = 0; x < 400; x++)
      for (int k = 0; k < 4 && PIXEL (picture, x, y).a > 0.7f; k++, n++)
        {
          RomPoint p = rom_point_transform (
              rom_point_transform (rom_point_transform ((RomPoint){ x + 0.5, y + 0.5 }, &to_plane),
                                   &ROM_BRANCH (scene->attractor, k)->matrix),
              &scene->to_pixels);

          on_ink += PIXEL (picture, (int) p.x, (int) p.y).a > 0;
        }
  g_assert_cmpfloat (on_ink, >, 0.99 * MAX (n, 1000));
}

static double
measured (const char *text)
{
  g_autoptr (Picture) picture = picture_of (&rom_ifs_tool, text, 1300, 1300);
  g_autoptr (RomScan) scan = rom_scan_new (1300, 1300, 2, NULL);
  g_autoptr (RomSettings) settings = settings_of (&rom_dimension_tool, "");
  g_autoptr (RomJob) job = rom_job_new (2);
  g_autoptr (RomMeasurement) measurement = NULL;

  for (int i = 0; i < 1300 * 1300; i++)
    memcpy (scan->pixels + 2 * i, (guint8[]){ 0, lrintf (255 * picture->pixels[i].a) }, 2);
  measurement = rom_measurement_new (scan, settings, NULL, NULL, job);
  return measurement->fit.dimension;
}

static void
test_measured_dimension (void)
{
  assert_near (measured ("preset=Sierpinski Gasket ;; quality=10"), log2 (3), 0.025);
  assert_near (measured ("preset=Sierpinski Carpet ;; quality=10"), log (8) / log (3), 0.025);
}

static double
cover_of (const char *text, int size)
{
  g_autoptr (Picture) picture = picture_of (&rom_ifs_tool, text, size, size);

  return picture_cover (picture, NULL);
}

static void
test_areas (void)
{
  /* Three halves and their middle fill a triangle, which is half of its frame. */
  assert_near (cover_of ("preset=Sierpinski Gasket ;; map4=-.5 0 0 -.5 75 50", 300) / (276 * 276),
               0.5, 0.005);
  assert_near (cover_of ("preset=Sierpinski Carpet ;; style=construction ;; generations=3", 200),
               184 * 184 * pow (8.0 / 9, 3), 2);
  assert_near (
      cover_of ("preset=Sierpinski Gasket ;; style=construction ;; generations=4 ;; start=triangle",
                200),
      184 * 184 / 2.0 * pow (0.75, 4), 2);
  assert_near (cover_of ("preset=Sierpinski Carpet ;; style=dots ;; points=25 ;; dot-size=1", 800)
                   / (G_PI * 16),
               25, 0.3);
}

/* At a corner, the gasket looks the same after any halving. */
static void
test_zoom_stays_dense (void)
{
  const char *gasket = "preset=Sierpinski Gasket ;; style=density ;; ";
  g_autofree char *near = g_strconcat (gasket, "frame=0 0 25 25", NULL);
  g_autofree char *deep = g_strconcat (gasket, "frame=0 0 25/2^24 25/2^24", NULL);

  assert_near (cover_of (deep, 200) / cover_of (near, 200), 1, 0.05);
}

static void
test_weights (void)
{
  g_autoptr (Picture) uneven = picture_of (&rom_ifs_tool,
                                           "map1=.5 0 0 .5 0 0 9 ;; map2=.5 0 0 .5 1 0 1 ;; "
                                           "map3=.5 0 0 .5 0 1 9 ;; map4=.5 0 0 .5 1 1 1",
                                           100, 100);
  g_autoptr (Picture) fern =
      picture_of (&rom_ifs_tool,
                  "map1=0 0 0 .16 0 0 ;; map2=.85 .04 -.04 .85 0 1.6 ;; map3=.2 -.26 .23 .22 0 1.6 "
                  ";; map4=-.15 .28 .26 .24 0 .44",
                  300, 300);
  float stem = 0;

  g_assert_cmpfloat (PIXEL (uneven, 10, 50).a, >, 3 * PIXEL (uneven, 90, 50).a);
  for (int x = 0; x < 300; x++)
    stem += PIXEL (fern, x, 283).a;
  g_assert_cmpfloat (stem, >, 0.5);
}

static void
test_maps_in_space (void)
{
  /* The Cantor set along z is a point from the front, and a unit long from the side. */
  const char *maps =
      "map1=1/3 0 0 0 1/3 0 0 0 1/3 0 0 0 ;; map2=1/3 0 0 0 1/3 0 0 0 1/3 0 0 2/3 ;; ";
  g_autofree char *side = g_strconcat (maps, "view-turn=90", NULL);
  g_autoptr (Picture) picture = picture_of (&rom_ifs_tool, side, 300, 11);

  assert_refused (&rom_ifs_tool, maps, "collapses");
  assert_bounds (side, (RomBox){ 0, 0, 1, 0 }, 1e-3);
  g_assert_true (PIXEL (picture, 1, 5).a > 0 && PIXEL (picture, 150, 5).a == 0
                 && PIXEL (picture, 298, 5).a > 0);
}

static void
test_errors (void)
{
  assert_refused (&rom_ifs_tool, "map1=.9 0 0 .9 0 0 ;; map2=2 0 0 2 1 0",
                  "map2: The system does not contract on average");
  assert_refused (&rom_ifs_tool, "map1=0 -1 1 0 1 0 ;; map2=1 0 0 1 0 1", "does not contract");
  assert_refused (&rom_ifs_tool, "map1=.5 0 0 .5 1 1 ;; map2=.75 0 0 .75 .5 .5",
                  "map1: The system collapses to a point");
  assert_refused (&rom_ifs_tool, "map1=.5 0 0 x 1 1", "map1, column 8");
  assert_refused (&rom_ifs_tool, "map1=.5 0 0", "Here there are 3");
  assert_refused (&rom_ifs_tool, "map1=.5 0 0 .5 0 0 -1", "negative");
  assert_refused (&rom_ifs_tool, "map1=", "no maps");
  assert_refused (&rom_ifs_tool, "style=construction ;; generations=30",
                  "highest generation that fits is 11");
  g_assert_cmpfloat (
      cover_of ("map1=.3 0 0 .3 0 0 4 ;; map2=.3 0 0 .3 1 0 4 ;; map3=0 -1.2 1.2 0 .5 .5 1", 100),
      >, 30);
}

static void
test_silhouette_ignores_weights (void)
{
  /* These four maps fill a square. */
  g_autoptr (Picture) square =
      picture_of (&rom_ifs_tool,
                  "style=solid ;; map1=.5 0 0 .5 0 0 .97 ;; map2=.5 0 0 .5 1 0 .01 ;; "
                  "map3=.5 0 0 .5 0 1 .01 ;; map4=.5 0 0 .5 1 1 .01",
                  100, 100);

  for (int y = 10; y < 90; y++)
    for (int x = 10; x < 90; x++)
      g_assert_cmpfloat (PIXEL (square, x, y).a, >, 0.85);
}

static void
test_far_from_the_origin (void)
{
  assert_bounds ("map1=.5 0 0 .5 1e9 1e9 ;; map2=.5 0 0 .5 1000000001 1e9 ;; "
                 "map3=.5 0 0 .5 1e9 1000000001",
                 (RomBox){ 2e9, 2e9, 2e9 + 2, 2e9 + 2 }, 1e-3);
}

static void
test_zoom_into_overlaps_ends (void)
{
  g_autoptr (Picture) picture =
      picture_of (&rom_ifs_tool,
                  "map1=.9 0 0 .9 0 0 ;; map2=.9 0 0 .9 1 0 ;; map3=.9 0 0 .9 0 1 ;; "
                  "frame=3.3 3.3 3.31 3.31",
                  60, 60);

  g_assert_cmpfloat (picture_cover (picture, NULL), >, 60);
}

static void
test_stretching_in_a_held_frame_ends (void)
{
  g_autoptr (Picture) picture =
      picture_of (&rom_ifs_tool,
                  "preset=Barnsley Fern ;; map2=1.076 .459 -.459 1.076 -2.148 .57 .85 ;; "
                  "frame=-2.2 0 2.7 10",
                  60, 60);

  g_assert_cmpfloat (picture_cover (picture, NULL), >, 20);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/ifs/known-bounds", test_known_bounds);
  g_test_add_func ("/ifs/stray-points-do-not-spoil-the-frame",
                   test_stray_points_do_not_spoil_the_frame);
  g_test_add_func ("/ifs/forms-and-fixed-points", test_forms_and_fixed_points);
  g_test_add_func ("/ifs/similarity-dimension", test_similarity_dimension);
  g_test_add_func ("/ifs/picture-is-invariant", test_picture_is_invariant);
  g_test_add_func ("/ifs/measured-dimension", test_measured_dimension);
  g_test_add_func ("/ifs/areas", test_areas);
  g_test_add_func ("/ifs/zoom-stays-dense", test_zoom_stays_dense);
  g_test_add_func ("/ifs/weights", test_weights);
  g_test_add_func ("/ifs/maps-in-space", test_maps_in_space);
  g_test_add_func ("/ifs/errors", test_errors);
  g_test_add_func ("/ifs/silhouette-ignores-weights", test_silhouette_ignores_weights);
  g_test_add_func ("/ifs/far-from-the-origin", test_far_from_the_origin);
  g_test_add_func ("/ifs/zoom-into-overlaps-ends", test_zoom_into_overlaps_ends);
  g_test_add_func ("/ifs/stretching-in-a-held-frame-ends", test_stretching_in_a_held_frame_ends);
  return g_test_run ();
}
