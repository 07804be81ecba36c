/* Quantiles of weighted samples. */
#pragma once

#include <glib.h>

GArray *rom_samples_new (void);
void rom_samples_add (GArray *samples, double value, double weight);

/* The value that @share of the weight lies below; 0 if there is none. Sorts the samples. */
double rom_samples_quantile (GArray *samples, double share);
