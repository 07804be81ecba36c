/* The view of a parameter set, which may be turned, stretched and skewed. */
#include <string.h>

#include "core/formulas/expr.h"
#include "core/importers/formats.h"
#include "core/importers/par/par.h"
#include "core/plane/view.h"

/* Fractint's screen. */
#define ASPECT (4.0 / 3)

static gboolean
check_decimals (const RomPar *par, const char *key, char **values, guint least)
{
  for (guint i = 0; i < least || values[i] != NULL; i++)
    {
      g_autofree char *decimal = values[i] != NULL ? rom_text_decimal (values[i]) : NULL;

      if (decimal == NULL)
        {
          rom_fail_quoting (par->error, _ ("“%s” is not a usable number."),
                            values[i] != NULL ? values[i] : "");
          return rom_error_blame (par->error, key, 0);
        }
    }
  return TRUE;
}

/* Fractint turns the points, and so the picture the other way. */
static gboolean
read_center (RomPar *par, char **values)
{
  double shape[3] = { 0 };

  if (!check_decimals (par, "center-mag", values, 3))
    return FALSE;
  for (guint i = 3; i < MIN (g_strv_length (values), 6); i++)
    shape[i - 3] = g_ascii_strtod (values[i], NULL);
  return rom_settings_set (par->settings, "center-re", values[0], par->error)
         && rom_settings_set (par->settings, "center-im", values[1], par->error)
         && rom_view_set_height (par->settings, values[2], 2, -1, par->error)
         && rom_import_set (par->settings, "stretch", shape[0] != 0 ? shape[0] : 1, par->error)
         && rom_import_set (par->settings, "rotation", -fmod (shape[1], 360), par->error)
         && rom_import_set (par->settings, "skew", remainder (shape[2], 180), par->error);
}

static double
difference (const char *a, const char *b)
{
  g_autofree char *text = rom_view_combine (1, a, -1, b);

  return g_ascii_strtod (text, NULL);
}

/* The third corner is the lower left one. The lower edge gives the turn, and the left one the height. */
static gboolean
read_corners (RomPar *par, char **v)
{
  gboolean has_third = g_strv_length (v) >= 6;
  g_autofree char *re = NULL;
  g_autofree char *im = NULL;
  g_autofree char *height = NULL;
  double complex lower, left;
  double width;

  if (!check_decimals (par, "corners", v, 4))
    return FALSE;
  lower = CMPLX (difference (v[1], v[has_third ? 4 : 0]), difference (v[2], v[has_third ? 5 : 2]));
  left = CMPLX (difference (v[0], v[has_third ? 4 : 0]), difference (v[3], v[has_third ? 5 : 2]));
  width = cimag (left / lower) < 0 ? -cabs (lower) : cabs (lower);
  left /= lower / width;
  re = rom_view_combine (0.5, v[0], 0.5, v[1]);
  im = rom_view_combine (0.5, v[2], 0.5, v[3]);
  height = rom_text_from_double (cimag (left), 17);
  return rom_settings_set (par->settings, "center-re", re, par->error)
         && rom_settings_set (par->settings, "center-im", im, par->error)
         && rom_view_set_height (par->settings, height, 1, 1, par->error)
         && rom_import_set (par->settings, "stretch", ASPECT * cimag (left) / width, par->error)
         && rom_import_set (par->settings, "rotation", ROM_DEGREES (carg (lower / width)),
                            par->error)
         && rom_import_set (par->settings, "skew", ROM_DEGREES (atan (creal (left) / cimag (left))),
                            par->error);
}

/* A radius below 0 is a sixth of the shorter side, and without a center it is the view's. */
static gboolean
read_inversion (RomPar *par)
{
  double height = rom_settings_real (par->settings, "height");
  double circle[3] = { 0, rom_settings_real (par->settings, "center-re"),
                       rom_settings_real (par->settings, "center-im") };
  g_autofree char *center = NULL;

  if (!rom_par_take_numbers (par, "invert", circle, 3))
    return FALSE;
  if (circle[0] < 0)
    circle[0] = height * MIN (ASPECT / fabs (rom_settings_real (par->settings, "stretch")), 1) / 6;
  center = rom_text_from_complex (circle[1], circle[2], 17);
  return circle[0] == 0
         || (rom_import_set (par->settings, "invert", circle[0], par->error)
             && rom_settings_set (par->settings, "invert-center", center, par->error));
}

/* Fractint mirrors what it has drawn, if the axis is on an upright screen, and pictures rely on that.
 * It trusts a formula's own claim less than the parameter set's. */
static void
read_symmetry (RomPar *par)
{
  RomSettings *settings = par->settings;
  g_auto (GStrv) forced = rom_par_take (par, "symmetry");
  const char *claim = forced != NULL ? forced[0]
                      : rom_settings_choice (settings, "outside-mode") <= 1 && par->symmetry != NULL
                          ? par->symmetry
                          : "none";
  double half = rom_settings_real (settings, "height") / 2;
  gboolean x = fabs (rom_settings_real (settings, "center-im")) < half
               && rom_pattern_finds ("\\A(?:xy?axis|origin)\\z", claim),
           y = fabs (rom_settings_real (settings, "center-re"))
                   < half * ASPECT / fabs (rom_settings_real (settings, "stretch"))
               && rom_pattern_finds ("\\A(?:x?yaxis|origin)\\z", claim);

  if (fabs (rom_settings_real (settings, "rotation")) + fabs (rom_settings_real (settings, "skew"))
          > 1e-9
      || rom_settings_has (settings, "decomp") || half < 1e-10)
    return;
  rom_settings_set (settings, "mirror",
                    g_ascii_tolower (*claim) == 'o' ? (x && y ? "origin" : "none")
                    : x && y                        ? "xy"
                    : x                             ? "x"
                    : y                             ? "y"
                                                    : "none",
                    NULL);
  if (forced != NULL && g_str_equal (claim, "pi"))
    rom_reading_leave_out (par->reading, "symmetry=pi");
}

gboolean
rom_par_read_view (RomPar *par)
{
  g_auto (GStrv) center = rom_par_take (par, "center-mag");
  g_auto (GStrv) corners = rom_par_take (par, "corners");
  g_auto (GStrv) usual = g_strsplit (par->corners, "/", -1);
  RomView view;

  if (!(center != NULL ? read_center (par, center)
                       : read_corners (par, corners != NULL ? corners : usual))
      || !rom_view_init (&view, par->settings, 1, 1, par->error))
    return FALSE;
  if (rom_tool_find_param (rom_settings_get_tool (par->settings), "mirror") == NULL)
    return TRUE;
  read_symmetry (par);
  return read_inversion (par);
}
