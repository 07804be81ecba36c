/* Finds the ground to scatter plants over: the selection, the path, or what a layer has kept. */
#include "plug-in/common/ground.h"

#include "core/lsystem/ground.h"

#define GROUND_SAMPLES 160

static GArray *
ground_in_selection (RomId image)
{
  g_autofree guint8 *mask = NULL;
  GArray *ground = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  RomRect box;
  gboolean any;
  int x1, y1;

  gimp_selection_bounds (image, &any, &box.x, &box.y, &x1, &y1);
  box.width = x1 - box.x;
  box.height = y1 - box.y;
  mask = any ? rom_target_sample (gimp_image_get_selection (image), &box, GROUND_SAMPLES,
                                  GROUND_SAMPLES)
             : NULL;
  for (int y = 0; any && y < GROUND_SAMPLES; y++)
    for (int x = 0; x < GROUND_SAMPLES; x++)
      if (mask[y * GROUND_SAMPLES + x] >= 128)
        g_array_append_vals (ground,
                             &(RomPoint){ box.x + (x + 0.5) * box.width / GROUND_SAMPLES,
                                          box.y + (y + 0.5) * box.height / GROUND_SAMPLES },
                             1);
  return ground;
}

/* The points of a path come unevenly, and plants are spaced by length. */
static GArray *
ground_on_path (RomId image, double spacing)
{
  g_autoptr (GPtrArray) strokes = rom_api_active_path (image);
  GArray *ground = g_array_new (FALSE, FALSE, sizeof (RomPoint));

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
              g_array_append_vals (ground,
                                   &(RomPoint){ rom_lerp (a.x, b.x, next / length),
                                                rom_lerp (a.y, b.y, next / length) },
                                   1);
              next += spacing;
            }
          next -= length;
        }
    }
  return ground;
}

char *
rom_ground_parasite (const RomSettings *settings)
{
  return rom_settings_get_tool (settings) != &rom_lsystem_tool
                 || rom_settings_is (settings, "scatter", "none")
             ? NULL
             : g_strconcat ("romanesco-ground-", rom_settings_text (settings, "scatter"), NULL);
}

GArray *
rom_ground_find (RomId image, RomId drawable, const RomSettings *settings, const RomRect *area)
{
  g_autofree char *parasite = rom_ground_parasite (settings);
  g_autoptr (GArray) ground = NULL;
  g_autofree char *text = NULL;

  if (parasite == NULL)
    return NULL;
  ground = rom_settings_is (settings, "scatter", "selection")
               ? ground_in_selection (image)
               : ground_on_path (image, MAX (area->width, area->height) / 2000.0);
  for (guint i = 0; i < ground->len; i++)
    {
      RomPoint *point = &g_array_index (ground, RomPoint, i);

      *point =
          (RomPoint){ (point->x - area->x) / area->width, (point->y - area->y) / area->height };
    }
  /* A new ground goes through the text as well, so that a redraw finds the very same points. */
  text = ground->len == 0 && rom_settings_is (settings, "output", "redraw")
             ? rom_api_parasite (drawable, parasite)
             : rom_ground_format (ground);
  return rom_ground_parse (text != NULL ? text : "");
}
