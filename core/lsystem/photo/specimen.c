/* One individual, ready for rays: its wood as one mesh, and its organs and leaves as copies. */
#include "core/lsystem/photo/specimen.h"

#include "core/lsystem/geometry/figure.h"
#include "core/lsystem/grammar/grammar.h"
#include "core/lsystem/photo/greenery.h"
#include "core/lsystem/photo/shaping.h"
#include "core/lsystem/photo/wood.h"
#include "core/lsystem/site/standing.h"
#include "core/scene/scene.h"

#define MAX_FACES 2500000
/* Long blades are part of the first mesh until it has this many faces. */
#define MAX_OWN_FACES 300000
/* Other leaves outside organs share meshes: this many for each size, breadth and bend. */
#define BLADE_VARIANTS 6

typedef struct
{
  RomSpecimen *specimen;
  RomCarving carving; /* of the whole */
  RomBlade blade;
  guint meshes[ROM_MAX_PARTS]; /* in the solid; 0 until it is made */
  GHashTable *blades;          /* from a likeness to its mesh */
  gint64 room;                 /* for more faces */
} Shop;

static RomPlace
place_of (const RomCarving *carving, const RomPlacing *placing, double scale)
{
  RomVec heading = rom_vec_from (placing->heading) * (float) scale, up = rom_vec_from (placing->up);

  return (RomPlace){ rom_vec_cross (heading, up), heading, up * (float) fabs (scale),
                     rom_carving_point (carving, placing->position) };
}

static void
add_polygon (const RomCarving *carving, const RomPlacing *placing, RomMesh *mesh)
{
  g_autofree RomVec *corners = g_new (RomVec, placing->n_corners);
  gboolean is_wood = placing->mark.command == ROM_TURTLE_BLOCK;

  for (guint i = 0; i < placing->n_corners; i++)
    corners[i] = rom_carving_point (carving, g_array_index (carving->part->body->corners, RomVector,
                                                            placing->first_corner + i));
  rom_greenery_add_polygon (
      mesh, corners, placing->n_corners,
      (RomCoat){ is_wood ? ROM_COAT_WOOD : ROM_COAT_NEEDLE, placing->pen,
                 is_wood ? 0 : (float) rom_random_unit (placing->mark.id, 2) });
}

static guint
new_mesh (Shop *shop, RomMesh *mesh)
{
  shop->room -= mesh->faces->len;
  g_ptr_array_add (shop->specimen->solid->meshes, mesh);
  return shop->specimen->solid->meshes->len - 1;
}

static guint mesh_of_part (Shop *shop, int index);

/* Into an organ's mesh. */
static void
add_placing (Shop *shop, const RomCarving *carving, const RomPlacing *placing, RomMesh *mesh)
{
  const RomMark *mark = &placing->mark;
  RomPlace place = place_of (carving, placing, mark->size * carving->unit);

  if (mark->command == ROM_TURTLE_ORGAN)
    {
      guint inner = mesh_of_part (shop, rom_mark_part (mark));

      place = place_of (carving, placing,
                        mark->size * carving->part->scale
                            / carving->bodies->parts[rom_mark_part (mark)].scale);
      rom_mesh_add_copy (mesh, shop->specimen->solid->meshes->pdata[inner], &place);
    }
  else if (placing->n_corners > 0)
    add_polygon (carving, placing, mesh);
  else if (!placing->is_room)
    rom_greenery_add (mesh, mark, placing->pen, shop->blade, &place);
}

static guint
mesh_of_part (Shop *shop, int index)
{
  const RomPart *part = &shop->carving.bodies->parts[index];
  RomCarving carving = { shop->carving.bodies, part, .unit = shop->carving.unit * part->scale,
                         shop->carving.radius, .seed = rom_random_mix (shop->carving.seed, index) };
  RomMesh *mesh;

  if (shop->meshes[index] > 0)
    return shop->meshes[index];
  mesh = rom_mesh_new ();
  rom_wood_carve (&carving, mesh, MAX (shop->room, 0));
  for (guint i = 0; i < part->body->placings->len && mesh->faces->len <= shop->room; i++)
    add_placing (shop, &carving, ROM_PLACING (part->body, i), mesh);
  return shop->meshes[index] = new_mesh (shop, mesh);
}

/* A mesh that is like enough to the leaf, petal or fruit. @size gets the one that it is made at. */
static guint
mesh_of_blade (Shop *shop, const RomPlacing *placing, double *size)
{
  RomMark mark = placing->mark;
  guint64 grade = (guint64) CLAMP (round (-log2 (fabs (mark.size) * shop->carving.unit)), 0, 63);
  guint64 breadth = (guint64) CLAMP (round (12 * log2 (fabs (mark.breadth))) + 128, 0, 255);
  guint64 bend = (guint64) CLAMP (round (mark.bend / 12) + 32, 0, 63);
  guint64 likeness =
      ((((grade << 8 | breadth) << 6 | bend) << 8 | placing->pen) << 8 | mark.command) << 8
      | rom_random_mix (mark.id, 6) % BLADE_VARIANTS;
  guint index = GPOINTER_TO_UINT (g_hash_table_lookup (shop->blades, &likeness));
  float scale = (float) (*size = exp2 (-(double) grade));
  RomMesh *mesh;

  if (index > 0)
    return index;
  mesh = rom_mesh_new ();
  mark = (RomMark){ mark.command,
                    0,
                    rom_random_mix (shop->carving.seed, likeness),
                    1,
                    exp2 (((double) breadth - 128) / 12),
                    12 * ((double) bend - 32) };
  rom_greenery_add (mesh, &mark, placing->pen, shop->blade,
                    &(RomPlace){ { scale }, { 0, scale }, { 0, 0, scale } });
  index = new_mesh (shop, mesh);
  g_hash_table_insert (shop->blades, g_memdup2 (&likeness, sizeof likeness),
                       GUINT_TO_POINTER (index));
  return index;
}

static void
add_copy (Shop *shop, const RomPlacing *placing)
{
  const RomMark *mark = &placing->mark;
  RomCopy copy = { .tone = (float) rom_random_unit (mark->id, 2) };
  double size;

  if (mark->command == ROM_TURTLE_ORGAN)
    {
      copy.mesh = mesh_of_part (shop, rom_mark_part (mark));
      size = shop->carving.unit * shop->carving.bodies->parts[rom_mark_part (mark)].scale;
    }
  else
    copy.mesh = mesh_of_blade (shop, placing, &size);
  copy.place = place_of (&shop->carving, placing, mark->size * shop->carving.unit / size);
  /* What is too small to see could not be undone either. */
  if (rom_vec_length (copy.place.y) > 1e-5f)
    g_array_append_val (shop->specimen->solid->copies, copy);
}

static void
add_to_outline (RomVector corner, gpointer data)
{
  const Shop *shop = data;
  RomVec point = rom_carving_point (&shop->carving, corner);

  g_array_append_val (shop->specimen->outline, point);
}

/* The boxes of such copies would overlap, and a ray would have to try them all. */
static gboolean
is_long_blade (const Shop *shop, const RomMark *mark)
{
  return mark->command != ROM_TURTLE_ORGAN && fabs (mark->size) * shop->carving.unit > 0.08;
}

static gboolean
build (Shop *shop, const RomJob *job, GError **error)
{
  const RomBodies *bodies = shop->carving.bodies;
  const RomBody *body = bodies->whole.body;
  RomMesh *wood = shop->specimen->solid->meshes->pdata[0];

  rom_wood_carve (&shop->carving, wood, MAX_FACES);
  for (guint i = 0; i < body->stems->len; i++)
    {
      add_to_outline (ROM_STEM (body, i)->to, shop);
      if (ROM_STEM (body, i)->parent < 0)
        add_to_outline (ROM_STEM (body, i)->from, shop);
    }
  for (guint i = 0;
       i < body->placings->len && wood->faces->len <= shop->room && !rom_job_is_cancelled (job);
       i++)
    {
      const RomPlacing *placing = ROM_PLACING (body, i);

      if (placing->mark.command != ROM_TURTLE_LEAF || placing->is_room)
        rom_bodies_visit_corners (bodies, body, placing, add_to_outline, shop);
      if (placing->n_corners > 0)
        add_polygon (&shop->carving, placing, wood);
      else if (is_long_blade (shop, &placing->mark) && wood->faces->len < MAX_OWN_FACES)
        add_placing (shop, &shop->carving, placing, wood);
      else if (!placing->is_room)
        add_copy (shop, placing);
    }
  if (wood->faces->len > shop->room)
    return rom_fail_key (error, "generations",
                         _ ("This figure has too much surface for a photograph. Use fewer "
                            "generations, thinner lines or smaller organs."));
  return rom_job_check (job, error) && rom_solid_commit (shop->specimen->solid, error);
}

static gboolean
check_room (const RomRoom *room, GError **error)
{
  double extent = rom_room_extent (room);

  if (extent <= 1e-15)
    return rom_figure_fail_empty (error);
  return extent + rom_vector_length (rom_room_center (room)) < ROM_MAX_COORDINATE
         || rom_figure_fail_too_large (error);
}

static void
specimen_clear (gpointer data)
{
  RomSpecimen *specimen = data;

  rom_solid_free (specimen->solid);
  g_free (specimen->gloom);
  g_array_unref (specimen->outline);
}

static RomSpecimen *
specimen_new (const RomBodies *bodies, const RomSettings *settings, const RomShaping *shaping,
              double width, const RomJob *job, GError **error)
{
  const RomRoom *room = &bodies->whole.room;
  double extent = rom_room_extent (room), ground = bodies->whole.body->ground;
  g_autoptr (RomSpecimen) specimen = g_atomic_rc_box_new0 (RomSpecimen);
  g_autoptr (GHashTable) blades = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  Shop shop = { specimen, .blade = rom_settings_choice (settings, "leaf-shape"), .blades = blades,
                MAX_FACES };

  if (shaping->unit > 0)
    width = shaping->width / shaping->unit / extent;
  else if (width <= 0)
    width =
        rom_figure_stem_width (settings, extent, bodies->is_tapered, bodies->mean_step) / extent;
  *specimen = (RomSpecimen){ rom_solid_new (),
                             NULL,
                             g_array_new (FALSE, FALSE, sizeof (RomVec)),
                             (float) MIN (width, 1) / 2,
                             isfinite (ground),
                             bodies->whole.n_leaves,
                             bodies->whole.body->stems->len,
                             extent };
  shop.carving = (RomCarving){
    bodies,
    &bodies->whole,
    { CLAMP (0, room->low.x, room->high.x),
      isfinite (ground) ? CLAMP (ground, room->low.y - extent, room->high.y) : room->low.y,
      CLAMP (0, room->low.z, room->high.z) },
    1 / extent,
    specimen->radius,
    (float) rom_settings_real (settings, "flare") / 100,
    bodies->is_tapered,
    rom_settings_seed (settings)
  };
  specimen->root = (RomPoint){ shaping->origin.x + shop.carving.origin.x * shaping->unit,
                               shaping->origin.y - shop.carving.origin.y * shaping->unit };
  specimen->size = extent * shaping->unit;
  if (!build (&shop, job, error))
    return NULL;
  if (!rom_settings_is (settings, "grow", "climb"))
    specimen->gloom = rom_gloom_new (specimen->solid, job);
  return rom_job_check (job, error) ? g_steal_pointer (&specimen) : NULL;
}

double
rom_specimen_tilt (const RomSettings *settings, const RomStage *stage)
{
  double tilt = rom_settings_real (settings, "view-tilt");
  double y = rom_settings_is (settings, "scatter", "none") ? rom_standing_root (settings).y : 0.85;

  tilt = rom_settings_has (settings, "horizon")
             ? rom_standing_tilt (settings, stage, y)
             : ROM_RADIANS (tilt + MAX (ROM_EYE_LEVEL - fabs (tilt) / 2, 0));
  /* From higher up, a crown could not have both its outline and a trunk. */
  return rom_settings_is (settings, "grow", "free") ? tilt : CLAMP (tilt, 0, ROM_RADIANS (30));
}

static char *
key_of_shape (const RomSettings *settings, const RomStage *stage)
{
  g_autofree char *values = rom_settings_join (
      settings, (const char *const[]){ "scale", "root-x", "root-y", "offset-y", NULL });
  g_autofree char *spots =
      stage->spots != NULL && stage->spots->len > 0
          ? g_compute_checksum_for_data (G_CHECKSUM_MD5, (const guchar *) stage->spots->data,
                                         stage->spots->len * sizeof (RomPoint))
          : g_strdup ("");

  return g_strdup_printf ("%s %s %a %a", spots, values, (double) stage->width / stage->height,
                          rom_specimen_tilt (settings, stage));
}

/* All that shapes it. The wind blows to the viewer's right. */
static char *
key_of (const RomSettings *settings, const RomStage *stage, double width)
{
  const char *const keys[] = { "seed",
                               "grow",
                               "notation",
                               "axiom",
                               "rule",
                               "constant",
                               "ignore",
                               "draw",
                               "move",
                               "generations",
                               "growth",
                               "age",
                               "season",
                               "foliage",
                               "leaves",
                               "crown-width",
                               "thickness",
                               "taper",
                               "line-width",
                               "flare",
                               "leaf-shape",
                               "coloring",
                               "angle",
                               "angle-right",
                               "heading",
                               "shrink",
                               "bar-factor",
                               "angle-jitter",
                               "length-jitter",
                               "tropism",
                               "wind",
                               rom_settings_real (settings, "wind") != 0 ? "view-turn" : NULL,
                               NULL };
  g_autofree char *values = rom_settings_join (settings, keys);
  g_autofree char *shape =
      !rom_settings_is (settings, "grow", "free") ? key_of_shape (settings, stage) : g_strdup ("");

  return g_strdup_printf ("specimen %a %s %s", width, shape, values);
}

RomSpecimen *
rom_specimen_get (const RomSettings *settings, double width, const RomStage *stage,
                  const RomJob *job, GError **error)
{
  g_autofree char *key = key_of (settings, stage, width);
  RomSpecimen *specimen = rom_cache_get (stage->cache, key);
  g_autoptr (RomGrammar) grammar = specimen == NULL ? rom_grammar_new (settings, error) : NULL;
  g_autoptr (RomBodies) bodies =
      grammar != NULL ? rom_bodies_new (grammar, settings, rom_settings_seed (settings), job, error)
                      : NULL;
  RomShaping shaping = { 0 };

  if (bodies == NULL || !check_room (&bodies->whole.room, error))
    return specimen;
  if (!rom_settings_is (settings, "grow", "free")
      && (!rom_shaping_apply (&shaping, bodies, settings, stage,
                              rom_specimen_tilt (settings, stage), error)
          || !check_room (&bodies->whole.room, error)))
    return NULL;
  specimen = specimen_new (bodies, settings, &shaping, width, job, error);
  if (specimen != NULL)
    rom_cache_put (stage->cache, key, specimen, rom_solid_bytes (specimen->solid), specimen_clear);
  return specimen;
}

void
rom_specimen_unref (RomSpecimen *specimen)
{
  g_atomic_rc_box_release_full (specimen, specimen_clear);
}
