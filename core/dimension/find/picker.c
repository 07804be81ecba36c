/* Finds the ink of one color on a page of several, such as the land on a map. */
#include "core/dimension/find/picker.h"

#include "core/dimension/pixels/tone.h"

#define SAMPLES_A_SIDE 200
#define STRETCH 32
#define BAND 64
#define SAME_COLOR 28
#define CUBE 8
/* The color beside the ink is looked for at least this many pixels away, beyond the blur. */
#define BESIDE 8
#define LEAST_BESIDE 30
/* Print that lies on top, such as names and grid lines, is at most twice this share of the page wide. */
#define PRINT_RADIUS (1.0 / 400)

static inline float
squared_distance (RomTone a, RomTone b)
{
  return (a.r - b.r) * (a.r - b.r) + (a.g - b.g) * (a.g - b.g) + (a.b - b.b) * (a.b - b.b);
}

static RomTone
shaded (RomTone color, float gain)
{
  return (RomTone){ rom_lighting_flatten (color.r, 1 / gain),
                    rom_lighting_flatten (color.g, 1 / gain),
                    rom_lighting_flatten (color.b, 1 / gain) };
}

typedef struct
{
  const RomScan *scan;
  const RomLighting *lighting;
  const RomBitmap *valid;
  RomRect bounds;
} Page;

/* In full light. FALSE off the page. */
static gboolean
read_color (const Page *page, int x, int y, RomTone *color)
{
  if (!rom_scan_is_valid (page->scan, page->valid, x, y))
    return FALSE;
  *color = shaded (rom_tone_at (page->scan, (RomPoint){ x, y }),
                   1 / rom_lighting_at (page->lighting, x, y));
  return TRUE;
}

static gboolean
is_beside (const Page *page, int x, int y, RomTone ink)
{
  int reach = MAX (MAX (page->bounds.width, page->bounds.height) / SAMPLES_A_SIDE, BESIDE);
  RomTone color;

  for (int k = 0; k < 4; k++)
    if (read_color (page, x + reach * ((k == 0) - (k == 1)), y + reach * ((k == 2) - (k == 3)),
                    &color)
        && squared_distance (color, ink) < SAME_COLOR * SAME_COLOR)
      return TRUE;
  return FALSE;
}

/* From all over the page, or, unless @ink is NULL, the other colors that lie beside it. */
static GArray *
take_samples (const Page *page, const RomTone *ink)
{
  GArray *samples = g_array_new (FALSE, FALSE, sizeof (RomTone));
  const RomRect *bounds = &page->bounds;
  RomTone color;

  for (int y = bounds->y; y < bounds->y + bounds->height; y += bounds->height / SAMPLES_A_SIDE + 1)
    for (int x = bounds->x; x < bounds->x + bounds->width; x += bounds->width / SAMPLES_A_SIDE + 1)
      if (read_color (page, x, y, &color)
          && (ink == NULL
              || (squared_distance (color, *ink) > SAME_COLOR * SAME_COLOR
                  && is_beside (page, x, y, *ink))))
        g_array_append_val (samples, color);
  return samples;
}

/* Moves @color to the mean of the samples around it; returns how many they are. */
static int
settle (const GArray *samples, RomTone *color)
{
  int n = 0;

  for (int round = 0; round < 2; round++)
    {
      double r = 0, g = 0, b = 0;

      n = 0;
      for (const RomTone *s = (const RomTone *) samples->data;
           s < (const RomTone *) samples->data + samples->len; s++)
        if (squared_distance (*s, *color) < SAME_COLOR * SAME_COLOR)
          {
            r += s->r, g += s->g, b += s->b;
            n++;
          }
      if (n > 0)
        *color = (RomTone){ (float) (r / n), (float) (g / n), (float) (b / n) };
    }
  return n;
}

/* The color may have been picked in the shade, or come from the map's legend. */
static RomTone
match_light (const GArray *samples, RomTone picked, const RomLighting *lighting)
{
  float darkest = 1;
  RomTone best = picked;
  int most = 0;

  for (int i = 0; i < lighting->rows * lighting->columns; i++)
    darkest = MIN (darkest, lighting->gain[i / lighting->columns][i % lighting->columns]);
  for (int i = 0; darkest < 0.97f && i < 8; i++)
    {
      RomTone color = shaded (picked, (float) rom_lerp (0.85, 1 / darkest, i / 7.0));
      int n = settle (samples, &color);

      if (n > most)
        {
          most = n;
          best = color;
        }
    }
  return best;
}

/* The commonest color beside the ink, or failing that on the page: a map may have more surround than
 * sea. FALSE if there is only ink. */
static gboolean
find_paper (const Page *page, const GArray *samples, RomTone ink, RomTone *paper)
{
  g_autoptr (GArray) beside = take_samples (page, &ink);
  const GArray *voters = beside->len >= LEAST_BESIDE ? beside : samples;
  int counts[CUBE * CUBE * CUBE] = { 0 }, most = 0;

  for (const RomTone *s = (const RomTone *) voters->data;
       s < (const RomTone *) voters->data + voters->len; s++)
    {
      int cell = (CLAMP ((int) s->r, 0, 255) / 32 * CUBE + CLAMP ((int) s->g, 0, 255) / 32) * CUBE
                 + CLAMP ((int) s->b, 0, 255) / 32;

      if (squared_distance (*s, ink) > SAME_COLOR * SAME_COLOR && ++counts[cell] > most)
        {
          most = counts[cell];
          *paper = *s;
        }
    }
  return most > 0 && settle (samples, paper) > 0;
}

typedef struct
{
  const RomScan *scan;
  const RomLighting *lighting;
  RomTone colors[2]; /* ink and paper */
  float radii[2];    /* around the ink, and around the blends of ink and paper */
  RomBitmap *near[2];
} Sorter;

/* From the nearest blend of @from and @from + @span. */
static inline float
squared_distance_from_blend (RomTone color, RomTone from, RomTone span, float scale)
{
  float t =
      ((color.r - from.r) * span.r + (color.g - from.g) * span.g + (color.b - from.b) * span.b)
      * scale;

  t = CLAMP (t, 0, 1.2f);
  return squared_distance (
      color, (RomTone){ from.r + t * span.r, from.g + t * span.g, from.b + t * span.b });
}

static void
sort_band (guint band, gpointer data)
{
  const Sorter *sorter = data;
  gsize room = sorter->near[0]->stride * 64;
  g_autofree guint8 *rows = g_new0 (guint8, 4 * room);
  guint8 *restrict r = rows, *restrict g = rows + room, *restrict b = rows + 2 * room,
                   *restrict flags = rows + 3 * room;

  for (int y = (int) band * BAND; y < MIN (((int) band + 1) * BAND, sorter->scan->height); y++)
    {
      for (RomChannel channel = 0; channel <= ROM_CHANNEL_BLUE; channel++)
        rom_scan_read_row (sorter->scan, channel, y, rows + channel * room);
      for (int k = 0; k < 2; k++)
        {
          for (int start = 0; start < sorter->scan->width; start += STRETCH)
            {
              float gain = rom_lighting_at (sorter->lighting, start + STRETCH / 2, y),
                    limit = sorter->radii[k] * sorter->radii[k] * gain * gain;
              RomTone from = shaded (sorter->colors[0], gain),
                      to = shaded (sorter->colors[k], gain),
                      span = { to.r - from.r, to.g - from.g, to.b - from.b };
              float scale = 1 / (squared_distance (from, to) + 1e-6f);

              for (int x = start, end = MIN (start + STRETCH, sorter->scan->width); x < end; x++)
                flags[x] =
                    squared_distance_from_blend ((RomTone){ r[x], g[x], b[x] }, from, span, scale)
                    <= limit;
            }
          rom_bitmap_pack (sorter->near[k], y, flags);
        }
    }
}

static gboolean
is_solid (const RomBitmap *ink)
{
  g_autoptr (RomBitmap) core = rom_bitmap_copy (ink);

  rom_bitmap_shrink (core, 6);
  return 2 * rom_bitmap_count (core) > rom_bitmap_count (ink);
}

static void
keep_thick_parts (RomBitmap *bitmap, int radius)
{
  rom_bitmap_shrink (bitmap, radius);
  rom_bitmap_grow (bitmap, radius);
}

/* What is neither ink nor paper and thin is print on top. Ink and paper grow in under it. */
static void
look_under_print (RomBitmap *ink, RomBitmap *paper, const RomBitmap *valid)
{
  double length = valid != NULL ? rom_bitmap_length (valid) : MAX (ink->width, ink->height);
  int radius = MAX ((int) (PRINT_RADIUS * length), 3);
  g_autoptr (RomBitmap) other = rom_bitmap_copy (ink);

  rom_bitmap_combine (paper, ROM_BITS_AND_NOT, ink);
  rom_bitmap_combine (other, ROM_BITS_OR, paper);
  rom_bitmap_invert (other);

  keep_thick_parts (other, radius);
  rom_bitmap_combine (paper, ROM_BITS_OR, other);
  for (int step = 0; step <= radius; step++)
    {
      rom_bitmap_grow_cross (paper);
      rom_bitmap_combine (paper, ROM_BITS_AND_NOT, ink);
      rom_bitmap_grow_cross (ink);
      rom_bitmap_combine (ink, ROM_BITS_AND_NOT, paper);
    }
}

RomBitmap *
rom_picker_find (const RomScan *scan, RomColor color, double *tolerance,
                 const RomLighting *lighting, const RomBitmap *valid, const RomJob *job)
{
  Page page = { scan, lighting, valid, rom_scan_bounds (scan, valid) };
  g_autoptr (GArray) samples = take_samples (&page, NULL);
  g_autoptr (RomBitmap) paper = rom_bitmap_new (scan->width, scan->height);
  RomTone picked = { 255 * rom_srgb_from_linear (color.r), 255 * rom_srgb_from_linear (color.g),
                     255 * rom_srgb_from_linear (color.b) };
  Sorter sorter = { scan,
                    lighting,
                    { match_light (samples, picked, lighting) },
                    .near = { rom_bitmap_new (scan->width, scan->height), paper } };
  gboolean has_paper = find_paper (&page, samples, sorter.colors[0], &sorter.colors[1]);
  float apart =
      has_paper ? sqrtf (squared_distance (sorter.colors[0], sorter.colors[1])) : 2 * SAME_COLOR;

  gboolean automatic = isnan (*tolerance);

  /* Blurring never lets a narrow inlet reach the paper's color, so land must end well short of
   * halfway. A thin line is as pale for the same reason, and gets a second, wider look. */
  for (int look = 0; look < (automatic ? 2 : 1); look++)
    {
      *tolerance = automatic ? MIN ((look == 0 ? 0.28 : 0.55) * apart, 240) : *tolerance;
      sorter.radii[0] = (float) *tolerance + 0.01f;
      sorter.radii[1] = MAX (0.2f * apart, 12);
      rom_job_for_each (job, (scan->height - 1) / BAND + 1, sort_band, &sorter);
      rom_bitmap_combine (sorter.near[0], ROM_BITS_AND, valid);
      if (has_paper && is_solid (sorter.near[0]))
        {
          look_under_print (sorter.near[0], paper, valid);
          break;
        }
    }
  return sorter.near[0];
}
