/* An L-system scene as vector art: an SVG file, or lines for a path. */
#include "core/lsystem/export/vectors.h"

#include "core/base/text.h"
#include "core/lsystem/render/scene.h"

#define CIRCLE_POINTS 32
/* Ends that are nearer than this many pixels are joined. */
#define JOIN_DISTANCE 1e-3

static gboolean
check_size (const RomLsystemScene *scene, GError **error)
{
  gsize n = 0;

  for (guint i = 0; i < scene->plants->len; i++)
    {
      const RomFigure *figure = g_array_index (scene->plants, RomPlant, i).figure;

      n += figure->is_streamed ? ROM_MAX_VECTOR_SHAPES + 1 : figure->list.shapes->len;
    }
  return n <= ROM_MAX_VECTOR_SHAPES
         || rom_fail (error, ROM_ERROR_LIMIT,
                      _ ("A path or an SVG file can take at most %d parts. Use fewer generations."),
                      ROM_MAX_VECTOR_SHAPES);
}

static RomPoint
start_of (const RomPlant *plant, const RomShape *shape)
{
  return rom_point_transform ((RomPoint){ shape->x0, shape->y0 }, &plant->matrix);
}

static RomPoint
end_of (const RomPlant *plant, const RomShape *shape)
{
  return rom_point_transform ((RomPoint){ shape->x1, shape->y1 }, &plant->matrix);
}

static gboolean
meet (RomPoint a, RomPoint b)
{
  return fabs (a.x - b.x) + fabs (a.y - b.y) < JOIN_DISTANCE;
}

/* Appends @n points of the circle around @center, over @sweep from the angle @from. */
static void
add_arc (GArray *points, RomPoint center, double radius, double from, double sweep, int n)
{
  for (int i = 0; i < n; i++)
    {
      RomPoint point = { center.x + radius * cos (from + sweep * i / (n - 1)),
                         center.y + radius * sin (from + sweep * i / (n - 1)) };

      g_array_append_val (points, point);
    }
}

typedef struct
{
  RomBlade blade;
  GArray *strokes;
  GHashTable *loose_ends; /* the bits of a last point to one more than its stroke's index */
} Tracer;

static void
stroke_clear (gpointer data)
{
  g_array_unref (((RomPolyline *) data)->points);
}

static gint64 *
end_key (const RomPlant *plant, float x, float y)
{
  const float both[2] = { x + (float) plant->matrix.x0, y + (float) plant->matrix.y0 };

  return g_memdup2 (both, sizeof both);
}

/* Continues a stroke that ends where the line starts, in whatever order depth has put them. */
static void
trace_line (Tracer *tracer, const RomPlant *plant, const RomShape *shape)
{
  g_autofree gint64 *key = end_key (plant, shape->x0, shape->y0);
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (tracer->loose_ends, key));
  RomPoint from = start_of (plant, shape), to = end_of (plant, shape);
  RomPolyline *stroke;

  g_hash_table_remove (tracer->loose_ends, key);
  if (number == 0)
    {
      g_array_append_vals (
          tracer->strokes,
          &(RomPolyline){ g_array_append_val (g_array_new (FALSE, FALSE, sizeof from), from) }, 1);
      number = tracer->strokes->len;
    }
  stroke = &g_array_index (tracer->strokes, RomPolyline, number - 1);
  g_array_append_val (stroke->points, to);
  g_hash_table_insert (tracer->loose_ends, end_key (plant, shape->x1, shape->y1),
                       GUINT_TO_POINTER (number));
}

static void
trace_shape (const RomPlant *plant, const RomShapes *list, const RomShape *shape, gpointer data)
{
  Tracer *tracer = data;
  RomPolyline stroke = { .closed = TRUE };

  if (rom_shape_is_line (shape))
    {
      trace_line (tracer, plant, shape);
      return;
    }
  stroke.points = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  if (rom_shape_is_round (shape))
    add_arc (stroke.points, start_of (plant, shape), shape->u * plant->scale, 0,
             2 * G_PI * (CIRCLE_POINTS - 1) / CIRCLE_POINTS, CIRCLE_POINTS);
  else
    rom_shape_outline (list, shape, tracer->blade, &plant->matrix, stroke.points);
  g_array_append_val (tracer->strokes, stroke);
}

GArray *
rom_lsystem_polylines (const RomScene *base, const RomJob *job, GError **error)
{
  const RomLsystemScene *scene = (const RomLsystemScene *) base;
  g_autoptr (GHashTable) loose_ends =
      g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  Tracer tracer = { scene->palette.blade, NULL, loose_ends };

  if (!check_size (scene, error))
    return NULL;
  tracer.strokes = g_array_new (FALSE, FALSE, sizeof (RomPolyline));
  g_array_set_clear_func (tracer.strokes, stroke_clear);
  rom_lsystem_visit (scene, &(RomRect){ 0, 0, base->width, base->height }, trace_shape, &tracer,
                     job);
  for (guint i = 0; i < tracer.strokes->len; i++)
    {
      RomPolyline *stroke = &g_array_index (tracer.strokes, RomPolyline, i);
      const RomPoint *points = (const RomPoint *) stroke->points->data;

      if (stroke->points->len > 3 && meet (points[0], points[stroke->points->len - 1]))
        {
          stroke->closed = TRUE;
          g_array_set_size (stroke->points, stroke->points->len - 1);
        }
    }
  return tracer.strokes;
}

/* cairo's SVG surface would turn the group's opacity into a mask, and grows several times larger. */
typedef struct
{
  const RomPalette *palette;
  GString *text;
  GArray *points;
  GString *open_style; /* of the line that can still be continued */
  RomPoint open_end;
} Writer;

static void
append_point (GString *text, const char *command, RomPoint point)
{
  g_string_append (text, command);
  rom_text_append_fixed (text, point.x, 2);
  g_string_append_c (text, ' ');
  rom_text_append_fixed (text, point.y, 2);
}

static void
append_number (GString *text, const char *name, double value)
{
  g_string_append_printf (text, " %s=\"", name);
  rom_text_append_fixed (text, value, 3);
  g_string_append_c (text, '"');
}

static void
append_paint (GString *text, const char *name, RomColor color)
{
  g_autofree char *hex = rom_color_to_string ((RomColor){ color.r, color.g, color.b, 1 }, FALSE);

  g_string_append_printf (text, " %s=\"%s\"", name, hex);
  if (color.a < 1)
    append_number (text, "opacity", color.a);
}

static void
end_line (Writer *writer)
{
  if (writer->open_style->len > 0)
    g_string_append (writer->text, "\"/>\n");
  g_string_truncate (writer->open_style, 0);
}

static void
write_even_line (Writer *writer, RomPoint from, RomPoint to, double width, RomColor color)
{
  g_autoptr (GString) style = g_string_new (NULL);

  append_paint (style, "stroke", color);
  append_number (style, "stroke-width", width);
  if (!g_string_equal (style, writer->open_style) || !meet (from, writer->open_end))
    {
      end_line (writer);
      g_string_assign (writer->open_style, style->str);
      g_string_append_printf (writer->text, "<path%s", style->str);
      append_point (writer->text, " d=\"M", from);
    }
  append_point (writer->text, "L", to);
  writer->open_end = to;
}

static void
outline_of (const Writer *writer, const RomPlant *plant, const RomShapes *list,
            const RomShape *shape)
{
  RomPoint from = start_of (plant, shape), to = end_of (plant, shape);
  double angle = atan2 (to.y - from.y, to.x - from.x);
  int n = shape->u * plant->line_width > 6 ? CIRCLE_POINTS / 2 : 4;

  g_array_set_size (writer->points, 0);
  if (rom_shape_is_line (shape))
    {
      add_arc (writer->points, from, shape->u * plant->line_width / 2, angle + G_PI_2, G_PI, n);
      add_arc (writer->points, to, shape->v * plant->line_width / 2, angle - G_PI_2, G_PI, n);
    }
  else
    rom_shape_outline (list, shape, writer->palette->blade, &plant->matrix, writer->points);
}

static void
write_shape (const RomPlant *plant, const RomShapes *list, const RomShape *shape, gpointer data)
{
  Writer *writer = data;
  RomColor color = rom_palette_color (writer->palette, plant->figure, shape);

  if (rom_shape_is_line (shape) && shape->u == shape->v)
    {
      write_even_line (writer, start_of (plant, shape), end_of (plant, shape),
                       shape->u * plant->line_width, color);
      return;
    }
  end_line (writer);
  g_string_append (writer->text, rom_shape_is_round (shape) ? "<circle" : "<path");
  append_paint (writer->text, "fill", color);
  if (rom_shape_is_round (shape))
    {
      append_number (writer->text, "cx", start_of (plant, shape).x);
      append_number (writer->text, "cy", start_of (plant, shape).y);
      append_number (writer->text, "r", shape->u * plant->scale);
      g_string_append (writer->text, "/>\n");
      return;
    }
  outline_of (writer, plant, list, shape);
  for (guint i = 0; i < writer->points->len; i++)
    append_point (writer->text, i == 0 ? " d=\"M" : "L",
                  g_array_index (writer->points, RomPoint, i));
  g_string_append (writer->text, "Z\"/>\n");
}

gboolean
rom_lsystem_save_svg (const RomScene *base, const char *path, const RomJob *job, GError **error)
{
  const RomLsystemScene *scene = (const RomLsystemScene *) base;
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GString) open_style = g_string_new (NULL);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  Writer writer = { &scene->palette, text, points, open_style };

  if (!check_size (scene, error))
    return FALSE;
  g_string_printf (text,
                   "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                   "viewBox=\"0 0 %d %d\">\n",
                   base->width, base->height, base->width, base->height);
  if (scene->palette.background.a > 0)
    {
      g_string_append (text, "<rect width=\"100%\" height=\"100%\"");
      append_paint (text, "fill", scene->palette.background);
      g_string_append (text, "/>\n");
    }
  g_string_append (text, "<g fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\"");
  append_number (text, "opacity", scene->palette.opacity);
  g_string_append (text, ">\n");
  rom_lsystem_visit (scene, &(RomRect){ 0, 0, base->width, base->height }, write_shape, &writer,
                     job);
  end_line (&writer);
  g_string_append (text, "</g>\n</svg>\n");
  return rom_job_check (job, error)
         && g_file_set_contents (path, text->str, (gssize) text->len, error);
}
