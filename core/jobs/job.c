/* Long work: its threads, its progress and its cancel flag. */
#include "core/jobs/job.h"

#include "core/base/error.h"

#define PROGRESS_STEPS 100000
#define MAX_THREADS 256
#define TICK_MICROSECONDS 100000

struct RomJob
{
  guint n_threads;
  int cancelled;
  int progress;
};

RomJob *
rom_job_new (guint n_threads)
{
  RomJob *job = g_new0 (RomJob, 1);

  job->n_threads = MIN (n_threads > 0 ? n_threads : g_get_num_processors (), MAX_THREADS);
  return job;
}

void
rom_job_free (RomJob *job)
{
  g_free (job);
}

guint
rom_job_get_n_threads (const RomJob *job)
{
  return job->n_threads;
}

void
rom_job_cancel (RomJob *job)
{
  g_atomic_int_set (&job->cancelled, TRUE);
}

gboolean
rom_job_is_cancelled (const RomJob *job)
{
  return g_atomic_int_get (&job->cancelled);
}

gboolean
rom_job_check (const RomJob *job, GError **error)
{
  return !rom_job_is_cancelled (job) || rom_fail (error, ROM_ERROR_CANCELLED, _ ("Cancelled."));
}

void
rom_job_set_progress (RomJob *job, double fraction)
{
  g_atomic_int_set (&job->progress, (int) (fraction * PROGRESS_STEPS));
}

double
rom_job_get_progress (const RomJob *job)
{
  return g_atomic_int_get (&job->progress) / (double) PROGRESS_STEPS;
}

typedef struct
{
  const RomJob *job;
  RomTaskFunc func;
  gpointer data;
  guint n_tasks;
  int next;
} Tasks;

static gpointer
take_tasks (gpointer data)
{
  Tasks *tasks = data;

  while (!rom_job_is_cancelled (tasks->job))
    {
      guint index = g_atomic_int_add (&tasks->next, 1);

      if (index >= tasks->n_tasks)
        break;
      tasks->func (index, tasks->data);
    }
  return NULL;
}

void
rom_job_for_each (const RomJob *job, guint n_tasks, RomTaskFunc func, gpointer data)
{
  Tasks tasks = { job, func, data, n_tasks, 0 };
  GThread *threads[MAX_THREADS];
  guint n_threads = MIN (job->n_threads, n_tasks);

  for (guint i = 1; i < n_threads; i++)
    threads[i] = g_thread_new ("romanesco-task", take_tasks, &tasks);
  take_tasks (&tasks);
  for (guint i = 1; i < n_threads; i++)
    g_thread_join (threads[i]);
}

typedef struct
{
  GThreadFunc work;
  gpointer data;
  GAsyncQueue *done;
} Wait;

static gpointer
work_and_report (gpointer data)
{
  Wait *wait = data;

  wait->work (wait->data);
  g_async_queue_push (wait->done, wait);
  return NULL;
}

void
rom_job_wait (GThreadFunc work, GFreeFunc tick, gpointer data)
{
  g_autoptr (GAsyncQueue) done = g_async_queue_new ();
  Wait wait = { work, data, done };
  GThread *thread = g_thread_new ("romanesco-work", work_and_report, &wait);

  while (g_async_queue_timeout_pop (done, TICK_MICROSECONDS) == NULL)
    tick (data);
  g_thread_join (thread);
}
