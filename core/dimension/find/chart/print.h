/* Parts a sheet into what is printed on it and the tints beneath. */
#pragma once

#include "core/dimension/find/chart/sheet.h"

typedef struct
{
  RomGray *ink;     /* by what share a pixel is darker than the tints around it */
  RomGray *clean;   /* from 0 to 1: how well it shows its tint */
  RomGray *edge;    /* how fast the tint changes there, in units of tint a pixel */
  RomBitmap *ruled; /* on or beside a long straight line, dark or light */
} RomPrint;

void rom_print_init (RomPrint *print, RomGray *const colors[3], double pen, const RomJob *job);
void rom_print_clear (RomPrint *print);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RomPrint, rom_print_clear)
