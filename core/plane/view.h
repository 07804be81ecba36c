/* Which part of the complex plane a picture shows, at any depth. */
#pragma once

#include <complex.h>
#include <mpfr.h>

#include "core/scene/stage.h"

#define ROM_MIN_WIDTH_EXPONENT 10000 /* the narrowest view is ten to minus this wide */

extern const RomParam rom_view_params[];

extern const char *const rom_view_keys[];

typedef struct
{
  int width, height;
  double complex center; /* rounded to a double */
  cairo_matrix_t matrix; /* from pixels to the offset from the center, over 2^exponent */
  int exponent;
  double log2_pixel; /* of the longer side of a pixel */
} RomView;

gboolean rom_view_init (RomView *view, const RomSettings *settings, int width, int height,
                        GError **error);

/* Of the distance from the middle to a corner. */
double rom_view_log2_radius (const RomView *view);

/* The bits that tell the view's pixels apart, with some to spare. */
mpfr_prec_t rom_view_precision (const RomView *view);

/* The point at the pixel coordinates @at, and back, as far as doubles can tell. */
double complex rom_view_to_plane (const RomView *view, RomPoint at);
RomPoint rom_view_from_plane (const RomView *view, double complex z);

/* Refuses a view whose pixels on the stage's target are too small for doubles of size @scale. */
gboolean rom_view_check_doubles (const RomView *view, const RomStage *stage, double scale,
                                 GError **error);

/* FALSE, with nothing changed, if the width would leave its range or, unless @scale is 0, if
 * rom_view_check_doubles() would refuse the view. */
gboolean rom_view_navigate_within (RomSettings *settings, const RomStage *stage,
                                   const RomGesture *gesture, double scale);

/* Makes the view 2^@doublings times as wide and as high, about its center. */
void rom_view_widen (RomSettings *settings, double doublings);

/* @value with @digits significant digits, in any locale. */
char *rom_view_format_number (mpfr_srcptr value, long digits);

/* Makes the view @factor times @size to the @power high, which is 1 or -1. @size is a decimal. */
gboolean rom_view_set_height (RomSettings *settings, const char *size, double factor, int power,
                              GError **error);

/* Gives rom_view_keys their defaults. */
void rom_view_reset (RomSettings *settings);

/* Takes the values of rom_view_keys from another tool's settings, or its own. */
void rom_view_take (RomSettings *settings, const RomSettings *from);

/* @ka @a + @kb @b, with all the digits of both decimals. */
char *rom_view_combine (double ka, const char *a, double kb, const char *b);
