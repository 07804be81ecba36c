/* Lists of coordinates without labels, such as (-0.75, 0.1) or −0,75 + 0,1i. */
#pragma once

#include "core/paste/reading.h"

#define ROM_MAX_COORDINATES 4

/* Decimals, with the real part of each complex number first. */
typedef struct
{
  int n;
  char *values[ROM_MAX_COORDINATES];
  gboolean is_paired; /* each two were written as one point */
} RomCoordinates;

/* @text is plain. It must hold from @least to @most numbers, and nothing else. */
gboolean rom_coordinates_read (RomCoordinates *coordinates, const char *text, int least, int most,
                               GError **error);
void rom_coordinates_clear (RomCoordinates *coordinates);

/* The first two, as in -0.75+0.1i. */
char *rom_coordinates_format (const RomCoordinates *coordinates);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RomCoordinates, rom_coordinates_clear)
