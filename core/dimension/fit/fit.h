/* The scaling range, the line through it, and how far its slope can be trusted. */
#pragma once

#include "core/dimension/count/curve.h"

typedef struct
{
  int first, last; /* the sizes that are fitted */
  gboolean is_automatic;
  double dimension, margin; /* half the 95% interval */
  double intercept;
  double x[ROM_MAX_SIZES], y[ROM_MAX_SIZES]; /* log size and log count, after the corrections */

  /* The corrections. */
  double pen;       /* pixels added to each size */
  double ends;      /* boxes taken from each count */
  double rim_share; /* of the boxes outside the silhouette, which is taken from each count */

  gboolean is_short, is_bent, is_points;
  double generalized[ROM_MAX_MOMENTS]; /* D(q) */
} RomFit;

/* Takes no time to speak of. */
gboolean rom_fit_init (RomFit *fit, const RomCurve *curve, const RomSettings *settings,
                       GError **error);

/* Minus the slope between the neighbors of point @index. */
double rom_fit_local_slope (const RomFit *fit, const RomCurve *curve, int index);
