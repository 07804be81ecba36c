/* Draws a sketch with a pen: scallops around the masses of foliage, hatching that bends over them in
 * the shade, outlines and grain along the wood, and level lines for the shadow. */
#include "core/lsystem/paint/ink.h"

#include "core/base/random.h"
#include "core/trace/noise.h"

/* Each cell of this side may start one stroke. */
#define SPACING 1.7f
#define NIB 0.42f

/* A parabola that is thickest in its middle. In the sketch's pixels. */
typedef struct
{
  RomVec middle, along; /* @along is a unit vector */
  float reach, bow, nib;
  gboolean is_shadow;
} Stroke;

typedef struct
{
  const RomSketch *sketch;
  GArray *strokes;
  RomVec at;
  guint64 key;
} Pen;

static float
chance (const Pen *pen, int number)
{
  return (float) rom_random_unit (pen->key, number);
}

static void
draw (const Pen *pen, float angle, float reach, float bow, float weight)
{
  Stroke stroke = { pen->at,
                    { cosf (angle), sinf (angle) },
                    reach * (0.7f + 0.6f * chance (pen, 8)),
                    bow,
                    NIB * fabsf (weight) * (0.75f + 0.5f * chance (pen, 9)),
                    weight < 0 };

  g_array_append_val (pen->strokes, stroke);
}

static float
greenery (const RomSight *sight)
{
  return sight->parts[1][3] + sight->parts[2][3];
}

static void
draw_foliage (const Pen *pen, const RomSight *here)
{
  const RomSketch *sketch = pen->sketch;
  RomVec outward = { 0 }, away = { 0 };
  int part = here->parts[2][3] > here->parts[1][3] ? 2 : 1;
  float tone = rom_sketch_tone (sketch, here, part) * (part == 2 ? 1.6f : 1),
        light = 1 - rom_grade_veil (&sketch->grade, rom_sight_depth (here));
  float shade = rom_rampf (tone, 1.1f, 0.25f) * light, edge, step;

  for (int i = 0; i < 4; i++)
    {
      RomVec way = { (float) ((i == 0) - (i == 1)), (float) ((i == 2) - (i == 3)) };
      RomSight other = rom_sketch_at (sketch, sketch->soft, pen->at + way * 1.5f);

      outward -= way * greenery (&other);
      away +=
          way
          * (rom_sight_cover (&other) > 0.05f ? rom_sight_depth (&other) - rom_sight_depth (here)
                                              : 0)
          / sketch->unit;
    }
  edge = rom_rampf (fabsf (greenery (here) - 0.42f), 0.26f, 0.1f)
         * rom_rampf (rom_vec_length (outward), 0.05f, 0.25f);
  step = rom_rampf (rom_vec_length (away), 9, 40) * rom_rampf (greenery (here), 0.5f, 0.8f);
  outward = edge > step ? outward : away;
  if (chance (pen, 2)
      < MAX (0.95f * edge, 0.42f * step) * (0.4f + 0.6f * light) + 0.025f * greenery (here))
    draw (pen, atan2f (outward[1], outward[0]) + ROM_TAU / 4 + 1.3f * (chance (pen, 3) - 0.5f),
          1.6f, 1.1f, 0.9f + 0.5f * shade);
  else if (chance (pen, 4) < 0.5f * shade * rom_rampf (greenery (here), 0.45f, 0.8f))
    draw (pen,
          -0.95f + 0.6f * rom_noise (pen->at * 0.05f) + 0.5f * here->guide[0]
              + (chance (pen, 5) < 0.4f * shade * shade ? 1.2f : 0),
          3, 0.35f, 0.6f + 0.5f * shade);
}

/* Across a limb its cover and its normal change most. */
static float
angle_of_limb (const Pen *pen)
{
  float xx = 0, xy = 0;

  for (int i = 0; i < 9; i++)
    {
      int row = i / 3;
      RomVec at = pen->at + (RomVec){ (float) (i % 3 - 1), (float) (row - 1) } * 2.5f, slopes[2];

      for (int k = 0; k < 2; k++)
        {
          RomVec way = { (float) (1 - k), (float) k };
          RomSight a = rom_sketch_at (pen->sketch, pen->sketch->soft, at + way),
                   b = rom_sketch_at (pen->sketch, pen->sketch->soft, at - way);

          slopes[k] = (RomVec){ a.guide[0] - b.guide[0], a.guide[1] - b.guide[1],
                                a.parts[0][3] - b.parts[0][3] };
        }
      xx += rom_vec_dot (slopes[0], slopes[0]) - rom_vec_dot (slopes[1], slopes[1]);
      xy += 2 * rom_vec_dot (slopes[0], slopes[1]);
    }
  return atan2f (xy, xx) / 2 + ROM_TAU / 4;
}

static void
draw_cell (const Pen *pen)
{
  const RomSketch *sketch = pen->sketch;
  RomSight sharp = rom_sketch_at (sketch, sketch->sharp, pen->at),
           soft = rom_sketch_at (sketch, sketch->soft, pen->at);
  float shade = rom_rampf (rom_sketch_tone (sketch, &sharp, 0) * MAX (sketch->means[0] / 0.05f, 1),
                           1.6f, 0.2f);

  if (sharp.parts[0][3] > 0.7f)
    {
      if (chance (pen, 2) < 0.08f + 0.6f * shade)
        draw (pen, angle_of_limb (pen) + 0.16f * (chance (pen, 3) - 0.5f), 3.2f,
              0.3f * (chance (pen, 4) - 0.5f), 0.5f + 0.4f * shade);
    }
  else if (greenery (&soft) > 0.1f)
    draw_foliage (pen, &soft);
  else if (soft.parts[0][3] > 0.04f
           && chance (pen, 2) < 2.2f * MIN (soft.parts[0][3], 3 * sharp.parts[0][3])
                                    * rom_rampf (soft.parts[0][3], 0.3f, 0.15f))
    draw (pen, angle_of_limb (pen), 2.2f, chance (pen, 4) - 0.5f, 0.5f);
  if (chance (pen, 6) < 0.3f * rom_rampf (soft.dark, 0.12f, 0.8f))
    draw (pen, 0.08f * (chance (pen, 7) - 0.5f), 5.5f, 0.2f, -0.8f);
}

GArray *
rom_ink_plan (const RomSketch *sketch)
{
  Pen pen = { sketch, g_array_new (FALSE, FALSE, sizeof (Stroke)) };

  for (int y = 0; (float) y * SPACING < (float) sketch->height; y++)
    for (int x = 0; (float) x * SPACING < (float) sketch->width; x++)
      {
        pen.key = rom_random_mix (rom_random_mix (sketch->grade.seed, x), y);
        pen.at = (RomVec){ (float) x + chance (&pen, 0), (float) y + chance (&pen, 1) } * SPACING;
        draw_cell (&pen);
      }
  return pen.strokes;
}

/* @inks holds for each pixel the ink on the plant, and on the ground. */
static void
add_stroke (const RomSketch *sketch, const Stroke *stroke, const RomRect *rect, float (*inks)[2])
{
  RomPoint middle = { sketch->corner.x + stroke->middle[0] * sketch->unit,
                      sketch->corner.y + stroke->middle[1] * sketch->unit };
  RomBox box = rom_box_grow (&(RomBox){ middle.x, middle.y, middle.x, middle.y },
                             (stroke->reach + 1) * sketch->unit + 1);
  RomRect around = rom_box_to_rect (&box), part;

  if (!rom_rect_intersect (&around, rect, &part))
    return;
  for (int y = part.y; y < part.y + part.height; y++)
    for (int x = part.x; x < part.x + part.width; x++)
      {
        RomVec offset = rom_sketch_place (sketch, x, y) - stroke->middle;
        float t = (offset[0] * stroke->along[0] + offset[1] * stroke->along[1]) / stroke->reach;
        float slope = 2 * stroke->bow * t / stroke->reach,
              nib = stroke->nib * sqrtf (MAX (1 - t * t, 0)) * sketch->unit;
        float off = fabsf (offset[1] * stroke->along[0] - offset[0] * stroke->along[1]
                           - stroke->bow * (t * t - 0.5f))
                    / sqrtf (1 + slope * slope) * sketch->unit;
        float *ink = &inks[(y - rect->y) * rect->width + x - rect->x][stroke->is_shadow];

        *ink += (1 - *ink) * CLAMP (nib + 0.5f - off, 0, MIN (2 * nib, 1));
      }
}

/* The paper hides what is behind the plant, and a line goes round the wood. */
static RomColor
finish (const RomSketch *sketch, RomVec at, const float *inks)
{
  RomSight soft = rom_sketch_at (sketch, sketch->soft, at), sharp;
  float blur = 0.04f + 0.25f / sketch->unit, waver, outline, ink, paper;

  if (rom_sight_cover (&soft) + inks[0] + inks[1] == 0)
    return (RomColor){ 0 };
  waver = rom_noise (at * 0.25f);
  sharp = rom_sketch_at (sketch, sketch->sharp, at + 0.4f * waver);
  outline = rom_rampf (fabsf (sharp.parts[0][3] - 0.52f) - 0.2f - 0.07f * waver, blur, -blur)
            * rom_rampf (sharp.parts[0][3], 0, 0.15f) * rom_rampf (sharp.parts[0][3], 1, 0.9f)
            * rom_rampf (greenery (&soft), 0.52f, 0.49f);
  ink = (1 - (1 - inks[0]) * (1 - outline))
        * (1 - 0.7f * rom_grade_veil (&sketch->grade, rom_sight_depth (&soft)));
  paper =
      MAX (rom_rampf (greenery (&soft), 0.38f, 0.5f), rom_rampf (sharp.parts[0][3], 0.4f, 0.6f));
  /* Ink and paper share a pixel as the eye weighs them. */
  return rom_grade_select (
      &sketch->grade, &soft,
      rom_paint_to_color (
          rom_vec_mix (sketch->paper, sketch->ink, ink / MAX (ink + (1 - ink) * paper, 1e-6f)),
          1 - (1 - ink) * (1 - ink) * (1 - paper)),
      rom_paint_to_color (sketch->ink, 1 - (1 - inks[1]) * (1 - inks[1])));
}

void
rom_ink_render (const RomSketch *sketch, const GArray *strokes, const RomRect *rect,
                RomColor *pixels)
{
  g_autofree float (*inks)[2] = g_malloc0_n (rom_rect_area (rect), sizeof *inks);

  for (const Stroke *stroke = (const Stroke *) (gconstpointer) strokes->data;
       stroke < (const Stroke *) (gconstpointer) strokes->data + strokes->len; stroke++)
    add_stroke (sketch, stroke, rect, inks);
  for (int i = 0; i < (int) rom_rect_area (rect); i++)
    pixels[i] = finish (
        sketch, rom_sketch_place (sketch, rect->x + i % rect->width, rect->y + i / rect->width),
        inks[i]);
}
