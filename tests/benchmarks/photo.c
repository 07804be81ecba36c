/* The speed of the photographic style: its previews, and Blender's Cycles on the same geometry. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "core/catalog/presets.h"
#include "core/lsystem/photo/grove.h"
#include "core/scene/picture.h"
#include "tests/benchmarks/timing.h"
#include "tests/support/check.h"

#define OAK "preset=English Oak ;; shadow=0"
#define WIDTH 1920
#define HEIGHT 1080
#define CLEAN_ROUNDS 12

typedef struct
{
  RomSettings *settings;
  RomCache *cache;
} Preview;

static void
draft (gpointer data)
{
  const Preview *preview = data;
  g_autoptr (RomJob) job = rom_job_new (2);
  g_autofree RomStage *stage = rom_stage_new (preview->settings, 780, 470, NULL, NULL);
  g_autoptr (RomScene) scene = NULL;

  stage->draft = TRUE;
  stage->cache = preview->cache;
  scene = rom_scene_new (preview->settings, stage, job, NULL);
  cairo_surface_destroy (rom_picture_render (scene, NULL, job));
}

static void
relight (gpointer data)
{
  RomSettings *settings = ((Preview *) data)->settings;

  rom_settings_set_number (settings, "sun-azimuth",
                           rom_settings_real (settings, "sun-azimuth") + 5);
  rom_settings_set_number (settings, "view-turn", rom_settings_real (settings, "view-turn") + 5);
  draft (data);
}

static void
previews (void)
{
  g_autoptr (GPtrArray) presets = rom_presets_list (&rom_lsystem_tool, NULL);
  const char *names[2] = { "", "" };
  double slowest[2] = { 0 };

  for (guint i = 0; i < presets->len; i++)
    {
      const RomPreset *preset = presets->pdata[i];
      g_autoptr (RomSettings) settings = rom_preset_load (preset, &rom_lsystem_tool, NULL);
      RomCache *cache = rom_cache_new (400 << 20);

      for (int k = 0; k < 2 && rom_settings_is (settings, "style", "photo")
                      && rom_settings_is (settings, "scatter", "none");
           k++)
        {
          double time =
              best_time (k == 0 ? draft : relight, &(Preview){ settings, k == 0 ? NULL : cache });

          names[k] = time > slowest[k] ? preset->name : names[k];
          slowest[k] = fmax (slowest[k], time);
          if (i == 0)
            report_time (k == 0 ? "first preview of a new oak" : "  in another light and view",
                         time, 0);
        }
      rom_cache_unref (cache);
    }
  g_print ("The slowest are %s and %s:\n", names[0], names[1]);
  report_time ("first preview of a new shape", slowest[0], 0.5);
  report_time ("  in another light and view", slowest[1], 0.1);
}

static void
other_previews (void)
{
  const char *const texts[] = { "preset=English Oak ;; style=watercolor",
                                "preset=English Oak ;; style=ink", "preset=Wild Meadow",
                                "preset=Birch Grove" };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (RomSettings) settings = settings_of (&rom_lsystem_tool, texts[i]);

      report_time (texts[i], best_time (draft, &(Preview){ settings }), 0);
    }
}

static void
draw_once (gpointer text)
{
  picture_free (picture_of (&rom_lsystem_tool, text, WIDTH, HEIGHT));
}

static void
landscapes (void)
{
  double oak = best_time (draw_once, (gpointer) "preset=English Oak");
  struct rusage usage;

  report_cost (
      "500 oaks, against one",
      best_time (draw_once, (gpointer) "preset=English Oak ;; scatter=selection ;; count=500"), oak,
      4);
  report_cost ("20,000 meadow plants, against the oak",
               best_time (draw_once, (gpointer) "preset=Wild Meadow ;; count=20000"), oak, 4);
  getrusage (RUSAGE_SELF, &usage);
  report_memory ("  the most memory so far", (double) usage.ru_maxrss / 1024, 2000);
}

static void
put_vec (FILE *file, RomVec v)
{
  (void) fprintf (file, " %.8g %.8g %.8g", v[0], v[1], v[2]);
}

static void
put_mesh (FILE *file, const RomMesh *mesh)
{
  (void) fputs ("\nvertices", file);
  for (guint i = 0; i < mesh->vertices->len; i++)
    put_vec (file, ROM_VERTEX (mesh, i)->position);
  (void) fputs ("\nfaces", file);
  for (const RomFace *face = ROM_FACE (mesh, 0); face < ROM_FACE (mesh, mesh->faces->len); face++)
    (void) fprintf (file, " %u %u %u %u %d", face->corners[0], face->corners[1], face->corners[2],
                    face->corners[3], face->coat.material != 0);
}

/* Each line is a word and its numbers, as cycles.py reads them. */
static void
save_oak (const char *path)
{
  g_autoptr (RomSettings) settings = settings_of (&rom_lsystem_tool, OAK);
  g_autofree RomStage *stage = rom_stage_new (settings, WIDTH, HEIGHT, NULL, NULL);
  g_autoptr (RomJob) job = rom_job_new (2);
  RomGrove *grove = rom_grove_new (settings, stage, job, NULL);
  const RomSolid *solid = ROM_STAND (grove->world, 0)->solid;
  RomDaylight light =
      rom_daylight_new (ROM_RADIANS (rom_settings_real (settings, "sun-azimuth")),
                        ROM_RADIANS (rom_settings_real (settings, "sun-elevation")), 0);
  FILE *file = fopen (path, "w");
  RomCamera camera;

  g_assert_nonnull (file);
  rom_grove_aim (grove, 1, &camera);
  (void) fprintf (file, "size %d %d\ncamera", WIDTH, HEIGHT);
  put_vec (file, camera.right);
  put_vec (file, camera.down);
  put_vec (file, camera.corner);
  (void) fputs ("\nlight", file);
  put_vec (file, light.toward_sun);
  put_vec (file, light.sun);
  put_vec (file, rom_vec_mix (light.zenith, light.horizon, 1.0f / 6));
  for (guint i = 0; i < solid->meshes->len; i++)
    put_mesh (file, solid->meshes->pdata[i]);
  for (const RomCopy *copy = ROM_COPY (solid, 0); copy < ROM_COPY (solid, solid->copies->len);
       copy++)
    {
      (void) fprintf (file, "\ncopy %u", copy->mesh);
      put_vec (file, copy->place.x);
      put_vec (file, copy->place.y);
      put_vec (file, copy->place.z);
      put_vec (file, copy->place.origin);
    }
  g_assert_cmpint (fclose (file), ==, 0);
  rom_grove_free (grove);
}

static double
lightness (RomColor color)
{
  return sqrtf ((color.r + color.g + color.b) * color.a / 3);
}

/* The root mean square of the error in lightness, over that of the lightness. */
static double
noise_of (const Picture *picture, const Picture *clean)
{
  double error = 0, signal = 0;

  for (int i = 0; i < WIDTH * HEIGHT; i++)
    {
      error += pow (lightness (picture->pixels[i]) - lightness (clean->pixels[i]), 2);
      signal += pow (lightness (clean->pixels[i]), 2);
    }
  return sqrt (error / signal);
}

static void
against_cycles (const char *folder)
{
  g_autofree char *path = g_build_filename (folder, "oak.txt", NULL);
  gint64 start = g_get_monotonic_time ();
  g_autoptr (Picture) picture = picture_of (&rom_lsystem_tool, OAK, WIDTH, HEIGHT);
  double ours = seconds_since (start);
  g_autoptr (Picture) clean =
      picture_of (&rom_lsystem_tool, OAK " ;; quality=" G_STRINGIFY (CLEAN_ROUNDS), WIDTH, HEIGHT);
  /* The clean picture holds the first round too, and so hides a part of its error. */
  g_autofree char *noise = g_strdup_printf ("%f", noise_of (picture, clean)
                                                      * sqrt (CLEAN_ROUNDS / (CLEAN_ROUNDS - 1.0)));
  const char *script = SOURCE_DIR "/tests/benchmarks/cycles.py";
  const char *command[] = { "blender",
                            "--background",
                            "--factory-startup",
                            "--threads",
                            "2",
                            "--python",
                            script,
                            "--",
                            path,
                            noise,
                            NULL };
  g_autofree char *output = NULL;
  const char *result;

  save_oak (path);
  g_assert_true (g_spawn_sync (NULL, (char **) command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL,
                               &output, NULL, NULL, NULL));
  result = strstr (output, "Equal noise: ");
  g_assert_nonnull (result);
  g_print ("Noise %s. %.*s\n", noise, (int) strcspn (result, "\n"), result);
  report_speedup ("English Oak, against Cycles", ours,
                  g_ascii_strtod (result + strlen ("Equal noise: "), NULL), 3);
}

int
main (int argc, char **argv)
{
  g_autofree char *folder = g_dir_make_tmp ("romanesco-XXXXXX", NULL);
  g_autofree char *blender = g_find_program_in_path ("blender");

  landscapes ();
  previews ();
  other_previews ();
  if (blender != NULL)
    against_cycles (folder);
  remove_tree (folder);
  return targets_missed () == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
