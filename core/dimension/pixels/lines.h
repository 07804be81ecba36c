/* Lines as chains of points, and the way between them and bitmaps.
 *
 * A line is a GArray of RomPoint, and is closed if it ends where it starts. Pixel (x, y) covers the
 * square from (x, y) to (x + 1, y + 1). */
#pragma once

#include "core/dimension/pixels/bitmap.h"

#define ROM_LINE_POINT(line, index) g_array_index ((const GArray *) (line), RomPoint, (index))

GArray *rom_line_new (void);
/* An array that owns its lines. */
GPtrArray *rom_lines_new (void);
GPtrArray *rom_lines_copy (const GPtrArray *lines);

gboolean rom_line_is_closed (const GArray *line);
double rom_line_length (const GArray *line);
double rom_lines_length (const GPtrArray *lines);

/* The same line in steps of at most @step. */
GArray *rom_line_refine (const GArray *line, double step);

/* Adds to @lines the stretches of @line whose points have their flag in @keep set. */
void rom_lines_add_parts (GPtrArray *lines, const GArray *line, const guint8 *keep);

/* Where @inside meets @outside: a point for each side of a pixel, with the stairs smoothed. */
GPtrArray *rom_lines_between (const RomBitmap *inside, const RomBitmap *outside);

void rom_lines_transform (GPtrArray *lines, const cairo_matrix_t *matrix);

/* Sets a chain of pixels, one wide, along each line. */
void rom_lines_draw (const GPtrArray *lines, RomBitmap *bitmap);
