/* The handles with which a plant is placed by hand: its root, its top and the horizon. */
#pragma once

#include "ui/frame/frame.h"

typedef enum
{
  ROM_HANDLE_NONE,
  ROM_HANDLE_TOP,
  ROM_HANDLE_HORIZON
} RomHandle;

/* Points are the overlay's. */
void rom_handles_draw (const RomFrame *frame, cairo_t *cr);
RomHandle rom_handle_at (const RomFrame *frame, RomPoint at);
void rom_handle_move (RomFrame *frame, RomHandle handle, RomPoint at, gconstpointer source);

/* Roots the plant where the user has clicked, if it is one that can be. */
void rom_handles_plant (RomFrame *frame, RomPoint at);
