/* Small pictures of settings. */
#pragma once

#include "ui/base/host.h"

/* All that another thread needs to draw one. */
typedef struct
{
  RomSettings *settings;
  RomStage *stage;
  int scale;                /* device pixels per logical one */
  cairo_surface_t *picture; /* NULL until it is rendered, and if it cannot be */
  GError *error;
} RomThumbnail;

/* Copies @settings. */
RomThumbnail *rom_thumbnail_new (const RomSettings *settings, const RomHost *host, int width,
                                 int height, int scale);
void rom_thumbnail_render (RomThumbnail *thumbnail, RomJob *job);
void rom_thumbnail_free (RomThumbnail *thumbnail);

/* An empty one, to hold the place. */
cairo_surface_t *rom_thumbnail_blank (int width, int height, int scale);

/* One that shows all of @picture. */
cairo_surface_t *rom_thumbnail_fit (cairo_surface_t *picture, int width, int height, int scale);
