/* Turns a scene into a cairo surface, as it will look over the user's artwork. */
#pragma once

#include "core/scene/scene.h"

typedef struct
{
  cairo_surface_t *artwork; /* ARGB32 of any size, stretched over the picture */
  cairo_surface_t *mask;    /* its alpha says how much of the result shows; may be NULL */
  gboolean gray;
} RomBackdrop;

/* With a NULL @backdrop the picture stands alone. NULL once the job is cancelled. */
cairo_surface_t *rom_picture_render (const RomScene *scene, const RomBackdrop *backdrop,
                                     RomJob *job);

/* An ARGB32 surface from rows of RGBA bytes that are not premultiplied. */
cairo_surface_t *rom_picture_from_bytes (const guint8 *rgba, int width, int height);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_surface_t, cairo_surface_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_t, cairo_destroy)
