/* Finds a picture that has been scaled or filtered, by how well the blocks' means correlate. */
#include "core/layer/search.h"

/* Of the variance of the means, what may be left unexplained: where it is still the same picture,
 * and where nothing but resampling has touched it. */
#define SAME_PICTURE 0.2
#define RESAMPLED 0.01
/* Of the light, what resampling may add or take. */
#define SAME_LIGHT 0.04
/* A guess that takes more explaining must leave this much less. */
#define BETTER 0.5
#define FINEST_STEP 0.1
/* What may seep into a block: this share of its contrast with its neighbors, or as much as lies
 * within so many pixels, and a light that is a twentieth of white's. */
#define SEEPING_SHARE 0.7
#define SEEPING_PIXELS 3
#define FAINT_LIGHT 1200

typedef struct
{
  const RomFingerprint *print;
  const RomLightTable *table;
  RomBox from, to; /* the motion takes the one onto the other */
  int turn;
  double misfit, light;
} Guess;

static void
weigh (Guess *guess)
{
  const RomFingerprint *print = guess->print;
  cairo_matrix_t motion = rom_turn_onto (&guess->from, guess->turn, &guess->to);
  double area = rom_matrix_area (&motion), n = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0, spread;

  for (int i = 0; i < print->columns * print->rows; i++)
    {
      RomRect block = rom_fingerprint_block (print, i);
      RomBox box = rom_rect_transform (&block, &motion), core = rom_box_grow (&box, -1e-6);
      double weight = (double) rom_rect_area (&block), old, now;

      if (!rom_light_table_holds (guess->table, &core))
        continue;
      old = (double) print->sums[i] / weight;
      now = rom_light_table_sum (guess->table, &box) / weight / area;
      n += weight;
      x += weight * old;
      y += weight * now;
      xx += weight * old * old;
      xy += weight * old * now;
      yy += weight * now * now;
    }
  spread = (n * xx - x * x) * (n * yy - y * y);
  guess->misfit = spread > 0 ? MAX (1 - (n * xy - x * y) * (n * xy - x * y) / spread, 0) : 1;
  guess->light = x > 0 ? y / x : 0;
}

static gboolean
try_edges (Guess *guess, double left, double top, double right, double bottom)
{
  Guess next = *guess;

  next.to =
      (RomBox){ next.to.x0 + left, next.to.y0 + top, next.to.x1 + right, next.to.y1 + bottom };
  if (next.to.x1 < next.to.x0 + 1 || next.to.y1 < next.to.y0 + 1)
    return FALSE;
  weigh (&next);
  if (next.misfit >= 0.99 * guess->misfit)
    return FALSE;
  *guess = next;
  return TRUE;
}

/* Moves the edges, alone and in pairs, by ever smaller steps. */
static void
refine (Guess *guess)
{
  double step = rom_box_extent (&guess->to) / 64;

  while (step >= FINEST_STEP)
    {
      gboolean has_moved = FALSE;

      for (int move = 0; move < 9; move++)
        {
          int near_steps = move % 3 - 1, far_steps = move / 3 - 1;

          has_moved |= try_edges (guess, near_steps * step, 0, far_steps * step, 0);
          has_moved |= try_edges (guess, 0, near_steps * step, 0, far_steps * step);
        }
      step /= has_moved ? 1 : 2;
    }
}

static void
prefer (Guess *best, const Guess *rival)
{
  if (rival->misfit + 1e-6 < BETTER * best->misfit)
    *best = *rival;
}

static Guess
best_turn (Guess first)
{
  Guess best = first;

  weigh (&best);
  for (first.turn = 1; first.turn < ROM_N_TURNS; first.turn++)
    {
      weigh (&first);
      prefer (&best, &first);
    }
  return best;
}

static double
mean_of (const RomFingerprint *print, int column, int row)
{
  int index = row * print->columns + column;
  RomRect block = rom_fingerprint_block (print, index);

  return column >= 0 && row >= 0 && column < print->columns && row < print->rows
             ? (double) print->sums[index] / (double) rom_rect_area (&block)
             : 0;
}

/* Resampling moves light only between neighbors. More than that is a stroke of a brush. */
static gboolean
has_stray_light (const RomFingerprint *print, const RomLightTable *table,
                 const cairo_matrix_t *motion)
{
  RomBox whole = rom_rect_transform (&(RomRect){ 0, 0, print->width, print->height }, motion);
  double area = rom_matrix_area (motion),
         reach = MAX (SEEPING_SHARE, SEEPING_PIXELS / (print->side * sqrt (area)));

  whole = rom_box_grow (&whole, print->side * sqrt (area) + SEEPING_PIXELS);
  if (!rom_box_holds (&whole, &table->content))
    return TRUE;
  for (int i = 0; i < print->columns * print->rows; i++)
    {
      RomRect block = rom_fingerprint_block (print, i);
      RomBox box = rom_rect_transform (&block, motion);
      int column = i % print->columns, row = i / print->columns;
      double old = mean_of (print, column, row), contrast = 0;

      for (int k = 0; k < 9; k++)
        contrast =
            MAX (contrast, fabs (mean_of (print, column + k % 3 - 1, row + k / 3 - 1) - old));
      if (rom_light_table_holds (table, &box)
          && fabs (rom_light_table_sum (table, &box) / area / (double) rom_rect_area (&block) - old)
                 > reach * contrast + FAINT_LIGHT)
        return TRUE;
    }
  return FALSE;
}

RomPast
rom_search_by_likeness (const RomFingerprint *print, const RomLightTable *table, RomChange *change)
{
  cairo_matrix_t *motion = &change->motion;
  /* The layer was scaled as a whole, or else the figure's bounds are the best start. */
  Guess best = best_turn ((Guess){
      print, table, { 0, 0, print->width, print->height }, { 0, 0, table->width, table->height } });

  if (best.misfit > RESAMPLED / 10)
    {
      Guess figure = best_turn ((Guess){ print, table, print->content, table->content }),
            refined = best;

      refine (&refined);
      refine (&figure);
      prefer (&best, figure.misfit < refined.misfit ? &figure : &refined);
    }
  if (best.misfit > SAME_PICTURE)
    return ROM_PAST_LOST;
  *motion = rom_turn_onto (&best.from, best.turn, &best.to);
  /* Without scaling, the sums would have been equal. */
  return best.misfit <= RESAMPLED && fabs (best.light - 1) <= SAME_LIGHT
                 && fabs (fabs (motion->xx + motion->yx) - 1) * print->width
                            + fabs (fabs (motion->xy + motion->yy) - 1) * print->height
                        > 0.5
                 && !has_stray_light (print, table, motion)
             ? ROM_PAST_SCALED
             : ROM_PAST_PAINTED;
}
