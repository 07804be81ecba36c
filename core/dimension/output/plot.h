/* The log-log plot with its fitted line, and the local slopes under it. */
#pragma once

#include "core/dimension/fit/measurement.h"

typedef struct
{
  const RomMeasurement *measurement;
  double width, height;
  double foreground[3]; /* sRGB; the background is the caller's */
  int highlight;        /* the index of a point, or -1 */
  gboolean has_handles; /* at the ends of the range */
} RomPlot;

void rom_plot_draw (const RomPlot *plot, cairo_t *cr);

/* Where point @index is drawn, and which point is nearest to @x. */
double rom_plot_x_of (const RomPlot *plot, int index);
int rom_plot_nearest (const RomPlot *plot, double x);

/* As SVG or PNG, by the ending of @path. */
gboolean rom_plot_save (const RomMeasurement *measurement, const char *path, GError **error);
