/* What a layer keeps of its picture, against plain loops that do to it what GIMP's commands do. */
#include "core/layer/past.h"
#include "core/layer/record.h"
#include "tests/support/check.h"

#define WIDTH 300
#define HEIGHT 210

static const RomFormat floats = { ROM_SAMPLE_FLOAT, .alpha = TRUE, .linear = TRUE };

/* A tree, an opaque picture with flat parts, a dust, and a small figure with a symmetry. */
static const char *const figures[] = {
  "[lsystem] ;; preset=Oak ;; generations=4 ;; rotation=9",
  "[escape-time] ;; center-im=0.3 ;; width=2.5 ;; antialias=1",
  "[ifs] ;; rotation=20",
  "[lsystem] ;; axiom=F[+F][-F] ;; line-width=3 ;; scale=40 ;; offset-x=-12",
};

static void
read_rows (const RomRect *rect, guint8 *pixels, gpointer data)
{
  memcpy (pixels, &PIXEL ((Picture *) data, 0, rect->y), rom_rect_area (rect) * sizeof (RomColor));
}

static RomLayerReader
reader_of (Picture *picture)
{
  return (RomLayerReader){ picture->width, picture->height, floats, read_rows, picture };
}

/* Each new pixel is the mean of @samples squared points of the old picture. */
static Picture *
transformed (const Picture *old, cairo_matrix_t motion, int width, int height, int samples)
{
  Picture picture = { width, height, g_new (RomColor, (gsize) width * height) };

  cairo_matrix_invert (&motion);
  for (int i = 0; i < width * height; i++)
    {
      RomColor sum = { 0 }, last = { 0 };

      for (int k = 0; k < samples * samples; k++)
        {
          int row = i / width, sample_row = k / samples;
          RomPoint at = rom_point_transform ((RomPoint){ i % width + (k % samples + 0.5) / samples,
                                                         row + (sample_row + 0.5) / samples },
                                             &motion);

          if (at.x >= 0 && at.y >= 0 && at.x < old->width && at.y < old->height)
            rom_color_accumulate (&sum, last = PIXEL (old, (int) at.x, (int) at.y));
        }
      picture.pixels[i] = samples == 1 ? last : rom_color_average (sum, samples * samples);
    }
  return g_memdup2 (&picture, sizeof picture);
}

/* Goes through the text, as a layer does. @redrawn is what a redraw would put on @now. */
static RomPast
recall (const char *figure, Picture *old, Picture *now, Picture **redrawn)
{
  RomLayerReader before = reader_of (old), after = reader_of (now);
  g_autoptr (RomInlay) first = rom_inlay_new (old->width, old->height);
  g_autoptr (RomFingerprint) taken = rom_fingerprint_read (&before);
  g_autofree char *text = rom_record_format (first, taken);
  g_autoptr (RomInlay) inlay = NULL;
  g_autoptr (RomFingerprint) print = NULL;
  g_autoptr (RomSettings) settings = settings_of (NULL, figure);
  g_autofree RomStage *stage = rom_stage_new (settings, WIDTH, HEIGHT, NULL, NULL);
  g_autoptr (RomJob) job = rom_job_new (1);
  g_autoptr (RomScene) scene = NULL;
  RomChange change;
  int width, height;
  RomPast past;

  g_assert_true (rom_record_parse (text, &inlay, &print));
  past = rom_past_find (print, &after, &change);
  g_assert_true (rom_inlay_move (inlay, &change.motion));
  g_assert_true (rom_inlay_cut (inlay, &change.window, now->width, now->height));
  rom_inlay_get_render_size (inlay, &width, &height);
  rom_stage_resize (stage, width, height);
  scene =
      rom_inlay_apply (inlay, rom_scene_new (settings, stage, job, NULL), now->width, now->height);
  *redrawn = picture_of_scene (scene);
  return past;
}

/* One of the eight turns, scaled, with the turned picture's corner at (x, y). */
static cairo_matrix_t
random_motion (GRand *rand, double scale_x, double scale_y, RomRect *bounds)
{
  cairo_matrix_t m = { g_rand_boolean (rand) ? scale_x : -scale_x, 0, 0, scale_y, 0, 0 };
  RomBox box;

  for (int i = g_rand_int_range (rand, 0, 4); i > 0; i--)
    cairo_matrix_multiply (&m, &m, &(cairo_matrix_t){ 0, 1, -1, 0, 0, 0 });
  box = rom_box_transform (&(RomBox){ 0, 0, WIDTH, HEIGHT }, &m);
  m.x0 = bounds->x - box.x0;
  m.y0 = bounds->y - box.y0;
  bounds->width = (int) round (box.x1 - box.x0);
  bounds->height = (int) round (box.y1 - box.y0);
  return m;
}

static void
test_moved_cut_and_painted (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (13);

  for (guint i = 0; i < 12 * G_N_ELEMENTS (figures); i++)
    {
      const char *figure = figures[i % G_N_ELEMENTS (figures)];
      RomRect at = { g_rand_int_range (rand, -80, 60), g_rand_int_range (rand, -80, 60) };
      cairo_matrix_t motion = random_motion (rand, 1, 1, &at);
      g_autoptr (Picture) old = picture_of (NULL, figure, WIDTH, HEIGHT);
      g_autoptr (Picture) now =
          transformed (old, motion, at.x + at.width + g_rand_int_range (rand, -80, 60),
                       at.y + at.height + g_rand_int_range (rand, -80, 60), 1);
      g_autoptr (Picture) redrawn = NULL;
      g_autoptr (Picture) painted =
          transformed (now, (cairo_matrix_t){ 1, 0, 0, 1, 0, 0 }, now->width, now->height, 1);
      g_autoptr (Picture) cleaned = NULL;
      RomPast past = recall (figure, old, now, &redrawn);

      g_test_message ("round %u", i);
      g_assert_cmpint (past, <=,
                       picture_cover (now, NULL) < picture_cover (old, NULL) - 1e-6
                           ? ROM_PAST_CROPPED
                           : ROM_PAST_INTACT);
      g_assert_cmpfloat (picture_distance (now, redrawn), <, 1e-5);
      /* One pixel is enough. */
      PIXEL (painted, g_rand_int_range (rand, 5, now->width - 5),
             g_rand_int_range (rand, 5, now->height - 5)) = (RomColor){ 1, 0, 0, 1 };
      g_assert_cmpint (recall (figure, old, painted, &cleaned), ==, ROM_PAST_PAINTED);
      g_assert_cmpfloat (picture_distance (now, cleaned), <, 1e-5);
    }
}

static void
test_scaled (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (14);

  for (guint i = 0; i < 8 * G_N_ELEMENTS (figures); i++)
    {
      const char *figure = figures[i % G_N_ELEMENTS (figures)];
      int round = (int) (i / G_N_ELEMENTS (figures)), room = round % 2 * 37;
      double scale = g_rand_int_range (rand, 6, 10) / 10.0 * (round & 2 ? 2.0 : 1);
      RomRect at = { room, room / 2 };
      cairo_matrix_t motion = random_motion (rand, scale * (round & 4 ? 1.5 : 1), scale, &at);
      g_autoptr (Picture) old = picture_of (NULL, figure, WIDTH, HEIGHT);
      g_autoptr (Picture) now = transformed (old, motion, at.width + 3 * room, at.height + room, 6);
      g_autoptr (Picture) redrawn = NULL;
      g_autoptr (Picture) cleaned = NULL;
      RomBox expected, found;

      g_test_message ("round %u", i);
      g_assert_cmpint (recall (figure, old, now, &redrawn), ==, ROM_PAST_SCALED);
      assert_near (picture_cover (redrawn, &found) / picture_cover (now, &expected), 1, 0.3);
      assert_near (rom_point_distance (rom_box_center (&found), rom_box_center (&expected)), 0, 3);
      g_assert_cmpfloat (picture_distance (now, redrawn), <, 0.02);
      for (int k = 0; k < 14 * 14; k++)
        PIXEL (now, 6 + k % 14, 6 + k / 14) = (RomColor){ 1, 1, 1, 1 };
      g_assert_cmpint (recall (figure, old, now, &cleaned), >=, ROM_PAST_PAINTED);
    }
}

static void
test_filtered_and_replaced (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (figures); i++)
    {
      g_autoptr (Picture) old = picture_of (NULL, figures[i], WIDTH, HEIGHT);
      g_autoptr (Picture) flipped =
          transformed (old, (cairo_matrix_t){ 1, 0, 0, -1, 0, HEIGHT }, WIDTH, HEIGHT, 1);
      g_autoptr (Picture) darker =
          transformed (old, (cairo_matrix_t){ 1, 0, 0, -1, 0, HEIGHT }, WIDTH, HEIGHT, 1);
      g_autoptr (Picture) other = picture_of (NULL, "[newton]", WIDTH + 40, HEIGHT);
      g_autoptr (Picture) redrawn = NULL;
      g_autoptr (Picture) unused = NULL;

      for (int k = 0; k < WIDTH * HEIGHT; k++)
        darker->pixels[k] = rom_color_scale (darker->pixels[k], 0.7f);
      g_assert_cmpint (recall (figures[i], old, darker, &redrawn), ==, ROM_PAST_PAINTED);
      g_assert_cmpfloat (picture_distance (flipped, redrawn), <, 1e-5);
      g_assert_cmpint (recall (figures[i], old, other, &unused), ==, ROM_PAST_LOST);
    }
}

static void
test_clip_turns_with_the_picture (void)
{
  g_autoptr (RomInlay) first = rom_inlay_new (3, 2);
  g_autoptr (RomFingerprint) empty = rom_fingerprint_new (3, 2);
  g_autoptr (RomSettings) settings = settings_of (NULL, "[newton]");
  g_autoptr (RomInlay) inlay = NULL;
  g_autoptr (RomFingerprint) print = NULL;
  g_autoptr (RomScene) scene = NULL;
  g_autoptr (Picture) picture = NULL;
  g_autofree char *text = NULL;
  const guint16 clip[] = { 0, 1000, 2000, 30000, 40000, 65535 };
  const int turned[] = { 3, 0, 4, 1, 5, 2 };

  first->clip = g_memdup2 (clip, sizeof clip);
  g_assert_true (rom_inlay_move (first, &(cairo_matrix_t){ 0, 1, -1, 0, 2, 0 }));
  text = rom_record_format (first, empty);
  g_assert_true (rom_record_parse (text, &inlay, &print));
  scene = rom_inlay_apply (inlay, scene_of (settings, 3, 2, NULL), 2, 3);
  picture = picture_of_scene (scene);
  for (int i = 0; i < 6; i++)
    assert_near (picture->pixels[i].a * 65535, clip[turned[i]], 0.01);
}

static void
test_damaged_records (void)
{
  const char *const faults[][2] = { { "version=1", "version=2" },
                                    { "picture=3", "picture=0" },
                                    { "matrix=3;0", "matrix=3;1" },
                                    { "matrix=3", "matrix=0" },
                                    { "matrix=3", "matrix=2000000000" },
                                    { "layer=3", "layer=30" },
                                    { "sums=e", "sums=A" },
                                    { "layer=", "clip=AAAA\nlayer=" } };
  g_autoptr (RomInlay) first = rom_inlay_new (3, 2);
  g_autoptr (RomFingerprint) empty = rom_fingerprint_new (3, 2);
  g_autofree char *sound = rom_record_format (first, empty);

  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autoptr (GString) text = g_string_new (sound);
      g_autoptr (RomInlay) inlay = NULL;
      g_autoptr (RomFingerprint) print = NULL;

      g_assert_cmpuint (g_string_replace (text, faults[i][0], faults[i][1], 1), ==, 1);
      g_assert_false (rom_record_parse (text->str, &inlay, &print));
    }
}

/* A damaged record can claim any size. */
static void
test_a_huge_picture_is_not_cut (void)
{
  g_autoptr (RomInlay) inlay = rom_inlay_new (ROM_MAX_SIDE, ROM_MAX_SIDE);

  g_assert_false (rom_inlay_cut (inlay, &(RomBox){ 0, 0, 10, 10 }, 100, 100));
  g_assert_null (inlay->clip);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_set_nonfatal_assertions ();
  g_test_add_func ("/layers/moved-cut-and-painted", test_moved_cut_and_painted);
  g_test_add_func ("/layers/scaled", test_scaled);
  g_test_add_func ("/layers/filtered-and-replaced", test_filtered_and_replaced);
  g_test_add_func ("/layers/clip-turns-with-the-picture", test_clip_turns_with_the_picture);
  g_test_add_func ("/layers/damaged-records", test_damaged_records);
  g_test_add_func ("/layers/a-huge-picture-is-not-cut", test_a_huge_picture_is_not_cut);
  return g_test_run ();
}
