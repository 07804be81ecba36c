/* Flames, against mathematics. */
#include "core/flame/breed.h"
#include "core/flame/camera.h"
#include "core/flame/scene.h"
#include "core/flame/swarm.h"
#include "core/importers/import.h"
#include "tests/support/check.h"

#define WHITE "gradient=#ffffff;#ffffff ;; "

/* Three maps that each go to one point, in the ratio 1 : 2 : 5, and never from the last to the first. */
static void
test_maps_are_drawn_by_their_weights (void)
{
  g_autoptr (RomSettings) settings = settings_of (
      &rom_flame_tool,
      "map1=weight=1 coefs=0,0,0,0,0,0 hemisphere ;; map2=weight=2 coefs=0,0,0,0,0.75,0 hemisphere "
      ";; map3=weight=5 coefs=0,0,0,0,0,2.4 hemisphere=2 chaos=0");
  g_autoptr (RomFlame) flame = rom_flame_new (settings, NULL);
  /* The Markov chain's steady state. */
  const double shares[] = { 2 / 51.0, 14 / 51.0, 35 / 51.0 },
               places[][2] = { { 0, 0 }, { 0.6, 0 }, { 0, 24 / 13.0 } };
  const RomKernels *kernels;

  for (guint rank = 0; (kernels = rom_kernels_get (rank)) != NULL; rank++)
    {
      g_autofree RomSwarm *swarm = g_new0 (RomSwarm, 1);
      int counts[3] = { 0 };

      swarm->flame = flame;
      rom_swarm_start (swarm, kernels);
      for (int step = 0; step < 400; step++)
        {
          kernels->flame (swarm);
          for (int i = 0; i < ROM_SWARM_SIZE; i++)
            {
              const double *place = places[swarm->last_map[i]];

              counts[swarm->last_map[i]]++;
              assert_near (hypot (swarm->shown.x[i] - place[0], swarm->shown.y[i] - place[1]), 0,
                           1e-12);
            }
        }
      for (int map = 0; map < 3; map++)
        assert_near (counts[map] / (400.0 * ROM_SWARM_SIZE), shares[map], 0.004);
    }
}

/* A unit square of even density 1 has the brightness times log 2. */
static void
test_even_density (void)
{
  for (const char *const *how =
           (const char *const[]){ "supersample=1", "supersample=2 ;; estimator-radius=0",
                                  "supersample=3 ;; filter=2", NULL };
       *how != NULL; how++)
    {
      g_autofree char *text = g_strconcat (
          WHITE
          "map1=square ;; width=0.5 ;; height=0.5 ;; brightness=0.5 ;; gamma=1 ;; quality=2000 ;; ",
          *how, NULL);
      g_autoptr (Picture) picture = picture_of (&rom_flame_tool, text, 20, 20);
      double sum = 0;

      for (int i = 0; i < 400; i++)
        sum += rom_srgb_from_linear (picture->pixels[i].g);
      assert_near (sum / 400, 0.5 * 268 / 256 * G_LN2, 0.004);
    }
}

static void
test_threads_and_strips_change_nothing (void)
{
  g_autoptr (RomSettings) settings = settings_of (&rom_flame_tool, "quality=20 ;; seed=5");
  g_autofree RomStage *stage = rom_stage_new (settings, 150, 140, NULL, NULL);
  g_autoptr (Picture) usual = picture_of (&rom_flame_tool, "quality=20 ;; seed=5", 150, 140);
  g_autoptr (Picture) other = picture_of (&rom_flame_tool, "quality=20 ;; seed=6", 150, 140);

  g_assert_cmpfloat (picture_distance (usual, other), >, 1e-4);
  for (guint n_threads = 1; n_threads <= 5; n_threads += 2)
    {
      g_autoptr (RomJob) job = rom_job_new (n_threads);
      g_autoptr (RomScene) scene =
          rom_flame_prepare_within (settings, stage, n_threads == 5 ? 40000 : G_MAXINT, job, NULL);
      g_autoptr (Picture) picture = picture_of_scene (scene);

      g_assert_cmpfloat (picture_distance (usual, picture), <=, n_threads == 5 ? 1e-7 : 0);
    }
}

static void
test_transparent_has_no_dark_fringe (void)
{
  g_autoptr (Picture) clear = picture_of (
      &rom_flame_tool,
      "gradient=#ff8000;#ff8000 ;; quality=10 ;; background=transparent ;; brightness=1", 80, 60);
  g_autoptr (Picture) black = picture_of (
      &rom_flame_tool, "gradient=#ff8000;#ff8000 ;; quality=10 ;; brightness=1", 80, 60);
  int faint = 0;

  for (int i = 0; i < 80 * 60; i++)
    {
      RomColor color = clear->pixels[i];

      faint += color.a > 0 && color.a < 0.1f;
      g_assert_true (color.a == 0 || color.r > 0.999f);
      assert_near (color.r * color.a, black->pixels[i].r, 0.01);
    }
  g_assert_cmpint (faint, >, 500);
}

static void
test_the_anchor_stays_in_a_zoom (void)
{
  g_autoptr (RomSettings) settings =
      settings_of (&rom_flame_tool, "rotation=25 ;; center-x=1 ;; height=5");
  g_autofree RomStage *stage = rom_stage_new (settings, 200, 100, NULL, NULL);
  cairo_matrix_t before = rom_camera_matrix (settings, 200, 100), after;
  RomPoint at;

  g_assert_true (
      rom_camera_navigate (settings, stage, &(RomGesture){ { 0.2, 0.7 }, 3, { 0.1, 0 } }));
  after = rom_camera_matrix (settings, 200, 100);
  cairo_matrix_invert (&before);
  at = rom_point_transform (rom_point_transform ((RomPoint){ 40, 70 }, &before), &after);
  assert_near (hypot (at.x - 60, at.y - 70), 0, 1e-2);
}

static void
test_refusals (void)
{
  const char *const cases[][2] = {
    { "map1=weight=0 linear", "No map has any weight" },
    { "map1=coefs=3,0,0,3,5,0 linear", "diverges" },
    { "map1=julain=1", "Did you mean “julian”" },
    { "map1=coefs=1,0,0,1 linear", "six numbers" },
    { "map1=linear=nan", "no usable number" },
    { "map1=weight=-1 linear", "negative" },
    { "map1=linear chaos=0", "lets no map follow" },
    { "final=swirl=x", "final" },
  };
  g_autoptr (RomSettings) settings = settings_of (&rom_flame_tool, "");
  g_autofree RomStage *stage = rom_stage_new (settings, 20000, 20000, NULL, NULL);
  g_autoptr (RomJob) job = rom_job_new (1);
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_refused (&rom_flame_tool, cases[i][0], cases[i][1]);
  g_assert_null (rom_scene_new (settings, stage, job, &error));
  assert_contains (error->message, "million pixels");
}

static void
test_packs (void)
{
  g_autoptr (GPtrArray) entries = rom_import_text (
      "<?xml version='1.0'?>\n<!-- a pack -->\n<Flames><flame name='A &amp; B' size='200 100' "
      "scale='50' zoom='1' background='1 0 0' cam_pitch='0.4'>"
      "<xform weight='1' linear3D='1' crackle='2' crackle_z='1' unused='0' julian='0' "
      "julian_power='4' Re_A='2' mobius='1'><motion swirl='1'/></xform>"
      "<color index='0' rgb='0 0 0'/><color index='2' rgb='4 8 254'/></flame><flame><xform "
      "weight='0' linear='1'/></flame><flame name='Cut'><xform weig",
      "", NULL);
  g_auto (RomReading) reading = { 0 };
  g_autoptr (RomSettings) settings = rom_entry_read (entries->pdata[0], &reading, NULL);
  g_autofree char *said = rom_reading_format (&reading, FALSE);
  g_autofree char *map = rom_settings_lines (settings, "map");

  g_assert_cmpuint (entries->len, ==, 3);
  g_assert_cmpstr (rom_settings_text (settings, "name"), ==, "A & B");
  g_assert_cmpstr (rom_settings_text (settings, "gradient"), ==, "#000000;#02047f;#0408fe");
  g_assert_cmpstr (rom_settings_text (settings, "background"), ==, "#ff0000");
  g_assert_cmpfloat (rom_settings_real (settings, "width"), ==, 2);
  assert_contains (map, "linear=1 mobius=1 mobius_re_a=2 ");
  g_assert_true (strstr (map, "julian") == NULL && strstr (map, "swirl") == NULL);
  assert_contains (said, "not known: crackle.");
  assert_contains (said, "cam_pitch");
  for (int i = 1; i < 3; i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (rom_entry_read (entries->pdata[i], NULL, &error));
      assert_contains (error->message,
                       i == 1 ? "No map has any weight" : "“Cut”: The XML is broken");
    }
}

static void
test_dull_flames_rate_low (void)
{
  double dullest_made = INFINITY;

  for (int seed = 100; seed < 112; seed++)
    {
      g_autoptr (RomSettings) settings = settings_of (&rom_flame_tool, "");
      g_autoptr (RomSettings) child = NULL;

      rom_flame_invent (settings, seed);
      child = rom_settings_copy (settings);
      rom_flame_mutate (child, 0.16, seed);
      g_assert_false (rom_settings_equal (child, settings));
      dullest_made = fmin (dullest_made, fmin (rom_flame_rate (settings), rom_flame_rate (child)));
    }
  for (const char *const *dull =
           (const char *const[]){ "map1=linear=0.5", "map1=square=9 ;; brightness=0.5",
                                  "map1=blur=0.3", "map1=linear=3", NULL };
       *dull != NULL; dull++)
    {
      g_autoptr (RomSettings) settings = settings_of (&rom_flame_tool, *dull);

      g_assert_cmpfloat (rom_flame_rate (settings), <, dullest_made);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/flame/maps-are-drawn-by-their-weights", test_maps_are_drawn_by_their_weights);
  g_test_add_func ("/flame/even-density", test_even_density);
  g_test_add_func ("/flame/threads-and-strips-change-nothing",
                   test_threads_and_strips_change_nothing);
  g_test_add_func ("/flame/transparent-has-no-dark-fringe", test_transparent_has_no_dark_fringe);
  g_test_add_func ("/flame/the-anchor-stays-in-a-zoom", test_the_anchor_stays_in_a_zoom);
  g_test_add_func ("/flame/refusals", test_refusals);
  g_test_add_func ("/flame/packs", test_packs);
  g_test_add_func ("/flame/dull-flames-rate-low", test_dull_flames_rate_low);
  return g_test_run ();
}
