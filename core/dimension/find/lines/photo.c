/* The working copy of a photograph, in which lines are looked for. */
#include "core/dimension/find/lines/photo.h"

#include "core/dimension/pixels/pieces.h"

#define MOST_PIXELS 1.5e6
/* A camera's surround is darker than this share of the picture's upper quartile. */
#define SURROUND_LEVEL 0.25f
/* It is wider than a line, and its edge glows. Both are shares of the picture's shorter side. */
#define SURROUND_ROOM 0.02
#define GLOW 0.012

/* Green counts most, as it does in luma, and there blood vessels are darkest. */
static void
reduce (const RomScan *scan, RomPhoto *photo)
{
  int n = photo->reduction, width = photo->gray->width;
  g_autofree guint8 *luma = g_new0 (guint8, scan->width);
  g_autofree guint8 *alpha = g_new0 (guint8, scan->width);

  rom_bitmap_invert (photo->valid);
  for (int y = 0; y < photo->gray->height * n; y++)
    {
      int from = MIN (y, scan->height - 1);
      float *row = rom_gray_row (photo->gray, y / n);

      rom_scan_read_row (scan, ROM_CHANNEL_LUMA, from, luma);
      rom_scan_read_row (scan, ROM_CHANNEL_ALPHA, from, alpha);
      for (int x = 0; x < width; x++)
        for (int i = 0; i < n; i++)
          {
            int at = MIN (x * n + i, scan->width - 1);

            row[x] += (float) luma[at] / (float) (n * n);
            if (alpha[at] < 128 || !rom_scan_is_valid (scan, scan->selected, at, from))
              rom_bitmap_fill (photo->valid, x, x + 1, y / n, FALSE);
          }
    }
}

/* What is black and roomy in the corners, as around the disc of a fundus camera or a microscope. */
static gboolean
drop_surround (RomPhoto *photo)
{
  const RomGray *gray = photo->gray;
  double side = MIN (gray->width, gray->height);
  int room = (int) (SURROUND_ROOM * side) + 1, n_corners = 0;
  g_autoptr (RomBitmap) dark =
      rom_gray_above (gray, SURROUND_LEVEL * rom_gray_quantile (gray, 0.75));
  g_autoptr (RomBitmap) roomy = NULL;
  g_autoptr (RomPieces) found = NULL;

  rom_bitmap_invert (dark);
  roomy = rom_bitmap_copy (dark);
  rom_bitmap_shrink (roomy, room);
  found = rom_pieces_find (roomy, TRUE);
  for (int corner = 0; corner < 4; corner++)
    {
      int piece =
          rom_pieces_at (found, corner % 2 * (gray->width - 1), corner / 2 * (gray->height - 1));

      if (piece >= 0)
        ROM_PIECE (found, piece)->marked = TRUE;
      n_corners += piece >= 0;
    }
  rom_pieces_paint (found, FALSE, roomy, FALSE);
  /* Where the disc nearly touches the frame, the surround is a thin wedge. */
  rom_bitmap_grow (roomy, 12 * room);
  rom_bitmap_combine (dark, ROM_BITS_AND, roomy);
  if (n_corners < 2 || rom_bitmap_count (dark) > 0.7 * rom_gray_size (gray))
    return FALSE;
  g_clear_pointer (&found, rom_pieces_free);
  rom_bitmap_shrink (dark, 1);
  found = rom_pieces_find (dark, TRUE);
  for (guint i = 0; i < found->pieces->len; i++)
    {
      const RomBox *box = &ROM_PIECE (found, i)->box;

      ROM_PIECE (found, i)->marked =
          (box->x0 == 0 || box->x1 == gray->width) && (box->y0 == 0 || box->y1 == gray->height);
    }
  rom_pieces_paint (found, FALSE, dark, FALSE);
  rom_bitmap_grow (dark, (int) (GLOW * side) + 2);
  rom_bitmap_combine (photo->valid, ROM_BITS_AND_NOT, dark);
  return TRUE;
}

RomPhoto
rom_photo_make (const RomScan *scan)
{
  int n = (int) ceil (sqrt ((double) scan->width * scan->height / MOST_PIXELS));
  int width = (scan->width + n - 1) / n, height = (scan->height + n - 1) / n;
  RomPhoto photo = { n, rom_gray_new (width, height), rom_bitmap_new (width, height) };

  reduce (scan, &photo);
  photo.has_field = drop_surround (&photo);
  return photo;
}

void
rom_photo_clear (RomPhoto *photo)
{
  g_clear_pointer (&photo->gray, rom_gray_free);
  g_clear_pointer (&photo->valid, rom_bitmap_free);
}

RomBitmap *
rom_photo_enlarge (const RomPhoto *photo, const RomBitmap *bitmap, const RomScan *scan)
{
  RomBitmap *large = rom_bitmap_new (scan->width, scan->height);
  int n = photo->reduction;

  for (int y = 0; y < scan->height; y++)
    for (int x = rom_bitmap_find (bitmap, 0, y / n, TRUE); x < bitmap->width;)
      {
        int end = rom_bitmap_find (bitmap, x, y / n, FALSE);

        rom_bitmap_fill (large, x * n, MIN (end * n, scan->width), y, TRUE);
        x = rom_bitmap_find (bitmap, end, y / n, TRUE);
      }
  return large;
}
