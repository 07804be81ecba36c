/* The kinds of plot. */
#pragma once

#include "core/dimension/output/panel.h"

/* The log-log plot with its fitted line, and the local slopes under it. */
void rom_plot_draw_counts (const RomPlot *plot, cairo_t *cr);
/* Where point @index is drawn there, and which point is nearest to @x. */
double rom_plot_x_of (const RomPlot *plot, int index);
int rom_plot_nearest (const RomPlot *plot, double x);

/* Each method's D with its margin, side by side. */
void rom_plot_draw_methods (const RomPlot *plot, cairo_t *cr);
/* Each object's D against its size. */
void rom_plot_draw_objects (const RomPlot *plot, cairo_t *cr);
/* D(q), and f(α) under it. */
void rom_plot_draw_spectrum (const RomPlot *plot, cairo_t *cr);
