/* Solids in their places, and what a ray meets among them.
 *
 * Debian's Embree has one level of instances, which the solids use. So several stands are boxes in
 * a scene of their own, which hand each ray on. */
#include "core/trace/world.h"

typedef struct
{
  struct RTCRayHit query;
  RomHit hit;
} Search;

static struct RTCRay
ray_for (RomVec origin, RomVec direction, float reach)
{
  return (struct RTCRay){ origin[0],    origin[1],    origin[2], 0,     direction[0],
                          direction[1], direction[2], 0,         reach, G_MAXUINT32 };
}

static struct RTCRay
ray_within (const RomStand *stand, const RomRay *ray)
{
  return ray_for (rom_place_undo_point (&stand->place, ray->origin),
                  rom_place_undo_vector (&stand->place, ray->direction), ray->reach);
}

static int
copy_of (guint instance)
{
  return instance == RTC_INVALID_GEOMETRY_ID ? -1 : (int) instance - 1;
}

static RomHit
hit_stand (const RomWorld *world, int index, const RomRay *ray)
{
  const RomStand *stand = ROM_STAND (world, index);
  struct RTCRayHit query = { ray_within (stand, ray),
                             { .geomID = RTC_INVALID_GEOMETRY_ID,
                               .instID = { RTC_INVALID_GEOMETRY_ID } } };

  rtcIntersect1 (ROM_QUERY (stand->solid->scene, &query, FALSE));
  return (RomHit){ query.ray.tfar,
                   query.hit.u,
                   query.hit.v,
                   query.hit.geomID != RTC_INVALID_GEOMETRY_ID ? index : -1,
                   copy_of (query.hit.instID[0]),
                   query.hit.primID };
}

static gboolean
stand_blocks (const RomStand *stand, const RomRay *ray)
{
  struct RTCRay query = ray_within (stand, ray);

  rtcOccluded1 (ROM_QUERY (stand->solid->scene, &query, FALSE));
  return query.tfar < 0;
}

static RomRay
ray_from (const struct RTCRay *ray)
{
  return (RomRay){ { ray->org_x, ray->org_y, ray->org_z },
                   { ray->dir_x, ray->dir_y, ray->dir_z },
                   ray->tfar };
}

static void
on_bounds (const struct RTCBoundsFunctionArguments *args)
{
  const RomStand *stand = ROM_STAND ((const RomWorld *) args->geometryUserPtr, args->primID);
  RomBounds box = ROM_BOUNDS_EMPTY;

  rom_bounds_add_placed (&box, &stand->solid->bounds, &stand->place);
  *args->bounds_o = (struct RTCBounds){ box.low[0],  box.low[1],  box.low[2], 0,
                                        box.high[0], box.high[1], box.high[2] };
}

/* Only single rays come here, and Embree passes on the caller's own. */
static void
on_hit (const struct RTCIntersectFunctionNArguments *args)
{
  Search *search = (Search *) args->rayhit;
  RomRay ray = ray_from (&search->query.ray);
  RomHit hit = hit_stand (args->geometryUserPtr, (int) args->primID, &ray);

  if (hit.stand < 0)
    return;
  search->hit = hit;
  search->query.ray.tfar = hit.distance;
}

static void
on_block (const struct RTCOccludedFunctionNArguments *args)
{
  struct RTCRay *query = (struct RTCRay *) args->ray;
  RomRay ray = ray_from (query);

  if (stand_blocks (ROM_STAND ((const RomWorld *) args->geometryUserPtr, args->primID), &ray))
    query->tfar = -INFINITY;
}

static RTCScene
scene_of_boxes (RomWorld *world)
{
  RTCDevice device = ROM_STAND (world, 0)->solid->device;
  RTCScene scene = rtcNewScene (device);
  RTCGeometry boxes = rtcNewGeometry (device, RTC_GEOMETRY_TYPE_USER);

  rtcSetGeometryUserPrimitiveCount (boxes, world->stands->len);
  rtcSetGeometryUserData (boxes, world);
  rtcSetGeometryBoundsFunction (boxes, on_bounds, NULL);
  rtcSetGeometryIntersectFunction (boxes, on_hit);
  rtcSetGeometryOccludedFunction (boxes, on_block);
  rtcCommitGeometry (boxes);
  rtcAttachGeometry (scene, boxes);
  rtcReleaseGeometry (boxes);
  rtcCommitScene (scene);
  return scene;
}

RomWorld *
rom_world_new (GArray *stands)
{
  RomWorld *world = g_new0 (RomWorld, 1);

  world->stands = stands;
  world->bounds = ROM_BOUNDS_EMPTY;
  for (guint i = 0; i < stands->len; i++)
    rom_bounds_add_placed (&world->bounds, &ROM_STAND (world, i)->solid->bounds,
                           &ROM_STAND (world, i)->place);
  if (!(world->bounds.low[0] <= world->bounds.high[0]))
    rom_bounds_add (&world->bounds, rom_vec_gray (0));
  world->margin =
      3e-6f * (rom_vec_length (world->bounds.low) + rom_vec_length (world->bounds.high));
  world->scene = stands->len > 1 ? scene_of_boxes (world) : NULL;
  return world;
}

void
rom_world_free (RomWorld *world)
{
  g_clear_pointer (&world->scene, rtcReleaseScene);
  g_array_unref (world->stands);
  g_free (world);
}

RomHit
rom_world_hit (const RomWorld *world, const RomRay *ray)
{
  Search search;

  if (world->scene == NULL)
    return hit_stand (world, 0, ray);
  search = (Search){ { ray_for (ray->origin, ray->direction, ray->reach) },
                     { ray->reach, .stand = -1 } };
  search.query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
  rtcIntersect1 (ROM_QUERY (world->scene, &search.query, FALSE));
  return search.hit;
}

gboolean
rom_world_blocks (const RomWorld *world, const RomRay *ray)
{
  struct RTCRay query;

  if (world->scene == NULL)
    return stand_blocks (ROM_STAND (world, 0), ray);
  query = ray_for (ray->origin, ray->direction, ray->reach);
  rtcOccluded1 (ROM_QUERY (world->scene, &query, FALSE));
  return query.tfar < 0;
}

static void
pack (const RomStand *stand, const RomRay *rays, struct RTCRay8 *packet, int *valid)
{
  for (int i = 0; i < ROM_PACKET; i++)
    {
      struct RTCRay ray = ray_within (stand, &rays[i]);

      valid[i] = rays[i].reach >= 0 ? -1 : 0;
      packet->org_x[i] = ray.org_x;
      packet->org_y[i] = ray.org_y;
      packet->org_z[i] = ray.org_z;
      packet->dir_x[i] = ray.dir_x;
      packet->dir_y[i] = ray.dir_y;
      packet->dir_z[i] = ray.dir_z;
      packet->tfar[i] = ray.tfar;
      packet->tnear[i] = packet->time[i] = 0;
      packet->mask[i] = ray.mask;
      packet->id[i] = packet->flags[i] = 0;
    }
}

void
rom_world_hit_packet (const RomWorld *world, const RomRay *rays, RomHit *hits)
{
  _Alignas(32) int valid[ROM_PACKET];
  struct RTCRayHit8 query;

  if (world->scene != NULL)
    {
      for (int i = 0; i < ROM_PACKET; i++)
        hits[i] = rays[i].reach >= 0 ? rom_world_hit (world, &rays[i]) : (RomHit){ .stand = -1 };
      return;
    }
  query.hit = (struct RTCHit8){ 0 };
  pack (ROM_STAND (world, 0), rays, &query.ray, valid);
  for (int i = 0; i < ROM_PACKET; i++)
    query.hit.geomID[i] = query.hit.instID[0][i] = RTC_INVALID_GEOMETRY_ID;
  rtcIntersect8 (valid, ROM_QUERY (ROM_STAND (world, 0)->solid->scene, &query, TRUE));
  for (int i = 0; i < ROM_PACKET; i++)
    hits[i] = (RomHit){ query.ray.tfar[i],
                        query.hit.u[i],
                        query.hit.v[i],
                        query.hit.geomID[i] != RTC_INVALID_GEOMETRY_ID ? 0 : -1,
                        copy_of (query.hit.instID[0][i]),
                        query.hit.primID[i] };
}

guint
rom_world_blocks_packet (const RomWorld *world, const RomRay *rays)
{
  _Alignas(32) int valid[ROM_PACKET];
  struct RTCRay8 query;
  guint blocked = 0;
  gboolean used = FALSE;

  for (int i = 0; i < ROM_PACKET; i++)
    used |= rays[i].reach >= 0;
  if (used && world->scene == NULL)
    {
      pack (ROM_STAND (world, 0), rays, &query, valid);
      rtcOccluded8 (valid, ROM_QUERY (ROM_STAND (world, 0)->solid->scene, &query, FALSE));
    }
  for (int i = 0; i < ROM_PACKET; i++)
    if (rays[i].reach >= 0
        && (world->scene == NULL ? query.tfar[i] < 0 : rom_world_blocks (world, &rays[i])))
      blocked |= 1U << i;
  return blocked;
}

/* Embree cuts a quadrilateral along the diagonal from its second corner to its fourth. */
void
rom_world_touch (const RomWorld *world, const RomHit *hit, RomTouch *touch)
{
  const RomStand *stand = ROM_STAND (world, hit->stand);
  const RomCopy *copy = hit->copy >= 0 ? ROM_COPY (stand->solid, hit->copy) : NULL;
  const RomMesh *mesh = stand->solid->meshes->pdata[copy != NULL ? copy->mesh : 0];
  const RomFace *face = ROM_FACE (mesh, hit->face);
  gboolean is_far = hit->u + hit->v > 1;
  const RomVertex *a = ROM_VERTEX (mesh, face->corners[is_far ? 2 : 0]),
                  *b = ROM_VERTEX (mesh, face->corners[is_far ? 3 : 1]),
                  *c = ROM_VERTEX (mesh, face->corners[is_far ? 1 : 3]);
  float u = is_far ? 1 - hit->u : hit->u, v = is_far ? 1 - hit->v : hit->v;
  RomPlace place = copy != NULL ? rom_place_within (&stand->place, &copy->place) : stand->place;

  touch->along_u = rom_place_vector (&place, b->position - a->position);
  touch->along_v = rom_place_vector (&place, c->position - a->position);
  touch->flat_normal =
      rom_vec_unit (rom_vec_cross (rom_vec_unit (touch->along_u), rom_vec_unit (touch->along_v)));
  touch->normal = rom_vec_unit (
      rom_place_vector (&place, a->normal * (1 - u - v) + b->normal * u + c->normal * v));
  touch->grain_u = b->grain - a->grain;
  touch->grain_v = c->grain - a->grain;
  touch->grain = a->grain + touch->grain_u * u + touch->grain_v * v;
  touch->where = copy != NULL ? copy->place.origin : a->position;
  touch->coat = face->coat;
  touch->copy_tone = copy != NULL ? copy->tone : 0.5f;
  touch->scale = rom_vec_length (stand->place.x);
}
