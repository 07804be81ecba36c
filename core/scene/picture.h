/* Turns a scene into a cairo surface, as it will look over the user's artwork. */
#pragma once

#include "core/scene/scene.h"

#define ROM_N_PROBES 3

/* Black, middle gray and white. */
extern const float rom_probe_levels[ROM_N_PROBES];

/* The surfaces are ARGB32, of any size. */
typedef struct RomBackdrop
{
  cairo_surface_t *artwork;
  cairo_surface_t *mask; /* over the picture: its alpha says how much shows; may be NULL */
  gboolean gray;
  /* The artwork as it would be if the picture had each of the probes' levels all over. Between
   * them lies what the layers above, modes and masks make of any color. NULL if it is just on top. */
  cairo_surface_t *probes[ROM_N_PROBES];
  /* From shares of the picture to shares of the artwork and the probes; NULL if they coincide. */
  const cairo_matrix_t *place;
} RomBackdrop;

void rom_backdrop_clear (RomBackdrop *backdrop);

/* With a NULL @backdrop the picture stands alone. NULL once the job is cancelled. */
cairo_surface_t *rom_picture_render (const RomScene *scene, const RomBackdrop *backdrop,
                                     RomJob *job);

/* A copy of @source at another size, or of the part that @place says, as in RomBackdrop. Transparent
 * where @source is NULL. */
cairo_surface_t *rom_picture_stretch (cairo_surface_t *source, const cairo_matrix_t *place,
                                      int width, int height);
/* The alpha of a pixel, from 0 to 255. Beyond the edges it is 0. */
int rom_picture_alpha (cairo_surface_t *surface, int x, int y);

/* An ARGB32 surface from rows of RGBA bytes that are not premultiplied. */
cairo_surface_t *rom_picture_from_bytes (const guint8 *rgba, int width, int height);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_surface_t, cairo_surface_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_t, cairo_destroy)
