/* Iterated Function System: the tool and its parameters. */
#include "core/ifs/prepare.h"
#include "core/ifs/scene.h"
#include "core/scene/placement.h"

#define FERN                                                                                       \
  "0 0 0 0.16 0 0 0.01\n0.85 0.04 -0.04 0.85 0 1.6 0.85\n0.2 -0.26 0.23 0.22 0 1.6 0.07\n-0.15 "   \
  "0.28 0.26 0.24 0 0.44 0.07"

static const RomChoice styles[] = {
  { "density", N_ ("Shaded by density") },
  { "solid", N_ ("Solid") },
  { "dots", N_ ("Dots") },
  { "construction", N_ ("Construction") },
  { NULL, NULL },
};

static const RomChoice colorings[] = {
  { "maps", N_ ("By map") },
  { "density", N_ ("By density") },
  { "plain", N_ ("One color") },
  { NULL, NULL },
};

static const RomChoice starts[] = {
  { "outline", N_ ("The attractor’s outline") },
  { "square", N_ ("Square") },
  { "triangle", N_ ("Triangle") },
  { "circle", N_ ("Circle") },
  { "line", N_ ("Line") },
  { NULL, NULL },
};

static const RomParam look_params[] = {
  { "map", ROM_PARAM_LIST, FERN, N_ ("Maps"),
    N_ ("a b c d e f and an optional weight, for x′ = ax + by + e and y′ = cx + dy + f, with y up. "
        "A map in space has a 3 by 3 matrix by rows, three shifts, and the weight."),
    .flags = ROM_PARAM_NO_WIDGET },
  { "style", ROM_PARAM_CHOICE, "density", N_ ("Style"), N_ ("How the attractor is drawn"),
    .choices = styles },
  { "points", ROM_PARAM_INT, "3001", N_ ("Number of dots"),
    N_ ("Exactly this many points of the chaos game are plotted"), .min = 1, .max = 5e6,
    .slider_min = 10, .slider_max = 2e5, .flags = ROM_PARAM_LOGARITHMIC, .when = "style=dots" },
  { "generations", ROM_PARAM_INT, "4", N_ ("Detail"),
    N_ ("Generations: how many times the maps are applied to the starting shape"), .min = 0,
    .max = ROM_MAX_GENERATIONS, .slider_min = 0, .slider_max = 16, .when = "style=construction" },
  { "start", ROM_PARAM_CHOICE, "outline", N_ ("Start from"), N_ ("The shape of generation 0"),
    .choices = starts, .when = "style=construction" },
  { "dot-size", ROM_PARAM_REAL, "0.5", N_ ("Pen size"),
    N_ ("The width of dots and lines, in percent of the target’s shorter side"), .min = 0.001,
    .max = 20, .slider_min = 0.05, .slider_max = 5, .digits = 2, .flags = ROM_PARAM_LOGARITHMIC,
    .when = "style=dots|construction", .unit = "%" },
  { "coloring", ROM_PARAM_CHOICE, "maps", N_ ("Coloring"), N_ ("What decides the color of a point"),
    .choices = colorings },
  { "gradient", ROM_PARAM_GRADIENT, "summer", N_ ("Gradient"),
    N_ ("The colors that the maps or the densities are spread over"),
    .when = "coloring=maps|density" },
  { "map-colors", ROM_PARAM_COLORS, "", N_ ("Map colors"),
    N_ ("A color for each map, in place of the gradient"), .flags = ROM_PARAM_OPTIONAL,
    .when = "coloring=maps" },
  { "color", ROM_PARAM_COLOR, "foreground", N_ ("Color"), N_ ("The color of the whole figure"),
    .when = "coloring=plain" },

  { "blend", ROM_PARAM_REAL, "50", N_ ("Blend"),
    N_ ("How much of its earlier color a point keeps at each step, in percent"),
    .section = N_ ("Colors and Light"), .min = 0, .max = 99, .slider_min = 0, .slider_max = 99,
    .when = "coloring=maps", .unit = "%" },
  { "brightness", ROM_PARAM_REAL, "1", N_ ("Brightness"),
    N_ ("Multiplies the density before its logarithm is taken"), .min = 0.001, .max = 1000,
    .slider_min = 0.1, .slider_max = 20, .digits = 2, .flags = ROM_PARAM_LOGARITHMIC,
    .when = "style=density|solid", .unit = "×" },
  { "gamma", ROM_PARAM_REAL, "1.5", N_ ("Faint parts"),
    N_ ("Gamma: higher values bring out the faint parts"), .min = 0.1, .max = 10, .slider_min = 0.4,
    .slider_max = 4, .digits = 2, .when = "style=density" },
  { "glow", ROM_PARAM_REAL, "0", N_ ("Glow"),
    N_ ("How much the densest parts burn toward white, in percent"), .min = 0, .max = 100,
    .slider_min = 0, .slider_max = 100, .when = "style=density", .unit = "%" },
  { NULL },
};

static const RomParam frame_params[] = {
  { "frame", ROM_PARAM_TEXT, "", N_ ("Frame"),
    N_ ("Left, bottom, right and top of the part of the plane that is fitted; without them, the "
        "attractor’s"),
    .flags = ROM_PARAM_OPTIONAL },

  { "quality", ROM_PARAM_REAL, "40", N_ ("Quality"),
    N_ ("Points for each pixel that the attractor covers"), .section = N_ ("Quality"), .min = 0.1,
    .max = 10000, .slider_min = 2, .slider_max = 500, .flags = ROM_PARAM_LOGARITHMIC,
    .when = "style=density|solid" },
  { NULL },
};

static const RomParam *const tables[] = {
  look_params,     rom_background_params, rom_placement_params, rom_viewpoint_params, frame_params,
  rom_seed_params, rom_output_params,     rom_new_image_params, rom_name_params,      NULL
};

static const char *const framing_keys[] = { "scale",    "offset-x", "offset-y",
                                            "rotation", "frame",    NULL };

static char *
describe (const RomSettings *settings)
{
  guint n = rom_settings_list (settings, "map")->len;

  return g_strdup_printf (_ ("Attractor (maps: %u)"), n);
}

static const RomGenerator generator = {
  .prepare = rom_ifs_prepare,
  .navigate = rom_placement_navigate,
  .framing_keys = framing_keys,
  .draft_shrink = 1,
  .describe = describe,
  .is_in_view = rom_placement_is_in_view,
  .gradient_rival = "map-colors",
  .foreign_parasite = "ifscompose-parasite",
  .foreign_name = "IFS Compose",
};

const RomTool rom_ifs_tool = {
  .name = "ifs",
  .title = N_ ("Iterated Function System"),
  .menu_label = N_ ("Iterated _Function System..."),
  .blurb = N_ ("Draw a figure that is made of smaller copies of itself"),
  .tables = tables,
  .generator = &generator,
};
