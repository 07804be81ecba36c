/* Stands for the photographic style in a build without Embree. */
#include "core/lsystem/paint/photo.h"

RomScene *
rom_photo_prepare (const RomSettings *settings, const RomStage *stage, RomJob *job, GError **error)
{
  rom_fail_key (error, "style",
                _ ("This Romanesco was built without Embree, so it has no photographic style. "
                   "Choose the style Illustration (style=illustration)."));
  return NULL;
}
