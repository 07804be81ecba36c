/* Newton Basins: the tool, its parameters and its scene. */
#include "core/base/random.h"
#include "core/base/text.h"
#include "core/formulas/migrate.h"
#include "core/newton/solver.h"
#include "core/plane/sampler.h"

#define PROBE_SIDE 16
#define GOLDEN_RATIO 0.6180339887498949
/* Up to this many roots share the gradient out evenly. */
#define FEW_ROOTS 8

typedef enum
{
  SHADED,
  GLOW,
  BANDED,
  FLAT
} Mode;

/* A sample's a is its root's place in the gradient. */
typedef struct
{
  RomPlaneScene plane;
  RomSolver *solver;
  Mode mode;
  RomGradient gradient;
  RomColor lost;
  float contrast;
  float quick;      /* the count of the view's faster orbits */
  float typical;    /* how many more its usual ones take */
  float last_place; /* of the roots in the gradient: short of its end, if that is also its start */
} Scene;

static float
place_of (const Scene *scene, int root, double complex z)
{
  guint n = scene->solver->roots->len;

  if (root < 0)
    return (float) rom_random_unit (llrint (fmod (creal (z), 1e9) * 16 + 0.123),
                                    llrint (fmod (cimag (z), 1e9) * 16 + 0.123));
  if (n > FEW_ROOTS && !scene->solver->is_polynomial)
    return (float) fmod (root * GOLDEN_RATIO, 1);
  return scene->last_place * (float) root / (float) MAX (n - 1, 1);
}

static void
trace (const RomPlaneScene *plane, const RomPoint *at, int n, RomSample *samples, const RomJob *job)
{
  const Scene *scene = (const Scene *) plane;
  double edge = 2 * log (scene->solver->task.tolerance);
  RomBatch batch;
  int root = -1;
  float place = 0;

  rom_plane_scene_locate (plane, at, n, &batch);
  plane->kernels->newton (&scene->solver->task, &batch, job);
  plane->kernels->log (batch.last, n);
  plane->kernels->log (batch.before, n);
  for (int i = 0; i < n; i++)
    {
      double complex z = CMPLX (batch.re[i], batch.im[i]);
      int found = batch.count[i] > 0 ? rom_solver_identify (scene->solver, z, root) : root;

      if (batch.count[i] > 0 && (found != root || found < 0))
        place = place_of (scene, found, z);
      root = found;
      samples[i] = (RomSample){ batch.count[i],
                                (float) (edge - batch.last[i])
                                    / (float) (batch.before[i] - batch.last[i] + 1e-9),
                                place };
    }
}

static inline RomColor
shade_one (const Scene *scene, const RomSample *sample)
{
  RomColor color = rom_gradient_at (&scene->gradient, sample->a);
  float count = (float) sample->count - (scene->mode == BANDED ? 0 : sample->fraction);
  float x = MAX (count - scene->quick, 0) / scene->typical * scene->contrast,
        light = 1 / (1 + 0.35f * x * x);

  if (scene->mode == FLAT)
    return color;
  if (scene->mode == GLOW)
    return rom_color_mix (rom_color_scale (color, 0.015f + (1 - light) * (1 - light)),
                          (RomColor){ 1, 1, 1, color.a }, x * x * x / (x * x * x + 500));
  return rom_color_scale (color, 0.01f + 0.99f * light * light);
}

static void
shade (const RomPlaneScene *plane, const RomSample *samples, int n, RomColor *colors)
{
  const Scene *scene = (const Scene *) plane;

  for (int i = 0; i < n; i++)
    colors[i] = samples[i].count > 0 ? shade_one (scene, &samples[i]) : scene->lost;
}

static int
compare_samples (const void *a, const void *b)
{
  const RomSample *p = a, *q = b;

  return p->count != q->count ? p->count - q->count
                              : (p->fraction < q->fraction) - (p->fraction > q->fraction);
}

/* Shading follows the counts in view, so that it has the same depth at any zoom. */
static void
expose (Scene *scene, const RomJob *job)
{
  g_autofree RomSample *samples = rom_plane_scene_probe (&scene->plane, PROBE_SIDE, job);
  int n = PROBE_SIDE * PROBE_SIDE, lost = 0;
  const RomSample *quick, *usual;

  qsort (samples, n, sizeof *samples, compare_samples);
  while (lost < n - 1 && samples[lost].count == 0)
    lost++;
  quick = &samples[lost + (n - lost) / 50];
  usual = &samples[lost + (n - lost) * 2 / 3];
  scene->quick = (float) quick->count - quick->fraction - 1;
  scene->typical = MAX ((float) usual->count - usual->fraction - scene->quick, 4);
}

static void
clear (RomScene *base)
{
  Scene *scene = (Scene *) base;

  rom_plane_scene_clear (&scene->plane);
  g_clear_pointer (&scene->solver, rom_solver_free);
}

static void
read_colors (Scene *scene, const RomSettings *settings, const RomStage *stage)
{
  float n_roots = (float) MAX (scene->solver->roots->len, 1);

  scene->mode = rom_settings_choice (settings, "coloring");
  scene->gradient = stage->gradient;
  scene->lost = rom_stage_color (stage, settings, "lost-color");
  scene->contrast = (float) rom_settings_real (settings, "contrast");
  scene->last_place = rom_gradient_is_cyclic (&stage->gradient) ? (n_roots - 1) / n_roots : 1;
  scene->plane.scene.opaque &= scene->lost.a >= 1;
}

/* Near 0, doubles tell very small pixels apart. */
#define SMALLEST_SCALE 1e-100

static RomScene *
prepare (const RomSettings *settings, const RomStage *stage, RomJob *job, GError **error)
{
  const char *const traced[] = { "function", "relaxation", "iterations", NULL };
  Scene *scene = rom_scene_alloc (sizeof *scene, stage);
  g_autoptr (RomScene) base = &scene->plane.scene;
  guint n_roots;

  base->clear = clear;
  scene->plane.trace = trace;
  scene->plane.shade = shade;
  if (!rom_plane_scene_init (&scene->plane, settings, stage, error)
      || !rom_view_check_doubles (&scene->plane.view, stage, SMALLEST_SCALE, error))
    return NULL;
  scene->solver = rom_solver_new (settings, &scene->plane.view, job, error);
  if (scene->solver == NULL)
    return NULL;
  read_colors (scene, settings, stage);
  rom_plane_scene_set_key (&scene->plane, settings, traced, scene->last_place < 1);
  expose (scene, job);
  n_roots = scene->solver->roots->len;
  base->note = g_strdup_printf (
      scene->solver->is_polynomial
          ? g_dngettext (GETTEXT_PACKAGE, "%u distinct root", "%u distinct roots", n_roots)
          : g_dngettext (GETTEXT_PACKAGE, "%u root found", "%u roots found", n_roots),
      n_roots);
  return rom_job_check (job, error) ? g_steal_pointer (&base) : NULL;
}

static gboolean
navigate (RomSettings *settings, const RomStage *stage, const RomGesture *gesture)
{
  return rom_view_navigate_within (settings, stage, gesture, SMALLEST_SCALE);
}

static const RomChoice colorings[] = {
  { "shaded", N_ ("Shaded by speed") },
  { "glow", N_ ("Glowing borders") },
  { "banded", N_ ("Bands") },
  { "flat", N_ ("Flat") },
  { NULL, NULL },
};

static const RomParam look_params[] = {
  { "function", ROM_PARAM_TEXT, "z^3-1", N_ ("Function"),
    N_ ("Any function of z, such as z^8+15z^4-16 or sin(z)") },
  { "relaxation", ROM_PARAM_TEXT, "1", N_ ("Twist"),
    N_ ("Relaxation: multiplies each step. 1 is the plain method, and a number such as 1+0.5i "
        "twists the basins.") },
  { "coloring", ROM_PARAM_CHOICE, "shaded", N_ ("Coloring"),
    N_ ("How the speed of convergence shows in each root’s color"), .choices = colorings },
  { "gradient", ROM_PARAM_GRADIENT, "jewels", N_ ("Gradient"),
    N_ ("The roots take their colors from along this gradient") },
  { "contrast", ROM_PARAM_REAL, "1", N_ ("Contrast"),
    N_ ("How strongly slow convergence is shaded"), .min = 0.01, .max = 100, .slider_min = 0.2,
    .slider_max = 5, .digits = 2, .flags = ROM_PARAM_LOGARITHMIC,
    .when = "coloring=shaded|glow|banded", .unit = "×" },
  { "lost-color", ROM_PARAM_COLOR, "#000000", N_ ("Lost points"),
    N_ ("The color of the points that do not converge to a root, or hit a zero derivative") },
  { NULL },
};

static const RomParam quality_params[] = {
  { "iterations", ROM_PARAM_INT, "200", N_ ("Detail"),
    N_ ("Iterations: how many steps a point gets to find a root"), .section = N_ ("Quality"),
    .min = 1, .max = 1e6, .slider_min = 10, .slider_max = 2000, .flags = ROM_PARAM_LOGARITHMIC },
  { NULL },
};

static const RomParam *const tables[] = { look_params,       rom_view_params,
                                          quality_params,    rom_sampling_params,
                                          rom_output_params, rom_new_image_params,
                                          rom_name_params,   NULL };

static char *
describe (const RomSettings *settings)
{
  g_autofree char *function = rom_text_excerpt (rom_settings_text (settings, "function"));

  return g_strdup_printf (_ ("Basins of %s"), function);
}

static void
migrate (RomSettings *settings, int version)
{
  rom_expr_migrate (settings, "function");
  rom_expr_migrate (settings, "relaxation");
}

const RomTool rom_newton_tool = {
  .name = "newton",
  .title = N_ ("Newton Basins"),
  .menu_label = N_ ("_Newton Basins..."),
  .blurb = N_ ("Color each point by the root that Newton’s method finds from it"),
  .tables = tables,
  .migrate = migrate,
  .generator = &(const RomGenerator){ prepare, navigate, rom_view_keys, 4, .describe = describe },
};
