/* Thins a figure to lines of one pixel, by Guo and Hall's two passes, 64 pixels at a time. */
#include "core/dimension/pixels/skeleton.h"

#include <string.h>

static inline guint64
from_left (const guint64 *row, gsize i)
{
  return row[i] << 1 | (i > 0 ? row[i - 1] >> 63 : 0);
}

/* A row ends in a blank pixel, so what follows its last word does not matter. */
static inline guint64
from_right (const guint64 *row, gsize i)
{
  return row[i] >> 1 | row[i + 1] << 63;
}

static inline guint64
two_of (guint64 a, guint64 b, guint64 c, guint64 d)
{
  return (a & b) | (c & d) | ((a | b) & (c | d));
}

/* The pixels that can go. @p has their neighbors, clockwise from the one above. */
static guint64
removable (const guint64 p[8], int pass)
{
  guint64 crossings[4], early[4], late[4];
  int turn = 4 * pass;

  for (int k = 0; k < 4; k++)
    {
      late[k] = p[2 * k] | p[2 * k + 1];
      early[k] = p[2 * k + 1] | p[(2 * k + 2) % 8];
      crossings[k] = ~p[2 * k] & early[k];
    }
  return (crossings[0] | crossings[1] | crossings[2] | crossings[3])
         & ~two_of (crossings[0], crossings[1], crossings[2], crossings[3])
         & two_of (early[0], early[1], early[2], early[3])
         & two_of (late[0], late[1], late[2], late[3])
         & ~(early[0] & early[1] & early[2] & early[3] & late[0] & late[1] & late[2] & late[3])
         & ~((p[turn] | p[turn + 1] | ~p[turn + 3]) & p[turn + 2]);
}

/* @changed has, for each row, the last pass that changed it. Rows that are at rest are skipped. */
static gboolean
peel (RomBitmap *figure, int pass, int *changed)
{
  gsize n = figure->stride;
  g_autofree guint64 *rows = g_new0 (guint64, 2 * n + 2);
  gboolean any = FALSE;

  for (int y = 1; y + 1 < figure->height; y++)
    {
      guint64 *row = rom_bitmap_row (figure, y), *old = rows + y % 2 * (n + 1);
      const guint64 *above = changed[y - 1] == pass ? rows + (y + 1) % 2 * (n + 1) : row - n,
                    *below = row + n;

      if (MAX (changed[y], MAX (changed[y - 1], changed[y + 1])) < pass - 2)
        continue;
      memcpy (old, row, n * sizeof *row);
      for (gsize i = 0; i < n; i++)
        if (old[i] != 0)
          {
            row[i] &= ~removable ((const guint64[]){ above[i], from_right (above, i),
                                                     from_right (old, i), from_right (below, i),
                                                     below[i], from_left (below, i),
                                                     from_left (old, i), from_left (above, i) },
                                  pass % 2);
            changed[y] = row[i] != old[i] ? pass : changed[y];
          }
      any |= changed[y] == pass;
    }
  return any;
}

RomBitmap *
rom_skeleton_new (const RomBitmap *figure, const RomJob *job)
{
  g_autoptr (RomBitmap) padded = rom_bitmap_pad (figure, 1);
  g_autofree int *changed = g_new0 (int, padded->height);

  for (int pass = 1, idle = 0; idle < 2 && !rom_job_is_cancelled (job); pass++)
    idle = peel (padded, pass, changed) ? 0 : idle + 1;
  return rom_bitmap_pad (padded, -1);
}
