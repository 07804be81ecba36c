/* Compiles an iteration for the vector machine. */
#include "core/formulas/program.h"

#define NONE (-1)

typedef struct
{
  int slot;
  int uses;
  gboolean varies; /* from one iteration to the next */
} Value;

typedef struct
{
  const RomExpr *graph;
  Value *values;
  RomProgram *program;
  GArray *code;
  int accumulator; /* the slot of which it holds a copy, or NONE */
} Compiler;

static void generate (Compiler *compiler, int node);

static void
emit (Compiler *compiler, int code, int a, int b)
{
  RomInstruction instruction = { code, a, b };
  RomInstruction *last = compiler->code->len > 0 ? &g_array_index (compiler->code, RomInstruction,
                                                                   compiler->code->len - 1)
                                                 : NULL;

  if (code == ROM_OP_ADD && last != NULL && last->code == ROM_OP_MULTIPLY)
    *last = (RomInstruction){ ROM_CODE_MULTIPLY_ADD, last->a, a };
  else if (code == ROM_OP_ADD && last != NULL && last->code == ROM_OP_SQUARE)
    *last = (RomInstruction){ ROM_CODE_SQUARE_ADD, a, 0 };
  else if (code != ROM_CODE_LOAD || a != compiler->accumulator)
    g_array_append_val (compiler->code, instruction);
  compiler->accumulator = code == ROM_CODE_LOAD || code == ROM_CODE_STORE ? a : NONE;
}

static int
new_slot (RomProgram *program, double complex value)
{
  g_array_append_val (program->slots, value);
  return (int) program->slots->len - 1;
}

static void
keep (Compiler *compiler, int node)
{
  if (compiler->values[node].slot == NONE)
    {
      compiler->values[node].slot = new_slot (compiler->program, 0);
      emit (compiler, ROM_CODE_STORE, compiler->values[node].slot, 0);
    }
}

static int
slot_of (Compiler *compiler, int node)
{
  if (compiler->values[node].slot == NONE)
    {
      generate (compiler, node);
      keep (compiler, node);
    }
  return compiler->values[node].slot;
}

/* Leaves the value of @node in the accumulator. */
static void
generate (Compiler *compiler, int node)
{
  RomNode n = *ROM_NODE (compiler->graph, node);
  const Value *values = compiler->values;
  int code = (int) n.op, operand = 0;

  if (values[node].slot != NONE)
    {
      emit (compiler, ROM_CODE_LOAD, values[node].slot, 0);
      return;
    }
  if (n.op >= ROM_OP_ADD && n.op <= ROM_OP_MULTIPLY && values[n.a].slot != NONE
      && (values[n.b].slot == NONE || values[n.b].slot == compiler->accumulator))
    {
      n = (RomNode){ .a = n.b, .b = n.a };
      code = code == ROM_OP_SUBTRACT ? ROM_CODE_SUBTRACT_FROM : code;
    }
  if (code >= ROM_OP_ADD)
    operand = slot_of (compiler, n.b);
  generate (compiler, n.a);
  emit (compiler, code, operand, 0);
  if (values[node].uses > 1)
    keep (compiler, node);
}

static void
survey (Compiler *compiler, int fixed)
{
  Value *values = compiler->values;

  for (int i = (int) compiler->graph->len - 1; i >= 0; i--)
    {
      const RomNode *n = ROM_NODE (compiler->graph, i);

      if (n->op > ROM_OP_VARIABLE && values[i].uses > 0)
        {
          values[n->a].uses++;
          values[n->b].uses += n->op >= ROM_OP_ADD;
        }
    }
  for (guint i = 0; i < compiler->graph->len; i++)
    {
      const RomNode *n = ROM_NODE (compiler->graph, i);

      values[i].slot = n->op == ROM_OP_VARIABLE ? n->a : NONE;
      if (n->op == ROM_OP_CONSTANT && values[i].uses > 0)
        values[i].slot = new_slot (compiler->program, n->value);
      if (n->op != ROM_OP_CONSTANT)
        values[i].varies =
            n->op == ROM_OP_VARIABLE ? n->a != fixed : values[n->a].varies || values[n->b].varies;
    }
}

/* All next values are found before any is stored, since they read each other's old ones. */
static void
generate_step (Compiler *compiler, const int *next, int n)
{
  g_autofree int *from = g_new0 (int, n);
  gboolean has_others = FALSE;

  for (int i = 1; i < n; i++)
    has_others |= next[i] != NONE;
  if (!has_others)
    {
      generate (compiler, next[ROM_SLOT_Z]);
      return;
    }
  for (int i = 0; i < n; i++)
    if (next[i] != NONE && (from[i] = slot_of (compiler, next[i])) < n && from[i] != ROM_SLOT_Z
        && next[from[i]] != NONE)
      {
        emit (compiler, ROM_CODE_LOAD, from[i], 0);
        emit (compiler, ROM_CODE_STORE, from[i] = new_slot (compiler->program, 0), 0);
      }
  for (int i = n - 1; i >= 0; i--)
    if (next[i] != NONE)
      {
        emit (compiler, ROM_CODE_LOAD, from[i], 0);
        if (i != ROM_SLOT_Z)
          emit (compiler, ROM_CODE_STORE, i, 0);
      }
}

RomProgram *
rom_program_new (const RomExpr *graph, const int *next, int n, int fixed)
{
  RomProgram *program = g_new (RomProgram, 1);
  g_autofree Value *values = g_new0 (Value, graph->len);
  Compiler compiler = { graph, values, program, NULL, NONE };

  program->slots = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (double complex)), n);
  program->setup = g_array_new (FALSE, FALSE, sizeof (RomInstruction));
  program->step = g_array_new (FALSE, FALSE, sizeof (RomInstruction));
  for (int i = 0; i < n; i++)
    if (next[i] != NONE)
      values[next[i]].uses++;
  survey (&compiler, fixed);

  compiler.code = program->setup;
  for (int i = 0; i < (int) graph->len; i++)
    if (values[i].uses > 0 && !values[i].varies)
      slot_of (&compiler, i);
  emit (&compiler, ROM_CODE_END, 0, 0);

  compiler.code = program->step;
  compiler.accumulator = ROM_SLOT_Z;
  generate_step (&compiler, next, n);
  emit (&compiler, ROM_CODE_END, 0, 0);
  return program;
}

void
rom_program_free (RomProgram *program)
{
  g_array_unref (program->slots);
  g_array_unref (program->setup);
  g_array_unref (program->step);
  g_free (program);
}
