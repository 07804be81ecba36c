/* A drawing of one solid shape or one hairline has nothing on it to part from the coast, and its own
 * pixels hold more detail than a line that is found along them. */
#include "core/dimension/find/finders.h"
#include "core/dimension/pixels/pieces.h"
#include "core/dimension/pixels/tone.h"

/* A hairline has this share of its pixels on its edge. */
#define HAIRLINE 0.97
/* This share of the figure lies within this share of its extent from the coast that was found. */
#define AGREED 0.9
#define NEAR 0.012
/* Beside the outline of a plain shape, at most this share of the pixels has a third color. */
#define MOST_FOREIGN 0.001
#define FOREIGN 45

static gboolean
lies_near (const RomBitmap *bitmap, const RomBitmap *other, int distance)
{
  g_autoptr (RomBitmap) near = rom_bitmap_copy (other);

  rom_bitmap_grow (near, distance);
  rom_bitmap_combine (near, ROM_BITS_AND, bitmap);
  return (double) rom_bitmap_count (near) >= AGREED * (double) rom_bitmap_count (bitmap);
}

static gboolean
agrees (const RomBitmap *counted, const RomCoast *coast)
{
  g_autoptr (RomBitmap) line = rom_bitmap_new (counted->width, counted->height);
  int distance = MAX ((int) (NEAR * rom_pieces_widest (counted)), 4);

  rom_lines_draw (coast->lines, line);
  return lies_near (counted, line, distance) && lies_near (line, counted, 4);
}

/* Whether the pixels along the outline are all the ink's color, the paper's, or blends of them. */
static gboolean
has_two_colors (const RomInk *figure)
{
  g_autoptr (RomBitmap) rim = rom_bitmap_copy (figure->counted);
  g_autoptr (GArray) tones = g_array_new (FALSE, FALSE, sizeof (RomTone));
  RomTone means[2] = { { 0 } };
  float n[2] = { 0, 0 }, foreign = 0;

  rom_bitmap_grow (rim, 6);
  rom_bitmap_combine (rim, ROM_BITS_AND, figure->valid);
  for (int y = 0; y < rim->height; y++)
    for (int x = rom_bitmap_find (rim, 0, y, TRUE); x < rim->width;
         x = rom_bitmap_find (rim, x + 1, y, TRUE))
      {
        RomTone tone = rom_tone_at (figure->scan, (RomPoint){ x, y });
        int side = rom_bitmap_get (figure->shape, x, y);

        means[side] = rom_tone_mix (means[side], tone, 1 / ++n[side]);
        g_array_append_val (tones, tone);
      }
  for (guint i = 0; i < tones->len; i++)
    {
      float least = INFINITY;

      /* Uneven light and the blends along the edge put the means short of the true colors. */
      for (int step = -1; step <= 9; step++)
        least =
            MIN (least, rom_tone_distance (g_array_index (tones, RomTone, i),
                                           rom_tone_mix (means[0], means[1], (float) step / 8)));
      foreign += least > FOREIGN;
    }
  return foreign <= MOST_FOREIGN * tones->len;
}

gboolean
rom_find_drawing (RomInk *ink, const RomSettings *settings, const RomInk *all,
                  const RomCoast *coast)
{
  g_autoptr (RomInk) figure = rom_ink_new_blank (ink->scan);
  g_autoptr (RomBitmap) piece = rom_bitmap_copy (all->shape);
  g_autoptr (RomBitmap) core = NULL;
  gboolean is_hairline;

  rom_pieces_keep_largest (piece);
  core = rom_bitmap_pad (piece, 1);
  rom_bitmap_shrink (core, 1);
  is_hairline =
      (double) rom_bitmap_count (core) < (1 - HAIRLINE) * (double) rom_bitmap_count (piece);
  figure->valid = all->valid != NULL ? rom_bitmap_copy (all->valid) : NULL;
  figure->shape = rom_bitmap_copy (piece);
  g_string_assign (figure->description, all->description->str);
  rom_ink_clean_up (figure, settings, !is_hairline);
  if (rom_bitmap_count (figure->counted) == 0
      || (!is_hairline && (coast->pen > 0 || !has_two_colors (figure)))
      || !agrees (figure->counted, coast))
    return FALSE;
  g_clear_pointer (&ink->valid, rom_bitmap_free);
  ink->valid = figure->valid != NULL ? rom_bitmap_copy (figure->valid) : NULL;
  ink->shape = rom_bitmap_copy (figure->shape);
  ink->counted = rom_bitmap_copy (figure->counted);
  ink->is_outline = TRUE;
  if (is_hairline)
    rom_pieces_fill_holes (ink->shape, ink->valid);
  g_string_assign (ink->description, figure->description->str);
  return TRUE;
}
