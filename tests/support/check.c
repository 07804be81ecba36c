/* What most tests need. */
#include "tests/support/check.h"

#include <glib/gstdio.h>

#include "core/paste/typed.h"

static RomSettings *
parse (const RomTool *tool, const char *text, GError **error)
{
  g_autoptr (GString) lines = g_string_new (text);
  g_auto (RomReading) reading = { 0 };

  g_string_replace (lines, " ;; ", "\n", 0);
  return rom_typed_parse (tool, lines->str, NULL, &reading, error);
}

RomSettings *
settings_of (const RomTool *tool, const char *text)
{
  g_autoptr (GError) error = NULL;
  RomSettings *settings = parse (tool, text, &error);

  if (settings == NULL)
    g_error ("%s: %s", text, error->message);
  return settings;
}

static RomScene *
try_scene (const RomSettings *settings, int width, int height, const struct RomKernels *kernels,
           GError **error)
{
  g_autoptr (RomJob) job = rom_job_new (2);
  g_autofree RomStage *stage = rom_stage_new (settings, width, height, NULL, error);

  if (stage == NULL)
    return NULL;
  stage->kernels = kernels;
  return rom_scene_new (settings, stage, job, error);
}

RomScene *
scene_of (const RomSettings *settings, int width, int height, const struct RomKernels *kernels)
{
  g_autoptr (GError) error = NULL;
  RomScene *scene = try_scene (settings, width, height, kernels, &error);

  if (scene == NULL)
    g_error ("%s", error->message);
  return scene;
}

Picture *
picture_of_scene (const RomScene *scene)
{
  g_autoptr (RomJob) job = rom_job_new (2);

  return g_memdup2 (&(Picture){ scene->width, scene->height, rom_scene_render_all (scene, job) },
                    sizeof (Picture));
}

Picture *
picture_of (const RomTool *tool, const char *text, int width, int height)
{
  g_autoptr (RomSettings) settings = settings_of (tool, text);
  g_autoptr (RomScene) scene = scene_of (settings, width, height, NULL);

  return picture_of_scene (scene);
}

void
picture_free (Picture *picture)
{
  g_free (picture->pixels);
  g_free (picture);
}

char *
refusal_of (const RomTool *tool, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (RomSettings) settings = parse (tool, text, &error);
  g_autoptr (RomScene) scene =
      settings != NULL && rom_settings_get_tool (settings)->generator != NULL
          ? try_scene (settings, 64, 48, NULL, &error)
          : NULL;

  return scene == NULL && error != NULL ? g_strdup (error->message) : NULL;
}

double
picture_cover (const Picture *picture, RomBox *bounds)
{
  RomBox box = ROM_BOX_EMPTY;
  double sum = 0;

  for (int y = 0; y < picture->height; y++)
    for (int x = 0; x < picture->width; x++)
      {
        sum += PIXEL (picture, x, y).a;
        if (PIXEL (picture, x, y).a > 0.5f)
          rom_box_add (&box, x + 0.5, y + 0.5, 0.5);
      }
  if (bounds != NULL)
    *bounds = box;
  return sum;
}

double
picture_distance (const Picture *a, const Picture *b)
{
  double sum = 0;

  for (int i = 0; i < a->width * a->height; i++)
    {
      RomColor p = a->pixels[i], q = b->pixels[i];

      sum += fabsf (p.r * p.a - q.r * q.a) + fabsf (p.g * p.a - q.g * q.a)
             + fabsf (p.b * p.a - q.b * q.a) + fabsf (p.a - q.a);
    }
  return sum / 4 / a->width / a->height;
}

char *
shared_path (const char *name)
{
  g_autofree char *path = g_build_filename (SOURCE_DIR, "..", "shared", name, NULL);

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);
  g_test_skip ("There is no folder of shared files beside the checkout.");
  return NULL;
}

char *
data_path (const char *name)
{
  return g_build_filename (SOURCE_DIR, "tests", "data", name, NULL);
}

void
remove_tree (const char *path)
{
  GDir *dir = g_dir_open (path, 0, NULL);
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *child = g_build_filename (path, name, NULL);

      remove_tree (child);
    }
  g_clear_pointer (&dir, g_dir_close);
  g_remove (path);
}

static void
drop_folder (gpointer path)
{
  remove_tree (path);
  g_free (path);
}

const char *
scratch_folder (void)
{
  char *path = g_dir_make_tmp ("romanesco-XXXXXX", NULL);

  g_assert_nonnull (path);
  g_test_queue_destroy (drop_folder, path);
  return path;
}
