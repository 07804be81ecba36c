/* A map as a graph of small cells. They are the basins of a relief that is high on lines and edges. */
#include "core/dimension/find/chart/mosaic.h"

#include "core/base/sets.h"

/* This much ink halves the cost of a coast, and so does this much edge. */
#define HALF_INK 0.13f
#define HALF_EDGE 1.2f
/* An edge never makes a coast as cheap as a line does: a colored band has a line on one side only. */
#define MOST_EDGE 7.0f
#define BARE_EDGE 3
#define RULED_SHARE 0.05f
/* What is this much cheaper than blank paper is a barrier. */
#define BARRIER 3.5f
/* Blank paper gets shallow bowls, this many pixels apart. */
#define BOWL 8
#define ROOM_STEPS 1024

/* On grainy paper, an edge must be steeper to count. */
static float
half_edge_of (const RomPrint *print)
{
  float grain = rom_gray_quantile (print->edge, 0.3);

  return MAX (HALF_EDGE, 3 * grain);
}

/* How many times cheaper than on blank paper a coast is at each pixel, less 1. */
static RomGray *
find_guides (const RomPrint *print)
{
  RomGray *guide = rom_gray_copy (print->ink);
  float half_edge = half_edge_of (print);

  for (int i = 0, n = rom_gray_size (guide); i < n; i++)
    {
      float ink = guide->values[i] / HALF_INK, edge = print->edge->values[i] / half_edge;

      guide->values[i] = ink * ink + MOST_EDGE * edge * edge / (MOST_EDGE + edge * edge);
    }
  /* A ruled line is no guide, but near the rim it may be the frame, which does close the map. */
  for (int y = (int) (ROM_RIM * guide->height); y < (1 - ROM_RIM) * guide->height; y++)
    for (int x = rom_bitmap_find (print->ruled, (int) (ROM_RIM * guide->width), y, TRUE);
         x < (1 - ROM_RIM) * guide->width; x = rom_bitmap_find (print->ruled, x + 1, y, TRUE))
      rom_gray_row (guide, y)[x] *= RULED_SHARE;
  return guide;
}

static RomGray *
make_relief (const RomPrint *print)
{
  RomGray *relief = rom_gray_copy (print->ink);
  g_autoptr (RomBitmap) inked = rom_gray_above (print->ink, 0.4f);
  g_autoptr (RomGray) depth = rom_gray_distance (inked, FALSE);
  float grain;

  /* The depth gives a broad pen a crest along its middle. */
  for (int i = 0, n = rom_gray_size (relief); i < n; i++)
    relief->values[i] += 0.2f * MAX (depth->values[i] - 1, 0)
                         + 0.4f * print->edge->values[i] / (print->edge->values[i] + 6);
  rom_gray_blur (relief, 0.8);
  grain = 2 * rom_gray_quantile (relief, 0.3);
  for (int y = 0; y < relief->height; y++)
    for (int x = 0; x < relief->width; x++)
      {
        float dx = (float) (x % BOWL) - BOWL * 0.45f, dy = (float) (y % BOWL) - BOWL * 0.46f;
        float *value = &rom_gray_row (relief, y)[x];

        *value = MAX (*value - grain, 0) + 1e-5f * (dx * dx + dy * dy);
      }
  return relief;
}

/* Where a plain edge has no line on it, nothing hides its detail. */
static RomBitmap *
find_bare_edges (const RomPrint *print)
{
  g_autoptr (RomGray) crest = rom_gray_copy (print->edge);
  g_autoptr (RomBitmap) inked = rom_gray_above (print->ink, 2 * HALF_INK);
  float least = BARE_EDGE * half_edge_of (print);
  RomBitmap *bare;

  rom_gray_grow (crest, 1);
  for (int i = 0, n = rom_gray_size (crest); i < n; i++)
    crest->values[i] = print->edge->values[i] - MAX (0.5f * crest->values[i], least);
  bare = rom_gray_above (crest, 0);
  rom_bitmap_grow (inked, 3);
  rom_bitmap_combine (bare, ROM_BITS_AND_NOT, inked);
  return bare;
}

/* Each pixel runs down to its lowest neighbor, and those that end in one place are a cell. Each of
 * @singles is a cell of its own. */
static void
find_basins (RomMosaic *mosaic, RomGray *relief, const RomBitmap *singles)
{
  const RomBitmap *valid = mosaic->sheet.valid;
  int width = relief->width, height = relief->height, n = width * height;
  g_autofree int *down = g_new0 (int, n);
  float *level = relief->values;

  for (int y = 0; y < height; y++)
    for (int x = rom_bitmap_find (valid, 0, y, FALSE); x < width;
         x = rom_bitmap_find (valid, x + 1, y, FALSE))
      level[y * width + x] = INFINITY;
  mosaic->cell_at = g_new0 (int, n);
  for (int y = 0, i = 0; y < height; y++)
    for (int x = 0; x < width; x++, i++)
      {
        int lowest = i;

        lowest = x > 0 && level[i - 1] <= level[lowest] ? i - 1 : lowest;
        lowest = y > 0 && level[i - width] <= level[lowest] ? i - width : lowest;
        lowest = x + 1 < width && level[i + 1] < level[lowest] ? i + 1 : lowest;
        lowest = y + 1 < height && level[i + width] < level[lowest] ? i + width : lowest;
        down[i] = lowest = isinf (level[i]) || rom_bitmap_get (singles, x, y) ? i : lowest;
        mosaic->cell_at[i] = lowest == i && !isinf (level[i]) ? mosaic->n_cells++ : -1;
      }
  for (int i = 0; i < n; i++)
    mosaic->cell_at[i] = mosaic->cell_at[rom_sets_root (down, i)];
}

static void
fill_cells (RomMosaic *mosaic, RomGray *const colors[3], const RomGray *clean, const RomGray *room)
{
  g_autofree float (*sums)[3] = g_malloc0_n (mosaic->n_cells + 1, sizeof *sums);

  mosaic->cells = g_new0 (RomCell, mosaic->n_cells + 1);
  for (int y = 0, i = 0; y < clean->height; y++)
    for (int x = 0; x < clean->width; x++, i++)
      if (mosaic->cell_at[i] >= 0)
        {
          RomCell *cell = &mosaic->cells[mosaic->cell_at[i]];

          cell->x += (float) x + 0.5f;
          cell->y += (float) y + 0.5f;
          cell->area++;
          cell->clean += clean->values[i];
          cell->room = MAX (cell->room, room->values[i]);
          for (int k = 0; k < 3; k++)
            sums[mosaic->cell_at[i]][k] += clean->values[i] * colors[k]->values[i];
        }
  for (int i = 0; i < mosaic->n_cells; i++)
    {
      RomCell *cell = &mosaic->cells[i];

      cell->x /= cell->area;
      cell->y /= cell->area;
      cell->tint = rom_tint_from_rgb (sums[i][0] / cell->clean, sums[i][1] / cell->clean,
                                      sums[i][2] / cell->clean);
    }
}

typedef struct
{
  RomLink link;
  int next; /* of the same first cell, or 0 */
} Entry;

typedef struct
{
  const int *cell_at;
  const RomBitmap *ruled;
  const float *guide, *room;
  GArray *entries; /* the first is unused */
  int *first;      /* of each cell */
} Linker;

/* Adds the side between pixel @i, which is at (@x, @y), and pixel @j. */
static void
add_side (Linker *linker, int x, int y, int i, int j)
{
  int a = MIN (linker->cell_at[i], linker->cell_at[j]),
      b = MAX (linker->cell_at[i], linker->cell_at[j]), index;
  RomLink *link;

  if (a < 0)
    return;
  for (index = linker->first[a];
       index > 0 && g_array_index (linker->entries, Entry, index).link.b != b;)
    index = g_array_index (linker->entries, Entry, index).next;
  if (index == 0)
    {
      index = (int) linker->entries->len;
      g_array_append_vals (linker->entries, &(Entry){ { a, b }, linker->first[a] }, 1);
      linker->first[a] = index;
    }
  link = &g_array_index (linker->entries, Entry, index).link;
  link->length++;
  link->ruled += (float) rom_bitmap_get (linker->ruled, x, y);
  link->cost += 1 / (1 + MAX (linker->guide[i], linker->guide[j]));
  link->room = MAX (link->room, MIN (linker->room[i], linker->room[j]));
}

static int
rank_of (const RomLink *link)
{
  return MAX (ROOM_STEPS - 1 - (int) (4 * link->room), 0);
}

static void
link_cells (RomMosaic *mosaic, const RomGray *guide, const RomGray *room)
{
  g_autoptr (GArray) entries = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (Entry)), 1);
  g_autofree int *first = g_new0 (int, mosaic->n_cells + 1);
  Linker linker = { mosaic->cell_at, mosaic->ruled, guide->values, room->values, entries, first };
  int width = guide->width, starts[ROOM_STEPS + 1] = { 0 };

  for (int y = 0, i = 0; y < guide->height; y++)
    for (int x = 0; x < width; x++, i++)
      {
        if (x > 0 && mosaic->cell_at[i] != mosaic->cell_at[i - 1])
          add_side (&linker, x, y, i, i - 1);
        if (y > 0 && mosaic->cell_at[i] != mosaic->cell_at[i - width])
          add_side (&linker, x, y, i, i - width);
      }
  mosaic->n_links = (int) entries->len - 1;
  mosaic->links = g_new (RomLink, entries->len);
  for (guint i = 1; i < entries->len; i++)
    starts[rank_of (&g_array_index (entries, Entry, i).link) + 1]++;
  for (int rank = 0; rank < ROOM_STEPS; rank++)
    starts[rank + 1] += starts[rank];
  for (guint i = 1; i < entries->len; i++)
    mosaic->links[starts[rank_of (&g_array_index (entries, Entry, i).link)]++] =
        g_array_index (entries, Entry, i).link;
}

RomMosaic *
rom_mosaic_new (const RomScan *scan, const RomBitmap *valid, gboolean even_lighting,
                const RomJob *job)
{
  RomMosaic *mosaic = g_new0 (RomMosaic, 1);
  g_auto (RomPrint) print = { NULL };
  g_autoptr (RomGray) relief = NULL;
  g_autoptr (RomGray) guide = NULL;
  g_autoptr (RomGray) room = NULL;
  g_autoptr (RomBitmap) barriers = NULL;
  g_autoptr (RomBitmap) bare = NULL;
  RomGray *colors[3];

  rom_sheet_init (&mosaic->sheet, colors, scan, valid, even_lighting, job);
  rom_print_init (&print, colors, mosaic->sheet.pen, job);
  relief = make_relief (&print);
  bare = find_bare_edges (&print);
  find_basins (mosaic, relief, bare);
  guide = find_guides (&print);
  barriers = rom_gray_above (guide, BARRIER - 1);
  room = rom_gray_distance (barriers, TRUE);
  fill_cells (mosaic, colors, print.clean, room);
  mosaic->ink = g_steal_pointer (&print.ink);
  mosaic->ruled = g_steal_pointer (&print.ruled);
  mosaic->guided = rom_bitmap_copy (barriers);
  rom_bitmap_grow (mosaic->guided, 1);
  rom_bitmap_combine (mosaic->guided, ROM_BITS_OR, mosaic->ruled);
  link_cells (mosaic, guide, room);
  for (int k = 0; k < 3; k++)
    rom_gray_free (colors[k]);
  return mosaic;
}

void
rom_mosaic_free (RomMosaic *mosaic)
{
  rom_sheet_clear (&mosaic->sheet);
  rom_gray_free (mosaic->ink);
  rom_bitmap_free (mosaic->ruled);
  rom_bitmap_free (mosaic->guided);
  g_free (mosaic->cell_at);
  g_free (mosaic->cells);
  g_free (mosaic->links);
  g_free (mosaic);
}

RomBitmap *
rom_mosaic_paint (const RomMosaic *mosaic, const guint8 *flags)
{
  RomBitmap *bitmap = rom_bitmap_new (mosaic->sheet.width, mosaic->sheet.height);
  g_autofree guint8 *row = g_new0 (guint8, bitmap->stride * 64);
  const int *cell = mosaic->cell_at;

  for (int y = 0; y < bitmap->height; y++)
    {
      for (int x = 0; x < bitmap->width; x++, cell++)
        row[x] = *cell >= 0 && flags[*cell];
      rom_bitmap_pack (bitmap, y, row);
    }
  return bitmap;
}
