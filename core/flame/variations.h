/* The mathematics of the variations, on vectors. Where z is the point as a complex number, r is its
 * size, its angle is from the x axis, and its bearing is from the y axis. */
#pragma once

#include "core/flame/xform.h"
#include "core/simd/quick.h"

/* Keeps a divisor off 0, by as much as other flame programs do. */
#define TINY 1e-10

/* Xorshift128+ in each lane. */
typedef struct
{
  VecBits a, b;
} Dice;

/* From 0 to 1. */
INLINE Vec
roll (Dice *dice)
{
  VecBits t = dice->a ^ dice->a << 23;

  dice->a = dice->b;
  dice->b ^= t ^ t >> 18 ^ dice->b >> 5;
  return (Vec) ((dice->a + dice->b) >> 12 | 0x3ff0000000000000) - 1;
}

#define XY(x, y) ((VecComplex){ x, y })
#define Z XY (x, y)
#define R2 (x * x + y * y)
#define R vec_sqrt (R2)
#define ANGLE angle_of (x, y)
#define BEARING angle_of (y, x)
#define U roll (dice)
#define ALL vec_splat
#define IF_BELOW(a, b, yes, no) vec_select (vec_lt (a, b), yes, no)

INLINE Vec
angle_of (Vec x, Vec y)
{
  return quick_angle (XY (x + 1e-300, y));
}

INLINE Vec
sine (Vec a)
{
  return quick_cis (a).im;
}

INLINE Vec
cosine (Vec a)
{
  return quick_cis (a).re;
}

INLINE Vec
tangent (Vec a)
{
  VecComplex turn = quick_cis (a);

  return turn.im / turn.re;
}

INLINE Vec
raised (Vec base, Vec exponent)
{
  return quick_exp (exponent * quick_log (base));
}

INLINE Vec
nearest (Vec a)
{
  return a + ROUNDER - ROUNDER;
}

INLINE Vec
below (Vec a)
{
  return IF_BELOW (a, nearest (a), nearest (a) - 1, nearest (a));
}

/* @size with the sign of @a. */
INLINE Vec
signed_as (Vec a, Vec size)
{
  return IF_BELOW (a, ALL (0), -size, size);
}

/* As fmod(). */
INLINE Vec
rest_of (Vec a, double b)
{
  return a - b * signed_as (a / b, below (vec_abs (a / b)));
}

INLINE VecComplex
times (VecComplex z, Vec factor)
{
  return XY (z.re * factor, z.im * factor);
}

INLINE VecComplex
weighed (double w, Vec x, Vec y)
{
  return XY (w * x, w * y);
}

INLINE VecComplex
polar (Vec size, Vec angle)
{
  return times (quick_cis (angle), size);
}

INLINE VecComplex
swapped (VecComplex z)
{
  return XY (z.im, z.re);
}

/* Near a bell curve. */
INLINE Vec
bell (Dice *dice)
{
  Vec sum = ALL (-2);

  for (int i = 0; i < 4; i++)
    sum += U;
  return sum;
}

/* Anywhere on a circle. */
INLINE VecComplex
around (Vec size, Dice *dice)
{
  return polar (size, 2 * G_PI * U);
}

/* Each of @count sectors shrinks, to leave a gap of @gap. */
INLINE Vec
with_wedges (Vec angle, double gap, double count)
{
  return angle * (1 - gap * count / (2 * G_PI)) + gap * below (count * angle / (2 * G_PI) + 0.5);
}

/* Sectors of @width change places in pairs. */
INLINE Vec
fanned (Vec angle, double size, double shift)
{
  double width = G_PI * (size * size + TINY);

  return angle
         + IF_BELOW (ALL (width / 2), rest_of (angle + shift, width), ALL (-width / 2),
                     ALL (width / 2));
}

INLINE Vec
ringed (Vec r, double size)
{
  double width = size * size + TINY;

  return rest_of (r + width, 2 * width) - width + r * (1 - width);
}

/* Folds @a into the range from -@half to @half. */
INLINE Vec
wrapped (Vec a, double half)
{
  return IF_BELOW (ALL (half), a, rest_of (a + half, 2 * half) - half,
                   IF_BELOW (a, ALL (-half), half - rest_of (half - a, 2 * half), a));
}

/* Half the sum of the distances to 1 and -1. */
INLINE Vec
semiaxis (Vec x, Vec y)
{
  return vec_max ((vec_sqrt ((x + 1) * (x + 1) + y * y) + vec_sqrt ((x - 1) * (x - 1) + y * y)) / 2,
                  ALL (1));
}

INLINE Vec
other_leg (Vec a)
{
  return vec_sqrt (vec_max (1 - a * a, ALL (0)));
}

/* z to a complex power, turned by @turn. */
INLINE VecComplex
spun (Vec x, Vec y, double w, VecComplex power, Vec turn)
{
  VecComplex logarithm = vec_multiply (XY (quick_log (R2) / 2, ANGLE), power);

  return polar (w * quick_exp (logarithm.re), logarithm.im + turn);
}

typedef enum
{
  ONE,
  SINE,
  COSINE
} Wave;

/* The ratio of two functions of z. */
INLINE VecComplex
trigonometric (Vec x, Vec y, double w, Wave above, Wave under)
{
  VecComplex turn = quick_cis (x), swell = vec_cosh_sinh (y);
  const VecComplex waves[] = { { ALL (1), ALL (0) },
                               { turn.im * swell.re, turn.re * swell.im },
                               { turn.re * swell.re, -turn.im * swell.im } };

  return times (under == ONE ? waves[above] : vec_divide (waves[above], waves[under]), ALL (w));
}

/* The hyperbolic functions are those, with the axes exchanged. */
INLINE VecComplex
hyperbolic (Vec x, Vec y, double w, Wave above, Wave under)
{
  VecComplex value = trigonometric (y, x, w, above, under);

  if (above != SINE && under != SINE)
    return XY (value.re, -value.im);
  return above == SINE ? swapped (value) : XY (-value.im, -value.re);
}

/* A term's share of the sum, with its weight w and its parameters k. */
#define VARIATION(name)                                                                            \
  INLINE VecComplex vary_##name (Vec x, Vec y, double w, const double *k,                          \
                                 const cairo_matrix_t *matrix, Dice *dice)
#define SIMPLE(name, ...)                                                                          \
  VARIATION (name) { return __VA_ARGS__; }

/* clang-format off */
SIMPLE (linear, weighed (w, x, y))
SIMPLE (sinusoidal, weighed (w, sine (x), sine (y)))
SIMPLE (spherical, times (Z, w / (R2 + TINY)))
SIMPLE (swirl, vec_multiply (Z, swapped (polar (ALL (w), R2))))
SIMPLE (horseshoe, times (vec_multiply (Z, Z), w / (R + TINY)))
SIMPLE (polar, weighed (w, BEARING / G_PI, R - 1))
SIMPLE (handkerchief, times (XY (sine (BEARING + R), cosine (BEARING - R)), w * R))
SIMPLE (heart, polar (w * R, R * BEARING - G_PI_2))
SIMPLE (disc, swapped (polar (w / G_PI * BEARING, G_PI * R)))
SIMPLE (spiral, times (XY (y / R + sine (R), x / R - cosine (R)), w / (R + TINY)))
SIMPLE (hyperbolic, weighed (w, x / (R * (R + TINY)), y))
SIMPLE (diamond, times (XY (x * cosine (R), y * sine (R)), w / R))
SIMPLE (julia, polar (w * vec_sqrt (R), BEARING / 2 + G_PI * below (2 * U)))
SIMPLE (bent, weighed (w, vec_min (x, 2 * x), vec_max (y, y / 2)))
SIMPLE (waves, weighed (w, x + matrix->xy * sine (y / (matrix->x0 * matrix->x0 + TINY)),
                        y + matrix->yy * sine (x / (matrix->y0 * matrix->y0 + TINY))))
SIMPLE (fisheye, times (XY (y, x), 2 * w / (R + 1)))
SIMPLE (popcorn, weighed (w, x + matrix->x0 * sine (tangent (3 * y)), y + matrix->y0 * sine (tangent (3 * x))))
SIMPLE (exponential, polar (w * quick_exp (x - 1), G_PI * y))
SIMPLE (power, times (XY (y, x), w * raised (R, x / R - 1)))
SIMPLE (cosine, trigonometric (G_PI * x, y, w, COSINE, ONE))
SIMPLE (rings, times (XY (y, x), w * ringed (R, matrix->x0) / R))
SIMPLE (fan, polar (w * R, fanned (BEARING, matrix->x0, matrix->y0)))
SIMPLE (blob, times (Z, w * (k[0] + (k[1] - k[0]) * (sine (k[2] * BEARING) + 1) / 2)))
SIMPLE (pdj, weighed (w, sine (k[0] * y) - cosine (k[1] * x), sine (k[2] * x) - cosine (k[3] * y)))
SIMPLE (fan2, swapped (polar (w * R, fanned (BEARING, k[0], k[1]))))
SIMPLE (rings2, times (Z, w * ringed (R, k[0]) / R))
SIMPLE (eyefish, times (Z, 2 * w / (R + 1)))
SIMPLE (bubble, times (Z, 4 * w / (R2 + 4)))
SIMPLE (cylinder, weighed (w, sine (x), y))
SIMPLE (perspective, times (XY (x, y * cosine (ALL (k[0] * G_PI_2))),
                            w * k[1] / (k[1] - y * sine (ALL (k[0] * G_PI_2)))))
SIMPLE (julian, polar (w * raised (R2, ALL (k[1] / k[0] / 2)), (ANGLE + 2 * G_PI * below (fabs (k[0]) * U)) * (1 / k[0])))
SIMPLE (blur, around (w * U, dice))
SIMPLE (gaussian_blur, around (w * bell (dice), dice))
SIMPLE (pre_blur, around (w * bell (dice), dice))
SIMPLE (curl, vec_divide (weighed (w, x, y), vec_multiply_add (XY (k[0] + k[1] * x, k[1] * y), Z, XY (ALL (1), ALL (0)))))
SIMPLE (rectangles, weighed (w, k[0] == 0 ? x : (2 * below (x / k[0]) + 1) * k[0] - x,
                             k[1] == 0 ? y : (2 * below (y / k[1]) + 1) * k[1] - y))
SIMPLE (tangent, times (XY (sine (x), sine (y)), w / cosine (y)))
SIMPLE (rays, times (XY (cosine (x), sine (y)), w * w * tangent (w * G_PI * U) / (R2 + TINY)))
SIMPLE (secant2, weighed (w, x, 1 / cosine (w * R) - signed_as (cosine (w * R), ALL (1))))
SIMPLE (cross, times (Z, w / vec_sqrt ((x * x - y * y) * (x * x - y * y) + TINY)))
SIMPLE (flower, times (Z, w * (U - k[1]) * cosine (k[0] * ANGLE) / R))
SIMPLE (conic, times (Z, w * (U - k[1]) * k[0] / (R + k[0] * x)))
SIMPLE (bent2, weighed (w, IF_BELOW (x, ALL (0), x * k[0], x), IF_BELOW (y, ALL (0), y * k[1], y)))
SIMPLE (bipolar, weighed (w / G_PI, quick_log ((R2 + 1 + 2 * x) / (R2 + 1 - 2 * x)) / 2,
                          wrapped (angle_of (R2 - 1, 2 * y) - G_PI * k[0], G_PI)))
SIMPLE (butterfly, times (XY (x, 2 * y), w * 4 / sqrt (3 * G_PI) * vec_sqrt (vec_abs (x * y) / (x * x + 4 * y * y + TINY))))
SIMPLE (cpow, spun (x, y, w, XY (ALL (k[0] / k[2]), ALL (k[1] / k[2])), 2 * G_PI / k[2] * below (k[2] * U)))
SIMPLE (curve, weighed (w, x + k[0] * quick_exp (-y * y / MAX (k[2] * k[2], TINY * TINY)),
                        y + k[1] * quick_exp (-x * x / MAX (k[3] * k[3], TINY * TINY))))
SIMPLE (escher, spun (x, y, w, XY ((1 + cosine (ALL (k[0]))) / 2, sine (ALL (k[0])) / 2), ALL (0)))
SIMPLE (foci, times (XY (vec_cosh_sinh (x).im, sine (y)), w / (vec_cosh_sinh (x).re - cosine (y))))
SIMPLE (loonie, times (Z, w * IF_BELOW (R2, ALL (w * w), vec_sqrt (w * w / R2 - 1), ALL (1))))
SIMPLE (modulus, weighed (w, wrapped (x, k[0]), wrapped (y, k[1])))
SIMPLE (oscilloscope, weighed (w, x, IF_BELOW (k[0] + k[2] * quick_exp (-k[3] * vec_abs (x)) * cosine (2 * G_PI * k[1] * x),
                                               vec_abs (y), y, -y)))
SIMPLE (polar2, weighed (w / G_PI, BEARING, quick_log (R2) / 2))
SIMPLE (popcorn2, weighed (w, x + k[0] * sine (tangent (k[2] * y)), y + k[1] * sine (tangent (k[2] * x))))
SIMPLE (scry, times (Z, 1 / (R * (R2 + 1 / (w + TINY)))))
SIMPLE (separation, weighed (w, signed_as (x, vec_sqrt (x * x + k[0] * k[0])) - k[2] * x,
                             signed_as (y, vec_sqrt (y * y + k[1] * k[1])) - k[3] * y))
SIMPLE (split, weighed (w, signed_as (cosine (G_PI * k[1] * y), x), signed_as (cosine (G_PI * k[0] * x), y)))
SIMPLE (splits, weighed (w, x + signed_as (x, ALL (k[0])), y + signed_as (y, ALL (k[1]))))
SIMPLE (stripes, weighed (w, x - k[0] * (x - nearest (x)), y + k[1] * (x - nearest (x)) * (x - nearest (x))))
SIMPLE (wedge, polar (w * (R + k[2]), with_wedges (ANGLE + k[3] * R, k[0], k[1])))
SIMPLE (wedge_julia, polar (w * raised (R2, ALL (k[3] / k[2] / 2)),
                            with_wedges ((ANGLE + 2 * G_PI * below (fabs (k[2]) * U)) / k[2], k[0], k[1])))
SIMPLE (wedge_sph, polar (w * (1 / (R + TINY) + k[2]), with_wedges (ANGLE + k[3] / (R + TINY), k[0], k[1])))
SIMPLE (whorl, vec_multiply (Z, polar (ALL (w), IF_BELOW (R, ALL (w), ALL (k[0]), ALL (k[1])) / (w - R))))
SIMPLE (waves2, weighed (w, x + k[0] * sine (k[2] * y), y + k[1] * sine (k[3] * x)))
SIMPLE (exp, polar (w * quick_exp (x), y))
SIMPLE (log, weighed (w, quick_log (R2) / 2, ANGLE))
SIMPLE (sin, trigonometric (x, y, w, SINE, ONE))
SIMPLE (cos, trigonometric (x, y, w, COSINE, ONE))
SIMPLE (tan, trigonometric (x, y, w, SINE, COSINE))
SIMPLE (sec, trigonometric (x, y, w, ONE, COSINE))
SIMPLE (csc, trigonometric (x, y, w, ONE, SINE))
SIMPLE (cot, trigonometric (x, y, w, COSINE, SINE))
SIMPLE (sinh, hyperbolic (x, y, w, SINE, ONE))
SIMPLE (cosh, hyperbolic (x, y, w, COSINE, ONE))
SIMPLE (tanh, hyperbolic (x, y, w, SINE, COSINE))
SIMPLE (sech, hyperbolic (x, y, w, ONE, COSINE))
SIMPLE (csch, hyperbolic (x, y, w, ONE, SINE))
/* Flame programs have the conjugate of the true one. */
SIMPLE (coth, XY (hyperbolic (x, y, w, COSINE, SINE).re, -hyperbolic (x, y, w, COSINE, SINE).im))
SIMPLE (auger, weighed (w, x + k[3] * k[1] * (k[2] / 2 + vec_abs (x)) * sine (k[0] * y),
                        y + k[1] * (k[2] / 2 + vec_abs (y)) * sine (k[0] * x)))
SIMPLE (flux, polar (w * (2 + k[0]) * vec_sqrt (vec_sqrt (vec_norm (XY (x + w, y)) / vec_norm (XY (x - w, y)))),
                     (angle_of (x - w, y) - angle_of (x + w, y)) / 2))
SIMPLE (mobius, times (vec_divide (vec_multiply_add (Z, XY (ALL (k[0]), ALL (k[1])), XY (ALL (k[2]), ALL (k[3]))),
                                   vec_multiply_add (Z, XY (ALL (k[4]), ALL (k[5])), XY (ALL (k[6]), ALL (k[7])))), ALL (w)))
SIMPLE (hemisphere, times (Z, w / vec_sqrt (R2 + 1)))
/* clang-format on */

VARIATION (ex)
{
  Vec a = sine (BEARING + R), b = cosine (BEARING - R);

  return times (XY (a * a * a + b * b * b, a * a * a - b * b * b), w * R);
}

VARIATION (noise)
{
  VecComplex spot = around (w * U, dice);

  return XY (x * spot.re, y * spot.im);
}

VARIATION (juliascope)
{
  Vec branch = below (fabs (k[0]) * U);

  return polar (w * raised (R2, ALL (k[1] / k[0] / 2)),
                (2 * G_PI * branch + signed_as (0.5 - rest_of (branch, 2), ANGLE)) / k[0]);
}

VARIATION (radial_blur)
{
  VecComplex blur = polar (w * bell (dice), ALL (k[0] * G_PI_2));

  return vec_multiply (Z, vec_add (quick_cis (blur.im), XY (blur.re - 1, ALL (0))));
}

VARIATION (pie)
{
  Vec slice = below (U * k[0] + 0.5), angle = k[1] + 2 * G_PI * (slice + U * k[2]) / k[0];

  return polar (w * U, angle);
}

VARIATION (ngon)
{
  double sector = 2 * G_PI / k[0];
  Vec within = ANGLE - sector * below (ANGLE / sector),
      off = IF_BELOW (ALL (sector / 2), within, within - sector, within);

  return times (Z, w * (k[3] * (1 / (cosine (off) + TINY) - 1) + k[2])
                       / (raised (R2, ALL (k[1] / 2)) + TINY));
}

VARIATION (arch)
{
  VecComplex turn = quick_cis (w * G_PI * U);

  return weighed (w, turn.im, turn.im * turn.im / turn.re);
}

VARIATION (square)
{
  Vec across = U - 0.5;

  return weighed (w, across, U - 0.5);
}

VARIATION (blade)
{
  VecComplex turn = quick_cis (w * R * U);

  return times (XY (turn.re + turn.im, turn.re - turn.im), w * x);
}

VARIATION (twintrian)
{
  VecComplex turn = quick_cis (w * R * U);
  Vec height = vec_max (quick_log (turn.im * turn.im) / G_LN10 + turn.re, ALL (-30));

  return times (XY (height, height - G_PI * turn.im), w * x);
}

VARIATION (disc2)
{
  VecComplex wave = quick_cis (k[0] * G_PI * (x + y)), twist = quick_cis (ALL (k[1]));
  double gain = 1 + k[1] - CLAMP (k[1], -2 * G_PI, 2 * G_PI);

  return times (XY (wave.im + gain * (twist.re - 1), wave.re + gain * twist.im),
                w / G_PI * BEARING);
}

/* Gielis's superformula. */
VARIATION (super_shape)
{
  VecComplex turn = quick_cis (k[1] / 4 * ANGLE + G_PI_4);
  Vec edge =
      raised (raised (vec_abs (turn.re), ALL (k[3])) + raised (vec_abs (turn.im), ALL (k[4])),
              ALL (-1 / k[2]));

  return times (Z, w * (k[0] * U + (1 - k[0]) * R - k[5]) * edge / R);
}

VARIATION (parabola)
{
  VecComplex turn = quick_cis (R);
  Vec across = k[0] * turn.im * turn.im * U;

  return weighed (w, across, k[1] * turn.re * U);
}

/* Each unit square shrinks to half, and three times in four goes to a frame around that. */
VARIATION (boarders)
{
  Vec dx = x - nearest (x), dy = y - nearest (y),
      gain = 0.5 + IF_BELOW (U, ALL (0.75), 0.25 / vec_max (vec_abs (dx), vec_abs (dy)), ALL (0));

  return weighed (w, nearest (x) + gain * dx, nearest (y) + gain * dy);
}

/* The four quadrants' cells are dealt out into one. */
VARIATION (cell)
{
  Vec column = below (x / k[0]), row = below (y / k[0]);

  return weighed (w, x + k[0] * (vec_max (2 * column, -2 * column - 1) - column),
                  -y - k[0] * (vec_max (2 * row, -2 * row - 1) - row));
}

VARIATION (edisc)
{
  Vec a = semiaxis (x, y);
  VecComplex turn = quick_cis (quick_log (a + vec_sqrt (a - 1))),
             swell = vec_cosh_sinh (angle_of (x / a, other_leg (x / a)));

  return weighed (2 * w / exp (G_PI), swell.re * turn.re, signed_as (y, swell.im * turn.im));
}

VARIATION (elliptic)
{
  Vec a = semiaxis (x, y);

  return weighed (w / G_PI_2, angle_of (other_leg (x / a), x / a),
                  signed_as (y, quick_log (a + vec_sqrt (a - 1))));
}

VARIATION (lazysusan)
{
  VecComplex off = { x - k[0], y + k[1] };
  Vec r = vec_sqrt (vec_norm (off));
  VecComplex moved = vec_select_complex (vec_lt (r, ALL (w)),
                                         vec_multiply (off, quick_cis (k[2] + k[3] * (w - r))),
                                         times (off, 1 + k[4] / r));

  return XY (w * moved.re + k[0], w * moved.im - k[1]);
}
