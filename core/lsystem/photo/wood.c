/* Stems as smooth tubes, which fork with a collar and spread into roots.
 *
 * A limb is a chain of stems, each the thickest that goes on from the one before. It is one tube,
 * along a spline through its joints. */
#include "core/lsystem/photo/wood.h"

#include "core/trace/noise.h"

#define MAX_SIDES 48
/* A stem gets a ring for each time that its radius holds this, and so a twig has only its ends. */
#define FINE 0.0007f
#define MAX_RINGS 10
/* The cosine of the sharpest turn within a limb. */
#define SHARPEST (-0.2f)

typedef struct
{
  RomVec from, to, heading;
  float length, radius, end_radius;
  int heir;
  gboolean is_heir;
} Stem;

typedef struct
{
  const RomCarving *carving;
  const Stem *stems;
  RomMesh *mesh;
  GArray *coats;
  /* Of the limb that is under way. */
  const Stem *first, *parent;
  gboolean is_trunk;
  guint sides, n_rings;
  RomVec across, offset;
  float distance;
} Lathe;

static float
radius_of (const RomCarving *carving, float width, double carried)
{
  return carving->radius
         * (float) rom_bodies_share (carving->bodies, width, carried * carving->part->scale);
}

static Stem *
measure (const RomCarving *carving)
{
  const RomBody *body = carving->part->body;
  Stem *stems = g_new0 (Stem, body->stems->len + 1);

  for (int i = 0; i < (int) body->stems->len; i++)
    {
      const RomStem *stem = ROM_STEM (body, i);
      double length = rom_stem_length (stem);
      Stem *own = &stems[i], *parent = stem->parent >= 0 ? &stems[stem->parent] : NULL;

      *own =
          (Stem){ rom_carving_point (carving, stem->from),
                  rom_carving_point (carving, stem->to),
                  rom_vec_from (rom_vector_mix (stem->to, 1 / length, stem->from, -1 / length)),
                  (float) (length * carving->unit),
                  radius_of (carving, stem->width, carving->part->carried[i] + length),
                  radius_of (carving, stem->width, MAX (carving->part->carried[i], 0.25 * length)),
                  -1 };
      if (parent != NULL && rom_vec_length (own->from - parent->to) == 0
          && rom_vec_dot (own->heading, parent->heading) > SHARPEST
          && (parent->heir < 0 || own->radius >= stems[parent->heir].radius))
        parent->heir = i;
    }
  for (guint i = 0; i < body->stems->len; i++)
    if (stems[i].heir >= 0)
      {
        stems[stems[i].heir].is_heir = TRUE;
        stems[i].end_radius *= MIN (
            ROM_STEM (body, stems[i].heir)->width / MAX (ROM_STEM (body, i)->width, 1e-30f), 1.5f);
      }
  return stems;
}

/* How much wider than round the limb is toward @out: by its lumps, and at a trunk's foot by its roots. */
static float
swell (const Lathe *lathe, RomVec center, RomVec out, float radius)
{
  float flare = lathe->carving->flare,
        height = MAX (center[1], -0.2f * radius) / lathe->first->radius;
  RomVec around = out * 1.1f + lathe->offset;
  float lumps = 0.17f * rom_noise (around + center * (0.45f / lathe->first->radius)), root;

  if (!lathe->is_trunk)
    return 1 + flare * lumps;
  root =
      rom_rampf (rom_noise (around * 1.9f + center * (0.1f / lathe->first->radius)), -0.35f, 0.5f);
  return 1
         + flare
               * (lumps + (0.12f + 0.3f * root) * expf (-height / 2.2f)
                  + (0.15f + 0.9f * root) * expf (-height / 0.45f));
}

/* Near the fork the normals turn toward the parent's, which hides the seam. */
static void
blend_into_parent (const Lathe *lathe, guint first_vertex)
{
  const Stem *parent = lathe->parent;

  for (guint i = first_vertex; i < lathe->mesh->vertices->len; i++)
    {
      RomVertex *vertex = ROM_VERTEX (lathe->mesh, i);
      RomVec offset = vertex->position - parent->to;
      float along = rom_vec_dot (offset, parent->heading);
      RomVec out =
          offset - parent->heading * CLAMP (along, -parent->length, 2 * parent->end_radius);

      vertex->normal = rom_vec_unit (vertex->normal
                                     + rom_vec_unit (out) * 1.2f
                                           * rom_rampf (rom_vec_length (out) - parent->end_radius,
                                                        0.9f * lathe->first->radius, 0));
    }
}

static void
add_ring (Lathe *lathe, RomVec center, RomVec heading, float radius, RomCoat coat)
{
  RomVertex *ring = rom_mesh_grow (lathe->mesh, lathe->sides);
  RomVec across = rom_vec_unit (lathe->across - heading * rom_vec_dot (lathe->across, heading)),
         other = rom_vec_cross (heading, across);
  float cosine = 1, sine = 0, step_cosine = cosf (ROM_TAU / (float) lathe->sides),
        step_sine = sinf (ROM_TAU / (float) lathe->sides);

  for (guint i = 0; i < lathe->sides; i++)
    {
      RomVec out = across * cosine + other * sine;
      RomVec grain = (RomVec){ cosine * radius + lathe->offset[0], sine * radius + lathe->offset[1],
                               lathe->distance, radius };
      float reach = lathe->sides > 6 && lathe->carving->flare > 0
                        ? radius * swell (lathe, center, out, radius)
                        : radius,
            turned = cosine * step_cosine - sine * step_sine;

      ring[i] = (RomVertex){ center + out * reach, out, grain };
      sine = sine * step_cosine + cosine * step_sine;
      cosine = turned;
    }
  lathe->across = across;
  if (lathe->n_rings++ > 0)
    g_array_append_val (lathe->coats, coat);
}

/* A branch is thickest where it leaves its parent. */
static float
with_collar (const Lathe *lathe, float radius)
{
  float fork = lathe->parent != NULL ? lathe->parent->end_radius : 0, room = 0.93f * fork - radius;

  return room > 0 ? radius
                        + MIN (room, 0.5f * radius)
                              * rom_rampf (lathe->distance, fork + 4 * lathe->first->radius, 0)
                  : radius;
}

static RomVec
heading_at_end (const Lathe *lathe, const Stem *stem)
{
  return stem->heir >= 0 ? rom_vec_unit (stem->heading + lathe->stems[stem->heir].heading)
                         : stem->heading;
}

/* The rings after the stem's start, on a cubic with the given heading there. */
static void
add_stem (Lathe *lathe, const Stem *stem, RomVec heading, float radius, RomCoat coat)
{
  gboolean is_foot = lathe->is_trunk && stem->from[1] < 2 * radius;
  int n = (int) CLAMP (MIN (radius / FINE, stem->length / (0.7f * radius + 1e-9f)), 1, MAX_RINGS)
          * (is_foot ? 4 : 1);
  float pull = MIN (stem->length, 40 * radius), start = lathe->distance;
  RomVec chord = stem->to - stem->from, a = heading * pull - chord * (pull / stem->length),
         b = heading_at_end (lathe, stem) * pull - chord * (pull / stem->length);

  for (int i = 1; i <= n; i++)
    {
      float t = is_foot ? (float) (i * i) / (float) (n * n) : (float) i / (float) n;
      RomVec tangent = i == n
                           ? heading_at_end (lathe, stem)
                           : rom_vec_unit (chord + a * (1 - t) * (1 - 3 * t) + b * t * (3 * t - 2));

      lathe->distance = start + t * stem->length;
      add_ring (lathe, stem->from + chord * t + (a * (1 - t) - b * t) * t * (1 - t), tangent,
                with_collar (lathe, radius
                                        + (stem->end_radius - radius)
                                              * (radius > 1.15f * stem->radius ? t * (2 - t) : t)),
                coat);
    }
}

static RomCoat
coat_of (const RomCarving *carving, int index)
{
  const RomStem *stem = ROM_STEM (carving->part->body, index);
  gboolean is_organ = carving->part != &carving->bodies->whole;

  return (RomCoat){ ROM_COAT_WOOD, stem->pen,
                    is_organ ? 1 : stem->tone / (float) MAX (carving->bodies->last_tone, 1e-30) };
}

static void
start_limb (Lathe *lathe, int index)
{
  const RomCarving *carving = lathe->carving;
  const Stem *stem = &lathe->stems[index];
  int parent = ROM_STEM (carving->part->body, index)->parent;
  RomVec unused;

  lathe->first = stem;
  lathe->parent = parent >= 0 ? &lathe->stems[parent] : NULL;
  lathe->is_trunk = carving->is_rooted && parent < 0 && fabsf (stem->from[1]) < stem->radius
                    && stem->heading[1] > 0;
  lathe->sides = (guint) CLAMP (230 * sqrtf (stem->radius), 3, MAX_SIDES);
  lathe->n_rings = 0;
  lathe->distance = 0;
  lathe->offset = (RomVec){ (float) rom_random_unit (carving->seed, 2 * (guint64) index),
                            (float) rom_random_unit (carving->seed, 2 * (guint64) index + 1) }
                  * 4;
  rom_vec_basis (stem->heading, &lathe->across, &unused);
  g_array_set_size (lathe->coats, 0);
}

/* Nobody can look into the end of a twig, so only thicker limbs are closed. */
static void
add_limb (Lathe *lathe, int index)
{
  guint first_vertex = lathe->mesh->vertices->len, first_face = lathe->mesh->faces->len;
  const Stem *stem = &lathe->stems[index];
  RomCoat coat = coat_of (lathe->carving, index);
  RomVec heading = stem->heading;
  float radius = stem->radius;

  start_limb (lathe, index);
  if (lathe->is_trunk)
    {
      lathe->distance = -radius;
      add_ring (lathe, stem->from - heading * radius, heading, radius, coat);
      lathe->distance = 0;
    }
  else if (lathe->sides > 4 && (lathe->parent == NULL || lathe->parent->heir < 0))
    add_ring (lathe, stem->from - heading * (0.5f * radius), heading, 0.01f * radius, coat);
  add_ring (lathe, stem->from, heading, with_collar (lathe, radius), coat);
  for (; index >= 0; index = stem->heir)
    {
      stem = &lathe->stems[index];
      coat = coat_of (lathe->carving, index);
      add_stem (lathe, stem, heading, radius, coat);
      heading = heading_at_end (lathe, stem);
      radius = stem->end_radius;
    }
  if (radius > FINE / 2)
    add_ring (lathe, stem->to + heading * (0.6f * radius), heading, 0.01f * radius, coat);
  rom_mesh_weave (lathe->mesh, lathe->n_rings, lathe->sides, TRUE,
                  (const RomCoat *) (gpointer) lathe->coats->data, 1);
  if (lathe->sides > 6 && lathe->carving->flare > 0)
    rom_mesh_smooth (lathe->mesh, first_vertex, first_face);
  if (lathe->sides > 6 && lathe->parent != NULL)
    blend_into_parent (lathe, first_vertex);
}

gboolean
rom_wood_carve (const RomCarving *carving, RomMesh *mesh, guint max_faces)
{
  g_autofree Stem *stems = measure (carving);
  g_autoptr (GArray) coats = g_array_new (FALSE, FALSE, sizeof (RomCoat));
  Lathe lathe = { carving, stems, mesh, coats };

  for (int i = 0; i < (int) carving->part->body->stems->len && mesh->faces->len <= max_faces; i++)
    if (!stems[i].is_heir && stems[i].radius > 0)
      add_limb (&lathe, i);
  return mesh->faces->len <= max_faces;
}
