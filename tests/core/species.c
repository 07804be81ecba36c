/* The species, and what an artist can ask of them. */
#include "core/catalog/presets.h"
#include "core/lsystem/geometry/senses.h"
#include "core/lsystem/geometry/turtle.h"
#include "core/lsystem/grammar/grammar.h"
#include "core/lsystem/growth/rewrite.h"
#include "core/scene/picture.h"
#include "tests/support/check.h"

#define SIDE 48
#define COLUMNS 5

/* In the order of tests/data/species.png, which "draw 48 48" made. */
static const char *const names[] = {
  "English Oak",    "European Beech", "Silver Birch",     "Sugar Maple",      "Japanese Maple",
  "Horse Chestnut", "London Plane",   "Lombardy Poplar",  "Golden Willow",    "Japanese Cherry",
  "Orchard Apple",  "Olive",          "Jacaranda",        "Umbrella Thorn",   "Blue Gum",
  "Norway Spruce",  "Scots Pine",     "Stone Pine",       "European Larch",   "Italian Cypress",
  "Coast Redwood",  "Coconut Palm",   "Date Palm",        "Bamboo",           "Common Reed",
  "Boxwood",        "Dog Rose",       "Hydrangea",        "Male Fern",        "Tussock Grass",
  "Common Poppy",   "Oxeye Daisy",    "Common Sunflower", "English Lavender", "English Ivy",
  "Wisteria",
};

/* The oldest plant needs the most generations and the most room. */
static void
test_growth_comes_to_an_end (void)
{
  const char *const seasons[] = { "spring", "summer", "autumn", "winter" };
  g_autoptr (RomJob) job = rom_job_new (1);

  for (guint i = 0; i < 5 * G_N_ELEMENTS (names); i++)
    {
      g_autofree char *text = g_strdup_printf ("preset=%s ;; age=%d ;; season=%s", names[i / 5],
                                               i % 5 == 4 ? 150 : 10, seasons[i % 4]);
      g_autoptr (RomSettings) settings = settings_of (&rom_lsystem_tool, text);
      g_autoptr (RomGrammar) grammar = rom_grammar_new (settings, NULL);
      g_autofree char *rules = rom_settings_lines (settings, "rule");
      g_autoptr (RomWord) word = NULL;
      g_autoptr (GError) error = NULL;
      RomHabit habit;

      rom_habit_init (&habit, grammar, settings, 0);
      word = rom_word_grow (&habit, rom_settings_int (settings, "generations"), i, job, &error);
      g_assert_no_error (error);
      if (!word->is_settled)
        g_error ("%s goes on growing", text);
      g_assert_true (g_str_has_prefix (rules, "// "));
    }
}

static void
test_species_as_illustrations (void)
{
  g_autoptr (Picture) picture = picture_of (
      &rom_lsystem_tool, "preset=English Oak ;; age=30 ;; style=illustration", SIDE, SIDE);

  g_assert_cmpfloat (picture_cover (picture, NULL), >, SIDE * SIDE / 5.0);
}

#ifdef ROM_EMBREE
/* Another processor may round a few twigs away, but no more. */
static void
assert_pictures (const char *file, const char *const *presets, int n)
{
  g_autofree char *path = data_path (file);
  g_autoptr (cairo_surface_t) sheet = cairo_image_surface_create_from_png (path);
  g_autoptr (RomJob) job = rom_job_new (2);

  g_assert_cmpint (cairo_image_surface_get_width (sheet), ==, (gint64) COLUMNS * SIDE);
  for (int i = 0; i < n; i++)
    {
      g_autoptr (RomSettings) settings =
          rom_presets_load (&rom_lsystem_tool, presets[i], NULL, NULL);
      g_autoptr (RomScene) scene = scene_of (settings, SIDE, SIDE, NULL);
      g_autoptr (cairo_surface_t) picture = rom_picture_render (scene, NULL, job);
      g_autoptr (cairo_t) cr = cairo_create (picture);
      const guint8 *bytes = cairo_image_surface_get_data (picture);
      int row = i / COLUMNS, sum = 0;

      cairo_set_operator (cr, CAIRO_OPERATOR_DEST_OVER);
      cairo_set_source_rgb (cr, 0.98, 0.97, 0.94);
      cairo_paint (cr);
      cairo_set_operator (cr, CAIRO_OPERATOR_DIFFERENCE);
      cairo_set_source_surface (cr, sheet, -(i % COLUMNS) * SIDE, -row * SIDE);
      cairo_paint (cr);
      cairo_surface_flush (picture);
      for (int k = 0; k < 4 * SIDE * SIDE; k++)
        sum += bytes[k];
      if (sum - 255 * SIDE * SIDE > 2 * 3 * SIDE * SIDE)
        g_error ("%s has another picture", presets[i]);
    }
}

static void
test_pictures_stay (void)
{
  const char *const scenes[] = { "Wild Meadow",   "Birch Grove",       "Spruce Forest",
                                 "Poplar Avenue", "Reed Bank",         "Lavender Field",
                                 "Hedge",         "Oak in Ink",        "Maple in Watercolor",
                                 "Plan in Ink",   "Plan in Watercolor" };

  assert_pictures ("species.png", names, G_N_ELEMENTS (names));
  assert_pictures ("scenes.png", scenes, G_N_ELEMENTS (scenes));
}

static Picture *
plant (const char *name, const char *more)
{
  g_autofree char *text = g_strdup_printf ("preset=%s ;; age=40 ;; shadow=0 ;; %s", name, more);

  return picture_of (&rom_lsystem_tool, text, 2 * SIDE, SIDE);
}

static void
test_seeds_differ (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (Picture) a = plant (names[i], "seed=11");
      g_autoptr (Picture) b = plant (names[i], "seed=12");
      double apart = 0;

      for (int k = 0; k < 2 * SIDE * SIDE; k++)
        apart += fabsf (a->pixels[k].a - b->pixels[k].a);
      g_assert_cmpfloat (apart / picture_cover (a, NULL), >, 0.1);
    }
}

static RomColor
color_of (const char *name, const char *more)
{
  g_autoptr (Picture) picture = plant (name, more);
  RomColor sum = { 0 };

  for (int k = 0; k < 2 * SIDE * SIDE; k++)
    rom_color_accumulate (&sum, picture->pixels[k]);
  return sum;
}

static void
test_seasons (void)
{
  RomColor spring = color_of ("Japanese Cherry", "season=spring"),
           summer = color_of ("Japanese Cherry", "season=summer");
  RomColor autumn = color_of ("Japanese Cherry", "season=autumn"),
           winter = color_of ("Japanese Cherry", "season=winter");

  g_assert_cmpfloat (spring.b / spring.a, >, 4 * summer.b / summer.a);
  g_assert_cmpfloat (summer.g, >, summer.r);
  g_assert_cmpfloat (autumn.r, >, 1.5 * autumn.g);
  g_assert_cmpfloat (winter.a, <, 0.5 * summer.a);
  g_assert_cmpfloat (color_of ("Scots Pine", "season=winter").a, ==, color_of ("Scots Pine", "").a);
  g_assert_cmpfloat (color_of ("English Oak", "leaves=0").a, ==,
                     color_of ("English Oak", "season=winter").a);
}

static RomBox
box_of (const char *more)
{
  g_autoptr (Picture) picture = plant ("Sugar Maple", more);
  RomBox box;

  picture_cover (picture, &box);
  return box;
}

static void
test_crown_and_growth (void)
{
  RomBox usual = box_of ("age=100"), wide = box_of ("age=100 ;; crown-width=150"),
         young = box_of ("age=100 ;; growth=40");

  assert_near ((wide.x1 - wide.x0) / (usual.x1 - usual.x0), 1.4, 0.15);
  assert_near ((young.y1 - young.y0) / (usual.y1 - usual.y0), 0.5, 0.15);
  assert_near (young.y1, usual.y1, 5);
}
#else
static void
test_build_says_what_it_lacks (void)
{
  g_autoptr (GPtrArray) presets = rom_presets_list (&rom_lsystem_tool, NULL);

  assert_refused (&rom_lsystem_tool, "preset=English Oak", "without Embree");
  assert_refused (&rom_lsystem_tool, "style=photo", "style=illustration");
  g_assert_cmpstr (((RomPreset *) presets->pdata[0])->name, ==, "Cherry Blossom");
}
#endif

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/species/growth-comes-to-an-end", test_growth_comes_to_an_end);
  g_test_add_func ("/species/as-illustrations", test_species_as_illustrations);
#ifdef ROM_EMBREE
  g_test_add_func ("/species/pictures-stay", test_pictures_stay);
  g_test_add_func ("/species/seeds-differ", test_seeds_differ);
  g_test_add_func ("/species/seasons", test_seasons);
  g_test_add_func ("/species/crown-and-growth", test_crown_and_growth);
#else
  g_test_add_func ("/species/build-says-what-it-lacks", test_build_says_what_it_lacks);
#endif
  return g_test_run ();
}
