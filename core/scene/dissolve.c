/* A frame of a zoom, cut from two key pictures. The finer one fades in, so that detail does not jump. */
#include "core/scene/dissolve.h"

#include <math.h>

#define MAX_TAPS 8
/* The share of the inner picture's side over which its edge is soft. */
#define FEATHER 0.04

typedef struct
{
  RomScene scene;
  const RomColor *keys[2];
  double share;
} Dissolve;

/* The rows or columns of a key that one of the frame's is made of. */
typedef struct
{
  int first, n;
  float weights[MAX_TAPS];
  float cover; /* 0 beyond the key's edge */
} Taps;

/* A tent, for a pixel that is @span of the key's wide. */
static Taps
taps_of (int pixel, int size, double span)
{
  double at = size + (pixel + 0.5 - size / 2.0) * span, radius = MAX (0.75 * span, 1), total = 0;
  Taps taps = { (int) MAX (ceil (at - radius - 0.5), 0) };

  taps.cover = (float) CLAMP (MIN (at, 2 * size - at) / (2 * size * FEATHER), 0, 1);
  for (; taps.cover > 0 && taps.first + taps.n < MIN (at + radius - 0.5, 2 * size); taps.n++)
    total += taps.weights[taps.n] = (float) (1 - fabs (taps.first + taps.n + 0.5 - at) / radius);
  for (int i = 0; i < taps.n; i++)
    taps.weights[i] /= (float) total;
  return taps;
}

static void
gather (RomColor *sum, const RomColor *key, gsize stride, const Taps *across, const Taps *down,
        float weight)
{
  for (int j = 0; weight > 0 && j < down->n; j++)
    for (int i = 0; i < across->n; i++)
      {
        RomColor color = key[(down->first + j) * stride + across->first + i];

        color.a *= weight * down->weights[j] * across->weights[i];
        rom_color_accumulate (sum, color);
      }
}

static void
render (const RomScene *scene, const RomRect *rect, RomColor *pixels, const RomJob *job)
{
  const Dissolve *dissolve = (const Dissolve *) scene;
  g_autofree Taps *columns = g_new0 (Taps, 2 * rect->width);
  double span = exp2 (1 - dissolve->share);

  for (int x = 0; x < rect->width; x++)
    for (int k = 0; k < 2; k++)
      columns[2 * x + k] = taps_of (rect->x + x, scene->width, span * (1 + k));
  for (int y = 0; y < rect->height; y++)
    {
      Taps rows[2] = { taps_of (rect->y + y, scene->height, span),
                       taps_of (rect->y + y, scene->height, 2 * span) };

      for (int x = 0; x < rect->width; x++)
        {
          float inner = (float) dissolve->share * rows[1].cover * columns[2 * x + 1].cover;
          RomColor sum = { 0 };

          for (int k = 0; k < 2; k++)
            gather (&sum, dissolve->keys[k], 2 * (gsize) scene->width, &columns[2 * x + k],
                    &rows[k], k == 0 ? 1 - inner : inner);
          *pixels++ = rom_color_average (sum, 1);
        }
    }
}

RomScene *
rom_dissolve_new (const RomStage *stage, const RomColor *outer, const RomColor *inner, double share)
{
  Dissolve *dissolve = rom_scene_alloc (sizeof *dissolve, stage);

  dissolve->scene.render = render;
  dissolve->keys[0] = outer;
  dissolve->keys[1] = inner;
  dissolve->share = share;
  return &dissolve->scene;
}
