/* Leaves, petals, fruit and polygons as meshes. No two blades are curved alike. */
#include "core/lsystem/photo/greenery.h"

#include <string.h>

#include "core/trace/noise.h"

/* The longest that a step of an edge should be, in extents of the plant. */
#define FINE 0.0028f
#define MAX_POINTS 64

typedef struct
{
  RomMesh *mesh;
  const RomPlace *place;
  RomCoat coat;
  guint64 id;
  float size, half_width;
  float bend, twist, sway; /* from stalk to tip, the first two in radians */
  float fold, cup, ripple;
} Blade;

static float
chance (const Blade *blade, guint64 number)
{
  return (float) rom_random_signed (blade->id, 10 + number);
}

/* From a point of the flat blade, with a height above it, to its place. */
static RomVec
curved (const Blade *blade, float along, float across, float height)
{
  float angle = blade->bend * along, roll = blade->twist * along;
  float x = across * cosf (roll) - height * sinf (roll),
        z = across * sinf (roll) + height * cosf (roll);

  return rom_place_point (
      blade->place, (RomVec){ x + blade->sway * along * along, sinf (angle) * (1 / blade->bend + z),
                              (cosf (angle) - 1) / blade->bend + z * cosf (angle) });
}

static RomVertex
vertex_at (const Blade *blade, float along, float across)
{
  float out = fabsf (across) / blade->half_width, own = 9 * chance (blade, 9);
  float waves = rom_noise ((RomVec){ along * MIN (1.6f / blade->half_width, 6),
                                     1.3f * across / blade->half_width, own });

  return (RomVertex){ curved (blade, along, across,
                              blade->half_width * out
                                  * (blade->fold + blade->cup * out + blade->ripple * waves)),
                      .grain = { along, across, own, blade->size } };
}

static void
add_sheet (const Blade *blade, RomBlade shape)
{
  const RomBladeKind *kind = &rom_blade_kinds[shape];
  int points = kind->points,
      reach = (int) CLAMP (blade->size * blade->half_width / (2 * FINE), 1, 4);
  RomVertex *vertex;

  while (2 * points <= MAX_POINTS && blade->size / (float) points > FINE)
    points *= 2;
  vertex = rom_mesh_grow (blade->mesh, (points + 1) * (2 * reach + 1));
  for (int row = 0; row <= points; row++)
    {
      RomPoint edge = rom_blade_edge (shape, (double) row / points);
      double rib = kind->veins == ROM_VEINS_PALMATE ? kind->hub : edge.x;

      for (int i = -reach; i <= reach; i++)
        *vertex++ = vertex_at (blade, (float) rom_lerp (rib, edge.x, (double) ABS (i) / reach),
                               (row < points ? (float) edge.y : 0) * blade->half_width * (float) i
                                   / (float) reach);
    }
  rom_mesh_weave (blade->mesh, points + 1, 2 * reach + 1, FALSE, &blade->coat, 0);
}

static void
add_face (RomMesh *mesh, RomVec a, RomVec b, RomVec c, RomVec d, RomCoat coat)
{
  RomVertex *corners = rom_mesh_grow (mesh, 4);

  corners[0] = (RomVertex){ a };
  corners[1] = (RomVertex){ b };
  corners[2] = (RomVertex){ d };
  corners[3] = (RomVertex){ c };
  rom_mesh_weave (mesh, 2, 2, FALSE, &coat, 0);
}

/* Leaflets in two rows. Those that are large enough to show it have rounded tips. */
static void
add_feather (const Blade *blade)
{
  static const float outlines[2][5][2] = {
    { { 0, 0.46f }, { 1, 0.2f } },
    { { 0, 0.46f }, { 0.35f, 0.45f }, { 0.68f, 0.37f }, { 0.9f, 0.24f }, { 1, 0.06f } }
  };
  int pairs = (int) CLAMP (MIN (2.4f / blade->half_width, 3 * blade->size / FINE), 6, 30);
  int is_large = blade->size * blade->half_width > 1.5f * FINE, rows = is_large ? 5 : 2;
  float step = 1 / (float) pairs;

  for (int i = 0; i < 2 * pairs; i++)
    {
      float along = 0.5f * step * (float) i, side = i % 2 == 0 ? 1 : -1;
      float out = blade->half_width * (float) rom_blade_edge (ROM_BLADE_FEATHER, along).y
                  * (1 + 0.1f * chance (blade, 20 + i));
      float lift = out * (0.5f * blade->fold + 0.2f * chance (blade, 90 + i));
      RomVertex *vertex = rom_mesh_grow (blade->mesh, 2 * rows);

      for (int k = 0; k < 2 * rows; k++)
        {
          const float *edge = outlines[is_large][k / 2];
          float half = (k % 2 == 0 ? 1 : -1) * side * edge[1] * step;

          vertex[k] = (RomVertex){ curved (blade, along + 0.35f * out * edge[0] + half,
                                           side * out * edge[0], lift * edge[0] + 0.1f * half) };
        }
      rom_mesh_weave (blade->mesh, rows, 2, FALSE, &blade->coat, 0);
    }
}

/* Needles all round a shoot. Where it is small, fewer and wider ones stand for them. */
static void
add_needles (const Blade *blade)
{
  int n = (int) CLAMP (20 * blade->size / FINE, 30, 150);
  float half = 1.15f / (float) n;

  for (int i = 0; i < n; i++)
    {
      float share = ((float) i + 0.5f) / (float) n,
            turn = 2.39996f * (float) i + 0.5f * chance (blade, 20 + i);
      float slope = 1.05f - 0.75f * share * share * share + 0.15f * chance (blade, 200 + i),
            length = 1.25f * blade->half_width;
      float along = share * MAX (1 - 0.8f * length, 0.15f),
            roll = turn + 1.57f + chance (blade, 400 + i);
      RomVec foot = curved (blade, along, 0, 0), tip = curved (blade, along + length * cosf (slope),
                                                               length * sinf (slope) * cosf (turn),
                                                               length * sinf (slope) * sinf (turn));
      RomVec side = (blade->place->x * cosf (roll) + blade->place->z * sinf (roll)) * half;

      add_face (blade->mesh, foot - side, foot + side, tip + side * 0.45f, tip - side * 0.45f,
                blade->coat);
    }
}

static void
add_fruit (const Blade *blade, float stretch)
{
  int rows = (int) CLAMP (6 * sqrtf (blade->size / FINE), 3, 16), columns = 2 * rows - 1;
  RomVertex *vertex = rom_mesh_grow (blade->mesh, (rows + 1) * columns);

  for (int row = 0; row <= rows; row++)
    for (int i = 0; i < columns; i++)
      {
        float down = ROM_TAU / 2 * (float) row / (float) rows,
              around = ROM_TAU * (float) i / (float) columns;
        RomVec out = { sinf (down) * cosf (around), cosf (down), sinf (down) * sinf (around) };

        *vertex++ = (RomVertex){ rom_place_point (blade->place, out * (RomVec){ 1, stretch, 1 }),
                                 rom_vec_unit (rom_place_vector (
                                     blade->place, out * (RomVec){ stretch, 1, stretch })),
                                 out + 9 * chance (blade, 9) };
      }
  rom_mesh_weave (blade->mesh, rows + 1, columns, TRUE, &blade->coat, 0);
}

void
rom_greenery_add (RomMesh *mesh, const RomMark *mark, guint8 pen, RomBlade leaf,
                  const RomPlace *place)
{
  gboolean is_petal = mark->command == ROM_TURTLE_PETAL;
  guint first_vertex = mesh->vertices->len, first_face = mesh->faces->len;
  float breadth = (float) CLAMP (fabs (mark->breadth), 0.002, 50);
  Blade blade = { mesh,
                  place,
                  { is_petal                    ? ROM_COAT_PETAL
                    : leaf >= ROM_BLADE_FEATHER ? ROM_COAT_NEEDLE
                                                : ROM_COAT_LEAF,
                    pen, (float) rom_random_unit (mark->id, 2) },
                  mark->id,
                  rom_vec_length (place->y),
                  breadth / 2 };

  if (mark->command == ROM_TURTLE_FRUIT)
    {
      blade.coat.material = ROM_COAT_FRUIT;
      add_fruit (&blade, breadth);
      return;
    }
  blade.bend = (float) ROM_RADIANS (CLAMP (mark->bend, -360, 360)) * (1 + 0.3f * chance (&blade, 0))
               + 0.2f * chance (&blade, 1);
  blade.bend = copysignf (MAX (fabsf (blade.bend), 0.01f), blade.bend);
  blade.twist = (is_petal ? 0.2f : 0.35f + 0.03f / MAX (breadth, 0.03f)) * chance (&blade, 2);
  blade.sway = 0.1f * chance (&blade, 3);
  /* A petal is a bowl: it curves across as it does along. */
  blade.fold = is_petal ? 0 : 0.35f + 0.25f * chance (&blade, 4);
  blade.cup = is_petal ? -0.4f * blade.bend * blade.half_width : -0.15f + 0.2f * chance (&blade, 5);
  blade.ripple = is_petal ? 0.3f : 0.25f;
  if (is_petal || leaf < ROM_BLADE_FEATHER)
    add_sheet (&blade, is_petal ? ROM_BLADE_ROUND : leaf);
  else
    (leaf == ROM_BLADE_FEATHER ? add_feather : add_needles) (&blade);
  rom_mesh_smooth (mesh, first_vertex, first_face);
}

/* Twice the area of a triangle, as seen along @normal. */
static float
area (RomVec a, RomVec b, RomVec c, RomVec normal)
{
  return rom_vec_dot (rom_vec_cross (b - a, c - a), normal);
}

static gboolean
is_ear (const RomVec *corners, guint n, guint i, RomVec normal)
{
  RomVec a = corners[(i + n - 1) % n], b = corners[i], c = corners[(i + 1) % n];
  gboolean is_free = area (a, b, c, normal) >= 0;

  for (guint k = 2; k + 1 < n && is_free; k++)
    {
      RomVec p = corners[(i + k) % n];

      is_free = !(area (a, b, p, normal) > 0 && area (b, c, p, normal) > 0
                  && area (c, a, p, normal) >= 0);
    }
  return is_free;
}

/* Cuts off one ear after another. A polygon that crosses itself may have none, and loses any corner. */
void
rom_greenery_add_polygon (RomMesh *mesh, const RomVec *corners, guint n, RomCoat coat)
{
  g_autofree RomVec *left = g_memdup2 (corners, n * sizeof *corners);
  guint first_vertex = mesh->vertices->len, first_face = mesh->faces->len, i = 0;
  RomVec normal = { 0 };

  for (guint k = 1; k + 1 < n; k++)
    normal += rom_vec_cross (corners[k] - corners[0], corners[k + 1] - corners[0]);
  for (normal = rom_vec_unit (normal); n >= 3; i %= --n)
    {
      for (guint tries = 0; tries < n && !is_ear (left, n, i, normal); tries++)
        i = (i + 1) % n;
      add_face (mesh, left[(i + n - 1) % n], left[i], left[(i + 1) % n], left[(i + 1) % n], coat);
      memmove (left + i, left + i + 1, (n - i - 1) * sizeof *left);
    }
  rom_mesh_smooth (mesh, first_vertex, first_face);
}
