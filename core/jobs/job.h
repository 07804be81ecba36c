/* Long work: its threads, its progress and its cancel flag. */
#pragma once

#include <glib.h>

/* Every function may be called from any thread. */
typedef struct RomJob RomJob;

typedef void (*RomTaskFunc) (guint index, gpointer data);

/* @n_threads is 0 for one thread per processor. */
RomJob *rom_job_new (guint n_threads);

void rom_job_free (RomJob *job);

guint rom_job_get_n_threads (const RomJob *job);

void rom_job_cancel (RomJob *job);
gboolean rom_job_is_cancelled (const RomJob *job);
/* FALSE, with ROM_ERROR_CANCELLED, once the job is cancelled. */
gboolean rom_job_check (const RomJob *job, GError **error);

void rom_job_set_progress (RomJob *job, double fraction);
double rom_job_get_progress (const RomJob *job);

/* Calls @func for each index below @n_tasks, on the job's threads, and waits.
 * A cancel drops the tasks that have not started. */
void rom_job_for_each (const RomJob *job, guint n_tasks, RomTaskFunc func, gpointer data);

/* Calls @work on another thread, and @tick on this one ten times a second until it returns. */
void rom_job_wait (GThreadFunc work, GFreeFunc tick, gpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomJob, rom_job_free)
