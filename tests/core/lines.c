/* Lines in photographs, and skeletons. */
#include "core/dimension/pixels/lines.h"
#include "core/dimension/pixels/gray.h"
#include "core/dimension/pixels/pieces.h"
#include "core/dimension/pixels/skeleton.h"
#include "tests/support/measure.h"
#include "tests/support/shared-scans.h"

#define WIDTH 480
#define HEIGHT 360

/* With the standard deviation 1, and smooth within @blur pixels. */
static RomGray *
noise_new (double blur, GRand *rand)
{
  RomGray *noise = rom_gray_new (WIDTH, HEIGHT);
  double squares = 0;

  for (int i = 0; i < WIDTH * HEIGHT; i++)
    noise->values[i] = (float) g_rand_double_range (rand, -1, 1);
  rom_gray_blur (noise, blur);
  for (int i = 0; i < WIDTH * HEIGHT; i++)
    squares += noise->values[i] * noise->values[i];
  for (int i = 0; i < WIDTH * HEIGHT; i++)
    noise->values[i] /= (float) sqrt (squares / (WIDTH * HEIGHT));
  return noise;
}

static void
add_crack (GPtrArray *lines, RomPoint at, double heading, int length, GRand *rand)
{
  GArray *line = rom_line_new ();
  double swerve = 0;

  g_ptr_array_add (lines, line);
  for (int i = 0; i < length; i++)
    {
      g_array_append_val (line, at);
      swerve = 0.94 * swerve + g_rand_double_range (rand, -0.3, 0.3);
      at = (RomPoint){ at.x + cos (heading + swerve), at.y + sin (heading + swerve) };
      if (length > 200 && g_rand_int_range (rand, 0, 350) == 0)
        add_crack (lines, at, heading + (g_rand_boolean (rand) ? 1 : -1), 130, rand);
    }
}

static RomBitmap *
cracks_new (GRand *rand)
{
  g_autoptr (GPtrArray) lines = rom_lines_new ();
  RomBitmap *cracks = rom_bitmap_new (WIDTH, HEIGHT);

  for (int k = g_rand_int_range (rand, 1, 4); k > 0; k--)
    add_crack (lines, (RomPoint){ 0, g_rand_double_range (rand, 90, HEIGHT - 90) },
               g_rand_double_range (rand, -0.25, 0.25), 600, rand);
  rom_lines_draw (lines, cracks);
  rom_bitmap_grow_cross (cracks);
  return cracks;
}

/* Grainy and unevenly lit. The cracks differ from the ground by about @contrast grains, or are not
 * there if that is 0. */
static RomScan *
photograph (const RomBitmap *cracks, double contrast, GRand *rand)
{
  g_autoptr (RomGray) grain = noise_new (g_rand_double_range (rand, 0.5, 1), rand);
  g_autoptr (RomGray) depth = noise_new (6, rand);
  g_autoptr (RomGray) soft = rom_gray_new (WIDTH, HEIGHT);
  RomScan *scan = white_scan (WIDTH, HEIGHT);

  for (int i = 0; i < WIDTH * HEIGHT; i++)
    soft->values[i] = (float) rom_bitmap_get (cracks, i % WIDTH, i / WIDTH);
  rom_gray_blur (soft, 0.8);
  for (int i = 0; i < WIDTH * HEIGHT; i++)
    scan->pixels[i] = (guint8) CLAMP (
        100 + 0.12 * (i % WIDTH)
            + 9 * (grain->values[i] + contrast * soft->values[i] * (1 + 0.25 * depth->values[i])),
        0, 255);
  return scan;
}

static RomScan *
mask_of (const RomBitmap *cracks)
{
  RomScan *scan = white_scan (WIDTH, HEIGHT);

  for (int i = 0; i < WIDTH * HEIGHT; i++)
    scan->pixels[i] = rom_bitmap_get (cracks, i % WIDTH, i / WIDTH) ? 0 : 255;
  return scan;
}

/* The share of @line that lies within 3 pixels of @other. */
static double
share_near (const RomBitmap *line, const RomBitmap *other)
{
  g_autoptr (RomBitmap) near = rom_bitmap_copy (other);

  rom_bitmap_grow (near, 3);
  rom_bitmap_combine (near, ROM_BITS_AND, line);
  return (double) rom_bitmap_count (near) / (double) rom_bitmap_count (line);
}

/* "-m thorough" draws 100. */
static void
test_dark_and_light_cracks (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (51);
  int n = g_test_thorough () ? 100 : 8, right = 0, silent = 0, warned = 0;
  double found = 0, real = 0;

  for (int i = 0; i < n; i++)
    {
      g_autoptr (RomBitmap) cracks = cracks_new (rand);
      g_autoptr (RomScan) mask = mask_of (cracks);
      g_autoptr (RomScan) photo =
          photograph (cracks, (i % 2 ? 1 : -1) * g_rand_double_range (rand, 3.5, 7), rand);
      g_autoptr (RomMeasurement) measurement = measure (photo, "find=lines");
      gboolean is_right =
          fabs (measurement->fit.dimension - dimension_of (mask, "specks=0")) <= 0.1;

      g_assert_no_error (measurement->error);
      g_assert_cmpstr (measurement->ink->tone, ==, i % 2 ? "light" : "dark");
      right += is_right;
      warned += measurement->concerns != 0;
      silent += !is_right && measurement->concerns == 0;
      found += share_near (cracks, measurement->ink->counted) / n;
      real += share_near (measurement->ink->counted, cracks) / n;
    }
  g_test_message ("of %d: %d within 0.1, %d warned, %d wrong in silence; %.0f%% of the cracks "
                  "found, %.0f%% of the finds real",
                  n, right, warned, silent, 100 * found, 100 * real);
  g_assert_cmpint (4 * right, >=, 3 * n);
  g_assert_cmpint (silent, <=, n / 20);
  g_assert_cmpfloat (MIN (found, real), >, 0.85);
}

static void
test_grain_alone_is_no_result (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (52);
  g_autoptr (RomBitmap) none = rom_bitmap_new (WIDTH, HEIGHT);
  g_autoptr (RomScan) dot = white_scan (1, 1);

  for (int i = 0; i < 4; i++)
    {
      g_autoptr (RomScan) photo = photograph (none, 0, rand);
      g_autoptr (RomMeasurement) lines = measure (photo, "find=lines");
      g_autoptr (RomMeasurement) ink = measure (photo, "");

      g_assert_true (lines->error != NULL || (lines->concerns & ROM_CONCERN_FAINT));
      g_assert_true (ink->error != NULL || ink->concerns != 0);
    }
  assert_says (dot, "find=lines", "nothing to measure");
}

static void
test_a_cameras_disc_is_no_line (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (53);
  g_autoptr (RomBitmap) cracks = cracks_new (rand);
  g_autoptr (RomScan) photo = photograph (cracks, -7, rand);
  g_autoptr (RomMeasurement) measurement = NULL;

  /* The disc's rim is brighter, as it often is. */
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      {
        double radius = hypot (x - WIDTH / 2.0, y - HEIGHT / 2.0);

        if (radius > 172)
          *rom_scan_at (photo, x, y) = radius > 175 ? 4 : 200;
      }
  measurement = measure (photo, "find=lines");
  assert_contains (measurement->ink->description->str, "dark lines");
  assert_contains (measurement->ink->description->str, "camera");
  g_assert_cmpfloat (share_near (measurement->ink->counted, cracks), >, 0.9);
}

static guint
count_pieces (const RomBitmap *bitmap, gboolean of_gaps)
{
  g_autoptr (RomBitmap) padded = rom_bitmap_pad (bitmap, 1);
  g_autoptr (RomPieces) found = NULL;

  if (of_gaps)
    rom_bitmap_invert (padded);
  found = rom_pieces_find (padded, !of_gaps);
  return found->pieces->len;
}

static void
test_skeletons_keep_pieces_and_holes (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (54);
  g_autoptr (RomJob) job = rom_job_new (1);

  for (int trial = 0; trial < 6; trial++)
    {
      g_autoptr (RomGray) noise = noise_new (2 + trial, rand);
      g_autoptr (RomBitmap) blots =
          rom_gray_above (noise, (float) g_rand_double_range (rand, -0.7, 0.7));
      g_autoptr (RomBitmap) skeleton = rom_skeleton_new (blots, job);
      g_autoptr (RomBitmap) core = rom_bitmap_pad (skeleton, 1);

      g_assert_cmpuint (count_pieces (skeleton, FALSE), ==, count_pieces (blots, FALSE));
      g_assert_cmpuint (count_pieces (skeleton, TRUE), ==, count_pieces (blots, TRUE));
      rom_bitmap_shrink (core, 1);
      g_assert_cmpint (rom_bitmap_count (core), ==, 0);
      rom_bitmap_combine (skeleton, ROM_BITS_AND_NOT, blots);
      g_assert_cmpint (rom_bitmap_count (skeleton), ==, 0);
    }
}

static void
test_a_skeleton_is_measured (void)
{
  g_autoptr (RomScan) bar = white_scan (900, 100);
  g_autoptr (RomScan) koch = figure_draw (&(Figure){ FIGURE_KOCH, 1800, 10, 7, 3, 20 });
  g_autoptr (RomMeasurement) measurement = NULL;

  fill_scan (bar, (RomRect){ 50, 30, 800, 41 }, 0);
  measurement = measure (bar, "measure=skeleton");
  g_assert_cmpint (measurement->ink->bounds.y, ==, 50);
  g_assert_cmpint (measurement->ink->bounds.height, ==, 1);
  assert_near (measurement->fit.dimension, 1, 0.01);
  assert_near (dimension_of (koch, "measure=skeleton"), log (4) / log (3), 0.04);
}

static void
test_shared_photographs (void)
{
  const struct
  {
    const char *name, *tone;
    double dimension;
  } cases[] = { { "crack.png", "dark", 1.08 }, { "tracheole.png", "light", 1.18 } };
  g_autoptr (RomScan) retina = load_shared ("hard", "retina.jpg");
  g_autoptr (RomMeasurement) vessels = retina != NULL ? measure (retina, "find=lines") : NULL;

  if (retina == NULL)
    return;
  /* Vessels cover about a tenth of a fundus. */
  g_assert_cmpstr (vessels->ink->tone, ==, "dark");
  assert_near ((double) rom_bitmap_count (vessels->ink->counted)
                   / (double) rom_bitmap_count (vessels->ink->valid),
               0.1, 0.04);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (RomScan) scan = load_shared ("hard", cases[i].name);
      g_autoptr (RomMeasurement) measurement = measure (scan, "find=lines");

      g_assert_cmpstr (measurement->ink->tone, ==, cases[i].tone);
      assert_near (measurement->fit.dimension, cases[i].dimension, 0.1);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/lines/dark-and-light-cracks", test_dark_and_light_cracks);
  g_test_add_func ("/lines/grain-alone-is-no-result", test_grain_alone_is_no_result);
  g_test_add_func ("/lines/a-cameras-disc-is-no-line", test_a_cameras_disc_is_no_line);
  g_test_add_func ("/lines/skeletons-keep-pieces-and-holes", test_skeletons_keep_pieces_and_holes);
  g_test_add_func ("/lines/a-skeleton-is-measured", test_a_skeleton_is_measured);
  g_test_add_func ("/lines/shared-photographs", test_shared_photographs);
  return g_test_run ();
}
