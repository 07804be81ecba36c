/* Cuts a pasted table into rows of words and numbers. */
#pragma once

#include "core/paste/reading.h"

#define ROM_MAX_TABLE_ROWS 1100

typedef struct
{
  char *text;
  GStrv cells;
  double *numbers; /* one for each cell, and NaN for a word */
  int n_cells;
  int first, n; /* the first run of numbers */
} RomTableRow;

/* Of RomTableRow, none of them empty. It stops after ROM_MAX_TABLE_ROWS. */
GArray *rom_table_rows_new (const char *text);

#define ROM_TABLE_ROW(rows, index) (&g_array_index ((rows), RomTableRow, (index)))
