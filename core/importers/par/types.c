/* Fractint's types of fractal, as statements or as the typed formulas that zoom deep. */
#include <string.h>

#include "core/catalog/tools.h"
#include "core/formulas/expr.h"
#include "core/importers/formats.h"
#include "core/importers/par/par.h"

#define WIDE "-2.5/1.5/-1.5/1.5"
#define USUAL "-2/2/-1.5/1.5"
#define LARGE "-4/4/-3/3"
#define OF_POINT "c = pixel, z = pixel + p1"
#define OF_JULIA "c = p1, z = pixel"
#define MAGNET_1 "z = sqr((sqr(z) + c - 1)/(2*z + c - 2))"
#define MAGNET_2 "z = sqr((z^3 + 3*(c-1)*z + (c-1)*(c-2))/(3*sqr(z) + 3*(c-2)*z + (c-1)*(c-2) + 1))"
#define BARNSLEY(test) "if (" test " >= 0), z = (z - 1)*c, else, z = (z + 1)*c, endif"
#define BARNSLEY_3 "if (z > 0), z = sqr(z) - 1, else, z = sqr(z) - 1 + c*real(z), endif"
#define TRIG_BAILOUT 64
/* The least that the distance estimator needs. */
#define DISTANCE_BAILOUT 535.5

typedef struct
{
  const char *name, *corners, *params, *start, *loop;
  double bailout;      /* on the squared size; 0 for 4 */
  const char *test;    /* in place of the usual one, or with "&&" beside it; may be NULL */
  const char *formula; /* of one line, which is the same if there is no offset; may be NULL */
} Type;

static const Type types[] = {
  { "mandel", WIDE, "", OF_POINT, "z = sqr(z) + c", .formula = "z^2+c" },
  { "julia", USUAL, "0.3/0.6", OF_JULIA, "z = sqr(z) + c", .formula = "z^2+c" },
  { "mandel4", USUAL, "", OF_POINT, "z = z^4 + c" },
  { "julia4", USUAL, "0.6/0.55", OF_JULIA, "z = z^4 + c" },
  { "manzpower", USUAL, "0/0/2/0", OF_POINT, "z = z^p2 + c" },
  { "julzpower", USUAL, "0.3/0.6/2/0", OF_JULIA, "z = z^p2 + c" },
  { "manzzpwr", WIDE, "0/0/2", OF_POINT, "z = z^z + z^real(p2) + c" },
  { "julzzpwr", USUAL, "-0.3/0.3/2", OF_JULIA, "z = z^z + z^real(p2) + c" },
  { "burning-ship", "-2.5/1.5/-1.2/1.8", "0/0/2", OF_POINT, "z = conj(abs(z)^real(p2)) + c" },
  { "mandellambda", "-3/5/-3/3", "", "c = pixel, z = 0.5 + p1", "z = c*z*(1 - z)" },
  { "lambda", "-1.5/2.5/-1.5/1.5", "0.85/0.6", OF_JULIA, "z = c*z*(1 - z)" },
  { "mandelfn", "-8/8/-6/6", "", OF_POINT, "old = z, z = c*fn1(z)", TRIG_BAILOUT, "" },
  { "lambdafn", LARGE, "1/0.4", OF_JULIA, "old = z, z = c*fn1(z)", TRIG_BAILOUT, "" },
  { "manfn+zsqrd", WIDE, "", OF_POINT, "z = fn1(z) + sqr(z) + c" },
  { "julfn+zsqrd", USUAL, "-0.5/0.5", OF_JULIA, "z = fn1(z) + sqr(z) + c" },
  { "fn+fn", LARGE, "1/0/1/0", "z = pixel", "z = p1*fn1(z) + p2*fn2(z)", TRIG_BAILOUT },
  { "fn*fn", LARGE, "", "z = pixel", "z = fn1(z)*fn2(z)", TRIG_BAILOUT },
  { "fn*z+z", LARGE, "1/0/1/0", "z = pixel", "z = p1*fn1(z)*z + p2*z", TRIG_BAILOUT },
  { "fn(z*z)", LARGE, "", "z = pixel", "z = fn1(sqr(z))" },
  { "fn(z)+fn(pix)", USUAL, "0/0/1/0", OF_POINT, "z = fn1(z) + p2*fn2(c)", TRIG_BAILOUT },
  { "sqr(fn)", LARGE, "", "z = pixel", "z = sqr(fn1(z))", TRIG_BAILOUT },
  { "sqr(1/fn)", LARGE, "", "z = pixel", "z = sqr(1/fn1(z))", TRIG_BAILOUT },
  { "spider", WIDE, "", OF_POINT, "z = sqr(z) + c, c = c/2 + z" },
  { "manowar", WIDE, "", OF_POINT ", t = z", "old = z, z = sqr(z) + t + c, t = old" },
  { "manowarj", WIDE, "", OF_JULIA ", t = z", "old = z, z = sqr(z) + t + c, t = old" },
  { "barnsleym1", USUAL, "", OF_POINT, BARNSLEY ("z") },
  { "barnsleyj1", LARGE, "0.6/1.1", OF_JULIA, BARNSLEY ("z") },
  { "barnsleym2", "-3.2/3.2/-2.4/2.4", "", OF_POINT, BARNSLEY ("imag(z*c)") },
  { "barnsleyj2", LARGE, "0.6/1.1", OF_JULIA, BARNSLEY ("imag(z*c)") },
  { "barnsleym3", USUAL, "", OF_POINT, BARNSLEY_3 },
  { "barnsleyj3", USUAL, "0.1/0.36", OF_JULIA, BARNSLEY_3 },
  { "magnet1m", LARGE, "", "c = pixel, z = p1", MAGNET_1, 100, " && |z - 1| >= 1/32768" },
  { "magnet1j", "-8/8/-6/6", "", OF_JULIA, MAGNET_1, 100, " && |z - 1| >= 1/32768" },
  { "magnet2m", "-1.5/3.7/-1.95/1.95", "", "c = pixel, z = p1", MAGNET_2, 100,
    " && |z - 1| >= 1/32768" },
  { "magnet2j", "-8/8/-6/6", "", OF_JULIA, MAGNET_2, 100, " && |z - 1| >= 1/32768" },
  { "newton", USUAL, "3", "z = pixel, n = floor(real(p1)), if (n < 2), n = 3, endif",
    "w = z^(n - 1), f = z*w - 1, z = z - f/(n*w)", .test = "|f| >= 0.3*pi/n" },
  { "complexnewton", USUAL, "3/0/1/0", "z = pixel",
    "w = z^(p1 - 1), f = z*w - p2, z = z - f/(p1*w)", .test = "|f| >= 0.001" },
  { NULL },
};

static gboolean
set_parameters (RomPar *par, const double *params)
{
  for (gsize i = 0; i < ROM_PAR_PARAMS / 2; i++)
    {
      g_autofree char *value = rom_text_from_complex (params[2 * i], params[2 * i + 1], 15);

      if (!g_str_equal (value, "0")
          && !rom_settings_set (par->settings, (char[]){ 'p', (char) ('1' + i), '\0' }, value,
                                par->error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
set_functions (RomPar *par)
{
  g_auto (GStrv) names = rom_par_take (par, "function");
  g_autofree char *lines = names != NULL ? g_strjoinv ("\n", names) : g_strdup ("");

  return rom_settings_set_lines (par->settings, "fn", lines, par->error);
}

/* The potential's third number comes first, then the word itself, and biomorphs have their own. */
static gboolean
read_bailout (RomPar *par, double usual, double *bailout)
{
  g_auto (GStrv) potential = rom_pattern_groups ("\\A[^/]*+/[^/]*+/(0*+[1-9][\\d.e+]*+)",
                                                 g_hash_table_contains (par->words, "potential")
                                                     ? g_hash_table_lookup (par->words, "potential")
                                                     : "");
  const char *distest = g_hash_table_lookup (par->words, "distest"),
             *biomorph = g_hash_table_lookup (par->words, "biomorph");

  *bailout = biomorph != NULL && *biomorph != '-' ? 100 : usual;
  if (!rom_par_take_numbers (par, "bailout", bailout, 1))
    return FALSE;
  *bailout = potential != NULL ? g_ascii_strtod (potential[1], NULL)
             : *bailout > 0    ? *bailout
                               : usual;
  if (distest != NULL && !rom_pattern_finds ("\\A[01](?:/|\\z)", distest))
    *bailout = MAX (*bailout, DISTANCE_BAILOUT);
  rom_settings_set_number (par->settings, "bailout", sqrt (*bailout));
  return TRUE;
}

/* The types with lambda times a function look at the z before the step, along the function's growth. */
static const char *
trig_test (const RomPar *par)
{
  const GPtrArray *functions = rom_settings_list (par->settings, "fn");
  const char *name = functions->len > 0 ? functions->pdata[0] : "sin";

  return rom_pattern_finds ("\\A(?:sin|cos|cosxx)\\z", name) ? "|imag(old)| < limit"
         : rom_pattern_finds ("\\A(?:sinh|cosh)\\z", name)   ? "|real(old)| < limit"
         : g_str_equal (name, "exp") ? "|imag(old)| < 1000000 && |real(old)| < 64"
                                     : "|real(old)| < limit && |imag(old)| < limit";
}

static const char *
usual_test (const char *kind)
{
  const char *const tests[][2] = { { "real", "|real(z)| < limit" },
                                   { "imag", "|imag(z)| < limit" },
                                   { "or", "|real(z)| < limit && |imag(z)| < limit" },
                                   { "and", "|real(z)| < limit || |imag(z)| < limit" },
                                   { "manh", "|abs(real(z)) + abs(imag(z))| < limit" },
                                   { "manr", "|real(z) + imag(z)| < limit" } };

  for (guint i = 0; i < G_N_ELEMENTS (tests); i++)
    if (g_str_equal (tests[i][0], kind))
      return tests[i][1];
  return "|z| < limit";
}

static gboolean
read_built_in (RomPar *par, const Type *type)
{
  g_auto (GStrv) kind = rom_par_take (par, "bailoutest");
  gboolean is_julia = g_str_equal (type->start, OF_JULIA),
           is_joined = type->test != NULL && *type->test == ' ';
  double params[ROM_PAR_PARAMS] = { 0 }, bailout;
  g_autofree char *limit = NULL;
  g_autofree char *text = NULL;

  par->corners = type->corners;
  if (!g_hash_table_contains (par->words, "params"))
    g_hash_table_insert (par->words, g_strdup ("params"), g_strdup (type->params));
  if (!rom_par_take_numbers (par, "params", params, ROM_PAR_PARAMS) || !set_functions (par)
      || !read_bailout (par, type->bailout > 0 ? type->bailout : 4, &bailout))
    return FALSE;
  if (type->formula != NULL && (kind == NULL || g_str_equal (kind[0], "mod"))
      && (is_julia || (params[0] == 0 && params[1] == 0)))
    {
      text = rom_text_from_complex (params[0], params[1], 17);
      rom_settings_set (par->settings, "plane", is_julia ? "julia" : "mandelbrot", NULL);
      return rom_settings_set (par->settings, "formula", type->formula, par->error)
             && (!is_julia || rom_settings_set (par->settings, "c", text, par->error));
    }
  limit = rom_text_from_double (bailout, 15);
  text = g_strdup_printf ("%s, limit = %s:\n%s\n%s%s", type->start, limit, type->loop,
                          type->test == NULL || is_joined ? usual_test (kind != NULL ? kind[0] : "")
                          : *type->test == '\0'           ? trig_test (par)
                                                          : type->test,
                          is_joined ? type->test : "");
  return set_parameters (par, params)
         && rom_settings_set_lines (par->settings, "statement", text, par->error);
}

static gboolean
read_formula (RomPar *par)
{
  g_auto (GStrv) name = rom_par_take (par, "formulaname");
  g_autofree char *whole = name != NULL ? g_strjoinv ("/", name) : g_strdup ("");
  g_autoptr (GPtrArray) entries = NULL;
  const RomEntry *formula =
      rom_par_find_entry (par, whole, "formulafile", ".frm", "formula", &entries);
  g_auto (GStrv) mandel = rom_par_take (par, "ismand");
  g_autofree char *text = NULL;
  double params[ROM_PAR_PARAMS] = { 0 }, bailout;

  if (formula == NULL)
    return FALSE;
  par->symmetry = g_strdup (formula->aside);
  text = rom_frm_statements (formula);
  if (mandel != NULL && *mandel[0] == 'n')
    rom_pattern_replace (&text, "\\A", "ismand = 0, ");
  return rom_par_take_numbers (par, "params", params, ROM_PAR_PARAMS)
         && set_parameters (par, params) && set_functions (par) && read_bailout (par, 4, &bailout)
         && rom_settings_set_lines (par->settings, "statement", text, par->error);
}

static void
replace_settings (RomPar *par, RomSettings *settings)
{
  rom_settings_free (par->settings);
  par->settings = settings;
}

static gboolean
read_basins (RomPar *par)
{
  double params[4] = { 3, 0, 1, 0 };
  gboolean is_complex = *(const char *) g_hash_table_lookup (par->words, "type") == 'c';
  g_autofree char *degree = NULL;
  g_autofree char *root = NULL;
  g_autofree char *function = NULL;

  if (!rom_par_take_numbers (par, "params", params, is_complex ? 4 : 1))
    return FALSE;
  degree = rom_text_from_complex (is_complex || params[0] >= 2 ? params[0] : 3, params[1], 15);
  root = rom_text_from_complex (params[2], params[3], 15);
  function = g_strdup_printf ("z^(%s)-(%s)", degree, root);
  replace_settings (par, rom_settings_new (&rom_newton_tool));
  rom_settings_set (par->settings, "coloring", "flat", NULL);
  return rom_settings_set (par->settings, "function", function, par->error);
}

static gboolean
read_system (RomPar *par, gboolean is_ifs)
{
  g_auto (GStrv) name = rom_par_take (par, is_ifs ? "ifs" : "lname");
  g_autoptr (GPtrArray) entries = NULL;
  const RomEntry *entry =
      rom_par_find_entry (par, name != NULL ? name[0] : "", is_ifs ? "ifsfile" : "lfile",
                          is_ifs ? ".ifs" : ".l", is_ifs ? "ifs" : "lsystem", &entries);
  RomSettings *settings =
      entry != NULL
          ? (is_ifs ? rom_read_fractint_ifs : rom_read_fractint_l) (entry, par->reading, par->error)
          : NULL;
  double order = 2;

  if (settings == NULL)
    return FALSE;
  replace_settings (par, settings);
  return is_ifs
         || (rom_par_take_numbers (par, "params", &order, 1)
             && rom_import_set (settings, "generations", order, par->error));
}

gboolean
rom_par_read_type (RomPar *par)
{
  const char *name = g_hash_table_contains (par->words, "type")
                         ? g_hash_table_lookup (par->words, "type")
                         : "mandel";

  par->corners = USUAL;
  for (const Type *type = types; type->name != NULL; type++)
    if (g_str_equal (type->name, name))
      return read_built_in (par, type);
  if (g_str_equal (name, "formula"))
    return read_formula (par);
  if (g_str_equal (name, "newtbasin") || g_str_equal (name, "complexbasin"))
    return read_basins (par);
  if (g_str_equal (name, "ifs") || g_str_equal (name, "ifs3d") || g_str_equal (name, "lsystem"))
    return read_system (par, *name == 'i');
  return rom_fail_quoting (par->error, _ ("The type “%s” is not supported."), name);
}
