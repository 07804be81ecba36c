/* flam3-render, the reference program for flames. */
#include "tests/support/flam3.h"

#include <gio/gio.h>
#include <stdlib.h>

gboolean
flam3_is_there (void)
{
  g_autofree char *path = g_find_program_in_path ("flam3-render");

  return path != NULL;
}

void
flam3_render (const char *xml, const char *path)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
  g_autoptr (GSubprocess) process = NULL;

  g_subprocess_launcher_setenv (launcher, "out", path, TRUE);
  g_subprocess_launcher_setenv (launcher, "nthreads", "2", TRUE);
  g_subprocess_launcher_setenv (launcher, "isaac_seed", "romanesco", TRUE);
  g_subprocess_launcher_setenv (launcher, "LC_ALL", "C", TRUE);
  process = g_subprocess_launcher_spawn (launcher, NULL, "flam3-render", NULL);
  g_assert_true (g_subprocess_communicate_utf8 (process, xml, NULL, NULL, NULL, NULL));
  g_assert_true (g_subprocess_get_successful (process));
}

static int
block_sum (cairo_surface_t *surface, int left, int top, int size, int shift)
{
  int sum = 0;

  for (int y = top; y < top + size; y++)
    for (int x = left; x < left + size; x++)
      sum += (int) (((const guint32 *) (cairo_image_surface_get_data (surface)
                                        + (gsize) y * cairo_image_surface_get_stride (surface)))[x]
                        >> shift
                    & 255);
  return sum;
}

double
flam3_difference (cairo_surface_t *ours, cairo_surface_t *reference, int shrink)
{
  double difference = 0, total = 0;

  g_assert_cmpint (cairo_image_surface_get_width (ours), ==,
                   cairo_image_surface_get_width (reference));
  for (int y = 0; y + shrink <= cairo_image_surface_get_height (ours); y += shrink)
    for (int x = 0; x + shrink <= cairo_image_surface_get_width (ours); x += shrink)
      for (int shift = 0; shift < 24; shift += 8)
        {
          total += block_sum (reference, x, y, shrink, shift);
          difference += abs (block_sum (ours, x, y, shrink, shift)
                             - block_sum (reference, x, y, shrink, shift));
        }
  g_assert_cmpfloat (total, >, 0);
  return difference / total;
}
