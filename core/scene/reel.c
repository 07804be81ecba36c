/* The frames of an animation, and the files that an output writes. */
#include "core/scene/reel.h"

#include <string.h>

gpointer
rom_reel_alloc (gsize size, const RomSettings *settings, const RomStage *stage)
{
  RomReel *reel = g_malloc0 (size);

  reel->whole = rom_settings_copy (settings);
  reel->stage = stage;
  return reel;
}

void
rom_reel_free (RomReel *reel)
{
  if (reel->clear != NULL)
    reel->clear (reel);
  rom_settings_free (reel->whole);
  g_free (reel);
}

RomSettings *
rom_reel_get_settings (const RomReel *reel, int number)
{
  RomSettings *frame = rom_settings_copy (reel->whole);

  reel->choose (reel, frame, number);
  return frame;
}

RomScene *
rom_reel_prepare (RomReel *reel, int number, RomJob *job, GError **error)
{
  g_autoptr (RomSettings) frame = NULL;

  if (reel->prepare != NULL)
    return reel->prepare (reel, number, job, error);
  frame = rom_reel_get_settings (reel, number);
  return rom_scene_new (frame, reel->stage, job, error);
}

gboolean
rom_output_is_files (const RomSettings *settings)
{
  return rom_settings_is (settings, "output", "svg")
         || rom_settings_is (settings, "output", "zoom-files");
}

char *
rom_output_get_path (const RomSettings *settings, int number)
{
  const char *path = rom_settings_text (settings, "file"), *dot = strrchr (path, '.');

  if (rom_settings_is (settings, "output", "svg"))
    return g_strdup (path);
  return g_strdup_printf ("%.*s-%05d.png",
                          (int) (dot != NULL && g_ascii_strcasecmp (dot, ".png") == 0
                                     ? (gsize) (dot - path)
                                     : strlen (path)),
                          path, number);
}
