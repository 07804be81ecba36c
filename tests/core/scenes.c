/* What holds for all four generators, and the jobs that they run in. */
#include "core/catalog/presets.h"
#include "core/jobs/pipeline.h"
#include "tests/support/check.h"

#ifdef ROM_EMBREE
#define HAS_TRACER TRUE
#else
#define HAS_TRACER FALSE
#endif

static const char *const samples[] = {
  "[lsystem] ;; preset=Poppies",
  "[lsystem] ;; preset=Wheat ;; scatter=selection ;; count=5",
#ifdef ROM_EMBREE
  "[lsystem] ;; preset=Silver Birch ;; age=30",
  "[lsystem] ;; preset=Common Poppy ;; scatter=selection ;; count=8",
  "[lsystem] ;; preset=Dog Rose ;; age=25 ;; blur=0.7 ;; grain=2",
#endif
  "[ifs]",
  "[ifs] ;; preset=Classroom Gasket",
  "[ifs] ;; preset=Cantor Dust",
  "[escape-time] ;; preset=Silk ;; iterations=200",
  "[escape-time] ;; center-re=0 ;; center-im=1 ;; width=1e-40 ;; antialias=2 ;; iterations=300",
  "[newton]",
};

static void
test_every_preset_draws (void)
{
  for (const RomTool *const *tool = rom_tool_list (); (*tool)->generator != NULL; tool++)
    {
      g_autoptr (GPtrArray) presets = rom_presets_list (*tool, NULL);

      g_assert_cmpuint (presets->len, >=, 10);
      for (guint i = 0; i < presets->len; i++)
        {
          const char *text = ((RomPreset *) presets->pdata[i])->text;
          g_autoptr (Picture) picture = NULL;
          int changes = 0;

          /* The species have their own tests. */
          if (strstr (text, "style=photo") != NULL
              || (!HAS_TRACER && strstr (text, "\npreset=") != NULL))
            continue;
          picture = picture_of (*tool, text, 64, 48);
          for (int k = 1; k < 64 * 48; k++)
            {
              RomColor c = picture->pixels[k], before = picture->pixels[k - 1];

              g_assert_true (c.r >= 0 && c.g >= 0 && c.b >= 0 && c.a >= 0 && c.a <= 1
                             && isfinite (c.r + c.g + c.b));
              changes += c.g != before.g || c.a != before.a;
            }
          g_assert_cmpint (changes, >, 30);
        }
    }
}

static void
test_threads_and_bands_change_nothing (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      g_autoptr (RomSettings) settings = settings_of (NULL, samples[i]);
      g_autoptr (RomScene) scene = scene_of (settings, 280, 140, NULL);
      g_autoptr (Picture) whole = picture_of_scene (scene);
      g_autoptr (RomJob) job = rom_job_new (i % 2 == 0 ? 1 : 5);
      g_autofree RomStage *stage = rom_stage_new (settings, 280, 140, NULL, NULL);
      g_autoptr (RomScene) again = rom_scene_new (settings, stage, job, NULL);
      g_autofree RomColor *bands = g_new (RomColor, 280 * 140);

      for (int y = 0; y < 140; y += 47)
        rom_scene_render (again, &(RomRect){ 0, y, 280, MIN (47, 140 - y) }, bands + y * 280, job);
      g_assert_cmpmem (bands, 280 * 140 * sizeof *bands, whole->pixels, 280 * 140 * sizeof *bands);
    }
}

#ifdef ROM_EMBREE
static void
test_painted_bands_have_no_seams (void)
{
  for (int ink = 0; ink <= 1; ink++)
    {
      g_autoptr (RomSettings) settings =
          settings_of (&rom_lsystem_tool, ink ? "preset=Oak in Ink ;; age=20"
                                              : "preset=Maple in Watercolor ;; age=20");
      g_autoptr (RomScene) scene = scene_of (settings, 200, 140, NULL);
      g_autoptr (Picture) whole = picture_of_scene (scene);
      RomColor band[200 * 9];

      rom_scene_render (scene, &(RomRect){ 0, 61, 200, 9 }, band, NULL);
      g_assert_cmpmem (band, sizeof band, &PIXEL (whole, 0, 61), sizeof band);
    }
}
#endif

static Picture *
shrunk (const Picture *picture, int factor)
{
  Picture *small = g_new (Picture, 1);

  *small = (Picture){ picture->width / factor, picture->height / factor,
                      g_new0 (RomColor, picture->width * picture->height) };
  for (int i = 0; i < picture->width * picture->height; i++)
    rom_color_accumulate (&PIXEL (small, i % picture->width / factor, i / picture->width / factor),
                          picture->pixels[i]);
  for (int i = 0; i < small->width * small->height; i++)
    small->pixels[i] = rom_color_average (small->pixels[i], factor * factor);
  return small;
}

static void
test_look_is_the_same_at_any_size (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      g_autoptr (Picture) small = picture_of (NULL, samples[i], 160, 120);
      g_autoptr (Picture) large = picture_of (NULL, samples[i], 480, 360);
      g_autoptr (Picture) a = shrunk (small, 4);
      g_autoptr (Picture) b = shrunk (large, 12);

      g_assert_cmpfloat (picture_distance (a, b), <, 0.012);
    }
}

static void
test_tiny_targets (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (samples); i++)
    for (int shape = 0; shape < 3; shape++)
      {
        g_autoptr (Picture) picture =
            picture_of (NULL, samples[i], shape == 1 ? 300 : 1, shape == 2 ? 300 : 1);

        g_assert_true (isfinite (picture_cover (picture, NULL)) && isfinite (picture->pixels[0].r));
      }
}

static void
test_zoom_keeps_the_anchor (void)
{
  const char *const texts[] = { "[lsystem] ;; axiom=F+F+F+F ;; angle=90 ;; line-width=2",
                                "[ifs] ;; preset=Cantor Dust ;; generations=0" };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (RomSettings) settings = settings_of (NULL, texts[i]);
      g_autofree RomStage *stage = rom_stage_new (settings, 200, 200, NULL, NULL);
      g_autoptr (RomScene) scene = NULL;
      g_autoptr (Picture) picture = NULL;
      RomBox box;

      g_assert_true (rom_settings_get_tool (settings)->generator->navigate (
          settings, stage, &(RomGesture){ { 0.04, 0.04 }, 0.5, { 0.1, 0 } }));
      scene = scene_of (settings, 200, 200, NULL);
      picture = picture_of_scene (scene);
      picture_cover (picture, &box);
      assert_near (box.x0, 28, 1.5);
      assert_near (box.y0, 8, 1.5);
      assert_near (box.x1, 120, 1.5);
    }
}

typedef struct
{
  guint8 visits[300][500];
  RomJob *job;
  int delivered, cancel_after;
} Tally;

static void
mark (const RomRect *tile, guint8 *buffer, gpointer data)
{
  memset (buffer, 1, rom_rect_area (tile));
}

static void
tally (const RomRect *tile, guint8 *buffer, gpointer data)
{
  Tally *t = data;

  for (int i = 0; i < tile->width * tile->height; i++)
    t->visits[tile->y + i / tile->width][tile->x + i % tile->width] += buffer[i];
  if (++t->delivered == t->cancel_after)
    rom_job_cancel (t->job);
}

static void
test_pipeline (void)
{
  for (int cancel_after = 0; cancel_after <= 3; cancel_after += 3)
    {
      g_autoptr (RomJob) job = rom_job_new (3);
      g_autofree Tally *t = g_new0 (Tally, 1);
      g_autoptr (GError) error = NULL;

      t->job = job;
      t->cancel_after = cancel_after;
      g_assert_cmpint (
          rom_pipeline_run (&(RomPipeline){ 500, 300, 64, 1, NULL, mark, tally }, job, t, &error),
          ==, cancel_after == 0);
      g_assert_cmpint (t->delivered, ==, cancel_after == 0 ? 8 * 5 : 3);
      for (int i = 0; cancel_after == 0 && i < 500 * 300; i++)
        g_assert_cmpint (t->visits[i / 500][i % 500], ==, 1);
    }
}

static gpointer
cancel_soon (gpointer job)
{
  g_usleep (50000);
  rom_job_cancel (job);
  return NULL;
}

/* Each of these would run for hours. */
static void
test_cancel_ends_endless_work (void)
{
  const char *const texts[] = {
    "[escape-time] ;; plane=julia ;; c=0.25 ;; iterations=2e9 ;; coloring=count",
    "[escape-time] ;; formula=z^2+c+1e-30sin(z) ;; center-re=0.25 ;; width=1e-9 ;; iterations=2e9",
    "[escape-time] ;; statement1=z = z + 1, 1 ;; iterations=2e9",
    "[newton] ;; function=z^2+1 ;; relaxation=2 ;; iterations=1e6 ;; adaptive=false"
  };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (RomSettings) settings = settings_of (NULL, texts[i]);
      g_autofree RomStage *stage = rom_stage_new (settings, 1000, 1000, NULL, NULL);
      g_autoptr (RomJob) job = rom_job_new (2);
      GThread *thread = g_thread_new (NULL, cancel_soon, job);
      g_autoptr (RomScene) scene = rom_scene_new (settings, stage, job, NULL);

      g_assert_null (scene != NULL ? rom_scene_render_all (scene, job) : NULL);
      g_thread_join (thread);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/scenes/every-preset-draws", test_every_preset_draws);
  g_test_add_func ("/scenes/threads-and-bands-change-nothing",
                   test_threads_and_bands_change_nothing);
  g_test_add_func ("/scenes/look-is-the-same-at-any-size", test_look_is_the_same_at_any_size);
  g_test_add_func ("/scenes/tiny-targets", test_tiny_targets);
  g_test_add_func ("/scenes/zoom-keeps-the-anchor", test_zoom_keeps_the_anchor);
  g_test_add_func ("/scenes/pipeline", test_pipeline);
  g_test_add_func ("/scenes/cancel-ends-endless-work", test_cancel_ends_endless_work);
#ifdef ROM_EMBREE
  g_test_add_func ("/scenes/painted-bands-have-no-seams", test_painted_bands_have_no_seams);
#endif
  return g_test_run ();
}
