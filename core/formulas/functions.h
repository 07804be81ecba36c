/* The functions that expressions know by name. */
#pragma once

#include "core/formulas/expr.h"

typedef enum
{
  ROM_FOR_BOTH,
  ROM_FOR_REAL,
  ROM_FOR_COMPLEX
} RomNumbers;

typedef struct
{
  const char *name;
  RomOp op;
  RomNumbers numbers;
  const char *definition; /* in z, in place of an op. Format version 1 had none of these. */
} RomFunction;

/* The one with the longest name that starts @text; NULL if none does. */
const RomFunction *rom_function_at (const char *text, const RomDialect *dialect);

/* Whether @text starts with @name. In complex formulas, another name may follow at once. */
gboolean rom_name_is_at (const char *text, const char *name, const RomDialect *dialect);

static inline gboolean
rom_dialect_has (RomNumbers numbers, const RomDialect *dialect)
{
  return numbers != (dialect->is_complex ? ROM_FOR_REAL : ROM_FOR_COMPLEX);
}
