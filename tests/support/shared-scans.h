/* Reads the pictures in the folder "shared". */
#pragma once

#include "core/dimension/pixels/scan.h"
#include "tests/support/check.h"

#ifdef HAVE_PIXBUF
#include <gdk-pixbuf/gdk-pixbuf.h>
#endif

#ifdef HAVE_PIXBUF
/* The tests' own folders have no MIME database to tell the type from. */
static inline GdkPixbuf *
load_pixbuf (const char *path)
{
  g_autoptr (GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type (
      g_str_has_suffix (path, ".jpg") ? "jpeg" : strrchr (path, '.') + 1, NULL);
  g_autofree char *bytes = NULL;
  gsize size;

  g_assert_true (g_file_get_contents (path, &bytes, &size, NULL));
  g_assert_true (gdk_pixbuf_loader_write (loader, (guchar *) bytes, size, NULL)
                 && gdk_pixbuf_loader_close (loader, NULL));
  return g_object_ref (gdk_pixbuf_loader_get_pixbuf (loader));
}
#endif

/* From dimension/@folder. Skips the test, with NULL, if it cannot. */
static inline RomScan *
load_shared (const char *folder, const char *name)
{
#ifdef HAVE_PIXBUF
  g_autofree char *relative = g_build_filename ("dimension", folder, name, NULL);
  g_autofree char *path = shared_path (relative);
  g_autoptr (GdkPixbuf) pixbuf = path != NULL ? load_pixbuf (path) : NULL;
  RomScan *scan = pixbuf != NULL
                      ? rom_scan_new (gdk_pixbuf_get_width (pixbuf), gdk_pixbuf_get_height (pixbuf),
                                      gdk_pixbuf_get_n_channels (pixbuf), NULL)
                      : NULL;

  for (int y = 0; scan != NULL && y < scan->height; y++)
    memcpy (rom_scan_at (scan, 0, y),
            gdk_pixbuf_read_pixels (pixbuf) + (gsize) y * gdk_pixbuf_get_rowstride (pixbuf),
            (gsize) scan->width * scan->n_channels);
  g_assert_true (scan != NULL || path == NULL);
  return scan;
#else
  g_test_skip ("There is no gdk-pixbuf to read the pictures.");
  return NULL;
#endif
}
