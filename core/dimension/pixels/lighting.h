/* How the light falls on a scanned page. */
#pragma once

#include "core/dimension/pixels/scan.h"

#define ROM_LIGHTING_CELLS 64
/* Light is taken to multiply a value plus this, which keeps the noise of black from counting. */
#define ROM_LIGHTING_FLOOR 16

typedef struct
{
  int left, top, cell; /* in pixels */
  int columns, rows;
  float gain[ROM_LIGHTING_CELLS][ROM_LIGHTING_CELLS]; /* 1 in the well-lit parts */
} RomLighting;

/* Even light over @valid, or over the whole scan if that is NULL. Free with g_free(). */
RomLighting *rom_lighting_new (const RomScan *scan, const RomBitmap *valid);

/* Looks only where @valid, unless NULL, is set. */
void rom_lighting_estimate (RomLighting *lighting, const RomScan *scan, const RomBitmap *valid);

float rom_lighting_at (const RomLighting *lighting, int x, int y);

/* What @value would be in full light. */
static inline float
rom_lighting_flatten (float value, float gain)
{
  return (value + ROM_LIGHTING_FLOOR) / gain - ROM_LIGHTING_FLOOR;
}
