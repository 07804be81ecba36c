/* How far a shore that was found can be taken for a coast. */
#include "core/dimension/find/coast/doubt.h"

#include "core/base/statistics.h"
#include "core/dimension/pixels/pieces.h"

/* Shares of the line's length. */
#define MOST_BLANK 0.1
#define MOST_RULED 0.35
#define LEAST_AGREED 0.75
#define AGREEMENT 3
/* Land has at most this share of print. Unless it is marked, it spans this share of the sheet. */
#define MOST_PRINT 0.45
#define PRINT_INK 0.3f
#define LEAST_EXTENT 0.15

static double
share_on (const GPtrArray *lines, const RomBitmap *bitmap)
{
  double on = 0, all = 0;

  for (guint k = 0; k < lines->len; k++)
    for (guint i = 0; i < ((GArray *) lines->pdata[k])->len; i++, all++)
      on += rom_bitmap_get (bitmap, (int) ROM_LINE_POINT (lines->pdata[k], i).x,
                            (int) ROM_LINE_POINT (lines->pdata[k], i).y);
  return on / MAX (all, 1);
}

/* Of the stretches of a dozen points, those that run exactly across or down. */
static double
share_upright (const GPtrArray *lines)
{
  double upright = 0, all = 0;

  for (guint k = 0; k < lines->len; k++)
    for (guint i = 12; i < ((GArray *) lines->pdata[k])->len; i++, all++)
      {
        RomPoint a = ROM_LINE_POINT (lines->pdata[k], i - 12),
                 b = ROM_LINE_POINT (lines->pdata[k], i);

        upright += MAX (fabs (a.x - b.x), fabs (a.y - b.y)) > 11.5;
      }
  return upright / MAX (all, 1);
}

static gboolean
is_lettering (const RomMosaic *mosaic, const RomShore *shore, gboolean is_marked)
{
  g_autoptr (RomBitmap) print = rom_gray_above (mosaic->ink, PRINT_INK);
  RomRect bounds;

  rom_bitmap_bounds (shore->area, &bounds);
  rom_bitmap_combine (print, ROM_BITS_AND, shore->land);
  return (double) rom_bitmap_count (print) > MOST_PRINT * (double) rom_bitmap_count (shore->land)
         || (!is_marked
             && rom_pieces_widest (shore->land) < LEAST_EXTENT * MAX (bounds.width, bounds.height));
}

RomDoubt
rom_doubt_shore (const RomMosaic *mosaic, const RomShore *shore, gboolean is_marked)
{
  double length = rom_lines_length (shore->lines);
  /* A broad pen has room for a ruler along any curve. */
  double ruled =
      shore->ruled
      + length * share_on (shore->lines, mosaic->ruled) * rom_ramp (mosaic->sheet.pen, 8, 4);

  return (1 - share_on (shore->lines, mosaic->guided) > MOST_BLANK ? ROM_DOUBT_BLANK : 0)
         | (ruled > MOST_RULED * (length + shore->ruled)
                    || share_upright (shore->lines) > MOST_RULED
                ? ROM_DOUBT_STRAIGHT
                : 0)
         | (is_lettering (mosaic, shore, is_marked) ? ROM_DOUBT_LETTERING : 0);
}

double
rom_doubt_ruled_print (const RomMosaic *mosaic)
{
  g_autoptr (RomBitmap) print = rom_gray_above (mosaic->ink, PRINT_INK);
  double all = (double) rom_bitmap_count (print);

  rom_bitmap_combine (print, ROM_BITS_AND, mosaic->ruled);
  return (double) rom_bitmap_count (print) / MAX (all, 1);
}

static gboolean
lies_along (const RomShore *shore, const RomShore *other)
{
  g_autoptr (RomBitmap) near = rom_bitmap_new (other->land->width, other->land->height);

  rom_lines_draw (other->lines, near);
  rom_bitmap_grow (near, AGREEMENT);
  return share_on (shore->lines, near) >= LEAST_AGREED;
}

gboolean
rom_doubt_agree (const RomShore *shore, const RomShore *other)
{
  return lies_along (shore, other) && lies_along (other, shore);
}

/* Of the ink that is at least half as dark as at @at, in the direction in which it is narrowest. */
static double
width_at (const RomGray *ink, RomPoint at, double most)
{
  float darkest = 0;
  double narrowest = most;

  for (int k = 0; k < 9; k++)
    darkest = MAX (darkest, rom_gray_get (ink, (int) at.x + k % 3 - 1, (int) at.y + k / 3 - 1));
  for (int turn = 0; turn < 8 && darkest >= PRINT_INK; turn++)
    {
      double dx = cos (turn * G_PI / 8), dy = sin (turn * G_PI / 8), width = 0;

      for (int sign = -1; sign <= 1; sign += 2)
        for (int k = sign > 0; k < 2 * most; k++)
          {
            gboolean on = rom_gray_get (ink, (int) (at.x + sign * k * dx / 2),
                                        (int) (at.y + sign * k * dy / 2))
                          >= darkest / 2;

            if (!on && k > 3)
              break;
            width += on / 2.0;
          }
      narrowest = MIN (narrowest, width);
    }
  return darkest >= PRINT_INK ? narrowest : 0;
}

double
rom_doubt_pen (const RomMosaic *mosaic, const RomShore *shore)
{
  g_autoptr (GArray) widths = rom_samples_new ();

  for (guint k = 0; k < shore->lines->len; k++)
    for (guint i = 0; i < ((GArray *) shore->lines->pdata[k])->len; i += 7)
      rom_samples_add (widths,
                       width_at (mosaic->ink, ROM_LINE_POINT (shore->lines->pdata[k], i),
                                 3 * mosaic->sheet.pen + 3),
                       1);
  return rom_samples_quantile (widths, 0.5);
}
