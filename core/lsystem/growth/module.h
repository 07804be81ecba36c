/* One symbol of a derived word. */
#pragma once

#include "core/base/random.h"
#include "core/lsystem/grammar/grammar.h"
#include "core/lsystem/grammar/rules.h"

typedef struct
{
  guint64 id; /* follows from its ancestry alone, so its random numbers outlast changes elsewhere */
  guint32 first_param;
  guint16 symbol;
  guint16 birth; /* the generation that produced it */
  float amount;  /* the share of its usual length or angle: 1 once it is fully grown */
} RomModule;

/* Makes the module for item @index of @rule's successor, from the rule's @variables. */
static inline gboolean
rom_module_make (const RomGrammar *grammar, const RomRule *rule, guint index, guint64 parent,
                 int birth, const double *variables, RomModule *module, double *params,
                 GError **error)
{
  const RomItem *item = ROM_ITEM (rule->successor, index);
  int n_params = ROM_SYMBOL (grammar, item->symbol)->n_params;

  *module = (RomModule){ rom_random_mix (parent, index), 0, item->symbol, birth, 1 };
  for (int i = 0; i < n_params; i++)
    {
      params[i] =
          rom_expr_eval_real (grammar->args->pdata[item->first_arg + i], variables, module->id + i);
      if (isnan (params[i]))
        {
          rom_fail (error, ROM_ERROR_INVALID,
                    _ ("Division by zero, or a result that is no number, in generation %d."),
                    birth);
          return rom_rule_blame (rule, error);
        }
    }
  return TRUE;
}

/* Refuses growth past @limit symbols or segments, naming the generation that still fits. */
static inline gboolean
rom_fail_growth (GError **error, gboolean draws, double limit, int fitting)
{
  rom_fail (error, ROM_ERROR_LIMIT,
            draws ? _ ("The figure grows past the limit of %.0f million segments. The highest "
                       "generation that fits is %d.")
                  : _ ("The word grows past the limit of %.0f million symbols. The highest "
                       "generation that fits is %d."),
            limit / 1e6, fitting);
  return rom_error_blame (error, "generations", 0);
}
