/* Turns the rays of a rectangle of pixels into their colors.
 *
 * Outlines, textures and sunlight are kept as the rays found them. Only the light from the sky and
 * from other surfaces is smoothed, among the looks of nearby pixels at a like depth and slope. */
#include "core/trace/film.h"

#define APRON 3
#define WINDOW (2 * APRON + 1)
/* The looks of one row of the window, in whole vectors. */
#define VECTORS ((WINDOW * ROM_N_LOOKS + 3) / 4)
/* In pixels: looks that much deeper count a quarter. */
#define DEPTH_TOLERANCE 3.0f
/* Brighter colors are eased toward white, as by a camera. */
#define SHOULDER 0.55f

typedef float Unaligned __attribute__ ((vector_size (16), aligned (4)));

/* The looks lie in planes of floats, so that four are weighed at once. */
enum
{
  X,
  Y,
  Z,
  DEPTH,
  RED,
  GREEN,
  BLUE,
  WEIGHT,
  N_PLANES
};

typedef struct
{
  int width, height; /* with the apron */
  RomSighting *sightings;
  float *planes[N_PLANES];
  RomVec nearness[WINDOW][VECTORS];
} Plate;

static float
nearness_of (int dx, int dy)
{
  return ABS (dx) > APRON ? 0 : expf ((float) (dx * dx + dy * dy) / (-2 * 2.0f * 2.0f));
}

static void
plate_init (Plate *plate, const RomRect *rect)
{
  plate->width = rect->width + 2 * APRON;
  plate->height = rect->height + 2 * APRON;
  plate->sightings = g_new (RomSighting, (gsize) plate->width * plate->height);
  for (int k = 0; k < N_PLANES; k++)
    plate->planes[k] = g_new0 (float, (gsize) plate->width * plate->height * ROM_N_LOOKS + 4);
  for (int row = 0; row < WINDOW; row++)
    for (int i = 0; i < 4 * VECTORS; i++)
      plate->nearness[row][i / 4][i % 4] = nearness_of (i / ROM_N_LOOKS - APRON, row - APRON);
}

static void
plate_clear (Plate *plate)
{
  g_free (plate->sightings);
  for (int k = 0; k < N_PLANES; k++)
    g_free (plate->planes[k]);
}

static void
sight_all (const RomCamera *camera, const RomRect *rect, int round, Plate *plate, const RomJob *job)
{
  for (int y = 0; y < plate->height && !rom_job_is_cancelled (job); y++)
    for (int x = 0; x < plate->width; x++)
      {
        int index = y * plate->width + x;
        RomSighting *sighting = &plate->sightings[index];

        rom_pixel_sight (camera, rect->x + x - APRON, rect->y + y - APRON, round, sighting);
        for (int i = 0; i < ROM_N_LOOKS; i++)
          {
            for (int k = X; k < WEIGHT; k++)
              plate->planes[k][index * ROM_N_LOOKS + i] =
                  k < RED ? sighting->looks[i].normal[k] : sighting->looks[i].color[k - RED];
            plate->planes[WEIGHT][index * ROM_N_LOOKS + i] = sighting->cover > 0 ? 1 : 0;
          }
      }
}

static inline RomVec
four (const Plate *plate, int plane, int index)
{
  return *(const Unaligned *) (plate->planes[plane] + index);
}

static inline float
total (RomVec v)
{
  return v[0] + v[1] + v[2] + v[3];
}

/* The window's corner is at (@x, @y). */
static RomVec
light_on (const Plate *plate, int x, int y, RomVec guide)
{
  RomVec red = { 0 }, green = { 0 }, blue = { 0 }, weights = { 0 };

  for (int row = 0; row < WINDOW; row++)
    for (int i = 0; i < VECTORS; i++)
      {
        int at = ((y + row) * plate->width + x) * ROM_N_LOOKS + 4 * i;
        RomVec turn = 1
                      - (four (plate, X, at) * guide[X] + four (plate, Y, at) * guide[Y]
                         + four (plate, Z, at) * guide[Z]);
        RomVec gap = (four (plate, DEPTH, at) - guide[DEPTH]) * (1 / DEPTH_TOLERANCE);
        RomVec likeness = 1 / (1 + gap * gap + 4 * turn);
        RomVec weight =
            (likeness * likeness + 1e-9f) * plate->nearness[row][i] * four (plate, WEIGHT, at);

        red += weight * four (plate, RED, at);
        green += weight * four (plate, GREEN, at);
        blue += weight * four (plate, BLUE, at);
        weights += weight;
      }
  return (RomVec){ total (red), total (green), total (blue) } / total (weights);
}

/* Smooths a penumbra, where neighbors differ little, and keeps a sharp edge. */
static float
shade_at (const Plate *plate, int x, int y)
{
  float own = plate->sightings[(y + APRON) * plate->width + x + APRON].shade, sum = 0, weights = 0;

  for (int row = 1; row < WINDOW - 1; row++)
    for (int column = 1; column < WINDOW - 1; column++)
      {
        const RomSighting *other = &plate->sightings[(y + row) * plate->width + x + column];
        float likeness = MAX (1 - 3 * (other->shade - own) * (other->shade - own), 0);
        float weight =
            other->ground * likeness * likeness * plate->nearness[row][column / 2][column % 2 * 2];

        sum += weight * other->shade;
        weights += weight;
      }
  return sum / weights;
}

typedef struct
{
  RomVec color; /* times the cover */
  float cover, dark;
} Sum;

static void
develop (const RomCamera *camera, const Plate *plate, int x, int y, Sum *sum)
{
  const RomSighting *sighting = &plate->sightings[(y + APRON) * plate->width + x + APRON];
  float sun = camera->outdoors.light.sun_share;

  sum->color += sighting->sunlit;
  for (int i = 0; i < sighting->n_patches; i++)
    sum->color += sighting->patches[i].color * light_on (plate, x, y, sighting->patches[i].normal);
  sum->cover += sighting->cover;
  if (sighting->ground > 0)
    sum->dark += sighting->ground * camera->shadow
                 * (sun
                        * (sighting->shade > 0 || sighting[-1].shade > 0 || sighting[1].shade > 0
                               ? shade_at (plate, x, y)
                               : 0)
                    + (1 - sun) * sighting->gloom);
}

static float
ease (float value)
{
  return value <= SHOULDER ? value
                           : 1 - (1 - SHOULDER) * (1 - SHOULDER) / (value + 1 - 2 * SHOULDER);
}

/* A shadow is black with some opacity, which multiplies what lies under it. */
static RomColor
finish (const RomFilm *film, const Sum *sum)
{
  RomVec light = sum->cover > 0 ? sum->color * (film->exposure / sum->cover) : rom_vec_gray (0);
  RomColor color = rom_color_mix ((RomColor){ ease (light[0]), ease (light[1]), ease (light[2]) },
                                  film->haze, film->haze.a);
  float alpha = sum->cover + sum->dark;

  color = rom_color_scale (color, alpha > 0 ? sum->cover / alpha : 0);
  color.a = MIN (alpha / (float) film->rounds, 1);
  return color;
}

void
rom_film_expose (const RomFilm *film, const RomRect *rect, RomColor *pixels, const RomJob *job)
{
  g_autofree Sum *sums = g_new0 (Sum, rom_rect_area (rect));
  Plate plate;

  plate_init (&plate, rect);
  for (int round = 0; round < film->rounds; round++)
    {
      sight_all (&film->camera, rect, round, &plate, job);
      for (int y = 0; y < rect->height && !rom_job_is_cancelled (job); y++)
        for (int x = 0; x < rect->width; x++)
          develop (&film->camera, &plate, x, y, &sums[y * rect->width + x]);
    }
  for (gsize i = 0; i < rom_rect_area (rect); i++)
    pixels[i] = finish (film, &sums[i]);
  plate_clear (&plate);
}

static void
add_to_box (const RomCamera *camera, RomBox *box, RomVec point, float radius)
{
  float area = camera->pixel * camera->pixel;

  rom_box_add (box, rom_vec_dot (point - camera->corner, camera->right) / area,
               rom_vec_dot (point - camera->corner, camera->down) / area, radius / camera->pixel);
}

void
rom_camera_settle (RomCamera *camera)
{
  const RomDaylight *light = &camera->outdoors.light;

  camera->solid_box = camera->shadow_box = ROM_BOX_EMPTY;
  for (int i = 0; i < 8; i++)
    {
      RomVec corner = rom_bounds_corner (&camera->outdoors.world->bounds, i);

      add_to_box (camera, &camera->solid_box, corner, 0);
      /* Along the corners of a square around the sun's disc. */
      for (int k = 0; k < 4 && camera->shadow > 0 && light->sun_share > 0; k++)
        {
          RomVec sun = rom_daylight_aim (light, k & 1 ? 1 : -1, k & 2 ? 1 : -1);

          corner[1] = MAX (corner[1], 0);
          sun[1] = MAX (sun[1], 1e-4f);
          add_to_box (camera, &camera->shadow_box, corner - sun * (corner[1] / sun[1]),
                      camera->turf);
        }
    }
}
