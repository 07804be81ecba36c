/* The path tracer, against what physics says of simple things. */
#include "core/lsystem/photo/grove.h"
#include "core/trace/film.h"
#include "tests/support/check.h"

#define SIDE 64
#define PHOTO "style=photo ;; "
#define POLE PHOTO "axiom=@GF ;; thickness=5 ;; coloring=plain ;; color=#ffffff ;; shadow=100 ;; "
#define BUSH PHOTO "preset=Dog Rose ;; age=20 ;; "

static void
dress (const RomTouch *touch, gboolean from_behind, float blur, gconstpointer data,
       RomSurface *surface)
{
  *surface = *(const RomSurface *) data;
  surface->normal = touch->normal;
}

static void
add_square (RomMesh *mesh, RomVec middle, RomVec normal, float reach)
{
  RomVertex *corners = rom_mesh_grow (mesh, 4);
  RomVec a, b;

  rom_vec_basis (normal, &a, &b);
  for (int i = 0; i < 4; i++)
    corners[i] =
        (RomVertex){ middle + a * (i & 1 ? reach : -reach) + b * (i & 2 ? reach : -reach) };
  rom_mesh_weave (mesh, 2, 2, FALSE, &(RomCoat){ 0 }, 0);
  rom_mesh_smooth (mesh, mesh->vertices->len - 4, mesh->faces->len - 1);
}

/* The mean light of what covers a view from above. */
static RomVec
light_of (RomSolid *solid, RomSurface surface, RomDaylight light, float ground)
{
  g_autoptr (RomJob) job = rom_job_new (1);
  g_autoptr (RomWorld) world = NULL;
  g_autofree RomSight *sights = g_new (RomSight, SIDE * SIDE);
  RomFilm film = { .rounds = 4 };
  RomVec sum = { 0 };

  g_assert_true (rom_solid_commit (solid, NULL));
  world = rom_world_new (
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (RomStand)),
                           &(RomStand){ solid, ROM_PLACE_IDENTITY, .data = &surface }, 1));
  film.camera.outdoors = (RomOutdoors){ world, light, rom_vec_gray (ground), dress };
  rom_grove_aim (&(RomGrove){ .world = world,
                              .tilt = G_PI / 2,
                              .matrix = { SIDE, 0, 0, -SIDE, SIDE / 2.0, SIDE / 2.0 } },
                 1, &film.camera);
  rom_camera_settle (&film.camera);
  rom_film_expose (&film, &(RomRect){ 0, 0, SIDE, SIDE }, sights, job);
  for (int i = 0; i < SIDE * SIDE; i++)
    sum += sights[i].parts[0];
  g_assert_cmpfloat (sum[3], >, SIDE * SIDE / 4.0);
  return sum / sum[3];
}

/* Among many white leaves light bounces often, and all of it must come out again. */
static void
test_white_furnace (void)
{
  RomDaylight sky = rom_daylight_new (0.3, 0.7, 1);

  for (int through = 0; through <= 2; through++)
    {
      g_autoptr (RomSolid) solid = rom_solid_new ();
      g_autoptr (GRand) rand = g_rand_new_with_seed (through);
      RomSurface white = { .reflects = rom_vec_gray (1 - 0.4f * (float) through),
                           rom_vec_gray (0.4f * (float) through) };

      for (int i = 0; i < 300; i++)
        {
          RomVec v[2] = { { 0 } };

          for (int k = 0; k < 6; k++)
            v[k / 3][k % 3] = (float) g_rand_double_range (rand, -0.4, 0.4);
          add_square (solid->meshes->pdata[0], v[0] + (RomVec){ 0, 0.6f }, rom_vec_unit (v[1]),
                      0.05f);
        }
      assert_near (light_of (solid, white, sky, 1)[1] / sky.zenith[1], 1, 0.01);
    }
}

/* Lambert's law. Over the sky's cosines, the horizon's weight (1 - cos)² has the mean 1/6. */
static void
test_level_plate (void)
{
  for (int elevation = 10; elevation < 90; elevation += 25)
    {
      g_autoptr (RomSolid) solid = rom_solid_new ();
      RomDaylight day = rom_daylight_new (1, ROM_RADIANS (elevation), 0);
      RomVec due = (day.sun * (float) sin (ROM_RADIANS (elevation))
                    + (day.zenith * 5 + day.horizon) / 6)
                   * 0.3f,
             light;

      add_square (solid->meshes->pdata[0], (RomVec){ 0, 1 }, (RomVec){ 0, 1 }, 0.4f);
      light = light_of (solid, (RomSurface){ .reflects = rom_vec_gray (0.3f) }, day, 0);
      for (int k = 0; k < 3; k++)
        assert_near (light[k] / due[k], 1, 0.01);
    }
}

static void
assert_shadow (double azimuth, double elevation, double tilt)
{
  g_autofree char *text =
      g_strdup_printf (POLE "scale=22 ;; sun-azimuth=%.0f ;; sun-elevation=%.0f ;; view-tilt=%.0f",
                       azimuth, elevation, tilt);
  g_autoptr (Picture) picture = picture_of (&rom_lsystem_tool, text, 500, 500);
  double height = 0.22 * 0.92 * 500 / (cos (ROM_RADIANS (tilt)) + 0.025),
         length = height / tan (ROM_RADIANS (elevation));
  RomPoint foot = { 250, 250 + height * cos (ROM_RADIANS (tilt)) / 2 }, tip = { 0 };

  for (int y = 0; y < 500; y++)
    for (int x = 0; x < 500; x++)
      {
        RomPoint ground = { x + 0.5 - foot.x, (y + 0.5 - foot.y) / sin (ROM_RADIANS (tilt)) };

        if (PIXEL (picture, x, y).g == 0 && PIXEL (picture, x, y).a > 0.3
            && hypot (ground.x, ground.y) > hypot (tip.x, tip.y))
          tip = ground;
      }
  assert_near (tip.x, -length * sin (ROM_RADIANS (azimuth)), 3 + 0.04 * length);
  assert_near (tip.y, -length * cos (ROM_RADIANS (azimuth)), 3 + 0.04 * length);
}

static void
test_shadow_of_a_pole (void)
{
  assert_shadow (-90, 45, 30);
  assert_shadow (90, 30, 30);
  assert_shadow (-90, 65, 30);
  assert_shadow (180, 40, 45);
  assert_shadow (40, 35, 45);
  assert_shadow (-135, 50, 20);
}

/* The pixels of a column that are neither in full shadow nor in full sun. */
static int
count_penumbra (const Picture *picture, int x)
{
  float darkest = 0;
  int n = 0;

  for (int y = 0; y < picture->height; y++)
    darkest = MAX (darkest, PIXEL (picture, x, y).a);
  g_assert_cmpfloat (darkest, >, 0.4);
  for (int y = 0; y < picture->height; y++)
    n += fabsf (PIXEL (picture, x, y).a / darkest - 0.5f) < 0.4f;
  return n;
}

static void
test_shadow_softens_with_distance (void)
{
  g_autoptr (Picture) picture = picture_of (
      &rom_lsystem_tool, POLE "sun-azimuth=-90 ;; sun-elevation=20 ;; view-tilt=60 ;; offset-x=-45",
      1700, 300);

  g_assert_cmpint (count_penumbra (picture, 1300), >, 2 * count_penumbra (picture, 300));
}

static void
test_shadow_has_its_strength (void)
{
  double covers[3];

  for (int i = 0; i < 3; i++)
    {
      g_autofree char *text = g_strdup_printf (BUSH "shadow=%d", 50 * i);
      g_autoptr (Picture) picture = picture_of (&rom_lsystem_tool, text, 120, 90);

      covers[i] = picture_cover (picture, NULL);
    }
  g_assert_cmpfloat (covers[2], >, 1.2 * covers[0]);
  assert_near (covers[1] / (covers[0] + covers[2]), 0.5, 0.002);
}

static void
test_ground_darkens_at_the_foot (void)
{
  g_autoptr (Picture) picture = picture_of (
      &rom_lsystem_tool, POLE "thickness=20 ;; overcast=100 ;; view-tilt=30 ;; scale=50", 200, 200);

  g_assert_cmpfloat (PIXEL (picture, 114, 141).a, >, 0.15);
  g_assert_cmpfloat (PIXEL (picture, 160, 141).a, <, 0.06);
  assert_near (PIXEL (picture, 114, 141).a, PIXEL (picture, 85, 141).a, 0.04);
}

static RomColor
mean_color (const Picture *picture, float least, float most)
{
  RomColor sum = { 0 };

  for (int i = 0; i < picture->width * picture->height; i++)
    if (picture->pixels[i].a > least && picture->pixels[i].a <= most)
      rom_color_accumulate (&sum, picture->pixels[i]);
  return rom_color_average (sum, 1);
}

static void
test_low_sun_is_warm (void)
{
  g_autoptr (Picture) low =
      picture_of (&rom_lsystem_tool,
                  POLE "shadow=0 ;; exposure=-3 ;; sun-azimuth=0 ;; sun-elevation=5", 80, 80);
  g_autoptr (Picture) high =
      picture_of (&rom_lsystem_tool,
                  POLE "shadow=0 ;; exposure=-3 ;; sun-azimuth=0 ;; sun-elevation=50", 80, 80);
  RomColor a = mean_color (low, 0, 1), b = mean_color (high, 0, 1);

  g_assert_cmpfloat (a.r / a.b, >, 1.5 * b.r / b.b);
  assert_near (b.r / b.b, 1.1, 0.2);
}

/* In even light a pole has one color, up to its very edge. */
static void
test_no_fringe (void)
{
  g_autoptr (Picture) picture = picture_of (
      &rom_lsystem_tool,
      POLE "color=#a06030 ;; shadow=0 ;; overcast=100 ;; ground-color=#ffffff ;; rotation=10", 200,
      200);
  RomColor edge = mean_color (picture, 0, 0.4f), inside = mean_color (picture, 0.999f, 1);

  assert_near (edge.r / inside.r, 1, 0.12);
  g_assert_cmpfloat (PIXEL (picture, 3, 3).a, ==, 0);
}

static void
test_tiles_have_no_seams (void)
{
  g_autoptr (RomSettings) settings =
      settings_of (&rom_lsystem_tool, BUSH "overcast=40 ;; quality=2");
  g_autoptr (RomScene) scene = scene_of (settings, 150, 100, NULL);
  g_autoptr (Picture) whole = picture_of_scene (scene);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (RomJob) job = rom_job_new (1);

  for (int i = 0; i < 40; i++)
    {
      RomRect rect = { g_rand_int_range (rand, 0, 130), g_rand_int_range (rand, 0, 80),
                       g_rand_int_range (rand, 1, 21), g_rand_int_range (rand, 1, 21) };
      RomColor pixels[400];

      rom_scene_render (scene, &rect, pixels, job);
      for (int y = 0; y < rect.height; y++)
        g_assert_cmpmem (pixels + (gsize) y * rect.width, rect.width * sizeof *pixels,
                         &PIXEL (whole, rect.x, rect.y + y), rect.width * sizeof *pixels);
    }
}

static void
test_refusals (void)
{
  assert_refused (&rom_lsystem_tool, PHOTO "layout=row", "only the last generation");
  assert_refused (&rom_lsystem_tool, PHOTO "preset=Koch Curve ;; generations=11", "generation");
  assert_refused (&rom_lsystem_tool, PHOTO "axiom=f", "nothing");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/light/white-furnace", test_white_furnace);
  g_test_add_func ("/light/level-plate", test_level_plate);
  g_test_add_func ("/light/shadow-of-a-pole", test_shadow_of_a_pole);
  g_test_add_func ("/light/shadow-softens-with-distance", test_shadow_softens_with_distance);
  g_test_add_func ("/light/shadow-has-its-strength", test_shadow_has_its_strength);
  g_test_add_func ("/light/ground-darkens-at-the-foot", test_ground_darkens_at_the_foot);
  g_test_add_func ("/light/low-sun-is-warm", test_low_sun_is_warm);
  g_test_add_func ("/light/no-fringe", test_no_fringe);
  g_test_add_func ("/light/tiles-have-no-seams", test_tiles_have_no_seams);
  g_test_add_func ("/light/refusals", test_refusals);
  return g_test_run ();
}
