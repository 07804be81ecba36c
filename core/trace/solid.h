/* A thing that rays can hit: meshes, and the many places where each stands. */
#pragma once

#include "core/trace/embree.h"
#include "core/trace/mesh.h"

typedef struct
{
  RomPlace place;
  guint mesh;
  float tone; /* passed on to its material */
} RomCopy;

typedef struct
{
  GPtrArray *meshes; /* RomMesh; the first stands once, as it is */
  GArray *copies;    /* RomCopy, of the others */
  RomBounds bounds;
  float girth; /* nothing is farther from the y axis */
  RTCDevice device;
  RTCScene scene;
} RomSolid;

#define ROM_COPY(solid, index) ((RomCopy *) (gpointer) (solid)->copies->data + (index))

/* With an empty first mesh. */
RomSolid *rom_solid_new (void);
void rom_solid_free (RomSolid *solid);

/* Makes it ready for rays, after which it must not change. */
gboolean rom_solid_commit (RomSolid *solid, GError **error);

/* Roughly. */
gsize rom_solid_bytes (const RomSolid *solid);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomSolid, rom_solid_free)
