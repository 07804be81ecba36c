/* Moves pixels through GEGL's buffers, in the drawable's own format. */
#include "plug-in/common/api.h"

/* GEGL would otherwise keep every tile that passes. */
#define CACHE_BYTES (32 << 20)

struct RomPixels
{
  GeglBuffer *buffer;
};

RomPixels *
rom_pixels_open (RomId drawable, gboolean shadow)
{
  RomPixels *pixels = g_new (RomPixels, 1);

  g_object_set (gegl_config (), "tile-cache-size", (guint64) CACHE_BYTES, NULL);
  pixels->buffer =
      shadow ? gimp_drawable_get_shadow_buffer (drawable) : gimp_drawable_get_buffer (drawable);
  return pixels;
}

void
rom_pixels_read (RomPixels *pixels, const RomRect *rect, guint8 *to, gsize stride)
{
  gegl_buffer_get (pixels->buffer, GEGL_RECTANGLE (rect->x, rect->y, rect->width, rect->height), 1,
                   NULL, to, (int) stride, GEGL_ABYSS_NONE);
}

void
rom_pixels_write (RomPixels *pixels, const RomRect *rect, const guint8 *from)
{
  gegl_buffer_set (pixels->buffer, GEGL_RECTANGLE (rect->x, rect->y, rect->width, rect->height), 0,
                   NULL, from, GEGL_AUTO_ROWSTRIDE);
}

void
rom_pixels_close (RomPixels *pixels)
{
  gegl_buffer_flush (pixels->buffer);
  g_object_unref (pixels->buffer);
  g_free (pixels);
}
