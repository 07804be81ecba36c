/* The plot of a measurement, as its setting "plot" says. */
#pragma once

#include "core/dimension/output/panel.h"

/* It does where those are asked for, or where the method has nothing else to show. */
gboolean rom_plot_shows_counts (const RomMeasurement *measurement);
void rom_plot_draw (const RomPlot *plot, cairo_t *cr);

/* As SVG, PDF or PNG, by the ending of @path. */
gboolean rom_plot_save (const RomMeasurement *measurement, const char *path, GError **error);
