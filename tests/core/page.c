/* A page on a scanner's lid or on a larger canvas, and figures that only look like one. */
#include "core/dimension/report/report.h"
#include "tests/support/measure.h"

#define COAST "ink-color=#dece96 ;; preset=Coastline"

static const Lid lids[] = {
  { 0xffffff, 60, 60, 60, 60 },
  { 0xffffff, 500, 300, 400, 600 },
  { 0xffffff, .degrees = 3 },
  { 0xffffff, .degrees = -30, .noise = 4 },
  { 0xffffff, .left = 200 },
  { 0x181818, 100, 100, 100, 100, .noise = 6 },
  { 0x181818, .right = 400, .bottom = 250 },
  { 0x000000, 2, 2, 2, 2 },
  { 0x000000, .degrees = 0.7 },
  { 0x808080, 30, 0, 150, 80, .degrees = 45 },
};

static void
assert_same_on (RomScan *page, const Lid *on, guint n, const char *text, GRand *rand)
{
  double alone = dimension_of (page, text);

  for (guint i = 0; i < n; i++)
    {
      g_autoptr (RomScan) scan = figure_lay (page, &on[i], rand);

      /* Turning blurs the picture. */
      assert_near (dimension_of (scan, text), alone, on[i].degrees != 0 ? 0.015 : 0.005);
    }
}

static RomScan *
scanned (const Figure *figure, guint32 ink, guint32 paper, GRand *rand)
{
  g_autoptr (RomScan) drawn = figure_draw (figure);

  return figure_scan (drawn, ink, paper, figure->kind != FIGURE_DUST ? 40 : 0, rand);
}

static void
test_margins (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (RomScan) page =
      scanned (&(Figure){ FIGURE_SNOWFLAKE, 700, 10, 2.5, 3, 25, TRUE }, 0x302820, 0xe8dcc8, rand);
  g_autoptr (RomScan) shadowed = figure_lay (page, &(Lid){ 0x202020, 3, 3, 3, 3 }, rand);
  g_autoptr (RomScan) on_lid = figure_lay (page, &lids[5], rand);

  assert_same_on (page, lids, G_N_ELEMENTS (lids), "", rand);
  assert_same_on (page, lids, 1, "ink=dark", rand);
  assert_same_on (page, &lids[5], 1, "threshold=50", rand);
  assert_same_on (page, &lids[5], 1, "ink-color=#302820", rand);
  assert_same_on (on_lid, &lids[2], 1, "", rand);
  assert_same_on (shadowed, lids, 1, "", rand);
  assert_same_on (page, lids, 1, "grids=1", rand);
}

/* "-m thorough" lays each figure on every lid. */
static void
test_every_figure (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);

  for (FigureKind kind = 0; kind < N_FIGURES; kind++)
    {
      double size = g_test_thorough () ? 1458 : 729;
      g_autoptr (RomScan) page =
          scanned (&(Figure){ kind, size, 17, 3, 9.5, 40, TRUE }, 0x405030, 0xe8dcc8, rand);

      g_test_message ("figure %d", kind);
      assert_same_on (page, g_test_thorough () ? lids : &lids[kind % 2 * 5],
                      g_test_thorough () ? G_N_ELEMENTS (lids) : 1,
                      kind == FIGURE_ISLAND ? "measure=outline" : "", rand);
    }
}

static void
invert (RomScan *scan)
{
  for (int i = 0; i < scan->width * scan->height * scan->n_channels; i++)
    scan->pixels[i] = 255 - scan->pixels[i];
}

static void
test_margin_in_the_color_of_the_ink (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);
  const FigureKind kinds[] = { FIGURE_KOCH, FIGURE_CARPET, FIGURE_DISC };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autoptr (RomScan) page = figure_draw (&(Figure){ kinds[i], 729, 0, 2, 3.5, 120 });

      assert_same_on (page, &(Lid){ 0x000000, 90, 90, 90, 90 }, 1, "", rand);
      invert (page);
      assert_same_on (page, lids, 1, "", rand);
    }
}

static void
test_selection_around_a_page (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);
  g_autoptr (RomScan) page =
      scanned (&(Figure){ FIGURE_KOCH, 800, 40, 2.5, 3, 40, TRUE }, 0x302820, 0xe8dcc8, rand);
  g_autoptr (RomScan) scan = figure_lay (page, &lids[5], rand);

  scan->selected = rom_bitmap_new (scan->width, scan->height);
  for (int y = 30; y < scan->height - 30; y++)
    rom_bitmap_fill (scan->selected, 10 + y / 20, scan->width - 50, y, TRUE);
  assert_near (dimension_of (scan, ""), dimension_of (page, ""), 0.005);
}

/* An island with inlets so narrow that blurring blends them with the land. */
static RomScan *
draw_map (GRand *rand)
{
  g_autoptr (RomScan) island = figure_draw (&(Figure){ FIGURE_ISLAND, 700, 12, 1, 3, 60, TRUE });

  for (int y = 200; y < island->height - 200; y += 37)
    fill_scan (island, (RomRect){ 0, y, island->width / 2 - y % 100, 3 }, 255);
  return figure_scan (island, 0xdece96, 0xaacde6, 40, rand);
}

static void
test_map_with_more_margin_than_sea (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (5);
  g_autoptr (RomScan) map = draw_map (rand);
  g_autoptr (RomScan) titled = figure_lay (map, &lids[1], rand);
  g_autoptr (RomScan) on_white = figure_lay (map, &(Lid){ 0xffffff, .degrees = 30 }, rand);
  g_autoptr (RomScan) on_sea = figure_lay (map, &(Lid){ 0xaacde6, .degrees = 30 }, rand);

  assert_same_on (map, &lids[1], 1, COAST, rand);
  assert_near (dimension_of (on_white, COAST), dimension_of (on_sea, COAST), 0.005);
  /* With something printed on it, the margin stays a part of the page. */
  fill_scan (titled, (RomRect){ 300, 100, 900, 30 }, 0);
  assert_near (dimension_of (titled, COAST), dimension_of (map, COAST), 0.02);
}

static void
assert_no_margin (RomScan *scan, const char *text)
{
  g_autoptr (RomMeasurement) measurement = measure (scan, text);

  g_assert_null (measurement->ink->valid);
}

static void
test_carpets_are_no_pages (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (6);

  for (int detail = 243; detail >= 1; detail /= 3)
    for (int degrees = 0; degrees <= 20; degrees += 20)
      {
        g_autoptr (RomScan) carpet =
            figure_draw (&(Figure){ FIGURE_CARPET, 729, degrees, 1, detail + 0.1, 40, TRUE });
        g_autoptr (RomScan) scan = figure_scan (carpet, 0x405030, 0xe8dcc8, 40, rand);
        g_autoptr (RomScan) pale = figure_scan (carpet, 0xc0c0c0, 0xf8f8f8, 0, rand);

        assert_no_margin (pale, "");
        assert_no_margin (scan, "");
        assert_no_margin (carpet, "");
        invert (carpet);
        assert_no_margin (carpet, "");
      }
}

static void
assert_solid (RomScan *scan, const char *text)
{
  g_autoptr (RomMeasurement) measurement = measure (scan, text);
  g_autofree char *warnings = rom_measurement_warnings (measurement);

  g_assert_null (measurement->ink->valid);
  assert_near (measurement->fit.dimension, 2, 0.1);
  assert_contains (warnings, "probably mean its outline");
}

static void
test_solid_figures_are_no_pages (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (7);
  g_autoptr (RomScan) square = white_scan (800, 700);
  g_autoptr (RomScan) island = figure_draw (&(Figure){ FIGURE_ISLAND, 600, 0, 1, 3, 40 });
  const guint32 inks[] = { 0x202020, 0xc0c0c0, 0xdece96 };

  fill_scan (square, (RomRect){ 100, 100, 600, 500 }, 0);
  assert_solid (square, "");
  for (guint i = 0; i < G_N_ELEMENTS (inks); i++)
    {
      g_autoptr (RomScan) scan = figure_scan (square, inks[i], 0xffffff, 20, rand);

      assert_solid (scan, "");
    }
  /* Lands with names on them. */
  for (int i = 0; i < 2; i++)
    {
      g_autoptr (RomScan) map = figure_scan (i == 0 ? square : island, 0xdece96, 0xffffff, 0, rand);

      for (int k = 0; k < 30; k++)
        fill_scan (map, (RomRect){ 250 + k % 10 * 14, 280 + k / 10 * 70, 8, 12 }, 30);
      assert_solid (map, "");
      assert_solid (map, "ink-color=#dece96");
    }
  fill_scan (square, (RomRect){ 300, 300, 60, 60 }, 255);
  assert_no_margin (square, "");
  for (int y = 100; y < 600; y++)
    fill_scan (square, (RomRect){ 100, y, 600, 1 }, (y - 100) * 3 / 10);
  assert_solid (square, "");
}

static void
test_figures_of_straight_lines_are_no_pages (void)
{
  g_autoptr (RomScan) frame = white_scan (800, 700);
  g_autoptr (RomScan) bars = white_scan (800, 700);
  g_autoptr (RomScan) beside = figure_draw (&(Figure){ FIGURE_KOCH, 600, 90, 2, 3, 300 });

  fill_scan (frame, (RomRect){ 100, 100, 600, 500 }, 0);
  fill_scan (frame, (RomRect){ 120, 120, 560, 460 }, 255);
  assert_no_margin (frame, "");
  fill_scan (bars, (RomRect){ 100, 100, 200, 500 }, 0);
  fill_scan (bars, (RomRect){ 500, 100, 200, 500 }, 0);
  assert_no_margin (bars, "");
  /* A tinted legend, with the figure outside it. */
  fill_scan (beside, (RomRect){ 0, 0, 250, beside->height }, 220);
  fill_scan (beside, (RomRect){ 100, 200, 3, 500 }, 0);
  assert_no_margin (beside, "");
}

static void
test_tightly_cropped_figures_are_no_pages (void)
{
  for (FigureKind kind = 0; kind < N_FIGURES; kind++)
    {
      g_autoptr (RomScan) scan =
          figure_draw (&(Figure){ kind, 729, 0, 1, 9.5, kind == FIGURE_LINE ? 0 : -1 });

      assert_no_margin (scan, "");
    }
}

static void
test_settings_can_make_a_page_the_figure (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (8);
  g_autoptr (RomScan) page = figure_draw (&(Figure){ FIGURE_KOCH, 700, 30, 2, 3, 60 });
  g_autoptr (RomScan) scan = figure_lay (page, &(Lid){ 0x000000, 90, 90, 90, 90 }, rand);

  assert_solid (scan, "ink=light");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/page/margins", test_margins);
  g_test_add_func ("/page/every-figure", test_every_figure);
  g_test_add_func ("/page/margin-in-the-color-of-the-ink", test_margin_in_the_color_of_the_ink);
  g_test_add_func ("/page/selection-around-a-page", test_selection_around_a_page);
  g_test_add_func ("/page/map-with-more-margin-than-sea", test_map_with_more_margin_than_sea);
  g_test_add_func ("/page/carpets-are-no-pages", test_carpets_are_no_pages);
  g_test_add_func ("/page/solid-figures-are-no-pages", test_solid_figures_are_no_pages);
  g_test_add_func ("/page/figures-of-straight-lines-are-no-pages",
                   test_figures_of_straight_lines_are_no_pages);
  g_test_add_func ("/page/tightly-cropped-figures-are-no-pages",
                   test_tightly_cropped_figures_are_no_pages);
  g_test_add_func ("/page/settings-can-make-a-page-the-figure",
                   test_settings_can_make_a_page_the_figure);
  return g_test_run ();
}
