/* The parts that finding a figure is made of, against plain loops and known values. */
#include "core/dimension/find/chart/cut.h"
#include "core/dimension/output/files.h"
#include "core/dimension/pixels/contrast.h"
#include "core/dimension/report/scale.h"
#include "core/scene/picture.h"
#include "tests/support/measure.h"

#define KOCH 1.2618595071429148
#define N_NODES 11
#define N_LINKS 20

static int
worth_of (guint flags, const float *pulls, const RomLink *links)
{
  int worth = 0;

  for (int i = 0; i < N_NODES; i++)
    worth += (int) (flags >> i & 1) * (int) pulls[i];
  for (int i = 0; i < N_LINKS; i++)
    worth -= (int) ((flags >> links[i].a ^ flags >> links[i].b) & 1) * (int) links[i].cost;
  return worth;
}

static void
test_the_cut_is_the_best_of_all (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (int round = 0; round < 300; round++)
    {
      g_autoptr (RomGraph) graph = NULL;
      g_autofree guint8 *cut = NULL;
      RomLink links[N_LINKS];
      float pulls[N_NODES];
      guint found = 0;
      int best = 0;

      for (int i = 0; i < N_NODES; i++)
        pulls[i] = (float) (g_rand_int_range (rand, -9, 10) * g_rand_int_range (rand, 0, 3));
      for (int i = 0; i < N_LINKS; i++)
        links[i] = (RomLink){ i % N_NODES, (i + g_rand_int_range (rand, 1, N_NODES)) % N_NODES,
                              .cost = (float) g_rand_int_range (rand, 0, 7) };
      graph = rom_graph_new (N_NODES, links, N_LINKS);
      cut = rom_graph_cut (graph, pulls, 1);
      for (int i = 0; i < N_NODES; i++)
        found |= cut[i] << i;
      for (guint flags = 0; flags < 1 << N_NODES; flags++)
        best = MAX (best, worth_of (flags, pulls, links));
      g_assert_cmpint (worth_of (found, pulls, links), ==, best);
    }
}

static void
test_gray_filters (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);

  for (int round = 0; round < 20; round++)
    {
      g_autoptr (RomGray) gray =
          rom_gray_new (g_rand_int_range (rand, 1, 70), g_rand_int_range (rand, 1, 20));
      g_autoptr (RomGray) grown = NULL;
      g_autoptr (RomGray) blurred = NULL;
      g_autoptr (RomGray) distance = NULL;
      g_autoptr (RomBitmap) peaks = NULL;

      for (int i = 0; i < rom_gray_size (gray); i++)
        gray->values[i] = i == 0 ? 1 : (float) g_rand_double (rand);
      rom_gray_grow (grown = rom_gray_copy (gray), 3);
      rom_gray_blur (blurred = rom_gray_copy (gray), 1.2);
      peaks = rom_gray_above (gray, 0.98f);
      distance = rom_gray_distance (peaks, TRUE);
      for (int i = 0; i < rom_gray_size (gray); i++)
        {
          int x = i % gray->width, y = i / gray->width;
          double most = 0, sum = 0, weights = 0, nearest = INFINITY;

          for (int k = 0; k < 49; k++)
            {
              int dx = k % 7 - 3, dy = k / 7 - 3;
              double weight = exp (-(dx * dx + dy * dy) / (2 * 1.2 * 1.2));

              most = MAX (most, rom_gray_get (gray, x + dx, y + dy));
              sum += weight * rom_gray_get (gray, x + dx, y + dy);
              weights += weight;
            }
          for (int k = 0, row = 0; k < rom_gray_size (gray); row = ++k / gray->width)
            nearest = gray->values[k] > 0.98f ? MIN (nearest, hypot (k % gray->width - x, row - y))
                                              : nearest;
          g_assert_cmpfloat (grown->values[i], ==, most);
          assert_near (blurred->values[i], sum / weights, 1e-5);
          assert_near (distance->values[i], nearest, 0.083 * nearest);
        }
    }
}

static void
test_lines_go_round_a_disc (void)
{
  g_autoptr (RomBitmap) disc = rom_bitmap_new (300, 300);
  g_autoptr (RomBitmap) rest = NULL;
  g_autoptr (GPtrArray) whole = NULL;
  g_autoptr (GPtrArray) half = NULL;

  for (int y = 50; y < 250; y++)
    {
      int reach = (int) lrint (sqrt (100 * 100 - (y - 149.5) * (y - 149.5)));

      rom_bitmap_fill (disc, 150 - reach, 150 + reach, y, TRUE);
    }
  rom_bitmap_invert (rest = rom_bitmap_copy (disc));
  whole = rom_lines_between (disc, rest);
  g_assert_true (whole->len == 1 && rom_line_is_closed (whole->pdata[0]));
  assert_near (rom_lines_length (whole), 200 * G_PI, 0.04 * 200 * G_PI);
  for (int y = 150; y < 300; y++)
    rom_bitmap_fill (rest, 0, 300, y, FALSE);
  half = rom_lines_between (disc, rest);
  g_assert_cmpuint (half->len, ==, 1);
  assert_near (rom_lines_length (half), rom_lines_length (whole) / 2, 2);
}

static void
test_forms_of_a_stroke (void)
{
  const char *const forms[] = { "10 20 30.5 -4",        "10,20 30.5,-4", "10, 20, 30.5, -4",
                                "(10, 20); (30.5, −4)", "10 20 30,5 -4", "10\t20;  30.5 -4" };

  for (guint i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autofree char *text = g_strconcat ("inside2=", forms[i], NULL);
      g_autoptr (RomSettings) settings = settings_of (&rom_dimension_tool, text);
      g_autoptr (GPtrArray) strokes = rom_marks_read (settings, ROM_LAND, NULL);

      g_assert_true (strokes != NULL && strokes->len == 2
                     && ((GArray *) strokes->pdata[1])->len == 2);
      g_assert_cmpmem (((GArray *) strokes->pdata[1])->data, 2 * sizeof (RomPoint),
                       ((const double[]){ 10, 20, 30.5, -4 }), 4 * sizeof (double));
    }
}

static void
test_scale_bars (void)
{
  const struct
  {
    const char *text, *scale, *unit;
  } cases[] = { { "100 km", "0.5", "km" },
                { " 2,5miles", "0.0125", "miles" },
                { "1 000 English miles", "5", "English miles" },
                { "1/2 µm", "0.0025", "µm" },
                { "40", "0.2", "km" },
                { "2e3 m", "10", "m" },
                { "1,000 km" },
                { "km" },
                { "0 km" },
                { "1:50000" },
                { "1 1/2 km" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (RomSettings) settings = rom_settings_new (&rom_dimension_tool);

      g_assert_cmpint (rom_scale_set (settings, 200, cases[i].text, NULL), ==,
                       cases[i].scale != NULL);
      g_assert_cmpstr (rom_settings_text (settings, "scale"), ==,
                       cases[i].scale != NULL ? cases[i].scale : "");
      g_assert_cmpstr (rom_settings_text (settings, "unit"), ==,
                       cases[i].unit != NULL ? cases[i].unit : "km");
    }
}

static void
test_dim_pictures_measure_like_their_twins (void)
{
  g_autoptr (RomScan) drawn = figure_draw (&(Figure){ FIGURE_SNOWFLAKE, 700, 0, 4, 3, 20 });
  double expected = dimension_of (drawn, "");

  for (int kind = 0; kind < 3; kind++)
    {
      g_autoptr (RomScan) dim = white_scan (drawn->width, drawn->height);

      /* A mask, labels from 1 to over 200, and two pale grays. */
      for (int i = 0; i < dim->width * dim->height; i++)
        dim->pixels[i] = kind == 2              ? 240 + (drawn->pixels[i] > 0) * 2
                         : drawn->pixels[i] > 0 ? 0
                                                : 1 + kind * (i / dim->width / 4);
      g_assert_true (rom_contrast_restore (dim, NULL));
      g_assert_cmpfloat (dimension_of (dim, ""), ==, expected);
      if (kind == 2)
        g_assert_cmpfloat (dimension_of (dim, "threshold=94.5"), ==, expected);
    }
  g_assert_true (rom_contrast_restore (drawn, NULL) && drawn->twin == NULL);
}

static void
test_other_pictures_keep_their_levels (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);

  /* Grainy paper, a faint gradient, and an island on a page with a black border. */
  for (int kind = 0; kind < 3; kind++)
    {
      g_autoptr (RomScan) scan = white_scan (300, 300);

      for (int i = 0; i < 300 * 300; i++)
        scan->pixels[i] = kind == 0   ? g_rand_int_range (rand, 245, 249)
                          : kind == 1 ? 240 + i % 300 / 40
                                      : 0;
      if (kind == 2)
        {
          fill_scan (scan, (RomRect){ 40, 40, 220, 220 }, 250);
          fill_scan (scan, (RomRect){ 90, 70, 100, 150 }, 80);
        }
      g_assert_true (rom_contrast_restore (scan, NULL) && scan->twin == NULL);
    }
}

static void
test_a_surface_needs_no_contrast (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);
  g_autoptr (RomScan) full = white_scan (256, 256);
  g_autoptr (RomScan) pale = white_scan (256, 256);

  for (int i = 0; i < 256 * 256; i++)
    {
      pale->pixels[i] = 170 + i % 256 / 4 + g_rand_int_range (rand, 0, 8);
      full->pixels[i] = 3 * (pale->pixels[i] - 170);
    }
  g_assert_cmpfloat (dimension_of (pale, "method=differential"), >, 2.2);
  assert_near (dimension_of (pale, "method=differential"),
               dimension_of (full, "method=differential"), 1e-9);
}

static void
test_selections_and_paths (void)
{
  g_autoptr (RomScan) island = figure_draw (&(Figure){ FIGURE_ISLAND, 900, 7, 1, 3, 0 });
  g_autoptr (RomScan) blank = white_scan (island->width, island->height);
  g_autoptr (RomMeasurement) drawn = measure (island, "measure=outline");
  g_autoptr (RomMeasurement) selected = NULL;
  g_autoptr (RomMeasurement) along = NULL;

  assert_says (blank, "find=selection", "Nothing is selected");
  assert_says (blank, "find=path", "No active path");
  blank->selected = rom_bitmap_copy (drawn->ink->shape);
  blank->visible = (RomRect){ -5, -5, blank->width + 10, blank->height + 10 };
  selected = measure (blank, "find=selection");
  assert_near (selected->fit.dimension, KOCH, 0.015);
  assert_near (dimension_of (blank, "find=selection ;; method=divider"), KOCH, 0.04);
  g_clear_pointer (&blank->selected, rom_bitmap_free);
  blank->path = rom_lines_new ();
  g_ptr_array_add (blank->path,
                   g_array_append_vals (
                       rom_line_new (),
                       (const RomPoint[]){ { -90, 10.5 }, { 600.5, 10.5 }, { 600.5, 300.5 } }, 3));
  along = measure (blank, "find=path");
  assert_near (rom_bitmap_count (along->ink->counted), 601 + 290, 1);
}

static void
test_the_ink_file_has_the_counted_pixels (void)
{
  g_autoptr (RomScan) scan = figure_draw (&(Figure){ FIGURE_KOCH, 200, 0, 2, 3, 5 });
  g_autofree char *path = g_build_filename (scratch_folder (), "ink.png", NULL);
  g_autoptr (RomMeasurement) measurement = NULL;
  g_autoptr (cairo_surface_t) saved = NULL;
  const guint32 *pixel;

  scan->layer = (RomRect){ -30, -20, 400, 300 };
  measurement = measure (scan, "");
  g_assert_false (rom_ink_save (measurement->ink, "ink.jpg", NULL));
  g_assert_true (rom_ink_save (measurement->ink, path, NULL));
  saved = cairo_image_surface_create_from_png (path);
  g_assert_true (cairo_image_surface_get_width (saved) == 400
                 && cairo_image_surface_get_height (saved) == 300);
  pixel = (const guint32 *) cairo_image_surface_get_data (saved);
  for (int i = 0; i < 400 * 300; i++)
    g_assert_cmphex (pixel[i], ==,
                     rom_bitmap_get (measurement->ink->counted, i % 400 - 30, i / 400 - 20)
                         ? 0xff000000
                         : 0xffffffff);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/finding/the-cut-is-the-best-of-all", test_the_cut_is_the_best_of_all);
  g_test_add_func ("/finding/gray-filters", test_gray_filters);
  g_test_add_func ("/finding/lines-go-round-a-disc", test_lines_go_round_a_disc);
  g_test_add_func ("/finding/forms-of-a-stroke", test_forms_of_a_stroke);
  g_test_add_func ("/finding/scale-bars", test_scale_bars);
  g_test_add_func ("/finding/dim-pictures-measure-like-their-twins",
                   test_dim_pictures_measure_like_their_twins);
  g_test_add_func ("/finding/other-pictures-keep-their-levels",
                   test_other_pictures_keep_their_levels);
  g_test_add_func ("/finding/a-surface-needs-no-contrast", test_a_surface_needs_no_contrast);
  g_test_add_func ("/finding/selections-and-paths", test_selections_and_paths);
  g_test_add_func ("/finding/the-ink-file-has-the-counted-pixels",
                   test_the_ink_file_has_the_counted_pixels);
  return g_test_run ();
}
