/* What the turtle draws, and how it is painted, placed and exported. */
#include "core/base/file.h"
#include "core/lsystem/export/vectors.h"
#include "core/lsystem/grammar/grammar.h"
#include "core/lsystem/render/scene.h"
#include "core/scene/spots.h"
#include "tests/support/check.h"

static RomFigure *
figure_of (const char *text)
{
  g_autoptr (RomSettings) settings = settings_of (&rom_lsystem_tool, text);
  g_autoptr (RomGrammar) grammar = rom_grammar_new (settings, NULL);
  g_autoptr (RomJob) job = rom_job_new (1);

  return rom_figure_new (grammar, settings, rom_settings_int (settings, "generations"), 1, job,
                         NULL);
}

static void
assert_ends_at (const char *text, double x, double y)
{
  g_autoptr (RomFigure) figure = figure_of (text);
  const RomShape *last = ROM_SHAPE (&figure->list, figure->list.shapes->len - 1);

  if (hypot (last->x1 - x, last->y1 - y) > 1e-4)
    g_error ("%s ends at %g %g", text, last->x1, last->y1);
}

static void
test_turns_in_each_notation (void)
{
  assert_ends_at ("axiom=F+F ;; angle=90", -1, 1);
  assert_ends_at ("axiom=F-F(2)|fF ;; angle=10 ;; angle-right=90 ;; heading=0", 1, 0);
  assert_ends_at ("notation=color-digits ;; axiom=F+F<gG>F ;; angle=90", 3, -2);
  assert_ends_at ("notation=letters ;; axiom=fpfmf ;; angle=90 ;; angle-right=180", 1, 0);
  assert_ends_at ("notation=depth-scaled ;; axiom=F+F ;; angle=90", 1, 1);
  assert_ends_at ("notation=depth-scaled ;; axiom=F ;; rule1=F->|F ;; generations=3", 0,
                  4 + 2 + 1 + 1);
  assert_ends_at ("axiom=FFF ;; shrink=0.5", 0, 1.75);
}

static void
test_fractint_turtle (void)
{
  assert_ends_at ("notation=fractint ;; axiom=F+gF!+@2F ;; angle=90", 3, 2);
  assert_ends_at ("notation=fractint ;; axiom=+D\\90m@IQ4d ;; angle=60", 1, 1.5);
  /* The bar turns right by two of five steps. */
  assert_ends_at ("notation=fractint ;; axiom=|F ;; angle=72", cos (0.8 * G_PI), -sin (0.8 * G_PI));
  assert_ends_at ("notation=fractint ;; axiom=x ;; rule1=x=f[+f ;; rule2=x=@q9f]f ;; rule3=q=ff ;; "
                  "angle=90 ;; generations=2",
                  4, 0);
}

static void
test_closed_figures (void)
{
  assert_ends_at ("preset=Rosette", 0, 0);
  assert_ends_at ("preset=Colored Snowflake", 0, 0);
  assert_ends_at ("preset=Square Island", 0, 0);
}

static void
test_branches_return (void)
{
  g_autoptr (RomFigure) stem = figure_of ("notation=letters ;; axiom=fpffpffmf ;; angle=37");
  const RomShape *last = ROM_SHAPE (&stem->list, stem->list.shapes->len - 1);

  assert_ends_at ("notation=letters ;; axiom=fpfvppfpfevmfmfefpfvpfpfefmf ;; angle=37", last->x1,
                  last->y1);
}

static void
test_space (void)
{
  assert_ends_at ("axiom=&(60)F", 0, 0.5);
  assert_ends_at ("axiom=&(90)F ;; view-turn=90", -1, 0);
  assert_ends_at ("axiom=/(180)+(90)F", 1, 0);
  assert_ends_at ("axiom=\\(90)&(90)F", 1, 0);
  assert_ends_at ("axiom=-(90)/(33)$+(90)F ;; view-tilt=90", 0, 1);
  /* One step at right angles to gravity bends by the tropism, in radians. */
  assert_ends_at ("axiom=FF ;; heading=0 ;; tropism=0.3", 1 + cos (0.3), -sin (0.3));
}

static double
cover_of (const char *text, RomBox *box)
{
  g_autoptr (Picture) picture = picture_of (&rom_lsystem_tool, text, 200, 200);

  return picture_cover (picture, box);
}

static void
test_areas (void)
{
  RomBox box;

  assert_near (cover_of ("axiom=F ;; heading=30 ;; line-width=6", &box),
               184 / cos (G_PI / 6) * 6 + G_PI * 9, 3);
  assert_near (box.x0, 8 - 3, 1);
  assert_near (cover_of ("axiom=@S ;; line-width=1", NULL), 184 * 184, 1);
  assert_near (cover_of ("axiom=@O ;; line-width=1", NULL), G_PI * 92 * 92, 5);
  assert_near (cover_of ("axiom=@o ;; line-width=2", NULL), 2 * G_PI * 92 * 2, 5);
  assert_near (cover_of ("axiom={f-f} ;; angle=90 ;; line-width=1", NULL), 184 * 184 / 2.0, 1);
  assert_near (cover_of ("axiom={.G-G.-G.} ;; angle=90 ;; line-width=1", NULL), 184 * 184 / 2.0, 1);
}

static void
test_no_seams_or_darker_overlaps (void)
{
  g_autoptr (Picture) bush =
      picture_of (&rom_lsystem_tool, "line-width=9 ;; opacity=40 ;; coloring=plain", 150, 150);
  g_autoptr (Picture) halves = picture_of (
      &rom_lsystem_tool, "axiom=[{f-f}]-[{f+f}] ;; angle=90 ;; rotation=10 ;; scale=80", 100, 100);
  g_autoptr (Picture) one = picture_of (
      &rom_lsystem_tool, "axiom=F ;; heading=20 ;; line-width=3 ;; coloring=plain", 100, 100);
  g_autoptr (Picture) many = picture_of (
      &rom_lsystem_tool,
      "axiom=F ;; rule1=F->FF ;; generations=9 ;; heading=20 ;; line-width=3 ;; coloring=plain",
      100, 100);

  for (int i = 0; i < 150 * 150; i++)
    g_assert_cmpfloat (bush->pixels[i].a, <=, 0.4001);
  for (int i = 0; i < 40 * 40; i++)
    g_assert_cmpfloat (PIXEL (halves, 30 + i % 40, 30 + i / 40).a, >, 0.999);
  g_assert_cmpfloat (picture_distance (one, many), <, 1e-5);
}

static void
test_colors (void)
{
  g_autoptr (Picture) pens = picture_of (
      &rom_lsystem_tool, "notation=color-digits ;; axiom=F2F[3F]fF ;; line-width=5", 200, 21);
  g_autoptr (Picture) near =
      picture_of (&rom_lsystem_tool, "axiom=[^(90)f&(90)'(2)@O]'(7)@O", 20, 20);

  assert_near (rom_srgb_from_linear (PIXEL (pens, 20, 10).b), 0.5, 0.01);
  g_assert_true (PIXEL (pens, 75, 10).r == 1 && PIXEL (pens, 75, 10).g == 0);
  assert_near (rom_srgb_from_linear (PIXEL (pens, 125, 10).g), 0.5, 0.01);
  g_assert_true (PIXEL (pens, 175, 10).r == 1 && PIXEL (pens, 175, 10).g == 0);
  /* The edges have the line's own color, and no fringe. */
  for (int y = 0; y < 21; y++)
    g_assert_true (PIXEL (pens, 75, y).a == 0 || PIXEL (pens, 75, y).r > 0.9999f);
  g_assert_true (PIXEL (near, 10, 10).r == 1 && PIXEL (near, 10, 10).b == 0);
}

static void
test_thickness_follows_the_load (void)
{
  g_autoptr (RomFigure) figure = figure_of ("axiom=F[+F(3)][-F(12)] ;; taper=0.5");

  assert_near (ROM_SHAPE (&figure->list, 1)->u / ROM_SHAPE (&figure->list, 0)->u, sqrt (3.0 / 16),
               1e-6);
  assert_near (ROM_SHAPE (&figure->list, 2)->u / ROM_SHAPE (&figure->list, 0)->u, sqrt (12.0 / 16),
               1e-6);
}

static void
test_growth_is_smooth (void)
{
  const char *const systems[] = { "preset=Koch Curve ;; generations=4 ;; thickness=3",
                                  "preset=Textbook Plant 2 ;; generations=4 ;; line-width=3",
                                  "preset=Oak ;; generations=4 ;; lighting=0" };

  for (guint i = 0; i < G_N_ELEMENTS (systems); i++)
    {
      g_autoptr (GPtrArray) frames = g_ptr_array_new_with_free_func ((GDestroyNotify) picture_free);

      for (const char *const *growth =
               (const char *const[]){ "74.99", "75", "75.01", "99.99", "100", NULL };
           *growth != NULL; growth++)
        {
          g_autofree char *text =
              g_strconcat (systems[i], " ;; coloring=plain ;; growth=", *growth, NULL);

          g_ptr_array_add (frames, picture_of (&rom_lsystem_tool, text, 150, 150));
        }
      for (int k = 0; k < 4; k++)
        g_assert_cmpint (picture_distance (frames->pdata[k], frames->pdata[k + 1])
                             < picture_distance (frames->pdata[0], frames->pdata[4]) / 10,
                         ==, k != 2);
    }
}

static void
test_generations_together (void)
{
  g_autoptr (Picture) stack =
      picture_of (&rom_lsystem_tool, "preset=Cantor Set ;; generations=3", 600, 300);
  int expected = 1, before = 0;

  for (int y = 0; y < 300; y++)
    {
      int dashes = 0;

      for (int x = 1; x < 600; x++)
        dashes += PIXEL (stack, x, y).a > 0 && PIXEL (stack, x - 1, y).a == 0;
      if (dashes > 0 && before == 0)
        {
          g_assert_cmpint (dashes, ==, expected);
          expected *= 2;
        }
      before = dashes;
    }
  g_assert_cmpint (expected, ==, 16);
}

static void
test_scatter (void)
{
  g_autoptr (RomSettings) settings = settings_of (
      &rom_lsystem_tool,
      "preset=Random Weed ;; generations=3 ;; scatter=selection ;; count=30 ;; perspective=70");
  g_autoptr (RomScene) scene = scene_of (settings, 400, 300, NULL);
  const GArray *plants = ((RomLsystemScene *) scene)->plants;
  const RomPlant *all = (const RomPlant *) plants->data;
  int different = 0;

  g_assert_cmpuint (plants->len, ==, 30);
  for (int i = 1; i < 30; i++)
    {
      g_assert_cmpfloat (all[i].matrix.y0, >=, all[i - 1].matrix.y0);
      different += all[i].figure->segments != all[i - 1].figure->segments;
    }
  g_assert_cmpint (different, >, 15);
  g_assert_cmpfloat (all[0].scale, <, 0.5 * all[29].scale);
  assert_refused (&rom_lsystem_tool, "scatter=path", "no active path");
}

/* 4^11 segments are too many to keep, and at this size look like 4^7. */
static void
test_streamed_figure (void)
{
  g_autoptr (RomSettings) settings =
      settings_of (&rom_lsystem_tool, "preset=Koch Curve ;; generations=11 ;; line-width=2");
  g_autoptr (RomScene) scene = scene_of (settings, 300, 100, NULL);
  g_autoptr (Picture) streamed = picture_of_scene (scene);
  g_autoptr (Picture) kept = picture_of (
      &rom_lsystem_tool, "preset=Koch Curve ;; generations=7 ;; line-width=2", 300, 100);

  g_assert_cmpuint (
      g_array_index (((RomLsystemScene *) scene)->plants, RomPlant, 0).figure->list.shapes->len, ==,
      0);
  g_assert_cmpfloat (picture_distance (streamed, kept), <, 1e-3);
}

static void
test_vector_output (void)
{
  g_autoptr (RomSettings) settings =
      settings_of (&rom_lsystem_tool,
                   "axiom=F+F+F+F ;; angle=90 ;; line-width=2 ;; coloring=plain ;; color=#123456");
  g_autoptr (RomScene) scene = scene_of (settings, 100, 100, NULL);
  g_autoptr (RomJob) job = rom_job_new (1);
  g_autoptr (GArray) strokes = rom_lsystem_polylines (scene, job, NULL);
  g_autofree char *path = g_build_filename (scratch_folder (), "square.svg", NULL);
  g_autofree char *svg = NULL;

  g_assert_cmpuint (strokes->len, ==, 1);
  g_assert_true (g_array_index (strokes, RomPolyline, 0).closed);
  g_assert_cmpuint (g_array_index (strokes, RomPolyline, 0).points->len, ==, 4);
  g_assert_true (rom_lsystem_save_svg (scene, path, job, NULL));
  svg = rom_file_read_text (path, NULL);
  assert_contains (svg, "<path stroke=\"#123456\" stroke-width=\"2.000\" d=\"M96.00 96.00L96.00 "
                        "4.00L4.00 4.00L4.00 96.00L96.00 96.00\"/>");
}

static void
test_ground_as_text (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (5);
  g_autoptr (GArray) ground = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  g_autoptr (GArray) stored = rom_spots_parse ("0.1 0.5 0.4 0.5 4\n-1 2 -1 2 1\n");
  g_autoptr (GArray) again = NULL;
  g_autofree char *text = NULL;

  g_assert_cmpuint (stored->len, ==, 5);
  assert_near (g_array_index (stored, RomPoint, 2).x, 0.3, 1e-12);
  assert_near (g_array_index (stored, RomPoint, 4).y, 2, 0);
  for (int run = 0; run < 50; run++)
    {
      RomPoint start = { g_rand_double (rand), g_rand_double (rand) };

      for (int i = 0, n = g_rand_int_range (rand, 1, 30); i < n; i++)
        g_array_append_vals (ground, &(RomPoint){ start.x + 0.01 * i, start.y - 0.003 * i }, 1);
    }
  text = rom_spots_format (ground);
  again = rom_spots_parse (text);
  g_assert_cmpuint (again->len, ==, ground->len);
  for (guint i = 0; i < 2 * ground->len; i++)
    assert_near (g_array_index (again, double, i), g_array_index (ground, double, i), 1e-6);
  for (const char *const *bad = (const char *const[]){ "0 0 1 1", "0 0 1 1 0", "0 nan 1 1 2",
                                                       "0 0 1 1 1e6\n0 0 1 1 1", "x", NULL };
       *bad != NULL; bad++)
    {
      g_autoptr (GArray) none = rom_spots_parse (*bad);

      g_assert_cmpuint (none->len, ==, 0);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/turtle/turns-in-each-notation", test_turns_in_each_notation);
  g_test_add_func ("/turtle/fractint-turtle", test_fractint_turtle);
  g_test_add_func ("/turtle/closed-figures", test_closed_figures);
  g_test_add_func ("/turtle/branches-return", test_branches_return);
  g_test_add_func ("/turtle/space", test_space);
  g_test_add_func ("/turtle/areas", test_areas);
  g_test_add_func ("/turtle/no-seams-or-darker-overlaps", test_no_seams_or_darker_overlaps);
  g_test_add_func ("/turtle/colors", test_colors);
  g_test_add_func ("/turtle/thickness-follows-the-load", test_thickness_follows_the_load);
  g_test_add_func ("/turtle/growth-is-smooth", test_growth_is_smooth);
  g_test_add_func ("/turtle/generations-together", test_generations_together);
  g_test_add_func ("/turtle/scatter", test_scatter);
  g_test_add_func ("/turtle/streamed-figure", test_streamed_figure);
  g_test_add_func ("/turtle/vector-output", test_vector_output);
  g_test_add_func ("/turtle/ground-as-text", test_ground_as_text);
  return g_test_run ();
}
