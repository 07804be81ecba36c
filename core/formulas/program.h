/* Compiles an iteration for the vector machine in core/simd/machine.h.
 *
 * The machine has one accumulator, which stays in registers, and slots in memory. */
#pragma once

#include "core/formulas/expr.h"

/* The variables of a formula, which are also the first slots. */
enum
{
  ROM_SLOT_Z,
  ROM_SLOT_C,
  ROM_SLOT_MEMORY,
  ROM_N_VARIABLES
};

/* Codes beyond those of RomOp, which act on the accumulator and the slot a. */
enum
{
  ROM_CODE_LOAD = ROM_OP_RANDOM + 1,
  ROM_CODE_STORE,
  ROM_CODE_MULTIPLY_ADD, /* accumulator * a + b */
  ROM_CODE_SQUARE_ADD,
  ROM_CODE_SUBTRACT_FROM,
  ROM_CODE_END,
};

typedef struct
{
  int code, a, b;
} RomInstruction;

typedef struct
{
  GArray *slots; /* double complex: the value with which each starts */
  GArray *setup; /* RomInstruction: computes all that no step changes */
  GArray *step;  /* RomInstruction: takes z in the accumulator and in its slot, and leaves the
                  * next z in the accumulator */
} RomProgram;

/* @next has, for each of the @n variables, the node of its next value, or -1; the first, z, must have
 * one. What depends only on the variable @fixed, which may be -1, goes into the setup. */
RomProgram *rom_program_new (const RomExpr *graph, const int *next, int n, int fixed);
void rom_program_free (RomProgram *program);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomProgram, rom_program_free)
