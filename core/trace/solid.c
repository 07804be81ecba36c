/* A thing that rays can hit: meshes, and the many places where each stands. */
#include "core/trace/solid.h"

#include "core/base/error.h"

RomSolid *
rom_solid_new (void)
{
  RomSolid *solid = g_new0 (RomSolid, 1);

  solid->meshes = g_ptr_array_new_with_free_func ((GDestroyNotify) rom_mesh_free);
  solid->copies = g_array_new (FALSE, FALSE, sizeof (RomCopy));
  g_ptr_array_add (solid->meshes, rom_mesh_new ());
  return solid;
}

void
rom_solid_free (RomSolid *solid)
{
  g_clear_pointer (&solid->scene, rtcReleaseScene);
  g_clear_pointer (&solid->device, rtcReleaseDevice);
  g_ptr_array_unref (solid->meshes);
  g_array_unref (solid->copies);
  g_free (solid);
}

static void
attach (RTCScene scene, RTCGeometry geometry, guint id)
{
  rtcCommitGeometry (geometry);
  rtcAttachGeometryByID (scene, geometry, id);
  rtcReleaseGeometry (geometry);
}

static RTCScene
scene_with (RTCDevice device, const RomMesh *mesh)
{
  RTCScene scene = rtcNewScene (device);
  RTCGeometry quads;

  if (mesh->faces->len == 0)
    return scene;
  quads = rtcNewGeometry (device, RTC_GEOMETRY_TYPE_QUAD);
  rtcSetSharedGeometryBuffer (quads, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                              mesh->vertices->data, 0, sizeof (RomVertex), mesh->vertices->len);
  rtcSetSharedGeometryBuffer (quads, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT4, mesh->faces->data,
                              0, sizeof (RomFace), mesh->faces->len);
  attach (scene, quads, 0);
  return scene;
}

/* The first mesh is geometry 0, and copy n is geometry n + 1. */
static void
build (RomSolid *solid)
{
  g_autoptr (GPtrArray) parts = g_ptr_array_new_with_free_func ((GDestroyNotify) rtcReleaseScene);

  solid->scene = scene_with (solid->device, solid->meshes->pdata[0]);
  for (guint i = 1; i < solid->meshes->len; i++)
    {
      g_ptr_array_add (parts, scene_with (solid->device, solid->meshes->pdata[i]));
      rtcCommitScene (parts->pdata[i - 1]);
    }
  for (guint i = 0; i < solid->copies->len; i++)
    {
      const RomCopy *copy = ROM_COPY (solid, i);
      RTCGeometry instance;

      if (((const RomMesh *) solid->meshes->pdata[copy->mesh])->faces->len == 0)
        continue;
      instance = rtcNewGeometry (solid->device, RTC_GEOMETRY_TYPE_INSTANCE);
      rtcSetGeometryInstancedScene (instance, parts->pdata[copy->mesh - 1]);
      rtcSetGeometryTransform (instance, 0, RTC_FORMAT_FLOAT4X4_COLUMN_MAJOR, &copy->place);
      attach (solid->scene, instance, i + 1);
    }
  rtcCommitScene (solid->scene);
}

static float
girth_of (const RomSolid *solid)
{
  g_autofree RomBounds *boxes = g_new (RomBounds, solid->meshes->len);
  float most = 0;

  for (guint m = 0; m < solid->meshes->len; m++)
    {
      const RomMesh *mesh = solid->meshes->pdata[m];

      boxes[m] = ROM_BOUNDS_EMPTY;
      for (const RomVertex *v = ROM_VERTEX (mesh, 0); v < ROM_VERTEX (mesh, mesh->vertices->len);
           v++)
        if (m > 0)
          rom_bounds_add (&boxes[m], v->position);
        else
          most = MAX (most, v->position[0] * v->position[0] + v->position[2] * v->position[2]);
    }
  for (guint i = 0; i < 8 * solid->copies->len; i++)
    {
      const RomCopy *copy = ROM_COPY (solid, i / 8);
      RomVec p =
          rom_place_point (&copy->place, rom_bounds_corner (&boxes[copy->mesh], (int) i % 8));

      if (isfinite (p[0] + p[2]))
        most = MAX (most, p[0] * p[0] + p[2] * p[2]);
    }
  return sqrtf (most);
}

gboolean
rom_solid_commit (RomSolid *solid, GError **error)
{
  struct RTCBounds box;

  /* Built by one thread, the tree is always the same, and so is the winner among equal hits. */
  solid->device = rtcNewDevice ("threads=1");
  if (solid->device != NULL)
    build (solid);
  if (solid->device == NULL || rtcGetDeviceError (solid->device) != RTC_ERROR_NONE)
    return rom_fail (
        error, ROM_ERROR_LIMIT,
        _ ("The ray tracer cannot start: memory is short, or the processor is too old."));
  solid->girth = girth_of (solid);
  rtcGetSceneBounds (solid->scene, &box);
  solid->bounds = (RomBounds){ { box.lower_x, box.lower_y, box.lower_z },
                               { box.upper_x, box.upper_y, box.upper_z } };
  return TRUE;
}

gsize
rom_solid_bytes (const RomSolid *solid)
{
  gsize bytes = (gsize) solid->copies->len * 500;

  for (guint i = 0; i < solid->meshes->len; i++)
    bytes += (gsize) ((const RomMesh *) solid->meshes->pdata[i])->faces->len * 200;
  return bytes;
}
