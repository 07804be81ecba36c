/* Surfaces made of quadrilaterals. */
#pragma once

#include "core/trace/vec.h"

typedef struct
{
  RomVec position, normal;
  RomVec grain; /* texture coordinates, whose meaning is the material's */
} RomVertex;

/* What a face is made of. The tracer only passes it on. */
typedef struct
{
  guint8 material, pen;
  float tone;
} RomCoat;

/* A triangle has its last corner twice. */
typedef struct
{
  guint32 corners[4];
  RomCoat coat;
} RomFace;

typedef struct
{
  GArray *vertices; /* RomVertex */
  GArray *faces;    /* RomFace */
} RomMesh;

#define ROM_VERTEX(mesh, index) ((RomVertex *) (gpointer) (mesh)->vertices->data + (index))
#define ROM_FACE(mesh, index) (&g_array_index ((mesh)->faces, RomFace, (index)))

RomMesh *rom_mesh_new (void);
void rom_mesh_free (RomMesh *mesh);

/* Returns the first of @n new vertices, for the caller to fill in. */
RomVertex *rom_mesh_grow (RomMesh *mesh, guint n);

/* Covers the last @rows × @columns vertices with faces. @coats has one for each row of faces if
 * @step is 1, or one for all if it is 0. A @closed row joins its ends. */
void rom_mesh_weave (RomMesh *mesh, guint rows, guint columns, gboolean closed,
                     const RomCoat *coats, int step);

/* Sets the normals of the vertices from @first_vertex on, from the faces from @first_face on. */
void rom_mesh_smooth (RomMesh *mesh, guint first_vertex, guint first_face);

void rom_mesh_add_copy (RomMesh *mesh, const RomMesh *other, const RomPlace *place);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomMesh, rom_mesh_free)
