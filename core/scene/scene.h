/* A prepared picture, of which any thread can render any rectangle. */
#pragma once

#include "core/scene/stage.h"

/* The head of each generator's own scene. */
struct RomScene
{
  /* As rom_scene_render(). */
  void (*render) (const RomScene *scene, const RomRect *rect, RomColor *pixels, const RomJob *job);
  void (*clear) (RomScene *scene); /* frees what the scene holds; may be NULL */
  int width, height;
  int tile_size;        /* of the squares that it renders best; a multiple of 128 */
  gboolean whole_tiles; /* render() takes only those squares, as cut by the picture's edges */
  gboolean opaque;      /* no pixel lets the background through */
  gboolean is_final;    /* no draft, even if the stage asked for one */
  int max_count;        /* if not 0, the pixels are no colors but whole numbers up to this */
  char *note;           /* facts about the figure for the user; may be NULL */
  const char *warning;  /* why the picture is not what they will want; may be NULL */
};

RomScene *rom_scene_new (const RomSettings *settings, const RomStage *stage, RomJob *job,
                         GError **error);
void rom_scene_free (RomScene *scene);

/* For generators: a zeroed scene of @size bytes with its head filled in. */
gpointer rom_scene_alloc (gsize size, const RomStage *stage);

/* Fills the rows of @rect, without gaps. A pixel does not depend on the rectangle it is in.
 * Once @job is cancelled it may return with any values. */
void rom_scene_render (const RomScene *scene, const RomRect *rect, RomColor *pixels,
                       const RomJob *job);

/* The whole picture, rendered on the job's threads; NULL once the job is cancelled. */
RomColor *rom_scene_render_all (const RomScene *scene, RomJob *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomScene, rom_scene_free)

/* Parameters that several generators have. */

#define ROM_PIXEL_OUTPUTS                                                                          \
  { "new-layer", N_ ("New layer") }, { "drawable", N_ ("Current layer") },                         \
      { "redraw", N_ ("Edit this layer") },                                                        \
  {                                                                                                \
    "new-image", N_ ("New image")                                                                  \
  }

extern const RomParam rom_output_params[];

extern const RomParam rom_new_image_params[];

extern const RomParam rom_seed_params[];

extern const RomParam rom_background_params[];

static inline guint64
rom_settings_seed (const RomSettings *settings)
{
  return (gint64) rom_settings_real (settings, "seed");
}
