/* Finds the spots where scattered figures may stand: in the selection, or on the path. */
#include "plug-in/draw/spots.h"

#include "core/scene/spots.h"

#define SPOT_SAMPLES 160
/* Half the width of the band along a path, as a share of the picture. */
#define PATH_REACH 0.035

static GArray *
spots_in_selection (RomId image)
{
  g_autofree guint8 *mask = NULL;
  GArray *spots = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  RomRect box;
  gboolean any;
  int x1, y1;

  gimp_selection_bounds (image, &any, &box.x, &box.y, &x1, &y1);
  box.width = x1 - box.x;
  box.height = y1 - box.y;
  mask =
      any ? rom_target_sample (gimp_image_get_selection (image), &box, SPOT_SAMPLES, SPOT_SAMPLES)
          : NULL;
  for (int y = 0; any && y < SPOT_SAMPLES; y++)
    for (int x = 0; x < SPOT_SAMPLES; x++)
      if (mask[y * SPOT_SAMPLES + x] >= 128)
        g_array_append_vals (spots,
                             &(RomPoint){ box.x + (x + 0.5) * box.width / SPOT_SAMPLES,
                                          box.y + (y + 0.5) * box.height / SPOT_SAMPLES },
                             1);
  return spots;
}

/* The points of a path come unevenly, and plants are spaced by length. */
static GArray *
spots_on_path (RomId image, double spacing)
{
  g_autoptr (GPtrArray) strokes = rom_api_active_path (image);
  GArray *spots = g_array_new (FALSE, FALSE, sizeof (RomPoint));

  for (guint s = 0; s < strokes->len; s++)
    {
      const GArray *stroke = strokes->pdata[s];
      double next = 0;

      for (guint i = 1; i < stroke->len; i++)
        {
          RomPoint a = g_array_index (stroke, RomPoint, i - 1),
                   b = g_array_index (stroke, RomPoint, i);
          double length = hypot (b.x - a.x, b.y - a.y);

          while (next < length)
            {
              g_array_append_vals (spots,
                                   &(RomPoint){ rom_lerp (a.x, b.x, next / length),
                                                rom_lerp (a.y, b.y, next / length) },
                                   1);
              next += spacing;
            }
          next -= length;
        }
    }
  return spots;
}

/* The middles of the cells of a grid that lie near the path. */
static GArray *
spots_along_path (RomId image, double size)
{
  g_autoptr (GArray) line = spots_on_path (image, size / 500);
  GArray *spots = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  RomBox box = ROM_BOX_EMPTY;

  for (guint i = 0; i < line->len; i++)
    rom_box_add (&box, g_array_index (line, RomPoint, i).x, g_array_index (line, RomPoint, i).y,
                 PATH_REACH * size);
  for (int y = 0; line->len > 0 && y < SPOT_SAMPLES; y++)
    for (int x = 0; x < SPOT_SAMPLES; x++)
      {
        RomPoint spot = { rom_lerp (box.x0, box.x1, (x + 0.5) / SPOT_SAMPLES),
                          rom_lerp (box.y0, box.y1, (y + 0.5) / SPOT_SAMPLES) };
        double distance = 0;
        guint i = 0;

        while (i < line->len
               && (distance = rom_point_distance (spot, g_array_index (line, RomPoint, i)))
                      > PATH_REACH * size)
          i += distance > 2 * PATH_REACH * size ? 4 : 1;
        if (i < line->len)
          g_array_append_val (spots, spot);
      }
  return spots;
}

GArray *
rom_spots_find (RomId image, RomSpotSource source, const cairo_matrix_t *to_image)
{
  RomBox bounds = rom_box_transform (&(RomBox){ 0, 0, 1, 1 }, to_image);
  g_autoptr (GArray) spots = source == ROM_SPOTS_PATH
                                 ? spots_on_path (image, rom_box_extent (&bounds) / 2000)
                             : source == ROM_SPOTS_SHAPE && gimp_selection_is_empty (image)
                                 ? spots_along_path (image, rom_box_extent (&bounds))
                                 : spots_in_selection (image);
  g_autofree char *text = NULL;
  cairo_matrix_t inverse = *to_image;

  cairo_matrix_invert (&inverse);
  for (guint i = 0; i < spots->len; i++)
    g_array_index (spots, RomPoint, i) =
        rom_point_transform (g_array_index (spots, RomPoint, i), &inverse);
  /* They go through the text that a layer keeps, so that a redraw finds the very same points. */
  text = rom_spots_format (spots);
  return rom_spots_parse (text);
}

void
rom_spots_settle (RomId image, RomSettings *settings)
{
  RomSpotSource source = rom_spot_source_of (settings);
  g_autoptr (GPtrArray) path =
      source >= ROM_SPOTS_PATH && image != ROM_NO_ID ? rom_api_active_path (image) : NULL;
  gboolean has_selection =
      source != ROM_SPOTS_PATH && image != ROM_NO_ID && !gimp_selection_is_empty (image);

  if (source != ROM_SPOTS_NONE && !has_selection && (path == NULL || path->len == 0))
    rom_settings_get_tool (settings)->generator->give_up_spots (settings);
}
