/* A layer's tones as a summed-area table. */
#include "core/layer/tone-table.h"

#define BAND 128

static void
add_row (RomToneTable *table, int y, const guint16 *tones)
{
  const double *above = table->sums + (gsize) y * (table->width + 1);
  double *sums = table->sums + (gsize) (y + 1) * (table->width + 1), run = 0;

  for (int x = 0; x < table->width; x++)
    {
      run += tones[x];
      sums[x + 1] = above[x + 1] + run;
      if (tones[x] > 0)
        rom_box_add (&table->content, x + 0.5, y + 0.5, 0.5);
    }
}

RomToneTable *
rom_tone_table_read (const RomLayerReader *layer)
{
  gsize stride = layer->width * rom_format_pixel_size (&layer->format);
  g_autofree guint8 *pixels = g_malloc_n (stride, BAND);
  g_autofree guint16 *tones = g_new0 (guint16, layer->width);
  RomToneTable table = { layer->width, layer->height,
                         g_try_new0 (double, (gsize) (layer->width + 1) * (layer->height + 1)),
                         ROM_BOX_EMPTY };

  if (table.sums == NULL)
    return NULL;
  for (int y = 0; y < layer->height; y++)
    {
      if (y % BAND == 0)
        layer->read (&(RomRect){ 0, y, layer->width, MIN (BAND, layer->height - y) }, pixels,
                     layer->data);
      rom_tones_decode (&layer->format, pixels + y % BAND * stride, tones, layer->width);
      add_row (&table, y, tones);
    }
  return g_memdup2 (&table, sizeof table);
}

void
rom_tone_table_free (RomToneTable *table)
{
  g_free (table->sums);
  g_free (table);
}

/* Within a pixel the table is bilinear. */
static double
sum_up_to (const RomToneTable *table, double x, double y)
{
  double held_x = CLAMP (x, 0, table->width), held_y = CLAMP (y, 0, table->height);
  int column = MIN ((int) held_x, table->width - 1), row = MIN ((int) held_y, table->height - 1);
  const double *top = table->sums + (gsize) row * (table->width + 1) + column;
  const double *bottom = top + table->width + 1;

  return rom_lerp (rom_lerp (top[0], top[1], held_x - column),
                   rom_lerp (bottom[0], bottom[1], held_x - column), held_y - row);
}

double
rom_tone_table_sum (const RomToneTable *table, const RomBox *box)
{
  return sum_up_to (table, box->x1, box->y1) - sum_up_to (table, box->x0, box->y1)
         - sum_up_to (table, box->x1, box->y0) + sum_up_to (table, box->x0, box->y0);
}
