/* Runs tasks off the main thread, one at a time, of which only the newest counts. */
#pragma once

#include "core/jobs/job.h"
#include "ui/base/model.h"

typedef struct RomWorker RomWorker;

typedef struct
{
  void (*work) (gpointer data, RomJob *job); /* on another thread */
  void (*done) (gpointer data);              /* on the main thread, unless it was cancelled */
  GDestroyNotify free;
  /* Such a task may finish although a newer one waits, if it is quick. Otherwise a steady stream
   * of changes would never show anything. */
  gboolean is_quick;
} RomTask;

/* It belongs to @model, and stops when that closes. @n_threads is as in rom_job_new(). */
RomWorker *rom_worker_new (RomModel *model, guint n_threads);

void rom_worker_submit (RomWorker *worker, const RomTask *task, gpointer data);

void rom_worker_cancel (RomWorker *worker);

/* Whether a newer task waits. */
gboolean rom_worker_is_behind (const RomWorker *worker);
