/* Produces the word of a simple grammar module by module, without ever holding it. */
#include "core/lsystem/growth/walker.h"

/* The last frame only holds the parameters of a module that is not rewritten. */
static gsize
size_for (int generations)
{
  return sizeof (RomWalker) + (generations + 2) * sizeof (RomWalkLevel);
}

RomWalker *
rom_walker_new (const RomGrammar *grammar, int generations, guint64 seed)
{
  RomWalker *walker = g_malloc0 (size_for (generations));

  walker->grammar = grammar;
  walker->generations = generations;
  walker->frames[0].rule = ROM_AXIOM (grammar);
  walker->frames[0].id = seed;
  return walker;
}

RomWalker *
rom_walker_copy (const RomWalker *walker)
{
  return g_memdup2 (walker, size_for (walker->generations));
}

/* Adds @times the successor of @rule to @counts; returns how many modules that is. */
static double
add_successor (double *counts, const RomRule *rule, double times)
{
  for (guint i = 0; times > 0 && i < rule->successor->len; i++)
    counts[ROM_ITEM (rule->successor, i)->symbol] += times;
  return times * rule->successor->len;
}

gboolean
rom_walker_measure (const RomGrammar *grammar, int generations, RomWordSize *census, GError **error)
{
  guint n = grammar->symbols->len;
  g_autofree double *counts = g_new0 (double, n);
  double work = add_successor (counts, ROM_AXIOM (grammar), 1);

  for (int generation = 0;; generation++)
    {
      g_autofree double *old = g_memdup2 (counts, n * sizeof *counts);

      *census = (RomWordSize){ 0 };
      for (guint i = 0; i < n; i++)
        {
          RomCommand command = ROM_SYMBOL (grammar, i)->command;

          census->symbols += old[i];
          census->segments +=
              command >= ROM_TURTLE_DRAW && command <= ROM_TURTLE_DRAW_FREE ? old[i] : 0;
          census->shapes += old[i] * rom_command_n_shapes (command);
          counts[i] = ROM_SYMBOL (grammar, i)->rules != NULL ? 0 : old[i];
        }
      if (census->shapes > ROM_MAX_SEGMENTS || work > ROM_MAX_WALK)
        return rom_fail_growth (error, census->shapes > ROM_MAX_SEGMENTS,
                                census->shapes > ROM_MAX_SEGMENTS ? ROM_MAX_SEGMENTS : ROM_MAX_WALK,
                                generation - 1);
      if (generation == generations)
        return TRUE;
      for (guint i = 0; i < n; i++)
        if (ROM_SYMBOL (grammar, i)->rules != NULL)
          work += add_successor (counts, ROM_SYMBOL (grammar, i)->rules, old[i]);
    }
}
