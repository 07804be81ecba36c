/* Paints tapered lines, balls and polygons as one solid figure. */
#include "core/scene/raster.h"

#include <string.h>

struct RomRaster
{
  RomRect rect;
  /* These are made when the first shape arrives. A color means nothing where the cover is 0. */
  float *cover;
  RomColor *colors;
  float *edges; /* for polygons: how the covered area changes from one sample to the next */
};

RomRaster *
rom_raster_new (const RomRect *pixels)
{
  RomRaster *raster = g_new0 (RomRaster, 1);

  raster->rect = (RomRect){ pixels->x * ROM_RASTER_SCALE, pixels->y * ROM_RASTER_SCALE,
                            pixels->width * ROM_RASTER_SCALE, pixels->height * ROM_RASTER_SCALE };
  return raster;
}

void
rom_raster_free (RomRaster *raster)
{
  g_free (raster->cover);
  g_free (raster->colors);
  g_free (raster->edges);
  g_free (raster);
}

/* The samples that @box touches, counted from the raster's corner. */
static gboolean
clip (RomRaster *raster, RomBox box, RomRect *out)
{
  const RomRect *rect = &raster->rect;

  out->x = (int) CLAMP (box.x0 - rect->x, 0, rect->width);
  out->y = (int) CLAMP (box.y0 - rect->y, 0, rect->height);
  out->width = (int) CLAMP (box.x1 - rect->x + 1, 0, rect->width) - out->x;
  out->height = (int) CLAMP (box.y1 - rect->y + 1, 0, rect->height) - out->y;
  if (out->width <= 0 || out->height <= 0)
    return FALSE;
  if (raster->cover == NULL)
    {
      raster->cover = g_new0 (float, rom_rect_area (rect));
      raster->colors = g_new (RomColor, rom_rect_area (rect));
    }
  return TRUE;
}

/* Lays @color on @share of a sample, of which @total is covered afterwards. */
static inline void
deposit (RomRaster *raster, int index, RomColor color, float share, float total)
{
  raster->colors[index] =
      share >= total ? color : rom_color_mix (raster->colors[index], color, share / total);
  raster->cover[index] = total;
}

/* The share of a sample that lies within @radius of a line @distance away. */
static inline float
coverage (float distance, float radius)
{
  return MIN (radius - distance, 0.5f) + MIN (radius + distance, 0.5f);
}

void
rom_raster_line (RomRaster *raster, const RomLine *line, RomColor color, RomPoint sun)
{
  RomPoint from = line->from, to = line->to;
  double from_radius = line->from_radius, to_radius = line->to_radius;
  float squash = line->stands ? 4 : 1;
  double dx = to.x - from.x, dy = to.y - from.y, length = sqrt (dx * dx + dy * dy),
         reach = MAX (from_radius, to_radius) + 0.5;
  RomPoint along = length > 1e-9 ? (RomPoint){ dx / length, dy / length } : (RomPoint){ 1, 0 };
  float widening = (float) ((to_radius - from_radius) / MAX (length, 1e-9)), end = (float) length;
  float side = (float) (sun.y * along.x - sun.x * along.y),
        roundness = (float) sqrt (sun.x * sun.x + sun.y * sun.y);
  /* A row crosses the line within this distance of its axis. */
  double run = fabs (along.y) > 1e-6 ? 1 / along.y : 0, span = run != 0 ? reach * fabs (run) : 1e30;
  RomRect box;

  if (!clip (raster,
             (RomBox){ MIN (from.x, to.x) - reach, MIN (from.y, to.y) - reach,
                       MAX (from.x, to.x) + reach, MAX (from.y, to.y) + reach },
             &box))
    return;
  from = (RomPoint){ from.x - raster->rect.x - 0.5, from.y - raster->rect.y - 0.5 };
  for (int y = box.y; y < box.y + box.height; y++)
    {
      double axis = from.x + (y - from.y) * along.x * run;
      int first = (int) CLAMP (axis - span, box.x, box.x + box.width),
          last = (int) CLAMP (axis + span + 1, box.x, box.x + box.width);
      float ahead = (float) ((first - from.x) * along.x + (y - from.y) * along.y),
            aside = (float) ((y - from.y) * along.x - (first - from.x) * along.y);

      for (int x = first, index = y * raster->rect.width + first; x < last;
           x++, index++, ahead += (float) along.x, aside -= (float) along.y)
        {
          float nearest = CLAMP (ahead, 0, end), radius = (float) from_radius + widening * nearest;
          float beyond = (ahead - nearest) * (ahead < 0 ? squash : 1);
          float share = coverage (sqrtf (beyond * beyond + aside * aside), radius), t;

          if (share <= 0)
            continue;
          /* Shading by the distance from the axis alone runs on through the joints. */
          t = roundness > 0 ? aside / (radius + 0.5f) : 0;
          deposit (raster, index,
                   rom_color_scale (color, 1 + 0.75f * side * t - 0.25f * roundness * t * t), share,
                   MAX (raster->cover[index], share));
        }
    }
}

void
rom_raster_ball (RomRaster *raster, RomPoint center, double radius, RomColor color, RomPoint sun)
{
  float roundness = (float) hypot (sun.x, sun.y), r = (float) radius;
  RomRect box;

  if (!clip (raster,
             (RomBox){ center.x - radius - 1, center.y - radius - 1, center.x + radius + 1,
                       center.y + radius + 1 },
             &box))
    return;
  for (int y = box.y; y < box.y + box.height; y++)
    for (int x = box.x; x < box.x + box.width; x++)
      {
        float dx = (float) (x + raster->rect.x + 0.5 - center.x),
              dy = (float) (y + raster->rect.y + 0.5 - center.y);
        float share = coverage (sqrtf (dx * dx + dy * dy), r) * MIN (2 * r, 1);
        float u = dx / (r + 0.5f) - 0.45f * (float) sun.x,
              v = dy / (r + 0.5f) - 0.45f * (float) sun.y, away = u * u + v * v;
        RomColor lit =
            rom_color_mix (rom_color_scale (color, 1 - roundness * MIN (0.42f * away, 0.8f)),
                           (RomColor){ 1, 1, 1, color.a }, roundness * MAX (0.4f - 5 * away, 0));
        int index = y * raster->rect.width + x;

        if (share > 0)
          deposit (raster, index, lit, share, MAX (raster->cover[index], share));
      }
}

/* Adds the part of an edge that lies in one row and runs from @x0 to @x1, falling by @fall. */
static inline void
add_crossing (float *row, double x0, double x1, double fall, int width)
{
  double left = MIN (x0, x1), right = MAX (x0, x1), rate = fall / MAX (right - left, 1e-9);

  if (right - left < 1e-9 || right <= 0)
    {
      left = CLAMP (left, 0, width);
      row[(int) left] += (float) (fall * (1 - (left - (int) left)));
      row[(int) left + 1] += (float) (fall * (left - (int) left));
      return;
    }
  row[0] += (float) (rate * MAX (-left, 0));
  left = CLAMP (left, 0, width);
  right = MIN (right, width);
  for (int x = (int) left; x < right; x++)
    {
      double from = MAX (left, x), to = MIN (right, x + 1), middle = (from + to) / 2 - x;

      row[x] += (float) (rate * (to - from) * (1 - middle));
      row[x + 1] += (float) (rate * (to - from) * middle);
    }
}

static void
add_edge (float *edges, const RomRect *box, RomPoint a, RomPoint b)
{
  double top = CLAMP (MIN (a.y, b.y), 0, box->height),
         bottom = CLAMP (MAX (a.y, b.y), 0, box->height);
  double slope = top < bottom ? (b.x - a.x) / (b.y - a.y) : 0;

  for (int y = (int) top; y < bottom && top < bottom; y++)
    {
      double from = MAX (top, y), to = MIN (bottom, y + 1);

      add_crossing (edges + y * (box->width + 2), a.x + (from - a.y) * slope,
                    a.x + (to - a.y) * slope, b.y > a.y ? to - from : from - to, box->width);
    }
}

/* Exact areas, which add up where polygons share an edge. */
void
rom_raster_polygon (RomRaster *raster, const RomPoint *points, int n, RomColor color)
{
  RomBox bounds = ROM_BOX_EMPTY;
  RomPoint corner;
  RomRect box;

  for (int i = 0; i < n; i++)
    rom_box_add (&bounds, points[i].x, points[i].y, 0);
  if (!clip (raster, bounds, &box))
    return;
  if (raster->edges == NULL)
    raster->edges = g_new0 (float, (raster->rect.width + 2) * raster->rect.height);
  corner = (RomPoint){ raster->rect.x + box.x, raster->rect.y + box.y };
  for (int i = 0, previous = n - 1; i < n; previous = i++)
    add_edge (raster->edges, &box,
              (RomPoint){ points[previous].x - corner.x, points[previous].y - corner.y },
              (RomPoint){ points[i].x - corner.x, points[i].y - corner.y });
  for (int y = 0; y < box.height; y++)
    {
      float *row = raster->edges + y * (box.width + 2), area = 0;

      for (int x = 0, index = (box.y + y) * raster->rect.width + box.x; x < box.width; x++, index++)
        {
          float share = fabsf (area += row[x]) > 0.9999f ? 1 : fabsf (area);

          if (share > 1e-4f)
            deposit (raster, index, color, share, MIN (raster->cover[index] + share, 1));
        }
      memset (row, 0, (box.width + 2) * sizeof *row);
    }
}

void
rom_raster_resolve (const RomRaster *raster, float opacity, RomColor background, RomColor *pixels)
{
  int stride = raster->rect.width;

  for (int y = 0; y < raster->rect.height; y += ROM_RASTER_SCALE)
    for (int x = 0; x < stride; x += ROM_RASTER_SCALE)
      {
        RomColor sum = { 0 };

        for (int k = 0; raster->cover != NULL && k < ROM_RASTER_SCALE * ROM_RASTER_SCALE; k++)
          {
            int index = (y + k / ROM_RASTER_SCALE) * stride + x + k % ROM_RASTER_SCALE;

            if (raster->cover[index] > 0)
              {
                RomColor color = raster->colors[index];

                color.a *= raster->cover[index] * opacity;
                rom_color_accumulate (&sum, color);
              }
          }
        *pixels++ = sum.a > 0 ? rom_color_over (
                        rom_color_average (sum, ROM_RASTER_SCALE * ROM_RASTER_SCALE), background)
                              : background;
      }
}
