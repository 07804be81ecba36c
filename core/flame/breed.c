/* New flames, at random or as variations of another. Dull ones are screened out. */
#include "core/flame/breed.h"

#include "core/base/random.h"
#include "core/flame/camera.h"
#include "core/flame/scene.h"

#define TRIALS 5
#define RATING_SIZE 72
/* A mutation that rates this share of its parent is taken. */
#define GOOD_ENOUGH 0.6

typedef struct
{
  guint64 key, n_draws;
  GArray *xforms;
  RomXform *last;
} Nursery;

static double
between (Nursery *nursery, double from, double to)
{
  return round (1e3 * rom_lerp (from, to, rom_random_unit (nursery->key, nursery->n_draws++)))
         / 1e3;
}

#define ANY(from, to) between (nursery, from, to)
#define WHOLE(from, to) floor (between (nursery, from, (to) + 0.999))

/* A map that turns at random, scales, and shifts by about @shift. */
static void
add_map (Nursery *nursery, double weight, double scale, double shift, double color_speed)
{
  double turn = ANY (0, 2 * G_PI), way = ANY (0, 2 * G_PI),
         c = round (1e3 * scale * cos (turn)) / 1e3, s = round (1e3 * scale * sin (turn)) / 1e3;

  g_array_set_size (nursery->xforms, nursery->xforms->len + 1);
  nursery->last = ROM_XFORM (nursery->xforms, nursery->xforms->len - 1);
  rom_xform_init (nursery->last);
  nursery->last->weight = weight;
  nursery->last->color_speed = color_speed;
  nursery->last->matrix = (cairo_matrix_t){
    c, s, -s, c, round (1e3 * shift * cos (way)) / 1e3, round (1e3 * shift * sin (way)) / 1e3
  };
}

/* Each takes its random numbers in a fixed order, as an array's members do not. */
#define MAP(weight, scale, shift, color_speed)                                                     \
  G_STMT_START                                                                                     \
  {                                                                                                \
    double weight_ = (weight), scale_ = (scale), shift_ = (shift);                                 \
    add_map (nursery, weight_, scale_, shift_, color_speed);                                       \
  }                                                                                                \
  G_STMT_END

/* Returns its parameters. */
static double *
add_term (Nursery *nursery, RomVariation kind, double weight)
{
  RomTerm *term = rom_xform_need_term (nursery->last, kind);

  term->weight = weight;
  return term->params;
}

#define TERM(name, weight) add_term (nursery, ROM_VARIATION_##name, weight)

static void
add_julian (Nursery *nursery, RomVariation kind, double weight, int least, int most, double dist)
{
  double *k = add_term (nursery, kind, weight);

  k[0] = WHOLE (least, most);
  k[1] = dist;
}

static void
add_ball (Nursery *nursery, double weight, double size)
{
  MAP (weight, 1, 0, 0.9);
  TERM (pre_blur, 3);
  TERM (bubble, size);
}

/* Rings of beads, turned inside out. */
static void
grand_julian (Nursery *nursery)
{
  MAP (ANY (1.5, 3), 1, ANY (0.1, 0.45), 0.3);
  add_julian (nursery, ROM_VARIATION_julian, 1, 2, 2, -1);
  MAP (1, 1, ANY (0, 0.05), 0.5);
  add_julian (nursery, ROM_VARIATION_julian, ANY (0.15, 0.25), 10, 24, -1);
  MAP (1, 1, 0, 0.5);
  add_julian (nursery, ROM_VARIATION_julian, ANY (0.28, 0.45), 5, 10, -1);
  add_ball (nursery, 0.35, ANY (0.1, 0.17));
}

/* One map winds slowly, and draws out what the other makes. */
static void
spiral (Nursery *nursery)
{
  const RomVariation kinds[] = { ROM_VARIATION_spherical, ROM_VARIATION_linear,
                                 ROM_VARIATION_julia,     ROM_VARIATION_eyefish,
                                 ROM_VARIATION_disc,      ROM_VARIATION_horseshoe };

  MAP (ANY (5, 12), ANY (0.93, 0.975), 0, 0.07);
  TERM (linear, 1);
  MAP (1, ANY (0.5, 1), ANY (0.3, 1), 0.8);
  add_term (nursery, kinds[(int) WHOLE (0, 5)], 0.3);
  nursery->last->post.x0 = 1;
}

static void
gnarl (Nursery *nursery)
{
  double *k;

  MAP (ANY (40, 80), ANY (0.984, 0.996), ANY (0, 0.3), 0.02);
  k = TERM (waves2, 1);
  k[0] = ANY (0.02, 0.07);
  k[1] = ANY (0.02, 0.07);
  k[2] = ANY (4, 12);
  k[3] = ANY (4, 12);
  MAP (1, 1, 0, 1);
  TERM (gaussian_blur, 0.35);
  nursery->last->post.x0 = ANY (1.2, 2);
}

static void
lace (Nursery *nursery)
{
  MAP (ANY (1.5, 3), ANY (0.8, 1.3), ANY (0.2, 0.9), 0.4);
  add_julian (nursery, ANY (0, 1) < 0.5 ? ROM_VARIATION_julian : ROM_VARIATION_juliascope, 1, 3, 8,
              ANY (0, 1) < 0.5 ? -1 : 1);
  MAP (ANY (1.5, 4), ANY (0.6, 1.2), ANY (0, 0.3), 0.25);
  add_term (nursery, ANY (0, 1) < 0.6 ? ROM_VARIATION_disc : ROM_VARIATION_spherical, 0.8);
  if (ANY (0, 1) < 0.5)
    add_ball (nursery, 0.2, 0.2);
}

static void
inversions (Nursery *nursery)
{
  for (int i = 0; i < 2; i++)
    {
      MAP (ANY (2, 5), ANY (0.8, 1.2), ANY (0.5, 1.2), 0.2);
      TERM (spherical, 1);
      TERM (linear, i == 0 ? ANY (0, 0.12) : 0);
    }
  add_ball (nursery, 0.25, ANY (0.15, 0.4));
}

static void
medley (Nursery *nursery)
{
  const RomVariation kinds[] = { ROM_VARIATION_spherical,  ROM_VARIATION_swirl,
                                 ROM_VARIATION_horseshoe,  ROM_VARIATION_polar,
                                 ROM_VARIATION_disc,       ROM_VARIATION_julia,
                                 ROM_VARIATION_eyefish,    ROM_VARIATION_bubble,
                                 ROM_VARIATION_sinusoidal, ROM_VARIATION_elliptic,
                                 ROM_VARIATION_loonie,     ROM_VARIATION_scry,
                                 ROM_VARIATION_diamond,    ROM_VARIATION_handkerchief };

  MAP (ANY (2, 5), ANY (0.8, 0.95), ANY (0.1, 0.6), 0.2);
  TERM (linear, 0.9);
  add_term (nursery, kinds[(int) WHOLE (0, 13)], 0.1);
  for (int left = (int) WHOLE (1, 2); left > 0; left--)
    {
      MAP (1, ANY (0.4, 1.2), ANY (0.3, 1), 0.6);
      add_term (nursery, kinds[(int) WHOLE (0, 13)], 0.7);
    }
}

/* The brightness depends on the plane's area, so a view of another size needs another. */
static gboolean
frame (RomSettings *settings)
{
  if (!rom_camera_frame (settings))
    return FALSE;
  rom_settings_set_number (settings, "brightness",
                           round (10
                                  * (0.3
                                     + 0.3 * rom_settings_real (settings, "width")
                                           * rom_settings_real (settings, "height")))
                               / 10);
  return TRUE;
}

double
rom_flame_rate (const RomSettings *settings)
{
  const char *const plain[] = {
    "gradient", "#ffffff;#ffffff",  "background", "#000000", "quality", "12",       "supersample",
    "1",        "estimator-radius", "0",          "gamma",   "2",       "vibrancy", "1"
  };
  g_autoptr (RomSettings) gray = rom_settings_copy (settings);
  g_autoptr (RomJob) job = rom_job_new (1);
  g_autofree RomStage *stage = NULL;
  g_autoptr (RomScene) scene = NULL;
  g_autofree RomColor *pixels = NULL;
  double detail = 0, filled = 0;

  for (guint i = 0; i < G_N_ELEMENTS (plain); i += 2)
    rom_settings_set (gray, plain[i], plain[i + 1], NULL);
  stage = rom_stage_new (gray, RATING_SIZE, RATING_SIZE, NULL, NULL);
  if ((scene = rom_flame_prepare (gray, stage, job, NULL)) == NULL || scene->warning != NULL)
    return 0;
  pixels = rom_scene_render_all (scene, job);
  for (int i = RATING_SIZE + 1; i < RATING_SIZE * RATING_SIZE; i++)
    {
      float here = sqrtf (pixels[i].g);

      detail +=
          fabsf (here - sqrtf (pixels[i - 1].g)) + fabsf (here - sqrtf (pixels[i - RATING_SIZE].g));
      filled += here > 0.05f;
    }
  return 6 * detail / (RATING_SIZE * RATING_SIZE) * sqrt (filled / (RATING_SIZE * RATING_SIZE));
}

static void
take_flame (RomSettings *settings, const RomSettings *from)
{
  g_autofree char *maps = rom_settings_lines (from, "map");

  rom_settings_set_lines (settings, "map", maps, NULL);
  for (const char *const *key = (const char *const[]){ "final", "symmetry", "brightness", NULL };
       *key != NULL; key++)
    rom_settings_take (settings, from, *key);
  for (const char *const *key = rom_camera_keys; *key != NULL; key++)
    rom_settings_take (settings, from, *key);
}

void
rom_flame_invent (RomSettings *settings, guint64 seed)
{
  void (*const families[]) (Nursery *) = { grand_julian, spiral, gnarl, lace, inversions, medley };
  double best = -1;

  for (int trial = 0; trial < TRIALS; trial++)
    {
      g_autoptr (RomSettings) child = rom_settings_copy (settings);
      g_autoptr (GArray) xforms = g_array_new (FALSE, FALSE, sizeof (RomXform));
      double rating;

      families[seed % G_N_ELEMENTS (families)](
          &(Nursery){ rom_random_mix (seed, trial), 0, xforms });
      for (guint i = 0; i < xforms->len; i++)
        ROM_XFORM (xforms, i)->color = round (15 + 80.0 * i / (xforms->len - 1)) / 100;
      rom_xforms_store (xforms, child);
      rom_settings_reset (child, "final");
      rom_settings_reset (child, "symmetry");
      if (frame (child) && (rating = rom_flame_rate (child)) > best)
        {
          best = rating;
          take_flame (settings, child);
        }
    }
}

/* A map that runs often is felt more, and so changes less. */
static void
nudge (Nursery *nursery, RomXform *xform, double amount)
{
  cairo_matrix_t *m = &xform->matrix, turn;
  double scale = 1 + amount * ANY (-0.4, 0.4);

  cairo_matrix_init_rotate (&turn, 3 * amount * ANY (-1, 1));
  cairo_matrix_scale (&turn, scale, scale);
  cairo_matrix_multiply (m, &turn, m);
  m->x0 += amount * ANY (-1, 1);
  m->y0 += amount * ANY (-1, 1);
  xform->color += amount * ANY (-1, 1);
  xform->color = CLAMP (xform->color, 0, 1);
}

void
rom_flame_mutate (RomSettings *settings, double amount, guint64 seed)
{
  g_autoptr (RomSettings) parent = rom_settings_copy (settings);
  double wanted = GOOD_ENOUGH * rom_flame_rate (parent), best = -1;

  for (int trial = 0; trial < TRIALS && best < wanted; trial++)
    {
      g_autoptr (RomSettings) child = rom_settings_copy (parent);
      g_autoptr (GArray) xforms = rom_xforms_from_settings (parent, NULL);
      Nursery nursery = { rom_random_mix (seed, trial) };
      double total = 0, rating;

      if (xforms == NULL)
        return;
      for (guint i = 0; i < xforms->len; i++)
        total += ROM_XFORM (xforms, i)->weight;
      for (guint i = 0; i < xforms->len && total > 0; i++)
        nudge (&nursery, ROM_XFORM (xforms, i),
               amount * sqrt (1.02 - ROM_XFORM (xforms, i)->weight / total));
      rom_xforms_store (xforms, child);
      if ((rating = rom_flame_rate (child)) > best)
        {
          best = rating;
          take_flame (settings, child);
        }
    }
}
