/* Works through an area tile by tile, computing on other threads while this one moves pixels. */
#include "core/jobs/pipeline.h"

#define TILES_PER_THREAD 4
#define TICK_MICROSECONDS 100000

typedef struct
{
  RomRect rect;
  guint8 *buffer;
} Tile;

typedef struct
{
  const RomPipeline *pipeline;
  RomJob *job;
  gpointer data;
  GThreadPool *workers;
  GAsyncQueue *computed;
  RomRect next; /* the uncut square of the next tile */
} Run;

static void
compute_tile (gpointer item, gpointer data)
{
  Tile *tile = item;
  Run *run = data;

  if (!rom_job_is_cancelled (run->job))
    run->pipeline->compute (&tile->rect, tile->buffer, run->data);
  g_async_queue_push (run->computed, tile);
}

/* Sends @tile off with the next part of the area, if one is left. */
static gboolean
start_tile (Run *run, Tile *tile)
{
  const RomPipeline *pipeline = run->pipeline;
  int size = pipeline->tile_size;

  if (rom_job_is_cancelled (run->job)
      || !rom_rect_intersect (&run->next, &(RomRect){ 0, 0, pipeline->width, pipeline->height },
                              &tile->rect))
    return FALSE;
  run->next.x += size;
  if (run->next.x >= pipeline->width)
    {
      run->next.x = 0;
      run->next.y += size;
    }
  if (tile->buffer == NULL)
    tile->buffer = g_malloc (rom_rect_area (&run->next) * pipeline->bytes_per_pixel);
  if (pipeline->fetch != NULL)
    pipeline->fetch (&tile->rect, tile->buffer, run->data);
  g_thread_pool_push (run->workers, tile, NULL);
  return TRUE;
}

gboolean
rom_pipeline_run (const RomPipeline *pipeline, RomJob *job, gpointer data, GError **error)
{

  int size = pipeline->tile_size;
  guint n_tiles = TILES_PER_THREAD * rom_job_get_n_threads (job), under_way = 0;
  g_autofree Tile *tiles = g_new0 (Tile, n_tiles);
  g_autoptr (GAsyncQueue) computed = g_async_queue_new ();
  Run run = { pipeline, job, data, NULL, computed, { 0, 0, size, size } };
  gsize pixels_done = 0;

  run.workers =
      g_thread_pool_new (compute_tile, &run, (int) rom_job_get_n_threads (job), FALSE, NULL);
  for (guint i = 0; i < n_tiles; i++)
    under_way += start_tile (&run, &tiles[i]);
  while (under_way > 0)
    {
      Tile *tile = g_async_queue_timeout_pop (computed, TICK_MICROSECONDS);

      if (tile != NULL)
        {
          if (!rom_job_is_cancelled (job))
            pipeline->deliver (&tile->rect, tile->buffer, data);
          pixels_done += rom_rect_area (&tile->rect);
          rom_job_set_progress (job, (double) pixels_done / pipeline->width / pipeline->height);
          under_way -= !start_tile (&run, tile);
        }
      if (pipeline->tick != NULL)
        pipeline->tick (data);
    }
  g_thread_pool_free (run.workers, FALSE, TRUE);
  for (guint i = 0; i < n_tiles; i++)
    g_free (tiles[i].buffer);
  return rom_job_check (job, error);
}
