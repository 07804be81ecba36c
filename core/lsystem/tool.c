/* L-System & Plants: the tool and its parameters. */
#include "core/base/text.h"
#include "core/lsystem/export/vectors.h"
#include "core/lsystem/grammar/constants.h"
#include "core/lsystem/looks.h"
#include "core/lsystem/paint/photo.h"
#include "core/lsystem/render/scene.h"
#include "core/lsystem/site/match.h"
#include "core/lsystem/site/standing.h"
#include "core/scene/placement.h"
#include "core/scene/reel.h"

#define PLACE_KEYS "scale", "offset-x", "offset-y", "rotation", "root-x", "root-y"
#define AGE_STEPS 10
#define SCATTERED "scatter=selection|path grow=free"

static const RomChoice layouts[] = {
  { "single", N_ ("The last generation") },
  { "row", N_ ("Generations side by side") },
  { "stack", N_ ("Generations stacked") },
  { NULL, NULL },
};

static const RomChoice scatters[] = {
  { "none", N_ ("One plant") },
  { "selection", N_ ("Across the selection") },
  { "path", N_ ("Along the active path") },
  { NULL, NULL },
};

static const RomChoice growths[] = {
  { "free", N_ ("Freely") },
  { "fill", N_ ("Into the selection’s shape") },
  { "climb", N_ ("Over the selection or path") },
  { NULL, NULL },
};

static const RomChoice parts[] = {
  { "all", N_ ("All") },
  { "shadow", N_ ("Shadow") },
  { "wood", N_ ("Wood") },
  { "foliage", N_ ("Foliage") },
  { "flowers", N_ ("Flowers") },
  { "depth", N_ ("Depth") },
  { NULL, NULL },
};

static const RomChoice outputs[] = {
  ROM_PIXEL_OUTPUTS,
  { "path", N_ ("Path") },
  { "layer-group", N_ ("A group with a layer per part") },
  { "growth-layers", N_ ("A layer per growth step") },
  { "svg", N_ ("SVG file") },
  { NULL, NULL },
};

static RomSpotSource
spot_source (const RomSettings *settings)
{
  return rom_settings_is (settings, "grow", "free")
             ? (RomSpotSource) rom_settings_choice (settings, "scatter")
             : ROM_SPOTS_SHAPE;
}

static gboolean
has_ground (const RomSettings *settings)
{
  return spot_source (settings) != ROM_SPOTS_NONE;
}

/* A whole landscape, which needs no selection, and brings its own place. */
static gboolean
is_landscape (const RomSettings *settings)
{
  return rom_settings_is (settings, "scatter", "selection")
         && !rom_settings_is_default (settings, "ground-depth");
}

static void
give_up_spots (RomSettings *settings)
{
  rom_settings_reset (settings, "grow");
  if (!is_landscape (settings))
    rom_settings_reset (settings, "scatter");
}

/* A landscape's offset suits the picture's lower edge, and would move it off a selection. */
static void
fit_to_spots (RomSettings *preset)
{
  if (is_landscape (preset))
    rom_settings_reset (preset, "offset-y");
}

static void
adopt (RomSettings *settings, const RomSettings *preset, const RomSettings *present)
{
  const char *const own[] = { "grow",     "scatter", "count",  "perspective", "scale", "offset-x",
                              "offset-y", "root-x",  "root-y", "distance",    NULL };

  for (const char *const *key = own;
       *key != NULL && (is_landscape (preset) || is_landscape (present)); key++)
    rom_settings_take (settings, preset, *key);
  /* All species have the one style, so it is the user's choice among them. */
  if (rom_settings_is (preset, "style", "photo")
      && !rom_settings_is (present, "style", "illustration"))
    rom_settings_take (settings, present, "style");
  if (rom_settings_is (settings, "style", "illustration"))
    rom_settings_reset (settings, "grow");
}

static const RomParam shape_params[] = {
  { "angle", ROM_PARAM_REAL, "22.5", N_ ("Angle"), N_ ("How far a turn goes, in degrees"),
    .section = N_ ("Shape"), .min = -3600, .max = 3600, .slider_min = 0, .slider_max = 180,
    .digits = 2, .unit = "°" },
  { "angle-right", ROM_PARAM_REAL, "", N_ ("Angle to the right"),
    N_ ("How far a right turn goes, if that differs"), .min = -3600, .max = 3600, .slider_min = 0,
    .slider_max = 180, .digits = 2, .flags = ROM_PARAM_OPTIONAL, .unit = "°" },
  { "heading", ROM_PARAM_REAL, "", N_ ("Direction"),
    N_ ("Heading: where the turtle first points. 0 is right and 90 is up. Each notation has its "
        "own default."),
    .min = -3600, .max = 3600, .slider_min = 0, .slider_max = 360, .digits = 1,
    .flags = ROM_PARAM_OPTIONAL, .unit = "°" },
  { "line-width", ROM_PARAM_REAL, "", N_ ("Line width"),
    N_ ("The width of the widest line in pixels, in place of the thickness"), .min = 0.01,
    .max = 5000, .slider_min = 0.5, .slider_max = 60, .digits = 1,
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_LOGARITHMIC, .unit = "px" },
  { "taper", ROM_PARAM_REAL, "", N_ ("Taper"),
    N_ ("How closely a branch’s width follows what it carries: 0 not at all, 0.5 like a real tree"),
    .min = 0, .max = 2, .slider_min = 0, .slider_max = 0.8, .digits = 2,
    .flags = ROM_PARAM_OPTIONAL },
  { "shrink", ROM_PARAM_REAL, "1", N_ ("Shortening"),
    N_ ("Each segment’s length, as a multiple of the one it grows from"), .min = 0.01, .max = 10,
    .slider_min = 0.5, .slider_max = 1, .digits = 3, .unit = "×" },
  { "bar-factor", ROM_PARAM_REAL, "0.5", N_ ("Bar length"),
    N_ ("A bar’s length, as a multiple of one produced a generation earlier"), .min = 0.01,
    .max = 10, .slider_min = 0.2, .slider_max = 1, .digits = 2, .when = "notation=depth-scaled",
    .unit = "×" },
  { "angle-jitter", ROM_PARAM_REAL, "0", N_ ("Uneven turns"),
    N_ ("Angle jitter: the most by which a turn varies at random, in degrees"), .min = 0,
    .max = 180, .slider_min = 0, .slider_max = 30, .digits = 1, .unit = "°" },
  { "length-jitter", ROM_PARAM_REAL, "0", N_ ("Uneven lengths"),
    N_ ("Length jitter: the most by which a length varies at random, in percent"), .min = 0,
    .max = 100, .slider_min = 0, .slider_max = 60, .unit = "%" },
  { "tropism", ROM_PARAM_REAL, "0", N_ ("Droop"),
    N_ ("Tropism: how much each segment bends down; below 0 it reaches up"), .min = -2, .max = 2,
    .slider_min = -0.4, .slider_max = 0.4, .digits = 3 },
  { NULL },
};

static const RomParam plant_params[] = {
  { "root-x", ROM_PARAM_REAL, "", N_ ("Root across"),
    N_ ("Where the plant stands, in percent of the target’s width. Its size is then its height, in "
        "percent of the target’s."),
    .min = -1000, .max = 1000, .slider_min = 0, .slider_max = 100, .digits = 1,
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_OF_ONE_PICTURE, .when = "scatter=none", .unit = "%" },
  { "root-y", ROM_PARAM_REAL, "", N_ ("Root down"),
    N_ ("Where the plant stands, in percent of the target’s height from its top"), .min = -1000,
    .max = 1000, .slider_min = 0, .slider_max = 100, .digits = 1,
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_OF_ONE_PICTURE, .when = "scatter=none", .unit = "%" },
  { "horizon", ROM_PARAM_REAL, "", N_ ("Horizon"),
    N_ ("The height of the eye, in percent from the top. Size and view then follow the "
        "perspective, and the size is that at the lower edge."),
    .min = -1000, .max = 95, .slider_min = 0, .slider_max = 95, .digits = 1,
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_STICKY | ROM_PARAM_OF_ONE_PICTURE, .unit = "%" },
  { "layout", ROM_PARAM_CHOICE, "single", N_ ("Show"),
    N_ ("Whether the earlier generations are drawn too, up to 16"), .choices = layouts,
    .when = "scatter=none" },

  { "grow", ROM_PARAM_CHOICE, "free", N_ ("Grow"),
    N_ ("Lets the crown fill the selection, or the plant climb over it as over a wall. Without a "
        "selection it follows the active path."),
    .section = N_ ("Shapes and Landscapes"), .choices = growths, .flags = ROM_PARAM_STICKY },
  { "scatter", ROM_PARAM_CHOICE, "none", N_ ("Plants"),
    N_ ("Grows many different individuals. The selection then marks where they are rooted, and "
        "does not clip them."),
    .choices = scatters, .flags = ROM_PARAM_STICKY, .when = "grow=free" },
  { "count", ROM_PARAM_INT, "12", N_ ("How many"), N_ ("How many plants there are"), .min = 1,
    .max = 50000, .slider_min = 1, .slider_max = 5000,
    .flags = ROM_PARAM_LOGARITHMIC | ROM_PARAM_STICKY, .when = SCATTERED },
  { "perspective", ROM_PARAM_REAL, "55", N_ ("Perspective"),
    N_ ("How much smaller the plants at the back are, in percent"), .min = 0, .max = 95,
    .slider_min = 0, .slider_max = 95, .flags = ROM_PARAM_STICKY, .when = SCATTERED, .unit = "%" },
  { "rows", ROM_PARAM_INT, "0", N_ ("Rows"),
    N_ ("In how many rows the plants run into the distance; 0 for none"), .min = 0, .max = 200,
    .slider_min = 0, .slider_max = 20, .when = "scatter=selection" },
  { "ground-depth", ROM_PARAM_REAL, "36", N_ ("Ground"),
    N_ ("Without a selection: how far up the ground goes, in percent of the target’s height"),
    .min = 0, .max = 100, .slider_min = 0, .slider_max = 100, .when = "scatter=selection",
    .unit = "%" },
  { "mix", ROM_PARAM_TEXT, "", N_ ("Mixed with"),
    N_ ("Other built-in species, each with how many there are for one of this, as in Silver Birch: "
        "0.3; Scots Pine: 2"),
    .flags = ROM_PARAM_OPTIONAL, .when = SCATTERED " " ROM_TRACED },
  { "age-spread", ROM_PARAM_REAL, "30", N_ ("Ages differ"),
    N_ ("How much younger the youngest plants are, in percent"), .min = 0, .max = 90,
    .slider_min = 0, .slider_max = 90, .when = SCATTERED " " ROM_TRACED, .unit = "%" },

  { "new-ground", ROM_PARAM_BOOL, "false", N_ ("Move to new ground"),
    N_ ("In an edit, the plants leave their own ground for the present selection or path"),
    .flags = ROM_PARAM_STICKY | ROM_PARAM_ACTION, .when = "output=redraw", .matters = has_ground },

  { "notation", ROM_PARAM_CHOICE, "standard", N_ ("Notation"),
    N_ ("Which symbols the turtle knows"), .choices = rom_notation_choices,
    .flags = ROM_PARAM_NO_WIDGET },
  { "axiom", ROM_PARAM_TEXT, "F", N_ ("Start with"),
    N_ ("The axiom: the word with which growth starts"), .flags = ROM_PARAM_NO_WIDGET },
  { "rule", ROM_PARAM_LIST, "F -> FF-[-F+F+F]+[+F-F-F]", N_ ("Rules"),
    N_ ("What each symbol becomes, one rule a line, such as F -> F[+F]F"),
    .flags = ROM_PARAM_NO_WIDGET, .dropped_by = "axiom" },
  { "constant", ROM_PARAM_LIST, "", N_ ("Constants"),
    N_ ("Named numbers for the rules, one a line, such as spread = 30 [10, 60]. Each gets a "
        "slider."),
    .flags = ROM_PARAM_NO_WIDGET },
  { "draw", ROM_PARAM_TEXT, "", N_ ("Also draw"),
    N_ ("Letters that draw a step as F does, such as AB"),
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_NO_WIDGET },
  { "move", ROM_PARAM_TEXT, "", N_ ("Also move"),
    N_ ("Letters that take a step without drawing, as f does"),
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_NO_WIDGET },
  { "ignore", ROM_PARAM_TEXT, "", N_ ("Ignore"),
    N_ ("The symbols that contexts look past, such as +-F"),
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_NO_WIDGET },

  { "output", ROM_PARAM_CHOICE, "drawable", N_ ("Output"), N_ ("Where the result goes"),
    .choices = outputs, .flags = ROM_PARAM_STICKY },
  { "depth-layer", ROM_PARAM_BOOL, "false", N_ ("With a depth layer"),
    N_ ("Adds a hidden layer in which near parts are light, for a lens blur or a fog"),
    .flags = ROM_PARAM_STICKY, .when = "output=layer-group" },
  { "part", ROM_PARAM_CHOICE, "all", N_ ("Part"), N_ ("Draws one layer of a group only"),
    .choices = parts, .flags = ROM_PARAM_NO_WIDGET },
  { "steps", ROM_PARAM_INT, "", N_ ("Steps"),
    N_ ("How many layers the growth is cut into; without a number, one for each generation, or ten "
        "ages of a species"),
    .min = 1, .max = 500, .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_STICKY,
    .when = "output=growth-layers" },
  { "file", ROM_PARAM_FILE, "", N_ ("File"), N_ ("The SVG file to write"),
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_STICKY, .when = "output=svg" },
  { NULL },
};

static const RomParam *const tables[] = { rom_style_params,
                                          rom_seed_params,
                                          rom_look_params,
                                          rom_background_params,
                                          shape_params,
                                          rom_placement_params,
                                          rom_viewpoint_params,
                                          plant_params,
                                          rom_new_image_params,
                                          rom_name_params,
                                          NULL };

/* Scattered plants have their places from their ground, and a size of their own. */
static gboolean
is_in_view (const RomSettings *settings)
{
  RomPoint root = rom_standing_root (settings);

  if (rom_standing_is_by_hand (settings) && !has_ground (settings))
    return fabs (root.x - 0.5) < 0.6 && fabs (root.y - 0.6) < 0.6
           && rom_standing_height (settings) > 0.02 && rom_standing_height (settings) < 3;
  return !has_ground (settings) ? rom_placement_is_in_view (settings)
                                : hypot (rom_settings_real (settings, "offset-x"),
                                         rom_settings_real (settings, "offset-y"))
                                          <= 10
                                      && rom_settings_real (settings, "scale") >= 3
                                      && rom_settings_real (settings, "scale") <= 250;
}

static char *
describe (const RomSettings *settings)
{
  const GPtrArray *rules = rom_settings_list (settings, "rule");
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *excerpt = NULL;

  for (guint i = 0; i < rules->len; i++)
    if (!rom_line_is_idle (rules->pdata[i]))
      g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "",
                              (const char *) rules->pdata[i]);
  excerpt = rom_text_excerpt (text->len > 0 ? text->str : rom_settings_text (settings, "axiom"));
  return g_strdup_printf (_ ("L-system %s"), excerpt);
}

static void
choose_frame (const RomReel *reel, RomSettings *frame, int number)
{
  rom_settings_set_number (frame, "growth",
                           rom_settings_real (frame, "growth") * number / reel->n_frames);
}

static RomReel *
make_reel (const RomSettings *settings, const RomStage *stage, RomJob *job, GError **error)
{
  int usual = rom_rules_count_generations (settings) ? rom_settings_int (settings, "generations")
                                                     : AGE_STEPS;
  RomReel *reel;

  if (!rom_settings_is (settings, "output", "growth-layers"))
    return NULL;
  reel = rom_reel_alloc (sizeof *reel, settings, stage);
  reel->n_frames = MAX ((int) rom_settings_real_or (settings, "steps", usual), 1);
  reel->choose = choose_frame;
  return reel;
}

/* Paths and SVG files are made of the drawing's lines, whatever the style. */
static RomScene *
prepare (const RomSettings *settings, const RomStage *stage, RomJob *job, GError **error)
{
  const char *traced_only = !rom_settings_is (settings, "grow", "free")                   ? "grow"
                            : rom_settings_is (settings, "output", "layer-group")         ? "output"
                            : !rom_settings_is (settings, "part", "all")                  ? "part"
                            : rom_settings_has (settings, "mix") && has_ground (settings) ? "mix"
                                                                                          : NULL;
  gboolean is_traced = !rom_settings_is (settings, "style", "illustration")
                       && !rom_settings_is (settings, "output", "path")
                       && !rom_settings_is (settings, "output", "svg");

  if (!is_traced && traced_only != NULL)
    rom_fail_key (error, traced_only,
                  _ ("This needs the style Photograph, Pen and ink or Watercolor, and pixels as "
                     "its output."));
  else if (!is_traced)
    return rom_lsystem_prepare (settings, stage, job, error);
  else if (rom_settings_is (settings, "layout", "single") || has_ground (settings))
    return rom_photo_prepare (settings, stage, job, error);
  else
    rom_fail_key (error, "layout", _ ("A photograph shows only the last generation."));
  return NULL;
}

/* One plant takes the place and the light of another, unless its preset has its own. */
static const char *const carried_keys[] = { PLACE_KEYS, ROM_MATCHED_KEYS, "shadow",  "haze",
                                            "distance", "brush",          "quality", NULL };

static const RomGenerator generator = {
  .prepare = prepare,
  .navigate = rom_garden_navigate,
  .framing_keys = (const char *const[]){ PLACE_KEYS, NULL },
  .draft_shrink = 1,
  .spot_source = spot_source,
  .spot_keys = (const char *const[]){ "scatter", "grow", NULL },
  .give_up_spots = give_up_spots,
  .fit_to_spots = fit_to_spots,
  .match = rom_lsystem_match,
  .matched_keys = (const char *const[]){ ROM_MATCHED_KEYS, NULL },
  .match_medium = rom_lsystem_match_medium,
  .adopt = adopt,
  .new_spots_key = "new-ground",
  .make_polylines = rom_lsystem_polylines,
  .save_svg = rom_lsystem_save_svg,
  .make_reel = make_reel,
  .describe = describe,
  .is_in_view = is_in_view,
  .carried_keys = carried_keys,
};

const RomTool rom_lsystem_tool = {
  .name = "lsystem",
  .title = N_ ("L-System & Plants"),
  .menu_label = N_ ("_L-System & Plants..."),
  .blurb = N_ ("Grow plants, curves and tilings from rewriting rules"),
  .tables = tables,
  .generator = &generator,
};
