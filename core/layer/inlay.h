/* How a picture lies in its layer: moved, flipped, turned or scaled, and cut to a clip. */
#pragma once

#include "core/scene/scene.h"

#define ROM_CLIP_FULL G_MAXUINT16
/* GIMP's limit for the side of an image. */
#define ROM_MAX_SIDE 524288

typedef struct
{
  int width, height; /* of the picture, as it was first drawn */
  /* From shares of the picture to the layer's pixels. Whole numbers, with the axes on the axes. */
  cairo_matrix_t matrix;
  guint16 *clip; /* how much shows of each of the picture's pixels; NULL if all of it does */
} RomInlay;

/* A picture that fills a layer of this size. */
RomInlay *rom_inlay_new (int width, int height);
void rom_inlay_free (RomInlay *inlay);

/* Follows a change of the layer, which took its pixels along @motion. FALSE, and no change, if the
 * picture would vanish or outgrow an image. */
gboolean rom_inlay_move (RomInlay *inlay, const cairo_matrix_t *motion);

/* Hides for good what lies beyond @window, if any of that is on a layer of this size. FALSE if
 * the picture is too large for that. */
gboolean rom_inlay_cut (RomInlay *inlay, const RomBox *window, int width, int height);
/* Gives it a clip that hides nothing, unless it has one. */
void rom_inlay_need_clip (RomInlay *inlay);

/* In the layer. */
RomRect rom_inlay_bounds (const RomInlay *inlay);
/* At a point that is given in shares of the picture. */
float rom_inlay_clip_at (const RomInlay *inlay, RomPoint share);
/* The size at which the picture is rendered for the layer: its own shape, and no coarser. */
void rom_inlay_get_render_size (const RomInlay *inlay, int *width, int *height);

/* A scene of the layer's size. It takes @picture, which has the render size, and borrows @inlay. */
RomScene *rom_inlay_apply (const RomInlay *inlay, RomScene *picture, int width, int height);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomInlay, rom_inlay_free)
