/* Photographs the user's image for the preview, from a copy that is thrown away. */
#pragma once

#include "core/scene/picture.h"
#include "plug-in/draw/destination.h"

/* Fills in the artwork, and the probes if anything stands between the picture and the eye. They show
 * @view, which is in the image's coordinates. With @replaces, the drawable is left out. */
void rom_artwork_take (RomBackdrop *backdrop, RomId image, RomId drawable, RomOnto onto,
                       gboolean replaces, const RomRect *view);

/* The size at which the preview needs @rect. */
void rom_artwork_get_size (const RomRect *rect, int *width, int *height);
