/* All that the dialogs need from the program around them. */
#pragma once

#include <gtk/gtk.h>

#include "core/scene/picture.h"

/* Only the tool that measures looks into these. */
typedef struct RomScan RomScan;
typedef struct RomInk RomInk;

/* The place that a generator draws into. */
typedef struct
{
  int width, height;
  RomBackdrop backdrop;
  GArray *spots; /* as in RomStage */
} RomSite;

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
  GStrv (*list_gradients) (gpointer data);
  gboolean (*add_grid_layer) (RomInk *ink, double box_size, gpointer data, GError **error);
  gboolean (*select_figure) (const RomInk *ink, gpointer data, GError **error);
} RomHost;
