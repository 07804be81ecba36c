/* From cells of land and of sea to the line that is counted. */
#include "core/dimension/find/coast/shore.h"

#include "core/dimension/find/coast/rivers.h"
#include "core/dimension/find/coast/ruled.h"

/* Water at the map's edge is sea if it has this share of the largest water's area. */
#define SEA_SHARE 0.005
/* A piece that fills this share of its bounds is a legend's patch. */
#define PATCH_FILL 0.9
#define LEAST_ISLAND 25
#define ROCK_GAP 4
#define ROCK_AREA 100
#define FRAME_ROUNDS 3

static void
mark_open_water (RomPieces *found, const RomBitmap *area)
{
  g_autofree int *contacts = rom_pieces_contacts (found, area);
  double least = SEA_SHARE * (double) rom_pieces_largest (found)->area;

  for (guint i = 0; i < found->pieces->len; i++)
    ROM_PIECE (found, i)->marked = contacts[i] > 0 && (double) ROM_PIECE (found, i)->area >= least;
}

static void
mark_natural (RomPieces *found)
{
  for (guint i = 0; i < found->pieces->len; i++)
    {
      RomPiece *piece = ROM_PIECE (found, i);

      piece->marked = piece->area >= LEAST_ISLAND
                      && (double) piece->area < PATCH_FILL * (piece->box.x1 - piece->box.x0)
                                                    * (piece->box.y1 - piece->box.y0);
    }
}

/* What is kept of one side within @area. With @all_seas, the largest water is not the only one. */
static RomBitmap *
keep_side (const RomBitmap *land, RomSide side, const RomBitmap *area, const RomStrokes *strokes,
           RomKeep keep, gboolean all_seas)
{
  RomBitmap *kept = rom_bitmap_copy (area);
  g_autoptr (RomPieces) found = NULL;

  rom_bitmap_combine (kept, side == ROM_LAND ? ROM_BITS_AND : ROM_BITS_AND_NOT, land);
  found = rom_pieces_find (kept, side == ROM_LAND);
  if (found->pieces->len == 0)
    return kept;
  if (keep == ROM_KEEP_MARKED && strokes->points[side]->len > 0)
    rom_strokes_mark (found, strokes->points[side]);
  else
    {
      if (keep == ROM_KEEP_ALL)
        mark_natural (found);
      else if (side == ROM_SEA && all_seas)
        mark_open_water (found, area);
      rom_pieces_largest (found)->marked = TRUE;
    }
  rom_pieces_paint (found, FALSE, kept, FALSE);
  return kept;
}

static RomBitmap *
find_area (const RomMosaic *mosaic, const RomBitmap *land, const RomStrokes *strokes, RomKeep keep)
{
  RomBitmap *area = rom_bitmap_copy (mosaic->sheet.valid);
  g_autoptr (GArray) marks = rom_line_new ();
  gboolean found = TRUE;

  for (RomSide side = 0; side < ROM_N_SIDES; side++)
    for (guint i = 0; i < strokes->points[side]->len; i++)
      g_array_append_vals (marks, ((GArray *) strokes->points[side]->pdata[i])->data,
                           ((GArray *) strokes->points[side]->pdata[i])->len);
  keep = keep == ROM_KEEP_ALL ? ROM_KEEP_LARGEST : keep;
  /* The paper around a frame joins pieces, so others may be the ones to keep once it is gone. */
  for (int round = 0; round < FRAME_ROUNDS && found; round++)
    {
      g_autoptr (RomBitmap) inside = keep_side (land, ROM_LAND, area, strokes, keep, FALSE);
      g_autoptr (RomBitmap) outside = keep_side (land, ROM_SEA, area, strokes, keep, FALSE);
      g_autoptr (GPtrArray) lines = rom_lines_between (inside, outside);

      found = rom_ruled_cut_frame (lines, inside, outside, marks, area);
    }
  return area;
}

/* Whether a rock just off the shore comes out joined to it is chance, so it counts either way. */
static void
add_rocks (RomBitmap *kept, const RomBitmap *land, const RomBitmap *area)
{
  g_autoptr (RomBitmap) others = rom_bitmap_copy (land);
  g_autoptr (RomBitmap) near = rom_bitmap_copy (kept);
  g_autoptr (RomPieces) found = NULL;

  rom_bitmap_combine (others, ROM_BITS_AND, area);
  rom_bitmap_combine (others, ROM_BITS_AND_NOT, kept);
  found = rom_pieces_find (others, TRUE);
  rom_bitmap_grow (near, ROCK_GAP + 1);
  for (guint i = 0; i < found->spans->len; i++)
    {
      const RomSpan *span = ROM_SPAN (found, i);
      RomPiece *piece = ROM_PIECE (found, span->piece);

      piece->marked |= piece->area >= LEAST_ISLAND && piece->area <= ROCK_AREA
                       && rom_bitmap_find (near, span->x0, span->y, TRUE) < span->x1;
    }
  rom_pieces_paint (found, TRUE, kept, TRUE);
}

RomShore *
rom_shore_new (const RomMosaic *mosaic, const guint8 *is_land, const RomStrokes *strokes,
               RomKeep keep, const RomBitmap *area)
{
  RomShore *shore = g_new0 (RomShore, 1);
  g_autoptr (RomBitmap) land = rom_mosaic_paint (mosaic, is_land);
  g_autoptr (RomBitmap) sea = NULL;
  g_autoptr (GPtrArray) lines = NULL;

  shore->area = area != NULL ? rom_bitmap_copy (area) : find_area (mosaic, land, strokes, keep);
  shore->land = keep_side (land, ROM_LAND, shore->area, strokes, keep, TRUE);
  sea = keep_side (land, ROM_SEA, shore->area, strokes, keep, TRUE);
  add_rocks (shore->land, land, shore->area);
  rom_rivers_close (shore->land, sea, shore->area, mosaic->ink, strokes->points[ROM_SEA]);
  lines = rom_lines_between (shore->land, sea);
  shore->lines = rom_ruled_remove (lines, mosaic->ruled);
  shore->ruled = rom_lines_length (lines) - rom_lines_length (shore->lines);
  rom_pieces_fill_holes (shore->land, shore->area);
  rom_bitmap_combine (shore->land, ROM_BITS_AND_NOT, sea);
  return shore;
}

void
rom_shore_free (RomShore *shore)
{
  rom_bitmap_free (shore->area);
  rom_bitmap_free (shore->land);
  g_ptr_array_unref (shore->lines);
  g_free (shore);
}
