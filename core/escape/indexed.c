/* Fractint's coloring: each orbit picks one of 256 colors by its number. */
#include "core/escape/indexed.h"

#include "core/formulas/graph.h"

#define COLORS 256
#define ATAN_COLORS 180
/* Up to this limit, Fractint has a table of logarithms, in which higher numbers share the last place. */
#define MAX_TABLE 32767
#define INDEXED "coloring=indexed"
#define NUMBER .min = 0, .max = COLORS - 1, .slider_min = 0, .slider_max = COLORS - 1

enum
{
  IN_INDEX,
  IN_MAXITER,
  IN_ZMAG,
  IN_BOF60,
  IN_BOF61,
  IN_CROSS,
  IN_ATAN,
  IN_FMOD
};
enum
{
  OUT_ITER,
  OUT_INDEX,
  OUT_REAL,
  OUT_IMAG,
  OUT_MULT,
  OUT_SUMM,
  OUT_ATAN,
  OUT_FMOD,
  OUT_TDIS
};

static const RomChoice insides[] = {
  { "index", N_ ("One color") },
  { "maxiter", N_ ("The limit") },
  { "zmag", N_ ("Last size") },
  { "bof60", N_ ("Least size") },
  { "bof61", N_ ("Step of least size") },
  { "epsiloncross", N_ ("Near an axis") },
  { "atan", N_ ("Last angle") },
  { "fmod", N_ ("Last small size") },
  { NULL, NULL },
};

static const RomChoice outsides[] = {
  { "iter", N_ ("Count") },
  { "index", N_ ("One color") },
  { "real", N_ ("Count + real part") },
  { "imag", N_ ("Count + imaginary part") },
  { "mult", N_ ("Count × their ratio") },
  { "summ", N_ ("Count + their sum") },
  { "atan", N_ ("Last angle") },
  { "fmod", N_ ("Last small size") },
  { "tdis", N_ ("Length of the orbit") },
  { NULL, NULL },
};

const RomParam rom_indexed_params[] = {
  { "inside-mode", ROM_PARAM_CHOICE, "index", N_ ("Inside"),
    N_ ("What picks the color of an orbit that does not end"), .choices = insides,
    .when = INDEXED },
  { "inside-index", ROM_PARAM_INT, "1", N_ ("Inside color"),
    N_ ("The number of a color in the palette"), NUMBER, .when = INDEXED " inside-mode=index" },
  { "outside-mode", ROM_PARAM_CHOICE, "iter", N_ ("Outside"),
    N_ ("What picks the color of an orbit that ends"), .choices = outsides, .when = INDEXED },
  { "outside-index", ROM_PARAM_INT, "0", N_ ("Outside color"),
    N_ ("The number of a color in the palette"), NUMBER, .when = INDEXED " outside-mode=index" },
  { "proximity", ROM_PARAM_REAL, "0.01", N_ ("Proximity"),
    N_ ("What counts as near an axis, or as a small size"), .min = 1e-12, .max = 1e6, .digits = 3,
    .when = INDEXED },
  { "logmap", ROM_PARAM_INT, "", N_ ("Logarithmic from"),
    N_ ("Spreads the colors by the logarithm of the count, from this count on. 2 finds the lowest, "
        "and below -1 takes square roots."),
    .min = -2e9, .max = 2e9, .flags = ROM_PARAM_OPTIONAL, .when = INDEXED },
  { "logmap-skip", ROM_PARAM_BOOL, "false", N_ ("Skip a color"),
    N_ ("Starts the logarithmic colors one further on, as Fractint did before version 20.02"),
    .when = INDEXED },
  { "potential", ROM_PARAM_REAL, "", N_ ("Potential"),
    N_ ("Colors by the continuous potential, with this as the highest color"), NUMBER,
    .flags = ROM_PARAM_OPTIONAL, .when = INDEXED },
  { "potential-slope", ROM_PARAM_REAL, "400", N_ ("Its slope"),
    N_ ("How quickly the potential’s colors fall away from the set"), .min = -1e12, .max = 1e12,
    .when = INDEXED },
  { "decomp", ROM_PARAM_INT, "", N_ ("Sectors"),
    N_ ("Decomposition: colors by which of so many sectors the orbit ends in"), .min = 2,
    .max = COLORS, .flags = ROM_PARAM_OPTIONAL, .when = INDEXED },
  { "biomorph", ROM_PARAM_INT, "", N_ ("Biomorph color"),
    N_ ("The color of orbits that end with one part still within the escape radius"), NUMBER,
    .flags = ROM_PARAM_OPTIONAL, .when = INDEXED },
  { "distest", ROM_PARAM_INT, "", N_ ("Distance"),
    N_ ("The distance estimator: 1 draws the boundary as inside, more colors by distance, and -n "
        "gives the boundary color n"),
    .min = -2e9, .max = 2e9, .flags = ROM_PARAM_OPTIONAL, .when = INDEXED },
  { "distest-width", ROM_PARAM_REAL, "71", N_ ("Boundary width"),
    N_ ("For the distance estimator, in percent of a pixel"), .min = 1e-6, .max = 1e6,
    .when = INDEXED, .unit = "%" },
  { NULL },
};

void
rom_indexed_init (RomIndexed *indexed, const RomSettings *settings, const RomView *view)
{
  *indexed = (RomIndexed){
    rom_settings_choice (settings, "inside-mode"),
    rom_settings_choice (settings, "outside-mode"),
    rom_settings_int (settings, "inside-index"),
    rom_settings_int (settings, "outside-index"),
    rom_settings_int (settings, "logmap"),
    rom_settings_int (settings, "decomp"),
    (int) rom_settings_real_or (settings, "biomorph", -1),
    rom_settings_int (settings, "distest"),
    rom_settings_real_or (settings, "potential", NAN),
    rom_settings_real (settings, "potential-slope"),
    rom_settings_real (settings, "proximity"),
    rom_settings_real (settings, "bailout"),
    exp2 (view->log2_pixel) * rom_settings_real (settings, "distest-width") / 100,
    2 * exp2 (view->log2_pixel) * view->height,
    .is_julia = !rom_loop_has_statements (settings) && rom_settings_is (settings, "plane", "julia"),
    .skips = rom_settings_bool (settings, "logmap-skip"),
    .lag = !rom_loop_has_statements (settings),
  };
}

gboolean
rom_indexed_needs_loop (const RomIndexed *indexed)
{
  return isnan (indexed->potential)
         && (indexed->inside_mode > IN_MAXITER || indexed->outside_mode > OUT_INDEX
             || indexed->decomp > 0 || indexed->biomorph >= 0 || indexed->distest != 0);
}

gboolean
rom_indexed_needs_last_z (const RomIndexed *indexed)
{
  return indexed->inside_mode == IN_ZMAG || indexed->inside_mode == IN_ATAN
         || indexed->inside_mode == IN_FMOD;
}

static int
op (RomExpr *graph, RomOp code, int a, int b)
{
  return rom_graph_op (graph, code, a, b);
}

/* The squared size of z, whenever that is small. */
static int
note_small_size (const RomIndexed *indexed, RomStatements *step, int before)
{
  int size = op (step->graph, ROM_OP_NORM, step->values[ROM_SLOT_Z], 0);
  int is_small =
      op (step->graph, ROM_OP_LESS, size, rom_graph_constant (step->graph, indexed->proximity));

  return rom_graph_choose (step->graph, op (step->graph, ROM_OP_KEEP_IF, is_small, step->result),
                           size, before);
}

/* For the step of the least size, the spare variable has that size, and the step in its imaginary part. */
static void
plan_inside (const RomIndexed *indexed, RomLoopPlan *plan)
{
  RomExpr *graph = plan->step.graph;
  int z = plan->step.values[ROM_SLOT_Z], *note = &plan->step.values[ROM_LOOP_FIRST_NOTE],
      *spare = &plan->step.values[ROM_LOOP_SPARE];
  int size = op (graph, ROM_OP_NORM, z, z),
      *least = indexed->inside_mode == IN_BOF60 ? note : spare,
      is_less = op (graph, ROM_OP_LESS, size, *least);

  if (indexed->inside_mode == IN_BOF60 || indexed->inside_mode == IN_BOF61)
    plan->start.values[least - plan->step.values] =
        rom_graph_constant (plan->start.graph, CMPLX (1e5, 2 - indexed->lag));
  if (indexed->inside_mode == IN_BOF60)
    *note = rom_graph_choose (graph, is_less, size, *note);
  else if (indexed->inside_mode == IN_BOF61)
    {
      int count = op (graph, ROM_OP_IM, *spare, 0);

      *note = rom_graph_choose (graph, is_less, count, *note);
      *spare = rom_graph_choose (
          graph, is_less, op (graph, ROM_OP_ADD, size, op (graph, ROM_OP_FLIP, count, 0)), *spare);
      *spare = op (graph, ROM_OP_ADD, *spare, rom_graph_constant (graph, I));
    }
  else if (indexed->inside_mode == IN_FMOD)
    *note = note_small_size (indexed, &plan->step, *note);
  else if (indexed->inside_mode == IN_CROSS)
    {
      int parts = op (graph, ROM_OP_FOLD, z, z),
          near = rom_graph_constant (graph, indexed->proximity);
      int by_real_axis = op (graph, ROM_OP_KEEP_IF, rom_graph_constant (graph, 6),
                             op (graph, ROM_OP_LESS, op (graph, ROM_OP_IM, parts, 0), near));

      *note = op (graph, ROM_OP_KEEP_IF,
                  rom_graph_choose (graph, op (graph, ROM_OP_LESS, parts, near),
                                    rom_graph_constant (graph, 2), by_real_axis),
                  plan->step.result);
      plan->step.result =
          op (graph, ROM_OP_KEEP_IF, plan->step.result, op (graph, ROM_OP_NOT, *note, 0));
    }
}

/* The distance estimator takes the derivative to be that of z² + c, whatever the formula. */
void
rom_indexed_plan (const RomIndexed *indexed, RomLoopPlan *plan)
{
  RomExpr *graph = plan->step.graph;
  int old = rom_graph_variable (graph, ROM_SLOT_Z),
      *note = &plan->step.values[ROM_LOOP_SECOND_NOTE];

  if (!rom_indexed_needs_loop (indexed))
    return;
  if (indexed->distest != 0)
    {
      int number = rom_statements_variable (&plan->step, "#"),
          *slope = &plan->step.values[number >= 0 ? number : ROM_LOOP_SPARE];

      plan->start.values[slope - plan->step.values] = rom_graph_constant (plan->start.graph, 1);
      *slope = op (graph, ROM_OP_MULTIPLY, op (graph, ROM_OP_ADD, old, old),
                   rom_graph_variable (graph, (int) (slope - plan->step.values)));
      *slope = op (graph, ROM_OP_ADD, *slope, rom_graph_constant (graph, !indexed->is_julia));
      *note = op (graph, ROM_OP_NORM, *slope, 0);
    }
  else if (indexed->outside_mode == OUT_FMOD)
    *note = note_small_size (indexed, &plan->step, *note);
  else if (indexed->outside_mode == OUT_TDIS)
    *note = op (graph, ROM_OP_ADD, *note,
                op (graph, ROM_OP_KEEP_IF,
                    op (graph, ROM_OP_ABS,
                        op (graph, ROM_OP_SUBTRACT, plan->step.values[ROM_SLOT_Z], old), 0),
                    plan->step.result));
  plan_inside (indexed, plan);
}

typedef struct
{
  double count; /* as Fractint has it */
  double complex z;
  double inside_note, outside_note;
} End;

/* A sample's b says that its number is final, and passes by the logarithm. */
static void
set (RomSample *sample, double number, gboolean is_final)
{
  sample->a = fabs (number) < G_MAXINT ? (float) trunc (number) : 1;
  sample->b = (float) is_final;
}

static double
size_of (double complex z)
{
  return creal (z) * creal (z) + cimag (z) * cimag (z);
}

static void
sample_inside (const RomIndexed *indexed, const End *end, RomSample *sample)
{
  const double numbers[] = {
    [IN_INDEX] = indexed->inside_index,
    [IN_MAXITER] = indexed->limit,
    [IN_ZMAG] = size_of (end->z) * floor (indexed->limit / 2.0) + 1,
    [IN_BOF60] = 75 * sqrt (end->inside_note),
    [IN_BOF61] = end->inside_note,
    [IN_CROSS] = end->inside_note != 0 ? end->inside_note : indexed->limit,
    [IN_ATAN] = indexed->inside_mode == IN_ATAN ? fabs (carg (end->z)) * ATAN_COLORS / G_PI : 0,
    [IN_FMOD] = end->inside_note * COLORS / indexed->proximity,
  };

  set (sample, numbers[indexed->inside_mode], indexed->inside_mode == IN_INDEX);
}

/* The 7 keeps the Mandelbrot set's numbers above 0. */
static double
outside_number (const RomIndexed *indexed, const End *end)
{
  double x = creal (end->z), y = cimag (end->z), number;

  switch (indexed->outside_mode)
    {
    case OUT_REAL:
    case OUT_IMAG:
      number = end->count + trunc (indexed->outside_mode == OUT_REAL ? x : y) + 7;
      break;
    case OUT_MULT:
      number = y != 0 ? end->count * x / y : end->count;
      break;
    case OUT_SUMM:
      number = end->count + trunc (x + y);
      break;
    case OUT_ATAN:
      number = fabs (carg (end->z)) * ATAN_COLORS / G_PI;
      break;
    case OUT_FMOD:
      return end->outside_note * COLORS / indexed->proximity;
    case OUT_TDIS:
      number = end->outside_note;
      break;
    default:
      return end->count;
    }
  return number >= 1 && trunc (number) <= indexed->limit ? number : 1;
}

static void
sample_outside (const RomIndexed *indexed, const End *end, RomSample *sample)
{
  double number = outside_number (indexed, end), size = size_of (end->z);
  double distance =
      indexed->distest != 0 ? size * pow (log (size), 2) / end->outside_note : INFINITY;

  if (indexed->decomp > 0)
    number = floor (indexed->decomp * fmod (carg (end->z) / (2 * G_PI) + 1, 1))
             + (indexed->decomp < COLORS);
  else if (indexed->biomorph >= 0
           && fmin (fabs (creal (end->z)), fabs (cimag (end->z))) < indexed->bailout)
    number = indexed->biomorph;
  set (sample, indexed->outside_mode == OUT_INDEX ? indexed->outside_index : number,
       indexed->outside_mode == OUT_INDEX);
  if (!(distance >= indexed->pixel * indexed->pixel) && indexed->distest > 0)
    sample_inside (indexed, end, sample);
  else if (!(distance >= indexed->pixel * indexed->pixel) || indexed->distest > 1)
    set (sample,
         indexed->distest < 0 ? -indexed->distest
                              : distance * indexed->distest / indexed->view_size + 1,
         TRUE);
}

static double
potential_of (const RomIndexed *indexed, const End *end, gboolean is_inside)
{
  double height = size_of (end->z) > 1 ? log (size_of (end->z)) * exp2 (-end->count - 2) : 0;

  if (is_inside)
    return indexed->inside_mode == IN_INDEX ? indexed->inside_index : indexed->potential;
  return CLAMP (indexed->potential - sqrt (height) * indexed->slope - 1, 1, COLORS - 1);
}

void
rom_indexed_sample (const RomIndexed *indexed, const RomBatch *batch, gboolean is_of_loop,
                    RomSample *samples)
{
  for (int i = 0; i < batch->n; i++)
    {
      End end = { MAX (batch->count[i] - indexed->lag, 1) };

      if (is_of_loop)
        end = (End){ end.count, CMPLX (batch->re[i], batch->im[i]), batch->last[i],
                     batch->before[i] };
      else if (batch->count[i] > 0)
        end.z = sqrt (batch->last[i]);
      if (!isnan (indexed->potential))
        set (&samples[i], potential_of (indexed, &end, batch->count[i] == 0), FALSE);
      else if (batch->count[i] == 0 || (indexed->inside_mode == IN_CROSS && end.inside_note != 0))
        sample_inside (indexed, &end, &samples[i]);
      else
        sample_outside (indexed, &end, &samples[i]);
    }
}

/* The first counts get a color each, until the curve is slower than that. */
static double
compress (const RomIndexed *indexed, double number)
{
  double flag = ABS (indexed->logmap) == 2
                    ? copysign (MAX (indexed->lowest_count, 1), indexed->logmap)
                    : indexed->logmap;
  double from = fabs (flag) > 1 ? MIN (fabs (flag), indexed->limit - 1) : 0,
         span = MAX (indexed->limit - from, 2);
  double n = (indexed->limit <= MAX_TABLE ? MIN (number, indexed->limit) : number) - from;
  double factor = flag < -1 ? (COLORS - 2) / sqrt (span) : (COLORS - 1 - (from > 0)) / log (span);

  if (flag == -1)
    return n < 1 ? 1 : floor (factor * log (n)) + 1;
  if (flag < 0)
    return n <= 0 ? 1 : n <= floor (factor * factor) ? n + 1 : floor (factor * sqrt (n)) + 1;
  return n <= 1                  ? 1
         : n / log (n) <= factor ? n + (indexed->skips && from > 0)
                                 : floor (factor * log (n)) + 1;
}

/* Only the inside and the outside can ask for color 0, so the rest go round from 1. */
int
rom_indexed_number (const RomIndexed *indexed, const RomSample *sample)
{
  gint64 number = (gint64) fabsf (sample->a);

  if (indexed->logmap != 0 && sample->b == 0)
    number = (gint64) compress (indexed, (double) number)
             % (indexed->limit <= MAX_TABLE ? COLORS : G_MAXINT);
  return (int) (number >= COLORS ? (number - 1) % (COLORS - 1) + 1 : number);
}
