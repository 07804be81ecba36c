/* GIMP's progress bar, for the stages of one call. */
#pragma once

#include "core/jobs/job.h"

typedef struct
{
  RomJob *job;
  double from, to; /* the part of the bar that the job's progress stands for now */
  gint64 shown_at;
} RomProgress;

void rom_progress_start (RomProgress *progress, const char *title);
void rom_progress_finish (RomProgress *progress);

/* Starts a stage that ends at @to. */
void rom_progress_stage (RomProgress *progress, double to);

/* Tells GIMP, unless it has just been told. */
void rom_progress_tick (RomProgress *progress);

/* Calls @work with @data on another thread, and keeps the bar moving until it returns. */
void rom_progress_run (RomProgress *progress, GFreeFunc work, gpointer data);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RomProgress, rom_progress_finish)
