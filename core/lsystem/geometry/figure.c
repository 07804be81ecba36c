/* One grown individual, in the turtle's units, cut into runs of shapes that can be culled. */
#include "core/lsystem/geometry/figure.h"

#include "core/lsystem/geometry/senses.h"
#include "core/lsystem/geometry/turtle.h"
#include "core/lsystem/geometry/whole-plant.h"
#include "core/lsystem/grammar/grammar.h"
#include "core/lsystem/growth/rewrite.h"
#include "core/lsystem/growth/word.h"

#define KEPT_RUN 128
/* Modules to a streamed run, per saved pose or frame, so that the saved states stay small. */
#define STREAMED_RUN 1000
#define AUTOMATIC_TAPER 0.26

gboolean
rom_figure_fail_too_large (GError **error)
{
  return rom_fail (error, ROM_ERROR_INVALID,
                   _ ("The figure grows too large to draw: a length is beyond 1e15 steps."));
}

gboolean
rom_figure_fail_empty (GError **error)
{
  return rom_fail (
      error, ROM_ERROR_INVALID,
      _ ("This system draws nothing: its last generation has no line of any length, such "
         "as F gives. Name other letters that draw under Also draw (draw=AB)."));
}

static void
run_clear (gpointer data)
{
  RomRun *run = data;

  g_free (run->walker);
  g_clear_pointer (&run->turtle, rom_turtle_free);
}

/* Takes the shapes from @first to before @end into the figure's bounds, as @run. */
static gboolean
add_run (RomFigure *figure, RomRun run, guint first, guint end, GError **error)
{
  gboolean in_range = TRUE;

  run.bounds = ROM_BOX_EMPTY;
  for (guint i = first; i < end; i++)
    {
      const RomShape *shape = ROM_SHAPE (&figure->list, i);
      RomBox box = rom_shape_bounds (shape);

      in_range &= fabsf (shape->x0) + fabsf (shape->y0) + fabsf (shape->x1) + fabsf (shape->y1)
                      + fabsf (shape->z) + shape->length
                      + (rom_shape_is_line (shape) ? 0 : fabsf (shape->u) + fabsf (shape->v))
                  < ROM_MAX_COORDINATE;
      run.bounds = rom_box_union (&run.bounds, &box);
      if (rom_shape_is_line (shape))
        figure->widest = MAX (figure->widest, shape->u);
      if (rom_shape_is_line (shape) || shape->kind == ROM_SHAPE_DISC
          || shape->kind == ROM_SHAPE_BLOCK)
        figure->last_tone = MAX (figure->last_tone, shape->tone);
    }
  figure->bounds = rom_box_union (&figure->bounds, &run.bounds);
  g_array_append_val (figure->runs, run);
  return in_range || rom_figure_fail_too_large (error);
}

/* Has the turtle obey up to @n modules; returns how many there were, or -1 with @error set. */
static gint64
walk (RomWalker *walker, RomTurtle *turtle, guint n, RomShapes *out, GError **error)
{
  const double *params;
  RomModule module;
  guint done = 0;

  for (; done < n && (params = rom_walker_next (walker, &module, error)) != NULL; done++)
    rom_turtle_obey (turtle, &module, params, out);
  return done == n || walker->depth < 0 ? (gint64) done : -1;
}

static gboolean
grow_simple (RomFigure *figure, RomTurtle *turtle, guint64 seed, const RomJob *job, GError **error)
{
  g_autofree RomWalker *walker = rom_walker_new (figure->grammar, figure->habit.generations, seed);

  while (walker->depth >= 0)
    {
      RomRun run = { .n = STREAMED_RUN
                          * (walker->generations + turtle->stack->len + turtle->corners->len + 2) };

      if (figure->is_streamed)
        {
          run.walker = rom_walker_copy (walker);
          run.turtle = rom_turtle_copy (turtle);
        }
      if (walk (walker, turtle, run.n, &figure->list, error) < 0 || !rom_job_check (job, error))
        {
          run_clear (&run);
          return FALSE;
        }
      if (figure->is_streamed && !add_run (figure, run, 0, figure->list.shapes->len, error))
        return FALSE;
      if (figure->is_streamed)
        rom_shapes_empty (&figure->list);
    }
  return TRUE;
}

static gboolean
grow_word (RomFigure *figure, RomTurtle *turtle, double generations, guint64 seed,
           const RomJob *job, GError **error)
{
  g_autoptr (RomWord) word = rom_word_grow (&figure->habit, generations, seed, job, error);
  g_autoptr (RomOrganWords) organs =
      word != NULL ? rom_organ_words_new (figure->grammar, seed, job, error) : NULL;

  if (organs == NULL)
    return FALSE;
  figure->habit.organs = organs;
  for (guint i = 0; i < word->modules->len; i++)
    {
      rom_turtle_obey (turtle, ROM_MODULE (word, i), rom_word_params (word, ROM_MODULE (word, i)),
                       &figure->list);
      if (figure->list.shapes->len > 2 * ROM_MAX_WORD)
        return rom_fail_growth (error, TRUE, 2 * ROM_MAX_WORD, word->generation - 1);
    }
  figure->habit.organs = NULL;
  return TRUE;
}

static gboolean
finish (RomFigure *figure, const RomSettings *settings, double taper, GError **error)
{
  RomShapes *list = &figure->list;

  if (rom_grammar_uses (figure->grammar, ROM_TURTLE_WIDTH))
    rom_shapes_join_stems (list);
  if (taper > 0)
    rom_shapes_taper (list, taper);
  rom_shapes_sort_by_depth (list);
  for (guint first = 0; first < list->shapes->len; first += KEPT_RUN)
    {
      RomRun run = { .first = first, .n = MIN (KEPT_RUN, list->shapes->len - first) };

      if (!add_run (figure, run, first, first + run.n, error))
        return FALSE;
    }
  if (rom_settings_real (settings, "lighting") > 0)
    rom_shapes_cast_shadows (list, &figure->habit);
  return TRUE;
}

double
rom_figure_taper (const RomGrammar *grammar, const RomSettings *settings)
{
  return rom_settings_real_or (settings, "taper",
                               rom_grammar_uses (grammar, ROM_TURTLE_PUSH)
                                       && !rom_settings_has (settings, "line-width")
                                       && !rom_grammar_uses (grammar, ROM_TURTLE_WIDTH)
                                   ? AUTOMATIC_TAPER
                                   : 0);
}

double
rom_figure_stem_width (const RomSettings *settings, double extent, gboolean is_tapered,
                       double mean_step)
{
  /* Wood thickens with age. Palms and herbs, which have no taper, do not. */
  if (rom_settings_has (settings, "thickness"))
    return extent * rom_settings_real (settings, "thickness") / 100
           * pow (rom_settings_real (settings, "age") / 100,
                  0.7 * rom_settings_real (settings, "taper"));
  return is_tapered ? 0.014 * extent : CLAMP (0.3 * mean_step, 0.001 * extent, 0.006 * extent);
}

RomFigure *
rom_figure_new (RomGrammar *grammar, const RomSettings *settings, double generations, guint64 seed,
                const RomJob *job, GError **error)
{
  g_autoptr (RomFigure) figure = g_atomic_rc_box_new0 (RomFigure);
  g_autoptr (RomTurtle) turtle = NULL;
  RomWordSize census = { 0 };
  double taper;

  figure->grammar = rom_grammar_ref (grammar);
  figure->runs = g_array_new (FALSE, FALSE, sizeof (RomRun));
  g_array_set_clear_func (figure->runs, run_clear);
  figure->bounds = ROM_BOX_EMPTY;
  figure->has_branches = rom_grammar_uses (grammar, ROM_TURTLE_PUSH);
  rom_shapes_init (&figure->list);
  rom_habit_init (&figure->habit, grammar, settings, (int) ceil (generations));
  if (grammar->is_simple
      && !rom_walker_measure (grammar, figure->habit.generations, &census, error))
    return NULL;
  taper = rom_figure_taper (grammar, settings);
  figure->is_tapered = taper > 0 || rom_grammar_uses (grammar, ROM_TURTLE_WIDTH);
  figure->is_streamed = census.shapes > ROM_MAX_KEPT_SHAPES;
  /* A streamed branch is taken to carry a fifth of what its parent does. */
  figure->habit.taper = figure->is_streamed ? pow (0.2, taper) : 1;
  turtle = rom_turtle_new (&figure->habit);
  if (!(grammar->is_simple
                && (generations == figure->habit.generations
                    || census.symbols > ROM_MAX_KEPT_SHAPES)
            ? grow_simple (figure, turtle, seed, job, error)
            : grow_word (figure, turtle, generations, seed, job, error)))
    return NULL;
  figure->segments = turtle->segments;
  figure->drawn_length = turtle->drawn_length;
  return figure->is_streamed || finish (figure, settings, taper, error) ? g_steal_pointer (&figure)
                                                                        : NULL;
}

static void
figure_clear (gpointer data)
{
  RomFigure *figure = data;

  g_array_unref (figure->runs);
  rom_shapes_clear (&figure->list);
  rom_grammar_unref (figure->grammar);
}

void
rom_figure_unref (RomFigure *figure)
{
  g_atomic_rc_box_release_full (figure, figure_clear);
}

const RomShapes *
rom_figure_run (const RomFigure *figure, const RomRun *run, RomShapes *scratch, guint *first,
                guint *end)
{
  g_autofree RomWalker *walker = NULL;
  g_autoptr (RomTurtle) turtle = NULL;

  *first = run->first;
  *end = run->first + run->n;
  if (!figure->is_streamed)
    return &figure->list;
  walker = rom_walker_copy (run->walker);
  turtle = rom_turtle_copy (run->turtle);
  rom_shapes_empty (scratch);
  walk (walker, turtle, run->n, scratch, NULL);
  *end = scratch->shapes->len;
  return scratch;
}
