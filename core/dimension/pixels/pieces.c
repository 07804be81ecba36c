/* The connected pieces of a bitmap, by joining the spans of neighboring rows. */
#include "core/dimension/pixels/pieces.h"

/* A figure that is no dust has pieces this large, as a share of all the ink's extent... */
#define LARGE_PIECE 0.1
/* ...which hold at least this share of the ink. */
#define LARGE_SHARE 0.25
/* Pieces are neighbors within one of this many cells across the largest piece. */
#define CELLS_ACROSS 250
#define SPECK_CELLS 4
/* In a texture, pieces that are no specks reach into most cells of such a grid. There are at least as
 * many of them, unless they have grown together and cover half of it. */
#define TEXTURE_CELLS 12
#define TEXTURE_SHARE 0.9

/* While pieces are being found, a span's piece is an earlier span of the same piece. */
static int
root_of (RomSpan *spans, int index)
{
  while (spans[index].piece != index)
    index = spans[index].piece = spans[spans[index].piece].piece;
  return index;
}

static void
add_row (GArray *spans, const RomBitmap *bitmap, int y, int above, int slack)
{
  int end = (int) spans->len;

  for (int x = rom_bitmap_find (bitmap, 0, y, TRUE); x < bitmap->width;)
    {
      RomSpan span = { x, rom_bitmap_find (bitmap, x, y, FALSE), y, (int) spans->len }, *all;

      all = (RomSpan *) g_array_append_val (spans, span)->data;
      while (above < end && all[above].x1 + slack <= span.x0)
        above++;
      for (int i = above; i < end && all[i].x0 < span.x1 + slack; i++)
        {
          int a = root_of (all, i), b = root_of (all, (int) spans->len - 1);

          all[MAX (a, b)].piece = MIN (a, b);
        }
      x = rom_bitmap_find (bitmap, span.x1, y, TRUE);
    }
}

RomPieces *
rom_pieces_find (const RomBitmap *bitmap, gboolean diagonal)
{
  RomPieces *found = g_new (RomPieces, 1);

  found->spans = g_array_new (FALSE, FALSE, sizeof (RomSpan));
  found->pieces = g_array_new (FALSE, FALSE, sizeof (RomPiece));
  for (int y = 0, above = 0; y < bitmap->height; y++)
    {
      int start = (int) found->spans->len;

      add_row (found->spans, bitmap, y, above, diagonal ? 1 : 0);
      above = start;
    }
  for (int i = 0; i < (int) found->spans->len; i++)
    {
      RomSpan *span = ROM_SPAN (found, i);
      RomBox box = { span->x0, span->y, span->x1, span->y + 1 };

      if (span->piece == i)
        span->piece = (int) g_array_append_vals (found->pieces, &(RomPiece){ box }, 1)->len - 1;
      else
        span->piece = ROM_SPAN (found, span->piece)->piece;
      ROM_PIECE (found, span->piece)->box =
          rom_box_union (&ROM_PIECE (found, span->piece)->box, &box);
      ROM_PIECE (found, span->piece)->area += span->x1 - span->x0;
    }
  return found;
}

void
rom_pieces_free (RomPieces *found)
{
  g_array_unref (found->spans);
  g_array_unref (found->pieces);
  g_free (found);
}

int
rom_pieces_at (const RomPieces *found, int x, int y)
{
  for (guint low = 0, high = found->spans->len; low < high;)
    {
      guint middle = low + (high - low) / 2;
      const RomSpan *span = ROM_SPAN (found, middle);

      if (span->y == y && x >= span->x0 && x < span->x1)
        return span->piece;
      if (span->y < y || (span->y == y && span->x1 <= x))
        low = middle + 1;
      else
        high = middle;
    }
  return -1;
}

int *
rom_pieces_contacts (const RomPieces *found, const RomBitmap *area)
{
  g_autoptr (RomBitmap) padded = rom_bitmap_pad (area, 1);
  int *contacts = g_new0 (int, found->pieces->len + 1);

  rom_bitmap_shrink (padded, 1);
  for (guint i = 0; i < found->spans->len; i++)
    {
      const RomSpan *span = ROM_SPAN (found, i);

      for (int x = span->x0 + 1; (x = rom_bitmap_find (padded, x, span->y + 1, FALSE)) <= span->x1;
           x++)
        contacts[span->piece]++;
    }
  return contacts;
}

RomPiece *
rom_pieces_largest (const RomPieces *found)
{
  RomPiece *largest = NULL;

  for (guint i = 0; i < found->pieces->len; i++)
    if (largest == NULL || ROM_PIECE (found, i)->area > largest->area)
      largest = ROM_PIECE (found, i);
  return largest;
}

double
rom_pieces_widest (const RomBitmap *bitmap)
{
  g_autoptr (RomPieces) found = rom_pieces_find (bitmap, TRUE);
  double widest = 0;

  for (guint i = 0; i < found->pieces->len; i++)
    widest = MAX (widest, rom_box_extent (&ROM_PIECE (found, i)->box));
  return widest;
}

void
rom_pieces_paint (const RomPieces *found, gboolean marked, RomBitmap *bitmap, gboolean value)
{
  for (guint i = 0; i < found->spans->len; i++)
    {
      const RomSpan *span = ROM_SPAN (found, i);

      if (ROM_PIECE (found, span->piece)->marked == marked)
        rom_bitmap_fill (bitmap, span->x0, span->x1, span->y, value);
    }
}

void
rom_pieces_keep_largest (RomBitmap *bitmap)
{
  g_autoptr (RomPieces) found = rom_pieces_find (bitmap, TRUE);

  if (found->pieces->len > 1)
    {
      rom_pieces_largest (found)->marked = TRUE;
      rom_pieces_paint (found, FALSE, bitmap, FALSE);
    }
}

void
rom_pieces_fill_holes (RomBitmap *bitmap, const RomBitmap *valid)
{
  g_autoptr (RomPieces) gaps = NULL;

  rom_bitmap_invert (bitmap);
  gaps = rom_pieces_find (bitmap, FALSE);
  rom_bitmap_invert (bitmap);
  for (guint i = 0; i < gaps->spans->len; i++)
    {
      const RomSpan *span = ROM_SPAN (gaps, i);

      if (span->x0 == 0 || span->y == 0 || span->x1 == bitmap->width
          || span->y == bitmap->height - 1
          || (valid != NULL && rom_bitmap_find (valid, span->x0, span->y, FALSE) < span->x1))
        ROM_PIECE (gaps, span->piece)->marked = TRUE;
    }
  rom_pieces_paint (gaps, FALSE, bitmap, TRUE);
}

static gboolean
is_dust (const RomPieces *found)
{
  RomBox all = ROM_BOX_EMPTY;
  double total = 0, large = 0;

  for (guint i = 0; i < found->pieces->len; i++)
    all = rom_box_union (&all, &ROM_PIECE (found, i)->box);
  for (guint i = 0; i < found->pieces->len; i++)
    {
      total += (double) ROM_PIECE (found, i)->area;
      large += rom_box_extent (&ROM_PIECE (found, i)->box) >= LARGE_PIECE * rom_box_extent (&all)
                   ? (double) ROM_PIECE (found, i)->area
                   : 0;
    }
  return large < LARGE_SHARE * total;
}

/* Pores and grains of all sizes lie all over the picture, and the small ones belong to them. */
static gboolean
is_texture (const RomPieces *found, const RomBitmap *bitmap)
{
  g_autoptr (RomBitmap) cells = rom_bitmap_new (TEXTURE_CELLS, TEXTURE_CELLS);
  double least = 0.02 * MAX (bitmap->width, bitmap->height);
  int n = 0;

  for (guint i = 0; i < found->pieces->len; i++)
    n += rom_box_extent (&ROM_PIECE (found, i)->box) > least;
  if (n < TEXTURE_CELLS && 2 * rom_bitmap_count (bitmap) < (gint64) bitmap->width * bitmap->height)
    return FALSE;
  for (guint i = 0; i < found->spans->len; i++)
    {
      const RomSpan *span = ROM_SPAN (found, i);

      if (rom_box_extent (&ROM_PIECE (found, span->piece)->box) > least)
        rom_bitmap_fill (cells, span->x0 * TEXTURE_CELLS / bitmap->width,
                         (span->x1 - 1) * TEXTURE_CELLS / bitmap->width + 1,
                         span->y * TEXTURE_CELLS / bitmap->height, TRUE);
    }
  return (double) rom_bitmap_count (cells) >= TEXTURE_SHARE * TEXTURE_CELLS * TEXTURE_CELLS;
}

/* Islands off a coast and the bits of a broken line lie in chains. Specks lie alone. */
static void
mark_lone_pieces (RomPieces *found, const RomBitmap *bitmap)
{
  RomBox anchor = rom_pieces_largest (found)->box;
  int cell = MAX ((int) rom_box_extent (&anchor) / CELLS_ACROSS, 2);
  int dx = cell - (int) anchor.x0 % cell, dy = cell - (int) anchor.y0 % cell;
  g_autoptr (RomBitmap) cells =
      rom_bitmap_new (bitmap->width / cell + 2, bitmap->height / cell + 2);
  g_autoptr (RomPieces) chains = NULL;

  for (guint i = 0; i < found->spans->len; i++)
    rom_bitmap_fill (cells, (ROM_SPAN (found, i)->x0 + dx) / cell,
                     (ROM_SPAN (found, i)->x1 - 1 + dx) / cell + 1,
                     (ROM_SPAN (found, i)->y + dy) / cell, TRUE);
  chains = rom_pieces_find (cells, TRUE);
  for (guint i = 0; i < chains->pieces->len; i++)
    ROM_PIECE (chains, i)->marked = rom_box_extent (&ROM_PIECE (chains, i)->box) <= SPECK_CELLS;
  rom_pieces_paint (chains, TRUE, cells, FALSE);
  for (guint i = 0; i < found->spans->len; i++)
    {
      const RomSpan *span = ROM_SPAN (found, i);
      RomPiece *piece = ROM_PIECE (found, span->piece);

      piece->marked = rom_box_extent (&piece->box) * 20 < rom_box_extent (&anchor)
                      && !rom_bitmap_get (cells, (span->x0 + dx) / cell, (span->y + dy) / cell);
    }
}

guint
rom_pieces_remove_specks (RomBitmap *bitmap, int size)
{
  g_autoptr (RomPieces) found = size != 0 ? rom_pieces_find (bitmap, TRUE) : NULL;
  guint n = 0;

  if (found == NULL
      || (size < 0 && (found->pieces->len < 2 || is_dust (found) || is_texture (found, bitmap))))
    return 0;
  if (size < 0)
    mark_lone_pieces (found, bitmap);
  for (guint i = 0; i < found->pieces->len; i++)
    {
      ROM_PIECE (found, i)->marked |= rom_box_extent (&ROM_PIECE (found, i)->box) <= size;
      n += ROM_PIECE (found, i)->marked;
    }
  rom_pieces_paint (found, TRUE, bitmap, FALSE);
  return n;
}
