/* Surfaces made of quadrilaterals. */
#include "core/trace/mesh.h"

RomMesh *
rom_mesh_new (void)
{
  RomMesh *mesh = g_new (RomMesh, 1);

  *mesh = (RomMesh){ g_array_new (FALSE, FALSE, sizeof (RomVertex)),
                     g_array_new (FALSE, FALSE, sizeof (RomFace)) };
  return mesh;
}

void
rom_mesh_free (RomMesh *mesh)
{
  g_array_unref (mesh->vertices);
  g_array_unref (mesh->faces);
  g_free (mesh);
}

RomVertex *
rom_mesh_grow (RomMesh *mesh, guint n)
{
  g_array_set_size (mesh->vertices, mesh->vertices->len + n);
  return ROM_VERTEX (mesh, mesh->vertices->len - n);
}

void
rom_mesh_weave (RomMesh *mesh, guint rows, guint columns, gboolean closed, const RomCoat *coats,
                int step)
{
  guint first = mesh->vertices->len - rows * columns, across = closed ? columns : columns - 1,
        next = mesh->faces->len;

  g_array_set_size (mesh->faces, next + (rows - 1) * across);
  for (guint row = 0; row + 1 < rows; row++, coats += step)
    for (guint i = 0; i < across; i++)
      {
        guint a = first + row * columns + i, b = first + row * columns + (i + 1) % columns;

        *ROM_FACE (mesh, next++) = (RomFace){ { a, b, b + columns, a + columns }, *coats };
      }
}

void
rom_mesh_smooth (RomMesh *mesh, guint first_vertex, guint first_face)
{
  for (guint i = first_vertex; i < mesh->vertices->len; i++)
    ROM_VERTEX (mesh, i)->normal = rom_vec_gray (0);
  for (guint i = first_face; i < mesh->faces->len; i++)
    {
      const guint32 *at = ROM_FACE (mesh, i)->corners;
      RomVec normal = rom_vec_unit (rom_vec_cross (
          rom_vec_unit (ROM_VERTEX (mesh, at[2])->position - ROM_VERTEX (mesh, at[0])->position),
          rom_vec_unit (ROM_VERTEX (mesh, at[3])->position - ROM_VERTEX (mesh, at[1])->position)));

      for (int k = 0; k < 4; k++)
        ROM_VERTEX (mesh, at[k])->normal += normal;
    }
  for (guint i = first_vertex; i < mesh->vertices->len; i++)
    ROM_VERTEX (mesh, i)->normal = rom_vec_unit (ROM_VERTEX (mesh, i)->normal);
}

void
rom_mesh_add_copy (RomMesh *mesh, const RomMesh *other, const RomPlace *place)
{
  guint first = mesh->vertices->len, first_face = mesh->faces->len;
  RomVertex *to = rom_mesh_grow (mesh, other->vertices->len);

  for (guint i = 0; i < other->vertices->len; i++)
    {
      const RomVertex *from = ROM_VERTEX (other, i);

      to[i] = (RomVertex){ rom_place_point (place, from->position),
                           rom_vec_unit (rom_place_vector (place, from->normal)), from->grain };
    }
  g_array_append_vals (mesh->faces, other->faces->data, other->faces->len);
  for (guint i = first_face; i < mesh->faces->len; i++)
    for (int k = 0; k < 4; k++)
      ROM_FACE (mesh, i)->corners[k] += first;
}
