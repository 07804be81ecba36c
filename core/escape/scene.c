/* The escape-time scene: chooses a kernel and an iteration limit, and traces samples. */
#include "core/escape/scene.h"

#include "core/base/text.h"
#include "core/escape/reference-power.h"
#include "core/escape/references.h"

/* Below this pixel size, the rounding of doubles starts to change counts. */
#define LOG2_DEEP_PIXEL (-38)
/* A derived perturbation is far slower, and waits until rounding is a five-hundredth of a pixel. */
#define LOG2_DERIVED_PIXEL (-44)
/* Its reference has room for so many iterations. */
#define SURE_DERIVED_LIMIT 1e6
/* Smooth counts are only smooth if orbits are followed this far out. */
#define SMOOTH_BAILOUT 1000
/* Slopes come from two more orbits that start this many pixels away. */
#define NUDGE (1.0 / 64)
/* How rough the leaps of deep orbits may be. The rougher ones take half the time, and change only
 * pixels whose neighbors are noise anyway. Colorings that show whole counts get the finer ones. */
#define LOG2_SMOOTH_TOLERANCE (-24)
#define LOG2_COUNT_TOLERANCE (-36)
/* Hardly a sample is nearer to the reference than this, in pixels. */
#define LOG2_NEAREST_SAMPLE (-8)
#define PROBE_SIDE 40
#define MAX_LIMIT_RAISES 5

typedef struct
{
  RomPlaneScene plane;
  RomFormula *formula;
  RomLoop *loop; /* NULL unless its kernel is used */
  RomEscapeTask task;
  RomEscapeKernel *kernel;
  gboolean is_deep;
  RomSkipTable *skips;
  RomPowerSeries *series;
  RomPoint from_reference; /* to the view's center */
  cairo_matrix_t spread;   /* of the samples' positions */
  const char *lack;        /* what the coloring has to do without, at this depth */
  gboolean wants_slopes;
  RomColoring coloring;
} Scene;

/* Fills in the share of its last iteration that each orbit spent beyond the bailout. */
static void
measure_fractions (const Scene *scene, RomBatch *batch, int n, double *fractions)
{
  double *last = batch->last, *before = batch->before,
         edge = log (log (scene->task.bailout_squared));
  int power = scene->formula->power;

  for (int i = 0; i < n + ROM_BATCH_PADDING; i++)
    {
      gboolean escaped = i < n && batch->count[i] > 0;

      last[i] = escaped && last[i] < 1e300 ? MAX (last[i], 3) : 1e300;
      before[i] = escaped && power == 0 ? before[i] + 3 : 3;
    }
  /* Far out, each iteration multiplies log abs (z) by the degree. */
  for (int pass = 0; pass < 2; pass++)
    {
      scene->plane.kernels->log (last, n);
      if (power == 0)
        scene->plane.kernels->log (before, n);
    }
  for (int i = 0; i < n; i++)
    fractions[i] =
        (last[i] - edge) * (power > 0 ? 1 / log (power) : 1 / MAX (last[i] - before[i], 1e-9));
}

static void
run_kernel (const Scene *scene, const RomPoint *at, int n, RomPoint nudge, RomBatch *batch,
            double *fractions, const RomJob *job)
{
  RomPoint moved[ROM_BATCH_SIZE];

  for (int i = 0; i < n; i++)
    moved[i] = (RomPoint){ at[i].x * scene->spread.xx + scene->spread.x0 + nudge.x,
                           at[i].y * scene->spread.yy + scene->spread.y0 + nudge.y };
  if (!scene->is_deep)
    rom_plane_scene_locate (&scene->plane, moved, n, batch);
  for (int i = 0; scene->is_deep && i < n; i++)
    {
      RomPoint offset = rom_point_transform (moved[i], &scene->plane.view.matrix);

      batch->re[i] = offset.x + scene->from_reference.x;
      batch->im[i] = offset.y + scene->from_reference.y;
    }
  batch->n = n;
  scene->kernel (&scene->task, batch, job);
  if (scene->coloring.mode < ROM_COLORING_BANDED)
    measure_fractions (scene, batch, n, fractions);
  else
    memset (fractions, 0, n * sizeof *fractions);
}

static void
trace_slopes (const Scene *scene, const RomPoint *at, int n, const double *fractions,
              RomSample *samples, const RomJob *job)
{
  RomBatch batch;
  double nudged[ROM_BATCH_SIZE];

  for (int axis = 0; axis < 2; axis++)
    {
      run_kernel (scene, at, n, (RomPoint){ axis == 0 ? NUDGE : 0, axis == 1 ? NUDGE : 0 }, &batch,
                  nudged, job);
      for (int i = 0; i < n; i++)
        {
          double rise = batch.count[i] > 0
                            ? batch.count[i] - samples[i].count - (nudged[i] - fractions[i])
                            : 100;

          *(axis == 0 ? &samples[i].a : &samples[i].b) = (float) (rise / NUDGE);
        }
    }
}

static void
trace (const RomPlaneScene *plane, const RomPoint *at, int n, RomSample *samples, const RomJob *job)
{
  const Scene *scene = (const Scene *) plane;
  RomBatch batch;
  double fractions[ROM_BATCH_SIZE];

  run_kernel (scene, at, n, (RomPoint){ 0, 0 }, &batch, fractions, job);
  for (int i = 0; i < n; i++)
    samples[i] = (RomSample){ batch.count[i], (float) CLAMP (fractions[i], -1, 8) };
  for (int i = 0; scene->task.statistic != ROM_STATISTIC_NONE && i < n; i++)
    if (samples[i].count > 0 && isfinite (batch.statistic[i]))
      samples[i].a = (float) rom_lerp (batch.statistic[i], batch.statistic_before[i],
                                       CLAMP (fractions[i], 0, 1));
  if (scene->coloring.mode == ROM_COLORING_INDEXED)
    rom_indexed_sample (&scene->coloring.indexed, &batch, scene->loop != NULL, samples);
  if (scene->wants_slopes)
    trace_slopes (scene, at, n, fractions, samples, job);
}

static void
shade (const RomPlaneScene *plane, const RomSample *samples, int n, RomColor *colors)
{
  rom_coloring_apply (&((const Scene *) plane)->coloring, plane->kernels, samples, n, colors);
}

static void
clear (RomScene *base)
{
  Scene *scene = (Scene *) base;

  rom_plane_scene_clear (&scene->plane);
  rom_coloring_clear (&scene->coloring);
  g_clear_pointer (&scene->formula, rom_formula_free);
  g_clear_pointer (&scene->skips, rom_skip_table_free);
  g_clear_pointer (&scene->series, rom_power_series_free);
  g_clear_pointer (&scene->loop, rom_loop_free);
}

/* The loop's kernel serves where no quicker one can. In a deep view, a coloring does without it. */
static gboolean
take_loop (Scene *scene, const RomSettings *settings, GError **error)
{
  RomIndexed *indexed = &scene->coloring.indexed;
  gboolean is_indexed = scene->coloring.mode == ROM_COLORING_INDEXED,
           is_wanted = is_indexed && rom_indexed_needs_loop (indexed);
  g_autoptr (RomLoopPlan) plan = NULL;

  if (!rom_loop_is_needed (settings) && (!is_wanted || scene->is_deep))
    {
      if (is_wanted)
        {
          *indexed = (RomIndexed){ .inside_index = indexed->inside_index,
                                   .logmap = indexed->logmap,
                                   .skips = indexed->skips,
                                   .biomorph = -1,
                                   .potential = NAN,
                                   .lag = indexed->lag };
          scene->lack = _ ("At this depth, only the counts can pick the colors.");
        }
      return TRUE;
    }
  if (scene->task.statistic != ROM_STATISTIC_NONE)
    return rom_fail_key (
        error, "coloring",
        _ ("Stripes and orbit traps need a formula of one line, with no mirror or inversion."));
  scene->formula->converges = scene->task.converges;
  if ((plan = rom_loop_plan_new (settings, scene->formula, scene->task.bailout_squared,
                                 &scene->plane.view, error))
      == NULL)
    return FALSE;
  if (is_indexed)
    rom_indexed_plan (indexed, plan);
  scene->task.loop = scene->loop = rom_loop_new (
      plan, scene->coloring.mode < ROM_COLORING_BANDED ? scene->task.bailout_squared : 0);
  scene->loop->may_cycle = !is_indexed || !rom_indexed_needs_last_z (indexed);
  scene->kernel = scene->plane.kernels->loop;
  return TRUE;
}

/* NULL if the formula has none, or needs none. */
static RomPerturbation *
derive (const RomFormula *formula, const RomSettings *settings)
{
  return formula->power > 0 || rom_loop_is_needed (settings)
             ? NULL
             : rom_perturbation_new (formula, rom_settings_is (settings, "plane", "julia"));
}

static gboolean
is_deep (const Scene *scene, const RomSettings *settings, const RomStage *stage)
{
  const RomView *view = &scene->plane.view;
  gboolean doubles_serve = rom_view_check_doubles (view, stage, 1, NULL);
  g_autoptr (RomPerturbation) derived = NULL;

  if (scene->formula->power > 0)
    return view->log2_pixel < LOG2_DEEP_PIXEL;
  if ((view->log2_pixel >= LOG2_DERIVED_PIXEL && doubles_serve)
      || (derived = derive (scene->formula, settings)) == NULL)
    return FALSE;
  /* Where offsets have their own limits, doubles serve for as long as they can. */
  return !doubles_serve
         || (!derived->has_poles && scene->coloring.mode != ROM_COLORING_INDEXED
             && rom_settings_real_or (settings, "iterations", 0) <= SURE_DERIVED_LIMIT);
}

static gboolean
read_task (Scene *scene, const RomSettings *settings, const RomStage *stage, GError **error)
{
  RomEscapeTask *task = &scene->task;
  RomColoringMode mode = scene->coloring.mode;
  double bailout = MAX (rom_settings_real (settings, "bailout"),
                        mode < ROM_COLORING_BANDED ? SMOOTH_BAILOUT : 0);
  const RomKernels *kernels = scene->plane.kernels;
  gboolean quadratic;

  scene->formula = rom_formula_new (settings, error);
  if (scene->formula == NULL)
    return FALSE;
  if (rom_loop_is_needed (settings))
    scene->formula->power = 0;
  if (!rom_expr_parse_complex (rom_settings_text (settings, "c"), &task->c, error))
    return rom_error_blame (error, "c", 0);
  /* Raw counts tell of escapes alone. An orbit on its way to a point may swing far out. */
  task->converges = scene->formula->converges && mode != ROM_COLORING_COUNT;
  bailout = MAX (bailout, task->converges ? SMOOTH_BAILOUT : 0);
  task->bailout_squared = bailout * bailout;
  task->statistic = mode == ROM_COLORING_STRIPE ? ROM_STATISTIC_STRIPE
                    : mode == ROM_COLORING_TRAP ? ROM_STATISTIC_TRAP
                                                : ROM_STATISTIC_NONE;
  task->julia = rom_settings_is (settings, "plane", "julia");
  task->formula = scene->formula;
  task->exponent = scene->plane.view.exponent;
  quadratic = scene->formula->power == 2 && !scene->formula->ship
              && task->statistic == ROM_STATISTIC_NONE
              && bailout >= MAX (2, task->julia ? cabs (task->c) : 0);
  scene->kernel = quadratic ? kernels->quadratic : kernels->formula;
  rom_indexed_init (&scene->coloring.indexed, settings, &scene->plane.view);
  scene->is_deep = is_deep (scene, settings, stage);
  /* A series leaps too near to an orbit's end for the statistics, which look at its last iterates. */
  if (scene->is_deep)
    scene->kernel = scene->formula->power > 0 && !task->julia && !scene->formula->ship
                            && task->statistic == ROM_STATISTIC_NONE && bailout >= 2
                        ? kernels->series
                        : kernels->perturb;
  return take_loop (scene, settings, error);
}

static gboolean
set_limit (Scene *scene, const RomSettings *settings, int limit, RomJob *job, GError **error)
{
  const RomView *view = &scene->plane.view;
  RomReference *reference;
  int log2_tolerance =
      scene->coloring.mode < ROM_COLORING_BANDED ? LOG2_SMOOTH_TOLERANCE : LOG2_COUNT_TOLERANCE;
  double reach;

  if (scene->coloring.indexed.limit == limit)
    return TRUE;
  scene->coloring.indexed.limit = limit;
  /* Fractint stops one step short of its limit. */
  scene->task.limit = scene->coloring.mode == ROM_COLORING_INDEXED
                          ? MAX (limit - 1 + scene->coloring.indexed.lag, 1)
                          : limit;
  if (!scene->is_deep)
    return TRUE;
  g_clear_pointer (&scene->skips, rom_skip_table_free);
  g_clear_pointer (&scene->series, rom_power_series_free);
  scene->task.series = NULL;
  reference = rom_reference_get (settings, scene->formula, view, limit, scene->task.bailout_squared,
                                 scene->plane.cache, &scene->from_reference, job, error);
  if (reference == NULL)
    return FALSE;
  reach = 1.1 * hypot (view->matrix.x0, view->matrix.y0)
          + hypot (scene->from_reference.x, scene->from_reference.y);
  /* Folds make noise of rough leaps. */
  if (reference->ship || (reference->derived != NULL && !reference->derived->is_analytic))
    log2_tolerance = LOG2_COUNT_TOLERANCE;
  log2_tolerance -= rom_reference_lost_bits (reference, rom_view_log2_radius (view));
  if (scene->kernel == scene->plane.kernels->series || reference->period > 0)
    scene->task.series = scene->series = rom_power_series_new (
        reference, (int) view->log2_pixel + LOG2_NEAREST_SAMPLE, log2_tolerance, job);
  if (scene->kernel == scene->plane.kernels->perturb)
    scene->task.skips = scene->skips = rom_skip_table_new (
        reference, scene->task.julia ? -INFINITY : log2 (reach) + view->exponent, log2_tolerance,
        job);
  rom_reference_unref (reference);
  return rom_job_check (job, error);
}

/* Whether a higher limit would visibly shrink what is drawn as inside. */
static gboolean
wants_more (const RomSample *samples, int n, int limit)
{
  int inside = 0, late = 0;

  for (int i = 0; i < n; i++)
    {
      inside += samples[i].count == 0;
      late += samples[i].count > limit / 2;
    }
  return inside == n || (inside > 0 && late > n / 400);
}

/* Tries a grid of points, to find the limit where that is automatic, and the spread of counts. */
static gboolean
probe (Scene *scene, const RomSettings *settings, RomExposure *exposure, RomJob *job,
       GError **error)
{
  gboolean automatic = !rom_settings_has (settings, "iterations");
  int side = scene->coloring.mode == ROM_COLORING_HISTOGRAM ? 2 * PROBE_SIDE : PROBE_SIDE;

  exposure->limit = automatic ? 1000 * (1 + MAX (-scene->plane.view.exponent, 0) / 16)
                              : rom_settings_int (settings, "iterations");
  if (!automatic && scene->coloring.mode > ROM_COLORING_BANDED
      && !(scene->coloring.mode == ROM_COLORING_INDEXED
           && ABS (scene->coloring.indexed.logmap) == 2))
    return TRUE;
  for (int raises = 0;; raises++, exposure->limit *= 4)
    {
      g_autofree RomSample *samples = NULL;

      if (!set_limit (scene, settings, exposure->limit, job, error))
        return FALSE;
      samples = rom_plane_scene_probe (&scene->plane, side, job);
      if (!automatic
          || raises == (scene->formula->power > 0 ? MAX_LIMIT_RAISES : 1 + scene->is_deep)
          || exposure->limit > ROM_MAX_DEEP_ITERATIONS / 4
          || !wants_more (samples, side * side, exposure->limit))
        {
          rom_exposure_measure (exposure, samples, side * side);
          return rom_job_check (job, error);
        }
    }
}

static gboolean
expose (Scene *scene, const RomSettings *settings, RomJob *job, GError **error)
{
  g_autofree char *key = g_strdup_printf (
      "exposure %s %d %.1f", scene->plane.trace_key, scene->coloring.mode == ROM_COLORING_HISTOGRAM,
      (double) scene->plane.view.height / scene->plane.view.width);
  RomExposure *exposure = rom_cache_get (scene->plane.sample_cache, key);
  gboolean ok = exposure != NULL;

  if (exposure == NULL)
    {
      exposure = g_atomic_rc_box_new0 (RomExposure);
      ok = probe (scene, settings, exposure, job, error);
      if (ok)
        rom_cache_put (scene->plane.sample_cache, key, exposure, sizeof *exposure, NULL);
    }
  scene->coloring.exposure = *exposure;
  scene->coloring.indexed.lowest_count =
      floor (exposure->quantiles[0]) - scene->coloring.indexed.lag;
  g_atomic_rc_box_release (exposure);
  return ok && set_limit (scene, settings, scene->coloring.exposure.limit, job, error);
}

static char *
describe (const Scene *scene)
{
  double log10_zoom =
      log10 (4.0 / scene->plane.view.width) - scene->plane.view.log2_pixel * log10 (2);
  g_autofree char *figures =
      rom_text_from_double (pow (10, log10_zoom < 5 ? log10_zoom : fmod (log10_zoom, 1)),
                            log10_zoom < 2 || log10_zoom >= 5 ? 2 : 5);
  g_autofree char *zoom = log10_zoom < 2   ? g_strdup (figures)
                          : log10_zoom < 5 ? g_strdup_printf ("%.0f", pow (10, log10_zoom))
                                           : g_strdup_printf ("%se%d", figures, (int) log10_zoom);

  return g_strdup_printf (_ ("Zoom ×%s, up to %d iterations"), zoom, scene->coloring.indexed.limit);
}

/* Why the picture is flat, and the cure; NULL if it is not. */
static const char *
find_flaw (const Scene *scene, const RomSettings *settings)
{
  if (scene->lack != NULL || rom_loop_has_statements (settings))
    return scene->lack;
  if (!scene->task.julia && rom_formula_ignores_c (scene->formula))
    return _ ("The formula has no c, so all points are alike. Add a c, or set Show to Julia set "
              "(plane=julia).");
  return scene->coloring.exposure.is_empty && scene->formula->power == 0 && !scene->task.converges
             ? _ ("No orbit in this view escapes. If they converge, set Converging orbits to "
                  "Colored (converged=colored).")
             : NULL;
}

/* Modes with the same number trace the same samples. */
static int
trace_kind (RomColoringMode mode)
{
  const int kinds[] = { 0, 0, 1, 1, 2, 3, 4, 5, 5, 5, 6 };

  return kinds[mode];
}

static cairo_matrix_t
spread_of (const RomSettings *settings, const RomStage *stage)
{
  double x = stage->width / MAX (stage->width - 1.0, 1),
         y = stage->height / MAX (stage->height - 1.0, 1),
         shift = rom_settings_bool (settings, "sample-corner") ? -0.5 : 0;

  if (rom_settings_bool (settings, "sample-edges"))
    return (cairo_matrix_t){ x, 0, 0, y, -x / 2, -y / 2 };
  return (cairo_matrix_t){ 1, 0, 0, 1, shift, shift };
}

RomScene *
rom_escape_prepare (const RomSettings *settings, const RomStage *stage, RomJob *job, GError **error)
{
  const char *const traced[] = {
    "formula",       "start",     "plane",         "c",         "bailout", "iterations",
    "sample-corner", "converged", "sample-edges",  "statement", "p",       "fn",
    "mirror",        "invert",    "invert-center", NULL
  };
  g_autoptr (GPtrArray) keys = g_ptr_array_new ();
  Scene *scene = rom_scene_alloc (sizeof *scene, stage);
  g_autoptr (RomScene) base = &scene->plane.scene;
  const RomColoring *coloring = &scene->coloring;

  base->clear = clear;
  scene->plane.trace = trace;
  scene->plane.shade = shade;
  if (!rom_coloring_init (&scene->coloring, settings, stage, error)
      || !rom_plane_scene_init (&scene->plane, settings, stage, error)
      || !read_task (scene, settings, stage, error))
    return NULL;
  if (scene->formula->power == 0 && !scene->is_deep
      && !rom_view_check_doubles (&scene->plane.view, stage, 1, error))
    return NULL;
  scene->spread = spread_of (settings, stage);
  for (const RomParam *param = rom_indexed_params; param->key != NULL; param++)
    g_ptr_array_add (keys, (gpointer) param->key);
  for (guint i = 0; i < G_N_ELEMENTS (traced); i++)
    g_ptr_array_add (keys, (gpointer) traced[i]);
  rom_plane_scene_set_key (&scene->plane, settings, (const char *const *) keys->pdata,
                           trace_kind (coloring->mode) + 7 * scene->task.converges);
  if (!expose (scene, settings, job, error))
    return NULL;
  scene->wants_slopes =
      coloring->mode == ROM_COLORING_DISTANCE || coloring->mode == ROM_COLORING_RELIEF;
  base->opaque &= coloring->inside.a >= 1 && coloring->outside.a >= 1;
  base->note = describe (scene);
  base->warning = find_flaw (scene, settings);
  if (coloring->mode == ROM_COLORING_COUNT)
    {
      base->max_count = scene->task.limit;
      base->opaque = TRUE;
      scene->plane.antialias = 1;
    }
  return g_steal_pointer (&base);
}

const RomColoring *
rom_escape_get_coloring (const RomScene *scene)
{
  return &((const Scene *) scene)->coloring;
}

gboolean
rom_escape_navigate (RomSettings *settings, const RomStage *stage, const RomGesture *gesture)
{
  g_autoptr (RomFormula) formula = rom_formula_new (settings, NULL);
  g_autoptr (RomPerturbation) derived = formula != NULL ? derive (formula, settings) : NULL;

  return rom_view_navigate_within (
      settings, stage, gesture,
      derived != NULL || (formula != NULL && formula->power > 0 && !rom_loop_is_needed (settings))
          ? 0
          : 1);
}
