/* Quantiles of weighted samples, and straight lines through points. */
#pragma once

#include <glib.h>

GArray *rom_samples_new (void);
void rom_samples_add (GArray *samples, double value, double weight);

/* The value that @share of the weight lies below; 0 if there is none. Sorts the samples. */
double rom_samples_quantile (GArray *samples, double share);

/* A straight line by least squares. */
typedef struct
{
  double slope, intercept;
  double scatter; /* the root mean square residual */
  double bend;    /* half the difference between the slopes of the points' two halves */
} RomTrend;

RomTrend rom_trend_fit (const double *x, const double *y, int n);

/* For qsort(). */
int rom_compare_doubles (const void *a, const void *b);
