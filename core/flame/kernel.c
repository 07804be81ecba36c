/* One step of a swarm. Compiled once per processor level.
 *
 * The orbits are sorted by the map that each has drawn, so that a whole vector takes the same one. */
#include "core/flame/variations.h"

#include "core/base/random.h"
#include "core/flame/swarm.h"

/* An orbit that goes further than this is lost. */
#define FAR 1e10
#define MAX_MAPS (2 * ROM_MAX_XFORMS)

/* Adds a term's share to the sums. Each has its own loop, so that what is fixed is found once. */
typedef void Variation (const VecComplex *in, VecComplex *sums, int n, RomTerm term,
                        cairo_matrix_t matrix, Dice *dice);

#define X(name, unused)                                                                            \
  static void add_##name (const VecComplex *in, VecComplex *sums, int n, RomTerm term,             \
                          cairo_matrix_t matrix, Dice *dice)                                       \
  {                                                                                                \
    Dice own = *dice;                                                                              \
                                                                                                   \
    for (int v = 0; v < n; v++)                                                                    \
      sums[v] = vec_add (                                                                          \
          sums[v], vary_##name (in[v].re, in[v].im, term.weight, term.params, &matrix, &own));     \
    *dice = own;                                                                                   \
  }
ROM_EACH_VARIATION (X)
#undef X

#define X(name, params) add_##name,
static Variation *const variations[] = { ROM_EACH_VARIATION (X) };
#undef X

INLINE VecComplex
transform (const cairo_matrix_t *m, VecComplex z)
{
  return XY (vec_fma (ALL (m->xx), z.re, vec_fma (ALL (m->xy), z.im, ALL (m->x0))),
             vec_fma (ALL (m->yx), z.re, vec_fma (ALL (m->yy), z.im, ALL (m->y0))));
}

/* It may write up to a vector beyond @end. */
static void
apply (const RomXform *xform, const RomSpecks *from, RomSpecks *to, int first, int end, Dice *dice)
{
  VecComplex in[ROM_SWARM_SIZE / LANES], sums[ROM_SWARM_SIZE / LANES];
  const cairo_matrix_t matrix = xform->matrix, post = xform->post;
  const double target = xform->color, speed = xform->color_speed;
  int n = (end - first + LANES - 1) / LANES;

  for (int v = 0; v < n; v++)
    {
      in[v] = transform (&matrix, XY (vec_load (from->x + first + v * LANES),
                                      vec_load (from->y + first + v * LANES)));
      sums[v] = XY (ALL (0), ALL (0));
    }
  /* The one that blurs the others' input comes first. */
  for (int is_late = 0; is_late < 2; is_late++)
    for (const RomTerm *term = xform->terms; term < xform->terms + xform->n_terms; term++)
      if (term->weight != 0 && is_late == (term->kind != ROM_VARIATION_pre_blur))
        variations[term->kind](in, is_late ? sums : in, n, *term, matrix, dice);
  for (int v = 0, i = first; v < n; v++, i += LANES)
    {
      VecComplex out = transform (&post, sums[v]);
      Vec color = vec_load (from->color + i);

      vec_store (to->x + i, out.re);
      vec_store (to->y + i, out.im);
      vec_store (to->color + i, color + (target - color) * speed);
    }
}

/* Fills @sorted. A map's orbits lie from its entry in @bounds to the next. No store's address hangs on a
 * draw, which would make the loads after it wait. */
static void
deal (const RomSwarm *swarm, guint64 draw, RomSpecks *sorted, int *bounds)
{
  const RomAlias *choices = swarm->flame->choices;
  guint n = swarm->flame->xforms->len;
  guint8 maps[ROM_SWARM_SIZE];
  int place = 0;

  for (int i = 0; i < ROM_SWARM_SIZE; i++)
    {
      /* Knuth's linear congruence. Its top bits pick the entry, and what they leave the side. */
      guint64 scaled = ((draw = draw * 6364136223846793005u + 1442695040888963407u) >> 32) * n;
      guint entry = scaled >> 32;
      RomAlias alias = choices[swarm->last_map[i] * n + entry];

      maps[i] = entry ^ ((entry ^ alias.other) & -(guint) ((guint32) scaled >= alias.keep));
    }
  for (guint map = 0; map < n; map++)
    {
      bounds[map] = place;
      for (int first = 0; first < ROM_SWARM_SIZE; first += 64)
        for (guint64 bits = bytes_equal (maps + first, map); bits != 0; bits &= bits - 1, place++)
          {
            int i = first + __builtin_ctzll (bits);

            sorted->x[place] = swarm->orbits.x[i];
            sorted->y[place] = swarm->orbits.y[i];
            sorted->color[place] = swarm->orbits.color[i];
          }
    }
  bounds[n] = place;
}

static void
show (RomSwarm *swarm, Dice *dice)
{
  const RomXform *final = &swarm->flame->final;

  if (!swarm->flame->has_final)
    {
      swarm->shown = swarm->orbits;
      return;
    }
  apply (final, &swarm->orbits, &swarm->shown, 0, ROM_SWARM_SIZE, dice);
  /* Its opacity is the share of the points that it takes. */
  for (int i = 0; final->opacity < 1 && i < ROM_SWARM_SIZE; i++)
    if (rom_random_unit (swarm->key, swarm->n_draws++) >= final->opacity)
      {
        swarm->shown.x[i] = swarm->orbits.x[i];
        swarm->shown.y[i] = swarm->orbits.y[i];
        swarm->shown.color[i] = swarm->orbits.color[i];
      }
}

static void
restart_the_lost (RomSwarm *swarm)
{
  swarm->n_lost = 0;
  for (int i = 0; i < ROM_SWARM_SIZE; i += LANES)
    {
      guint kept = mask_bits (vec_le (vec_abs (vec_load (swarm->orbits.x + i)), ALL (FAR))
                              & vec_le (vec_abs (vec_load (swarm->orbits.y + i)), ALL (FAR)));

      for (int lane = 0; kept != ALL_LANES && lane < LANES; lane++)
        if ((kept >> lane & 1) == 0)
          {
            swarm->orbits.x[i + lane] = rom_random_signed (swarm->key, swarm->n_draws++);
            swarm->orbits.y[i + lane] = rom_random_signed (swarm->key, swarm->n_draws++);
            swarm->shown.x[i + lane] = NAN;
            swarm->n_lost++;
          }
    }
}

/* The whole part of each lane, which is from 0 to 2^31. */
INLINE VecInt
whole (Vec a)
{
  return (VecInt) (a - 0.5 + ROUNDER) & G_MAXINT32;
}

static void
locate (RomSwarm *swarm)
{
  const RomGrid grid = *swarm->grid;

  for (int i = 0; i < ROM_SWARM_SIZE; i += LANES)
    {
      VecComplex at = transform (&grid.matrix,
                                 XY (vec_load (swarm->shown.x + i), vec_load (swarm->shown.y + i)));
      Mask is_inside = vec_lt (ALL (0), at.re) & vec_lt (at.re, ALL (grid.width))
                       & vec_lt (ALL (0), at.im) & vec_lt (at.im, ALL (grid.height));
      Vec color =
              vec_min (vec_max (vec_load (swarm->shown.color + i) * ROM_PALETTE_SIZE, ALL (0.5)),
                       ALL (ROM_PALETTE_SIZE - 0.5)),
          cell = vec_select (is_inside,
                             nearest (at.im - 0.5) * grid.width + nearest (at.re - 0.5) + 0.5,
                             ALL (ROM_NO_CELL + 0.5));
      VecInt hits = whole (cell) | whole (color) << 32;

      memcpy (swarm->hits + i, &hits, sizeof hits);
    }
}

void
KERNEL (rom_kernel_flame) (RomSwarm *swarm)
{
  const GArray *xforms = swarm->flame->xforms;
  int bounds[MAX_MAPS + 1];
  RomSpecks sorted;
  Dice dice;

  for (int lane = 0; lane < LANES; lane++)
    {
      dice.a[lane] = rom_random_mix (swarm->key, swarm->n_draws++);
      dice.b[lane] = rom_random_mix (swarm->key, swarm->n_draws++);
    }
  for (int i = ROM_SWARM_SIZE; i < ROM_SWARM_ROOM; i++)
    sorted.x[i] = sorted.y[i] = sorted.color[i] = 0;
  deal (swarm, rom_random_mix (swarm->key, swarm->n_draws++), &sorted, bounds);
  for (int map = 0; map < (int) xforms->len; map++)
    {
      apply (ROM_XFORM (xforms, map), &sorted, &swarm->orbits, bounds[map], bounds[map + 1], &dice);
      for (int i = bounds[map], end = bounds[map + 1]; i < end; i++)
        swarm->last_map[i] = map;
    }
  show (swarm, &dice);
  restart_the_lost (swarm);
  if (swarm->grid != NULL)
    locate (swarm);
}
