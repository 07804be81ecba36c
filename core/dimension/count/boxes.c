/* Counts the boxes of a grid that hold ink. */
#include "core/dimension/count/boxes.h"

#include <string.h>

/* A box spans at least this many cells of the coarser bitmap that it is counted on. */
#define MIN_CELLS 8
/* One of up to this many cells across is quick enough as it is. */
#define SMALL_BITMAP 600
#define GRIDS_FOR_FRACTIONS 16

static inline int
box_of (int pixel, double size, double offset)
{
  return (int) ((pixel + 0.5 + offset) / size);
}

/* The first pixel of @box. */
static inline int
start_of (int box, double size, double offset)
{
  return MAX ((int) ceil (box * size - offset - 0.5), 0);
}

static RomBitmap *
find_boxes (const RomBitmap *figure, double size, double dx, double dy)
{
  RomBitmap *boxes = rom_bitmap_new (box_of (figure->width - 1, size, dx) + 1,
                                     box_of (figure->height - 1, size, dy) + 1);
  g_autoptr (RomBitmap) strip = rom_bitmap_new (figure->width, 1);

  for (int y = 0, row = box_of (0, size, dy); y < figure->height; y++)
    {
      for (gsize i = 0; i < figure->stride; i++)
        strip->words[i] |= rom_bitmap_row (figure, y)[i];
      if (y + 1 < figure->height && box_of (y + 1, size, dy) == row)
        continue;
      for (int x = rom_bitmap_find (strip, 0, 0, TRUE); x < strip->width;)
        {
          int end = rom_bitmap_find (strip, x, 0, FALSE), last = box_of (end - 1, size, dx);

          rom_bitmap_fill (boxes, box_of (x, size, dx), last + 1, row, TRUE);
          x = rom_bitmap_find (strip, MAX (start_of (last + 1, size, dx) - 1, end), 0, TRUE);
        }
      memset (strip->words, 0, strip->stride * sizeof *strip->words);
      row = box_of (y + 1, size, dy);
    }
  return boxes;
}

RomBitmap *
rom_boxes_occupied (const RomBitmap *figure, double size)
{
  return find_boxes (figure, size, 0, 0);
}

double
rom_boxes_count (const RomBitmap *figure, double size, double dx, double dy)
{
  g_autoptr (RomBitmap) boxes = find_boxes (figure, size, dx, dy);

  return (double) rom_bitmap_count (boxes);
}

double
rom_boxes_count_grids (const RomBitmap *figure, double size, int n_grids)
{
  double sum = 0;

  for (int i = 0; i < n_grids; i++)
    sum += rom_boxes_count (figure, size, floor (size * rom_boxes_grid_offset (i).x),
                            floor (size * rom_boxes_grid_offset (i).y));
  return sum / n_grids;
}

/* A box at a given position holds ink if its far corner lies in the figure smeared by the box. So
 * the area of the smeared figure is the sum of the counts of all size^2 grids. */
typedef struct
{
  RomBitmap *cells;   /* the figure, halved a number of times */
  RomBitmap *smeared; /* by a box of this many cells: */
  int reach;
} Level;

static double
count_on_level (Level *level, int size)
{
  int room = level->smeared != NULL ? level->smeared->width - level->cells->width + 1 : 0;

  if (size > room)
    {
      RomBitmap *old = level->smeared;

      room = MAX (2 * size, 2 * MIN_CELLS);
      level->smeared = rom_bitmap_crop (
          old != NULL ? old : level->cells,
          &(RomRect){ 0, 0, level->cells->width + room, level->cells->height + room });
      level->reach = MAX (level->reach, 1);
      g_clear_pointer (&old, rom_bitmap_free);
    }
  while (level->reach < size)
    {
      int step = MIN (level->reach, size - level->reach);

      rom_bitmap_smear (level->smeared, step);
      level->reach += step;
    }
  return (double) rom_bitmap_count (level->smeared) / size / size;
}

void
rom_boxes_count_all (const RomBitmap *figure, const double *sizes, int n, double *counts,
                     const RomJob *job)
{
  Level levels[32] = { { (RomBitmap *) figure } };

  for (int i = 0; i < n && !rom_job_is_cancelled (job); i++)
    {
      int cells = (int) sizes[i], k = 0;

      /* Large boxes move in steps of several pixels, which still makes at least 64 grids. */
      for (; cells % 2 == 0 && cells >= 2 * MIN_CELLS
             && MAX (levels[k].cells->width, levels[k].cells->height) > SMALL_BITMAP;
           cells /= 2, k++)
        if (levels[k + 1].cells == NULL)
          levels[k + 1].cells = rom_bitmap_halve (levels[k].cells);
      counts[i] = sizes[i] == floor (sizes[i]) && cells <= 1024
                      ? count_on_level (&levels[k], cells)
                      : rom_boxes_count_grids (figure, sizes[i], GRIDS_FOR_FRACTIONS);
    }
  for (guint k = 0; k < G_N_ELEMENTS (levels); k++)
    {
      g_clear_pointer (&levels[k].smeared, rom_bitmap_free);
      if (k > 0)
        g_clear_pointer (&levels[k].cells, rom_bitmap_free);
    }
}
