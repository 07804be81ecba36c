/* Lines as chains of points, and the way between them and bitmaps. */
#include "core/dimension/pixels/lines.h"

/* From a pixel's center to just beyond its side, so that a line is drawn on one side all along. */
#define OUTWARD 0.8

GArray *
rom_line_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (RomPoint));
}

GPtrArray *
rom_lines_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
}

GPtrArray *
rom_lines_copy (const GPtrArray *lines)
{
  GPtrArray *copy = rom_lines_new ();

  for (guint i = 0; i < lines->len; i++)
    g_ptr_array_add (copy, g_array_copy (lines->pdata[i]));
  return copy;
}

gboolean
rom_line_is_closed (const GArray *line)
{
  return line->len > 2
         && rom_point_distance (ROM_LINE_POINT (line, 0), ROM_LINE_POINT (line, line->len - 1))
                == 0;
}

double
rom_line_length (const GArray *line)
{
  double length = 0;

  for (guint i = 1; i < line->len; i++)
    length += rom_point_distance (ROM_LINE_POINT (line, i - 1), ROM_LINE_POINT (line, i));
  return length;
}

double
rom_lines_length (const GPtrArray *lines)
{
  double length = 0;

  for (guint i = 0; i < lines->len; i++)
    length += rom_line_length (lines->pdata[i]);
  return length;
}

GArray *
rom_line_refine (const GArray *line, double step)
{
  GArray *fine = g_array_append_vals (rom_line_new (), line->data, MIN (line->len, 1));

  for (guint i = 1; i < line->len; i++)
    {
      RomPoint from = ROM_LINE_POINT (line, i - 1), to = ROM_LINE_POINT (line, i);
      int n = (int) ceil (rom_point_distance (from, to) / step);

      for (int k = 1; k < n; k++)
        g_array_append_vals (fine,
                             &(RomPoint){ rom_lerp (from.x, to.x, (double) k / n),
                                          rom_lerp (from.y, to.y, (double) k / n) },
                             1);
      g_array_append_vals (fine, &to, n > 0);
    }
  return fine;
}

void
rom_lines_add_parts (GPtrArray *lines, const GArray *line, const guint8 *keep)
{
  gboolean closed = rom_line_is_closed (line);
  guint n = line->len - closed, first = 0;
  GArray *part = NULL;

  /* A loop is opened at a gap, and not where it happens to start. */
  while (closed && first < n && keep[first])
    first++;
  for (guint k = 0; n > 0 && k < line->len; k++)
    {
      guint i = (first + k) % n;

      if (keep[i] && part == NULL)
        g_ptr_array_add (lines, part = rom_line_new ());
      part = keep[i] ? g_array_append_val (part, ROM_LINE_POINT (line, i)) : NULL;
    }
}

/* Rounds the stairs off, and leaves the ends of an open line in place. */
static void
smooth (GArray *line)
{
  gboolean closed = rom_line_is_closed (line);
  g_autoptr (GArray) old = g_array_copy (line);
  guint n = line->len - closed;

  for (guint i = !closed; i + !closed < line->len; i++)
    {
      RomPoint a = ROM_LINE_POINT (old, (i + n - 1) % n), b = ROM_LINE_POINT (old, i),
               c = ROM_LINE_POINT (old, (i + 1) % n);

      ROM_LINE_POINT (line, i) = (RomPoint){ (a.x + 2 * b.x + c.x) / 4, (a.y + 2 * b.y + c.y) / 4 };
    }
}

/* Walks clockwise around @inside from the top of pixel (@x0, @y0), and notes the tops it passes. */
static void
follow (const RomBitmap *inside, const RomBitmap *outside, int x0, int y0, RomBitmap *seen,
        GPtrArray *lines)
{
  g_autoptr (GArray) loop = rom_line_new ();
  g_autoptr (GByteArray) keep = g_byte_array_new ();
  int x = x0, y = y0, dx = 1, dy = 0;

  for (gboolean done = FALSE; !done;)
    {
      /* (dy, -dx) points out of the piece. */
      guint8 meets = rom_bitmap_get (outside, x + dy, y - dx);
      int old_dx = dx;

      done = loop->len > 0 && x == x0 && y == y0 && dx == 1;
      g_array_append_vals (loop, &(RomPoint){ x + 0.5 + dy * OUTWARD, y + 0.5 - dx * OUTWARD }, 1);
      g_byte_array_append (keep, &meets, 1);
      if (dx == 1)
        rom_bitmap_fill (seen, x, x + 1, y, TRUE);
      if (rom_bitmap_get (inside, x + dx + dy, y + dy - dx))
        x += dx + dy, y += dy - dx, dx = dy, dy = -old_dx;
      else if (rom_bitmap_get (inside, x + dx, y + dy))
        x += dx, y += dy;
      else
        dx = -dy, dy = old_dx;
    }
  rom_lines_add_parts (lines, loop, keep->data);
}

GPtrArray *
rom_lines_between (const RomBitmap *inside, const RomBitmap *outside)
{
  g_autoptr (RomBitmap) above =
      rom_bitmap_crop (inside, &(RomRect){ 0, -1, inside->width, inside->height });
  g_autoptr (RomBitmap) tops = rom_bitmap_copy (inside);
  g_autoptr (RomBitmap) seen = rom_bitmap_new (inside->width, inside->height);
  GPtrArray *lines = rom_lines_new ();

  rom_bitmap_combine (tops, ROM_BITS_AND_NOT, above);
  for (int y = 0; y < inside->height; y++)
    for (int x = rom_bitmap_find (tops, 0, y, TRUE); x < inside->width;
         x = rom_bitmap_find (tops, x + 1, y, TRUE))
      if (!rom_bitmap_get (seen, x, y))
        follow (inside, outside, x, y, seen, lines);
  for (guint i = 0; i < lines->len; i++)
    smooth (lines->pdata[i]);
  return lines;
}

void
rom_lines_transform (GPtrArray *lines, const cairo_matrix_t *matrix)
{
  for (guint k = 0; k < lines->len; k++)
    for (guint i = 0; i < ((GArray *) lines->pdata[k])->len; i++)
      ROM_LINE_POINT (lines->pdata[k], i) =
          rom_point_transform (ROM_LINE_POINT (lines->pdata[k], i), matrix);
}

static void
plot (RomBitmap *bitmap, RomPoint pixel)
{
  if (pixel.x >= 0 && pixel.y >= 0 && pixel.x < bitmap->width && pixel.y < bitmap->height)
    rom_bitmap_fill (bitmap, (int) pixel.x, (int) pixel.x + 1, (int) pixel.y, TRUE);
}

void
rom_lines_draw (const GPtrArray *lines, RomBitmap *bitmap)
{
  for (guint k = 0; k < lines->len; k++)
    {
      g_autoptr (GArray) fine = rom_line_refine (lines->pdata[k], 0.9);
      RomPoint drawn = { -2, -2 }, last = drawn;

      /* A pixel is needless where the next one touches the one drawn before it. */
      for (guint i = 0; i < fine->len; i++)
        {
          RomPoint p = { floor (ROM_LINE_POINT (fine, i).x), floor (ROM_LINE_POINT (fine, i).y) };

          if (i == 0 || fabs (p.x - drawn.x) > 1 || fabs (p.y - drawn.y) > 1)
            plot (bitmap, drawn = i == 0 ? p : last);
          last = p;
        }
      plot (bitmap, last);
    }
}
