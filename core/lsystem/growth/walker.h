/* Produces the word of a simple grammar module by module, without ever holding it. */
#pragma once

#include "core/lsystem/growth/module.h"

#define ROM_MAX_SEGMENTS 60e6
#define ROM_MAX_WALK 600e6 /* modules in all generations together */

typedef struct
{
  const RomRule *rule;
  guint next;
  guint64 id;
  double variables[ROM_MAX_PARAMS];
} RomWalkLevel;

typedef struct
{
  const RomGrammar *grammar;
  int generations;
  int depth; /* the top frame, whose items are born in that generation; -1 at the end */
  RomWalkLevel frames[];
} RomWalker;

/* Free with g_free(). */
RomWalker *rom_walker_new (const RomGrammar *grammar, int generations, guint64 seed);
RomWalker *rom_walker_copy (const RomWalker *walker);

/* The next module's parameters, valid until the next call. NULL at the end, or with @error set. */
static inline const double *
rom_walker_next (RomWalker *walker, RomModule *module, GError **error)
{
  while (walker->depth >= 0)
    {
      RomWalkLevel *frame = &walker->frames[walker->depth], *child = frame + 1;

      if (frame->next == frame->rule->successor->len)
        {
          walker->depth--;
          continue;
        }
      if (!rom_module_make (walker->grammar, frame->rule, frame->next++, frame->id, walker->depth,
                            frame->variables, module, child->variables, error))
        return NULL;
      child->rule = ROM_SYMBOL (walker->grammar, module->symbol)->rules;
      if (child->rule == NULL || walker->depth == walker->generations)
        return child->variables;
      child->next = 0;
      child->id = module->id;
      walker->depth++;
    }
  return NULL;
}

typedef struct
{
  double symbols, segments, shapes;
} RomWordSize;

/* Counts what generation @generations of a simple grammar holds, without producing it.
 * FALSE if that is more than the limits allow. */
gboolean rom_walker_measure (const RomGrammar *grammar, int generations, RomWordSize *census,
                             GError **error);
