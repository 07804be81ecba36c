/* Runs tasks off the main thread, one at a time, of which only the newest counts. */
#include "ui/base/worker.h"

#include <gio/gio.h>

#define QUICK_MICROSECONDS 120000

typedef struct
{
  const RomTask *task;
  gpointer data;
} Item;

struct RomWorker
{
  guint n_threads;
  Item running, waiting;
  RomJob *job;
  gint64 started_at;
  guint impatience; /* the timeout that cancels a quick task that is not */
  gboolean closed;
};

static void
drop (Item *item)
{
  if (item->task != NULL)
    item->task->free (item->data);
  *item = (Item){ 0 };
}

static void
work (GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
  const RomWorker *worker = data;

  worker->running.task->work (worker->running.data, worker->job);
  g_task_return_boolean (task, TRUE);
}

static void start_next (RomWorker *worker);

static void
on_finished (GObject *object, GAsyncResult *result, gpointer data)
{
  RomWorker *worker = data;

  if (!rom_job_is_cancelled (worker->job))
    worker->running.task->done (worker->running.data);
  g_clear_handle_id (&worker->impatience, g_source_remove);
  drop (&worker->running);
  g_clear_pointer (&worker->job, rom_job_free);
  start_next (worker);
}

static void
start_next (RomWorker *worker)
{
  g_autoptr (GTask) task = NULL;

  if (worker->waiting.task == NULL)
    return;
  worker->running = worker->waiting;
  worker->waiting = (Item){ 0 };
  worker->job = rom_job_new (worker->n_threads);
  worker->started_at = g_get_monotonic_time ();
  task = g_task_new (NULL, NULL, on_finished, worker);
  g_task_set_task_data (task, worker, NULL);
  g_task_run_in_thread (task, work);
}

static gboolean
give_up (gpointer data)
{
  RomWorker *worker = data;

  worker->impatience = 0;
  rom_job_cancel (worker->job);
  return G_SOURCE_REMOVE;
}

void
rom_worker_submit (RomWorker *worker, const RomTask *task, gpointer data)
{
  gint64 patience = worker->started_at + QUICK_MICROSECONDS - g_get_monotonic_time ();

  drop (&worker->waiting);
  worker->waiting = (Item){ task, data };
  if (worker->closed)
    drop (&worker->waiting);
  else if (worker->job == NULL)
    start_next (worker);
  else if (!worker->running.task->is_quick || patience <= 0)
    rom_job_cancel (worker->job);
  else if (worker->impatience == 0)
    worker->impatience = g_timeout_add (patience / 1000, give_up, worker);
}

void
rom_worker_cancel (RomWorker *worker)
{
  drop (&worker->waiting);
  if (worker->job != NULL)
    rom_job_cancel (worker->job);
}

static void
on_closing (RomWorker *worker)
{
  worker->closed = TRUE;
  rom_worker_cancel (worker);
  while (worker->job != NULL)
    g_main_context_iteration (NULL, TRUE);
}

static void
free_worker (gpointer data, GClosure *closure)
{
  g_free (data);
}

RomWorker *
rom_worker_new (RomModel *model, guint n_threads)
{
  RomWorker *worker = g_new0 (RomWorker, 1);

  worker->n_threads = n_threads;
  g_signal_connect_data (model, "closing", G_CALLBACK (on_closing), worker, free_worker,
                         G_CONNECT_SWAPPED);
  return worker;
}

gboolean
rom_worker_is_behind (const RomWorker *worker)
{
  return worker->waiting.task != NULL;
}
