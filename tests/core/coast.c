/* Finding the coast: on drawn atlas pages, on line drawings, and on the shared printed maps. */
#include "core/base/file.h"
#include "core/dimension/report/report.h"
#include "tests/support/atlas.h"
#include "tests/support/measure.h"
#include "tests/support/shared-scans.h"

#define KOCH 1.2618595071429148

typedef struct
{
  double error;  /* of D, against that of the true line */
  double agreed; /* the lesser of the shares of each line that are near the other */
  gboolean is_covered, is_warned;
} Finding;

static Finding
compare (const RomMeasurement *found, const RomBitmap *truth, double dimension, int distance)
{
  g_autofree char *warnings = NULL;
  double error = found->fit.dimension - dimension;

  g_assert_no_error (found->error);
  warnings = rom_measurement_warnings (found);
  return (Finding){ error,
                    MIN (share_near (found->ink->counted, truth, distance),
                         share_near (truth, found->ink->counted, distance)),
                    fabs (error) <= found->fit.margin, *warnings != '\0' };
}

static RomMeasurement *
measure_page (const AtlasPage *page, const char *marks, const char *more)
{
  g_autofree char *text = g_strconcat ("preset=Coastline\n", marks, "\n", more, NULL);

  return measure (page->scan, text);
}

static Finding
find_on (const AtlasPage *page, const char *marks)
{
  g_autoptr (RomMeasurement) found = measure_page (page, marks, "");
  g_autoptr (RomBitmap) truth = rom_bitmap_new (page->scan->width, page->scan->height);
  g_autoptr (RomScan) clean = white_scan (truth->width, truth->height);

  rom_lines_draw (page->coast, truth);
  for (int i = 0; i < truth->width * truth->height; i++)
    clean->pixels[i] = rom_bitmap_get (truth, i % truth->width, i / truth->width) ? 0 : 255;
  return compare (found, truth, dimension_of (clean, ""), 3);
}

/* "-m thorough" draws 25 of each style, from other seeds. */
static void
test_atlas_pages (void)
{
  int n = g_test_thorough () ? 25 : 2, first = g_test_thorough () ? 2000 : 1;

  for (AtlasStyle style = 0; style < N_ATLAS_STYLES; style++)
    {
      double sums[2] = { 0 }, worst[2] = { 0 };
      int good[2] = { 0 }, covered[2] = { 0 }, warned[2] = { 0 }, silent[2] = { 0 };

      for (int i = 0; i < 2 * n; i++)
        {
          g_autoptr (AtlasPage) page = atlas_draw (style, first + i / 2, 1, 0);
          Finding finding = find_on (page, i % 2 == 0 ? page->marks : "");

          sums[i % 2] += fabs (finding.error) / n;
          worst[i % 2] = MAX (worst[i % 2], fabs (finding.error));
          good[i % 2] += finding.agreed >= 0.9 && fabs (finding.error) <= 0.03;
          covered[i % 2] += finding.is_covered;
          warned[i % 2] += finding.is_warned;
          silent[i % 2] +=
              !finding.is_warned && (finding.agreed < 0.8 || fabs (finding.error) > 0.06);
        }
      for (int k = 0; k < 2; k++)
        {
          g_test_message ("style %d, %s: of %d, %d right, %d within the margin, %d warned, %d "
                          "wrong in silence; mean error %.3f, worst %.3f",
                          style, k == 0 ? "marked" : "unmarked", n, good[k], covered[k], warned[k],
                          silent[k], sums[k], worst[k]);
          g_assert_cmpint (good[k], >=, 0.8 * n);
          g_assert_cmpint (silent[k], <=, 0.05 * n);
        }
    }
}

static void
test_turned_and_enlarged (void)
{
  const double views[][2] = { { 1, 0 }, { 1, 3 }, { 2, 0 } };
  double first = 0;

  for (guint i = 0; i < G_N_ELEMENTS (views); i++)
    {
      g_autoptr (AtlasPage) page = atlas_draw (ATLAS_TINTS, 3, views[i][0], views[i][1]);
      g_autoptr (RomMeasurement) found = measure_page (page, "", "");

      first = i == 0 ? found->fit.dimension : first;
      assert_near (found->fit.dimension, first, 0.03);
    }
}

static void
test_strokes_correct_locally (void)
{
  g_autoptr (AtlasPage) page = atlas_draw (ATLAS_TINTS, 4, 1, 0);
  g_autoptr (RomMeasurement) before = measure_page (page, page->marks, "");
  /* A sweep over the sea that crosses the island, and a short stroke that means to. */
  g_autoptr (RomMeasurement) swept =
      measure_page (page, page->marks, "outside3=60 560 330 430 700 560 830 300 800 70 70 70");
  RomPoint at = ROM_LINE_POINT (page->coast->pdata[0], 0);
  g_autofree char *cut = g_strdup_printf ("outside3=%d %d %d %d", (int) at.x - 5, (int) at.y,
                                          (int) at.x + 22, (int) at.y);
  g_autoptr (RomMeasurement) notched = measure_page (page, page->marks, cut);

  g_assert_cmpfloat (share_near (swept->ink->counted, before->ink->counted, 2), >, 0.99);
  g_assert_true (rom_bitmap_get (before->ink->shape, (int) at.x + 20, (int) at.y));
  g_assert_false (rom_bitmap_get (notched->ink->shape, (int) at.x + 20, (int) at.y));
  g_assert_cmpfloat (share_near (before->ink->counted, notched->ink->counted, 2), >, 0.96);
}

static void
test_marks_serve_every_method_and_any_selection (void)
{
  g_autoptr (AtlasPage) page = atlas_draw (ATLAS_TINTS, 5, 1, 0);
  g_autoptr (RomMeasurement) boxes = measure_page (page, page->marks, "");
  g_autoptr (RomSettings) settings = rom_settings_copy (boxes->settings);
  g_autoptr (RomJob) job = rom_job_new (1);
  g_autoptr (RomMeasurement) again = rom_measurement_new (page->scan, settings, NULL, NULL, job);
  g_autoptr (RomMeasurement) part = NULL;

  g_assert_cmpfloat (again->fit.dimension, ==, boxes->fit.dimension);
  for (int i = 0; i < 2; i++)
    {
      g_autoptr (RomMeasurement) other = NULL;

      rom_settings_set (settings, "method", i == 0 ? "divider" : "minkowski", NULL);
      other = rom_measurement_new (page->scan, settings, NULL, boxes, job);
      g_assert_true (other->ink == boxes->ink);
      assert_near (other->fit.dimension, boxes->fit.dimension, 0.05);
    }
  page->scan->selected = rom_bitmap_new (900, 700);
  for (int y = 200; y < 640; y++)
    rom_bitmap_fill (page->scan->selected, 300 - y / 4, 830, y, TRUE);
  part = measure_page (page, page->marks, "");
  g_assert_cmpfloat (share_near (part->ink->counted, boxes->ink->counted, 2), >, 0.98);
  g_assert_cmpint (part->ink->bounds.y, >=, 200);
}

static void
test_the_pen_does_not_matter (void)
{
  for (int pen = 2; pen <= 10; pen += 4)
    for (FigureKind kind = FIGURE_KOCH; kind <= FIGURE_SNOWFLAKE; kind++)
      {
        g_autoptr (RomScan) drawn =
            figure_draw (&(Figure){ kind, kind == FIGURE_KOCH ? 1300 : 900, 10, pen, 3, 40, TRUE });

        fill_scan (drawn, (RomRect){ drawn->width / 3, 0, 3, drawn->height }, 255);
        assert_near (dimension_of (drawn, "preset=Coastline"), KOCH, 0.04);
      }
}

static void
test_a_plain_drawing_keeps_its_pixels (void)
{
  g_autoptr (RomScan) island = figure_draw (&(Figure){ FIGURE_ISLAND, 700, 5, 1, 3, 30 });
  g_autoptr (RomScan) tree = figure_draw (&(Figure){ FIGURE_ARROWHEAD, 700, 5, 2, 3, 30 });
  g_autoptr (RomScan) curve = figure_draw (&(Figure){ FIGURE_SNOWFLAKE, 700, 5, 4, 3, 30 });

  g_assert_cmpfloat (dimension_of (island, "preset=Coastline"), ==,
                     dimension_of (island, "measure=outline"));
  g_assert_cmpfloat (dimension_of (tree, "preset=Coastline"), ==,
                     dimension_of (tree, "measure=outline ;; keep=largest"));
  g_assert_cmpfloat (dimension_of (curve, "preset=Coastline ;; measure=shape"), ==,
                     dimension_of (curve, ""));
}

static void
test_transparency (void)
{
  g_autoptr (AtlasPage) page = atlas_draw (ATLAS_TINTS, 6, 1, 0);
  g_autoptr (RomMeasurement) whole = measure_page (page, "", "");
  g_autoptr (RomMeasurement) masked = NULL;

  /* An oval mask cuts the island, and its edge is no coast. */
  rom_scan_add_alpha (page->scan, NULL);
  for (int i = 0; i < 900 * 700; i++)
    if (rom_point_distance ((RomPoint){ i % 900, floor (i / 900.0) }, (RomPoint){ 600, 350 }) > 280)
      page->scan->pixels[4 * i + 3] = 0;
  masked = measure_page (page, "", "");
  g_assert_cmpint (rom_bitmap_count (masked->ink->counted), >, 500);
  g_assert_cmpfloat (share_near (masked->ink->counted, whole->ink->counted, 2), >, 0.97);
}

static void
test_doubt_is_said (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (AtlasPage) page = atlas_draw (ATLAS_TINTS, 2, 1, 0);
  g_autoptr (RomScan) words = white_scan (600, 600);
  g_autoptr (RomScan) boxes = white_scan (600, 600);
  g_autoptr (RomMeasurement) found = measure_page (page, page->marks, "inside3=5000 5000");
  g_autofree char *text = rom_measurement_text (found);
  g_autofree char *csv = rom_measurement_csv (found);

  assert_contains (text, "\nWarning: A mark lies outside");
  assert_contains (csv, ",\"Warning: A mark lies outside");
  for (int i = 0; i < 3000; i++)
    fill_scan (words,
               (RomRect){ 30 + i % 100 * 5 + i % 100 / 7 * 3, 30 + i / 100 * 18,
                          g_rand_int_range (rand, 1, 5), g_rand_int_range (rand, 4, 10) },
               0);
  fill_scan (boxes, (RomRect){ 100, 100, 400, 300 }, 180);
  assert_says (words, "preset=Coastline", "Warning:");
  assert_says (page->scan, "preset=Coastline ;; ink=dark", "Warning: One ink was named");
  assert_says (boxes, "preset=Coastline", "Warning:");
  for (int i = 0; i < 600; i++)
    fill_scan (boxes, (RomRect){ i % 25 * 24, i / 25 * 24, 24, 24 }, i % 2 == 0 ? 110 : 240);
  assert_says (boxes, "preset=Coastline", "Warning:");
  assert_says (page->scan, "keep=marked ;; inside1=730 200 800 200 ;; outside1=730 300 800 300",
               "Warning:");
}

static void
test_bad_marks (void)
{
  g_autoptr (RomScan) scan = white_scan (50, 50);
  g_autoptr (RomScan) dot = white_scan (1, 1);

  assert_says (scan, "keep=marked", "keep: There are no marks");
  assert_says (scan, "inside1=1 2 3", "inside1: The last x has no y");
  assert_says (scan, "outside2=1 2 3 four", "outside2: “four”");
  assert_says (scan, "inside1=1 1e9", "“1e9”");
  assert_says (scan, "inside1=-1e6 0 1e6 20", "nothing to measure");
  assert_says (dot, "inside1=0 0 ;; outside1=0 0", "nothing to measure");
}

/* As the settings of the same strokes. */
static char *
strokes_of (char **cells)
{
  GString *text = g_string_new ("preset=Coastline\nkeep=marked");

  for (int k = 0; k < 2; k++)
    {
      g_auto (GStrv) strokes = g_strsplit (cells[3 + k], ";", -1);

      for (int i = 0; strokes[i] != NULL; i++)
        g_string_append_printf (text, "\n%s%d=%s", k == 0 ? "inside" : "outside", i + 1,
                                strokes[i]);
    }
  return g_string_free (text, FALSE);
}

static void
check_traced_page (char **cells)
{
  g_autofree char *name = g_strconcat (cells[0], "-coast.png", NULL);
  g_autofree char *marks = strokes_of (cells);
  g_auto (GStrv) corner = g_strsplit (cells[2], " ", 4);
  g_autoptr (RomScan) scan = load_shared ("scans", cells[1]);
  g_autoptr (RomScan) traced = load_shared ("scans", name);
  g_autoptr (RomBitmap) truth = NULL;
  int box[4];

  if (scan == NULL)
    return;
  for (int k = 0; k < 4; k++)
    box[k] = (int) g_ascii_strtoll (corner[k], NULL, 10);
  truth = rom_bitmap_new (scan->width, scan->height);
  scan->selected = rom_bitmap_copy (truth);
  for (int y = box[1]; y < box[1] + box[3]; y++)
    for (int x = box[0]; x < box[0] + box[2]; x++)
      {
        rom_bitmap_fill (scan->selected, x, x + 1, y, TRUE);
        rom_bitmap_fill (truth, x, x + 1, y, *rom_scan_at (traced, x, y) < 128);
      }
  for (int marked = 1; marked >= 0; marked--)
    {
      g_autoptr (RomMeasurement) found = measure (scan, marked ? marks : "preset=Coastline");
      Finding finding = compare (found, truth, g_ascii_strtod (cells[5], NULL), 3);

      g_test_message ("%s, %s: error %+.3f, %.1f%% agreed", cells[0],
                      marked ? "marked" : "unmarked", finding.error, 100 * finding.agreed);
      assert_near (finding.error, 0, marked ? 0.03 : 0.06);
      g_assert_true (!marked || (finding.agreed >= 0.9 && !finding.is_warned));
    }
}

static void
test_shared_maps (void)
{
  g_autofree char *path = shared_path ("dimension/scans/cases.tsv");
  g_autofree char *table = path != NULL ? rom_file_read_text (path, NULL) : NULL;
  g_auto (GStrv) rows = table != NULL ? g_strsplit (table, "\n", -1) : NULL;

  for (int i = 1; rows != NULL && rows[i] != NULL; i++)
    {
      g_auto (GStrv) cells = g_strsplit (rows[i], "\t", -1);

      if (g_strv_length (cells) > 5 && *cells[5] != '\0')
        check_traced_page (cells);
    }
}

static void
test_shared_drawings (void)
{
  const struct
  {
    const char *name;
    double dimension;
  } cases[] = { { "koch-pen-3.png", KOCH },
                { "koch-pen-9.png", KOCH },
                { "political-australia.png", 1.12 },
                { "political-iceland.png", 1.23 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (RomScan) scan = load_shared ("hard", cases[i].name);

      if (scan != NULL)
        assert_near (dimension_of (scan, "preset=Coastline"), cases[i].dimension, 0.03);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/coast/atlas-pages", test_atlas_pages);
  g_test_add_func ("/coast/turned-and-enlarged", test_turned_and_enlarged);
  g_test_add_func ("/coast/strokes-correct-locally", test_strokes_correct_locally);
  g_test_add_func ("/coast/marks-serve-every-method-and-any-selection",
                   test_marks_serve_every_method_and_any_selection);
  g_test_add_func ("/coast/the-pen-does-not-matter", test_the_pen_does_not_matter);
  g_test_add_func ("/coast/a-plain-drawing-keeps-its-pixels",
                   test_a_plain_drawing_keeps_its_pixels);
  g_test_add_func ("/coast/transparency", test_transparency);
  g_test_add_func ("/coast/doubt-is-said", test_doubt_is_said);
  g_test_add_func ("/coast/bad-marks", test_bad_marks);
  g_test_add_func ("/coast/shared-maps", test_shared_maps);
  g_test_add_func ("/coast/shared-drawings", test_shared_drawings);
  return g_test_run ();
}
