/* Which part of the complex plane a picture shows, at any depth. */
#include "core/plane/view.h"

#include <stdlib.h>
#include <string.h>

#define LOG2_10 3.321928094887362
#define MAX_COORDINATE 1e9
#define MAX_LOG2_STRETCH 60

const char *const rom_view_keys[] = { "center-re", "center-im", "width", "height", "fit",
                                      "rotation",  "stretch",   "skew",  NULL };

static const RomChoice fits[] = {
  { "both", N_ ("Width and height") },
  { "height", N_ ("Height only") },
  { NULL, NULL },
};

const RomParam rom_view_params[] = {
  { "center-re", ROM_PARAM_DECIMAL, "0", N_ ("Center x"),
    N_ ("The real part of the point in the middle, with any number of digits"),
    .section = N_ ("View") },
  { "center-im", ROM_PARAM_DECIMAL, "0", N_ ("Center y"),
    N_ ("The imaginary part of the point in the middle, with any number of digits") },
  { "width", ROM_PARAM_DECIMAL, "4.5", N_ ("Width"),
    N_ ("The width of the target area in the plane, such as 3.5 or 2e-100") },
  { "rotation", ROM_PARAM_REAL, "0", N_ ("Rotation"),
    N_ ("How far the picture is turned clockwise, in degrees"), .min = -360, .max = 360,
    .slider_min = -180, .slider_max = 180, .digits = 1, .unit = "°" },
  { "flip", ROM_PARAM_BOOL, "false", N_ ("Flip upside down"),
    N_ ("Let the imaginary axis point down") },
  { "height", ROM_PARAM_DECIMAL, "", N_ ("Height"),
    N_ ("The height of the target area in the plane; without it, that follows from the "
        "width"),
    .flags = ROM_PARAM_OPTIONAL },
  { "fit", ROM_PARAM_CHOICE, "both", N_ ("Fit to"),
    N_ ("Whether a height stretches the pixels, or takes the place of the width"),
    .choices = fits },
  { "stretch", ROM_PARAM_REAL, "1", N_ ("Stretch"),
    N_ ("By how much the picture is drawn out sideways; below 0 it is mirrored"), .min = -1e12,
    .max = 1e12, .digits = 2, .unit = "×" },
  { "skew", ROM_PARAM_REAL, "0", N_ ("Skew"),
    N_ ("How far upright lines lean to the left, in degrees"), .min = -90, .max = 90,
    .slider_min = -80, .slider_max = 80, .digits = 1, .unit = "°" },
  { NULL },
};

/* Reads a length as mantissa times 2^exponent. */
static gboolean
read_length (const RomSettings *settings, const char *key, double *mantissa, long *exponent,
             GError **error)
{
  mpfr_t value;
  gboolean in_range;

  mpfr_init2 (value, 64);
  mpfr_set_str (value, rom_settings_text (settings, key), 10, MPFR_RNDN);
  in_range = mpfr_cmp_d (value, 0) > 0 && mpfr_cmp_d (value, MAX_COORDINATE) <= 0;
  *mantissa = mpfr_get_d_2exp (exponent, value, MPFR_RNDN);
  mpfr_clear (value);
  if (!in_range || (double) *exponent < -ROM_MIN_WIDTH_EXPONENT * LOG2_10)
    return rom_fail_key (error, key, _ ("Use a number from 1e-%d to 1e9."), ROM_MIN_WIDTH_EXPONENT);
  return TRUE;
}

static gboolean
read_coordinate (const RomSettings *settings, const char *key, double *value, GError **error)
{
  *value = rom_settings_real (settings, key);
  return fabs (*value) <= MAX_COORDINATE
         || rom_fail_key (error, key, _ ("Use a number from %s to %s."), "-1e9", "1e9");
}

gboolean
rom_view_init (RomView *view, const RomSettings *settings, int width, int height, GError **error)
{
  double re, im, across, down;
  long exponent, down_exponent;

  if (!read_coordinate (settings, "center-re", &re, error)
      || !read_coordinate (settings, "center-im", &im, error)
      || !read_length (settings, "width", &across, &exponent, error))
    return FALSE;
  across /= width;
  down = across;
  if (rom_settings_has (settings, "height"))
    {
      if (!read_length (settings, "height", &down, &down_exponent, error))
        return FALSE;
      if (rom_settings_is (settings, "fit", "height"))
        {
          across = down / height;
          exponent = down_exponent;
        }
      if (labs (down_exponent - exponent) > MAX_LOG2_STRETCH)
        return rom_fail_key (error, "height",
                             _ ("It is too far from the width. Leave it empty for square pixels."));
      down = ldexp (down / height, (int) (down_exponent - exponent));
    }
  if (fabs (rom_settings_real (settings, "stretch")) < 1e-12)
    return rom_fail_key (error, "stretch", _ ("Use a number other than 0."));
  across /= rom_settings_real (settings, "stretch");
  *view = (RomView){ width, height, re + im * I, .exponent = (int) exponent,
                     .log2_pixel = log2 (MAX (fabs (across), down)) + (double) exponent };
  cairo_matrix_init_scale (&view->matrix, 1, rom_settings_bool (settings, "flip") ? 1 : -1);
  cairo_matrix_rotate (&view->matrix, -ROM_RADIANS (rom_settings_real (settings, "rotation")));
  cairo_matrix_multiply (
      &view->matrix,
      &(cairo_matrix_t){
          across, 0, -down * tan (ROM_RADIANS (rom_settings_real (settings, "skew"))), down, 0, 0 },
      &view->matrix);
  cairo_matrix_translate (&view->matrix, -width / 2.0, -height / 2.0);
  return TRUE;
}

double
rom_view_log2_radius (const RomView *view)
{
  return log2 (hypot (view->matrix.x0, view->matrix.y0)) + view->exponent;
}

mpfr_prec_t
rom_view_precision (const RomView *view)
{
  return ((long) MAX (-view->log2_pixel, 0) / 64 + 2) * 64;
}

double complex
rom_view_to_plane (const RomView *view, RomPoint at)
{
  RomPoint offset = rom_point_transform (at, &view->matrix);

  return view->center + ldexp (offset.x, view->exponent) + ldexp (offset.y, view->exponent) * I;
}

RomPoint
rom_view_from_plane (const RomView *view, double complex z)
{
  cairo_matrix_t inverse = view->matrix;

  cairo_matrix_invert (&inverse);
  return rom_point_transform ((RomPoint){ ldexp (creal (z - view->center), -view->exponent),
                                          ldexp (cimag (z - view->center), -view->exponent) },
                              &inverse);
}

gboolean
rom_view_check_doubles (const RomView *view, const RomStage *stage, double scale, GError **error)
{
  /* Four doubles to a pixel leave room for its samples. */
  if (view->log2_pixel + log2 (stage->pixel_scale) >= log2 (MAX (scale, cabs (view->center))) - 50)
    return TRUE;
  rom_fail (error, ROM_ERROR_LIMIT,
            _ ("This formula has reached its precision limit. Zoom out, or use a smaller target."));
  return rom_error_blame (error, "width", 0);
}

char *
rom_view_format_number (mpfr_srcptr value, long digits)
{
  mpfr_exp_t point = 0;
  g_autofree char *figures = g_malloc (MAX (digits, 2) + 8);
  GString *text = g_string_new (mpfr_sgn (value) < 0 ? "-" : "");
  gsize sign = text->len;
  gboolean plain;

  if (mpfr_zero_p (value) || digits < 1)
    return g_string_free (g_string_assign (text, "0"), FALSE);
  mpfr_get_str (figures, &point, 10, MAX (digits, 2), value, MPFR_RNDN);
  plain = point > -4 && point <= digits;
  for (long i = point; plain && i <= 0; i++)
    g_string_append_c (text, '0');
  g_string_append (text, figures + sign);
  g_string_insert_c (text, (gssize) sign + (plain ? MAX (point, 1) : 1), '.');
  while (text->str[text->len - 1] == '0')
    g_string_truncate (text, text->len - 1);
  if (text->str[text->len - 1] == '.')
    g_string_truncate (text, text->len - 1);
  if (!plain)
    g_string_append_printf (text, "e%ld", (long) point - 1);
  return g_string_free (text, FALSE);
}

/* Sets @key to its value times @factor plus @shift 2^exponent. */
static void
update (RomSettings *settings, const char *key, const RomView *view, double doublings, double shift)
{
  g_autofree char *text = NULL;
  mpfr_t value, addend;
  long digits = 10;

  mpfr_inits2 (rom_view_precision (view) + 64, value, addend, (mpfr_ptr) NULL);
  mpfr_set_str (value, rom_settings_text (settings, key), 10, MPFR_RNDN);
  mpfr_mul_d (value, value, exp2 (doublings - floor (doublings)), MPFR_RNDN);
  mpfr_mul_2si (value, value, (long) floor (doublings), MPFR_RNDN);
  mpfr_set_d (addend, shift, MPFR_RNDN);
  mpfr_mul_2si (addend, addend, view->exponent, MPFR_RNDN);
  mpfr_add (value, value, addend, MPFR_RNDN);
  if (shift != 0 && !mpfr_zero_p (value))
    digits = (long) (((double) mpfr_get_exp (value) - view->log2_pixel) / LOG2_10) + 5;
  text = rom_view_format_number (value, digits);
  rom_settings_set (settings, key, text, NULL);
  mpfr_clears (value, addend, (mpfr_ptr) NULL);
}

void
rom_view_widen (RomSettings *settings, double doublings)
{
  RomView view = { .exponent = 0 };

  for (const char *const *key = (const char *const[]){ "width", "height", NULL }; *key != NULL;
       key++)
    if (doublings != 0 && rom_settings_has (settings, *key))
      update (settings, *key, &view, doublings, 0);
}

gboolean
rom_view_navigate_within (RomSettings *settings, const RomStage *stage, const RomGesture *gesture,
                          double scale)
{
  RomView view = { 0 };
  RomPoint shift;
  double log2_width;

  if (!rom_view_init (&view, settings, stage->width, stage->height, NULL))
    return FALSE;
  log2_width = view.exponent - log2 (gesture->zoom);
  if ((gesture->zoom < 1 && log2_width > 16)
      || (gesture->zoom > 1 && log2_width < 2 - ROM_MIN_WIDTH_EXPONENT * LOG2_10))
    return FALSE;
  view.log2_pixel -= MAX (log2 (gesture->zoom), 0) + 0.1;
  if (gesture->zoom > 1 && scale > 0 && !rom_view_check_doubles (&view, stage, scale, NULL))
    return FALSE;
  /* How far from the middle the point lies that the gesture brings there. */
  shift.x =
      view.width
      * ((gesture->anchor.x - 0.5) * (1 - 1 / gesture->zoom) - gesture->shift.x / gesture->zoom);
  shift.y =
      view.height
      * ((gesture->anchor.y - 0.5) * (1 - 1 / gesture->zoom) - gesture->shift.y / gesture->zoom);
  cairo_matrix_transform_distance (&view.matrix, &shift.x, &shift.y);
  if (shift.x != 0)
    update (settings, "center-re", &view, 0, shift.x);
  if (shift.y != 0)
    update (settings, "center-im", &view, 0, shift.y);
  if (gesture->zoom != 1)
    update (settings, "width", &view, -log2 (gesture->zoom), 0);
  if (gesture->zoom != 1 && rom_settings_has (settings, "height"))
    update (settings, "height", &view, -log2 (gesture->zoom), 0);
  return TRUE;
}

/* The width is only a guess at a screen's shape. */
gboolean
rom_view_set_height (RomSettings *settings, const char *size, double factor, int power,
                     GError **error)
{
  g_autofree char *height = NULL;
  g_autofree char *width = NULL;
  mpfr_t value;

  mpfr_init2 (value, 80);
  mpfr_set_str (value, size, 10, MPFR_RNDN);
  mpfr_pow_si (value, value, power, MPFR_RNDN);
  mpfr_mul_d (value, value, factor, MPFR_RNDN);
  height = mpfr_regular_p (value) ? rom_view_format_number (value, 17) : NULL;
  mpfr_mul_d (value, value, 16.0 / 9, MPFR_RNDN);
  width = mpfr_regular_p (value) ? rom_view_format_number (value, 15) : NULL;
  mpfr_clear (value);
  if (height == NULL || width == NULL)
    return rom_fail_key (error, "height", _ ("Use a number above 0, such as 1 or 2e50."));
  rom_settings_set (settings, "fit", "height", NULL);
  return rom_settings_set (settings, "height", height, error)
         && rom_settings_set (settings, "width", width, error);
}

void
rom_view_reset (RomSettings *settings)
{
  for (const char *const *key = rom_view_keys; *key != NULL; key++)
    rom_settings_reset (settings, *key);
}

void
rom_view_take (RomSettings *settings, const RomSettings *from)
{
  for (const char *const *key = rom_view_keys; *key != NULL; key++)
    rom_settings_take (settings, from, *key);
}

char *
rom_view_combine (double ka, const char *a, double kb, const char *b)
{
  int digits = (int) MAX (strlen (a), strlen (b)) + 6;
  mpfr_t x, y;
  char *sum;

  mpfr_inits2 (4 * (mpfr_prec_t) digits + 64, x, y, (mpfr_ptr) NULL);
  mpfr_set_str (x, a, 10, MPFR_RNDN);
  mpfr_set_str (y, b, 10, MPFR_RNDN);
  mpfr_mul_d (x, x, ka, MPFR_RNDN);
  mpfr_mul_d (y, y, kb, MPFR_RNDN);
  mpfr_add (x, x, y, MPFR_RNDN);
  sum = mpfr_number_p (x) ? rom_view_format_number (x, digits) : g_strdup (a);
  mpfr_clears (x, y, (mpfr_ptr) NULL);
  return sum;
}
