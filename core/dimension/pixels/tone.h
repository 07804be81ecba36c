/* A color of a scan, in its own levels from 0 to 255. */
#pragma once

#include "core/dimension/pixels/scan.h"

typedef struct
{
  float r, g, b;
} RomTone;

/* Beyond the scan, that of the nearest pixel. */
static inline RomTone
rom_tone_at (const RomScan *scan, RomPoint p)
{
  guint8 rgba[4];

  rom_scan_get (scan, CLAMP ((int) p.x, 0, scan->width - 1), CLAMP ((int) p.y, 0, scan->height - 1),
                rgba);
  return (RomTone){ rgba[0], rgba[1], rgba[2] };
}

/* In the channel where they differ most. */
static inline float
rom_tone_distance (RomTone a, RomTone b)
{
  float red = fabsf (a.r - b.r), green = fabsf (a.g - b.g), blue = fabsf (a.b - b.b);

  return MAX (MAX (red, green), blue);
}

static inline RomTone
rom_tone_mix (RomTone from, RomTone to, float share)
{
  return (RomTone){ from.r + (to.r - from.r) * share, from.g + (to.g - from.g) * share,
                    from.b + (to.b - from.b) * share };
}

static inline float
rom_tone_luma (RomTone tone)
{
  return 0.3f * tone.r + 0.59f * tone.g + 0.11f * tone.b;
}
