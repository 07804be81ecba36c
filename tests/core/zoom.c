/* A zoom as an animation. */
#include "core/escape/ladder.h"
#include "core/scene/reel.h"
#include "tests/support/check.h"

#define WIDTH 96
#define HEIGHT 54
#define SEAHORSES                                                                                  \
  "center-re=-0.743643887037151 ;; center-im=0.131825904205330 ;; output=zoom-layers ;; "

typedef struct
{
  RomSettings *settings;
  RomStage *stage;
  RomJob *job;
  RomReel *reel;
  GError *error;
} Shoot;

static Shoot
shoot_new (const char *text)
{
  Shoot shoot = { settings_of (&rom_escape_tool, text), .job = rom_job_new (2) };

  shoot.stage = rom_stage_new (shoot.settings, WIDTH, HEIGHT, NULL, NULL);
  shoot.reel =
      rom_escape_tool.generator->make_reel (shoot.settings, shoot.stage, shoot.job, &shoot.error);
  return shoot;
}

static void
shoot_clear (Shoot *shoot)
{
  g_clear_pointer (&shoot->reel, rom_reel_free);
  g_clear_error (&shoot->error);
  rom_job_free (shoot->job);
  g_free (shoot->stage);
  rom_settings_free (shoot->settings);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Shoot, shoot_clear)

static Picture *
frame_of (const Shoot *shoot, int number)
{
  g_autoptr (RomScene) scene = rom_reel_prepare (shoot->reel, number, shoot->job, NULL);

  return picture_of_scene (scene);
}

static void
test_runs_from_the_whole_set_to_the_view (void)
{
  for (const char *const *look =
           (const char *const[]){ "smooth", "histogram", "stripe", "relief", "linear", NULL };
       *look != NULL; look++)
    {
      g_autofree char *text = g_strconcat (
          SEAHORSES "width=1e-5 ;; frames=7 ;; inside=transparent ;; coloring=", *look, NULL);
      g_auto (Shoot) shoot = shoot_new (text);
      g_autoptr (RomSettings) settings = rom_reel_get_settings (shoot.reel, 1);
      g_autoptr (Picture) view = picture_of (&rom_escape_tool, text, WIDTH, HEIGHT);
      g_autoptr (Picture) first = frame_of (&shoot, 1);
      g_autoptr (Picture) last = frame_of (&shoot, 7);
      double pixel = rom_settings_real (settings, "width") / WIDTH;

      g_assert_cmpint (shoot.reel->n_frames, ==, 7);
      /* The area of the set. */
      assert_near ((WIDTH * HEIGHT - picture_cover (first, NULL)) * pixel * pixel, 1.507, 0.04);
      g_assert_cmpfloat (picture_distance (last, view), <, 0.002);
    }
}

/* At a third of the width, the middle of every third pixel is the middle of one in the frame before. */
static void
test_a_point_keeps_its_color (void)
{
  g_auto (Shoot) shoot = shoot_new (SEAHORSES "width=1e-14 ;; first-width=2.05891132094649 ;; "
                                              "frames=31 ;; antialias=1 ;; iterations=20000");
  g_autoptr (Picture) before = frame_of (&shoot, 1);

  for (int number = 2; number <= 31; number++)
    {
      g_autoptr (Picture) outer = before;
      int same = 0;

      before = frame_of (&shoot, number);
      for (int y = 0; y < HEIGHT / 3; y++)
        for (int x = 0; x < WIDTH / 3; x++)
          same += fabsf (PIXEL (outer, WIDTH / 3 + x, HEIGHT / 3 + y).g
                         - PIXEL (before, 3 * x + 1, 3 * y + 1).g)
                  < 0.02f;
      /* The rest are noise, and hang on the width's last digit. */
      g_assert_cmpfloat (same, >, 0.8 * WIDTH * HEIGHT / 9);
    }
}

static void
test_shared_frames_are_their_settings_pictures (void)
{
  g_auto (Shoot) shoot =
      shoot_new ("center-re=0 ;; center-im=1 ;; width=1e-400 ;; first-width=8e-400 ;; frames=23 ;; "
                 "inside=transparent ;; output=zoom-layers");
  g_autoptr (Picture) before = NULL;

  for (int number = 1; number <= 23; number++)
    {
      g_autoptr (RomSettings) settings = rom_reel_get_settings (shoot.reel, number);
      g_autoptr (RomScene) scene = scene_of (settings, WIDTH, HEIGHT, NULL);
      g_autoptr (Picture) alone = picture_of_scene (scene);
      g_autoptr (Picture) shared = frame_of (&shoot, number);

      g_assert_cmpfloat (picture_distance (shared, alone), >, 0);
      g_assert_cmpfloat (picture_distance (shared, alone), <,
                         before != NULL ? picture_distance (shared, before) / 3 : 0.005);
      g_clear_pointer (&before, picture_free);
      before = g_steal_pointer (&alone);
    }
}

static void
test_refusals (void)
{
  const char *const cases[][2] = {
    { "output=zoom-layers ;; frames=1001", "At most 1000" },
    { "output=zoom-files", "Name the files" },
    { "output=zoom-files ;; file=a.png ;; coloring=count", "raw counts" },
    { "output=zoom-layers ;; width=2 ;; first-width=1", "wider than the view" },
    { "output=zoom-layers ;; first-width=-8", "wider than the view" },
    { "output=zoom-layers ;; first-width=1e400", "at most" },
    { "output=zoom-layers ;; formula=sin(z)+c ;; width=1e-20", "precision limit" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (Shoot) shoot = shoot_new (cases[i][0]);

      g_assert_null (shoot.reel);
      assert_contains (shoot.error->message, cases[i][1]);
    }
}

static void
test_ladders (void)
{
  g_autoptr (GArray) ladder = rom_ladder_parse (" 0:-1  10:1 20:1.5 40:2 100:8", NULL);
  const double pairs[][2] = {
    { -5, -1 }, { 5, 0 }, { 10, 1 }, { 30, 1.75 }, { 70, 5 }, { 1e9, 8 }
  };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    assert_near (rom_ladder_height (ladder, pairs[i][0]), pairs[i][1], 1e-12);
  for (const char *const *text = (const char *const[]){ "1:0", "1:0 1:2", "1:0 2", "1:0 2:nan",
                                                        "1:0 2:1e300", ": :", NULL };
       *text != NULL; text++)
    {
      g_autofree char *line = g_strconcat ("pinned-colors=", *text, NULL);

      assert_refused (&rom_escape_tool, line, "two or more pairs");
    }
}

static void
test_paths (void)
{
  const char *const cases[][2] = { { "zoom.PNG", "zoom-00012.png" },
                                   { "a.b/100%s", "a.b/100%s-00012.png" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strconcat ("output=zoom-files ;; file=", cases[i][0], NULL);
      g_autoptr (RomSettings) settings = settings_of (&rom_escape_tool, text);
      g_autofree char *path = rom_output_get_path (settings, 12);

      g_assert_cmpstr (path, ==, cases[i][1]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/zoom/runs-from-the-whole-set-to-the-view",
                   test_runs_from_the_whole_set_to_the_view);
  g_test_add_func ("/zoom/a-point-keeps-its-color", test_a_point_keeps_its_color);
  g_test_add_func ("/zoom/shared-frames-are-their-settings-pictures",
                   test_shared_frames_are_their_settings_pictures);
  g_test_add_func ("/zoom/refusals", test_refusals);
  g_test_add_func ("/zoom/ladders", test_ladders);
  g_test_add_func ("/zoom/paths", test_paths);
  return g_test_run ();
}
