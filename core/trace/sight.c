/* Blurs and samples pictures of sights. */
#include "core/trace/sight.h"

int
rom_sights_reach (float sigma)
{
  return sigma > 0.2f ? (int) ceilf (2.5f * sigma) : 0;
}

static void
blur_lines (RomSight *sights, int n_lines, gsize line_step, int length, gsize step, float sigma)
{
  int reach = rom_sights_reach (sigma);
  g_autofree RomSight *line = g_new (RomSight, length);
  g_autofree float *weights = g_new0 (float, reach + 1);
  float sum = 0;

  for (int d = -reach; d <= reach; d++)
    sum += weights[ABS (d)] = expf ((float) (d * d) / (-2 * sigma * sigma));
  for (RomSight *first = sights; first < sights + n_lines * line_step; first += line_step)
    {
      for (int i = 0; i < length; i++)
        {
          line[i] = (RomSight){ 0 };
          for (int d = -reach; d <= reach; d++)
            rom_sight_add (&line[i], &first[CLAMP (i + d, 0, length - 1) * step],
                           weights[ABS (d)] / sum);
        }
      for (int i = 0; i < length; i++)
        first[i * step] = line[i];
    }
}

void
rom_sights_blur (RomSight *sights, int width, int height, float sigma)
{
  if (rom_sights_reach (sigma) == 0)
    return;
  blur_lines (sights, height, width, width, 1, sigma);
  blur_lines (sights, width, 1, height, width, sigma);
}

RomSight
rom_sights_at (const RomSight *sights, int width, int height, float x, float y)
{
  float across = CLAMP (x - 0.5f, 0, (float) width - 1),
        down = CLAMP (y - 0.5f, 0, (float) height - 1);
  float u = rom_fraction (across), v = rom_fraction (down);
  RomSight sum = { 0 };

  for (int k = 0; k < 4; k++)
    rom_sight_add (&sum,
                   &sights[MIN ((int) down + k / 2, height - 1) * width
                           + MIN ((int) across + k % 2, width - 1)],
                   (k & 1 ? u : 1 - u) * (k & 2 ? v : 1 - v));
  return sum;
}
