/* A drawing of one shape or one fine line has nothing on it to part from the coast, and its own
 * pixels hold more detail than a line that is found along them. */
#include "core/dimension/find/finders.h"
#include "core/dimension/pixels/pieces.h"
#include "core/dimension/pixels/tone.h"

/* A pen up to this wide is its own middle. */
#define FINE_PEN 2.5
/* A figure is alone if it has this share of the ink, and at most this share of it is ruled. */
#define ALONE 0.95
#define MOST_RULED 0.15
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
agrees (const RomBitmap *counted, const RomCoast *coast, int distance)
{
  g_autoptr (RomBitmap) line = rom_bitmap_new (counted->width, counted->height);

  rom_lines_draw (coast->lines, line);
  return lies_near (counted, line, distance) && lies_near (line, counted, 4);
}

gboolean
rom_ink_has_two_colors (const RomInk *figure)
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

/* What the settings keep of @all, or its @outline. */
static RomInk *
keep_of (const RomInk *all, const RomSettings *settings, gboolean outline)
{
  RomInk *figure = rom_ink_new_blank (all->scan);

  figure->valid = all->valid != NULL ? rom_bitmap_copy (all->valid) : NULL;
  figure->shape = rom_bitmap_copy (all->shape);
  g_string_assign (figure->description, all->description->str);
  rom_ink_clean_up (figure, settings, outline);
  return figure;
}

/* With no other ink there are no names, and with no ruled lines there is no graticule. */
static gboolean
is_alone (const RomInk *all, const RomCoast *coast)
{
  g_autoptr (RomPieces) found = rom_pieces_find (all->shape, TRUE);

  return found->pieces->len > 0 && coast->ruled_print <= MOST_RULED
         && (double) rom_pieces_largest (found)->area
                >= ALONE * (double) rom_bitmap_count (all->shape);
}

/* NULL if the coast that was found is the better line. */
static RomInk *
choose_figure (const RomInk *all, const RomSettings *settings, const RomCoast *coast)
{
  gboolean outline = rom_settings_is (settings, "measure", "outline");
  g_autoptr (RomInk) whole = keep_of (all, settings, FALSE);
  g_autoptr (RomInk) asked = keep_of (all, settings, outline);
  int near = MAX ((int) (NEAR * rom_pieces_widest (whole->counted)), 4);

  if (rom_bitmap_count (asked->counted) == 0 || !rom_ink_has_two_colors (asked))
    return NULL;
  if (coast->pen == 0 && agrees (asked->counted, coast, near))
    return g_steal_pointer (&asked);
  if (coast->pen > 0 && (coast->pen <= FINE_PEN || rom_settings_is (settings, "keep", "all"))
      && agrees (whole->counted, coast, near))
    return g_steal_pointer (&whole);
  if (outline && coast->pen > FINE_PEN && agrees (whole->counted, coast, (int) coast->pen))
    return NULL;
  if (is_alone (all, coast))
    return g_steal_pointer (&asked);
  /* Many pieces of line may be islands and fjords, or names. */
  if (rom_settings_is (settings, "keep", "all") && coast->pen > 0
      && coast->ruled_print <= MOST_RULED)
    {
      asked->doubts = ROM_DOUBT_GUESS;
      return g_steal_pointer (&asked);
    }
  return NULL;
}

gboolean
rom_find_drawing (RomInk *ink, const RomSettings *settings, const RomInk *all,
                  const RomCoast *coast)
{
  g_autoptr (RomInk) figure = choose_figure (all, settings, coast);

  if (figure == NULL)
    return FALSE;
  g_clear_pointer (&ink->valid, rom_bitmap_free);
  ink->valid = g_steal_pointer (&figure->valid);
  ink->doubts = figure->doubts;
  ink->shape = g_steal_pointer (&figure->shape);
  ink->counted = g_steal_pointer (&figure->counted);
  ink->is_outline = rom_settings_is (settings, "measure", "outline");
  /* The land is what a line encloses. */
  if (ink->is_outline && !figure->is_outline)
    rom_pieces_fill_holes (ink->shape, ink->valid);
  g_string_assign (ink->description, figure->description->str);
  return TRUE;
}
