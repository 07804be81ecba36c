/* Any iteration with a test of its own: statements, or a typed formula whose coloring needs its orbit. */
#pragma once

#include "core/escape/formula.h"
#include "core/formulas/statements.h"
#include "core/plane/view.h"

#define ROM_N_LOOP_PARAMETERS 5

/* The first variables. The point is in ROM_SLOT_C at the start, and the last two are for the coloring. */
enum
{
  ROM_LOOP_TEST = ROM_N_VARIABLES,
  ROM_LOOP_FIRST_NOTE,
  ROM_LOOP_SECOND_NOTE,
  ROM_LOOP_SPARE,
  ROM_N_LOOP_VARIABLES
};

/* Two graphs. The variables of the second are the values before a step. */
typedef struct
{
  RomStatements start, step;
} RomLoopPlan;

typedef struct
{
  RomProgram *start, *step;
  GArray *carried;    /* int: the variables that a step reads, z first */
  GArray *changing;   /* those of them that it also changes */
  double bound;       /* if the test is that the squared size of z is at most this; else NaN */
  gboolean may_cycle; /* an orbit that repeats itself need not be followed to the limit */
  double size_scale;  /* unless 0, the kernel notes the last two squared sizes of z, times this */
} RomLoop;

gboolean rom_loop_has_statements (const RomSettings *settings);
/* Whether the settings change the points or the formula in a way that only a loop can draw. */
gboolean rom_loop_is_needed (const RomSettings *settings);
/* Whether the statements have a name such as p1 or fn2. */
gboolean rom_loop_mentions (const RomSettings *settings, const char *name);
/* The name that fn1... stands for, from 0. */
const char *rom_loop_function (const RomSettings *settings, guint index);

/* From the statements, or else from @formula and @bailout_squared. */
RomLoopPlan *rom_loop_plan_new (const RomSettings *settings, const RomFormula *formula,
                                double bailout_squared, const RomView *view, GError **error);
void rom_loop_plan_free (RomLoopPlan *plan);

/* Unless @margin_scale is 0, the notes tell by what factor the test fails or holds, now and a step
 * before, times that scale. That grows as the squared size of an escaping z does. */
RomLoop *rom_loop_new (RomLoopPlan *plan, double margin_scale);
void rom_loop_free (RomLoop *loop);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomLoopPlan, rom_loop_plan_free)
