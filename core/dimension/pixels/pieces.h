/* The connected pieces of a bitmap. */
#pragma once

#include "core/dimension/pixels/bitmap.h"

typedef struct
{
  int x0, x1, y;
  int piece;
} RomSpan;

typedef struct
{
  RomBox box;
  gint64 area;
  gboolean marked; /* for the caller */
} RomPiece;

typedef struct
{
  GArray *spans;  /* RomSpan, row by row */
  GArray *pieces; /* RomPiece */
} RomPieces;

#define ROM_PIECE(found, index) (&g_array_index ((found)->pieces, RomPiece, (index)))
#define ROM_SPAN(found, index) (&g_array_index ((found)->spans, RomSpan, (index)))

/* Set bits that touch, also at a corner if @diagonal. */
RomPieces *rom_pieces_find (const RomBitmap *bitmap, gboolean diagonal);
void rom_pieces_free (RomPieces *found);

/* The index of the piece at a pixel; -1 if there is none. */
int rom_pieces_at (const RomPieces *found, int x, int y);

/* For each piece, how many of its pixels are at the edge of @area or beyond it. */
int *rom_pieces_contacts (const RomPieces *found, const RomBitmap *area);

/* NULL if there is none. */
RomPiece *rom_pieces_largest (const RomPieces *found);

/* The extent of the piece that reaches farthest; 0 if there is none. */
double rom_pieces_widest (const RomBitmap *bitmap);

/* Sets the bits of the pieces whose mark is @marked to @value. */
void rom_pieces_paint (const RomPieces *found, gboolean marked, RomBitmap *bitmap, gboolean value);

void rom_pieces_keep_largest (RomBitmap *bitmap);

/* Sets what has no way out to the bitmap's edge, or to where @valid, unless NULL, is not set. */
void rom_pieces_fill_holes (RomBitmap *bitmap, const RomBitmap *valid);

/* Removes pieces of up to @size pixels across. With a negative @size, removes small pieces that
 * lie alone, but only beside a figure that is no dust and no texture. Returns how many. */
guint rom_pieces_remove_specks (RomBitmap *bitmap, int size);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomPieces, rom_pieces_free)
