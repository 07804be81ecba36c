/* A layer's lights as a summed-area table. */
#include "core/layer/light-table.h"

#define BAND 128

static void
add_row (RomLightTable *table, int y, const guint16 *lights)
{
  const double *above = table->sums + (gsize) y * (table->width + 1);
  double *sums = table->sums + (gsize) (y + 1) * (table->width + 1), run = 0;

  for (int x = 0; x < table->width; x++)
    {
      run += lights[x];
      sums[x + 1] = above[x + 1] + run;
      if (lights[x] > 0)
        rom_box_add (&table->content, x + 0.5, y + 0.5, 0.5);
    }
}

RomLightTable *
rom_light_table_read (const RomLayerReader *layer)
{
  gsize stride = layer->width * rom_format_pixel_size (&layer->format);
  g_autofree guint8 *pixels = g_malloc_n (stride, BAND);
  g_autofree guint16 *lights = g_new0 (guint16, layer->width);
  RomLightTable table = { layer->width, layer->height,
                          g_try_new0 (double, (gsize) (layer->width + 1) * (layer->height + 1)),
                          ROM_BOX_EMPTY };

  if (table.sums == NULL)
    return NULL;
  for (int y = 0; y < layer->height; y++)
    {
      if (y % BAND == 0)
        layer->read (&(RomRect){ 0, y, layer->width, MIN (BAND, layer->height - y) }, pixels,
                     layer->data);
      rom_lights_decode (&layer->format, pixels + y % BAND * stride, lights, layer->width);
      add_row (&table, y, lights);
    }
  return g_memdup2 (&table, sizeof table);
}

void
rom_light_table_free (RomLightTable *table)
{
  g_free (table->sums);
  g_free (table);
}

/* Within a pixel the table is bilinear. */
static double
sum_up_to (const RomLightTable *table, double x, double y)
{
  double held_x = CLAMP (x, 0, table->width), held_y = CLAMP (y, 0, table->height);
  int column = MIN ((int) held_x, table->width - 1), row = MIN ((int) held_y, table->height - 1);
  const double *top = table->sums + (gsize) row * (table->width + 1) + column;
  const double *bottom = top + table->width + 1;

  return rom_lerp (rom_lerp (top[0], top[1], held_x - column),
                   rom_lerp (bottom[0], bottom[1], held_x - column), held_y - row);
}

double
rom_light_table_sum (const RomLightTable *table, const RomBox *box)
{
  return sum_up_to (table, box->x1, box->y1) - sum_up_to (table, box->x0, box->y1)
         - sum_up_to (table, box->x1, box->y0) + sum_up_to (table, box->x0, box->y0);
}
