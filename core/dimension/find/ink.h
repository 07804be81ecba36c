/* The pixels that are counted, with what is known about them. */
#pragma once

#include "core/dimension/find/coast/coast.h"
#include "core/scene/stage.h"

/* Reference counted. */
typedef struct RomInk RomInk;

struct RomInk
{
  RomScan *scan;
  RomBitmap *valid;   /* where the page is; NULL for everywhere */
  RomBitmap *shape;   /* the ink or the land that was kept */
  RomBitmap *counted; /* the same, or its outline */
  RomRect bounds;     /* of what is counted; empty if nothing is */
  gboolean is_outline, is_in_photo;
  GPtrArray *lines;  /* along what is counted, where they are known */
  double resolution; /* the pixels that the finest detail has, and at least 1 */
  double pen;        /* the width of the line whose middle is counted, or 0 */

  RomGray *mass; /* of each pixel in the area below, where gray is mass; else NULL */
  RomRect mass_area;
  const char *tone; /* the value of "ink" that names it, "dark" or "light"; NULL if neither does */

  RomDoubt doubts;
  gboolean is_tone_unsure; /* figure and ground could be the other way around */
  gboolean is_gradual;     /* the picture has all the tones between ink and paper */
  gboolean is_faint;       /* lines hardly stand out from the grain */
  GPtrArray *nudged;       /* RomInk: what slightly other rules would count */

  GString *description; /* how it was found */
  GError *error;        /* why nothing is counted, if there is more to say than that */
  char *key;            /* the settings that it depends on */
  RomSurvey *survey;    /* kept for the next marks; may be NULL */
  gboolean survey_is_evened;
};

RomInk *rom_ink_new_blank (RomScan *scan);
/* A blank one among the nudged of @ink, which keeps it. */
RomInk *rom_ink_add_nudged (RomInk *ink);
/* Counts the valid pixels along @lines, and takes them over. */
void rom_ink_count_lines (RomInk *ink, GPtrArray *lines);
/* Whether it was looked for as one. */
gboolean rom_ink_is_coast (const RomInk *ink, const RomSettings *settings);
RomInk *rom_ink_ref (RomInk *ink);
void rom_ink_unref (RomInk *ink);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomInk, rom_ink_unref)
