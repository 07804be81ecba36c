/* Many orbits of a flame, which take their steps together. */
#include "core/flame/swarm.h"

#include "core/base/random.h"

#define SETTLING_STEPS 40

void
rom_swarm_start (RomSwarm *swarm, const RomKernels *kernels)
{
  for (int i = 0; i < ROM_SWARM_SIZE; i++)
    {
      swarm->orbits.x[i] = rom_random_signed (swarm->key, swarm->n_draws++);
      swarm->orbits.y[i] = rom_random_signed (swarm->key, swarm->n_draws++);
      swarm->orbits.color[i] = rom_random_unit (swarm->key, swarm->n_draws++);
      swarm->last_map[i] = (int) swarm->flame->xforms->len;
    }
  for (int step = 0; step < SETTLING_STEPS; step++)
    kernels->flame (swarm);
}
