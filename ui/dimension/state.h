/* What the parts of the dimension dialog share. */
#pragma once

#include "core/dimension/fit/measurement.h"
#include "ui/frame/frame.h"

typedef struct RomInkView RomInkView;

typedef struct
{
  RomFrame *frame;
  RomMeasurement *measurement; /* the latest; NULL at first */
  int highlight;               /* the point of the plot whose grid is shown, or -1 */
  RomInkView *view;
  GtkWidget *plot;
} RomDimensionState;

static inline gboolean
rom_dimension_state_has_result (const RomDimensionState *state)
{
  return state->measurement != NULL && state->measurement->curve != NULL;
}

/* The scan on the canvas, with the ink over it. */
RomInkView *rom_ink_view_attach (RomDimensionState *state);
void rom_ink_view_refresh (RomInkView *view);
/* The canvas's pixels to one of the scan's, and where a point of the canvas is on the scan. */
double rom_ink_view_zoom (const RomInkView *view);
RomPoint rom_ink_view_on_scan (const RomInkView *view, RomPoint at);

/* The buttons that say what the pointer does on the scan. */
GtkWidget *rom_pointer_buttons_new (RomDimensionState *state);

/* The plot, on which the range is dragged and a point's grid is chosen. */
GtkWidget *rom_plot_view_new (RomDimensionState *state);
/* The buttons that say what it shows. */
GtkWidget *rom_plot_tabs_new (RomDimensionState *state);

/* The buttons that take the result elsewhere. */
GtkWidget *rom_export_buttons_new (RomDimensionState *state);

/* Each asks where to save the table. */
void rom_many_measure_layers (RomDimensionState *state);
void rom_many_measure_folder (RomDimensionState *state);
