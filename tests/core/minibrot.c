/* Finding the small copies of the Mandelbrot set. */
#include "core/escape/minibrot.h"

#include "tests/support/check.h"
#include "tests/support/plain.h"

static int
find (RomSettings *settings, RomPoint at, gboolean is_cancelled, GError **error)
{
  g_autoptr (RomJob) job = rom_job_new (1);
  RomView view;

  if (is_cancelled)
    rom_job_cancel (job);
  g_assert_true (rom_view_init (&view, settings, 600, 600, NULL));
  return rom_minibrot_frame (settings, &view, at, job, error);
}

/* The copies of periods 3 and 4, from beside and from within. Their nuclei are roots of known polynomials. */
static void
test_known_copies (void)
{
  const struct
  {
    const char *view;
    int period;
    double re, im;
  } cases[] = {
    { "center-re=-1.78 ;; width=3", 3, -1.754878, 0 },
    { "center-re=-1.757 ;; center-im=0.004 ;; width=0.05", 3, -1.754878, 0 },
    { "center-re=-0.16 ;; center-im=1.04 ;; width=1", 4, -0.156520, 1.032247 },
    { "center-re=-1.941 ;; width=0.1", 4, -1.940800, 0 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (RomSettings) settings = settings_of (&rom_escape_tool, cases[i].view);

      g_assert_cmpint (find (settings, (RomPoint){ 300, 300 }, FALSE, NULL), ==, cases[i].period);
      assert_near (hypot (rom_settings_real (settings, "center-re") - cases[i].re,
                          rom_settings_real (settings, "center-im") - cases[i].im),
                   0, rom_settings_real (settings, "width") / 4);
    }
}

/* The set's area is 1.507, and a copy's is near that in a frame 3.2 wide. A bud's would be half of it. */
static void
test_copies_fill_their_frame (void)
{
  const char *const places[] = {
    "center-re=-0.745 ;; center-im=0.113 ;; width=0.01",
    "center-re=-0.743643887037151 ;; center-im=0.13182590420533 ;; width=1e-7",
    "center-re=0 ;; center-im=1 ;; width=1e-40",
  };
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);

  for (guint i = 0; i < 2 * G_N_ELEMENTS (places); i++)
    {
      g_autoptr (RomSettings) settings = settings_of (&rom_escape_tool, places[i / 2]);
      int period = find (
          settings,
          (RomPoint){ g_rand_double_range (rand, 280, 320), g_rand_double_range (rand, 280, 320) },
          FALSE, NULL);
      DeepView view = { rom_settings_text (settings, "center-re"),
                        rom_settings_text (settings, "center-im"),
                        rom_settings_text (settings, "width"),
                        14,
                        14,
                        2,
                        .limit = 60 * period };
      int inside = 0;

      g_assert_cmpint (period, >, 1);
      view.bits = 4 * (long) strlen (view.re) + 4 * (long) strlen (view.im) + 64;
      for (int y = 0; y < 14; y++)
        for (int x = 0; x < 14; x++)
          inside += plain_deep (&view, x, y) == 0;
      g_test_message ("%s: period %d, width %s, %d inside", places[i / 2], period, view.width,
                      inside);
      assert_near (inside * 3.2 * 3.2 / (14 * 14), 1.6, 0.4);
    }
}

/* Near i, each step of the orbit stretches by 32^(1/4), and a copy's size is the square of its distance. */
static void
test_beyond_doubles (void)
{
  g_autoptr (RomSettings) settings =
      settings_of (&rom_escape_tool, "center-re=0 ;; center-im=1 ;; width=1e-400");

  assert_near (find (settings, (RomPoint){ 400, 300 }, FALSE, NULL), 400 / log10 (pow (32, 0.25)),
               12);
  assert_near (g_ascii_strtod (strchr (rom_settings_text (settings, "width"), 'e') + 1, NULL), -802,
               6);
}

static void
test_failure_changes_nothing (void)
{
  for (int is_cancelled = 0; is_cancelled < 2; is_cancelled++)
    {
      g_autoptr (RomSettings) settings =
          settings_of (&rom_escape_tool,
                       is_cancelled ? "center-re=-1.76 ;; width=0.1" : "center-re=0 ;; width=0.1");
      g_autoptr (GError) error = NULL;

      g_assert_cmpint (find (settings, (RomPoint){ 300, 300 }, is_cancelled, &error), ==, 0);
      g_assert_error (error, ROM_ERROR, (is_cancelled ? ROM_ERROR_CANCELLED : ROM_ERROR_INVALID));
      g_assert_cmpstr (rom_settings_text (settings, "width"), ==, "0.1");
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/minibrot/known-copies", test_known_copies);
  g_test_add_func ("/minibrot/copies-fill-their-frame", test_copies_fill_their_frame);
  g_test_add_func ("/minibrot/beyond-doubles", test_beyond_doubles);
  g_test_add_func ("/minibrot/failure-changes-nothing", test_failure_changes_nothing);
  return g_test_run ();
}
