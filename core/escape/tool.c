/* Mandelbrot & Julia: the tool and its parameters. */
#include "core/base/text.h"
#include "core/escape/indexed.h"
#include "core/escape/scene.h"
#include "core/escape/zoom.h"
#include "core/plane/sampler.h"

#define GRADIENT_MODES "coloring=smooth|histogram|distance|relief|stripe|trap|banded"

static const RomChoice planes[] = {
  { "mandelbrot", N_ ("Mandelbrot set") },
  { "julia", N_ ("Julia set") },
  { NULL, NULL },
};

static const RomChoice colorings[] = {
  { "smooth", N_ ("Smooth") },
  { "histogram", N_ ("Equalized") },
  { "distance", N_ ("Crisp filaments") },
  { "relief", N_ ("Relief") },
  { "stripe", N_ ("Stripes") },
  { "trap", N_ ("Orbit trap") },
  { "banded", N_ ("Bands") },
  { "linear", N_ ("Linear by count") },
  { "plain", N_ ("Black on white") },
  { "count", N_ ("Raw counts") },
  { "indexed", N_ ("By number, as Fractint") },
  { NULL, NULL },
};

static const RomChoice fates[] = {
  { "auto", N_ ("As suits the formula") },
  { "colored", N_ ("Colored") },
  { "inside", N_ ("Inside the set") },
  { NULL, NULL },
};

static gboolean
has_pinned_colors (const RomSettings *settings)
{
  return rom_settings_has (settings, "pinned-colors");
}

static const RomParam look_params[] = {
  { "formula", ROM_PARAM_TEXT, "z^2+c", N_ ("Formula"),
    N_ ("A name such as burning-ship, or any expression in z and c, such as z^3+(c-1)z-c"),
    .when = "statement=" },
  { "plane", ROM_PARAM_CHOICE, "mandelbrot", N_ ("Show"),
    N_ ("In a Mandelbrot set each point is a c; in a Julia set each is a starting z"),
    .choices = planes, .when = "statement=" },
  { "c", ROM_PARAM_TEXT, "-0.12+0.74i", N_ ("Julia point"), N_ ("The constant c of the Julia set"),
    .when = "plane=julia statement=" },
  { "coloring", ROM_PARAM_CHOICE, "smooth", N_ ("Coloring"),
    N_ ("How an orbit’s escape becomes a color. Raw counts need a floating-point layer."),
    .choices = colorings },
  { "gradient", ROM_PARAM_GRADIENT, "twilight", N_ ("Gradient"), N_ ("The colors outside the set"),
    .when = GRADIENT_MODES "|linear|indexed" },
  { "density", ROM_PARAM_REAL, "1", N_ ("Color repeats"),
    N_ ("Density: how quickly the colors follow each other"), .min = 0.001, .max = 1000,
    .slider_min = 0.2, .slider_max = 12, .digits = 2, .flags = ROM_PARAM_LOGARITHMIC,
    .when = GRADIENT_MODES, .unit = "×" },
  { "offset", ROM_PARAM_REAL, "0", N_ ("Shift colors"),
    N_ ("Where the colors start, in percent of the gradient"), .min = -200, .max = 200,
    .slider_min = 0, .slider_max = 200, .when = GRADIENT_MODES "|indexed", .unit = "%" },
  { "light-angle", ROM_PARAM_REAL, "135", N_ ("Light from"),
    N_ ("Where the light comes from, in degrees counter-clockwise from the right"), .min = -360,
    .max = 360, .slider_min = 0, .slider_max = 360, .when = "coloring=relief", .unit = "°" },
  { "inside", ROM_PARAM_COLOR, "#000000", N_ ("Inside"),
    N_ ("The color of the points that do not escape; without one, the gradient’s last"),
    .section = N_ ("More Colors"), .flags = ROM_PARAM_OPTIONAL,
    .when = GRADIENT_MODES "|linear|plain" },
  { "outside", ROM_PARAM_COLOR, "", N_ ("Outside"),
    N_ ("One color for the points that escape, in place of the gradient"),
    .flags = ROM_PARAM_OPTIONAL, .when = GRADIENT_MODES "|linear|plain" },
  { "period", ROM_PARAM_REAL, "", N_ ("Repeat every"),
    N_ ("The iterations that one run of the gradient takes; without a number, the colors follow "
        "the view"),
    .min = 0.01, .max = 1e9, .digits = 1, .flags = ROM_PARAM_OPTIONAL,
    .when = "coloring=smooth|distance|relief|banded" },
  { "pinned-colors", ROM_PARAM_TEXT, "", N_ ("Pinned colors"),
    N_ ("Counts with their heights on the gradient, as the frames of a zoom have them; without "
        "them, the colors follow the view"),
    .flags = ROM_PARAM_OPTIONAL, .when = GRADIENT_MODES, .matters = has_pinned_colors },
  { NULL },
};

static const RomChoice mirrors[] = {
  { "none", N_ ("None") },
  { "x", N_ ("In the real axis") },
  { "y", N_ ("In the imaginary axis") },
  { "xy", N_ ("In both axes") },
  { "origin", N_ ("Through the origin") },
  { NULL, NULL },
};

static const RomParam point_params[] = {
  { "mirror", ROM_PARAM_CHOICE, "none", N_ ("Mirror"),
    N_ ("Repeats the upper or the left half of the plane, whether the formula is symmetric or not"),
    .choices = mirrors },
  { "invert", ROM_PARAM_REAL, "", N_ ("Invert"),
    N_ ("Turns the plane inside out, in a circle of this radius"), .min = 1e-100, .max = 1e100,
    .digits = 2, .flags = ROM_PARAM_OPTIONAL },
  { "invert-center", ROM_PARAM_TEXT, "0", N_ ("Its center"),
    N_ ("The center of the circle of inversion") },
  { NULL },
};

static const RomParam statement_params[] = {
  { "statement", ROM_PARAM_LIST, "", N_ ("Statements"),
    N_ ("A formula as in Fractint’s .frm files, in place of the one line: a start, a colon, a "
        "loop, and last the test for going on"),
    .flags = ROM_PARAM_NO_WIDGET },
  { "p", ROM_PARAM_LIST, "", N_ ("Parameter"),
    N_ ("The complex numbers p1 to p5 of the statements; 0 if absent"),
    .flags = ROM_PARAM_NO_WIDGET },
  { "fn", ROM_PARAM_LIST, "", N_ ("Function"),
    N_ ("The functions fn1 to fn4 of the statements; sin, sqr, sinh and cosh if absent"),
    .flags = ROM_PARAM_NO_WIDGET },
  { NULL },
};

static const RomParam quality_params[] = {
  { "iterations", ROM_PARAM_INT, "", N_ ("Detail"),
    N_ ("Iterations: how long an orbit is followed; without a number it follows the view"),
    .section = N_ ("Quality"), .min = 1, .max = 2e9, .flags = ROM_PARAM_OPTIONAL },
  { "bailout", ROM_PARAM_REAL, "2", N_ ("Escape radius"),
    N_ ("Bailout: the radius beyond which an orbit has escaped. The smooth colorings use at least "
        "1000."),
    .min = 1e-6, .max = 1e100, .digits = 2 },
  { "start", ROM_PARAM_TEXT, "", N_ ("Starting z"),
    N_ ("Where orbits start, such as 0.5, c or c^(1/4); without it, at the formula’s usual point"),
    .flags = ROM_PARAM_OPTIONAL, .when = "plane=mandelbrot statement=" },
  { "converged", ROM_PARAM_CHOICE, "auto", N_ ("Converging orbits"),
    N_ ("Whether an orbit that settles on a point is colored by how soon it does, as Nova and "
        "Magnet need"),
    .choices = fates, .when = "statement=" },
  { NULL },
};

static const RomParam corner_params[] = {
  { "sample-corner", ROM_PARAM_BOOL, "false", N_ ("Sample at pixel corners"),
    N_ ("Move all samples half a pixel up and left, as Fractal Explorer does"),
    .flags = ROM_PARAM_NO_WIDGET },
  { "sample-edges", ROM_PARAM_BOOL, "false", N_ ("Sample on the edges"),
    N_ ("Spread the samples so that the outermost lie on the view’s edges, as Fractint does"),
    .flags = ROM_PARAM_NO_WIDGET },
  { NULL },
};

static const RomParam *const tables[] = {
  look_params,          rom_indexed_params, rom_view_params,
  point_params,         statement_params,   quality_params,
  rom_sampling_params,  corner_params,      rom_zoom_output_params,
  rom_new_image_params, rom_name_params,    NULL
};

static char *
describe (const RomSettings *settings)
{
  const char *formula = rom_settings_text (settings, "formula");
  gboolean is_usual = rom_settings_is_default (settings, "formula");
  g_autofree char *excerpt = rom_text_excerpt (formula);
  g_autofree char *c = rom_text_excerpt (rom_settings_text (settings, "c"));
  const char *label = excerpt;

  for (const RomNamedFormula *named = rom_formula_names (); named->name != NULL; named++)
    label = g_str_equal (named->name, formula) ? _ (named->label) : label;
  if (rom_loop_has_statements (settings))
    return g_strdup (_ ("Formula"));
  if (rom_settings_is (settings, "plane", "mandelbrot"))
    return g_strdup (is_usual ? _ ("Mandelbrot set") : label);
  return g_strdup_printf ("%s %s%s%s", _ ("Julia set"), c, is_usual ? "" : ", ",
                          is_usual ? "" : label);
}

const RomTool rom_escape_tool = {
  .name = "escape-time",
  .title = N_ ("Mandelbrot & Julia"),
  .menu_label = N_ ("_Mandelbrot & Julia..."),
  .blurb = N_ ("Explore the Mandelbrot set, Julia sets and any formula of your own"),
  .tables = tables,
  .migrate = rom_formula_migrate,
  .defaults = (const char *const[]){ "center-re", "-0.6", "width", "4.4", NULL },
  .generator = &(const RomGenerator){ rom_escape_prepare, rom_escape_navigate, rom_view_keys, 6,
                                      .make_reel = rom_zoom_reel_new, .describe = describe },
};
