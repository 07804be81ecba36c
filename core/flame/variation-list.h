/* The variations: each one's name, and its parameters with their defaults, as .flame files spell them.
 * In a file, a parameter is prefixed with the name and an underscore. */
#pragma once

/* clang-format off */
#define ROM_EACH_VARIATION(X) \
  X (linear, "") X (sinusoidal, "") X (spherical, "") X (swirl, "") X (horseshoe, "") X (polar, "") \
  X (handkerchief, "") X (heart, "") X (disc, "") X (spiral, "") X (hyperbolic, "") X (diamond, "") \
  X (ex, "") X (julia, "") X (bent, "") X (waves, "") X (fisheye, "") X (popcorn, "") \
  X (exponential, "") X (power, "") X (cosine, "") X (rings, "") X (fan, "") \
  X (blob, "low=0 high=1 waves=1") \
  X (pdj, "a=0 b=0 c=0 d=0") \
  X (fan2, "x=0 y=0") \
  X (rings2, "val=0") \
  X (eyefish, "") X (bubble, "") X (cylinder, "") \
  X (perspective, "angle=0 dist=0") \
  X (noise, "") \
  X (julian, "power=1 dist=1") \
  X (juliascope, "power=1 dist=1") \
  X (blur, "") X (gaussian_blur, "") \
  X (radial_blur, "angle=0") \
  X (pie, "slices=6 rotation=0 thickness=0.5") \
  X (ngon, "sides=5 power=3 circle=1 corners=2") \
  X (curl, "c1=1 c2=0") \
  X (rectangles, "x=1 y=1") \
  X (arch, "") X (tangent, "") X (square, "") X (rays, "") X (blade, "") X (secant2, "") \
  X (twintrian, "") X (cross, "") \
  X (disc2, "rot=0 twist=0") \
  X (super_shape, "rnd=0 m=0 n1=1 n2=1 n3=1 holes=0") \
  X (flower, "petals=0 holes=0") \
  X (conic, "eccentricity=1 holes=0") \
  X (parabola, "height=0 width=0") \
  X (bent2, "x=1 y=1") \
  X (bipolar, "shift=0") \
  X (boarders, "") X (butterfly, "") \
  X (cell, "size=1") \
  X (cpow, "r=1 i=0 power=1") \
  X (curve, "xamp=0 yamp=0 xlength=1 ylength=1") \
  X (edisc, "") X (elliptic, "") \
  X (escher, "beta=0") \
  X (foci, "") \
  X (lazysusan, "x=0 y=0 spin=0 twist=0 space=0") \
  X (loonie, "") X (pre_blur, "") \
  X (modulus, "x=0 y=0") \
  X (oscilloscope, "separation=1 frequency=3.141592653589793 amplitude=1 damping=0") \
  X (polar2, "") \
  X (popcorn2, "x=0 y=0 c=0") \
  X (scry, "") \
  X (separation, "x=0 y=0 xinside=0 yinside=0") \
  X (split, "xsize=0 ysize=0") \
  X (splits, "x=0 y=0") \
  X (stripes, "space=0 warp=0") \
  X (wedge, "angle=0 count=1 hole=0 swirl=0") \
  X (wedge_julia, "angle=0 count=1 power=1 dist=0") \
  X (wedge_sph, "angle=0 count=1 hole=0 swirl=0") \
  X (whorl, "inside=0 outside=0") \
  X (waves2, "scalex=0 scaley=0 freqx=0 freqy=0") \
  X (exp, "") X (log, "") X (sin, "") X (cos, "") X (tan, "") X (sec, "") X (csc, "") X (cot, "") \
  X (sinh, "") X (cosh, "") X (tanh, "") X (sech, "") X (csch, "") X (coth, "") \
  X (auger, "freq=1 weight=0.5 scale=1 sym=0") \
  X (flux, "spread=0") \
  X (mobius, "re_a=0 im_a=0 re_b=0 im_b=0 re_c=0 im_c=0 re_d=0 im_d=0") \
  X (hemisphere, "")

typedef enum
{
#define X(name, params) ROM_VARIATION_##name,
  ROM_EACH_VARIATION (X)
#undef X
  ROM_N_VARIATIONS
} RomVariation;
/* clang-format on */

#define ROM_MAX_VARIATION_PARAMS 8
