/* Moves pixels through GIMP 2.10's tiles.
 *
 * That interface is deprecated in favor of GEGL's buffers, but it needs neither GEGL nor babl,
 * which take longer to start than a fractal takes to draw, and it keeps no cache that grows. */
#define GIMP_DISABLE_DEPRECATION_WARNINGS

#include "plug-in/common/api.h"

#include <string.h>

struct RomPixels
{
  GimpDrawable *drawable;
  gboolean shadow;
};

RomPixels *
rom_pixels_open (RomId drawable, gboolean shadow)
{
  RomPixels *pixels = g_new (RomPixels, 1);

  *pixels = (RomPixels){ gimp_drawable_get (drawable), shadow };
  /* One row of tiles, for readers that go row by row. */
  gimp_tile_cache_ntiles (shadow ? 0 : 2 * (pixels->drawable->ntile_cols + 1));
  return pixels;
}

static void
transfer (RomPixels *pixels, const RomRect *rect, guint8 *buffer, gsize stride, gboolean writes)
{
  int side = (int) gimp_tile_width ();
  gsize size = pixels->drawable->bpp;

  for (int row = rect->y / side; row * side < rect->y + rect->height; row++)
    for (int column = rect->x / side; column * side < rect->x + rect->width; column++)
      {
        GimpTile *tile = gimp_drawable_get_tile (pixels->drawable, pixels->shadow, row, column);
        RomRect whole = { column * side, row * side, (int) tile->ewidth, (int) tile->eheight },
                part;

        rom_rect_intersect (&whole, rect, &part);
        /* A tile that is overwritten whole need not be fetched first. */
        (writes && rom_rect_area (&part) == rom_rect_area (&whole) ? gimp_tile_ref_zero
                                                                   : gimp_tile_ref) (tile);
        for (gsize y = part.y; y < (gsize) part.y + part.height; y++)
          {
            guint8 *theirs = tile->data + ((y - whole.y) * whole.width + part.x - whole.x) * size;
            guint8 *ours = buffer + (y - rect->y) * stride + (part.x - rect->x) * size;

            memcpy (writes ? theirs : ours, writes ? ours : theirs, part.width * size);
          }
        gimp_tile_unref (tile, writes);
      }
}

void
rom_pixels_read (RomPixels *pixels, const RomRect *rect, guint8 *to, gsize stride)
{
  transfer (pixels, rect, to, stride, FALSE);
}

void
rom_pixels_write (RomPixels *pixels, const RomRect *rect, const guint8 *from)
{
  transfer (pixels, rect, (guint8 *) from, (gsize) rect->width * pixels->drawable->bpp, TRUE);
}

void
rom_pixels_close (RomPixels *pixels)
{
  gimp_drawable_detach (pixels->drawable);
  g_free (pixels);
}
