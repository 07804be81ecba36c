/* Renders a function of the complex plane, with adaptive anti-aliasing in linear light. */
#pragma once

#include "core/plane/view.h"
#include "core/scene/scene.h"
#include "core/simd/kernels.h"

extern const RomParam rom_sampling_params[];

/* What the orbit of one point came to, before any color is chosen. */
typedef struct
{
  int count;      /* 0 where the limit was reached */
  float fraction; /* count - fraction is continuous */
  float a, b;     /* their meaning is the tool's */
} RomSample;

typedef struct RomPlaneScene RomPlaneScene;

/* The head of the escape-time and Newton scenes. Both functions get at most a batch. */
struct RomPlaneScene
{
  RomScene scene;
  void (*trace) (const RomPlaneScene *plane, const RomPoint *at, int n, RomSample *samples,
                 const RomJob *job);
  void (*shade) (const RomPlaneScene *plane, const RomSample *samples, int n, RomColor *colors);
  const RomKernels *kernels;
  RomView view;
  int antialias;
  gboolean adaptive;
  RomCache *cache;
  RomCache *sample_cache; /* the same, or NULL */
  char *trace_key;        /* stands for all that trace() depends on */
};

gboolean rom_plane_scene_init (RomPlaneScene *plane, const RomSettings *settings,
                               const RomStage *stage, GError **error);
void rom_plane_scene_clear (RomPlaneScene *plane);

/* Makes the trace key from the view, the values of the NULL-terminated @keys, and @extra. */
void rom_plane_scene_set_key (RomPlaneScene *plane, const RomSettings *settings,
                              const char *const *keys, int extra);

/* Fills @batch with the points at the pixel coordinates @at. */
void rom_plane_scene_locate (const RomPlaneScene *plane, const RomPoint *at, int n,
                             RomBatch *batch);

/* Traces @side by @side points spread over the picture, whatever its number of pixels. */
RomSample *rom_plane_scene_probe (const RomPlaneScene *plane, int side, const RomJob *job);
