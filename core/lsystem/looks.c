/* The parameters that an artist sets: the plant's stage of life, its light and its colors. */
#include "core/lsystem/looks.h"

#include <string.h>

#include "core/lsystem/geometry/blades.h"
#include "core/lsystem/grammar/constants.h"

#define PHOTO "style=photo"
#define PAINTED "style=ink|watercolor"
#define DRAWN "style=illustration"
#define PERCENT(most) .min = 0, .max = (most), .slider_min = 0, .slider_max = (most), .unit = "%"

static const RomChoice styles[] = {
  { "illustration", N_ ("Illustration") },
  { "photo", N_ ("Photograph") },
  { "ink", N_ ("Pen and ink") },
  { "watercolor", N_ ("Watercolor") },
  { NULL, NULL },
};

static const RomChoice seasons[] = {
  { "spring", N_ ("Spring") },
  { "summer", N_ ("Summer") },
  { "autumn", N_ ("Autumn") },
  { "winter", N_ ("Winter") },
  { NULL, NULL },
};

static const RomChoice foliages[] = {
  { "deciduous", N_ ("Falls in winter") },
  { "withering", N_ ("Withers, and stays") },
  { "evergreen", N_ ("Evergreen") },
  { NULL, NULL },
};

static const RomChoice barks[] = {
  { "smooth", N_ ("Smooth") },   { "furrowed", N_ ("Furrowed") },
  { "plated", N_ ("Plated") },   { "fibrous", N_ ("Fibrous") },
  { "papery", N_ ("Papery") },   { "banded", N_ ("Banded") },
  { "mottled", N_ ("Mottled") }, { NULL, NULL },
};

static const RomChoice colorings[] = {
  { "pens", N_ ("By the rules’ pens") },
  { "growth", N_ ("Root to tip") },
  { "depth", N_ ("By branch depth") },
  { "path", N_ ("Along the curve") },
  { "plain", N_ ("One color") },
  { "width", N_ ("Thick to thin, and pens") },
  { NULL, NULL },
};

static gboolean
reads_age (const RomSettings *settings)
{
  return rom_constants_read (settings, "age");
}

static gboolean
has_leaves (const RomSettings *settings)
{
  g_autofree char *text =
      rom_settings_join (settings, (const char *const[]){ "axiom", "rule", NULL });

  return strstr (text, "~L") != NULL;
}

static gboolean
has_seasons (const RomSettings *settings)
{
  return has_leaves (settings) || rom_constants_read (settings, "spring|summer|autumn|winter");
}

const RomParam rom_style_params[] = {
  { "style", ROM_PARAM_CHOICE, "illustration", N_ ("Style"),
    N_ ("A flat drawing, or a plant in daylight that is photographed, drawn with a pen or painted"),
    .choices = styles },
  { NULL },
};

const RomParam rom_look_params[] = {
  { "generations", ROM_PARAM_INT, "4", N_ ("Detail"),
    N_ ("Generations: how many times the rules are applied"), .min = 0, .max = 1000,
    .slider_min = 0, .slider_max = 24, .matters = rom_rules_count_generations },
  { "growth", ROM_PARAM_REAL, "100", N_ ("Growth"),
    N_ ("How far the figure has grown, in percent of its generations"), .min = 0, .max = 100,
    .slider_min = 0, .slider_max = 100, .digits = 1, .unit = "%",
    .matters = rom_rules_count_generations },
  { "age", ROM_PARAM_REAL, "100", N_ ("Age"),
    N_ ("For rules that read age: how large the plant has grown, in percent of a mature one"),
    .min = 10, .max = 150, .slider_min = 10, .slider_max = 150, .unit = "%", .matters = reads_age },
  { "season", ROM_PARAM_CHOICE, "summer", N_ ("Season"), N_ ("Decides leaves, blossom and fruit"),
    .choices = seasons, .matters = has_seasons },
  { "leaves", ROM_PARAM_REAL, "100", N_ ("Leafiness"),
    N_ ("The amount of leaves, in percent of those that the rules ask for"), PERCENT (200),
    .matters = has_leaves },
  { "crown-width", ROM_PARAM_REAL, "100", N_ ("Crown width"),
    N_ ("How far the branches reach sideways, in percent"), .min = 10, .max = 300, .slider_min = 40,
    .slider_max = 180, .unit = "%" },
  { "thickness", ROM_PARAM_REAL, "", N_ ("Trunk width"),
    N_ ("Thickness: the width of the trunk or the widest line, in percent of the figure’s size"),
    .min = 0.001, .max = 50, .slider_min = 0.1, .slider_max = 12, .digits = 2,
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_LOGARITHMIC, .when = "line-width=", .unit = "%" },
  { "wind", ROM_PARAM_REAL, "0", N_ ("Wind"), N_ ("How much each segment bends to the right"),
    .min = -2, .max = 2, .slider_min = -0.15, .slider_max = 0.15, .digits = 3 },

  { "match", ROM_PARAM_BOOL, "false", N_ ("Match the picture’s light"),
    N_ ("Reads the light, the colors and the camera from the picture, into the controls under "
        "Light and Camera. What you correct there stays."),
    .flags = ROM_PARAM_STICKY, .when = ROM_TRACED },

  { "sun-azimuth", ROM_PARAM_REAL, "-65", N_ ("Sun from"),
    N_ ("Where the sun is, in degrees: 0 is behind the viewer, -90 to the left and 180 behind the "
        "plant"),
    .section = N_ ("Light"), .min = -360, .max = 360, .slider_min = -180, .slider_max = 180,
    .when = ROM_TRACED, .unit = "°" },
  { "sun-elevation", ROM_PARAM_REAL, "42", N_ ("Sun height"),
    N_ ("How high the sun is above the horizon, in degrees. A low sun is warm."), .min = 0,
    .max = 90, .slider_min = 0, .slider_max = 90, .when = ROM_TRACED, .unit = "°" },
  { "overcast", ROM_PARAM_REAL, "0", N_ ("Overcast"),
    N_ ("From a clear sky to an even white one without sun, in percent"), PERCENT (100),
    .when = ROM_TRACED },
  { "shadow", ROM_PARAM_REAL, "95", N_ ("Shadow"),
    N_ ("The strength of the shadow on the ground, in percent"), PERCENT (100),
    .when = ROM_TRACED },
  { "sky-color", ROM_PARAM_COLOR, "#ffffff", N_ ("Sky"), N_ ("Tints the light of the sky"),
    .when = ROM_TRACED },
  { "ground-color", ROM_PARAM_COLOR, "#6c6e4a", N_ ("Ground"),
    N_ ("The color of the unseen ground, which lights the plant from below"), .when = ROM_TRACED },
  { "lighting", ROM_PARAM_REAL, "0", N_ ("Lighting"),
    N_ ("How strongly sun and shadow model the plant, in percent"), PERCENT (100), .when = DRAWN },
  { "light-angle", ROM_PARAM_REAL, "130", N_ ("Light from"),
    N_ ("Where the light comes from, in degrees counter-clockwise from the right"), .min = -360,
    .max = 360, .slider_min = 0, .slider_max = 180, .when = DRAWN, .unit = "°" },

  { "exposure", ROM_PARAM_REAL, "0", N_ ("Exposure"),
    N_ ("Brightens or darkens the plant, in stops"), .section = N_ ("Camera and Paint"), .min = -8,
    .max = 8, .slider_min = -3, .slider_max = 3, .digits = 1, .when = ROM_TRACED },
  { "black", ROM_PARAM_COLOR, "#000000", N_ ("Black level"), N_ ("The color of the deepest shade"),
    .when = PHOTO },
  { "saturation", ROM_PARAM_REAL, "100", N_ ("Saturation"),
    N_ ("How colorful the plant is, in percent"), PERCENT (200), .when = "style=photo|watercolor" },
  { "blur", ROM_PARAM_REAL, "0", N_ ("Blur"), N_ ("How soft the plant is, in pixels"), .min = 0,
    .max = 12, .slider_min = 0, .slider_max = 6, .digits = 1, .unit = "px", .when = PHOTO },
  { "grain", ROM_PARAM_REAL, "0", N_ ("Grain"),
    N_ ("The noise of the film or the sensor, in percent of white"), .min = 0, .max = 30,
    .slider_min = 0, .slider_max = 8, .digits = 1, .unit = "%", .when = PHOTO },
  { "brush", ROM_PARAM_REAL, "100", N_ ("Brush size"),
    N_ ("How bold the strokes or the washes are, in percent"), .min = 60, .max = 400,
    .slider_min = 60, .slider_max = 300, .unit = "%", .when = PAINTED },
  { "palette", ROM_PARAM_COLORS, "", N_ ("Palette"), N_ ("The colors that the washes lean toward"),
    .flags = ROM_PARAM_OPTIONAL, .when = "style=watercolor" },
  { "paper-color", ROM_PARAM_COLOR, "#ffffff", N_ ("Paper"),
    N_ ("The color under the ink or the paint"), .when = PAINTED },
  { "ink-color", ROM_PARAM_COLOR, "#1d1a17", N_ ("Ink"), N_ ("The color of the pen’s lines"),
    .when = "style=ink" },
  { "distance", ROM_PARAM_REAL, "0", N_ ("Distance"),
    N_ ("How far off the plant is, or the back of a landscape: more of the haze color lies before "
        "it"),
    PERCENT (100), .when = ROM_TRACED },
  { "haze", ROM_PARAM_REAL, "0", N_ ("Haze"),
    N_ ("How much the air veils a distant plant, in percent"), .min = 0, .max = 100,
    .slider_min = 0, .slider_max = 40, .digits = 1, .unit = "%", .when = ROM_TRACED },
  { "haze-color", ROM_PARAM_COLOR, "#b4c2d0", N_ ("Haze color"),
    N_ ("The color of the far distance"), .when = ROM_TRACED },
  { "quality", ROM_PARAM_INT, "1", N_ ("Quality"),
    N_ ("Each step traces four more rays for each pixel, and takes as long as the first"), .min = 1,
    .max = 64, .slider_min = 1, .slider_max = 8, .when = PHOTO },

  { "coloring", ROM_PARAM_CHOICE, "pens", N_ ("Coloring"), N_ ("What decides the color of a line"),
    .section = N_ ("Colors, Bark and Leaves"), .choices = colorings },
  { "gradient", ROM_PARAM_GRADIENT, "sapling", N_ ("Gradient"),
    N_ ("The colors of stems and lines"), .when = "coloring=pens|growth|depth|path|width" },
  { "color", ROM_PARAM_COLOR, "foreground", N_ ("Color"), N_ ("The color of the whole figure"),
    .when = "coloring=plain" },
  { "pens", ROM_PARAM_COLORS, "", N_ ("Pens"),
    N_ ("The colors that the rules can choose by number; without them, the notation’s own"),
    .flags = ROM_PARAM_OPTIONAL, .when = "coloring=pens|width" },
  { "bark", ROM_PARAM_CHOICE, "smooth", N_ ("Bark"), N_ ("The pattern and relief of the wood"),
    .choices = barks, .when = PHOTO },
  { "bark-color", ROM_PARAM_COLOR, "#2b251e", N_ ("Bark marks"),
    N_ ("The color of the bark’s cracks, bands or patches"), .when = PHOTO },
  { "flare", ROM_PARAM_REAL, "0", N_ ("Roots"),
    N_ ("How far the trunk spreads into roots, and how gnarled the limbs are, in percent"),
    PERCENT (150), .when = ROM_TRACED },
  { "foliage", ROM_PARAM_CHOICE, "deciduous", N_ ("Foliage"),
    N_ ("What the seasons do to the leaves"), .choices = foliages },
  { "leaf-colors", ROM_PARAM_COLORS, "summer", N_ ("Leaves"),
    N_ ("The colors of foliage, from shade to sun") },
  { "spring-colors", ROM_PARAM_COLORS, "#61772f;#8b9a42", N_ ("Spring leaves"),
    N_ ("The colors of young foliage"), .when = "season=spring foliage=deciduous|withering" },
  { "autumn-colors", ROM_PARAM_COLORS, "#6b6a2c;#a98a32;#96582a", N_ ("Autumn leaves"),
    N_ ("The colors of foliage in autumn"), .when = "season=autumn foliage=deciduous|withering" },
  { "winter-colors", ROM_PARAM_COLORS, "#6b543a;#a08a62", N_ ("Winter leaves"),
    N_ ("The colors of withered foliage"), .when = "season=winter foliage=withering" },
  { "leaf-shape", ROM_PARAM_CHOICE, "oval", N_ ("Leaf shape"), N_ ("The outline that ~L draws"),
    .choices = rom_blade_choices },
  { "leaf-gloss", ROM_PARAM_REAL, "40", N_ ("Gloss"), N_ ("How much the leaves shine, in percent"),
    PERCENT (100), .when = PHOTO },
  { "leaf-translucency", ROM_PARAM_REAL, "75", N_ ("Translucency"),
    N_ ("How much light passes through the leaves, in percent"), PERCENT (100), .when = PHOTO },
  { "leaf-underside", ROM_PARAM_REAL, "15", N_ ("Pale underside"),
    N_ ("How much paler the leaves are from below, in percent"), PERCENT (100), .when = PHOTO },
  { "petal-color", ROM_PARAM_COLOR, "#f6b8cf", N_ ("Petals"), N_ ("The color that ~P draws") },
  { "fruit-color", ROM_PARAM_COLOR, "#d1321f", N_ ("Fruit"), N_ ("The color that ~F draws") },
  { "opacity", ROM_PARAM_REAL, "100", N_ ("Opacity"), N_ ("Of the figure as a whole, in percent"),
    .min = 0, .max = 100, .slider_min = 0, .slider_max = 100, .unit = "%" },
  { NULL },
};
