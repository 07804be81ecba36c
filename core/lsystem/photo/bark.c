/* The patterns of bark. They come with age, so thin stems have less of them. */
#include "core/lsystem/photo/bark.h"

#include "core/trace/noise.h"

static RomVec
stretched (RomVec p, float across, float along)
{
  return p * (RomVec){ across, across, along };
}

static float
maturity (float radius)
{
  return rom_rampf (radius, 0.02f, 0.4f);
}

/* Ridges or plates, with the marks' color in the cracks between them. They flake into scales. */
static RomBarkPoint
cracked (RomVec p, float across, float along, float crack)
{
  float tone = 0, flake = 0, wobble = rom_noise (stretched (p, 0.7f * across, 2.2f * along)),
        grit = rom_noise_rough (stretched (p, 2.2f * across, 1.6f * across));
  float ridge = rom_rampf (
      rom_noise_cells (stretched (p, across, along) + 0.3f * wobble + 0.12f * grit, &tone), 0,
      crack * (1 + 0.8f * wobble));
  float scale = rom_rampf (
      rom_noise_cells (stretched (p, 2 * across, 1.1f * across) + 0.3f * grit, &flake), 0, 0.25f);

  return (RomBarkPoint){ (0.3f * ridge + 0.06f * grit + 0.04f * scale * flake) / across,
                         1 - ridge * (0.7f + 0.3f * scale),
                         (0.72f + 0.3f * tone + 0.3f * flake + 0.45f * grit)
                             * (0.6f + 0.55f * ridge) };
}

static RomBarkPoint
papery (RomVec p)
{
  float foot = expf (-MAX (p[2], 0) / 7), grit = rom_noise_rough (stretched (p, 3, 5));
  float scar = rom_rampf (rom_noise (stretched (p, 0.9f, 0.55f)) + 0.3f * grit
                              + 0.9f * foot * (0.5f + rom_noise (stretched (p, 4, 0.4f))),
                          0.36f, 0.5f);
  float dash = rom_rampf (rom_noise (stretched (p, 1.4f, 7)), 0.35f, 0.6f);

  return (RomBarkPoint){ scar * (0.04f * grit - 0.03f), MAX (scar, 0.65f * dash),
                         1 + 0.12f * grit };
}

static RomBarkPoint
grown (RomBark bark, RomVec p)
{
  float a, b;

  switch (bark)
    {
    case ROM_BARK_FURROWED:
      return cracked (p, 7.5f, 1.2f, 0.42f);
    case ROM_BARK_PLATED:
      return cracked (p, 4.2f, 1.5f, 0.2f);
    case ROM_BARK_FIBROUS:
      a = rom_noise_rough (stretched (p, 4.5f, 0.22f));
      return (RomBarkPoint){ 0.07f * a, rom_rampf (a, 0.1f, -0.6f),
                             1 + 0.5f * rom_noise_rough (stretched (p, 16, 1.5f)) };
    case ROM_BARK_PAPERY:
      return papery (p);
    case ROM_BARK_BANDED:
      a = rom_noise (stretched (p, 0.7f, 4.5f));
      b = rom_noise_rough (stretched (p, 6, 14));
      return (RomBarkPoint){ 0.02f * a + 0.004f * b, rom_rampf (a + 0.3f * b, 0.1f, 0.5f),
                             1 + 0.2f * b };
    case ROM_BARK_MOTTLED:
      a = rom_rampf (rom_noise_rough (stretched (p, 1.7f, 0.7f)), 0.02f, 0.08f);
      b = rom_rampf (rom_noise_rough (stretched (p, 2.1f, 0.9f) + 5), 0.1f, 0.16f);
      return (RomBarkPoint){ 0.004f * (b - a), a, 1.1f - 0.4f * b };
    default:
      a = rom_noise_rough (stretched (p, 1.5f, 0.8f));
      b = rom_noise_rough (stretched (p, 5, 11));
      return (RomBarkPoint){ 0.02f * a + 0.004f * b, 0.7f * rom_rampf (a, -0.1f, 0.6f),
                             1 + 0.16f * b };
    }
}

RomBarkPoint
rom_bark_at (RomBark bark, RomVec grain)
{
  RomBarkPoint point = grown (bark, grain);
  float age = maturity (grain[3]);

  /* Weather stains and pits all bark. */
  return (RomBarkPoint){ point.height * age, point.mark * age,
                         point.shade
                             * (1 + 0.35f * rom_noise_rough (stretched (grain, 1.1f, 0.45f) + 11)
                                + 0.22f * rom_noise (grain * 34)) };
}

RomBarkPoint
rom_bark_mean (RomBark bark, float radius)
{
  const float marks[] = { 0.13f, 0.45f, 0.28f, 0.25f, 0.2f, 0.2f, 0.42f };

  return (RomBarkPoint){ 0, marks[bark] * maturity (radius), 1 };
}
