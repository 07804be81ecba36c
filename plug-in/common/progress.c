/* GIMP's progress bar, for the stages of one call. */
#include "plug-in/common/progress.h"

#include "plug-in/common/target.h"

#define TICK_MICROSECONDS 90000

void
rom_progress_start (RomProgress *progress, const char *title)
{
  *progress =
      (RomProgress){ rom_job_new (rom_target_n_threads ()), .shown_at = g_get_monotonic_time () };
  gimp_progress_init (title);
}

void
rom_progress_finish (RomProgress *progress)
{
  if (progress->job != NULL)
    gimp_progress_update (1);
  g_clear_pointer (&progress->job, rom_job_free);
}

void
rom_progress_stage (RomProgress *progress, double to)
{
  progress->from = progress->to;
  progress->to = to;
  rom_job_set_progress (progress->job, 0);
}

void
rom_progress_tick (RomProgress *progress)
{
  if (g_get_monotonic_time () - progress->shown_at < TICK_MICROSECONDS)
    return;
  gimp_progress_update (
      rom_lerp (progress->from, progress->to, rom_job_get_progress (progress->job)));
  progress->shown_at = g_get_monotonic_time ();
}

typedef struct
{
  RomProgress *progress;
  GFreeFunc work;
  gpointer data;
} Run;

static gpointer
work_once (gpointer data)
{
  ((Run *) data)->work (((Run *) data)->data);
  return NULL;
}

static void
tick (gpointer data)
{
  rom_progress_tick (((Run *) data)->progress);
}

void
rom_progress_run (RomProgress *progress, GFreeFunc work, gpointer data)
{
  rom_job_wait (work_once, tick, &(Run){ progress, work, data });
}
