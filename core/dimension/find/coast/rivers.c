/* Where the sea ends and a river begins. Both kinds meet the sea at one mouth, as a strait does not. */
#include "core/dimension/find/coast/rivers.h"

#include "core/dimension/find/coast/strokes.h"

/* A river comes from beyond the map. Its mouth is at most twice this wide, and it has less than this
 * share of the water. */
#define RIVER_RADIUS 5
#define RIVER_SHARE 0.1
/* A creek is nowhere wider than twice this, has printed banks, and is mostly not clear of print. */
#define CREEK_RADIUS 2
#define BANK_INK 0.2f
#define CLEAR_SHARE 0.6
#define CLEAR_INK 0.04f
/* Anything shorter than this many radii is just a corner. */
#define LEAST_LENGTH 2.5

/* The water that is too narrow for a square of this @radius. The map's edge is no bank. */
static RomBitmap *
find_narrows (const RomBitmap *sea, const RomBitmap *area, int radius)
{
  g_autoptr (RomBitmap) banks = rom_bitmap_copy (area);
  g_autoptr (RomBitmap) closed = NULL;
  RomBitmap *narrows;

  rom_bitmap_combine (banks, ROM_BITS_AND_NOT, sea);
  closed = rom_bitmap_pad (banks, radius + 1);
  rom_bitmap_grow (closed, radius);
  rom_bitmap_shrink (closed, radius);
  narrows = rom_bitmap_pad (closed, -radius - 1);
  rom_bitmap_combine (narrows, ROM_BITS_AND, sea);
  return narrows;
}

/* Adds to @narrows the lesser waters behind them. */
static void
add_backwaters (RomBitmap *narrows, const RomBitmap *sea, const GPtrArray *strokes)
{
  g_autoptr (RomBitmap) wide = rom_bitmap_copy (sea);
  g_autoptr (RomPieces) found = NULL;
  double least = RIVER_SHARE * (double) rom_bitmap_count (sea);

  rom_bitmap_combine (wide, ROM_BITS_AND_NOT, narrows);
  found = rom_pieces_find (wide, FALSE);
  rom_strokes_mark (found, strokes);
  for (guint i = 0; i < found->pieces->len; i++)
    ROM_PIECE (found, i)->marked |= (double) ROM_PIECE (found, i)->area >= least;
  rom_pieces_paint (found, FALSE, narrows, TRUE);
}

/* For each piece of @waters, in how many separate places it touches @other. */
static int *
count_meetings (const RomPieces *pieces, const RomBitmap *waters, const RomBitmap *other)
{
  g_autoptr (RomBitmap) near = rom_bitmap_copy (other);
  g_autoptr (RomPieces) places = NULL;
  int *counts = g_new0 (int, pieces->pieces->len + 1);

  rom_bitmap_grow (near, 1);
  rom_bitmap_combine (near, ROM_BITS_AND, waters);
  places = rom_pieces_find (near, FALSE);
  for (guint i = 0; i < places->spans->len; i++)
    {
      const RomSpan *span = ROM_SPAN (places, i);

      counts[rom_pieces_at (pieces, span->x0, span->y)] += !ROM_PIECE (places, span->piece)->marked;
      ROM_PIECE (places, span->piece)->marked = TRUE;
    }
  return counts;
}

/* Of @waters, marks those that are long, have one mouth, lie beside @land, and have no stroke. */
static RomPieces *
find_dead_ends (const RomBitmap *waters, const RomBitmap *land, const RomBitmap *sea,
                const GPtrArray *strokes, int radius)
{
  RomPieces *found = rom_pieces_find (waters, FALSE);
  g_autoptr (RomBitmap) open = rom_bitmap_copy (sea);
  g_autofree int *banks = count_meetings (found, waters, land);
  g_autofree int *mouths = NULL;

  rom_bitmap_combine (open, ROM_BITS_AND_NOT, waters);
  mouths = count_meetings (found, waters, open);
  rom_strokes_mark (found, strokes);
  for (guint i = 0; i < found->pieces->len; i++)
    {
      RomPiece *piece = ROM_PIECE (found, i);

      piece->marked = !piece->marked && mouths[i] == 1 && banks[i] > 0
                      && rom_box_extent (&piece->box) > LEAST_LENGTH * radius;
    }
  return found;
}

static void
fill_marked (const RomPieces *found, RomBitmap *land, RomBitmap *sea)
{
  rom_pieces_paint (found, TRUE, sea, FALSE);
  rom_pieces_paint (found, TRUE, land, TRUE);
}

static void
close_rivers (RomBitmap *land, RomBitmap *sea, const RomBitmap *area, const GPtrArray *strokes)
{
  g_autoptr (RomBitmap) waters = find_narrows (sea, area, RIVER_RADIUS);
  g_autoptr (RomPieces) found = NULL;
  g_autofree int *contacts = NULL;

  add_backwaters (waters, sea, strokes);
  found = find_dead_ends (waters, land, sea, strokes, RIVER_RADIUS);
  contacts = rom_pieces_contacts (found, area);
  /* What lies along the map's edge may be open sea that the edge cuts off. */
  for (guint i = 0; i < found->pieces->len; i++)
    ROM_PIECE (found, i)->marked &=
        contacts[i] > 0 && contacts[i] < rom_box_extent (&ROM_PIECE (found, i)->box) / 2;
  fill_marked (found, land, sea);
}

void
rom_rivers_close (RomBitmap *land, RomBitmap *sea, const RomBitmap *area, const RomGray *ink,
                  const GPtrArray *strokes)
{
  g_autoptr (RomBitmap) inked = rom_gray_above (ink, BANK_INK);
  g_autoptr (RomBitmap) creeks = NULL;
  g_autoptr (RomPieces) found = NULL;
  g_autofree double *clear = NULL;

  close_rivers (land, sea, area, strokes);
  creeks = find_narrows (sea, area, CREEK_RADIUS);
  rom_bitmap_grow (inked, CREEK_RADIUS + 1);
  rom_bitmap_combine (creeks, ROM_BITS_AND, inked);
  found = find_dead_ends (creeks, land, sea, strokes, CREEK_RADIUS);
  clear = g_new0 (double, found->pieces->len + 1);
  for (guint i = 0; i < found->spans->len; i++)
    for (int x = ROM_SPAN (found, i)->x0; x < ROM_SPAN (found, i)->x1; x++)
      clear[ROM_SPAN (found, i)->piece] +=
          rom_gray_get (ink, x, ROM_SPAN (found, i)->y) < CLEAR_INK;
  for (guint i = 0; i < found->pieces->len; i++)
    ROM_PIECE (found, i)->marked &= clear[i] < CLEAR_SHARE * (double) ROM_PIECE (found, i)->area;
  fill_marked (found, land, sea);
}
