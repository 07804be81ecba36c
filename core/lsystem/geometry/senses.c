/* Grows a word whose rules may ask where their symbols are, and how much light they get.
 *
 * Light comes into a box of cells from above and from the four sides, and spreads as it goes. Each
 * bud and organ shades as a tuft that is twice as wide as the segment before it is long. */
#include "core/lsystem/geometry/senses.h"

#include "core/lsystem/geometry/turtle.h"
#include "core/lsystem/growth/rewrite.h"

#define CELLS 28
#define N_CELLS (CELLS * CELLS * CELLS)
#define TUFT 2.0

typedef struct
{
  RomVector position;
  double area;
} Tuft;

typedef struct
{
  RomVector position, left, up;
} Feeler;

typedef struct
{
  RomVector corner;
  double cell;
  float shade[N_CELLS];    /* the area in each cell, over that of its face */
  float light[6][N_CELLS]; /* from -x, +x, -y, +y, -z and +z */
} Canopy;

/* The eight cells around @position, and their weights. */
static void
surround (const Canopy *canopy, RomVector position, int *cells, float *weights)
{
  RomVector offset = rom_vector_mix (position, 1 / canopy->cell, canopy->corner, -1 / canopy->cell);
  double at[] = { offset.x, offset.y, offset.z };
  float share[3];
  int first = 0;

  for (int axis = 0; axis < 3; axis++)
    {
      double held = at[axis] > 0 ? MIN (at[axis], CELLS - 1.001) : 0;

      first = first * CELLS + (int) held;
      share[axis] = (float) (held - (int) held);
    }
  for (int i = 0; i < 8; i++)
    {
      cells[i] = first + (i >> 2) * CELLS * CELLS + (i >> 1 & 1) * CELLS + (i & 1);
      weights[i] = (i & 4 ? share[0] : 1 - share[0]) * (i & 2 ? share[1] : 1 - share[1])
                   * (i & 1 ? share[2] : 1 - share[2]);
    }
}

/* Sends light through the box, slice by slice. What leaves a cell is shared with those beside it. */
static void
sweep (Canopy *canopy, int side)
{
  const int strides[] = { CELLS * CELLS, CELLS, 1 };
  int along = strides[side / 2], a = strides[(side / 2 + 1) % 3], b = strides[(side / 2 + 2) % 3];
  float *light = canopy->light[side], passed[CELLS + 2][CELLS + 2];

  for (int i = 0; i < (CELLS + 2) * (CELLS + 2); i++)
    passed[i / (CELLS + 2)][i % (CELLS + 2)] = 1;
  for (int k = 0; k < CELLS; k++)
    {
      int slice = (side % 2 == 0 ? k : CELLS - 1 - k) * along;

      for (int i = 0; i < CELLS; i++)
        for (int j = 0; j < CELLS; j++)
          light[slice + i * a + j * b] =
              0.2f
              * (passed[i + 1][j + 1] + passed[i][j + 1] + passed[i + 2][j + 1] + passed[i + 1][j]
                 + passed[i + 1][j + 2]);
      for (int i = 0; i < CELLS; i++)
        for (int j = 0; j < CELLS; j++)
          passed[i + 1][j + 1] =
              light[slice + i * a + j * b] / (1 + 0.5f * canopy->shade[slice + i * a + j * b]);
    }
}

static Canopy *
canopy_new (const GArray *tufts)
{
  Canopy *canopy = g_new0 (Canopy, 1);
  RomRoom room = ROM_ROOM_EMPTY;
  double area = 0;

  for (guint i = 0; i < tufts->len; i++)
    {
      rom_room_add (&room, g_array_index (tufts, Tuft, i).position, 0);
      area += g_array_index (tufts, Tuft, i).area / tufts->len;
    }
  canopy->cell = MAX (MAX (rom_room_extent (&room) / (CELLS - 4), sqrt (area) / 2), 1e-30);
  canopy->corner = rom_vector_mix (rom_room_center (&room), 1, (RomVector){ 1, 1, 1 },
                                   -canopy->cell * (CELLS - 1) / 2);
  for (guint i = 0; i < tufts->len; i++)
    {
      const Tuft *tuft = &g_array_index (tufts, Tuft, i);
      float weights[8];
      int cells[8];

      surround (canopy, tuft->position, cells, weights);
      for (int k = 0; k < 8; k++)
        canopy->shade[cells[k]] +=
            weights[k] * (float) (tuft->area / (canopy->cell * canopy->cell));
    }
  for (int side = 0; side < 6; side++)
    sweep (canopy, side);
  return canopy;
}

static void
feel_light (const Canopy *canopy, const Feeler *feeler, float *values)
{
  float weights[8], from[6] = { 0 };
  RomVector open;
  int cells[8];

  surround (canopy, feeler->position, cells, weights);
  for (int side = 0; side < 6; side++)
    for (int k = 0; k < 8; k++)
      from[side] += weights[k] * canopy->light[side][cells[k]];
  open = (RomVector){ from[1] - from[0], from[3] - from[2], from[5] - from[4] };
  values[ROM_SENSE_LIGHT] = 0.4f * from[3] + 0.15f * (from[0] + from[1] + from[4] + from[5]);
  values[ROM_SENSE_OPEN_LEFT] = (float) rom_vector_dot (open, feeler->left);
  values[ROM_SENSE_OPEN_UP] = (float) rom_vector_dot (open, feeler->up);
}

/* An organ, or a bud: a symbol with rules that ends its branch. */
static gboolean
is_alive (const RomWord *word, int index)
{
  const RomSymbol *symbol = rom_word_symbol (word, index);

  return (symbol->command >= ROM_TURTLE_LEAF && symbol->command <= ROM_TURTLE_ORGAN)
         || (symbol->rules != NULL
             && (index + 1 == (int) word->modules->len
                 || rom_word_symbol (word, index + 1)->command == ROM_TURTLE_POP));
}

static void
feel_loads (const RomWord *word, GArray *feelings)
{
  g_autoptr (GArray) outer = g_array_new (FALSE, FALSE, sizeof (float));
  guint next = feelings->len;
  float load = 0;

  for (int i = (int) word->modules->len - 1; i >= 0; i--)
    {
      const RomSymbol *symbol = rom_word_symbol (word, i);

      if (symbol->senses)
        g_array_index (feelings, RomFeeling, --next).values[ROM_SENSE_LOAD] = load;
      if (symbol->command == ROM_TURTLE_POP)
        g_array_append_val (outer, load);
      if (symbol->command == ROM_TURTLE_POP || symbol->command == ROM_TURTLE_CUT)
        load = 0;
      else if (symbol->command == ROM_TURTLE_PUSH)
        load += g_array_index (outer, float, --outer->len);
      else
        load += (float) is_alive (word, i);
    }
}

static GArray *
feel (const RomWord *word, const RomHabit *habit)
{
  GArray *feelings = g_array_new (FALSE, FALSE, sizeof (RomFeeling));
  g_autoptr (GArray) feelers = g_array_new (FALSE, FALSE, sizeof (Feeler));
  g_autoptr (GArray) tufts = g_array_new (FALSE, FALSE, sizeof (Tuft));
  g_autoptr (RomTurtle) turtle = rom_turtle_new (habit);
  const RomPose *pose = &turtle->pose;
  g_autofree Canopy *canopy = NULL;

  for (int i = 0; i < (int) word->modules->len; i++)
    {
      RomVector at = pose->position;

      if (rom_word_symbol (word, i)->senses)
        {
          RomFeeling feeling = { i,
                                 { (float) at.x, (float) at.y, (float) at.z,
                                   (float) hypot (at.x, at.z),
                                   (float) ROM_DEGREES (asin (CLAMP (pose->heading.y, -1, 1))) } };

          g_array_append_val (feelings, feeling);
          g_array_append_vals (feelers, &(Feeler){ at, pose->left, pose->up }, 1);
        }
      if (turtle->cut_depth == 0 && is_alive (word, i))
        g_array_append_vals (tufts, &(Tuft){ at, TUFT * TUFT * pose->last_step * pose->last_step },
                             1);
      rom_turtle_obey (turtle, ROM_MODULE (word, i), rom_word_params (word, ROM_MODULE (word, i)),
                       NULL);
    }
  canopy = canopy_new (tufts);
  for (guint i = 0; i < feelings->len; i++)
    feel_light (canopy, &g_array_index (feelers, Feeler, i),
                g_array_index (feelings, RomFeeling, i).values);
  feel_loads (word, feelings);
  return feelings;
}

gboolean
rom_word_advance (RomWord *word, const RomHabit *habit, double progress, const RomJob *job,
                  GError **error)
{
  g_autoptr (GArray) feelings = NULL;
  RomHabit calm = *habit;

  /* The same individual stands in any wind and view, and with any crown. */
  rom_habit_forget_view (&calm);
  calm.wind = calm.foliage = 0;
  calm.crown = 1;
  if (word->grammar->has_senses)
    feelings = feel (word, &calm);
  return rom_word_rewrite (word, progress, feelings, job, error);
}

RomWord *
rom_word_grow (const RomHabit *habit, double generations, guint64 seed, const RomJob *job,
               GError **error)
{
  g_autoptr (RomWord) word = rom_word_new (habit->grammar, seed, error);

  while (word != NULL && word->generation < generations && !word->is_settled)
    if (!rom_word_advance (word, habit, MIN (generations - word->generation, 1), job, error))
      return NULL;
  return g_steal_pointer (&word);
}
