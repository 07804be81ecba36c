/* Runs the fuzzers' seeds, which must be accepted, and their findings, which must do no harm. */
#include "tests/fuzz/targets.h"
#include "tests/support/check.h"

static void
test_inputs (gconstpointer target)
{
  g_autofree char *folder = g_build_filename (SOURCE_DIR, "tests/fuzz/inputs", target, NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  int n_seeds = 0;

  for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      g_autofree char *bytes = NULL;
      gboolean is_seed = g_str_has_prefix (name, "seed"), accepted;
      gsize length;

#ifndef ROM_EMBREE
      is_seed = is_seed && !g_str_equal (name, "seed-photo");
#endif
      g_test_message ("%s", name);
      g_assert_true (g_file_get_contents (path, &bytes, &length, NULL));
      accepted = fuzz_one (target, bytes, length, is_seed ? 300 : 1);
      g_assert_true (accepted || !is_seed);
      n_seeds += is_seed;
    }
  g_assert_cmpint (n_seeds, >, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (const char *const *target = fuzz_targets; *target != NULL; target++)
    {
      g_autofree char *path = g_strconcat ("/fuzz/", *target, NULL);

      g_test_add_data_func (path, *target, test_inputs);
    }
  return g_test_run ();
}
