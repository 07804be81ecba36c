/* Solids in their places, and what a ray meets among them.
 *
 * Debian's Embree has one level of instances, which the solids use. So several stands are boxes in
 * a scene of their own, which hand each ray on. */
#include "core/trace/world.h"

#include <string.h>

static void
on_bounds (const struct RTCBoundsFunctionArguments *args)
{
  const RomStand *stand = ROM_STAND ((const RomWorld *) args->geometryUserPtr, args->primID);
  RomBounds box = ROM_BOUNDS_EMPTY, axis = ROM_BOUNDS_EMPTY;

  /* Turned, the solid's box would grow, and the cylinder around its upright axis does not. */
  rom_bounds_add_placed (&box, &stand->solid->bounds, &stand->place);
  rom_bounds_add (&axis, stand->place.origin + stand->place.y * stand->solid->bounds.low[1]);
  rom_bounds_add (&axis, stand->place.origin + stand->place.y * stand->solid->bounds.high[1]);
  for (int k = 0; k < 3; k++)
    {
      float reach = stand->solid->girth * hypotf (stand->place.x[k], stand->place.z[k]);

      box.low[k] = MAX (box.low[k], axis.low[k] - reach);
      box.high[k] = MIN (box.high[k], axis.high[k] + reach);
    }
  *args->bounds_o = (struct RTCBounds){ box.low[0],  box.low[1],  box.low[2], 0,
                                        box.high[0], box.high[1], box.high[2] };
}

/* Rays in Embree's form, with room for a packet. One ray lies in it as a packet of one. */
typedef union
{
  struct RTCRayHit one;
  struct RTCRayHit8 eight;
} Query;

#define N_HIT_FIELDS 8 /* up to the first instance */
/* A field of ray @i of @n. They are numbered as in struct RTCRayHit. */
#define FIELD(query, name, n, i)                                                                   \
  (((float *) (gpointer) (query))[offsetof (struct RTCRayHit, name) / sizeof (float) * (n) + (i)])

/* Field by field: a struct that is built first and then copied stalls the processor. */
static inline void
put_ray (Query *query, guint n, guint i, RomVec origin, RomVec direction, float reach)
{
  const guint32 all = G_MAXUINT32; /* as a mask, and as RTC_INVALID_GEOMETRY_ID */

  for (guint k = 0; k < 3; k++)
    {
      FIELD (query, ray.org_x, n, k * n + i) = origin[k];
      FIELD (query, ray.dir_x, n, k * n + i) = direction[k];
    }
  FIELD (query, ray.tnear, n, i) = FIELD (query, ray.time, n, i) = FIELD (query, ray.id, n, i) =
      FIELD (query, ray.flags, n, i) = 0;
  FIELD (query, hit.Ng_x, n, i) = FIELD (query, hit.u, n, i) = FIELD (query, hit.v, n, i) =
      FIELD (query, hit.primID, n, i) = 0;
  FIELD (query, ray.tfar, n, i) = reach;
  memcpy (&FIELD (query, ray.mask, n, i), &all, sizeof all);
  memcpy (&FIELD (query, hit.geomID, n, i), &all, sizeof all);
  memcpy (&FIELD (query, hit.instID, n, i), &all, sizeof all);
}

/* A hit's normal, which nobody needs, holds the stand. */
static RomHit
hit_from (const RomWorld *world, const Query *query, guint n, guint i)
{
  const struct RTCHit8 *eight = &query->eight.hit;
  struct RTCHit hit =
      n == 1 ? query->one.hit
             : (struct RTCHit){ eight->Ng_x[i],   .u = eight->u[i], eight->v[i],
                                eight->primID[i], eight->geomID[i], { eight->instID[0][i] } };

  return (RomHit){ n == 1 ? query->one.ray.tfar : query->eight.ray.tfar[i],
                   hit.u,
                   hit.v,
                   hit.geomID == RTC_INVALID_GEOMETRY_ID ? -1
                   : world->scene != NULL                ? (int) hit.Ng_x
                                                         : 0,
                   hit.instID[0] == RTC_INVALID_GEOMETRY_ID ? -1 : (int) hit.instID[0] - 1,
                   hit.primID };
}

static inline RomRay
get_ray (gpointer rays, guint n, guint i)
{
  return (RomRay){
    { FIELD (rays, ray.org_x, n, i), FIELD (rays, ray.org_y, n, i), FIELD (rays, ray.org_z, n, i) },
    { FIELD (rays, ray.dir_x, n, i), FIELD (rays, ray.dir_y, n, i), FIELD (rays, ray.dir_z, n, i) },
    FIELD (rays, ray.tfar, n, i)
  };
}

/* Traces @n rays, which is 1 or ROM_PACKET, through @stand, or the scene of all boxes if it is NULL. */
static inline void
trace (const RomWorld *world, const RomStand *stand, const RomRay *rays, guint n, gboolean finds,
       Query *query)
{
  RTCScene scene = stand != NULL ? stand->solid->scene : world->scene;
  _Alignas(32) int valid[ROM_PACKET];

  for (guint i = 0; i < n; i++)
    {
      valid[i] = rays[i].reach >= 0 ? -1 : 0;
      put_ray (query, n, i,
               stand != NULL ? rom_place_undo_point (&stand->place, rays[i].origin)
                             : rays[i].origin,
               stand != NULL ? rom_place_undo_vector (&stand->place, rays[i].direction)
                             : rays[i].direction,
               rays[i].reach);
    }
  /* Within one of many small plants, the eye's rays have already parted. */
  if (n == 1 && finds)
    rtcIntersect1 (ROM_QUERY (scene, &query->one, FALSE));
  else if (n == 1)
    rtcOccluded1 (ROM_QUERY (scene, &query->one.ray, FALSE));
  else if (finds)
    rtcIntersect8 (valid, ROM_QUERY (scene, &query->eight, world->scene == NULL || stand == NULL));
  else
    rtcOccluded8 (valid, ROM_QUERY (scene, &query->eight.ray, FALSE));
}

/* Hands those of Embree's @n rays that are @valid on to a stand, as a packet if there are several. */
static void
hand_on (const RomWorld *world, guint index, gpointer outer, const int *valid, guint n,
         gboolean finds)
{
  RomRay rays[ROM_PACKET];
  guint lanes[ROM_PACKET], used = 0, width = 1;
  Query query;

  for (guint i = 0; i < n && used < ROM_PACKET; i++)
    if (valid[i] != 0)
      {
        lanes[used] = i;
        rays[used++] = get_ray (outer, n, i);
      }
  for (guint k = used; k < ROM_PACKET && used > 1; k++)
    rays[k] = (RomRay){ .direction = { 0, 1 }, .reach = -1 };
  if (used == 1)
    trace (world, ROM_STAND (world, index), rays, 1, finds, &query);
  else if (used > 1)
    trace (world, ROM_STAND (world, index), rays, width = ROM_PACKET, finds, &query);
  for (guint k = 0; k < used; k++)
    if (FIELD (&query, ray.tfar, width, k) < rays[k].reach)
      {
        FIELD (outer, ray.tfar, n, lanes[k]) = FIELD (&query, ray.tfar, width, k);
        for (gsize field = 0; finds && field < N_HIT_FIELDS; field++)
          memcpy (&FIELD (outer, hit.Ng_x, n, field * n + lanes[k]),
                  &FIELD (&query, hit.Ng_x, width, field * width + k), sizeof (float));
        if (finds)
          FIELD (outer, hit.Ng_x, n, lanes[k]) = (float) index;
      }
}

static void
on_hit (const struct RTCIntersectFunctionNArguments *args)
{
  hand_on (args->geometryUserPtr, args->primID, args->rayhit, args->valid, args->N, TRUE);
}

static void
on_block (const struct RTCOccludedFunctionNArguments *args)
{
  hand_on (args->geometryUserPtr, args->primID, args->ray, args->valid, args->N, FALSE);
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

static const RomStand *
only_stand (const RomWorld *world)
{
  return world->scene == NULL ? ROM_STAND (world, 0) : NULL;
}

RomHit
rom_world_hit (const RomWorld *world, const RomRay *ray)
{
  Query query;

  trace (world, only_stand (world), ray, 1, TRUE, &query);
  return hit_from (world, &query, 1, 0);
}

gboolean
rom_world_blocks (const RomWorld *world, const RomRay *ray)
{
  Query query;

  trace (world, only_stand (world), ray, 1, FALSE, &query);
  return query.one.ray.tfar < 0;
}

void
rom_world_hit_packet (const RomWorld *world, const RomRay *rays, RomHit *hits)
{
  Query query;

  trace (world, only_stand (world), rays, ROM_PACKET, TRUE, &query);
  for (int i = 0; i < ROM_PACKET; i++)
    hits[i] = hit_from (world, &query, ROM_PACKET, i);
}

guint
rom_world_blocks_packet (const RomWorld *world, const RomRay *rays)
{
  guint used = 0, blocked = 0;
  Query query;

  for (int i = 0; i < ROM_PACKET; i++)
    used |= (guint) (rays[i].reach >= 0) << i;
  if (used == 0)
    return 0;
  trace (world, only_stand (world), rays, ROM_PACKET, FALSE, &query);
  for (int i = 0; i < ROM_PACKET; i++)
    blocked |= (guint) (query.eight.ray.tfar[i] < 0) << i;
  return blocked & used;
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
