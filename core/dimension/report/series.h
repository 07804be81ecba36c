/* Many pictures, measured alike into one table. */
#pragma once

#include "core/dimension/fit/measurement.h"

typedef struct RomSeries
{
  RomSettings *settings;
  const char *tone; /* which of dark and light is the figure; NULL until a picture has said */
  GString *csv;
  int n_pictures, n_warned;
} RomSeries;

/* Is told of each picture before it is measured, and returns whether to go on. */
typedef struct RomSeriesWatch
{
  gboolean (*tick) (const char *name, double share, gpointer data);
  gpointer data;
} RomSeriesWatch;

/* With the settings of @lead, and with its figure and ground. */
RomSeries *rom_series_new (const RomMeasurement *lead);
void rom_series_free (RomSeries *series);

/* @marks has those of this picture, and may be NULL. */
void rom_series_measure (RomSeries *series, const char *name, RomScan *scan,
                         const RomSettings *marks, const RomPaints *paints, RomJob *job);
/* For a picture that cannot be read. */
void rom_series_add_error (RomSeries *series, const char *name, const GError *error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomSeries, rom_series_free)
