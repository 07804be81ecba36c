/* flam3-render, the reference program for flames. */
#pragma once

#include <cairo.h>
#include <glib.h>

gboolean flam3_is_there (void);

/* Has it draw @xml into a PNG file at @path, on two threads. */
void flam3_render (const char *xml, const char *path);

/* The summed color difference over the reference's summed color, with both shrunk @shrink times. */
double flam3_difference (cairo_surface_t *ours, cairo_surface_t *reference, int shrink);
