/* A draft that is rendered with few pixels, and shown with many. */
#include "core/scene/enlarge.h"

typedef struct
{
  RomScene scene;
  RomColor *pixels;
  int width, height;
  double zoom;
} Enlargement;

static void
render (const RomScene *base, const RomRect *rect, RomColor *pixels, const RomJob *job)
{
  const Enlargement *large = (const Enlargement *) base;

  for (int y = rect->y; y < rect->y + rect->height; y++)
    for (int x = rect->x; x < rect->x + rect->width; x++)
      {
        float across = (float) MAX ((x + 0.5) / large->zoom - 0.5, 0),
              down = (float) MAX ((y + 0.5) / large->zoom - 0.5, 0);
        int left = (int) across, top = (int) down;
        RomColor sum = { 0 };

        for (int i = 0; i < 4; i++)
          {
            RomColor color = large->pixels[MIN (top + i / 2, large->height - 1) * large->width
                                           + MIN (left + i % 2, large->width - 1)];

            color.a *= (1 - fabsf (across - (float) (left + i % 2)))
                       * (1 - fabsf (down - (float) (top + (i >> 1))));
            rom_color_accumulate (&sum, color);
          }
        *pixels++ = rom_color_average (sum, 1);
      }
}

static void
clear (RomScene *base)
{
  g_free (((Enlargement *) base)->pixels);
}

RomScene *
rom_scene_enlarge (RomScene *small, double zoom, const RomStage *stage, RomJob *job, GError **error)
{
  g_autoptr (RomScene) taken = small;
  RomColor *pixels = rom_scene_render_all (taken, job);
  Enlargement *large;

  if (pixels == NULL)
    {
      rom_job_check (job, error);
      return NULL;
    }
  large = rom_scene_alloc (sizeof *large, stage);
  *large = (Enlargement){ large->scene, pixels, taken->width, taken->height, zoom };
  large->scene.render = render;
  large->scene.clear = clear;
  large->scene.note = g_steal_pointer (&taken->note);
  return &large->scene;
}
