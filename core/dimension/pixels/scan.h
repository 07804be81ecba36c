/* The pixels that are measured. */
#pragma once

#include "core/dimension/pixels/bitmap.h"

typedef enum
{
  ROM_CONTRAST_KEPT,
  ROM_CONTRAST_STRETCHED, /* from the lowest level to the highest */
  ROM_CONTRAST_LABELS     /* all but the lowest level is white */
} RomContrast;

/* Reference counted. */
typedef struct RomScan RomScan;

struct RomScan
{
  int width, height;
  int n_channels; /* 8-bit sRGB: gray, gray and alpha, RGB, or RGBA */
  guint8 *pixels;
  float *levels;       /* of gray that those 8 bits would change, as stored; else NULL */
  float white;         /* the level that stands for white there */
  RomBitmap *selected; /* NULL for all */
  RomRect layer;       /* the whole layer that it is a part of, in the scan's pixels */
  RomRect visible;     /* the part of the layer that is on the canvas, likewise */
  GPtrArray *path;     /* the lines of the image's active path, likewise; may be NULL */
  RomContrast contrast;
  RomScan *twin; /* the same in full contrast, where this one lacks it; else NULL */
};

/* The pixels are left for the caller to fill. NULL if there is not enough memory. */
RomScan *rom_scan_new (int width, int height, int n_channels, GError **error);
/* Only the size and the place of @area in @scan, without pixels. */
RomScan *rom_scan_new_frame (const RomScan *scan, const RomRect *area);
/* Gives @scan a twin with all but its pixels, which are left for the caller to fill. */
RomScan *rom_scan_add_twin (RomScan *scan, RomContrast contrast, GError **error);
/* Makes it opaque, unless it has an alpha channel already. */
gboolean rom_scan_add_alpha (RomScan *scan, GError **error);
RomScan *rom_scan_ref (RomScan *scan);
void rom_scan_unref (RomScan *scan);

/* Of @valid, or of the whole scan if that is NULL or empty. */
RomRect rom_scan_bounds (const RomScan *scan, const RomBitmap *valid);

/* Whether the pixel is on the scan, and in @valid unless that is NULL. */
static inline gboolean
rom_scan_is_valid (const RomScan *scan, const RomBitmap *valid, int x, int y)
{
  return valid != NULL ? rom_bitmap_get (valid, x, y)
                       : x >= 0 && y >= 0 && x < scan->width && y < scan->height;
}

static inline guint8 *
rom_scan_at (const RomScan *scan, int x, int y)
{
  return scan->pixels + ((gsize) y * scan->width + x) * scan->n_channels;
}

static inline gboolean
rom_scan_has_alpha (const RomScan *scan)
{
  return scan->n_channels % 2 == 0;
}

static inline void
rom_scan_get (const RomScan *scan, int x, int y, guint8 rgba[4])
{
  const guint8 *pixel = rom_scan_at (scan, x, y);

  for (int k = 0; k < 3; k++)
    rgba[k] = pixel[scan->n_channels >= 3 ? k : 0];
  rgba[3] = rom_scan_has_alpha (scan) ? pixel[scan->n_channels - 1] : 255;
}

/* The brightness as stored, where white is 1. */
float rom_scan_level (const RomScan *scan, int x, int y);

/* A gray's level as stored, or a color's 0xrrggbb plus this. */
#define ROM_COLOR_LABELS (1 << 24)
double rom_scan_label (const RomScan *scan, int x, int y);

typedef enum
{
  ROM_CHANNEL_RED,
  ROM_CHANNEL_GREEN,
  ROM_CHANNEL_BLUE,
  ROM_CHANNEL_ALPHA,
  ROM_CHANNEL_LUMA
} RomChannel;

/* Copies one channel of row @y. */
void rom_scan_read_row (const RomScan *scan, RomChannel channel, int y, guint8 *values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomScan, rom_scan_unref)
