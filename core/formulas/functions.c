/* The functions that expressions know by name. */
#include "core/formulas/functions.h"

#include <string.h>

#define DEFINED(name, text)                                                                        \
  {                                                                                                \
    name, ROM_OP_CONSTANT, ROM_FOR_COMPLEX, text                                                   \
  }

static const RomFunction functions[] = {
  { "sinh", ROM_OP_SINH },
  { "cosh", ROM_OP_COSH },
  { "tanh", ROM_OP_TANH },
  { "sin", ROM_OP_SIN },
  { "cos", ROM_OP_COS },
  { "tan", ROM_OP_TAN },
  { "asin", ROM_OP_ASIN },
  { "acos", ROM_OP_ACOS },
  { "atan", ROM_OP_ATAN },
  { "exp", ROM_OP_EXP },
  { "log", ROM_OP_LOG },
  { "ln", ROM_OP_LOG },
  { "sqrt", ROM_OP_SQRT },
  { "abs", ROM_OP_ABS },
  { "floor", ROM_OP_FLOOR, ROM_FOR_REAL },
  { "min", ROM_OP_MIN, ROM_FOR_REAL },
  { "max", ROM_OP_MAX, ROM_FOR_REAL },
  { "rand", ROM_OP_RANDOM, ROM_FOR_REAL },
  { "foldre", ROM_OP_FOLD_RE, ROM_FOR_COMPLEX },
  { "fold", ROM_OP_FOLD, ROM_FOR_COMPLEX },
  { "step", ROM_OP_STEP, ROM_FOR_COMPLEX },
  { "conj", ROM_OP_CONJ, ROM_FOR_COMPLEX },
  { "re", ROM_OP_RE, ROM_FOR_COMPLEX },
  { "im", ROM_OP_IM, ROM_FOR_COMPLEX },
  DEFINED ("real", "re(z)"),
  DEFINED ("imag", "im(z)"),
  DEFINED ("conjugate", "conj(z)"),
  DEFINED ("cabs", "abs(z)"),
  DEFINED ("arg", "im(log(z))"),
  DEFINED ("sign", "z/(abs(z)+1e-300)"),
  DEFINED ("sgn", "sign(z)"),
  DEFINED ("flip", "i conj(z)"),
  DEFINED ("sqr", "z^2"),
  DEFINED ("cbrt", "z^(1/3)"),
  DEFINED ("recip", "1/z"),
  DEFINED ("log10", "log(z)/log(10)"),
  DEFINED ("log2", "log(z)/log(2)"),
  DEFINED ("cot", "cos(z)/sin(z)"),
  DEFINED ("cotan", "cot(z)"),
  DEFINED ("ctg", "cot(z)"),
  DEFINED ("tg", "tan(z)"),
  DEFINED ("sec", "1/cos(z)"),
  DEFINED ("csc", "1/sin(z)"),
  DEFINED ("cosec", "csc(z)"),
  DEFINED ("coth", "1/tanh(z)"),
  DEFINED ("cotanh", "coth(z)"),
  DEFINED ("sech", "1/cosh(z)"),
  DEFINED ("csch", "1/sinh(z)"),
  DEFINED ("arcsin", "asin(z)"),
  DEFINED ("arccos", "acos(z)"),
  DEFINED ("arctan", "atan(z)"),
  DEFINED ("acot", "atan(1/z)"),
  DEFINED ("arccot", "acot(z)"),
  DEFINED ("asinh", "i asin(-i z)"),
  DEFINED ("acosh", "log(z+sqrt(z+1)sqrt(z-1))"),
  DEFINED ("atanh", "i atan(-i z)"),
  DEFINED ("arsinh", "asinh(z)"),
  DEFINED ("arcosh", "acosh(z)"),
  DEFINED ("artanh", "atanh(z)"),
  DEFINED ("arcsinh", "asinh(z)"),
  DEFINED ("arccosh", "acosh(z)"),
  DEFINED ("arctanh", "atanh(z)"),
};

gboolean
rom_name_is_at (const char *text, const char *name, const RomDialect *dialect)
{
  return dialect->is_complex
             ? g_ascii_strncasecmp (text, name, strlen (name)) == 0
             : g_str_has_prefix (text, name) && rom_expr_name_length (text) == strlen (name);
}

const RomFunction *
rom_function_at (const char *text, const RomDialect *dialect)
{
  const RomFunction *found = NULL;

  for (const RomFunction *f = functions; f < functions + G_N_ELEMENTS (functions); f++)
    {
      gsize length = strlen (f->name);

      /* log2z is the logarithm of 2z. */
      if (rom_name_is_at (text, f->name, dialect) && rom_dialect_has (f->numbers, dialect)
          && !(f->definition != NULL && dialect->is_version_1)
          && (!g_ascii_isdigit (f->name[length - 1]) || text[length] == '(')
          && (found == NULL || length > strlen (found->name)))
        found = f;
    }
  return found;
}
