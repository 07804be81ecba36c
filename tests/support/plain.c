/* The plain loops that the tuned code is tested and timed against. */
#include "tests/support/plain.h"

#include <math.h>
#include <mpfr.h>

/* MinGW's own fma() rounds twice. This is called only where the processor has the instruction. */
#ifdef __x86_64__
__attribute__ ((target ("fma")))
#endif
static double
fuse (double a, double b, double c)
{
  return __builtin_fma (a, b, c);
}

int
plain_quadratic (double complex z, double complex c, int limit, double bailout, gboolean fused)
{
  double x = creal (z), y = cimag (z);

  for (int n = 1; n <= limit; n++)
    {
      double next = fused ? fuse (x, x, fuse (-y, y, creal (c))) : x * x + (creal (c) - y * y);

      y = fused ? fuse (2 * x, y, cimag (c)) : 2 * x * y + cimag (c);
      x = next;
      if ((fused ? fuse (x, x, y * y) : x * x + y * y) > bailout * bailout)
        return n;
    }
  return 0;
}

static void
locate (mpfr_t value, const char *center, const char *width, double share, mpfr_t scratch)
{
  mpfr_set_str (scratch, width, 10, MPFR_RNDN);
  mpfr_mul_d (scratch, scratch, share, MPFR_RNDN);
  mpfr_set_str (value, center, 10, MPFR_RNDN);
  mpfr_add (value, value, scratch, MPFR_RNDN);
}

int
plain_deep (const DeepView *view, double x, double y)
{
  mpfr_t re, im, c_re, c_im, p_re, p_im, t;
  int count = 0;

  mpfr_inits2 (view->bits, re, im, c_re, c_im, p_re, p_im, t, (mpfr_ptr) NULL);
  locate (view->c_re != NULL ? re : c_re, view->re, view->width,
          (x + 0.5 - view->columns / 2.0) / view->columns, t);
  locate (view->c_re != NULL ? im : c_im, view->im, view->width,
          (view->rows / 2.0 - y - 0.5) / view->columns, t);
  mpfr_set_str (view->c_re != NULL ? c_re : re, view->c_re != NULL ? view->c_re : "0", 10,
                MPFR_RNDN);
  mpfr_set_str (view->c_re != NULL ? c_im : im, view->c_re != NULL ? view->c_im : "0", 10,
                MPFR_RNDN);
  for (int n = 1; n <= view->limit && count == 0; n++)
    {
      mpfr_setsign (p_re, re, !view->ship && mpfr_signbit (re), MPFR_RNDN);
      mpfr_setsign (p_im, im, !view->ship && mpfr_signbit (im), MPFR_RNDN);
      mpfr_set (re, p_re, MPFR_RNDN);
      mpfr_set (im, p_im, MPFR_RNDN);
      for (int k = 1; k < view->power; k++)
        {
          mpfr_fmms (t, re, p_re, im, p_im, MPFR_RNDN);
          mpfr_fmma (im, re, p_im, im, p_re, MPFR_RNDN);
          mpfr_swap (re, t);
        }
      mpfr_add (re, re, c_re, MPFR_RNDN);
      mpfr_add (im, im, c_im, MPFR_RNDN);
      count = hypot (mpfr_get_d (re, MPFR_RNDN), mpfr_get_d (im, MPFR_RNDN)) > 2 ? n : 0;
    }
  mpfr_clears (re, im, c_re, c_im, p_re, p_im, t, (mpfr_ptr) NULL);
  return count;
}

int
plain_newton (double complex z, int limit)
{
  for (int n = 0; n < limit; n++)
    {
      double complex step = (z * z * z - 1) / (3 * z * z);

      z -= step;
      if (creal (step) * creal (step) + cimag (step) * cimag (step) < 3e-8)
        return creal (z) > 0 ? 0 : cimag (z) > 0 ? 1 : 2;
    }
  return -1;
}
