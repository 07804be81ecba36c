/* Draws settings into a PNG file without GIMP, to look at presets while working on them.
 *
 *   draw WIDTH HEIGHT FILE.png SETTINGS   one picture
 *   draw WIDTH HEIGHT FILE.png TOOL       a contact sheet of the tool's presets */
#include <stdlib.h>

#include "core/catalog/keyfile.h"
#include "core/catalog/presets.h"
#include "core/catalog/tools.h"
#include "core/scene/picture.h"

#define COLUMNS 5

static gboolean
draw (cairo_t *cr, const RomSettings *settings, int width, int height, const char *name,
      GError **error)
{
  g_autoptr (RomJob) job = rom_job_new (0);
  g_autofree RomStage *stage = rom_stage_new (settings, width, height, NULL, error);
  gint64 start = g_get_monotonic_time ();
  g_autoptr (RomScene) scene = stage != NULL ? rom_scene_new (settings, stage, job, error) : NULL;
  cairo_surface_t *surface;

  if (scene == NULL)
    return FALSE;
  surface = rom_picture_render (scene, NULL, job);
  g_print ("%-26s %5d ms  %s\n", name, (int) ((g_get_monotonic_time () - start) / 1000),
           scene->note != NULL ? scene->note : "");
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_paint (cr);
  cairo_surface_destroy (surface);
  return TRUE;
}

static gboolean
draw_sheet (cairo_t *cr, const RomTool *tool, const GPtrArray *presets, int width, int height,
            GError **error)
{
  cairo_set_source_rgb (cr, 0.98, 0.97, 0.94);
  cairo_paint (cr);
  for (int i = 0; i < (int) presets->len; i++)
    {
      const RomPreset *preset = presets->pdata[i];
      g_autoptr (RomSettings) settings = rom_preset_load (preset, tool, error);
      int row = i / COLUMNS;

      cairo_identity_matrix (cr);
      cairo_translate (cr, i % COLUMNS * width, row * height);
      if (settings == NULL || !draw (cr, settings, width, height, preset->name, error))
        return FALSE;
    }
  return TRUE;
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  const RomTool *tool = argc == 5 ? rom_tool_find (argv[4], NULL) : NULL;
  g_autoptr (GPtrArray) presets = tool != NULL ? rom_presets_list (tool, NULL) : NULL;
  g_autoptr (RomSettings) settings = NULL;
  cairo_surface_t *surface;
  cairo_t *cr;
  int width, height;

  if (argc != 5)
    {
      g_printerr ("Usage: draw WIDTH HEIGHT FILE.png SETTINGS|TOOL\n");
      return EXIT_FAILURE;
    }
  width = (int) strtol (argv[1], NULL, 10);
  height = (int) strtol (argv[2], NULL, 10);
  surface = cairo_image_surface_create (
      CAIRO_FORMAT_ARGB32, width * (presets != NULL ? COLUMNS : 1),
      height * (presets != NULL ? ((int) presets->len - 1) / COLUMNS + 1 : 1));
  cr = cairo_create (surface);
  if (presets != NULL)
    draw_sheet (cr, tool, presets, width, height, &error);
  else if ((settings = rom_keyfile_parse (NULL, argv[4], NULL, &error)) != NULL)
    draw (cr, settings, width, height, argv[3], &error);
  cairo_surface_write_to_png (surface, argv[3]);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  if (error != NULL)
    g_printerr ("%s\n", error->message);
  return error == NULL ? EXIT_SUCCESS : EXIT_FAILURE;
}
