/* Fractal Flame: the tool and its parameters. */
#include "core/base/text.h"
#include "core/flame/camera.h"
#include "core/flame/scene.h"

#define MAPS                                                                                       \
  "weight=1 color=0 coefs=0.7,0.7,-0.7,0.7,0.3,0 julian=1 julian_power=2 julian_dist=-1\n"         \
  "weight=0.4 color=0.6 julian=0.3 julian_power=9 julian_dist=-1\n"                                \
  "weight=0.15 color=1 bubble=0.25 pre_blur=2"

static const RomParam look_params[] = {
  { "map", ROM_PARAM_LIST, MAPS, N_ ("Maps"),
    N_ ("Words as in a .flame file, such as weight=1 color=0.5 coefs=1,0,0,1,0,0 julian=1 "
        "julian_power=3"),
    .flags = ROM_PARAM_NO_WIDGET },
  { "final", ROM_PARAM_TEXT, "", N_ ("Final map"),
    N_ ("A map that every point is seen through, written as the others are"),
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_NO_WIDGET },
  { "gradient", ROM_PARAM_GRADIENT, "sunset", N_ ("Gradient"),
    N_ ("The colors that the maps pick from") },
  { "background", ROM_PARAM_COLOR, "#000000", N_ ("Background"),
    N_ ("The color behind the figure") },
  { "brightness", ROM_PARAM_REAL, "4", N_ ("Brightness"),
    N_ ("Multiplies the logarithm of the density"), .min = 0, .max = 1e6, .slider_min = 0.3,
    .slider_max = 200, .digits = 2, .flags = ROM_PARAM_LOGARITHMIC },
  { "gamma", ROM_PARAM_REAL, "3", N_ ("Faint parts"),
    N_ ("Gamma: higher values bring out the faint parts"), .min = 0.1, .max = 100, .slider_min = 1,
    .slider_max = 6, .digits = 2 },
  { "vibrancy", ROM_PARAM_REAL, "1", N_ ("Vibrancy"),
    N_ ("At 1 the colors stay pure, and at 0 they turn pastel"), .min = 0, .max = 100,
    .slider_min = 0, .slider_max = 1, .digits = 2 },
  { "symmetry", ROM_PARAM_INT, "1", N_ ("Symmetry"),
    N_ ("So many turned copies; a negative number mirrors them too"), .min = -100, .max = 100,
    .slider_min = -8, .slider_max = 8 },

  { "highlight-power", ROM_PARAM_REAL, "1", N_ ("Highlights"),
    N_ ("How quickly the brightest parts turn white; at -1 they are clipped, and change their hue"),
    .section = N_ ("More Colors"), .min = -1, .max = 100, .slider_min = -1, .slider_max = 3,
    .digits = 2 },
  { "gamma-threshold", ROM_PARAM_REAL, "0.02", N_ ("Threshold"),
    N_ ("Below this density the faint parts are held back, which hides grain"), .min = 0,
    .max = 100, .slider_min = 0, .slider_max = 0.3, .digits = 3 },
  { "blend-colors", ROM_PARAM_BOOL, "true", N_ ("Blend the colors"),
    N_ ("Without this, the gradient has 256 steps") },
  { NULL },
};

static const RomParam quality_params[] = {
  { "quality", ROM_PARAM_REAL, "200", N_ ("Quality"), N_ ("Samples for each pixel"),
    .section = N_ ("Quality"), .min = 0.01, .max = 1e6, .slider_min = 10, .slider_max = 5000,
    .flags = ROM_PARAM_LOGARITHMIC },
  { "supersample", ROM_PARAM_INT, "2", N_ ("Smooth edges"),
    N_ ("Supersampling: cells per side of a pixel"), .min = 1, .max = 4, .slider_min = 1,
    .slider_max = 4, .unit = "×" },
  { "filter", ROM_PARAM_REAL, "0.5", N_ ("Softness"),
    N_ ("The radius of the filter that makes pixels of the cells"), .min = 0, .max = 10,
    .slider_min = 0.1, .slider_max = 2, .digits = 2, .unit = "px" },
  { "estimator-radius", ROM_PARAM_REAL, "5", N_ ("Widest blur"),
    N_ ("Density estimation: the radius that a lone point is spread over"), .min = 0, .max = 30,
    .slider_min = 0, .slider_max = 20, .digits = 1, .unit = "px" },
  { "estimator-minimum", ROM_PARAM_REAL, "0", N_ ("Least blur"),
    N_ ("The radius that the densest parts are spread over"), .min = 0, .max = 30, .slider_min = 0,
    .slider_max = 3, .digits = 1, .unit = "px" },
  { "estimator-curve", ROM_PARAM_REAL, "0.5", N_ ("Sharpening"),
    N_ ("How quickly the blur shrinks as points gather"), .min = 0.01, .max = 10, .slider_min = 0.1,
    .slider_max = 1, .digits = 2 },
  { NULL },
};

static const RomParam *const tables[] = { look_params,       rom_camera_params,
                                          quality_params,    rom_seed_params,
                                          rom_output_params, rom_new_image_params,
                                          rom_name_params,   NULL };

static char *
describe (const RomSettings *settings)
{
  return g_strdup_printf (_ ("Flame (maps: %u)"), rom_settings_list (settings, "map")->len);
}

const RomTool rom_flame_tool = {
  .name = "flame",
  .title = N_ ("Fractal Flame"),
  .menu_label = N_ ("Fractal F_lame..."),
  .blurb = N_ ("Draw a glowing figure from maps that bend the plane"),
  .tables = tables,
  .generator = &(const RomGenerator){ rom_flame_prepare, rom_camera_navigate, rom_camera_keys, 1,
                                      .describe = describe },
};
