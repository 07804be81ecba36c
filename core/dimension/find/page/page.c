/* Tells a page that lies on a scanner's lid or on a larger canvas from a rectangular figure. */
#include "core/dimension/find/page/page.h"

#include "core/dimension/pixels/pieces.h"

/* A page, its shadow, the lid, and the corners that turning has added. */
#define MAX_SURROUNDS 4
#define COARSE_EXTENT 1000
/* Marks within this share of the page's extent from its edge may be the edge's own blur. */
#define RIM 0.015
/* A figure has a piece this share of the page wide. Smaller ones are names or dirt... */
#define FIGURE_WIDTH 0.12
/* ...or a dust, if they cover this share of something that has the color of paper. */
#define DUST_SHARE 0.002
#define PAPER_TINT 50
#define SAMPLES_A_SIDE 64
#define STEP_WIDTH 5

static void
page_clear (gpointer data)
{
  RomPage *page = data;

  g_clear_pointer (&page->area, rom_bitmap_free);
}

GArray *
rom_page_find_candidates (const RomScan *scan, const RomBitmap *valid)
{
  GArray *pages = g_array_new (FALSE, FALSE, sizeof (RomPage));
  g_autoptr (RomBitmap) no_page = NULL;
  RomSurround surround = { .holes = ROM_HOLES_NONE };

  g_array_set_clear_func (pages, page_clear);
  for (int i = 0; i < MAX_SURROUNDS; i++)
    {
      gboolean in_carpet = surround.holes == ROM_HOLES_CARPET;
      g_autoptr (RomBitmap) rest = rom_surround_remove (scan, valid, &surround);

      /* A carpet's outer wall is no surround, but its one hole may be a small page on a large lid. */
      if (rest == NULL || (in_carpet && 4 * rom_bitmap_count (rest) > rom_bitmap_count (valid)))
        break;
      valid = rest;
      g_clear_pointer (&no_page, rom_bitmap_free);
      if (surround.holes == ROM_HOLES_NONE)
        g_array_prepend_vals (pages, &(RomPage){ g_steal_pointer (&rest), surround.tone }, 1);
      else
        no_page = g_steal_pointer (&rest);
    }
  return pages;
}

/* The mean colors in @area beside @shape, and on it. */
static void
measure_tones (const RomScan *scan, const RomBitmap *area, const RomBitmap *shape, RomTone tones[2])
{
  RomRect bounds = rom_scan_bounds (scan, area);
  float n[2] = { 0, 0 };

  for (int y = bounds.y; y < bounds.y + bounds.height; y += bounds.height / SAMPLES_A_SIDE + 1)
    for (int x = bounds.x; x < bounds.x + bounds.width; x += bounds.width / SAMPLES_A_SIDE + 1)
      if (rom_bitmap_get (area, x, y))
        {
          int k = rom_bitmap_get (shape, x, y);

          tones[k] = rom_tone_mix (tones[k], rom_tone_at (scan, (RomPoint){ x, y }), 1 / ++n[k]);
        }
}

static gboolean
is_paper (RomTone tone)
{
  return rom_tone_luma (tone) > ROM_PAPER_LUMA
         && rom_tone_distance (tone, (RomTone){ tone.g, tone.b, tone.r }) < PAPER_TINT;
}

/* In uneven light, the paper in a carpet's holes has only roughly the color of that around it. */
static gboolean
is_carpet (const RomPage *page, const RomBitmap *marks, RomTone ground, RomTone on_marks,
           int extent)
{
  return rom_tone_luma (on_marks) > rom_tone_luma (ground)
         && rom_tone_distance (on_marks, page->surround)
                < 0.75 * rom_tone_distance (on_marks, ground)
         && rom_pieces_widest (marks) < ROM_CARPET_WIDEST * extent;
}

/* Whether the ink ends in steps of color, and not somewhere on a gradient. Looks around the first
 * stretch of it in each row. */
static gboolean
is_sharp (const RomScan *scan, const RomBitmap *page, const RomBitmap *shape)
{
  int votes = 0;

  for (int y = 0; y < shape->height; y++)
    {
      int start = rom_bitmap_find (shape, 0, y, TRUE),
          end = rom_bitmap_find (shape, start, y, FALSE);
      int middle = (start + end) / 2;

      for (int k = 0; start < end && k < 4; k++)
        {
          RomPoint from = { k == 0   ? start
                            : k == 1 ? end - 1
                                     : middle,
                            y },
                   to = { from.x + STEP_WIDTH * ((k == 1) - (k == 0)),
                          y + STEP_WIDTH * ((k == 3) - (k == 2)) };

          if (rom_bitmap_get (page, (int) to.x, (int) to.y)
              && !rom_bitmap_get (shape, (int) to.x, (int) to.y))
            votes += rom_tone_distance (rom_tone_at (scan, from), rom_tone_at (scan, to))
                             >= ROM_LEAST_STEP
                         ? 1
                         : -1;
        }
    }
  return votes > 0;
}

/* The part in @bounds, with a blank pixel all around. */
static RomBitmap *
coarsen (const RomBitmap *bitmap, const RomRect *bounds)
{
  g_autoptr (RomBitmap) coarse = NULL;
  int step = 1;

  for (; MAX (bounds->width, bounds->height) > COARSE_EXTENT * step; step *= 2)
    {
      g_autoptr (RomBitmap) finer = g_steal_pointer (&coarse);

      coarse = rom_bitmap_halve (finer != NULL ? finer : bitmap);
    }
  return rom_bitmap_crop (coarse != NULL ? coarse : bitmap,
                          &(RomRect){ bounds->x / step - 1, bounds->y / step - 1,
                                      bounds->width / step + 4, bounds->height / step + 4 });
}

gboolean
rom_page_has_figure (const RomScan *scan, const RomPage *page, const RomBitmap *shape,
                     const RomSettings *settings)
{
  RomRect bounds = rom_scan_bounds (scan, page->area);
  g_autoptr (RomBitmap) rim = coarsen (page->area, &bounds);
  g_autoptr (RomBitmap) core = rom_bitmap_copy (rim);
  g_autoptr (RomBitmap) coarse = coarsen (shape, &bounds);
  g_autoptr (RomBitmap) rest = NULL;
  const RomBitmap *marks = shape;
  int extent = MAX (core->width, core->height);
  double share = (double) rom_bitmap_count (shape) / (double) rom_bitmap_count (page->area), inked;
  gboolean is_chosen =
      !rom_settings_has (settings, "ink-color") && !rom_settings_is (settings, "ink", "auto");
  RomTone tones[2] = { page->surround, page->surround };

  rom_bitmap_shrink (core, (int) (RIM * extent) + 1);
  rom_bitmap_combine (rim, ROM_BITS_AND_NOT, core);
  inked = (double) rom_bitmap_count (rim);
  rom_bitmap_combine (rim, ROM_BITS_AND, coarse);
  inked = (double) rom_bitmap_count (rim) / inked;
  /* The user may have said that the rectangle itself is the ink. */
  if ((is_chosen && inked > 0.95) || !is_sharp (scan, page->area, shape))
    return FALSE;
  /* Where the ink is the sea, or most of a map is land, the marks are what is not ink. */
  if (inked > 0.5 && share > 0.5)
    {
      marks = rest = rom_bitmap_copy (page->area);
      rom_bitmap_combine (rest, ROM_BITS_AND_NOT, shape);
      rom_bitmap_invert (coarse);
      share = 1 - share;
    }
  measure_tones (scan, page->area, marks, tones);
  /* Textbook counts are of all ink, and what has its color may be a tightly cropped figure's side. */
  if (rom_settings_is (settings, "grids", "1")
      && rom_tone_distance (tones[1], page->surround) < ROM_LEAST_STEP)
    return FALSE;
  if (share >= ROM_CARPET_HOLES
      && is_carpet (page, marks, tones[0], tones[1], MAX (bounds.width, bounds.height)))
    return FALSE;
  rom_bitmap_combine (coarse, ROM_BITS_AND, core);
  return rom_pieces_widest (coarse) >= FIGURE_WIDTH * extent
         || (share >= DUST_SHARE && rom_bitmap_count (coarse) > 0 && is_paper (tones[0]));
}
