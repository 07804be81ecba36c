/* A summary of a layer's pixels. Layers keep it, so the blocks and the lights must stay as they are. */
#include "core/layer/fingerprint.h"

#define MOST_BLOCKS 128 /* a side */
#define LEAST_SIDE 4
#define CHUNK 256
#define BAND 128

RomFingerprint *
rom_fingerprint_new (int width, int height)
{
  RomFingerprint *print = g_new (RomFingerprint, 1);
  int side = MAX ((MAX (width, height) - 1) / MOST_BLOCKS + 1, LEAST_SIDE);

  *print = (RomFingerprint){
    width, height, side, (width - 1) / side + 1, (height - 1) / side + 1, .content = ROM_BOX_EMPTY
  };
  print->sums = g_new0 (guint64, (gsize) print->columns * print->rows);
  g_mutex_init (&print->lock);
  return print;
}

void
rom_fingerprint_free (RomFingerprint *print)
{
  g_mutex_clear (&print->lock);
  g_free (print->sums);
  g_free (print);
}

/* Unlike weights tell colors apart, and the constant tells black from nothing. */
void
rom_lights_decode (const RomFormat *format, const guint8 *pixels, guint16 *lights, int n)
{
  RomColor colors[CHUNK];

  for (int start = 0; start < n; start += CHUNK)
    {
      int count = MIN (n - start, CHUNK);

      rom_format_decode (format, pixels + start * rom_format_pixel_size (format), colors, count);
      for (int i = 0; i < count; i++)
        {
          int light = 4001 + (int) (6007 * rom_clamp_unit (colors[i].r))
                      + (int) (9973 * rom_clamp_unit (colors[i].g))
                      + (int) (3511 * rom_clamp_unit (colors[i].b));

          lights[start + i] = (guint16) (rom_clamp_unit (colors[i].a) * (float) light);
        }
    }
}

void
rom_fingerprint_add (RomFingerprint *print, const RomFormat *format, const RomRect *rect,
                     const guint8 *pixels)
{
  g_autofree guint16 *lights = g_new0 (guint16, rect->width);

  for (int y = rect->y; y < rect->y + rect->height; y++)
    {
      guint64 *sums = print->sums + (gsize) (y / print->side) * print->columns;
      int first = 0, end = rect->width;

      rom_lights_decode (format, pixels, lights, rect->width);
      pixels += rect->width * rom_format_pixel_size (format);
      while (first < end && lights[first] == 0)
        first++;
      while (first < end && lights[end - 1] == 0)
        end--;
      if (first == end)
        continue;
      g_mutex_lock (&print->lock);
      print->content =
          rom_box_union (&print->content, &(RomBox){ rect->x + first, y, rect->x + end, y + 1 });
      for (int x = first; x < end;)
        {
          int column = (rect->x + x) / print->side;
          guint64 sum = 0;

          for (int stop = MIN ((column + 1) * print->side - rect->x, end); x < stop; x++)
            sum += lights[x];
          sums[column] += sum;
        }
      g_mutex_unlock (&print->lock);
    }
}

RomRect
rom_fingerprint_block (const RomFingerprint *print, int index)
{
  int x = index % print->columns * print->side, y = index / print->columns * print->side;

  return (RomRect){ x, y, MIN (print->side, print->width - x),
                    MIN (print->side, print->height - y) };
}

RomFingerprint *
rom_fingerprint_read (const RomLayerReader *layer)
{
  RomFingerprint *print = rom_fingerprint_new (layer->width, layer->height);
  g_autofree guint8 *pixels =
      g_malloc_n ((gsize) layer->width * BAND, rom_format_pixel_size (&layer->format));

  for (int y = 0; y < layer->height; y += BAND)
    {
      RomRect band = { 0, y, layer->width, MIN (BAND, layer->height - y) };

      layer->read (&band, pixels, layer->data);
      rom_fingerprint_add (print, &layer->format, &band, pixels);
    }
  return print;
}
