/* What a generator knows of the world: the size of its target, and the host's colors. */
#pragma once

#include "core/color/gradient.h"
#include "core/jobs/cache.h"
#include "core/scene/generator.h"

/* Stands for the host's current gradient. */
#define ROM_ACTIVE_GRADIENT "active"

/* The colors that settings can name. Only the main thread may use it. */
typedef struct
{
  RomColor foreground, background;
  /* FALSE if there is no gradient of that name. May be NULL. */
  gboolean (*load_gradient) (const char *name, RomGradient *gradient, gpointer data);
  gpointer data;
} RomPaints;

struct RomStage
{
  int width, height;                /* of the picture that is rendered */
  double pixel_scale;               /* its pixels per pixel of the target: 1, except in previews */
  gboolean draft;                   /* speed matters more than smooth edges */
  RomCache *cache;                  /* not owned, and for one scene at a time; may be NULL */
  gboolean is_drawn_once;           /* so the cache need not keep what only these pixels take */
  const struct RomKernels *kernels; /* NULL for the best that the processor has */
  const GArray *spots; /* RomPoint: where scattered plants may stand, as fractions of the size;
                         * not owned, and NULL where the host has no such place */
  RomColor foreground, background;
  RomGradient gradient; /* the one that the "gradient" key names */
};

/* Fetches all that @settings need from @paints, so that any thread can go on from here.
 * NULL @paints are black and white. Free with g_free(). */
RomStage *rom_stage_new (const RomSettings *settings, int width, int height,
                         const RomPaints *paints, GError **error);

/* Changes the number of pixels, but not the picture. */
void rom_stage_resize (RomStage *stage, int width, int height);

/* The value of a color parameter. */
RomColor rom_stage_color (const RomStage *stage, const RomSettings *settings, const char *key);

/* Writes out the colors that @settings only name, so that they mean the same on any machine. */
void rom_stage_freeze_colors (const RomStage *stage, RomSettings *settings);

/* Resolve the values of color and gradient parameters. */
RomColor rom_paints_color (const RomPaints *paints, const char *value);
gboolean rom_paints_gradient (const RomPaints *paints, const char *value, RomGradient *gradient,
                              GError **error);
