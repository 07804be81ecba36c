/* What all plots are made of: a frame with axes, text, and points with error bars. */
#pragma once

#include "core/dimension/fit/measurement.h"

/* The room around a plot's frames. */
#define ROM_PLOT_LEFT 62
#define ROM_PLOT_RIGHT 14
#define ROM_PLOT_TOP 10
#define ROM_PLOT_BOTTOM 38

typedef struct
{
  const RomMeasurement *measurement;
  double width, height;
  double foreground[3]; /* sRGB; the background is the caller's */
  int highlight;        /* the index of a point, or -1 */
  gboolean has_handles; /* at the ends of the range */
} RomPlot;

/* A part of the picture, and the values at its edges. */
typedef struct
{
  const RomPlot *plot;
  cairo_t *cr;
  RomBox area, values;
} RomPanel;

/* The part from @top to @bottom, with room for the axes at the sides. */
RomPanel rom_panel_make (const RomPlot *plot, cairo_t *cr, double top, double bottom);
/* Shows all of @data and a little more, and at least @least_span each way. */
void rom_panel_frame_data (RomPanel *panel, RomBox data, double least_span);
double rom_panel_x (const RomPanel *panel, double value);
double rom_panel_y (const RomPanel *panel, double value);

/* Sets the font and the width of lines. */
void rom_panel_start (cairo_t *cr);
void rom_panel_use_ink (const RomPanel *panel, double alpha);
void rom_panel_use_accent (const RomPanel *panel, double alpha);
/* @align is the share of the text that lies left of @x. */
void rom_panel_write (cairo_t *cr, const char *text, double x, double y, double align);
/* In smaller letters if it would be wider than @room. */
void rom_panel_write_within (cairo_t *cr, const char *text, RomPoint at, double align, double room);
void rom_panel_line (cairo_t *cr, double x0, double y0, double x1, double y1);

/* For values that are logarithms, and for plain ones. */
void rom_panel_add_log_ticks (const RomPanel *panel, gboolean across, gboolean labelled);
void rom_panel_add_ticks (const RomPanel *panel, gboolean across);
/* Either title may be NULL. */
void rom_panel_draw_frame (const RomPanel *panel, const char *title_across, const char *title_up);
/* A dot with its error bars, which is hollow if it is @in_doubt. */
void rom_panel_draw_value (const RomPanel *panel, RomValue x, RomValue y, gboolean in_doubt);

/* The length of a pixel, and the name of its unit. */
double rom_plot_scale (const RomPlot *plot);
const char *rom_plot_unit (const RomPlot *plot);
