/* Tells that a point is inside a small copy of the set, without following its orbit far.
 *
 * In units of the first return, a period acts as u -> 1 + k u^n, for a k that places the point in the
 * copy. The second return gives k, and the third shows how true that is. Any attracting cycle draws the
 * orbit of 0 in, so it is enough to find one of this map, by Newton's method, in doubles. */
#include "core/escape/interior.h"

/* The error of k is taken to be this many times what the third return shows. */
#define SAFETY 64
#define MAX_PERIODS 512
#define NEWTON_STEPS 16
/* From a multiplier larger than this, Newton's method seldom comes to an attracting cycle. */
#define HOPELESS_NORM 16

typedef struct
{
  double complex k;
  int power;
  double error; /* of k */
} Model;

static inline double
norm (double complex z)
{
  return creal (z) * creal (z) + cimag (z) * cimag (z);
}

static inline double complex
over (double complex a, double complex b)
{
  return a * conj (b) / norm (b);
}

static inline double complex
raised (double complex u, int power)
{
  double complex product = 1;

  for (int i = 0; i < power; i++)
    product *= u;
  return product;
}

/* Whether the cycle through @u attracts for every k within the error. */
static gboolean
attracts_surely (const Model *model, double complex u, int period)
{
  double complex by_u = 1, by_k = 0, by_uu = 0, by_uk = 0;
  int n = model->power;

  for (int i = 0; i < period; i++)
    {
      double complex low = raised (u, n - 2), slope = n * model->k * low * u,
                     bend = n * (n - 1) * model->k * low;

      by_uu = slope * by_uu + bend * by_u * by_u;
      by_uk = slope * by_uk + (bend * by_k + n * low * u) * by_u;
      by_u *= slope;
      by_k = slope * by_k + low * u * u;
      u = 1 + model->k * low * u * u;
    }
  return sqrt (norm (by_u)) + model->error * sqrt (norm (by_uk + by_uu * over (by_k, 1 - by_u)))
         < 1;
}

static gboolean
has_cycle (const Model *model, double complex u, int period)
{
  for (int step = 0; step < NEWTON_STEPS; step++)
    {
      double complex end = u, multiplier = 1, move;

      for (int i = 0; i < period; i++)
        {
          double complex factor = model->k * raised (end, model->power - 1);

          multiplier *= model->power * factor;
          end = 1 + factor * end;
        }
      if (step > 0 && !(norm (multiplier) < HOPELESS_NORM))
        return FALSE;
      move = over (end - u, 1 - multiplier);
      u += move;
      if (norm (move) < 1e-20)
        return attracts_surely (model, u, period);
    }
  return FALSE;
}

gboolean
rom_interior_holds (const RomWide returns[3], int power, int max_periods)
{
  double complex u = 1, second = rom_wide_ratio (returns[1], returns[0]), k = second - 1,
                 term = k * raised (second, power);
  /* The map fits the first two returns by its making, so near them a miss means more. */
  double miss = sqrt (norm (rom_wide_ratio (returns[2], returns[0]) - 1 - term)
                      / CLAMP (norm (term) * norm (k), 1e-12, 1));
  Model model = { k, power, SAFETY * (miss + 1e-12) };
  double least = INFINITY;

  /* A cycle's period is one after which the orbit is nearer to 0 than ever before. */
  for (int period = 1; period <= MIN (max_periods, MAX_PERIODS) && model.error < 1; period++)
    {
      double complex factor = k * raised (u, power - 1);

      if (!(norm (factor) <= 4 || norm (u) <= 1))
        return FALSE;
      if (norm (u) < least && has_cycle (&model, 0, period))
        return TRUE;
      least = MIN (least, norm (u));
      u = 1 + factor * u;
    }
  return FALSE;
}
