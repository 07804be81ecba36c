/* Works through an area tile by tile, computing on other threads while this one moves pixels. */
#pragma once

#include "core/base/geometry.h"
#include "core/jobs/job.h"

typedef void (*RomTileFunc) (const RomRect *tile, guint8 *buffer, gpointer data);

typedef struct
{
  int width, height;
  int tile_size;
  gsize bytes_per_pixel; /* of the buffer that travels with each tile */
  RomTileFunc fetch;     /* on the calling thread; may be NULL */
  RomTileFunc compute;   /* on a worker thread */
  RomTileFunc deliver;   /* on the calling thread, in any order */
  GFreeFunc tick;        /* on the calling thread, at least ten times a second; may be NULL */
} RomPipeline;

/* Holds a few tiles per thread, however large the area is. FALSE if the job was cancelled. */
gboolean rom_pipeline_run (const RomPipeline *pipeline, RomJob *job, gpointer data, GError **error);
