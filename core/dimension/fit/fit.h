/* The scaling range, the dimension over it, and how far that can be trusted. */
#pragma once

#include "core/dimension/fit/estimate.h"

/* What makes up a margin. Each is half a 95% interval, and they add as squares. */
typedef enum
{
  ROM_SOURCE_FIT,     /* the plot's bends and ripples */
  ROM_SOURCE_PARTS,   /* parts of the figure differ */
  ROM_SOURCE_METHODS, /* methods disagree */
  ROM_SOURCE_SOLID,   /* the figure is half solid */
  ROM_SOURCE_FINDING, /* slightly other rules find another figure */
  ROM_N_SOURCES
} RomSource;

typedef struct
{
  int first, last; /* the sizes that are fitted */
  gboolean is_automatic;
  double dimension, margin; /* half the 95% interval */
  double sources[ROM_N_SOURCES];
  double plain_slope; /* by least squares over the range, without corrections */
  double intercept;
  double x[ROM_MAX_SIZES], y[ROM_MAX_SIZES]; /* log size and log count, after the corrections */
  RomEstimate estimate;                      /* all 0 where nothing is corrected */
  gboolean is_short, is_bent;
} RomFit;

gboolean rom_fit_init (RomFit *fit, const RomCurve *curve, const RomSettings *settings,
                       GError **error);

/* Sets a source of the margin, and widens that to suit. */
void rom_fit_add_source (RomFit *fit, RomSource source, double margin);

/* The margin of a slope by least squares, from the @n points alone. */
double rom_fit_plain_margin (const double *x, const double *y, int n);

/* Minus the slope between the neighbors of point @index. */
double rom_fit_local_slope (const RomFit *fit, const RomCurve *curve, int index);
