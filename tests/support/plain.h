/* The plain loops that the tuned code is tested and timed against. */
#pragma once

#include <complex.h>
#include <glib.h>

/* The count of z^2 + c from @z. With @fused it rounds as a processor with FMA does. */
int plain_quadratic (double complex z, double complex c, int limit, double bailout, gboolean fused);

typedef struct
{
  const char *re, *im, *width; /* the view */
  int columns, rows;
  int power;
  gboolean ship;
  const char *c_re, *c_im; /* of a Julia set; NULL for the Mandelbrot set */
  int limit;
  long bits;
} DeepView;

/* The count of one pixel, with a bailout of 2, iterated in full precision. */
int plain_deep (const DeepView *view, double x, double y);

/* The root of z^3 - 1 that Newton's method finds, counter-clockwise from 1; -1 for none. */
int plain_newton (double complex z, int limit);
