/* Solid textures. */
#include "core/trace/noise.h"

typedef guint32 Words __attribute__ ((vector_size (16)));
typedef gint32 Ints __attribute__ ((vector_size (16)));

/* The hashes of four corners of a cell: those with x = @cell[0] + @dx. */
static inline Words
hash_face (Ints cell, int dx)
{
  Words h = (guint32) (cell[0] + dx) * 0x8da6b343U
            + ((guint32) cell[1] + (Words){ 0, 1, 0, 1 }) * 0xd8163841U
            + ((guint32) cell[2] + (Words){ 0, 0, 1, 1 }) * 0xcb1ab31fU;

  h = (h ^ h >> 15) * 0x2c1b3c6dU;
  h = (h ^ h >> 13) * 0x297a2d39U;
  return h ^ h >> 16;
}

/* Eight bits of each, from -1 to 1. */
static inline RomVec
byte_of (Words words, int shift)
{
  return __builtin_convertvector((Ints) (words >> shift & 255), RomVec) * (1 / 127.5f) - 1;
}

static inline RomVec
split (RomVec p, Ints *cell)
{
  *cell = __builtin_convertvector(p, Ints);
  *cell += p < __builtin_convertvector(*cell, RomVec);
  return p - __builtin_convertvector(*cell, RomVec);
}

/* Gradient noise, with a little value noise so that it is not 0 on the lattice. */
float
rom_noise (RomVec p)
{
  Ints cell;
  RomVec f = split (p, &cell), s = f * f * (3 - 2 * f), faces[2];

  for (int dx = 0; dx < 2; dx++)
    {
      Words h = hash_face (cell, dx);

      faces[dx] = byte_of (h, 0) * (f[0] - (float) dx)
                  + byte_of (h, 8) * (f[1] - (RomVec){ 0, 1, 0, 1 })
                  + byte_of (h, 16) * (f[2] - (RomVec){ 0, 0, 1, 1 }) + 0.35f * byte_of (h, 24);
    }
  f = rom_vec_mix (faces[0], faces[1], s[0]) * (RomVec){ 1 - s[1], s[1], 1 - s[1], s[1] };
  return 1.4f * ((f[0] + f[1]) * (1 - s[2]) + (f[2] + f[3]) * s[2]);
}

float
rom_noise_rough (RomVec p)
{
  return 0.75f * rom_noise (p) + 0.42f * rom_noise (p * 2.3f + 7)
         + 0.25f * rom_noise (p * 5.1f + 3);
}

/* Each corner of the lattice has a seed near it, and the two nearest of eight seeds make a wall. */
float
rom_noise_cells (RomVec p, float *tone)
{
  float nearest = INFINITY, second = INFINITY;
  Ints cell;
  RomVec f = split (p, &cell);

  for (int dx = 0; dx < 2; dx++)
    {
      Words h = hash_face (cell, dx);
      RomVec x = 0.36f * byte_of (h, 0) + (float) dx - f[0],
             y = 0.36f * byte_of (h, 8) + (RomVec){ 0, 1, 0, 1 } - f[1],
             z = 0.36f * byte_of (h, 16) + (RomVec){ 0, 0, 1, 1 } - f[2];
      RomVec squares = x * x + y * y + z * z;

      for (int k = 0; k < 4; k++)
        {
          second = MIN (second, MAX (nearest, squares[k]));
          if (squares[k] < nearest)
            *tone = (float) (h[k] >> 24) / 256;
          nearest = MIN (nearest, squares[k]);
        }
    }
  return 1.4f * (sqrtf (second) - sqrtf (nearest));
}
