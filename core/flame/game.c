/* The chaos game: counts where a flame's points fall, and in what colors.
 *
 * In each round the swarms list their hits by band. Then each band takes its hits, swarm by swarm, so no
 * two threads touch one cell and the sums have a fixed order. */
#include "core/flame/game.h"

#include "core/base/random.h"

/* Orbits start again after so many steps, as flam3's do. The look of a flame that drifts depends on it. */
#define LIFETIME 10000
#define MIN_SWARMS 4
#define MAX_SWARMS 32
#define ROUND_SAMPLES (1 << 20)
#define N_BANDS 16
#define BAND_OF(cell) ((cell) >> 12 & (N_BANDS - 1))
#define LOOK_AHEAD 24

/* A swarm's, with the map in its top 16 bits. */
typedef guint64 Hit;

typedef struct
{
  RomSwarm swarm;
  int age;
  Hit *starts[N_BANDS];
  int counts[N_BANDS];
  RomTally tally;
} Player;

typedef struct
{
  const RomFlameGame *game;
  const RomHistogram *histogram;
  Player *players;
  int n_players, n_steps;
  float *visibility; /* of each map */
} Round;

static void
run_swarm (guint index, gpointer data)
{
  const Round *round = data;
  Player *player = &round->players[index];
  RomSwarm *swarm = &player->swarm;
  Hit *ends[N_BANDS];

  memcpy (ends, player->starts, sizeof ends);
  for (int step = 0; step < round->n_steps; step++)
    {
      if (player->age++ % LIFETIME == 0)
        rom_swarm_start (swarm, round->game->kernels);
      round->game->kernels->flame (swarm);
      for (int i = 0; i < ROM_SWARM_SIZE; i++)
        {
          guint32 cell = (guint32) swarm->hits[i];
          Hit *hit = ends[BAND_OF (cell)];

          ends[BAND_OF (cell)] = hit + (cell != ROM_NO_CELL);
          *hit = swarm->hits[i] | (guint64) swarm->last_map[i] << 48;
        }
      player->tally.n_lost += swarm->n_lost;
    }
  player->tally.n_samples += round->n_steps * ROM_SWARM_SIZE;
  for (int band = 0; band < N_BANDS; band++)
    player->tally.n_hits += player->counts[band] = (int) (ends[band] - player->starts[band]);
}

static void
fill_band (guint band, gpointer data)
{
  const Round *round = data;
  const RomLight *palette = round->game->palette;
  const float *visibility = round->visibility;
  RomLight *cells = round->histogram->cells;

  for (const Player *player = round->players; player < round->players + round->n_players; player++)
    for (const Hit *hit = player->starts[band], *end = hit + player->counts[band]; hit < end; hit++)
      {
        if (end - hit > LOOK_AHEAD)
          __builtin_prefetch (&cells[(guint32) hit[LOOK_AHEAD]], 1);
        cells[(guint32) *hit] += palette[(guint16) (*hit >> 32)] * visibility[*hit >> 48];
      }
}

RomTally
rom_flame_game_play (const RomFlameGame *game, const RomHistogram *histogram, RomJob *job,
                     double from, double to)
{
  const GArray *xforms = game->flame->xforms;
  int n_players =
      (int) CLAMP (game->n_samples / (ROM_SWARM_SIZE * LIFETIME), MIN_SWARMS, MAX_SWARMS) & ~1;
  gint64 n_steps = (gint64) ceil (game->n_samples / ROM_SWARM_SIZE / n_players),
         most = MIN (ROUND_SAMPLES / ROM_SWARM_SIZE / n_players, n_steps);
  g_autofree Player *players = g_new0 (Player, n_players);
  g_autofree float *visibility = g_new0 (float, xforms->len);
  /* Each band has room for all hits, but touches only what it needs. The spare keeps them apart in the cache. */
  gsize room = most * ROM_SWARM_SIZE + 40;
  g_autofree Hit *hits = g_new (Hit, room * n_players * N_BANDS);
  Round round = { game, histogram, players, n_players, 0, visibility };
  RomTally tally = { 0 };

  /* Half the opacity leaves a tenth of the points' weight, which looks like half after the logarithm. */
  for (guint i = 0; i < xforms->len; i++)
    visibility[i] = (float) pow (MIN (ROM_XFORM (xforms, i)->opacity, 10), G_LN10 / G_LN2);
  for (int i = 0; i < n_players; i++)
    {
      players[i].swarm = (RomSwarm){ game->flame, rom_random_mix (game->seed, i) };
      players[i].swarm.grid = &histogram->grid;
      for (int band = 0; band < N_BANDS; band++)
        players[i].starts[band] = hits + room * (i * N_BANDS + band);
    }
  for (gint64 done = 0; done < n_steps && !rom_job_is_cancelled (job); done += most)
    {
      round.n_steps = (int) MIN (most, n_steps - done);
      rom_job_for_each (job, n_players, run_swarm, &round);
      rom_job_for_each (job, N_BANDS, fill_band, &round);
      rom_job_set_progress (job, rom_lerp (from, to, (double) done / (double) n_steps));
    }
  for (int i = 0; i < n_players; i++)
    tally = (RomTally){ tally.n_samples + players[i].tally.n_samples,
                        tally.n_lost + players[i].tally.n_lost,
                        tally.n_hits + players[i].tally.n_hits };
  return tally;
}
