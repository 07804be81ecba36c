/* L-System & Plants: the tool and its parameters. */
#include "core/base/text.h"
#include "core/lsystem/export/vectors.h"
#include "core/lsystem/grammar/constants.h"
#include "core/lsystem/looks.h"
#include "core/lsystem/photo/photo.h"
#include "core/lsystem/render/scene.h"
#include "core/scene/placement.h"

#define AGE_STEPS 10
#define SCATTERED "scatter=selection|path"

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

static const RomChoice outputs[] = {
  { "new-layer", N_ ("New layer") },
  { "drawable", N_ ("Current layer") },
  { "redraw", N_ ("Edit this layer") },
  { "new-image", N_ ("New image") },
  { "path", N_ ("Path") },
  { "growth-layers", N_ ("A layer per growth step") },
  { "svg", N_ ("SVG file") },
  { NULL, NULL },
};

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
  { "layout", ROM_PARAM_CHOICE, "single", N_ ("Show"),
    N_ ("Whether the earlier generations are drawn too, up to 16"), .choices = layouts,
    .when = "scatter=none" },

  { "scatter", ROM_PARAM_CHOICE, "none", N_ ("Plants"),
    N_ ("Grows many different individuals. The selection then marks where they are rooted, and "
        "does not clip them."),
    .section = N_ ("Scatter"), .choices = scatters, .flags = ROM_PARAM_STICKY },
  { "count", ROM_PARAM_INT, "12", N_ ("How many"), N_ ("How many plants there are"), .min = 1,
    .max = 2000, .slider_min = 1, .slider_max = 200,
    .flags = ROM_PARAM_LOGARITHMIC | ROM_PARAM_STICKY, .when = SCATTERED },
  { "perspective", ROM_PARAM_REAL, "55", N_ ("Perspective"),
    N_ ("How much smaller the plants at the back are, in percent"), .min = 0, .max = 95,
    .slider_min = 0, .slider_max = 95, .flags = ROM_PARAM_STICKY, .when = SCATTERED, .unit = "%" },

  { "new-ground", ROM_PARAM_BOOL, "false", N_ ("Move to new ground"),
    N_ ("In an edit, the plants leave their own ground for the present selection or path"),
    .flags = ROM_PARAM_STICKY | ROM_PARAM_ACTION, .when = SCATTERED " output=redraw" },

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
  { "ignore", ROM_PARAM_TEXT, "", N_ ("Ignore"),
    N_ ("The symbols that contexts look past, such as +-F"),
    .flags = ROM_PARAM_OPTIONAL | ROM_PARAM_NO_WIDGET },

  { "output", ROM_PARAM_CHOICE, "drawable", N_ ("Output"), N_ ("Where the result goes"),
    .choices = outputs, .flags = ROM_PARAM_STICKY },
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
  return rom_settings_is (settings, "scatter", "none")
             ? rom_placement_is_in_view (settings)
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

static int
count_frames (const RomSettings *settings)
{
  int usual = rom_rules_count_generations (settings) ? rom_settings_int (settings, "generations")
                                                     : AGE_STEPS;

  return rom_settings_is (settings, "output", "growth-layers")
             ? MAX ((int) rom_settings_real_or (settings, "steps", usual), 1)
             : 0;
}

static void
choose_frame (RomSettings *frame, int number, int n_frames)
{
  rom_settings_set_number (frame, "growth",
                           rom_settings_real (frame, "growth") * number / n_frames);
}

/* Paths and SVG files are made of the drawing's lines, whatever the style. */
static RomScene *
prepare (const RomSettings *settings, const RomStage *stage, RomJob *job, GError **error)
{
  if (!rom_settings_is (settings, "style", "photo") || rom_settings_is (settings, "output", "path")
      || rom_settings_is (settings, "output", "svg"))
    return rom_lsystem_prepare (settings, stage, job, error);
  if (rom_settings_is (settings, "layout", "single")
      || !rom_settings_is (settings, "scatter", "none"))
    return rom_photo_prepare (settings, stage, job, error);
  rom_fail_key (error, "layout", _ ("A photograph shows only the last generation."));
  return NULL;
}

/* One plant takes the place and the light of another, unless its preset has its own. */
static const char *const carried_keys[] = {
  "scale",  "offset-x", "offset-y", "rotation",   "sun-azimuth",  "sun-elevation", "overcast",
  "shadow", "exposure", "haze",     "haze-color", "ground-color", "quality",       NULL
};

static const RomGenerator generator = {
  .prepare = prepare,
  .navigate = rom_garden_navigate,
  .framing_keys = rom_placement_keys,
  .draft_shrink = 1,
  .spot_key = "scatter",
  .new_spots_key = "new-ground",
  .make_polylines = rom_lsystem_polylines,
  .save_svg = rom_lsystem_save_svg,
  .count_frames = count_frames,
  .choose_frame = choose_frame,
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
