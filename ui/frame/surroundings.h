/* What the preview shows of the image beside the picture: the artwork around it, and its outline. */
#pragma once

#include "ui/base/host.h"

/* Both fill @view, and keep in @cache what holds until that or the site changes. @scale is in
 * device pixels for each logical one. */
void rom_surroundings_paint (cairo_t *cr, const RomSite *site, const RomRect *view, int scale,
                             cairo_surface_t **cache);
void rom_surroundings_paint_outline (cairo_t *cr, const RomSite *site, const RomRect *view,
                                     cairo_surface_t **cache);
