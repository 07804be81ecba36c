/* Flames, against flam3-render on the same two cores. Both write a PNG file. */
#include <stdlib.h>

#include "core/base/file.h"
#include "core/flame/file.h"
#include "core/scene/picture.h"
#include "tests/benchmarks/timing.h"
#include "tests/support/check.h"
#include "tests/support/flam3.h"

typedef struct
{
  const RomSettings *settings;
  const RomStage *stage;
  const char *xml, *path;
} Render;

static void
render_ours (gpointer data)
{
  const Render *r = data;
  g_autoptr (RomJob) job = rom_job_new (2);
  g_autoptr (RomScene) scene = rom_scene_new (r->settings, r->stage, job, NULL);
  g_autoptr (cairo_surface_t) picture = rom_picture_render (scene, NULL, job);

  g_assert_true (rom_file_write_png (picture, r->path, NULL));
}

static void
render_theirs (gpointer data)
{
  flam3_render (((const Render *) data)->xml, ((const Render *) data)->path);
}

int
main (int argc, char **argv)
{
  g_autofree char *folder = g_dir_make_tmp ("romanesco-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "flame.png", NULL);

  for (const char *const *name = (const char *const[]){ "Lagoon Jewel", "Marigolds", "Dahlia",
                                                        "Soap Bubbles", "Nebula", NULL };
       *name != NULL && flam3_is_there (); name++)
    {
      g_autofree char *text = g_strconcat ("preset=", *name, " ;; quality=100", NULL);
      g_autoptr (RomSettings) settings = settings_of (&rom_flame_tool, text);
      g_autofree RomStage *stage = rom_stage_new (settings, 1280, 960, NULL, NULL);
      g_autofree char *xml = rom_flame_to_xml (settings, stage, *name, NULL);
      Render render = { settings, stage, xml, path };

      report_speedup (*name, best_time (render_ours, &render), best_time (render_theirs, &render),
                      5);
    }
  remove_tree (folder);
  return targets_missed () == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
