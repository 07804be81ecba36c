/* The frames of an animation, and the files that an output writes. */
#pragma once

#include "core/scene/scene.h"

/* The head of each generator's own reel. Frames are numbered from 1. */
struct RomReel
{
  int n_frames;
  RomSettings *whole; /* what all frames have in common */
  const RomStage *stage;
  /* Turns @frame, a copy of the whole's settings, into those of one frame. */
  void (*choose) (const RomReel *reel, RomSettings *frame, int number);
  /* For frames that share work. A scene serves until the next is prepared. May be NULL, as may the last. */
  RomScene *(*prepare) (RomReel *reel, int number, RomJob *job, GError **error);
  void (*clear) (RomReel *reel);
};

/* For generators: a zeroed reel of @size bytes, with a copy of @settings. @stage must outlive it. */
gpointer rom_reel_alloc (gsize size, const RomSettings *settings, const RomStage *stage);
void rom_reel_free (RomReel *reel);

RomSettings *rom_reel_get_settings (const RomReel *reel, int number);
RomScene *rom_reel_prepare (RomReel *reel, int number, RomJob *job, GError **error);

/* Whether the output is files, whose name is in the key "file". */
gboolean rom_output_is_files (const RomSettings *settings);
/* The path of an SVG file, or of a frame: zoom.png gives zoom-00001.png and so on. */
char *rom_output_get_path (const RomSettings *settings, int number);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomReel, rom_reel_free)
