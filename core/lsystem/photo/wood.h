/* Stems as smooth tubes, which fork with a collar and spread into roots. */
#pragma once

#include "core/lsystem/photo/bodies.h"
#include "core/lsystem/photo/coats.h"

/* The meshes of all parts are in extents of the plant, as if each stood at its usual scale. */
typedef struct
{
  const RomBodies *bodies;
  const RomPart *part;
  RomVector origin;   /* of the mesh, in the part's steps */
  double unit;        /* extents to a step */
  float radius;       /* of the widest stem */
  float flare;        /* from 0 to about 1 */
  gboolean is_rooted; /* stems that start at y = 0 go on into the ground */
  guint64 seed;
} RomCarving;

/* Stops early, with FALSE, once @mesh has more than @max_faces. */
gboolean rom_wood_carve (const RomCarving *carving, RomMesh *mesh, guint max_faces);

static inline RomVec
rom_carving_point (const RomCarving *carving, RomVector point)
{
  return rom_vec_from (rom_vector_mix (point, carving->unit, carving->origin, -carving->unit));
}
