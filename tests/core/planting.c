/* Plants in a picture: in given shapes, placed by hand, in landscapes, and in parts. */
#include "core/lsystem/site/scatter.h"
#include "tests/support/check.h"

#define WIDTH 640
#define HEIGHT 480
#define GRID 160
#define SHRUB "preset=Dog Rose ;; age=25 ;; "

/* How far a pixel is outside the shape; 0 or less inside. */
typedef double (*Shape) (RomPoint at);

static double
box (RomPoint at, double x0, double y0, double x1, double y1)
{
  return hypot (MAX (MAX (x0 - at.x, at.x - x1), 0), MAX (MAX (y0 - at.y, at.y - y1), 0));
}

static double
triangle (RomPoint at)
{
  return MAX (at.y - 370, (340 * fabs (at.x - 320) - 200 * (at.y - 30)) / hypot (340, 200));
}

static double
ring (RomPoint at)
{
  return fabs (hypot (at.x - 320, at.y - 200) - 135) - 35;
}

static double
letter (RomPoint at)
{
  return MIN (MIN (box (at, 200, 40, 255, 380), box (at, 200, 40, 440, 90)),
              MIN (box (at, 200, 185, 400, 235), box (at, 200, 330, 440, 380)));
}

static double
two_balls (RomPoint at)
{
  return MIN (hypot (at.x - 140, at.y - 160) - 90, hypot (at.x - 490, at.y - 260) - 60);
}

static double
wall (RomPoint at)
{
  return box (at, 230, 180, 410, 330) > 0 ? box (at, 80, 60, 560, 440) : 1;
}

static double
speck (RomPoint at)
{
  return box (at, 300, 300, 303, 302);
}

static Picture *
grown_in (Shape shape, const char *text)
{
  g_autoptr (RomSettings) settings = settings_of (&rom_lsystem_tool, text);
  g_autofree RomStage *stage = rom_stage_new (settings, WIDTH, HEIGHT, NULL, NULL);
  g_autoptr (GArray) spots = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  g_autoptr (RomJob) job = rom_job_new (2);
  g_autoptr (GError) error = NULL;
  g_autoptr (RomScene) scene = NULL;

  for (int y = 0; y < GRID; y++)
    for (int x = 0; x < GRID; x++)
      if (shape ((RomPoint){ (x + 0.5) * WIDTH / GRID, (y + 0.5) * HEIGHT / GRID }) <= 0)
        g_array_append_vals (spots, &(RomPoint){ (x + 0.5) / GRID, (y + 0.5) / GRID }, 1);
  stage->spots = spots;
  scene = rom_scene_new (settings, stage, job, &error);
  g_assert_no_error (error);
  return picture_of_scene (scene);
}

static double
cover_in (const Picture *picture, RomRect rect)
{
  double sum = 0;

  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (int x = rect.x; x < rect.x + rect.width; x++)
      sum += PIXEL (picture, x, y).a;
  return sum / (double) rom_rect_area (&rect);
}

static void
assert_filled (Shape shape, const char *species)
{
  g_autofree char *text = g_strdup_printf ("preset=%s ;; grow=fill ;; shadow=0", species);
  g_autoptr (Picture) picture = grown_in (shape, text);
  double area = 0, covered = 0, stray = 0;

  /* Below this there is only the trunk. */
  for (int y = 0; y < 400; y++)
    for (int x = 0; x < WIDTH; x++)
      {
        double outside = shape ((RomPoint){ x + 0.5, y + 0.5 });

        area += outside <= 0;
        covered += outside <= 0 ? PIXEL (picture, x, y).a : 0;
        stray += outside > 15 ? PIXEL (picture, x, y).a : 0;
      }
  g_test_message ("%s covers %.3f, and %.3f strays", species, covered / area, stray / covered);
  g_assert_cmpfloat (covered / area, >=, 0.8);
  g_assert_cmpfloat (stray / covered, <=, 0.03);
  g_assert_cmpfloat (cover_in (picture, (RomRect){ 0, 455, WIDTH, 1 }) * WIDTH, >, 5);
}

static void
test_crown_fills_the_shape (void)
{
  assert_filled (triangle, "English Oak");
  assert_filled (ring, "Boxwood");
  assert_filled (letter, "Norway Spruce");
}

static void
test_odd_selections (void)
{
  g_autoptr (Picture) apart =
      grown_in (two_balls, "preset=Olive ;; grow=fill ;; shadow=0 ;; leaves=0");
  g_autoptr (Picture) tiny = grown_in (speck, "preset=Olive ;; grow=fill ;; shadow=0");

  g_assert_cmpfloat (cover_in (apart, (RomRect){ 100, 345, 80, 1 }), >, 0.02);
  g_assert_cmpfloat (cover_in (apart, (RomRect){ 450, 345, 80, 1 }), >, 0.02);
  g_assert_cmpfloat (cover_in (apart, (RomRect){ 260, 0, 140, HEIGHT }), ==, 0);
  g_assert_cmpfloat (picture_cover (tiny, NULL), >, 0);
  g_assert_cmpfloat (picture_cover (tiny, NULL), <, 200);
  assert_refused (&rom_lsystem_tool, SHRUB "grow=fill", "Select the shape");
  assert_refused (&rom_lsystem_tool, "preset=Oak ;; grow=climb", "needs the style");
}

static void
test_ivy_climbs_round_a_window (void)
{
  g_autoptr (Picture) bare =
      grown_in (wall, "preset=English Ivy ;; grow=climb ;; shadow=0 ;; age=70");
  g_autoptr (Picture) shaded = grown_in (wall, "preset=English Ivy ;; grow=climb ;; age=70");

  g_assert_cmpfloat (cover_in (bare, (RomRect){ 245, 195, 150, 120 }), <, 0.005);
  g_assert_cmpfloat (cover_in (bare, (RomRect){ 100, 350, 440, 70 }), >, 0.7);
  g_assert_cmpfloat (cover_in (bare, (RomRect){ 100, 60, 440, 40 }), <, 0.3);
  /* The sun is on the left, so the shadow shows on the right. */
  g_assert_cmpfloat (cover_in (shaded, (RomRect){ 556, 330, 10, 100 }), >,
                     cover_in (bare, (RomRect){ 556, 330, 10, 100 }) + 0.2);
  assert_near (cover_in (shaded, (RomRect){ 0, 0, 70, HEIGHT }), 0, 0.001);
}

static void
assert_pole (const char *more, double x, double top, double foot)
{
  for (int traced = 0; traced <= 1; traced++)
    {
      g_autofree char *text =
          g_strdup_printf ("axiom=@GF ;; thickness=3 ;; shadow=0 ;; style=%s ;; %s",
                           traced ? "photo" : "illustration", more);
      g_autoptr (Picture) picture = picture_of (&rom_lsystem_tool, text, 400, 300);
      RomBox bounds;

      picture_cover (picture, &bounds);
      assert_near (rom_box_center (&bounds).x, x, 1.5);
      assert_near (bounds.y0, top, 2.5);
      assert_near (bounds.y1, foot, 3);
    }
}

static void
test_placing_by_hand (void)
{
  assert_pole ("root-x=25 ;; root-y=80 ;; scale=50", 100, 90, 240);
  /* Halfway to the horizon, things are half as large. */
  assert_pole ("root-x=70 ;; root-y=70 ;; scale=80 ;; horizon=40", 280, 90, 210);
}

static GArray *
seats_of (const char *text)
{
  g_autoptr (RomSettings) settings = settings_of (&rom_lsystem_tool, text);
  g_autofree RomStage *stage = rom_stage_new (settings, 1000, 1000, NULL, NULL);

  return rom_scatter_seats (settings, stage, NULL);
}

static void
test_rows_meet_at_the_horizon (void)
{
  g_autoptr (GArray) seats = seats_of ("scatter=selection ;; rows=2 ;; count=30 ;; horizon=50");
  g_autoptr (GArray) many = seats_of ("scatter=selection ;; count=20000");
  const cairo_matrix_t *first = &g_array_index (seats, RomSeat, 0).matrix;

  g_assert_cmpuint (seats->len, ==, 30);
  g_assert_cmpuint (many->len, ==, 20000);
  for (const RomSeat *seat = &g_array_index (seats, RomSeat, 0);
       seat < &g_array_index (seats, RomSeat, 30); seat++)
    {
      assert_near (fabs (seat->matrix.x0 - 500) / (seat->matrix.y0 - 500),
                   fabs (first->x0 - 500) / (first->y0 - 500), 1e-6);
      assert_near (seat->nearness, (seat->matrix.y0 - 500) / 500, 1e-6);
    }
}

static double
red_in (const char *text)
{
  g_autoptr (Picture) picture = picture_of (&rom_lsystem_tool, text, 200, 120);
  double sum = 0;

  for (int i = 0; i < 200 * 120; i++)
    sum += picture->pixels[i].r > 4 * picture->pixels[i].g ? picture->pixels[i].a : 0;
  return sum;
}

static void
test_mixed_species (void)
{
#define DAISIES "preset=Oxeye Daisy ;; scatter=selection ;; count=14 ;; "
  g_assert_cmpfloat (red_in (DAISIES "mix=Common Poppy: 0"), ==, 0);
  g_assert_cmpfloat (red_in (DAISIES "mix= common poppy : 2,5 ;"), >, 20);
  assert_refused (&rom_lsystem_tool, DAISIES "mix=Comon Poppy", "mix: There is no preset");
  assert_refused (&rom_lsystem_tool, DAISIES "mix=Olive: many", "After a colon");
  assert_refused (&rom_lsystem_tool, DAISIES "mix=Olive: -1", "After a colon");
}

static void
test_parts_make_the_whole (void)
{
  const char *const looks[] = { "blur=0", "blur=1.5", "style=watercolor", "style=ink" },
                    *const parts[] = { "shadow", "wood", "foliage", "flowers" };

  for (guint i = 0; i < G_N_ELEMENTS (looks); i++)
    {
      g_autofree char *text = g_strconcat (SHRUB, looks[i], NULL);
      g_autoptr (Picture) whole = picture_of (&rom_lsystem_tool, text, 120, 100);
      g_autofree RomColor *stack = g_new0 (RomColor, 120 * 100);

      for (guint k = 0; k < G_N_ELEMENTS (parts); k++)
        {
          g_autofree char *own = g_strconcat (text, " ;; part=", parts[k], NULL);
          g_autoptr (Picture) part = picture_of (&rom_lsystem_tool, own, 120, 100);

          g_assert_cmpfloat (picture_cover (part, NULL), >, 1);
          for (int p = 0; p < 120 * 100; p++)
            stack[p] = rom_color_over (part->pixels[p], stack[p]);
        }
      g_assert_cmpfloat (picture_distance (whole, &(Picture){ 120, 100, stack }), <, 0.001);
    }
}

static void
test_depth_and_distance (void)
{
#define POLES                                                                                      \
  "style=photo ;; axiom=@GF ;; thickness=20 ;; scatter=selection ;; rows=2 ;; count=4 ;; "         \
  "scale=40 ;; perspective=0 ;; shadow=0 ;; "
  g_autoptr (Picture) depth = picture_of (&rom_lsystem_tool, POLES "part=depth", 200, 200);
  g_autoptr (Picture) clear = picture_of (&rom_lsystem_tool, POLES, 200, 200);
  g_autoptr (Picture) hazy = picture_of (&rom_lsystem_tool, POLES "distance=80", 200, 200);

  g_assert_cmpfloat (PIXEL (depth, 36, 184).a * PIXEL (depth, 36, 114).a, ==, 1);
  g_assert_cmpfloat (PIXEL (depth, 36, 184).g, >, PIXEL (depth, 36, 114).g + 0.5);
  assert_near (PIXEL (hazy, 36, 184).b, PIXEL (clear, 36, 184).b, 0.02);
  g_assert_cmpfloat (PIXEL (hazy, 36, 114).b, >, PIXEL (clear, 36, 114).b + 0.2);
}

static void
test_paint_borrows_its_palette (void)
{
  g_autoptr (Picture) own =
      picture_of (&rom_lsystem_tool, SHRUB "style=watercolor ;; part=foliage", 100, 80);
  g_autoptr (Picture) brown = picture_of (
      &rom_lsystem_tool,
      SHRUB "style=watercolor ;; part=foliage ;; palette=#504838;#8c7c58;#c8b888", 100, 80);
  RomColor a = { 0 }, b = { 0 };

  for (int i = 0; i < 100 * 80; i++)
    {
      rom_color_accumulate (&a, own->pixels[i]);
      rom_color_accumulate (&b, brown->pixels[i]);
    }
  g_assert_cmpfloat (b.r / b.g, >, 1.1 * a.r / a.g);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/planting/crown-fills-the-shape", test_crown_fills_the_shape);
  g_test_add_func ("/planting/odd-selections", test_odd_selections);
  g_test_add_func ("/planting/ivy-climbs-round-a-window", test_ivy_climbs_round_a_window);
  g_test_add_func ("/planting/placing-by-hand", test_placing_by_hand);
  g_test_add_func ("/planting/rows-meet-at-the-horizon", test_rows_meet_at_the_horizon);
  g_test_add_func ("/planting/mixed-species", test_mixed_species);
  g_test_add_func ("/planting/parts-make-the-whole", test_parts_make_the_whole);
  g_test_add_func ("/planting/depth-and-distance", test_depth_and_distance);
  g_test_add_func ("/planting/paint-borrows-its-palette", test_paint_borrows_its_palette);
  return g_test_run ();
}
