/* Shows a tool's dialog, with GIMP as its host. */
#pragma once

#include "core/dimension/pixels/scan.h"
#include "plug-in/common/target.h"

typedef struct
{
  RomId image, drawable;
  const char *folder;
  const RomTarget *target; /* these two for the tool that measures */
  RomScan *scan;
  const char *notice;      /* may be NULL */
  const RomSettings *kept; /* those of the drawable, if it can be edited */
} RomQuestion;

/* The settings after OK. NULL otherwise, with ROM_ERROR_CANCELLED after Cancel. */
RomSettings *rom_ask (const RomQuestion *question, const RomSettings *settings, GError **error);
