/* What is counted shows on any map, to any eye. */
#include "core/dimension/output/overlay.h"
#include "tests/support/measure.h"

#define SIDE 96

/* The luminance that each eye sees in linear red, green and blue: with normal vision, and by Viénot,
 * Brettel and Mollon (1999) without red cones and without green ones. */
static const double eyes[][3] = { { 0.2126, 0.7152, 0.0722 },
                                  { 0.1046, 0.8232, 0.0722 },
                                  { 0.2700, 0.6578, 0.0722 } };

/* As WCAG has it, which asks for 3 of what is drawn. */
static double
contrast (RomColor a, RomColor b, const double eye[3])
{
  double first = 0.05 + eye[0] * a.r + eye[1] * a.g + eye[2] * a.b,
         second = 0.05 + eye[0] * b.r + eye[1] * b.g + eye[2] * b.b;

  return MAX (first / second, second / first);
}

/* Red land in a sea of the @paper's color. Its coast is crossed at the left. */
static void
assert_shows (const guint8 paper[3], const char *text, int pen)
{
  g_autoptr (RomScan) scan = rom_scan_new (SIDE, SIDE, 3, NULL);
  g_autoptr (RomMeasurement) measurement = NULL;
  g_autoptr (RomScene) scene = NULL;
  RomColor row[2 * SIDE];
  int first = -1, last = -1;

  for (int i = 0; i < SIDE * SIDE; i++)
    memcpy (rom_scan_at (scan, i % SIDE, i / SIDE),
            hypot (i % SIDE - SIDE / 2.0, floor ((double) i / SIDE) - SIDE / 2.0) < 30
                ? (const guint8[]){ 200, 20, 20 }
                : paper,
            3);
  measurement = measure (scan, text);
  scene = rom_overlay_new (measurement->ink, SIDE * pen, SIDE * pen, (RomPoint){ 0, 0 }, pen, pen,
                           0, ROM_OVERLAY_INK);
  scene->render (scene, &(RomRect){ 0, SIDE / 2 * pen, SIDE * pen, 1 }, row, NULL);
  for (int x = 1; x < SIDE / 2 * pen; x++)
    if (row[x].r > 0.8f && row[x].r < 0.9f && row[x].g < 0.02f)
      {
        first = first < 0 ? x : first;
        last = x;
      }
  g_assert_cmpint (first, >, 0);
  g_assert_cmpint (last - first + 1, >=, pen);
  for (guint eye = 0; eye < G_N_ELEMENTS (eyes); eye++)
    for (int away = 1; away <= pen; away++)
      {
        g_assert_cmpfloat (contrast (row[first], row[first - away], eyes[eye]), >=, 3);
        g_assert_cmpfloat (contrast (row[last], row[last + away], eyes[eye]), >=, 3);
      }
}

static void
test_line_shows_by_lightness (void)
{
  const guint8 papers[][3] = {
    { 255, 255, 255 }, { 0, 0, 0 }, { 60, 140, 60 }, { 120, 120, 120 }, { 255, 130, 120 }
  };

  for (guint i = 0; i < G_N_ELEMENTS (papers); i++)
    for (int pen = 1; pen <= 2; pen++)
      assert_shows (papers[i], "find=ink ;; ink-color=#c81414 ;; measure=outline", pen);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/overlay/line-shows-by-lightness", test_line_shows_by_lightness);
  return g_test_run ();
}
