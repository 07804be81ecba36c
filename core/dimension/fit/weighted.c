/* A straight line through points whose errors are smooth, and of a size that is not known. */
#include "core/dimension/fit/weighted.h"

#include <math.h>

/* What is solved for: the constant, x, y and the shapes. */
#define N_COLUMNS (3 + ROM_N_SHAPES)

/* Only the lower triangle is used. Rows beyond the points hold the columns that are solved for. */
typedef double Matrix[ROM_MOST_POINTS + N_COLUMNS][ROM_MOST_POINTS];

/* The covariances of the waves on their lowest levels, of the rest, and of all. */
typedef struct
{
  Matrix waves[ROM_N_WAVES], rest, all;
} Covariances;

static void
prepare (const RomPoints *points, Covariances *c)
{
  for (int i = 0; i < points->n; i++)
    for (int j = 0; j <= i; j++)
      {
        for (int k = 0; k < ROM_N_WAVES; k++)
          {
            const RomWave *wave = &points->waves[k];
            /* Matérn's kernel of order 3/2. */
            double d = sqrt (3) * fabs (points->x[i] - points->x[j]) / wave->length;

            c->waves[k][i][j] = wave->heights[i] * wave->heights[j] * (1 + d) * exp (-d);
          }
        c->rest[i][j] = i == j ? points->noise * points->noise : 0;
        for (int k = 0; k < ROM_N_SHAPES; k++)
          c->rest[i][j] += points->shapes[k][i] * points->shapes[k][j];
      }
}

static void
combine (const RomPoints *points, int choice, Covariances *c)
{
  double variances[ROM_N_WAVES];
  int n = points->n;

  for (int k = 0; k < ROM_N_WAVES; choice /= points->waves[k++].n_levels)
    variances[k] = pow (points->waves[k].ratio, 2 * (choice % points->waves[k].n_levels));
  for (int i = 0; i < n; i++)
    {
      for (int j = 0; j <= i; j++)
        {
          c->all[i][j] = c->rest[i][j];
          for (int k = 0; k < ROM_N_WAVES; k++)
            c->all[i][j] += variances[k] * c->waves[k][i][j];
        }
      c->all[n][i] = 1;
      c->all[n + 1][i] = points->x[i];
      c->all[n + 2][i] = points->y[i];
      for (int k = 0; k < ROM_N_SHAPES; k++)
        c->all[n + 3 + k][i] = points->shapes[k][i];
    }
}

static inline double
dot (const double *a, const double *b, int n)
{
  double sum = 0;

  for (int i = 0; i < n; i++)
    sum += a[i] * b[i];
  return sum;
}

/* Cholesky's factors, which leave the further rows with independent errors of 1. Returns the
 * logarithm of the determinant. */
static double
whiten (Matrix m, int n)
{
  double log_determinant = 0;

  for (int j = 0; j < n; j++)
    {
      double square = MAX (m[j][j] - dot (m[j], m[j], j), 1e-14 * m[j][j]), root = sqrt (square);

      log_determinant += log (square);
      for (int i = j + 1; i < n + N_COLUMNS; i++)
        m[i][j] = (m[i][j] - dot (m[i], m[j], j)) / root;
    }
  return log_determinant;
}

/* Takes from @row its part along @along, and returns the factor of that. */
static double
project_out (double *row, const double *along, int n)
{
  double factor = dot (row, along, n) / dot (along, along, n);

  for (int i = 0; i < n; i++)
    row[i] -= factor * along[i];
  return factor;
}

/* Returns the logarithm of the points' likelihood. */
static double
fit_one (Matrix m, int n, RomWeighted *line)
{
  double log_determinant = whiten (m, n), *ones = m[n], *x = m[n + 1], *y = m[n + 2];

  project_out (x, ones, n);
  project_out (y, ones, n);
  line->slope = project_out (y, x, n);
  line->deviation = 1 / sqrt (dot (x, x, n));
  for (int k = 0; k < ROM_N_SHAPES; k++)
    line->factors[k] = dot (m[n + 3 + k], y, n);
  return -(dot (y, y, n) + log_determinant + log (dot (ones, ones, n) * dot (x, x, n))) / 2;
}

RomWeighted
rom_weighted_fit (const RomPoints *points)
{
  g_autofree Covariances *c = g_new (Covariances, 1);
  g_autofree RomWeighted *lines = NULL;
  g_autofree double *weights = NULL;
  RomWeighted mean = { 0 };
  double best = -INFINITY, total = 0;
  int n = 1;

  for (int k = 0; k < ROM_N_WAVES; k++)
    n *= points->waves[k].n_levels;
  lines = g_new0 (RomWeighted, n);
  weights = g_new0 (double, n);
  prepare (points, c);
  for (int i = 0; i < n; i++)
    {
      combine (points, i, c);
      weights[i] = fit_one (c->all, points->n, &lines[i]);
      best = MAX (best, weights[i]);
    }
  for (int i = 0; i < n; i++)
    total += weights[i] = exp (points->sharpness * (weights[i] - best));
  for (int i = 0; i < n; i++)
    {
      mean.slope += weights[i] / total * lines[i].slope;
      for (int k = 0; k < ROM_N_SHAPES; k++)
        mean.factors[k] += weights[i] / total * lines[i].factors[k];
    }
  for (int i = 0; i < n; i++)
    mean.deviation =
        hypot (mean.deviation,
               sqrt (weights[i] / total) * hypot (lines[i].deviation, lines[i].slope - mean.slope));
  return mean;
}
