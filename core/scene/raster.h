/* Paints tapered lines, balls and polygons as one solid figure: where they overlap, the later
 * color wins, but coverage does not pile up. So there are no seams and no darker joints. */
#pragma once

#include "core/base/geometry.h"
#include "core/color/color.h"

/* Samples per side of a pixel. All coordinates here are in samples. */
#define ROM_RASTER_SCALE 2

typedef struct RomRaster RomRaster;

RomRaster *rom_raster_new (const RomRect *pixels);
void rom_raster_free (RomRaster *raster);

typedef struct
{
  RomPoint from, to;
  double from_radius, to_radius;
  gboolean stands; /* its start is flattened, like a trunk on the ground */
} RomLine;

/* @sun, of a length up to 1, shades the shape as a cylinder or a ball. */
void rom_raster_line (RomRaster *raster, const RomLine *line, RomColor color, RomPoint sun);
void rom_raster_ball (RomRaster *raster, RomPoint center, double radius, RomColor color,
                      RomPoint sun);
void rom_raster_polygon (RomRaster *raster, const RomPoint *points, int n, RomColor color);

void rom_raster_resolve (const RomRaster *raster, float opacity, RomColor background,
                         RomColor *pixels);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomRaster, rom_raster_free)
