/* One individual in space: its body, and those of its organs. */
#include "core/lsystem/photo/bodies.h"

#include "core/lsystem/geometry/figure.h"
#include "core/lsystem/geometry/senses.h"
#include "core/lsystem/geometry/turtle.h"
#include "core/lsystem/growth/rewrite.h"

#define MAX_PIECES 1000000

static RomBody *
walk (const RomWord *word, const RomHabit *habit, gboolean is_organ, GError **error)
{
  g_autoptr (RomTurtle) turtle = rom_turtle_new (habit);
  RomBody *body = turtle->body = rom_body_new ();

  if (is_organ)
    rom_turtle_enter_organ (
        turtle,
        &(RomPose){ .heading = { 0, 1, 0 }, .left = { -1, 0, 0 }, .up = { 0, 0, 1 }, .stem = -1 },
        1);
  for (guint i = 0; i < word->modules->len; i++)
    {
      rom_turtle_obey (turtle, ROM_MODULE (word, i), rom_word_params (word, ROM_MODULE (word, i)),
                       NULL);
      if (body->stems->len + body->placings->len + body->corners->len > MAX_PIECES)
        {
          rom_body_free (body);
          rom_fail_key (error, "generations",
                        _ ("A photograph can show a million stems and leaves, and this figure has "
                           "more. Use fewer generations, or put the leaves into organs."));
          return NULL;
        }
    }
  return body;
}

/* Corner @i of eight, at size 1. A blade has them at its foot, at its tip and where it arches. */
static RomVector
corner_of (const RomMark *mark, const RomRoom *room, int i)
{
  int step = i / 2;
  double bend = ROM_RADIANS (CLAMP (mark->bend, -360, 360)) + 1e-6, angle = 0.3 * step * bend;

  if (mark->command == ROM_TURTLE_LEAF || mark->command == ROM_TURTLE_PETAL)
    return (RomVector){ (i & 1 ? 1 : -1) * mark->breadth / 3, sin (angle) / bend,
                        (cos (angle) - 1) / bend };
  return (RomVector){ (i & 1 ? room->high : room->low).x, (i & 2 ? room->high : room->low).y,
                      (i & 4 ? room->high : room->low).z };
}

void
rom_bodies_visit_corners (const RomBodies *bodies, const RomBody *body, const RomPlacing *placing,
                          void (*func) (RomVector, gpointer), gpointer data)
{
  const RomMark *mark = &placing->mark;
  RomVector across = rom_vector_cross (placing->heading, placing->up);
  RomRoom room = { { -0.7, -0.7 * mark->breadth, -0.7 }, { 0.7, 0.7 * mark->breadth, 0.7 } };

  if (mark->command == ROM_TURTLE_ORGAN)
    room = bodies->parts[rom_mark_part (mark)].room;
  for (guint i = 0; i < placing->n_corners; i++)
    func (g_array_index (body->corners, RomVector, placing->first_corner + i), data);
  for (int i = 0; i < 8 && placing->n_corners == 0 && room.low.x <= room.high.x; i++)
    {
      RomVector corner = corner_of (mark, &room, i);

      func (rom_vector_mix (
                rom_vector_mix (rom_vector_mix (across, corner.x, placing->heading, corner.y), 1,
                                placing->up, corner.z),
                mark->size, placing->position, 1),
            data);
    }
}

static void
widen (RomVector corner, gpointer room)
{
  rom_room_add (room, corner, 0);
}

void
rom_bodies_widen (const RomBodies *bodies, const RomBody *body, const RomPlacing *placing,
                  RomRoom *room)
{
  rom_bodies_visit_corners (bodies, body, placing, widen, room);
}

/* Takes the organs that it holds first. */
static void
weigh (RomBodies *bodies, RomPart *part)
{
  const RomBody *body = part->body;

  if (body == NULL || part->carried != NULL)
    return;
  part->carried = g_new0 (float, body->stems->len + 1);
  part->room = ROM_ROOM_EMPTY;
  for (guint i = 0; i < body->placings->len; i++)
    {
      const RomPlacing *placing = ROM_PLACING (body, i);

      if (placing->mark.command == ROM_TURTLE_ORGAN)
        {
          RomPart *organ = &bodies->parts[rom_mark_part (&placing->mark)];

          weigh (bodies, organ);
          part->length += organ->length * fabs (placing->mark.size);
          part->n_leaves += organ->n_leaves;
          if (placing->stem >= 0)
            part->carried[placing->stem] += (float) (organ->length * fabs (placing->mark.size));
        }
      part->n_leaves += placing->mark.command == ROM_TURTLE_LEAF && !placing->is_room;
      if (placing->mark.command != ROM_TURTLE_LEAF || placing->is_room)
        rom_bodies_widen (bodies, body, placing, &part->room);
    }
  for (int i = (int) body->stems->len - 1; i >= 0; i--)
    {
      const RomStem *stem = ROM_STEM (body, i);

      part->length += rom_stem_length (stem);
      if (stem->parent >= 0)
        part->carried[stem->parent] += part->carried[i] + (float) rom_stem_length (stem);
      rom_room_add (&part->room, stem->from, 0);
      rom_room_add (&part->room, stem->to, 0);
    }
}

typedef struct
{
  double count[ROM_MAX_PARTS], scale[ROM_MAX_PARTS];
} Tally;

static void
tally_organs (const RomBody *body, double count, double scale, Tally *tally)
{
  for (guint i = 0; i < body->placings->len; i++)
    if (ROM_PLACING (body, i)->mark.command == ROM_TURTLE_ORGAN)
      {
        tally->count[rom_mark_part (&ROM_PLACING (body, i)->mark)] += count;
        tally->scale[rom_mark_part (&ROM_PLACING (body, i)->mark)] +=
            scale * fabs (ROM_PLACING (body, i)->mark.size);
      }
}

/* Level by level, of which there are no more than organs. */
static void
find_scales (RomBodies *bodies)
{
  Tally level = { 0 }, all = { 0 };

  tally_organs (bodies->whole.body, 1, 1, &level);
  for (int depth = 0; depth < bodies->n_parts / ROM_ORGAN_VARIANTS; depth++)
    {
      Tally next = { 0 };

      for (int i = 0; i < bodies->n_parts; i++)
        if (level.count[i] > 0)
          {
            all.count[i] += level.count[i];
            all.scale[i] += level.scale[i];
            tally_organs (bodies->parts[i].body, level.count[i], level.scale[i], &next);
          }
      level = next;
    }
  bodies->whole.scale = 1;
  for (int i = 0; i < bodies->n_parts; i++)
    bodies->parts[i].scale = all.count[i] > 0 ? all.scale[i] / all.count[i] : 0;
}

double
rom_bodies_share (const RomBodies *bodies, double width, double length)
{
  return width * pow (length / bodies->most, bodies->taper) / bodies->widest;
}

static void
find_extremes (RomBodies *bodies)
{
  const RomPart *whole = &bodies->whole;
  double widest = 0;

  bodies->most = 1e-30;
  bodies->widest = 1;
  for (guint i = 0; i < whole->body->stems->len; i++)
    {
      const RomStem *stem = ROM_STEM (whole->body, i);

      bodies->most = MAX (bodies->most, whole->carried[i] + rom_stem_length (stem));
      bodies->last_tone = MAX (bodies->last_tone, stem->tone);
      bodies->mean_step += rom_stem_length (stem) / whole->body->stems->len;
    }
  for (guint i = 0; i < whole->body->stems->len; i++)
    widest = MAX (
        widest, rom_bodies_share (bodies, ROM_STEM (whole->body, i)->width,
                                  whole->carried[i] + rom_stem_length (ROM_STEM (whole->body, i))));
  bodies->widest = widest > 0 ? widest : 1;
  /* A plant may be all organs. */
  if (whole->body->stems->len == 0)
    bodies->most = MAX (whole->length, bodies->most);
}

RomBodies *
rom_bodies_new (RomGrammar *grammar, const RomSettings *settings, guint64 seed, const RomJob *job,
                GError **error)
{
  double generations =
      rom_settings_int (settings, "generations") * rom_settings_real (settings, "growth") / 100;
  g_autoptr (RomBodies) bodies = g_new0 (RomBodies, 1);
  g_autoptr (RomOrganWords) organs = rom_organ_words_new (grammar, seed, job, error);
  g_autoptr (RomWord) word = NULL;
  RomHabit habit;

  rom_habit_init (&habit, grammar, settings, (int) ceil (generations));
  rom_habit_forget_view (&habit);
  if (organs == NULL || (word = rom_word_grow (&habit, generations, seed, job, error)) == NULL
      || (bodies->whole.body = walk (word, &habit, FALSE, error)) == NULL)
    return NULL;
  for (; bodies->n_parts < organs->n_parts; bodies->n_parts++)
    if ((bodies->parts[bodies->n_parts].body =
             walk (organs->words[bodies->n_parts], &habit, TRUE, error))
        == NULL)
      return NULL;
  bodies->taper = rom_figure_taper (grammar, settings);
  bodies->is_tapered = bodies->taper > 0 || rom_grammar_uses (grammar, ROM_TURTLE_WIDTH);
  weigh (bodies, &bodies->whole);
  find_scales (bodies);
  find_extremes (bodies);
  return g_steal_pointer (&bodies);
}

static void
part_clear (RomPart *part)
{
  g_clear_pointer (&part->body, rom_body_free);
  g_free (part->carried);
}

void
rom_bodies_replace_whole (RomBodies *bodies, RomBody *body)
{
  part_clear (&bodies->whole);
  bodies->whole = (RomPart){ body };
  bodies->taper = MAX (bodies->taper, 0.45);
  bodies->is_tapered = TRUE;
  weigh (bodies, &bodies->whole);
  find_scales (bodies);
  find_extremes (bodies);
}

void
rom_bodies_free (RomBodies *bodies)
{
  part_clear (&bodies->whole);
  for (int i = 0; i < bodies->n_parts; i++)
    part_clear (&bodies->parts[i]);
  g_free (bodies);
}
