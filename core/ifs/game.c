/* The chaos game, played for one rectangle at a time. */
#include "core/ifs/game.h"

#include "core/base/random.h"

#define PIECE_POINTS 2048
#define SURVEY_SIDE 128
#define N_WINDOWS 32
#define WINDOW_SIDE 24
#define BRIGHT_SHARE 0.85
#define WORK_SAMPLE 256
/* A rectangle may get this many times the points that would fill it, and a small one more. */
#define MAX_WASTE 64
#define MAX_CROWDING 4
#define LEAST_BUDGET 2e7

typedef struct
{
  cairo_matrix_t matrix; /* from the attractor to pixels */
  double n_points, probability;
  RomColor tint; /* its points' colors are this plus fade times the cloud's */
  float fade;
  guint64 key;
  RomPoint by_z; /* the pixels by which a unit of z moves a point */
} Piece;

/* About how many pixels a set of this @dimension covers, if it was 1 across before @matrix. */
static double
pixels_covered (const cairo_matrix_t *matrix, double extent, double dimension)
{
  double most, least;

  rom_matrix_stretches (matrix, &most, &least);
  most = MAX (most * extent, 1);
  return dimension <= 1 ? pow (most, dimension)
                        : most * pow (MAX (least * extent, 1), dimension - 1);
}

/* Falconer's affinity dimension of the first level, held to the plane's. */
static double
find_dimension (const RomAttractor *attractor)
{
  const double large = 1e6;
  double low = 0.2, high = 2;

  for (int step = 0; step < 20; step++)
    {
      double middle = (low + high) / 2, sum = 0;

      for (guint i = 0; i < attractor->branches->len; i++)
        sum += pixels_covered (&ROM_BRANCH (attractor, i)->matrix, large, middle);
      *(sum > pow (large, middle) ? &low : &high) = middle;
    }
  return low;
}

static int
count_occupied (const RomAttractor *attractor)
{
  g_autofree guint8 *cells = g_new0 (guint8, SURVEY_SIDE * SURVEY_SIDE);
  int n = 0;

  for (int i = 0; i < ROM_CLOUD_SIZE; i++)
    {
      float x = (attractor->x[i] + 0.5f) * SURVEY_SIDE, y = (attractor->y[i] + 0.5f) * SURVEY_SIDE;

      if (x >= 0 && x < SURVEY_SIDE && y >= 0 && y < SURVEY_SIDE)
        {
          n += !cells[(int) y * SURVEY_SIDE + (int) x];
          cells[(int) y * SURVEY_SIDE + (int) x] = TRUE;
        }
    }
  return MAX (n, 1);
}

void
rom_game_init (RomGame *game, const RomAttractor *attractor, const cairo_matrix_t *to_pixels,
               double quality)
{
  double dimension = find_dimension (attractor);
  double covered = count_occupied (attractor)
                   * pixels_covered (to_pixels, rom_box_extent (&attractor->bounds), dimension)
                   / pow (SURVEY_SIDE, dimension);

  *game = (RomGame){ attractor, *to_pixels, quality * MAX (covered, 16), dimension, 1, quality };
}

static void
compose (const Piece *piece, const RomBranch *branch, Piece *child)
{
  const RomDepth *d = &branch->depth;
  cairo_matrix_t *m = &child->matrix;
  RomPoint z = piece->by_z;

  cairo_matrix_multiply (m, &branch->matrix, &piece->matrix);
  *m = (cairo_matrix_t){ m->xx + z.x * d->zx, m->yx + z.y * d->zx, m->xy + z.x * d->zy,
                         m->yy + z.y * d->zy, m->x0 + z.x * d->z0, m->y0 + z.y * d->z0 };
  child->by_z = (RomPoint){ piece->matrix.xx * d->xz + piece->matrix.xy * d->yz + z.x * d->zz,
                            piece->matrix.yx * d->xz + piece->matrix.yy * d->yz + z.y * d->zz };
}

/* Points go where the pixels are, and carry the probability as their mass. That keeps the faint
 * parts free of noise. Where a map stretches, area says nothing, and they go by probability. */
static void
split (const RomGame *game, const Piece *piece, GArray *stack)
{
  const RomAttractor *attractor = game->attractor;
  guint n = attractor->branches->len, first = stack->len;
  double total = 0;
  Piece *children;

  g_array_set_size (stack, first + n);
  children = &g_array_index (stack, Piece, first);
  for (guint i = 0; i < n; i++)
    {
      const RomBranch *branch = ROM_BRANCH (attractor, i);
      float pull = piece->fade * attractor->blend;

      children[i] = (Piece){ .probability = piece->probability * branch->probability,
                             .fade = piece->fade - pull,
                             .key = rom_random_mix (piece->key, i + 2) };
      children[i].tint = (RomColor){ piece->tint.r + pull * branch->color.r,
                                     piece->tint.g + pull * branch->color.g,
                                     piece->tint.b + pull * branch->color.b, 0 };
      compose (piece, branch, &children[i]);
      children[i].n_points =
          attractor->shrinks ? pixels_covered (&children[i].matrix,
                                               rom_box_extent (&attractor->bounds), game->dimension)
                             : branch->probability;
      total += children[i].n_points;
    }
  /* The small even share sees to it that no piece keeps all of the points for ever. */
  for (guint i = 0; i < n; i++)
    children[i].n_points = piece->n_points * (0.999 * children[i].n_points / total + 0.001 / n);
}

static Piece
whole (const RomGame *game, double thinning)
{
  return (Piece){ game->to_pixels, game->n_points * thinning, 1, .fade = 1,
                  .key = game->attractor->seed };
}

/* Whether @piece can reach @rect. Within a pixel or two, more points would show nothing new, so
 * such a piece is thinned. */
static gboolean
admit (const RomGame *game, Piece *piece, const RomRect *rect)
{
  RomBox window = { rect->x, rect->y, rect->x + rect->width, rect->y + rect->height };
  RomBox box = rom_box_transform (&game->attractor->reach, &piece->matrix);

  box = rom_box_grow (&box,
                      game->attractor->deepest * MAX (fabs (piece->by_z.x), fabs (piece->by_z.y)));
  if (rom_box_extent (&box) < 2)
    piece->n_points = MIN (piece->n_points, 64);
  return rom_box_overlaps (&box, &window);
}

/* About how many points are thrown for @rect, from a sample of each level of pieces. */
static double
estimate_work (const RomGame *game, const RomRect *rect, const RomJob *job)
{
  g_autoptr (GArray) level = g_array_new (FALSE, FALSE, sizeof (Piece));
  Piece piece = whole (game, 1);
  double work = 0, weight = 1;

  g_array_append_val (level, piece);
  while (level->len > 0 && !rom_job_is_cancelled (job))
    {
      guint n = level->len, n_sampled = MIN (n, WORK_SAMPLE);

      weight *= (double) n / n_sampled;
      for (guint i = 0; i < n_sampled; i++)
        {
          piece =
              g_array_index (level, Piece, n > n_sampled ? rom_random_mix (piece.key, i) % n : i);
          if (!admit (game, &piece, rect))
            continue;
          if (piece.n_points > PIECE_POINTS)
            split (game, &piece, level);
          else
            work += weight * piece.n_points;
        }
      g_array_remove_range (level, 0, n);
    }
  return work;
}

/* Deep in copies that overlap heavily, nearly all points miss. Where a map stretches, they all
 * crowd into a small part of the bounds. */
static gboolean
is_wasteful (const RomGame *game, const RomRect *rect, const RomJob *job)
{
  double enough = game->quality * rect->width * rect->height;

  return estimate_work (game, rect, job)
         > MAX (enough * (game->attractor->shrinks ? MAX_WASTE : MAX_CROWDING), LEAST_BUDGET);
}

typedef void (*PieceFunc) (const RomGame *game, const Piece *piece, gpointer data);

static void
descend (const RomGame *game, const RomRect *rect, double thinning, PieceFunc func, gpointer data,
         const RomJob *job)
{
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (Piece));
  Piece piece = whole (game, thinning);

  g_array_append_val (stack, piece);
  while (stack->len > 0 && !rom_job_is_cancelled (job))
    {
      piece = g_array_index (stack, Piece, stack->len - 1);
      g_array_set_size (stack, stack->len - 1);
      if (!admit (game, &piece, rect))
        continue;
      if (piece.n_points > PIECE_POINTS)
        split (game, &piece, stack);
      else
        func (game, &piece, data);
    }
}

typedef struct
{
  RomRect rect;
  RomColor *bins;
  guint16 *parts;
  gsize n_landed;
} Table;

/* Writes where each of the piece's points lands, as a bin and a part; returns their number. */
static int
throw_points (const RomGame *game, const Piece *piece, const RomRect *rect, int *first,
              int *restrict bins, int *restrict parts)
{
  int n = (int) (piece->n_points + rom_random_unit (piece->key, 0)), width = rect->width,
      spare = width * rect->height;
  const float xz = (float) (piece->by_z.x * game->attractor->from_cloud.xx),
              yz = (float) (piece->by_z.y * game->attractor->from_cloud.xx);
  const float *xs, *ys, *zs, right = (float) width, bottom = (float) rect->height;
  float xx, xy, yx, yy, x0, y0;
  cairo_matrix_t m;

  *first = (int) (rom_random_unit (piece->key, 1) * (ROM_CLOUD_SIZE - n));
  xs = game->attractor->x + *first;
  ys = game->attractor->y + *first;
  zs = game->attractor->z + *first;
  cairo_matrix_multiply (&m, &game->attractor->from_cloud, &piece->matrix);
  xx = (float) m.xx, xy = (float) m.xy, yx = (float) m.yx, yy = (float) m.yy;
  x0 = (float) (m.x0 - rect->x), y0 = (float) (m.y0 - rect->y);
  /* Free of branches, so that the compiler makes vectors of it. */
  for (int i = 0; i < n; i++)
    {
      float x = xx * xs[i] + xy * ys[i] + xz * zs[i] + x0,
            y = yx * xs[i] + yy * ys[i] + yz * zs[i] + y0;
      int inside = (x >= 0) & (x < right) & (y >= 0) & (y < bottom);
      float u = inside ? x : 0, v = inside ? y : 0, column = (float) (int) u, row = (float) (int) v;

      bins[i] = inside ? (int) (row * right + column) : spare;
      parts[i] = (int) ((float) (int) ((v - row) * ROM_GAME_PARTS) * ROM_GAME_PARTS
                        + (u - column) * ROM_GAME_PARTS);
    }
  return n;
}

static void
plot (const RomGame *game, const Piece *piece, gpointer data)
{
  Table *table = data;
  int bins[PIECE_POINTS + 1], parts[PIECE_POINTS + 1], first,
      spare = (int) rom_rect_area (&table->rect), landed = 0;
  int n = throw_points (game, piece, &table->rect, &first, bins, parts);
  float mass = (float) CLAMP (piece->probability / game->unit / piece->n_points, 1e-20, 1e20),
        fade = piece->fade > 1e-4f ? piece->fade * mass : 0;
  const float tint[4] = { piece->tint.r * mass, piece->tint.g * mass, piece->tint.b * mass, mass },
              fades[4] = { fade, fade, fade, 0 };
  const float *restrict colors = (const float *) (game->attractor->colors + first);
  float *restrict sums = (float *) table->bins;

  for (int i = 0; i < n; i++)
    {
      float *bin = sums + 4 * bins[i];

      for (int k = 0; k < 4; k++)
        bin[k] += tint[k] + fades[k] * colors[4 * i + k];
    }
  for (int i = 0; i < n; i++)
    landed += bins[i] != spare;
  for (int i = 0; table->parts != NULL && i < n; i++)
    table->parts[bins[i]] |= 1 << parts[i];
  table->n_landed += landed;
}

gsize
rom_game_play (const RomGame *game, const RomRect *rect, RomColor *bins, guint16 *parts,
               const RomJob *job)
{
  Table table = { *rect, bins, parts, 0 };

  descend (game, rect, 1, plot, &table, job);
  return table.n_landed;
}

typedef struct
{
  RomRect rect;
  GArray *spots;
  double probability, n_points;
} Scout;

/* Notes a few of the piece's points that are in the picture. */
static void
scout (const RomGame *game, const Piece *piece, gpointer data)
{
  Scout *found = data;

  for (int i = 0; i < (int) (piece->n_points / 16 + rom_random_unit (piece->key, 0)); i++)
    {
      guint k = rom_random_mix (piece->key, i) % ROM_CLOUD_SIZE;
      RomPoint at = rom_point_transform (
          rom_point_transform ((RomPoint){ game->attractor->x[k], game->attractor->y[k] },
                               &game->attractor->from_cloud),
          &piece->matrix);

      if (at.x >= 0 && at.x < found->rect.width && at.y >= 0 && at.y < found->rect.height)
        g_array_append_val (found->spots, at);
    }
  found->probability += piece->probability;
  found->n_points += piece->n_points;
}

static int
compare_floats (gconstpointer a, gconstpointer b)
{
  return (*(const float *) a > *(const float *) b) - (*(const float *) a < *(const float *) b);
}

/* Density depends on the size of a pixel, so small windows are played at the true size. */
void
rom_game_expose (RomGame *game, int width, int height, const RomJob *job)
{
  g_autoptr (GArray) spots = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  g_autoptr (GArray) masses = g_array_new (FALSE, FALSE, sizeof (float));
  Scout found = { { 0, 0, width, height }, spots, 0, 0 };
  RomRect middle = { width / 2 - 128, height / 2 - 128, 256, 256 };
  double thinning = MIN (pow (60 / sqrt ((double) width * height), game->dimension), 1);

  while (is_wasteful (game, &found.rect, job) || is_wasteful (game, &middle, job))
    game->n_points /= 4;
  descend (game, &found.rect, thinning, scout, &found, job);
  if (found.probability > 0)
    game->unit = found.probability / found.n_points * thinning;
  for (guint i = 0; i < N_WINDOWS && spots->len > 0; i++)
    {
      RomPoint spot =
          g_array_index (spots, RomPoint, (2 * i + 1) * (gsize) spots->len / (2 * N_WINDOWS));
      RomColor bins[WINDOW_SIDE * WINDOW_SIDE + 1] = { 0 };

      rom_game_play (game,
                     &(RomRect){ (int) spot.x - WINDOW_SIDE / 2, (int) spot.y - WINDOW_SIDE / 2,
                                 WINDOW_SIDE, WINDOW_SIDE },
                     bins, NULL, job);
      for (int k = 0; k < WINDOW_SIDE * WINDOW_SIDE; k++)
        if (bins[k].a > 0)
          g_array_append_val (masses, bins[k].a);
    }
  g_array_sort (masses, compare_floats);
  if (masses->len > 0)
    game->unit *= g_array_index (masses, float, (guint) (BRIGHT_SHARE * masses->len));
}
