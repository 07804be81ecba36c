/* A summary of a layer's pixels, from which it can be told later what was done to the layer.
 *
 * Each pixel has a light, a whole number that is linear in its premultiplied color. The sum over a
 * block is then a checksum that survives flips and turns, and its mean survives scaling. */
#pragma once

#include "core/base/geometry.h"
#include "core/color/format.h"

typedef struct
{
  int width, height;       /* of the layer */
  int side, columns, rows; /* of the blocks */
  guint64 *sums;
  RomBox content; /* around the pixels that show */
  GMutex lock;
} RomFingerprint;

/* Of an empty layer. */
RomFingerprint *rom_fingerprint_new (int width, int height);
void rom_fingerprint_free (RomFingerprint *print);

/* Adds the rows of @rect, which have no gaps. Any thread may. */
void rom_fingerprint_add (RomFingerprint *print, const RomFormat *format, const RomRect *rect,
                          const guint8 *pixels);

/* The pixels of block number @index. */
RomRect rom_fingerprint_block (const RomFingerprint *print, int index);

void rom_lights_decode (const RomFormat *format, const guint8 *pixels, guint16 *lights, int n);

/* A layer that can be read. */
typedef struct
{
  int width, height;
  RomFormat format;
  void (*read) (const RomRect *rect, guint8 *pixels, gpointer data);
  gpointer data;
} RomLayerReader;

RomFingerprint *rom_fingerprint_read (const RomLayerReader *layer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomFingerprint, rom_fingerprint_free)
