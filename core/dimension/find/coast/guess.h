/* Land and sea on a map without marks. */
#pragma once

#include "core/dimension/find/chart/chart.h"

/* The arrays have a value for each cell. */
typedef struct
{
  guint8 *is_land;      /* NULL if the picture has no two sides */
  guint8 *rival;        /* the same with a wider sea where that is in doubt; may be NULL */
  float *sources;       /* for rom_chart_flood(): the most open places of each side */
  guint8 *other_sea;    /* as is_land, if another tint may be the sea's; else NULL */
  gboolean is_by_lines; /* the tints said too little */
} RomGuess;

void rom_guess_init (RomGuess *guess, const RomChart *chart, const RomJob *job);
void rom_guess_clear (RomGuess *guess);
