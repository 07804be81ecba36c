/* A checked system, with a first game of chaos that tells where its attractor lies. */
#pragma once

#include "core/ifs/maps.h"
#include "core/scene/stage.h"

#define ROM_CLOUD_SIZE 65536

typedef struct
{
  cairo_matrix_t matrix;
  double probability;
  double cumulative; /* the sum of the probabilities up to this one */
  RomColor color;    /* in sRGB, in which colors are blended along the orbit */
  RomDepth depth;
} RomBranch;

/* One orbit of the chaos game. */
typedef struct
{
  RomPoint at;
  double z;
  RomColor color;
  guint64 key, step;
} RomOrbit;

typedef struct
{
  GArray *branches; /* RomBranch: the maps that are ever chosen */
  float blend;      /* how far each step pulls the orbit's color toward the map's */
  gboolean shrinks; /* every map does, so the hull holds the whole attractor */
  gboolean in_space;
  double deepest; /* the largest size of z */
  GArray *hull;   /* RomPoint */
  RomBox bounds;  /* without stray points */
  RomBox reach;   /* with them */
  double similarity_dimension;
  guint64 seed;
  /* Points of the orbit, as seen from the center of the bounds and in units of their extent. */
  cairo_matrix_t from_cloud;
  float x[ROM_CLOUD_SIZE], y[ROM_CLOUD_SIZE], z[ROM_CLOUD_SIZE];
  RomColor colors[ROM_CLOUD_SIZE];
} RomAttractor;

#define ROM_BRANCH(attractor, index) (&g_array_index ((attractor)->branches, RomBranch, (index)))

RomAttractor *rom_attractor_new (const RomSettings *settings, const RomStage *stage,
                                 GError **error);
void rom_attractor_free (RomAttractor *attractor);

/* An orbit that has already settled on the attractor. */
RomOrbit rom_orbit_start (const RomAttractor *attractor, guint64 seed);
void rom_orbit_step (RomOrbit *orbit, const RomAttractor *attractor);

/* Replaces @hull by the convex hull of its images under all maps. */
void rom_attractor_map_hull (const RomAttractor *attractor, GArray *hull);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomAttractor, rom_attractor_free)
