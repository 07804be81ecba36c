/* Each generation's word and its measures, for the rule editor. */
#include "core/lsystem/export/generations.h"

#include "core/base/text.h"
#include "core/lsystem/geometry/senses.h"
#include "core/lsystem/geometry/turtle.h"
#include "core/lsystem/grammar/grammar.h"
#include "core/lsystem/growth/rewrite.h"
#include "core/lsystem/growth/walker.h"
#include "core/lsystem/growth/word.h"
#include "core/scene/scene.h"

#define MAX_WALKED 3e6

static void
generation_clear (gpointer data)
{
  g_free (((RomGeneration *) data)->word);
}

typedef struct
{
  RomHabit habit;
  RomTurtle *turtle;
  RomShapes shapes;
  RomBox bounds;
  GString *text;
  guint n, max_symbols;
} Reader;

static void
append_module (GString *text, const RomGrammar *grammar, const RomModule *module,
               const double *params)
{
  const RomSymbol *symbol = ROM_SYMBOL (grammar, module->symbol);
  gboolean bare = grammar->notation->id == ROM_NOTATION_FRACTINT;

  g_string_append (text, symbol->name);
  for (int i = 0; i < symbol->n_params; i++)
    {
      g_autofree char *number = rom_text_from_double (params[i], 4);

      g_string_append_printf (text, "%s%s%s",
                              bare     ? ""
                              : i == 0 ? "("
                                       : ",",
                              number, !bare && i == symbol->n_params - 1 ? ")" : "");
    }
}

static void
read_module (Reader *reader, const RomModule *module, const double *params)
{
  if (reader->n++ < reader->max_symbols)
    append_module (reader->text, reader->habit.grammar, module, params);
  rom_turtle_obey (reader->turtle, module, params, &reader->shapes);
  for (guint i = 0; i < reader->shapes.shapes->len; i++)
    {
      RomBox box = rom_shape_bounds (ROM_SHAPE (&reader->shapes, i));

      reader->bounds = rom_box_union (&reader->bounds, &box);
    }
  if (reader->shapes.shapes->len > 0)
    rom_shapes_empty (&reader->shapes);
}

/* @word is NULL for a simple grammar, which has a @census instead. */
static RomGeneration
describe (Reader *reader, const RomWord *word, const RomWordSize *census, guint64 seed)
{
  g_autoptr (RomTurtle) turtle = rom_turtle_new (&reader->habit);
  g_autofree RomWalker *walker =
      rom_walker_new (reader->habit.grammar, reader->habit.generations, seed);
  double symbols = word != NULL ? word->modules->len : census->symbols;
  gboolean whole = symbols <= MAX_WALKED;
  const double *params;
  RomModule module;

  reader->turtle = turtle;
  reader->text = g_string_new (NULL);
  reader->bounds = ROM_BOX_EMPTY;
  rom_shapes_init (&reader->shapes);
  while (word != NULL && reader->n < word->modules->len)
    read_module (reader, ROM_MODULE (word, reader->n),
                 rom_word_params (word, ROM_MODULE (word, reader->n)));
  while (word == NULL && (whole || reader->n < reader->max_symbols)
         && (params = rom_walker_next (walker, &module, NULL)) != NULL)
    read_module (reader, &module, params);
  rom_shapes_clear (&reader->shapes);
  if (symbols > reader->max_symbols)
    g_string_append (reader->text, "…");
  return (RomGeneration){ g_string_free (reader->text, FALSE), symbols,
                          whole ? (double) turtle->segments : census->segments,
                          whole ? turtle->drawn_length : NAN,
                          whole ? MAX (reader->bounds.x1 - reader->bounds.x0, 0) : NAN };
}

GArray *
rom_generations_new (const RomSettings *settings, guint max_symbols, const RomJob *job,
                     GError **error)
{
  g_autoptr (RomGrammar) grammar = rom_grammar_new (settings, error);
  g_autoptr (RomWord) word =
      grammar != NULL ? rom_word_new (grammar, rom_settings_seed (settings), error) : NULL;
  GArray *history;

  if (word == NULL)
    return NULL;
  history = g_array_new (FALSE, FALSE, sizeof (RomGeneration));
  g_array_set_clear_func (history, generation_clear);
  for (int n = 0; n <= rom_settings_int (settings, "generations") && !rom_job_is_cancelled (job);
       n++)
    {
      Reader reader = { .max_symbols = max_symbols };
      RomWordSize census = { 0 };
      RomGeneration generation;

      rom_habit_init (&reader.habit, grammar, settings, n);
      if (grammar->is_simple
              ? !rom_walker_measure (grammar, n, &census, NULL)
              : n > 0
                    && (word->is_settled || !rom_word_advance (word, &reader.habit, 1, job, NULL)))
        break;
      generation = describe (&reader, grammar->is_simple ? NULL : word, &census,
                             rom_settings_seed (settings));
      g_array_append_val (history, generation);
    }
  return history;
}
