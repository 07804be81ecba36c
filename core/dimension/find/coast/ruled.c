/* What is drawn with a ruler is never coast: a map's frame, and the boxes in it. */
#include "core/dimension/find/coast/ruled.h"

#include <string.h>

/* A stretch is straight if this many points keep this near their chord. */
#define STRETCH 48
#define WOBBLE 1.3
/* Without a printed rule under it, a stretch must be this many times as long. */
#define UNRULED 2.5
/* The sine of the angle by which a page may be turned. */
#define MOST_TURN 0.14
/* A frame shows along this share of the sheet, or along more if it is turned farther. */
#define FRAME_SHARE 0.1
#define TURNED_FRAME_SHARE 0.3
#define ON_FRAME 1.8
#define BEYOND_SHARE 0.04
#define INSET 2.5
#define SAMPLE_STEP 8
#define SCRAP 30

/* The points p with normal · (p - at) = 0. */
typedef struct
{
  RomPoint at, normal;
  int support; /* how many points were fitted */
} Rule;

static double
offset_from (const Rule *rule, RomPoint p)
{
  return (p.x - rule->at.x) * rule->normal.x + (p.y - rule->at.y) * rule->normal.y;
}

static Rule
rule_through (RomPoint a, RomPoint b)
{
  double length = rom_point_distance (a, b) + 1e-9;

  return (Rule){ { (a.x + b.x) / 2, (a.y + b.y) / 2 },
                 { (a.y - b.y) / length, (b.x - a.x) / length } };
}

static gboolean
is_upright (const Rule *rule)
{
  return MIN (fabs (rule->normal.x), fabs (rule->normal.y)) < MOST_TURN;
}

static gboolean
is_straight (const GArray *line, guint first, guint n, Rule *rule)
{
  if (first + n >= line->len)
    return FALSE;
  *rule = rule_through (ROM_LINE_POINT (line, first), ROM_LINE_POINT (line, first + n));
  for (guint i = first; i < first + n; i++)
    if (fabs (offset_from (rule, ROM_LINE_POINT (line, i))) > WOBBLE)
      return FALSE;
  return rom_point_distance (ROM_LINE_POINT (line, first), ROM_LINE_POINT (line, first + n))
         > 0.6 * n;
}

/* Fits @rule to those of @points that are on it and within @reach of its middle. */
static void
refit (Rule *rule, const GArray *points, double reach)
{
  double n = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0, angle;

  for (guint i = 0; i < points->len; i++)
    {
      RomPoint p = ROM_LINE_POINT (points, i);

      if (fabs (offset_from (rule, p)) <= ON_FRAME && rom_point_distance (p, rule->at) <= reach)
        n++, x += p.x, y += p.y, xx += p.x * p.x, xy += p.x * p.y, yy += p.y * p.y;
    }
  if (n < 2)
    return;
  angle = atan2 (2 * (xy - x * y / n), xx - x * x / n - yy + y * y / n) / 2;
  *rule = (Rule){ { x / n, y / n }, { -sin (angle), cos (angle) }, (int) n };
}

static GArray *
sample_points (const RomBitmap *bitmap)
{
  GArray *points = rom_line_new ();

  for (int y = SAMPLE_STEP / 2; y < bitmap->height; y += SAMPLE_STEP)
    for (int x = SAMPLE_STEP / 2; x < bitmap->width; x += SAMPLE_STEP)
      if (rom_bitmap_get (bitmap, x, y))
        g_array_append_vals (points, &(RomPoint){ x + 0.5, y + 0.5 }, 1);
  return points;
}

static double
share_beyond (const Rule *rule, const GArray *points)
{
  double n = 0;

  for (guint i = 0; i < points->len; i++)
    n += offset_from (rule, ROM_LINE_POINT (points, i)) > 0;
  return n / MAX (points->len, 1);
}

static void
clear_beyond (const Rule *rule, RomBitmap *area)
{
  for (int y = 0; y < area->height; y++)
    {
      double first = offset_from (rule, (RomPoint){ 0.5, y + 0.5 }) + INSET;
      double crossing = -first / (rule->normal.x != 0 ? rule->normal.x : 1e-12);
      int x = (int) ceil (CLAMP (crossing, 0, area->width));

      rom_bitmap_fill (area, rule->normal.x >= 0 ? x : 0, rule->normal.x >= 0 ? area->width : x, y,
                       FALSE);
    }
}

/* Turns @rule so that the map is behind it, if it is a frame. */
static gboolean
face_outward (Rule *rule, GArray *const bodies[2], const GArray *marks)
{
  for (int turn = 0; turn < 2; turn++)
    {
      double beyond[2] = { share_beyond (rule, bodies[0]), share_beyond (rule, bodies[1]) };

      /* A straight coast has all of one side behind it too, but none of the other. */
      if (MIN (beyond[0], beyond[1]) < BEYOND_SHARE && MAX (beyond[0], beyond[1]) < 1 - BEYOND_SHARE
          && share_beyond (rule, marks) == 0)
        return TRUE;
      rule->normal = (RomPoint){ -rule->normal.x, -rule->normal.y };
    }
  return FALSE;
}

static int
compare_support (gconstpointer a, gconstpointer b)
{
  return ((const Rule *) b)->support - ((const Rule *) a)->support;
}

gboolean
rom_ruled_cut_frame (const GPtrArray *lines, const RomBitmap *land, const RomBitmap *sea,
                     const GArray *marks, RomBitmap *area)
{
  g_autoptr (GArray) rules = g_array_new (FALSE, FALSE, sizeof (Rule));
  g_autoptr (GArray) points = rom_line_new ();
  g_autoptr (GArray) on_land = sample_points (land);
  g_autoptr (GArray) at_sea = sample_points (sea);
  double extent = MAX (area->width, area->height);
  gboolean any = FALSE;
  Rule rule;

  for (guint k = 0; k < lines->len; k++)
    for (guint i = 0; i < ((GArray *) lines->pdata[k])->len; i += STRETCH / 4)
      if (is_straight (lines->pdata[k], i, STRETCH, &rule))
        {
          g_array_append_val (rules, rule);
          g_array_append_vals (points, &ROM_LINE_POINT (lines->pdata[k], i), STRETCH);
          i += STRETCH - STRETCH / 4;
        }
  for (guint i = 0; i < rules->len; i++)
    for (int reach = STRETCH; reach < 2 * extent; reach *= 2)
      refit (&g_array_index (rules, Rule, i), points, reach);
  /* The best drawn come first, and take the weaker ones beside them away. */
  g_array_sort (rules, compare_support);
  for (guint i = 0; i < rules->len; i++)
    {
      rule = g_array_index (rules, Rule, i);
      if (rom_bitmap_get (area, (int) rule.at.x, (int) rule.at.y)
          && rule.support >= (is_upright (&rule) ? FRAME_SHARE : TURNED_FRAME_SHARE) * extent
          && face_outward (&rule, (GArray *const[]){ on_land, at_sea }, marks))
        {
          clear_beyond (&rule, area);
          any = TRUE;
        }
    }
  return any;
}

static gboolean
is_ruled (const GArray *line, guint first, const RomBitmap *ruled)
{
  int n = 0;

  for (guint i = first; i < first + STRETCH; i++)
    n += rom_bitmap_get (ruled, (int) ROM_LINE_POINT (line, i).x, (int) ROM_LINE_POINT (line, i).y);
  return n == STRETCH;
}

GPtrArray *
rom_ruled_remove (const GPtrArray *lines, const RomBitmap *ruled)
{
  GPtrArray *rest = rom_lines_new ();

  for (guint k = 0; k < lines->len; k++)
    {
      const GArray *line = lines->pdata[k];
      g_autofree guint8 *keep = memset (g_malloc (line->len + 1), TRUE, line->len + 1);
      guint before = rest->len, n = (guint) (UNRULED * STRETCH);
      Rule rule;

      for (guint i = 0; i < line->len; i++)
        if (is_straight (line, i, STRETCH, &rule) && is_upright (&rule))
          memset (keep + i, FALSE,
                  is_straight (line, i, n, &rule) ? n + 1
                  : is_ruled (line, i, ruled)     ? STRETCH + 1
                                                  : 0);
      rom_lines_add_parts (rest, line, keep);
      /* What is left between two such stretches is a box's corner, or a name across it. */
      for (guint i = rest->len; i > before; i--)
        if (((GArray *) rest->pdata[i - 1])->len < MIN (SCRAP, line->len))
          g_ptr_array_remove_index (rest, i - 1);
    }
  return rest;
}
