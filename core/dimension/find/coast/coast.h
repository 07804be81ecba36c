/* Finds the coast on a map, from the user's marks or without any. */
#pragma once

#include "core/dimension/find/coast/doubt.h"

#define ROM_N_NUDGES 4

/* What does not depend on the marks, and takes most of the time. Reference counted. */
typedef struct RomSurvey RomSurvey;

/* Looks only where @valid, unless NULL, is set. */
RomSurvey *rom_survey_new (RomScan *scan, const RomBitmap *valid, gboolean even_lighting,
                           guint n_threads);
RomSurvey *rom_survey_ref (RomSurvey *survey);
void rom_survey_unref (RomSurvey *survey);

/* In the scan's pixels. */
typedef struct
{
  RomBitmap *area; /* within the frame */
  RomBitmap *land;
  GPtrArray *lines;
  /* The lines under slightly other rules, and last those of another guess. Any may be NULL. */
  GPtrArray *nudged[ROM_N_NUDGES + 1];
  double resolution;  /* the pixels that the finest detail has, and at least 1 */
  double pen;         /* the width of the printed line that it follows, or 0 */
  double ruled_print; /* the share of all the print that is ruled */
  RomDoubt doubts;
} RomCoast;

/* @marks are lines on the scan. NULL if the map has no two sides. */
RomCoast *rom_coast_find (const RomSurvey *survey, GPtrArray *const marks[ROM_N_SIDES],
                          RomKeep keep, const RomJob *job);
void rom_coast_free (RomCoast *coast);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomSurvey, rom_survey_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomCoast, rom_coast_free)
