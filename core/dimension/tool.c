/* Fractal Dimension: the tool and its parameters. */
#include "core/dimension/find/coast/marks.h"

static const RomChoice finds[] = {
  { "ink", N_ ("A figure in one ink") },           { "coast", N_ ("A coast on a map") },
  { "selection", N_ ("The selection’s outline") }, { "path", N_ ("The active path") },
  { "lines", N_ ("Lines in a photograph") },       { NULL, NULL },
};

static const RomChoice measures[] = {
  { "shape", N_ ("The whole shape") },
  { "outline", N_ ("Its outline") },
  { "skeleton", N_ ("Its skeleton") },
  { NULL, NULL },
};

static const RomChoice keeps[] = {
  { "all", N_ ("All pieces") },
  { "largest", N_ ("The largest piece") },
  { "marked", N_ ("The marked coast") },
  { NULL, NULL },
};

static const RomChoice inks[] = {
  { "auto", N_ ("Automatic") },
  { "dark", N_ ("Dark on light") },
  { "light", N_ ("Light on dark") },
  { "opaque", N_ ("Opaque on transparent") },
  { NULL, NULL },
};

static const RomChoice methods[] = {
  { "box", N_ ("Box counting") },
  { "divider", N_ ("Divider walk") },
  { "minkowski", N_ ("Minkowski dilation") },
  { "differential", N_ ("Gray texture") },
  { "correlation", N_ ("Correlation") },
  { "mass-radius", N_ ("Mass-radius") },
  { NULL, NULL },
};

static const RomChoice series[] = {
  { "auto", N_ ("Four to each doubling") },
  { "powers", N_ ("Powers of a base") },
  { "fractions", N_ ("Fractions of the height") },
  { NULL, NULL },
};

static const RomChoice eaches[] = {
  { "all", N_ ("All together") },
  { "piece", N_ ("Each piece") },
  { "label", N_ ("Each label") },
  { NULL, NULL },
};

static const RomChoice masses[] = {
  { "auto", N_ ("Automatic") },
  { "ink", N_ ("The ink") },
  { "gray", N_ ("The gray levels") },
  { NULL, NULL },
};

static const RomChoice plots[] = {
  { "counts", N_ ("Counts") },
  { "methods", N_ ("Methods") },
  { "spectrum", N_ ("Spectrum") },
  { "objects", N_ ("Objects") },
  { NULL, NULL },
};

#define INK_METHODS "method=box|divider|minkowski|correlation|mass-radius"

#define BY_INK "find=ink|coast inside= outside="

static const RomParam params[] = {
  { "find", ROM_PARAM_CHOICE, "ink", N_ ("Find"),
    N_ ("What is measured. A map may have many tints, names and lines; a figure has one ink."),
    .choices = finds, .when = INK_METHODS },
  { "measure", ROM_PARAM_CHOICE, "shape", N_ ("Measure"),
    N_ ("A solid shape has the dimension 2. For a coast, measure the outline of the land."),
    .choices = measures, .when = INK_METHODS " find=ink|coast|lines keep=all|largest" },
  { "keep", ROM_PARAM_CHOICE, "all", N_ ("Keep"),
    N_ ("The largest piece leaves out islands, lakes and lettering. The marked coast lies between "
        "marked land and marked sea."),
    .choices = keeps, .when = INK_METHODS " find=ink|coast|selection|lines" },
  { "sensitivity", ROM_PARAM_REAL, "100", N_ ("Sensitivity"),
    N_ ("More finds fainter lines, and less leaves out more of the grain"), .min = 20, .max = 400,
    .slider_min = 40, .slider_max = 200, .when = INK_METHODS " find=lines", .unit = "%" },
  { "inside", ROM_PARAM_LIST, "", N_ ("Land"),
    N_ ("A stroke on land, as x y x y … in the layer’s pixels"), .flags = ROM_PARAM_NO_WIDGET },
  { "outside", ROM_PARAM_LIST, "", N_ ("Sea"),
    N_ ("A stroke on the sea, as x y x y … in the layer’s pixels"), .flags = ROM_PARAM_NO_WIDGET },
  { "ink-color", ROM_PARAM_COLOR, "", N_ ("Ink color"),
    N_ ("The color of the land or line. Click on the preview to pick it."),
    .flags = ROM_PARAM_OF_ONE_PICTURE | ROM_PARAM_OPTIONAL | ROM_PARAM_STICKY,
    .when = INK_METHODS " " BY_INK },
  { "method", ROM_PARAM_CHOICE, "box", N_ ("Method"), N_ ("How the dimension is measured"),
    .choices = methods },
  { "each", ROM_PARAM_CHOICE, "all", N_ ("Objects"),
    N_ ("Also measures each connected piece, or each level or color of a label image, for a row of "
        "the CSV file"),
    .choices = eaches, .when = INK_METHODS },

  { "ink", ROM_PARAM_CHOICE, "auto", N_ ("Ink"), N_ ("What counts as the figure"),
    .section = N_ ("From Scan to Ink"), .choices = inks,
    .when = "find=ink|coast|lines inside= outside= ink-color=" },
  { "threshold", ROM_PARAM_REAL, "", N_ ("Threshold"),
    N_ ("The brightness or opacity that parts ink from paper, in percent"), .min = 0, .max = 100,
    .slider_min = 0, .slider_max = 100, .flags = ROM_PARAM_OF_ONE_PICTURE | ROM_PARAM_OPTIONAL,
    .when = BY_INK " ink-color=", .unit = "%" },
  { "tolerance", ROM_PARAM_REAL, "", N_ ("Tolerance"),
    N_ ("How far a color may be from the ink color, in percent of black to white"), .min = 0,
    .max = 100, .slider_min = 0, .slider_max = 50, .digits = 1,
    .flags = ROM_PARAM_OF_ONE_PICTURE | ROM_PARAM_OPTIONAL, .when = BY_INK, .unit = "%" },
  { "specks", ROM_PARAM_INT, "", N_ ("Specks"),
    N_ ("Pieces up to this many pixels across are dirt; 0 keeps them all"), .min = 0, .max = 10000,
    .slider_min = 0, .slider_max = 50, .flags = ROM_PARAM_OPTIONAL, .when = "keep=all",
    .unit = "px" },
  { "even-lighting", ROM_PARAM_BOOL, "true", N_ ("Even out the lighting"),
    N_ ("Take slow changes of brightness out of the page before looking for ink") },

  { "range-min", ROM_PARAM_REAL, "", N_ ("Fit from"),
    N_ ("The smallest size that the line is fitted to, in pixels"),
    .section = N_ ("Sizes and Grids"), .min = 0, .max = 1e6, .digits = 1,
    .flags = ROM_PARAM_OF_ONE_PICTURE | ROM_PARAM_OPTIONAL, .unit = "px" },
  { "range-max", ROM_PARAM_REAL, "", N_ ("Fit up to"),
    N_ ("The largest size that the line is fitted to, in pixels"), .min = 0, .max = 1e6,
    .digits = 1, .flags = ROM_PARAM_OF_ONE_PICTURE | ROM_PARAM_OPTIONAL, .unit = "px" },
  { "box-sizes", ROM_PARAM_TEXT, "", N_ ("List of sizes"),
    N_ ("Sizes in pixels, such as 1;3;9, or fractions of the figure’s height, such as 1/4;1/8"),
    .flags = ROM_PARAM_OPTIONAL },
  { "series", ROM_PARAM_CHOICE, "auto", N_ ("Series"),
    N_ ("Which sizes are tried. The fractions are five sizes, from a quarter of the figure down."),
    .choices = series, .when = "box-sizes=" },
  { "base", ROM_PARAM_REAL, "2", N_ ("Base"), N_ ("The ratio of each size to the one before"),
    .min = 1.05, .max = 100, .digits = 2, .when = "series=powers|fractions", .unit = "×" },
  { "grids", ROM_PARAM_INT, "", N_ ("Grids"),
    N_ ("How many positions of the grid are averaged; without a number, all. 1 gives the plain "
        "textbook count."),
    .min = 1, .max = 256, .flags = ROM_PARAM_OPTIONAL, .when = "method=box" },

  { "scale", ROM_PARAM_REAL, "", N_ ("Length of a pixel"),
    N_ ("In the unit below, for sizes and lengths in the real world"),
    .section = N_ ("Scale and Extras"), .min = 1e-12, .max = 1e12, .digits = 4,
    .flags = ROM_PARAM_OF_ONE_PICTURE | ROM_PARAM_OPTIONAL | ROM_PARAM_STICKY },
  { "unit", ROM_PARAM_TEXT, "km", N_ ("Unit"), N_ ("The name of the scale’s unit"),
    .flags = ROM_PARAM_STICKY },
  { "lacunarity", ROM_PARAM_BOOL, "false", N_ ("Lacunarity"),
    N_ ("Also measure how unevenly the ink fills gliding boxes"), .when = "method=box" },
  { "moments", ROM_PARAM_TEXT, "", N_ ("D(q) for"),
    N_ ("Also measure the generalized dimensions for these q, such as 0;1;2"),
    .flags = ROM_PARAM_OPTIONAL, .when = "method=box" },
  { "mass", ROM_PARAM_CHOICE, "auto", N_ ("Mass"),
    N_ ("What D(q), lacunarity and the map weigh. Gray is brightness, or darkness if the ink is "
        "dark. Automatic takes it for D(q) of a picture without ink and paper."),
    .choices = masses, .when = "method=box find=ink" },

  { "plot", ROM_PARAM_CHOICE, "counts", N_ ("Plot"),
    N_ ("What the plot shows: the counts, all methods side by side, D(q) and f(α), or each object. "
        "The report then has those too."),
    .choices = plots, .flags = ROM_PARAM_NO_WIDGET },
  { "all-layers", ROM_PARAM_BOOL, "false", N_ ("All layers"),
    N_ ("Measures each layer of the image, for a row of the CSV file"),
    .flags = ROM_PARAM_NO_WIDGET | ROM_PARAM_ACTION },
  { "folder", ROM_PARAM_FILE, "", N_ ("Folder"),
    N_ ("Measures each picture in this folder, for a row of the CSV file"),
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_NO_WIDGET },
  { "csv-file", ROM_PARAM_FILE, "", N_ ("CSV file"), N_ ("Where to save the report"),
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_NO_WIDGET },
  { "plot-file", ROM_PARAM_FILE, "", N_ ("Plot file"),
    N_ ("Where to save the plot, as .svg, .pdf or .png"),
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_NO_WIDGET },
  { "text-file", ROM_PARAM_FILE, "", N_ ("Text file"),
    N_ ("Where to save the result in words, with its method and range"),
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_NO_WIDGET },
  { "ink-file", ROM_PARAM_FILE, "", N_ ("Ink file"),
    N_ ("Where to save the counted pixels, as a PNG of the layer’s size, black on white"),
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_NO_WIDGET },
  { "select", ROM_PARAM_BOOL, "false", N_ ("Select"),
    N_ ("Replaces the selection by the land or the figure that was found"),
    .flags = ROM_PARAM_NO_WIDGET | ROM_PARAM_ACTION },
  { "grid-layer", ROM_PARAM_REAL, "", N_ ("Add grid layer"),
    N_ ("Adds a layer that shows the occupied boxes of this size in pixels"), .min = 1, .max = 1e6,
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_NO_WIDGET | ROM_PARAM_ACTION, .unit = "px" },
  { "map-layer", ROM_PARAM_BOOL, "false", N_ ("Add map layer"),
    N_ ("Adds a layer that shows the local dimension in colors, with a legend"),
    .flags = ROM_PARAM_NO_WIDGET | ROM_PARAM_ACTION },
  { NULL },
};

static const RomParam *const tables[] = { params, rom_name_params, NULL };

const RomTool rom_dimension_tool = {
  .name = "dimension",
  .title = N_ ("Fractal Dimension"),
  .menu_label = N_ ("Fractal _Dimension..."),
  .blurb = N_ ("Measure the fractal dimension of a drawing, a scan or a texture"),
  .tables = tables,
  .take_marks = rom_marks_take,
};
