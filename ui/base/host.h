/* All that the dialogs need from the program around them. */
#pragma once

#include <gtk/gtk.h>

#include "core/scene/picture.h"

/* Only the tool that measures looks into these. */
typedef struct RomScan RomScan;
typedef struct RomInk RomInk;
typedef struct RomMeasurement RomMeasurement;
typedef struct RomSeries RomSeries;
typedef struct RomSeriesWatch RomSeriesWatch;

/* The place that a generator draws into. */
typedef struct
{
  int width, height; /* of the picture */
  RomBackdrop backdrop;
  GArray *spots; /* as in RomStage */

  /* The view is the part of the image that the backdrop shows. 0 if that is just the picture. */
  double view_aspect;
  cairo_matrix_t place;     /* from shares of the picture to shares of the view */
  cairo_surface_t *outline; /* over the picture: opaque in the selection; may be NULL */

  const char *caution; /* what the user should know before OK; may be NULL */
  gboolean holds_work; /* OK would destroy some, and so must ask */
} RomSite;

/* @site may be NULL. */
static inline cairo_matrix_t
rom_site_get_place (const RomSite *site)
{
  return site != NULL && site->view_aspect > 0 ? site->place : (cairo_matrix_t){ 1, 0, 0, 1, 0, 0 };
}

typedef struct
{
  RomPaints paints;
  const char *folder; /* for the user's presets */
  const char *notice; /* shown when the dialog opens; may be NULL */
  RomScan *scan;      /* for the tool that measures */
  guint n_threads;    /* as in rom_job_new() */
  gpointer data;

  /* The host keeps the site until the dialog is gone. */
  const RomSite *(*get_site) (const RomSettings *settings, gpointer data);
  gboolean (*offers_output) (const char *output, gpointer data);
  GStrv (*list_gradients) (gpointer data); /* the name to store and the one to show, in turn */
  gboolean (*add_grid_layer) (RomInk *ink, double box_size, gpointer data, GError **error);
  gboolean (*add_map_layer) (const RomMeasurement *measurement, gpointer data, GError **error);
  gboolean (*select_figure) (const RomInk *ink, gpointer data, GError **error);
  /* The pictures in @folder, or the image's layers if that is NULL, each like @lead. */
  RomSeries *(*measure_many) (const RomMeasurement *lead, const char *folder,
                              const RomSeriesWatch *watch, gpointer data, GError **error);

  const RomSettings *layer_settings; /* these two of the layer that can be edited, or NULL */
  const char *layer_name;
  const char *subject; /* as in recents.h; may be NULL */
} RomHost;
